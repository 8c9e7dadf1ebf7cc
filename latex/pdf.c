#include "latex/pdf.h"

#include "support/clock.h"
#include "support/output_file.h"
#include "support/process.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static const char PACKAGES[] = "on Debian, install texlive-latex-base, texlive-latex-recommended "
                               "and texlive-science";
enum { NOT_STARTED = 127, CHUNK = 1 << 16, PAUSE_MS = 10 };
static const int STOP_SIGNALS[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
enum { STOP_SIGNAL_COUNT = sizeof STOP_SIGNALS / sizeof *STOP_SIGNALS };

static bool write_source(int folder, const char *latex, size_t length) {
    const int fd = openat(folder, "proof.tex", O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
    if (fd < 0) {
        return false;
    }
    const bool written = write_fully(fd, latex, length);
    return close(fd) == 0 && written;
}

/* Appends a file of the folder to `bytes`. */
static bool read_result(int folder, const char *name, vector *bytes) {
    const int fd = openat(folder, name, O_RDONLY | O_CLOEXEC);
    ssize_t got = fd < 0 ? -1 : 1;
    while (got > 0) {
        const size_t had = bytes->count;
        got = vector_at(bytes, had + CHUNK) == NULL ? -1
                                                    : read(fd, (char *)bytes->items + had, CHUNK);
        bytes->count = had + (got > 0 ? (size_t)got : 0);
    }
    if (fd >= 0) {
        close(fd);
    }
    return got == 0;
}

/* The signals that are held back while the folder exists, and the mask from before. */
typedef struct {
    sigset_t held, before;
} signal_hold;

static void hold_signals(signal_hold *hold) {
    sigemptyset(&hold->held);
    sigprocmask(SIG_BLOCK, NULL, &hold->before);
    for (size_t i = 0; i < STOP_SIGNAL_COUNT; i++) {
        struct sigaction action;
        if (sigaction(STOP_SIGNALS[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN &&
            sigismember(&hold->before, STOP_SIGNALS[i]) == 0) {
            sigaddset(&hold->held, STOP_SIGNALS[i]);
        }
    }
    sigprocmask(SIG_BLOCK, &hold->held, NULL);
}

static bool is_interrupted(const signal_hold *hold) {
    sigset_t pending;
    sigpending(&pending);
    for (size_t i = 0; i < STOP_SIGNAL_COUNT; i++) {
        if (sigismember(&hold->held, STOP_SIGNALS[i]) == 1 &&
            sigismember(&pending, STOP_SIGNALS[i]) == 1) {
            return true;
        }
    }
    return false;
}

/* The limit on processor time holds even if lkpt is suspended and cannot stop TeX. */
static _Noreturn void become_pdflatex(const pdf_job *job, int folder, const signal_hold *hold) {
    char *const arguments[] = {"pdflatex",       "-no-shell-escape", "-interaction=batchmode",
                               "-halt-on-error", "proof.tex",        NULL};
    sigprocmask(SIG_SETMASK, &hold->before, NULL);
    if (job->seconds > 0) {
        const rlim_t seconds = (rlim_t)job->seconds + 2;
        setrlimit(RLIMIT_CPU, &(struct rlimit){seconds, seconds});
    }
    const int nothing = open("/dev/null", O_RDWR);
    if (nothing >= 0 && dup2(nothing, STDIN_FILENO) >= 0 && dup2(nothing, STDOUT_FILENO) >= 0 &&
        dup2(nothing, STDERR_FILENO) >= 0 && fchdir(folder) == 0) {
        execvp(arguments[0], arguments);
    }
    _exit(NOT_STARTED);
}

/* Sets *status as waitpid does, unless there is trouble. */
static bool run_pdflatex(pdf_job *job, int folder, const signal_hold *hold, int *status) {
    const double start = clock_seconds();
    const pid_t child = process_fork();
    if (child == 0) {
        become_pdflatex(job, folder, hold);
    }
    pid_t ended = child < 0 ? -1 : 0;
    while (ended == 0 && !in_trouble(job->trouble)) {
        poll(NULL, 0, PAUSE_MS);
        ended = waitpid(child, status, WNOHANG);
        if (is_interrupted(hold)) {
            trouble_report(job->trouble, "pdflatex was interrupted");
        } else if (ended == 0 && job->seconds > 0 && clock_seconds() - start > job->seconds) {
            trouble_report(job->trouble,
                           "pdflatex was stopped after %g s; ask for less detail, or for the LaTeX",
                           job->seconds);
        }
    }
    if (ended == 0) {
        kill(child, SIGKILL);
        while (waitpid(child, status, 0) < 0 && errno == EINTR) {
        }
    } else if (ended < 0) {
        trouble_report(job->trouble, "cannot run pdflatex: %s", strerror(errno));
    }
    return !in_trouble(job->trouble);
}

/* TeX's log starts the line of an error with "! ". */
static bool report_failure(pdf_job *job, int folder) {
    vector log = VECTOR_OF(char, job->trouble);
    const bool read = read_result(folder, "proof.log", &log) && vector_push(&log, "");
    const char *error = read ? strstr(log.items, "\n! ") : NULL;
    job->lacks_tex = error == NULL || strstr(error, "not found") != NULL;
    if (error == NULL) {
        trouble_report(job->trouble, "pdflatex failed and did not say why; %s", PACKAGES);
    } else {
        error += strlen("\n! ");
        trouble_report(job->trouble, "pdflatex failed: %.*s (%s)", (int)strcspn(error, "\n"), error,
                       job->lacks_tex ? PACKAGES : "--tex writes its input");
    }
    vector_free(&log);
    return false;
}

static bool typeset_in(pdf_job *job, int folder, const signal_hold *hold) {
    if (!write_source(folder, job->latex, job->length)) {
        return trouble_report(job->trouble, "cannot write a temporary file: %s", strerror(errno));
    }
    int status = 0;
    if (!run_pdflatex(job, folder, hold, &status)) {
        return false;
    }
    if (WIFSIGNALED(status)) {
        return trouble_report(job->trouble, "pdflatex was stopped: %s",
                              strsignal(WTERMSIG(status)));
    }
    if (WEXITSTATUS(status) == NOT_STARTED) {
        job->lacks_tex = true;
        return trouble_report(job->trouble, "a PDF needs pdflatex, which was not found; %s",
                              PACKAGES);
    }
    return (status == 0 && read_result(folder, "proof.pdf", &job->pdf)) ||
           report_failure(job, folder);
}

static bool typeset_in_new_folder(pdf_job *job, const signal_hold *hold) {
    const char *parent = getenv("TMPDIR");
    parent = parent == NULL || parent[0] == '\0' ? "/tmp" : parent;
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/lkpt-XXXXXX", parent);
    if (mkdtemp(path) == NULL) {
        return trouble_report(job->trouble, "cannot make a temporary folder in %s: %s", parent,
                              strerror(errno));
    }
    DIR *folder = opendir(path);
    const bool ok = folder != NULL
                        ? typeset_in(job, dirfd(folder), hold)
                        : trouble_report(job->trouble, "cannot open %s: %s", path, strerror(errno));
    if (folder != NULL) {
        rewinddir(folder);
        for (const struct dirent *file = readdir(folder); file != NULL; file = readdir(folder)) {
            unlinkat(dirfd(folder), file->d_name, 0);
        }
        closedir(folder);
    }
    rmdir(path);
    return ok;
}

bool pdf_typeset(pdf_job *job) {
    job->pdf = VECTOR_OF(char, job->trouble);
    signal_hold hold;
    hold_signals(&hold);
    const bool ok = typeset_in_new_folder(job, &hold);
    sigprocmask(SIG_SETMASK, &hold.before, NULL);
    return ok;
}
