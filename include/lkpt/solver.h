/* A host together with the strategies that answer its questions: lkpt inside another program.
 *
 * Declare and assert through the solver's host, as in host.h, and read the model or the pruned root
 * from its kernel. Push, pop and ask through the solver, so that the strategies hear of it.
 *
 * A solver prints nothing and handles no signal. Two solvers share nothing; each is for one thread
 * at a time.
 */
#ifndef LKPT_SOLVER_H
#define LKPT_SOLVER_H

#include <lkpt/host.h>

typedef struct lkpt_solver lkpt_solver;

/* `strategies` is as for `lkpt -s`, and is found and isolated in the same way; NULL stands for
 * `cdcl`, with `mcsat` for nonlinear questions. `options` is NULL, or a list of texts as for
 * `lkpt -o` that ends with NULL. Both are copied. On failure, returns NULL and writes the cause to
 * `error`, cut short to fit `size` bytes. */
LKPT_API lkpt_solver *lkpt_solver_new(const char *strategies, const char *const *options,
                                      uint64_t seed, char *error, size_t size);
/* Frees the host too. Accepts NULL. */
LKPT_API void lkpt_solver_free(lkpt_solver *s);
LKPT_API lkpt_host *lkpt_solver_host(lkpt_solver *s);

LKPT_API bool lkpt_solver_push(lkpt_solver *s);
LKPT_API bool lkpt_solver_pop(lkpt_solver *s);

/* Asks the question, runs the strategies, and returns the kernel's verdict. NULL is the empty
 * sequent. The solver can be used again after any verdict. Strategies keep what they have learned
 * from one question to the next, but one that is stopped may start afresh. */
LKPT_API lkpt_verdict lkpt_solve(lkpt_solver *s, const lkpt_sequent *question);

/* Why the latest push or pop failed, or the latest verdict was LKPT_UNKNOWN; otherwise empty. It is
 * a text for people, and lasts until the next of these calls. */
LKPT_API const char *lkpt_solver_reason(const lkpt_solver *s);

/* From now on lkpt_solve calls `stop` often, in its own thread, and soon returns once that says
 * true. `stop` may flush the journal, and must otherwise leave the solver alone. NULL for none. */
LKPT_API void lkpt_solver_stop_when(lkpt_solver *s, bool (*stop)(void *context), void *context);

#endif
