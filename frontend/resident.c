#include "frontend/resident.h"

#include "frontend/child.h"
#include "frontend/isolate.h"

#include <stdlib.h>

struct resident {
    lkpt_run *run;
    feed *feed;
    isolation *child;
    bool broken;
    void *state; /* these two in the child */
    feed_event event;
};

static bool react(lkpt_run *run, const lkpt_plugin *descriptor, void *context) {
    const resident *r = context;
    if (r->event == FEED_QUESTION) {
        return run_solve(run, descriptor, r->state);
    }
    if (r->event == FEED_PUSH && descriptor->before_push != NULL) {
        descriptor->before_push(run, r->state);
    }
    if (!(r->event == FEED_PUSH ? lkpt_push : lkpt_pop)(run->host)) {
        return false;
    }
    if (r->event == FEED_POP && descriptor->after_pop != NULL) {
        descriptor->after_pop(run, r->state);
    }
    return true;
}

/* The child's whole life. */
static bool serve(lkpt_run *run, const lkpt_plugin *descriptor, void *context) {
    resident *r = context;
    FILE *in = fdopen(CHILD_INBOX, "r");
    if (in == NULL || !run_create(run, descriptor, &r->state)) {
        return false;
    }
    while ((r->event = feed_read(r->feed, in)) != FEED_END) {
        isolation_report(run, run_here(run, descriptor, react, r));
    }
    const bool asked_to_end = !feed_has_failed(r->feed);
    run->why.text[0] = '\0'; /* it was about an earlier event */
    /* What a plugin forgets as it goes is no part of the proof. */
    lkpt_journal_start(run->host, NULL, NULL);
    if (descriptor->destroy != NULL && !run->plugin.own) {
        descriptor->destroy(r->state);
    }
    return asked_to_end;
}

resident *resident_start(lkpt_run *run) {
    resident *r = calloc(1, sizeof *r);
    if (r == NULL || (r->feed = feed_new(run->host)) == NULL) {
        free(r);
        message_no_memory(&run->why);
        return NULL;
    }
    r->run = run;
    r->child = isolation_start(run, serve, r);
    if (r->child == NULL) {
        resident_end(r);
        return NULL;
    }
    return r;
}

bool resident_hear(resident *r, feed_event event) {
    size_t length = 0;
    char *bytes = feed_bytes(r->feed, event, &length);
    if (bytes != NULL) {
        r->broken = !isolation_follow(r->child, bytes, length);
    } else {
        r->broken = !message_no_memory(&r->run->why);
    }
    free(bytes);
    return !r->broken;
}

bool resident_end(resident *r) {
    const bool quiet =
        r->child == NULL || r->broken || r->run->plugin.own || resident_hear(r, FEED_END);
    isolation_end(r->child);
    feed_free(r->feed);
    free(r);
    return quiet;
}
