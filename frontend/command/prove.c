/* `lkpt prove`, `check` and `render`: one reader, and a session that searches or replays. */
#include "frontend/command/command.h"
#include "frontend/command/outputs.h"
#include "frontend/command/stats.h"
#include "frontend/command/watchdog.h"
#include "resolution/problem.h"
#include "support/memory_stream.h"

#include <stdlib.h>
#include <unistd.h>

/* Freeing a large problem piece by piece just before exiting only costs time, unless a leak check
 * is looking on. */
#if defined(__SANITIZE_ADDRESS__)
#define FREES_AT_EXIT true
#elif defined(__has_feature)
#define FREES_AT_EXIT __has_feature(address_sanitizer)
#else
#define FREES_AT_EXIT false
#endif

static void end_session(session *s) {
    if (FREES_AT_EXIT) {
        session_free(s);
    } else {
        session_abandon(s);
    }
}

static int read_problem(invocation *call, session *s, reader_format *format) {
    watchdog_follow(s, format);
    const int status = reader_run(s, &call->problem, format);
    watchdog_follow(NULL, NULL);
    return status;
}

static void print_stats(const invocation *call, const session *s) {
    if (call->session.stats) {
        stats_print(s, &call->session, watchdog_seconds());
    }
}

static int prove(invocation *call, outputs *out) {
    setup_failure failure;
    session *s = session_new(&call->session, &failure);
    if (s == NULL) {
        return complain(failure.wrong_call ? STATUS_WRONG_CALL : STATUS_ERROR, "%s",
                        failure.cause.text);
    }
    if (call->problem.path == NULL && isatty(STDIN_FILENO)) {
        complain(STATUS_OK, "reading the problem from the terminal; see `lkpt --help`");
    }
    reader_format format = call->problem.format;
    call->problem.answers = stdout;
    call->problem.errors = stderr;
    int status = read_problem(call, s, &format);

    const session_tally *tally = session_tally_of(s);
    const bool asked = tally->proved + tally->refuted + tally->unknown > 0;
    const sig_atomic_t stop = call->session.watch->stop;
    if (stop != SESSION_GO_ON && (!asked || tally->unknown > 0)) {
        complain(STATUS_OK, "stopped: %s", session_stop_name(stop));
    }
    const bool whole = session_finish(s, &failure.cause);
    print_stats(call, s);
    if (asked) {
        status = outputs_write(out, whole ? NULL : failure.cause.text) ? status : STATUS_ERROR;
    } else if (outputs_are_wanted(out) && status != STATUS_ERROR) {
        status = complain(stop == SESSION_GO_ON ? STATUS_ERROR : status,
                          "no question was asked, so there is no proof to write");
    }
    end_session(s);
    return status;
}

int command_prove(invocation *call) {
    outputs out;
    int status = outputs_open(&out, call);
    if (status == STATUS_OK) {
        status = prove(call, &out);
    }
    outputs_close(&out);
    return status;
}

static void print_verified(const invocation *call, const session_tally *tally,
                           reader_format format) {
    static const char *const readers[] = {[READER_DETECT] = "problem's",
                                          [READER_DIMACS] = "DIMACS",
                                          [READER_SMTLIB] = "SMT-LIB",
                                          [READER_TPTP] = "TPTP",
                                          [READER_SEQUENT] = "sequent"};
    printf("verified\n");
    printf("answers: %zu proved (unsatisfiable), %zu refuted by a model (satisfiable)\n",
           tally->proved, tally->refuted);
    if (tally->unknown > 0) {
        printf("questions: only number %zu of %zu; a refutation answers no other\n",
               tally->refuted_question, tally->proved + tally->unknown);
    }
    if (tally->refutation.length > 0) {
        res_print_figures(stdout, "", &tally->refutation);
    }
    printf("fragment: %s\n", lkpt_fragment_name(call->session.fragment));
    printf("trusted: the %s reader, the kernel%s%s%s%s%s%s%s; no plugin\n", readers[format],
           tally->renamings > 0 ? ", its renaming rule" : "",
           tally->farkas > 0 ? ", the Farkas checker" : "",
           tally->congruence > 0 ? ", the congruence checker" : "",
           tally->cells > 0 ? ", the cell checker" : "",
           tally->axioms > 0 ? ", the defining axioms" : "",
           tally->refuted > 0 ? ", the evaluation of models" : "",
           tally->cells > 0 || (tally->refuted > 0 && tally->roots > 0) ? ", FLINT and Calcium"
                                                                        : "");
}

/* Whether the replay came to the end of both files; if not, says why after `failure`. */
static bool is_replayed(const invocation *call, session *s, int status, const char *failure) {
    const session_tally *tally = session_tally_of(s);
    message cause;
    if (status == STATUS_ERROR) {
        complain(STATUS_ERROR, "%s", failure);
    } else if (call->session.watch->stop != SESSION_GO_ON) {
        /* A reader that is stopped may not have come to the problem's last question. */
        complain(STATUS_ERROR, "%s: %s", failure, session_stop_name(call->session.watch->stop));
    } else if (!session_finish(s, &cause)) {
        fprintf(stderr, "%s\n", cause.text);
        complain(STATUS_ERROR, "%s", failure);
    } else if (tally->proved + tally->refuted + tally->unknown == 0) {
        complain(STATUS_ERROR, "%s: the problem asks no question", failure);
    } else {
        return true;
    }
    return false;
}

/* The reader's messages are held back, so that the bad line of the proof comes first. */
static int read_and_replay(invocation *call, session *s, reader_format *format) {
    char *held = NULL;
    size_t length = 0;
    FILE *errors = memory_stream_open(&held, &length);
    call->problem.errors = errors != NULL ? errors : stderr;
    const int status = read_problem(call, s, format);
    if (session_proof_fault(s) != NULL) {
        fprintf(stderr, "%s\n", session_proof_fault(s));
    }
    if (errors != NULL) {
        fputs(fclose(errors) == 0 ? held : "lkpt: out of memory\n", stderr);
    }
    free(held);
    return status;
}

/* Replays the stored proof, says for `check` that it is verified, and writes the outputs. */
static int replay_stored(invocation *call, outputs *out) {
    const bool checks = call->command == COMMAND_CHECK;
    const char *failed = checks ? "not verified" : "not drawn";
    setup_failure failure;
    session *s = session_new(&call->session, &failure);
    if (s == NULL) {
        fprintf(stderr, "%s\n", failure.cause.text);
        return complain(STATUS_ERROR, "%s", failed);
    }
    reader_format format = call->problem.format;
    bool ok = is_replayed(call, s, read_and_replay(call, s, &format), failed);
    if (ok && checks) {
        print_verified(call, session_tally_of(s), format);
    }
    print_stats(call, s);
    ok = ok && outputs_write(out, NULL);
    end_session(s);
    return ok ? STATUS_OK : STATUS_ERROR;
}

int command_check(invocation *call) {
    outputs out;
    int status = outputs_open(&out, call);
    if (status == STATUS_OK) {
        status = replay_stored(call, &out);
    }
    outputs_close(&out);
    return status;
}

int command_render(invocation *call) {
    call->session.accepts_unfinished = true;
    return command_check(call);
}
