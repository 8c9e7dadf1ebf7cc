/* Terms, from tokens to nodes. The terms that are still open are on a stack of their own, so depth
 * costs only memory. A let-bound name stands for its node, and leaves no trace.
 */
#include "frontend/readers/smtlib/script.h"

#include <string.h>

/* Where a step leaves the parser. */
typedef enum {
    FAILED,
    AT_TERM,   /* on the first token of a term */
    AFTER_TERM /* on the last token of one, whose node is the last operand */
} progress;

static progress at_term(bool ok) {
    return ok ? AT_TERM : FAILED;
}

static progress after_term(bool ok) {
    return ok ? AFTER_TERM : FAILED;
}

/* The lexer has let only digits through, with at most one point. */
static bool add_number(script *s, bool is_decimal) {
    text *digits = &s->lexer.word;
    if (!reader_takes_number(s->r, digits->count)) {
        return false;
    }
    node n = {.kind = NODE_NUMBER, .at = s->r->token, .sort = is_decimal ? LKPT_REAL : LKPT_INT};
    n.number = lkpt_q_integer(0);
    if (VECTOR_LAST(*digits) == '.') {
        digits->items[--digits->count] = '\0';
    }
    if (!lkpt_q_parse(&n.number, digits->items)) {
        return names_unknown(s, "symbol", digits->items, n.at);
    }
    if (!node_add(s, n)) {
        lkpt_q_clear(&n.number);
        return false;
    }
    return true;
}

static bool has_meaning(const name *n) {
    return n != NULL && (n->symbol != NULL || n->builtin != NULL);
}

static word reserved_word(const script *s, const name *n) {
    return n == NULL || s->lexer.quoted ? WORD_NONE : n->reserved;
}

static bool unknown_symbol(script *s) {
    return names_unknown(s, "symbol", s->lexer.word.items, s->r->token);
}

static bool read_symbol(script *s) {
    name *n = names_find_token(s);
    if (n != NULL && n->local != NO_NODE) {
        return reader_memory(s->r, VECTOR_PUSH(s->operands, n->local));
    }
    if (has_meaning(n)) {
        return apply(s, &(identifier){n, NO_SORT, s->r->token}, 0);
    }
    /* -3 is a symbol by the standard, but scripts written for z3 use it as a number. */
    const char *spelling = s->lexer.word.items;
    if (!s->lexer.quoted && spelling[0] == '-' && input_is_digit(spelling[1]) &&
        strchr(spelling, '/') == NULL) {
        return add_number(s, strchr(spelling, '.') != NULL);
    }
    return unknown_symbol(s);
}

/* The rest of (as symbol sort). The sort is read first, as it may name what is unsupported. */
static bool read_qualified(script *s, identifier *id) {
    lexer *l = &s->lexer;
    id->name = lexer_next(l) ? names_intern_token(s, "a symbol") : NULL;
    id->at = s->r->token;
    return id->name != NULL && lexer_next(l) && sort_parse(s, &id->sort) && lexer_expect_close(l);
}

/* Gives the last operand a sort that it fits. */
static bool widen(script *s, lkpt_sort sort, place at) {
    return s->nodes.items[VECTOR_LAST(s->operands)].sort == sort ||
           node_add(s, (node){.op = OP_TO_REAL, .count = 1, .at = at, .sort = sort});
}

static bool read_qualified_constant(script *s) {
    identifier id = {0};
    if (!read_qualified(s, &id)) {
        return false;
    }
    const node_id local = id.name->local;
    if (local == NO_NODE) {
        return apply(s, &id, 0);
    }
    if (!sort_fits(s->nodes.items[local].sort, id.sort)) {
        return reader_fail(s->r, id.at, "'%.80s' does not have sort %.80s", id.name->spelling,
                           sort_text(s, id.sort));
    }
    return reader_memory(s->r, VECTOR_PUSH(s->operands, local)) && widen(s, id.sort, id.at);
}

