/* How formulas in the sequent syntax group, and the shapes that they take in the kernel. */
#include "frontend/readers/readers.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

enum { TEXT_SIZE = 256 };

static int declare_symbols(void **state) {
    static const char *const propositions[] = {"p", "q", "r", "7", "a b", "φ₁", "x_12"};
    const lkpt_sort real = LKPT_REAL;
    lkpt_host *host = lkpt_host_new();
    for (size_t i = 0; i < sizeof propositions / sizeof *propositions; i++) {
        lkpt_declare(host, propositions[i], NULL, 0, LKPT_BOOL);
    }
    lkpt_declare(host, "x", NULL, 0, LKPT_REAL);
    lkpt_declare(host, "n", NULL, 0, LKPT_INT);
    lkpt_declare(host, "P", &real, 1, LKPT_BOOL);
    *state = host;
    return 0;
}

static int free_symbols(void **state) {
    lkpt_host_free(*state);
    return 0;
}

static lkpt_formula parse(lkpt_kernel *k, const char *written) {
    char error[TEXT_SIZE] = "";
    const lkpt_formula a = reader_parse_formula(k, written, error, sizeof error);
    assert_string_equal(error, "");
    return a;
}

/* The kernel's own way to write the formula reads back as the same one. */
static void expect(void **state, const char *written, const char *shape) {
    lkpt_kernel *k = lkpt_kernel_of(*state);
    char shown[TEXT_SIZE];
    const lkpt_formula a = parse(k, written);
    assert_string_equal(lkpt_format(k, a, shown, sizeof shown), shape);
    assert_int_equal(parse(k, shape), a);
}

static void expect_symbol(void **state, const char *written, const char *name) {
    lkpt_kernel *k = lkpt_kernel_of(*state);
    assert_int_equal(parse(k, written), lkpt_find_symbol(k, name));
}

static void expect_error(void **state, const char *written, const char *cause) {
    char error[TEXT_SIZE] = "";
    assert_int_equal(reader_parse_formula(lkpt_kernel_of(*state), written, error, sizeof error),
                     LKPT_NONE);
    assert_non_null(strstr(error, cause));
}

static void connectives_keep_their_polarity(void **state) {
    expect(state, "p /\\+ q", "p ∧⁺ q");
    expect(state, "p/\\-q", "p ∧⁻ q");
    expect(state, "p \\/+ q", "p ∨⁺ q");
    expect(state, "$p \\lor^{+} q \\land^- r$", "p ∨⁺ (q ∧⁻ r)");
    expect(state, "true+ & true- & false+ & false-", "⊤⁺ ∧⁺ ⊤⁻ ∧⁺ ⊥⁺ ∧⁺ ⊥⁻");
}

static void the_defaults_are_positive_and_and_negative_or(void **state) {
    expect(state, "p ∧ q && r and true", "p ∧⁺ q ∧⁺ r ∧⁺ ⊤⁺");
    expect(state, "p \\vee q || r or false", "p ∨⁻ q ∨⁻ r ∨⁻ ⊥⁻");
    expect(state, "true->p", "⊥⁻ ∨⁻ p");
}

static void only_a_run_of_one_connective_is_flat(void **state) {
    expect(state, "(p & q) & r", "(p ∧⁺ q) ∧⁺ r");
    expect(state, "p /\\+ q /\\- r /\\- p", "p ∧⁺ (q ∧⁻ r ∧⁻ p)");
    expect(state, "p -> q => r", "p⊥ ∨⁻ q⊥ ∨⁻ r");
}

static void connectives_bind_in_the_usual_order(void **state) {
    expect(state, "~p & q | r -> p", "((p ∨⁻ q⊥) ∧⁺ r⊥) ∨⁻ p");
    expect(state, "!x < 1 & \\neg(p | q)^\\bot", "(x < 1)⊥ ∧⁺ (p ∨⁻ q)");
}

static void equivalence_has_the_shape_that_the_search_knows(void **state) {
    expect(state, "ite(p, q, r)", "(p⊥ ∨⁻ q) ∧⁺ (p ∨⁻ r)");
    expect(state, "p <-> q", "(p⊥ ∨⁻ q) ∧⁺ (p ∨⁻ q⊥)");
    expect(state, "p xor q", "(p ∧⁺ q⊥) ∨⁻ (p⊥ ∧⁺ q)");
}

static void arithmetic_is_kept_as_written(void **state) {
    expect(state, "1 - x - 2 + 3x >= -n / 2 * 0", "(1 - x - 2) + 3 * x ≥ (-n / 2) * 0");
    expect(state, "x<-1", "x < -1");
    expect(state, "n mod 2 != floor(x)", "(n mod 2 = floor(x))⊥");
    expect(state, "P⊥(abs(x))", "P(ite(x < 0, -x, x))⊥");
}

static void comparisons_chain_under_one_negation(void **state) {
    expect(state, "0 < x <= n = 2", "0 < x ∧⁺ x ≤ n ∧⁺ n = 2");
    expect(state, "~0 < x < 1 & p", "((0 < x)⊥ ∨⁻ (x < 1)⊥) ∧⁺ p");
}

static void any_symbol_can_be_named(void **state) {
    expect_symbol(state, "\"a b\"", "a b");
    expect_symbol(state, "φ₁", "φ₁");
    expect_symbol(state, "x_{12}", "x_12");
    expect_symbol(state, "7", "7");
    expect_symbol(state, "~-7", "7");
}

static void nothing_is_declared_and_sorts_are_checked(void **state) {
    expect_error(state, "p & s", "column 5: the problem has no symbol 's'");
    expect_error(state, "x + 1", "expected a formula");
    expect_error(state, "8", "expected a formula");
    expect_error(state, "p < 1", "wrong sort");
    expect_error(state, "P", "lacks its arguments");
    expect_error(state, "p, q", "column 2: expected an operator or the end");
    expect_error(state, "", "found the end");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(connectives_keep_their_polarity),
        cmocka_unit_test(the_defaults_are_positive_and_and_negative_or),
        cmocka_unit_test(only_a_run_of_one_connective_is_flat),
        cmocka_unit_test(connectives_bind_in_the_usual_order),
        cmocka_unit_test(equivalence_has_the_shape_that_the_search_knows),
        cmocka_unit_test(arithmetic_is_kept_as_written),
        cmocka_unit_test(comparisons_chain_under_one_negation),
        cmocka_unit_test(any_symbol_can_be_named),
        cmocka_unit_test(nothing_is_declared_and_sorts_are_checked),
    };
    return cmocka_run_group_tests(tests, declare_symbols, free_symbols);
}
