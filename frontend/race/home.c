#include "frontend/race/home.h"

void home_solve(home_racer *h, racer *r, lkpt_host *host, run_yield yields) {
    lkpt_run *run = r->entrant.lineup.runs;
    run->host = host;
    run->yields = yields;
    run->watch->plugin = run->plugin.name;
    if (run_here(run, run->plugin.descriptor, run_create, &h->state)) {
        h->racer = r;
        run_here(run, run->plugin.descriptor, run_solve, h->state);
    }
    run->watch->plugin = NULL;
    run->yields = (run_yield){0};
    r->why = run->why;
    if (lkpt_verdict_of(host) == LKPT_UNKNOWN) {
        lkpt_undo(lkpt_kernel_of(host), lkpt_root(lkpt_kernel_of(host)));
    }
}

void home_release(home_racer *h) {
    const lkpt_plugin *descriptor =
        h->racer != NULL ? h->racer->entrant.lineup.runs->plugin.descriptor : NULL;
    if (descriptor != NULL && descriptor->destroy != NULL) {
        descriptor->destroy(h->state);
    }
    *h = (home_racer){0};
}
