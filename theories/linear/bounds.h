/* The bounds in force, and the Farkas sums behind what was implied from them. Both backtrack. */
#ifndef LKPT_THEORIES_LINEAR_BOUNDS_H
#define LKPT_THEORIES_LINEAR_BOUNDS_H

#include "linear/atoms.h"

#include <math.h>

typedef struct {
    bound side[2];   /* the tightest, or NO_BOUND */
    double rough[2]; /* their limits in floating point, or infinities */
} interval;

static const interval WHOLE_LINE = {{NO_BOUND, NO_BOUND}, {INFINITY, -INFINITY}};

typedef struct {
    bound bound;
    bound replaced;
    double replaced_rough;
} tightening;

typedef struct {
    uint32_t first;       /* of its summands, which end where the next one's begin */
    uint32_t tightenings; /* how many were in force when it was found */
} deduction;

typedef struct {
    theory *theory; /* in whose name literals are implied */
    atom_table atoms;
    VEC(interval) intervals; /* by quantity */
    VEC(tightening) trail;
    index_vec positions; /* of the trail's entries, on the search's trail */
    VEC(summand) summands;
    VEC(deduction) deductions;
} bound_store;

/* Ignores a bound that adds nothing. */
void bounds_assume(bound_store *b, literal l);
void bounds_retract(bound_store *b, uint32_t length);

/* To imply l, or a conflict with NO_LITERAL: call this, then bounds_because for each bound of a sum
 * that is absurd. For an implication, the sum includes l's negation. */
void bounds_deduce(bound_store *b, literal l);
void bounds_because(bound_store *b, bound reason, const lkpt_rational *multiple);
lkpt_theorem bounds_explain(bound_store *b, uint32_t token, literal_vec *clause);
void bounds_free(bound_store *b);

/* The ranks of q's unassigned atoms are from *first up to, and not including, *end. */
static inline void open_ranks(const bound_store *b, uint32_t q, uint32_t *first, uint32_t *end) {
    const interval *i = &b->intervals.at[q];
    *first = i->side[LOWER] == NO_BOUND ? 0 : atom_of(&b->atoms, i->side[LOWER])->rank + 1;
    *end = i->side[UPPER] == NO_BOUND ? b->atoms.quantities.at[q].atoms.count
                                      : atom_of(&b->atoms, i->side[UPPER])->rank;
}

#endif
