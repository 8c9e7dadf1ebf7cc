/* Variables, the trail, and unit propagation with two watched literals. */
#include "state.h"

literal new_variable(engine *e, lkpt_formula a) {
    const uint32_t variable = variable_count(e);
    const size_t count = (size_t)variable + 1;
    VEC_EXTEND(e->port.values, 2 * count);
    VEC_EXTEND(e->port.formulas, 2 * count);
    VEC_EXTEND(e->watches, 2 * count);
    VEC_EXTEND(e->units, count);
    VEC_EXTEND(e->phases, count);
    VEC_EXTEND(e->traits, count);
    VEC_RESERVE(e->trail, count);
    VEC_EXTEND(e->port.states, count);
    const literal l = 2 * variable;
    e->port.formulas.at[l] = a;
    e->port.formulas.at[opposite(l)] = lkpt_not(a);
    order_add(e, variable);
    return l;
}

/* Keeps the first `count`. The others must be unassigned, and in no clause. */
void drop_variables(engine *e, uint32_t count) {
    while (variable_count(e) > count) {
        order_remove(e, variable_count(e) - 1);
        free(VEC_POP(e->watches).at);
        free(VEC_POP(e->watches).at);
        e->port.states.count--;
    }
    e->port.values.count = e->port.formulas.count = 2 * count;
    e->units.count = e->phases.count = e->traits.count = count;
}

/* It looks assigned, and so is never decided. */
void retire_variable(engine *e, uint32_t variable) {
    const literal l = 2 * variable;
    e->port.values.at[l] = e->port.values.at[opposite(l)] = 1;
    e->port.formulas.at[l] = e->port.formulas.at[opposite(l)] = LKPT_NONE;
}

void revive_variable(engine *e, uint32_t variable, lkpt_formula a) {
    const literal l = 2 * variable;
    e->port.values.at[l] = e->port.values.at[opposite(l)] = 0;
    e->port.formulas.at[l] = a;
    e->port.formulas.at[opposite(l)] = lkpt_not(a);
    order_restore(e, variable);
}

void open_level(engine *e) {
    VEC_PUSH(e->levels, (level_frame){.start = e->trail.count});
}

void shorten_trail(engine *e, uint32_t length) {
    while (e->trail.count > length) {
        const literal l = VEC_POP(e->trail);
        e->port.values.at[l] = e->port.values.at[opposite(l)] = 0;
        if (!e->probing) {
            e->phases.at[variable_of(l)].saved = (l & 1U) ? -1 : 1;
        }
        order_restore(e, variable_of(l));
    }
    e->propagated = e->propagated < length ? e->propagated : length;
    e->port.implied.count = 0;
    if (e->told > length) {
        e->told = length;
        FOR_THEORIES(e, retract, length);
    }
}

void backtrack(engine *e, uint32_t level) {
    if (level < current_level(e)) {
        shorten_trail(e, e->levels.at[level + 1].start);
        e->levels.count = level + 1;
    }
}

/* A literal of c, past the two watched, that is not false; or NULL. The search is circular and
 * resumes where it last stopped, which keeps long clauses from costing quadratic time. */
static inline literal *find_watch(const int8_t *values, clause *c) {
    literal *const middle = c->literals + c->searched;
    literal *const end = c->literals + c->size;
    literal *at = middle;
    while (at != end && values[*at] < 0) {
        at++;
    }
    if (at == end) {
        for (at = c->literals + 2; at != middle && values[*at] < 0;) {
            at++;
        }
        if (at == middle) {
            return NULL;
        }
    }
    const size_t place = (size_t)(at - c->literals);
    c->searched = (uint16_t)(place <= UINT16_MAX ? place : 2);
    return at;
}

static inline clause_ref propagate_literal(engine *e, literal falsified) {
    const int8_t *const values = e->port.values.at;
    uint32_t *const arena = e->arena.at;
    watch_vec *const list = &e->watches.at[falsified];
    const watch *next = list->at;
    const watch *const end = next ? next + list->count : NULL;
    watch *kept = list->at;
    clause_ref conflict = NO_CLAUSE;
    uint64_t ticks = 1;
    while (next != end) {
        const watch w = *kept++ = *next++;
        const int8_t blocker_value = values[w.blocker];
        if (blocker_value > 0) {
            continue;
        }
        if (w.binary) {
            if (blocker_value < 0) {
                conflict = w.clause;
                break;
            }
            assign(e, w.blocker, w.clause);
            continue;
        }
        ticks++;
        clause *c = (clause *)(arena + w.clause);
        const literal other = c->literals[0] ^ c->literals[1] ^ falsified;
        if (values[other] > 0) {
            kept[-1].blocker = other;
            continue;
        }
        literal *replacement = find_watch(values, c);
        if (replacement && values[*replacement] > 0) {
            kept[-1].blocker = *replacement;
        } else if (replacement) {
            const literal l = *replacement;
            c->literals[0] = other;
            c->literals[1] = l;
            *replacement = falsified;
            VEC_PUSH(e->watches.at[l], (watch){other, false, w.clause});
            kept--;
        } else if (w.clause == e->ignored) {
            continue;
        } else if (values[other] == 0) {
            assign(e, other, w.clause);
        } else {
            conflict = w.clause;
            break;
        }
    }
    while (next != end) {
        *kept++ = *next++;
    }
    list->count = (uint32_t)(kept - list->at);
    e->count.ticks += ticks;
    return conflict;
}

clause_ref propagate_clauses(engine *e) {
    clause_ref conflict = NO_CLAUSE;
    const uint32_t before = e->propagated;
    while (!conflict && e->propagated < e->trail.count) {
        conflict = propagate_literal(e, opposite(e->trail.at[e->propagated++]));
    }
    e->count.propagations += e->propagated - before;
    return conflict;
}
