/* The cell checker, and algebraic values. Each false lemma here holds at the checker's own sample,
 * and so is caught only by the part of the projection that its test names. */
#include "tests/kernel/fixture.h"

#define assert_too_wide(assumptions, order)                                                        \
    assert_broken(cell_lemma(assumptions, order), "has a root inside the cell")
#define assert_satisfiable(assumptions, order)                                                     \
    assert_broken(cell_lemma(assumptions, order), "hold at the sample")

#define SQRT2 "(root 2 -2 0 1)"

TEST(a_cell_lemma_is_pure_and_has_its_members) {
    const lkpt_theorem t = cell_lemma("(< (* x x) 0)", "x");
    assert_members(t, "~(< (* x x) 0)");
    assert_true(inspect_theorem(t).pure);
    assert_accepted(cell_lemma("(< (* x y) (* y x))", "x y"));
    assert_accepted(cell_lemma("(< 1 0)", ""));
    assert_accepted(cell_lemma("(= x 1) (< x 0) (= 0 0)", "x"));
}

TEST(assumptions_that_can_hold_are_refused) {
    assert_satisfiable("", "");
    assert_satisfiable("(<= (* x x) 0)", "x");
    assert_satisfiable("~(> (* x x) 0)", "x");
    assert_satisfiable("(= (* x x) 2) (> x 0)", "x");
    assert_satisfiable("(> (- (* x x)) -1)", "x");
    assert_satisfiable("(< (/ (* x x) -2) 0)", "x");
    assert_satisfiable("(> x 1) (< (* x x) 100000000000000000001/100000000000000000000)", "x");
}

TEST(the_discriminant_must_keep_its_sign) {
    assert_accepted(cell_lemma("(> x 1) (< (+ (* x x) (* y y)) 1)", "x y"));
    assert_too_wide("(> x 9/10) (< (+ (* x x) (* y y)) 1)", "x y");
}

TEST(the_leading_coefficient_must_keep_its_sign) {
    assert_accepted(cell_lemma("(= x 0) (= (* x y) 1)", "x y"));
    assert_too_wide("(= (* x y) 1)", "x y");
    assert_too_wide("(> x -1) (< x 1) (< (+ (* x y y) 1) 0)", "x y");
}

TEST(a_coefficient_behind_one_that_vanishes_must_keep_its_sign) {
    assert_accepted(cell_lemma("(= x 0) (= y 0) (= (+ (* x z z) (* y z)) 1)", "x y z"));
    assert_too_wide("(= x 0) (= (+ (* x z z) (* y z)) 1)", "x y z");
}

TEST(a_polynomial_that_vanishes_must_do_so_all_over_the_cell) {
    assert_accepted(cell_lemma("(= x 0) (= y 0) ~(= (+ (* x z) y) 0)", "x y z"));
    assert_too_wide("(= x 0) ~(= (+ (* x z) y) 0)", "x y z");
    assert_too_wide("(= y 0) ~(= (+ (* x z) y) 0)", "x y z");
    assert_too_wide("(< (* x (- y 1)) 0)", "x y");
}

TEST(roots_of_two_polynomials_must_keep_their_order) {
    assert_accepted(cell_lemma("(> x -1) (< x 1) (> y 1) (< y (* x x))", "x y"));
    assert_too_wide("(> x -1) (< x 2) (> y 1) (< y (* x x))", "x y");
}

TEST(an_inequality_must_keep_its_sign_along_an_equation) {
    assert_accepted(cell_lemma("(< x 1) (= y x) (> (* y y y) 1)", "x y"));
    assert_too_wide("(< x 2) (= y x) (> (* y y y) 1)", "x y");
}

/* At x = 0 the two polynomials share the root 0 for every y, and the root 1 only for y = 0. */
TEST(a_higher_subresultant_must_keep_its_sign_where_the_resultant_vanishes) {
#define COMMON_ROOT                                                                                \
    "~(= (+ (* z z z) (* (- y 1) z z) (* x z)) 0) (= (+ (* z z) (* (+ x -1) z) x) 0)"
    assert_accepted(cell_lemma("(= x 0) (= y 0) " COMMON_ROOT, "x y z"));
    assert_too_wide("(= x 0) " COMMON_ROOT, "x y z");
    /* At x = 0, z⁴ + y·z² + x has a double root for every y, and two more for y < 0. */
    assert_accepted(
        cell_lemma("(= x 0) (= y 0) (= (+ (* z z z z) (* y z z) x) 0) (> z 0)", "x y z"));
    assert_too_wide("(= x 0) (= (+ (* z z z z) (* y z z) x) 0) (> z 0)", "x y z");
}

