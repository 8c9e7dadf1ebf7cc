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
    simplex *simplex;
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

    index_vec slots;   /* the unknowns in the lattice's matrices */
    index_vec slot_of; /* by quantity, counted from 1 */
    index_vec equations;
    word_vec matrix;
    word_vec basis;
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
/* Has the search decide between sum ≤ ⌊value⌋ and its negation. */
void branch_on_sum(integer_solver *z, const delta_number *value);

static inline bool is_whole(const delta_number *a) {
    return lkpt_q_is_integer(&a->real) && lkpt_q_is_zero(&a->delta);
}

/* cube.c, gomory.c and lattice.c. Each returns false if it does not apply. */
bool round_to_cube(integer_solver *z, rational_vec *values);
bool cut_row(integer_solver *z, const row *w);
bool branch_on_lattice(integer_solver *z, uint32_t fractional, bool tight);

#endif
