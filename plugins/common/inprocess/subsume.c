/* Backward subsumption: a clause C removes each C ∨ D, and shortens l⊥ ∨ C' ∨ D if C is l ∨ C'. */
#include "simplifier.h"

enum { LONGEST_SUBSUMER = 100, MOST_OCCURRENCES = 1000 };

static void mark_clause(engine *e, clause_ref ref, uint8_t mark) {
    const clause *c = clause_at(e, ref);
    for (uint32_t i = 0; i < c->size; i++) {
        e->simplifier->marks.at[c->literals[i]] = mark;
    }
}

static uint32_t occurrences_of_variable(const engine *e, literal l) {
    return e->watches.at[l].count + e->watches.at[opposite(l)].count;
}

static literal rarest_literal(const engine *e, const clause *c) {
    literal rarest = c->literals[0];
    for (uint32_t i = 1; i < c->size; i++) {
        if (occurrences_of_variable(e, c->literals[i]) < occurrences_of_variable(e, rarest)) {
            rarest = c->literals[i];
        }
    }
    return rarest;
}

static void strengthen_without(engine *e, clause_ref ref, literal pivot, clause_ref by) {
    const clause *c = clause_at(e, ref);
    e->learned.count = e->steps.count = 0;
    for (uint32_t i = 0; i < c->size; i++) {
        if (c->literals[i] != pivot) {
            VEC_PUSH(e->learned, c->literals[i]);
        }
    }
    VEC_PUSH(e->steps, theorem_of(c));
    VEC_PUSH(e->steps, theorem_of(clause_at(e, by)));
    remove_connected(e, ref);
    add_connected(e);
}

/* The literals of `by` are marked. */
static void try_to_subsume(engine *e, clause_ref ref, clause_ref by) {
    simplifier *s = e->simplifier;
    const clause *c = clause_at(e, ref);
    const uint32_t size = clause_at(e, by)->size;
    if (c->garbage || c->size < size) {
        return;
    }
    s->budget -= 1 + c->size / 8;
    uint32_t shared = 0;
    literal pivot = NO_LITERAL;
    for (uint32_t i = 0; i < c->size; i++) {
        shared += s->marks.at[c->literals[i]];
        pivot = s->marks.at[opposite(c->literals[i])] ? c->literals[i] : pivot;
    }
    if (shared == size) {
        s->count.subsumed++;
        remove_connected(e, ref);
    } else if (shared + 1 == size && pivot != NO_LITERAL) {
        s->count.strengthened++;
        strengthen_without(e, ref, pivot, by);
    }
}

static void subsume_with(engine *e, clause_ref by) {
    clause *c = clause_at(e, by);
    c->subsumes_none = true;
    const literal rarest = rarest_literal(e, c);
    if (c->size > LONGEST_SUBSUMER || occurrences_of_variable(e, rarest) > MOST_OCCURRENCES) {
        return;
    }
    e->simplifier->budget -= 2 + occurrences_of_variable(e, rarest) / 16;
    const uint32_t signature = signature_of(c);
    mark_clause(e, by, 1);
    for (unsigned flip = 0; flip < 2; flip++) {
        const watch_vec *list = &e->watches.at[rarest ^ flip];
        for (uint32_t i = 0; i < list->count; i++) {
            if ((signature & ~list->at[i].blocker) == 0 && list->at[i].clause != by) {
                try_to_subsume(e, list->at[i].clause, by);
            }
        }
    }
    mark_clause(e, by, 0);
}

void subsume_with_fresh(engine *e) {
    simplifier *s = e->simplifier;
    while (s->fresh.count > 0 && s->budget > 0 && !e->refutation) {
        const clause_ref ref = VEC_POP(s->fresh);
        if (!clause_at(e, ref)->garbage) {
            subsume_with(e, ref);
            propagate_connected(e);
        }
    }
    s->fresh.count = 0;
}
