/* The workbench's server: one thread that moves bytes, and workers that do the rest.
 *
 * With a single thread it is safe to fork. A request that needs a worker is suspended in
 * libmicrohttpd, waits its turn, and is resumed with the worker's reply.
 */
#ifndef LKPT_TEACH_WEB_SERVER_H
#define LKPT_TEACH_WEB_SERVER_H

#include "support/vector.h"
#include "teach/web/address.h"
#include "teach/web/worker.h"

#include <microhttpd.h>

typedef enum {
    CLIENT_IDLE,      /* no request's head has come */
    CLIENT_UPLOADING, /* its body is coming */
    CLIENT_QUEUED,    /* suspended, until a worker is free */
    CLIENT_WORKING,   /* suspended, with a worker */
    CLIENT_ANSWERED   /* its reply is ready, or on its way */
} client_state;

/* A connection, and its current request. */
typedef struct client {
    struct MHD_Connection *connection;
    client_state state;
    double since; /* it began to wait for this request or to send it, was queued, or was answered */
    const api_route *route;
    text body;
    bool too_large;
    worker *worker; /* while it is CLIENT_WORKING */
    worker_reply reply;
    struct client *prev; /* for utlist; those that are queued come in their order */
    struct client *next;
} client;

/* TeX is slow, and has workers of its own so that it never holds up a move. */
enum { MOVE_WORKERS = 16, TEX_WORKERS = 2 };

typedef struct {
    worker workers[MOVE_WORKERS + TEX_WORKERS];
    address address;
    const api_setup *setup;
    struct MHD_Daemon *daemon;
    client *clients;
} server;

/* http.c */

/* Starts the daemon on s->address, which it then owns. */
bool http_start(server *s);
/* Resumes a suspended client, whose reply has been set. */
void http_resume(client *c);

#endif
