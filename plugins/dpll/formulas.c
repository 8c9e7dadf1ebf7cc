/* Reading a leaf as a state Δ ‖ φ, and the transitions on formulas of φ that are not clauses.
 *
 * The analytic fragment cannot name a subformula, so such a formula is used whole: once Δ makes it
 * false, its negation has a focused proof that never searches.
 */
#include "dpll/dpll.h"

static truth value_in_delta(void *context, lkpt_formula parent, lkpt_formula a) {
    (void)parent;
    const branch *b = context;
    return branch_variable_of(b, a)->literal ? branch_value(b, a) : TRUTH_BY_PARTS;
}

/* Whether A is a ∧⁺, bare or under a delay. */
static bool is_positive_conjunction(lkpt_kernel *k, lkpt_formula a) {
    const bool delayed = lkpt_kind_of(k, a) == LKPT_OR_NEG && lkpt_arity(k, a) == 2 &&
                         is_false_neg(k, lkpt_arg(k, a, 1));
    return lkpt_kind_of(k, delayed ? lkpt_arg(k, a, 0) : a) == LKPT_AND_POS;
}

/* Selects a conjunction of Γ, so that its conjuncts are stored, and appends those to the context.
 * False, with the tree as it was, if that proves costly. */
static bool split_conjunction(dpll_state *s, lkpt_formula a) {
    enum { STEPS_A_SUBFORMULA = 16 };
    branch *b = &s->branch;
    lkpt_kernel *k = b->k;
    const size_t known = lkpt_list(k, b->leaf, LKPT_LEFT, NULL, 0);
    leaves_select(k, b->leaf, a);
    const lkpt_goal next =
        leaves_advance_if_cheap(k, b->leaf, STEPS_A_SUBFORMULA * (size_t)b->declared.count);
    if (next == LKPT_NONE) {
        return false;
    }
    /* The delay's ⊤⁺ stands to the right of the new leaf. */
    must(k, lkpt_step(k, lkpt_premise(k, lkpt_premise(k, b->leaf, 0), 1)));
    b->leaf = next;
    leaves_append_locals(k, next, known, &s->context);
    return true;
}

/* Puts a formula of Γ where it belongs: in Δ, in φ, or as its conjuncts at the context's end. */
static void read_formula(dpll_state *s, lkpt_formula a) {
    branch *b = &s->branch;
    if (is_clause(b->k, a)) {
        VEC_PUSH(s->phi, a);
        watches_add_formula(&s->clauses, a);
        return;
    }
    branch_declare(b, a);
    if (is_literal(b->k, a)) {
        branch_assume(b, a);
    } else if (!is_positive_conjunction(b->k, a) || !split_conjunction(s, a)) {
        VEC_PUSH(s->phi, a);
        VEC_PUSH(s->formulas, a);
    }
}

void state_start(dpll_state *s, lkpt_run *run, lkpt_goal leaf) {
    branch_start(&s->branch, run, leaf);
    s->clauses.branch = &s->branch;
    s->values = (evaluator){.k = s->branch.k, .basis = value_in_delta, .context = &s->branch};
    leaves_context(s->branch.k, leaf, &s->context);
    for (size_t i = 0; i < s->context.count; i++) {
        const lkpt_formula a = s->context.at[i];
        abandon_if_interrupted(run);
        VEC_EXTEND(s->read, slot_of(a) + 1);
        if (!s->read.at[slot_of(a)]) {
            s->read.at[slot_of(a)] = true;
            read_formula(s, a);
        }
    }
}

void state_free(dpll_state *s) {
    FREE_ALL(s->phi.at, s->formulas.at, s->context.at, s->read.at);
    truth_free(&s->values);
    watches_free(&s->clauses);
    branch_free(&s->branch);
    *s = (dpll_state){0};
}

/* For A with no value yet, a literal that would help to make it true. *forced tells whether A is
 * false without that literal. */
static lkpt_formula helpful_literal(dpll_state *s, lkpt_formula a, bool *forced) {
    lkpt_kernel *k = s->branch.k;
    *forced = true;
    while (!is_literal(k, a)) {
        const size_t first = truth_find_argument(&s->values, a, TRUTH_OPEN);
        for (size_t i = first + 1; *forced && !is_conjunction(k, a) && i < lkpt_arity(k, a); i++) {
            *forced = truth_of(&s->values, a, lkpt_arg(k, a, i)) == TRUTH_FALSE;
        }
        a = lkpt_arg(k, a, first);
    }
    return a;
}

void formulas_suggest(dpll_state *s, transition *t) {
    truth_reset(&s->values);
    for (size_t i = 0; i < s->formulas.count; i++) {
        const lkpt_formula a = s->formulas.at[i];
        const truth value = truth_of(&s->values, LKPT_NONE, a);
        if (value == TRUTH_FALSE) {
            *t = (transition){.rule = conflict_rule(s, false), .formula = a};
            break;
        }
        if (value == TRUTH_OPEN && t->rule == DECIDE) {
            bool forced = false;
            const lkpt_formula l = helpful_literal(s, a, &forced);
            if (forced) {
                *t = (transition){.rule = PROPAGATE, .literal = l, .formula = a};
            } else if (t->literal == LKPT_NONE) {
                t->literal = l;
            }
        }
    }
}

/* The asynchronous phase of a true formula stores, on each of its branches, the negation of a true
 * subformula. Finds that subformula, below the developed leaf where the phase has ended. */
static lkpt_formula true_formula_stored(dpll_state *s, lkpt_goal leaf) {
    lkpt_goal_info info = goal_info(s->branch.k, leaf);
    while (info.rule != LKPT_RULE_STORE ||
           truth_of(&s->values, LKPT_NONE, info.formula) != TRUTH_TRUE) {
        info = goal_info(s->branch.k, info.parent);
    }
    return info.formula;
}

/* The one choice at a leaf that has a true formula in focus, or has just stored a false one. */
static void follow_truth(dpll_state *s, lkpt_goal leaf) {
    lkpt_kernel *k = s->branch.k;
    const lkpt_formula focus = goal_info(k, leaf).focus;
    const lkpt_formula a = focus != LKPT_NONE ? focus : true_formula_stored(s, leaf);
    if (is_literal(k, a)) {
        branch_close_by_literal(&s->branch, leaf, a);
    } else if (focus != LKPT_NONE) {
        must(k, lkpt_side(k, leaf, truth_find_argument(&s->values, a, TRUTH_TRUE)));
    } else {
        leaves_select(k, leaf, lkpt_not(a));
    }
}

void formulas_fail(dpll_state *s, lkpt_formula a) {
    const branch *b = &s->branch;
    truth_reset(&s->values);
    leaves_select(b->k, b->leaf, a);
    lkpt_goal leaf = b->leaf;
    while ((leaf = leaves_next(b->run, b->leaf, leaf)) != LKPT_NONE) {
        follow_truth(s, leaf);
    }
    leaves_fold(b->k, b->leaf);
}
