/* An ite is defined when arithmetic or a function first needs its value. One that is only ever a
 * branch of another is thus never an unknown. */
#include "axioms/axioms.h"
#include "ite/state.h"

static void drop_cases(ite_solver *s) {
    while (s->cases.count > 0) {
        forget_theorem(s->theory.port, VEC_POP(s->cases).theorem);
    }
}

static void define(ite_solver *s, lkpt_term t, bool beyond_differences) {
    VEC_EXTEND(s->is_defined, (size_t)lkpt_index(t) + 1);
    if (s->is_defined.at[lkpt_index(t)]) {
        return;
    }
    VEC_PUSH(s->defined, lkpt_index(t));
    s->is_defined.at[lkpt_index(t)] = true;
    begin_proof(s->theory.port);
    list_cases(s, t);
    if (s->settings.factor) {
        factor_cases(s, t, beyond_differences);
    }
    for (uint32_t i = 0; i < s->cases.count; i++) {
        state_as_bounds(s->theory.port, s->cases.at[i].theorem, 2);
    }
    drop_cases(s);
    end_proof(s->theory.port);
}

static bool is_difference(const lkpt_linear_form *form) {
    return form->count < 2 || (form->count == 2 && approximate(&form->coefficients[0]) ==
                                                       -approximate(&form->coefficients[1]));
}

static void define_unknowns(ite_solver *s, lkpt_term t) {
    const port *p = s->theory.port;
    const lkpt_linear_form *form = lkpt_linearise(p->kernel, t);
    accepted(p, form != NULL);
    for (size_t i = 0; i < form->count; i++) {
        if (lkpt_kind_of(p->kernel, form->unknowns[i]) == LKPT_ITE) {
            define(s, form->unknowns[i], !is_difference(form));
        }
    }
}

static bool meet(theory *t, lkpt_term term, literal l, alias *same) {
    (void)l;
    (void)same;
    lkpt_kernel *k = t->port->kernel;
    const lkpt_kind kind = lkpt_kind_of(k, term);
    ite_solver *s = (ite_solver *)t;
    const bool inequality = kind >= LKPT_LE && kind <= LKPT_GT;
    if (s->settings.lift && kind == LKPT_ITE) {
        summarise_leaves(s, term);
    } else if (s->summaries.count > 0 && (inequality || kind == LKPT_EQ) &&
               t->port->parent_count(t->port, term) > 0) {
        lift_ite(s, term);
    }
    if (inequality) {
        define_unknowns(s, term);
    } else if (is_uninterpreted(k, term)) {
        for (size_t i = kind == LKPT_APPLY; i < lkpt_arity(k, term); i++) {
            if (is_numeric(k, lkpt_arg(k, term, i))) {
                define_unknowns(s, lkpt_arg(k, term, i));
            }
        }
    }
    return false;
}

static void push(theory *t) {
    ite_solver *s = (ite_solver *)t;
    VEC_PUSH(s->scopes, (ite_scope){s->defined.count, s->summaries.count, s->lifting_steps});
}

static void pop(theory *t) {
    ite_solver *s = (ite_solver *)t;
    const ite_scope before = VEC_POP(s->scopes);
    s->summaries.count = before.summaries;
    s->lifting_steps = before.lifting_steps;
    while (s->defined.count > before.defined) {
        s->is_defined.at[VEC_POP(s->defined)] = false;
    }
}

static void report(theory *t) {
    const ite_solver *s = (ite_solver *)t;
    if (s->defined.count > 0) {
        lkpt_stat(t->port->run, "ite-unknowns", s->defined.count);
    }
}

static void destroy(theory *t) {
    ite_solver *s = (ite_solver *)t;
    lkpt_q_clear(&s->stride);
    lkpt_q_clear(&s->offset);
    FREE_ALL(s->defined.at, s->is_defined.at, s->scopes.at, s->cases.at, s->covers.at,
             s->pending.at, s->steps.at, s->summaries.at, s->notes.at, s->bits.at, s->walk.at,
             s->proved.at, s);
}

static const theory_methods METHODS = {
    .meet = meet, .push = push, .pop = pop, .report = report, .destroy = destroy};

theory *ite_new(port *p, ite_settings settings) {
    ite_solver *s = zeroed(sizeof *s);
    s->theory = (theory){.methods = &METHODS, .port = p};
    s->settings = settings;
    return &s->theory;
}
