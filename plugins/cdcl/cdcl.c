/* The strategy `cdcl`: conflict-driven clause learning modulo theories, through the chain door.
 *
 * For each open leaf, the engine assumes the leaf's local formulas. It either finds a model, which
 * refutes the whole question, or proves a theorem, which closes the leaf as a lemma.
 */
#include "common/engine/engine.h"

#include <stdlib.h>

typedef struct {
    engine *engine; /* made when first needed, and again once it is spent */
} cdcl;

static void drop_engine(cdcl *state) {
    engine_free(state->engine);
    state->engine = NULL;
}

static engine *engine_of(lkpt_run *run, cdcl *state) {
    if (state->engine && !engine_is_spent(state->engine)) {
        return state->engine;
    }
    drop_engine(state);
    state->engine = engine_new(
        run, (engine_settings){.hypotheses = true,
                               .minimise = lkpt_option_number(run, "minimise"),
                               .restart = lkpt_option_number(run, "restart"),
                               .reduce = lkpt_option_number(run, "reduce"),
                               .propagate_bounds = lkpt_option_number(run, "propagate-bounds"),
                               .difference_logic = lkpt_option_number(run, "difference-logic"),
                               .equality_lemmas = lkpt_option_number(run, "equality-lemmas")});
    if (!state->engine) {
        lkpt_give_up(run, "out of memory");
    }
    return state->engine;
}

/* The formulas that the leaf assumes: those of Γ, and the negations of those in Δ. */
static lkpt_formula *assumptions_of(lkpt_kernel *k, lkpt_goal leaf, size_t *count) {
    const size_t left = lkpt_list(k, leaf, LKPT_LEFT, NULL, 0);
    *count = left + lkpt_list(k, leaf, LKPT_RIGHT, NULL, 0);
    lkpt_formula *all = calloc(*count + 1, sizeof *all);
    if (all) {
        lkpt_list(k, leaf, LKPT_LEFT, all, left);
        lkpt_list(k, leaf, LKPT_RIGHT, all + left, *count - left);
        for (size_t i = left; i < *count; i++) {
            all[i] = lkpt_not(all[i]);
        }
    }
    return all;
}

/* True if the leaf is now closed. */
static bool solve_leaf(lkpt_run *run, engine *e, lkpt_goal leaf) {
    lkpt_kernel *k = lkpt_run_kernel(run);
    size_t count = 0;
    lkpt_formula *assumptions = assumptions_of(k, leaf, &count);
    if (!assumptions) {
        lkpt_give_up(run, "out of memory");
        return false;
    }
    lkpt_theorem core = LKPT_NONE;
    const engine_answer answer = engine_solve(e, assumptions, count, &core);
    free(assumptions);
    const lkpt_assignment *model = answer == ENGINE_SATISFIABLE ? engine_model(e, &count) : NULL;
    engine_begin_proof(e);
    const bool refused =
        model ? !lkpt_satisfy(k, model, count) : core && !lkpt_close_by_lemma(k, leaf, core);
    engine_end_proof(e);
    if (refused) {
        lkpt_give_up(run, "%s", lkpt_reason(k));
    }
    return core && !refused;
}

static bool has_no_focus(void *kernel, lkpt_goal leaf, lkpt_formula next) {
    lkpt_goal_info info;
    (void)next;
    return lkpt_inspect_goal(kernel, leaf, &info) && !info.focus;
}

/* A lemma cannot close a sequent with a focus. Where another strategy left a choice of that kind
 * open, the Select that led to it is taken back: that loses no provability. */
static lkpt_goal unfocus(lkpt_kernel *k, lkpt_goal leaf) {
    lkpt_goal_info info;
    while (lkpt_inspect_goal(k, leaf, &info) && info.focus) {
        leaf = info.parent;
    }
    return info.rule == LKPT_RULE_OPEN || lkpt_undo(k, leaf) ? leaf : LKPT_NONE;
}

static void solve(lkpt_run *run, void *state, lkpt_goal goal) {
    lkpt_kernel *k = lkpt_run_kernel(run);
    if (lkpt_fragment_of(k) < LKPT_INPUT_ATOMS) {
        lkpt_give_up(run, "learning needs lemmas, which the fragment %s forbids; try -s %s",
                     lkpt_fragment_name(lkpt_fragment_of(k)),
                     lkpt_fragment_of(k) == LKPT_ANALYTIC ? "dpll" : "naive");
        return;
    }
    engine *e = engine_of(run, state);
    lkpt_goal leaf = LKPT_NONE;
    while (e && lkpt_advance(k, goal, has_no_focus, k, &leaf) && leaf &&
           solve_leaf(run, e, unfocus(k, leaf))) {
    }
    if (e) {
        engine_report(e);
    }
    /* Below the full fragment, what it knows of this question's atoms may not serve the next. */
    if (lkpt_fragment_of(k) != LKPT_FULL &&
        lkpt_list(k, goal, LKPT_LEFT, NULL, 0) + lkpt_list(k, goal, LKPT_RIGHT, NULL, 0) > 0) {
        drop_engine(state);
    }
}

static void *create(lkpt_run *run) {
    (void)run;
    return calloc(1, sizeof(cdcl));
}

static void destroy(void *state) {
    drop_engine(state);
    free(state);
}

static void before_push(lkpt_run *run, void *state) {
    engine *e =
        lkpt_fragment_of(lkpt_run_kernel(run)) >= LKPT_INPUT_ATOMS ? engine_of(run, state) : NULL;
    if (e) {
        engine_push(e);
    }
}

static void after_pop(lkpt_run *run, void *state) {
    cdcl *self = state;
    (void)run;
    if (self->engine && !engine_pop(self->engine)) {
        drop_engine(self);
    }
}

static const lkpt_option OPTIONS[] = {
    {"minimise", LKPT_OPTION_BOOL, "true", "shorten learned clauses"},
    {"restart", LKPT_OPTION_BOOL, "true", "restart, switch modes and reset phases"},
    {"reduce", LKPT_OPTION_BOOL, "true", "delete learned clauses that fall out of use"},
    {"propagate-bounds", LKPT_OPTION_BOOL, "true", "propagate bounds along the simplex's rows"},
    {"difference-logic", LKPT_OPTION_BOOL, "true", "use the graph solver where it applies"},
    {"equality-lemmas", LKPT_OPTION_BOOL, "true", "learn transitivity and congruence on new atoms"},
    {0}};

LKPT_PLUGIN(.name = "cdcl", .summary = "conflict-driven clause learning modulo theories",
            .logics = LKPT_LOGIC_REALS | LKPT_LOGIC_INTEGERS | LKPT_LOGIC_FUNCTIONS,
            .options = OPTIONS, .solve = solve, .create = create, .destroy = destroy,
            .before_push = before_push, .after_pop = after_pop);
