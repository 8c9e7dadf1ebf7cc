/* The clauses of a branch, and the watched literals that find those fit for Propagate or Fail.
 *
 * A clause is watched at its first two literals, and looked at only when Δ gains the negation of
 * one. That misses a clause of fewer than two literals, and one that was already unit when the last
 * decision was made: such a clause is *unsettled*, and is looked at again after each backtrack.
 */
#ifndef LKPT_COMMON_WATCHES_H
#define LKPT_COMMON_WATCHES_H

#include "common/branch.h"

typedef struct {
    clause *clause;
    lkpt_formula blocker; /* another of its literals: while that is true, there is nothing to do */
} watch;

typedef VEC(watch) watch_list;
typedef VEC(clause *) clause_list;

/* Set `branch`, and zero the rest. */
typedef struct {
    branch *branch;
    clause_list clauses;   /* oldest first */
    VEC(watch_list) lists; /* by slot_of the watched literal */
    size_t next_watch;     /* in the list of the first literal of Δ that is not inspected */
    clause_list unsettled;
    size_t next_unsettled;
    formula_list literals; /* of the clause being added */
    VEC(bool) marks;       /* by slot_of: in `literals` */
} watches;

/* Whether A is a ∨⁻ of literals and ⊥⁻, and so represents a clause. */
bool is_clause(lkpt_kernel *k, lkpt_formula a);

/* Each declares the literals, and drops repeated ones and tautologies. The first takes a formula of
 * Γ. The second takes a theorem, with its members as the literals, and forgets it in the end. */
void watches_add_formula(watches *w, lkpt_formula a);
void watches_add_theorem(watches *w, lkpt_theorem t);
/* The same for literals of the caller's choice: declared, of different variables, and such that Γ
 * has what the theorem needs whenever they are all false. */
clause *watches_add_key(watches *w, lkpt_theorem t, const formula_list *literals);
/* Frees the clauses that are marked as removed, and forgets their theorems. */
void watches_sweep(watches *w);
void watches_free(watches *w);

/* Whether Δ falsifies all of the clause but one literal that has no value, *unit; or all of it, in
 * which case *unit is LKPT_NONE. */
bool clause_applies(const branch *b, const clause *c, lkpt_formula *unit);
/* A clause that applies, or NULL if there is none. The caller must then make the transition. */
const clause *watches_find(watches *w, lkpt_formula *unit);
/* Call it after Δ has lost a decision that watches_find has seen. */
void watches_rewind(watches *w);

#endif
