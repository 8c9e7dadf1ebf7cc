/* Goals, moves and trees, as lines of text. What would fill many screens is cut short, with the
 * command that shows the rest. */
#include "teach/shell/shell.h"

#include "teach/advice.h"
#include "teach/terminal.h"

#include <stdlib.h>
#include <string.h>

enum {
    FORMULA_SIZE = 4096,
    BRIEF_SIZE = 200,
    MOST_OF_CONTEXT = 30,
    MOST_LINES = 200,
    MOST_RULES_NAMED = 24,
    DEEPEST_INDENT = 20
};

static void print_formula(const shell *s, const char *before, lkpt_formula a, size_t size) {
    char shown[FORMULA_SIZE];
    lkpt_format(draft_kernel(s->draft), a, shown, size);
    printf("%s%s", before, terminal_clean(shown));
}

static void print_list(const shell *s, const lkpt_formula *list, size_t count, size_t size) {
    for (size_t i = 0; i < count; i++) {
        if (i == MOST_OF_CONTEXT && size < FORMULA_SIZE) {
            printf(", …");
            return;
        }
        print_formula(s, i == 0 ? " " : ", ", list[i], size);
    }
}

static void print_right(const shell *s, const draft_goal *g, const lkpt_sequent *q, size_t size) {
    printf(" ⊢");
    if (g->focus != LKPT_NONE) {
        print_formula(s, " [", g->focus, size);
        putchar(']');
    }
    print_list(s, q->right, q->right_count, size);
}

/* The atoms that have that sign; of a long list, the newest. */
static void print_signs(const shell *s, const lkpt_sequent *q, bool negative, bool whole) {
    const size_t first =
        !whole && q->positive_count > MOST_OF_CONTEXT ? q->positive_count - MOST_OF_CONTEXT : 0;
    bool any = false;
    for (size_t i = first; i < q->positive_count; i++) {
        const lkpt_formula l = q->positive[i];
        if (lkpt_is_negated(l) != negative) {
            continue;
        }
        if (!any) {
            printf("  %s:%s", negative ? "negative" : "positive", first > 0 ? " …," : "");
        }
        print_formula(s, any ? ", " : " ", negative ? lkpt_not(l) : l, BRIEF_SIZE);
        any = true;
    }
    if (any) {
        putchar('\n');
    }
}

static size_t count_open(shell *s) {
    size_t count = 0;
    for (size_t leaf = 0; (leaf = draft_next_leaf(s->draft, leaf)) != 0;) {
        count++;
    }
    return count;
}

void show_goal(shell *s, size_t goal, bool whole) {
    draft_goal g;
    lkpt_sequent q;
    if (!draft_inspect(s->draft, goal, &g) || !draft_sequent(s->draft, goal, &q)) {
        return;
    }
    if (g.rule == LKPT_RULE_OPEN) {
        printf("\nGoal %zu (%zu open)\n", goal, count_open(s));
    } else {
        printf("\nGoal %zu (%s, by %s)\n", goal, g.closed ? "closed" : "in progress",
               draft_rule_name(g.rule));
    }
    print_signs(s, &q, false, whole);
    print_signs(s, &q, true, whole);
    const size_t first =
        !whole && q.left_count > MOST_OF_CONTEXT ? q.left_count - MOST_OF_CONTEXT : 0;
    if (first > 0) {
        printf("      … %zu more, which `show` lists\n", first);
    }
    const size_t size = whole ? FORMULA_SIZE : 4 * BRIEF_SIZE;
    for (size_t i = first; i < q.left_count; i++) {
        printf("%4zu", i + 1);
        print_formula(s, "  ", q.left[i], size);
        putchar('\n');
    }
    printf("   ");
    print_right(s, &g, &q, size);
    putchar('\n');
}

bool do_show(shell *s, char *rest) {
    size_t goal = s->goal != 0 ? s->goal : DRAFT_ROOT;
    draft_goal g;
    if (!take_number(s, rest, &goal) || !(draft_inspect(s->draft, goal, &g) || draft_failed(s))) {
        return false;
    }
    show_goal(s, goal, true);
    return true;
}

