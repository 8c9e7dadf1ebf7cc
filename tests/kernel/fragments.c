/* What each fragment allows. */
#include "tests/kernel/fixture.h"

static lkpt_goal problem(void) {
    assume("(or- p (< x y)) (or- ~p (P a)) (= (f b) c)");
    return ask("~(P a) (and+ q r) (or- ~q ~r)", "", "");
}

/* The attempt is accepted from the fragment `least` on, and refused with that reason before. */
static void allowed_from(lkpt_fragment least, bool (*attempt)(lkpt_goal root, const char *text),
                         const char *text, const char *reason) {
    for (lkpt_fragment fragment = LKPT_CUT_FREE; fragment <= LKPT_FULL; fragment++) {
        start_afresh(fragment);
        const lkpt_goal root = problem();
        if (fragment >= least) {
            assert_accepted(attempt(root, text));
        } else {
            assert_refused(attempt(root, text), LKPT_OUTSIDE_FRAGMENT,
                           fragment + 1 == least ? reason : lkpt_fragment_name(fragment));
            assert_rule(root, OPEN);
        }
    }
}

static bool cut(lkpt_goal root, const char *text) {
    return lkpt_cut(k, root, term(text));
}

static bool general_cut(lkpt_goal root, const char *text) {
    return lkpt_general_cut(k, root, term(text));
}

static bool identity(lkpt_goal root, const char *text) {
    return lkpt_identity(k, root, term(text));
}

static bool lemma(lkpt_goal root, const char *text) {
    return lkpt_close_by_lemma(k, root, chain_of(text, NULL, 0));
}

static bool learn(lkpt_goal root, const char *text) {
    (void)root;
    return chain(text, hypothesis(0), hypothesis(1));
}

static bool learn_from_theorem(lkpt_goal root, const char *text) {
    (void)root;
    return chain(text, chain(text, hypothesis(0), hypothesis(1)));
}

static bool open_side_tree(lkpt_goal root, const char *text) {
    (void)root;
    return side_tree("", text, "");
}

TEST(the_analytic_cut_is_outside_cut_free) {
    allowed_from(LKPT_ANALYTIC, cut, "p", "a cut is outside the fragment cut-free");
}

TEST(the_admissible_rules_need_input_atoms) {
    allowed_from(LKPT_INPUT_ATOMS, general_cut, "(or+ q ~(< x y))", "a general cut is outside");
    allowed_from(LKPT_INPUT_ATOMS, identity, "(and+ q r)", "identity is outside");
    allowed_from(LKPT_INPUT_ATOMS, lemma, "(and+ q r) ~(and+ q r)", "a lemma is outside");
}

TEST(a_step_on_a_hypothesis_is_a_select_and_one_on_a_theorem_is_a_lemma) {
    allowed_from(LKPT_CUT_FREE, learn, "(< x y) (P a)", "");
    allowed_from(LKPT_INPUT_ATOMS, learn_from_theorem, "(< x y) (P a)", "a step on a theorem");
}

TEST(new_atoms_over_the_inputs_terms_need_input_terms) {
    allowed_from(LKPT_INPUT_TERMS, general_cut, "(= a (f b))", "a = f(b) is not in the input");
    allowed_from(LKPT_INPUT_TERMS, general_cut, "(or+ p (<= x 7/2))", "x ≤ 7/2 is not in the");
    allowed_from(LKPT_INPUT_TERMS, learn, "(< x y) (P a) (P b)", "P(b) is not in the input");
    allowed_from(LKPT_INPUT_TERMS, open_side_tree, "(> y x)", "y > x is not in the input");
}

TEST(new_terms_and_symbols_need_the_full_calculus) {
    allowed_from(LKPT_FULL, general_cut, "(< (+ x y) 0)", "x + y is not in the input");
    allowed_from(LKPT_FULL, general_cut, "(P (f a))", "f(a) is not in the input");
    allowed_from(LKPT_FULL, general_cut, "(and- p s)", "s is not in the input");
    allowed_from(LKPT_FULL, learn, "(< x y) (P a) (< x z)", "z is not in the input");
}

TEST(a_theory_lemma_may_use_any_atoms_inside) {
    start_afresh(LKPT_CUT_FREE);
    const lkpt_goal root = ask("(> x 2) (< x 0)", "", "");
    const lkpt_theorem t = chain("~(> x 2) ~(< x 0)", farkas("~(> x 2) (> (+ x z) z)", "1 1"),
                                 farkas("~(> (+ x z) z) ~(< x 0)", "1 1"));
    assert_accepted(lkpt_close_by_theory(k, root, t));
    assert_verdict(PROVED);
}

