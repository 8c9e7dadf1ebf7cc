#include "solver.h"

#include "trace.h"

typedef struct {
    lkpt_goal leaf;
    const lkpt_formula *assumptions;
    size_t count;
    bool closed;
} task;

static void destroy(theory *t) {
    mcsat *m = (mcsat *)t;
    drop_cell(m);
    drop_exclusions(m, 0);
    for (uint32_t i = 0; i < m->meanings.count; i++) {
        atom *a = m->meanings.at[i].atom;
        if (a && a->learned) {
            lkpt_release(m->k, a->formula);
        }
        free_atom(a);
    }
    for (unknown *u = m->unknowns.at; u && u < m->unknowns.at + m->unknowns.count; u++) {
        real_clear(&u->value);
        if (u->exact) {
            algebraic_release(u->exact);
        }
        FREE_ALL(u->watchers.at, u->prerequisites.at);
    }
    for (uint32_t i = 0; i < m->operands.count; i++) {
        real_clear(&m->operands.at[i].value);
    }
    for (size_t i = 0; i < sizeof m->numbers / sizeof *m->numbers; i++) {
        lkpt_q_clear(&m->numbers[i]);
    }
    real_clear(&m->scratch);
    row_free(&m->row);
    table_free(&m->atoms);
    table_free(&m->entered);
    ledger *l = &m->ledger;
    FREE_ALL(l->promises.at, l->spare.at, l->open.at, l->words.at, l->forgotten.at, l->steps.at);
    tracer_free(m->tracer);
    FREE_ALL(m->meanings.at, m->variable_of_term.at, m->unknowns.at, m->spare.at, m->late.at,
             m->units.at, m->forced.at, m->steep.at, m->fixed_order.at, m->marks.at,
             m->exclusions.at, m->applications.at, m->operands.at, m->needs.at, m->core.at,
             m->columns.at, m->visits.at, m->pending.at, m->made.at, m->terms.at, m->parts.at,
             m->lemmas.at, m);
}

static const theory_methods METHODS = {.meet = meet_term, .destroy = destroy};

static mcsat *attach(engine *e) {
    lkpt_run *run = e->port.run;
    mcsat *m = zeroed(sizeof *m);
    *m = (mcsat){.theory = {&METHODS, &e->port, 1},
                 .e = e,
                 .p = &e->port,
                 .k = e->port.kernel,
                 .settings = {.restart = lkpt_option_number(run, "restart"),
                              .reduce = lkpt_option_number(run, "reduce"),
                              .cache_values = lkpt_option_number(run, "cache-values"),
                              .propagate = lkpt_option_number(run, "propagate"),
                              .defer_cells = lkpt_option_number(run, "defer-cells"),
                              .freeze = (uint64_t)lkpt_option_number(run, "freeze")}};
    e->theories[e->theory_count++] = &m->theory;
    e->modulo_theories = true;
    m->tracer = lkpt_tracing(run) ? tracer_new() : NULL;
    schedule_search(m);
    return m;
}

void report(mcsat *m) {
    lkpt_run *run = m->p->run;
    lkpt_stat(run, "conflicts", (double)m->e->count.conflicts);
    lkpt_stat(run, "decisions", (double)m->e->count.decisions);
    lkpt_stat(run, "value-decisions", (double)m->count.values);
    lkpt_stat(run, "restarts", (double)m->e->count.restarts);
    lkpt_stat(run, "farkas-lemmas", (double)m->count.farkas);
    lkpt_stat(run, "congruence-lemmas", (double)m->count.congruence);
    lkpt_stat(run, "cell-lemmas", (double)m->count.cells);
    lkpt_stat(run, "certified-cells", (double)m->count.certified_cells);
    lkpt_stat(run, "new-atoms", (double)m->count.atoms);
    lkpt_stat(run, "deleted-atoms", (double)m->count.deleted);
    if (m->p->timed) {
        lkpt_stat(run, "certify-seconds", m->p->proof_seconds);
    }
}

static lkpt_term value_term(mcsat *m, const unknown *u) {
    if (lkpt_sort_of(m->k, u->term) == LKPT_INT &&
        (u->value.root || !lkpt_q_is_integer(&u->value.q))) {
        escape_with("it searches over the reals, and its model gives an integer another value");
    }
    return real_term(m->p, &u->value);
}

/* Variables were made for arguments first, which is the order that the kernel wants. */
static void offer_model(mcsat *m) {
    point_vec *points = &m->e->points;
    const lkpt_formula truth = make_part(m, LKPT_AND_POS, NULL, 0);
    for (uint32_t variable = 0; variable < m->meanings.count; variable++) {
        const meaning *known = &m->meanings.at[variable];
        const lkpt_term t = formula_of(m->p, 2 * variable);
        if (t && (known->application || lkpt_kind_of(m->k, t) == LKPT_SYMBOL)) {
            const lkpt_term value = known->unknown
                                        ? value_term(m, unknown_at(m, known->unknown - 1))
                                        : truth ^ (value_of(m->p, 2 * variable) < 0);
            VEC_PUSH(*points, (lkpt_assignment){t, value});
        }
    }
    begin_proof(m->p);
    accepted(m->p, lkpt_satisfy(m->k, points->at, points->count));
    end_proof(m->p);
}

static void work(engine *e, void *argument) {
    task *t = argument;
    mcsat *m = attach(e);
    if (construct_model(m, t->assumptions, t->count) == ENGINE_SATISFIABLE) {
        offer_model(m);
    } else {
        const lkpt_theorem refutation = keep_promise(m, e->refutation);
        t->closed = accepted(m->p, lkpt_close_by_lemma(m->k, t->leaf, refutation));
    }
}

bool solve_by_mcsat(void *run, lkpt_goal leaf, const lkpt_formula *assumptions, size_t count) {
    engine *e = engine_new(run, (engine_settings){.hypotheses = true,
                                                  .no_theories = true,
                                                  .minimise = lkpt_option_number(run, "minimise")});
    if (!e) {
        lkpt_give_up(run, "out of memory");
        return false;
    }
    task t = {leaf, assumptions, count, false};
    engine_attempt(e, work, &t);
    if (e->theory_count > 0) {
        drop_promises((mcsat *)e->theories[0]);
        report((mcsat *)e->theories[0]);
    }
    engine_free(e);
    return t.closed;
}
