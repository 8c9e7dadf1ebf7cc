/* Stale, forged, foreign and wrong-kind handles, offered to every call that takes one. */
#include "tests/kernel/fixture.h"

static void refuse_term_everywhere(lkpt_term bad) {
    const lkpt_goal g = side_tree("", "", "");
    const lkpt_certificate certificate = {LKPT_CONGRUENCE, NULL, 0, (lkpt_term[]){bad, bad}, 2};
    char text[8];
    assert_stale(lkpt_make2(k, LKPT_AND_POS, term("p"), bad));
    assert_stale(lkpt_make2(k, LKPT_APPLY, bad, term("a")));
    assert_stale(lkpt_make2(k, LKPT_ADD, term("x"), bad));
    assert_stale(lkpt_kind_of(k, bad));
    assert_stale(lkpt_sort_of(k, bad));
    assert_stale(lkpt_arity(k, bad));
    assert_stale(lkpt_arg(k, bad, 0));
    assert_stale(lkpt_name(k, bad));
    assert_stale(lkpt_constant(k, bad));
    assert_stale(lkpt_linearise(k, bad));
    assert_stale(lkpt_hold(k, bad));
    assert_stale(lkpt_release(k, bad));
    assert_string_equal(lkpt_format(k, bad, text, sizeof text), "?");
    assert_stale(lkpt_chain(k, (lkpt_formula[]){bad, bad ^ 1U}, 2, NULL, 0));
    assert_stale(lkpt_unfold(k, bad, 0));
    assert_stale(lkpt_axiom(k, bad, 0));
    assert_stale(lkpt_certify(k, &bad, 1, &certificate));
    assert_stale(lkpt_certify(k, NULL, 0, &certificate));
    assert_stale(lkpt_select(k, g, bad));
    assert_stale(lkpt_polarise(k, g, bad));
    assert_stale(lkpt_cut(k, g, bad));
    assert_stale(lkpt_general_cut(k, g, bad));
    assert_stale(lkpt_identity(k, g, bad));
    assert_stale(lkpt_in_context(k, g, bad));
    assert_stale(lkpt_polarity(k, g, bad));
    assert_stale(lkpt_open(k, &(lkpt_sequent){.left = &bad, .left_count = 1}));
    assert_stale(lkpt_open(k, &(lkpt_sequent){.positive = &bad, .positive_count = 1}));
    assert_stale(lkpt_assert(host, bad));
    assert_stale(lkpt_assert_clause(host, &bad, 1));
    assert_stale(lkpt_ask(host, &(lkpt_sequent){.right = &bad, .right_count = 1}));
    ask("", "", "");
    assert_stale(lkpt_satisfy(k, &(lkpt_assignment){bad, term("1")}, 1));
    assert_stale(lkpt_satisfy(k, &(lkpt_assignment){term("x"), bad}, 1));
    assert_accepted(satisfy(""));
    assert_stale(lkpt_evaluate(k, bad));
}

static void refuse_theorem_everywhere(lkpt_theorem bad) {
    const lkpt_goal g = side_tree("p ~p", "", "");
    lkpt_theorem_info info;
    assert_stale(lkpt_inspect_theorem(k, bad, &info));
    assert_stale(lkpt_member(k, bad, 0));
    assert_stale(lkpt_forget(k, bad));
    assert_stale(chain("p", bad));
    assert_stale(lkpt_close_by_theory(k, g, bad));
    assert_stale(lkpt_close_by_lemma(k, g, bad));
}

static void refuse_goal_everywhere(lkpt_goal bad) {
    const lkpt_formula p = term("p");
    const lkpt_theorem t = chain_of("p ~p", NULL, 0);
    lkpt_goal_info info;
    lkpt_goal leaf = LKPT_NONE;
    assert_stale(lkpt_select(k, bad, p));
    assert_stale(lkpt_side(k, bad, 0));
    assert_stale(lkpt_polarise(k, bad, p));
    assert_stale(lkpt_cut(k, bad, p));
    assert_stale(lkpt_close_by_theory(k, bad, t));
    assert_stale(lkpt_step(k, bad));
    assert_stale(lkpt_general_cut(k, bad, p));
    assert_stale(lkpt_identity(k, bad, p));
    assert_stale(lkpt_close_by_lemma(k, bad, t));
    assert_stale(lkpt_undo(k, bad));
    assert_stale(lkpt_prune(k, bad));
    assert_stale(lkpt_discard(k, bad));
    assert_stale(lkpt_advance(k, bad, NULL, NULL, &leaf));
    assert_stale(lkpt_inspect_goal(k, bad, &info));
    assert_stale(lkpt_premise(k, bad, 0));
    assert_stale(lkpt_in_context(k, bad, p));
    assert_stale(lkpt_polarity(k, bad, p));
    assert_stale(lkpt_list(k, bad, LKPT_LEFT, NULL, 0));
}

