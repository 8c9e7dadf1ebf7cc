/* A session: one problem, stated by a reader, and whatever answers its questions.
 *
 * Readers declare and assert through the host, and go through the session for the calls below. They
 * never learn whether strategies are searching or a stored proof is being checked.
 */
#ifndef LKPT_FRONTEND_SESSION_H
#define LKPT_FRONTEND_SESSION_H

#include "frontend/private.h"

#include <lkpt/host.h>

typedef struct session session;

lkpt_host *session_host(session *s) PRIVATE_EXPORT(session_host);

/* Each returns false on failure, with the cause in session_error. */
bool session_push(session *s);
bool session_pop(session *s);
/* Starts again with an empty problem, in a new host. */
bool session_reset(session *s);

/* Asks the question and has it worked on. *verdict is the kernel's. `logics` holds the LKPT_LOGIC_
 * flags of what the problem uses. A failure, such as a bad step of a stored proof, is final. */
bool session_solve(session *s, const lkpt_sequent *question, uint32_t logics,
                   lkpt_verdict *verdict);
/* After LKPT_PROVED: the root's pruned theorem, which the session owns. */
lkpt_theorem session_core(session *s);
/* After LKPT_UNKNOWN: "timeout", "memout", "interrupted" or "incomplete". */
const char *session_why_unknown(const session *s);

/* Has the session keep the proof's text from here on, for SMT-LIB's get-proof, and returns all of
 * it up to the latest answer. Keeping must start before the first question. */
bool session_keep_proof(session *s);
const char *session_proof(session *s);

/* Whether the whole run is out of time or memory, or was interrupted. Readers poll it, and then
 * give their format's "unknown". */
bool session_interrupted(session *s);

const char *session_error(const session *s);

#endif
