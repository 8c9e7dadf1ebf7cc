/* Seeded random numbers that are the same on every machine. */
#ifndef LKPT_THEORIES_RANDOM_H
#define LKPT_THEORIES_RANDOM_H

#include <stdint.h>

/* SplitMix64, of Steele, Lea and Flood. */
static inline uint64_t next_random(uint64_t *state) {
    uint64_t z = *state += 0x9E3779B97F4A7C15U;
    z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27U)) * 0x94D049BB133111EBU;
    return z ^ (z >> 31U);
}

#endif
