/* Grafting the proof of a leaf's problem onto that leaf, in the kernel of the whole problem.
 *
 * The proof cites the cube as hypotheses, which this kernel does not have. So let C be the cube's
 * conjunction. A literal l of the cube is cited as the Tseitin clause C⊥ ∨ l, and each theorem that
 * rests on one gets the one further member C⊥. A chain that held still holds, as it only assumes
 * more. The proof's trees become side trees with the cube on the left.
 *
 * A renaming also renames C⊥, which is then put back. That takes a symmetry of the problem and of
 * the cube, each by itself. One that holds only of the two together cannot be grafted.
 *
 * Only the kernel's public calls are made, so nothing here has to be trusted. The file is read
 * once, and all that it made is freed before the next.
 */
#ifndef LKPT_FRONTEND_MACHINES_GRAFT_H
#define LKPT_FRONTEND_MACHINES_GRAFT_H

#include "frontend/machines/cubes.h"

/* True if the leaf is closed, or the kernel has accepted a model of the whole problem. Otherwise
 * the leaf stays open, and the tree's `error` says what is wrong with the file. */
bool graft_proof(cube_tree *tree, const cube *leaf, playback *proof, const lkpt_host *host);

#endif
