/* The engine's side of the port: which solvers there are, and propagation through them. */
#include "axioms/axioms.h"
#include "equality/equality.h"
#include "ite/ite.h"
#include "linear/arithmetic.h"
#include "state.h"

enum { LONGEST_KEPT = 8 };

static theory *enlist(engine *e, theory *t) {
    t->bit = (uint8_t)(1U << e->theory_count);
    e->theories[e->theory_count++] = t;
    return t;
}

void add_theories(engine *e) {
    const arithmetic_settings settings = {
        e->settings.propagate_bounds, e->settings.difference_logic, e->settings.solve_equations};
    theory *arithmetic = enlist(e, arithmetic_new(&e->port, settings));
    const ite_settings ite = {e->settings.flatten_ite, e->settings.factor_ite,
                              e->settings.lift_ite};
    const bool by_cases = e->port.fragment == LKPT_FULL && (ite.flatten || ite.factor || ite.lift);
    enlist(e, axioms_new(&e->port, !by_cases));
    if (by_cases) {
        e->port.parent_count = parent_count;
        enlist(e, ite_new(&e->port, ite));
    }
    enlist(e, equality_new(&e->port, arithmetic, e->settings.equality_lemmas));
}

/* A short explanation is kept as a learned clause, which spares the solver and the checker its next
 * uses. A long one lives only while it is a reason. */
clause_ref explain(engine *e, implication what) {
    e->count.explanations++;
    e->explanation.count = 0;
    const lkpt_theorem t = what.source->methods->explain(what.source, what, &e->explanation);
    const clause_ref ref = store_clause(e, &e->explanation, t, true);
    const bool is_reason = what.literal != NO_LITERAL && value_of(&e->port, what.literal) > 0;
    if (is_reason && e->explanation.count >= 2 && e->explanation.count <= LONGEST_KEPT) {
        watch_best(e, ref);
    } else {
        discard_clause(e, clause_at(e, ref));
    }
    return ref;
}

static void tell_theories(engine *e) {
    for (; e->told < e->trail.count; e->told++) {
        const literal l = e->trail.at[e->told];
        for (unsigned rest = state_of(e, l)->listeners; rest; rest &= rest - 1) {
            theory *t = e->theories[__builtin_ctz(rest)];
            t->methods->assume(t, l);
        }
    }
}

static clause_ref take_implications(engine *e) {
    port *p = &e->port;
    clause_ref conflict = NO_CLAUSE;
    VEC_RESERVE(e->implications, variable_count(e));
    for (uint32_t i = 0; i < p->implied.count && !conflict; i++) {
        const implication what = p->implied.at[i];
        if (what.literal == NO_LITERAL || value_of(p, what.literal) < 0) {
            conflict = explain(e, what);
        } else if (value_of(p, what.literal) == 0) {
            e->implications.at[variable_of(what.literal)] = what;
            assign(e, what.literal, UNEXPLAINED);
            state_of(e, what.literal)->source = what.source->bit;
        }
    }
    p->implied.count = 0;
    return conflict;
}

/* The solvers take turns, last first, as equality is cheaper than arithmetic. Any news ends the
 * round. */
static clause_ref propagate_theories(engine *e) {
    tell_theories(e);
    clause_ref conflict = take_implications(e);
    for (unsigned i = e->theory_count; i-- > 0 && !conflict && e->told == e->trail.count;) {
        if (e->theories[i]->methods->propagate) {
            e->theories[i]->methods->propagate(e->theories[i]);
            conflict = take_implications(e);
        }
    }
    return conflict;
}

clause_ref propagate_all(engine *e) {
    clause_ref conflict = NO_CLAUSE;
    do {
        conflict = has_intake(e) ? take_intake(e) : NO_CLAUSE;
        conflict = conflict ? conflict : propagate_clauses(e);
        if (!conflict && e->modulo_theories) {
            conflict = propagate_theories(e);
        }
    } while (!conflict && (e->propagated < e->trail.count || has_intake(e)));
    return conflict;
}

/* The fragment has kept a lemma from the solvers. A second engine, which reads no hypothesis and so
 * is free of the fragment, decides the assigned atoms; what it proves is a lemma over those alone.
 */
static bool referee_agrees(engine *e) {
    if (!e->referee) {
        engine_settings settings = e->settings;
        settings.hypotheses = false;
        settings.equality_lemmas = false;
        e->referee = engine_new(e->port.run, settings);
    }
    e->members.count = 0;
    for (uint32_t i = 0; i < e->trail.count; i++) {
        const lkpt_formula a = formula_of(&e->port, e->trail.at[i]);
        if (!lkpt_is_connective(lkpt_kind_of(e->port.kernel, a))) {
            VEC_PUSH(e->members, a);
        }
    }
    lkpt_theorem core = LKPT_NONE;
    const engine_answer answer =
        e->referee ? engine_solve(e->referee, e->members.at, e->members.count, &core)
                   : ENGINE_UNKNOWN;
    if (answer == ENGINE_UNKNOWN) {
        escape_with(e->referee ? INTERRUPTED : "out of memory");
    }
    if (core) {
        VEC_PUSH(e->port.cuts, accepted(&e->port, engine_take_core(e->referee)));
    }
    return answer == ENGINE_SATISFIABLE;
}

bool theories_complete(engine *e) {
    for (unsigned i = 0; i < e->theory_count && !e->port.incomplete; i++) {
        theory *t = e->theories[i];
        if (t->methods->complete && !t->methods->complete(t)) {
            return false;
        }
    }
    /* The model will be the referee's, which has values for assigned symbols only. */
    if (e->port.incomplete && e->eliminated > 0) {
        restore_all(e);
        return false;
    }
    return !e->port.incomplete || referee_agrees(e);
}
