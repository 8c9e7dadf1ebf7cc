/* The entry points for libFuzzer. LKPT_FUZZ_TARGET names the target, and LKPT_FUZZ_SECONDS limits
 * the processor time, where libFuzzer's own limit is on the clock. */
#include "frontend/session_setup.h"
#include "tests/fuzz/targets.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/times.h>
#include <unistd.h>

/* NOLINTNEXTLINE(bugprone-reserved-identifier): LeakSanitizer's */
void __lsan_do_leak_check(void);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most);

enum { CLOCK_EVERY = 64 };

static double seconds;

static double seconds_used(void) {
    struct tms used;
    times(&used);
    return (double)(used.tms_utime + used.tms_stime + used.tms_cutime + used.tms_cstime) /
           (double)sysconf(_SC_CLK_TCK);
}

LKPT_API int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc;
    (void)argv;
    const char *name = getenv("LKPT_FUZZ_TARGET");
    const char *limit = getenv("LKPT_FUZZ_SECONDS");
    seconds = limit != NULL ? strtod(limit, NULL) : 0;
    target_choose(name != NULL ? name : "", library_folder());
    return 0;
}

LKPT_API int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    target_run((const char *)data, size);
    return 0;
}

LKPT_API size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed) {
    if (seconds > 0 && seed % CLOCK_EVERY == 0 && seconds_used() >= seconds) {
        /* At this signal libFuzzer prints its figures and leaves, without a look for leaks. */
        __lsan_do_leak_check();
        raise(SIGUSR1);
    }
    return seed % 2 && size > 0 ? mutate((char *)data, size, most, seed)
                                : LLVMFuzzerMutate(data, size, most);
}
