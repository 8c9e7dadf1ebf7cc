#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for O_TMPFILE */
#include "support/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NAMES_TO_TRY = 100, SUFFIX_SIZE = 48 };

bool write_fully(int fd, const char *bytes, size_t length) {
    while (length > 0) {
        const ssize_t written = write(fd, bytes, length);
        if (written >= 0) {
            bytes += written;
            length -= (size_t)written;
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

static void forget_names(output_file *file) {
    free(file->target);
    free(file->temporary);
    file->target = file->temporary = NULL;
}

typedef struct {
    char text[sizeof "/proc/self/fd/" + 16];
} descriptor_path;

static descriptor_path path_of(int fd) {
    descriptor_path path;
    snprintf(path.text, sizeof path.text, "/proc/self/fd/%d", fd);
    return path;
}

/* A file with no name in the target's folder, or -1 if the system could not name one later. */
static int open_nameless(const output_file *file, mode_t mode) {
    int fd = -1;
#ifdef O_TMPFILE
    const char *slash = strrchr(file->target, '/');
    const char *name = slash != NULL ? slash + 1 : file->target;
    char folder[PATH_MAX];
    /* A name that will not do is left to the other way, which finds that out at once. */
    if (name[0] != '\0' && strlen(name) + SUFFIX_SIZE <= NAME_MAX &&
        snprintf(folder, sizeof folder, "%.*s.", (int)(name - file->target), file->target) <
            PATH_MAX) {
        fd = open(folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, mode);
    }
#endif
    if (fd >= 0 && access(path_of(fd).text, F_OK) != 0) {
        close(fd);
        return -1;
    }
    return fd;
}

/* Gives the open file its temporary name, or makes a file under it if none is open. Not mkstemp,
 * whose file would not get the permissions that the umask calls for. */
static bool take_temporary_name(output_file *file, mode_t mode) {
    const size_t size = strlen(file->target) + SUFFIX_SIZE;
    char *name = malloc(size);
    for (int attempt = 0; name != NULL && attempt < NAMES_TO_TRY; attempt++) {
        snprintf(name, size, "%s.%ld-%d.tmp", file->target, (long)getpid(), attempt);
        const int result =
            file->fd >= 0
                ? linkat(AT_FDCWD, path_of(file->fd).text, AT_FDCWD, name, AT_SYMLINK_FOLLOW)
                : (file->fd = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode));
        if (result >= 0) {
            file->temporary = name;
            return true;
        }
        if (errno != EEXIST) {
            break;
        }
    }
    free(name);
    return false;
}

/* /dev/stdout may lead to a regular file, which the answers share and which must stay. */
static int standard_stream_of(const struct stat *target) {
    for (int fd = STDOUT_FILENO; fd <= STDERR_FILENO; fd++) {
        struct stat stream;
        if (fstat(fd, &stream) == 0 && stream.st_dev == target->st_dev &&
            stream.st_ino == target->st_ino) {
            return fd;
        }
    }
    return -1;
}

bool output_file_open(output_file *file, const char *path) {
    *file = (output_file){.fd = -1};
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    const int stream = exists ? standard_stream_of(&old) : -1;
    if (stream >= 0) {
        file->fd = fcntl(stream, F_DUPFD_CLOEXEC, 0);
    } else if (exists && !S_ISREG(old.st_mode)) {
        file->fd = open(path, O_WRONLY | O_CLOEXEC);
    } else {
        file->target = exists ? realpath(path, NULL) : strdup(path);
        const mode_t mode = exists ? old.st_mode & 0777U : 0666U;
        if (file->target != NULL && (file->fd = open_nameless(file, mode)) < 0) {
            take_temporary_name(file, mode);
        }
    }
    if (file->fd < 0) {
        file->error = errno;
        forget_names(file);
    }
    return file->fd >= 0;
}

bool output_file_write(output_file *file, const char *bytes, size_t length) {
    if (file->error == 0 && !write_fully(file->fd, bytes, length)) {
        file->error = errno;
    }
    return file->error == 0;
}

static void put_in_place(output_file *file) {
    const bool is_nameless = file->target != NULL && file->temporary == NULL;
    if (file->error == 0 && is_nameless && !take_temporary_name(file, 0)) {
        file->error = errno;
    }
    if (close(file->fd) != 0 && file->error == 0) {
        file->error = errno;
    }
    file->fd = -1;
    if (file->error == 0 && file->temporary != NULL) {
        if (rename(file->temporary, file->target) == 0) {
            forget_names(file);
        } else {
            file->error = errno;
        }
    }
}

/* Signals wait, so that none ends the process while the file has its temporary name. */
bool output_file_commit(output_file *file) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    put_in_place(file);
    output_file_abandon(file);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return file->error == 0;
}

void output_file_abandon(output_file *file) {
    if (file->fd >= 0) {
        close(file->fd);
        file->fd = -1;
    }
    if (file->temporary != NULL) {
        unlink(file->temporary);
    }
    forget_names(file);
}

bool is_same_file(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    if (a == NULL || b == NULL) {
        return false;
    }
    if (stat(a, &first) != 0 || stat(b, &second) != 0) {
        return strcmp(a, b) == 0;
    }
    return S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}
