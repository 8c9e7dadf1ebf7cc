/* A request as its route sees it, in a worker: the fields, the draft that they state, the reply.
 *
 * A function that returns false has set the reply to an error. JSON is built unchecked, since a
 * worker ends when jansson runs out of memory.
 */
#ifndef LKPT_TEACH_WEB_CALL_H
#define LKPT_TEACH_WEB_CALL_H

#include "teach/draft.h"
#include "teach/web/api.h"

enum { STATUS_GOOD = 200, STATUS_MALFORMED = 400, STATUS_CANNOT = 422 };

typedef struct call {
    const api_route *route;
    json_t *fields;
    draft_setting setting;
    draft *draft;
    json_t *result; /* the reply, unless the route has set `reply.body` */
    api_reply reply;
} call;

/* call.c */

bool call_fail(call *c, unsigned status, const char *format, ...) LKPT_PRINTF(3, 4);
/* Fails with the draft's latest error, or with a fault and its place. */
bool call_fail_draft(call *c);
bool call_fail_at(call *c, const text_fault *fault);

/* Each leaves its result as it was if the field is absent or null. */
bool call_text(call *c, const char *key, const char **text);
bool call_number(call *c, const char *key, size_t *number);
/* The position among `words`, which end with NULL. */
bool call_choice(call *c, const char *key, const char *const *words, size_t *choice);

/* Opens the draft of `problem`, and makes its `moves`. */
bool call_open_draft(call *c);

/* A string, in which bytes that are not UTF-8 are replaced; null for NULL. */
json_t *json_text(const char *text);

static inline json_t *json_size(size_t number) {
    return json_integer((json_int_t)number);
}

/* describe.c */

/* The terms that a reply mentions. Each is named by a number, whose low bit is negation. */
typedef struct {
    lkpt_kernel *k;
    json_t *table;
} glossary;

/* Its table is the result's `terms`. */
glossary glossary_new(call *c);
/* The term's number, or null for LKPT_NONE. The table gains it, with all that it is made of. */
json_t *describe_term(glossary *g, lkpt_term t);
json_t *describe_move(glossary *g, const draft_move *move);
json_t *describe_exercise(const exercise *e);
json_t *describe_history(const draft *d);
/* Adds the tree, its size and its verdict to the result. */
bool describe_tree(call *c, glossary *g);

/* The routes: proof.c, dpll.c, files.c and lessons.c. */

bool answer_proof(call *c);
bool answer_hint(call *c);
bool answer_model(call *c);
bool answer_dpll(call *c);
bool answer_open(call *c);
bool answer_saved(call *c);
bool answer_lkp(call *c);
bool answer_tex(call *c);
bool answer_pdf(call *c);
bool answer_course(call *c);

#endif
