#include "frontend/race/race.h"

#include "frontend/race/home.h"
#include "frontend/race/referee.h"
#include "support/vector.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>

enum { MOMENT_MS = 20 };

/* Most questions of a long script take less, and so cost no fork. */
static const double HEAD_START_SECONDS = 0.02;
/* How long a racer that was told to stop may take to set its last figures. */
static const double SECONDS_TO_STOP = 0.1;
/* How long the holder may take over a push or a pop, before the script goes on without it. */
static const double SECONDS_TO_FOLLOW = 2;

struct race {
    const session_config *config;
    message *error;
    referee referee;
    roster roster;
    text strategies;
    racer *racers;
    size_t count; /* 0 while the racers change */
    racer *holder;
    home_racer home;
    const racer *winner;
    size_t questions;  /* that this host has raced */
    uint32_t theories; /* that they have used */
    uint32_t logics;   /* of the latest */
};

/* NOLINTNEXTLINE(bugprone-macro-parentheses): `each` is the name that it declares */
#define FOR_RACERS(r, each) for (racer *each = (r)->racers; each < (r)->racers + (r)->count; each++)

static bool is_stopped(const race *r) {
    return r->config->watch->stop != SESSION_GO_ON;
}

/* The roster. */

static void dismiss_racers(race *r) {
    const size_t count = r->count;
    home_release(&r->home);
    r->winner = r->holder = NULL;
    r->count = 0;
    for (size_t i = 0; i < count; i++) {
        racer_end(&r->racers[i]);
        racer_release(&r->racers[i]);
        entrant_free(&r->racers[i].entrant);
    }
}

static bool enrol_racers(race *r, roster list, bool *wrong_call) {
    dismiss_racers(r);
    r->roster = (roster){0};
    while (r->count < r->config->jobs) {
        racer *next = &r->racers[r->count];
        *next = (racer){.number = r->count + 1};
        if (!entrant_fill(&next->entrant, r->config, list, r->count, r->error, wrong_call)) {
            entrant_free(&next->entrant);
            return message_set(r->error, "-s '%s': %s", list.entries[r->count % list.count],
                               r->error->text);
        }
        r->count++;
    }
    r->roster = list;
    return true;
}

static bool list_strategies(race *r) {
    for (size_t i = 0; i < r->config->racer_count; i++) {
        if ((i > 0 && !text_append_string(&r->strategies, ",")) ||
            !text_append_string(&r->strategies, r->racers[i].entrant.config.strategies)) {
            return message_no_memory(r->error);
        }
    }
    return true;
}

race *race_new(const session_config *config, message *error, bool *wrong_call) {
    race *r = calloc(1, sizeof *r);
    if (r == NULL || (r->racers = calloc(config->jobs, sizeof *r->racers)) == NULL) {
        free(r);
        message_no_memory(error);
        return NULL;
    }
    r->config = r->referee.config = config;
    r->error = error;
    if (config->racer_count > 0 &&
        !(enrol_racers(r, roster_for(config, 0), wrong_call) && list_strategies(r))) {
        race_free(r);
        return NULL;
    }
    return r;
}

void race_free(race *r) {
    if (r != NULL) {
        race_detach(r, true);
        dismiss_racers(r);
        free(r->racers);
        free(r->strategies.items);
        free(r);
    }
}

const char *race_strategies(const race *r) {
    return r->strategies.items;
}

void race_attach(race *r, lkpt_host *host) {
    r->referee.host = host;
}

void race_detach(race *r, bool thorough) {
    if (thorough) {
        home_release(&r->home);
    }
    r->home = (home_racer){0};
    FOR_RACERS(r, each) {
        racer_end(each);
        racer_drop(each);
    }
    r->holder = NULL;
    r->questions = r->theories = 0;
}

bool race_prepare(race *r, uint32_t logics) {
    /* A script keeps the racers of the theories that it has used, and with them its holder. */
    r->theories |= logics & ~(uint32_t)LKPT_LOGIC_NONLINEAR;
    const roster list = roster_for(r->config, logics | r->theories);
    bool wrong_call = false;
    if (list.entries != r->roster.entries && !enrol_racers(r, list, &wrong_call)) {
        return false;
    }
    r->logics = logics;
    r->winner = NULL;
    bool taken = false;
    for (size_t i = r->count; i-- > 0;) {
        taken |= lineup_takes(&r->racers[i].entrant.lineup, logics, r->error);
    }
    return taken;
}

/* Leaving the race. */

static void retire(race *r, racer *one) {
    racer_end(one);
    racer_release(one);
    r->holder = r->holder == one ? NULL : r->holder;
}

