/* The engine's entry points. Each runs its work under an escape. */
#include "state.h"

bool engine_attempt(engine *e, engine_work *what, void *argument) {
    if (e->failed) {
        return false;
    }
    escape way_out;
    escape_open(&way_out);
    if (setjmp(way_out.target) == 0) {
        what(e, argument);
    }
    escape_close(&way_out);
    e->failed = way_out.cause != NULL;
    while (e->port.stopwatch_depth > 0 && e->failed) {
        end_proof(&e->port);
    }
    if (e->failed && way_out.cause[0] != '\0') {
        lkpt_give_up(e->port.run, "%s", way_out.cause);
    }
    return !e->failed;
}

static void start(engine *e, void *unused) {
    (void)unused;
    VEC_EXTEND(e->arena, FIRST_CLAUSE);
    open_level(e);
    schedule_start(e);
    if (!e->settings.no_theories) {
        add_theories(e);
    }
}

engine *engine_new(lkpt_run *run, engine_settings settings) {
    engine *e = calloc(1, sizeof *e);
    if (!e) {
        return NULL;
    }
    lkpt_kernel *k = lkpt_run_kernel(run);
    e->settings = settings;
    e->port = (port){.run = run,
                     .kernel = k,
                     .fragment = settings.hypotheses ? lkpt_fragment_of(k) : LKPT_FULL,
                     .random = lkpt_seed(run),
                     .literal_for = literal_for,
                     .timed = lkpt_measuring(run)};
    if (!engine_attempt(e, start, NULL)) {
        engine_free(e);
        return NULL;
    }
    return e;
}

static void forget_theorems(engine *e) {
    port *p = &e->port;
    p->timed = false;
    for (clause_ref c = FIRST_CLAUSE; c < e->arena.count; c = clause_after(e, c)) {
        forget_theorem(p, theorem_of(clause_at(e, c)));
    }
    for (uint32_t i = 0; i < e->units.count; i++) {
        forget_theorem(p, e->units.at[i]);
    }
    forget_theorem(p, e->refutation);
    forget_theorem(p, e->core);
    drop_intake(e);
    drop_aliases(e, 0);
}

void engine_free(engine *e) {
    if (!e) {
        return;
    }
    engine_free(e->referee);
    forget_theorems(e);
    free_simplifier(e);
    FOR_THEORIES(e, destroy);
    for (uint32_t l = 0; l < e->watches.count; l++) {
        free(e->watches.at[l].at);
    }
    const port *p = &e->port;
    FREE_ALL(p->values.at, p->formulas.at, p->states.at, p->implied.at, p->lemmas.at, p->cuts.at,
             p->splits.at);
    const variable_order *o = &e->order;
    FREE_ALL(o->links.at, o->scores.at, o->heap.at, o->places.at, e->sorting.at);
    FREE_ALL(e->trail.at, e->levels.at, e->units.at, e->implications.at, e->arena.at, e->watches.at,
             e->phases.at, e->traits.at, e->block.at, e->assumptions.at, e->assumed.at,
             e->learned.at, e->marked.at, e->marked_levels.at, e->unit_steps.at, e->steps.at,
             e->members.at, e->explanation.at, e->candidates.at, e->encodings.at, e->encoded.at,
             e->touched.at, e->aliases.at, e->pending.at, e->leaves.at, e->inner.at, e->intake.at,
             e->scaffold.at, e->derivations.at, e->incoming.at, e->cases.at, e->scopes.at,
             e->points.at, e);
}

bool engine_is_spent(const engine *e) {
    return e->failed;
}

static void add_lemma(engine *e, void *theorem) {
    enqueue_theorem(e, *(lkpt_theorem *)theorem);
}

bool engine_add_lemma(engine *e, lkpt_theorem t) {
    return engine_attempt(e, add_lemma, &t);
}

typedef struct {
    const lkpt_formula *assumptions;
    size_t count;
    lkpt_theorem core;
    engine_answer answer;
} query;

static void solve(engine *e, void *argument) {
    query *q = argument;
    q->answer = search(e, q->assumptions, q->count, &q->core);
}

engine_answer engine_solve(engine *e, const lkpt_formula *assumptions, size_t count,
                           lkpt_theorem *core) {
    query q = {assumptions, count, LKPT_NONE, ENGINE_UNKNOWN};
    engine_attempt(e, solve, &q);
    e->pause.stops = NULL;
    *core = q.core;
    return q.answer;
}

void engine_plan_pause(engine *e, engine_pause pause) {
    e->pause = pause;
    e->pause.conflicts += e->count.conflicts;
}

void engine_replace_core(engine *e, lkpt_theorem t) {
    forget_theorem(&e->port, e->core);
    e->core = t;
}

lkpt_theorem engine_take_core(engine *e) {
    const lkpt_theorem core = e->core;
    e->core = LKPT_NONE;
    return core;
}

static void build_model(engine *e, void *unused) {
    (void)unused;
    lkpt_kernel *k = e->port.kernel;
    const lkpt_formula truth = accepted(&e->port, lkpt_make(k, LKPT_AND_POS, NULL, 0));
    e->points.count = 0;
    VEC_RESERVE(e->points, 1);
    for (literal l = 0; l < 2 * variable_count(e); l += 2) {
        const lkpt_formula a = formula_of(&e->port, l);
        if (lkpt_kind_of(k, a) == LKPT_SYMBOL) {
            VEC_PUSH(e->points, (lkpt_assignment){a, truth ^ (value_of(&e->port, l) < 0)});
        }
    }
    FOR_THEORIES(e, model, &e->points);
}

const lkpt_assignment *engine_model(engine *e, size_t *count) {
    if (e->port.incomplete) {
        return engine_model(e->referee, count);
    }
    const bool built = engine_attempt(e, build_model, NULL);
    *count = e->points.count;
    return built ? e->points.at : NULL;
}

bool engine_holds(const engine *e, lkpt_formula atom) {
    return is_encoded(e, atom) && value_of(&e->port, e->encodings.at[lkpt_index(atom)].literal ^
                                                         lkpt_is_negated(atom)) > 0;
}

static void push(engine *e, void *unused) {
    (void)unused;
    push_scope(e);
}

static void pop(engine *e, void *unused) {
    (void)unused;
    pop_scope(e);
}

void engine_push(engine *e) {
    engine_attempt(e, push, NULL);
}

bool engine_pop(engine *e) {
    return e->scopes.count > 0 && engine_attempt(e, pop, NULL);
}

void engine_report(engine *e) {
    lkpt_run *run = e->port.run;
    lkpt_stat(run, "conflicts", (double)e->count.conflicts);
    lkpt_stat(run, "decisions", (double)e->count.decisions);
    lkpt_stat(run, "restarts", (double)e->count.restarts);
    lkpt_stat(run, "propagations", (double)e->count.propagations);
    lkpt_stat(run, "variables", variable_count(e));
    lkpt_stat(run, "ticks", (double)e->count.ticks);
    report_inprocessing(e);
    if (e->modulo_theories) {
        lkpt_stat(run, "theory-lemmas", (double)e->count.explanations);
        FOR_THEORIES(e, report);
    }
    if (e->port.timed) {
        lkpt_stat(run, "certify-seconds",
                  e->port.proof_seconds + (e->referee ? e->referee->port.proof_seconds : 0));
    }
}

void engine_begin_proof(engine *e) {
    begin_proof(&e->port);
}

void engine_end_proof(engine *e) {
    end_proof(&e->port);
}
