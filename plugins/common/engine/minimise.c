/* Recursive minimisation: a literal leaves the learned clause if the others imply it. */
#include "analysis.h"

enum { MOST_DEPTH = 200 };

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
bool is_implied(engine *e, literal l, unsigned depth) {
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

void minimise(engine *e) {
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
