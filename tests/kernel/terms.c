/* Making and reading terms. */
#include "tests/kernel/fixture.h"

#include <string.h>

TEST(equal_structure_gives_the_same_handle_and_nothing_is_simplified) {
    assert_term(term("(g (f a) b)"), "(g (f a) b)");
    assert_term(term("0.5"), "2/4");
    assert_term(term("36893488147419103232/2"), "18446744073709551616");
    const term_list all = terms("p (and+ p p) (and- p p) (or+ p p) (or- p p) (and+ p q) (and+ q p) "
                                "(+ 1 1) 2 (= a b) (= b a) (< x y) (> y x) ~(>= x y) 1/2 -1/2");
    for (size_t i = 0; i < all.count; i++) {
        for (size_t j = 0; j < i; j++) {
            assert_int_not_equal(all.items[i], all.items[j]);
        }
    }
}

TEST(negation_follows_de_morgan_and_swaps_polarity) {
    assert_term(term("~(and+ p (or+ q ~r))"), "(or- ~p (and- ~q r))");
    assert_term(term("~(and+)"), "(or-)");
    assert_term(term("~(and-)"), "(or+)");
    assert_int_equal(lkpt_kind_of(k, term("~(and- p q)")), LKPT_OR_POS);
    assert_term(lkpt_arg(k, term("~(and- p q)"), 1), "~q");
    assert_int_equal(lkpt_kind_of(k, term("~(< x y)")), LKPT_LT);
    assert_term(lkpt_arg(k, term("~(< x y)"), 1), "y");
}

TEST(a_term_is_an_integer_only_when_its_form_shows_it) {
    const term_list integers =
        terms("2.0 (+ i 1) (- i) (* 2 i j) (div i 0) (mod i j) (floor x) (ite p i 1) (m 1)");
    const term_list reals = terms("1/2 (+ i x) (* 1/2 i) (/ i 1) (ite p i x) (ite p x i) (h i)");
    for (size_t i = 0; i < integers.count; i++) {
        assert_int_equal(lkpt_sort_of(k, integers.items[i]), LKPT_INT);
    }
    for (size_t i = 0; i < reals.count; i++) {
        assert_int_equal(lkpt_sort_of(k, reals.items[i]), LKPT_REAL);
    }
}

TEST(ill_sorted_terms_are_refused) {
    assert_accepted(lkpt_declare(host, "v", NULL, 0, LKPT_FIRST_USER_SORT + 1));
    const char *texts[] = {"(= a x)",     "(= x a)",     "(= a v)",     "(= p q)",
                           "(< a b)",     "(+ x p)",     "(div x 2)",   "(mod i 1/2)",
                           "(f x)",       "(m x)",       "(B a)",       "(floor a)",
                           "(ite x a b)", "(ite p a x)", "(ite p q r)", "(distinct a b v)"};
    for (size_t i = 0; i < COUNT(texts); i++) {
        assert_ill_formed(term(texts[i]), "has the wrong sort");
    }
    assert_ill_formed(term("(and+ p x)"), "x is not a formula");
    assert_ill_formed(term("(+ ~x 1)"), "has no negation");
    assert_ill_formed(lkpt_make2(k, LKPT_APPLY, term("~P"), term("a")), "has no negation");
    assert_ill_formed(term("(= f f)"), "lacks its arguments");
    assert_ill_formed(lkpt_assert(host, term("P")), "lacks its arguments");
}

TEST(wrong_arities_and_kinds_are_refused) {
    const char *texts[] = {"(and+ p)", "(or+ p)", "(= a)", "(< x y z)",   "(distinct a)",
                           "(+ x)",    "(-)",     "(/ x)", "(floor x y)", "(ite p a)",
                           "(f)",      "(f a b)", "(g a)", "(a b)"};
    for (size_t i = 0; i < COUNT(texts); i++) {
        assert_ill_formed(term(texts[i]), "cannot take these");
    }
    const int kinds[] = {LKPT_INVALID, LKPT_SYMBOL, LKPT_NUMBER, -1, 1000};
    for (size_t i = 0; i < COUNT(kinds); i++) {
        assert_ill_formed(lkpt_make(k, (lkpt_kind)kinds[i], NULL, 0), "not an operator");
    }
    assert_ill_formed(lkpt_arg(k, term("(f a)"), 2), "no argument 2");
}

TEST(a_name_is_declared_once) {
    assert_ill_formed(lkpt_declare(host, "p", NULL, 0, LKPT_BOOL), "already declared");
    assert_string_equal(lkpt_name(k, lkpt_arg(k, term("(f a)"), 0)), "f");
    assert_ill_formed(lkpt_name(k, term("(f a)")), "not a symbol");
}

TEST(only_closed_arithmetic_has_a_constant) {
    assert_term(lkpt_number(k, lkpt_constant(k, term("(/ (- (* 2 3) (floor 1/2)) (- 4))"))),
                "-3/2");
    const term_list others = terms("x (+ 1 x) (* 0 x) (/ 1 0) (+ 1 (mod 1 (- 1 1))) (< 1 2) (h 1)");
    for (size_t i = 0; i < others.count; i++) {
        assert_null(lkpt_constant(k, others.items[i]));
    }
}

