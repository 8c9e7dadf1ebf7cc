/* The public solver: a search on a host of its own, with no reader and no proof file. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for secure_getenv */
#include <lkpt/solver.h>

#include "frontend/readers/logics.h"
#include "frontend/search.h"
#include "theories/nonlinear/module.h"

#include <stdlib.h>
#include <string.h>

/* The LKPT_LOGIC_ flags of the first so many hypotheses. */
typedef struct {
    size_t hypotheses;
    uint32_t logics;
} survey;

struct lkpt_solver {
    lkpt_host *host;
    plugin_search *search;
    session_config config;
    session_watch watch;
    bool (*stop)(void *context); /* in `watch` only during a question */
    VECTOR(char *) texts;        /* that `config` points to; the options come first */
    logics_table table;
    survey surveyed;
    VECTOR(survey) levels; /* as it stood at each push */
    message reason;
    char log[sizeof(message)]; /* behind config.log */
};

static const char *keep_text(lkpt_solver *s, const char *original) {
    char *copy = strdup(original);
    if (copy == NULL || !VECTOR_PUSH(s->texts, copy)) {
        free(copy);
        return NULL;
    }
    return copy;
}

static bool configure(lkpt_solver *s, const char *strategies, const char *const *options) {
    session_config *config = &s->config;
    for (; options != NULL && options[config->option_count] != NULL; config->option_count++) {
        if (keep_text(s, options[config->option_count]) == NULL) {
            return false;
        }
    }
    const char *path = secure_getenv("LKPT_PLUGIN_PATH");
    config->plugin_path = keep_text(s, path != NULL ? path : "");
    config->strategies = keep_text(s, strategies != NULL ? strategies : "cdcl");
    config->picks_strategy = strategies == NULL;
    config->options = (const char *const *)s->texts.items;
    config->watch = &s->watch;
    config->log = fmemopen(s->log, sizeof s->log, "w");
    return config->plugin_path != NULL && config->strategies != NULL && config->log != NULL &&
           setvbuf(config->log, NULL, _IONBF, 0) == 0;
}

lkpt_solver *lkpt_solver_new(const char *strategies, const char *const *options, uint64_t seed,
                             char *error, size_t size) {
    lkpt_solver *s = calloc(1, sizeof *s);
    if (s == NULL || !configure(s, strategies, options) || (s->host = lkpt_host_new()) == NULL) {
        snprintf(error, size, "out of memory");
        lkpt_solver_free(s);
        return NULL;
    }
    s->config.seed = seed;
    bool wrong_call = false;
    s->search = search_new(&s->config, &s->reason, &wrong_call);
    if (s->search == NULL) {
        snprintf(error, size, "%s", s->reason.text);
        lkpt_solver_free(s);
        return NULL;
    }
    search_attach(s->search, s->host);
    return s;
}

void lkpt_solver_free(lkpt_solver *s) {
    if (s == NULL) {
        return;
    }
    if (s->search != NULL) {
        /* What a plugin forgets as it goes is no part of the proof. */
        lkpt_journal_start(s->host, NULL, NULL);
        search_detach(s->search, true);
        search_free(s->search);
    }
    if (s->host != NULL) {
        lkpt_host_free(s->host);
    }
    if (s->config.log != NULL) {
        fclose(s->config.log);
    }
    for (size_t i = 0; i < s->texts.count; i++) {
        free(s->texts.items[i]);
    }
    free(s->texts.items);
    free(s->levels.items);
    logics_free(&s->table);
    free(s);
}

lkpt_host *lkpt_solver_host(lkpt_solver *s) {
    return s->host;
}

const char *lkpt_solver_reason(const lkpt_solver *s) {
    return s->reason.text;
}

void lkpt_solver_stop_when(lkpt_solver *s, bool (*stop)(void *context), void *context) {
    s->stop = stop;
    s->watch.owner = context;
}

static lkpt_kernel *kernel_of(lkpt_solver *s) {
    return lkpt_kernel_of(s->host);
}

static bool kernel_refused(lkpt_solver *s) {
    return message_set(&s->reason, "%s", lkpt_reason(kernel_of(s)));
}

