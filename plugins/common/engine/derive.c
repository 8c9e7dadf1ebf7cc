/* Theorems read off the trail: the root's units, the empty clause, and the core of the assumptions.
 */
#include "state.h"

/* The clause, by a chain over e->steps. */
lkpt_theorem prove_literals(engine *e, const literal_vec *literals) {
    VEC_RESERVE(e->members, literals->count);
    for (uint32_t i = 0; i < literals->count; i++) {
        e->members.at[i] = formula_of(&e->port, literals->at[i]);
    }
    return prove_chain(&e->port, e->members.at, literals->count, e->steps.at, e->steps.count);
}

void prove_units(engine *e) {
    for (; e->proved_units < e->trail.count; e->proved_units++) {
        const literal l = e->trail.at[e->proved_units];
        if (e->units.at[variable_of(l)]) {
            continue;
        }
        const clause_ref reason = reason_of(e, l);
        const clause *c = clause_at(e, reason);
        e->steps.count = 0;
        for (uint32_t i = 0; i < c->size; i++) {
            if (c->literals[i] != l) {
                VEC_PUSH(e->steps, e->units.at[variable_of(c->literals[i])]);
            }
        }
        VEC_PUSH(e->steps, theorem_of(c));
        const lkpt_formula member = formula_of(&e->port, l);
        e->units.at[variable_of(l)] =
            prove_chain(&e->port, &member, 1, e->steps.at, e->steps.count);
        state_of(e, l)->reason = NO_CLAUSE;
    }
}

/* Returns how many were not marked before. */
static uint32_t mark_literals(engine *e, const literal *literals, uint32_t count) {
    uint32_t fresh = 0;
    for (uint32_t i = 0; i < count; i++) {
        fresh += !state_of(e, literals[i])->mark;
        state_of(e, literals[i])->mark = 1;
    }
    return fresh;
}

/* Has the chain start from the assumption as the caller wrote it. */
static void blame_assumption(engine *e, uint32_t i) {
    const lkpt_theorem step = alias_step(e, e->assumed.at[i]);
    VEC_PUSH(e->members, lkpt_not(e->assumed.at[i]));
    if (step) {
        VEC_PUSH(e->steps, step);
    }
}

/* Follows `open` marked variables back to units and decisions, which must be assumptions. Steps go
 * to e->steps, latest first, and the theorem is that of the whole chain. */
static lkpt_theorem trace_back(engine *e, uint32_t open) {
    for (uint32_t i = e->trail.count; open > 0;) {
        const literal l = e->trail.at[--i];
        if (!state_of(e, l)->mark) {
            continue;
        }
        if (e->units.at[variable_of(l)]) {
            VEC_PUSH(e->steps, e->units.at[variable_of(l)]);
        } else if (reason_of(e, l) == NO_CLAUSE) {
            blame_assumption(e, state_of(e, l)->level - 1);
        } else {
            const clause *c = clause_at(e, state_of(e, l)->reason);
            VEC_PUSH(e->steps, theorem_of(c));
            open += mark_literals(e, c->literals, c->size);
        }
        state_of(e, l)->mark = 0;
        open--;
    }
    for (uint32_t i = 0; i < e->steps.count / 2; i++) {
        const lkpt_theorem t = e->steps.at[i];
        e->steps.at[i] = e->steps.at[e->steps.count - 1 - i];
        e->steps.at[e->steps.count - 1 - i] = t;
    }
    return prove_chain(&e->port, e->members.at, e->members.count, e->steps.at, e->steps.count);
}

void refute(engine *e, clause_ref conflict) {
    const clause *c = clause_at(e, conflict);
    e->members.count = e->steps.count = 0;
    VEC_PUSH(e->steps, theorem_of(c));
    e->refutation = trace_back(e, mark_literals(e, c->literals, c->size));
}

/* The assumption at index `failed` is false. */
lkpt_theorem refute_assumption(engine *e, uint32_t failed) {
    e->members.count = e->steps.count = 0;
    blame_assumption(e, failed);
    return trace_back(e, mark_literals(e, &e->assumptions.at[failed], 1));
}
