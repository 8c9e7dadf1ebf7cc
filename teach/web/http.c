/* From a request to a file of the page, a refusal, or a place in the queue. */
#include "support/clock.h"
#include "teach/web/assets.h"
#include "teach/web/server.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <utlist.h>

/* With its workers' pipes, the server stays below the 1,024 descriptors of select. */
enum { CONNECTION_LIMIT = 800, BODY_LIMIT = 512 * 1024 };

static const char *const HEADERS[][2] = {
    {"Content-Security-Policy",
     "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
    {"X-Content-Type-Options", "nosniff"},
    {"Referrer-Policy", "no-referrer"},
    {"Cache-Control", "no-cache"},
};

static const char *const TYPES[][2] = {
    {".html", "text/html; charset=utf-8"},
    {".css", "text/css; charset=utf-8"},
    {".js", "text/javascript; charset=utf-8"},
    {".svg", "image/svg+xml"},
};

static const char *header(const client *c, const char *name) {
    return MHD_lookup_connection_value(c->connection, MHD_HEADER_KIND, name);
}

/* `allowed` lists the methods for a status of 405, and is otherwise NULL. */
static enum MHD_Result send_response(client *c, unsigned status, const char *type,
                                     const char *allowed, struct MHD_Response *response) {
    if (response == NULL) {
        return MHD_NO;
    }
    bool ok = MHD_add_response_header(response, "Content-Type", type) == MHD_YES &&
              (allowed == NULL || MHD_add_response_header(response, "Allow", allowed) == MHD_YES);
    for (size_t i = 0; ok && i < COUNT(HEADERS); i++) {
        ok = MHD_add_response_header(response, HEADERS[i][0], HEADERS[i][1]) == MHD_YES;
    }
    const enum MHD_Result sent = ok ? MHD_queue_response(c->connection, status, response) : MHD_NO;
    MHD_destroy_response(response);
    c->state = CLIENT_ANSWERED;
    c->since = clock_seconds();
    return sent;
}

/* The client keeps the body until the request is over. */
static enum MHD_Result send_reply(client *c, worker_reply reply, const char *allowed) {
    c->reply = reply;
    if (reply.body == NULL) {
        return MHD_NO;
    }
    return send_response(
        c, reply.status, reply.type, allowed,
        MHD_create_response_from_buffer(reply.length, reply.body, MHD_RESPMEM_PERSISTENT));
}

static enum MHD_Result refuse(client *c, unsigned status, const char *cause) {
    return send_reply(c, reply_with_error(status, "%s", cause), NULL);
}

static enum MHD_Result refuse_method(client *c, const char *allowed) {
    return send_reply(c, reply_with_error(MHD_HTTP_METHOD_NOT_ALLOWED, "use %s here", allowed),
                      allowed);
}

static enum MHD_Result refuse_size(client *c) {
    return send_reply(c,
                      reply_with_error(MHD_HTTP_CONTENT_TOO_LARGE,
                                       "the sequent and its moves are larger than the %d kB that "
                                       "a request may hold",
                                       BODY_LIMIT / 1024),
                      NULL);
}

static const asset *find_asset(const char *path) {
    const char *name = strcmp(path, "/") == 0 ? "index.html" : path + (path[0] == '/');
    for (const asset *file = web_assets; file->name != NULL; file++) {
        if (strcmp(name, file->name) == 0) {
            return file;
        }
    }
    return NULL;
}

static enum MHD_Result send_asset(client *c, const asset *file) {
    const char *type = "application/octet-stream";
    for (size_t i = 0; i < COUNT(TYPES); i++) {
        type = strcmp(strrchr(file->name, '.'), TYPES[i][0]) == 0 ? TYPES[i][1] : type;
    }
    return send_response(
        c, MHD_HTTP_OK, type, NULL,
        MHD_create_response_from_buffer(file->length, (void *)file->bytes, MHD_RESPMEM_PERSISTENT));
}

/* Another site's page cannot send this type without the server's leave, which it never gives. */
static bool is_json(const char *type) {
    const size_t length = strlen(API_JSON);
    return type != NULL && strncasecmp(type, API_JSON, length) == 0 &&
           (type[length] == '\0' || type[length] == ';');
}

/* Refuses what the head alone shows to be wrong. */
static enum MHD_Result take_head(server *s, client *c, const char *path, const char *method) {
    if (!address_accepts(&s->address, header(c, "Host"))) {
        return refuse(c, MHD_HTTP_MISDIRECTED_REQUEST,
                      "this server does not answer to that name; use its address, or give the "
                      "name to --listen");
    }
    c->route = api_find_route(path);
    if (c->route == NULL && find_asset(path) == NULL) {
        return refuse(c, MHD_HTTP_NOT_FOUND, "there is no such page");
    }
    const bool posts = c->route != NULL && c->route->takes_body;
    if (posts ? strcmp(method, "POST") != 0
              : strcmp(method, "GET") != 0 && strcmp(method, "HEAD") != 0) {
        return refuse_method(c, posts ? "POST" : "GET, HEAD");
    }
    if (posts && !is_json(header(c, "Content-Type"))) {
        return refuse(c, MHD_HTTP_UNSUPPORTED_MEDIA_TYPE, "the body must be " API_JSON);
    }
    c->state = CLIENT_UPLOADING;
    return MHD_YES;
}

/* A body that is too large is read and dropped, since a browser that is still sending would show
 * a broken connection in place of the refusal. The client's deadline bounds that. */
static enum MHD_Result take_piece(client *c, const char *piece, size_t *length) {
    c->too_large = c->too_large || *length > BODY_LIMIT - c->body.count;
    const bool ok = c->too_large || text_append(&c->body, piece, *length);
    *length = 0;
    return ok ? MHD_YES : MHD_NO;
}

static enum MHD_Result take_end(server *s, client *c, const char *path) {
    if (c->too_large) {
        return refuse_size(c);
    }
    if (c->route == NULL) {
        return send_asset(c, find_asset(path));
    }
    MHD_suspend_connection(c->connection);
    c->state = CLIENT_QUEUED;
    c->since = clock_seconds();
    DL_DELETE(s->clients, c);
    DL_APPEND(s->clients, c);
    return MHD_YES;
}

static enum MHD_Result on_request(void *context, struct MHD_Connection *connection,
                                  const char *path, const char *method, const char *version,
                                  const char *piece, size_t *length, void **request) {
    (void)version;
    client *c =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
    *request = c;
    if (c == NULL) {
        return MHD_NO;
    }
    switch (c->state) {
    case CLIENT_IDLE:
        c->since = clock_seconds();
        return take_head(context, c, path, method);
    case CLIENT_UPLOADING:
        return *length > 0 ? take_piece(c, piece, length) : take_end(context, c, path);
    case CLIENT_ANSWERED:
        return send_reply(c, c->reply, NULL);
    default:
        return MHD_YES;
    }
}

void http_resume(client *c) {
    c->state = CLIENT_ANSWERED;
    c->since = clock_seconds();
    MHD_resume_connection(c->connection);
}

static void forget_request(client *c) {
    free(c->body.items);
    free(c->reply.body);
    c->body = (text){0};
    c->reply = (worker_reply){0};
    c->too_large = false;
    c->state = CLIENT_IDLE;
    c->since = clock_seconds();
}

static void on_completion(void *context, struct MHD_Connection *connection, void **request,
                          enum MHD_RequestTerminationCode how) {
    (void)context;
    (void)connection;
    (void)how;
    if (*request != NULL) {
        forget_request(*request);
    }
}

static void on_connection(void *context, struct MHD_Connection *connection, void **slot,
                          enum MHD_ConnectionNotificationCode event) {
    server *s = context;
    client *c = *slot;
    if (event == MHD_CONNECTION_NOTIFY_STARTED) {
        c = *slot = calloc(1, sizeof *c);
        if (c != NULL) {
            c->connection = connection;
            c->since = clock_seconds();
            DL_APPEND(s->clients, c);
        }
    } else if (c != NULL) {
        DL_DELETE(s->clients, c);
        forget_request(c);
        free(c);
    }
}

bool http_start(server *s) {
    s->daemon = MHD_start_daemon(MHD_ALLOW_SUSPEND_RESUME, 0, NULL, NULL, on_request, s,  //
                                 MHD_OPTION_LISTEN_SOCKET, s->address.socket,             //
                                 MHD_OPTION_CONNECTION_LIMIT, (unsigned)CONNECTION_LIMIT, //
                                 MHD_OPTION_NOTIFY_CONNECTION, on_connection, s,          //
                                 MHD_OPTION_NOTIFY_COMPLETED, on_completion, s,           //
                                 MHD_OPTION_END);
    return s->daemon != NULL;
}
