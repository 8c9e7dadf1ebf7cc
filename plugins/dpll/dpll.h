/* Elementary DPLL(T), the transition system of Figure 2, run on one developed leaf of a tree.
 *
 * In a state Δ ‖ φ, the branch holds Δ and the tree that corresponds to it. The literals of the
 * leaf's Γ are the initial Δ, and its other formulas are φ: clauses, which are watched, and beyond
 * the paper any other formulas, which are evaluated.
 */
#ifndef LKPT_DPLL_DPLL_H
#define LKPT_DPLL_DPLL_H

#include "common/watches.h"

typedef enum { DECIDE, PROPAGATE, PROPAGATE_T, FAIL, FAIL_T, BACKTRACK, BACKTRACK_T } dpll_rule;

enum { RULE_COUNT = BACKTRACK_T + 1 };

/* A rule, and what meets its side condition. */
typedef struct {
    dpll_rule rule;
    lkpt_formula literal; /* that Δ gains by one of the first three rules */
    const clause *clause; /* for Propagate, Fail and Backtrack, unless there is a formula */
    lkpt_formula formula; /* of φ, which is not a clause but serves as one */
    lkpt_theorem theorem; /* for the rules of the theory */
} transition;

typedef struct {
    branch branch;
    formula_list phi;
    watches clauses;       /* of φ */
    size_t satisfied;      /* how many of the first clauses are known to be true in Δ */
    formula_list formulas; /* the rest of φ */
    evaluator values;      /* of formulas, in Δ */
    formula_list context;  /* Γ, while it is being read */
    VEC(bool) read;        /* by slot_of: the kernel may list a formula twice */
} dpll_state;

/* A conflict is a Fail if Δ has no decision literal, and otherwise a Backtrack. */
static inline dpll_rule conflict_rule(const dpll_state *s, bool by_theory) {
    if (s->branch.decisions.count == 0) {
        return by_theory ? FAIL_T : FAIL;
    }
    return by_theory ? BACKTRACK_T : BACKTRACK;
}

/* formulas.c */

/* Makes a zeroed state the initial one for a leaf. state_free zeroes it again. */
void state_start(dpll_state *s, lkpt_run *run, lkpt_goal leaf);
void state_free(dpll_state *s);
/* Looks through the formulas for a conflict, or else a Propagate, or else a Decide. Leaves *t as it
 * is if they are all true. */
void formulas_suggest(dpll_state *s, transition *t);
/* Closes the leaf with a formula that Δ falsifies. */
void formulas_fail(dpll_state *s, lkpt_formula a);

/* script.c */

typedef struct {
    const char *rest; /* of the text */
    size_t taken;     /* how many steps came before it */
} script;

bool script_has_step(script *steps);
/* The next step as a transition. Abandons the search if its side condition does not hold. */
transition script_choose(script *steps, dpll_state *s);

/* trace.c */

const char *rule_name(dpll_rule rule);
void trace_start(const dpll_state *s);
/* Prints the state that the rule has led to. */
void trace_transition(const dpll_state *s, dpll_rule rule);

#endif
