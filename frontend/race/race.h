/* A race: several entrants work on each question, each in a child process with a kernel of its own.
 *
 * The parent replays nothing until a racer claims an answer. It then holds the others still, and
 * replays the lines that this answer needs. If its kernel agrees, the others are killed; if not,
 * they go on. So the parent's journal, and with it every proof and picture, has only winners'
 * steps.
 *
 * lkpt's own first racer may instead work in the parent, on the first question; see home.h.
 *
 * From the second question on, the winner stays as the holder. It keeps what it has learned, hears
 * of each push and pop, and has a head start on the next question. The parent's kernel then has to
 * keep up with all its live theorems.
 */
#ifndef LKPT_FRONTEND_RACE_RACE_H
#define LKPT_FRONTEND_RACE_RACE_H

#include "frontend/feed.h"
#include "frontend/session_setup.h"

typedef struct race race;

/* NULL on failure. Later failures go to `error` too. */
race *race_new(const session_config *config, message *error, bool *wrong_call);
void race_free(race *r);
/* The strategies of all the racers that the user named, with commas between; NULL if none. */
const char *race_strategies(const race *r);

void race_attach(race *r, lkpt_host *host);
/* Ends every child. The host must be about to go; unless `thorough`, so must the process. */
void race_detach(race *r, bool thorough);

/* Just before a push, or just after a pop. */
void race_notify(race *r, feed_event event);
/* Before a question is asked. Refuses logics that no racer takes. */
bool race_prepare(race *r, uint32_t logics);
/* Works on the question in force. `recorded` says whether the host's journal is being kept. */
void race_run(race *r, bool recorded);

/* The entry that answered the latest question, or NULL. These two only read memory. */
const char *race_winner(const race *r);
void race_visit_figures(const race *r, figure_visitor *visit);

#endif
