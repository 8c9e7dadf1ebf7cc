/* Writing the journal. No theorem depends on this file: a wrong line only fails to replay.
 *
 * The journal numbers terms, theorems and goals itself, and uses a dead object's number again. A
 * term or a goal is defined just before the first line that mentions it, so that line waits in a
 * buffer.
 */
#include "kernel/tree.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { FLUSH_SIZE = 1 << 15, NUMBER_SIZE = 24 };

typedef ARRAY(char) text;

typedef struct {
    index_array by_index; /* 0 for no name */
    index_array spare;
    uint32_t greatest;
} names;

struct journal {
    lkpt_sink *sink;
    void *context;
    bool lost;
    text out;
    text line;
    names names[3];
    handle_array new_terms; /* made since the latest push */
    ref_array pending_terms;
    ARRAY(const goal *) pending_goals;
};

static bool kept(lkpt_kernel *k, bool ok) {
    k->journal->lost |= !ok;
    return ok;
}

static void put_bytes(lkpt_kernel *k, text *to, const char *bytes, size_t length) {
    if (length > 0 && kept(k, RESERVE(k, *to, to->count + length))) {
        memcpy(to->items + to->count, bytes, length);
        to->count += length;
    }
}

static void put(lkpt_kernel *k, text *to, const char *word) {
    put_bytes(k, to, word, strlen(word));
}

/* A space, the prefix unless it is 0, and the number. */
static void put_number(lkpt_kernel *k, text *to, char prefix, uint64_t n) {
    if (!kept(k, RESERVE(k, *to, to->count + NUMBER_SIZE))) {
        return;
    }
    char *at = to->items + to->count;
    *at++ = ' ';
    *at = prefix;
    at += prefix != 0;
    for (uint64_t rest = n; rest >= 10; rest /= 10) {
        at++;
    }
    to->count = (size_t)(at + 1 - to->items);
    do {
        *at-- = (char)('0' + n % 10);
        n /= 10;
    } while (n > 0);
}

static void put_rational(lkpt_kernel *k, text *to, const lkpt_rational *q) {
    if (q->den_less_one == 0) {
        put_number(k, to, q->num < 0 ? '-' : 0, (uint64_t)(q->num < 0 ? -q->num : q->num));
        return;
    }
    char *digits = lkpt_q_text(q);
    if (kept(k, digits != NULL)) {
        put(k, to, " ");
        put(k, to, digits);
    }
    free(digits);
}

static void put_quoted(lkpt_kernel *k, text *to, const char *name) {
    static const char hex[] = "0123456789abcdef";
    put(k, to, " \"");
    for (; *name; name++) {
        const unsigned char c = (unsigned char)*name;
        if (c < ' ' || c == 0x7F) {
            put(k, to, (const char[]){'\\', 'x', hex[c >> 4U], hex[c & 15U], 0});
        } else {
            put(k, to, c == '"' || c == '\\' ? "\\" : "");
            put_bytes(k, to, name, 1);
        }
    }
    put(k, to, "\"");
}

static uint32_t name_of(const lkpt_kernel *k, named kind, size_t index) {
    const index_array *by_index = &k->journal->names[kind].by_index;
    return index < by_index->count ? by_index->items[index] : 0;
}

static uint32_t new_name(lkpt_kernel *k, named kind, size_t index) {
    names *n = &k->journal->names[kind];
    while (n->by_index.count <= index) {
        if (!kept(k, PUSH(k, n->by_index, 0))) {
            return 0;
        }
    }
    n->by_index.items[index] =
        n->spare.count > 0 ? n->spare.items[--n->spare.count] : ++n->greatest;
    return n->by_index.items[index];
}

void unname(lkpt_kernel *k, named kind, size_t index) {
    if (k->journal && name_of(k, kind, index)) {
        names *n = &k->journal->names[kind];
        kept(k, PUSH(k, n->spare, n->by_index.items[index]));
        n->by_index.items[index] = 0;
    }
}

