/* Sorts. A sort is known by its text with all definitions expanded, such as "(Pair Int U)", and
 * each text gets the number by which the kernel knows it.
 *
 * A sort symbol has a pattern: its text, with HOLE and then the byte i + 1 in the place of
 * parameter i. The lexer lets no symbol hold a HOLE.
 */
#include "frontend/readers/smtlib/script.h"

#include <stdlib.h>
#include <string.h>

enum { HOLE = '\1', MOST_PARAMETERS = 100, LONGEST_SORT = 1 << 14 };
/* Of the arguments that wait for their sort symbols to be closed. */
enum { MOST_PENDING_TEXT = 2 * MOST_PARAMETERS * LONGEST_SORT };

typedef struct {
    const name *symbol;
    size_t first; /* its arguments, in `starts` */
    place at;
} open_sort;

typedef struct {
    script *s;
    VECTOR(const name *) parameters; /* of the sort being defined */
    VECTOR(open_sort) open;
    text texts; /* of the sorts that are complete, each with its '\0' */
    VECTOR(size_t) starts;
    text scratch;
} sort_parser;

static void parser_free(sort_parser *p) {
    free(p->parameters.items);
    free(p->open.items);
    free(p->texts.items);
    free(p->starts.items);
    free(p->scratch.items);
}

static bool append_hole(text *t, size_t i) {
    const char hole[] = {HOLE, (char)(i + 1)};
    return text_append(t, hole, sizeof hole);
}

/* Puts `scratch` in the place of the complete sorts from `first` on. */
static bool replace(sort_parser *p, size_t first) {
    if (first < p->starts.count) {
        p->texts.count = p->starts.items[first];
        p->starts.count = first;
    }
    return reader_memory(p->s->r,
                         VECTOR_PUSH(p->starts, p->texts.count) &&
                             text_append(&p->texts, p->scratch.items, p->scratch.count + 1));
}

static bool fill_pattern(sort_parser *p, open_sort o) {
    reader *r = p->s->r;
    const size_t count = p->starts.count - o.first;
    if (count != o.symbol->sort_arity) {
        return reader_fail(r, o.at, "the sort '%.80s' takes %u argument%s, not %zu",
                           o.symbol->spelling, (unsigned)o.symbol->sort_arity,
                           reader_plural(o.symbol->sort_arity), count);
    }
    p->scratch.count = 0;
    for (const char *c = o.symbol->sort_pattern; *c != '\0'; c++) {
        bool stored = false;
        if (*c == HOLE && count > 0) {
            c++;
            const size_t start = p->starts.items[o.first + (size_t)*c - 1];
            stored = text_append_string(&p->scratch, p->texts.items + start);
        } else {
            stored = text_append(&p->scratch, c, 1);
        }
        if (!reader_memory(r, stored)) {
            return false;
        }
        if (p->scratch.count > LONGEST_SORT || p->texts.count > MOST_PENDING_TEXT) {
            return reader_fail(r, o.at, "written out, this sort is longer than %d bytes",
                               LONGEST_SORT);
        }
    }
    return replace(p, o.first);
}

static const name *find_sort_symbol(script *s) {
    lexer *l = &s->lexer;
    const bool indexed = lexer_is_word(l, "_");
    if ((indexed && !lexer_next(l)) || !lexer_is(l, TOKEN_SYMBOL, "a sort")) {
        return NULL;
    }
    const name *n = names_find_token(s);
    if (indexed || n == NULL || n->sort_pattern == NULL) {
        names_unknown(s, "sort", l->word.items, s->r->token);
        return NULL;
    }
    return n;
}

static bool read_token(sort_parser *p) {
    lexer *l = &p->s->lexer;
    if (l->kind == TOKEN_CLOSE && p->open.count > 0) {
        return fill_pattern(p, p->open.items[--p->open.count]);
    }
    for (size_t i = 0; l->kind == TOKEN_SYMBOL && i < p->parameters.count; i++) {
        if (p->parameters.items[i] == names_find_token(p->s)) {
            p->scratch.count = 0;
            return reader_memory(l->r, append_hole(&p->scratch, i)) && replace(p, p->starts.count);
        }
    }
    const bool has_arguments = l->kind == TOKEN_OPEN;
    if (has_arguments && !lexer_next(l)) {
        return false;
    }
    const open_sort o = {find_sort_symbol(p->s), p->starts.count, l->r->token};
    return o.symbol != NULL &&
           (has_arguments ? reader_memory(l->r, VECTOR_PUSH(p->open, o)) : fill_pattern(p, o));
}

/* Leaves the sort's text in `scratch`. */
static bool read_sort(sort_parser *p) {
    while (read_token(p)) {
        if (p->open.count == 0) {
            return true;
        }
        if (!lexer_next(&p->s->lexer)) {
            break;
        }
    }
    return false;
}

