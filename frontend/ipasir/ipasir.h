/* IPASIR, the common interface of incremental SAT solvers, as lkpt implements it.
 *
 * A literal is a number other than 0 and INT32_MIN, negative for a negated variable, as in DIMACS.
 * Two solvers share nothing; each is for one thread at a time. A callback must not call its solver.
 *
 * The interface has no way to report an error. After a bad literal, or if memory runs out while the
 * problem is stated, the cause goes to standard error and ipasir_solve returns 0 from then on.
 */
#ifndef LKPT_IPASIR_H
#define LKPT_IPASIR_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/* "lkpt-" and the version. */
const char *ipasir_signature(void);

/* A solver with no clause. NULL, with the cause on standard error, if there can be none. */
void *ipasir_init(void);
void ipasir_release(void *solver);

/* Appends a literal to the clause being written; 0 ends that clause and adds it for good. */
void ipasir_add(void *solver, int32_t literal);
/* Makes the literal true for the next ipasir_solve alone. */
void ipasir_assume(void *solver, int32_t literal);

/* 10 if the kernel has accepted a model of the clauses and the assumptions, 20 if it has accepted a
 * proof that there is none, and otherwise 0. */
int ipasir_solve(void *solver);

/* The next two read the latest answer, which lasts until a literal is added or assumed. Without the
 * answer that they need, they return 0. */

/* After 10: whichever of `literal` and its negation is true. An unused variable is false. */
int32_t ipasir_val(void *solver, int32_t literal);
/* After 20: 1 if the proof needs this assumption, and otherwise 0. */
int ipasir_failed(void *solver, int32_t literal);

/* ipasir_solve calls `terminate` often, and returns soon after it gives other than 0. NULL for
 * none. */
void ipasir_set_terminate(void *solver, void *data, int (*terminate)(void *data));

/* ipasir_solve hands `learn` each clause of at most `max_length` literals that the kernel has
 * derived from the added clauses, ended by 0, in memory that is then used again. NULL for none. To
 * set the first one after a search makes the solver forget what it has learned. */
void ipasir_set_learn(void *solver, void *data, int max_length,
                      void (*learn)(void *data, int32_t *clause));

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