static void put_named_term(lkpt_kernel *k, text *to, ref t) {
    put_number(k, to, sign_of(t) ? '-' : 0, name_of(k, NAMED_TERM, t >> 1U));
}

static bool is_unhashed_clause(const node *n) {
    return !n->hashed && n->hypothesis[1];
}

static void write_definition(lkpt_kernel *k, ref t) {
    const node *n = node_of(k, t);
    text *out = &k->journal->out;
    put(k, out,
        n->kind == LKPT_SYMBOL   ? "symbol"
        : n->kind == LKPT_NUMBER ? "number"
        : is_unhashed_clause(n)  ? "clause"
                                 : "term");
    put_number(k, out, 0, new_name(k, NAMED_TERM, t >> 1U));
    if (n->kind == LKPT_SYMBOL) {
        put_quoted(k, out, n->symbol->name);
    } else if (n->kind == LKPT_NUMBER) {
        put_rational(k, out, n->number);
    } else if (is_unhashed_clause(n)) {
        put_number(k, out, 'h', n->hypothesis[1]);
    } else {
        put(k, out, " ");
        put(k, out, lkpt_operator_name(n->kind));
        for (size_t i = 0; i < n->arity; i++) {
            put_named_term(k, out, n->args[i]);
        }
    }
    put(k, out, "\n");
}

static void define_term(lkpt_kernel *k, ref t) {
    struct journal *j = k->journal;
    kept(k, PUSH(k, j->pending_terms, t));
    while (j->pending_terms.count > 0 && !j->lost) {
        const size_t depth = j->pending_terms.count;
        const ref top = j->pending_terms.items[depth - 1];
        const node *n = node_of(k, top);
        if (name_of(k, NAMED_TERM, top >> 1U)) {
            j->pending_terms.count--;
            continue;
        }
        for (size_t i = is_unhashed_clause(n) ? 0 : n->arity; i-- > 0;) {
            if (!name_of(k, NAMED_TERM, n->args[i] >> 1U)) {
                kept(k, PUSH(k, j->pending_terms, n->args[i]));
            }
        }
        if (j->pending_terms.count == depth) {
            write_definition(k, top);
        }
    }
}

void note_new_term(lkpt_kernel *k, ref t) {
    if (k->journal && node_of(k, t)->kind != LKPT_INVALID) {
        kept(k, PUSH(k, k->journal->new_terms, term_handle(k, t)));
    }
}

/* A term first defined after a push would, in the replay, die at a pop that it outlives here. The
 * replay's own reader makes the symbols and the input. */
void define_new_terms(lkpt_kernel *k) {
    while (k->journal && k->journal->new_terms.count > 0) {
        const ref t = live_term(k, k->journal->new_terms.items[--k->journal->new_terms.count]);
        if (t && node_of(k, t)->kind != LKPT_SYMBOL && !node_of(k, t)->occurs[IN_INPUT]) {
            define_term(k, t);
        }
    }
}

static void put_term(lkpt_kernel *k, ref t) {
    if (!name_of(k, NAMED_TERM, t >> 1U)) {
        define_term(k, t);
    }
    put_named_term(k, &k->journal->line, t);
}

static void put_theorem(lkpt_kernel *k, lkpt_theorem handle) {
    const uint32_t name = name_of(k, NAMED_THEOREM, lkpt_index(handle));
    const uint32_t number = name ? name : k->theorems.items[lkpt_index(handle)].hypothesis;
    kept(k, number != 0);
    put_number(k, &k->journal->line, name ? 0 : 'h', number);
}

/* A goal is defined by its path from the nearest one that has a name, or from the question's root.
 */
static void put_goal(lkpt_kernel *k, const goal *g) {
    struct journal *j = k->journal;
    for (const goal *at = g; !name_of(k, NAMED_GOAL, at->index); at = at->parent) {
        kept(k, PUSH(k, j->pending_goals, at) && (at->parent || at == k->root));
        if (!at->parent) {
            break;
        }
    }
    while (j->pending_goals.count > 0) {
        const goal *at = j->pending_goals.items[--j->pending_goals.count];
        put(k, &j->out, at->parent ? "premise" : "root");
        put_number(k, &j->out, 0, new_name(k, NAMED_GOAL, at->index));
        if (at->parent) {
            put_number(k, &j->out, 0, name_of(k, NAMED_GOAL, at->parent->index));
            put_number(k, &j->out, 0, at->position);
        }
        put(k, &j->out, "\n");
    }
    put_number(k, &j->line, 0, name_of(k, NAMED_GOAL, g->index));
}

