/* Learned clauses, read off the journal: so they are theorems, whatever strategy found them.
 *
 * Every symbol of the host must be named by its variable's number.
 */
#ifndef LKPT_FRONTEND_IPASIR_LEARNED_H
#define LKPT_FRONTEND_IPASIR_LEARNED_H

#include "frontend/journal_line.h"
#include "support/vector.h"

/* Zero it before the first use. */
typedef struct {
    void (*learn)(void *data, int32_t *clause); /* may be NULL */
    void *data;
    int max_length;

    text pending; /* the line that is not yet whole */
    journal_line line;
    VECTOR(int32_t) variables; /* by the journal's number of a term; 0 if that is no symbol */
    VECTOR(int32_t) clause;
} learned_reader;

/* Its context is a learned_reader. */
lkpt_sink learned_sink;
void learned_free(learned_reader *r);

#endif
