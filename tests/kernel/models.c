/* Counter-models, and exact evaluation in them. */
#include "tests/kernel/fixture.h"

static void model(const char *points) {
    ask("", "", "");
    assert_accepted(satisfy(points));
}

/* The list alternates terms and their values. */
static void assert_values(const char *text) {
    const term_list list = terms(text);
    for (size_t i = 0; i < list.count; i += 2) {
        char shown[100];
        assert_accepted(list.items[i]);
        if (lkpt_evaluate(k, list.items[i]) != list.items[i + 1]) {
            assert_string_equal(lkpt_format(k, list.items[i], shown, sizeof shown), "its value");
        }
    }
}

static void assert_all(const char *formulas, bool truth) {
    const term_list list = terms(formulas);
    for (size_t i = 0; i < list.count; i++) {
        assert_term(lkpt_evaluate(k, list.items[i]), truth ? "(and+)" : "(or-)");
        assert_term(lkpt_evaluate(k, lkpt_not(list.items[i])), truth ? "(or-)" : "(and+)");
    }
}

TEST(a_model_makes_hypotheses_and_the_left_true_and_the_right_false) {
    assume("p");
    ask("q", "r", "");
    assert_broken(satisfy("q (and+)"), "makes the hypothesis p false");
    assert_broken(satisfy("p (and+)"), "makes the hypothesis q false");
    assert_broken(satisfy("p (and+) q (and+) r (and+)"), "makes the goal r true");
    assert_verdict(UNKNOWN);
    assert_ill_formed(lkpt_evaluate(k, term("p")), "no model");
    assert_accepted(satisfy("p (and+) q (and+)"));
    assert_verdict(REFUTED);
    assert_ill_formed(satisfy("p (and+) q (and+)"), "counter-model already");
}

TEST(a_model_needs_a_question) {
    assert_ill_formed(satisfy(""), "no question");
}

TEST(the_empty_clause_has_no_model) {
    assume_clause("");
    ask("", "", "");
    assert_broken(satisfy(""), "⊥⁻ false");
}

TEST(a_model_chooses_only_what_the_theory_leaves_open) {
    ask("", "", "");
    const char *fixed[] = {"(< x 0) (and+)", "(or-) (and+)",  "~p (and+)",  "(= a b) (and+)", "1 2",
                           "(+ x 1) 2",      "(ite p x y) 1", "(floor x) 1"};
    for (size_t i = 0; i < COUNT(fixed); i++) {
        assert_ill_formed(satisfy(fixed[i]), "cannot choose the value");
    }
    assert_ill_formed(satisfy("f 1"), "lacks its arguments");
}

TEST(a_value_must_fit_its_sort) {
    ask("", "", "");
    const char *misfits[] = {"i 1/2", "(m 0) 1/2", "(div i 0) 1/2", "(mod i 0) 1/2", "p 1",
                             "p q",   "x (and+)",  "x y",           "x (+ 1 1)",     "a b"};
    for (size_t i = 0; i < COUNT(misfits); i++) {
        assert_ill_formed(satisfy(misfits[i]), "not a value of the sort");
    }
}

TEST(what_a_model_leaves_out_is_false_or_zero) {
    model("");
    assert_values("p (or-) x 0 i 0 a 0 (P a) (or-) (h 1) 0 (/ 1 0) 0");
}

TEST(connectives_ignore_polarity) {
    model("p (and+) q (or-)");
    assert_all("(and+) (and-) (and+ p ~q p) (and- p p) (or+ q q p) (or- p q)", true);
    assert_all("(or+) (or-) (and+ p p q) (and- q p) (or+ q ~p) (or- q q)", false);
}

TEST(comparisons_are_exact) {
    model("x 1/3 y 333333333333333333333333333333/1000000000000000000000000000000 i 2 z 2");
    assert_all("(< y x) (<= y x) (> x y) (>= x y) (<= x x) (>= x x) (= i z) (distinct x y z)",
               true);
    assert_all("(< x y) (<= x y) (> y x) (>= y x) (< x x) (> x x) (= x y) (distinct i x z)", false);
}

