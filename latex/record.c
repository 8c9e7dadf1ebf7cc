#include "latex/record.h"

#include <stdlib.h>
#include <string.h>

/* A symbol is copied at its first use, which shows whether it is a function. */
typedef struct {
    lkpt_term copy;
    lkpt_term symbol; /* in the run */
} term_entry;

record *record_new(void) {
    record *r = calloc(1, sizeof *r);
    if (r == NULL) {
        return NULL;
    }
    trouble *t = &r->trouble;
    r->pool.trouble = t;
    r->pending = VECTOR_OF(char, t);
    r->terms = VECTOR_OF(term_entry, t);
    r->goals = VECTOR_OF(record_goal *, t);
    r->theorems = r->hypothesis_theorems = r->made = VECTOR_OF(record_theorem *, t);
    r->hypothesis_list = VECTOR_OF(record_hypothesis *, t);
    if (!mirror_init(&r->mirror, t)) {
        record_free(r);
        return NULL;
    }
    return r;
}

void record_free(record *r) {
    if (r == NULL) {
        return;
    }
    record_theorem **made = r->made.items;
    for (size_t i = 0; i < r->made.count; i++) {
        for (size_t j = 0; j < made[i]->certificate.number_count; j++) {
            lkpt_q_clear((lkpt_rational *)&made[i]->certificate.numbers[j]);
        }
    }
    vector *vectors[] = {&r->pending, &r->terms,           &r->theorems,           &r->goals,
                         &r->made,    &r->hypothesis_list, &r->hypothesis_theorems};
    for (size_t i = 0; i < sizeof vectors / sizeof vectors[0]; i++) {
        vector_free(vectors[i]);
    }
    journal_line_free(&r->line);
    pool_free(&r->pool);
    mirror_free(&r->mirror);
    free(r);
}

void record_text(record *r, const char *text, size_t length) {
    r->length += length;
    if (r->length > (size_t)RECORD_LIMIT_MB << 20U) {
        trouble_too_large(&r->trouble, RECORD_LIMIT_MB, "MB of journal");
    }
    const size_t start = r->pending.count;
    if (in_trouble(&r->trouble)) {
        vector_free(&r->pending);
    } else if (length > 0 && vector_at(&r->pending, start + length - 1) != NULL) {
        memcpy((char *)r->pending.items + start, text, length);
    }
}

/* Terms. */

static lkpt_term term_named(record *r, lkpt_kernel *run, int32_t number) {
    term_entry *e = vector_at(&r->terms, (size_t)abs(number));
    if (e == NULL) {
        return LKPT_NONE;
    }
    if (e->symbol != LKPT_NONE && e->copy == LKPT_NONE) {
        e->copy = mirror_copy(&r->mirror, run, e->symbol);
    }
    return number < 0 ? lkpt_not(e->copy) : e->copy;
}

/* The terms of a list, with those before `first` left as LKPT_NONE. */
static lkpt_term *terms_named(record *r, lkpt_kernel *run, const journal_list *list, size_t first) {
    lkpt_term *terms = pool_take(&r->pool, list->count, sizeof *terms);
    for (size_t i = first; terms != NULL && i < list->count; i++) {
        terms[i] = term_named(r, run, list->items[i]);
    }
    return terms;
}

static lkpt_term operation(record *r, lkpt_kernel *run, const journal_line *line) {
    const journal_list *list = &line->lists[0];
    const bool applies = line->kind == LKPT_APPLY && list->count > 0;
    lkpt_term *args = terms_named(r, run, list, applies);
    if (args == NULL) {
        return LKPT_NONE;
    }
    const term_entry *function = applies ? vector_at(&r->terms, (size_t)abs(list->items[0])) : NULL;
    if (function != NULL) {
        args[0] = mirror_function(&r->mirror, run, function->symbol, args + 1, list->count - 1);
    }
    return mirror_make(&r->mirror, line->kind, args, list->count);
}

