/* Factoring: what holds in every case of an ite whose leaves differ by constants alone.
 *
 * ite(c, x + 2, x + 10) lies between x + 2 and x + 10, and is x + 2 plus a multiple of 8. Stated
 * outright, both serve the simplex and the integer solver before c has a value, and keep c out of
 * the conflicts that do not depend on it.
 */
#include "ite/state.h"

static const lkpt_linear_form *form_of(const port *p, lkpt_term t) {
    const lkpt_linear_form *form = lkpt_linearise(p->kernel, t);
    accepted(p, form != NULL);
    return form;
}

static bool differ_by_constant(const lkpt_linear_form *a, const lkpt_linear_form *b) {
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++) {
        same = a->unknowns[i] == b->unknowns[i] &&
               lkpt_q_compare(&a->coefficients[i], &b->coefficients[i]) == 0;
    }
    return same;
}

/* s->steps refute each case's equation, given the negation of `fact`. Takes them over. */
static void state_by_cases(ite_solver *s, lkpt_formula fact) {
    port *p = s->theory.port;
    const uint32_t own = s->steps.count;
    for (uint32_t i = 0; i < s->cases.count; i++) {
        VEC_PUSH(s->steps, s->cases.at[i].theorem);
    }
    for (uint32_t i = s->covers.count; i-- > 0;) {
        VEC_PUSH(s->steps, s->covers.at[i]);
    }
    const lkpt_theorem lemma = prove_chain(p, &fact, 1, s->steps.at, s->steps.count);
    s->steps.count = own;
    forget_steps(s);
    VEC_PUSH(p->lemmas, lemma);
}

/* t is not below its least leaf (side 0), or not above its greatest (side 1). */
static void state_range(ite_solver *s, lkpt_term t, lkpt_term extreme, unsigned side) {
    port *p = s->theory.port;
    const lkpt_formula within = lkpt_not(make_term(p, side ? LKPT_GT : LKPT_LT, t, extreme));
    const lkpt_rational multiples[] = {side ? ONE : MINUS_ONE, ONE};
    for (uint32_t i = 0; i < s->cases.count; i++) {
        const lkpt_formula members[] = {lkpt_not(equation_of(p, &s->cases.at[i])), within};
        VEC_PUSH(s->steps, prove_farkas(p, members, multiples, 2));
    }
    state_by_cases(s, within);
}

/* With q = (t − least) div stride: t − least ≤ stride·q. In a case where t − least is n strides,
 * the axiom of div gives q ≥ n. */
static void state_stride(ite_solver *s, lkpt_term t, lkpt_term least) {
    port *p = s->theory.port;
    const lkpt_term stride = make_number(p, &s->stride);
    const lkpt_term excess = make_term(p, LKPT_SUB, t, least);
    const lkpt_term q = make_term(p, LKPT_IDIV, excess, stride);
    const lkpt_formula exact = make_term(p, LKPT_LE, excess, make_term(p, LKPT_MUL, stride, q));
    VEC_PUSH(s->steps, prove_axiom(p, q, 1));
    const lkpt_formula close = lkpt_member(p->kernel, VEC_LAST(s->steps), 0);
    for (uint32_t i = 0; i < s->cases.count; i++) {
        const ite_case *c = &s->cases.at[i];
        lkpt_q_sub(&s->offset, &form_of(p, c->leaf)->constant, &form_of(p, least)->constant);
        lkpt_q_div(&s->offset, &s->offset, &s->stride);
        const lkpt_formula reached = make_term(p, LKPT_GE, q, make_number(p, &s->offset));
        const lkpt_formula other = lkpt_not(equation_of(p, c));
        const lkpt_formula first[] = {other, lkpt_not(close), reached};
        const lkpt_formula second[] = {other, exact, lkpt_not(reached)};
        const lkpt_theorem steps[] = {
            prove_farkas(p, first, (lkpt_rational[]){MINUS_ONE, ONE, s->stride}, 3),
            prove_farkas(p, second, (lkpt_rational[]){ONE, ONE, s->stride}, 3)};
        const lkpt_formula members[] = {other, lkpt_not(close), exact};
        VEC_PUSH(s->steps, prove_chain(p, members, 3, steps, 2));
        forget_theorem(p, steps[0]);
        forget_theorem(p, steps[1]);
    }
    state_by_cases(s, exact);
}

void factor_cases(ite_solver *s, lkpt_term t, bool beyond_differences) {
    const port *p = s->theory.port;
    lkpt_term least = s->cases.at[0].leaf;
    lkpt_term greatest = least;
    const lkpt_linear_form *first = form_of(p, least);
    lkpt_q_clear(&s->stride);
    for (uint32_t i = 1; i < s->cases.count; i++) {
        const lkpt_term leaf = s->cases.at[i].leaf;
        const lkpt_linear_form *own = form_of(p, leaf);
        if (!differ_by_constant(first, own)) {
            return;
        }
        lkpt_q_sub(&s->offset, &own->constant, &first->constant);
        lkpt_q_gcd(&s->stride, &s->stride, &s->offset);
        if (lkpt_q_compare(&own->constant, &form_of(p, least)->constant) < 0) {
            least = leaf;
        } else if (lkpt_q_compare(&own->constant, &form_of(p, greatest)->constant) > 0) {
            greatest = leaf;
        }
    }
    state_range(s, t, least, 0);
    state_range(s, t, greatest, 1);
    if (beyond_differences && lkpt_sort_of(p->kernel, t) == LKPT_INT &&
        lkpt_q_compare(&s->stride, &ONE) > 0) {
        state_stride(s, t, least);
    }
}
