/* The solver that only states lemmas: it gives arithmetic equations, `distinct`, ite, floor, div
 * and mod their meaning in terms of inequalities and equations. */
#ifndef LKPT_THEORIES_AXIOMS_AXIOMS_H
#define LKPT_THEORIES_AXIOMS_AXIOMS_H

#include "theory.h"

theory *axioms_new(port *p);

/* States that a `distinct` is the conjunction of its disequations. */
void expand_distinct(port *p, lkpt_formula a);

#endif
