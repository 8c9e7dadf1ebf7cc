/* The racer that stays at home: the default strategy, run in this process as it would be without a
 * race. It writes no journal and needs no replay, so a race costs it little more than a fork. */
#ifndef LKPT_FRONTEND_RACE_HOME_H
#define LKPT_FRONTEND_RACE_HOME_H

#include "frontend/race/racer.h"

typedef struct {
    racer *racer; /* NULL unless its strategy has a state here */
    void *state;
} home_racer;

/* Works on the question in force until `yields` is true, which it asks whenever the strategy polls.
 * Without a verdict, the tree is left as it was, and the racer's `why` says why. */
void home_solve(home_racer *h, racer *r, lkpt_host *host, run_yield yields);
/* Destroys the strategy's state, if there is one. */
void home_release(home_racer *h);

#endif
