/* The way out of the solvers and the search when memory or the kernel fails.
 *
 * Hot code does not test each allocation. A failure jumps to the innermost `escape` instead, which
 * lies in the same plugin. So all memory must hang from a structure that can be freed at any
 * moment.
 */
#ifndef LKPT_THEORIES_ESCAPE_H
#define LKPT_THEORIES_ESCAPE_H

#include <setjmp.h>

typedef struct escape {
    jmp_buf target;
    const char *volatile cause;
    struct escape *outer;
} escape;

/* Use: escape_open(&e); if (setjmp(e.target) == 0) { … } escape_close(&e); then see e.cause. */
void escape_open(escape *e);
void escape_close(escape *e);
_Noreturn void escape_with(const char *cause);

#endif
