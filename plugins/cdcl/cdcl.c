/* The strategy `cdcl`: conflict-driven clause learning modulo theories, through the chain door.
 *
 * For each open leaf, the engine assumes the leaf's local formulas. It either finds a model, which
 * refutes the whole question, or proves a theorem, which closes the leaf as a lemma.
 */
#include "cdcl/symmetry.h"
#include "common/engine/engine.h"
#include "common/lemma_leaves.h"

#include <stdlib.h>

typedef struct {
    lkpt_run *run;
    engine *engine; /* made when first needed, and again once it is spent */
    uint64_t symmetry_delay;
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
    const int64_t interval = lkpt_option_number(run, "simplify-interval");
    state->engine = engine_new(
        run, (engine_settings){
                 .hypotheses = true,
                 .minimise = lkpt_option_number(run, "minimise"),
                 .shrink = lkpt_option_number(run, "shrink"),
                 .bump_reasons = lkpt_option_number(run, "bump-reasons"),
                 .restart = lkpt_option_number(run, "restart"),
                 .reduce = lkpt_option_number(run, "reduce"),
                 .subsume = lkpt_option_number(run, "subsume"),
                 .eliminate = lkpt_option_number(run, "eliminate"),
                 .gates = lkpt_option_number(run, "gates"),
                 .substitute = lkpt_option_number(run, "substitute"),
                 .factor = lkpt_option_number(run, "factor") && lkpt_beyond_resolution(run),
                 .simplify_interval = (uint32_t)(interval < UINT32_MAX ? interval : UINT32_MAX),
                 .vivify = lkpt_option_number(run, "vivify"),
                 .walk = lkpt_option_number(run, "walk"),
                 .only_stable = !lkpt_option_number(run, "focused"),
                 .only_focused = !lkpt_option_number(run, "stable"),
                 .first_true = !lkpt_option_number(run, "false-first"),
                 .propagate_bounds = lkpt_option_number(run, "propagate-bounds"),
                 .difference_logic = lkpt_option_number(run, "difference-logic"),
                 .case_ranges = lkpt_option_number(run, "case-ranges"),
                 .solve_equations = lkpt_option_number(run, "solve-equations"),
                 .flatten_ite = lkpt_option_number(run, "flatten-ite"),
                 .factor_ite = lkpt_option_number(run, "factor-ite"),
                 .lift_ite = lkpt_option_number(run, "lift-ite"),
                 .equality_lemmas = lkpt_option_number(run, "equality-lemmas")});
    if (!state->engine) {
        lkpt_give_up(run, "out of memory");
    }
    return state->engine;
}

static bool solve_leaf(void *context, lkpt_goal leaf, const lkpt_formula *assumptions,
                       size_t count) {
    cdcl *state = context;
    lkpt_run *run = state->run;
    engine *e = state->engine;
    lkpt_kernel *k = lkpt_run_kernel(run);
    lkpt_theorem core = LKPT_NONE;
    const engine_answer answer =
        lkpt_option_number(run, "symmetry") && lkpt_beyond_resolution(run)
            ? solve_up_to_symmetry(run, e, &state->symmetry_delay, assumptions, count, &core)
            : engine_solve(e, assumptions, count, &core);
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

static void solve(lkpt_run *run, void *state, lkpt_goal goal) {
    lkpt_kernel *k = lkpt_run_kernel(run);
    if (!lemmas_are_allowed(run)) {
        return;
    }
    engine *e = engine_of(run, state);
    if (e) {
        solve_each_leaf(run, goal, solve_leaf, state);
        engine_report(e);
    }
    /* Below the full fragment, what it knows of this question's atoms may not serve the next. */
    if (lkpt_fragment_of(k) != LKPT_FULL &&
        lkpt_list(k, goal, LKPT_LEFT, NULL, 0) + lkpt_list(k, goal, LKPT_RIGHT, NULL, 0) > 0) {
        drop_engine(state);
    }
}

static void *create(lkpt_run *run) {
    cdcl *state = calloc(1, sizeof *state);
    if (state) {
        state->run = run;
        state->symmetry_delay = (uint64_t)lkpt_option_number(run, "symmetry-delay");
    }
    return state;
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
    {"shrink", LKPT_OPTION_BOOL, "true", "and to one literal a level, where that can be done"},
    {"bump-reasons", LKPT_OPTION_BOOL, "true", "also favour the reasons of learned literals"},
    {"restart", LKPT_OPTION_BOOL, "true", "restart, switch modes and reset phases"},
    {"reduce", LKPT_OPTION_BOOL, "true", "delete learned clauses that fall out of use"},
    {"subsume", LKPT_OPTION_BOOL, "true", "remove and shorten clauses that another subsumes"},
    {"eliminate", LKPT_OPTION_BOOL, "true", "eliminate variables by resolution"},
    {"gates", LKPT_OPTION_BOOL, "true", "find a variable's definition, to eliminate it cheaply"},
    {"substitute", LKPT_OPTION_BOOL, "true", "replace equivalent literals by one of them"},
    {"factor", LKPT_OPTION_BOOL, "true", "name a conjunction, where that saves clauses"},
    {"vivify", LKPT_OPTION_BOOL, "true", "shorten clauses by assuming them false"},
    {"walk", LKPT_OPTION_BOOL, "true", "improve the phases by local search"},
    {"simplify-interval", LKPT_OPTION_INTEGER, "1000",
     "conflicts between simplifications, at first"},
    {"focused", LKPT_OPTION_BOOL, "true", "use the focused mode, which restarts often"},
    {"stable", LKPT_OPTION_BOOL, "true", "use the stable mode, which steers to long trails"},
    {"false-first", LKPT_OPTION_BOOL, "true", "decide a variable false the first time"},
    {"propagate-bounds", LKPT_OPTION_BOOL, "true", "propagate bounds along the simplex's rows"},
    {"difference-logic", LKPT_OPTION_BOOL, "true", "use the graph solver where it applies"},
    {"solve-equations", LKPT_OPTION_BOOL, "true", "find strides of integer sums by substitution"},
    {"case-ranges", LKPT_OPTION_BOOL, "true", "bound an unknown that is defined by cases"},
    {"flatten-ite", LKPT_OPTION_BOOL, "true", "read nested ites of numbers as one list of cases"},
    {"lift-ite", LKPT_OPTION_BOOL, "true", "settle a comparison on which an ite's leaves agree"},
    {"factor-ite", LKPT_OPTION_BOOL, "true", "state the range and stride of an ite's leaves"},
    {"equality-lemmas", LKPT_OPTION_BOOL, "true", "learn transitivity and congruence on new atoms"},
    {"symmetry", LKPT_OPTION_BOOL, "true", "break symmetries between constants"},
    {"symmetry-delay", LKPT_OPTION_INTEGER, "50", "conflicts before it looks for them"},
    {0}};

LKPT_PLUGIN(.name = "cdcl", .summary = "conflict-driven clause learning modulo theories",
            .logics = LKPT_LOGIC_REALS | LKPT_LOGIC_INTEGERS | LKPT_LOGIC_FUNCTIONS,
            .options = OPTIONS, .solve = solve, .create = create, .destroy = destroy,
            .before_push = before_push, .after_pop = after_pop);
