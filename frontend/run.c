#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for vasprintf */
#include "frontend/run.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { PROGRESS_FIGURES = 4, PROGRESS_WIDTH = 79 };

lkpt_kernel *lkpt_run_kernel(lkpt_run *run) {
    return lkpt_kernel_of(run->host);
}

static const lkpt_option *find_option(const lkpt_run *run, const char *key) {
    const lkpt_option *o = run->plugin.descriptor->options;
    while (o != NULL && o->key != NULL && strcmp(o->key, key) != 0) {
        o++;
    }
    return o != NULL && o->key != NULL ? o : NULL;
}

const char *lkpt_option_text(lkpt_run *run, const char *key) {
    const lkpt_option *option = find_option(run, key);
    return option == NULL ? NULL : run->values[option - run->plugin.descriptor->options];
}

int64_t lkpt_option_number(lkpt_run *run, const char *key) {
    const lkpt_option *option = find_option(run, key);
    int64_t number = 0;
    if (option != NULL) {
        option_parse(option->type, lkpt_option_text(run, key), &number);
    }
    return number;
}

uint64_t lkpt_seed(lkpt_run *run) {
    return run->config->seed;
}

bool lkpt_beyond_resolution(lkpt_run *run) {
    return lkpt_fragment_of(lkpt_run_kernel(run)) == LKPT_FULL && !run->config->for_resolution;
}

bool lkpt_tracing(lkpt_run *run) {
    return run->config->trace;
}

bool lkpt_measuring(lkpt_run *run) {
    return run->config->stats;
}

void run_show_progress(lkpt_run *run, const run_figures *figures) {
    message line;
    message_set(&line, "%s: %d s", run->plugin.name, (int)run->watch->progress_due);
    run->watch->progress_due = 0;
    for (size_t i = 0; i < PROGRESS_FIGURES && i < figures->count; i++) {
        message_set(&line, "%s, %.0f %.*s", line.text, figures->items[i].value, RUN_KEY_SIZE,
                    figures->items[i].key);
    }
    run->watch->progress_shown = true;
    fprintf(run->config->log, "\r%.*s\033[K", PROGRESS_WIDTH, line.text);
}

void run_clear_progress(const session_config *config) {
    if (config->watch->progress_shown) {
        fputs("\r\033[K", config->log);
        config->watch->progress_shown = false;
    }
}

bool lkpt_interrupted(lkpt_run *run) {
    if (run->watch->progress_due != 0) {
        run_show_progress(run, run->figures);
    }
    watch_deadline(run->watch);
    return run->watch->stop != SESSION_GO_ON ||
           (run->yields.is_due != NULL && run->yields.is_due(run->yields.context));
}

/* Each line goes at once, so that the last ones before a crash are seen. */
static void relay_trace(lkpt_run *run, char *text) {
    lkpt_journal_flush(run->host);
    while (text != NULL) {
        dprintf(run->relay, RELAY_TRACE "%s\n", strsep(&text, "\n"));
    }
}

void lkpt_trace(lkpt_run *run, const char *format, ...) {
    if (!run->config->trace) {
        return;
    }
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0) {
        return;
    }
    if (run->relay != 0) {
        relay_trace(run, text);
    } else {
        fprintf(run->config->log, "%s\n", text);
    }
    free(text);
}

double *run_figure(run_figures *figures, const char *key) {
    for (size_t i = 0; i < figures->count; i++) {
        if (strncmp(figures->items[i].key, key, RUN_KEY_SIZE - 1) == 0) {
            return &figures->items[i].value;
        }
    }
    if (figures->count == RUN_MAX_FIGURES) {
        return NULL;
    }
    struct run_figure *figure = &figures->items[figures->count];
    snprintf(figure->key, sizeof figure->key, "%.*s", RUN_KEY_SIZE - 1, key);
    figure->value = 0;
    figures->count++;
    return &figure->value;
}

void run_add_figures(run_figures *total, const run_figures *more) {
    for (size_t i = 0; i < RUN_MAX_FIGURES && i < more->count; i++) {
        double *figure = run_figure(total, more->items[i].key);
        if (figure != NULL) {
            *figure += more->items[i].value;
        }
    }
}

void lkpt_stat(lkpt_run *run, const char *key, double value) {
    double *figure = run_figure(run->figures, key);
    if (figure != NULL) {
        *figure = value;
    }
}

void lkpt_give_up(lkpt_run *run, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(run->why.text, sizeof run->why.text, format, arguments);
    va_end(arguments);
}

/* For a plugin that gives no reason of its own after an allocation has failed. */
static void blame_memory(lkpt_run *run) {
    if (run->why.text[0] == '\0' && errno == ENOMEM) {
        message_no_memory(&run->why);
    }
}

bool run_here(lkpt_run *run, const lkpt_plugin *descriptor, run_job *job, void *context) {
    lkpt_kernel *k = lkpt_run_kernel(run);
    /* The kernel keeps only its latest refusal, so one that no plugin makes marks where we began.
     */
    lkpt_hypothesis(k, SIZE_MAX);
    char mark[128];
    snprintf(mark, sizeof mark, "%s", lkpt_reason(k));

    run->why.text[0] = '\0';
    errno = 0;
    const bool done = job(run, descriptor, context);
    blame_memory(run);
    if (run->why.text[0] == '\0' && strncmp(mark, lkpt_reason(k), sizeof mark - 1) != 0) {
        message_set(&run->why, "the kernel refused a call: %s", lkpt_reason(k));
    }
    return done;
}

bool run_create(lkpt_run *run, const lkpt_plugin *descriptor, void *context) {
    void **state = context;
    if (descriptor->create == NULL) {
        return true;
    }
    *state = descriptor->create(run);
    if (*state == NULL) {
        blame_memory(run);
        message_set(&run->why, "it could not start%s%s", run->why.text[0] != '\0' ? ": " : "",
                    run->why.text);
    }
    return *state != NULL;
}

bool run_solve(lkpt_run *run, const lkpt_plugin *descriptor, void *state) {
    descriptor->solve(run, state, run_goal(run));
    return true;
}
