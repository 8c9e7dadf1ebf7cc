/* Following the kernel's push and pop. A pop costs what was added since its push. Clauses and units
 * learned in between stay if the kernel kept their theorems and their variables are older. */
#include "state.h"

void push_scope(engine *e) {
    e->assumptions.count = e->assumed.count = 0;
    backtrack(e, 0);
    restore_all(e);
    settle_root(e);
    VEC_PUSH(e->scopes, (scope){.variables = variable_count(e),
                                .trail = e->trail.count,
                                .arena = e->arena.count,
                                .encoded = e->encoded.count,
                                .touched = e->touched.count,
                                .aliases = e->aliases.count,
                                .hypotheses = e->hypotheses_read,
                                .refuted = e->refutation != LKPT_NONE,
                                .incomplete = e->port.incomplete});
    FOR_THEORIES(e, push);
}

static bool survives(const engine *e, lkpt_theorem t, const literal *literals, uint32_t count,
                     const scope *s) {
    lkpt_theorem_info info;
    for (uint32_t i = 0; i < count; i++) {
        if (variable_of(literals[i]) >= s->variables) {
            return false;
        }
    }
    return t && lkpt_inspect_theorem(e->port.kernel, t, &info);
}

void drop_intake(engine *e) {
    port *p = &e->port;
    while (p->lemmas.count > e->lemmas_taken) {
        forget_theorem(p, VEC_POP(p->lemmas));
    }
    while (p->cuts.count > 0) {
        forget_theorem(p, VEC_POP(p->cuts));
    }
    e->lemmas_taken = p->lemmas.count = p->splits.count = e->cases.count = 0;
}

/* Units that survive come back through the intake. */
static void pop_units(engine *e, const scope *s) {
    for (uint32_t i = s->trail; i < e->trail.count; i++) {
        lkpt_theorem *unit = &e->units.at[variable_of(e->trail.at[i])];
        if (survives(e, *unit, &e->trail.at[i], 1, s)) {
            VEC_PUSH(e->port.lemmas, *unit);
        } else {
            forget_theorem(&e->port, *unit);
        }
        *unit = LKPT_NONE;
    }
    shorten_trail(e, s->trail);
    e->proved_units = e->proved_units < s->trail ? e->proved_units : s->trail;
    if (e->schedule.simplified_length > s->trail) {
        e->schedule.simplified_length = s->trail;
    }
}

/* The survivors move down to where the scope began, and count as learned. */
static void pop_clauses(engine *e, const scope *s) {
    const clause_ref end = e->arena.count;
    for (clause_ref ref = s->arena; ref < end; ref = clause_after(e, ref)) {
        if (!clause_at(e, ref)->garbage) {
            unwatch_clause(e, ref);
        }
    }
    e->arena.count = s->arena;
    for (clause_ref ref = s->arena; ref < end;) {
        clause *c = clause_at(e, ref);
        const uint32_t words = CLAUSE_HEADER + c->size;
        if (c->garbage || !survives(e, theorem_of(c), c->literals, c->size, s)) {
            e->wasted -= c->garbage ? words : 0;
            forget_theorem(&e->port, theorem_of(c));
        } else {
            c->redundant = true;
            memmove(e->arena.at + e->arena.count, c, words * sizeof(uint32_t));
            watch_clause(e, e->arena.count);
            e->arena.count += words;
        }
        ref += words;
    }
}

static void pop_encodings(engine *e, const scope *s) {
    while (e->encoded.count > s->encoded) {
        e->encodings.at[VEC_POP(e->encoded)].encoded = false;
    }
    while (e->touched.count > s->touched) {
        e->encodings.at[VEC_POP(e->touched)] = (encoding){0};
    }
    drop_aliases(e, s->aliases);
}

void drop_aliases(engine *e, uint32_t count) {
    while (e->aliases.count > count) {
        const alias same = VEC_POP(e->aliases);
        forget_theorem(&e->port, same.forward);
        forget_theorem(&e->port, same.backward);
    }
}

void pop_scope(engine *e) {
    const scope s = VEC_POP(e->scopes);
    backtrack(e, 0);
    e->assumptions.count = e->assumed.count = 0;
    engine_free(e->referee);
    e->referee = NULL;
    drop_intake(e);
    drop_removals(e);
    if (!s.refuted && !survives(e, e->refutation, NULL, 0, &s)) {
        e->refutation = LKPT_NONE;
    }
    pop_units(e, &s);
    pop_clauses(e, &s);
    FOR_THEORIES(e, pop);
    drop_variables(e, s.variables);
    pop_encodings(e, &s);
    e->hypotheses_read = s.hypotheses;
    e->port.incomplete = s.incomplete;
}
