/* Certificates of equality. A member is the negation of what is assumed. */
#include "tests/kernel/fixture.h"

#define assert_consistent(call) assert_broken(call, "no assumption is contradicted")
#define assert_unjustified(call) assert_broken(call, "not justified")

TEST(equality_is_reflexive_symmetric_and_transitive) {
    assert_accepted(congruence("(= a a)", ""));
    assert_accepted(congruence("~(= a b) (= b a)", ""));
    const char *members = "(= a d) ~(= c d) ~(= b a) ~(= b c)";
    const lkpt_theorem t = congruence(members, "");
    assert_members(t, members);
    assert_true(inspect_theorem(t).pure);
}

TEST(a_gap_or_a_disequation_joins_nothing) {
    assert_consistent(congruence("", ""));
    assert_consistent(congruence("~(= a b) ~(= c d) (= a d)", ""));
    assert_consistent(congruence("(= a b) ~(= b c) (= a c)", ""));
    assert_consistent(congruence("~(= a a)", ""));
    assert_consistent(congruence("~(<= x y) (= x y)", ""));
}

TEST(congruent_terms_merge_in_the_order_given) {
    const char *members = "~(= a b) (= (g (f a) c) (g (f b) c))";
    assert_accepted(congruence(members, "(f a) (f b)  (g (f a) c) (g (f b) c)"));
    assert_broken(congruence(members, "(g (f a) c) (g (f b) c)  (f a) (f b)"),
                  "step 1 merges g(f(a), c) and g(f(b), c)");
    assert_consistent(congruence(members, "(f a) (f b)"));
}

TEST(a_merge_needs_one_operator_and_equal_arguments) {
    assert_accepted(
        lkpt_declare(host, "e", (lkpt_sort[]){LKPT_FIRST_USER_SORT}, 1, LKPT_FIRST_USER_SORT));
    const char *pairs[] = {"a c",
                           "1 2",
                           "p q",
                           "(and+) (or-)",
                           "(f a) (e a)",
                           "(f a) (f c)",
                           "(g a a) (g b c)",
                           "(g a c) (g c a)",
                           "(+ x y) (+ x y z)",
                           "(+ x y z) (+ x y)",
                           "(- x y) (+ x y)",
                           "(div i 0) (mod i 0)",
                           "(P a) ~(P b)",
                           "(and+ p q) (or- p q)",
                           "(= a c) (and+)",
                           "~(= a b) (and+)",
                           "(= a b) (or-)",
                           "(distinct a b) (and+)"};
    for (size_t i = 0; i < COUNT(pairs); i++) {
        assert_unjustified(congruence("~(= a b) (= c c)", pairs[i]));
    }
}

TEST(functions_need_not_be_injective) {
    assert_unjustified(congruence("~(= (f a) (f b)) (= a b)", "a b"));
}

TEST(predicates_respect_equality) {
    assert_accepted(congruence("~(= a b) ~(P a) (P b)", "(P a) (P b)"));
    assert_accepted(congruence("~(= a b) ~(P a) (P b)", "~(P a) ~(P b)"));
    assert_consistent(congruence("~(= a b) (P a) (P b)", "(P a) (P b)"));
    assert_consistent(congruence("~(= a b) ~(P a) ~(P b)", "(P a) (P b)"));
}

TEST(boolean_arguments_are_equal_when_their_truth_is) {
    assert_accepted(congruence("~p ~q (= (B p) (B q))", "(B p) (B q)"));
    assert_accepted(congruence("p q (= (B p) (B q))", "(B p) (B q)"));
    assert_accepted(congruence("p ~q (= (B ~p) (B q))", "(B ~p) (B q)"));
    assert_unjustified(congruence("p ~q (= (B p) (B q))", "(B p) (B q)"));
    assert_unjustified(congruence("(= (B p) (B ~p))", "(B p) (B ~p)"));
    assert_accepted(
        congruence("~(= a b) ~p (= (B (= b a)) (B p))", "(= b a) (and+)  (B (= b a)) (B p)"));
}

TEST(distinct_is_contradicted_only_when_it_is_assumed) {
    assert_accepted(congruence("~(distinct a b c) ~(= c d) ~(= d a)", ""));
    assert_consistent(congruence("~(distinct a b c) ~(= c d)", ""));
    assert_consistent(congruence("(distinct a b c) ~(= c a)", ""));
    assert_consistent(congruence("~(distinct a b) ~(distinct a c)", ""));
}

TEST(one_certificate_leaves_no_equality_for_the_next) {
    assert_unjustified(congruence("~(= a b)", "c d"));
    assert_consistent(congruence("(= a b)", ""));
    assert_accepted(congruence("~(= a b) (= b a)", ""));
    assert_consistent(congruence("(= a b)", ""));
}

TEST(merges_come_in_pairs_of_terms) {
    assert_ill_formed(congruence("(= a a)", "a"), "in pairs");
    assert_ill_formed(congruence("(= a a)", "f g"), "lacks its arguments");
}

TEST(two_theories_combine_in_one_step_of_the_tree) {
    start_afresh(LKPT_CUT_FREE);
    assert_accepted(lkpt_declare(host, "Q", (lkpt_sort[]){LKPT_INT}, 1, LKPT_BOOL));
    const lkpt_goal root = ask("(Q 2) ~(Q (+ 1 1))", "", "");
    const lkpt_theorem t = chain(
        "~(Q 2) (Q (+ 1 1))", congruence("~(= 2 (+ 1 1)) ~(Q 2) (Q (+ 1 1))", "(Q 2) (Q (+ 1 1))"),
        farkas("~(< 2 (+ 1 1))", "1"), farkas("~(> 2 (+ 1 1))", "1"),
        lkpt_axiom(k, term("(= 2 (+ 1 1))"), 0));
    assert_accepted(lkpt_close_by_theory(k, root, t));
    assert_verdict(PROVED);
}

TEST(a_formula_and_its_negation_need_no_merge) {
    assert_accepted(congruence("p ~p", ""));
}

TEST(terms_that_are_equal_already_may_be_merged_again) {
    assert_accepted(congruence("~(= a b) ~(= b a) (= a a)", ""));
}
