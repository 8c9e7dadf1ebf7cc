/* The other half of the table: unprovable sequents, each remembered as its model.
 *
 * A model refutes every sequent that its own contains, and often more. So the lookup is to offer it
 * to the kernel, which evaluates the new question in it. The most recently useful comes first.
 */
#ifndef LKPT_MEMO_MODELS_H
#define LKPT_MEMO_MODELS_H

#include "common/leaves.h"

enum { MODELS_KEPT = 8 };

/* The value is kept as a number, since the term for it could die in a pop that the point survives.
 * A formula's is 0 or 1. */
typedef struct {
    lkpt_term term;
    lkpt_rational value;
} model_point;

typedef VEC(model_point) model;

/* Zero it before use. */
typedef struct {
    model models[MODELS_KEPT];
    size_t count;
    VEC(lkpt_assignment) offered; /* scratch */
} model_table;

/* Keeps the model that the oracle has just given. */
void models_remember(model_table *table, lkpt_kernel *k, oracle *o);
/* Whether the kernel accepts one of the models for its present question. */
bool models_recall(model_table *table, lkpt_kernel *k);
void models_free(model_table *table);

#endif
