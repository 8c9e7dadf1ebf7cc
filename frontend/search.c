#include "frontend/search.h"

#include "frontend/isolate.h"
#include "frontend/lineup.h"
#include "frontend/race/race.h"
#include "frontend/resident.h"

#include <stdlib.h>

typedef struct {
    bool created;
    void *state;
    bool had_turn; /* on this question, and its reason is yet to be told */
} strategy_life;

struct plugin_search {
    const session_config *config;
    session_config nonlinear; /* the same with `mcsat`, while that stands in for the default */
    plugin_lineup lineup;
    strategy_life *lives; /* one for each strategy */
    /* A lone isolated strategy stays in one child. Others, and one that has broken down, get a new
     * child for each question, which inherits the tree as it stands. */
    bool may_reside;
    resident *resident;
    /* In a race, the line-up has the strategies of all racers. It only checks the options and lends
     * its tactics. */
    race *race;
    session_config all_racers;
    lkpt_host *host;
    message *error;
};

static bool add_race(plugin_search *s, bool *wrong_call) {
    s->race = race_new(s->config, s->error, wrong_call);
    if (s->race != NULL && race_strategies(s->race) != NULL) {
        s->all_racers = *s->config;
        s->all_racers.strategies = race_strategies(s->race);
        s->config = &s->all_racers;
    }
    return s->race != NULL;
}

plugin_search *search_new(const session_config *config, message *error, bool *wrong_call) {
    plugin_search *s = calloc(1, sizeof *s);
    if (s == NULL) {
        message_no_memory(error);
        return NULL;
    }
    s->config = config;
    s->error = error;
    if ((config->jobs <= 1 || add_race(s, wrong_call)) &&
        lineup_assemble(&s->lineup, s->config, error, wrong_call)) {
        s->lives = calloc(s->lineup.strategy_count + 1, sizeof *s->lives);
        if (s->lives != NULL) {
            return s;
        }
        message_no_memory(error);
    }
    search_free(s);
    return NULL;
}

void search_free(plugin_search *s) {
    if (s != NULL) {
        lineup_free(&s->lineup);
        race_free(s->race);
        free(s->lives);
        free(s);
    }
}

void search_attach(plugin_search *s, lkpt_host *host) {
    const plugin_lineup *lineup = &s->lineup;
    s->may_reside = s->race == NULL && lineup->strategy_count == 1 && lineup->call_count == 0 &&
                    lineup->runs[0].plugin.isolated && lineup->runs[0].plugin.solves;
    s->host = host;
    for (size_t i = 0; i < s->lineup.run_count; i++) {
        s->lineup.runs[i].host = host;
    }
    if (s->race != NULL) {
        race_attach(s->race, host);
    }
}

/* Names the plugin whose code is about to run, so that a crash can be laid at its door. */
static const lkpt_plugin *enter(lkpt_run *run) {
    run->config->watch->plugin = run->plugin.name;
    return run->plugin.descriptor;
}

static void leave(plugin_search *s) {
    s->config->watch->plugin = NULL;
}

static void tell(const lkpt_run *run) {
    fprintf(run->config->log, "lkpt: plugin %s: %s\n", run->plugin.name,
            run->why.text[0] != '\0' ? run->why.text : RUN_NO_REASON);
}

static void end_resident(plugin_search *s) {
    if (s->resident != NULL && !resident_end(s->resident)) {
        tell(&s->lineup.runs[0]);
    }
    s->resident = NULL;
    s->may_reside = false;
}

/* False if the strategy breaks down, which is told at once. */
static bool notify_resident(plugin_search *s, feed_event event) {
    lkpt_run *run = &s->lineup.runs[0];
    enter(run);
    s->resident = s->resident != NULL ? s->resident : resident_start(run);
    const bool heard = s->resident != NULL && resident_hear(s->resident, event);
    leave(s);
    run_clear_progress(s->config);
    if (!heard) {
        tell(run);
        end_resident(s);
    }
    return heard;
}

