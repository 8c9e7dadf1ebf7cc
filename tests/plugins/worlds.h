/* Random atoms of a theory, with a meaning that owes nothing to lkpt's solvers.
 *
 * Each theory has a finite list of interpretations, its *worlds*, such that a consistent set of
 * literals over these atoms holds in at least one. A formula means the set of worlds where it
 * holds.
 */
#ifndef LKPT_TESTS_WORLDS_H
#define LKPT_TESTS_WORLDS_H

#include <lkpt/host.h>

typedef enum { PROPOSITIONS, REALS, INTEGERS, EQUALITY } theory;

/* One cmocka test for each theory, whose state points to that theory. */
#define IN_THEORY(test, t)                                                                         \
    {                                                                                              \
#test " " #t, test, NULL, NULL, &(theory) {                                                \
            t                                                                                      \
        }                                                                                          \
    }
#define IN_EACH_THEORY(test)                                                                       \
    IN_THEORY(test, PROPOSITIONS), IN_THEORY(test, REALS), IN_THEORY(test, INTEGERS),              \
        IN_THEORY(test, EQUALITY)

enum { ATOM_COUNT = 7, WORLD_WORDS = 49 };

typedef struct {
    uint64_t bits[WORLD_WORDS];
} worlds;

typedef struct {
    lkpt_formula formula;
    worlds holds;
} meaning;

typedef struct {
    uint64_t random;
    lkpt_host *host;
    lkpt_kernel *k;
    worlds all;
    meaning atoms[ATOM_COUNT]; /* all different */
} universe;

/* With a new host, which the caller frees. */
void universe_make(universe *u, theory t, uint64_t seed, lkpt_fragment fragment);
/* A random number less than the bound. */
size_t below(universe *u, size_t bound);

meaning negated(const universe *u, meaning a);
worlds both(worlds a, worlds b);
worlds either(worlds a, worlds b);
bool is_empty(worlds a);

#endif
