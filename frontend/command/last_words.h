/* How any command ends when it cannot go on: at a signal, at a closed pipe, and when GMP or FLINT,
 * which have no way to report it, run out of memory. It says why, and never aborts.
 *
 * A command that can do better, as by answering unknown, sets its own handlers afterwards.
 */
#ifndef LKPT_FRONTEND_COMMAND_LAST_WORDS_H
#define LKPT_FRONTEND_COMMAND_LAST_WORDS_H

void last_words_prepare(void);

/* What this process, but no child of it, does when such a library runs out of memory. It must not
 * return. NULL for the plain error. */
void last_words_on_no_memory(void (*end)(void));

/* For a handler of SIGINT or SIGTERM: says so, and has the process die of it. */
void last_words_interrupted(int number);

#endif