/* Once the run is stopped, a racer's reason is only that. */
static void drop_out(race *r, racer *one) {
    if (!is_stopped(r)) {
        run_clear_progress(r->config);
        fprintf(r->config->log, "lkpt: racer %zu (%s): %s\n", one->number, one->entrant.name.text,
                one->why.text[0] != '\0' ? one->why.text : RUN_NO_REASON);
    }
    retire(r, one);
}

/* A winner that does not stay keeps its theorems until the kernel is needed again, which spares a
 * run that ends here the time to free them. */
static void release_past_winner(race *r) {
    home_release(&r->home);
    FOR_RACERS(r, each) {
        if (!each->running) {
            racer_release(each);
        }
    }
}

static void signal_others(race *r, const racer *one, int number) {
    FOR_RACERS(r, each) {
        if (each != one && each->running) {
            child_signal(&each->child, number);
        }
    }
}

static bool check_claim(race *r, racer *one, lkpt_verdict claim) {
    const trim_aim least = claim == LKPT_REFUTED ? TRIM_TO_MODEL : TRIM_TO_TREES;
    signal_others(r, one, SIGSTOP);
    const bool ok =
        referee_check(&r->referee, one, one->lane.feed != NULL ? TRIM_TO_LIVE : least, claim);
    if (!ok) {
        signal_others(r, one, SIGCONT);
    }
    return ok;
}

/* Listening. */

/* Fills `pipes`, one for each racer, and returns whether any is running. */
static bool wait_for_news(const race *r, struct pollfd *pipes) {
    bool any = false;
    for (size_t i = 0; i < r->count; i++) {
        const racer *one = &r->racers[i];
        pipes[i] = (struct pollfd){.fd = one->running ? one->child.fd : -1, .events = POLLIN};
        any |= one->running;
    }
    if (any) {
        poll(pipes, r->count, MOMENT_MS);
    }
    watch_deadline(r->config->watch);
    return any;
}

static racer_news listen_to(race *r, racer *one, const struct pollfd *pipes) {
    const racer_news news = racer_listen(one, pipes[one->number - 1].revents != 0);
    if (news == RACER_FULL) {
        return referee_empty_spool(&r->referee, one) ? RACER_WORKING : RACER_BROKEN;
    }
    return news;
}

static bool holder_follows(race *r, feed_event event) {
    racer *holder = r->holder;
    const double deadline = clock_seconds() + SECONDS_TO_FOLLOW;
    struct pollfd pipes[SESSION_MOST_JOBS];
    racer_news news = racer_hear(holder, event) ? RACER_WORKING : RACER_BROKEN;
    while (news == RACER_WORKING && !is_stopped(r) && wait_for_news(r, pipes)) {
        news = listen_to(r, holder, pipes);
        if (news == RACER_WORKING && clock_seconds() > deadline) {
            return message_set(&holder->why, "it took too long over a push or a pop, and starts "
                                             "afresh");
        }
    }
    return news == RACER_OPEN && referee_check(&r->referee, holder, TRIM_TO_LIVE, LKPT_UNKNOWN);
}

void race_notify(race *r, feed_event event) {
    release_past_winner(r);
    if (r->holder != NULL && !holder_follows(r, event)) {
        drop_out(r, r->holder);
    }
}

/* One question. */

static void start_racer(race *r, racer *one) {
    /* Tactics move in the parent's tree, of which a holder would not hear. */
    const bool stays = r->questions > 1 && r->config->tactic_count == 0;
    if (!lineup_takes(&one->entrant.lineup, r->logics, &one->why) ||
        !racer_start(one, r->referee.host, stays)) {
        drop_out(r, one);
    }
}

static void start_racers(race *r, const racer *except) {
    FOR_RACERS(r, each) {
        if (each != except) {
            start_racer(r, each);
        }
    }
}

/* Whether a child claims an answer. A full spool is seen to on the way; it has only theorems, which
 * do not disturb the search at home. */
static bool has_claim(void *context) {
    race *r = context;
    bool claimed = false;
    FOR_RACERS(r, each) {
        if (each->running && each->lane.page->full) {
            struct pollfd pipes[SESSION_MOST_JOBS];
            if (wait_for_news(r, pipes) && listen_to(r, each, pipes) != RACER_WORKING) {
                drop_out(r, each);
            }
        }
        claimed |= each->running && each->lane.page->claims;
    }
    return claimed;
}

/* Only lkpt's own choice for a script's first question, and only where its steps need not be told
 * from the others'. The nonlinear search can go long without polling. */
static bool starts_at_home(const race *r) {
    const session_config *c = r->config;
    return r->questions == 1 && c->racer_count == 0 && c->tactic_count == 0 && !c->trace &&
           !r->referee.recorded && !(r->logics & LKPT_LOGIC_NONLINEAR) &&
           !r->racers->entrant.lineup.runs->plugin.isolated;
}

