/* One trial: a child process runs the contender as `lkpt prove` would, under the same watchdog, and
 * measures the refutation. It fills in a row that it shares with its parent, who completes the row
 * if the child could not. */
#include "frontend/command/command.h"
#include "frontend/command/outputs.h"
#include "frontend/command/watchdog.h"
#include "frontend/lab/comparison.h"
#include "resolution/export.h"
#include "support/clock.h"
#include "support/memory_stream.h"
#include "support/process.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* The child's side. */

typedef struct {
    const comparison *c;
    row *result;
    invocation call;
    res_export *exporter;
} trial;

static bool is_over_limit(const comparison *c, const row *r) {
    return c->most_steps > 0 && r->steps > c->most_steps;
}

static bool take_text(void *context, const char *journal, size_t length) {
    trial *t = context;
    for (size_t i = 0; i < length; i++) {
        t->result->steps += journal[i] == '\n';
    }
    if (is_over_limit(t->c, t->result)) {
        t->call.session.watch->stop = SESSION_INTERRUPTED;
    }
    return export_sink(t->exporter, journal, length);
}

static void take_restart(void *context) {
    export_restart(((trial *)context)->exporter);
}

static void take_question(void *context, lkpt_host *host, const lkpt_sequent *question) {
    export_question(((trial *)context)->exporter, host, question);
}

static void take_answer(void *context, lkpt_host *host) {
    export_answer(((trial *)context)->exporter, host);
}

static void set_answer(row *r, const char *answer) {
    snprintf(r->answer, sizeof r->answer, "%s", answer);
}

static void set_stop(row *r, session_stop stop) {
    set_answer(r, session_stop_name(stop));
    r->hit_limit = stop != SESSION_INTERRUPTED;
}

/* A contender's words must leave the problem and the outputs to the comparison. */
static int take_arguments(trial *t, const contender *who) {
    invocation *call = &t->call;
    optind = 0;
    const int status = arguments_parse(call, (int)who->arguments.count, who->arguments.items);
    if (status != STATUS_OK) {
        return status;
    }
    if (call->command != COMMAND_PROVE || call->problem.path != NULL ||
        outputs_are_wanted(&(outputs){.call = call})) {
        return complain(STATUS_WRONG_CALL,
                        "-s '%s': only options of the search may follow the name", who->name);
    }
    call->session.fragment = who->fragment;
    call->session.own_plugins = t->c->call->own_plugins;
    call->session.plugin_path = t->c->call->plugin_path;
    call->session.log = call->problem.errors = stderr;
    return STATUS_OK;
}

/* The reader tells the format by the extension of `name`. */
static bool generate(trial *t, char *name, size_t size) {
    specimen member = t->c->family;
    member.n = (uint32_t)t->result->problem->n;
    snprintf(name, size, "%s.%s", member.family->name, member.family->extension);
    char *contents = NULL;
    size_t length = 0;
    FILE *out = memory_stream_open(&contents, &length);
    const bool whole = out != NULL && member.family->write(&member, out);
    const bool closed = out != NULL && fclose(out) == 0;
    t->call.problem.text = contents;
    return whole && closed;
}

static void record_answer(trial *t, const session_tally *tally, int status) {
    row *r = t->result;
    const session_stop stop = t->call.session.watch->stop;
    const bool answered = tally->unknown == 0 && tally->proved + tally->refuted > 0;
    if (stop != SESSION_GO_ON && (!answered || t->call.problem.format == READER_SMTLIB)) {
        set_stop(r, stop);
    } else if (status == STATUS_ERROR || !answered) {
        set_answer(r, status == STATUS_ERROR ? "error" : "unknown");
        if (status != STATUS_ERROR && tally->unknown == 0) {
            complain(STATUS_OK, "the problem asks no question");
        }
    } else {
        r->answered = true;
        set_answer(r, tally->proved == 0 ? "sat" : tally->refuted == 0 ? "unsat" : "mixed");
    }
}

/* The process is about to end, so nothing is freed. */
static int run_session(trial *t) {
    invocation *call = &t->call;
    call->session.watch = watchdog_start(call);
    setup_failure failure;
    session *s = session_new(&call->session, &failure);
    if (s == NULL || t->result->problem == NULL) {
        watchdog_end(); /* it reads `call`, which the caller is about to drop */
    }
    if (s == NULL) {
        return complain(failure.wrong_call ? STATUS_WRONG_CALL : STATUS_ERROR, "%s",
                        failure.cause.text);
    }
    if (t->result->problem == NULL) {
        session_abandon(s);
        return STATUS_OK;
    }
    watchdog_follow(s, &call->problem.format);
    const int status = reader_run(s, &call->problem, &call->problem.format);
    watchdog_end();
    t->result->seconds = watchdog_seconds();
    record_answer(t, session_tally_of(s), status);
    const bool whole = session_finish(s, &failure.cause);
    session_abandon(s);
    if (strcmp(t->result->answer, "unsat") == 0 && !is_over_limit(t->c, t->result)) {
        t->result->measured = whole && export_figures(t->exporter, &t->result->figures);
        if (!t->result->measured) {
            complain(STATUS_OK, "%s", whole ? export_error(t->exporter) : failure.cause.text);
        }
    }
    return STATUS_OK;
}