TEST(the_bounds_of_a_level_must_keep_other_roots_outside) {
    /* z has no value while y > 1, and y > x lets y fall below that. */
    assert_accepted(cell_lemma("(> x 1) (> y x) (< (* z z) (- 1 y))", "x y z"));
    assert_too_wide("(> x 1/2) (> y x) (< (* z z) (- 1 y))", "x y z");
    assert_too_wide("(< x -1/2) (< y x) (< (* z z) (+ 1 y))", "x y z");
    assert_too_wide("(> x 1/2) (= y x) (< (* z z) (- 1 y))", "x y z");
}

TEST(a_level_must_be_one_interval) {
    assert_broken(cell_lemma("(> (* x x) 1) (< (* y y) x) (> x -5)", "x y"),
                  "more than one interval");
    assert_broken(cell_lemma("(= (* x x) 1) (< (* y y) (- x))", "x y"), "more than one interval");
}

TEST(a_root_is_counted_from_the_least) {
    assert_accepted(cell_lemma("(> x " SQRT2 ") (< (* x x) 2)", "x"));
    assert_satisfiable("(> x (root 1 -2 0 1)) (< (* x x) 2)", "x");
    assert_accepted(
        cell_lemma("(= x " SQRT2 ") (= y (root 1 (- x) 0 0 1)) ~(= (* y y y y y y) 2)", "x y"));
    assert_satisfiable("(= x " SQRT2 ") (= y (root 1 (- x) 0 0 1)) (= (* y y y y y y) 2)", "x y");
}

TEST(a_root_that_does_not_exist_is_zero) {
    assert_accepted(cell_lemma("(= x (root 1 1 0 1)) (> (* x x) 0)", "x"));
    assert_satisfiable("(> x (root 3 -2 0 1)) (< x 1)", "x");
    assert_accepted(cell_lemma("(> x 0) (< y (root 1 x 0 1)) (> y 0)", "x y"));
    assert_too_wide("(> x -1/2) (< y (root 2 (+ x 1/4) 0 1)) (> y 0)", "x y");
}

TEST(a_root_stands_only_beside_a_later_unknown) {
    assert_broken(cell_lemma("(> x (root 1 y 1)) (< (* x x) 0)", "x y"), "earlier unknowns");
    assert_broken(cell_lemma("(> x (root 1 x 1)) (< (* x x) 0)", "x"), "earlier unknowns");
    assert_broken(cell_lemma("(> x (root 1 1 0)) (< (* x x) 0)", "x"), "a positive degree");
    assert_broken(cell_lemma("(> (* 2 x) " SQRT2 ") (< (* x x) 2)", "x"),
                  "an unknown to be compared");
    assert_broken(cell_lemma("(> x (root 0 -2 0 1)) (< (* x x) 2)", "x"), "a positive numeral");
    assert_broken(cell_lemma("(> x (root i -2 0 1)) (< (* x x) 2)", "i x"), "a positive numeral");
    assert_broken(cell_lemma("(< " SQRT2 " x) (< (* x x) 2)", "x"), "among the unknowns");
}

TEST(only_polynomials_in_the_listed_unknowns_are_read) {
    assert_broken(cell_lemma("(< (* x y) 0)", "x"), "among the unknowns");
    assert_broken(cell_lemma("(< (/ (* x x) 0) 0)", "x"), "among the unknowns");
    assert_broken(cell_lemma("(< (/ x x) 1)", "x"), "among the unknowns");
    assert_accepted(cell_lemma("(< (* (h x) (h x)) 0)", "(h x)"));
    assert_broken(cell_lemma("p ~p", "x"), "no arithmetic comparison");
    assert_broken(cell_lemma("~(= a a)", "a"), "no arithmetic comparison");
    assert_satisfiable("(= (/ x 2) 1) (= x 2)", "2 x x");
}

