/* From a rational solution of the simplex towards an integer one: rounding, branches and cuts.
 *
 * None of this needs a certificate of its own. A branch is a new atom that the search decides;
 * since atoms on integers are rounded, neither of its sides holds in the solution at hand. A cut is
 * proved from a branch by two Farkas lemmas.
 */
#ifndef LKPT_THEORIES_LINEAR_INTEGERS_H
#define LKPT_THEORIES_LINEAR_INTEGERS_H

#include "linear/simplex.h"

typedef VEC(int64_t) word_vec;

typedef struct {
    uint32_t subject; /* the unknown that an equation is solved for, or the sum that has a stride */
    uint32_t first;   /* among the table's unknowns and multiples */
    uint32_t count;
} short_sum;

typedef struct {
    VEC(short_sum) sums; /* the equations, and then the sums that count strides */
    index_vec unknowns;
    word_vec multiples;
    uint32_t equations;
    uint32_t fixed; /* how many quantities were, outright, when the table was filled */
    uint64_t work;
} stride_table;

typedef struct {
    simplex *simplex;
    bool solve_equations;
    stride_table strides;
    uint64_t rounds;
    uint64_t next_cube;
    uint64_t branches;
    uint64_t cuts;

    rational_vec sum; /* a linear sum under construction, by unknown */
    index_vec support;
    VEC(uint8_t) in_support;
    handle_vec terms;
    rational_vec coefficients[2];
    handle_vec members;
    lkpt_rational numbers[6];
    delta_number value;

    index_vec slots;   /* the quantities that index the columns of the matrices below */
    index_vec slot_of; /* by quantity, counted from 1 */
    index_vec equations;
    word_vec matrix;
    word_vec basis;
    VEC(double) vectors;
} integer_solver;

/* With the simplex feasible: true if `values` now holds an integer solution. If not, the search has
 * been handed a branch or a cut, or the port is marked incomplete. */
bool integers_complete(integer_solver *z, rational_vec *values);
void integers_free(integer_solver *z);

/* The sum under construction: adding a multiple of a quantity, and making its term, which resets
 * it. */
void sum_add(integer_solver *z, uint32_t q, const lkpt_rational *multiple);
lkpt_term sum_take(integer_solver *z);
void sum_clear(integer_solver *z);
/* Has the search cut on Σ multiples[i]·quantities[i], unless that is whole in the solution at hand.
 */
bool branch_on_combination(integer_solver *z, const uint32_t *quantities, const int64_t *multiples,
                           size_t count);
/* How far apart a column's bounds are; huge if one is missing. */
double width_of(const simplex *s, uint32_t c);

static inline void add_slot(integer_solver *z, uint32_t q) {
    VEC_PUSH(z->slots, q);
    z->slot_of.at[q] = z->slots.count;
}

static inline void clear_slots(integer_solver *z) {
    while (z->slots.count > 0) {
        z->slot_of.at[VEC_POP(z->slots)] = 0;
    }
}

static inline bool is_whole(const delta_number *a) {
    return lkpt_q_is_integer(&a->real) && lkpt_q_is_zero(&a->delta);
}

/* cube.c, gomory.c, lattice.c, narrow.c and strides.c. Each returns false if it does not apply. */
bool round_to_cube(integer_solver *z, rational_vec *values);
bool cut_row(integer_solver *z, const row *w);
bool branch_on_lattice(integer_solver *z, uint32_t fractional);
bool branch_where_narrow(integer_solver *z, const row *fractional);
bool branch_on_stride(integer_solver *z);
void forget_strides(integer_solver *z); /* as a pop takes quantities away */

#endif