static void take_term(record *r, lkpt_kernel *run, const journal_line *line) {
    term_entry made = {0};
    if (line->verb == JOURNAL_SYMBOL) {
        made.symbol = lkpt_find_symbol(run, line->text);
    } else if (line->verb == JOURNAL_NUMBER) {
        made.copy = lkpt_number(r->mirror.k, &line->rationals[0]);
    } else if (line->verb == JOURNAL_CLAUSE) {
        const size_t i = (size_t)-line->lists[0].items[0] - 1;
        made.copy = lkpt_not(mirror_copy(&r->mirror, run, lkpt_hypothesis(run, i)));
    } else {
        made.copy = operation(r, run, line);
    }
    term_entry *e = vector_at(&r->terms, (size_t)line->subject);
    if (e != NULL) {
        *e = made;
    }
}

/* Theorems. */

static record_theorem *new_theorem(record *r, journal_verb verb, vector *names, int32_t number) {
    record_theorem *t = pool_take(&r->pool, 1, sizeof *t);
    record_theorem **name = vector_at(names, (size_t)abs(number));
    if (t == NULL || name == NULL || !vector_push(&r->made, &t)) {
        return NULL;
    }
    t->verb = verb;
    t->serial = r->made.count - 1;
    *name = t;
    return t;
}

static record_theorem *cite(record *r, int32_t number) {
    vector *names = number < 0 ? &r->hypothesis_theorems : &r->theorems;
    record_theorem **name = vector_at(names, (size_t)abs(number));
    record_theorem *t = name == NULL ? NULL : *name;
    if (t == NULL && number < 0) {
        t = new_theorem(r, JOURNAL_CLAUSE, names, number);
    }
    if (t == NULL) {
        trouble_report(&r->trouble, "the journal cites theorem %d before it is made", number);
        return NULL;
    }
    t->index = number < 0 ? (size_t)-number - 1 : t->index;
    t->cited = true;
    return t;
}

static lkpt_certificate certificate_of(record *r, lkpt_kernel *run, const journal_line *line) {
    if (line->verb != JOURNAL_FARKAS) {
        return (lkpt_certificate){.checker =
                                      line->verb == JOURNAL_CELL ? LKPT_CELL : LKPT_CONGRUENCE,
                                  .terms = terms_named(r, run, &line->lists[1], 0),
                                  .term_count = line->lists[1].count};
    }
    lkpt_rational *numbers = pool_take(&r->pool, line->rational_count, sizeof *numbers);
    const size_t count = numbers == NULL ? 0 : line->rational_count;
    for (size_t i = 0; i < count; i++) {
        lkpt_q_set(&numbers[i], &line->rationals[i]);
    }
    return (lkpt_certificate){.checker = LKPT_FARKAS, .numbers = numbers, .number_count = count};
}

static void take_theorem(record *r, lkpt_kernel *run, const journal_line *line) {
    /* The steps are looked up first: the new theorem may take a serial only after them. */
    const size_t step_count = line->verb == JOURNAL_CHAIN ? line->lists[1].count : 0;
    record_theorem **steps = pool_take(&r->pool, step_count, sizeof *steps);
    for (size_t i = 0; steps != NULL && i < step_count; i++) {
        steps[i] = cite(r, line->lists[1].items[i]);
    }
    record_theorem *t = new_theorem(r, line->verb, &r->theorems, line->subject);
    if (t == NULL) {
        return;
    }
    t->steps = steps;
    t->step_count = step_count;
    if (line->verb == JOURNAL_UNFOLD || line->verb == JOURNAL_AXIOM) {
        t->term = term_named(r, run, line->lists[0].items[0]);
        t->index = (size_t)line->lists[0].items[1];
        return;
    }
    t->members = terms_named(r, run, &line->lists[0], 0);
    t->member_count = line->lists[0].count;
    t->pure = true;
    for (size_t i = 0; steps != NULL && !in_trouble(&r->trouble) && i < step_count; i++) {
        t->pure = t->pure && (steps[i]->pure || steps[i]->term != LKPT_NONE);
    }
    if (line->verb != JOURNAL_CHAIN) {
        t->certificate = certificate_of(r, run, line);
    }
}

