/* The transition system of Figure 2 and the correspondence of Definition 13, written from the paper
 * alone. It shares no code with the strategies, and decides the theory by enumerating worlds.
 *
 * A literal is 2i for atom i and 2i + 1 for its negation. A set of literals is a bit mask.
 */
#ifndef LKPT_TESTS_FIGURE2_H
#define LKPT_TESTS_FIGURE2_H

#include "tests/plugins/worlds.h"

enum { LITERAL_COUNT = 2 * ATOM_COUNT, MOST_CLAUSES = 24, MOST_TRANSITIONS = 128 };

typedef uint32_t literal_set;

typedef struct {
    universe u;
    meaning literals[LITERAL_COUNT];
    literal_set clauses[MOST_CLAUSES];
    size_t clause_count;
    literal_set lit; /* lit(φ) */
    size_t size;     /* ♯(φ) */
} clause_set;

typedef struct {
    size_t length;
    unsigned delta[ATOM_COUNT];
    bool unsat;
    bool decision[ATOM_COUNT];
} dpll_state;

typedef struct {
    const char *rule;
    dpll_state to;
} dpll_transition;

/* Makes a random φ, and asserts the formulas that represent it, in order. */
void clause_set_make(clause_set *phi, theory t, uint64_t seed);

/* Lists every transition from the state, and returns how many there are. */
size_t transitions_from(const clause_set *phi, const dpll_state *s, dpll_transition *out);
bool same_state(const dpll_state *a, const dpll_state *b);
/* Whether the tree of the question in force corresponds to the state. */
bool corresponds(const clause_set *phi, const dpll_state *s);

/* The literals in one place of a goal's sequent, where there must be nothing else. */
literal_set literals_at(const clause_set *phi, lkpt_goal g, lkpt_place place);
/* Lists the open leaves at or above g, from left to right, and returns how many there are. */
size_t open_leaves(lkpt_kernel *k, lkpt_goal g, lkpt_goal *out);
/* The number of nodes at or above g, with an n-ary rule as its binary instances. */
size_t tree_size(lkpt_kernel *k, lkpt_goal g);

#endif
