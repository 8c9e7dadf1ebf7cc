/* A plugin of release 0.1, which uses every field of the descriptor. It closes a leaf that has two
 * clashing bounds with equal coefficients, and otherwise offers the model in which all is 0. */
#include <lkpt/plugin.h>
#include <stdlib.h>

enum { MOST = 16 };

static void *create(lkpt_run *run) {
    lkpt_trace(run, "create: %s, %d, %d, seed %d", lkpt_option_text(run, "greeting"),
               (int)lkpt_option_number(run, "guess"), (int)lkpt_option_number(run, "lucky"),
               (int)lkpt_seed(run));
    return calloc(1, sizeof(int));
}

static void before_push(lkpt_run *run, void *questions) {
    lkpt_trace(run, "push from level %u after %d", lkpt_level(lkpt_run_kernel(run)),
               *(int *)questions);
}

static void after_pop(lkpt_run *run, void *questions) {
    lkpt_trace(run, "pop to level %u after %d", lkpt_level(lkpt_run_kernel(run)),
               *(int *)questions);
}

static bool close_by_clash(lkpt_kernel *k, lkpt_goal leaf, lkpt_formula a, lkpt_formula b) {
    const lkpt_rational ones[] = {lkpt_q_integer(1), lkpt_q_integer(1)};
    const lkpt_certificate farkas = {.checker = LKPT_FARKAS, .numbers = ones, .number_count = 2};
    const lkpt_formula members[] = {lkpt_not(a), lkpt_not(b)};
    const lkpt_theorem lemma = lkpt_certify(k, members, 2, &farkas);
    return lkpt_close_by_theory(k, leaf, lemma) && lkpt_forget(k, lemma);
}

static bool close_leaf(lkpt_kernel *k, lkpt_goal leaf) {
    lkpt_formula context[MOST];
    size_t count = lkpt_list(k, leaf, LKPT_LEFT, context, MOST);
    for (size_t i = 0; i < lkpt_hypothesis_count(k) && count < MOST; i++) {
        context[count++] = lkpt_hypothesis(k, i);
    }
    for (size_t i = 0; i < count && i < MOST; i++) {
        for (size_t j = 0; j < i; j++) {
            if (close_by_clash(k, leaf, context[i], context[j])) {
                return true;
            }
        }
    }
    return false;
}

static void solve(lkpt_run *run, void *questions, lkpt_goal goal) {
    lkpt_kernel *k = lkpt_run_kernel(run);
    ++*(int *)questions;
    if (lkpt_measuring(run)) {
        lkpt_stat(run, "seen", *(int *)questions);
    }
    if (lkpt_tracing(run)) {
        lkpt_trace(run, "solve, %s resolution", lkpt_beyond_resolution(run) ? "beyond" : "within");
    }
    lkpt_goal leaf = LKPT_NONE;
    while (!lkpt_interrupted(run) && lkpt_advance(k, goal, NULL, NULL, &leaf) && leaf) {
        if (!close_leaf(k, leaf)) {
            if (!lkpt_option_number(run, "guess") || !lkpt_satisfy(k, NULL, 0)) {
                lkpt_give_up(run, "no clash among %zu hypotheses", lkpt_hypothesis_count(k));
            }
            return;
        }
    }
}

static bool cases(lkpt_run *run, lkpt_goal g, lkpt_formula a, int64_t n, const char *label) {
    lkpt_trace(run, "cases %d %s", (int)n, label);
    return lkpt_general_cut(lkpt_run_kernel(run), g, a);
}

static const lkpt_option options[] = {{"guess", LKPT_OPTION_BOOL, "true", "offer a model"},
                                      {"lucky", LKPT_OPTION_INTEGER, "7", "a number"},
                                      {"greeting", LKPT_OPTION_TEXT, "hello", "a text"},
                                      {0}};
static const lkpt_tactic tactics[] = {{"cases", "gfis", (void (*)(void))cases, "a cut"}, {0}};

LKPT_PLUGIN(.name = "plugin", .summary = "clashing bounds", .logics = LKPT_LOGIC_REALS,
            .options = options, .tactics = tactics, .solve = solve, .create = create,
            .destroy = free, .before_push = before_push, .after_pop = after_pop);
