#include "tests/fuzz/targets.h"

#include "tests/fuzz/trial.h"

#include <string.h>

/* READER_DETECT for a proof. Its format is told by its content, so those three targets differ only
 * in their seeds and their words. */
static reader_format format;

void target_choose(const char *name, const char *plugins) {
    if (!reader_format_named(name, &format) && strcmp(name, "lkp") != 0 &&
        strcmp(name, "lrat") != 0 && strcmp(name, "res") != 0) {
        fault("there is no target \"%s\"", name);
    }
    trial_use_plugins(plugins);
}

void target_run(const char *data, size_t size) {
    if (format != READER_DETECT) {
        fuzz_reader(format, data, size);
    } else {
        fuzz_proof(data, size);
    }
}