/* True if it gave way to a claim. */
static bool race_at_home(race *r) {
    racer *first = r->racers;
    start_racers(r, first);
    home_solve(&r->home, first, r->referee.host, (run_yield){has_claim, r});
    if (lkpt_verdict_of(r->referee.host) != LKPT_UNKNOWN) {
        r->winner = first;
        first->wins++;
    } else if (has_claim(r)) {
        return true;
    } else {
        drop_out(r, first);
    }
    return false;
}

static void hear_racers(race *r, const struct pollfd *pipes) {
    for (size_t i = 0; i < r->count && lkpt_verdict_of(r->referee.host) == LKPT_UNKNOWN; i++) {
        racer *one = &r->racers[i];
        const racer_news news = one->running ? listen_to(r, one, pipes) : RACER_WORKING;
        const bool claims = news == RACER_PROVED || news == RACER_REFUTED;
        if (claims && check_claim(r, one, news == RACER_PROVED ? LKPT_PROVED : LKPT_REFUTED)) {
            r->winner = one;
            one->wins++;
        } else if (news != RACER_WORKING) {
            drop_out(r, one);
        }
    }
}

static void show_progress(race *r) {
    FOR_RACERS(r, each) {
        if (each->running && r->config->watch->progress_due != 0) {
            run_show_progress(each->entrant.lineup.runs, each->lane.page->figures);
        }
    }
}

static void ask_to_stop(race *r) {
    FOR_RACERS(r, each) {
        if (each->running) {
            each->lane.page->watch.stop = r->config->watch->stop;
        }
    }
    const double deadline = clock_seconds() + SECONDS_TO_STOP;
    struct pollfd pipes[SESSION_MOST_JOBS];
    while (r->config->stats && clock_seconds() < deadline && wait_for_news(r, pipes)) {
        FOR_RACERS(r, each) {
            if (each->running &&
                racer_listen(each, pipes[each->number - 1].revents != 0) != RACER_WORKING) {
                retire(r, each);
            }
        }
    }
}

/* All are killed before any is waited for, so that they die side by side. */
static void finish(race *r) {
    r->holder = NULL;
    FOR_RACERS(r, each) {
        r->holder = each == r->winner && each->lane.feed != NULL ? each : r->holder;
    }
    signal_others(r, r->holder, SIGKILL);
    FOR_RACERS(r, each) {
        if (each == r->holder) {
            racer_tally(each);
        } else if (each == r->winner) {
            racer_end(each);
        } else {
            retire(r, each);
        }
    }
    run_clear_progress(r->config);
}

void race_run(race *r, bool recorded) {
    r->referee.recorded = recorded;
    r->questions++;
    release_past_winner(r);
    racer *holder = r->holder;
    if (holder != NULL && !(lineup_takes(&holder->entrant.lineup, r->logics, &holder->why) &&
                            racer_hear(holder, FEED_QUESTION))) {
        drop_out(r, holder);
    }
    const double all_start = clock_seconds() + HEAD_START_SECONDS;
    struct pollfd pipes[SESSION_MOST_JOBS];
    bool started = starts_at_home(r);
    bool gave_way = started && race_at_home(r);
    while (lkpt_verdict_of(r->referee.host) == LKPT_UNKNOWN && !is_stopped(r)) {
        if (!started && (r->holder == NULL || clock_seconds() >= all_start)) {
            start_racers(r, holder);
            started = true;
        }
        if (wait_for_news(r, pipes)) {
            hear_racers(r, pipes);
            show_progress(r);
        } else if (!gave_way) {
            break;
        } else { /* every claim was false */
            gave_way = false;
            start_racer(r, r->racers);
        }
    }
    if (r->winner == NULL && is_stopped(r)) {
        ask_to_stop(r);
    }
    finish(r);
}

const char *race_winner(const race *r) {
    return r->winner != NULL ? r->winner->entrant.name.text : NULL;
}

void race_visit_figures(const race *r, figure_visitor *visit) {
    FOR_RACERS(r, each) {
        const plugin_lineup *lineup = &each->entrant.lineup;
        char prefix[2 * RUN_KEY_SIZE];
        for (const lkpt_run *run = lineup->runs; run < lineup->runs + lineup->run_count; run++) {
            snprintf(prefix, sizeof prefix, "%zu.%s", each->number, run->plugin.name);
            for (size_t i = 0; i < run->reported.count; i++) {
                visit(prefix, run->reported.items[i].key, run->reported.items[i].value);
            }
        }
        snprintf(prefix, sizeof prefix, "%zu", each->number);
        visit(prefix, "wins", (double)each->wins);
    }
    visit(NULL, "journal-lines", r->referee.journal_lines);
    visit(NULL, "replayed-lines", r->referee.replayed_lines);
    visit(NULL, "replay-seconds", r->referee.replay_seconds);
}
