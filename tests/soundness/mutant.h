/* The switch that mutants.awk puts around each condition of its copy of the trusted code. */
#ifndef LKPT_TESTS_SOUNDNESS_MUTANT_H
#define LKPT_TESTS_SOUNDNESS_MUTANT_H

#pragma GCC visibility push(default)
extern int active_mutant;      /* 0 for none */
extern unsigned char *differs; /* by mutant: whether it would have changed its condition */
#pragma GCC visibility pop

static inline __attribute__((always_inline)) _Bool mutated(int mutant, _Bool original,
                                                           _Bool replacement) {
    differs[mutant] |= original != replacement;
    return mutant == active_mutant ? replacement : original;
}

#endif
