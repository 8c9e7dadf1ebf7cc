/* What follows a `sat`. Every value comes from the model that the kernel accepted.
 *
 * The elements of an uninterpreted sort, irrational numbers and division by zero are written as z3
 * writes them, so that a model is a script that other solvers read.
 */
#include "frontend/readers/smtlib/script.h"
#include "support/memory_stream.h"

#include <stdlib.h>
#include <string.h>

/* A term and a number to sort it by: an element and its sort, or a point and its function. */
typedef struct {
    uint64_t key;
    lkpt_term term;
} keyed_term;

typedef VECTOR(keyed_term) keyed_terms;

typedef struct {
    script *s;
    FILE *out;
    keyed_terms elements; /* those written so far */
    keyed_terms points;
} writer;

static int by_key(const void *a, const void *b) {
    const keyed_term *x = a;
    const keyed_term *y = b;
    if (x->key != y->key) {
        return x->key < y->key ? -1 : 1;
    }
    return (x->term > y->term) - (x->term < y->term);
}

static void sort_by_key(keyed_terms *terms) {
    if (terms->count > 0) {
        qsort(terms->items, terms->count, sizeof *terms->items, by_key);
    }
}

static void write_number(FILE *out, char *digits, lkpt_sort sort) {
    const bool negative = digits[0] == '-';
    const char *point = sort == LKPT_REAL ? ".0" : "";
    char *slash = strchr(digits, '/');
    fputs(negative ? "(- " : "", out);
    if (slash != NULL) {
        *slash = '\0';
        fprintf(out, "(/ %s.0 %s.0)", digits + negative, slash + 1);
    } else {
        fprintf(out, "%s%s", digits + negative, point);
    }
    fputs(negative ? ")" : "", out);
}

/* U!val!3, with further marks if the script has a symbol of that name. */
static bool write_element(writer *w, const char *digits, lkpt_sort sort) {
    text spelling = {0};
    bool ok = true;
    for (const char *c = sort_text(w->s, sort); *c != '\0'; c++) {
        ok = ok && text_append(&spelling, *c == '|' ? "'" : c, 1);
    }
    ok = ok && text_append_string(&spelling, "!val!") && text_append_string(&spelling, digits);
    while (ok && names_find(w->s, spelling.items, spelling.count) != NULL) {
        ok = text_append_string(&spelling, "!");
    }
    if (ok) {
        const char *bar = lexer_is_simple(&w->s->lexer, spelling.items) ? "" : "|";
        fprintf(w->out, "%s%s%s", bar, spelling.items, bar);
    }
    free(spelling.items);
    return reader_memory(w->s->r, ok);
}

/* z3's (root-obj polynomial index). The kernel's coefficients are integers. */
static bool write_root(writer *w, lkpt_term root) {
    lkpt_kernel *k = w->s->r->kernel;
    fputs("(root-obj (+", w->out);
    for (size_t i = lkpt_arity(k, root); i-- > 0;) {
        const lkpt_rational *number = lkpt_constant(k, lkpt_arg(k, root, i));
        if (lkpt_q_is_zero(number)) {
            continue;
        }
        char *digits = lkpt_q_text(number);
        if (!reader_memory(w->s->r, digits != NULL)) {
            return false;
        }
        fputs(i > 1 ? " (* " : i == 1 ? " " : ") ", w->out);
        write_number(w->out, digits, LKPT_INT);
        free(digits);
        if (i > 2) {
            fprintf(w->out, " (^ x %zu))", i - 1);
        } else if (i == 2) {
            fputs(" x)", w->out);
        }
    }
    fputc(')', w->out);
    return true;
}

static bool write_constant(writer *w, lkpt_term value, lkpt_sort sort) {
    reader *r = w->s->r;
    if (!reader_kernel(r, w->s->command, value != LKPT_NONE)) {
        return false;
    }
    if (sort == LKPT_BOOL) {
        fputs(lkpt_kind_of(r->kernel, value) == LKPT_AND_POS ? "true" : "false", w->out);
        return true;
    }
    if (lkpt_kind_of(r->kernel, value) == LKPT_ROOT) {
        return write_root(w, value);
    }
    char *digits = lkpt_q_text(lkpt_constant(r->kernel, value));
    bool ok = reader_memory(r, digits != NULL);
    if (ok && sort >= LKPT_FIRST_USER_SORT) {
        ok = write_element(w, digits, sort);
    } else if (ok) {
        write_number(w->out, digits, sort);
    }
    free(digits);
    return ok;
}

