#include "latex/pdf.h"

#include "frontend/output_file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const char PACKAGES[] = "on Debian, install texlive-latex-base, texlive-latex-recommended "
                               "and texlive-science";
enum { NOT_STARTED = 127, CHUNK = 1 << 16 };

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

/* Returns its status as waitpid gives it, or -1. */
static int run_pdflatex(int folder) {
    const pid_t child = fork();
    if (child == 0) {
        char *const arguments[] = {"pdflatex",       "-no-shell-escape", "-interaction=batchmode",
                                   "-halt-on-error", "proof.tex",        NULL};
        const int nothing = open("/dev/null", O_RDWR);
        if (nothing >= 0 && dup2(nothing, STDIN_FILENO) >= 0 && dup2(nothing, STDOUT_FILENO) >= 0 &&
            dup2(nothing, STDERR_FILENO) >= 0 && fchdir(folder) == 0) {
            execvp(arguments[0], arguments);
        }
        _exit(NOT_STARTED);
    }
    int status = -1;
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    return status;
}

/* TeX's log starts the line of an error with "! ". */
static bool report_failure(int folder, trouble *failure) {
    vector log = VECTOR_OF(char, failure);
    const bool read = read_result(folder, "proof.log", &log) && vector_push(&log, "");
    const char *error = read ? strstr(log.items, "\n! ") : NULL;
    if (error == NULL) {
        trouble_report(failure, "pdflatex failed and did not say why; %s", PACKAGES);
    } else {
        error += strlen("\n! ");
        const int length = (int)strcspn(error, "\n");
        const bool lacks_file = strstr(error, "not found") != NULL;
        trouble_report(failure, "pdflatex failed: %.*s (%s)", length, error,
                       lacks_file ? PACKAGES : "--tex writes its input");
    }
    vector_free(&log);
    return false;
}

static bool typeset_in(int folder, const char *latex, size_t length, vector *pdf,
                       trouble *failure) {
    if (!write_source(folder, latex, length)) {
        return trouble_report(failure, "cannot write a temporary file: %s", strerror(errno));
    }
    const int status = run_pdflatex(folder);
    if (status == -1) {
        return trouble_report(failure, "cannot start pdflatex: %s", strerror(errno));
    }
    if (WIFSIGNALED(status)) {
        return trouble_report(failure, "pdflatex was stopped: %s", strsignal(WTERMSIG(status)));
    }
    if (WEXITSTATUS(status) == NOT_STARTED) {
        return trouble_report(
            failure, "a PDF needs pdflatex, which was not found; %s (--tex works without them)",
            PACKAGES);
    }
    return (status == 0 && read_result(folder, "proof.pdf", pdf)) ||
           report_failure(folder, failure);
}

bool pdf_typeset(const char *latex, size_t length, vector *pdf, trouble *failure) {
    const char *parent = getenv("TMPDIR");
    parent = parent == NULL || parent[0] == '\0' ? "/tmp" : parent;
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/lkpt-XXXXXX", parent);
    if (mkdtemp(path) == NULL) {
        return trouble_report(failure, "cannot make a temporary folder in %s: %s", parent,
                              strerror(errno));
    }
    DIR *folder = opendir(path);
    const bool ok = folder != NULL
                        ? typeset_in(dirfd(folder), latex, length, pdf, failure)
                        : trouble_report(failure, "cannot open %s: %s", path, strerror(errno));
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
