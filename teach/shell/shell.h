/* `lkpt shell`: proving by hand, a command a line, at a terminal or from a script.
 *
 * A command prints what it has to say on standard output. If it fails, it returns false with the
 * cause in `error`, and the proof is as it was.
 */
#ifndef LKPT_TEACH_SHELL_SHELL_H
#define LKPT_TEACH_SHELL_SHELL_H

#include "support/vector.h"
#include "teach/course.h"
#include "teach/draft.h"

/* A plugin that `load` has seen, or one of its tactics. */
typedef struct {
    char *name;
    char *call; /* as an errand takes it: the plugin's path, or PATH.NAME */
    bool is_tactic;
} loaded_name;

typedef struct {
    draft_setting setting;
    session_watch watch;
    exercise plain; /* the format and the fragment of a problem that states neither */
    course course;
    bool interactive;
    bool stepwise; /* the forced rules wait for `step` or `advance` */
    bool tracing;
    VECTOR(loaded_name) loaded;

    draft *draft; /* or NULL */
    size_t goal;  /* the open leaf that moves act on; 0 if there is none */
    char *path;   /* of the saved file that it came from or went to, or NULL */
    bool unsaved;
    size_t commands;  /* so far */
    size_t warned_at; /* the command that was refused for the sake of unsaved moves */

    const char *verb; /* the name of the command in hand */
    message error;
    bool quitting;
} shell;

/* `rest` is what follows the command's name, without spaces around it. */
typedef bool command_action(shell *s, char *rest);

/* What Tab offers after a command's name. */
typedef enum {
    OFFER_NOTHING,
    OFFER_COMMANDS,
    OFFER_ARGUMENTS, /* of the legal moves */
    OFFER_FILES,
    OFFER_LESSONS,
    OFFER_EXERCISES,
    OFFER_PLUGINS,
    OFFER_SETTINGS
} offer;

typedef struct {
    const char *name;
    const char *arguments;
    const char *summary; /* NULL for another name of the command before it */
    const char *details; /* or NULL */
    command_action *act; /* NULL for a heading of the help */
    bool needs_proof;
    offer offer;
} shell_command;

/* commands.c */

/* Ended by a NULL name. */
extern const shell_command SHELL_COMMANDS[];
const shell_command *find_command(const char *name);
bool run_line(shell *s, char *line);
/* Splits off a word, or a text in double quotes. NULL at the end of the line. */
char *take_word(char **rest);
/* Each fails: with how the command in hand is used, or with the draft's cause. */
bool wrong_use(shell *s);
bool draft_failed(shell *s);
/* Reads a whole number from 1 up; with no word, leaves *number as it is. */
bool take_number(shell *s, const char *word, size_t *number);

/* play.c */

command_action do_move, do_move_on_goal, do_only, do_line, do_undo, do_redo, do_goal, do_hint,
    do_model, do_qed;
/* Tells what the latest move did on that goal, and goes on to the next open leaf. */
void report_move(shell *s, size_t goal);
/* Makes the open leaf that is nearest to that goal the current one, and shows it. */
void settle_near(shell *s, size_t goal);

/* display.c */

command_action do_show, do_goals, do_moves, do_tree, do_lemmas, do_history;
void show_goal(shell *s, size_t goal, bool whole);
void show_lemma(shell *s, size_t number);
/* Whether it is proved, and how large it is. */
void show_standing(shell *s);
void show_rules_of_move(shell *s, size_t goal);

/* files.c */

command_action do_prove, do_open, do_save, do_export, do_draw, do_quit;
/* Takes over the draft, which replaces the one before. */
void start_proof(shell *s, draft *d);
bool open_named(shell *s, const char *name);
/* At a terminal, the first attempt to leave unsaved moves behind fails. */
bool may_leave_proof(shell *s);

/* lessons.c */

command_action do_lesson, do_exercise, do_next;
void show_exercise(const exercise *e);

/* plugins.c */

command_action do_load, do_plugins, do_run, do_tactic;
const loaded_name *find_loaded(const shell *s, const char *name, bool is_tactic);
bool call_tactic(shell *s, const char *name, const char *arguments);
/* The text of `lkpt strategies`, for the caller to free; or NULL. */
char *describe_plugins(shell *s);

/* editor.c */

/* Only one shell a process can have an editor. */
void editor_start(shell *s);
/* A line, for the caller to free; NULL at the end of the input or after Ctrl-C. */
char *editor_read(const char *prompt);
void editor_end(void);

#endif
