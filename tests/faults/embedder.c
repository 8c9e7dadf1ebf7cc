/* A program that embeds liblkpt and prepares for a lack of memory as docs/embedding.md says. */
#include "tests/faults/questions.h"

#include <stdlib.h>

static void *or_exit(void *memory) {
    if (memory == NULL) {
        fputs("GMP is out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return memory;
}

static void *allocate(size_t size) {
    return or_exit(malloc(size));
}

static void *reallocate(void *memory, size_t old_size, size_t size) {
    (void)old_size;
    return or_exit(realloc(memory, size));
}

int main(void) {
    mp_set_memory_functions(allocate, reallocate, NULL);
    char error[256];
    lkpt_solver *solver = lkpt_solver_new(NULL, NULL, 0, error, sizeof error);
    if (solver == NULL) {
        fprintf(stderr, "%s\n", error);
        return EXIT_FAILURE;
    }
    bool ok = true;
    for (int q = 0; ok && q < LINEAR_QUESTIONS; q++) {
        ok = put_question(solver, (question)q, 3, stdout);
    }
    lkpt_solver_free(solver);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
