/* Each rule of the calculus: its premises when it applies, and its reason when it does not. */
#include "tests/kernel/fixture.h"

/* The leaf A⊥ ⊢ [A], for a positive A. */
static lkpt_goal focus_on(const char *stored, const char *positive) {
    const lkpt_goal root = ask(stored, "", positive);
    assert_accepted(lkpt_select(k, root, terms(stored).items[0]));
    return premise(root, 0);
}

TEST(select_focuses_on_the_negation_and_keeps_the_formula) {
    const lkpt_goal g = focus_on("(or- p q)", "");
    assert_rule(lkpt_root(k), SELECT);
    assert_term(inspect(g).focus, "(and+ ~p ~q)");
    assert_list(g, LKPT_LEFT, "(or- p q)");
}

TEST(select_takes_a_hypothesis_or_a_negative_literal) {
    assume("~p");
    const lkpt_goal root = ask("", "", "p");
    assert_accepted(lkpt_select(k, root, term("~p")));
    assert_term(inspect(premise(root, 0)).focus, "p");
}

TEST(select_needs_its_formula_in_the_context) {
    const lkpt_goal root = ask("(and- (or- p q) r)", "", "");
    assert_broken(lkpt_select(k, root, term("(or- p q)")), "not in Γ");
    assert_broken(lkpt_select(k, root, term("~(and- (or- p q) r)")), "not in Γ");
}

TEST(select_needs_a_positive_negation) {
    const lkpt_goal root = ask("(or+ p q) r s", "", "r");
    assert_broken(lkpt_select(k, root, term("(or+ p q)")),
                  "cannot select p ∨⁺ q: its negation p⊥ ∧⁻ q⊥ is negative");
    assert_broken(lkpt_select(k, root, term("r")), "r⊥ is negative");
    assert_broken(lkpt_select(k, root, term("s")), "s⊥ is unpolarised");
}

TEST(only_a_positive_compound_of_the_context_is_selected_under_a_delay) {
    const lkpt_goal root = ask("(or+ p q) (or- p q) r", "", "r");
    assert_broken(lkpt_select(k, root, lkpt_delay(k, term("(or+ q p)"))), "not in Γ");
    assert_broken(lkpt_select(k, root, lkpt_delay(k, term("(or- p q)"))), "not in Γ");
    assert_broken(lkpt_select(k, root, lkpt_delay(k, term("r"))), "not in Γ");
    assert_broken(lkpt_select(k, root, term("(or- (or+ p q) s)")), "not in Γ");
    assert_accepted(lkpt_select(k, root, lkpt_delay(k, term("(or+ p q)"))));
    assert_term(inspect(premise(root, 0)).focus, "(and+ (and- ~p ~q) (and+))");
}

TEST(rules_on_developed_sequents_refuse_a_focus_or_a_right_side) {
    const lkpt_theorem lemma = chain_of("p ~p", NULL, 0);
    for (int focused = 0; focused <= 1; focused++) {
        const lkpt_goal g =
            focused ? focus_on("(or- p q) p ~p", "") : ask("(or- p q) p ~p", "r", "");
        const char *reason = focused ? "without focus" : "r is still on the right";
        assert_broken(lkpt_select(k, g, term("(or- p q)")), reason);
        assert_broken(lkpt_cut(k, g, term("q")), reason);
        assert_broken(lkpt_general_cut(k, g, term("q")), reason);
        assert_broken(lkpt_close_by_theory(k, g, lemma), focused ? "positive literal" : reason);
        assert_rule(g, OPEN);
    }
}

TEST(a_goal_takes_only_one_rule) {
    const lkpt_goal root = ask("(or- p q) (and+ ~p ~q)", "", "");
    const lkpt_theorem lemma = chain_of("p ~p", NULL, 0);
    const char *reason = "not an open leaf";
    assert_accepted(lkpt_cut(k, root, term("p")));
    assert_broken(lkpt_select(k, root, term("(or- p q)")), reason);
    assert_broken(lkpt_side(k, root, 0), reason);
    assert_broken(lkpt_polarise(k, root, term("p")), reason);
    assert_broken(lkpt_cut(k, root, term("q")), reason);
    assert_broken(lkpt_close_by_theory(k, root, lemma), reason);
    assert_broken(lkpt_step(k, root), reason);
    assert_broken(lkpt_general_cut(k, root, term("q")), reason);
    assert_broken(lkpt_identity(k, root, term("(or- p q)")), reason);
    assert_broken(lkpt_close_by_lemma(k, root, lemma), reason);
    assert_int_equal(inspect(root).premise_count, 2);
}

