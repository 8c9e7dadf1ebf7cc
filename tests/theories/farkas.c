/* Linear forms and Farkas certificates. A member is the negation of what is assumed. */
#include "tests/kernel/fixture.h"

/* `form` is the constant, then each unknown followed by its coefficient. */
static void assert_form(const char *text, const char *form) {
    assert_accepted(lkpt_linearise(k, term(text)));
    const lkpt_linear_form *found = lkpt_linearise(k, term(text));
    const term_list wanted = terms(form);
    assert_int_equal(lkpt_number(k, &found->constant), wanted.items[0]);
    assert_int_equal(found->count, wanted.count / 2);
    for (size_t i = 0; i < found->count; i++) {
        assert_int_equal(found->unknowns[i], wanted.items[2 * i + 1]);
        assert_int_equal(lkpt_number(k, &found->coefficients[i]), wanted.items[2 * i + 2]);
    }
}

#define assert_not_absurd(call) assert_broken(call, "not an absurd one")

TEST(linear_forms_gather_like_terms_in_order) {
    assert_form("(+ y (* 2 (- x 1) 3) (/ y -2) (- z) z)", "-6  x 6  y 1/2");
    assert_form("(- x y 1 (+ x 2))", "-3  y -1");
    assert_form("(* (+ 1 1) (- x))", "0  x -2");
    assert_form("(* 0 x)", "0");
    assert_form("(div 7 2)", "3");
    assert_form("~(>= (+ x 1) (* 2 y))", "1  x 1  y -2");
}

TEST(what_is_not_linear_is_an_unknown) {
    const term_list all = terms("(* x y) (/ 1 x) (/ x 0) (/ 1 0) (div i 2) (mod i 2) (floor x) "
                                "(ite p 1 1) (h (+ x 1))");
    for (size_t i = 0; i < all.count; i++) {
        const lkpt_linear_form *form = lkpt_linearise(k, all.items[i]);
        assert_int_equal(form->count, 1);
        assert_int_equal(form->unknowns[0], all.items[i]);
    }
    assert_form("(* 2 (/ 1 0))", "0  (/ 1 0) 2");
}

TEST(a_shared_sum_is_linearised_once) {
    lkpt_term t = term("x");
    for (size_t i = 0; i < 100; i++) {
        t = lkpt_make2(k, LKPT_ADD, t, t);
    }
    assert_term(lkpt_number(k, &lkpt_linearise(k, t)->coefficients[0]),
                "1267650600228229401496703205376");
}

TEST(a_farkas_lemma_is_pure_and_has_the_members_given) {
    const char *members = "~(<= (+ x (* 2 y)) 1) (< x 1) ~(>= y 1/3)";
    const lkpt_theorem t = farkas(members, "1/2 1/2 1");
    assert_members(t, members);
    assert_true(inspect_theorem(t).pure);
}

TEST(touching_bounds_conflict_only_if_one_is_strict) {
    const term_list upper = terms("(<= x 1) ~(> x 1) (>= 1 x) (< x 1) ~(>= x 1) (> 1 x)");
    const term_list lower = terms("(>= x 1) ~(< x 1) (<= 1 x) (> x 1) ~(<= x 1) (< 1 x)");
    const lkpt_rational ones[] = {lkpt_q_integer(1), lkpt_q_integer(1)};
    const lkpt_certificate certificate = {LKPT_FARKAS, ones, 2, NULL, 0};
    for (size_t i = 0; i < upper.count; i++) {
        for (size_t j = 0; j < lower.count; j++) {
            const lkpt_formula members[] = {lkpt_not(upper.items[i]), lkpt_not(lower.items[j])};
            assert_int_equal(lkpt_certify(k, members, 2, &certificate) != 0, i >= 3 || j >= 3);
        }
    }
}

TEST(a_strict_bound_with_coefficient_zero_adds_nothing) {
    assert_not_absurd(farkas("~(< y 0) ~(<= x 1) ~(>= x 1)", "0 1 1"));
    assert_not_absurd(farkas("~(< y 0)", "0"));
    assert_not_absurd(farkas("", ""));
}

TEST(the_unknowns_must_cancel) {
    assert_broken(farkas("~(<= x 0) ~(>= x 1)", "2 1"), "x does not cancel");
    assert_broken(farkas("~(<= (* x y) 0) ~(>= (* y x) 1)", "1 1"), "does not cancel");
    assert_accepted(farkas("~(<= x 0) ~(>= x 1)", "1 1"));
}

