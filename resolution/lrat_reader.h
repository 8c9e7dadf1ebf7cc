/* Checking LRAT, as text or in binary. A step is one chain of the kernel, and a deletion forgets a
 * theorem, so memory follows the live clauses and a word for each number.
 */
#ifndef LKPT_RESOLUTION_LRAT_READER_H
#define LKPT_RESOLUTION_LRAT_READER_H

#include "frontend/readers/input.h"
#include "support/message.h"

/* The bytes that binary LRAT can start with. */
#define LRAT_BINARY_STARTS "ad"

/* Reads up to the empty clause, and closes the question's root with it. If the file `may_stop`
 * before, the root may stay open. Adds to *steps. A failure has the form `file:line:column: cause`,
 * where a binary file has a line for each addition or deletion. */
bool lrat_check(input *in, lkpt_kernel *k, bool may_stop, size_t *steps, message *error);

#endif
