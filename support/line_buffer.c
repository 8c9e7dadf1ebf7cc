#include "support/line_buffer.h"

#include "support/table.h"

#include <errno.h>
#include <unistd.h>

enum { LEAST_READ = 1 << 15, LONGEST_LINE = 1 << 30 };

ssize_t line_buffer_fill(line_buffer *b, int fd) {
    if (b->start > 0) {
        memmove(b->bytes, b->bytes + b->start, b->end - b->start);
        b->scanned -= b->start;
        b->end -= b->start;
        b->start = 0;
    }
    if (b->end > LONGEST_LINE) {
        errno = EMSGSIZE;
        return -1;
    }
    char *bytes = table_reserve(b->bytes, &b->capacity, b->end + LEAST_READ, 1);
    if (bytes == NULL) {
        errno = ENOMEM;
        return -1;
    }
    b->bytes = bytes;
    ssize_t got = 0;
    do {
        got = read(fd, bytes + b->end, b->capacity - b->end);
    } while (got < 0 && errno == EINTR);
    b->end += got > 0 ? (size_t)got : 0;
    return got;
}

char *line_buffer_take(line_buffer *b) {
    char *end =
        b->scanned == b->end ? NULL : memchr(b->bytes + b->scanned, '\n', b->end - b->scanned);
    if (end == NULL) {
        b->scanned = b->end;
        return NULL;
    }
    char *line = b->bytes + b->start;
    b->start = b->scanned = (size_t)(end + 1 - b->bytes);
    b->number++;
    if (end > line && end[-1] == '\r') {
        end--;
    }
    *end = '\0';
    return line;
}

void line_buffer_free(line_buffer *b) {
    free(b->bytes);
    *b = (line_buffer){0};
}
