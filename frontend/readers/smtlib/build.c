/* Terms, from nodes to the kernel, depth first and with no recursion.
 *
 * A closed node is built once and keeps its term. An open node has a term for each call of its
 * function, kept in `locals`. A function is expanded once for each list of arguments.
 */
#include "frontend/readers/smtlib/script.h"

#include <stdlib.h>
#include <string.h>

enum { POLL_EVERY = 1 << 14, SUFFIX_SIZE = 24 };

/* A short script can define a term of exponential size, so what is built beyond what is written has
 * a budget. Each term that is written out adds to it. */
enum { EXPANSION_BUDGET = 1 << 23, WRITTEN_TERM_CREDIT = 16, CALL_COST = 8 };

struct expansion {
    lkpt_term result;
    UT_hash_handle hh;
    lkpt_term key[]; /* the arguments, then the function's first node */
};

/* A symbol that shares its name, or has the empty one, gets a suffix that no symbol can hold. */
static lkpt_term declare(script *s, const symbol *f) {
    size_t namesakes = 0;
    for (const symbol *other = f->older; other != NULL; other = other->older) {
        namesakes++;
    }
    const char *spelling = f->name->spelling;
    text unique = {0};
    if (namesakes > 0 || *spelling == '\0') {
        char suffix[SUFFIX_SIZE];
        snprintf(suffix, sizeof suffix, "|%zu", namesakes + 1);
        const bool stored =
            text_append_string(&unique, spelling) && text_append_string(&unique, suffix);
        spelling = reader_memory(s->r, stored) ? unique.items : NULL;
    }
    const lkpt_term t = spelling == NULL ? LKPT_NONE
                                         : lkpt_declare(session_host(s->r->session), spelling,
                                                        f->parameters, f->arity, f->result);
    free(unique.items);
    return t;
}

static lkpt_term *slot(script *s, const build_task *t) {
    node *n = &s->nodes.items[t->node];
    return n->open ? &s->locals.items[t->locals + (t->node - t->first_parameter)] : &n->term;
}

/* Puts the node's term on `values`, or else a task to build it. */
static bool visit(script *s, build_task t) {
    const lkpt_term known = *slot(s, &t);
    return reader_memory(s->r, known != LKPT_NONE ? VECTOR_PUSH(s->values, known)
                                                  : VECTOR_PUSH(s->tasks, t));
}

/* In words, roughly: a term from a function's body, its operands, and a computed number. */
static size_t cost_of(script *s, const node *n, lkpt_term term) {
    const bool computes =
        n->kind == NODE_OPERATION && (n->sort == LKPT_INT || n->sort == LKPT_REAL);
    const lkpt_rational *value = computes ? lkpt_constant(s->r->kernel, term) : NULL;
    const size_t words = value != NULL && lkpt_q_is_big(value)
                             ? mpz_size(mpq_numref(value->big)) + mpz_size(mpq_denref(value->big))
                             : 0;
    return words + (n->open ? (n->kind == NODE_CALL ? CALL_COST : 1) + (size_t)n->count : 0);
}

static bool afford(script *s, const node *n, lkpt_term term) {
    const int64_t cost = (int64_t)cost_of(s, n, term) - (n->open ? 0 : WRITTEN_TERM_CREDIT);
    s->expanded += cost;
    return cost <= 0 || s->expanded <= EXPANSION_BUDGET ||
           reader_fail(s->r, s->command,
                       "definitions and constants expand to more than %d words beyond the script",
                       EXPANSION_BUDGET);
}

/* Ends the last task, and puts its term in the place of its arguments. */
static bool finish(script *s, lkpt_term term) {
    const build_task *t = &s->tasks.items[--s->tasks.count];
    const node *n = &s->nodes.items[t->node];
    if (term == LKPT_NONE) {
        return reader_kernel(s->r, n->at, false);
    }
    if (!afford(s, n, term)) {
        return false;
    }
    if (!n->open && t->node < s->before_command.nodes &&
        !reader_memory(s->r, VECTOR_PUSH(s->built, t->node))) {
        return false;
    }
    *slot(s, t) = term;
    s->values.count -= n->count;
    return reader_memory(s->r, VECTOR_PUSH(s->values, term));
}