TEST(arithmetic_is_exact) {
    model("x 1/2 y -7/2 i 9223372036854775807 p (and+)");
    assert_values("(+ x y 1) -2  (- x) -1/2  (- x y 1) 3  (* x y 4) -7  (/ y x) -7 "
                  "(floor x) 0  (floor y) -4  (floor -3) -3  (ite p x y) 1/2  (ite ~p x y) -7/2 "
                  "(+ i 1) 9223372036854775808  (- (- i) 1) -9223372036854775808 "
                  "(/ (* i i) i) 9223372036854775807");
}

TEST(the_remainder_is_never_negative) {
    model("i 7 j -7 n -2");
    assert_values("(div i 2) 3   (mod i 2) 1  (div j 2) -4  (mod j 2) 1 "
                  "(div i n) -3  (mod i n) 1  (div j n) 4   (mod j n) 1 "
                  "(div -6 n) 3  (mod -6 n) 0  (div 0 n) 0 "
                  "(div -9223372036854775808 -1) 9223372036854775808 "
                  "(mod -1 -18446744073709551616) 18446744073709551615");
}

TEST(each_division_by_zero_is_its_own_function_of_the_dividend) {
    model("i 5 (/ i 0) 1/2 (div i 0) 2 (mod i 0) -3 (div 6 j) 4");
    assert_values("(/ 5 y) 1/2  (div 5 j) 2  (mod 5 0) -3  (div (+ i 1) 0) 4  (mod 6 0) 0");
    ask("(= i j) (distinct (div i 0) (div j 0))", "", "");
    assert_broken(satisfy("(div i 0) 1 (div j 0) 2"), "no counter-model");
}

TEST(a_model_cannot_overrule_a_defined_division) {
    ask("(= (div 7 i) 5) (= i 2)", "", "");
    assert_broken(satisfy("i 2 (div 7 i) 5"), "no counter-model");
}

TEST(functions_follow_the_values_of_their_arguments) {
    model("(f a) 2 (f (f a)) 3 (g a c) 4 (B p) 5 (B ~p) 6 (P b) (and+) (h 1/2) 7 a 1 b 1 c 2");
    assert_values("(f b) 2  (f c) 3  (g b (f a)) 4  (g c a) 0  (B (P c)) 5  (B (P a)) 6 "
                  "(h (/ 1 2)) 7  (h 1) 0");
}

TEST(a_function_has_one_value_at_a_point) {
    ask("(= a b) ~(= (f a) (f b))", "", "");
    assert_broken(satisfy("(f a) 1 (f b) 2"), "no counter-model");
    ask("(= i x) ~(= (h i) (h x))", "", "");
    assert_broken(satisfy("i 1 x 1 (h i) 1 (h x) 2"), "no counter-model");
    model("x 1 x 2 (h 1) 3 (h x) 4");
    assert_values("x 1 (h x) 3");
}

TEST(the_host_reads_the_points_in_order) {
    model("(f a) 2 a 1");
    assert_term(lkpt_model_point(host, 0), "a");
    assert_term(lkpt_model_point(host, 1), "(f a)");
    assert_false(lkpt_model_point(host, 2));
}

TEST(a_shared_subterm_is_evaluated_once) {
    lkpt_term t = term("x");
    for (size_t i = 0; i < 100; i++) {
        t = lkpt_make2(k, LKPT_ADD, t, t);
    }
    model("x 1");
    assert_term(lkpt_evaluate(k, t), "1267650600228229401496703205376");
}

TEST(a_defined_division_is_no_point) {
    model("(div 7 2) 5");
    assert_false(lkpt_model_point(host, 0));
}

TEST(a_member_without_a_value_does_not_make_its_clause_true) {
    assume_clause("p ~(= x y)");
    ask("", "", "");
    assert_broken(satisfy(""), "no counter-model");
    assert_broken(satisfy("p (or-) x 1 y 1"), "no counter-model");
    assert_accepted(satisfy("x 1"));
}

TEST(one_distinct_leaves_no_mark_for_the_next) {
    model("x 1 y 2");
    assert_all("(distinct x y) (distinct y z)", true);
}
