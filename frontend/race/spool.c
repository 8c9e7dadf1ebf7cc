#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for memrchr and mkostemp */
#include "frontend/race/spool.h"

#include "support/table.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

enum { BLOCK_BYTES = 1 << 17, LONGEST_LINE = 1 << 30 };

static int open_and_unlink(const char *folder) {
    char path[PATH_MAX];
    if ((size_t)snprintf(path, sizeof path, "%s/lkpt-XXXXXX", folder) >= sizeof path) {
        errno = ENAMETOOLONG;
        return -1;
    }
    const int fd = mkostemp(path, O_CLOEXEC);
    if (fd >= 0) {
        unlink(path);
    }
    return fd;
}

int spool_open(message *error) {
    const char *folder = getenv("TMPDIR");
    folder = folder != NULL && folder[0] != '\0' ? folder : "/tmp";
    const int fd = open_and_unlink(folder);
    if (fd < 0) {
        message_set(error, "cannot make a file for its journal in %s: %s; set TMPDIR", folder,
                    strerror(errno));
    }
    return fd;
}

bool spool_write(int fd, size_t offset, const char *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        const ssize_t written = pwrite(fd, bytes + done, length - done, (off_t)(offset + done));
        if (written < 0 && errno != EINTR) {
            return false;
        }
        done += written > 0 ? (size_t)written : 0;
    }
    return true;
}

/* Puts a block before what is left. The block grows with a long line, to keep the time linear. */
static int read_block(backward_lines *b) {
    if (b->end > LONGEST_LINE) {
        return EMSGSIZE;
    }
    const size_t wanted = b->end > BLOCK_BYTES ? b->end : BLOCK_BYTES;
    const size_t length = wanted < b->unread ? wanted : b->unread;
    char *bytes = table_reserve(b->bytes, &b->capacity, length + b->end, 1);
    if (bytes == NULL) {
        return ENOMEM;
    }
    b->bytes = bytes;
    memmove(bytes + length, bytes, b->end);
    b->unread -= length;
    b->end += length;
    const ssize_t got = pread(b->fd, bytes, length, (off_t)b->unread);
    if (got < 0) {
        return errno;
    }
    return (size_t)got == length ? 0 : ENODATA;
}

char *spool_line_before(backward_lines *b) {
    while (b->error == 0 && b->end + b->unread > 0) {
        char *before = b->end > 0 ? memrchr(b->bytes, '\n', b->end - 1) : NULL;
        if (before != NULL || b->unread == 0) {
            char *line = before != NULL ? before + 1 : b->bytes;
            b->bytes[b->end - 1] = '\0';
            b->end = (size_t)(line - b->bytes);
            return line;
        }
        b->error = read_block(b);
    }
    return NULL;
}
