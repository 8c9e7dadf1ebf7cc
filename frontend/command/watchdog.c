#include "frontend/command/watchdog.h"

#include "frontend/command/last_words.h"
#include "frontend/command/stats.h"
#include "support/clock.h"
#include "support/output_file.h"
#include "support/vector.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LIMIT_TICK_US = 10000, PROGRESS_TICK_US = 250000, SIGNAL_STACK_SIZE = 1 << 16 };

static const double GRACE_SECONDS = 0.3;
static const double QUIET_SECONDS = 2; /* before the progress line appears */
static const double PROGRESS_SECONDS = 0.2;

static const int FATAL_SIGNALS[] = {SIGSEGV, SIGBUS, SIGFPE,  SIGILL,
                                    SIGABRT, SIGHUP, SIGQUIT, SIGPIPE};

/* Signal handlers can reach nothing but globals. */
static struct {
    session_watch watch;
    const invocation *call;
    const session *volatile session;
    const reader_format *volatile format;
    volatile sig_atomic_t may_cut_short;
    volatile sig_atomic_t has_file;
    char file[PATH_MAX]; /* empty if it has no name */
    size_t jobs;         /* for the handlers that outlast `call` */
    pid_t owner;
    double start;
    double stopped_at;
    double next_progress; /* 0 for no progress line */
    struct sigaction inherited[COUNT(FATAL_SIGNALS)];
    char stack[SIGNAL_STACK_SIZE];
} dog;

double watchdog_seconds(void) {
    return clock_seconds() - dog.start;
}

static void clean_up(void) {
    for (size_t i = 0; i <= dog.jobs; i++) {
        const pid_t child = watched_child(&dog.watch, i);
        if (child != 0) {
            kill(-child, SIGKILL);
            kill(child, SIGKILL);
            waitpid(child, NULL, 0);
        }
    }
    if (dog.has_file && dog.file[0] != '\0') {
        unlink(dog.file);
    }
    if (dog.watch.progress_shown) {
        print_directly("\r\033[K");
    }
}

static reader_format current_format(void) {
    return dog.format != NULL ? *dog.format : dog.call->problem.format;
}

static bool put(const char *text) {
    return write_fully(STDOUT_FILENO, text, strlen(text));
}

/* A TPTP problem is named after its file. */
static bool put_szs_status(void) {
    const char *path = dog.call->problem.path;
    path = path == NULL || strcmp(path, "-") == 0 ? "<stdin>" : path;
    const char *name = strrchr(path, '/') != NULL ? strrchr(path, '/') + 1 : path;
    const char *extension = strstr(name, ".p.") != NULL ? strstr(name, ".p.") : strrchr(name, '.');
    return put("% SZS status ") &&
           put(dog.watch.stop == SESSION_TIMEOUT  ? "Timeout for "
               : dog.watch.stop == SESSION_MEMOUT ? "MemoryOut for "
                                                  : "User for ") &&
           write_fully(STDOUT_FILENO, name,
                       extension != NULL ? (size_t)(extension - name) : strlen(name)) &&
           put("\n");
}

static bool is_between_questions(void) {
    return dog.watch.answered && !dog.watch.asking;
}

/* Keeps silent if the latest question has had its answer, as no other is known to be waiting. False
 * if the answer cannot be written. */
static bool answer_unknown(void) {
    if (dog.call->command != COMMAND_PROVE || is_between_questions()) {
        return true;
    }
    const reader_format format = current_format();
    if (format == READER_TPTP ? put_szs_status()
                              : put(format == READER_DIMACS ? "s UNKNOWN\n" : "unknown\n")) {
        return true;
    }
    print_directly("lkpt: cannot write to standard output\n");
    return false;
}

static _Noreturn void cut_short(bool is_error) {
    const bool lost_file = dog.has_file;
    clean_up();
    const bool answered = answer_unknown() && dog.call->command == COMMAND_PROVE;
    const char *plugin = dog.watch.plugin;
    print_directly("lkpt: %s: the run was cut short%s%s%s\n", session_stop_name(dog.watch.stop),
                   plugin != NULL ? " in plugin " : "", plugin != NULL ? plugin : "",
                   lost_file ? ", and no proof was written" : "");
    if (dog.session != NULL && dog.call->session.stats) {
        stats_print(dog.session, &dog.call->session, watchdog_seconds());
    }
    _exit(answered && dog.may_cut_short && !is_error ? STATUS_OK : STATUS_ERROR);
}

static void ask_to_stop(session_stop why) {
    if (dog.watch.stop == SESSION_GO_ON) {
        dog.stopped_at = watchdog_seconds();
        dog.watch.stop = why;
    }
}

/* Once the only question of a problem has its verdict, printing it is worth the wait. */
static bool has_its_answer(void) {
    return is_between_questions() && current_format() != READER_SMTLIB;
}

/* Returns whether memory has gone so far past the limit that no moment can be spared. */
static bool watch_memory(void) {
    const size_t limit = dog.call->memory_mb * 1024;
    size_t used = resident_kilobytes(dog.owner);
    for (size_t i = 0; i <= dog.jobs; i++) {
        const pid_t child = watched_child(&dog.watch, i);
        used += child != 0 ? resident_kilobytes(child) : 0;
    }
    const bool was_asked = dog.watch.stop != SESSION_GO_ON;
    if (used > limit) {
        ask_to_stop(SESSION_MEMOUT);
    }
    return was_asked && used > limit + limit / 4;
}

