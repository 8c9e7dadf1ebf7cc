/* Three-valued evaluation of formulas: a conjunction is worth the least of its arguments, and a
 * disjunction the greatest, whatever their polarities. The caller says what the rest is worth.
 *
 * Between two resets a shared subformula is taken apart once. The depth is not limited.
 */
#ifndef LKPT_COMMON_TRUTH_H
#define LKPT_COMMON_TRUTH_H

#include "common/leaves.h"

typedef enum {
    TRUTH_FALSE = -1,
    TRUTH_OPEN,
    TRUTH_TRUE,
    TRUTH_BY_PARTS /* from a basis alone: the compound is worth what its arguments make it */
} truth;

/* The value of A as an argument of `parent`, which is LKPT_NONE for the formula asked about. */
typedef truth truth_basis(void *context, lkpt_formula parent, lkpt_formula a);

typedef struct {
    lkpt_formula formula;
    size_t next;  /* argument */
    truth so_far; /* over the arguments before it */
} truth_frame;

typedef struct {
    uint64_t round; /* in which the value was found */
    truth value;
} truth_memory;

/* Set the first three fields, and zero the rest. */
typedef struct {
    lkpt_kernel *k;
    truth_basis *basis;
    void *context;
    uint64_t resets;
    VEC(truth_frame) stack;
    VEC(truth_memory) known; /* by slot_of */
} evaluator;

truth truth_of(evaluator *e, lkpt_formula parent, lkpt_formula a);
/* The first argument of A that has the value, or A's arity if none has. */
size_t truth_find_argument(evaluator *e, lkpt_formula a, truth value);
/* Call it whenever the basis changes its mind. */
void truth_reset(evaluator *e);
void truth_free(evaluator *e);

#endif