static bool number_sort(script *s, const char *written, lkpt_sort *sort) {
    name *n = names_intern(s, written, strlen(written));
    if (n == NULL) {
        return false;
    }
    if (n->sort == NO_SORT) {
        if (!reader_memory(s->r, VECTOR_PUSH(s->sorts, n))) {
            return false;
        }
        n->sort = (lkpt_sort)s->sorts.count - 1;
    }
    *sort = n->sort;
    return true;
}

bool sort_parse(script *s, lkpt_sort *sort) {
    const name *plain = s->lexer.kind == TOKEN_SYMBOL ? names_find_token(s) : NULL;
    if (plain != NULL && plain->sort_pattern != NULL && plain->sort_arity == 0) {
        return number_sort(s, plain->sort_pattern, sort);
    }
    sort_parser p = {.s = s};
    const bool ok = read_sort(&p) && number_sort(s, p.scratch.items, sort);
    parser_free(&p);
    return ok;
}

bool sorts_start(script *s) {
    static const char *const built_in[] = {
        [LKPT_BOOL] = "Bool", [LKPT_INT] = "Int", [LKPT_REAL] = "Real"};
    for (size_t i = 0; i < COUNT(built_in); i++) {
        lkpt_sort sort = NO_SORT;
        name *n = names_intern(s, built_in[i], strlen(built_in[i]));
        if (n == NULL || !number_sort(s, built_in[i], &sort)) {
            return false;
        }
        n->sort_pattern = strdup(built_in[i]);
        if (!reader_memory(s->r, n->sort_pattern != NULL)) {
            return false;
        }
    }
    return true;
}

static name *read_new_sort_symbol(script *s) {
    name *n = lexer_next(&s->lexer) ? names_intern_token(s, "the sort's name") : NULL;
    if (n != NULL && n->sort_pattern != NULL) {
        reader_fail(s->r, s->r->token, "the sort '%.80s' already exists", n->spelling);
        return NULL;
    }
    return n;
}

static bool check_arity(script *s, size_t arity) {
    return arity <= MOST_PARAMETERS ||
           reader_fail(s->r, s->command, "a sort has at most %d parameters", MOST_PARAMETERS);
}

/* On success, the name owns the pattern's memory. */
static bool add_sort_symbol(script *s, name *n, size_t arity, text *pattern) {
    if (!reader_memory(s->r, VECTOR_PUSH(s->sort_symbols, n))) {
        return false;
    }
    n->sort_arity = (uint32_t)arity;
    n->sort_pattern = pattern->items;
    *pattern = (text){0};
    return true;
}

static bool write_pattern(const script *s, const name *n, size_t arity, text *pattern) {
    const char *bar = names_bar(s, n);
    bool ok = text_append_string(pattern, arity > 0 ? "(" : "") &&
              text_append_string(pattern, bar) && text_append_string(pattern, n->spelling) &&
              text_append_string(pattern, bar);
    for (size_t i = 0; i < arity; i++) {
        ok = ok && text_append_string(pattern, " ") && append_hole(pattern, i);
    }
    return reader_memory(s->r, ok && text_append_string(pattern, arity > 0 ? ")" : ""));
}

/* The arity may be left out, as z3 allows. */
bool run_declare_sort(script *s) {
    lexer *l = &s->lexer;
    name *n = read_new_sort_symbol(s);
    uint32_t arity = 0;
    if (n == NULL || !lexer_next(l) ||
        (l->kind != TOKEN_CLOSE &&
         !(lexer_count(l, "the sort's arity", &arity) && lexer_expect_close(l)))) {
        return false;
    }
    text pattern = {0};
    const bool ok = check_arity(s, arity) && write_pattern(s, n, arity, &pattern) &&
                    add_sort_symbol(s, n, arity, &pattern);
    free(pattern.items);
    return ok;
}

static bool read_sort_parameters(sort_parser *p) {
    lexer *l = &p->s->lexer;
    if (!lexer_expect(l, TOKEN_OPEN, "the list of parameters")) {
        return false;
    }
    while (lexer_next(l)) {
        if (l->kind == TOKEN_CLOSE) {
            return check_arity(p->s, p->parameters.count);
        }
        const name *n = names_intern_token(p->s, "a parameter");
        if (n == NULL || !reader_memory(l->r, VECTOR_PUSH(p->parameters, n))) {
            break;
        }
    }
    return false;
}

bool run_define_sort(script *s) {
    name *n = read_new_sort_symbol(s);
    sort_parser p = {.s = s};
    const bool ok = n != NULL && read_sort_parameters(&p) && lexer_next(&s->lexer) &&
                    read_sort(&p) && lexer_expect_close(&s->lexer) &&
                    add_sort_symbol(s, n, p.parameters.count, &p.scratch);
    parser_free(&p);
    return ok;
}
