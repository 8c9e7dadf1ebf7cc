#include "tests/fuzz/trial.h"

#include "support/memory_stream.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A search is bounded by how often it asks whether to stop, so that every run can be repeated. */
enum { MOST_POLLS = 300 };

static const char *plugins;

void trial_use_plugins(const char *folder) {
    plugins = folder;
}

void fault(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("fault: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    abort();
}

static bool has_polled_enough(void *polls) {
    return ++*(unsigned *)polls > MOST_POLLS;
}

static void read_problem(trial *t, session *s) {
    t->failed = reader_run(s, &t->problem, NULL) == 1;
    message cause;
    if (session_proof_fault(s) != NULL) {
        message_set(&t->proof_fault, "%s", session_proof_fault(s));
    } else if (!t->failed && !session_finish(s, &cause)) {
        t->failed = true;
        t->proof_fault = cause;
    }
    t->tally = *session_tally_of(s);
}

void trial_run(trial *t) {
    FILE *said = memory_stream_open(&t->said, &t->said_length);
    if (said == NULL) {
        fault("out of memory");
    }
    t->problem.answers = t->checks ? NULL : said;
    t->problem.errors = said;
    unsigned polls = 0;
    session_watch watch = {.wants_stop = has_polled_enough, .owner = &polls};
    const session_config config = {.watch = &watch,
                                   .log = said,
                                   .fragment = LKPT_FULL,
                                   .stored_proof = t->checks ? PROOF_FILE : NULL,
                                   .lemma_solver = res_solve_lemma,
                                   .picks_strategy = true,
                                   .strategies = "cdcl",
                                   .jobs = 1,
                                   .own_plugins = t->lacks_plugins ? "/nowhere" : plugins,
                                   .observer = t->observer};
    setup_failure failure;
    session *s = session_new(&config, &failure);
    if (s != NULL) {
        read_problem(t, s);
    } else if (t->checks) {
        t->failed = true;
        t->proof_fault = failure.cause;
    } else {
        fault("%s", failure.cause.text);
    }
    t->stopped = watch.stop != SESSION_GO_ON;
    session_free(s);
    fclose(said);
}

static const char *after_count(const char *at) {
    return at != NULL && at[0] == ':' && at[1] >= '1' && at[1] <= '9'
               ? at + 1 + strspn(at + 1, "0123456789")
               : NULL;
}

const char *cause_after_place(const char *line, const char *file) {
    const size_t length = strlen(file);
    const char *at = after_count(after_count(strncmp(line, file, length) ? NULL : line + length));
    return at != NULL && strncmp(at, ": ", 2) == 0 && at[2] != '\0' && at[2] != '\n' ? at + 2
                                                                                     : NULL;
}

/* Some file systems go to the disk when a file is emptied and written again. */
void write_file(const char *path, const char *data, size_t size) {
    const int file = open(path, O_WRONLY | O_CREAT, 0600);
    if (file < 0 || write(file, data, size) != (ssize_t)size || ftruncate(file, (off_t)size) != 0) {
        fault("cannot write %s", path);
    }
    close(file);
}

bool append_to_text(void *t, const char *data, size_t size) {
    if (!text_append(t, data, size)) {
        fault("out of memory");
    }
    return true;
}

bool read_file(const char *path, text *contents) {
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        return false;
    }
    char block[BUFSIZ];
    size_t length = 0;
    do {
        length = fread(block, 1, sizeof block, file);
        append_to_text(contents, block, length);
    } while (length == sizeof block);
    fclose(file);
    return true;
}
