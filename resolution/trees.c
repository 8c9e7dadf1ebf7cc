/* From a closed tree of LK^p(T) to a clause.
 *
 * A goal's clause has the formulas in focus and in Δ that its proof needs, and the negations of
 * those in Γ. So Release, Store and Pol change nothing, a cut is a resolution, and the rule of a
 * connective resolves its premises with Tseitin clauses.
 *
 * Later steps of a proof count on the members that lkpt_prune gave, so this walk makes the same
 * choices: the first premise that needs nothing of what its rule brought stands for the goal.
 */
#include "resolution/goal_states.h"

#include <stdlib.h>

typedef enum {
    PASS, /* to the one premise */
    LEAF,
    CUT,         /* on `principal` */
    CONJUNCTION, /* a premise for each argument */
    INPUT,       /* the same, where the negation is a clause of the problem */
    DISJUNCT,    /* one premise, with one argument */
    DISJUNCTION, /* one premise, with them all */
    DELAY        /* Select on the delay of a formula of Γ */
} shape;

typedef struct {
    const past_move *move;
    shape shape;
    lkpt_formula principal;
    size_t first_premise; /* in the walk's list */
    size_t premise_count;
    size_t next;
    size_t first_result;
    bool bypassed;
} frame;

typedef struct {
    res_clause *clause;
    size_t first; /* of its members, which run up to the next result's */
} result;

typedef struct {
    converter *c;
    size_t hypothesis_count;
    VECTOR(frame) path;
    number_list premises;
    VECTOR(result) results;
    term_list *members;
    term_list conclusion;
    clause_list steps;
} walk;

void trees_free(converter *c) {
    free(c->goals);
    free(c->unknown_goals.items);
    free(c->brought.slots);
    free(c->cells.items);
    free(c->scratch.slots);
}

void trees_list_theorems(converter *c, uint32_t move, number_list *cited) {
    number_list moves = {0};
    (void)RES_PUSH(c->d, moves, (int32_t)move);
    while (moves.count > 0 && !c->d->failed) {
        const int32_t number = moves.items[--moves.count];
        if (number == 0) {
            res_fail(c->d, "the journal leaves a goal of the proof open");
            break;
        }
        const past_move *m = history_move(c->h, (uint32_t)number);
        (void)(!cites_theorem(m) || RES_PUSH(c->d, *cited, m->operand));
        for (uint32_t g = m->premise; g != 0; g = history_goal(c->h, g)->sibling) {
            (void)RES_PUSH(c->d, moves, (int32_t)history_goal(c->h, g)->move);
        }
    }
    free(moves.items);
}

static bool is_hypothesis(const walk *w, lkpt_formula a) {
    const uint32_t number = res_mark_of(&w->c->hypothesis_number, a);
    return number > 0 && number <= w->hypothesis_count;
}

/* Going up: what each move is. */

static bool is_delay(lkpt_kernel *k, lkpt_formula a) {
    return lkpt_kind_of(k, a) == LKPT_OR_NEG && lkpt_arity(k, a) == 2 &&
           lkpt_arg(k, a, 1) == lkpt_make(k, LKPT_OR_NEG, NULL, 0);
}

/* Where no rule has brought its negation, a clause of the problem can stay out of the members. */
static shape shape_of_step(const walk *w, const past_move *move, const goal_state *s) {
    const converter *c = w->c;
    const bool focused = s->focus != LKPT_NONE;
    const lkpt_kind kind = lkpt_kind_of(c->d->k, focused ? s->focus : head_of(c, s));
    if (focused && kind == LKPT_AND_POS) {
        return is_hypothesis(w, lkpt_not(s->focus)) && res_mark_of(&c->brought, s->focus) == 0
                   ? INPUT
                   : CONJUNCTION;
    }
    if (!focused && (kind == LKPT_AND_NEG || kind == LKPT_OR_NEG)) {
        return kind == LKPT_AND_NEG ? CONJUNCTION : DISJUNCTION;
    }
    return move->premise == 0 ? LEAF : PASS;
}