TEST(only_an_equation_takes_a_negative_coefficient) {
    assert_accepted(farkas("~(= x 1) ~(= x 2)", "1 -1"));
    assert_not_absurd(farkas("~(= x 1) ~(= x 2)", "-1 1"));
    assert_broken(farkas("~(<= x 1) ~(<= x 2)", "1 -1"), "coefficient of x ≤ 2 is negative");
    assert_broken(farkas("~(<= 0 1)", "-1"), "is negative");
}

TEST(farkas_takes_comparisons_alone) {
    assert_broken(farkas("(= x 1) ~(= x 2)", "1 -1"), "cannot use the disequation");
    const char *others[] = {"p", "~(= a b)", "~(distinct x x)", "(and+)"};
    for (size_t i = 0; i < COUNT(others); i++) {
        assert_broken(farkas(others[i], "1"), "neither arithmetic nor a comparison");
    }
    assert_ill_formed(farkas("(+ x 1)", "1"), "not a formula");
}

TEST(a_malformed_certificate_is_refused) {
    assert_ill_formed(farkas("(< 0 1)", "1 1"), "as many coefficients");
    assert_ill_formed(farkas("(< 0 1) (< 0 2)", "1"), "as many coefficients");
    const lkpt_formula member = term("(< 0 1)");
    const lkpt_rational bad = {.num = 1, .den_less_one = -2};
    lkpt_certificate certificate = {LKPT_FARKAS, &bad, 1, NULL, 0};
    assert_ill_formed(lkpt_certify(k, &member, 1, &certificate), "malformed");
    certificate.checker = (lkpt_checker)99;
    assert_ill_formed(lkpt_certify(k, &member, 1, &certificate), "no checker 99");
}

TEST(integer_bounds_are_rounded) {
    assert_accepted(farkas("~(> i 0) ~(< i 1)", "1 1"));
    assert_accepted(farkas("~(>= i -1/2) ~(<= i -1/3)", "1 1"));
    assert_accepted(farkas("~(>= (+ (* 2 i) (* 4 j)) 1) ~(<= (+ (* 2 i) (* 4 j)) 1)", "1 1"));
    assert_accepted(farkas("~(> (/ i 3) 0) ~(< (/ i 3) 1/3)", "1 1"));
    assert_accepted(farkas("~(> (floor x) 0) ~(< (+ (floor x) y) (+ y 1))", "1 1"));
}

TEST(rounding_loses_no_integer) {
    assert_not_absurd(farkas("~(> i 0) ~(< i 2)", "1 1"));
    assert_not_absurd(farkas("~(>= i -3/2) ~(< i -1/2)", "1 1"));
    assert_not_absurd(farkas("~(> (/ i 2) 0) ~(< (/ i 2) 1)", "1 1"));
    assert_not_absurd(farkas("~(>= (+ (* 2 i) (* 3 j)) 1) ~(<= (+ (* 2 i) (* 3 j)) 1)", "1 1"));
    assert_not_absurd(farkas("~(= i 1/2) ~(= i 1/2)", "1 -1"));
}

TEST(nothing_is_rounded_beside_a_real) {
    assert_not_absurd(farkas("~(> x 0) ~(< x 1)", "1 1"));
    assert_not_absurd(farkas("~(> (+ i x) 0) ~(< (+ i x) 1)", "1 1"));
    assert_not_absurd(farkas("~(> (h i) 0) ~(< (h i) 1)", "1 1"));
    assert_not_absurd(farkas("~(> (/ i 0) 0) ~(< (/ i 0) 1)", "1 1"));
    assert_not_absurd(farkas("~(> (* 1/2 i j) 0) ~(< (* 1/2 i j) 1)", "1 1"));
}

TEST(sums_do_not_wrap_at_the_machine_word) {
    assert_broken(farkas("~(<= (* 4294967296 x) -1)", "4294967296"), "does not cancel");
    assert_not_absurd(farkas("~(<= x 9223372036854775807) ~(>= x -9223372036854775807)", "1 1"));
    assert_not_absurd(farkas("~(<= x 4611686018427387904) ~(>= x 0)", "3 3"));
    assert_accepted(farkas("~(> i 9223372036854775807) ~(< i 9223372036854775808)", "1 1"));
    assert_not_absurd(farkas("~(> i -9223372036854775809) ~(< i -9223372036854775807)", "1 1"));
    assert_accepted(farkas("~(<= (* 18446744073709551616 x) 1) ~(>= x 1/18446744073709551615)",
                           "1 18446744073709551616"));
}

TEST(an_equation_is_not_rounded) {
    assert_accepted(farkas("~(= (* 2 i) 1) ~(= (* 2 i) 0)", "-1 1"));
}
