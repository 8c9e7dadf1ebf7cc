/* The goal door: incomplete proof trees of LK^p(T), grown from the root by moves on open leaves.
 *
 * Γ is the problem's hypotheses and the goal's local formulas. A positive compound A in Γ is read
 * under a delay, as A ∨⁻ ⊥⁻. Δ is a list, and the asynchronous rules work on its head. A rule on an
 * n-ary connective is one move, and stands for its n − 1 binary instances.
 *
 * Contexts are shared along a branch. A call costs its own size, plus the distance in the tree from
 * the goal of the call before. Every tree dies when the host changes the problem or the question.
 */
#ifndef LKPT_GOALS_H
#define LKPT_GOALS_H

#include <lkpt/theorems.h>

typedef uint64_t lkpt_goal;

typedef enum {
    LKPT_RULE_OPEN, /* none yet: an open leaf */
    LKPT_RULE_AND_POS,
    LKPT_RULE_OR_POS,
    LKPT_RULE_TRUE_POS,
    LKPT_RULE_INIT1,
    LKPT_RULE_RELEASE,
    LKPT_RULE_AND_NEG,
    LKPT_RULE_OR_NEG,
    LKPT_RULE_FALSE_NEG,
    LKPT_RULE_TRUE_NEG,
    LKPT_RULE_POL,
    LKPT_RULE_STORE,
    LKPT_RULE_SELECT,
    LKPT_RULE_INIT2,
    LKPT_RULE_CUT,
    LKPT_RULE_GENERAL_CUT,
    LKPT_RULE_IDENTITY,
    LKPT_RULE_LEMMA,
    LKPT_RULE_PRUNED /* a closed subtree that lkpt_prune has folded away */
} lkpt_rule;

/* φ, left ⊢ right, with the literals `positive` as P. */
typedef struct {
    const lkpt_formula *left;
    size_t left_count;
    const lkpt_formula *right;
    size_t right_count;
    const lkpt_formula *positive;
    size_t positive_count;
} lkpt_sequent;

/* The root of the host's question. To close it is to prove the problem. */
LKPT_API lkpt_goal lkpt_root(lkpt_kernel *k);
/* Starts a tree on the side, for a lemma; lkpt_discard frees it. */
LKPT_API lkpt_goal lkpt_open(lkpt_kernel *k, const lkpt_sequent *sequent);
LKPT_API bool lkpt_discard(lkpt_kernel *k, lkpt_goal root);

/* Moves. Each applies one rule to an open leaf. */

/* Select: `stored` is in Γ, and its negation takes the focus. To select a positive compound of Γ,
 * pass lkpt_delay of it. */
LKPT_API bool lkpt_select(lkpt_kernel *k, lkpt_goal g, lkpt_formula stored);
/* ∨⁺: keeps the focus on argument i. */
LKPT_API bool lkpt_side(lkpt_kernel *k, lkpt_goal g, size_t i);
/* Pol: makes the literal positive. */
LKPT_API bool lkpt_polarise(lkpt_kernel *k, lkpt_goal g, lkpt_formula literal);
/* The analytic cut, with premises Γ ⊢ l⊥ and Γ ⊢ l. */
LKPT_API bool lkpt_cut(lkpt_kernel *k, lkpt_goal g, lkpt_formula literal);
/* Init₁ on a focused literal p, Init₂ on a developed sequent. The theorem is pure, and each member
 * is p or the negation of a literal of Γ. */
LKPT_API bool lkpt_close_by_theory(lkpt_kernel *k, lkpt_goal g, lkpt_theorem t);
/* The one rule that the focus, or the head of Δ, calls for: ∧⁺, ⊤⁺, Release, ∧⁻, ∨⁻, ⊥⁻, ⊤⁻, Store,
 * or Init₁ on a literal that is itself in Γ. */
LKPT_API bool lkpt_step(lkpt_kernel *k, lkpt_goal g);

/* The admissible rules. */

/* On any formula, with premises Γ, A ⊢ and Γ, A⊥ ⊢. */
LKPT_API bool lkpt_general_cut(lkpt_kernel *k, lkpt_goal g, lkpt_formula a);
/* Closes a sequent that assumes both the compound A and A⊥. It assumes the formulas of Γ, and the
 * negations of those in Δ or in focus. */
LKPT_API bool lkpt_identity(lkpt_kernel *k, lkpt_goal g, lkpt_formula a);
/* Closes a sequent without focus that assumes the negation of each of the theorem's members. */
LKPT_API bool lkpt_close_by_lemma(lkpt_kernel *k, lkpt_goal g, lkpt_theorem t);

/* Makes g an open leaf again, and frees all that stood above it. */
LKPT_API bool lkpt_undo(lkpt_kernel *k, lkpt_goal g);
/* The theorem of a closed goal, pruned to the formulas that its proof needs. An inference whose
 * premise is proved without what the inference gave it needs nothing. Frees all above g. */
LKPT_API lkpt_theorem lkpt_prune(lkpt_kernel *k, lkpt_goal g);

/* Finds the leftmost open leaf at or above g, and applies lkpt_step there up to the next real
 * choice: a developed sequent, or a focus on ∨⁺, ⊥⁺ or a literal that needs the theory. An
 * unpolarised literal at the head of Δ is first made negative. If `stop` is given, it is asked
 * about each formula before that is taken apart, released or stored, and may end the run there.
 *
 * Sets *leaf to that leaf, or to LKPT_NONE once g is closed. */
typedef bool lkpt_stop(void *context, lkpt_goal leaf, lkpt_formula next);
LKPT_API bool lkpt_advance(lkpt_kernel *k, lkpt_goal g, lkpt_stop *stop, void *context,
                           lkpt_goal *leaf);

/* A ∨⁻ ⊥⁻ */
static inline lkpt_formula lkpt_delay(lkpt_kernel *k, lkpt_formula a) {
    return lkpt_make2(k, LKPT_OR_NEG, a, lkpt_make(k, LKPT_OR_NEG, NULL, 0));
}

/* Queries. */

typedef struct {
    lkpt_rule rule;
    lkpt_formula formula; /* that the rule was applied to, if any */
    bool closed;          /* no open leaf at or above it */
    lkpt_goal parent;     /* LKPT_NONE for a root */
    size_t premise_count;
    lkpt_goal first_open; /* the leftmost premise that is not closed, if any */
    lkpt_formula focus;   /* if any */
    lkpt_formula head;    /* of Δ, if any; with neither focus nor head, the sequent is developed */
} lkpt_goal_info;

LKPT_API bool lkpt_inspect_goal(lkpt_kernel *k, lkpt_goal g, lkpt_goal_info *info);
LKPT_API lkpt_goal lkpt_premise(lkpt_kernel *k, lkpt_goal g, size_t i);
/* Whether A is in Γ, as a hypothesis or a local formula. */
LKPT_API bool lkpt_in_context(lkpt_kernel *k, lkpt_goal g, lkpt_formula a);
/* 1 if A is P-positive, -1 if it is P-negative, and otherwise 0. */
LKPT_API int lkpt_polarity(lkpt_kernel *k, lkpt_goal g, lkpt_formula a);

typedef enum { LKPT_LEFT, LKPT_RIGHT, LKPT_POSITIVE } lkpt_place;

/* Lists the local part of Γ, or Δ, or P: writes at most `capacity` formulas and returns how many
 * there are. Γ and P come newest first, so a caller that knows the older part can pass a small
 * capacity and pay only for the goals up to that point. */
LKPT_API size_t lkpt_list(lkpt_kernel *k, lkpt_goal g, lkpt_place place, lkpt_formula *out,
                          size_t capacity);

#endif
