/* `lkpt grade`: who proved what.
 *
 * Only the moves are taken from a student's file. They are made on the teacher's problem, in the
 * teacher's fragment, in a process of their own, so that no file can stop or sway the others.
 */
#include "frontend/command/command.h"
#include "frontend/command/module.h"
#include "frontend/command/words.h"
#include "frontend/proof_notes.h"
#include "support/process.h"
#include "teach/advice.h"
#include "teach/export.h"
#include "teach/fields.h"
#include "teach/marks.h"
#include "teach/source.h"
#include "teach/terminal.h"

#include <errno.h>
#include <fts.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define USAGE "lkpt grade [--csv] [--fragment NAME] [--timeout SECONDS] EXERCISE PROOF..."

enum { GRACE_SECONDS = 2, LONGEST_ALARM = 1000000 };

/* What a child finds. It is written to memory that its parent shares. */
typedef struct {
    mark_result result;
    size_t size;
    message remark;
    bool complete;
} finding;

typedef struct {
    draft_setting setting;
    exercise plain;
    bool csv;
    draft *fresh; /* on which no move is made; each child works on its copy */
    struct stat exercise_file;
    finding *finding;
    mark_list marks;
} grader;

/* A teacher may care that the moves were not the student's own. */
static void note_plugins(const draft *d, message *remark) {
    for (size_t i = 1; i <= draft_moves_made(d); i++) {
        char plugin[41];
        if (sscanf(draft_move_line(d, i), "%*s ran %40s", plugin) == 1) {
            message_set(remark, "%s%suses the plugin %s", remark->text,
                        remark->text[0] != '\0' ? "; " : "", plugin);
            return;
        }
    }
}

static void measure(draft *d, finding *f) {
    const size_t goal = draft_exercise(d)->size_goal;
    f->size = draft_size(d);
    if (f->size == SIZE_MAX) {
        f->size = 0;
        message_no_memory(&f->remark);
    } else if (!draft_is_proved(d)) {
        size_t open = 0;
        for (size_t leaf = 0; (leaf = draft_next_leaf(d, leaf)) != 0;) {
            open++;
        }
        f->result = MARK_UNFINISHED;
        message_set(&f->remark, "%zu open goal%s", open, open == 1 ? "" : "s");
    } else if (goal > 0 && f->size > goal) {
        f->result = MARK_TOO_LARGE;
        message_set(&f->remark, "the size goal is %zu", goal);
    } else {
        f->result = MARK_SOLVED;
    }
}

static void examine(draft *d, const char *path, finding *f) {
    char *contents = source_read(path, &f->remark);
    if (contents == NULL) {
        return;
    }
    const bool is_saved = fields_are_of_kind(contents, KIND_SAVED);
    text_fault fault = {0};
    if (!is_saved && !fields_are_of_kind(contents, NOTE_FORMAT)) {
        message_set(&f->remark, "%s",
                    contents[0] == '\0' ? "the file is empty"
                                        : "neither a saved shell file nor a .lkp proof");
    } else if (is_saved ? draft_take_saved(d, contents, &fault)
                        : import_proof(d, contents, &fault)) {
        measure(d, f);
        if (is_saved) {
            note_plugins(d, &f->remark);
        }
    } else {
        f->result = MARK_INVALID;
        f->remark = fault.cause;
        if (fault.line > 0) {
            message_set(&f->remark, "line %u: %s", fault.line, fault.cause.text);
        }
    }
    free(contents);
}

/* False if no process can be started. */
static bool examine_apart(grader *g, const char *path) {
    finding *f = g->finding;
    const pid_t child = process_fork();
    if (child == 0) {
        const double seconds = g->setting.seconds;
        alarm(GRACE_SECONDS + (unsigned)(seconds < LONGEST_ALARM ? seconds : LONGEST_ALARM));
        examine(g->fresh, path, f);
        f->complete = true;
        _exit(0);
    }
    int status = 0;
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    if (child > 0 && !f->complete) {
        *f = (finding){.result = MARK_INVALID};
        message_set(&f->remark, "checking it %s",
                    WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM ? "took too long"
                                                                       : "broke down");
    }
    return child > 0;
}

static bool grade_entry(grader *g, const FTSENT *entry) {
    finding *f = g->finding;
    *f = (finding){.result = MARK_UNREADABLE};
    if (entry->fts_info == FTS_F) {
        if (!examine_apart(g, entry->fts_path)) {
            return false;
        }
    } else {
        message_set(&f->remark, "%s",
                    entry->fts_errno != 0 ? strerror(entry->fts_errno) : "not a regular file");
    }
    return marks_add(&g->marks, entry->fts_path, f->result, f->size, f->remark.text);
}