static bool write_value(writer *w, lkpt_term t, lkpt_sort sort) {
    const keyed_term element = {sort, lkpt_evaluate(w->s->r->kernel, t)};
    return write_constant(w, element.term, sort) &&
           (sort < LKPT_FIRST_USER_SORT ||
            reader_memory(w->s->r, VECTOR_PUSH(w->elements, element)));
}

static bool write_node(writer *w, node_id id) {
    const lkpt_term t = term_build(w->s, id);
    return t != LKPT_NONE && write_value(w, t, w->s->nodes.items[id].sort);
}

static void write_name(writer *w, const name *n) {
    const char *bar = names_bar(w->s, n);
    fprintf(w->out, "%s%s%s", bar, n->spelling, bar);
}

static bool write_values(script *s, FILE *out) {
    lexer *l = &s->lexer;
    writer w = {.s = s, .out = out};
    text written = {0};
    bool ok = lexer_expect(l, TOKEN_OPEN, "the list of terms") && lexer_next(l);
    const char *start = "((";
    do {
        node_id id = NO_NODE;
        written.count = 0;
        ok = ok && lexer_start_echo(l, &written) && term_parse(s, NO_SORT, &id);
        l->echo = NULL;
        if (ok) {
            fprintf(out, "%s%s ", start, written.items);
            start = ") (";
        }
        ok = ok && write_node(&w, id) && lexer_next(l);
    } while (ok && l->kind != TOKEN_CLOSE);
    fputs("))", out);
    free(written.items);
    free(w.elements.items);
    return ok && lexer_expect_close(l);
}

bool run_get_value(script *s) {
    return verdict_required(s, LKPT_REFUTED, "model") && respond_with(s, write_values);
}

static bool write_assignment(script *s, FILE *out) {
    writer w = {.s = s, .out = out};
    const char *start = "(";
    fputc('(', out);
    for (size_t i = 0; i < s->symbols.count; i++) {
        const symbol *f = s->symbols.items[i];
        if (f->kind != SYMBOL_NAMED || f->result != LKPT_BOOL) {
            continue;
        }
        fputs(start, out);
        write_name(&w, f->name);
        fputc(' ', out);
        const lkpt_term t = term_build(s, f->node);
        if (t == LKPT_NONE || !write_constant(&w, lkpt_evaluate(s->r->kernel, t), LKPT_BOOL)) {
            return false;
        }
        fputc(')', out);
        start = " (";
    }
    fputc(')', out);
    return true;
}

bool run_get_assignment(script *s) {
    return lexer_expect_close(&s->lexer) && verdict_required(s, LKPT_REFUTED, "model") &&
           respond_with(s, write_assignment);
}

/* A function of the model: one that was declared, or a division by zero. */
typedef struct {
    lkpt_kind kind;
    lkpt_term symbol;
    size_t arity;
    const lkpt_sort *parameters;
    lkpt_sort result;
} function;

static uint64_t function_key(lkpt_kind kind, lkpt_term symbol) {
    return (uint64_t)kind << 32U | lkpt_index(symbol);
}

static bool collect_points(writer *w) {
    reader *r = w->s->r;
    lkpt_host *host = session_host(r->session);
    for (size_t i = 0; lkpt_model_point(host, i) != LKPT_NONE; i++) {
        const lkpt_term t = lkpt_model_point(host, i);
        const lkpt_kind kind = lkpt_kind_of(r->kernel, t);
        const lkpt_term head = kind == LKPT_APPLY ? lkpt_arg(r->kernel, t, 0) : LKPT_NONE;
        if (kind != LKPT_SYMBOL &&
            !reader_memory(r,
                           VECTOR_PUSH(w->points, ((keyed_term){function_key(kind, head), t})))) {
            return false;
        }
    }
    sort_by_key(&w->points);
    return true;
}

