/* From theorems to clauses: hypotheses, Tseitin clauses and the theories' lemmas all come this way.
 */
#include "state.h"

/* Fills e->intake with the members. */
static void read_members(engine *e, lkpt_theorem t) {
    lkpt_theorem_info info;
    accepted(&e->port, lkpt_inspect_theorem(e->port.kernel, t, &info));
    VEC_RESERVE(e->intake, info.size);
    e->intake.count = (uint32_t)info.size;
    for (size_t i = 0; i < info.size; i++) {
        e->intake.at[i] = lkpt_member(e->port.kernel, t, i);
    }
}

void enqueue_theorem(engine *e, lkpt_theorem t) {
    read_members(e, t);
    for (uint32_t i = 0; i < e->intake.count; i++) {
        count_parents(e, e->intake.at[i]);
    }
    VEC_PUSH(e->port.lemmas, t);
}

void read_hypotheses(engine *e) {
    const size_t count = e->settings.hypotheses ? lkpt_hypothesis_count(e->port.kernel) : 0;
    for (; e->hypotheses_read < count; e->hypotheses_read++) {
        enqueue_theorem(e, lkpt_hypothesis_theorem(e->port.kernel, e->hypotheses_read));
    }
}

/* A conjunction that holds outright is taken as its arguments. */
static void split_conjunction(engine *e, lkpt_theorem t, lkpt_formula a) {
    lkpt_kernel *k = e->port.kernel;
    begin_proof(&e->port);
    for (size_t i = 0, arity = lkpt_arity(k, a); i < arity; i++) {
        const lkpt_formula operand = lkpt_arg(k, a, i);
        const lkpt_theorem steps[] = {t, prove_unfolding(&e->port, a, i)};
        VEC_PUSH(e->port.lemmas, prove_chain(&e->port, &operand, 1, steps, 2));
        forget_theorem(&e->port, steps[1]);
    }
    forget_theorem(&e->port, t);
    end_proof(&e->port);
}

static lkpt_theorem flatten_disjunctions(engine *e, lkpt_theorem t) {
    e->leaves.count = 0;
    for (uint32_t i = 0; i < e->intake.count; i++) {
        VEC_PUSH(e->leaves, lkpt_not(e->intake.at[i]));
    }
    flatten(e);
    const lkpt_theorem flat = prove_flattened(e, t, LKPT_NONE);
    if (flat != t) {
        read_members(e, flat);
    }
    return flat;
}

/* Fills e->incoming with the members' literals, less repeated and false ones, and e->steps with
 * what it takes to get there. False if the clause is true anyway. */
static bool translate(engine *e) {
    bool useful = true;
    e->incoming.count = e->steps.count = 0;
    for (uint32_t i = 0; i < e->intake.count && useful; i++) {
        const literal l = encode(e, e->intake.at[i]);
        const uint8_t seen_as = 1 + (l & 1U);
        uint8_t *mark = &state_of(e, l)->mark;
        useful = proved_value(e, l) <= 0 && (*mark == 0 || *mark == seen_as);
        if (proved_value(e, l) < 0) {
            VEC_PUSH(e->steps, e->units.at[variable_of(l)]);
        } else if (*mark == 0) {
            VEC_PUSH(e->incoming, l);
            *mark = seen_as;
        }
        const lkpt_theorem step = alias_step(e, e->intake.at[i]);
        if (step) {
            VEC_PUSH(e->steps, step);
        }
    }
    for (uint32_t i = 0; i < e->incoming.count; i++) {
        state_of(e, e->incoming.at[i])->mark = 0;
    }
    return useful;
}

static clause_ref take(engine *e, lkpt_theorem t, bool redundant) {
    poll_interrupt(&e->port);
    read_members(e, t);
    if (e->intake.count == 1 && is_inlined(e, e->intake.at[0], true)) {
        split_conjunction(e, t, e->intake.at[0]);
        return NO_CLAUSE;
    }
    t = flatten_disjunctions(e, t);
    for (uint32_t i = 0; i < e->intake.count; i++) {
        encode(e, e->intake.at[i]);
    }
    if (e->settings.case_ranges && e->modulo_theories) {
        note_case(e, t);
    }
    if (!translate(e)) {
        forget_theorem(&e->port, t);
        return NO_CLAUSE;
    }
    if (e->steps.count > 0) {
        VEC_PUSH(e->steps, t);
        const lkpt_theorem translated = prove_literals(e, &e->incoming);
        forget_theorem(&e->port, t);
        t = translated;
    }
    return add_clause(e, &e->incoming, t, redundant);
}

bool has_intake(const engine *e) {
    return e->port.lemmas.count > 0 || e->port.cuts.count > 0 || e->port.splits.count > 0;
}

/* Stops at the first conflict, and leaves the rest for the next call. */
clause_ref take_intake(engine *e) {
    port *p = &e->port;
    if (p->needs_root) {
        backtrack(e, 0);
        p->needs_root = false;
    }
    while (p->splits.count > 0) {
        const literal l = encode(e, VEC_POP(p->splits));
        e->phases.at[variable_of(l)] = (phase){.saved = (l & 1U) ? -1 : 1};
    }
    clause_ref conflict = NO_CLAUSE;
    while (!conflict && (e->lemmas_taken < p->lemmas.count || p->cuts.count > 0)) {
        conflict = e->lemmas_taken < p->lemmas.count
                       ? take(e, p->lemmas.at[e->lemmas_taken++], false)
                       : take(e, VEC_POP(p->cuts), true);
    }
    if (e->lemmas_taken == p->lemmas.count) {
        e->lemmas_taken = p->lemmas.count = 0;
    }
    return conflict;
}
