#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for fopencookie */
#include "support/memory_stream.h"

#include "support/table.h"

#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char **text;
    size_t *length;
    size_t capacity;
    bool lost;
} memory_stream;

static ssize_t append(void *cookie, const char *bytes, size_t count) {
    memory_stream *m = cookie;
    char *text = m->lost ? NULL : table_reserve(*m->text, &m->capacity, *m->length + count + 1, 1);
    if (text == NULL) {
        m->lost = true;
        errno = ENOMEM;
        return 0;
    }
    memcpy(text + *m->length, bytes, count);
    *m->length += count;
    text[*m->length] = '\0';
    *m->text = text;
    return (ssize_t)count;
}

static int start_again(void *cookie, off64_t *offset, int whence) {
    memory_stream *m = cookie;
    if (*offset != 0 || whence != SEEK_SET) {
        errno = EINVAL;
        return -1;
    }
    m->lost = false;
    *m->length = 0;
    return 0;
}

static int finish(void *cookie) {
    const bool lost = ((memory_stream *)cookie)->lost;
    free(cookie);
    return lost ? EOF : 0;
}

FILE *memory_stream_open(char **text, size_t *length) {
    const cookie_io_functions_t functions = {.write = append, .seek = start_again, .close = finish};
    memory_stream *m = malloc(sizeof *m);
    *text = calloc(1, 1);
    *length = 0;
    FILE *stream = m != NULL && *text != NULL ? fopencookie(m, "w", functions) : NULL;
    if (stream == NULL) {
        free(m);
        free(*text);
        *text = NULL;
        return NULL;
    }
    *m = (memory_stream){text, length, 1, false};
    return stream;
}
