/* What every strategy on the goal door does with a tree: visit its open leaves from left to right,
 * read their sequents, and fold closed subtrees away so that memory follows the open branch.
 *
 * A search runs inside `attempt`. When memory or time runs out, or the kernel refuses a move, it is
 * abandoned on the spot, and the tree stays as it is. So the search tests for none of these, and
 * keeps all its memory in a structure that the caller of `attempt` frees.
 */
#ifndef LKPT_COMMON_LEAVES_H
#define LKPT_COMMON_LEAVES_H

#include "common/oracle.h"
#include "vec.h"

typedef VEC(lkpt_formula) formula_list;

void attempt(lkpt_run *run, void (*search)(void *context), void *context);
/* Ends the attempt. Unless it was interrupted, tell lkpt_give_up why first. */
_Noreturn void abandon(void);

/* Takes the result of a kernel call that should be accepted. */
static inline void must(lkpt_kernel *k, bool accepted) {
    if (!accepted) {
        escape_with(lkpt_reason(k));
    }
}

static inline void abandon_if_interrupted(lkpt_run *run) {
    if (lkpt_interrupted(run)) {
        abandon();
    }
}

/* Formulas and theorems. */

static inline bool is_literal(lkpt_kernel *k, lkpt_formula a) {
    return !lkpt_is_connective(lkpt_kind_of(k, a));
}

/* Whether the main connective is ∧⁺ or ∨⁺, or one of their units. */
static inline bool is_positive_compound(lkpt_kernel *k, lkpt_formula a) {
    const lkpt_kind kind = lkpt_kind_of(k, a);
    return kind == LKPT_AND_POS || kind == LKPT_OR_POS;
}

/* Whether the main connective is ∧⁺ or ∧⁻, or one of their units. */
static inline bool is_conjunction(lkpt_kernel *k, lkpt_formula a) {
    const lkpt_kind kind = lkpt_kind_of(k, a);
    return kind == LKPT_AND_POS || kind == LKPT_AND_NEG;
}

static inline bool is_false_neg(lkpt_kernel *k, lkpt_formula a) {
    return lkpt_kind_of(k, a) == LKPT_OR_NEG && lkpt_arity(k, a) == 0;
}

/* A small number for indexing tables, which tells A from A⊥. */
static inline size_t slot_of(lkpt_formula a) {
    return 2 * (size_t)lkpt_index(a) + lkpt_is_negated(a);
}

static inline size_t theorem_size(lkpt_kernel *k, lkpt_theorem t) {
    lkpt_theorem_info info;
    must(k, lkpt_inspect_theorem(k, t, &info));
    return info.size;
}

/* The theory. */

oracle *theory_new(lkpt_run *run);
/* A theorem, the caller's to forget, if the literals are inconsistent. Otherwise LKPT_NONE. */
lkpt_theorem theory_refute(oracle *theory, const formula_list *literals);
/* After theory_refute has found literals consistent: hands the kernel their model. */
void theory_satisfy(lkpt_kernel *k, oracle *theory);

/* The tree. */

static inline lkpt_goal_info goal_info(lkpt_kernel *k, lkpt_goal g) {
    lkpt_goal_info info;
    must(k, lkpt_inspect_goal(k, g, &info));
    return info;
}

/* The next real choice at or above `top`, or LKPT_NONE once `top` is closed. `last` is the leaf
 * that was last worked on; at first, `top` itself. */
lkpt_goal leaves_next(lkpt_run *run, lkpt_goal top, lkpt_goal last);
/* The same, for a strategy that wants developed sequents alone. */
lkpt_goal leaves_next_developed(lkpt_run *run, lkpt_goal top, lkpt_goal last);
/* Applies the forced rules to g, if that takes at most `budget` of them and meets no ∧⁻, and
 * returns the leaf where they stop. Otherwise undoes g and returns LKPT_NONE. With sharing, an
 * asynchronous phase can be exponentially longer than its formulas; with ∧⁻, it can have as many
 * leaves. */
lkpt_goal leaves_advance_if_cheap(lkpt_kernel *k, lkpt_goal g, size_t budget);
/* Takes back the Select that gave the leaf its focus, which an earlier strategy may have chosen
 * badly. Returns the leaf that this opens. */
lkpt_goal leaves_retreat(lkpt_run *run, lkpt_goal top, lkpt_goal leaf);
/* Frees the subtree of a closed goal. */
void leaves_fold(lkpt_kernel *k, lkpt_goal closed);

/* Select, on a compound of Γ of either polarity. */
void leaves_select(lkpt_kernel *k, lkpt_goal leaf, lkpt_formula stored);
/* Init₁ or Init₂. Forgets the theorem. */
void leaves_close_by_theory(lkpt_kernel *k, lkpt_goal leaf, lkpt_theorem conflict);

/* Sets `context` to Γ, oldest first: the hypotheses, and then the local formulas. */
void leaves_context(lkpt_kernel *k, lkpt_goal g, formula_list *context);
/* Appends the local formulas of Γ, oldest first, but for the `known` oldest. */
void leaves_append_locals(lkpt_kernel *k, lkpt_goal g, size_t known, formula_list *list);
/* For a goal Γ ⊢ Δ, opens the developed sequent Γ, Δ⊥ ⊢ on the side, with no literal polarised. */
lkpt_goal leaves_restate(lkpt_kernel *k, lkpt_goal g, formula_list *scratch);

#endif
