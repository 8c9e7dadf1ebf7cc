/* Proof trees. A goal stores only what it brings to its parent's sequent; the nodes' `stored`,
 * `positive` and `occurs` describe one branch at a time, that of the goal last visited.
 *
 * A sequent assumes the formulas of Γ, and the negations of those in Δ or in focus. The invariant:
 * a goal's `uses` are assumed by it, and entail that some premise has all that it brings hold.
 */
#ifndef LKPT_KERNEL_TREE_H
#define LKPT_KERNEL_TREE_H

#include "kernel/kernel.h"

/* Δ from some formula on: one that `owner` brought, then the rest of those, then owner->rest. */
typedef struct {
    const goal *owner; /* NULL when Δ is empty */
    uint32_t at;
} cursor;

struct goal {
    goal *parent;
    uint32_t position; /* among its parent's premises */
    uint32_t depth;
    uint32_t index;
    uint32_t stamp;

    lkpt_rule rule;
    ref formula;
    ref_array uses;
    basis basis; /* of the theorem that closes it */
    ARRAY(goal *) premises;
    size_t first_open; /* all premises before this one are closed */

    ref focus;
    cursor rest;        /* what it keeps of its parent's Δ */
    size_t totals[3];   /* of its sequent's local formulas, by lkpt_place */
    uint32_t counts[3]; /* of those that it brought */
    ref brought[];      /* to Γ, to Δ and to P, in this order */
};

/* What a premise has that its conclusion has not. */
typedef struct {
    ref focus;
    ref left;
    ref right;
    ref right_arguments; /* a connective, all of whose arguments go to Δ */
    ref positive;
    bool consumes_head; /* of Δ */
} addition;

static inline const ref *brought_to(const goal *g, lkpt_place place) {
    return g->brought + (place > LKPT_LEFT ? g->counts[LKPT_LEFT] : 0) +
           (place > LKPT_RIGHT ? g->counts[LKPT_RIGHT] : 0);
}

static inline size_t brought_count(const goal *g) {
    return (size_t)g->counts[LKPT_LEFT] + g->counts[LKPT_RIGHT] + g->counts[LKPT_POSITIVE];
}

static inline cursor delta_of(const goal *g) {
    return g->counts[LKPT_RIGHT] > 0 ? (cursor){g, 0} : g->rest;
}

static inline ref head_of(cursor delta) {
    return delta.owner ? brought_to(delta.owner, LKPT_RIGHT)[delta.at] : 0;
}

static inline cursor tail_of(cursor delta) {
    return delta.at + 1 < delta.owner->counts[LKPT_RIGHT] ? (cursor){delta.owner, delta.at + 1}
                                                          : delta.owner->rest;
}

static inline bool is_closed(const goal *g) {
    return g->rule != LKPT_RULE_OPEN && g->first_open == g->premises.count;
}

static inline lkpt_goal goal_handle(const goal *g) {
    return g ? make_handle(g->index, g->stamp) : LKPT_NONE;
}

/* These two speak of the current branch. */
static inline bool in_context(const lkpt_kernel *k, ref a) {
    return node_of(k, a)->hypothesis[sign_of(a)] || node_of(k, a)->stored[sign_of(a)];
}

static inline bool is_positive(const lkpt_kernel *k, ref a) {
    return is_compound(k, a) ? kind_of(k, a) == LKPT_AND_POS || kind_of(k, a) == LKPT_OR_POS
                             : node_of(k, a)->positive[sign_of(a)];
}

/* The goal of a handle, made the end of the current branch. */
goal *visit(lkpt_kernel *k, lkpt_goal handle);
goal *plant(lkpt_kernel *k, const lkpt_sequent *sequent);
void count_in_input(lkpt_kernel *k, const goal *root, int change);
/* Sets k->assumed, for the negations of g's focus and Δ, to `value`. */
void assume_right(lkpt_kernel *k, const goal *g, uint8_t value);

/* A rule adds its premises and uses, and then concludes; if `complete` is false, all is taken back.
 */
bool add_premise(lkpt_kernel *k, goal *g, addition more);
bool conclude(lkpt_kernel *k, goal *g, lkpt_rule rule, ref formula, bool complete);
void free_premises(lkpt_kernel *k, goal *g);
void free_trees(lkpt_kernel *k);

#endif
