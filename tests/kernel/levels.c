/* Push and pop, the question's life, and reclaiming terms. */
#include "tests/kernel/fixture.h"

static void push(void) {
    assert_accepted(lkpt_push(host));
}

static void pop(void) {
    assert_accepted(lkpt_pop(host));
}

TEST(pop_needs_a_push) {
    assert_ill_formed(lkpt_pop(host), "no push is in force");
    push();
    push();
    assert_int_equal(lkpt_level(k), 2);
    pop();
    pop();
    assert_ill_formed(lkpt_pop(host), "no push is in force");
}

TEST(a_theorem_dies_with_the_newest_hypothesis_that_it_rests_on) {
    assume("(or- p q)");
    push();
    assume("(or- ~q r)");
    push();
    assume("~r");
    const lkpt_theorem base = chain("p q s", hypothesis(0));
    const lkpt_theorem middle = chain("p r", hypothesis(0), hypothesis(1));
    const lkpt_theorem top = chain("p", hypothesis(2), middle);
    const lkpt_theorem asserted = hypothesis(2);
    assert_int_equal(inspect_theorem(base).level, 0);
    assert_int_equal(inspect_theorem(middle).level, 1);
    assert_int_equal(inspect_theorem(top).level, 2);
    pop();
    assert_stale(chain("p", top));
    assert_stale(chain("~r", asserted));
    assert_accepted(chain("p r", middle));
    pop();
    push();
    assert_stale(chain("p r", middle));
    assert_accepted(chain("p q s", base));
    assert_int_equal(lkpt_hypothesis_count(k), 1);
}

TEST(a_pruned_theorem_dies_with_a_hypothesis_that_it_used_in_any_way) {
    const lkpt_formula clause = term("(or- p q)");
    push();
    assume("(or- p q) r");
    const lkpt_goal selected = side_tree("~p ~q", "", "~p ~q");
    const lkpt_goal cited = side_tree("~p ~q", "", "");
    const lkpt_goal initial = side_tree("~r", "", "");
    assert_accepted(lkpt_select(k, selected, clause) && !advance(selected));
    assert_accepted(lkpt_close_by_lemma(k, cited, hypothesis(0)));
    assert_accepted(lkpt_close_by_theory(k, initial, chain_of("r ~r", NULL, 0)));
    const lkpt_goal goals[] = {selected, cited, initial};
    for (size_t i = 0; i < 2 * COUNT(goals); i++) { /* a goal can be pruned again */
        const lkpt_theorem_info info = inspect_theorem(lkpt_prune(k, goals[i / 2]));
        assert_int_equal(info.level, 1);
        assert_false(info.pure);
    }
}

TEST(a_theory_lemma_dies_only_with_its_terms) {
    terms("(> x 1) (> x 0)");
    push();
    const lkpt_theorem old = farkas("~(> x 1) (> x 0)", "1 1");
    const lkpt_theorem young = farkas("~(> x 2) (> x 0)", "1 1");
    pop();
    assert_members(old, "~(> x 1) (> x 0)");
    assert_stale(lkpt_member(k, young, 0));
}

TEST(pop_frees_symbols_and_terms_even_if_they_are_held) {
    push();
    const lkpt_term w = lkpt_declare(host, "w", NULL, 0, LKPT_INT);
    const lkpt_term sum = term("(+ x y)");
    pop();
    assert_stale(lkpt_kind_of(k, w));
    assert_stale(lkpt_kind_of(k, sum));
    assert_ill_formed(lkpt_find_symbol(k, "w"), "w is not declared");
    assert_accepted(lkpt_declare(host, "w", NULL, 0, LKPT_BOOL));
    assert_int_equal(lkpt_sort_of(k, term("w")), LKPT_BOOL);
}

TEST(a_popped_hypothesis_leaves_the_context_unless_it_is_also_older) {
    assume("p");
    push();
    assume("p q");
    pop();
    const lkpt_goal root = ask("", "", "");
    assert_true(lkpt_in_context(k, root, term("p")));
    assert_false(lkpt_in_context(k, root, term("q")));
    assert_broken(lkpt_cut(k, root, term("q")), "not analytic");
}

static void assert_more(void) {
    assume("q");
}

static void ask_again(void) {
    ask("", "q", "");
}

TEST(any_change_withdraws_the_question_with_its_trees_and_model) {
    void (*const changes[])(void) = {push, push, assert_more, pop, ask_again};
    for (size_t i = 0; i < 2 * COUNT(changes); i++) {
        const bool provable = i < COUNT(changes);
        const lkpt_goal root = ask("", provable ? "(and-)" : "p", "");
        const lkpt_goal side = side_tree("", "", "");
        assert_accepted(provable ? lkpt_step(k, root) : satisfy("q (and+)"));
        changes[i % COUNT(changes)]();
        assert_verdict(UNKNOWN);
        assert_stale(lkpt_undo(k, root));
        assert_stale(lkpt_undo(k, side));
        assert_ill_formed(lkpt_evaluate(k, term("p")), "no model");
    }
    push();
    assert_ill_formed(lkpt_root(k), "no question");
}

TEST(rounds_of_push_and_pop_use_the_same_places_again) {
    for (int64_t round = 0; round < 1000; round++) {
        push();
        const lkpt_rational bound = lkpt_q_integer(round);
        const lkpt_formula atom = lkpt_make2(k, LKPT_LT, term("x"), lkpt_number(k, &bound));
        assert_accepted(lkpt_assert(host, atom));
        assert_in_range(lkpt_index(atom), 0, 50);
        assert_in_range(lkpt_index(hypothesis(0)), 0, 5);
        assert_in_range(lkpt_index(ask("", "", "")), 0, 5);
        pop();
    }
}