/* The last values are the arguments; this writes the rest of the key just beyond them. */
static const lkpt_term *expansion_key(script *s, const symbol *f, size_t *size) {
    s->values.items[s->values.count] = f->first_parameter;
    *size = (f->arity + (size_t)1) * sizeof(lkpt_term);
    return s->values.items + s->values.count - f->arity;
}

static bool enter_call(script *s, const symbol *f) {
    if (!reader_memory(s->r,
                       VECTOR_RESERVE(s->values, 1) && VECTOR_RESERVE(s->locals, f->node_count))) {
        return false;
    }
    size_t size = 0;
    const lkpt_term *key = expansion_key(s, f, &size);
    const expansion *known = NULL;
    HASH_FIND(hh, s->expansions, key, size, known);
    if (known != NULL) {
        return finish(s, known->result);
    }
    const build_task body = {f->node, 0, (uint32_t)s->locals.count, f->first_parameter};
    for (uint32_t i = 0; i < f->node_count; i++) {
        s->locals.items[s->locals.count++] = i < f->arity ? key[i] : LKPT_NONE;
    }
    return visit(s, body);
}

static bool leave_call(script *s, const symbol *f) {
    const lkpt_term result = s->values.items[--s->values.count];
    s->locals.count -= f->node_count;
    size_t size = 0;
    const lkpt_term *key = expansion_key(s, f, &size);
    expansion *e = malloc(sizeof *e + size);
    if (!reader_memory(s->r, e != NULL)) {
        return false;
    }
    e->result = result;
    memcpy(e->key, key, size);
    HASH_ADD_KEYPTR(hh, s->expansions, e->key, size, e);
    if (!reader_memory(s->r, e->hh.tbl != NULL)) {
        free(e);
        return false;
    }
    return finish(s, result);
}

static bool step(script *s) {
    build_task *t = &VECTOR_LAST(s->tasks);
    const node *n = &s->nodes.items[t->node];
    const uint32_t i = t->next++;
    if (i < n->count) {
        const node_id argument = s->arguments.items[n->first + i];
        return visit(s, (build_task){argument, 0, t->locals, t->first_parameter});
    }
    switch (n->kind) {
    case NODE_NUMBER:
        return finish(s, lkpt_number(s->r->kernel, &n->number));
    case NODE_SYMBOL:
        return finish(s, declare(s, n->symbol));
    case NODE_CALL:
        return i == n->count ? enter_call(s, n->symbol) : leave_call(s, n->symbol);
    default:
        return finish(s, translate(s->r->kernel, n->op,
                                   s->values.items + s->values.count - n->count, n->count));
    }
}

lkpt_term term_build(script *s, node_id id) {
    s->tasks.count = 0;
    s->values.count = 0;
    s->locals.count = 0;
    bool ok =
        reader_memory(s->r, VECTOR_RESERVE(s->values, 1)) && visit(s, (build_task){.node = id});
    for (size_t steps = 1; ok && s->tasks.count > 0; steps++) {
        if (steps % POLL_EVERY == 0 && session_interrupted(s->r->session)) {
            s->r->in->interrupted = true;
            ok = reader_input_whole(s->r);
        } else {
            ok = step(s);
        }
    }
    return ok ? s->values.items[0] : LKPT_NONE;
}

size_t expansions_count(const script *s) {
    return HASH_COUNT(s->expansions);
}

void terms_forget(script *s, const level *since) {
    s->expanded = since->expanded;
    while (s->built.count > since->built) {
        s->nodes.items[s->built.items[--s->built.count]].term = LKPT_NONE;
    }
    for (size_t i = since->declared.nodes; i < s->nodes.count; i++) {
        s->nodes.items[i].term = LKPT_NONE;
    }
    while (s->expansions != NULL && expansions_count(s) > since->expansions) {
        const UT_hash_table *table = s->expansions->hh.tbl;
        expansion *newest = ELMT_FROM_HH(table, table->tail);
        HASH_DEL(s->expansions, newest);
        free(newest);
    }
}