/* The rest of (_ divisible n), the only indexed symbol that is supported. n becomes an operand. */
static bool read_indexed(script *s) {
    lexer *l = &s->lexer;
    if (!lexer_expect(l, TOKEN_SYMBOL, "a symbol")) {
        return false;
    }
    if (!lexer_is_word(l, "divisible")) {
        return unknown_symbol(s);
    }
    if (!lexer_expect(l, TOKEN_NUMERAL, "a divisor") || !add_number(s, false)) {
        return false;
    }
    return lkpt_q_is_zero(&VECTOR_LAST(s->nodes).number) ? lexer_unexpected(l, "a positive divisor")
                                                         : lexer_expect_close(l);
}

static bool read_compound_head(script *s, identifier *head) {
    lexer *l = &s->lexer;
    if (!lexer_next(l)) {
        return false;
    }
    if (lexer_is_word(l, "_")) {
        return read_indexed(s);
    }
    if (!lexer_is_word(l, "as")) {
        return reader_fail(s->r, head->at, "expected a function, found '('");
    }
    return read_qualified(s, head);
}

/* From the parenthesis that opens a binding to its term. */
static bool start_binding(script *s) {
    lexer *l = &s->lexer;
    if (!lexer_is(l, TOKEN_OPEN, "a binding (name term)") || !lexer_next(l)) {
        return false;
    }
    const binding b = {.name = names_intern_token(s, "a name to bind")};
    return b.name != NULL && reader_memory(s->r, VECTOR_PUSH(s->bindings, b)) && lexer_next(l);
}

static bool open_in(script *s, context c, identifier head, size_t first) {
    return reader_memory(s->r, VECTOR_PUSH(s->open_terms, ((open_term){c, head, (uint32_t)first})));
}

static progress start_compound(script *s) {
    lexer *l = &s->lexer;
    const size_t first = s->operands.count;
    if (!lexer_next(l)) {
        return FAILED;
    }
    identifier head = {NULL, NO_SORT, s->r->token};
    if (l->kind == TOKEN_OPEN) {
        return at_term(read_compound_head(s, &head) && open_in(s, IN_APPLICATION, head, first) &&
                       lexer_next(l));
    }
    if (!lexer_is(l, TOKEN_SYMBOL, "a function")) {
        return FAILED;
    }
    head.name = names_find_token(s);
    switch (reserved_word(s, head.name)) {
    case WORD_LET:
        return at_term(open_in(s, IN_BINDING, head, s->bindings.count) &&
                       lexer_expect(l, TOKEN_OPEN, "the list of bindings") && lexer_next(l) &&
                       start_binding(s));
    case WORD_ANNOTATION:
        return at_term(open_in(s, IN_ANNOTATION, head, first) && lexer_next(l));
    case WORD_AS:
        return after_term(read_qualified_constant(s));
    case WORD_INDEXED:
        return after_term(read_indexed(s) && apply(s, &(identifier){NULL, NO_SORT, head.at}, 1));
    case WORD_OTHER:
        return at_term(names_unknown(s, "binder", l->word.items, head.at));
    default:
        break;
    }
    if (!has_meaning(head.name)) {
        return at_term(names_unknown(s, "function", l->word.items, head.at));
    }
    return at_term(open_in(s, IN_APPLICATION, head, first) && lexer_next(l));
}

static progress start_term(script *s) {
    switch (s->lexer.kind) {
    case TOKEN_OPEN:
        return start_compound(s);
    case TOKEN_SYMBOL:
        return after_term(read_symbol(s));
    case TOKEN_NUMERAL:
    case TOKEN_DECIMAL:
        return after_term(add_number(s, s->lexer.kind == TOKEN_DECIMAL));
    case TOKEN_BITS:
        return after_term(reader_fail(s->r, s->r->token, "bit-vectors are not supported"));
    case TOKEN_STRING:
        return after_term(reader_fail(s->r, s->r->token, "strings are not supported"));
    default:
        return after_term(lexer_unexpected(&s->lexer, "a term"));
    }
}

