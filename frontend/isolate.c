#include "frontend/isolate.h"

#include "frontend/child.h"
#include "frontend/clock.h"
#include "frontend/output_file.h"
#include "frontend/replay.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define RELAY_DONE "done"
#define RELAY_FAILED "failed"

/* How long a child that was told to stop may take to set its last figures. */
static const double SECONDS_TO_STOP = 0.1;

/* The only memory that both processes see. The parent reads nothing but figures from it. */
typedef struct {
    session_watch watch;
    run_figures figures;
} shared_page;

typedef struct {
    lkpt_run *run;
    run_job *job;
    void *context;
    shared_page *shared;
} assignment;

/* The child. */

static bool write_to_parent(void *context, const char *text, size_t length) {
    if (!write_fully(*(const int *)context, text, length)) {
        _exit(1);
    }
    return true;
}

static bool load_and_work(const assignment *a) {
    lkpt_run *run = a->run;
    const lkpt_plugin *descriptor = loader_open_here(&run->plugin, &run->why);
    return descriptor != NULL && run_here(run, descriptor, a->job, a->context);
}

static void work_in_child(void *context, int fd) {
    const assignment *a = context;
    lkpt_run *run = a->run;
    run->relay = fd;
    run->watch = &a->shared->watch;
    run->figures = &a->shared->figures;
    if (!lkpt_journal_start(run->host, write_to_parent, &fd)) {
        return;
    }
    bool done = load_and_work(a);
    if (!lkpt_journal_flush(run->host)) {
        done = message_set(&run->why, "a part of its journal was lost");
    }
    dprintf(fd, RELAY_GIVE_UP "%.*s\n%s\n", (int)strcspn(run->why.text, "\n"), run->why.text,
            done ? RELAY_DONE : RELAY_FAILED);
}

/* The parent. */

typedef enum { CHILD_WORKING, CHILD_DONE, CHILD_FAILED, CHILD_GONE, CHILD_LATE } child_state;

typedef struct {
    lkpt_run *run;
    replay *steps;
    line_buffer lines;
    journal_line line;
} listener;

static const char *after_prefix(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

static child_state refuse_line(listener *l, const char *cause) {
    message_set(&l->run->why, "line %zu of its journal is refused: %s", l->lines.number, cause);
    return CHILD_FAILED;
}

static child_state hear_note(listener *l, const char *note) {
    const char *trace = after_prefix(note, RELAY_TRACE);
    const char *why = after_prefix(note, RELAY_GIVE_UP);
    if (trace != NULL) {
        lkpt_trace(l->run, "%s", trace);
    } else if (why != NULL) {
        lkpt_give_up(l->run, "%s", why);
    } else if (strcmp(note, RELAY_DONE) == 0) {
        return CHILD_DONE;
    } else if (strcmp(note, RELAY_FAILED) == 0) {
        return CHILD_FAILED;
    } else {
        return refuse_line(l, "it is no step of a proof");
    }
    return CHILD_WORKING;
}

static child_state hear_line(listener *l, char *text) {
    const char *cause = journal_line_parse(&l->line, text);
    if (cause != NULL) {
        return refuse_line(l, cause);
    }
    if (l->line.verb == JOURNAL_NOTE) {
        return hear_note(l, l->line.text);
    }
    return replay_line(l->steps, &l->line, &l->run->why) ? CHILD_WORKING
                                                         : refuse_line(l, l->run->why.text);
}

static child_state follow(listener *l, child_process *child, shared_page *shared) {
    session_watch *watch = l->run->watch;
    double deadline = 0;
    while (child_listen(child, &l->lines)) {
        for (char *text = NULL; (text = line_buffer_take(&l->lines)) != NULL;) {
            const child_state state = hear_line(l, text);
            if (state != CHILD_WORKING) {
                return state;
            }
        }
        if (watch->progress_due != 0) {
            run_show_progress(l->run, &shared->figures);
        }
        if (watch->stop != SESSION_GO_ON && deadline == 0) {
            shared->watch.stop = watch->stop;
            deadline = clock_seconds() + SECONDS_TO_STOP;
        }
        if (deadline != 0 && clock_seconds() > deadline) {
            return CHILD_LATE;
        }
    }
    return CHILD_GONE;
}

static void add_figures(run_figures *total, const run_figures *more) {
    for (size_t i = 0; i < RUN_MAX_FIGURES && i < more->count; i++) {
        double *figure = run_figure(total, more->items[i].key);
        if (figure != NULL) {
            *figure += more->items[i].value;
        }
    }
}

static bool supervise(listener *l, assignment *a) {
    lkpt_run *run = a->run;
    child_process child;
    if (!child_start(&child, run->watch, work_in_child, a, &run->why)) {
        return false;
    }
    const child_state state = follow(l, &child, a->shared);
    message fate;
    child_end(&child, &fate);
    if (state == CHILD_GONE) {
        message_set(&run->why, "it %s", fate.text);
    } else if (state == CHILD_LATE) {
        message_set(&run->why, "it did not stop in time, and was killed");
    }
    add_figures(run->figures, &a->shared->figures);
    replay_release(l->steps);
    return state == CHILD_DONE;
}

bool run_isolated(lkpt_run *run, run_job *job, void *context) {
    run->why.text[0] = '\0';
    shared_page *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED) {
        return message_set(&run->why, "cannot share memory with it: %s", strerror(errno));
    }
    assignment a = {run, job, context, shared};
    listener l = {.run = run, .steps = replay_new(lkpt_run_kernel(run))};
    const bool done = l.steps != NULL ? supervise(&l, &a) : message_no_memory(&run->why);
    replay_free(l.steps);
    line_buffer_free(&l.lines);
    journal_line_free(&l.line);
    munmap(shared, sizeof *shared);
    return done;
}
