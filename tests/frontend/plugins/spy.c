/* A plugin that traces what the host does with it, and keeps a theorem across levels. */
#include <inttypes.h>
#include <lkpt/plugin.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct {
    lkpt_run *run;
    lkpt_formula made; /* before the first push, and not mentioned until after it */
    lkpt_theorem kept;
} spy;

__attribute__((constructor)) static void record_loading(void) {
    FILE *file = fopen("spy.pids", "a");
    if (file != NULL) {
        fprintf(file, "%ld\n", (long)getpid());
        fclose(file);
    }
}

static void *create(lkpt_run *run) {
    lkpt_trace(run, "create");
    if (!lkpt_option_number(run, "starts")) {
        lkpt_give_up(run, "as it was told");
        return NULL;
    }
    spy *s = calloc(1, sizeof *s);
    if (s != NULL) {
        s->run = run;
    }
    return s;
}

static void destroy(void *state) {
    spy *s = state;
    lkpt_trace(s->run, "destroy");
    free(s);
}

/* Proves the kept theorem again from itself, so that a proof depends on its being alive. */
static void renew(spy *s) {
    lkpt_kernel *k = lkpt_run_kernel(s->run);
    if (s->kept != LKPT_NONE) {
        const lkpt_formula members[] = {lkpt_member(k, s->kept, 0), lkpt_member(k, s->kept, 1)};
        const lkpt_theorem next = lkpt_chain(k, members, 2, &s->kept, 1);
        lkpt_forget(k, s->kept);
        s->kept = next;
        lkpt_trace(s->run, next != LKPT_NONE ? "renewed" : "lost");
    }
}

static void before_push(lkpt_run *run, void *state) {
    lkpt_kernel *k = lkpt_run_kernel(run);
    spy *s = state;
    lkpt_trace(run, "before_push at level %" PRIu32, lkpt_level(k));
    if (s->made == LKPT_NONE && lkpt_option_number(run, "keeps")) {
        const lkpt_formula p = lkpt_find_symbol(k, "p");
        s->made = lkpt_make2(k, LKPT_AND_NEG, p, p);
    }
    renew(s);
}

static void after_pop(lkpt_run *run, void *state) {
    lkpt_trace(run, "after_pop at level %" PRIu32, lkpt_level(lkpt_run_kernel(run)));
    renew(state);
}

static void solve(lkpt_run *run, void *state, lkpt_goal goal) {
    lkpt_kernel *k = lkpt_run_kernel(run);
    spy *s = state;
    lkpt_goal_info root;
    lkpt_inspect_goal(k, goal, &root);
    lkpt_trace(run, "solve with %zu premises, seed %" PRIu64 ", count %" PRId64 ", word %s",
               root.premise_count, lkpt_seed(run), lkpt_option_number(run, "count"),
               lkpt_option_text(run, "word"));
    lkpt_stat(run, "calls", 1);
    lkpt_stat(run, "share", 0.25);
    if (s->made != LKPT_NONE && s->kept == LKPT_NONE) {
        s->kept = lkpt_unfold(k, s->made, 0);
    }
}

static bool echo(lkpt_run *run, int64_t first, lkpt_goal g, const char *text, lkpt_formula a,
                 int64_t second, int64_t third, int64_t fourth) {
    lkpt_kernel *k = lkpt_run_kernel(run);
    char formula[80];
    lkpt_trace(run, "%" PRId64 "|%s|%s|%s|%" PRId64 "|%" PRId64 "|%" PRId64, first,
               g == lkpt_root(k) ? "root" : "other", text,
               lkpt_format(k, a, formula, sizeof formula), second, third, fourth);
    return true;
}

static const lkpt_option options[] = {
    {"starts", LKPT_OPTION_BOOL, "true", "whether `create` succeeds"},
    {"keeps", LKPT_OPTION_BOOL, "false", "whether to keep a theorem about p"},
    {"count", LKPT_OPTION_INTEGER, "3", "a number"},
    {"word", LKPT_OPTION_TEXT, "preset", "a text"},
    {0},
};

static const lkpt_tactic tactics[] = {
    {"echo", "igsfiii", (void (*)(void))echo, "traces its arguments"},
    {0},
};

LKPT_PLUGIN(.name = "spy", .summary = "traces the host", .options = options, .tactics = tactics,
            .solve = solve, .create = create, .destroy = destroy, .before_push = before_push,
            .after_pop = after_pop);
