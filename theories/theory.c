#include "theory.h"

#include <time.h>

void tick_stopwatch(port *p, int direction) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    p->proof_seconds += direction * ((double)now.tv_sec + 1e-9 * (double)now.tv_nsec);
}

static lkpt_theorem proved(port *p, lkpt_theorem t) {
    end_proof(p);
    return accepted(p, t);
}

lkpt_theorem prove_chain(port *p, const lkpt_formula *members, size_t count,
                         const lkpt_theorem *steps, size_t step_count) {
    begin_proof(p);
    return proved(p, p->agent ? p->agent->chain(p, members, count, steps, step_count)
                              : lkpt_chain(p->kernel, members, count, steps, step_count));
}

lkpt_theorem prove_by(port *p, const lkpt_formula *members, size_t count,
                      const lkpt_certificate *certificate) {
    begin_proof(p);
    return proved(p, lkpt_certify(p->kernel, members, count, certificate));
}

lkpt_theorem prove_farkas(port *p, const lkpt_formula *members, const lkpt_rational *coefficients,
                          size_t count) {
    const lkpt_certificate certificate = {
        .checker = LKPT_FARKAS, .numbers = coefficients, .number_count = count};
    return prove_by(p, members, count, &certificate);
}

lkpt_theorem prove_congruence(port *p, const lkpt_formula *members, size_t count,
                              const lkpt_term *pairs, size_t term_count) {
    const lkpt_certificate certificate = {
        .checker = LKPT_CONGRUENCE, .terms = pairs, .term_count = term_count};
    return prove_by(p, members, count, &certificate);
}

lkpt_theorem prove_axiom(port *p, lkpt_term t, size_t i) {
    begin_proof(p);
    return proved(p, lkpt_axiom(p->kernel, t, i));
}

lkpt_theorem prove_unfolding(port *p, lkpt_formula a, size_t i) {
    begin_proof(p);
    return proved(p, lkpt_unfold(p->kernel, a, i));
}

void forget_theorem(port *p, lkpt_theorem t) {
    if (t != LKPT_NONE) {
        begin_proof(p);
        if (p->agent) {
            p->agent->forget(p, t);
        } else {
            lkpt_forget(p->kernel, t); /* refused only if a pop has freed it already */
        }
        end_proof(p);
    }
}

bool is_uninterpreted(lkpt_kernel *k, lkpt_term t) {
    const lkpt_kind kind = lkpt_kind_of(k, t);
    if (kind != LKPT_DIV && kind != LKPT_IDIV && kind != LKPT_MOD) {
        return kind == LKPT_APPLY;
    }
    const lkpt_rational *divisor = lkpt_constant(k, lkpt_arg(k, t, 1));
    return divisor && lkpt_q_is_zero(divisor);
}