static void find_shape(walk *w, frame *f) {
    converter *c = w->c;
    const past_move *move = f->move;
    const goal_state *s = state_of(c, move->goal);
    f->principal = s->focus != LKPT_NONE ? s->focus : head_of(c, s);
    if (move->verb == JOURNAL_STEP) {
        f->shape = shape_of_step(w, move, s);
    } else if (move->verb == JOURNAL_SIDE) {
        f->shape = DISJUNCT;
    } else if (cites_theorem(move)) {
        f->shape = LEAF;
    } else {
        f->principal = convert_term(c, move->operand);
        const bool cuts = move->verb == JOURNAL_CUT || move->verb == JOURNAL_GENERAL_CUT;
        f->shape = cuts ? CUT : move->verb == JOURNAL_IDENTITY ? LEAF : PASS;
    }
    if (move->verb == JOURNAL_SELECT && is_delay(c->d->k, f->principal) &&
        !is_hypothesis(w, f->principal) && !is_local_formula(c, move->goal, f->principal)) {
        f->shape = DELAY;
    }
}

static void list_premises(walk *w, frame *f, const past_move *move) {
    const history *h = w->c->h;
    for (uint32_t g = move->premise; g != 0; g = history_goal(h, g)->sibling) {
        const size_t at = f->first_premise + history_goal(h, g)->index;
        while (w->premises.count <= at && RES_PUSH(w->c->d, w->premises, 0)) {
        }
        if (at < w->premises.count) {
            w->premises.items[at] = (int32_t)history_goal(h, g)->move;
        }
    }
    f->premise_count = w->premises.count - f->first_premise;
}

static void enter(walk *w, uint32_t move) {
    const history *h = w->c->h;
    if (move == 0) {
        res_fail(w->c->d, "the journal leaves a goal of the proof open");
        return;
    }
    frame f = {history_move(h, move), .first_premise = w->premises.count,
               .first_result = w->results.count};
    find_shape(w, &f);
    const past_move *next =
        f.shape == DELAY ? history_move(h, history_goal(h, f.move->premise)->move) : NULL;
    /* The delay is no formula of the problem. It goes unseen if ∧⁺ takes it apart at once. */
    const bool unseen = next != NULL && next->verb == JOURNAL_STEP;
    list_premises(w, &f, unseen ? next : f.move);
    if (unseen) {
        f.shape = PASS;
        f.premise_count = 1;
    }
    (void)RES_PUSH(w->c->d, w->path, f);
}

/* Coming down: each goal's clause. */

static void mark_brought(walk *w, const frame *f, size_t premise) {
    converter *c = w->c;
    lkpt_kernel *k = c->d->k;
    res_clear_marks(&c->scratch);
    if (f->shape == CUT || f->shape == DELAY) {
        res_mark(c->d, &c->scratch, cut_member(f->principal, premise), 1);
    } else if (f->shape == DISJUNCTION) {
        for (size_t i = 0; i < lkpt_arity(k, f->principal); i++) {
            res_mark(c->d, &c->scratch, lkpt_arg(k, f->principal, i), (uint32_t)i + 1);
        }
    } else {
        const size_t i = f->shape == DISJUNCT ? (size_t)f->move->operand : premise;
        res_mark(c->d, &c->scratch, lkpt_arg(k, f->principal, i), (uint32_t)i + 1);
    }
}

/* Strikes from the latest result what the rule brought. If that is nothing, the result takes the
 * place of the others. The Tseitin clauses of a disjunction go to w->steps. */
static void hand_down(walk *w, frame *f) {
    converter *c = w->c;
    lkpt_formula *members = w->members->items;
    const result last = VECTOR_LAST(w->results);
    mark_brought(w, f, f->next - 1);
    size_t kept = last.first;
    for (size_t i = last.first; i < w->members->count; i++) {
        const uint32_t position = res_mark_of(&c->scratch, members[i]);
        if (position == 0) {
            members[kept++] = members[i];
        } else if (f->shape == DISJUNCT || f->shape == DISJUNCTION) {
            (void)RES_PUSH(c->d, w->steps,
                           convert_tseitin(c, lkpt_not(f->principal), position - 1));
        }
    }
    f->bypassed = kept == w->members->count;
    w->members->count = kept;
    if (f->bypassed) {
        result *first = &w->results.items[f->first_result];
        first->clause = last.clause;
        w->members->count = first->first;
        for (size_t i = last.first; i < kept; i++) {
            members[w->members->count++] = members[i];
        }
        w->results.count = f->first_result + 1;
    }
}