static void destroy_strategies(plugin_search *s, bool thorough) {
    end_resident(s);
    for (size_t i = 0; i < s->lineup.strategy_count; i++) {
        lkpt_run *run = &s->lineup.runs[i];
        const lkpt_plugin *d = enter(run);
        if (s->lives[i].created && d->destroy != NULL && (thorough || !run->plugin.own)) {
            d->destroy(s->lives[i].state);
        }
        s->lives[i] = (strategy_life){0};
    }
    leave(s);
}

void search_detach(plugin_search *s, bool thorough) {
    destroy_strategies(s, thorough);
    if (s->race != NULL) {
        race_detach(s->race, thorough);
    }
}

static bool create_strategies(plugin_search *s) {
    for (size_t i = 0; i < s->lineup.strategy_count; i++) {
        lkpt_run *run = &s->lineup.runs[i];
        strategy_life *life = &s->lives[i];
        if (life->created || run->plugin.isolated || !run->plugin.solves) {
            continue;
        }
        life->created = run_here(run, enter(run), run_create, &life->state);
        leave(s);
        if (!life->created) {
            return message_set(s->error, "plugin %s: %s", run->plugin.name, run->why.text);
        }
    }
    return true;
}

bool search_before_push(plugin_search *s) {
    if (s->race != NULL) {
        race_notify(s->race, FEED_PUSH);
        return true;
    }
    if (s->may_reside) {
        notify_resident(s, FEED_PUSH);
    }
    if (!create_strategies(s)) {
        return false;
    }
    for (size_t i = 0; i < s->lineup.strategy_count; i++) {
        const lkpt_plugin *d = enter(&s->lineup.runs[i]);
        if (s->lives[i].created && d->before_push != NULL) {
            d->before_push(&s->lineup.runs[i], s->lives[i].state);
        }
    }
    leave(s);
    run_clear_progress(s->config);
    return true;
}

void search_after_pop(plugin_search *s) {
    if (s->race != NULL) {
        race_notify(s->race, FEED_POP);
    }
    if (s->may_reside) {
        notify_resident(s, FEED_POP);
    }
    for (size_t i = 0; i < s->lineup.strategy_count; i++) {
        const lkpt_plugin *d = enter(&s->lineup.runs[i]);
        if (s->lives[i].created && d->after_pop != NULL) {
            d->after_pop(&s->lineup.runs[i], s->lives[i].state);
        }
    }
    leave(s);
}

/* A strategy that gives way starts afresh when its turn comes again. */
static bool pick_strategy(plugin_search *s, bool nonlinear) {
    if (!s->config->picks_strategy || nonlinear == (s->nonlinear.strategies != NULL)) {
        return true;
    }
    const session_config before = s->nonlinear;
    s->nonlinear = *s->config;
    s->nonlinear.strategies = nonlinear ? "mcsat" : NULL;
    plugin_lineup next = {0};
    bool wrong_call = false;
    if (!lineup_assemble(&next, nonlinear ? &s->nonlinear : s->config, s->error, &wrong_call)) {
        s->nonlinear = before;
        lineup_free(&next);
        return false;
    }
    destroy_strategies(s, true);
    lineup_free(&s->lineup);
    s->lineup = next;
    search_attach(s, s->host);
    return true;
}

bool search_prepare(plugin_search *s, uint32_t logics) {
    if (!pick_strategy(s, (logics & LKPT_LOGIC_NONLINEAR) != 0)) {
        return false;
    }
    if (s->race != NULL) {
        return race_prepare(s->race, logics);
    }
    return lineup_takes(&s->lineup, logics, s->error) && create_strategies(s);
}

/* The whole life of a strategy that is isolated for one question. */
static bool solve_once_job(lkpt_run *run, const lkpt_plugin *descriptor, void *unused) {
    (void)unused;
    void *state = NULL;
    if (!run_create(run, descriptor, &state)) {
        return false;
    }
    run_solve(run, descriptor, state);
    if (descriptor->destroy != NULL && !run->plugin.own) {
        /* The work is safe with the parent, should `destroy` crash. */
        lkpt_journal_flush(run->host);
        descriptor->destroy(state);
    }
    return true;
}

