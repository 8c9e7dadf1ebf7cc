/* A child process for code that is not trusted. All that comes back from it is the lines it writes
 * to one pipe.
 *
 * The child shares no other file with its parent but its inbox and standard error, to which its
 * standard output goes too. It leads a process group of its own, which ends with it; and it ends
 * with its parent.
 */
#ifndef LKPT_FRONTEND_CHILD_H
#define LKPT_FRONTEND_CHILD_H

#include "frontend/line_buffer.h"
#include "frontend/session_setup.h"

/* The descriptor from which the child reads what child_send sends. */
enum { CHILD_INBOX = 4 };

typedef struct {
    pid_t pid;
    int fd;
    int outbox;
    size_t heard; /* bytes, since the latest child_send */
    session_watch *watch;
} child_process;

/* Runs in the child, which exits when it returns. */
typedef void child_body(void *context, int fd);

bool child_start(child_process *child, session_watch *watch, child_body *body, void *context,
                 message *error);
/* A child that is gone is no failure here; child_listen will tell. */
void child_send(child_process *child, const char *bytes, size_t length);
/* Adds what the child writes within a moment, if anything, to `lines`. False once no more will
 * come. */
bool child_listen(child_process *child, line_buffer *lines);
/* Kills what is left of the child and waits for it. `fate` says how it ended: "crashed (…)". */
void child_end(child_process *child, message *fate);

#endif
