/* For LD_PRELOAD: makes allocations fail, also those of GMP, FLINT, the loader and glibc itself. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for RTLD_NEXT */
#include "tests/faults/famine.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <fts.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#define EXPORTED __attribute__((visibility("default")))

/* NOLINTBEGIN(bugprone-reserved-identifier): glibc's own allocator */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *memory, size_t size);
void *__libc_memalign(size_t alignment, size_t size);
/* NOLINTEND(bugprone-reserved-identifier) */

static famine_plan *plan;

/* Other programs that the run starts, such as TeX, are spared. */
__attribute__((constructor)) static void start(void) {
    const char *path = getenv(FAMINE_PLAN);
    const int fd = path != NULL ? open(path, O_RDWR) : -1;
    void *shared = mmap(NULL, sizeof *plan, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
    if (shared == MAP_FAILED) {
        abort();
    }
    close(fd);
    unsetenv("LD_PRELOAD");
    plan = shared;
}

static bool fails(const void *caller) {
    if (plan == NULL) {
        return false;
    }
    const long number = ++plan->count;
    if (plan->first == 0 && number < FAMINE_MOST_CALLERS) {
        plan->callers[number] = caller;
    }
    const bool due = plan->first <= number && number <= plan->last;
    errno = due ? ENOMEM : errno;
    return due;
}

EXPORTED void *malloc(size_t size) {
    return fails(__builtin_return_address(0)) ? NULL : __libc_malloc(size);
}

EXPORTED void *calloc(size_t count, size_t size) {
    return fails(__builtin_return_address(0)) ? NULL : __libc_calloc(count, size);
}

EXPORTED void *realloc(void *memory, size_t size) {
    return size > 0 && fails(__builtin_return_address(0)) ? NULL : __libc_realloc(memory, size);
}

EXPORTED void *aligned_alloc(size_t alignment, size_t size) {
    return fails(__builtin_return_address(0)) ? NULL : __libc_memalign(alignment, size);
}

/* glibc 2.36 crashes if an allocation fails in here. */
EXPORTED FTS *fts_open(char *const *paths, int options,
                       int (*compare)(const FTSENT **, const FTSENT **)) {
    famine_plan *const suspended = plan;
    plan = NULL;
    FTS *walk = ((__typeof__(fts_open) *)dlsym(RTLD_NEXT, "fts_open"))(paths, options, compare);
    plan = suspended;
    return walk;
}
