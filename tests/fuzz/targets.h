/* The targets of fuzzing, for libFuzzer and for the seeded driver alike.
 *
 * A target takes any bytes, and aborts if lkpt misbehaves on them. It works in the current folder,
 * which tests/fuzz/seeds has filled.
 */
#ifndef LKPT_TESTS_FUZZ_TARGETS_H
#define LKPT_TESTS_FUZZ_TARGETS_H

#include "frontend/readers/readers.h"

/* `plugins` is the folder of cdcl and mcsat. */
void target_choose(const char *name, const char *plugins);
void target_run(const char *data, size_t size);

void fuzz_reader(reader_format format, const char *data, size_t size);
/* The first byte picks a pair of twins, `A` for the first. The proof starts at the third. */
void fuzz_proof(const char *data, size_t size);

/* Changes a few words, numbers, operators or lines, and returns the new size. */
size_t mutate(char *data, size_t size, size_t most, uint32_t seed);

#endif
