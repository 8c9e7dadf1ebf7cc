/* The clause arena. Clauses lie in the order of their birth, so a scope's own are a suffix. */
#include "state.h"

clause_ref store_clause(engine *e, const literal_vec *literals, lkpt_theorem t, bool redundant) {
    const clause_ref ref = e->arena.count;
    VEC_RESERVE(e->arena, (size_t)ref + CLAUSE_HEADER + literals->count);
    e->arena.count += CLAUSE_HEADER + literals->count;
    clause *c = clause_at(e, ref);
    *c = (clause){.size = literals->count, .searched = 2, .redundant = redundant, .used = 1};
    c->glue = (uint8_t)(literals->count < MOST_GLUE ? literals->count : MOST_GLUE);
    memcpy(c->theorem, &t, sizeof t);
    for (uint32_t i = 0; i < literals->count; i++) {
        c->literals[i] = literals->at[i];
    }
    return ref;
}

void watch_clause(engine *e, clause_ref ref) {
    const clause *c = clause_at(e, ref);
    VEC_PUSH(e->watches.at[c->literals[0]], (watch){c->literals[1], c->size == 2, ref});
    VEC_PUSH(e->watches.at[c->literals[1]], (watch){c->literals[0], c->size == 2, ref});
}

/* Its watches stay until the next collection. */
void discard_clause(engine *e, clause *c) {
    c->garbage = true;
    e->wasted += CLAUSE_HEADER + c->size;
}

void unwatch_clause(engine *e, clause_ref ref) {
    for (int side = 0; side < 2; side++) {
        watch_vec *list = &e->watches.at[clause_at(e, ref)->literals[side]];
        uint32_t i = list->count - 1;
        while (list->at[i].clause != ref) {
            i--;
        }
        list->at[i] = VEC_POP(*list);
    }
}

/* A literal is the better watch the longer it will stay unfalsified. */
static uint32_t watch_merit(const engine *e, literal l) {
    return value_of(&e->port, l) < 0 ? state_of(e, l)->position : UINT32_MAX;
}

void watch_best(engine *e, clause_ref ref) {
    clause *c = clause_at(e, ref);
    for (uint32_t place = 0; place < 2; place++) {
        uint32_t best = place;
        for (uint32_t i = place + 1; i < c->size; i++) {
            best = watch_merit(e, c->literals[i]) > watch_merit(e, c->literals[best]) ? i : best;
        }
        const literal l = c->literals[best];
        c->literals[best] = c->literals[place];
        c->literals[place] = l;
    }
    watch_clause(e, ref);
}

static clause_ref add_short_clause(engine *e, const literal_vec *literals, lkpt_theorem t) {
    backtrack(e, 0);
    if (literals->count == 0 || value_of(&e->port, literals->at[0]) < 0) {
        const clause_ref conflict = store_clause(e, literals, t, true);
        discard_clause(e, clause_at(e, conflict));
        return conflict;
    }
    if (value_of(&e->port, literals->at[0]) > 0) {
        forget_theorem(&e->port, t);
    } else {
        assign(e, literals->at[0], NO_CLAUSE);
        e->units.at[variable_of(literals->at[0])] = t;
    }
    return NO_CLAUSE;
}

clause_ref add_clause(engine *e, const literal_vec *literals, lkpt_theorem t, bool redundant) {
    for (uint32_t i = 0; e->eliminated > 0 && i < literals->count; i++) {
        if (is_eliminated(e, literals->at[i])) {
            restore_variable(e, variable_of(literals->at[i]));
        }
    }
    if (literals->count < 2) {
        return add_short_clause(e, literals, t);
    }
    const clause_ref ref = store_clause(e, literals, t, redundant);
    watch_best(e, ref);
    const literal first = clause_at(e, ref)->literals[0];
    const literal second = clause_at(e, ref)->literals[1];
    if (value_of(&e->port, second) >= 0 || value_of(&e->port, first) > 0) {
        return NO_CLAUSE;
    }
    backtrack(e, state_of(e, second)->level);
    if (value_of(&e->port, first) < 0) {
        return ref;
    }
    assign(e, first, ref);
    return NO_CLAUSE;
}

static void flag_reasons(engine *e) {
    for (uint32_t i = 0; i < e->trail.count; i++) {
        const clause_ref reason = state_of(e, e->trail.at[i])->reason;
        if (reason != NO_CLAUSE && reason != UNEXPLAINED) {
            clause_at(e, reason)->reason = true;
        }
    }
}

static void move_clause(engine *e, clause_ref from, clause_ref to) {
    clause *c = clause_at(e, from);
    for (uint32_t i = 0; c->reason && i < c->size; i++) {
        if (value_of(&e->port, c->literals[i]) > 0) {
            state_of(e, c->literals[i])->reason = to;
        }
    }
    c->reason = false;
    e->wasted += c->garbage ? CLAUSE_HEADER + c->size : 0;
    memmove(e->arena.at + to, c, (CLAUSE_HEADER + c->size) * sizeof(uint32_t));
}

/* Binary clauses come first in each list, as they are the cheapest to propagate. */
static void watch_all(engine *e) {
    for (uint32_t l = 0; l < e->watches.count; l++) {
        e->watches.at[l].count = 0;
    }
    for (int binary = 1; binary >= 0; binary--) {
        for (clause_ref c = FIRST_CLAUSE; c < e->arena.count; c = clause_after(e, c)) {
            if (!clause_at(e, c)->garbage && (clause_at(e, c)->size == 2) == binary) {
                watch_clause(e, c);
            }
        }
    }
}

void collect_garbage(engine *e) {
    flag_reasons(e);
    e->wasted = 0;
    clause_ref to = FIRST_CLAUSE;
    uint32_t next_scope = 0;
    for (clause_ref from = FIRST_CLAUSE;;) {
        while (next_scope < e->scopes.count && e->scopes.at[next_scope].arena == from) {
            e->scopes.at[next_scope++].arena = to;
        }
        if (from == e->arena.count) {
            break;
        }
        const clause *c = clause_at(e, from);
        const uint32_t words = CLAUSE_HEADER + c->size;
        if (c->garbage && !c->reason) {
            forget_theorem(&e->port, theorem_of(c));
        } else {
            move_clause(e, from, to);
            to += words;
        }
        from += words;
    }
    e->arena.count = to;
    watch_all(e);
}