TEST(positive_and_focuses_on_each_argument) {
    const lkpt_goal g = focus_on("~(and+ p ~q r)", "");
    step(g);
    assert_rule(g, AND_POS);
    assert_int_equal(inspect(g).premise_count, 3);
    assert_term(inspect(premise(g, 0)).focus, "p");
    assert_term(inspect(premise(g, 1)).focus, "~q");
    assert_term(inspect(premise(g, 2)).focus, "r");
    assert_ill_formed(lkpt_premise(k, g, 3), "no premise 3");
}

TEST(positive_or_focuses_on_the_chosen_side) {
    const lkpt_goal g = focus_on("~(or+ p q r)", "");
    assert_broken(lkpt_step(k, g), "needs a side");
    assert_broken(lkpt_side(k, g, 3), "cannot choose side 3");
    assert_accepted(lkpt_side(k, g, 2));
    assert_rule(g, OR_POS);
    assert_int_equal(inspect(g).premise_count, 1);
    assert_term(inspect(premise(g, 0)).focus, "r");
}

TEST(a_side_is_chosen_only_in_a_focused_positive_or) {
    assert_broken(lkpt_side(k, focus_on("~(and+ p q)", ""), 0), "no ∨⁺ in focus");
    assert_broken(lkpt_side(k, ask("", "(or+ p q)", ""), 0), "no ∨⁺ in focus");
}

TEST(positive_truth_closes_a_focus) {
    const lkpt_goal g = focus_on("(or-)", "");
    assert_verdict(UNKNOWN);
    step(g);
    assert_rule(g, TRUE_POS);
    assert_verdict(PROVED);
}

TEST(no_rule_proves_positive_falsity) {
    const lkpt_goal g = focus_on("(and-)", "");
    assert_broken(lkpt_step(k, g), "dead end");
    assert_broken(lkpt_side(k, g, 0), "cannot choose side 0");
    assert_verdict(UNKNOWN);
}

TEST(init1_closes_on_a_positive_literal_of_the_context) {
    const lkpt_goal g = focus_on("~p p", "p");
    step(g);
    assert_rule(g, INIT1);
    assert_verdict(PROVED);
    assert_broken(lkpt_step(k, focus_on("~p q", "p")), "not in Γ");
}

TEST(init1_closes_by_the_theory) {
    const lkpt_goal g = step(focus_on("~(and+ (> x 0) q) (> x 1)", "(> x 0)"));
    assert_broken(lkpt_close_by_theory(k, g, farkas("(> x 0) ~(> x 2)", "1 1")),
                  "assumes x > 2, which is not in Γ");
    assert_accepted(lkpt_close_by_theory(k, g, farkas("(> x 0) ~(> x 1)", "1 1")));
    assert_rule(g, INIT1);
    assert_true(inspect(g).closed);
    assert_verdict(UNKNOWN);
}

TEST(init1_needs_a_positive_literal) {
    const char *polarities[] = {"", "~(> x 0)"};
    for (size_t i = 0; i < COUNT(polarities); i++) {
        const lkpt_goal g = step(focus_on("~(and+ (> x 0) q) (> x 1)", polarities[i]));
        assert_broken(lkpt_close_by_theory(k, g, farkas("(> x 0) ~(> x 1)", "1 1")),
                      "needs a positive literal");
    }
}

TEST(init2_closes_an_inconsistent_context) {
    assume("(> x 1)");
    const lkpt_theorem lemma = farkas("~(> x 1) ~(< x 0)", "1 1");
    assert_broken(lkpt_close_by_theory(k, ask("~(< x 0)", "", ""), lemma), "not in Γ");
    assert_accepted(lkpt_close_by_theory(k, ask("(< x 0)", "", ""), lemma));
    assert_rule(lkpt_root(k), INIT2);
    assert_verdict(PROVED);
}

TEST(the_theory_sees_only_literals_and_no_hypothesis) {
    assume_clause("~p");
    const lkpt_goal root = ask("p (and+ ~p q)", "", "");
    assert_broken(lkpt_close_by_theory(k, root, hypothesis(0)), "rests on hypotheses");
    assert_broken(lkpt_close_by_theory(k, root, lkpt_unfold(k, term("(and+ ~p q)"), 0)),
                  "takes a literal");
}

TEST(release_drops_the_focus_on_what_is_not_positive) {
    const char *released[] = {"(or- p q)", "(and- p q)", "r", "s"};
    const lkpt_goal g = focus_on("~(and+ (or- p q) (and- p q) r s) r s", "~r");
    step(g);
    for (size_t i = 0; i < COUNT(released); i++) {
        const lkpt_goal above = step(premise(g, i));
        assert_rule(premise(g, i), RELEASE);
        assert_false(inspect(above).focus);
        assert_list(above, LKPT_RIGHT, released[i]);
    }
}

