/* The commands that move in a proof, or advise on it. */
#include "teach/shell/shell.h"

#include "teach/advice.h"
#include "teach/terminal.h"

#include <stdlib.h>
#include <string.h>

static draft_goal inspect(shell *s, size_t number) {
    draft_goal g = {0};
    draft_inspect(s->draft, number, &g);
    return g;
}

/* The lowest closed goal at or below that one, or 0 if it is not closed. */
static size_t lowest_closed(shell *s, size_t goal) {
    size_t closed = 0;
    for (; goal != 0 && inspect(s, goal).closed; goal = inspect(s, goal).parent) {
        closed = goal;
    }
    return closed;
}

void settle_near(shell *s, size_t goal) {
    draft_goal g;
    if (draft_is_proved(s->draft)) {
        s->goal = 0;
        show_standing(s);
        return;
    }
    const size_t closed = lowest_closed(s, goal);
    goal = closed != 0 ? inspect(s, closed).parent : goal;
    goal = draft_inspect(s->draft, goal, &g) ? goal : DRAFT_ROOT;
    for (g = inspect(s, goal); g.rule != LKPT_RULE_OPEN; g = inspect(s, goal)) {
        goal = g.first_premise;
        while (inspect(s, goal).closed) {
            goal++;
        }
    }
    s->goal = goal;
    show_goal(s, goal, false);
    message why;
    if (advice_dead_end(s->draft, goal, &why) != 0) {
        message_set(&why, "Dead end. %s (`back` goes there.)", why.text);
        terminal_paragraph(terminal_clean(why.text), 0);
    }
}

void report_move(shell *s, size_t goal) {
    s->unsaved = true;
    show_rules_of_move(s, goal);
    const size_t closed = lowest_closed(s, goal);
    if (closed > DRAFT_ROOT) {
        printf("Goal %zu is closed.\n", closed);
    }
    settle_near(s, goal);
}

static size_t goal_of_line(const char *line) {
    return strtoul(line, NULL, 10);
}

/* Adds to the kernel's reason what a beginner most often lacks. */
static bool explain_refusal(shell *s, size_t goal) {
    draft_failed(s);
    const draft_goal g = inspect(s, goal);
    if (strstr(s->error.text, "needs a developed sequent") != NULL && g.focus == LKPT_NONE) {
        message_set(&s->error, "%s; `advance` develops it", s->error.text);
    }
    return false;
}

static bool play_on(shell *s, size_t goal, const char *prefix, const char *verb, const char *rest) {
    const size_t size = strlen(prefix) + strlen(verb) + strlen(rest) + 2;
    char *move = malloc(size);
    if (move == NULL) {
        return message_no_memory(&s->error);
    }
    snprintf(move, size, "%s%s %s", prefix, verb, rest);
    const size_t lemmas = draft_lemma_count(s->draft);
    const bool played = draft_play_on(s->draft, goal, move);
    free(move);
    if (!played) {
        return explain_refusal(s, goal);
    }
    if (draft_lemma_count(s->draft) > lemmas) {
        s->unsaved = true;
        show_lemma(s, lemmas + 1);
    } else {
        report_move(s, goal);
    }
    return true;
}

static bool has_goal(shell *s) {
    return s->goal != 0 || message_set(&s->error, "the proof is complete: there is no open goal");
}

static const char *manner(const shell *s, const char *verb) {
    const bool runs_on = strcmp(verb, "select") == 0 || strcmp(verb, "side") == 0 ||
                         strcmp(verb, "cut") == 0 || strcmp(verb, "general-cut") == 0;
    return s->stepwise && runs_on ? "only " : "";
}

bool do_move(shell *s, char *rest) {
    return has_goal(s) && play_on(s, s->goal, manner(s, s->verb), s->verb, rest);
}

bool do_only(shell *s, char *rest) {
    return *rest == '\0' ? wrong_use(s) : has_goal(s) && play_on(s, s->goal, "", "only", rest);
}

bool do_line(shell *s, char *line) {
    size_t goal = 0;
    s->verb = "goal";
    if (!take_number(s, take_word(&line), &goal)) {
        return false;
    }
    const char *verb = take_word(&line);
    if (verb == NULL) {
        return message_set(&s->error,
                           "a number needs a command: `select %zu`, `side %zu` or "
                           "`goal %zu`",
                           goal, goal, goal);
    }
    return play_on(s, goal, manner(s, verb), verb, line);
}

