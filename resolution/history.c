#include "resolution/history.h"

#include "resolution/derivation.h"

#include <stdlib.h>
#include <string.h>

static bool enough(history *h, bool memory) {
    if (!memory && h->trouble == NULL) {
        h->trouble = "out of memory";
    }
    return memory;
}

#define APPEND(h, list, item) enough(h, VECTOR_PUSH(list, item))

static void free_theorem(past_theorem *t) {
    for (size_t i = 0; t != NULL && i < t->number_count; i++) {
        lkpt_q_clear(&t->numbers[i]);
    }
    free(t == NULL ? NULL : t->numbers);
    free(t);
}

void history_free(history *h) {
    for (size_t i = 0; i < h->terms.count; i++) {
        free(h->terms.items[i].text);
    }
    for (size_t i = 0; i < h->theorems.count; i++) {
        free_theorem(h->theorems.items[i]);
    }
    void *const arrays[] = {h->terms.items,
                            h->arguments.items,
                            h->theorems.items,
                            h->goals.items,
                            h->moves.items,
                            h->pending.items,
                            h->proved.hypotheses.items,
                            h->term_names.items,
                            h->theorem_names.items,
                            h->goal_names.items,
                            h->unsorted.items,
                            h->dying.items,
                            h->copied.items};
    for (size_t i = 0; i < COUNT(arrays); i++) {
        free(arrays[i]);
    }
    journal_line_free(&h->line);
}

/* The journal's numbers. */

static int32_t named(history *h, const number_list *names, int32_t name) {
    const size_t at = (size_t)abs(name);
    if (at >= names->count || names->items[at] == 0) {
        h->trouble = "the journal uses something that it has not named";
        return 0;
    }
    return name < 0 ? -names->items[at] : names->items[at];
}

/* Returns what had that name before, or 0. */
static int32_t give_name(history *h, number_list *names, int32_t name, size_t number) {
    while (names->count <= (size_t)name) {
        if (!APPEND(h, *names, 0)) {
            return 0;
        }
    }
    const int32_t before = names->items[name];
    names->items[name] = (int32_t)number;
    return before;
}

/* Terms. */

/* Takes over `spelling`, which a symbol and a number have. */
static uint32_t add_term(history *h, past_term t, char *spelling) {
    t.text = spelling;
    const bool spelt = spelling != NULL || (t.kind != LKPT_SYMBOL && t.kind != LKPT_NUMBER);
    if (!enough(h, spelt) || !APPEND(h, h->terms, t)) {
        free(spelling);
        return 0;
    }
    return (uint32_t)h->terms.count;
}

static void take_arguments(history *h, const journal_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        APPEND(h, h->arguments, named(h, &h->term_names, list->items[i]));
    }
}

static void take_term(history *h, const journal_line *line) {
    uint32_t number = 0;
    if (line->verb == JOURNAL_SYMBOL) {
        number = add_term(h, (past_term){.kind = LKPT_SYMBOL}, strdup(line->text));
        APPEND(h, h->unsorted, (int32_t)number);
    } else if (line->verb == JOURNAL_NUMBER) {
        number = add_term(h, (past_term){.kind = LKPT_NUMBER}, lkpt_q_text(line->rationals));
    } else if (line->verb == JOURNAL_CLAUSE) {
        number = add_term(h, (past_term){.first = (uint32_t)-line->lists[0].items[0] - 1}, NULL);
    } else {
        const past_term t = {line->kind, .first = (uint32_t)h->arguments.count,
                             .arity = (uint32_t)line->lists[0].count};
        take_arguments(h, &line->lists[0]);
        number = add_term(h, t, NULL);
    }
    give_name(h, &h->term_names, line->subject, number);
}

/* Theorems. */

static int32_t cite(history *h, int32_t name) {
    const int32_t number = name < 0 ? name : named(h, &h->theorem_names, name);
    if (number > 0) {
        h->theorems.items[number - 1]->holders++;
    }
    return number;
}

static void let_go(history *h, int32_t number) {
    APPEND(h, h->dying, number);
    while (h->dying.count > 0) {
        number = h->dying.items[--h->dying.count];
        past_theorem *t = number > 0 ? h->theorems.items[number - 1] : NULL;
        if (t == NULL || --t->holders > 0) {
            continue;
        }
        for (size_t i = 0; t->verb == JOURNAL_CHAIN && i < t->operand_count; i++) {
            APPEND(h, h->dying, t->items[t->member_count + i]);
        }
        free_theorem(t);
        h->theorems.items[number - 1] = NULL;
    }
}

static past_theorem *add_theorem(history *h, const journal_line *line, size_t members,
                                 size_t operands) {
    let_go(h, give_name(h, &h->theorem_names, line->subject, h->theorems.count + 1));
    past_theorem *t = calloc(1, sizeof *t + (members + operands) * sizeof *t->items);
    if (t == NULL || !VECTOR_RESERVE(h->theorems, 1)) {
        free(t);
        enough(h, false);
        return NULL;
    }
    h->theorems.items[h->theorems.count++] = t;
    *t = (past_theorem){line->verb, .holders = 1, .hypothesis_count = h->hypothesis_count,
                        .member_count = (uint32_t)members, .operand_count = (uint32_t)operands};
    return t;
}

