/* The picture's own kernel, and copies in it of the run's terms.
 *
 * Drawing makes moves that the run never made. They go to this kernel, so they reach neither the
 * run's journal nor its fragment, and what they need outlives the run's `pop`s.
 */
#ifndef LKPT_LATEX_MIRROR_H
#define LKPT_LATEX_MIRROR_H

#include "latex/support.h"

#include <lkpt/host.h>

enum { MIRROR_TERM_LIMIT = 1000000 };

typedef struct {
    trouble *trouble;
    lkpt_host *host;
    lkpt_kernel *k;
    vector copies; /* by the index of a term of the run */
    vector nested; /* by the index of a connective of this kernel */
    size_t term_count;
} mirror;

/* Each constant from[i] becomes to[i]. */
typedef struct {
    const lkpt_term *from;
    const lkpt_term *to;
    size_t count;
} renaming;

bool mirror_init(mirror *m, trouble *t);
void mirror_free(mirror *m);

/* These return LKPT_NONE on trouble, and also for a term that is no longer in the run. */
lkpt_term mirror_copy(mirror *m, lkpt_kernel *run, lkpt_term original);
/* The copy of a function, whose parameters' sorts are read off arguments that are copies. */
lkpt_term mirror_function(mirror *m, lkpt_kernel *run, lkpt_term original, const lkpt_term *args,
                          size_t count);
/* As lkpt_make, lkpt_delay and lkpt_rename. Every connective must be made through these. */
lkpt_term mirror_make(mirror *m, lkpt_kind kind, const lkpt_term *args, size_t count);
lkpt_formula mirror_delay(mirror *m, lkpt_formula a);
lkpt_theorem mirror_rename(mirror *m, lkpt_theorem t, const renaming *by);

/* The formula with its connectives as their right-nested binary instances; any other term as it is.
 */
lkpt_term mirror_nested(const mirror *m, lkpt_term t);
/* A symbol's name in the run. */
const char *mirror_name(const mirror *m, lkpt_term symbol);

/* Visits t and the terms under it, arguments first, less functions and those that are `done`. Terms
 * come without their negation, and `visit` must make its term done. */
typedef struct {
    lkpt_kernel *k;
    const mirror *nesting; /* if not NULL, the walk follows mirror_nested */
    bool (*done)(void *context, lkpt_term t);
    bool (*visit)(void *context, lkpt_term t);
    void *context;
} term_walk;

bool walk_term(const term_walk *walk, lkpt_term t, trouble *failure);

static inline bool is_compound(lkpt_kernel *k, lkpt_formula a) {
    return lkpt_is_connective(lkpt_kind_of(k, a));
}

static inline bool is_positive_compound(lkpt_kernel *k, lkpt_formula a) {
    const lkpt_kind kind = lkpt_kind_of(k, a);
    return kind == LKPT_AND_POS || kind == LKPT_OR_POS;
}

/* Where the arguments of t start, past the function of an application. */
static inline size_t first_argument(lkpt_kernel *k, lkpt_term t) {
    return lkpt_kind_of(k, t) == LKPT_APPLY ? 1 : 0;
}

#endif
