#include "teach/web/api.h"

#include "support/vector.h"
#include "teach/web/call.h"

#include <string.h>

#define PLAIN_TEXT "text/plain; charset=utf-8"
#define QUICK .seconds = 5, .megabytes = 256

enum { SEARCH_SECONDS = 2, MOST_GOALS = 20000 };

static const api_route ROUTES[] = {
    {"/v1/proof", answer_proof, API_JSON, .takes_body = true, QUICK},
    {"/v1/hint", answer_hint, API_JSON, .takes_body = true, QUICK},
    {"/v1/model", answer_model, API_JSON, .takes_body = true, QUICK},
    {"/v1/dpll", answer_dpll, API_JSON, .takes_body = true, QUICK},
    {"/v1/open", answer_open, API_JSON, .takes_body = true, QUICK},
    {"/v1/course", answer_course, API_JSON, QUICK},
    {"/v1/export/saved", answer_saved, PLAIN_TEXT, .takes_body = true, QUICK},
    {"/v1/export/lkp", answer_lkp, PLAIN_TEXT, .takes_body = true, QUICK},
    {"/v1/export/tex", answer_tex, PLAIN_TEXT, .takes_body = true, QUICK},
    {"/v1/export/pdf", answer_pdf, "application/pdf", .takes_body = true, .typesets = true,
     .seconds = 40, .megabytes = 1024},
};

const api_route *api_find_route(const char *path) {
    for (size_t i = 0; i < COUNT(ROUTES); i++) {
        if (strcmp(path, ROUTES[i].path) == 0) {
            return &ROUTES[i];
        }
    }
    return NULL;
}

json_t *api_error(const char *cause) {
    return json_pack("{s:{s:o}}", "error", "message", json_text(cause));
}

static bool read_fields(call *c, const api_request *request) {
    if (!c->route->takes_body) {
        return true;
    }
    json_error_t error;
    c->fields = json_loadb(request->body, request->length, 0, &error);
    if (c->fields == NULL && json_error_code(&error) == json_error_null_character) {
        return call_fail(c, STATUS_MALFORMED, "a text holds a zero byte");
    }
    if (c->fields == NULL) {
        return call_fail(c, STATUS_MALFORMED, "the request is not JSON: %s", error.text);
    }
    return json_is_object(c->fields) ||
           call_fail(c, STATUS_MALFORMED, "the request must be a JSON object");
}

api_reply api_answer(const api_route *route, const api_request *request) {
    call c = {.route = route,
              .setting = {.seconds = SEARCH_SECONDS,
                          .most_goals = MOST_GOALS,
                          .own_plugins = request->setup->own_plugins},
              .result = json_object()};
    if (read_fields(&c, request) && route->answer(&c)) {
        c.reply.status = STATUS_GOOD;
    }
    if (c.reply.body == NULL) {
        c.reply.body = json_dumps(c.result, JSON_COMPACT);
        c.reply.length = c.reply.body != NULL ? strlen(c.reply.body) : 0;
    }
    json_decref(c.result);
    json_decref(c.fields);
    draft_free(c.draft);
    return c.reply;
}
