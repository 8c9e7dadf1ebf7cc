#include "axioms/axioms.h"

typedef struct {
    theory theory;
    bool arithmetic_ite;
} axioms;

/* Whether the fragment allows the lemmas; if not, the search must ask elsewhere. */
static bool allows(port *p, lkpt_fragment needed) {
    p->incomplete |= p->fragment < needed;
    return p->fragment >= needed;
}

/* a = b excludes a < b (side 0), and a > b (side 1). Sets *strict to that inequality. */
static lkpt_theorem exclude(port *p, lkpt_formula equation, unsigned side, lkpt_formula *strict) {
    lkpt_kernel *k = p->kernel;
    *strict =
        make_term(p, side ? LKPT_GT : LKPT_LT, lkpt_arg(k, equation, 0), lkpt_arg(k, equation, 1));
    const lkpt_formula members[] = {lkpt_not(equation), lkpt_not(*strict)};
    const lkpt_rational coefficients[] = {lkpt_q_integer(side ? 1 : -1), lkpt_q_integer(1)};
    return prove_farkas(p, members, coefficients, 2);
}

static void split_equation(port *p, lkpt_formula equation) {
    lkpt_formula strict = LKPT_NONE;
    VEC_PUSH(p->lemmas, prove_axiom(p, equation, 0));
    VEC_PUSH(p->lemmas, exclude(p, equation, 0, &strict));
    VEC_PUSH(p->lemmas, exclude(p, equation, 1, &strict));
}

void state_as_bounds(port *p, lkpt_theorem t, size_t size) {
    lkpt_formula members[2] = {lkpt_member(p->kernel, t, 0)};
    const lkpt_formula equation = lkpt_member(p->kernel, t, size - 1);
    for (unsigned side = 0; side < 2; side++) {
        lkpt_formula strict = LKPT_NONE;
        const lkpt_theorem steps[] = {t, exclude(p, equation, side, &strict)};
        members[size - 1] = lkpt_not(strict);
        VEC_PUSH(p->lemmas, prove_chain(p, members, size, steps, 2));
        forget_theorem(p, steps[1]);
    }
}

static void state_axiom_as_bounds(port *p, lkpt_term t, size_t i, size_t size) {
    const lkpt_theorem axiom = prove_axiom(p, t, i);
    state_as_bounds(p, axiom, size);
    forget_theorem(p, axiom);
}

static void define_ite(port *p, lkpt_term t) {
    for (size_t i = 0; i < 2; i++) {
        if (is_numeric(p->kernel, t)) {
            state_axiom_as_bounds(p, t, i, 2);
        } else {
            VEC_PUSH(p->lemmas, prove_axiom(p, t, i));
        }
    }
}

void expand_distinct(port *p, lkpt_formula a) {
    const lkpt_theorem axiom = prove_axiom(p, a, 0);
    VEC_PUSH(p->lemmas, axiom);
    const size_t count = lkpt_arity(p->kernel, a);
    for (size_t i = 1; i <= count * (count - 1) / 2; i++) {
        const lkpt_formula members[] = {lkpt_not(a), lkpt_not(lkpt_member(p->kernel, axiom, i))};
        VEC_PUSH(p->lemmas, prove_congruence(p, members, 2, NULL, 0));
    }
}

static void define(port *p, lkpt_term t) {
    lkpt_kernel *k = p->kernel;
    const lkpt_kind kind = lkpt_kind_of(k, t);
    if (kind == LKPT_EQ || kind == LKPT_DISTINCT) {
        if (is_numeric(k, lkpt_arg(k, t, 0)) && allows(p, LKPT_INPUT_TERMS)) {
            (kind == LKPT_EQ ? split_equation : expand_distinct)(p, t);
        }
    } else if (lkpt_constant(k, t) || is_uninterpreted(k, t)) {
        return;
    } else if (kind == LKPT_ITE && allows(p, LKPT_INPUT_TERMS)) {
        define_ite(p, t);
    } else if (kind == LKPT_MOD && allows(p, LKPT_FULL)) {
        state_axiom_as_bounds(p, t, 0, 1);
    } else if ((kind == LKPT_IDIV || kind == LKPT_FLOOR) && allows(p, LKPT_FULL)) {
        VEC_PUSH(p->lemmas, prove_axiom(p, t, 0));
        VEC_PUSH(p->lemmas, prove_axiom(p, t, 1));
    }
}

static bool meet(theory *t, lkpt_term term, literal l, alias *same) {
    (void)l;
    (void)same;
    lkpt_kernel *k = t->port->kernel;
    if (((axioms *)t)->arithmetic_ite || lkpt_kind_of(k, term) != LKPT_ITE ||
        !is_numeric(k, term)) {
        define(t->port, term);
    }
    return false;
}

static void destroy(theory *t) {
    free(t);
}

static const theory_methods METHODS = {.meet = meet, .destroy = destroy};

theory *axioms_new(port *p, bool arithmetic_ite) {
    axioms *a = zeroed(sizeof *a);
    *a = (axioms){{.methods = &METHODS, .port = p}, arithmetic_ite};
    return &a->theory;
}
