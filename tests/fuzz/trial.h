/* One run of lkpt within this process, and the files that it reads. */
#ifndef LKPT_TESTS_FUZZ_TRIAL_H
#define LKPT_TESTS_FUZZ_TRIAL_H

#include "frontend/readers/readers.h"
#include "frontend/session_setup.h"
#include "support/vector.h"

#define PROBLEM_FILE "problem"
#define PROOF_FILE "proof"

typedef struct {
    reader_request problem;
    bool checks; /* PROOF_FILE, in place of a search */
    bool lacks_plugins;
    session_observer observer;

    /* The outcome. */
    bool failed;
    bool stopped; /* the search has used up its allowance */
    session_tally tally;
    message proof_fault; /* empty unless the proof was refused */
    char *said;          /* answers and errors, for the caller to free */
    size_t said_length;
} trial;

void trial_use_plugins(const char *folder);
void trial_run(trial *t);

/* If the line starts with `file:line:column: ` and a cause, returns the cause; else NULL. */
const char *cause_after_place(const char *line, const char *file);

void write_file(const char *path, const char *data, size_t size);
/* False if there is no such file. */
bool read_file(const char *path, text *contents);
bool append_to_text(void *t, const char *data, size_t size);

_Noreturn void fault(const char *format, ...) LKPT_PRINTF(1, 2);

#endif
