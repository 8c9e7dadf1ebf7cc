#include "lookahead/skeleton.h"

/* A cut has to be written out in each leaf above it, so a larger atom is not cut on. */
enum { LARGEST_ATOM = 1000 };

static term_facts *facts_of(skeleton *s, lkpt_term t) {
    VEC_EXTEND(s->terms, (size_t)lkpt_index(t) + 1);
    VEC_EXTEND(s->literals, 2 * (size_t)s->terms.count);
    return &s->terms.at[lkpt_index(t)];
}

static uint32_t begin_clause(skeleton *s) {
    VEC_PUSH(s->arena, 0);
    return s->arena.count - 1;
}

static void add_literal(skeleton *s, uint32_t clause, lkpt_formula a) {
    VEC_PUSH(s->arena, literal_of(a));
    VEC_PUSH(s->literals.at[literal_of(a)].clauses, clause);
    s->arena.at[clause]++;
}

static void define_conjunction(skeleton *s, lkpt_formula a) {
    const size_t arity = lkpt_arity(s->k, a);
    const uint32_t all = begin_clause(s);
    add_literal(s, all, a);
    for (size_t i = 0; i < arity; i++) {
        add_literal(s, all, lkpt_not(lkpt_arg(s->k, a, i)));
    }
    for (size_t i = 0; i < arity; i++) {
        const uint32_t each = begin_clause(s);
        add_literal(s, each, lkpt_not(a));
        add_literal(s, each, lkpt_arg(s->k, a, i));
    }
}

/* All of t's arguments have been met. */
static void meet(skeleton *s, lkpt_term t, size_t first) {
    uint32_t size = 1;
    for (size_t i = first, arity = lkpt_arity(s->k, t); i < arity; i++) {
        term_facts *argument = facts_of(s, lkpt_arg(s->k, t, i));
        argument->parents++;
        size += size <= LARGEST_ATOM ? argument->size : 0;
        size = size <= LARGEST_ATOM ? size : LARGEST_ATOM + 1;
    }
    facts_of(s, t)->size = size;
    if (lkpt_is_connective(lkpt_kind_of(s->k, t))) {
        define_conjunction(s, t);
    } else if (lkpt_sort_of(s->k, t) == LKPT_BOOL && size <= LARGEST_ATOM) {
        VEC_PUSH(s->atoms, t);
    }
}

static void meet_later(skeleton *s, lkpt_term t) {
    if (facts_of(s, t)->size == 0) {
        VEC_PUSH(s->pending, lkpt_unsigned(t));
    }
}

void skeleton_define(skeleton *s, lkpt_formula a) {
    meet_later(s, a);
    while (s->pending.count > 0) {
        const uint32_t depth = s->pending.count;
        const lkpt_term t = VEC_LAST(s->pending);
        if (facts_of(s, t)->size > 0) {
            s->pending.count--;
            continue;
        }
        const size_t first = lkpt_kind_of(s->k, t) == LKPT_APPLY;
        for (size_t i = lkpt_arity(s->k, t); i-- > first;) {
            meet_later(s, lkpt_arg(s->k, t, i));
        }
        if (s->pending.count == depth) {
            meet(s, t, first);
        }
    }
}

void skeleton_add_hypothesis(skeleton *s, size_t i) {
    const lkpt_theorem t = lkpt_hypothesis_theorem(s->k, i);
    lkpt_theorem_info info = {0};
    lkpt_inspect_theorem(s->k, t, &info);
    for (size_t j = 0; j < info.size; j++) {
        skeleton_define(s, lkpt_member(s->k, t, j));
    }
    const uint32_t clause = begin_clause(s);
    for (size_t j = 0; j < info.size; j++) {
        add_literal(s, clause, lkpt_member(s->k, t, j));
    }
}

void skeleton_free(skeleton *s) {
    for (uint32_t l = 0; l < s->literals.count; l++) {
        free(s->literals.at[l].clauses.at);
    }
    FREE_ALL(s->terms.at, s->literals.at, s->arena.at, s->atoms.at, s->pending.at, s->trail.at,
             s->candidates.at);
}
