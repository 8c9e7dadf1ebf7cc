/* memo: the search. Propagate as far as the clauses and the table allow, ask the theory, decide. */
#include "memo/memo.h"

enum { RESTART_UNIT = 64, REPORT_PERIOD = 1024 }; /* in conflicts */
enum { SHORT_PHASE = 1000 };                      /* in asynchronous rules */

/* Term i, from 1, of Luby's sequence 1 1 2 1 1 2 4 … It is unbounded, so some run is long enough to
 * finish even if nothing is remembered. */
static uint64_t luby(uint64_t i) {
    for (;;) {
        uint64_t power = 1;
        while (2 * power - 1 < i) {
            power *= 2;
        }
        if (2 * power - 1 == i) {
            return power;
        }
        i -= power - 1;
    }
}

static void report(lkpt_run *run, const memo *m) {
    lkpt_stat(run, "conflicts", (double)m->count.conflicts);
    lkpt_stat(run, "decisions", (double)m->count.decisions);
    lkpt_stat(run, "propagations", (double)m->count.propagations);
    lkpt_stat(run, "entries", (double)m->count.entries);
    lkpt_stat(run, "backjumps", (double)m->count.backjumps);
    lkpt_stat(run, "restarts", (double)m->count.restarts);
    lkpt_stat(run, "entries-reused", (double)m->count.entries_reused);
    lkpt_stat(run, "models-reused", (double)m->count.models_reused);
}

/* Extends the leaf until it is closed, or until only Decide is left. */
static void saturate(memo_search *s) {
    branch *b = &s->branch;
    const clause *c = NULL;
    lkpt_formula unit = LKPT_NONE;
    while ((c = watches_find(&s->clauses, &unit)) != NULL) {
        if (unit == LKPT_NONE) {
            branch_fail(b, c);
            return;
        }
        branch_propagate(b, c, unit);
        s->memo->count.propagations++;
    }
    const lkpt_theorem conflict = branch_inconsistency(b);
    if (conflict != LKPT_NONE) {
        leaves_close_by_theory(b->k, b->leaf, conflict);
    }
}

/* The tree above the first decision is thrown away. The table keeps what was proved there. */
static void restart(memo_search *s) {
    branch *b = &s->branch;
    s->memo->count.restarts++;
    lkpt_trace(b->run, "restart");
    conflict_release(s, b->decisions.at[0].position);
    branch_restart(b);
    watches_rewind(&s->clauses);
}

/* False if every variable has a value. */
static bool decide(memo_search *s) {
    branch *b = &s->branch;
    const lkpt_formula l = activity_next(&s->activity, b);
    if (l == LKPT_NONE) {
        return false;
    }
    if (lkpt_tracing(b->run)) {
        char text[128];
        lkpt_trace(b->run, "decide %s", lkpt_format(b->k, l, text, sizeof text));
    }
    s->memo->count.decisions++;
    table_reduce(s);
    branch_decide(b, l);
    return true;
}

/* Closes the branch's leaf, or returns false with a Δ that is a model of it. */
static bool search(memo_search *s) {
    branch *b = &s->branch;
    const memo *m = s->memo;
    uint64_t runs = 1;
    uint64_t next_restart = m->count.conflicts + RESTART_UNIT;
    while (!branch_is_closed(b)) {
        abandon_if_interrupted(b->run);
        saturate(s);
        if (branch_is_closed(b)) {
            conflict_resolve(s);
            if (m->count.conflicts % REPORT_PERIOD == 0) {
                report(b->run, m);
            }
        } else if (m->restart && m->count.conflicts >= next_restart && b->decisions.count > 0) {
            next_restart = m->count.conflicts + RESTART_UNIT * luby(++runs);
            restart(s);
        } else if (!decide(s)) {
            return false;
        }
    }
    return true;
}

/* One call of `solve`. */
typedef struct {
    lkpt_run *run;
    lkpt_goal goal;
    memo_search search; /* between leaves, all zero but `memo` */
} question;

