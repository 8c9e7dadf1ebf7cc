/* Replaying only the lines of a spooled journal that an answer needs.
 *
 * A pass from the last line to the first chooses them, and a pass forwards replays them. No answer
 * rests on the choice: a line that is wrongly left out makes the kernel refuse a later one. Memory
 * is one bit a line, and one byte for each number in use.
 */
#ifndef LKPT_FRONTEND_RACE_TRIM_H
#define LKPT_FRONTEND_RACE_TRIM_H

#include "frontend/replay.h"
#include "frontend/session_setup.h"
#include "support/line_buffer.h"

typedef enum {
    TRIM_TO_MODEL, /* the model and its terms */
    TRIM_TO_TREES, /* every move, and the theorems and terms that the moves rest on */
    TRIM_TO_LIVE   /* those, and all that the journal may still cite if it goes on */
} trim_aim;

/* What the later lines do with each number of one kind. */
typedef struct {
    uint8_t *uses;
    size_t capacity;
    size_t greatest;
} trim_numbers;

/* Serves one journal, which may come in several stretches. Zero it before the first. */
typedef struct {
    size_t lines;  /* of the latest stretch */
    size_t chosen; /* of those */
    bool moves;    /* whether any of them works on a tree or offers a model */

    trim_aim aim;
    size_t bytes; /* of all stretches; no honest number is greater */
    trim_numbers terms;
    trim_numbers theorems;
    uint8_t *choices; /* a bit for each line, the last line first */
    size_t choice_capacity;
    journal_line line;
} trimmer;

/* Chooses among the lines in the spool's first `length` bytes. This call and the next are false,
 * with a cause, if the journal is refused or the watch says stop. */
bool trim_choose(trimmer *t, int spool, size_t length, trim_aim aim, session_watch *watch,
                 message *cause);
bool trim_replay(trimmer *t, int spool, replay *steps, session_watch *watch, message *cause);
void trim_free(trimmer *t);

#endif
