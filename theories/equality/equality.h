/* The solver for equality and uninterpreted functions, and for their combination with arithmetic.
 */
#ifndef LKPT_THEORIES_EQUALITY_EQUALITY_H
#define LKPT_THEORIES_EQUALITY_EQUALITY_H

#include "theory.h"

/* `arithmetic` must come before it among the search's solvers. With `learn`, it offers transitivity
 * and congruence lemmas over new atoms, if the fragment allows those. */
theory *equality_new(port *p, theory *arithmetic, bool learn);

#endif
