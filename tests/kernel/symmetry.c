/* Renaming, and the ways in which it could be abused. */
#include "tests/kernel/fixture.h"

static lkpt_theorem swapped(lkpt_theorem t) {
    return renamed(t, "a b", "b a");
}

static lkpt_theorem tautology(void) {
    return chain_of("(P a) ~(P a)", NULL, 0);
}

TEST(members_are_renamed_in_place_and_keep_their_form) {
    assume("(or- (P a) (P b) (P c))");
    const lkpt_theorem t = lkpt_unfold(k, term("(and- (= b (f a)) (or+ (P c) (P a)))"), 0);
    const lkpt_theorem image = renamed(t, "a b c", "b c a");
    assert_members(image, "~(and- (= c (f b)) (or+ (P a) (P b))) (= c (f b))");
    assert_false(inspect_theorem(image).pure);
}

TEST(order_nesting_polarity_and_repetition_do_not_matter) {
    assume("(and+ (or- (P a) (or+ q (= a c))) (distinct a c d)) (distinct d b c)");
    assume_clause("(= c b) (P b) q q");
    assume("(P (ite (and+ (P a) (P b)) c d)) (or- (and+ (P a) r) (and- r (and+ (P b) (and+))))");
    assert_accepted(swapped(tautology()));
}

TEST(propositions_and_numeric_constants_may_be_renamed) {
    assume("(or- p (< x 1)) (or- q (< y 1))");
    assert_members(renamed(hypothesis(0), "p q x y", "q p y x"), "q (< y 1)");
    assert_broken(renamed(hypothesis(0), "p q", "q p"), "no symmetry");
}

TEST(near_symmetries_are_refused) {
    static const char *const nearly[] = {
        "(P a)",
        "(P a) ~(P b)",
        "(P (g a b))",
        "(= (f a) b) (= (f b) b)",
        "(or- (P a) p) (and+ (P b) p)",
        "(or- (P a) p q) (or- (P b) p)",
        "(or- (P a) (and+ p q)) (or- (P b) p q)",
        "(or- (P a) ~(or- p q)) (or- (P b) p q)",
        "(distinct a c c) (distinct b c)",
        "(distinct a c) (= b c)",
        "(= c (ite p a b))",
        "(or- (P a) (and+)) (or- (P b) (or-))",
        "(< (ite (P a) 0 1) (ite (P b) 0 1))",
        "(= (B (P a)) c) (= (B ~(P b)) c)",
    };
    for (size_t i = 0; i < COUNT(nearly); i++) {
        start_afresh(LKPT_FULL);
        assume(nearly[i]);
        assert_broken(swapped(tautology()), "no symmetry");
        assert_broken(swapped(tautology()), "no symmetry");
    }
}

TEST(a_refusal_names_a_hypothesis_without_its_image) {
    assume("(P c) (P a) (distinct a b)");
    assert_broken(swapped(hypothesis(1)), "P(a) is among the hypotheses only before it");
}

TEST(only_permutations_of_constants_within_their_sorts_are_taken) {
    const lkpt_theorem t = tautology();
    assert_ill_formed(renamed(t, "a", "b"), "two constants become b");
    assert_ill_formed(renamed(t, "a b", "b b"), "two constants become b");
    assert_ill_formed(renamed(t, "a a b", "b a a"), "a is renamed twice");
    assert_ill_formed(renamed(t, "i x", "x i"), "their sorts differ");
    assert_ill_formed(renamed(t, "a p", "p a"), "their sorts differ");
    assert_ill_formed(renamed(t, "a (f a)", "(f a) a"), "no declared constant");
    assert_ill_formed(renamed(t, "0 1", "1 0"), "no declared constant");
    assert_ill_formed(renamed(t, "p ~p", "~p p"), "no declared constant");
    assert_ill_formed(renamed(t, "f g", "g f"), "lacks its arguments");
    assert_stale(lkpt_rename(k, t, &t, &t, 1));
    assert_members(swapped(t), "(P b) ~(P b)");
    assert_members(renamed(t, "", ""), "(P a) ~(P a)");
    assert_accepted(lkpt_forget(k, t));
    assert_stale(swapped(t));
}

TEST(swaps_that_were_accepted_excuse_only_their_products) {
    assume("(P a) (P b) ~(P c) ~(P d)");
    assert_accepted(swapped(hypothesis(0)));
    assert_accepted(renamed(hypothesis(0), "c d", "d c"));
    assert_accepted(renamed(hypothesis(0), "a c", "a c"));
    assert_members(renamed(hypothesis(0), "a b c d", "b a d c"), "(P b)");
    assert_broken(renamed(hypothesis(0), "a c", "c a"), "no symmetry");
    assert_broken(renamed(hypothesis(0), "a b c", "b c a"), "no symmetry");
}

TEST(a_constant_that_stays_is_no_twin_of_another) {
    assume("(P a)");
    assert_accepted(renamed(hypothesis(0), "a b", "a b"));
    assert_broken(swapped(hypothesis(0)), "no symmetry");
}

TEST(a_rotation_excuses_no_swap) {
    assume("(= (f a) b) (= (f b) c) (= (f c) a)");
    assert_members(renamed(hypothesis(0), "a b c", "b c a"), "(= (f b) c)");
    assert_broken(swapped(hypothesis(0)), "no symmetry");
}

TEST(a_later_assertion_ends_a_symmetry) {
    assume("(or- (P a) (P b))");
    assert_accepted(swapped(hypothesis(0)));
    assume("(P a)");
    assert_broken(swapped(hypothesis(1)), "no symmetry");
}

