/* Numbers of the form real + delta·δ, for a positive δ as small as needed. They turn the strict
 * bound x < c into x ≤ c − δ (Dutertre and de Moura). Zeroed memory holds 0. */
#ifndef LKPT_THEORIES_LINEAR_DELTA_H
#define LKPT_THEORIES_LINEAR_DELTA_H

#include "vec.h"

#include <lkpt/rational.h>

typedef VEC(lkpt_rational) rational_vec;

static inline void rationals_free(rational_vec *v) {
    while (v->count > 0) {
        lkpt_q_clear(&VEC_POP(*v));
    }
    free(v->at);
}

typedef struct {
    lkpt_rational real;
    lkpt_rational delta;
} delta_number;

static const lkpt_rational ONE = {.num = 1};
static const lkpt_rational MINUS_ONE = {.num = -1};

static inline bool is_one(const lkpt_rational *a) {
    return a->den_less_one == 0 && a->num == 1;
}

static inline void set_magnitude(lkpt_rational *r, const lkpt_rational *a) {
    lkpt_q_set(r, a);
    if (lkpt_q_sign(r) < 0) {
        lkpt_q_negate(r);
    }
}

/* For heuristics only. */
static inline double approximate(const lkpt_rational *a) {
    if (a->den_less_one == 0) {
        return (double)a->num;
    }
    return lkpt_q_is_big(a) ? mpq_get_d(a->big) : (double)a->num / (double)(a->den_less_one + 1);
}

static inline void delta_clear(delta_number *r) {
    lkpt_q_clear(&r->real);
    lkpt_q_clear(&r->delta);
}

static inline void delta_set(delta_number *r, const delta_number *a) {
    lkpt_q_set(&r->real, &a->real);
    lkpt_q_set(&r->delta, &a->delta);
}

static inline void delta_sub(delta_number *r, const delta_number *a, const delta_number *b) {
    lkpt_q_sub(&r->real, &a->real, &b->real);
    lkpt_q_sub(&r->delta, &a->delta, &b->delta);
}

static inline void delta_mul(delta_number *r, const delta_number *a, const lkpt_rational *factor) {
    lkpt_q_mul(&r->real, &a->real, factor);
    lkpt_q_mul(&r->delta, &a->delta, factor);
}

static inline void delta_div(delta_number *r, const delta_number *a, const lkpt_rational *divisor) {
    lkpt_q_div(&r->real, &a->real, divisor);
    lkpt_q_div(&r->delta, &a->delta, divisor);
}

/* r += a * factor */
static inline void delta_addmul(delta_number *r, const delta_number *a,
                                const lkpt_rational *factor) {
    if (!lkpt_q_is_zero(&a->real)) {
        lkpt_q_addmul(&r->real, &a->real, factor);
    }
    if (!lkpt_q_is_zero(&a->delta)) {
        lkpt_q_addmul(&r->delta, &a->delta, factor);
    }
}

static inline int delta_compare(const delta_number *a, const delta_number *b) {
    const int order = lkpt_q_compare(&a->real, &b->real);
    return order ? order : lkpt_q_compare(&a->delta, &b->delta);
}

/* Lowers *epsilon until low ≤ high also holds with δ = *epsilon. */
static inline void fit_epsilon(lkpt_rational *epsilon, const delta_number *low,
                               const delta_number *high) {
    if (lkpt_q_compare(&low->delta, &high->delta) <= 0) {
        return;
    }
    delta_number gap = {0};
    delta_sub(&gap, high, low);
    lkpt_q_div(&gap.real, &gap.real, &gap.delta);
    lkpt_q_negate(&gap.real);
    if (lkpt_q_compare(&gap.real, epsilon) < 0) {
        lkpt_q_set(epsilon, &gap.real);
    }
    delta_clear(&gap);
}

static inline void delta_fix(lkpt_rational *r, const delta_number *a,
                             const lkpt_rational *epsilon) {
    lkpt_q_set(r, &a->real);
    lkpt_q_addmul(r, &a->delta, epsilon);
}

#endif
