/* A file that is written whole or not at all: beside its target, which it then replaces. Where the
 * file system allows, it has no name until then, so that even SIGKILL leaves nothing behind.
 *
 * A symbolic link is followed, and what cannot be replaced (a pipe, a device) is written in place.
 */
#ifndef LKPT_SUPPORT_OUTPUT_FILE_H
#define LKPT_SUPPORT_OUTPUT_FILE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    int fd;
    int error;       /* the errno of the first failure, or 0 */
    char *target;    /* NULL when writing in place */
    char *temporary; /* likewise, and while the file has no name */
} output_file;

/* Each returns false on failure, with the cause in `error`. An open file is ended by
 * output_file_commit, whether that succeeds or not, or by output_file_abandon. */
bool output_file_open(output_file *file, const char *path);
bool output_file_write(output_file *file, const char *bytes, size_t length);
bool output_file_commit(output_file *file);
void output_file_abandon(output_file *file);

/* Whether writing to one path would replace what the other names. Either may be NULL. */
bool is_same_file(const char *a, const char *b);

/* Writes every byte to a descriptor, or returns false with errno set. Safe in a signal handler. */
bool write_fully(int fd, const char *bytes, size_t length);

#endif
