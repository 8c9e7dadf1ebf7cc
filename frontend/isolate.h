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

/* The same in parts, for a job that reports more than once. */
typedef struct isolation isolation;

/* NULL on failure, with the cause in run->why. */
isolation *isolation_start(lkpt_run *run, run_job *job, void *context);
/* Sends the bytes to the child's inbox, and replays up to its next report. */
bool isolation_follow(isolation *i, const char *bytes, size_t length);
void isolation_end(isolation *i);
/* In the child. The job's return makes a last report. */
void isolation_report(lkpt_run *run, bool done);

#endif
