/* A lane: what a racer's child process does, and how it speaks to its parent.
 *
 * The child runs an entrant's strategies on its copy of the kernel, and writes its journal to a
 * spool. On its pipe it sends traces, and one report at the end of each stretch of the journal. The
 * next stretch overwrites that one, and does not begin until the parent has sent something.
 */
#ifndef LKPT_FRONTEND_RACE_LANE_H
#define LKPT_FRONTEND_RACE_LANE_H

#include "frontend/feed.h"
#include "frontend/race/roster.h"

/* The reports. A reason may come before one, as RELAY_GIVE_UP. */
#define LANE_PROVED "proved"
#define LANE_REFUTED "refuted"
#define LANE_OPEN "open" /* also after a push or a pop */
#define LANE_FAILED "failed"
#define LANE_FULL "full" /* the spool is; the child waits for one of the bytes below */

enum { LANE_REWIND = 'r', LANE_GO_ON = 'g' };

/* The only memory that both processes see. No answer rests on it. */
typedef struct {
    session_watch watch;
    volatile size_t spooled; /* the bytes of the stretch, as of the latest report */
    volatile bool claims;    /* these two announce a report, to a parent that is busy searching */
    volatile bool full;
    run_figures figures[]; /* for each strategy */
} lane_page;

typedef struct {
    entrant *entrant;
    lkpt_host *host;
    lane_page *page;
    feed *feed;         /* if the racer may stay for later questions; otherwise NULL */
    size_t spool_limit; /* in bytes */
} lane;

/* A child_body whose context is a lane, and whose CHILD_FILE is the spool. */
void lane_run(void *context, int fd);

#endif
