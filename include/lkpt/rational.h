/* Exact rational numbers: machine words while they fit, GMP beyond.
 *
 * A rational is in lowest terms, and is big only when it does not fit in words. Zeroed memory holds
 * the number 0. A rational owns its storage: copy it with lkpt_q_set and end its life with
 * lkpt_q_clear. A result may be the same object as an operand.
 */
#ifndef LKPT_RATIONAL_H
#define LKPT_RATIONAL_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h> /* GMP declares gmp_fprintf only after this */

#include <gmp.h>

#ifdef __cplusplus
#define LKPT_API extern "C" __attribute__((visibility("default")))
#else
#define LKPT_API __attribute__((visibility("default")))
#endif

typedef struct {
    union {
        int64_t num; /* never INT64_MIN, so that negation cannot overflow */
        mpq_ptr big;
    };
    int64_t den_less_one; /* 0 for a word-sized integer; -1 when `big` holds the value */
} lkpt_rational;

/* The general cases. Prefer the inline functions below, which settle word-sized integers first. */
LKPT_API void lkpt_q_set_general(lkpt_rational *r, const lkpt_rational *a);
LKPT_API void lkpt_q_add_general(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b);
LKPT_API void lkpt_q_sub_general(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b);
LKPT_API void lkpt_q_mul_general(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b);
LKPT_API void lkpt_q_addmul_general(lkpt_rational *r, const lkpt_rational *a,
                                    const lkpt_rational *b);
LKPT_API int lkpt_q_compare_general(const lkpt_rational *a, const lkpt_rational *b);

/* r = a / b. The divisor must not be zero. */
LKPT_API void lkpt_q_div(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b);
/* The greatest integer that is at most a. */
LKPT_API void lkpt_q_floor(lkpt_rational *r, const lkpt_rational *a);
/* The greatest r of which a and b are both integer multiples; 0 if both are 0. */
LKPT_API void lkpt_q_gcd(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b);
/* Reads "-12", "3/4" or "0.25", and nothing around it. On other text, returns false and leaves r.
 */
LKPT_API bool lkpt_q_parse(lkpt_rational *r, const char *text);
/* Writes "-12" or "3/4" into memory that the caller frees. NULL when memory runs out. */
LKPT_API char *lkpt_q_text(const lkpt_rational *a);
/* Conversions from and to a canonical GMP rational. */
LKPT_API void lkpt_q_from_mpq(lkpt_rational *r, mpq_srcptr a);
LKPT_API void lkpt_q_to_mpq(mpq_ptr r, const lkpt_rational *a);

/* A word-sized integer, which needs no clearing. n must not be INT64_MIN. */
static inline lkpt_rational lkpt_q_integer(int64_t n) {
    const lkpt_rational r = {{n}, 0};
    return r;
}

static inline bool lkpt_q_is_big(const lkpt_rational *a) {
    return a->den_less_one < 0;
}

static inline bool lkpt_q_is_zero(const lkpt_rational *a) {
    return a->den_less_one == 0 && a->num == 0;
}

static inline bool lkpt_q_is_integer(const lkpt_rational *a) {
    return lkpt_q_is_big(a) ? mpz_cmp_ui(mpq_denref(a->big), 1) == 0 : a->den_less_one == 0;
}

static inline int lkpt_q_sign(const lkpt_rational *a) {
    return lkpt_q_is_big(a) ? mpq_sgn(a->big) : (a->num > 0) - (a->num < 0);
}

static inline void lkpt_q_set(lkpt_rational *r, const lkpt_rational *a) {
    if (lkpt_q_is_big(r) || lkpt_q_is_big(a)) {
        lkpt_q_set_general(r, a);
    } else {
        *r = *a;
    }
}

/* Frees r's storage and leaves it 0, ready for further use. */
static inline void lkpt_q_clear(lkpt_rational *r) {
    const lkpt_rational zero = lkpt_q_integer(0);
    lkpt_q_set(r, &zero);
}

static inline void lkpt_q_negate(lkpt_rational *r) {
    if (lkpt_q_is_big(r)) {
        mpq_neg(r->big, r->big);
    } else {
        r->num = -r->num;
    }
}

/* Negative, zero or positive, as a - b is. */
static inline int lkpt_q_compare(const lkpt_rational *a, const lkpt_rational *b) {
    if ((a->den_less_one | b->den_less_one) == 0) {
        return (a->num > b->num) - (a->num < b->num);
    }
    return lkpt_q_compare_general(a, b);
}

static inline bool lkpt_q_all_words(const lkpt_rational *r, const lkpt_rational *a,
                                    const lkpt_rational *b) {
    return (r->den_less_one | a->den_less_one | b->den_less_one) == 0;
}

static inline void lkpt_q_add(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b) {
    int64_t n = 0;
    if (lkpt_q_all_words(r, a, b) && !__builtin_add_overflow(a->num, b->num, &n) &&
        n != INT64_MIN) {
        r->num = n;
    } else {
        lkpt_q_add_general(r, a, b);
    }
}

static inline void lkpt_q_sub(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b) {
    int64_t n = 0;
    if (lkpt_q_all_words(r, a, b) && !__builtin_sub_overflow(a->num, b->num, &n) &&
        n != INT64_MIN) {
        r->num = n;
    } else {
        lkpt_q_sub_general(r, a, b);
    }
}

static inline void lkpt_q_mul(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b) {
    int64_t n = 0;
    if (lkpt_q_all_words(r, a, b) && !__builtin_mul_overflow(a->num, b->num, &n) &&
        n != INT64_MIN) {
        r->num = n;
    } else {
        lkpt_q_mul_general(r, a, b);
    }
}

/* r += a * b */
static inline void lkpt_q_addmul(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b) {
    int64_t n = 0;
    if (lkpt_q_all_words(r, a, b) && !__builtin_mul_overflow(a->num, b->num, &n) &&
        !__builtin_add_overflow(r->num, n, &n) && n != INT64_MIN) {
        r->num = n;
    } else {
        lkpt_q_addmul_general(r, a, b);
    }
}

#endif
