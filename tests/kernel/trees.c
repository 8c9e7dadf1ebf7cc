/* Whole trees: advancing, undoing, pruning and side trees. */
#include "tests/kernel/fixture.h"

static size_t size_of(lkpt_goal g) {
    size_t size = 1;
    for (size_t i = 0; i < inspect(g).premise_count; i++) {
        size += size_of(premise(g, i));
    }
    return size;
}

static void close_by(lkpt_goal g, lkpt_theorem lemma) {
    assert_accepted(lkpt_close_by_lemma(k, g, lemma));
}

static lkpt_goal cut_on(lkpt_goal g, const char *formula) {
    assert_accepted(lkpt_general_cut(k, g, term(formula)));
    return g;
}

TEST(advance_stops_at_each_real_choice) {
    const lkpt_goal developed = advance(ask("", "(or- p (or+ q r))", ""));
    assert_list(developed, LKPT_LEFT, "(and- ~q ~r) ~p");
    assert_list(developed, LKPT_POSITIVE, "~p");
    assert_term(inspect(select_and_advance(developed, "(and- ~q ~r)")).focus, "(or+ q r)");
    assert_term(inspect(select_and_advance(ask("~p", "", "p"), "~p")).focus, "p");
    assert_false(select_and_advance(ask("~p p", "", "p"), "~p"));
    assert_verdict(PROVED);
}

static bool at_formula(void *formula, lkpt_goal leaf, lkpt_formula next) {
    assert_int_equal(inspect(leaf).head, next);
    return next == *(lkpt_formula *)formula;
}

TEST(advance_can_be_told_to_stop_at_a_subformula) {
    lkpt_formula inner = term("(and- q r)");
    lkpt_goal leaf = LKPT_NONE;
    assert_accepted(
        lkpt_advance(k, ask("", "(or- p (and- q r) s)", ""), at_formula, &inner, &leaf));
    assert_list(leaf, LKPT_RIGHT, "(and- q r) s");
    assert_rule(leaf, OPEN);
}

TEST(an_exponential_phase_is_run_leaf_by_leaf) {
    const size_t levels = 100;
    lkpt_formula a = term("p");
    for (size_t i = 0; i < levels; i++) {
        a = lkpt_make2(k, LKPT_AND_NEG, a, a);
    }
    const lkpt_goal root = lkpt_ask(host, &(lkpt_sequent){.right = &a, .right_count = 1});
    assert_list(advance(root), LKPT_LEFT, "~p");
    assert_int_equal(size_of(root), 2 * levels + 3);
}

TEST(a_goal_is_closed_only_when_every_premise_is) {
    const lkpt_goal root = ask("", "(and- (and-) (and-) (and-))", "");
    step(root);
    step(premise(root, 2));
    step(premise(root, 0));
    assert_int_equal(inspect(root).first_open, premise(root, 1));
    assert_verdict(UNKNOWN);
    assert_broken(lkpt_prune(k, root), "still has an open leaf");
    step(premise(root, 1));
    assert_verdict(PROVED);
}

TEST(undo_reopens_every_goal_below) {
    const lkpt_goal root = ask("", "(and- (and- (and-) (and-)) (and-))", "");
    assert_false(advance(root));
    const lkpt_goal leaf = premise(premise(root, 0), 1);
    assert_accepted(lkpt_undo(k, leaf));
    assert_verdict(UNKNOWN);
    assert_int_equal(inspect(root).first_open, premise(root, 0));
    assert_true(inspect(premise(root, 1)).closed);
    step(leaf);
    assert_verdict(PROVED);
}

TEST(undo_takes_back_what_was_stored_and_polarised) {
    const lkpt_goal root = ask("", "p", "");
    const lkpt_goal leaf = advance(root);
    assert_true(lkpt_in_context(k, leaf, term("~p")));
    assert_accepted(lkpt_undo(k, root));
    assert_stale(lkpt_step(k, leaf));
    assert_false(lkpt_in_context(k, root, term("~p")));
    assert_accepted(lkpt_polarise(k, root, term("p")));
}

TEST(an_undone_lemma_leaves_no_trace_in_the_theorem) {
    assume_clause("p");
    const lkpt_goal root = ask("~p", "(and-)", "");
    close_by(root, hypothesis(0));
    assert_accepted(lkpt_undo(k, root));
    step(root);
    const lkpt_theorem t = lkpt_prune(k, root);
    assert_members(t, "(and-)");
    assert_true(inspect_theorem(t).pure);
}

TEST(pruning_keeps_only_the_formulas_that_were_used) {
    assume("(or- p q) (or- r s)");
    const lkpt_goal root = ask("~r ~p s ~q", "", "~p ~q");
    assert_false(select_and_advance(root, "(or- p q)"));
    const lkpt_goal above = premise(root, 0);
    const lkpt_theorem t = lkpt_prune(k, root);
    assert_member_set(t, "p q");
    assert_false(inspect_theorem(t).pure);
    assert_rule(root, PRUNED);
    assert_stale(lkpt_undo(k, above));
    assert_verdict(PROVED);
}

TEST(pruning_a_cut_resolves_its_branches) {
    assume("(or- p q r) (or- ~p q s)");
    const lkpt_goal root = cut_on(ask("~q ~r ~s", "", ""), "p");
    close_by(premise(root, 0), hypothesis(1));
    close_by(premise(root, 1), hypothesis(0));
    assert_member_set(lkpt_prune(k, premise(root, 0)), "~p q s");
    assert_member_set(lkpt_prune(k, root), "q r s");
    assert_member_set(lkpt_prune(k, root), "q r s");
}