TEST(a_polynomial_that_explodes_is_refused) {
    lkpt_term power = term("x");
    for (int i = 0; i < 64; i++) {
        power = lkpt_make2(k, LKPT_MUL, power, power);
    }
    const term_list unknowns = terms("x y z");
    const lkpt_formula member = lkpt_make2(k, LKPT_GE, power, term("y"));
    const lkpt_certificate certificate = {
        .checker = LKPT_CELL, .terms = unknowns.items, .term_count = 3};
    assert_broken(lkpt_certify(k, &member, 1, &certificate), "passes the limits");
}

TEST(a_subresultant_that_explodes_is_refused) {
    lkpt_term power = term("y");
    for (int i = 0; i < 9; i++) {
        power = lkpt_make2(k, LKPT_MUL, power, power);
    }
    const term_list unknowns = terms("x y");
    const lkpt_formula members[] = {term("~(= x 0)"), lkpt_make2(k, LKPT_GE, power, term("x"))};
    const lkpt_certificate certificate = {
        .checker = LKPT_CELL, .terms = unknowns.items, .term_count = 2};
    assert_broken(lkpt_certify(k, members, 2, &certificate), "too large to project");
}

/* sign · (2^bits − 1) */
static lkpt_term all_ones(int sign, unsigned bits) {
    lkpt_term power = term("1");
    for (unsigned i = 0; i < bits; i++) {
        power = lkpt_make2(k, LKPT_MUL, power, term("2"));
    }
    return sign > 0 ? lkpt_make2(k, LKPT_SUB, power, term("1"))
                    : lkpt_make2(k, LKPT_SUB, term("1"), power);
}

static lkpt_term product_at(lkpt_term x) {
    const lkpt_term coefficients[] = {all_ones(1, 512), all_ones(-1, 503)};
    lkpt_term factors[] = {term("0"), term("1")};
    for (int i = 0; i < 2 * 256; i++) {
        factors[i % 2] = lkpt_make2(k, LKPT_ADD, coefficients[i % 2],
                                    lkpt_make2(k, LKPT_MUL, x, factors[i % 2]));
    }
    return lkpt_make2(k, LKPT_MUL, lkpt_make2(k, LKPT_SUB, factors[0], term("1")), factors[1]);
}

/* FLINT 2.9, unless mended, gets the middle coefficient of this product wrong. */
TEST(a_product_near_the_limit_of_its_transform_is_right) {
    const lkpt_term x = term("x");
    const lkpt_formula members[] = {
        term("~(= x 1)"), lkpt_not(lkpt_make2(k, LKPT_EQ, product_at(x), product_at(term("1"))))};
    const lkpt_certificate certificate = {.checker = LKPT_CELL, .terms = &x, .term_count = 1};
    assert_broken(lkpt_certify(k, members, 2, &certificate), "hold at the sample");
}

/* Models. */

static lkpt_term value_of(const char *text) {
    return lkpt_evaluate(k, term(text));
}

TEST(an_algebraic_model_is_evaluated_exactly) {
    assume("(= (* x x) 2) (> x 0)");
    ask("", "", "");
    assert_broken(satisfy("x (root 1 -2 0 1)"), "no counter-model");
    assert_broken(satisfy("x (root 2 -2000000000000000000000000000000000000000001/"
                          "1000000000000000000000000000000000000000000 0 1)"),
                  "no counter-model");
    assert_accepted(satisfy("x " SQRT2));
    assert_term(value_of("(* x x x x)"), "4");
    assert_term(value_of("(- x)"), "(root 1 -2 0 1)");
    assert_term(value_of("(/ 1 x)"), "(root 2 -1 0 2)");
    assert_term(value_of("(+ x (root 2 -3 0 1))"), "(root 4 1 0 -10 0 1)");
    assert_term(value_of("(floor (* -10 x))"), "-15");
    assert_term(value_of("(<= x x)"), "(and+)");
    assert_term(value_of("(< x x)"), "(or-)");
}

TEST(equal_algebraic_numbers_are_one_value) {
    assume("(= x y) (= (h x) 1) (= (h y) 2)");
    ask("", "", "");
    assert_broken(satisfy("x " SQRT2 " y (root 3 0 4 0 -2) (h x) 1 (h y) 2"), "h(y) = 2");
    start_afresh(LKPT_FULL);
    assume("(distinct x y)");
    ask("", "", "");
    assert_broken(satisfy("x 2 y (root 2 -4 0 1)"), "no counter-model");
}

