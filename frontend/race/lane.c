#include "frontend/race/lane.h"

#include "frontend/child.h"
#include "frontend/race/spool.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const lkpt_plugin *descriptor;
    void *state;
} strategy;

typedef struct {
    lane lane;
    int pipe;
    FILE *inbox;
    size_t spooled;
    lkpt_run *runs;
    strategy *strategies;
    size_t count;
    uint32_t first_level; /* at which the strategies were created */
} runner;

static void report(runner *r, const char *word, const char *why) {
    r->lane.page->spooled = r->spooled;
    dprintf(r->pipe, RELAY_GIVE_UP "%.*s\n%s\n", (int)strcspn(why, "\n"), why, word);
}

static _Noreturn void fail(runner *r, const char *why) {
    report(r, LANE_FAILED, why);
    _exit(1);
}

static bool write_to_spool(void *context, const char *text, size_t length) {
    runner *r = context;
    if (r->spooled >= r->lane.spool_limit) {
        r->lane.page->full = true;
        report(r, LANE_FULL, "");
        if (fgetc(r->inbox) == LANE_REWIND) {
            r->spooled = 0;
        } else {
            r->lane.spool_limit = SIZE_MAX;
        }
    }
    if (!spool_write(CHILD_FILE, r->spooled, text, length)) {
        message why;
        message_set(&why, "its journal cannot be kept in TMPDIR: %s", strerror(errno));
        fail(r, why.text);
    }
    r->spooled += length;
    return true;
}

static void end_stretch(runner *r, const char *word, const char *why) {
    if (!lkpt_journal_flush(r->lane.host)) {
        fail(r, "out of memory: a part of its journal was lost");
    }
    report(r, word, why);
    r->spooled = 0;
}

static void create_strategies(runner *r) {
    r->first_level = lkpt_level(lkpt_kernel_of(r->lane.host));
    for (size_t i = 0; i < r->count; i++) {
        strategy *s = &r->strategies[i];
        if (!run_here(&r->runs[i], s->descriptor, run_create, &s->state)) {
            fail(r, r->runs[i].why.text);
        }
    }
}

static void load_strategies(runner *r) {
    for (size_t i = 0; i < r->count; i++) {
        lkpt_run *run = &r->runs[i];
        run->host = r->lane.host;
        run->relay = r->pipe;
        run->watch = &r->lane.page->watch;
        run->figures = &r->lane.page->figures[i];
        r->strategies[i].descriptor = loader_open_here(&run->plugin, &run->why);
        if (r->strategies[i].descriptor == NULL) {
            fail(r, run->why.text);
        }
    }
}

static void answer(runner *r) {
    static const char *const words[] = {
        [LKPT_UNKNOWN] = LANE_OPEN, [LKPT_PROVED] = LANE_PROVED, [LKPT_REFUTED] = LANE_REFUTED};
    const char *why = "";
    for (size_t i = 0; i < r->count && lkpt_verdict_of(r->lane.host) == LKPT_UNKNOWN; i++) {
        const strategy *s = &r->strategies[i];
        if (s->descriptor->solve != NULL && !lkpt_interrupted(&r->runs[i])) {
            run_here(&r->runs[i], s->descriptor, run_solve, s->state);
            why = r->runs[i].why.text;
        }
    }
    r->lane.page->claims = lkpt_verdict_of(r->lane.host) != LKPT_UNKNOWN;
    end_stretch(r, words[lkpt_verdict_of(r->lane.host)], why);
}

static bool push(runner *r) {
    for (size_t i = 0; i < r->count; i++) {
        const strategy *s = &r->strategies[i];
        if (s->descriptor->before_push != NULL) {
            s->descriptor->before_push(&r->runs[i], s->state);
        }
    }
    return lkpt_push(r->lane.host);
}

/* A strategy is told of no pop whose push it missed: it is created anew instead. */
static bool pop(runner *r) {
    const bool missed = lkpt_level(lkpt_kernel_of(r->lane.host)) == r->first_level;
    for (size_t i = 0; i < r->count && missed; i++) {
        const strategy *s = &r->strategies[i];
        if (s->descriptor->destroy != NULL) {
            s->descriptor->destroy(s->state);
        }
    }
    if (!lkpt_pop(r->lane.host)) {
        return false;
    }
    if (missed) {
        create_strategies(r);
    }
    for (size_t i = 0; i < r->count && !missed; i++) {
        const strategy *s = &r->strategies[i];
        if (s->descriptor->after_pop != NULL) {
            s->descriptor->after_pop(&r->runs[i], s->state);
        }
    }
    return true;
}

static void follow_feed(runner *r) {
    for (feed_event event; (event = feed_read(r->lane.feed, r->inbox)) != FEED_END;) {
        if (event == FEED_QUESTION) {
            answer(r);
        } else if (event == FEED_PUSH ? push(r) : pop(r)) {
            end_stretch(r, LANE_OPEN, "");
        } else {
            break;
        }
    }
    fail(r, "it lost track of the problem");
}

void lane_run(void *context, int fd) {
    runner r = {.lane = *(const lane *)context, .pipe = fd, .inbox = fdopen(CHILD_INBOX, "r")};
    r.runs = r.lane.entrant->lineup.runs;
    r.count = r.lane.entrant->lineup.strategy_count;
    r.strategies = calloc(r.count, sizeof *r.strategies);
    if (r.inbox == NULL || r.strategies == NULL ||
        !lkpt_journal_start(r.lane.host, write_to_spool, &r)) {
        fail(&r, "out of memory");
    }
    load_strategies(&r);
    create_strategies(&r);
    answer(&r);
    if (r.lane.feed != NULL) {
        follow_feed(&r);
    }
    _exit(0);
}