TEST(negative_and_branches_and_keeps_the_rest) {
    const lkpt_goal root = ask("", "(and- p q r) s", "");
    step(root);
    assert_rule(root, AND_NEG);
    assert_list(premise(root, 0), LKPT_RIGHT, "p s");
    assert_list(premise(root, 1), LKPT_RIGHT, "q s");
    assert_list(premise(root, 2), LKPT_RIGHT, "r s");
}

TEST(negative_or_spreads_its_arguments) {
    const lkpt_goal root = ask("", "(or- p ~q r) s", "");
    assert_list(step(root), LKPT_RIGHT, "p ~q r s");
    assert_rule(root, OR_NEG);
}

TEST(negative_falsity_goes_and_negative_truth_closes) {
    const lkpt_goal root = ask("", "(or-) (and-) p", "");
    const lkpt_goal above = step(root);
    assert_rule(root, FALSE_NEG);
    assert_list(above, LKPT_RIGHT, "(and-) p");
    assert_verdict(UNKNOWN);
    step(above);
    assert_rule(above, TRUE_NEG);
    assert_verdict(PROVED);
}

TEST(store_negates_positive_formulas_and_negative_literals) {
    const lkpt_goal root = ask("", "(or+ p q) r s", "r ~s");
    const lkpt_goal developed = step(step(step(root)));
    assert_rule(root, STORE);
    assert_list(developed, LKPT_LEFT, "~s ~r (and- ~p ~q)");
    assert_list(developed, LKPT_RIGHT, "");
    assert_broken(lkpt_step(k, developed), "no rule is forced");
}

TEST(store_needs_a_polarity) {
    assert_broken(lkpt_step(k, ask("", "p", "")), "polarise it first");
}

TEST(pol_makes_a_literal_positive_above_it_only) {
    assume("(or- p s)");
    const lkpt_goal root = ask("(and+ q s)", "s (or+ ~r s)", "");
    const char *literals[] = {"~p", "q", "r"};
    lkpt_goal g = root;
    for (size_t i = 0; i < COUNT(literals); i++) {
        const lkpt_formula l = term(literals[i]);
        assert_accepted(lkpt_polarise(k, g, l));
        assert_rule(g, POL);
        assert_int_equal(lkpt_polarity(k, g, l), 0);
        g = premise(g, 0);
        assert_int_equal(lkpt_polarity(k, g, l), 1);
        assert_int_equal(lkpt_polarity(k, g, lkpt_not(l)), -1);
    }
    assert_list(g, LKPT_POSITIVE, "r q ~p");
    assert_list(g, LKPT_RIGHT, "s (or+ ~r s)");
}

TEST(pol_needs_an_unpolarised_literal_of_an_unfocused_sequent) {
    const lkpt_goal root = ask("(or- p q)", "", "p");
    assert_broken(lkpt_polarise(k, root, term("p")), "already positive");
    assert_broken(lkpt_polarise(k, root, term("~p")), "already negative");
    assert_broken(lkpt_polarise(k, root, term("r")), "does not occur");
    assert_broken(lkpt_polarise(k, root, term("(or- p q)")), "takes a literal");
    assert_broken(lkpt_polarise(k, focus_on("(or- p q)", ""), term("q")), "without focus");
}

TEST(the_positive_literals_of_a_root_are_consistent) {
    assert_broken(ask("", "", "p q ~p"), "without opposites");
    assert_broken(side_tree("", "", "(and+ p q)"), "set of literals");
    assert_accepted(ask("", "", "~p ~q"));
}

TEST(cut_branches_on_a_literal_of_the_context) {
    const lkpt_goal root = ask("(or- p (and+ ~q r))", "", "");
    assert_broken(lkpt_cut(k, root, term("s")), "not analytic");
    assert_broken(lkpt_cut(k, root, term("(and+ ~q r)")), "takes a literal");
    assert_accepted(lkpt_cut(k, root, term("q")));
    assert_rule(root, CUT);
    assert_list(premise(root, 0), LKPT_RIGHT, "~q");
    assert_list(premise(root, 1), LKPT_RIGHT, "q");
}

TEST(what_one_branch_stores_is_unknown_to_another) {
    const lkpt_goal root = ask("", "(and- p q)", "");
    step(root);
    const lkpt_goal left = advance(premise(root, 0));
    const lkpt_goal right = advance(premise(root, 1));
    assert_true(lkpt_in_context(k, left, term("~p")));
    assert_false(lkpt_in_context(k, right, term("~p")));
    assert_int_equal(lkpt_polarity(k, right, term("p")), 0);
    assert_broken(lkpt_cut(k, right, term("p")), "not analytic");
    assert_broken(lkpt_cut(k, side_tree("r", "", ""), term("q")), "not analytic");
    assert_accepted(lkpt_cut(k, left, term("p")));
}

