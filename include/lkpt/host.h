/* The host's side of a kernel: stating the problem and reading the verdict.
 *
 * Whoever holds the lkpt_host decides what is assumed, and so is trusted. Strategies and proof
 * files get the lkpt_kernel alone. Refusals are reported through the kernel, as in terms.h.
 *
 * To assert, push, pop or ask withdraws the question in force, with its trees and its model.
 */
#ifndef LKPT_HOST_H
#define LKPT_HOST_H

#include <lkpt/goals.h>

typedef struct lkpt_host lkpt_host;

/* NULL when memory runs out. Two hosts share nothing. */
LKPT_API lkpt_host *lkpt_host_new(void);
LKPT_API void lkpt_host_free(lkpt_host *host);
LKPT_API lkpt_kernel *lkpt_kernel_of(lkpt_host *host);

/* Allowed only before the first hypothesis, theorem or goal. The default is LKPT_FULL. */
LKPT_API bool lkpt_set_fragment(lkpt_host *host, lkpt_fragment fragment);

/* Declares a constant of sort `result`, or a function. The name must be new. */
LKPT_API lkpt_term lkpt_declare(lkpt_host *host, const char *name, const lkpt_sort *parameters,
                                size_t count, lkpt_sort result);
LKPT_API bool lkpt_assert(lkpt_host *host, lkpt_formula a);
/* Asserts l₁ ∨⁻ … ∨⁻ lₙ ∨⁻ ⊥⁻. The clause is not hashed, so lkpt_make gives another handle for it.
 */
LKPT_API bool lkpt_assert_clause(lkpt_host *host, const lkpt_formula *literals, size_t count);

/* A pop frees the hypotheses, symbols and terms made since its push, and all theorems of that
 * level. */
LKPT_API bool lkpt_push(lkpt_host *host);
LKPT_API bool lkpt_pop(lkpt_host *host);

/* Asks whether the sequent is provable, and returns the root of its tree. The empty sequent asks
 * whether the hypotheses are unsatisfiable. Even if refused, it withdraws the question before. */
LKPT_API lkpt_goal lkpt_ask(lkpt_host *host, const lkpt_sequent *question);

typedef enum {
    LKPT_UNKNOWN,
    LKPT_PROVED, /* the root is closed */
    LKPT_REFUTED /* lkpt_satisfy accepted a counter-model */
} lkpt_verdict;

LKPT_API lkpt_verdict lkpt_verdict_of(const lkpt_host *host);

/* The symbols, applications and divisions by zero that the accepted model gave a value, in order.
 * LKPT_NONE past the last. */
LKPT_API lkpt_term lkpt_model_point(lkpt_host *host, size_t i);

/* The journal: every accepted call that makes or frees a theorem, a goal or a model, as lines of
 * text (docs/proof-format.md). The sink gets them in pieces of any length, and returns false if it
 * fails. Starting a journal drops the one before without flushing it; a NULL sink starts none.
 * Theorems and side trees made before the start have no name in it. */
typedef bool lkpt_sink(void *context, const char *text, size_t length);
LKPT_API bool lkpt_journal_start(lkpt_host *host, lkpt_sink *sink, void *context);
/* Adds a line of the host's own. */
LKPT_API void lkpt_journal_note(lkpt_host *host, const char *line);
/* Hands the sink all that is pending. False if anything since the start was lost. */
LKPT_API bool lkpt_journal_flush(lkpt_host *host);

#endif
