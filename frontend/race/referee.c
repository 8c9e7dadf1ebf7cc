#include "frontend/race/referee.h"

#include "support/clock.h"

static bool replay_chosen(referee *r, racer *one, lkpt_verdict claim) {
    const bool ok = racer_replay(one, claim);
    r->journal_lines += (double)one->trimmer.lines;
    r->replayed_lines += (double)one->trimmer.chosen;
    return ok;
}

/* A refused journal must leave nothing in a proof, and the tree as the other racers know it. Where
 * to undo the root would not see to that, the journal of a plugin that is not lkpt's own is first
 * tried in a copy. */
static bool needs_audition(const referee *r, const racer *one) {
    const plugin_lineup *lineup = &one->entrant.lineup;
    bool foreign = false;
    for (size_t i = 0; i < lineup->strategy_count; i++) {
        foreign |= !lineup->runs[i].plugin.own;
    }
    return foreign && (r->recorded || r->config->tactic_count > 0);
}

bool referee_check(referee *r, racer *one, trim_aim aim, lkpt_verdict claim) {
    const double start = clock_seconds();
    const bool tried =
        racer_choose(one, aim) && (!needs_audition(r, one) || racer_audition(one, claim));
    const bool ok = tried && replay_chosen(r, one, claim);
    if (tried && !ok && claim != LKPT_UNKNOWN && one->trimmer.moves &&
        r->config->watch->stop == SESSION_GO_ON) {
        lkpt_kernel *k = lkpt_kernel_of(r->host);
        lkpt_undo(k, lkpt_root(k));
    }
    r->replay_seconds += clock_seconds() - start;
    return ok;
}

/* A kernel can hold the theorems of any number of racers, but one tree and one journal. So a spool
 * with a move in it has to grow, as does every spool of a run that is recorded. */
bool referee_empty_spool(referee *r, racer *one) {
    const double start = clock_seconds();
    char reply = LANE_GO_ON;
    one->lane.page->full = false;
    bool ok = r->recorded || racer_choose(one, TRIM_TO_LIVE);
    if (ok && !r->recorded && !one->trimmer.moves) {
        ok = replay_chosen(r, one, LKPT_UNKNOWN);
        reply = LANE_REWIND;
    }
    child_send(&one->child, &reply, 1);
    r->replay_seconds += clock_seconds() - start;
    return ok;
}
