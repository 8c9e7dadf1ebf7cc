/* The meaning of the operators that the input languages share, as terms of the kernel.
 *
 * A translation depends on the operator and on the number and sorts of its arguments, never on what
 * they are. Shared arguments stay shared.
 */
#ifndef LKPT_FRONTEND_READERS_TRANSLATE_H
#define LKPT_FRONTEND_READERS_TRANSLATE_H

#include <lkpt/terms.h>

typedef enum {
    OP_NONE,
    OP_NOT,
    /* With no argument, these four are their units. */
    OP_AND_POS,
    OP_OR_NEG,
    OP_AND_NEG,
    OP_OR_POS,
    OP_IMPLIES, /* groups to the right */
    OP_XOR,
    OP_DISTINCT,
    OP_ITE,
    /* These five chain: a < b < c. On formulas, OP_EQ is equivalence. */
    OP_EQ,
    OP_LE,
    OP_LT,
    OP_GE,
    OP_GT,
    /* These group to the left. */
    OP_ADD,
    OP_SUB,
    OP_MUL,
    OP_DIV,
    OP_IDIV,
    OP_MOD,
    OP_ABS,
    OP_FLOOR,
    OP_TO_REAL,
    OP_IS_INT,
    OP_DIVISIBLE, /* the divisor comes first */
    OP_APPLY      /* the function comes first */
} operation;

/* The caller has checked the number of arguments, and `args` may be overwritten. LKPT_NONE if the
 * kernel refuses. */
lkpt_term translate(lkpt_kernel *k, operation op, lkpt_term *args, size_t count);

#endif
