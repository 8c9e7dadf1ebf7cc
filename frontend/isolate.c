#include "frontend/isolate.h"

#include "frontend/child.h"
#include "frontend/replay.h"
#include "support/clock.h"
#include "support/output_file.h"

#include <errno.h>
#include <stdlib.h>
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

struct isolation {
    lkpt_run *run;
    run_job *job;
    void *context;
    shared_page *shared;
    run_figures earlier; /* of the run's children before this one */
    child_process child;
    bool running;
    replay *steps;
    line_buffer lines;
    journal_line line;
};

/* The child. */

static bool write_to_parent(void *context, const char *text, size_t length) {
    if (!write_fully(*(const int *)context, text, length)) {
        _exit(1);
    }
    return true;
}

static bool load_and_work(const isolation *i) {
    lkpt_run *run = i->run;
    const lkpt_plugin *descriptor = loader_open_here(&run->plugin, &run->why);
    return descriptor != NULL && run_here(run, descriptor, i->job, i->context);
}

void isolation_report(lkpt_run *run, bool done) {
    if (!lkpt_journal_flush(run->host)) {
        done = message_set(&run->why, "out of memory: a part of its journal was lost");
    }
    dprintf(run->relay, RELAY_GIVE_UP "%.*s\n%s\n", (int)strcspn(run->why.text, "\n"),
            run->why.text, done ? RELAY_DONE : RELAY_FAILED);
}

static void work_in_child(void *context, int fd) {
    const isolation *i = context;
    lkpt_run *run = i->run;
    run->relay = fd;
    run->watch = &i->shared->watch;
    run->figures = &i->shared->figures;
    const bool started =
        lkpt_journal_start(run->host, write_to_parent, &fd) || message_no_memory(&run->why);
    isolation_report(run, started && load_and_work(i));
}

/* The parent. */

typedef enum { CHILD_WORKING, CHILD_DONE, CHILD_FAILED, CHILD_GONE, CHILD_LATE } child_state;

static child_state refuse_line(isolation *i, const char *cause) {
    message_set(&i->run->why, "line %zu of its journal is refused: %s", i->lines.number, cause);
    return CHILD_FAILED;
}

static child_state hear_note(isolation *i, const char *note) {
    const char *trace = relay_after(note, RELAY_TRACE);
    const char *why = relay_after(note, RELAY_GIVE_UP);
    if (trace != NULL) {
        lkpt_trace(i->run, "%s", trace);
    } else if (why != NULL) {
        lkpt_give_up(i->run, "%s", why);
    } else if (strcmp(note, RELAY_DONE) == 0) {
        return CHILD_DONE;
    } else if (strcmp(note, RELAY_FAILED) == 0) {
        return CHILD_FAILED;
    } else {
        return refuse_line(i, "it is no step of a proof");
    }
    return CHILD_WORKING;
}

static child_state hear_line(isolation *i, char *text) {
    const char *cause = journal_line_parse(&i->line, text);
    if (cause != NULL) {
        return refuse_line(i, cause);
    }
    if (i->line.verb == JOURNAL_NOTE) {
        return hear_note(i, i->line.text);
    }
    return replay_line(i->steps, &i->line, &i->run->why) ? CHILD_WORKING
                                                         : refuse_line(i, i->run->why.text);
}

static child_state follow(isolation *i) {
    session_watch *watch = i->run->watch;
    double deadline = 0;
    while (child_listen(&i->child, &i->lines)) {
        for (char *text = NULL; (text = line_buffer_take(&i->lines)) != NULL;) {
            const child_state state = hear_line(i, text);
            if (state != CHILD_WORKING) {
                return state;
            }
        }
        if (watch->progress_due != 0) {
            run_show_progress(i->run, &i->shared->figures);
        }
        watch_deadline(watch);
        if (watch->stop != SESSION_GO_ON && deadline == 0) {
            i->shared->watch.stop = watch->stop;
            deadline = clock_seconds() + SECONDS_TO_STOP;
        }
        if (deadline != 0 && clock_seconds() > deadline) {
            return CHILD_LATE;
        }
    }
    return CHILD_GONE;
}

isolation *isolation_start(lkpt_run *run, run_job *job, void *context) {
    isolation *i = calloc(1, sizeof *i);
    if (i == NULL) {
        message_no_memory(&run->why);
        return NULL;
    }
    *i = (isolation){.run = run, .job = job, .context = context, .earlier = *run->figures};
    i->steps = replay_new(lkpt_run_kernel(run));
    i->shared =
        mmap(NULL, sizeof *i->shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (i->shared == MAP_FAILED) {
        message_set(&run->why, "cannot share memory with it: %s", strerror(errno));
    } else if (i->steps == NULL) {
        message_no_memory(&run->why);
    } else {
        i->running = child_start(&i->child, run->watch, work_in_child, i, &run->why);
    }
    if (!i->running) {
        isolation_end(i);
        return NULL;
    }
    return i;
}

bool isolation_follow(isolation *i, const char *bytes, size_t length) {
    lkpt_run *run = i->run;
    run->why.text[0] = '\0';
    i->shared->watch.stop = run->watch->stop; /* an earlier search may have been stopped */
    child_send(&i->child, bytes, length);
    const child_state state = follow(i);
    if (state == CHILD_GONE) {
        message fate;
        child_end(&i->child, &fate);
        i->running = false;
        message_set(&run->why, "it %s", fate.text);
    } else if (state == CHILD_LATE) {
        message_set(&run->why, "it did not stop in time, and was killed");
    }
    *run->figures = i->earlier;
    run_add_figures(run->figures, &i->shared->figures);
    return state == CHILD_DONE;
}

void isolation_end(isolation *i) {
    if (i == NULL) {
        return;
    }
    if (i->running) {
        message fate;
        child_end(&i->child, &fate);
    }
    if (i->steps != NULL) {
        replay_release(i->steps);
    }
    if (i->shared != MAP_FAILED) {
        munmap(i->shared, sizeof *i->shared);
    }
    replay_free(i->steps);
    line_buffer_free(&i->lines);
    journal_line_free(&i->line);
    free(i);
}

bool run_isolated(lkpt_run *run, run_job *job, void *context) {
    isolation *i = isolation_start(run, job, context);
    const bool done = i != NULL && isolation_follow(i, NULL, 0);
    isolation_end(i);
    return done;
}