static void put_list(lkpt_kernel *k, char field, const void *items, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (field == 'S') {
            put_theorem(k, ((const lkpt_theorem *)items)[i]);
        } else if (field == 'Q') {
            put_rational(k, &k->journal->line, (const lkpt_rational *)items + i);
        } else {
            put_term(k, ((const ref *)items)[i] ^ (field == 'C'));
        }
    }
}

/* False if the line is void. */
static bool put_field(lkpt_kernel *k, char field, va_list *arguments) {
    text *line = &k->journal->line;
    if (field == 'H') {
        const lkpt_theorem t = va_arg(*arguments, lkpt_theorem);
        put_number(k, line, 0, t ? new_name(k, NAMED_THEOREM, lkpt_index(t)) : 0);
        return t != LKPT_NONE;
    }
    if (field == 'h') {
        put_theorem(k, va_arg(*arguments, lkpt_theorem));
    } else if (field == 'G') {
        put_number(k, line, 0, new_name(k, NAMED_GOAL, va_arg(*arguments, const goal *)->index));
    } else if (field == 'g') {
        put_goal(k, va_arg(*arguments, const goal *));
    } else if (field == 'f') {
        put_term(k, va_arg(*arguments, ref));
    } else if (field == 'i') {
        put_number(k, line, 0, va_arg(*arguments, size_t));
    } else if (field == ':') {
        put(k, line, " :");
    } else {
        const void *items = va_arg(*arguments, const void *);
        put_list(k, field, items, va_arg(*arguments, size_t));
    }
    return true;
}

static bool flush(struct journal *j) {
    j->lost = j->lost || (j->out.count > 0 && !j->sink(j->context, j->out.items, j->out.count));
    j->out.count = 0;
    return !j->lost;
}

void record(lkpt_kernel *k, const char *verb, const char *fields, ...) {
    struct journal *j = k->journal;
    if (!j || j->lost) {
        return;
    }
    j->line.count = 0;
    put(k, &j->line, verb);
    va_list arguments;
    va_start(arguments, fields);
    while (*fields && put_field(k, *fields, &arguments)) {
        fields++;
    }
    va_end(arguments);
    if (!*fields) {
        put_bytes(k, &j->out, j->line.items, j->line.count);
        put(k, &j->out, "\n");
    }
    if (j->out.count >= FLUSH_SIZE) {
        flush(j);
    }
}

void free_journal(lkpt_kernel *k) {
    struct journal *j = k->journal;
    if (!j) {
        return;
    }
    for (named kind = NAMED_TERM; kind <= NAMED_GOAL; kind++) {
        free(j->names[kind].by_index.items);
        free(j->names[kind].spare.items);
    }
    free(j->out.items);
    free(j->line.items);
    free(j->new_terms.items);
    free(j->pending_terms.items);
    free(j->pending_goals.items);
    free(j);
    k->journal = NULL;
}

bool lkpt_journal_start(lkpt_host *host, lkpt_sink *sink, void *context) {
    lkpt_kernel *k = lkpt_kernel_of(host);
    free_journal(k);
    k->journal = sink ? allocate(k, sizeof *k->journal) : NULL;
    if (k->journal) {
        k->journal->sink = sink;
        k->journal->context = context;
    }
    return !sink || k->journal;
}

void lkpt_journal_note(lkpt_host *host, const char *line) {
    record(lkpt_kernel_of(host), line, "");
}

bool lkpt_journal_flush(lkpt_host *host) {
    struct journal *j = lkpt_kernel_of(host)->journal;
    return !j || flush(j);
}