bool do_move_on_goal(shell *s, char *rest) {
    size_t goal = 0;
    if (!take_number(s, rest, &goal)) {
        return false;
    }
    const size_t made = draft_moves_made(s->draft);
    if (goal == 0 && strcmp(s->verb, "back") == 0) {
        goal = advice_dead_end(s->draft, s->goal, NULL);
    } else if (goal == 0 && made > 0) {
        goal = lowest_closed(s, goal_of_line(draft_move_line(s->draft, made)));
    }
    if (goal == 0) {
        return message_set(&s->error, "`%s` needs the number of a goal here; `tree` shows them",
                           s->verb);
    }
    return play_on(s, goal, "", s->verb, "");
}

static bool travel(shell *s, char *rest, bool forward) {
    draft *d = s->draft;
    const size_t made = draft_moves_made(d);
    const size_t room = forward ? draft_moves_known(d) - made : made;
    size_t count = 1;
    if (!take_number(s, rest, &count)) {
        return false;
    }
    if (room == 0) {
        return message_set(&s->error, "there is no move to %s", s->verb);
    }
    count = count < room ? count : room;
    const size_t target = forward ? made + count : made - count;
    s->unsaved = true;
    if (!draft_go_to(d, target)) {
        return draft_failed(s);
    }
    printf("%s %zu move%s.\n", forward ? "Redid" : "Undid", count, count == 1 ? "" : "s");
    settle_near(s, goal_of_line(draft_move_line(d, target + !forward)));
    return true;
}

bool do_undo(shell *s, char *rest) {
    return travel(s, rest, false);
}

bool do_redo(shell *s, char *rest) {
    return travel(s, rest, true);
}

bool do_goal(shell *s, char *rest) {
    size_t goal = s->goal;
    draft_goal g;
    if (!has_goal(s) || !take_number(s, rest, &goal)) {
        return false;
    }
    if (!draft_inspect(s->draft, goal, &g) || g.rule != LKPT_RULE_OPEN) {
        return message_set(&s->error, "goal %zu is not an open leaf; `goals` lists those", goal);
    }
    settle_near(s, goal);
    return true;
}

bool do_hint(shell *s, char *rest) {
    (void)rest;
    draft_hint hint;
    if (!has_goal(s)) {
        return false;
    }
    if (!advice_hint(s->draft, s->goal, &hint)) {
        return draft_failed(s);
    }
    terminal_paragraph(terminal_clean(hint.why.text), 0);
    if (hint.has_move && hint.move.kind == MOVE_BACK) {
        printf("Try: back %zu\n", hint.move.goal);
    } else if (hint.has_move) {
        printf("Try: %s\n", terminal_clean(hint.move.text));
    } else if (advice_counter_model(s->draft, NULL, NULL) == LKPT_REFUTED) {
        puts("Try: model");
    }
    return true;
}

bool do_model(shell *s, char *rest) {
    (void)rest;
    const model_entry *entries = NULL;
    size_t count = 0;
    const lkpt_verdict verdict = advice_counter_model(s->draft, &entries, &count);
    if (verdict == LKPT_UNKNOWN) {
        return draft_failed(s);
    }
    puts(verdict == LKPT_PROVED ? "There is no counter-model: the root is provable."
                                : "The root is not provable. The kernel accepts this model:");
    for (size_t i = 0; i < count; i++) {
        message line;
        message_set(&line, "  %s = %s", entries[i].name, entries[i].value);
        puts(terminal_clean(line.text));
    }
    return true;
}

bool do_qed(shell *s, char *rest) {
    (void)rest;
    const size_t goal = draft_exercise(s->draft)->size_goal;
    const size_t size = draft_size(s->draft);
    if (!draft_is_proved(s->draft)) {
        return message_set(&s->error, "the proof is unfinished: goal %zu is open", s->goal);
    }
    if (goal > 0 && size > goal) {
        return size == SIZE_MAX
                   ? draft_failed(s)
                   : message_set(&s->error, "the proof has size %zu, over the goal of %zu", size,
                                 goal);
    }
    puts("QED");
    return true;
}
