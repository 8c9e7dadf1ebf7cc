/* What to decide next: the variable most active in recent conflicts, with the sign it last had.
 *
 * Every variable without a value is in the heap, which has the most active at its top.
 */
#ifndef LKPT_MEMO_ACTIVITY_H
#define LKPT_MEMO_ACTIVITY_H

#include "common/branch.h"

typedef struct {
    lkpt_formula phase; /* the variable, or its negation */
    double score;
    uint64_t bumped; /* in which conflict, from 1 */
    uint32_t place;  /* in the heap, from 1; 0 if it is not there */
} activity_variable;

typedef struct {
    activity_variable *variables; /* by lkpt_index */
    size_t variable_count;
    uint32_t *heap; /* of indices, from place 1 */
    uint32_t heap_size;
    double increment;
    uint64_t conflict;
} activity;

/* Starts a zeroed `activity` with the variables that the branch has now. */
void activity_start(activity *a, const branch *b);
void activity_free(activity *a);

/* LKPT_NONE if all have a value. */
lkpt_formula activity_next(activity *a, const branch *b);
/* Δ is losing l. */
void activity_release(activity *a, lkpt_formula l);
/* l has a part in this conflict. */
void activity_bump(activity *a, lkpt_formula l);
/* The conflict is over, and counts for less than the next will. */
void activity_decay(activity *a);

#endif
