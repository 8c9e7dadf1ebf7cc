/* `lkpt serve`: the loop that waits on sockets and workers, and shares the workers out. */
#include "teach/web/serve.h"

#include "support/clock.h"
#include "teach/web/server.h"

#include <errno.h>
#include <string.h>
#include <sys/select.h>
#include <sys/socket.h>
#include <unistd.h>
#include <utlist.h>

/* Moves are quickest one after another, on few workers whose memory is warm. So a further worker
 * gets a request only once the others have been at theirs for a while. */
enum { MOST_FRESH = 4 };
static const double FRESH_SECONDS = 0.02;

/* How long a client may take to send a request or to read a reply, and wait for a worker. */
enum { CLIENT_SECONDS = 30, QUEUE_SECONDS = 60 };
enum { BUSY_TICK_MS = 10, IDLE_TICK_MS = 1000 };

static volatile sig_atomic_t stopping;

static void on_stop(int number) {
    (void)number;
    stopping = 1;
}

static void catch_signals(void) {
    const struct sigaction stop = {.sa_handler = on_stop};
    sigaction(SIGINT, &stop, NULL);
    sigaction(SIGTERM, &stop, NULL);
    if (signal(SIGHUP, SIG_IGN) != SIG_IGN) { /* as it is under nohup */
        sigaction(SIGHUP, &stop, NULL);
    }
    signal(SIGPIPE, SIG_IGN);
}

/* The first idle worker for that route, or NULL if the request has to wait. */
static worker *vacant_worker(server *s, const api_route *route) {
    const size_t first = route->typesets ? MOVE_WORKERS : 0;
    const size_t end = route->typesets ? COUNT(s->workers) : MOVE_WORKERS;
    const double recently = clock_seconds() - FRESH_SECONDS;
    worker *vacant = NULL;
    size_t fresh = 0;
    for (size_t i = first; i < end; i++) {
        worker *w = &s->workers[i];
        fresh += w->route != NULL && w->started > recently;
        if (w->route == NULL && (vacant == NULL || (w->alive && !vacant->alive))) {
            vacant = w;
        }
    }
    return fresh < MOST_FRESH ? vacant : NULL;
}

static void assign_workers(server *s) {
    client *c = NULL;
    DL_FOREACH(s->clients, c) {
        worker *w = c->state == CLIENT_QUEUED ? vacant_worker(s, c->route) : NULL;
        const api_request request = {s->setup, c->body.items, c->body.count};
        if (w != NULL && worker_assign(w, c->route, &request, &c->reply)) {
            c->worker = w;
            c->state = CLIENT_WORKING;
        } else if (w != NULL) {
            http_resume(c);
        }
    }
}

/* An idle worker says nothing, so one that is readable has died. */
static void bury_idle_workers(server *s, const fd_set *readable) {
    for (worker *w = s->workers; w < s->workers + COUNT(s->workers); w++) {
        if (w->alive && w->route == NULL && FD_ISSET(w->process.fd, readable)) {
            worker_stop(w);
        }
    }
}

/* libmicrohttpd's own timeout starts afresh with each byte, so it does not bound a request. */
static void hang_up(const client *c) {
    const union MHD_ConnectionInfo *info =
        MHD_get_connection_info(c->connection, MHD_CONNECTION_INFO_CONNECTION_FD);
    shutdown(info->connect_fd, SHUT_RDWR);
}

static void tend(client *c, const fd_set *readable) {
    const double waited = clock_seconds() - c->since;
    if (c->state == CLIENT_WORKING) {
        if (worker_tend(c->worker, FD_ISSET(c->worker->process.fd, readable), &c->reply)) {
            http_resume(c);
        }
    } else if (c->state != CLIENT_QUEUED) {
        if (waited > CLIENT_SECONDS) {
            hang_up(c);
        }
    } else if (waited > QUEUE_SECONDS) {
        c->reply = reply_with_error(MHD_HTTP_SERVICE_UNAVAILABLE, "the server is busy; try again");
        http_resume(c);
    }
}

/* Waits until a socket or a worker is ready, or a deadline may have passed. */
static bool await(server *s, fd_set *readable) {
    fd_set writable;
    fd_set broken;
    FD_ZERO(readable);
    FD_ZERO(&writable);
    FD_ZERO(&broken);
    int highest = 0;
    if (MHD_get_fdset(s->daemon, readable, &writable, &broken, &highest) != MHD_YES) {
        return false;
    }
    MHD_UNSIGNED_LONG_LONG milliseconds = IDLE_TICK_MS;
    for (const worker *w = s->workers; w < s->workers + COUNT(s->workers); w++) {
        if (w->alive) {
            FD_SET(w->process.fd, readable);
            highest = w->process.fd > highest ? w->process.fd : highest;
            milliseconds = w->route != NULL ? BUSY_TICK_MS : milliseconds;
        }
    }
    MHD_UNSIGNED_LONG_LONG due = 0;
    if (MHD_get_timeout(s->daemon, &due) == MHD_YES && due < milliseconds) {
        milliseconds = due;
    }
    struct timeval timeout = {(time_t)(milliseconds / 1000),
                              (suseconds_t)(milliseconds % 1000 * 1000)};
    if (select(highest + 1, readable, &writable, &broken, &timeout) < 0) {
        FD_ZERO(readable);
        return errno == EINTR;
    }
    return true;
}

static bool run(server *s) {
    fd_set readable;
    while (!stopping) {
        if (!await(s, &readable)) {
            return false;
        }
        bury_idle_workers(s, &readable);
        client *c = NULL;
        DL_FOREACH(s->clients, c) {
            tend(c, &readable);
        }
        MHD_run(s->daemon);
        assign_workers(s);
    }
    return true;
}

/* The daemon cannot stop while a connection is suspended. */
static void stop(server *s) {
    for (size_t i = 0; i < COUNT(s->workers); i++) {
        worker_dismiss(&s->workers[i]);
    }
    client *c = NULL;
    DL_FOREACH(s->clients, c) {
        if (c->state == CLIENT_WORKING || c->state == CLIENT_QUEUED) {
            c->reply = reply_with_error(MHD_HTTP_SERVICE_UNAVAILABLE, "the server is stopping");
            http_resume(c);
        }
    }
    MHD_run(s->daemon);
    MHD_stop_daemon(s->daemon);
}

static void announce(const address *a) {
    message url;
    address_url(a, &url);
    printf("The workbench is at %s\n", url.text);
    fflush(stdout);
    fprintf(stderr, "%s Ctrl-C stops it.\n",
            a->loopback ? "Only this machine can reach it; for a class, see --listen."
                        : "Anyone who can reach this machine can use it.");
}

bool serve(const api_setup *setup, const char *name, unsigned port, message *error) {
    server s = {.setup = setup};
    if (!address_listen(&s.address, name, port, error)) {
        return false;
    }
    if (!http_start(&s)) {
        return message_set(error, "cannot start the server: %s", strerror(errno));
    }
    catch_signals();
    announce(&s.address);
    const bool ok = run(&s) || message_set(error, "the server failed: %s", strerror(errno));
    stop(&s);
    return ok;
}