static void on_tick(int number) {
    (void)number;
    const int saved = errno;
    const double now = watchdog_seconds();
    if (dog.call->timeout > 0 && now >= dog.call->timeout) {
        ask_to_stop(SESSION_TIMEOUT);
    }
    const bool urgent = dog.call->memory_mb > 0 && watch_memory();
    if (dog.watch.stop != SESSION_GO_ON && (urgent || now >= dog.stopped_at + GRACE_SECONDS) &&
        dog.may_cut_short && !has_its_answer()) {
        cut_short(false);
    }
    if (dog.next_progress > 0 && now >= dog.next_progress) {
        dog.next_progress = now + PROGRESS_SECONDS;
        dog.watch.progress_due = dog.watch.asking ? (sig_atomic_t)now : 0;
    }
    errno = saved;
}

static void tick_every(long microseconds) {
    const struct timeval period = {0, microseconds};
    setitimer(ITIMER_REAL, &(struct itimerval){period, period}, NULL);
}

/* `timeout` and terminals may deliver one request twice, so a repeat counts only after a while. */
static void on_interrupt(int number) {
    const bool insisted =
        dog.watch.stop != SESSION_GO_ON && watchdog_seconds() > dog.stopped_at + GRACE_SECONDS;
    if (insisted || !dog.may_cut_short) {
        clean_up();
        last_words_interrupted(number);
        return;
    }
    const int saved = errno;
    ask_to_stop(SESSION_INTERRUPTED);
    tick_every(LIMIT_TICK_US);
    errno = saved;
}

/* Hands the signal on to whoever had it before, such as a sanitizer. */
static void on_fatal_signal(int number) {
    const char *plugin = dog.watch.plugin;
    const bool is_crash = number != SIGHUP && number != SIGQUIT && number != SIGPIPE;
    if (is_crash && plugin != NULL && dog.watch.child == 0) {
        print_directly("lkpt: plugin %s: it crashed inside lkpt's process (signal %d)\n", plugin,
                       number);
    }
    size_t i = 0;
    while (FATAL_SIGNALS[i] != number) {
        i++;
    }
    clean_up();
    sigaction(number, &dog.inherited[i], NULL);
    raise(number);
}

/* If `inherited` is given, a signal that lkpt was started to ignore, as under nohup, stays so. */
static void handle(int number, void (*handler)(int), struct sigaction *inherited) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART | SA_ONSTACK};
    sigfillset(&action.sa_mask);
    sigaction(number, &action, inherited);
    if (inherited != NULL && inherited->sa_handler == SIG_IGN) {
        sigaction(number, inherited, NULL);
    }
}

/* Between questions there is no unknown to tell that a model or a response is missing. */
static void on_no_memory(void) {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, NULL);
    dog.watch.stop = SESSION_MEMOUT;
    cut_short(is_between_questions());
}

static bool wants_progress(const invocation *call) {
    const char *terminal = getenv("TERM");
    return call->command == COMMAND_PROVE && !call->session.trace && isatty(STDERR_FILENO) &&
           (terminal == NULL || strcmp(terminal, "dumb") != 0);
}

/* So that a plugin which overflows the stack is named too. A sanitizer brings its own. */
static void provide_signal_stack(void) {
    stack_t present;
    if (sigaltstack(NULL, &present) == 0 && (present.ss_flags & SS_DISABLE) != 0) {
        sigaltstack(&(stack_t){.ss_sp = dog.stack, .ss_size = sizeof dog.stack}, NULL);
    }
}

session_watch *watchdog_start(const invocation *call) {
    dog.call = call;
    dog.jobs = call->session.jobs;
    dog.owner = getpid();
    dog.start = clock_seconds();
    dog.next_progress = wants_progress(call) ? QUIET_SECONDS : 0;
    dog.may_cut_short = call->command == COMMAND_PROVE || call->session.stored_proof != NULL;
    last_words_on_no_memory(on_no_memory);

    provide_signal_stack();
    for (size_t i = 0; i < COUNT(FATAL_SIGNALS); i++) {
        handle(FATAL_SIGNALS[i], on_fatal_signal, &dog.inherited[i]);
    }
    handle(SIGINT, on_interrupt, NULL);
    handle(SIGTERM, on_interrupt, NULL);
    handle(SIGALRM, on_tick, NULL);
    if (call->timeout > 0 || call->memory_mb > 0) {
        tick_every(LIMIT_TICK_US);
    } else if (dog.next_progress > 0) {
        tick_every(PROGRESS_TICK_US);
    }
    return &dog.watch;
}

void watchdog_follow(const session *s, const reader_format *format) {
    dog.may_cut_short = s != NULL;
    dog.session = s;
    dog.format = format;
}

void watchdog_guard_file(const output_file *file) {
    dog.has_file = false;
    if (file != NULL && file->target != NULL) {
        snprintf(dog.file, sizeof dog.file, "%s", file->temporary != NULL ? file->temporary : "");
        dog.has_file = true;
    }
}

void watchdog_end(void) {
    watchdog_follow(NULL, NULL);
    last_words_on_no_memory(NULL);
    tick_every(0);
}
