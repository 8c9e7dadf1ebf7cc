/* The command's signals: limits, Ctrl-C, the pace of the progress line, and crashes.
 *
 * When a limit is reached or the user interrupts, the session is asked to stop. If it has not done
 * so a moment later, as inside a long GMP call or a read that blocks, the watchdog gives the
 * format's "unknown" itself and ends the process. However it ends, no child process and no
 * half-written proof is left.
 */
#ifndef LKPT_FRONTEND_COMMAND_WATCHDOG_H
#define LKPT_FRONTEND_COMMAND_WATCHDOG_H

#include "frontend/command/command.h"
#include "support/output_file.h"

/* `call` must last until watchdog_end. */
session_watch *watchdog_start(const invocation *call);
/* Says what to report on in the worst case, or with NULL that there is nothing more to cut short.
 */
void watchdog_follow(const session *s, const reader_format *format);
/* An open file to drop if the process has to end, or NULL. */
void watchdog_guard_file(const output_file *file);
/* Seconds since the start. */
double watchdog_seconds(void);
void watchdog_end(void);

#endif