static void swap_binding(binding *b) {
    const node_id hidden = b->name->local;
    b->name->local = b->node;
    b->node = hidden;
}

void bindings_enter(script *s, size_t first) {
    for (size_t i = first; i < s->bindings.count; i++) {
        swap_binding(&s->bindings.items[i]);
    }
}

static progress after_binding(script *s, open_term *let) {
    lexer *l = &s->lexer;
    VECTOR_LAST(s->bindings).node = s->operands.items[--s->operands.count];
    if (!lexer_expect(l, TOKEN_CLOSE, "')' to end the binding") || !lexer_next(l)) {
        return FAILED;
    }
    if (l->kind != TOKEN_CLOSE) {
        return at_term(start_binding(s));
    }
    bindings_enter(s, let->first);
    let->context = IN_LET_BODY;
    return at_term(lexer_next(l));
}

static bool name_term(script *s) {
    const node_id term = VECTOR_LAST(s->operands);
    const identifier id = {names_intern_token(s, "a name"), s->nodes.items[term].sort, s->r->token};
    if (id.name == NULL) {
        return false;
    }
    if (s->nodes.items[term].open) {
        return reader_fail(s->r, id.at, "a named term cannot depend on a parameter");
    }
    return symbol_add(s, &id, SYMBOL_NAMED, 0, term) != NULL;
}

static bool read_attributes(script *s) {
    lexer *l = &s->lexer;
    bool ok = lexer_next(l);
    do {
        ok = ok && lexer_is(l, TOKEN_KEYWORD, "an attribute");
        const bool names_term = ok && lexer_is_word(l, ":named");
        ok = ok && lexer_next(l);
        if (ok && (names_term || (l->kind != TOKEN_KEYWORD && l->kind != TOKEN_CLOSE))) {
            ok = (names_term ? name_term(s) : lexer_skip(l)) && lexer_next(l);
        }
    } while (ok && l->kind != TOKEN_CLOSE);
    return ok;
}

/* Goes on with the innermost open term, one of whose subterms is complete. */
static progress resume(script *s) {
    lexer *l = &s->lexer;
    open_term *t = &VECTOR_LAST(s->open_terms);
    if (t->context == IN_BINDING) {
        return after_binding(s, t);
    }
    if (t->context == IN_APPLICATION && (!lexer_next(l) || l->kind != TOKEN_CLOSE)) {
        return at_term(!s->r->failed);
    }
    s->open_terms.count--;
    if (t->context == IN_APPLICATION) {
        return after_term(apply(s, &t->head, (uint32_t)s->operands.count - t->first));
    }
    if (t->context == IN_ANNOTATION) {
        return after_term(read_attributes(s));
    }
    while (s->bindings.count > t->first) {
        swap_binding(&s->bindings.items[--s->bindings.count]);
    }
    return after_term(lexer_expect(l, TOKEN_CLOSE, "')' to end the let"));
}

bool term_parse(script *s, lkpt_sort wanted, node_id *term) {
    const place at = s->r->token;
    progress p = AT_TERM;
    while (p == AT_TERM || (p == AFTER_TERM && s->open_terms.count > 0)) {
        p = p == AT_TERM ? start_term(s) : resume(s);
    }
    if (p == FAILED) {
        return false;
    }
    const lkpt_sort given = s->nodes.items[VECTOR_LAST(s->operands)].sort;
    if (wanted != NO_SORT && !sort_fits(given, wanted)) {
        return reader_fail(s->r, at, "this term has sort %.80s, not %.80s", sort_text(s, given),
                           sort_text(s, wanted));
    }
    if (wanted != NO_SORT && !widen(s, wanted, at)) {
        return false;
    }
    *term = s->operands.items[--s->operands.count];
    return true;
}

void parser_clear(script *s) {
    while (s->bindings.count > 0) {
        s->bindings.items[--s->bindings.count].name->local = NO_NODE;
    }
    s->open_terms.count = 0;
    s->operands.count = 0;
    s->parameter_sorts.count = 0;
    s->lexer.echo = NULL;
}