TEST(general_cut_takes_any_formula) {
    const lkpt_goal root = ask("p", "", "");
    assert_ill_formed(lkpt_general_cut(k, root, term("x")), "not a formula");
    assert_accepted(lkpt_general_cut(k, root, term("(or+ q (< x 3))")));
    assert_rule(root, GENERAL_CUT);
    assert_list(premise(root, 0), LKPT_LEFT, "(or+ q (< x 3)) p");
    assert_list(premise(root, 1), LKPT_LEFT, "~(or+ q (< x 3)) p");
}

TEST(identity_closes_on_a_compound_wherever_it_is_assumed) {
    const lkpt_formula a = term("(and+ p q)");
    assert_accepted(lkpt_identity(k, ask("(and+ p q) (or- ~p ~q)", "", ""), a));
    assert_accepted(lkpt_identity(k, ask("(and+ p q)", "r (and+ p q)", ""), a));
    assert_accepted(lkpt_identity(k, ask("", "(or- ~p ~q) (and+ p q)", ""), a));
    const lkpt_goal g = step(focus_on("~(and+ (and+ p q) r) (and+ p q)", ""));
    assert_accepted(lkpt_identity(k, g, a));
    assert_rule(g, IDENTITY);
}

TEST(identity_needs_a_compound_and_its_very_negation) {
    const lkpt_goal root = ask("(and+ p q) r", "(and- p q) r", "");
    assert_broken(lkpt_identity(k, root, term("(and+ p q)")), "does not assume p⊥ ∨⁻ q⊥");
    assert_broken(lkpt_identity(k, root, term("(and- p q)")), "does not assume p ∧⁻ q");
    assert_broken(lkpt_identity(k, root, term("r")), "takes a compound");
}

TEST(a_lemma_closes_any_sequent_that_contains_it) {
    assume_clause("p q");
    assert_accepted(lkpt_close_by_lemma(k, ask("r ~p", "s q", "p ~q"), hypothesis(0)));
    assert_rule(lkpt_root(k), LEMMA);
    assert_verdict(PROVED);
    assert_broken(lkpt_close_by_lemma(k, ask("~p q", "", ""), hypothesis(0)), "it assumes q⊥");
    assert_broken(lkpt_close_by_lemma(k, ask("~p", "~q", ""), hypothesis(0)), "it assumes q⊥");
    assert_broken(lkpt_close_by_lemma(k, focus_on("~p ~q", "p"), hypothesis(0)), "without focus");
}

TEST(the_papers_figure_3_is_proved_without_cut) {
    start_afresh(LKPT_CUT_FREE);
    assume("(or- (> x 0) (or-)) (or- ~(> (+ x y) 0) (or-)) (or- (> y 0) (= x -1) (or-))");
    lkpt_goal g = select_and_advance(ask("", "", ""), "(or- (> x 0) (or-))");
    g = select_and_advance(g, "(or- ~(> (+ x y) 0) (or-))");
    g = select_and_advance(g, "(or- (> y 0) (= x -1) (or-))");
    assert_accepted(lkpt_close_by_theory(k, g, farkas("~(> x 0) ~(> y 0) (> (+ x y) 0)", "1 1 1")));
    assert_verdict(UNKNOWN);
    g = advance(lkpt_root(k));
    assert_accepted(lkpt_close_by_theory(k, g, farkas("~(> x 0) ~(= x -1)", "1 1")));
    assert_false(advance(lkpt_root(k)));
    assert_verdict(PROVED);
}

TEST(pol_needs_its_literal_to_occur_though_the_right_side_has_others) {
    assert_broken(lkpt_polarise(k, ask("", "p q", ""), term("r")), "does not occur");
}

TEST(nothing_that_only_resembles_a_delay_is_selected) {
    const lkpt_goal root = ask("(and+ p q)", "", "");
    assert_broken(lkpt_select(k, root, term("(and- (and+ p q) (or-))")), "not in Γ");
    assert_broken(lkpt_select(k, root, term("(or- (and+ p q) (or-) r)")), "not in Γ");
}

TEST(the_theory_refuses_a_compound_in_the_last_place_too) {
    const lkpt_goal root = ask("p ~p (and+ p q)", "", "");
    assert_broken(lkpt_close_by_theory(k, root, chain_of("p ~p ~(and+ p q)", NULL, 0)),
                  "takes a literal");
}
