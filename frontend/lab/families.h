/* The families of problems that `lkpt gen` writes and `lkpt compare` measures.
 *
 * A family, a size, the options and the seed fix every byte of a problem, on every machine and in
 * every release. Each problem is a set of clauses, as the proof systems of the papers want it.
 */
#ifndef LKPT_FRONTEND_LAB_FAMILIES_H
#define LKPT_FRONTEND_LAB_FAMILIES_H

#include "support/message.h"

#include <stdio.h>

typedef struct family family;

/* One member of a family. A field that the family has no option for is not read. */
typedef struct {
    const family *family;
    uint32_t n;
    uint64_t seed;
    uint32_t width;       /* of a random clause */
    double ratio;         /* of random clauses to variables; 0 for the threshold */
    uint32_t degree;      /* of Tseitin's graph */
    const char *polarity; /* of the Fibonacci atoms, or NULL */
} specimen;

struct family {
    const char *name;
    const char *extension;
    const char *summary;
    const char *options; /* their keys, each between spaces */
    uint32_t least;      /* the range of n */
    uint32_t most;
    bool (*write)(const specimen *s, FILE *out); /* false if memory runs out */
};

/* Ended by a NULL name. */
extern const family FAMILIES[];

/* Each returns false with the cause. The first sets all but n and the seed to their defaults. */
bool specimen_choose_family(specimen *s, const char *name, message *cause);
bool specimen_set_option(specimen *s, const char *assignment, message *cause);
bool specimen_set_size(specimen *s, uint64_t n, message *cause);

#endif
