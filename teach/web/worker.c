#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for nftw */
#include "teach/web/worker.h"

#include "support/clock.h"

#include <errno.h>
#include <ftw.h>
#include <microhttpd.h>
#include <poll.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>

enum { LOW_PRIORITY = 15, MOST_SERVED = 2000, DISMISSAL_MS = 2000 };

/* A request that takes more processor time than this is no move, and gives way to those. */
static const double MOVE_SECONDS = 0.05;

worker_reply reply_with_error(unsigned status, const char *format, ...) {
    message cause;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause.text, sizeof cause.text, format, arguments);
    va_end(arguments);
    json_t *error = api_error(cause.text);
    char *body = json_dumps(error, JSON_COMPACT);
    json_decref(error);
    return (worker_reply){status, API_JSON, body, body != NULL ? strlen(body) : 0};
}

static bool make_folder(worker *w, message *error) {
    const char *parent = getenv("TMPDIR");
    snprintf(w->folder, sizeof w->folder, "%s/lkpt-XXXXXX",
             parent == NULL || parent[0] == '\0' ? "/tmp" : parent);
    if (mkdtemp(w->folder) == NULL) {
        w->folder[0] = '\0';
        return message_set(error, "cannot make a temporary folder: %s", strerror(errno));
    }
    return true;
}

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *place) {
    (void)info;
    (void)kind;
    (void)place;
    remove(path);
    return 0;
}

void worker_stop(worker *w) {
    enum { OPEN_FOLDERS = 4 };
    message fate;
    if (w->alive) {
        child_end(&w->process, &fate);
    }
    if (w->folder[0] != '\0') {
        nftw(w->folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    }
    line_buffer_free(&w->output);
    *w = (worker){0};
}

void worker_dismiss(worker *w) {
    if (w->alive && w->route == NULL && shutdown(w->process.outbox, SHUT_WR) == 0) {
        poll(&(struct pollfd){.fd = w->process.fd, .events = POLLIN}, 1, DISMISSAL_MS);
    }
    worker_stop(w);
}

static double processor_seconds(const worker *w) {
    clockid_t clock = 0;
    struct timespec spent = {0};
    if (clock_getcpuclockid(w->process.pid, &clock) == 0) {
        clock_gettime(clock, &spent);
    }
    return (double)spent.tv_sec + (double)spent.tv_nsec / 1e9;
}

bool worker_assign(worker *w, const api_route *route, const api_request *request,
                   worker_reply *reply) {
    work_order order = {route, request->setup, w->folder};
    message error;
    w->alive = w->alive || ((!route->typesets || make_folder(w, &error)) &&
                            child_start(&w->process, &w->watch, work, &order, &error));
    if (!w->alive) {
        worker_stop(w);
        *reply = reply_with_error(MHD_HTTP_SERVICE_UNAVAILABLE, "the server %s", error.text);
        return false;
    }
    w->route = route;
    w->started = clock_seconds();
    w->spent = processor_seconds(w);
    const request_head head = {route, request->length};
    child_send(&w->process, (const char *)&head, sizeof head);
    child_send(&w->process, request->body, request->length);
    return true;
}

/* False until the reply is whole. */
static bool take_reply(worker *w, worker_reply *reply) {
    reply_head head = {0};
    if (w->output.end >= sizeof head) {
        memcpy(&head, w->output.bytes, sizeof head);
    }
    if (w->output.end != sizeof head + head.length) {
        return false;
    }
    char *body = memmove(w->output.bytes, w->output.bytes + sizeof head, head.length);
    w->output = (line_buffer){0};
    const char *type = head.status == MHD_HTTP_OK ? w->route->type : API_JSON;
    *reply = (worker_reply){(unsigned)head.status, type, body, head.length};
    return true;
}

static void demote_if_slow(worker *w, double age) {
    if (!w->demoted && age > MOVE_SECONDS &&
        (w->route->typesets || processor_seconds(w) - w->spent > MOVE_SECONDS)) {
        setpriority(PRIO_PGRP, (id_t)w->process.pid, LOW_PRIORITY);
        w->demoted = true;
    }
}

bool worker_tend(worker *w, bool readable, worker_reply *reply) {
    const api_route *route = w->route;
    const double age = clock_seconds() - w->started;
    if (readable && line_buffer_fill(&w->output, w->process.fd) <= 0) {
        *reply = reply_with_error(MHD_HTTP_UNPROCESSABLE_CONTENT,
                                  "this stopped without an answer; it may need more than the %u MB "
                                  "of memory that a request gets",
                                  route->megabytes);
    } else if (take_reply(w, reply)) {
        w->route = NULL;
        if (!w->demoted && !route->typesets && ++w->served < MOST_SERVED) {
            return true;
        }
    } else if (w->output.end > OUTPUT_LIMIT) {
        *reply = reply_with_error(MHD_HTTP_UNPROCESSABLE_CONTENT, "the answer is larger than %d MB",
                                  OUTPUT_LIMIT / MEGABYTE);
    } else if (age > route->seconds) {
        *reply = reply_with_error(MHD_HTTP_UNPROCESSABLE_CONTENT,
                                  "this takes longer than the %u seconds that a request gets",
                                  route->seconds);
    } else {
        demote_if_slow(w, age);
        return false;
    }
    worker_stop(w);
    return true;
}
