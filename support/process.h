/* Child processes that do not outlive their parent. */
#ifndef LKPT_SUPPORT_PROCESS_H
#define LKPT_SUPPORT_PROCESS_H

#include <sys/types.h>

/* As fork, but the child has none of its parent's signal handlers, which would print its answers
 * and delete its files. On Linux it is killed when the calling thread ends, even by SIGKILL. */
pid_t process_fork(void);

#endif
