/* naive: cut-free focused proof search, under any polarities.
 *
 * The kernel runs the invertible rules, which leaves two choices: what to Select, and which side of
 * a ∨⁺ to take. The loop check decides both. A focus makes *progress* if each developed sequent
 * that it leads to has a formula that Γ lacks. Γ only ever gains subformulas, so the search ends.
 * And Γ never loses one, so a choice that makes progress need not be taken back.
 */
#include "common/truth.h"

typedef struct {
    lkpt_run *run;
    lkpt_kernel *k;
    lkpt_goal goal;
    oracle *theory;
    evaluator progress;
    lkpt_goal leaf;
    formula_list context;  /* Γ */
    formula_list literals; /* Γlit */
    formula_list denied;   /* p⊥, for each positive p on which Init₁ was found to fail */
} search;

static void read_leaf(search *s) {
    truth_reset(&s->progress);
    leaves_context(s->k, s->leaf, &s->context);
    s->literals.count = 0;
    s->denied.count = 0;
    for (size_t i = 0; i < s->context.count; i++) {
        if (is_literal(s->k, s->context.at[i])) {
            VEC_PUSH(s->literals, s->context.at[i]);
        }
    }
}

/* The side condition of Init₁: a theorem that Γlit, p⊥ is inconsistent, or LKPT_NONE. */
static lkpt_theorem entailment(search *s, lkpt_formula p) {
    VEC_PUSH(s->literals, lkpt_not(p));
    const lkpt_theorem conflict = theory_refute(s->theory, &s->literals);
    s->literals.count--;
    if (conflict == LKPT_NONE) {
        VEC_PUSH(s->denied, lkpt_not(p));
    }
    return conflict;
}

static bool is_entailed(search *s, lkpt_formula p) {
    if (lkpt_in_context(s->k, s->leaf, p)) {
        return true;
    }
    const lkpt_theorem conflict = entailment(s, p);
    return conflict != LKPT_NONE && lkpt_forget(s->k, conflict);
}

/* The loop check: does A, on the right, make progress? A conjunction does if all its arguments do,
 * and a disjunction if one does, up to where the rules stop taking formulas apart. */
static truth makes_progress(void *context, lkpt_formula parent, lkpt_formula a) {
    search *s = context;
    const bool in_focus = parent == LKPT_NONE || is_positive_compound(s->k, parent);
    const bool positive = lkpt_polarity(s->k, s->leaf, a) > 0;
    const bool literal = is_literal(s->k, a);
    if (in_focus && positive && literal) { /* Init₁ */
        return is_entailed(s, a) ? TRUTH_TRUE : TRUTH_FALSE;
    }
    if (literal || (positive && !in_focus)) { /* Store */
        return lkpt_in_context(s->k, s->leaf, lkpt_not(a)) ? TRUTH_FALSE : TRUTH_TRUE;
    }
    return TRUTH_BY_PARTS;
}

/* Γ ⊢ [A], for a literal or a ∨⁺. False at a dead end, which only another strategy can have left.
 */
static bool follow_focus(search *s, lkpt_formula a) {
    if (is_literal(s->k, a)) {
        const lkpt_theorem conflict = entailment(s, a);
        if (conflict != LKPT_NONE) {
            leaves_close_by_theory(s->k, s->leaf, conflict);
        }
        return conflict != LKPT_NONE;
    }
    const size_t side = truth_find_argument(&s->progress, a, TRUTH_TRUE);
    return side < lkpt_arity(s->k, a) && lkpt_side(s->k, s->leaf, side);
}

/* Γ ⊢. Tries Init₂, and then Select on the newest formula that makes progress. */
static bool choose_focus(search *s) {
    const lkpt_theorem conflict = theory_refute(s->theory, &s->literals);
    if (conflict != LKPT_NONE) {
        leaves_close_by_theory(s->k, s->leaf, conflict);
        return true;
    }
    for (size_t i = s->context.count; i-- > 0;) {
        const lkpt_formula stored = s->context.at[i];
        if (!is_literal(s->k, stored) &&
            truth_of(&s->progress, LKPT_NONE, lkpt_not(stored)) == TRUTH_TRUE) {
            leaves_select(s->k, s->leaf, stored);
            return true;
        }
    }
    return false;
}

/* Closes the goal, or returns false at a leaf that has no cut-free proof. */
static bool prove(search *s, lkpt_goal goal) {
    s->leaf = goal;
    while ((s->leaf = leaves_next(s->run, goal, s->leaf)) != LKPT_NONE) {
        read_leaf(s);
        const lkpt_formula focus = goal_info(s->k, s->leaf).focus;
        if (focus == LKPT_NONE && !choose_focus(s)) {
            return false;
        }
        if (focus != LKPT_NONE && !follow_focus(s, focus)) {
            s->leaf = leaves_retreat(s->run, goal, s->leaf);
        }
    }
    return true;
}

/* Where no focus makes progress, Γ holds in any model of Γlit that falsifies the positive literals
 * on which Init₁ failed. False if the theory has no such model. */
static bool refute(search *s) {
    for (size_t i = 0; i < s->denied.count; i++) {
        VEC_PUSH(s->literals, s->denied.at[i]);
    }
    const lkpt_theorem conflict = theory_refute(s->theory, &s->literals);
    if (conflict != LKPT_NONE) {
        lkpt_forget(s->k, conflict);
        return false;
    }
    theory_satisfy(s->k, s->theory);
    return true;
}

static void prove_or_refute(void *context) {
    search *s = context;
    s->theory = theory_new(s->run);
    if (prove(s, s->goal) || refute(s)) {
        return;
    }
    /* Declared polarities are in the way. Those chosen on the fly never are, since each positive
     * literal is then in Γ. So a search without the declared ones finds a model if there is one. */
    const lkpt_goal side = leaves_restate(s->k, s->goal, &s->context);
    if (prove(s, side) || !refute(s)) {
        lkpt_give_up(s->run, "the sequent holds, but under its polarities a proof needs a cut");
    }
    lkpt_discard(s->k, side);
}

static void solve(lkpt_run *run, void *state, lkpt_goal goal) {
    (void)state;
    search s = {.run = run, .k = lkpt_run_kernel(run), .goal = goal};
    s.progress = (evaluator){.k = s.k, .basis = makes_progress, .context = &s};
    attempt(run, prove_or_refute, &s);
    oracle_free(s.theory);
    truth_free(&s.progress);
    FREE_ALL(s.context.at, s.literals.at, s.denied.at);
}

LKPT_PLUGIN(.name = "naive", .summary = "cut-free focused search with a loop check",
            .logics = ORACLE_LOGICS, .solve = solve);
