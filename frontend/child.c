#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for F_SETPIPE_SZ and pipe2 */
#include "frontend/child.h"

#include "support/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CHANNEL = 3, MOMENT_MS = 20, PIPE_BYTES = 1 << 20 };
enum { STREAM_BYTES = 1 << 17, NAP_MICROSECONDS = 500 };

static void lead_own_group(void) {
    setpgid(0, 0);
    /* Whatever its parent ignores, a plugin starts with the usual fate of each signal. */
    for (int number = 1; number < SIGRTMIN; number++) {
        signal(number, SIG_DFL);
    }
    /* Outside the terminal's own process group, a write to it could otherwise stop the child. */
    signal(SIGTTOU, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN); /* a write past the size limit then fails like any other */
}

static void part_with_files(int channel, int inbox, int file) {
    const bool has_file = file >= 0;
    /* Out of the way of the lines that follow. */
    inbox = fcntl(inbox, F_DUPFD, CHILD_FILE + 1);
    file = has_file ? fcntl(file, F_DUPFD, CHILD_FILE + 1) : file;
    if (dup2(channel, CHANNEL) < 0 || inbox < 0 || dup2(inbox, CHILD_INBOX) < 0 ||
        (has_file && (file < 0 || dup2(file, CHILD_FILE) < 0))) {
        _exit(1);
    }
    const int nothing = open("/dev/null", O_RDWR);
    if (nothing < 0 || dup2(nothing, STDIN_FILENO) < 0 ||
        (dup2(STDERR_FILENO, STDOUT_FILENO) < 0 && dup2(nothing, STDOUT_FILENO) < 0)) {
        _exit(1);
    }
    closefrom(has_file ? CHILD_FILE + 1 : CHILD_FILE);
    setvbuf(stdout, NULL, _IONBF, 0);
}

bool child_start(child_process *child, session_watch *watch, child_body *body, void *context,
                 message *error) {
    return child_start_with(child, &watch->child, -1, body, context, error);
}

bool child_start_with(child_process *child, volatile sig_atomic_t *slot, int file, child_body *body,
                      void *context, message *error) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return message_set(error, "cannot make a pipe: %s", strerror(errno));
    }
    /* A socket, because a write to it can be told not to raise SIGPIPE. */
    int boxes[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, boxes) != 0) {
        message_set(error, "cannot make a socket pair: %s", strerror(errno));
        close(ends[0]);
        close(ends[1]);
        return false;
    }
#ifdef F_SETPIPE_SZ
    /* Lets the child run on while the parent is busy with a long step. */
    fcntl(ends[1], F_SETPIPE_SZ, PIPE_BYTES);
#endif
    fflush(NULL);
    const pid_t pid = process_fork();
    if (pid == 0) {
        lead_own_group();
        part_with_files(ends[1], boxes[1], file);
        body(context, CHANNEL);
        _exit(0);
    }
    const int cause = errno;
    close(ends[1]);
    close(boxes[1]);
    if (pid < 0) {
        close(boxes[0]);
        close(ends[0]);
        return message_set(error, "cannot start a process: %s", strerror(cause));
    }
    /* On both sides, so that the group exists whichever runs first. */
    setpgid(pid, pid);
    *slot = pid;
    *child = (child_process){.pid = pid, .fd = ends[0], .outbox = boxes[0], .slot = slot};
    return true;
}

void child_send(child_process *child, const char *bytes, size_t length) {
    child->heard = 0;
    while (length > 0) {
        const ssize_t sent = send(child->outbox, bytes, length, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) {
            return;
        }
        bytes += sent > 0 ? sent : 0;
        length -= sent > 0 ? (size_t)sent : 0;
    }
}

static bool has_exited(const child_process *child) {
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)child->pid, &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
           info.si_pid != 0;
}

/* Linux tends to wake a pipe's reader on the writer's core, where the two would take turns. So
 * while a long journal streams in, the parent naps instead of waiting on the pipe. */
static bool has_news(const child_process *child, struct pollfd *channel) {
    if (child->heard < STREAM_BYTES) {
        return poll(channel, 1, MOMENT_MS) > 0;
    }
    const bool news = poll(channel, 1, 0) > 0;
    if (!news) {
        usleep(NAP_MICROSECONDS);
    }
    return news;
}

bool child_listen(child_process *child, line_buffer *lines) {
    struct pollfd channel = {.fd = child->fd, .events = POLLIN};
    return child_read(child, lines, has_news(child, &channel));
}

bool child_read(child_process *child, line_buffer *lines, bool ready) {
    if (!ready) {
        /* The pipe does not tell of an exit if a process that the child started holds it open. */
        if (!has_exited(child)) {
            return true;
        }
        if (poll(&(struct pollfd){.fd = child->fd, .events = POLLIN}, 1, 0) <= 0) {
            return false;
        }
    }
    const ssize_t length = line_buffer_fill(lines, child->fd);
    child->error = length < 0 ? errno : 0;
    child->heard += length > 0 ? (size_t)length : 0;
    return length > 0;
}

void child_signal(const child_process *child, int number) {
    kill(-child->pid, number);
    kill(child->pid, number);
}

void child_end(child_process *child, message *fate) {
    child_signal(child, SIGKILL);
    close(child->fd);
    close(child->outbox);
    *child->slot = 0;
    int status = 0;
    while (waitpid(child->pid, &status, 0) < 0 && errno == EINTR) {
    }
    if (child->error != 0) {
        message_set(fate, "could not be heard (%s)", strerror(child->error));
    } else if (!WIFSIGNALED(status)) {
        message_set(fate, "exited with status %d", WEXITSTATUS(status));
    } else if (WTERMSIG(status) == SIGKILL) {
        message_set(fate, "was killed");
    } else {
        message_set(fate, "crashed (%s)", strsignal(WTERMSIG(status)));
    }
}