static void take_renaming(record *r, lkpt_kernel *run, const journal_line *line) {
    record_theorem **step = pool_take(&r->pool, 1, sizeof *step);
    if (step == NULL) {
        return;
    }
    *step = cite(r, line->lists[0].items[0]);
    record_theorem *t = new_theorem(r, line->verb, &r->theorems, line->subject);
    if (t != NULL) {
        t->steps = step;
        t->step_count = 1;
        t->renaming = (renaming){terms_named(r, run, &line->lists[1], 0),
                                 terms_named(r, run, &line->lists[2], 0), line->lists[1].count};
    }
}

/* Goals. */

static record_goal *goal_named(record *r, int32_t number) {
    record_goal **name = vector_at(&r->goals, (size_t)number);
    if (name == NULL || *name == NULL) {
        trouble_report(&r->trouble, "the journal uses goal %d before it is named", number);
        return NULL;
    }
    return *name;
}

static void name_goal(record *r, int32_t number, record_goal *g) {
    record_goal **name = vector_at(&r->goals, (size_t)number);
    if (name != NULL) {
        *name = g;
    }
}

static record_goal *new_root(record *r, const lkpt_sequent *sequent) {
    record_root *root = pool_take(&r->pool, 1, sizeof *root);
    record_goal *g = pool_take(&r->pool, 1, sizeof *g);
    if (root == NULL || g == NULL) {
        return NULL;
    }
    *root = (record_root){*sequent, r->hypotheses};
    g->root = root;
    return g;
}

static void take_open(record *r, lkpt_kernel *run, const journal_line *line) {
    const journal_list *lists = line->lists;
    const lkpt_sequent sequent = {terms_named(r, run, &lists[0], 0), lists[0].count,
                                  terms_named(r, run, &lists[1], 0), lists[1].count,
                                  terms_named(r, run, &lists[2], 0), lists[2].count};
    name_goal(r, line->subject, new_root(r, &sequent));
}

static void take_premise(record *r, const journal_line *line) {
    const record_goal *parent = goal_named(r, line->lists[0].items[0]);
    record_goal *g = pool_take(&r->pool, 1, sizeof *g);
    if (parent == NULL || parent->move == NULL || g == NULL) {
        trouble_report(&r->trouble, "the journal names a premise of an open leaf");
        return;
    }
    *g = (record_goal){.root = parent->root,
                       .below = parent->move,
                       .index = (size_t)line->lists[0].items[1],
                       .sibling = parent->move->premises};
    parent->move->premises = g;
    name_goal(r, line->subject, g);
}

static const record_theorem *pruned_theorem(record *r, int32_t number, const record_goal *g) {
    record_theorem *t = new_theorem(r, JOURNAL_PRUNE, &r->theorems, number);
    if (t == NULL || g->move == NULL) {
        trouble_report(&r->trouble, "the journal prunes an open leaf");
        return NULL;
    }
    t->move = g->move;
    return t;
}

static void take_move(record *r, lkpt_kernel *run, const journal_line *line) {
    const int32_t operand = line->lists[0].count > 0 ? line->lists[0].items[0] : 0;
    record_goal *g = goal_named(r, line->verb == JOURNAL_PRUNE ? operand : line->subject);
    record_move *move = pool_take(&r->pool, 1, sizeof *move);
    if (g == NULL || move == NULL) {
        return;
    }
    *move = (record_move){.verb = line->verb, .goal = g};
    if (line->verb == JOURNAL_PRUNE) {
        move->theorem = pruned_theorem(r, line->subject, g);
    } else if (line->verb == JOURNAL_THEORY || line->verb == JOURNAL_LEMMA) {
        move->theorem = cite(r, operand);
    } else if (line->verb == JOURNAL_SIDE) {
        move->side = (size_t)operand;
    } else if (operand != 0) {
        move->formula = term_named(r, run, operand);
    }
    if (line->verb == JOURNAL_POLARISE && r->made.count > 0) {
        const record_theorem *latest = ((record_theorem **)r->made.items)[r->made.count - 1];
        move->latest_fact = latest->pure ? latest : NULL;
    }
    g->move = line->verb == JOURNAL_UNDO ? NULL : move;
}

