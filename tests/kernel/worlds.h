/* An evaluator that shares nothing with the kernel, for judging its theorems by brute force.
 *
 * A world is one interpretation of the fixture's symbols. The worlds cover every truth value of p,
 * q and r, each with many small values for the other symbols and functions. Numbers must be dyadic
 * and small, so that doubles are exact.
 */
#ifndef LKPT_TESTS_KERNEL_WORLDS_H
#define LKPT_TESTS_KERNEL_WORLDS_H

#include "tests/kernel/fixture.h"

enum { WORLDS = 128, MOST_HYPOTHESES = 64 };

/* The hypotheses, as the tester remembers asserting them: each is the disjunction of its list. */
extern term_list supposed[MOST_HYPOTHESES];
extern size_t supposed_count;

/* Call this on a new kernel. */
void reset_worlds(void);
/* A formula's value is 1 or 0. */
double value_in(size_t world, lkpt_term t);
bool any_holds(size_t world, const term_list *formulas);
/* Whether the world makes the first `count` hypotheses true. */
bool meets_hypotheses(size_t world, size_t count);
/* Whether it makes all hypotheses and all that the goal's sequent assumes true. */
bool refutes(size_t world, lkpt_goal g);
/* Offers the kernel the world as a counter-model of the question, with its points in t too. */
bool offer(size_t world, lkpt_term t);
double as_double(const lkpt_rational *q);

/* queries.c: if LKPT_TEST_QUERIES names a file, adds to it an SMT-LIB query that is unsatisfiable
 * just if the clause follows from the first `premises` hypotheses. */
void write_query(const term_list *clause, size_t premises);

#endif
