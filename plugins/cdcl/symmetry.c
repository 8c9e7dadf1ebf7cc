/* The search starts without a look at symmetry, so that easy questions pay nothing for it. All its
 * choices are one assumption, so that they add one level to a learned clause. */
#include "cdcl/symmetry.h"

#include "cdcl/symmetry_state.h"

typedef void stage(symmetry *s, lkpt_theorem core);

static bool attempt(symmetry *s, stage *work, lkpt_theorem core) {
    escape way_out;
    escape_open(&way_out);
    if (setjmp(way_out.target) == 0) {
        work(s, core);
    }
    escape_close(&way_out);
    if (way_out.cause) {
        lkpt_trace(s->run, "Leave the symmetry alone: %s", way_out.cause);
    }
    return way_out.cause == NULL;
}

static void prepare(symmetry *s, lkpt_theorem unused) {
    (void)unused;
    find_twins(s);
    make_choices(s);
}

static bool finds_symmetry(void *context) {
    symmetry *s = context;
    s->looked = true;
    if (!attempt(s, prepare, LKPT_NONE)) {
        s->choices.count = 0;
    }
    return s->choices.count > 0;
}

static bool rests_on_choices(const symmetry *s, lkpt_theorem core) {
    lkpt_theorem_info info = {0};
    lkpt_inspect_theorem(s->k, core, &info);
    bool found = false;
    for (size_t i = 0; i < info.size; i++) {
        found |= lkpt_member(s->k, core, i) == lkpt_not(s->assumed.at[0]);
    }
    return found;
}

static engine_answer solve_with_choices(symmetry *s, lkpt_theorem *core) {
    lkpt_trace(s->run, "Assume %u choices among %u interchangeable constants", s->choices.count,
               s->twin_count);
    lkpt_stat(s->run, "symmetric-constants", s->twin_count);
    const engine_answer answer = engine_solve(s->engine, s->assumed.at, s->assumed.count, core);
    if (answer != ENGINE_UNSATISFIABLE || !rests_on_choices(s, *core)) {
        return answer;
    }
    engine_begin_proof(s->engine);
    const bool discharged = attempt(s, discharge, *core);
    forget_scaffold(s, 0);
    if (!engine_is_spent(s->engine)) {
        engine_end_proof(s->engine);
    }
    engine_replace_core(s->engine, s->proved);
    *core = s->proved;
    return discharged ? answer : engine_solve(s->engine, s->assumptions, s->assumption_count, core);
}

engine_answer solve_up_to_symmetry(lkpt_run *run, engine *e, uint64_t *delay,
                                   const lkpt_formula *assumptions, size_t count,
                                   lkpt_theorem *core) {
    symmetry s = {.run = run,
                  .k = lkpt_run_kernel(run),
                  .engine = e,
                  .assumptions = assumptions,
                  .assumption_count = count};
    engine_plan_pause(e, (engine_pause){*delay, finds_symmetry, &s});
    engine_answer answer = engine_solve(e, assumptions, count, core);
    if (s.choices.count > 0) {
        answer = solve_with_choices(&s, core);
    } else if (s.looked) {
        *delay *= 2;
    }
    table_free(&s.distinct_hashes);
    FREE_ALL(s.domains.at, s.values.at, s.vertices.at, s.edges.at, s.by_term.at, s.listed.at,
             s.conjuncts.at, s.hashes.at, s.pending.at, s.classes.at, s.choices.at, s.terms.at,
             s.assumed.at, s.items.at, s.equations.at, s.members.at, s.steps.at, s.scaffold.at);
    return answer;
}
