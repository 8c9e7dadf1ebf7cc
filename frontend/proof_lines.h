/* The frame of a proof file, for whoever replays one: its version, its whole lines, and its end.
 * A failure leaves its cause without a place, which is `number` for the caller to add. */
#ifndef LKPT_FRONTEND_PROOF_LINES_H
#define LKPT_FRONTEND_PROOF_LINES_H

#include "frontend/readers/input.h"
#include "frontend/session_setup.h"

typedef struct {
    input in;
    session_watch *watch;
    size_t number; /* of the latest line */
} proof_lines;

/* As input_open_with; reading stops once the watch says so. Close `in` afterwards. */
bool proof_lines_open(proof_lines *p, const char *path, session_watch *watch,
                      const char *binary_starts);
bool proof_lines_start(proof_lines *p, message *cause);
/* NULL on failure, which includes the end of the file. */
char *proof_lines_next(proof_lines *p, message *cause);
/* After the note that ends a proof. */
bool proof_lines_finish(proof_lines *p, message *cause);

#endif
