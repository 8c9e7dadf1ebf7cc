/* A linear form under construction, and its normal form. */
#include "state.h"

void row_start(row *r) {
    r->count = 0;
    lkpt_q_clear(&r->constant);
}

/* Returns the new coefficient, which is 0. */
lkpt_rational *row_append(row *r, lkpt_term t) {
    VEC_EXTEND(r->summands, (size_t)r->count + 1);
    summand *s = &r->summands.at[r->count++];
    s->term = t;
    lkpt_q_clear(&s->coefficient);
    return &s->coefficient;
}

/* b may be NULL. */
void row_combine(row *r, const lkpt_linear_form *a, const lkpt_rational *a_times,
                 const lkpt_linear_form *b, const lkpt_rational *b_times) {
    row_start(r);
    lkpt_q_addmul(&r->constant, &a->constant, a_times);
    if (b) {
        lkpt_q_addmul(&r->constant, &b->constant, b_times);
    }
    const size_t b_count = b ? b->count : 0;
    for (size_t i = 0, j = 0; i < a->count || j < b_count;) {
        const bool from_a = j == b_count || (i < a->count && a->unknowns[i] <= b->unknowns[j]);
        const lkpt_term t = from_a ? a->unknowns[i] : b->unknowns[j];
        lkpt_rational *sum = row_append(r, t);
        if (from_a) {
            lkpt_q_mul(sum, &a->coefficients[i++], a_times);
        }
        if (j < b_count && b->unknowns[j] == t) {
            lkpt_q_addmul(sum, &b->coefficients[j++], b_times);
        }
        r->count -= lkpt_q_is_zero(sum);
    }
}

void row_normalise(row *r, lkpt_rational *divisor) {
    lkpt_q_clear(divisor);
    for (uint32_t i = 0; i < r->count; i++) {
        lkpt_q_gcd(divisor, divisor, &r->summands.at[i].coefficient);
    }
    if (lkpt_q_sign(&r->summands.at[0].coefficient) < 0) {
        lkpt_q_negate(divisor);
    }
    const lkpt_rational one = lkpt_q_integer(1);
    if (lkpt_q_compare(divisor, &one) != 0) {
        for (uint32_t i = 0; i < r->count; i++) {
            lkpt_q_div(&r->summands.at[i].coefficient, &r->summands.at[i].coefficient, divisor);
        }
        lkpt_q_div(&r->constant, &r->constant, divisor);
    }
}

uint32_t row_hash(const row *r) {
    uint32_t hash = hash_step(0, rational_hash(&r->constant));
    for (uint32_t i = 0; i < r->count; i++) {
        const summand *s = &r->summands.at[i];
        hash = hash_step(hash_step(hash, lkpt_index(s->term)), rational_hash(&s->coefficient));
    }
    return hash;
}

/* Whether the form is a multiple of the row; if so, sets the ratio. */
bool row_divides(const row *r, const lkpt_linear_form *form, lkpt_rational *ratio) {
    if (form->count != r->count) {
        return false;
    }
    lkpt_q_div(ratio, &form->coefficients[0], &r->summands.at[0].coefficient);
    lkpt_rational product = lkpt_q_integer(0);
    lkpt_q_mul(&product, &r->constant, ratio);
    bool equal = lkpt_q_compare(&product, &form->constant) == 0;
    for (uint32_t i = 0; equal && i < r->count; i++) {
        lkpt_q_mul(&product, &r->summands.at[i].coefficient, ratio);
        equal = r->summands.at[i].term == form->unknowns[i] &&
                lkpt_q_compare(&product, &form->coefficients[i]) == 0;
    }
    lkpt_q_clear(&product);
    return equal;
}

static lkpt_term summand_term(mcsat *m, const summand *s) {
    if (s->coefficient.den_less_one == 0 && labs(s->coefficient.num) == 1) {
        return s->coefficient.num > 0 ? s->term : make_part(m, LKPT_SUB, &s->term, 1);
    }
    const lkpt_term factors[] = {make_numeral(m, &s->coefficient), s->term};
    return make_part(m, LKPT_MUL, factors, 2);
}

lkpt_term row_term(mcsat *m, const row *r) {
    m->terms.count = 0;
    for (uint32_t i = 0; i < r->count; i++) {
        const lkpt_term t = summand_term(m, &r->summands.at[i]);
        VEC_PUSH(m->terms, t);
    }
    return r->count == 1 ? m->terms.at[0] : make_part(m, LKPT_ADD, m->terms.at, r->count);
}

void row_free(row *r) {
    for (uint32_t i = 0; i < r->summands.count; i++) {
        lkpt_q_clear(&r->summands.at[i].coefficient);
    }
    lkpt_q_clear(&r->constant);
    free(r->summands.at);
}
