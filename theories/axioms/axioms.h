/* The solver that only states lemmas: it gives arithmetic equations, `distinct`, ite, floor, div
 * and mod their meaning in terms of inequalities and equations. */
#ifndef LKPT_THEORIES_AXIOMS_AXIOMS_H
#define LKPT_THEORIES_AXIOMS_AXIOMS_H

#include "theory.h"

/* Without `arithmetic_ite`, it leaves an ite of numbers to the solver of ite/. */
theory *axioms_new(port *p, bool arithmetic_ite);

/* The theorem has one or two members, and ends in an arithmetic equation. That is only ever wanted
 * true, so it needs no variable: states the lemmas with each of its two inequalities in its place.
 */
void state_as_bounds(port *p, lkpt_theorem t, size_t size);

/* States that a `distinct` is the conjunction of its disequations. */
void expand_distinct(port *p, lkpt_formula a);

#endif
