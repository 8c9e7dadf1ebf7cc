/* The marks that one conflict's analysis leaves on variables. */
#ifndef LKPT_COMMON_ENGINE_ANALYSIS_H
#define LKPT_COMMON_ENGINE_ANALYSIS_H

#include "state.h"

enum {
    UNSEEN,
    SEEN,      /* on the conflict's level; or in the clause, its fate still open */
    KEPT,      /* in the clause */
    REMOVABLE, /* e->steps or a unit makes it false, once the clause is */
    POISONED   /* it does not follow from the clause */
};

static inline void mark(engine *e, literal l, uint8_t how) {
    state_of(e, l)->mark = how;
    VEC_PUSH(e->marked, variable_of(l));
}

static inline void need_unit(engine *e, literal l) {
    mark(e, l, REMOVABLE);
    VEC_PUSH(e->unit_steps, e->units.at[variable_of(l)]);
}

/* minimise.c */
bool is_implied(engine *e, literal l, unsigned depth);
void minimise(engine *e);

/* shrink.c. It minimises too. */
void shrink(engine *e);

#endif
