/* The incremental simplex of Dutertre and de Moura. Column q of the tableau is quantity q.
 *
 * A column that is not basic lies within its bounds. A basic one that may not is in the tableau's
 * `changed` or in `violated`. Backtracking only loosens bounds, so it leaves the tableau alone.
 */
#ifndef LKPT_THEORIES_LINEAR_SIMPLEX_H
#define LKPT_THEORIES_LINEAR_SIMPLEX_H

#include "linear/bounds.h"
#include "linear/tableau.h"

typedef struct {
    uint32_t stamp; /* of the latest round of bound propagation to look at it */
    int16_t excess; /* 1 above its upper bound, -1 below its lower, else 0 */
    bool listed;    /* in `violated` */
} row_status;

typedef struct {
    bound_store *bounds;
    tableau tableau;
    tableau retired; /* while a bloated one is being replaced */
    uint64_t next_weighing;
    VEC(row_status) status;
    index_vec violated;
    uint32_t applied;    /* how much of the bounds' trail the assignment has seen */
    uint32_t propagated; /* and how much bound propagation has */
    uint32_t stamp;
    bool sleepless; /* rows had to be woken once, and are kept awake since */
    delta_number scratch;
    delta_number other;
    uint64_t pivots;
    uint64_t fresh_starts;
} simplex;

/* Restores the bounds, or deduces a conflict and returns false. */
bool simplex_check(simplex *s);
/* Likewise after the limits in force have changed, but deduces nothing. */
bool simplex_recheck(simplex *s);
/* After a successful check: deduces atoms from the rows that new bounds touch. */
void simplex_propagate(simplex *s);
/* After the store has retracted. */
void simplex_retract(simplex *s);
/* The sign of the column's value less the limit. */
int simplex_compare(simplex *s, uint32_t c, const delta_number *limit);
/* After a successful check: a value for each quantity. */
void simplex_model(simplex *s, rational_vec *values);
void simplex_keep_awake(simplex *s);
/* Drops the columns from `count` on. They have no bounds. */
void simplex_shrink(simplex *s, uint32_t count);
void simplex_free(simplex *s);

static inline bound bound_at(const simplex *s, uint32_t c, unsigned side) {
    return s->bounds->intervals.at[c].side[side];
}

/* The side of a column whose bound stops coefficient·column from rising, or else from falling. */
static inline unsigned blocking_side(const lkpt_rational *coefficient, bool rising) {
    return (lkpt_q_sign(coefficient) > 0) == rising ? UPPER : LOWER;
}

/* Whether a column that is not basic sits on that bound. */
static inline bool is_at_bound(const simplex *s, uint32_t c, unsigned side) {
    const bound b = bound_at(s, c, side);
    return b != NO_BOUND &&
           delta_compare(&s->tableau.columns.at[c].value, limit_of(&s->bounds->atoms, b)) == 0;
}

#endif