TEST(pruning_bypasses_a_cut_that_one_branch_does_not_need) {
    assume("(or- p q)");
    for (size_t idle = 0; idle <= 1; idle++) {
        const lkpt_goal root = cut_on(ask("~q r ~r", "", ""), idle ? "~p" : "p");
        close_by(premise(root, idle), chain_of("r ~r", NULL, 0));
        close_by(premise(root, 1 - idle), hypothesis(0));
        const lkpt_theorem t = lkpt_prune(k, root);
        assert_member_set(t, "r ~r");
        assert_true(inspect_theorem(t).pure);
    }
}

TEST(a_formula_that_one_branch_brings_stays_needed_by_another) {
    assume("(or- ~p ~q) (or- q ~p ~r)");
    const lkpt_goal root = cut_on(ask("p r", "", ""), "q");
    close_by(premise(root, 0), hypothesis(0));
    const lkpt_goal inner = cut_on(premise(root, 1), "p");
    close_by(premise(inner, 0), hypothesis(1));
    close_by(premise(inner, 1), chain_of("p ~p", NULL, 0));
    assert_member_set(lkpt_prune(k, root), "~p ~r");
}

TEST(pruning_keeps_the_focus_and_the_right_side_as_members) {
    const lkpt_goal root = ask("p", "(or+ p q)", "p");
    const lkpt_goal focused = select_and_advance(advance(root), "~(or+ p q)");
    assert_accepted(lkpt_side(k, focused, 0));
    assert_false(advance(root));
    assert_member_set(lkpt_prune(k, focused), "~p (or+ p q)");
    assert_member_set(lkpt_prune(k, root), "~p (or+ p q)");
}

TEST(a_closed_side_tree_is_no_answer_but_gives_a_lemma) {
    assume("(or- p q)");
    const lkpt_goal root = ask("r", "p q", "");
    const lkpt_goal side = side_tree("~p ~q", "", "~p ~q");
    assert_false(select_and_advance(side, "(or- p q)"));
    assert_verdict(UNKNOWN);
    const lkpt_theorem lemma = lkpt_prune(k, side);
    assert_accepted(lkpt_discard(k, side));
    assert_stale(lkpt_prune(k, side));
    close_by(root, lemma);
    assert_verdict(PROVED);
}

TEST(only_the_root_of_a_side_tree_is_discarded) {
    assert_ill_formed(lkpt_discard(k, ask("", "", "")), "root of a side tree");
    assert_ill_formed(lkpt_discard(k, step(side_tree("", "(or-)", ""))), "root of a side tree");
}

TEST(a_short_list_gets_the_newest_formulas_and_the_whole_count) {
    const lkpt_goal leaf = advance(ask("p", "q r", ""));
    lkpt_formula newest[2] = {0};
    assert_int_equal(lkpt_list(k, leaf, LKPT_LEFT, newest, 1), 3);
    assert_term(newest[0], "~r");
    assert_false(newest[1]);
    assert_int_equal(lkpt_list(k, leaf, LKPT_POSITIVE, NULL, 0), 2);
}

TEST(a_very_deep_tree_is_built_pruned_and_undone) {
    const lkpt_formula p = term("p");
    lkpt_formula a = term("(and-)");
    for (size_t i = 0; i < 200000; i++) {
        a = lkpt_make2(k, LKPT_OR_NEG, p, a);
    }
    const lkpt_goal root = lkpt_ask(host, &(lkpt_sequent){.right = &a, .right_count = 1});
    assert_false(advance(root));
    assert_accepted(lkpt_undo(k, root));
    assert_false(advance(root));
    assert_int_equal(lkpt_member(k, lkpt_prune(k, root), 0), a);
}

TEST(pruning_bypasses_a_select_whose_focus_is_not_needed) {
    const lkpt_goal root = ask("~p q ~q", "", "p");
    assert_accepted(lkpt_select(k, root, term("~p")));
    assert_accepted(lkpt_close_by_theory(k, premise(root, 0), chain_of("q ~q", NULL, 0)));
    assert_member_set(lkpt_prune(k, root), "q ~q");
}

TEST(pruning_keeps_a_disjunction_only_if_an_argument_is_needed) {
    lkpt_goal root = ask("q", "(or- p q)", "");
    assert_accepted(lkpt_close_by_lemma(k, step(root), chain_of("q ~q", NULL, 0)));
    assert_member_set(lkpt_prune(k, root), "~q (or- p q)");
    root = ask("r ~r", "(or- p q)", "");
    assert_accepted(lkpt_close_by_lemma(k, step(root), chain_of("r ~r", NULL, 0)));
    assert_member_set(lkpt_prune(k, root), "r ~r");
}

TEST(what_only_a_bypassed_branch_needs_is_not_needed) {
    const lkpt_goal root = ask("p ~p s", "", "");
    assert_accepted(lkpt_general_cut(k, root, term("r")));
    const lkpt_goal inner = premise(root, 0);
    assert_accepted(lkpt_general_cut(k, inner, term("q")));
    assert_accepted(lkpt_close_by_lemma(k, premise(inner, 0), chain_of("p ~p ~q ~r", NULL, 0)));
    assert_accepted(lkpt_close_by_lemma(k, premise(inner, 1), chain_of("p ~p", NULL, 0)));
    assert_accepted(lkpt_close_by_lemma(k, premise(root, 1), chain_of("p ~p r ~s", NULL, 0)));
    assert_member_set(lkpt_prune(k, root), "p ~p");
}