void show_standing(shell *s) {
    const exercise *e = draft_exercise(s->draft);
    const size_t size = draft_size(s->draft);
    if (size == SIZE_MAX) {
        printf("%s; there is no memory to count its size.\n",
               draft_is_proved(s->draft) ? "Proved" : "Unfinished");
    } else if (!draft_is_proved(s->draft)) {
        const size_t open = count_open(s);
        printf("Unfinished: %zu open goal%s, size %zu so far.\n", open, open == 1 ? "" : "s", size);
    } else if (e->size_goal > 0 && size > e->size_goal) {
        printf("Proved, with size %zu. The exercise asks for at most %zu: `back 1` starts again.\n",
               size, e->size_goal);
    } else if (e->title == NULL && e->size_goal == 0) {
        printf("Proved, with size %zu.\n", size);
    } else {
        printf("Proved, with size %zu. The exercise is solved: `save` keeps it%s.\n", size,
               e->name != NULL ? ", and `next` reads on" : "");
    }
}

/* The sequent on one line, with only the formulas of Γ from `first` on. */
static void print_brief(shell *s, size_t goal, const draft_goal *g, size_t first) {
    lkpt_sequent q;
    if (!draft_sequent(s->draft, goal, &q)) {
        return;
    }
    first = first < q.left_count ? first : q.left_count;
    first = q.left_count - first > MOST_OF_CONTEXT ? q.left_count - MOST_OF_CONTEXT : first;
    if (first > 0) {
        printf(first < q.left_count ? " …," : " …");
    }
    print_list(s, q.left + first, q.left_count - first, BRIEF_SIZE);
    print_right(s, g, &q, BRIEF_SIZE);
    const bool is_stuck = g->rule == LKPT_RULE_OPEN && advice_dead_end(s->draft, goal, NULL) != 0;
    puts(is_stuck ? "   dead end" : "");
}

bool do_goals(shell *s, char *rest) {
    (void)rest;
    size_t lines = 0;
    for (size_t leaf = 0; (leaf = draft_next_leaf(s->draft, leaf)) != 0;) {
        draft_goal g;
        if (lines++ == MOST_LINES || !draft_inspect(s->draft, leaf, &g)) {
            puts("  …");
            break;
        }
        printf("%c %3zu ", leaf == s->goal ? '>' : ' ', leaf);
        print_brief(s, leaf, &g, lkpt_hypothesis_count(draft_kernel(s->draft)));
    }
    show_standing(s);
    return true;
}

/* Moves. */

static void print_move(const shell *s, draft_move move) {
    printf("  %s", terminal_clean(move.text));
    const int gap = 12 - (int)strlen(move.text);
    if (move.kind == MOVE_SELECT) {
        printf("%*s", gap > 0 ? gap : 0, "");
        print_formula(s, " [", lkpt_not(move.formula), BRIEF_SIZE);
        putchar(']');
    } else if (move.kind == MOVE_SIDE || move.kind == MOVE_IDENTITY) {
        printf("%*s", gap > 0 ? gap : 0, "");
        print_formula(s, " ", move.formula, BRIEF_SIZE);
    }
    putchar('\n');
}

/* The moves on literals are many, and share a paragraph. */
static void print_literal_moves(const draft_move *moves, size_t count) {
    message list = {""};
    for (size_t i = 0; i < count && i <= 2 * (size_t)MOST_OF_CONTEXT; i++) {
        message_set(&list, "%s%s%s", list.text, i > 0 ? " | " : "",
                    i == 0                            ? moves[i].text
                    : i < 2 * (size_t)MOST_OF_CONTEXT ? strchr(moves[i].text, ' ') + 1
                                                      : "…");
    }
    terminal_paragraph(terminal_clean(list.text), 2);
}

bool do_moves(shell *s, char *rest) {
    (void)rest;
    size_t count = 0;
    const draft_move *moves = s->goal != 0 ? draft_legal_moves(s->draft, s->goal, &count) : NULL;
    if (s->goal != 0 && moves == NULL) {
        return draft_failed(s);
    }
    if (count == 0) {
        puts("The kernel accepts no move here; `undo` or `back` leaves this goal.");
    }
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && moves[end].kind == moves[first].kind) {
            end++;
        }
        if (moves[first].kind == MOVE_POLARISE || moves[first].kind == MOVE_CUT) {
            print_literal_moves(moves + first, end - first);
            continue;
        }
        for (size_t i = first; i < end && i < first + MOST_LINES; i++) {
            print_move(s, moves[i]);
        }
        if (end > first + MOST_LINES) {
            printf("  … and %zu more\n", end - first - MOST_LINES);
        }
    }
    return true;
}

/* Trees. */

/* A walk in reading order. */
typedef struct {
    size_t top;
    size_t at;    /* 0 at the end */
    size_t level; /* how many rules with several premises stand between the two */
} tree_walk;

