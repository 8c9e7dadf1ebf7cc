/* A spool: the nameless temporary file in which a racer's journal waits until it is needed, so
 * that a long search costs no memory and a lost one costs no replay. */
#ifndef LKPT_FRONTEND_RACE_SPOOL_H
#define LKPT_FRONTEND_RACE_SPOOL_H

#include "support/message.h"

/* A descriptor of a new one in TMPDIR, or -1. It is gone once every process has closed it. */
int spool_open(message *error);
/* Leaves the file's offset alone, which belongs to its reader. False with errno set. */
bool spool_write(int fd, size_t offset, const char *bytes, size_t length);

/* Reads lines from the last to the first. Set `fd` and `unread`, and zero the rest. */
typedef struct {
    int fd;
    size_t unread; /* the bytes before those in the buffer */
    char *bytes;   /* for the caller to free */
    size_t capacity;
    size_t end; /* of the lines not yet taken */
    int error;  /* an errno */
} backward_lines;

/* The line before, without its line end; it lasts until the next call. NULL once there is none, or
 * after an error. */
char *spool_line_before(backward_lines *b);

#endif
