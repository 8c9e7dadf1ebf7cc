/* dpll: which transition of Figure 2 to take, and taking it.
 *
 * The rules on clauses come first, then the theory's conflicts. Only then is a literal chosen, for
 * Propagate_T if the theory settles it, and otherwise for Decide.
 */
#include "dpll/dpll.h"

enum { REPORT_PERIOD = 1024 }; /* in steps */

typedef struct {
    lkpt_run *run;
    lkpt_goal goal;
    dpll_state state;
    script script;
    int64_t limit; /* on the steps, or 0 */
    int64_t steps;
    int64_t uses[RULE_COUNT];
} dpll_run;

static bool is_satisfied(const branch *b, const clause *c) {
    for (size_t i = 0; i < c->size; i++) {
        if (branch_value(b, c->literals[i]) == TRUTH_TRUE) {
            return true;
        }
    }
    return false;
}

/* A literal of the first clause that Δ does not make true. Propagate has no work left, so the two
 * watched literals of such a clause have no value. */
static lkpt_formula literal_of_open_clause(dpll_state *s) {
    for (; s->satisfied < s->clauses.clauses.count; s->satisfied++) {
        const clause *c = s->clauses.clauses.at[s->satisfied];
        if (!is_satisfied(&s->branch, c)) {
            return c->literals[0];
        }
    }
    return LKPT_NONE;
}

/* Decide, unless Δ entails the literal or its negation. */
static transition decide_or_propagate(dpll_state *s, lkpt_formula l) {
    const lkpt_formula candidates[] = {lkpt_not(l), l};
    for (size_t i = 0; i < 2; i++) {
        const lkpt_theorem entailment = branch_entailment(&s->branch, candidates[i]);
        if (entailment != LKPT_NONE) {
            return (transition){PROPAGATE_T, .literal = candidates[i], .theorem = entailment};
        }
    }
    return (transition){DECIDE, .literal = l};
}

/* Once Δ is consistent and makes φ true, this is a Decide with no literal. */
static transition choose(dpll_state *s) {
    lkpt_formula unit = LKPT_NONE;
    const clause *c = watches_find(&s->clauses, &unit);
    if (c != NULL && unit != LKPT_NONE) {
        return (transition){PROPAGATE, .literal = unit, .clause = c};
    }
    if (c != NULL) {
        return (transition){conflict_rule(s, false), .clause = c};
    }
    const lkpt_theorem conflict = branch_inconsistency(&s->branch);
    if (conflict != LKPT_NONE) {
        return (transition){conflict_rule(s, true), .theorem = conflict};
    }
    transition t = {DECIDE, .literal = literal_of_open_clause(s)};
    formulas_suggest(s, &t);
    return t.rule == DECIDE && t.literal != LKPT_NONE ? decide_or_propagate(s, t.literal) : t;
}

static void propagate(dpll_state *s, const transition *t) {
    if (t->clause != NULL) {
        branch_propagate(&s->branch, t->clause, t->literal);
        return;
    }
    /* A cut on the literal. The formula is false on the other side. */
    branch_decide(&s->branch, lkpt_not(t->literal));
    formulas_fail(s, t->formula);
    branch_backtrack(&s->branch);
}

/* All four rules for a conflict close the leftmost open leaf. */
static void close_leaf(dpll_state *s, const transition *t) {
    if (t->theorem != LKPT_NONE) {
        leaves_close_by_theory(s->branch.k, s->branch.leaf, t->theorem);
    } else if (t->clause != NULL) {
        branch_fail(&s->branch, t->clause);
    } else {
        formulas_fail(s, t->formula);
    }
}

/* Extends the leftmost open leaf (Definition 14), and moves to the state that corresponds. */
static void take(dpll_state *s, const transition *t) {
    branch *b = &s->branch;
    lkpt_goal finished = LKPT_NONE;
    switch (t->rule) {
    case DECIDE:
        branch_decide(b, t->literal);
        break;
    case PROPAGATE:
        propagate(s, t);
        break;
    case PROPAGATE_T:
        branch_propagate_theory(b, t->literal, t->theorem);
        break;
    case FAIL:
    case FAIL_T:
        close_leaf(s, t);
        break;
    case BACKTRACK:
    case BACKTRACK_T:
        close_leaf(s, t);
        finished = branch_last_decision(b)->taken;
        branch_backtrack(b);
        watches_rewind(&s->clauses);
        s->satisfied = 0;
        break;
    }
    trace_transition(s, t->rule);
    if (finished != LKPT_NONE) {
        leaves_fold(b->k, finished);
    }
}

static void report(const dpll_run *r) {
    lkpt_stat(r->run, "steps", (double)r->steps);
    for (size_t rule = 0; rule < RULE_COUNT; rule++) {
        lkpt_stat(r->run, rule_name((dpll_rule)rule), (double)r->uses[rule]);
    }
}

/* Runs from the initial state to UNSAT, or else to a model. */
static bool reaches_unsat(dpll_run *r, dpll_state *s) {
    trace_start(s);
    for (;;) {
        abandon_if_interrupted(r->run);
        const transition t = script_has_step(&r->script) ? script_choose(&r->script, s) : choose(s);
        if (t.rule == DECIDE && t.literal == LKPT_NONE) {
            branch_satisfy(&s->branch);
            return false;
        }
        if (r->limit > 0 && r->steps == r->limit) {
            lkpt_give_up(r->run, "stopped at steps=%lld", (long long)r->limit);
            abandon();
        }
        take(s, &t);
        r->uses[t.rule]++;
        if (++r->steps % REPORT_PERIOD == 0) {
            report(r);
        }
        if (t.rule == FAIL || t.rule == FAIL_T) {
            return true;
        }
    }
}

static void run_on_each_leaf(void *context) {
    dpll_run *r = context;
    lkpt_goal leaf = r->goal;
    while ((leaf = leaves_next_developed(r->run, r->goal, leaf)) != LKPT_NONE) {
        state_start(&r->state, r->run, leaf);
        if (!reaches_unsat(r, &r->state)) {
            return;
        }
        state_free(&r->state);
    }
}

static void solve(lkpt_run *run, void *state, lkpt_goal goal) {
    (void)state;
    dpll_run r = {.run = run,
                  .goal = goal,
                  .script = {.rest = lkpt_option_text(run, "script")},
                  .limit = lkpt_option_number(run, "steps")};
    attempt(run, run_on_each_leaf, &r);
    state_free(&r.state);
    report(&r);
}

static const lkpt_option options[] = {
    {"steps", LKPT_OPTION_INTEGER, "0",
     "stop after this many transitions, and leave the rest open; 0 for no limit"},
    {"script", LKPT_OPTION_TEXT, "",
     "the first transitions, as in \"Decide ~p; Propagate; Propagate_T x > 0\""},
    {0},
};

LKPT_PLUGIN(.name = "dpll", .summary = "elementary DPLL(T), each transition as its tree extension",
            .logics = ORACLE_LOGICS, .options = options, .solve = solve);