static void walk_on(draft *d, tree_walk *w) {
    draft_goal g;
    draft_inspect(d, w->at, &g);
    if (g.premise_count > 0) {
        w->level += g.premise_count > 1;
        w->at = g.first_premise;
        return;
    }
    while (w->at != w->top) {
        const size_t parent = g.parent;
        draft_inspect(d, parent, &g);
        if (w->at + 1 < g.first_premise + g.premise_count) {
            w->at++;
            return;
        }
        w->level -= g.premise_count > 1;
        w->at = parent;
    }
    w->at = 0;
}

void show_rules_of_move(shell *s, size_t goal) {
    message list = {""};
    size_t count = 0;
    draft_goal g;
    for (tree_walk w = {goal, goal, 0}; draft_inspect(s->draft, w.at, &g); walk_on(s->draft, &w)) {
        if (g.move == draft_moves_made(s->draft) && count++ < MOST_RULES_NAMED) {
            message_set(&list, "%s%s%s", list.text, count > 1 ? ", " : "", draft_rule_name(g.rule));
        }
    }
    if (count > MOST_RULES_NAMED) {
        message_set(&list, "%s, … (%zu rules)", list.text, count);
    }
    if (count > 0) {
        terminal_paragraph(list.text, 0);
    }
}

static void print_node(shell *s, const tree_walk *w, const draft_goal *g) {
    draft_goal parent = {0};
    lkpt_sequent below = {0};
    if (w->at != w->top && draft_inspect(s->draft, g->parent, &parent)) {
        draft_sequent(s->draft, g->parent, &below);
    }
    const int level = w->level < DEEPEST_INDENT ? (int)w->level : DEEPEST_INDENT;
    printf("%c%4zu  %*s%s", w->at == s->goal ? '>' : ' ', w->at,
           2 * (level - (parent.premise_count > 1)), "", parent.premise_count > 1 ? "• " : "");
    char rule[64];
    if (g->cites != 0) {
        snprintf(rule, sizeof rule, "lemma %zu", g->cites);
    } else {
        snprintf(rule, sizeof rule, "%s",
                 g->rule == LKPT_RULE_OPEN ? "OPEN" : draft_rule_name(g->rule));
    }
    const int gap = 8 - (int)terminal_width(rule, strlen(rule));
    printf("%s%*s", rule, gap > 0 ? gap : 0, "");
    if (g->learned != 0) {
        printf(" (gave lemma %zu)", g->learned);
    }
    print_brief(s, w->at, g, below.left_count);
}

bool do_tree(shell *s, char *rest) {
    size_t top = DRAFT_ROOT;
    draft_goal g;
    if (!take_number(s, rest, &top) || !(draft_inspect(s->draft, top, &g) || draft_failed(s))) {
        return false;
    }
    size_t lines = 0;
    for (tree_walk w = {top, top, 0}; draft_inspect(s->draft, w.at, &g); walk_on(s->draft, &w)) {
        if (lines++ == MOST_LINES) {
            printf("    … `tree %zu` goes on from here\n", w.at);
            break;
        }
        print_node(s, &w, &g);
    }
    show_standing(s);
    return true;
}

void show_lemma(shell *s, size_t number) {
    size_t count = 0;
    const lkpt_formula *assumptions = draft_lemma(s->draft, number, &count);
    printf("Lemma %zu: the hypotheses%s", number, count > 0 ? "," : "");
    print_list(s, assumptions, count, BRIEF_SIZE);
    puts(" ⊢");
}

bool do_lemmas(shell *s, char *rest) {
    (void)rest;
    if (draft_lemma_count(s->draft) == 0) {
        puts("There is no lemma yet: `learn` makes one of a closed goal.");
    }
    for (size_t i = 1; i <= draft_lemma_count(s->draft); i++) {
        show_lemma(s, i);
    }
    return true;
}

bool do_history(shell *s, char *rest) {
    (void)rest;
    for (size_t i = 1; i <= draft_moves_known(s->draft); i++) {
        const char *line = draft_move_line(s->draft, i);
        const char *move = line + strspn(line, "0123456789 \t");
        const bool is_errand = strncmp(move, "ran ", strlen("ran ")) == 0;
        const size_t length =
            is_errand ? strlen("ran ") + strcspn(move + strlen("ran "), " ") : strlen(move);
        message shown;
        message_set(&shown, "%4zu  goal %lu: %.*s%s", i, strtoul(line, NULL, 10), (int)length, move,
                    i > draft_moves_made(s->draft) ? "  (undone)" : "");
        puts(terminal_clean(shown.text));
    }
    show_standing(s);
    return true;
}
