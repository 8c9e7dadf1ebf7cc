/* The paper's decision procedure: is a set of literals consistent in the theory?
 *
 * It is complete for every theory, and looks at no hypothesis. Each "no" comes with a pure theorem,
 * as Init₁ and Init₂ want it, so it serves in every fragment. What it learns speeds up later calls,
 * most of all those that start with the same literals. It must not be used across a pop.
 */
#ifndef LKPT_COMMON_ORACLE_H
#define LKPT_COMMON_ORACLE_H

#include <lkpt/plugin.h>

/* The logics that the oracle decides. */
#define ORACLE_LOGICS (LKPT_LOGIC_REALS | LKPT_LOGIC_INTEGERS | LKPT_LOGIC_FUNCTIONS)

typedef struct oracle oracle;

typedef enum {
    ORACLE_UNKNOWN, /* interrupted, or failed after telling lkpt_give_up why */
    ORACLE_CONSISTENT,
    ORACLE_INCONSISTENT
} oracle_answer;

/* NULL when memory runs out. */
oracle *oracle_new(lkpt_run *run);
void oracle_free(oracle *o);

/* If the literals are inconsistent, *conflict is a theorem whose members negate some of them. It is
 * the caller's to forget. */
oracle_answer oracle_check(oracle *o, const lkpt_formula *literals, size_t count,
                           lkpt_theorem *conflict);

/* After ORACLE_CONSISTENT: a model of the literals, for lkpt_satisfy. It lasts until the next call.
 * NULL when memory runs out. */
const lkpt_assignment *oracle_model(oracle *o, size_t *count);

#endif