TEST(a_renamed_theorem_dies_with_the_level_that_made_the_symmetry) {
    assume("(P a)");
    term("(P b)");
    assert_accepted(lkpt_push(host));
    assume("(P b)");
    const lkpt_theorem t = swapped(hypothesis(0));
    assert_int_equal(inspect_theorem(t).level, 1);
    assert_accepted(lkpt_pop(host));
    assert_stale(chain("(P b)", t));
    assert_broken(swapped(hypothesis(0)), "no symmetry");
}

TEST(what_the_question_assumes_is_renamed_and_makes_no_symmetry) {
    assume("~(P a) ~(P b)");
    const lkpt_goal root = ask("(P a)", "", "");
    assert_broken(lkpt_close_by_lemma(k, root, swapped(hypothesis(0))), "P(b)");
    start_afresh(LKPT_FULL);
    assume("(P a)");
    assert_accepted(ask("(P b)", "", ""));
    assert_broken(swapped(hypothesis(0)), "no symmetry");
}

TEST(collecting_between_renamings_changes_nothing) {
    assume("(and+ (P a) (and+ (P b) (P c))) (= d (f d))");
    assert_accepted(swapped(hypothesis(0)));
    lkpt_collect(k);
    terms("(f (f a)) (f (f b)) (g a a) (g b b)");
    assert_accepted(renamed(hypothesis(0), "a c", "c a"));
    assert_broken(renamed(hypothesis(0), "a d", "d a"), "no symmetry");
}

TEST(renaming_needs_the_full_fragment) {
    for (lkpt_fragment fragment = LKPT_CUT_FREE; fragment < LKPT_FULL; fragment++) {
        start_afresh(fragment);
        assume("(P a) (P b)");
        assert_refused(swapped(hypothesis(0)), LKPT_OUTSIDE_FRAGMENT, "it needs full");
    }
}

TEST(deep_and_shared_formulas_are_renamed) {
    lkpt_term sides[] = {term("a"), term("b")};
    lkpt_formula both = term("(and+ (P a) (P b))");
    for (size_t depth = 0; depth < 50000; depth++) {
        for (size_t i = 0; i < 2; i++) {
            sides[i] = lkpt_make(k, LKPT_APPLY, (lkpt_term[]){term("g"), sides[i], sides[i]}, 3);
        }
        both = lkpt_make2(k, LKPT_AND_POS, both, both);
    }
    assert_accepted(lkpt_assert(host, both));
    assert_accepted(lkpt_assert(host, lkpt_make(k, LKPT_EQ, sides, 2)));
    assert_int_equal(lkpt_member(k, swapped(hypothesis(1)), 0),
                     lkpt_make2(k, LKPT_EQ, sides[1], sides[0]));
}

/* Each conjunction of the chain also stands negated, and so is flattened by itself. */
TEST(flattening_that_would_take_too_long_is_refused) {
    lkpt_formula copies[1000];
    for (size_t i = 0; i < COUNT(copies); i++) {
        copies[i] = term("(and+)");
    }
    lkpt_formula all = term("p");
    for (size_t depth = 0; depth < 400; depth++) {
        copies[0] = all;
        all = lkpt_make(k, LKPT_AND_POS, copies, COUNT(copies));
        assert_accepted(lkpt_assert(host, lkpt_not(all)));
    }
    assert_refused(swapped(tautology()), LKPT_OUT_OF_MEMORY, "2^26 operands");
}

TEST(a_clause_whose_formula_was_never_made_can_spoil_a_symmetry) {
    assume_clause("p q");
    assume_clause("p r");
    const term_list from = terms("p q");
    const term_list to = terms("q p");
    assert_broken(lkpt_rename(k, hypothesis(1), from.items, to.items, 2), "no symmetry");
}

TEST(nesting_and_unary_operators_stay_as_they_are) {
    const lkpt_theorem t = lkpt_unfold(k, term("(and+ (and+ p (< (- x) (floor x))) q)"), 1);
    assert_members(renamed(t, "x y", "y x"), "~(and+ (and+ p (< (- y) (floor y))) q) q");
}

TEST(a_clause_that_no_renamed_constant_is_in_keeps_its_handle) {
    assume_clause("p q");
    const lkpt_theorem t = lkpt_unfold(k, lkpt_hypothesis(k, 0), 0);
    assert_int_equal(lkpt_member(k, swapped(t), 0), lkpt_member(k, t, 0));
}

TEST(a_clause_whose_formula_was_never_made_can_break_a_symmetry) {
    assume("(P c)");
    assume_clause("(P a) p");
    assert_broken(swapped(hypothesis(1)), "no symmetry");
}

TEST(a_refusal_may_name_the_last_conjunct_or_an_image) {
    terms("(P c) (P d) (P b) (P a)");
    assume("(P c) (P d) (P a)");
    assert_broken(swapped(hypothesis(0)), "P(b) is among the hypotheses only after it");
}

TEST(either_list_may_hold_what_is_no_constant) {
    assert_ill_formed(renamed(tautology(), "a b (f a)", "b a c"), "no declared constant");
    assert_ill_formed(renamed(tautology(), "a b c", "b a (f a)"), "no declared constant");
}

TEST(a_shared_conjunction_is_flattened_once) {
    lkpt_formula both = term("(and+ (P a) (P b))");
    for (size_t depth = 0; depth < 64; depth++) {
        both = lkpt_make2(k, LKPT_AND_POS, both, both);
    }
    assert_accepted(lkpt_assert(host, both) && swapped(hypothesis(0)));
}
