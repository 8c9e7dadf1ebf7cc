#include "frontend/command/last_words.h"

#include "frontend/command/command.h"
#include "frontend/command/stats.h"

#include <stdlib.h>
#include <unistd.h>

/* The libraries' allocators take no context. */
static struct {
    void (*end)(void);
    pid_t owner;
} no_memory;

void last_words_on_no_memory(void (*end)(void)) {
    no_memory.end = end;
    no_memory.owner = getpid();
}

static void *or_end(void *memory) {
    if (memory == NULL) {
        if (no_memory.end != NULL && getpid() == no_memory.owner) {
            no_memory.end();
        }
        print_directly("lkpt: out of memory\n");
        _exit(STATUS_ERROR);
    }
    return memory;
}

static void *allocate(size_t size) {
    return or_end(malloc(size));
}

static void *reallocate(void *memory, size_t old_size, size_t size) {
    (void)old_size;
    return or_end(realloc(memory, size));
}

/* FLINT's own print on standard output and abort. It is loaded late or never, so these replace them
 * by name: the dynamic linker looks in the executable first. */

LKPT_API void *flint_malloc(size_t size) {
    return allocate(size);
}

LKPT_API void *flint_calloc(size_t count, size_t size) {
    return or_end(calloc(count, size));
}

LKPT_API void *flint_realloc(void *memory, size_t size) {
    return reallocate(memory, 0, size);
}

void last_words_interrupted(int number) {
    print_directly("lkpt: interrupted\n");
    signal(number, SIG_DFL);
    raise(number);
}

static void on_closed_pipe(int number) {
    (void)number;
    print_directly("lkpt: cannot write: the pipe was closed by its reader\n");
    _exit(STATUS_ERROR);
}

/* A signal that lkpt was started to ignore stays so. */
static void handle(int number, void (*handler)(int)) {
    struct sigaction action;
    if (sigaction(number, NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
        action = (struct sigaction){.sa_handler = handler};
        sigfillset(&action.sa_mask);
        sigaction(number, &action, NULL);
    }
}

void last_words_prepare(void) {
    mp_set_memory_functions(allocate, reallocate, NULL);
    handle(SIGINT, last_words_interrupted);
    handle(SIGTERM, last_words_interrupted);
    handle(SIGPIPE, on_closed_pipe);
    signal(SIGXFSZ, SIG_IGN); /* a write past the size limit then fails like any other */
    signal(SIGCHLD, SIG_DFL); /* were it ignored, a child's fate could not be learnt */
}
