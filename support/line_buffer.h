/* Lines read from a descriptor without copying them. Memory follows the longest line, or what the
 * caller has left untaken. */
#ifndef LKPT_SUPPORT_LINE_BUFFER_H
#define LKPT_SUPPORT_LINE_BUFFER_H

#include <stdbool.h>
#include <sys/types.h>

/* Zero it before the first use. */
typedef struct {
    char *bytes;
    size_t capacity;
    size_t start;   /* of the first line not yet taken */
    size_t scanned; /* no line ends between `start` and here */
    size_t end;
    size_t number; /* of the latest line taken, from 1 */
} line_buffer;

/* Reads once. Returns how many bytes came, 0 at the end, or -1 with errno set. The lines taken
 * before are no longer valid. */
ssize_t line_buffer_fill(line_buffer *b, int fd);
/* The next whole line without its line end, or NULL if none has come yet. */
char *line_buffer_take(line_buffer *b);
void line_buffer_free(line_buffer *b);

#endif
