/* The kernel's own state, for tests of what no short run of public calls can reach. */
#ifndef LKPT_TESTS_KERNEL_INSIDES_H
#define LKPT_TESTS_KERNEL_INSIDES_H

#include "tests/kernel/fixture.h"

#define hypothesis kernel_hypothesis /* the fixture has a function of that name */
#include "kernel/tree.h"
#undef hypothesis

static inline node *node_at(lkpt_term t) {
    return &k->nodes.items[lkpt_index(t)];
}

/* Makes each table that grows on demand seem to have room for at most `spare` more items. */
void leave_room(size_t spare);
/* Makes an open leaf seem never to have had a rule. */
void leave_no_room_in(lkpt_goal leaf);

#endif