static void take_line(record *r, lkpt_kernel *run, const journal_line *line) {
    const journal_role role = journal_role_of(line->verb);
    if (role == JOURNAL_MAKES_TERM) {
        take_term(r, run, line);
    } else if (line->verb == JOURNAL_RENAME) {
        take_renaming(r, run, line);
    } else if (role == JOURNAL_MAKES_THEOREM) {
        take_theorem(r, run, line);
    } else if (role == JOURNAL_MOVES) {
        take_move(r, run, line);
    } else if (line->verb == JOURNAL_ROOT) {
        name_goal(r, line->subject, r->question);
    } else if (line->verb == JOURNAL_OPEN) {
        take_open(r, run, line);
    } else if (line->verb == JOURNAL_PREMISE) {
        take_premise(r, line);
    }
}

void record_catch_up(record *r, lkpt_kernel *run) {
    char *text = r->pending.items;
    size_t start = 0;
    while (!in_trouble(&r->trouble) && start < r->pending.count) {
        char *end = memchr(text + start, '\n', r->pending.count - start);
        if (end == NULL) {
            break;
        }
        *end = '\0';
        const char *cause = journal_line_parse(&r->line, text + start);
        if (cause == NULL) {
            take_line(r, run, &r->line);
        } else {
            trouble_report(&r->trouble, "a line of the journal cannot be read: %s", cause);
        }
        start = (size_t)(end - text) + 1;
    }
    if (start > 0) {
        r->pending.count -= start;
        memmove(text, text + start, r->pending.count);
    }
}

/* The problem. */

static void copy_hypotheses(record *r, lkpt_kernel *run) {
    const size_t count = lkpt_hypothesis_count(run);
    if (count > MIRROR_TERM_LIMIT) {
        trouble_too_large(&r->trouble, MIRROR_TERM_LIMIT, "terms in the problem");
    }
    r->hypotheses = NULL;
    for (size_t i = 0; i < count && !in_trouble(&r->trouble); i++) {
        const lkpt_formula formula = mirror_copy(&r->mirror, run, lkpt_hypothesis(run, i));
        record_hypothesis **known = vector_at(&r->hypothesis_list, i);
        if (known == NULL) {
            return;
        }
        if (*known == NULL || (*known)->formula != formula || (*known)->older != r->hypotheses) {
            *known = pool_take(&r->pool, 1, sizeof **known);
            if (*known == NULL) {
                return;
            }
            **known = (record_hypothesis){formula, i + 1, r->hypotheses};
        }
        r->hypotheses = *known;
    }
}

static lkpt_formula *copy_formulas(record *r, lkpt_kernel *run, const lkpt_formula *originals,
                                   size_t count) {
    lkpt_formula *copies = pool_take(&r->pool, count, sizeof *copies);
    for (size_t i = 0; copies != NULL && i < count; i++) {
        copies[i] = mirror_copy(&r->mirror, run, originals[i]);
    }
    return copies;
}

void record_question(record *r, lkpt_kernel *run, const lkpt_sequent *question) {
    if (in_trouble(&r->trouble)) {
        return;
    }
    copy_hypotheses(r, run);
    lkpt_sequent copy = *question;
    copy.left = copy_formulas(r, run, question->left, question->left_count);
    copy.right = copy_formulas(r, run, question->right, question->right_count);
    copy.positive = copy_formulas(r, run, question->positive, question->positive_count);
    r->question = new_root(r, &copy);
}