/* With no problem in the row, it only sets the session up. */
static int be_child(const comparison *c, row *result) {
    trial t = {.c = c, .result = result};
    const int status = take_arguments(&t, result->contender);
    if (status != STATUS_OK || result->problem == NULL) {
        return status != STATUS_OK ? status : run_session(&t);
    }
    char name[64];
    t.call.problem.path = c->family.family != NULL ? name : result->problem->name;
    t.exporter = export_new();
    if (t.exporter == NULL || (c->family.family != NULL && !generate(&t, name, sizeof name))) {
        return complain(STATUS_ERROR, "out of memory");
    }
    t.call.session.for_resolution = true;
    t.call.session.observer =
        (session_observer){&t, take_text, take_restart, take_question, take_answer};
    return run_session(&t);
}

/* The parent's side. */

typedef struct {
    int status;        /* as of waitpid */
    char errors[4096]; /* the start of its standard error */
} fate;

static void follow_child(pid_t child, int errors, const volatile sig_atomic_t *stop, fate *end) {
    size_t length = 0;
    for (ssize_t got = 1; got > 0 || (got < 0 && errno == EINTR);) {
        if (*stop) {
            kill(child, SIGTERM);
        }
        char surplus[4096];
        const size_t room = sizeof end->errors - 1 - length;
        got = room > 0 ? read(errors, end->errors + length, room)
                       : read(errors, surplus, sizeof surplus);
        length += got > 0 && room > 0 ? (size_t)got : 0;
    }
    while (waitpid(child, &end->status, 0) < 0 && errno == EINTR) {
    }
}

/* Answers, and whatever a plugin prints there, go nowhere. */
static bool redirect_streams(const int ends[2]) {
    const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    return nowhere >= 0 && dup2(nowhere, STDOUT_FILENO) >= 0 && dup2(ends[1], STDERR_FILENO) >= 0 &&
           close(ends[0]) == 0 && close(ends[1]) == 0;
}

static fate fork_trial(const comparison *c, row *result, const volatile sig_atomic_t *stop) {
    fate end = {.status = W_EXITCODE(STATUS_ERROR, 0)};
    row *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    int ends[2] = {-1, -1};
    pid_t child = -1;
    if (shared != MAP_FAILED && pipe(ends) == 0) {
        *shared = *result;
        child = process_fork();
    }
    if (child == 0) {
        _exit(redirect_streams(ends) ? be_child(c, shared) : STATUS_ERROR);
    }
    if (child < 0) {
        snprintf(end.errors, sizeof end.errors, "lkpt: cannot start a run: %s\n", strerror(errno));
    }
    close(ends[1]);
    if (child > 0) {
        follow_child(child, ends[0], stop, &end);
        *result = *shared;
    }
    close(ends[0]);
    if (shared != MAP_FAILED) {
        munmap(shared, sizeof *shared);
    }
    return end;
}

int trial_check(const comparison *c, const contender *who, const volatile sig_atomic_t *stop) {
    const fate end = fork_trial(c, &(row){.contender = who}, stop);
    if (WIFSIGNALED(end.status) || WEXITSTATUS(end.status) == STATUS_OK) {
        return STATUS_OK; /* the rows will tell of a crash */
    }
    fputs(end.errors, stderr);
    return WEXITSTATUS(end.status) == STATUS_WRONG_CALL ? STATUS_WRONG_CALL : STATUS_ERROR;
}

/* The child has died, or its watchdog has cut it short and said why. */
static void explain_silence(row *r, const fate *end) {
    set_answer(r, WIFEXITED(end->status) && WEXITSTATUS(end->status) == STATUS_ERROR ? "error"
                                                                                     : "crash");
    for (session_stop stop = SESSION_TIMEOUT; stop <= SESSION_INTERRUPTED; stop++) {
        char words[64];
        snprintf(words, sizeof words, "lkpt: %s: the run was cut short", session_stop_name(stop));
        if (strstr(end->errors, words) != NULL) {
            set_stop(r, stop);
        }
    }
}

static void set_note(row *r, const fate *end) {
    const char *line = strstr(end->errors, "lkpt: ");
    line = line != NULL ? line + strlen("lkpt: ") : end->errors;
    snprintf(r->note, sizeof r->note, "%.*s", (int)strcspn(line, "\n"), line);
    if (r->note[0] == '\0' && WIFSIGNALED(end->status)) {
        snprintf(r->note, sizeof r->note, "%s", strsignal(WTERMSIG(end->status)));
    } else if (r->note[0] == '\0' && strcmp(r->answer, "crash") == 0) {
        snprintf(r->note, sizeof r->note, "it exited with status %d", WEXITSTATUS(end->status));
    }
}

void trial_run(const comparison *c, row *result, const volatile sig_atomic_t *stop) {
    const double start = clock_seconds();
    const fate end = fork_trial(c, result, stop);
    if (result->answer[0] == '\0') {
        result->seconds = clock_seconds() - start;
        explain_silence(result, &end);
        if (*stop && WIFSIGNALED(end.status)) {
            set_stop(result, SESSION_INTERRUPTED);
        }
    }
    if (is_over_limit(c, result)) {
        set_answer(result, "limit");
        result->hit_limit = true;
        result->answered = false;
        result->steps = c->most_steps;
    }
    if (!result->measured && !result->hit_limit) {
        set_note(result, &end);
    }
}
