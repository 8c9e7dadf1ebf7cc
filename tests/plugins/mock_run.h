/* A stand-in for the host, so that a test can watch a strategy's tree while it grows.
 *
 * The test program defines the services of lkpt/plugin.h itself, and the plugin that it loads binds
 * to those. The kernel is the real one.
 */
#ifndef LKPT_TESTS_MOCK_RUN_H
#define LKPT_TESTS_MOCK_RUN_H

#include <lkpt/host.h>
#include <lkpt/plugin.h>

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { MOCK_OPTIONS = 4, MOCK_FIGURES = 16 };

struct lkpt_run {
    lkpt_host *host;
    const char *options[MOCK_OPTIONS];                 /* each "key=value", or NULL */
    void (*on_trace)(void *context, const char *line); /* NULL for no trace */
    void (*on_poll)(void *context);                    /* or NULL */
    void *context;
    uint64_t patience; /* the run is interrupted at this poll; 0 for never */

    const lkpt_plugin *plugin;
    void *state;
    uint64_t polls;
    char why[256];
    struct {
        const char *key;
        double value;
    } figures[MOCK_FIGURES];
};

/* Loads and creates the strategy, for a run with its first fields set and the others zero. */
void mock_start(lkpt_run *run, const char *strategy);
void mock_end(lkpt_run *run);
/* Lets it work on the question in force, unless that has its answer. */
lkpt_verdict mock_solve(lkpt_run *run);
double mock_figure(const lkpt_run *run, const char *key);

#endif
