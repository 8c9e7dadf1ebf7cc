/* Conflict analysis to the first unique implication point, with recursive minimisation.
 *
 * The reasons that it resolves are the steps of the learned clause's chain. In the order that the
 * kernel needs, these are: the root's units, the reasons of literals minimised away, and those of
 * the conflict's level from earliest to latest.
 */
#include "state.h"

enum { UNSEEN, SEEN, KEPT, REMOVABLE, POISONED };
enum { MOST_DEPTH = 200 };

static inline void mark(engine *e, literal l, uint8_t how) {
    state_of(e, l)->mark = how;
    VEC_PUSH(e->marked, variable_of(l));
}

static inline void need_unit(engine *e, literal l) {
    mark(e, l, REMOVABLE);
    VEC_PUSH(e->unit_steps, e->units.at[variable_of(l)]);
}

static uint32_t glue_of(engine *e, const clause *c) {
    const uint32_t stamp = ++e->level_stamp;
    uint32_t glue = 0;
    for (uint32_t i = 0; i < c->size; i++) {
        level_frame *frame = &e->levels.at[state_of(e, c->literals[i])->level];
        glue += frame->stamp != stamp;
        frame->stamp = stamp;
    }
    return glue - 1;
}

static inline void reward(engine *e, clause *c) {
    if (c->redundant && !c->garbage && c->glue > CORE_GLUE) {
        const uint32_t glue = glue_of(e, c);
        c->glue = (uint8_t)(glue < c->glue ? glue : c->glue);
        c->used = c->glue <= USEFUL_GLUE ? 2 : 1;
    }
}

/* Returns how many of the clause's literals are new and of the conflict's level. */
static inline uint32_t resolve_with(engine *e, clause_ref ref) {
    clause *c = clause_at(e, ref);
    VEC_PUSH(e->candidates, theorem_of(c));
    reward(e, c);
    const uint32_t level = current_level(e);
    uint32_t open = 0;
    for (uint32_t i = 0; i < c->size; i++) {
        const literal l = c->literals[i];
        const variable_state *state = state_of(e, l);
        if (state->mark != UNSEEN) {
            continue;
        }
        if (state->level == 0) {
            need_unit(e, l);
            continue;
        }
        mark(e, l, SEEN);
        if (state->level == level) {
            open++;
            continue;
        }
        VEC_PUSH(e->learned, l);
        level_frame *frame = &e->levels.at[state->level];
        if (frame->seen_count++ == 0) {
            VEC_PUSH(e->marked_levels, state->level);
            frame->earliest_seen = state->position;
        } else if (state->position < frame->earliest_seen) {
            frame->earliest_seen = state->position;
        }
    }
    return open;
}

/* A literal of the conflict's level that has no reason stays in the clause. Besides the decision,
 * `mcsat` has such literals, and some of lower levels among them on the trail. */
void find_implication_point(engine *e, clause_ref conflict) {
    e->learned.count = e->steps.count = e->unit_steps.count = e->candidates.count = 0;
    VEC_PUSH(e->learned, NO_LITERAL);
    const literal *at = e->trail.at + e->trail.count;
    const uint32_t level = current_level(e);
    for (uint32_t open = resolve_with(e, conflict); open > 0;) {
        do {
            at--;
        } while (state_of(e, *at)->mark != SEEN || state_of(e, *at)->level != level);
        const bool first = e->learned.at[0] == NO_LITERAL;
        const clause_ref reason = --open == 0 && first ? NO_CLAUSE : reason_of(e, *at);
        if (reason) {
            open += resolve_with(e, reason);
        } else if (first) {
            e->learned.at[0] = opposite(*at);
        } else {
            VEC_PUSH(e->learned, opposite(*at));
        }
    }
}

static bool is_implied(engine *e, literal l, unsigned depth);

/* Whether all the rest of l's reason is implied; if so, that reason becomes a step. A literal can
 * only follow from the clause if one of the clause's precedes it on its level. */
