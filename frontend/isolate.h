/* Running a plugin in a child process.
 *
 * The child works on its copy of the kernel and sends the journal of that work. The parent makes
 * the same calls on its own kernel, as they come, and believes nothing else. Whatever the child
 * does to its memory, the parent's kernel has only seen calls that it checked.
 */
#ifndef LKPT_FRONTEND_ISOLATE_H
#define LKPT_FRONTEND_ISOLATE_H

#include "frontend/run.h"

/* As run_here, and also false if the child breaks down or sends a step that is refused. The steps
 * before that stand. The child's figures are added to the run's. */
bool run_isolated(lkpt_run *run, run_job *job, void *context);

#endif
