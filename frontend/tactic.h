/* Typed tactics: from the words of `NAME ARG...` to a C call with the declared parameters.
 *
 * The number of the words and the integers among them are checked before the problem is read.
 * Formulas are read for each question, when their symbols exist.
 */
#ifndef LKPT_FRONTEND_TACTIC_H
#define LKPT_FRONTEND_TACTIC_H

#include "frontend/private.h"
#include "frontend/run.h"

typedef struct {
    const char *text; /* as the user gave it */
    char *storage;    /* of the name and the words */
    char *name;
    char *words[TACTIC_MAX_PARAMETERS];
    size_t word_count; /* may be more than are kept */
    lkpt_run *run;     /* of its plugin */
    const lkpt_tactic *tactic;
    union {
        uint64_t handle;
        int64_t integer;
        const char *string;
    } arguments[TACTIC_MAX_PARAMETERS];
} tactic_call;

/* Splits the text at the spaces outside parentheses and double quotes. Free `storage` afterwards,
 * even on failure. */
bool tactic_split(tactic_call *call, const char *text, message *error);
/* Checks the words against the tactic's signature. */
bool tactic_bind(tactic_call *call, lkpt_run *run, const lkpt_tactic *tactic, message *error);
/* Reads the formulas, and finds the leftmost open leaf of the question for each goal. */
bool tactic_supply(tactic_call *call, message *error);
/* A run_job, with the supplied call as its context. */
bool tactic_job(lkpt_run *run, const lkpt_plugin *descriptor, void *context);

/* "cut FORMULA" */
void tactic_usage(const lkpt_tactic *tactic, message *usage) PRIVATE_EXPORT(tactic_usage);

#endif