static void add_result(walk *w, res_clause *clause, const lkpt_formula *members, size_t count) {
    converter *c = w->c;
    (void)RES_PUSH(c->d, w->results, ((result){clause, w->members->count}));
    res_clear_marks(&c->scratch);
    for (size_t i = 0; i < count; i++) {
        if (res_mark_of(&c->scratch, members[i]) == 0) {
            res_mark(c->d, &c->scratch, members[i], 1);
            (void)RES_PUSH(c->d, *w->members, members[i]);
        }
    }
}

static void close_leaf(walk *w, const frame *f) {
    if (f->move->verb == JOURNAL_THEORY) {
        convert_to_lemma(w->c, f->move->operand);
    }
    if (cites_theorem(f->move)) {
        const fact *cited = convert_theorem(w->c, f->move->operand);
        add_result(w, cited->clause, cited->members, cited->count);
    } else {
        add_result(w, NULL, (lkpt_formula[]){f->principal, lkpt_not(f->principal)}, 2);
    }
}

static void conclude(walk *w, const frame *f) {
    converter *c = w->c;
    derivation *d = c->d;
    const bool has_results = w->results.count > f->first_result;
    const size_t first = has_results ? w->results.items[f->first_result].first : w->members->count;
    w->conclusion.count = 0;
    for (size_t i = first; i < w->members->count; i++) {
        (void)RES_PUSH(d, w->conclusion, w->members->items[i]);
    }
    for (size_t i = f->first_result; i < w->results.count; i++) {
        (void)RES_PUSH(d, w->steps, w->results.items[i].clause);
    }
    if (f->shape == INPUT) {
        const uint32_t number = res_mark_of(&c->hypothesis_number, lkpt_not(f->principal));
        (void)RES_PUSH(d, w->steps, convert_theorem(c, -(int32_t)number)->clause);
    } else if (f->shape == DELAY) {
        (void)RES_PUSH(d, w->steps, convert_tseitin(c, lkpt_not(f->principal), 0));
        (void)RES_PUSH(d, w->conclusion, lkpt_not(lkpt_arg(d->k, f->principal, 0)));
    } else if (f->shape != CUT) {
        (void)(f->shape != CONJUNCTION ||
               RES_PUSH(d, w->steps, convert_tseitin(c, lkpt_not(f->principal), 0)));
        (void)RES_PUSH(d, w->conclusion, f->principal);
    }
    w->members->count = first;
    w->results.count = f->first_result;
    add_result(w, convert_propagate(c, &w->conclusion, &w->steps), w->conclusion.items,
               w->conclusion.count);
}

static void advance(walk *w) {
    frame *f = &VECTOR_LAST(w->path);
    w->steps.count = 0;
    if (f->next > 0 && f->shape != PASS) {
        hand_down(w, f);
    }
    if (!f->bypassed && f->next < f->premise_count) {
        enter(w, (uint32_t)w->premises.items[f->first_premise + f->next++]);
        return;
    }
    if (f->shape == LEAF) {
        close_leaf(w, f);
    } else if (!f->bypassed && f->shape != PASS) {
        conclude(w, f);
    }
    w->premises.count = f->first_premise;
    w->path.count--;
}

res_clause *trees_convert(converter *c, uint32_t move, size_t hypothesis_count,
                          term_list *members) {
    c->goals = c->goals != NULL ? c->goals : calloc(c->h->goals.count, sizeof *c->goals);
    if (c->goals == NULL) {
        res_memory(c->d, false);
        return NULL;
    }
    walk w = {.c = c, .hypothesis_count = hypothesis_count, .members = members};
    enter(&w, move);
    while (w.path.count > 0 && !c->d->failed) {
        advance(&w);
    }
    res_clause *clause = w.results.count == 1 && !c->d->failed ? w.results.items[0].clause : NULL;
    void *const arrays[] = {w.path.items, w.premises.items, w.results.items, w.conclusion.items,
                            w.steps.items};
    for (size_t i = 0; i < COUNT(arrays); i++) {
        free(arrays[i]);
    }
    return clause;
}
