/* Conflict analysis to the first unique implication point.
 *
 * The reasons that it resolves are the steps of the learned clause's chain. In the order that the
 * kernel needs, these are: the root's units, the reasons of literals minimised away, and those of
 * the conflict's level from earliest to latest.
 */
#include "analysis.h"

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

static void unmark_from(engine *e, uint32_t first) {
    while (e->marked.count > first) {
        e->port.states.at[VEC_POP(e->marked)].mark = UNSEEN;
    }
}

/* Marks the reasons of the learned literals too, unless they are far more than the analysis met. */
static void mark_reasons(engine *e) {
    enum { MOST_TIMES_AS_MANY = 10 };
    const size_t most = (size_t)MOST_TIMES_AS_MANY * e->marked.count;
    for (uint32_t i = 1; i < e->learned.count && e->marked.count < most; i++) {
        const clause_ref reason = state_of(e, e->learned.at[i])->reason;
        const clause *c =
            reason == NO_CLAUSE || reason == UNEXPLAINED ? NULL : clause_at(e, reason);
        for (uint32_t j = 0; c && j < c->size; j++) {
            const variable_state *state = state_of(e, c->literals[j]);
            if (state->mark == UNSEEN && state->level > 0) {
                mark(e, c->literals[j], SEEN);
            }
        }
    }
}

uint32_t finish_analysis(engine *e) {
    const uint32_t glue = e->marked_levels.count;
    const uint32_t analysed = e->marked.count;
    /* A clause over implication points would hide the atoms that a theory's conflicts are about. */
    if (e->settings.minimise && e->settings.shrink && !e->modulo_theories) {
        shrink(e);
    } else if (e->settings.minimise) {
        minimise(e);
    }
    unmark_from(e, analysed);
    if (e->settings.bump_reasons) {
        mark_reasons(e);
    }
    order_bump(e, &e->marked);
    unmark_from(e, 0);
    while (e->marked_levels.count > 0) {
        e->levels.at[VEC_POP(e->marked_levels)].seen_count = 0;
    }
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
