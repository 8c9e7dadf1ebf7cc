/* Which theories a formula really uses, whatever its file declares. */
#ifndef LKPT_FRONTEND_READERS_LOGICS_H
#define LKPT_FRONTEND_READERS_LOGICS_H

#include "frontend/readers/reader.h"

typedef struct {
    lkpt_term term;
    uint32_t logics;
    uint32_t next; /* while the term is being visited: the argument to visit next */
} logics_entry;

/* What is known of one kernel's terms, so that each is visited once. Zeroed memory holds none. */
typedef struct {
    VECTOR(logics_entry) known; /* by lkpt_index */
    VECTOR(logics_entry) path;
    lkpt_term nonlinear; /* the term that was refused last */
} logics_table;

/* Adds the LKPT_LOGIC_ flags of A to *logics. Fails if memory runs out, or with `nonlinear` set if
 * A is not linear and lkpt was built without FLINT. */
bool logics_scan(lkpt_kernel *k, logics_table *table, lkpt_formula a, uint32_t *logics);
/* The same for a reader, which fails at `at`. */
bool logics_add(reader *r, logics_table *table, lkpt_formula a, place at, uint32_t *logics);
/* Leaves the table empty. */
void logics_free(logics_table *table);

#endif
