/* Replay: the lines of a journal, made again as calls on a kernel.
 *
 * It is given the kernel and not the host, so no text can make it assume anything. It maps the
 * journal's numbers to handles, and holds one term for each number in use.
 */
#ifndef LKPT_FRONTEND_REPLAY_H
#define LKPT_FRONTEND_REPLAY_H

#include "frontend/journal_line.h"
#include "support/message.h"

typedef struct replay replay;

/* NULL when memory runs out. */
replay *replay_new(lkpt_kernel *k);
/* Gives the kernel back the terms and theorems that the journal still names. */
void replay_release(replay *r);
/* Makes no call on the kernel, which may be gone. */
void replay_free(replay *r);

/* For the journal of a problem that differs from the kernel's: what is called in place of the
 * kernel's functions of these names. The kernel still checks whatever they do. */
typedef struct {
    lkpt_formula (*hypothesis)(void *context, size_t i);
    lkpt_theorem (*hypothesis_theorem)(void *context, size_t i);
    lkpt_theorem (*chain)(void *context, const lkpt_formula *members, size_t count,
                          const lkpt_theorem *steps, size_t step_count);
    lkpt_goal (*root)(void *context);
    lkpt_goal (*open_tree)(void *context, const lkpt_sequent *sequent);
    lkpt_theorem (*prune)(void *context, lkpt_goal g);
    lkpt_theorem (*rename)(void *context, lkpt_theorem t, const lkpt_term *from,
                           const lkpt_term *to, size_t count);
} replay_stand_ins;
void replay_use_stand_ins(replay *r, const replay_stand_ins *stand_ins, void *context);

/* Makes the call of a line that is not a note. False if it is refused. */
bool replay_line(replay *r, const journal_line *line, message *cause);
/* For a journal from which lines are left out: lets it define numbers up to these in any order. */
bool replay_allow_numbers(replay *r, size_t terms, size_t theorems, message *cause);
/* Likewise: forgets the theorem with that number, if there is one. */
void replay_forget(replay *r, int32_t number);
/* The goal that the journal last gave this number; LKPT_NONE if it gave it to none. */
lkpt_goal replay_goal(const replay *r, int32_t number);
/* Likewise for a theorem, or with -N for hypothesis N. */
lkpt_theorem replay_theorem(const replay *r, int32_t number);

#endif
