/* An isolated strategy that lives in one child for the whole problem, and so keeps what it learns.
 *
 * The child hears of every assertion, push, pop and question through the feed, and of no move that
 * it did not make itself. So this serves a strategy that works on the tree alone.
 */
#ifndef LKPT_FRONTEND_RESIDENT_H
#define LKPT_FRONTEND_RESIDENT_H

#include "frontend/feed.h"
#include "frontend/run.h"

typedef struct resident resident;

/* Before the first push, or at the first question. NULL on failure, with the cause in run->why. */
resident *resident_start(lkpt_run *run);
/* Passes the event on, and replays what the strategy does about it. If false, with the cause in
 * run->why, the strategy has broken down and can only be ended. */
bool resident_hear(resident *r, feed_event event);
/* False, with the cause in run->why, if the strategy breaks down in `destroy`. */
bool resident_end(resident *r);

#endif
