/* The outline: a copy of the kernel's trees that is told of each move, and forgets nothing when the
 * kernel prunes. It gives goals their numbers, and proofs their size.
 *
 * Nodes are only ever added, and a node's premises are neighbours. It knows no rule: all that it
 * holds was read from the kernel. A call that fails has run out of memory, or of `most` nodes.
 */
#ifndef LKPT_TEACH_OUTLINE_H
#define LKPT_TEACH_OUTLINE_H

#include "support/vector.h"

#include <lkpt/goals.h>

typedef VECTOR(lkpt_formula) formula_vector;
typedef VECTOR(uint32_t) number_vector;

/* Of a list that premises share with their conclusion. Cell 0 is the empty list. */
typedef struct {
    lkpt_formula formula;
    uint32_t rest;
    uint32_t length;
} list_cell;

/* When a rule was applied. */
typedef struct {
    uint32_t move;
    uint32_t traced;
} outline_time;

typedef struct {
    lkpt_goal handle;
    lkpt_formula formula;
    lkpt_formula focus;
    lkpt_rule rule;
    uint32_t parent;
    uint32_t first_premise;
    uint32_t premise_count;
    uint32_t lists[3]; /* by lkpt_place, in the order of lkpt_list */
    uint32_t cites;    /* a source, or 0 */
    uint32_t yields;   /* likewise */
    outline_time time;
    bool folded; /* the kernel has freed its goal */
    bool aside;  /* in a side tree, or undone */
} outline_node;

/* How a theorem was proved: by a subtree, or by a chain. Other theorems have no source. */
typedef struct {
    lkpt_theorem theorem;
    outline_node top;   /* the subtree's root as it then was; else an open leaf */
    size_t chain_size;  /* of the chain's expansion */
    uint32_t first_use; /* the sources of the chain's steps, in `uses` */
    uint32_t use_count;
    uint32_t lemma; /* its number, if it was learned by hand */
} outline_source;

/* Zero it, and set the first two fields. Entry 0 of each vector stands for none. */
typedef struct {
    lkpt_kernel *k;
    size_t most;
    outline_time now;
    VECTOR(outline_node) nodes;
    VECTOR(list_cell) cells;
    VECTOR(outline_source) sources;
    number_vector uses;
    number_vector by_goal;    /* nodes, by lkpt_index */
    number_vector by_theorem; /* sources, likewise */
    number_vector stack;
    formula_vector scratch;
} outline;

/* Starts afresh from the question's root, which becomes node 1. */
bool outline_start(outline *o);
void outline_free(outline *o);

/* Call each of these right after the kernel has accepted the call of that name. */
bool outline_open(outline *o, lkpt_goal side_root);
/* Any rule, or an undo. `lemma` is the theorem of lkpt_close_by_lemma, and otherwise LKPT_NONE. */
bool outline_move(outline *o, lkpt_goal g, lkpt_theorem lemma);
bool outline_prune(outline *o, lkpt_goal g, lkpt_theorem t);
bool outline_chain(outline *o, lkpt_theorem t, const lkpt_theorem *steps, size_t count);

/* The next node in reading order that is above `top` and not above this one; or 0. */
size_t outline_skip(const outline *o, size_t node, size_t top);
/* Appends a list of the node's sequent, in the order of lkpt_list or reversed. */
bool outline_list(const outline *o, size_t node, lkpt_place place, bool reversed,
                  formula_vector *out);
/* SIZE_MAX on failure. */
size_t outline_size(outline *o);

/* Makes the table long enough to have an entry for the handle. New entries are 0. */
bool number_vector_cover(number_vector *table, uint64_t handle);

#endif
