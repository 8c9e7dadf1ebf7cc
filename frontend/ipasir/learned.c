#include "frontend/ipasir/learned.h"

#include <stdlib.h>
#include <string.h>

static bool define(learned_reader *r, int32_t term, int32_t variable) {
    while (r->variables.count <= (size_t)term) {
        if (!VECTOR_PUSH(r->variables, 0)) {
            return false;
        }
    }
    r->variables.items[term] = variable;
    return true;
}

/* Passes over a theorem that is too long, or has a member that is no literal. */
static bool report(learned_reader *r, const journal_list *members) {
    if (r->learn == NULL || r->max_length < 0 || members->count > (size_t)r->max_length) {
        return true;
    }
    if (!VECTOR_RESERVE(r->clause, members->count + 1)) {
        return false;
    }
    for (size_t i = 0; i < members->count; i++) {
        const size_t term = (size_t)abs(members->items[i]);
        const int32_t variable = term < r->variables.count ? r->variables.items[term] : 0;
        if (variable == 0) {
            return true;
        }
        r->clause.items[i] = members->items[i] < 0 ? -variable : variable;
    }
    r->clause.items[members->count] = 0;
    r->learn(r->data, r->clause.items);
    return true;
}

static bool read_line(learned_reader *r) {
    const journal_line *line = &r->line;
    r->pending.count = 0;
    if (journal_line_parse(&r->line, r->pending.items) != NULL) {
        return false;
    }
    if (line->verb == JOURNAL_SYMBOL) {
        return define(r, line->subject, (int32_t)strtol(line->text, NULL, 10));
    }
    if (journal_role_of(line->verb) == JOURNAL_MAKES_TERM) {
        return define(r, line->subject, 0);
    }
    return line->verb != JOURNAL_CHAIN || report(r, &line->lists[0]);
}

bool learned_sink(void *context, const char *piece, size_t length) {
    learned_reader *r = context;
    const char *end = piece + length;
    for (const char *stop = NULL; (stop = memchr(piece, '\n', (size_t)(end - piece))) != NULL;) {
        if (!text_append(&r->pending, piece, (size_t)(stop - piece)) || !read_line(r)) {
            return false;
        }
        piece = stop + 1;
    }
    return text_append(&r->pending, piece, (size_t)(end - piece));
}

void learned_free(learned_reader *r) {
    free(r->pending.items);
    journal_line_free(&r->line);
    free(r->variables.items);
    free(r->clause.items);
}
