/* The main loop: propagate, then learn from a conflict or decide. */
#include "state.h"

static void trace_literal(engine *e, const char *verb, literal l) {
    char text[120];
    lkpt_trace(e->port.run, "%s %s", verb,
               lkpt_format(e->port.kernel, formula_of(&e->port, l), text, sizeof text));
}

static void trace_learned(engine *e) {
    if (e->refutation) {
        lkpt_trace(e->port.run, "Fail");
    } else {
        lkpt_trace(e->port.run, "Learn a clause of size %u, and backjump to level %u",
                   e->learned.count, current_level(e));
        trace_literal(e, "Propagate", e->learned.at[0]);
    }
}

static bool settle(engine *e, clause_ref conflict) {
    if (conflict) {
        refute(e, conflict);
    } else {
        prove_units(e);
    }
    return !conflict;
}

bool settle_clauses(engine *e) {
    return !e->refutation && settle(e, propagate_clauses(e));
}

/* Takes in what is new, and propagates it at the root. False if the hypotheses are refuted. */
bool settle_root(engine *e) {
    backtrack(e, 0);
    if (e->refutation) {
        return false;
    }
    read_hypotheses(e);
    clause_ref conflict = propagate_all(e);
    if (!conflict && e->modulo_theories) {
        restore_for_theories(e);
        conflict = has_intake(e) ? propagate_all(e) : NO_CLAUSE;
    }
    if (settle(e, conflict) && e->cases.count > 0) {
        find_ranges(e);
        return settle_root(e);
    }
    return !conflict;
}

/* Keeps the levels of the assumptions that the call before also began with, if nothing is new. */
static void set_assumptions(engine *e, const lkpt_formula *assumptions, size_t count) {
    bool news = e->settings.hypotheses;
    for (size_t i = 0; i < count; i++) {
        news |= !is_encoded(e, assumptions[i]);
    }
    uint32_t shared = 0;
    while (!news && shared < count && shared < e->assumed.count &&
           e->assumed.at[shared] == assumptions[shared]) {
        shared++;
    }
    backtrack(e, shared);
    e->assumed.count = e->assumptions.count = shared;
    read_hypotheses(e);
    for (size_t i = shared; i < count; i++) {
        count_parents(e, assumptions[i]);
    }
    for (size_t i = shared; i < count; i++) {
        const literal l = encode(e, assumptions[i]);
        if (is_eliminated(e, l)) {
            restore_variable(e, variable_of(l));
        }
        VEC_PUSH(e->assumptions, l);
        VEC_PUSH(e->assumed, assumptions[i]);
    }
    if (news) {
        settle_root(e);
    }
}

/* The next decision; NO_LITERAL if all is assigned. An assumption that holds gets an empty level.
 */
static literal next_decision(engine *e) {
    while (current_level(e) < e->assumptions.count) {
        const literal l = e->assumptions.at[current_level(e)];
        if (value_of(&e->port, l) <= 0) {
            return l;
        }
        open_level(e);
    }
    const uint32_t variable = order_next(e);
    return variable == NO_INDEX ? NO_LITERAL : choose_phase(e, variable);
}

static bool pauses(engine *e) {
    const engine_pause pause = e->pause;
    if (!pause.stops || e->count.conflicts < pause.conflicts) {
        return false;
    }
    e->pause.stops = NULL;
    return e->modulo_theories && pause.stops(pause.context);
}

engine_answer search(engine *e, const lkpt_formula *assumptions, size_t count, lkpt_theorem *core) {
    const bool tracing = e->settings.hypotheses && lkpt_tracing(e->port.run);
    forget_theorem(&e->port, e->core);
    e->core = LKPT_NONE;
    if (!e->refutation) {
        set_assumptions(e, assumptions, count);
    }
    while (!e->refutation) {
        const clause_ref conflict = propagate_all(e);
        poll_interrupt(&e->port);
        if (conflict) {
            learn_from(e, conflict);
            if (tracing) {
                trace_learned(e);
            }
            continue;
        }
        if (current_level(e) == 0) {
            prove_units(e);
        }
        schedule_upkeep(e);
        if (has_intake(e) || inprocess(e)) {
            continue;
        }
        if (pauses(e)) {
            return ENGINE_UNKNOWN;
        }
        const literal l = next_decision(e);
        if (l == NO_LITERAL) {
            if (theories_complete(e)) {
                assign_eliminated(e);
                return ENGINE_SATISFIABLE;
            }
        } else if (value_of(&e->port, l) < 0) {
            *core = e->core = refute_assumption(e, current_level(e));
            return ENGINE_UNSATISFIABLE;
        } else {
            e->count.decisions++;
            open_level(e);
            assign(e, l, NO_CLAUSE);
            if (tracing) {
                trace_literal(e, "Decide", l);
            }
        }
    }
    *core = e->refutation;
    return ENGINE_UNSATISFIABLE;
}
