/* Decides how a racer's journal enters the parent's kernel, so that one that is refused harms
 * neither the proof nor the other racers. A failure leaves its cause in the racer's `why`. */
#ifndef LKPT_FRONTEND_RACE_REFEREE_H
#define LKPT_FRONTEND_RACE_REFEREE_H

#include "frontend/race/racer.h"

typedef struct {
    const session_config *config;
    lkpt_host *host;
    bool recorded;        /* the host's journal may be being kept */
    double journal_lines; /* of the stretches that were replayed */
    double replayed_lines;
    double replay_seconds;
} referee;

/* Replays what `aim` needs of the stretch that the racer last reported. Unless it is LKPT_UNKNOWN,
 * the kernel must then have the verdict `claim`. */
bool referee_check(referee *r, racer *one, trim_aim aim, lkpt_verdict claim);
/* Answers a racer whose spool is full. */
bool referee_empty_spool(referee *r, racer *one);

#endif
