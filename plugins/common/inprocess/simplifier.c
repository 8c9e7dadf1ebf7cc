/* When each technique runs, and for how long. A budget is a share of the search's work since the
 * technique last ran, so an easy problem pays for none of them. */
#include "simplifier.h"

enum {
    TICKS_A_WORD = 8,  /* of the arena, that the search must spend between two rounds */
    FIRST_EFFORT = 20, /* likewise, that the first elimination gets on top of its share */
    ELIMINATION_PERCENT = 20,
    VIVIFY_PERCENT = 15,
    VIVIFY_PERCENT_MODULO_THEORIES = 50, /* where ticks are only a part of the search's work */
    WALK_PERCENT = 10
};

static simplifier *begin_round(engine *e) {
    if (!e->simplifier) {
        e->simplifier = zeroed(sizeof *e->simplifier);
    }
    backtrack(e, 0);
    VEC_EXTEND(e->simplifier->marks, 2 * (size_t)variable_count(e));
    for (uint32_t i = 0; i < e->assumptions.count; i++) {
        e->traits.at[variable_of(e->assumptions.at[i])].assumed = true;
    }
    return e->simplifier;
}

static void free_scratch(simplifier *s) {
    for (size_t i = 0; i < sizeof s->numbers / sizeof *s->numbers; i++) {
        free(s->numbers[i].at);
        s->numbers[i] = (index_vec){0};
    }
    FREE_ALL(s->keys.at, s->theorems.at, s->fresh.at);
    s->keys = s->theorems = (handle_vec){0};
    s->fresh = (index_vec){0};
}

static void end_round(engine *e) {
    for (uint32_t i = 0; i < e->assumptions.count; i++) {
        e->traits.at[variable_of(e->assumptions.at[i])].assumed = false;
    }
    free_scratch(e->simplifier);
}

static bool is_eager(const engine *e) {
    return e->settings.simplify_interval == 0;
}

static void grant(engine *e, turn *t, unsigned percent) {
    const uint64_t extra = is_eager(e) ? (uint64_t)FIRST_EFFORT * e->arena.count : 0;
    e->simplifier->budget = (int64_t)((e->count.ticks - t->ticks) * percent / 100 + extra);
    t->ticks = e->count.ticks;
}

/* The gaps must grow, or a clause could be learned and found superfluous for ever. */
static void book_next(const engine *e, turn *t) {
    t->rounds++;
    t->next = e->count.conflicts + (e->settings.simplify_interval + UINT64_C(1)) * t->rounds;
}

/* Leaves no assigned literal in the newest scope's clauses. False if the hypotheses are refuted. */
static bool clean_root(engine *e) {
    if (settle_clauses(e) && simplify_clauses(e)) {
        collect_garbage(e);
    }
    return !e->refutation;
}

static void probe(engine *e) {
    simplifier *s = begin_round(e);
    if (e->settings.substitute && clean_root(e)) {
        substitute_equivalents(e);
    }
    grant(e, &s->probing, e->modulo_theories ? VIVIFY_PERCENT_MODULO_THEORIES : VIVIFY_PERCENT);
    if (e->settings.vivify && clean_root(e)) {
        vivify_clauses(e);
    }
    book_next(e, &s->probing);
    end_round(e);
}

static void eliminate(engine *e) {
    simplifier *s = begin_round(e);
    grant(e, &s->elimination, ELIMINATION_PERCENT);
    if (s->elimination.rounds == 0) {
        s->budget += (int64_t)FIRST_EFFORT * e->arena.count;
    }
    if (clean_root(e)) {
        const int64_t budget = s->budget;
        connect_clauses(e);
        subsume_with_fresh(e);
        if (e->settings.factor && !e->modulo_theories && !e->refutation) {
            s->budget = budget / 2;
            factor_clauses(e);
        }
        if (e->settings.eliminate) {
            s->budget = budget;
            eliminate_variables(e);
        }
        disconnect_clauses(e);
    }
    book_next(e, &s->elimination);
    end_round(e);
}

/* A round reads every clause several times, so it waits until the search has done as much. */
static bool is_due(const engine *e, const turn *t) {
    const uint64_t next = t->rounds > 0 ? t->next : e->settings.simplify_interval / 4;
    return e->count.conflicts >= next && variable_count(e) > 0 &&
           (is_eager(e) || e->count.ticks - t->ticks >= (uint64_t)TICKS_A_WORD * e->arena.count);
}

bool inprocess(engine *e) {
    static const simplifier NOT_YET = {0};
    const simplifier *s = e->simplifier ? e->simplifier : &NOT_YET;
    const engine_settings *use = &e->settings;
    if ((use->substitute || use->vivify) && is_due(e, &s->probing)) {
        probe(e);
    } else if ((use->eliminate || use->subsume || use->factor) && is_due(e, &s->elimination)) {
        eliminate(e);
    } else {
        return false;
    }
    return true;
}

void improve_phases(engine *e) {
    if (e->settings.walk && !e->modulo_theories) {
        simplifier *s = begin_round(e);
        grant(e, &s->walking, WALK_PERCENT);
        if (s->budget > e->arena.count / 8) {
            walk(e);
        }
        end_round(e);
    }
}

void report_inprocessing(engine *e) {
    if (e->simplifier) {
        lkpt_run *run = e->port.run;
        const tally *count = &e->simplifier->count;
        lkpt_stat(run, "eliminated", (double)count->eliminated);
        lkpt_stat(run, "gates", (double)count->gates);
        lkpt_stat(run, "factored", (double)count->factored);
        lkpt_stat(run, "substituted", (double)count->substituted);
        lkpt_stat(run, "restored", (double)count->restored);
        lkpt_stat(run, "subsumed", (double)count->subsumed);
        lkpt_stat(run, "strengthened", (double)count->strengthened);
        lkpt_stat(run, "vivified", (double)count->vivified);
        lkpt_stat(run, "walks", (double)count->walks);
    }
}

void free_simplifier(engine *e) {
    simplifier *s = e->simplifier;
    if (s) {
        drop_removals(e);
        while (s->theorems.count > 0) {
            forget_theorem(&e->port, VEC_POP(s->theorems));
        }
        free_scratch(s);
        FREE_ALL(s->removals.at, s->set_aside.at, s->marks.at, s->changed.at, s->sides[0].at,
                 s->sides[1].at, s);
    }
}
