/* The open leaves of a tree of cuts, from left to right, and the problem that each stands for.
 *
 * A leaf's cube is the literals that it assumes beyond the question. Its problem is the whole one,
 * with one more hypothesis for each of them. `split` and `join` both take that from here.
 */
#ifndef LKPT_FRONTEND_MACHINES_CUBES_H
#define LKPT_FRONTEND_MACHINES_CUBES_H

#include "frontend/digest.h"
#include "frontend/machines/playback.h"
#include "frontend/readers/readers.h"
#include "support/vector.h"

typedef struct {
    lkpt_goal goal;
    size_t start; /* of its cube, in `literals` and in `hypotheses` */
    size_t size;
} cube;

typedef struct {
    lkpt_kernel *k;
    const lkpt_sequent *question;
    reader_format format;
    message *error;
    problem_digest *digest;
    /* Where the cuts start: the root, or a side tree with the goals negated on the left, since
     * developing them could take exponential time. */
    lkpt_goal trunk;
    size_t place; /* how many of the problem's hypotheses come before a cube's */
    VECTOR(cube) leaves;
    VECTOR(lkpt_formula) literals;
    VECTOR(lkpt_formula) hypotheses; /* cubes_hypothesis of each */
} cube_tree;

/* The question is in force. Each function here that fails leaves the cause in `error`. Call
 * cubes_free afterwards in any case. */
bool cubes_start(cube_tree *t, lkpt_kernel *k, const lkpt_sequent *question, reader_format format,
                 message *error);
void cubes_free(cube_tree *t);

/* Two ways to get the trunk: new, or with all that stands on it from a stored tree. */
bool cubes_plant(cube_tree *t);
bool cubes_replay(cube_tree *t, playback *stored);
/* Lists the open leaves. */
bool cubes_gather(cube_tree *t);

/* The literal as the format's reader asserts it. */
static inline lkpt_formula cubes_hypothesis(const cube_tree *t, lkpt_formula literal) {
    return t->format == READER_DIMACS ? lkpt_delay(t->k, literal) : literal;
}
/* Of the problem with these hypotheses in a cube's place. */
bool cubes_digest(cube_tree *t, const lkpt_formula *hypotheses, size_t count, uint64_t *digest);
/* Closes the root, once the trunk is closed. */
bool cubes_conclude(cube_tree *t);

#endif