static void take_theorem(history *h, const journal_line *line) {
    const bool is_instance = line->verb == JOURNAL_UNFOLD || line->verb == JOURNAL_AXIOM;
    const journal_list *lists = line->lists;
    past_theorem *t = add_theorem(h, line, is_instance ? 1 : lists[0].count, lists[1].count);
    if (t == NULL) {
        return;
    }
    t->index = is_instance ? (uint32_t)lists[0].items[1] : 0;
    for (size_t i = 0; i < t->member_count; i++) {
        t->items[i] = named(h, &h->term_names, lists[0].items[i]);
    }
    for (size_t i = 0; i < t->operand_count; i++) {
        const int32_t name = lists[1].items[i];
        t->items[t->member_count + i] =
            line->verb == JOURNAL_CHAIN ? cite(h, name) : named(h, &h->term_names, name);
    }
    if (line->rational_count > 0) {
        t->numbers = calloc(line->rational_count, sizeof *t->numbers);
        t->number_count = enough(h, t->numbers != NULL) ? (uint32_t)line->rational_count : 0;
    }
    for (size_t i = 0; i < t->number_count; i++) {
        lkpt_q_set(&t->numbers[i], &line->rationals[i]);
    }
}

/* Goals. */

static past_goal *goal_named(history *h, int32_t name) {
    const int32_t number = named(h, &h->goal_names, name);
    return number == 0 ? NULL : &h->goals.items[number - 1];
}

static void take_open(history *h, const journal_line *line) {
    const past_goal root = {.first = (uint32_t)h->arguments.count,
                            .left_count = (uint32_t)line->lists[0].count,
                            .right_count = (uint32_t)line->lists[1].count};
    take_arguments(h, &line->lists[0]);
    take_arguments(h, &line->lists[1]);
    APPEND(h, h->goals, root);
    give_name(h, &h->goal_names, line->subject, h->goals.count);
}

static void take_premise(history *h, const journal_line *line) {
    const past_goal *parent = goal_named(h, line->lists[0].items[0]);
    if (parent == NULL || parent->move == 0) {
        h->trouble = "the journal names a premise of an open leaf";
        return;
    }
    past_move *move = &h->moves.items[parent->move - 1];
    const past_goal premise = {.below = parent->move,
                               .index = (uint32_t)line->lists[0].items[1],
                               .sibling = move->premise};
    APPEND(h, h->goals, premise);
    move->premise = (uint32_t)h->goals.count;
    give_name(h, &h->goal_names, line->subject, h->goals.count);
}

static int32_t operand_of(history *h, const journal_line *line, const past_goal *g) {
    const int32_t operand = line->lists[0].count > 0 ? line->lists[0].items[0] : 0;
    if (line->verb == JOURNAL_PRUNE) {
        past_theorem *t = add_theorem(h, line, 0, 0);
        if (t != NULL) {
            t->index = g->move;
        }
        return t == NULL ? 0 : cite(h, line->subject);
    }
    if (line->verb == JOURNAL_THEORY || line->verb == JOURNAL_LEMMA) {
        return cite(h, operand);
    }
    return line->verb == JOURNAL_SIDE || operand == 0 ? operand : named(h, &h->term_names, operand);
}

static void take_move(history *h, const journal_line *line) {
    const bool prunes = line->verb == JOURNAL_PRUNE;
    past_goal *g = goal_named(h, prunes ? line->lists[0].items[0] : line->subject);
    if (g != NULL && line->verb == JOURNAL_UNDO) {
        g->move = 0;
    } else if (g != NULL) {
        const past_move move = {line->verb, (uint32_t)(g - h->goals.items) + 1,
                                operand_of(h, line, g), 0};
        APPEND(h, h->moves, move);
        g->move = (uint32_t)h->moves.count;
    }
}

static void take_line(history *h, const journal_line *line) {
    const journal_role role = journal_role_of(line->verb);
    if (role == JOURNAL_MAKES_TERM) {
        take_term(h, line);
    } else if (line->verb == JOURNAL_RENAME) {
        add_theorem(h, line, 0, 0); /* it is refused if the refutation needs it */
    } else if (role == JOURNAL_MAKES_THEOREM) {
        take_theorem(h, line);
    } else if (role == JOURNAL_MOVES) {
        take_move(h, line);
    } else if (line->verb == JOURNAL_FORGET) {
        let_go(h, line->subject < 0 ? 0 : give_name(h, &h->theorem_names, line->subject, 0));
    } else if (line->verb == JOURNAL_ROOT) {
        give_name(h, &h->goal_names, line->subject, h->root);
    } else if (line->verb == JOURNAL_OPEN) {
        take_open(h, line);
    } else if (line->verb == JOURNAL_PREMISE) {
        take_premise(h, line);
    }
}

