/* Random actions on the fixture's kernel. An action is a few calls, most of them wrong, and a seed
 * decides which. Whatever the kernel accepts is judged at once, and a false result fails the test.
 */
#ifndef LKPT_TESTS_KERNEL_RANDOM_CALLS_H
#define LKPT_TESTS_KERNEL_RANDOM_CALLS_H

#include "tests/kernel/fixture.h"

/* Starts with a new kernel. Its journal goes to the sink, with notes of what the host does. */
void start_round(uint64_t round, lkpt_sink *sink);
void act(uint64_t seed);
/* Fails unless the kernel has accepted each kind of action that often. */
void assert_each_action_accepted(size_t times);

#endif
