/* The solver's clauses: those of the input, and those that it learns. */
#include "branching/solver.h"

void solver_free(solver *s) {
    for (uint32_t i = 0; i < s->theorems.count; i++) {
        if (s->theorems.at[i]) {
            lkpt_forget(s->k, s->theorems.at[i]);
        }
    }
    if (s->refutation) {
        lkpt_forget(s->k, s->refutation);
    }
    oracle_free(s->theory);
    propagator_free(&s->p);
    FREE_ALL(s->theorems.at, s->records.at, s->variables.at, s->pending.at, s->clause.at,
             s->steps.at);
}

static void unmark_clause(solver *s) {
    for (uint32_t i = 0; i < s->clause.count; i++) {
        record_of(s, s->clause.at[i])->mark = 0;
    }
}

bool solver_set_clause(solver *s, literal_span literals) {
    bool useful = true;
    s->clause.count = 0;
    for (uint32_t i = 0; i < literals.count; i++) {
        uint8_t *mark = &record_of(s, literals.at[i])->mark;
        const uint8_t sign = 1 + lkpt_is_negated(literals.at[i]);
        if (*mark == 0) {
            *mark = sign;
            VEC_PUSH(s->clause, literals.at[i]);
        }
        useful &= *mark == sign;
    }
    unmark_clause(s);
    return useful;
}

static void add_variable(solver *s, lkpt_formula a) {
    if (!record_of(s, a)->is_variable) {
        record_of(s, a)->is_variable = true;
        VEC_PUSH(s->variables, a);
    }
}

void solver_add_clause(solver *s, lkpt_theorem t) {
    VEC_PUSH(s->theorems, t);
    for (uint32_t i = 0; i < s->clause.count; i++) {
        add_variable(s, s->clause.at[i]);
    }
    propagator_add(&s->p, span_of(&s->clause));
}

/* Reading the input. */

/* Leaves the members on s->pending, to be defined. */
static void add_theorem(solver *s, lkpt_theorem t) {
    const uint32_t start = s->pending.count;
    for (size_t i = 0, size = theorem_size(s->k, t); i < size; i++) {
        VEC_PUSH(s->pending, lkpt_member(s->k, t, i));
    }
    if (solver_set_clause(s, (literal_span){s->pending.at + start, s->pending.count - start})) {
        solver_add_clause(s, t);
    } else {
        lkpt_forget(s->k, t);
    }
}

/* A subformula is a variable, also where it is the argument of a term. */
static void define_pending(solver *s) {
    while (s->pending.count > 0) {
        const lkpt_term top = VEC_POP(s->pending);
        const lkpt_term t = lkpt_unsigned(top);
        if (record_of(s, t)->defined) {
            continue;
        }
        record_of(s, t)->defined = record_of(s, t)->in_input = true;
        if (lkpt_sort_of(s->k, t) == LKPT_BOOL) {
            add_variable(s, t);
        }
        const lkpt_kind kind = lkpt_kind_of(s->k, t);
        if (lkpt_is_connective(kind)) {
            add_theorem(s, lkpt_unfold(s->k, lkpt_not(t), 0));
        }
        for (size_t i = kind == LKPT_APPLY, arity = lkpt_arity(s->k, t); i < arity; i++) {
            if (lkpt_is_connective(kind)) {
                add_theorem(s, lkpt_unfold(s->k, t, i));
            } else {
                VEC_PUSH(s->pending, lkpt_arg(s->k, t, i));
            }
        }
        abandon_if_interrupted(s->run);
    }
}

void solver_start(solver *s, const lkpt_formula *assumptions, size_t count) {
    s->theory = theory_new(s->run);
    VEC_RESERVE(s->pending, 1);
    for (size_t i = 0; i < lkpt_hypothesis_count(s->k); i++) {
        record_of(s, lkpt_hypothesis(s->k, i))->in_input = true;
        add_theorem(s, lkpt_hypothesis_theorem(s->k, i));
        define_pending(s);
    }
    for (size_t i = 0; i < count; i++) {
        solver_set_clause(s, (literal_span){&assumptions[i], 1});
        solver_add_clause(s, LKPT_NONE);
        VEC_PUSH(s->pending, assumptions[i]);
        define_pending(s);
    }
    solver_settle(s);
}

/* The clause learning scheme. */

/* Resolves with the clause: its theorem joins s->steps, and its false literals of earlier levels
 * join s->clause. Returns how many new ones of the current level it brings. */
static uint32_t resolve_with(solver *s, uint32_t clause) {
    const literal_span literals = clause_literals(&s->p, clause);
    uint32_t open = 0;
    VEC_PUSH(s->steps, s->theorems.at[clause]);
    for (uint32_t i = 0; i < literals.count; i++) {
        const lkpt_formula l = literals.at[i];
        formula_record *record = record_of(s, l);
        if (record->mark) {
            continue;
        }
        record->mark = 1;
        record->stamp = s->count.conflicts;
        if (s->learns_decisions || state_of(&s->p, lkpt_not(l))->level == s->p.decisions.count) {
            open++;
        } else {
            VEC_PUSH(s->clause, l);
        }
    }
    return open;
}

/* Walks the trail backwards from the conflict, and proves s->clause by the reasons that it passes.
 * At the root, what is left is the assumptions. */
static lkpt_theorem analyse(solver *s) {
    propagator *p = &s->p;
    const bool at_root = p->decisions.count == 0;
    const bool stops_at_uip = !at_root && !s->learns_decisions;
    s->clause.count = s->steps.count = 0;
    uint32_t open = resolve_with(s, p->conflict);
    if (!s->theorems.at[p->conflict]) { /* an assumption that is false */
        s->steps.count = 0;
        VEC_PUSH(s->clause, lkpt_not(clause_literals(p, p->conflict).at[0]));
    }
    for (uint32_t i = p->trail.count; open > 0;) {
        const lkpt_formula l = p->trail.at[--i];
        if (!record_of(s, l)->mark) {
            continue;
        }
        const literal_state *state = state_of(p, l);
        if (state->reason == NO_CLAUSE || !s->theorems.at[state->reason] ||
            (stops_at_uip && open == 1) || (!at_root && state->level == 0)) {
            VEC_PUSH(s->clause, lkpt_not(l));
        } else {
            open += resolve_with(s, state->reason);
        }
        record_of(s, l)->mark = 0;
        open--;
    }
    unmark_clause(s);
    for (uint32_t i = 0, j = s->steps.count; i + 1 < j; i++, j--) {
        const lkpt_theorem late = s->steps.at[i];
        s->steps.at[i] = s->steps.at[j - 1];
        s->steps.at[j - 1] = late;
    }
    const lkpt_theorem t =
        lkpt_chain(s->k, s->clause.at, s->clause.count, s->steps.at, s->steps.count);
    must(s->k, t);
    return t;
}

void solver_settle(solver *s) {
    while (!s->refutation && !propagator_run(&s->p)) {
        abandon_if_interrupted(s->run);
        s->count.conflicts++;
        const lkpt_theorem t = analyse(s);
        if (s->p.decisions.count == 0) {
            s->refutation = t;
            lkpt_trace(s->run, "Fail");
            return;
        }
        propagator_backjump(&s->p, s->p.decisions.count - 1);
        solver_add_clause(s, t);
        lkpt_trace(s->run, "Learn a clause of size %u, and backjump to level %u", s->clause.count,
                   s->p.decisions.count);
    }
}