void history_take(history *h, const char *journal, size_t length) {
    while (length > 0 && h->trouble == NULL) {
        const char *end = memchr(journal, '\n', length);
        const size_t part = end == NULL ? length : (size_t)(end - journal);
        if (!enough(h, text_append(&h->pending, journal, part)) || end == NULL) {
            return;
        }
        h->trouble = journal_line_parse(&h->line, h->pending.items);
        if (h->trouble == NULL) {
            take_line(h, &h->line);
        }
        h->pending.count = 0;
        journal += part + 1;
        length -= part + 1;
    }
}

void history_restart(history *h) {
    for (size_t i = 0; h->trouble == NULL && i < h->theorem_names.count; i++) {
        let_go(h, h->theorem_names.items[i]);
    }
    h->term_names.count = h->theorem_names.count = h->goal_names.count = 0;
    h->unsorted.count = h->copied.count = 0;
}

/* The problem, which is no part of the journal. */

typedef struct {
    history *h;
    derivation run; /* only to walk its terms */
    res_marks copies;
} copier;

static int32_t copy_of(const copier *c, lkpt_term t) {
    const int32_t number = (int32_t)res_mark_of(&c->copies, lkpt_unsigned(t));
    return lkpt_is_negated(t) ? -number : number;
}

static uint32_t copy_term(void *context, lkpt_term t) {
    copier *c = context;
    history *h = c->h;
    lkpt_kernel *k = c->run.k;
    const past_term copy = {lkpt_kind_of(k, t), lkpt_sort_of(k, t), (uint32_t)h->arguments.count,
                            (uint32_t)lkpt_arity(k, t), NULL};
    for (size_t i = 0; i < copy.arity; i++) {
        APPEND(h, h->arguments, copy_of(c, lkpt_arg(k, t, i)));
    }
    char *spelling = copy.kind == LKPT_NUMBER ? lkpt_q_text(lkpt_constant(k, t)) : NULL;
    const uint32_t number =
        add_term(h, copy, copy.kind == LKPT_SYMBOL ? strdup(lkpt_name(k, t)) : spelling);
    res_memory(&c->run, h->trouble == NULL);
    return number;
}

static int32_t copy(copier *c, lkpt_formula a) {
    enough(c->h, res_walk(&c->run, a, &c->copies, copy_term, c));
    return copy_of(c, a);
}

/* The journal does not give the sorts of its symbols. One that a pop has taken keeps any sort. */
static bool catch_up(history *h, lkpt_host *host) {
    lkpt_kernel *k = lkpt_kernel_of(host);
    if (!lkpt_journal_flush(host) && h->trouble == NULL) {
        h->trouble = "out of memory: a part of the proof was lost";
    }
    while (h->trouble == NULL && h->unsorted.count > 0) {
        past_term *symbol = &h->terms.items[h->unsorted.items[--h->unsorted.count] - 1];
        symbol->sort = lkpt_sort_of(k, lkpt_find_symbol(k, symbol->text));
    }
    return h->trouble == NULL;
}

void history_question(history *h, lkpt_host *host, const lkpt_sequent *question) {
    h->question_count++;
    if (!catch_up(h, host)) {
        return;
    }
    copier c = {h, {.k = lkpt_kernel_of(host)}, {0}};
    const size_t count = question->left_count + question->right_count;
    /* The first pass makes the copies, so that the second lists them side by side. */
    for (size_t i = 0; i < 2 * count; i++) {
        const size_t at = i < count ? i : i - count;
        const int32_t number =
            copy(&c, at < question->left_count ? question->left[at]
                                               : question->right[at - question->left_count]);
        (void)(i < count || APPEND(h, h->arguments, number));
    }
    free(c.copies.slots);
    const past_goal root = {.first = (uint32_t)(h->arguments.count - count),
                            .left_count = (uint32_t)question->left_count,
                            .right_count = (uint32_t)question->right_count};
    APPEND(h, h->goals, root);
    h->root = (uint32_t)h->goals.count;
    h->hypothesis_count = (uint32_t)lkpt_hypothesis_count(c.run.k);
}

void history_answer(history *h, lkpt_host *host) {
    if (!catch_up(h, host) || lkpt_verdict_of(host) != LKPT_PROVED) {
        return;
    }
    copier c = {h, {.k = lkpt_kernel_of(host)}, {0}};
    past_question *q = &h->proved;
    size_t kept = 0;
    while (kept < h->copied.count && kept < h->hypothesis_count &&
           h->copied.items[kept] == lkpt_hypothesis(c.run.k, kept)) {
        kept++;
    }
    h->copied.count = q->hypotheses.count = kept;
    for (size_t i = kept; i < h->hypothesis_count && h->trouble == NULL; i++) {
        const lkpt_formula a = lkpt_hypothesis(c.run.k, i);
        APPEND(h, h->copied, a);
        APPEND(h, q->hypotheses, copy(&c, a));
    }
    free(c.copies.slots);
    q->number = h->question_count;
    q->move = history_goal(h, h->root)->move;
}
