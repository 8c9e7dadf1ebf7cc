/* Symmetry breaking with a proof, after Déharbe, Fontaine, Merz and Woltzenlogel Paleo.
 *
 * If constants are interchangeable, the search may assume that terms take them as values in a fixed
 * order. A model under that assumption is a model. From a refutation, renaming removes it again.
 */
#ifndef LKPT_CDCL_SYMMETRY_H
#define LKPT_CDCL_SYMMETRY_H

#include "common/engine/engine.h"

/* As engine_solve. Only where lkpt_beyond_resolution allows. It looks for symmetry after *delay
 * conflicts, and doubles that for the next question if it finds none. */
engine_answer solve_up_to_symmetry(lkpt_run *run, engine *e, uint64_t *delay,
                                   const lkpt_formula *assumptions, size_t count,
                                   lkpt_theorem *core);

#endif
