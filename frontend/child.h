/* A child process for code that is not trusted. All that comes back from it is the lines it writes
 * to one pipe.
 *
 * The child shares no other file with its parent but its inbox, one that it may be handed, and
 * standard error, to which its standard output goes too. It leads a process group of its own, which
 * ends with it; and it ends with its parent.
 */
#ifndef LKPT_FRONTEND_CHILD_H
#define LKPT_FRONTEND_CHILD_H

#include "frontend/session_setup.h"
#include "support/line_buffer.h"

/* The descriptors from which the child reads what child_send sends, and of the file it is handed.
 */
enum { CHILD_INBOX = 4, CHILD_FILE = 5 };

typedef struct {
    pid_t pid;
    int fd;
    int outbox;
    size_t heard;                /* bytes, since the latest child_send */
    int error;                   /* the errno of a failure to hear it, or 0 */
    volatile sig_atomic_t *slot; /* in a session_watch; has its pid while it lives */
} child_process;

/* Runs in the child, which exits when it returns. */
typedef void child_body(void *context, int fd);

bool child_start(child_process *child, session_watch *watch, child_body *body, void *context,
                 message *error);
/* The same, for one of several children. `file` is a descriptor to hand it, or -1. */
bool child_start_with(child_process *child, volatile sig_atomic_t *slot, int file, child_body *body,
                      void *context, message *error);
/* A child that is gone is no failure here; child_listen will tell. */
void child_send(child_process *child, const char *bytes, size_t length);
/* Adds what the child writes within a moment, if anything, to `lines`. False once no more will
 * come. */
bool child_listen(child_process *child, line_buffer *lines);
/* The same without the wait, for a caller that has polled the pipe and says if it is `ready`. */
bool child_read(child_process *child, line_buffer *lines, bool ready);
/* Sends a signal to the child and to its process group. */
void child_signal(const child_process *child, int number);
/* Kills what is left of the child and waits for it. `fate` says how it ended: "crashed (…)". */
void child_end(child_process *child, message *fate);

#endif
