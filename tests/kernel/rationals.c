/* Rationals against GMP, around the edges of the machine word and at random. */
#include "tests/kernel/fixture.h"

#include <stdlib.h>

static const char *const EDGES[] = {"0",
                                    "1",
                                    "2",
                                    "3",
                                    "3037000499",
                                    "3037000500",
                                    "4294967296",
                                    "4611686018427387904",
                                    "9223372036854775806",
                                    "9223372036854775807",
                                    "9223372036854775808",
                                    "18446744073709551616"};

static void floor_of(mpq_ptr r, mpq_srcptr a) {
    mpz_fdiv_q(mpq_numref(r), mpq_numref(a), mpq_denref(a));
    mpz_set_ui(mpq_denref(r), 1);
}

static void add_product(mpq_ptr r, mpq_srcptr a, mpq_srcptr b) {
    mpq_t product;
    mpq_init(product);
    mpq_mul(product, a, b);
    mpq_add(r, r, product);
    mpq_clear(product);
}

/* gcd(a/b, c/d) = gcd(ad, cb) / bd */
static void gcd_of(mpq_ptr r, mpq_srcptr a, mpq_srcptr b) {
    mpz_mul(mpq_numref(r), mpq_numref(a), mpq_denref(b));
    mpz_mul(mpq_denref(r), mpq_numref(b), mpq_denref(a));
    mpz_gcd(mpq_numref(r), mpq_numref(r), mpq_denref(r));
    mpz_mul(mpq_denref(r), mpq_denref(a), mpq_denref(b));
    mpq_canonicalize(r);
}

static const struct {
    void (*ours)(lkpt_rational *, const lkpt_rational *, const lkpt_rational *);
    void (*theirs)(mpq_ptr, mpq_srcptr, mpq_srcptr);
} OPERATIONS[] = {{lkpt_q_add, mpq_add}, {lkpt_q_sub, mpq_sub},        {lkpt_q_mul, mpq_mul},
                  {lkpt_q_div, mpq_div}, {lkpt_q_addmul, add_product}, {lkpt_q_gcd, gcd_of}};

/* The value is right, in lowest terms, and big only if it must be. */
static void assert_same(const lkpt_rational *ours, mpq_srcptr theirs) {
    mpq_t copy;
    mpq_init(copy);
    lkpt_q_to_mpq(copy, ours);
    const bool equal = mpq_equal(copy, theirs);
    mpq_clear(copy);
    assert_true(equal);
    assert_int_equal(lkpt_q_is_big(ours), mpz_sizeinbase(mpq_numref(theirs), 2) > 63 ||
                                              mpz_sizeinbase(mpq_denref(theirs), 2) > 63);
    assert_int_equal(lkpt_q_sign(ours), mpq_sgn(theirs));
    assert_int_equal(lkpt_q_is_zero(ours), mpq_sgn(theirs) == 0);
    assert_int_equal(lkpt_q_is_integer(ours), mpz_cmp_ui(mpq_denref(theirs), 1) == 0);
}

static int sign(int n) {
    return (n > 0) - (n < 0);
}

/* Every operation on the first two values, with the result in each of the three places in turn. */
static void compare_operations(mpq_t *values) {
    lkpt_rational ours[3] = {0};
    mpq_t expected;
    mpq_init(expected);
    for (size_t place = 0; place < 3; place++) {
        for (size_t op = 0; op < COUNT(OPERATIONS); op++) {
            for (size_t i = 0; i < 3; i++) {
                lkpt_q_from_mpq(&ours[i], values[i]);
            }
            assert_int_equal(sign(lkpt_q_compare(&ours[0], &ours[1])),
                             sign(mpq_cmp(values[0], values[1])));
            if (OPERATIONS[op].theirs != mpq_div || mpq_sgn(values[1]) != 0) {
                mpq_set(expected, values[place]);
                OPERATIONS[op].theirs(expected, values[0], values[1]);
                OPERATIONS[op].ours(&ours[place], &ours[0], &ours[1]);
                assert_same(&ours[place], expected);
            }
        }
        lkpt_q_from_mpq(&ours[0], values[0]);
        lkpt_q_floor(&ours[place], &ours[0]);
        lkpt_q_negate(&ours[place]);
        floor_of(expected, values[0]);
        mpq_neg(expected, expected);
        assert_same(&ours[place], expected);
    }
    for (size_t i = 0; i < 3; i++) {
        lkpt_q_clear(&ours[i]);
    }
    mpq_clear(expected);
}

static void edge(mpz_ptr z) {
    mpz_set_str(z, EDGES[below(COUNT(EDGES))], 10);
}

static void any_size(mpz_ptr z) {
    mpz_set_ui(z, below(UINT64_MAX) >> below(64));
    mpz_mul_ui(z, z, below(4) ? 1 + below(12) : below(UINT64_MAX));
}

static void compare_many(void (*draw)(mpz_ptr)) {
    mpq_t values[3];
    mpq_inits(values[0], values[1], values[2], NULL);
    for (size_t round = 0; round < 10000; round++) {
        for (size_t i = 0; i < 3; i++) {
            draw(mpq_numref(values[i]));
            draw(mpq_denref(values[i]));
            if (below(2) || mpz_sgn(mpq_denref(values[i])) == 0) {
                mpz_set_ui(mpq_denref(values[i]), 1);
            }
            mpq_canonicalize(values[i]);
            if (below(2)) {
                mpq_neg(values[i], values[i]);
            }
        }
        compare_operations(values);
    }
    mpq_clears(values[0], values[1], values[2], NULL);
}

TEST(rationals_agree_with_gmp_at_the_edges_of_the_word) {
    compare_many(edge);
}

TEST(rationals_agree_with_gmp_at_random) {
    compare_many(any_size);
}

TEST(numerals_are_read_exactly_and_written_in_lowest_terms) {
    const char *pairs[][2] = {{"-12", "-12"},
                              {"-0", "0"},
                              {"007", "7"},
                              {"6/08", "3/4"},
                              {"-0.250", "-1/4"},
                              {"9223372036854775807", "9223372036854775807"},
                              {"-9223372036854775808", "-9223372036854775808"},
                              {"0.0000000000000000000001", "1/10000000000000000000000"},
                              {"100000000000000000000/50000000000000000000", "2"}};
    lkpt_rational value = lkpt_q_integer(0);
    for (size_t i = 0; i < COUNT(pairs); i++) {
        assert_true(lkpt_q_parse(&value, pairs[i][0]));
        char *text = lkpt_q_text(&value);
        assert_string_equal(text, pairs[i][1]);
        free(text);
    }
    assert_false(lkpt_q_is_big(&value));
}

TEST(other_text_is_no_numeral_and_leaves_the_value) {
    const char *texts[] = {"",   "-",   "+1",   " 1",   "1 ",    "1.",  ".5",   "1/",
                           "/2", "1/0", "1/00", "1/-2", "1.5/2", "1e3", "0x10", "--1"};
    lkpt_rational value = lkpt_q_integer(7);
    for (size_t i = 0; i < COUNT(texts); i++) {
        assert_false(lkpt_q_parse(&value, texts[i]));
        assert_int_equal(value.num, 7);
    }
}