static bool add_logics(lkpt_solver *s, lkpt_formula a, uint32_t *logics) {
    if (a == LKPT_NONE) {
        return kernel_refused(s);
    }
    return logics_scan(kernel_of(s), &s->table, a, logics) ||
           message_set(&s->reason, s->table.nonlinear != LKPT_NONE ? NEEDS_FLINT : "out of memory");
}

static bool survey_hypotheses(lkpt_solver *s) {
    lkpt_kernel *k = kernel_of(s);
    for (survey *so_far = &s->surveyed; so_far->hypotheses < lkpt_hypothesis_count(k);) {
        const lkpt_theorem clause = lkpt_hypothesis_theorem(k, so_far->hypotheses);
        lkpt_theorem_info info;
        if (!lkpt_inspect_theorem(k, clause, &info)) {
            return kernel_refused(s);
        }
        for (size_t i = 0; i < info.size; i++) {
            if (!add_logics(s, lkpt_member(k, clause, i), &so_far->logics)) {
                return false;
            }
        }
        so_far->hypotheses++;
    }
    return true;
}

/* Starts a push, a pop or a question. */
static bool begin(lkpt_solver *s) {
    s->reason.text[0] = '\0';
    rewind(s->config.log);
    return lkpt_level(kernel_of(s)) == s->levels.count ||
           message_set(&s->reason, "the host was pushed or popped behind the solver's back; use "
                                   "lkpt_solver_push and lkpt_solver_pop");
}

bool lkpt_solver_push(lkpt_solver *s) {
    if (!begin(s) || !survey_hypotheses(s)) {
        return false;
    }
    if (!VECTOR_RESERVE(s->levels, 1)) {
        return message_no_memory(&s->reason);
    }
    if (!search_before_push(s->search)) {
        return false;
    }
    if (!lkpt_push(s->host)) {
        return kernel_refused(s);
    }
    s->levels.items[s->levels.count++] = s->surveyed;
    return true;
}

bool lkpt_solver_pop(lkpt_solver *s) {
    if (!begin(s)) {
        return false;
    }
    if (!lkpt_pop(s->host)) {
        return kernel_refused(s);
    }
    s->surveyed = s->levels.items[--s->levels.count];
    search_after_pop(s->search);
    return true;
}

static bool prepare(lkpt_solver *s, const lkpt_sequent *question) {
    bool ok = survey_hypotheses(s);
    uint32_t logics = s->surveyed.logics;
    for (size_t i = 0; ok && i < question->left_count; i++) {
        ok = add_logics(s, question->left[i], &logics);
    }
    for (size_t i = 0; ok && i < question->right_count; i++) {
        ok = add_logics(s, question->right[i], &logics);
    }
    return ok && search_prepare(s->search, logics);
}

static void explain_unknown(lkpt_solver *s) {
    const long length = ftell(s->config.log);
    if (s->watch.stop != SESSION_GO_ON) {
        message_set(&s->reason, "%s", session_stop_name(s->watch.stop));
    } else if (length > 0) {
        message_set(&s->reason, "%.*s", (int)length - 1, s->log); /* less the last line's end */
    } else {
        message_set(&s->reason, "no strategy took the question");
    }
}

lkpt_verdict lkpt_solve(lkpt_solver *s, const lkpt_sequent *question) {
    static const lkpt_sequent empty = {0};
    question = question != NULL ? question : &empty;
    /* Asking comes first: whatever fails, the host no longer holds the verdict before. */
    if (lkpt_ask(s->host, question) == LKPT_NONE) {
        kernel_refused(s);
        return LKPT_UNKNOWN;
    }
    s->watch.wants_stop = s->stop;
    if (begin(s) && prepare(s, question) && search_run(s->search, true) &&
        lkpt_verdict_of(s->host) == LKPT_UNKNOWN) {
        explain_unknown(s);
    }
    s->watch.wants_stop = NULL;
    s->watch.stop = SESSION_GO_ON;
    return lkpt_verdict_of(s->host);
}