typedef struct {
    lkpt_term term;
    lkpt_theorem theorem;
    lkpt_goal goal;
} handles;

static handles one_of_each(void) {
    handles made;
    made.term = term("(and+ q r)");
    made.theorem = chain_of("p ~p", NULL, 0);
    made.goal = side_tree("p ~p", "", "");
    return made;
}

static void refuse_each(handles bad) {
    refuse_goal_everywhere(bad.goal);
    refuse_theorem_everywhere(bad.theorem);
    refuse_term_everywhere(bad.term);
}

static handles freed(void) {
    const handles old = one_of_each();
    assert_accepted(lkpt_release(k, old.term) && lkpt_collect(k));
    assert_accepted(lkpt_forget(k, old.theorem) && lkpt_discard(k, old.goal));
    return old;
}

TEST(stale_handles_are_refused) {
    refuse_each(freed());
}

TEST(stale_handles_are_refused_when_their_places_are_used_again) {
    const handles old = freed();
    const handles again = one_of_each();
    assert_int_equal(lkpt_index(old.term), lkpt_index(again.term));
    assert_int_equal(lkpt_index(old.theorem), lkpt_index(again.theorem));
    assert_int_equal(lkpt_index(old.goal), lkpt_index(again.goal));
    refuse_each(old);
}

TEST(a_free_place_cannot_be_named_by_its_number_alone) {
    const handles old = freed();
    const uint64_t number = (uint64_t)UINT32_MAX << 32U;
    refuse_term_everywhere(old.term & number);
    refuse_term_everywhere(1);
    const lkpt_theorem second = chain_of("q ~q", NULL, 0);
    const lkpt_theorem third = chain_of("r ~r", NULL, 0);
    assert_accepted(lkpt_forget(k, second) && lkpt_forget(k, third));
    refuse_theorem_everywhere(third & number);
}

TEST(forged_handles_are_refused) {
    for (unsigned bit = 1; bit < 64; bit++) {
        start_afresh(LKPT_FULL);
        const handles good = one_of_each();
        const uint64_t flip = (uint64_t)1 << bit;
        refuse_each((handles){good.term ^ flip, good.theorem ^ flip, good.goal ^ flip});
    }
    refuse_each((handles){UINT64_MAX, UINT64_MAX, UINT64_MAX});
}

TEST(theorems_and_goals_have_no_negation) {
    const handles good = one_of_each();
    refuse_theorem_everywhere(lkpt_not(good.theorem));
    refuse_goal_everywhere(lkpt_not(good.goal));
}

TEST(another_kernels_handles_are_refused) {
    const handles foreign = one_of_each();
    lkpt_host *other = host;
    host = NULL;
    start_afresh(LKPT_FULL);
    assert_int_equal(lkpt_index(one_of_each().term), lkpt_index(foreign.term));
    refuse_each(foreign);
    lkpt_host_free(other);
}

TEST(a_handle_of_one_kind_is_none_of_another) {
    handles good = one_of_each();
    for (size_t i = 0; i < 40; i++) { /* so that every number is in use in all three kinds */
        good = one_of_each();
        good.term = term("p");
        if (lkpt_index(good.theorem) == lkpt_index(good.term)) {
            break;
        }
    }
    assert_int_equal(lkpt_index(good.goal), lkpt_index(good.term));
    refuse_goal_everywhere(good.term);
    refuse_goal_everywhere(good.theorem);
    refuse_theorem_everywhere(good.term);
    refuse_theorem_everywhere(good.goal);
    refuse_term_everywhere(good.goal);
    refuse_term_everywhere(good.theorem);
}

TEST(none_is_passed_on_with_the_first_reason) {
    assert_false(lkpt_step(k, LKPT_NONE));
    assert_string_equal(lkpt_reason(k), "no goal was given");
    assert_ill_formed(lkpt_forget(k, lkpt_unfold(k, term("~(and+ p (< a 1))"), 0)),
                      "a has the wrong sort");
}

TEST(an_accepted_call_leaves_no_refusal) {
    assert_accepted(lkpt_forget(k, chain_of("p ~p", NULL, 0)));
    assert_int_equal(lkpt_refusal(k), LKPT_ACCEPTED);
}

TEST(a_query_about_no_goal_or_no_place_finds_nothing) {
    const lkpt_goal root = ask("p q r", "p q r", "p q r");
    assert_stale(lkpt_polarity(k, root + 2, term("(and+)")));
    assert_int_equal(lkpt_list(k, root, (lkpt_place)(LKPT_POSITIVE + 1), NULL, 0), 0);
}
