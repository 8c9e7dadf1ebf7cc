/* What the readers share: the input, the session, and one way to fail.
 *
 * A function that fails records the cause with reader_fail and returns false. Only the first cause
 * is kept, until reader_report prints it.
 */
#ifndef LKPT_FRONTEND_READERS_READER_H
#define LKPT_FRONTEND_READERS_READER_H

#include "frontend/readers/input.h"
#include "frontend/readers/readers.h"

#include <lkpt/plugin.h>
#include <stdio.h>

enum { READER_CAUSE_SIZE = 512, READER_TERM_SIZE = 160, READER_FAILED = 1 };

typedef struct {
    session *session;
    lkpt_kernel *kernel; /* the session's */
    input *in;
    FILE *answers; /* NULL to keep silent */
    FILE *errors;
    reader_marker *marker;
    void *marker_context;
    place token; /* where the latest token starts */

    bool failed;
    place at;
    char cause[READER_CAUSE_SIZE];
} reader;

bool reader_fail(reader *r, place at, const char *format, ...) LKPT_PRINTF(3, 4);
/* Fails on the character that comes next, where `expected` should stand. */
bool reader_fail_on_character(reader *r, const char *expected);

/* Each passes on the success of a call: one that allocates, one to the kernel, or one to the
 * session. */
static inline bool reader_memory(reader *r, bool success) {
    if (!success) {
        reader_fail(r, r->token, "out of memory");
    }
    return success;
}
bool reader_kernel(reader *r, place at, bool success);
bool reader_session(reader *r, place at, bool success);

/* The limits of sizes.h: each fails if the current token goes beyond its own. */
bool reader_extend_token(reader *r, text *token, const char *bytes, size_t length);
bool reader_takes_number(reader *r, size_t length);
bool reader_takes_depth(reader *r, size_t depth);

/* At the input's end: fails unless that is the real one. */
bool reader_input_whole(reader *r);

/* Prints the failure as `file:line:column: cause`, forgets it, and returns READER_FAILED. */
int reader_report(reader *r);
void reader_warn(reader *r, place at, const char *format, ...) LKPT_PRINTF(3, 4);

static inline const char *reader_plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

/* Tells the marker, if any, of a part that starts `at` and has just been read. */
void reader_tell(reader *r, place at, reader_mark mark);

void reader_print(reader *r, const char *format, ...) LKPT_PRINTF(2, 3);
void reader_flush(reader *r);

/* The readers. Each returns the exit status. */
int dimacs_run(reader *r);
int smtlib_run(reader *r);
int sequent_run(reader *r);
int tptp_run(reader *r);

#endif
