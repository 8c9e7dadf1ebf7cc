/* For the programs that are built against an installed lkpt, and so without cmocka. */
#ifndef LKPT_TESTS_FRONTEND_PROGRAMS_EXPECT_H
#define LKPT_TESTS_FRONTEND_PROGRAMS_EXPECT_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static inline void expect_at(bool holds, const char *file, int line, const char *condition) {
    if (!holds) {
        fprintf(stderr, "%s:%d: expected %s\n", file, line, condition);
        abort();
    }
}

#define EXPECT(condition) expect_at(condition, __FILE__, __LINE__, #condition)

#endif
