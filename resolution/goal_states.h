/* The sequent at each goal of a history. The journal does not say what a goal is, so that is worked
 * out from the goal below. */
#ifndef LKPT_RESOLUTION_GOAL_STATES_H
#define LKPT_RESOLUTION_GOAL_STATES_H

#include "resolution/converter.h"

struct goal_state {
    bool known;
    uint32_t right;
    lkpt_formula focus;
    lkpt_formula stored; /* what its rule added to Γ */
};

const goal_state *state_of(converter *c, uint32_t goal);
/* Of Δ, or LKPT_NONE. */
lkpt_formula head_of(const converter *c, const goal_state *s);
/* Whether A is in Γ by the question or by a rule. state_of must have seen the goal. */
bool is_local_formula(converter *c, uint32_t goal, lkpt_formula a);

/* The member that a cut brings to its premise i. */
static inline lkpt_formula cut_member(lkpt_formula a, size_t i) {
    return i == 0 ? lkpt_not(a) : a;
}

#endif