static bool perform(plugin_search *s, lkpt_run *run, run_job *job, void *context) {
    const lkpt_plugin *descriptor = enter(run);
    const bool done = run->plugin.isolated ? run_isolated(run, job, context)
                                           : run_here(run, descriptor, job, context);
    leave(s);
    run_clear_progress(s->config);
    return done;
}

static bool goes_on(const plugin_search *s) {
    return lkpt_verdict_of(s->host) == LKPT_UNKNOWN && s->config->watch->stop == SESSION_GO_ON;
}

static bool apply_tactic(plugin_search *s, tactic_call *call) {
    if (!tactic_supply(call, s->error)) {
        return false;
    }
    if (perform(s, call->run, tactic_job, call) || s->config->watch->stop != SESSION_GO_ON) {
        return true;
    }
    const char *why = call->run->why.text;
    return message_set(s->error, "plugin %s: %s", call->run->plugin.name,
                       why[0] != '\0' ? why : "the tactic failed and gave no reason");
}

/* A breakdown is told at once. An ordinary reason to give up is of no interest if a later strategy
 * finds the answer. */
static void give_turn(plugin_search *s, lkpt_run *run, strategy_life *life) {
    if (s->may_reside) {
        life->had_turn = notify_resident(s, FEED_QUESTION);
        return;
    }
    life->had_turn =
        perform(s, run, run->plugin.isolated ? solve_once_job : run_solve, life->state);
    if (!life->had_turn) {
        tell(run);
    }
}

bool search_run(plugin_search *s, bool recorded) {
    plugin_lineup *lineup = &s->lineup;
    for (size_t i = 0; i < lineup->call_count && goes_on(s); i++) {
        if (!apply_tactic(s, &lineup->calls[i])) {
            return message_set(s->error, "--tactic '%s': %s", lineup->calls[i].text,
                               s->error->text);
        }
    }
    if (s->race != NULL) {
        if (goes_on(s)) {
            race_run(s->race, recorded);
        }
        return true;
    }
    for (size_t i = 0; i < lineup->strategy_count && goes_on(s); i++) {
        if (lineup->runs[i].plugin.solves) {
            give_turn(s, &lineup->runs[i], &s->lives[i]);
        }
    }
    for (size_t i = 0; i < lineup->strategy_count; i++) {
        if (s->lives[i].had_turn && goes_on(s)) {
            tell(&lineup->runs[i]);
        }
        s->lives[i].had_turn = false;
    }
    return true;
}

bool search_on_goal(const session_config *config, lkpt_host *host, lkpt_goal goal, uint32_t logics,
                    message *error) {
    bool wrong_call = false;
    plugin_search *s = search_new(config, error, &wrong_call);
    if (s == NULL) {
        return false;
    }
    search_attach(s, host);
    s->may_reside = false;
    for (size_t i = 0; i < s->lineup.run_count; i++) {
        s->lineup.runs[i].goal = goal;
    }
    const bool ok = search_prepare(s, logics) && search_run(s, true);
    search_detach(s, true);
    search_free(s);
    return ok;
}

bool search_isolates(const plugin_search *s) {
    bool any = s->race != NULL;
    for (size_t i = 0; i < s->lineup.run_count; i++) {
        any |= s->lineup.runs[i].plugin.isolated;
    }
    return any;
}

const char *search_winner(const plugin_search *s) {
    return s->race != NULL ? race_winner(s->race) : NULL;
}

void search_visit_figures(const plugin_search *s, figure_visitor *visit) {
    if (s->race != NULL) {
        race_visit_figures(s->race, visit);
    }
    for (size_t i = 0; i < s->lineup.run_count; i++) {
        const lkpt_run *run = &s->lineup.runs[i];
        const bool alone = i == 0 && s->lineup.strategy_count == 1;
        for (size_t j = 0; j < run->figures->count; j++) {
            visit(alone ? NULL : run->plugin.name, run->figures->items[j].key,
                  run->figures->items[j].value);
        }
    }
}