/* The number of points whose key is less than this one. */
static size_t points_below(const writer *w, uint64_t key) {
    size_t low = 0;
    size_t high = w->points.count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (w->points.items[middle].key < key) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static bool write_case(writer *w, const function *f, lkpt_term point) {
    fputs(f->arity > 1 ? "\n    (ite (and" : "\n    (ite", w->out);
    for (size_t i = 0; i < f->arity; i++) {
        fprintf(w->out, " (= x!%zu ", i);
        const lkpt_term argument = lkpt_arg(w->s->r->kernel, point, i + (f->kind == LKPT_APPLY));
        if (!write_value(w, argument, f->parameters[i])) {
            return false;
        }
        fputc(')', w->out);
    }
    fputs(f->arity > 1 ? ") " : " ", w->out);
    return write_value(w, point, f->result);
}

/* All of a definition that follows its name. */
static bool write_function(writer *w, const function *f) {
    lkpt_kernel *k = w->s->r->kernel;
    fputs(" (", w->out);
    for (size_t i = 0; i < f->arity; i++) {
        fprintf(w->out, "%s(x!%zu %s)", i > 0 ? " " : "", i, sort_text(w->s, f->parameters[i]));
    }
    fprintf(w->out, ") %s", sort_text(w->s, f->result));
    const uint64_t key = function_key(f->kind, f->symbol);
    const size_t first = points_below(w, key);
    size_t end = first;
    for (; end < w->points.count && w->points.items[end].key == key; end++) {
        if (!write_case(w, f, w->points.items[end].term)) {
            return false;
        }
    }
    const lkpt_rational zero = lkpt_q_integer(0);
    lkpt_term rest = f->symbol;
    if (f->arity > 0) {
        rest = f->result == LKPT_BOOL ? lkpt_make(k, LKPT_OR_NEG, NULL, 0) : lkpt_number(k, &zero);
    }
    fputc(' ', w->out);
    if (!write_value(w, rest, f->result)) {
        return false;
    }
    for (size_t i = first; i < end; i++) {
        fputc(')', w->out);
    }
    fputs(")\n", w->out);
    return true;
}

static bool write_divisions(writer *w) {
    static const struct {
        const char *spelling;
        lkpt_kind kind;
        lkpt_sort sort;
    } divisions[] = {
        {"/0", LKPT_DIV, LKPT_REAL}, {"div0", LKPT_IDIV, LKPT_INT}, {"mod0", LKPT_MOD, LKPT_INT}};
    for (size_t i = 0; i < COUNT(divisions); i++) {
        const lkpt_sort parameters[] = {divisions[i].sort, divisions[i].sort};
        const function f = {divisions[i].kind, LKPT_NONE, 2, parameters, divisions[i].sort};
        const uint64_t key = function_key(f.kind, f.symbol);
        if (points_below(w, key) < points_below(w, key + 1)) {
            fprintf(w->out, "  (define-fun %s", divisions[i].spelling);
            if (!write_function(w, &f)) {
                return false;
            }
        }
    }
    return true;
}

static bool write_definitions(writer *w) {
    for (size_t i = 0; i < w->s->symbols.count; i++) {
        const symbol *declared = w->s->symbols.items[i];
        if (declared->kind != SYMBOL_DECLARED) {
            continue;
        }
        const function f = {LKPT_APPLY, term_build(w->s, declared->node), declared->arity,
                            declared->parameters, declared->result};
        fputs("  (define-fun ", w->out);
        write_name(w, declared->name);
        if (f.symbol == LKPT_NONE || !write_function(w, &f)) {
            return false;
        }
    }
    return write_divisions(w);
}

static bool write_elements(writer *w) {
    sort_by_key(&w->elements);
    for (size_t i = 0; i < w->elements.count; i++) {
        const keyed_term *element = &w->elements.items[i];
        if (i > 0 && by_key(element - 1, element) == 0) {
            continue;
        }
        fputs("  (declare-fun ", w->out);
        if (!write_constant(w, element->term, (lkpt_sort)element->key)) {
            return false;
        }
        fprintf(w->out, " () %s)\n", sort_text(w->s, (lkpt_sort)element->key));
    }
    return true;
}

/* The elements are declared first, but known only once the definitions have been written. */
static bool write_model(script *s, FILE *out) {
    char *definitions = NULL;
    size_t length = 0;
    writer w = {.s = s, .out = memory_stream_open(&definitions, &length)};
    if (!reader_memory(s->r, w.out != NULL)) {
        return false;
    }
    bool ok = collect_points(&w) && write_definitions(&w);
    ok = reader_memory(s->r, fclose(w.out) == 0) && ok;
    w.out = out;
    fputs("(\n", out);
    ok = ok && write_elements(&w);
    fprintf(out, "%s)", ok ? definitions : "");
    free(definitions);
    free(w.elements.items);
    free(w.points.items);
    return ok;
}

bool run_get_model(script *s) {
    return lexer_expect_close(&s->lexer) && verdict_required(s, LKPT_REFUTED, "model") &&
           respond_with(s, write_model);
}