TEST(a_malformed_rational_is_refused_or_made_canonical) {
    const lkpt_rational malformed[] = {{.num = INT64_MIN},
                                       {.num = 1, .den_less_one = -2},
                                       {.num = 1, .den_less_one = INT64_MAX},
                                       {.big = NULL, .den_less_one = -1}};
    for (size_t i = 0; i < COUNT(malformed); i++) {
        assert_ill_formed(lkpt_number(k, &malformed[i]), "malformed");
    }
    assert_term(lkpt_number(k, &(lkpt_rational){.num = 4, .den_less_one = 1}), "2");
    mpq_t big;
    mpq_init(big);
    mpq_set_si(big, 6, 3);
    assert_term(lkpt_number(k, &(lkpt_rational){.big = big, .den_less_one = -1}), "2");
    mpz_set_ui(mpq_denref(big), 0);
    assert_ill_formed(lkpt_number(k, &(lkpt_rational){.big = big, .den_less_one = -1}),
                      "malformed");
    mpq_clear(big);
}

TEST(repeated_squaring_meets_a_limit) {
    lkpt_term t = term("2");
    for (size_t i = 0; i < 64; i++) {
        t = lkpt_make2(k, LKPT_MUL, t, t);
    }
    assert_false(t);
    assert_int_equal(lkpt_refusal(k), LKPT_OUT_OF_MEMORY);
}

TEST(a_long_product_meets_the_limit_before_it_is_complete) {
    enum { FACTORS = 100000 };
    static lkpt_term factors[FACTORS];
    lkpt_term huge = term("2");
    for (size_t i = 0; i < 23; i++) {
        huge = lkpt_make2(k, LKPT_MUL, huge, huge);
    }
    lkpt_term nested = term("x");
    for (size_t i = 0; i < FACTORS; i++) {
        factors[i] = huge;
        nested = lkpt_make2(k, LKPT_MUL, huge, nested);
    }
    assert_refused(lkpt_make(k, LKPT_MUL, factors, FACTORS), LKPT_OUT_OF_MEMORY, "limit");
    assert_refused(lkpt_linearise(k, nested), LKPT_OUT_OF_MEMORY, "limit");
}

TEST(terms_are_shown_as_in_the_paper) {
    char text[100];
    lkpt_format(k, term("(or- ~(<= (* 2 (+ x 1)) (- y)) (and+ (P (g a b)) ~p) (or-))"), text,
                sizeof text);
    assert_string_equal(text, "(2 * (x + 1) ≤ -y)⊥ ∨⁻ (P(g(a, b)) ∧⁺ p⊥) ∨⁻ ⊥⁻");
}

TEST(a_shown_term_is_cut_between_characters) {
    const lkpt_term t = term("(and+ ~p ~q)");
    const char *cuts[] = {"", "", "", "…", "p…", "p…", "p…", "p⊥…", "p⊥ …", "p⊥ …"};
    for (size_t size = 1; size <= COUNT(cuts); size++) {
        char text[COUNT(cuts) + 1];
        memset(text, '#', sizeof text);
        assert_string_equal(lkpt_format(k, t, text, size), cuts[size - 1]);
        assert_int_equal(text[size], '#');
    }
}

TEST(a_very_deep_term_is_asserted_linearised_evaluated_shown_and_reclaimed) {
    const int64_t depth = 300000;
    const lkpt_term one = term("1");
    lkpt_term t = term("x");
    for (int64_t i = 0; i < depth; i++) {
        t = lkpt_make2(k, LKPT_ADD, t, one);
        assert_accepted(lkpt_release(k, t));
    }
    assert_int_equal(lkpt_linearise(k, t)->constant.num, depth);
    assert_accepted(lkpt_push(host) && lkpt_assert(host, lkpt_make2(k, LKPT_LT, t, one)));
    ask("", "", "");
    assert_broken(satisfy(""), "…");
    assert_accepted(satisfy("x -300000"));
    assert_accepted(lkpt_pop(host));
    assert_int_equal(lkpt_collect(k), depth);
}

TEST(only_a_function_is_applied_and_only_to_terms_of_its_sorts) {
    assert_ill_formed(lkpt_make(k, LKPT_APPLY, NULL, 0), "cannot take these");
    assert_ill_formed(term("(1/2 p)"), "cannot take these");
    assert_ill_formed(term("(f f)"), "lacks its arguments");
    assert_ill_formed(term("(= f a)"), "lacks its arguments");
    assert_ill_formed(term("(f i)"), "has the wrong sort");
    assert_ill_formed(term("(B 1)"), "has the wrong sort");
    assert_ill_formed(lkpt_number(k, NULL), "malformed");
}

/* The denominator takes one word. */
TEST(a_number_is_refused_only_beyond_its_limit) {
    mpq_t big;
    mpq_init(big);
    const lkpt_rational q = {.big = big, .den_less_one = -1};
    mpz_setbit(mpq_numref(big), (1UL << 24U) - 65);
    const lkpt_term greatest = lkpt_number(k, &q);
    mpz_setbit(mpq_numref(big), (1UL << 24U) - 64);
    const lkpt_term beyond = lkpt_number(k, &q);
    mpq_clear(big);
    assert_true(greatest && !beyond);
    assert_non_null(strstr(lkpt_reason(k), "2^24 bits"));
    const term_list scale = terms("18446744073709551616 0");
    const lkpt_term factors[] = {greatest, scale.items[0], scale.items[1]};
    assert_refused(lkpt_make(k, LKPT_MUL, factors, 3), LKPT_OUT_OF_MEMORY, "2^24 bits");
}
