/* From a conflict back to the search: Figure 2 of the paper, T-Backjump-Decide, Restart and Forget.
 *
 * The engine resolves the conflict clause until, on its highest level, it has one literal or only
 * evaluated ones. The clause is then proved by one chain.
 */
#include "trace.h"

#include <math.h>

enum { RESTART_UNIT = 50, REDUCTION_UNIT = 300, LEAST_COLLECTED = 1 << 16 };

/* The unknowns of the atoms that the analysis met gain activity like the atoms. */
static void mark_unknowns(mcsat *m) {
    engine *e = m->e;
    for (uint32_t i = 0, count = e->marked.count; i < count; i++) {
        const atom *a = m->meanings.at[e->marked.at[i]].atom;
        for (uint32_t j = 0; a && j < a->size; j++) {
            const uint32_t variable = unknown_at(m, a->columns[j])->variable;
            if (!m->p->states.at[variable].mark) {
                m->p->states.at[variable].mark = 1;
                VEC_PUSH(e->marked, variable);
            }
        }
    }
}

/* A clause that needed no resolution, and that is kept already, is not learned again. */
static clause_ref learn(mcsat *m, clause_ref conflict, uint32_t glue, uint32_t resolutions) {
    engine *e = m->e;
    const clause *c = clause_at(e, conflict);
    if (resolutions == 0 && !c->garbage && c->size == e->learned.count) {
        unwatch_clause(e, conflict);
        return conflict;
    }
    const clause_ref ref = store_clause(e, &e->learned, prove_learned(e), true);
    rate_clause(clause_at(e, ref), glue);
    trace_learning(m, ref);
    return ref;
}

/* The highest level in the learned clause but for its first literal. */
static uint32_t second_level(const engine *e) {
    uint32_t level = e->assumptions.count;
    for (uint32_t i = 1; i < e->learned.count; i++) {
        const uint32_t own = state_of(e, e->learned.at[i])->level;
        level = own > level ? own : level;
    }
    return level;
}

static literal most_active_open(const engine *e) {
    literal best = e->learned.at[0];
    for (uint32_t i = 1; i < e->learned.count; i++) {
        const literal l = e->learned.at[i];
        if (value_of(&e->port, l) == 0 && order_prefers(e, variable_of(l), variable_of(best))) {
            best = l;
        }
    }
    return best;
}

static void attach(engine *e, clause_ref ref) {
    clause *c = clause_at(e, ref);
    if (c->size > 1) {
        watch_best(e, ref);
    } else {
        discard_clause(e, c); /* it stays as a reason */
    }
}

static void backjump(mcsat *m, clause_ref ref) {
    engine *e = m->e;
    const uint32_t level = second_level(e);
    if (level < current_level(e)) {
        retreat(m, level);
        attach(e, ref);
        assign(e, e->learned.at[0], ref);
        trace_backjump(m, "Backjump", e->learned.at[0], level);
        return;
    }
    retreat(m, level - 1);
    attach(e, ref);
    const literal l = most_active_open(e);
    begin_level(m);
    assign(e, l, NO_CLAUSE);
    trace_backjump(m, "T-Backjump-Decide", l, level - 1);
}

static void forget(mcsat *m) {
    engine *e = m->e;
    discard_useless_clauses(e);
    trace_forgetting(m);
    collect_garbage(e);
    delete_unused_atoms(m);
    m->next_reduction =
        e->count.conflicts + (uint64_t)(REDUCTION_UNIT * sqrt((double)e->count.reductions));
    report(m);
}

/* Only with a fixed order of the unknowns are the atoms of explanations finite in number. */
static bool must_freeze(const mcsat *m) {
    return m->e->count.conflicts >= m->settings.freeze && m->fixed_order.count < m->unknowns.count;
}

/* A clause that propagates before any decision takes the search there anyway. */
static bool must_restart(const mcsat *m) {
    const engine *e = m->e;
    return (must_freeze(m) || (m->settings.restart && e->count.conflicts >= m->next_restart)) &&
           second_level(e) > e->assumptions.count;
}

static void restart(mcsat *m, clause_ref learned) {
    engine *e = m->e;
    retreat(m, e->assumptions.count);
    attach(e, learned);
    trace_restart(m);
    e->count.restarts++;
    m->next_restart = e->count.conflicts + RESTART_UNIT * next_luby(&e->schedule);
    if (m->settings.reduce && e->count.conflicts >= m->next_reduction) {
        forget(m);
    }
}

void schedule_search(mcsat *m) {
    m->next_restart = RESTART_UNIT;
    m->next_reduction = REDUCTION_UNIT;
}

void resolve_conflict(mcsat *m, clause_ref conflict) {
    engine *e = m->e;
    e->count.conflicts++;
    const uint32_t level = level_of_conflict(e, clause_at(e, conflict));
    retreat(m, level);
    if (level <= e->assumptions.count) {
        trace_refutation(m);
        refute(e, conflict);
        return;
    }
    find_implication_point(e, conflict);
    const uint32_t resolutions = e->candidates.count - 1;
    mark_unknowns(m);
    const uint32_t glue = finish_analysis(e);
    trace_analysis(m, resolutions);
    const clause_ref learned = learn(m, conflict, glue, resolutions);
    must_restart(m) ? restart(m, learned) : backjump(m, learned);
    if (must_freeze(m)) {
        freeze_order(m);
    }
    if (e->wasted > LEAST_COLLECTED && e->wasted > e->arena.count / 2) {
        collect_garbage(e);
    }
    limit_promises(m);
}
