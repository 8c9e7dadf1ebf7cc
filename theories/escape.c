#include "escape.h"

#include <stddef.h>

static _Thread_local escape *innermost;

void escape_open(escape *e) {
    e->cause = NULL;
    e->outer = innermost;
    innermost = e;
}

void escape_close(escape *e) {
    innermost = e->outer;
}

void escape_with(const char *cause) {
    innermost->cause = cause;
    longjmp(innermost->target, 1);
}
