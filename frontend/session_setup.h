/* A session as its owner sees it: setting one up, stopping it, and learning what it did.
 *
 * The library installs no signal handler and keeps no clock running. Its owner does, and speaks to
 * it through a session_watch.
 */
#ifndef LKPT_FRONTEND_SESSION_SETUP_H
#define LKPT_FRONTEND_SESSION_SETUP_H

#include "frontend/session.h"
#include "resolution/lemmas.h"
#include "resolution/refutation.h"
#include "support/message.h"

#include <signal.h>
#include <stdio.h>

typedef enum { SESSION_GO_ON, SESSION_TIMEOUT, SESSION_MEMOUT, SESSION_INTERRUPTED } session_stop;

static inline const char *session_stop_name(sig_atomic_t stop) {
    if (stop == SESSION_INTERRUPTED) {
        return "interrupted";
    }
    return stop == SESSION_TIMEOUT ? "timeout" : "memout";
}

enum { SESSION_MOST_JOBS = 256 };

/* What a session shares with its owner's signal handlers. */
typedef struct {
    /* Set by the owner. */
    volatile sig_atomic_t stop;         /* a session_stop; it stays until the search has ended */
    volatile sig_atomic_t progress_due; /* if not 0, the seconds to show on a progress line */
    double deadline;                    /* on the clock, for an owner without a timer; 0 for none */
    bool (*wants_stop)(void *owner);    /* polled like the deadline; may be NULL */
    void *owner;
    /* Set by the session. */
    volatile sig_atomic_t progress_shown;
    volatile sig_atomic_t asking;   /* a question is being worked on */
    volatile sig_atomic_t answered; /* some question has had its verdict */
    volatile sig_atomic_t child;    /* an isolated plugin's process and process group, or 0 */
    const char *volatile plugin;    /* the name of the plugin at work, or NULL */
    volatile sig_atomic_t racers[SESSION_MOST_JOBS]; /* each like `child` */
} session_watch;

/* Child 0 is the isolated plugin's, and the racers' follow. 0 if there is no such process. */
static inline int watched_child(const session_watch *watch, size_t i) {
    return i == 0 ? watch->child : watch->racers[i - 1];
}

typedef enum { PLACE_BY_ORIGIN, PLACE_ISOLATED, PLACE_IN_PROCESS } plugin_placement;

/* Someone who follows the proof as it grows. Only `sink` is required. */
typedef struct {
    void *context;
    lkpt_sink *sink;                /* gets the text of the proof file */
    void (*restart)(void *context); /* after a reset, when the journal's numbers start afresh */
    void (*question)(void *context, lkpt_host *host, const lkpt_sequent *question);
    void (*answer)(void *context, lkpt_host *host);
} session_observer;

/* It must outlast the session, with all that it points to. */
typedef struct {
    session_watch *watch;
    FILE *log; /* for traces, the progress line, and why a question stays open */
    lkpt_fragment fragment;

    /* If not NULL, this proof file answers the questions, and the fields below are not used,
     * but for the observer, who then gets the journal of the replay without the host's notes. */
    const char *stored_proof;
    bool accepts_unfinished;  /* a stored proof may leave a question unknown */
    res_solver *lemma_solver; /* for lemmas that it gives no certificate; may be NULL */

    bool by_hand;           /* there is no strategy, whatever the next field says */
    bool picks_strategy;    /* `strategies` is the default, and gives way to `mcsat` on nonlinear
                               questions */
    const char *strategies; /* names or paths, with commas between */
    const char *const *options; /* each KEY=VALUE or NAME.KEY=VALUE */
    size_t option_count;
    const char *const *tactics; /* each NAME ARG... */
    size_t tactic_count;
    size_t jobs; /* above 1, and at most SESSION_MOST_JOBS: so many racers replace `strategies` */
    const char *const *racers; /* as in race/roster.h; at most `jobs`, and none for lkpt's choice */
    size_t racer_count;
    size_t spool_bytes;      /* of a racer's journal, after which it is replayed if it can be */
    const char *plugin_path; /* folders with colons between, or NULL */
    const char *own_plugins; /* their folder; NULL for lkpt/ beside the library */
    plugin_placement placement;
    uint64_t seed;
    bool for_resolution; /* the proof is to be written as a refutation, which has no renaming */
    bool trace;
    bool stats;
    session_observer observer;
} session_config;

typedef struct {
    size_t proved;
    size_t refuted;
    size_t unknown;
    double seconds;  /* spent on questions, pushes and pops */
    double asked_at; /* on the clock, for the latest question */
    bool isolated;   /* some plugin is */
    uint32_t logics; /* of the latest question */
    /* Of a stored proof: */
    size_t steps;
    size_t farkas;
    size_t congruence;
    size_t cells;
    size_t roots; /* terms, as in an irrational model */
    size_t axioms;
    size_t renamings;
    size_t refuted_question; /* the only one that LRAT or Res*(T) speaks of, from 1; or 0 */
    res_figures refutation;  /* of Res*(T); otherwise zeros */
} session_tally;

/* Why there is no session. */
typedef struct {
    message cause;
    bool wrong_call; /* a name, an option or an argument is at fault, and not a file */
} setup_failure;

session *session_new(const session_config *config, setup_failure *failure)
    PRIVATE_EXPORT(session_new);
/* Ends the proof that is being written, or checks that the stored one ends here. */
bool session_finish(session *s, message *cause) PRIVATE_EXPORT(session_finish);
/* Where and why a stored proof was refused, or NULL. A reader is told only that it was. */
const char *session_proof_fault(const session *s) PRIVATE_EXPORT(session_proof_fault);
void session_free(session *s) PRIVATE_EXPORT(session_free);
/* For a process about to exit: tells the plugins that are not lkpt's own, and frees nothing. */
void session_abandon(session *s) PRIVATE_EXPORT(session_abandon);

/* These three only read memory, so a signal handler may call them. */
/* The racer that answered the latest question, or NULL. */
const char *session_winner(const session *s) PRIVATE_EXPORT(session_winner);
const session_tally *session_tally_of(const session *s) PRIVATE_EXPORT(session_tally_of);
/* `plugin` is NULL if there is only one. */
typedef void figure_visitor(const char *plugin, const char *key, double value);
void session_visit_figures(const session *s, figure_visitor *visit)
    PRIVATE_EXPORT(session_visit_figures);

/* With no session: sets the tactics and strategies to work on one goal of the host, which keeps
 * what they did even after a failure. */
bool search_on_goal(const session_config *config, lkpt_host *host, lkpt_goal goal, uint32_t logics,
                    message *error) PRIVATE_EXPORT(search_on_goal);

/* Shows the visitor the descriptor of the plugin with that name or path, less its functions. */
typedef void plugin_visitor(void *context, const lkpt_plugin *d, bool solves, bool isolated);
bool plugin_visit(const session_config *config, const char *name, plugin_visitor *visit,
                  void *context, message *error) PRIVATE_EXPORT(plugin_visit);
/* Describes each plugin that can be found on `out`, and says on the log why any other file there is
 * none. False if memory runs out or the run is stopped. */
bool plugins_list(const session_config *config, FILE *out) PRIVATE_EXPORT(plugins_list);
/* The folder that holds liblkpt, for the caller to free. NULL on failure. */
char *library_folder(void) PRIVATE_EXPORT(library_folder);

#endif
