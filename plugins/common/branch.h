/* A DPLL(T) sequence Δ together with the proof tree that corresponds to it (Definition 13).
 *
 * `leaf` is the leftmost open leaf. It is developed, and its Γ holds Δ, but for the literals of
 * Propagate_T, which the others entail. Each decision has one more open leaf: its backtrack point.
 * The transitions below extend the tree as in Theorem 8 and change Δ to match. Their side
 * conditions are the caller's to meet. Beyond the paper, Δ may hold compound formulas, and a clause
 * may be a theorem.
 */
#ifndef LKPT_COMMON_BRANCH_H
#define LKPT_COMMON_BRANCH_H

#include "common/truth.h"

typedef struct {
    lkpt_formula formula; /* of Γ, that represents the clause (Definition 10); or LKPT_NONE */
    lkpt_theorem theorem; /* otherwise, what proves it */
    bool repeats;         /* the formula has a literal twice; `literals` never has */
    bool removed;         /* see watches_sweep */
    uint32_t size;
    lkpt_formula literals[];
} clause;

typedef struct {
    lkpt_formula literal;
    lkpt_goal origin;        /* the leaf whose extension added it; LKPT_NONE if it was assumed */
    lkpt_theorem entailment; /* for Propagate_T */
} branch_entry;

typedef struct {
    uint32_t position;  /* in Δ */
    lkpt_goal taken;    /* Γ, l ⊢ */
    lkpt_goal other;    /* Γ, l⊥ ⊢ */
    uint32_t stored;    /* the size of Γlit before it */
    uint32_t inspected; /* the branch's count of that name before it */
} branch_decision;

typedef struct {
    bool declared;
    bool literal;
    uint32_t position; /* in Δ, while it has a value */
    uint32_t level;    /* how many decisions Δ has up to there */
} branch_variable;

typedef struct {
    lkpt_run *run;
    lkpt_kernel *k;
    lkpt_goal leaf;
    VEC(branch_entry) delta;
    VEC(branch_decision) decisions;
    uint32_t inspected; /* how much of Δ the watched literals have seen */

    formula_list declared;          /* the variables, not negated, in order of appearance */
    VEC(branch_variable) variables; /* by lkpt_index */
    VEC(int8_t) values;             /* by slot_of */

    oracle *theory;
    formula_list stored; /* Γlit */
    uint32_t consistent; /* how much of Γlit is known to be so */
    bool needs_theory;   /* Γlit might be inconsistent */
} branch;

/* Starts a zeroed branch on a developed leaf, with an empty Δ. */
void branch_start(branch *b, lkpt_run *run, lkpt_goal leaf);
void branch_free(branch *b);
/* Makes variables of A and all its subformulas. The calls below take variables only. */
void branch_declare(branch *b, lkpt_formula a);
/* Before any transition, adds to Δ a formula that Γ has. If A is compound, A⊥ must not be in Δ. */
void branch_assume(branch *b, lkpt_formula a);

static inline bool branch_knows(const branch *b, lkpt_formula a) {
    return lkpt_index(a) < b->variables.count && b->variables.at[lkpt_index(a)].declared;
}

static inline truth branch_value(const branch *b, lkpt_formula a) {
    return (truth)b->values.at[slot_of(a)];
}

static inline const branch_variable *branch_variable_of(const branch *b, lkpt_formula a) {
    return &b->variables.at[lkpt_index(a)];
}

static inline bool branch_is_closed(const branch *b) {
    return goal_info(b->k, b->leaf).closed;
}

static inline const branch_decision *branch_last_decision(const branch *b) {
    return &VEC_LAST(b->decisions);
}

/* A theorem, the caller's to forget, if Δ is inconsistent, or if Δ, l⊥ is. Otherwise LKPT_NONE. */
lkpt_theorem branch_inconsistency(branch *b);
lkpt_theorem branch_entailment(branch *b, lkpt_formula l);
/* Δ is consistent and makes Γ true: hands the kernel a model of it. */
void branch_satisfy(branch *b);

void branch_decide(branch *b, lkpt_formula l);
void branch_propagate(branch *b, const clause *c, lkpt_formula l);
/* Takes over the theorem. */
void branch_propagate_theory(branch *b, lkpt_formula l, lkpt_theorem entailment);
/* Closes the leaf with a clause that Δ falsifies: all of Fail, and the first half of Backtrack. */
void branch_fail(branch *b, const clause *c);
/* The second half: once the leaf is closed, moves to the newest backtrack point. */
void branch_backtrack(branch *b);
/* Takes back all decisions, and what was built on them. There must be one. */
void branch_restart(branch *b);

/* For l in Δ, closes a leaf where lkpt_advance has stopped: Γ ⊢ [l], or Γ, l⊥ ⊢. */
void branch_close_by_literal(branch *b, lkpt_goal g, lkpt_formula l);

#endif