TEST(a_root_may_have_irrational_coefficients) {
    ask("", "", "");
    assert_accepted(satisfy("x " SQRT2 " y " SQRT2));
    assert_term(value_of("(root 2 (- x) 0 1)"), "(root 2 -2 0 0 0 1)");
    assert_term(value_of("(root 1 2 (* -2 x) 1)"), SQRT2);
    assert_term(value_of("(root 2 2 (* -2 x) 1)"), "0");
    assert_term(value_of("(root 1 0 0)"), "0");
    assert_term(value_of("(root -1 -2 0 1)"), "0");
    assert_term(value_of("(/ x (- x y))"), "0");
}

/* At the conjugate y = −√2, both coefficients of (x + y)·(z − 1) vanish. */
TEST(a_polynomial_may_vanish_at_a_conjugate_of_the_sample) {
#define CONJUGATES "(= x " SQRT2 ") (= y " SQRT2 ") (= (+ (* (+ x y) (- z 1)) (* x x) -2) 0) "
    assert_accepted(cell_lemma(CONJUGATES "~(= z 1)", "x y z"));
    assert_satisfiable(CONJUGATES "(= z 1)", "x y z");
    assert_satisfiable(CONJUGATES "(> z 1/2)", "x y z");
}

TEST(only_a_real_takes_a_root_and_only_one_of_numbers) {
    ask("", "", "");
    assert_ill_formed(satisfy("i " SQRT2), "not a value of the sort");
    assert_ill_formed(satisfy("a " SQRT2), "not a value of the sort");
    assert_ill_formed(satisfy("x (root 1 y 1)"), "not a value of the sort");
    assert_ill_formed(lkpt_make(k, LKPT_ROOT, terms("x 1 1").items, 3), "wrong sort");
    assert_ill_formed(lkpt_make(k, LKPT_ROOT, terms("1 1").items, 2), "cannot take");
}

TEST(a_root_is_counted_among_those_of_all_factors) {
    assert_satisfiable("(= x (root 2 -1 0 1)) (> x 1/2)", "x");
    assert_accepted(cell_lemma("(= x (root 1000000000000 -2 0 1)) (> x 1)", "x"));
    assert_broken(cell_lemma("(= x (root 18446744073709551616 -2 0 1))", "x"),
                  "a positive numeral");
}

TEST(an_opposite_is_read_with_its_sign) {
    assert_satisfiable("(> x 0) (< (- x) 0)", "x");
}

/* Mignotte's x⁹ − 2(a·x − 1)² has two roots at which a·x − 1 is about ±10⁻⁵⁴. */
TEST(a_tiny_value_is_not_taken_for_zero) {
#define MIGNOTTE "-2 4000000000000 -2000000000000000000000000 0 0 0 0 0 0 1"
    assert_satisfiable("(= x (root 1 " MIGNOTTE ")) (< (* 1000000000000 x) 1)", "x");
    assert_satisfiable("(= x (root 2 " MIGNOTTE ")) (> (* 1000000000000 x) 1)", "x");
}

TEST(a_coefficient_vanishes_with_any_of_its_factors) {
    assert_too_wide("(= x 1) ~(= (+ (* (- (* x x) 1) z) y) 0)", "x y z");
    assert_too_wide("(= x -1) ~(= (+ (* (- (* x x) 1) z) y) 0)", "x y z");
}

TEST(an_interval_between_roots_is_not_cut_at_zero) {
    assert_accepted(
        cell_lemma("(> x (root 1 -2 0 1)) (< x " SQRT2 ") (< (* y y) (- (* x x) 2))", "x y"));
}

/* The discriminant of the quadratic changes its sign, and so does the coefficient of x·y. */
TEST(the_frame_is_the_last_equation_of_least_degree) {
#define QUADRATIC "(+ (* y y) (* x y) 1)"
    assert_accepted(cell_lemma("(= y 0) (< " QUADRATIC " 0)", "x y"));
    assert_accepted(cell_lemma("(= y 0) (= " QUADRATIC " 0)", "x y"));
    assert_accepted(cell_lemma("(= " QUADRATIC " 0) (= y 0)", "x y"));
    assert_accepted(cell_lemma("(= (* x y) 1) (= y 0)", "x y"));
    assert_too_wide("(= y (root 1 0 1)) (< " QUADRATIC " 0)", "x y");
}

