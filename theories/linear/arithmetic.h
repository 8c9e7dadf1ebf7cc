/* The solver for linear arithmetic. It takes inequalities; axioms/ turns everything else into them.
 */
#ifndef LKPT_THEORIES_LINEAR_ARITHMETIC_H
#define LKPT_THEORIES_LINEAR_ARITHMETIC_H

#include "theory.h"

typedef struct {
    bool propagate_bounds;
    bool difference_logic;
    bool solve_equations;
} arithmetic_settings;

theory *arithmetic_new(port *p, arithmetic_settings settings);

/* The number that a term is in the model that the latest successful `complete` found. */
lkpt_term arithmetic_value(theory *t, lkpt_term term);

#endif
