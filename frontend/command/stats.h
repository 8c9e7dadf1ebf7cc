/* --stats, and the measure of memory behind it and --memory. Nothing here allocates or uses a
 * stream, so that a signal handler can report on a run that it has to end. */
#ifndef LKPT_FRONTEND_COMMAND_STATS_H
#define LKPT_FRONTEND_COMMAND_STATS_H

#include "frontend/session_setup.h"

/* Prints `key: value` lines on standard error. */
void stats_print(const session *s, const session_config *config, double total_seconds);

/* The memory that a process holds now; 0 if that cannot be told. */
size_t resident_kilobytes(long pid);

/* As fprintf to standard error, for a short text. */
void print_directly(const char *format, ...) LKPT_PRINTF(1, 2);

#endif