static int by_name(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

/* Within a folder, hidden files and the exercise itself are no one's proof. */
static bool is_left_out(const grader *g, const FTSENT *entry) {
    return entry->fts_level > FTS_ROOTLEVEL &&
           (entry->fts_name[0] == '.' ||
            (entry->fts_info == FTS_F && entry->fts_statp->st_dev == g->exercise_file.st_dev &&
             entry->fts_statp->st_ino == g->exercise_file.st_ino));
}

/* False, with errno set, if the grader itself cannot go on. */
static bool grade_path(grader *g, char *path) {
    FTS *walk = fts_open((char *[]){path, NULL}, FTS_LOGICAL | FTS_NOCHDIR, by_name);
    if (walk == NULL) {
        return marks_add(&g->marks, path, MARK_UNREADABLE, 0, strerror(errno));
    }
    bool ok = true;
    for (FTSENT *entry = NULL; ok && (entry = fts_read(walk)) != NULL;) {
        if (is_left_out(g, entry)) {
            fts_set(walk, entry, FTS_SKIP);
        } else if (entry->fts_info != FTS_D && entry->fts_info != FTS_DP) {
            ok = grade_entry(g, entry);
        }
    }
    fts_close(walk);
    return ok;
}

static int grade_all(grader *g, int count, char **paths) {
    if (advice_counter_model(g->fresh, NULL, NULL) == LKPT_REFUTED) {
        complain(STATUS_OK, "warning: the exercise is not provable");
    }
    g->finding =
        mmap(NULL, sizeof *g->finding, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    bool ok = g->finding != MAP_FAILED;
    for (int i = 0; ok && i < count; i++) {
        ok = grade_path(g, paths[i]);
    }
    if (!ok) {
        return complain(STATUS_ERROR, "cannot go on grading: %s", strerror(errno));
    }
    if (g->marks.count == 0) {
        return complain(STATUS_ERROR, "there is no file to grade");
    }
    (g->csv ? marks_write_csv : marks_write_table)(&g->marks, stdout);
    return STATUS_OK;
}

static int grade(grader *g, int count, char **operands) {
    course lessons;
    message error;
    if (course_load(&lessons, &error)) {
        g->fresh = source_open(operands[0], &lessons, &g->plain, &g->setting, NULL, &error);
    }
    course_free(&lessons);
    if (g->fresh == NULL) {
        fprintf(stderr, "%s\n", error.text);
        return STATUS_ERROR;
    }
    if (draft_moves_known(g->fresh) > 0) {
        return complain(STATUS_WRONG_CALL, "%s is a proof, and the exercise comes first: " USAGE,
                        operands[0]);
    }
    const lkpt_fragment stated = draft_exercise(g->fresh)->fragment;
    if (g->plain.fragment != LKPT_FULL && g->plain.fragment != stated) {
        return complain(STATUS_WRONG_CALL,
                        "--fragment is for a plain problem; this exercise has %s",
                        lkpt_fragment_name(stated));
    }
    stat(operands[0], &g->exercise_file);
    return grade_all(g, count - 1, operands + 1);
}

static int help(void) {
    puts("Usage: " USAGE "\n"
         "\n"
         "Checks proofs of one exercise, and prints a row for each.\n"
         "\n"
         "  EXERCISE             an exercise file, an exercise of the course, or a problem\n"
         "  PROOF                a saved shell file, a .lkp proof, or a folder of them\n"
         "  --csv                print CSV in place of a table\n"
         "  --fragment NAME      what a plain problem allows; default: full\n"
         "  --timeout SECONDS    for each proof; default: 10\n"
         "\n"
         "A result is solved, too-large, unfinished, invalid or unreadable.");
    return STATUS_OK;
}

LKPT_API int lkpt_command_grade(const module_call *call) {
    static const struct option options[] = {{"csv", no_argument, NULL, 'c'},
                                            {"fragment", required_argument, NULL, 'f'},
                                            {"timeout", required_argument, NULL, 't'},
                                            {"help", no_argument, NULL, 'h'},
                                            {0}};
    grader g = {.setting.seconds = DRAFT_SECONDS, .plain.fragment = LKPT_FULL};
    for (int c = 0; (c = getopt_long(call->argc, call->argv, ":h", options, NULL)) != -1;) {
        if (c == 'h') {
            return help();
        }
        g.csv |= c == 'c';
        if (!(c == 'c' || (c == 'f' && parse_fragment(optarg, &g.plain.fragment)) ||
              (c == 't' && parse_positive(optarg, &g.setting.seconds)))) {
            return complain(STATUS_WRONG_CALL, "cannot use \"%s\"; usage: " USAGE,
                            call->argv[optind - 1]);
        }
    }
    if (call->argc - optind < 2) {
        return complain(STATUS_WRONG_CALL, "usage: " USAGE);
    }
    terminal_start();
    const int status = grade(&g, call->argc - optind, call->argv + optind);
    marks_free(&g.marks);
    draft_free(g.fresh);
    return status;
}