/* Makes a ∧⁺ b, which nobody then holds. */
static lkpt_formula loose(const char *a, const char *b) {
    const lkpt_formula t = lkpt_make2(k, LKPT_AND_POS, term(a), term(b));
    assert_accepted(lkpt_release(k, t));
    return t;
}

TEST(a_term_is_reclaimed_once_every_hold_is_given_back) {
    const lkpt_formula inner = loose("p", "q");
    assert_ill_formed(lkpt_release(k, inner), "nobody holds it");
    const lkpt_formula outer = lkpt_make2(k, LKPT_AND_NEG, inner, inner);
    assert_accepted(lkpt_hold(k, outer) && lkpt_release(k, lkpt_not(outer)));
    assert_int_equal(lkpt_collect(k), 0);
    assert_accepted(lkpt_release(k, outer));
    assert_int_equal(lkpt_collect(k), 2);
    assert_stale(lkpt_kind_of(k, inner));
    assert_term(lkpt_arg(k, term("(and+ p q)"), 1), "q");
}

TEST(hypotheses_theorems_and_goals_keep_their_terms) {
    assert_accepted(lkpt_assert(host, loose("p", "q")));
    const lkpt_theorem t = lkpt_unfold(k, loose("p", "r"), 0);
    const lkpt_goal root = ask("", "", "");
    assert_accepted(lkpt_general_cut(k, root, loose("p", "s")));
    assert_int_equal(lkpt_collect(k), 0);
    assert_accepted(lkpt_forget(k, t));
    assert_int_equal(lkpt_collect(k), 1);
    assert_accepted(lkpt_undo(k, root));
    assert_int_equal(lkpt_collect(k), 1);
}

TEST(a_constant_keeps_its_value_and_a_model_its_tables) {
    const lkpt_term sum = term("(+ 20 22)");
    assume("(= (h x) 7)");
    ask("", "", "");
    assert_accepted(satisfy("x 1 (h 1) 7"));
    assert_accepted(lkpt_release(k, term("(h 1)")) && lkpt_release(k, lkpt_model_point(host, 1)));
    lkpt_collect(k);
    assert_int_equal(lkpt_constant(k, sum)->num, 42);
    assert_term(lkpt_evaluate(k, term("(h (- 2 x))")), "7");
    assert_int_equal(lkpt_kind_of(k, lkpt_model_point(host, 1)), LKPT_APPLY);
}

TEST(a_clause_keeps_its_formula_across_a_level_that_first_asked_for_it) {
    assume_clause("p ~q");
    assert_accepted(lkpt_push(host));
    assume_clause("r s");
    const lkpt_formula outer = lkpt_hypothesis(k, 0);
    const lkpt_formula inner = lkpt_hypothesis(k, 1);
    assert_accepted(lkpt_pop(host));
    assert_int_equal(lkpt_kind_of(k, inner), LKPT_INVALID);
    lkpt_collect(k);
    assert_int_equal(lkpt_hypothesis(k, 0), outer);
    assert_int_equal(lkpt_arity(k, outer), 3);
    assert_term(lkpt_arg(k, outer, 1), "~q");
    assert_term(lkpt_arg(k, outer, 2), "(or-)");
    assert_true(lkpt_in_context(k, ask("", "", ""), outer));
}

TEST(a_popped_clause_leaves_no_trace_though_its_formula_was_never_made) {
    for (int round = 0; round < 2; round++) {
        assert_accepted(lkpt_push(host));
        assume_clause("p q");
        assert_accepted(lkpt_cut(k, ask("", "", ""), term("p")));
        assert_accepted(lkpt_pop(host));
        assert_broken(lkpt_cut(k, ask("", "", ""), term("p")), "occur");
        assert_accepted(satisfy(""));
    }
}

TEST(a_model_must_satisfy_a_clause_whose_formula_was_never_made) {
    assume_clause("p ~q (< x 1)");
    ask("", "", "");
    assert_broken(satisfy("p (or-) q (and+) x 1"), "makes the hypothesis p");
    assume_clause("r s");
    ask("", "", "");
    assert_broken(satisfy("p (and+)"), "makes the hypothesis r");
    assert_accepted(satisfy("q (and+) s (and+)"));
}

TEST(a_theorem_dies_with_the_terms_of_its_last_member) {
    assert_accepted(lkpt_push(host));
    assert_int_equal(inspect_theorem(chain_of("p ~p (P a)", NULL, 0)).level, 1);
}

TEST(what_lies_deep_in_a_popped_hypothesis_no_longer_occurs) {
    term("(and+ (and+ (and+ q r) p) p)");
    assert_accepted(lkpt_push(host));
    assume("(and+ (and+ (and+ q r) p) p)");
    assert_accepted(lkpt_pop(host));
    assert_broken(lkpt_cut(k, ask("", "", ""), term("q")), "does not occur");
}

TEST(the_newest_goal_keeps_its_terms) {
    const lkpt_goal g = side_tree("(and+ p q)", "", "");
    assert_accepted(g && lkpt_release(k, term("(and+ p q)")));
    lkpt_formula kept = LKPT_NONE;
    lkpt_list(k, g, LKPT_LEFT, &kept, 1);
    assert_accepted(lkpt_release(k, kept));
    assert_int_equal(lkpt_collect(k), 0);
}
