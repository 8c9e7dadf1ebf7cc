/* One plugin's run: the host's side of the services in lkpt/plugin.h.
 *
 * In an isolated child, a run has its own copy of this record. It then sends its lines of text as
 * notes in the journal, and keeps its figures in memory that the parent can read.
 */
#ifndef LKPT_FRONTEND_RUN_H
#define LKPT_FRONTEND_RUN_H

#include "frontend/loader.h"
#include "support/clock.h"

#include <string.h>

#define RELAY_TRACE "trace "
#define RELAY_GIVE_UP "give-up "
#define RUN_NO_REASON "it returned with the question still open"

/* The rest of a relayed line, or NULL if it is of another kind. */
static inline const char *relay_after(const char *line, const char *prefix) {
    return strncmp(line, prefix, strlen(prefix)) == 0 ? line + strlen(prefix) : NULL;
}

enum { RUN_MAX_FIGURES = 96, RUN_KEY_SIZE = 48 };

typedef struct {
    size_t count;
    struct run_figure {
        char key[RUN_KEY_SIZE];
        double value;
    } items[RUN_MAX_FIGURES];
} run_figures;

/* A further reason to interrupt a strategy. */
typedef struct {
    bool (*is_due)(void *context); /* may be NULL */
    void *context;
} run_yield;

struct lkpt_run {
    const session_config *config;
    loaded_plugin plugin;
    const char **values; /* of its options, in the descriptor's order */
    lkpt_host *host;
    lkpt_goal goal; /* to work on; LKPT_NONE for the root */
    session_watch *watch;
    run_yield yields;
    run_figures *figures;
    int relay;            /* in a child, its pipe to the parent; otherwise 0 */
    message why;          /* it gave up; empty if it did not say */
    run_figures reported; /* where `figures` points in the parent */
};

static inline lkpt_goal run_goal(lkpt_run *run) {
    return run->goal != LKPT_NONE ? run->goal : lkpt_root(lkpt_run_kernel(run));
}

static inline void watch_deadline(session_watch *watch) {
    if (watch->deadline > 0 && watch->stop == SESSION_GO_ON && clock_seconds() > watch->deadline) {
        watch->stop = SESSION_TIMEOUT;
    }
    if (watch->wants_stop != NULL && watch->stop == SESSION_GO_ON &&
        watch->wants_stop(watch->owner)) {
        watch->stop = SESSION_INTERRUPTED;
    }
}

/* A piece of work for a plugin, given its real descriptor. It returns false, with the cause in
 * run->why, if the work could not be done. */
typedef bool run_job(lkpt_run *run, const lkpt_plugin *descriptor, void *context);

/* Does the job in this process. If the plugin does not say why it gave up, the cause is the latest
 * call that the kernel refused it. */
bool run_here(lkpt_run *run, const lkpt_plugin *descriptor, run_job *job, void *context);

/* Two jobs: `create`, whose context is where the state goes, and `solve` on the goal with that
 * state. */
run_job run_create;
run_job run_solve;

/* The figure of that name, new and 0 if need be; NULL if there is no room for it. */
double *run_figure(run_figures *figures, const char *key);
/* `more` may be a child's, and so hold anything. */
void run_add_figures(run_figures *total, const run_figures *more);
void run_show_progress(lkpt_run *run, const run_figures *figures);
void run_clear_progress(const session_config *config);

#endif