static bool reason_is_implied(engine *e, literal l, unsigned depth) {
    const variable_state *state = state_of(e, l);
    const level_frame *frame = &e->levels.at[state->level];
    if (state->reason == NO_CLAUSE || state->reason == UNEXPLAINED || frame->seen_count == 0 ||
        state->position <= frame->earliest_seen || depth > MOST_DEPTH) {
        return false;
    }
    const clause *c = clause_at(e, state->reason);
    for (uint32_t i = 0; i < c->size; i++) {
        const literal other = c->literals[i];
        const uint8_t known = state_of(e, other)->mark;
        if (known != KEPT && known != REMOVABLE && other != opposite(l) &&
            (known == POISONED || !is_implied(e, other, depth + 1))) {
            return false;
        }
    }
    VEC_PUSH(e->steps, theorem_of(c));
    return true;
}

/* Whether the false literal l, whose fate is still open, is false once the learned clause is. One
 * of the clause's own is settled first, so that each step follows those that it needs. */
static bool is_implied(engine *e, literal l, unsigned depth) {
    variable_state *state = state_of(e, l);
    if (state->mark == SEEN) {
        state->mark = reason_is_implied(e, l, depth) ? REMOVABLE : KEPT;
    } else if (state->level == 0) {
        need_unit(e, l);
    } else {
        mark(e, l, reason_is_implied(e, l, depth) ? REMOVABLE : POISONED);
    }
    return state->mark != POISONED;
}

static void minimise(engine *e) {
    uint32_t kept = 1;
    for (uint32_t i = 1; i < e->learned.count; i++) {
        const literal l = e->learned.at[i];
        if (state_of(e, l)->mark == SEEN) {
            is_implied(e, l, 0);
        }
        if (state_of(e, l)->mark == KEPT) {
            e->learned.at[kept++] = l;
        }
    }
    e->learned.count = kept;
}

lkpt_theorem prove_learned(engine *e) {
    begin_proof(&e->port);
    const uint32_t units = e->unit_steps.count;
    VEC_RESERVE(e->steps, (size_t)units + e->steps.count + e->candidates.count);
    if (units > 0) {
        memmove(e->steps.at + units, e->steps.at, e->steps.count * sizeof *e->steps.at);
        memcpy(e->steps.at, e->unit_steps.at, units * sizeof *e->steps.at);
        e->steps.count += units;
    }
    while (e->candidates.count > 0) {
        e->steps.at[e->steps.count++] = VEC_POP(e->candidates);
    }
    const lkpt_theorem t = prove_literals(e, &e->learned);
    end_proof(&e->port);
    return t;
}

static void clear_marks(engine *e) {
    while (e->marked.count > 0) {
        e->port.states.at[VEC_POP(e->marked)].mark = UNSEEN;
    }
    while (e->marked_levels.count > 0) {
        e->levels.at[VEC_POP(e->marked_levels)].seen_count = 0;
    }
}

uint32_t finish_analysis(engine *e) {
    const uint32_t glue = e->marked_levels.count;
    order_bump(e, &e->marked);
    if (e->settings.minimise) {
        minimise(e);
    }
    clear_marks(e);
    return glue;
}

void rate_clause(clause *c, uint32_t glue) {
    c->glue = (uint8_t)(glue < MOST_GLUE ? glue : MOST_GLUE);
    c->used = glue <= USEFUL_GLUE ? 2 : 1;
}

/* A theory's conflict may lie wholly below the current level. */
uint32_t level_of_conflict(const engine *e, const clause *c) {
    uint32_t level = 0;
    for (uint32_t i = 0; i < c->size; i++) {
        const uint32_t own = state_of(e, c->literals[i])->level;
        level = own > level ? own : level;
    }
    return level;
}

void learn_from(engine *e, clause_ref conflict) {
    e->count.conflicts++;
    backtrack(e, level_of_conflict(e, clause_at(e, conflict)));
    if (current_level(e) == 0) {
        refute(e, conflict);
        return;
    }
    find_implication_point(e, conflict);
    const uint32_t glue = finish_analysis(e);
    const lkpt_theorem t = prove_learned(e);
    schedule_conflict(e, glue);
    const clause_ref ref = e->arena.count;
    add_clause(e, &e->learned, t, true);
    if (e->learned.count > 1) {
        rate_clause(clause_at(e, ref), glue);
    }
}