TEST(two_polynomials_may_share_a_root_at_the_sample) {
    assert_accepted(cell_lemma("(= x 0) (>= y x) (<= y (- x)) (< (* z z) y)", "x y z"));
    assert_accepted(cell_lemma("(= x 0) (> y x) (< (* z z) (- y))", "x y z"));
    assert_accepted(cell_lemma("(= x 0) (< y x) (< (* z z) y)", "x y z"));
}

TEST(polynomials_with_a_common_factor_must_keep_their_other_roots_in_order) {
    assert_too_wide("(> y 0) (= z (root 2 0 (- y) 1)) (>= z (root 2 0 -2 1))", "y z");
}

TEST(a_fixed_root_and_a_moving_one_must_keep_their_order) {
    assert_too_wide("(= y 0) (> (+ y x) 0)", "x y");
    assert_too_wide("(> x -1/2) (> (* y y) 5) (> y 0) (< y (+ x 1))", "x y");
}

TEST(an_unknown_that_is_listed_twice_keeps_its_first_place) {
    assert_accepted(cell_lemma("(> x 1) (> y (root 1 (- x) 1)) (< y 0)", "x y x"));
}

TEST(a_refusal_names_what_could_not_be_read) {
    assert_broken(cell_lemma("(> (h x) " SQRT2 ")", "x"), "among the unknowns");
    assert_broken(cell_lemma("~(distinct x y)", "x y"), "no arithmetic comparison");
}

/* factor · (1 + x + … + x⁶³) */
static lkpt_term times_series(lkpt_term factor, const char *unknown) {
    lkpt_term power = term(unknown);
    for (int i = 0; i < 6; i++) {
        factor = lkpt_make2(k, LKPT_MUL, factor, lkpt_make2(k, LKPT_ADD, term("1"), power));
        power = lkpt_make2(k, LKPT_MUL, power, power);
    }
    return factor;
}

TEST(a_product_of_too_many_terms_or_bits_is_refused) {
    lkpt_term huge = term("2");
    for (int i = 0; i < 18; i++) {
        huge = lkpt_make2(k, LKPT_MUL, huge, huge);
    }
    const lkpt_term sides[] = {times_series(times_series(term("1"), "x"), "y"),
                               times_series(huge, "x")};
    const term_list unknowns = terms("x y");
    const lkpt_certificate certificate = {LKPT_CELL, NULL, 0, unknowns.items, 2};
    for (size_t i = 0; i < COUNT(sides); i++) {
        const lkpt_formula member =
            lkpt_make2(k, LKPT_GE, lkpt_make2(k, LKPT_MUL, sides[i], sides[i]), term("0"));
        assert_broken(lkpt_certify(k, &member, 1, &certificate), "passes the limits");
    }
}

TEST(a_root_at_a_conjugate_of_the_sample_is_none_at_the_sample) {
    ask("", "", "");
    assert_accepted(satisfy("x " SQRT2));
    assert_term(value_of("(root 2 (+ x 55) 10)"), "0");
    assert_term(value_of("(root 2 (- -55 x) 10)"), "0");
    assert_term(value_of("(root 1 -2 x)"), SQRT2);
    assert_accepted(cell_lemma(
        "(= x " SQRT2 ") (= y " SQRT2 ") (= z (root 1 (- y x) (- x y))) ~(= z 0)", "x y z"));
}

/* The operator on its first operands, then zeros, then 1. */
static lkpt_term padded(lkpt_kind kind, const char *first, size_t count) {
    static lkpt_term args[5000];
    const term_list given = terms(first);
    const term_list rest = terms("0 1");
    for (size_t i = 0; i < count; i++) {
        args[i] = i < given.count ? given.items[i] : rest.items[i + 1 == count];
    }
    return lkpt_make(k, kind, args, count);
}

TEST(an_algebraic_number_of_too_high_a_degree_is_refused) {
    ask("", "", "");
    assert_accepted(satisfy(""));
    assert_refused(lkpt_evaluate(k, padded(LKPT_ROOT, "1 -2", 4097)), LKPT_OUT_OF_MEMORY,
                   "limit on degree");
    assert_term(lkpt_evaluate(k, padded(LKPT_MUL, SQRT2, 4097)), "0");
    const lkpt_term sum =
        lkpt_make2(k, LKPT_ADD, padded(LKPT_ROOT, "1 -2", 67), padded(LKPT_ROOT, "1 -3", 67));
    assert_refused(lkpt_evaluate(k, sum), LKPT_OUT_OF_MEMORY, "limits on degree and size");
}