static void end_search(memo_search *s) {
    table_close(s);
    activity_free(&s->activity);
    watches_free(&s->clauses);
    branch_free(&s->branch);
    FREE_ALL(s->table.at, s->context.at, s->key.at, s->in_level.at);
    *s = (memo_search){.memo = s->memo};
}

/* Closes a developed leaf, or returns false once the kernel has a model of it. */
static bool close_leaf(question *q, lkpt_goal leaf) {
    memo_search *s = &q->search;
    branch_start(&s->branch, q->run, leaf);
    s->clauses.branch = &s->branch;
    problem_read(s);
    table_open(s);
    activity_start(&s->activity, &s->branch);
    const bool closed = search(s);
    if (!closed) {
        branch_satisfy(&s->branch);
    }
    if (!closed && s->memo->memoise) {
        models_remember(&s->memo->unprovable, s->branch.k, s->branch.theory);
    }
    end_search(s);
    return closed;
}

/* Taking the goals of Γ ⊢ Δ apart could give exponentially many leaves. One developed sequent does
 * for them all, as a lemma. */
static void close_by_restating(question *q) {
    lkpt_kernel *k = lkpt_run_kernel(q->run);
    const lkpt_goal side = leaves_restate(k, q->goal, &q->search.context);
    if (close_leaf(q, side)) {
        const lkpt_theorem lemma = lkpt_prune(k, side);
        must(k, lkpt_close_by_lemma(k, q->goal, lemma) && lkpt_forget(k, lemma));
    }
    lkpt_discard(k, side);
}

static void answer(void *context) {
    question *q = context;
    memo *m = q->search.memo;
    lkpt_kernel *k = lkpt_run_kernel(q->run);
    const lkpt_goal_info info = goal_info(k, q->goal);
    if (lkpt_fragment_of(k) < LKPT_INPUT_ATOMS) {
        lkpt_give_up(q->run, "the table needs lemmas, which the fragment %s lacks; try dpll",
                     lkpt_fragment_name(lkpt_fragment_of(k)));
    } else if (models_recall(&m->unprovable, k)) {
        m->count.models_reused++;
    } else if (info.rule == LKPT_RULE_OPEN && info.head != LKPT_NONE &&
               leaves_advance_if_cheap(k, q->goal, SHORT_PHASE) == LKPT_NONE) {
        close_by_restating(q);
    } else {
        lkpt_goal leaf = q->goal;
        do {
            leaf = leaves_next_developed(q->run, q->goal, leaf);
        } while (leaf != LKPT_NONE && close_leaf(q, leaf));
    }
}

static void solve(lkpt_run *run, void *state, lkpt_goal goal) {
    question q = {.run = run, .goal = goal, .search = {.memo = state}};
    attempt(run, answer, &q);
    end_search(&q.search);
    report(run, state);
}

static void *create(lkpt_run *run) {
    memo *m = calloc(1, sizeof *m);
    if (m != NULL) {
        m->memoise = lkpt_option_number(run, "memoise") != 0;
        m->prune = lkpt_option_number(run, "prune") != 0;
        m->restart = lkpt_option_number(run, "restart") != 0;
    }
    return m;
}

static void destroy(void *state) {
    memo *m = state;
    free(m->proved.at);
    models_free(&m->unprovable);
    free(m);
}

static const lkpt_option options[] = {
    {"memoise", LKPT_OPTION_BOOL, "true", "remember proved and unprovable sequents"},
    {"prune", LKPT_OPTION_BOOL, "true", "cut a proved sequent down to what its proof uses"},
    {"restart", LKPT_OPTION_BOOL, "true", "now and then, take back all decisions"},
    {0},
};

LKPT_PLUGIN(.name = "memo", .summary = "DPLL(T) that remembers pruned sequents in a table",
            .logics = ORACLE_LOGICS, .options = options, .solve = solve, .create = create,
            .destroy = destroy);
