/* What `sweep` shares with the preloaded `famine`, through the file that FAMINE_PLAN names. All
 * processes of a run count on it together. */
#ifndef LKPT_TESTS_FAULTS_FAMINE_H
#define LKPT_TESTS_FAULTS_FAMINE_H

#include <stdatomic.h>

#define FAMINE_PLAN "LKPT_TEST_FAMINE"

enum { FAMINE_MOST_CALLERS = 1 << 20 };

typedef struct {
    atomic_long count; /* of allocations so far */
    long first;        /* those from `first` to `last` fail, counted from 1 */
    long last;
    const void *callers[FAMINE_MOST_CALLERS]; /* of each allocation, if `first` is 0 */
} famine_plan;

#endif
