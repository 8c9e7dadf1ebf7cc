/* A sparse tableau with integer rows, and an assignment that satisfies them. It knows of no bounds.
 *
 * A row says scale·basic = Σ coefficient·column, with a positive scale and no common factor. Only a
 * column that is not basic stores its value. A row stores the total of its right side, undivided,
 * so that a pivot treats it as one more coefficient and needs no fractions.
 *
 * A row may be put to sleep when nobody cares for its basic column's value: pivots then leave it
 * alone. It stays a true equation, over columns that are awake or fell asleep later.
 */
#ifndef LKPT_THEORIES_LINEAR_TABLEAU_H
#define LKPT_THEORIES_LINEAR_TABLEAU_H

#include "linear/atoms.h"

typedef struct {
    lkpt_rational coefficient;
    uint32_t column;
    uint32_t place; /* among the column's occurrences */
} entry;

typedef struct {
    uint32_t row;
    uint32_t place; /* among the row's entries */
} occurrence;

typedef struct {
    VEC(entry) entries;
    lkpt_rational scale;
    delta_number total;
    uint32_t basic;
    bool asleep;
    bool changed; /* and so listed in the tableau's `changed` */
} row;

typedef struct {
    VEC(occurrence) occurrences; /* in rows that are awake */
    delta_number value;
    uint32_t row;      /* NO_INDEX unless it is basic */
    uint32_t in_pivot; /* its place in the pivot row, counted from 1, during a pivot */
} column;

typedef struct {
    VEC(row) rows;
    VEC(column) columns;
    index_vec changed; /* rows whose value has moved; the user empties it */
    index_vec sleepers;
    VEC(uint8_t) merged; /* by place in the pivot row */
    lkpt_rational factors[3];
    delta_number shift;
    uint64_t work; /* entries visited */
} tableau;

/* Appends a column of value 0, or a basic one that equals a sum of older ones, none asleep. */
void tableau_add_unknown(tableau *t);
void tableau_add_sum(tableau *t, const monomial *monomials, uint32_t count);
/* Removes the last column. If it is a sum it must be basic; if not, in no row. */
void tableau_remove_last(tableau *t);

/* Gives a column that is not basic a new value. */
void tableau_move(tableau *t, uint32_t c, const delta_number *value);
/* Makes the column of the row's entry basic; the one that leaves takes the given value. */
void tableau_pivot(tableau *t, uint32_t r, uint32_t place, const delta_number *value);
/* The value of any column that is awake. */
void tableau_value(const tableau *t, uint32_t c, delta_number *value);
void tableau_mark_changed(tableau *t, uint32_t r);

void tableau_sleep(tableau *t, uint32_t r);
void tableau_wake_all(tableau *t);
void tableau_free(tableau *t);

#endif
