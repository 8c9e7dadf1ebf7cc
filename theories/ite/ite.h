/* The solver for an ite of numbers. It only states lemmas. */
#ifndef LKPT_THEORIES_ITE_ITE_H
#define LKPT_THEORIES_ITE_ITE_H

#include "theory.h"

typedef struct {
    bool flatten; /* an ite that nothing else shares into the one that it is a branch of */
    bool factor;  /* state what holds in all cases */
    bool lift;    /* settle a comparison on which all leaves agree */
} ite_settings;

/* It needs the full fragment. */
theory *ite_new(port *p, ite_settings settings);

#endif