TEST(a_new_atom_may_not_meet_the_hypotheses_in_a_step) {
    start_afresh(LKPT_INPUT_ATOMS);
    assume("(> x 2) (< x 0)");
    assert_refused(chain("", hypothesis(0), hypothesis(1), farkas("~(> x 2) (> x 1)", "1 1"),
                         farkas("~(> x 1) ~(< x 0)", "1 1")),
                   LKPT_OUTSIDE_FRAGMENT, "x > 1 is not in the input");
}

TEST(a_refutation_with_new_atoms_cannot_pass_as_a_pure_theorem) {
    start_afresh(LKPT_INPUT_ATOMS);
    assume("(and+ (> x 2) (< x 0))");
    const lkpt_formula both = lkpt_hypothesis(k, 0);
    const char *denial = "~(and+ (> x 2) (< x 0))";
    const lkpt_theorem bounds[] = {lkpt_unfold(k, both, 0), lkpt_unfold(k, both, 1)};
    const lkpt_theorem halves[] = {farkas("~(> x 2) (> x 1)", "1 1"),
                                   farkas("~(> x 1) ~(< x 0)", "1 1")};
    const lkpt_theorem whole = chain(denial, bounds[0], bounds[1], halves[0], halves[1]);
    const lkpt_theorem copy = chain(denial, whole);
    const lkpt_goal root = ask("", "", "");
    const char *reason = "proved outside the fragment input-atoms";
    assert_refused(lkpt_close_by_lemma(k, root, whole), LKPT_OUTSIDE_FRAGMENT, reason);
    assert_refused(chain("", hypothesis(0), copy), LKPT_OUTSIDE_FRAGMENT, reason);

    const lkpt_theorem on_literals = chain("~(> x 2) ~(< x 0)", halves[0], halves[1]);
    assert_accepted(lkpt_close_by_lemma(k, root, chain(denial, bounds[0], bounds[1], on_literals)));
}

TEST(atoms_leave_the_input_with_their_question_or_level) {
    start_afresh(LKPT_INPUT_ATOMS);
    const lkpt_formula q = term("q");
    assert_accepted(lkpt_general_cut(k, ask("q", "", ""), q));
    assert_accepted(lkpt_push(host) && lkpt_assert(host, q) && lkpt_pop(host));
    assert_refused(lkpt_general_cut(k, ask("p", "", "q"), q), LKPT_OUTSIDE_FRAGMENT, "q is not");
}

TEST(the_fragment_is_fixed_before_any_proof) {
    assert_ill_formed(lkpt_set_fragment(host, (lkpt_fragment)(LKPT_FULL + 1)), "no fragment");
    assert_null(lkpt_fragment_name((lkpt_fragment)(LKPT_FULL + 1)));
    assert_accepted(lkpt_forget(k, chain_of("p ~p", NULL, 0)));
    assert_ill_formed(lkpt_set_fragment(host, LKPT_CUT_FREE), "must be set before");
    start_afresh(LKPT_ANALYTIC);
    ask("", "", "");
    assert_ill_formed(lkpt_set_fragment(host, LKPT_FULL), "must be set before");
    assert_int_equal(lkpt_fragment_of(k), LKPT_ANALYTIC);
}

TEST(a_hypothesis_is_within_any_fragment_that_has_lemmas) {
    start_afresh(LKPT_INPUT_ATOMS);
    assume("p");
    assert_accepted(lkpt_close_by_lemma(k, ask("", "p", ""), hypothesis(0)));
}

TEST(a_foreign_step_marks_a_chain_wherever_it_stands) {
    start_afresh(LKPT_INPUT_ATOMS);
    const lkpt_goal root = ask("(and+ p q)", "p", "");
    const lkpt_theorem t =
        chain("~(and+ p q) p", farkas("(< 0 1)", "1"), lkpt_unfold(k, term("(and+ p q)"), 0));
    assert_refused(lkpt_close_by_lemma(k, root, t), LKPT_OUTSIDE_FRAGMENT, "proved outside");
}

TEST(nothing_is_foreign_to_the_full_calculus) {
    const lkpt_goal g = side_tree("(and+ p q)", "p", "");
    assert_accepted(lkpt_close_by_lemma(k, g, lkpt_unfold(k, term("(and+ p q)"), 0)));
}

TEST(a_shared_new_formula_is_searched_once) {
    start_afresh(LKPT_INPUT_ATOMS);
    lkpt_formula a = term("p");
    for (size_t depth = 0; depth < 64; depth++) {
        a = lkpt_make2(k, LKPT_AND_POS, a, a);
    }
    assert_accepted(lkpt_general_cut(k, ask("p", "", ""), a));
}
