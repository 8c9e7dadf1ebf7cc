/* An operator-precedence parser, with its own stacks. A run of one associative operator becomes a
 * single node.
 */
#include "frontend/readers/infix/infix.h"

#include <stdlib.h>
#include <string.h>

typedef enum { FAILED, BEFORE_OPERAND, AFTER_OPERAND, FINISHED } progress;

static progress before_operand(bool ok) {
    return ok ? BEFORE_OPERAND : FAILED;
}

static progress after_operand(bool ok) {
    return ok ? AFTER_OPERAND : FAILED;
}

bool infix_take(infix *p, size_t length) {
    input *in = p->r->in;
    if (!reader_extend_token(p->r, &p->spelling, (const char *)in->next, length)) {
        return false;
    }
    input_pass(in, length);
    return true;
}

bool infix_unexpected(infix *p, const char *expected) {
    if (p->token.kind == LEX_END || p->spelling.items[0] == '\n') {
        return reader_fail(p->r, p->r->token, "expected %s, found the end of the %s", expected,
                           p->token.kind == LEX_END ? "input" : "line");
    }
    return reader_fail(p->r, p->r->token, "expected %s, found '%.80s'", expected,
                       p->spelling.items);
}

bool infix_expect(infix *p, lexeme_kind kind, const char *expected) {
    return p->token.kind == kind ? infix_next(p) : infix_unexpected(p, expected);
}

infix_name *infix_intern(infix *p) {
    const size_t length = p->spelling.count;
    infix_name *n = NULL;
    HASH_FIND(hh, p->names, p->spelling.items, length, n);
    if (n != NULL) {
        return n;
    }
    n = calloc(1, sizeof *n + length + 1);
    if (!reader_memory(p->r, n != NULL)) {
        return NULL;
    }
    n->at = p->r->token;
    memcpy(n->spelling, p->spelling.items, length);
    HASH_ADD_KEYPTR(hh, p->names, n->spelling, length, n);
    if (!reader_memory(p->r, n->hh.tbl != NULL)) {
        free(n);
        return NULL;
    }
    return n;
}

/* The node takes the last n.count operands, and stands in their place. */
static bool add_node(infix *p, infix_node n) {
    if (!reader_memory(p->r, VECTOR_RESERVE(p->nodes, 1) && VECTOR_RESERVE(p->operands, 1) &&
                                 VECTOR_RESERVE(p->arguments, n.count))) {
        return false;
    }
    if (n.op != OP_NONE) {
        n.first = (uint32_t)p->arguments.count;
    }
    p->operands.count -= n.count;
    for (uint32_t i = 0; i < n.count; i++) {
        p->arguments.items[p->arguments.count++] = p->operands.items[p->operands.count + i];
    }
    p->operands.items[p->operands.count++] = (uint32_t)p->nodes.count;
    p->nodes.items[p->nodes.count++] = n;
    return true;
}

static bool negate(infix *p, place at) {
    return add_node(p, (infix_node){.op = OP_NOT, .count = 1, .at = at, .on_formulas = true});
}

static bool check_function_arity(infix *p, const infix_pending *f, size_t count) {
    const operation op = f->lexeme.op;
    const size_t wanted = op == OP_ITE ? 3 : op == OP_DISTINCT ? 2 : 1;
    return count == wanted || (op == OP_DISTINCT && count > wanted) ||
           reader_fail(p->r, f->at, "this function takes %s%zu argument%s, not %zu",
                       op == OP_DISTINCT ? "at least " : "", wanted, reader_plural(wanted), count);
}

/* Applies the last pending operator to all its operands. */
static bool reduce(infix *p) {
    const infix_pending o = p->pending.items[--p->pending.count];
    const lexeme *l = &o.lexeme;
    const uint32_t count = (uint32_t)p->operands.count - o.first;
    if (l->kind == LEX_FUNCTION && !check_function_arity(p, &o, count)) {
        return false;
    }
    if (l->reversed) {
        const uint32_t first = p->operands.items[o.first];
        p->operands.items[o.first] = VECTOR_LAST(p->operands);
        VECTOR_LAST(p->operands) = first;
    }
    const infix_node n = {.op = l->op,
                          .name = o.name,
                          .count = count,
                          .at = o.at,
                          .on_formulas = l->binds != BINDS_NOTHING && l->binds <= BINDS_NOT,
                          .after_tight_minus = l->kind == LEX_NAME && l->tight_minus};
    return add_node(p, n) && (!l->negated || negate(p, o.at));
}

static precedence last_binds(const infix *p) {
    return p->pending.count > 0 ? VECTOR_LAST(p->pending).lexeme.binds : BINDS_NOTHING;
}

static bool reduce_tighter(infix *p, precedence than) {
    bool ok = true;
    while (ok && last_binds(p) > than) {
        ok = reduce(p);
    }
    return ok;
}

/* `taken` of its operands are already there. */
static bool postpone(infix *p, lexeme l, infix_name *name, place at, size_t taken) {
    const infix_pending o = {l, name, (uint32_t)(p->operands.count - taken), at};
    return reader_takes_depth(p->r, p->pending.count + 1) &&
           reader_memory(p->r, VECTOR_PUSH(p->pending, o));
}

/* A name or a function, with the bracket that opens its arguments if it has one. */
static progress read_head(infix *p) {
    lexeme l = p->token;
    const place at = p->r->token;
    infix_name *name = l.kind == LEX_NAME ? infix_intern(p) : NULL;
    if (p->r->failed || !infix_next(p)) {
        return FAILED;
    }
    l.op = name != NULL ? OP_APPLY : l.op;
    l.tight_minus = p->tight_minus;
    l.negated = name != NULL && p->token.kind == LEX_DUAL;
    p->tight_minus = p->tight_minus && name == NULL;
    if ((l.negated && !infix_next(p)) || !postpone(p, l, name, at, 0)) {
        return FAILED;
    }
    if (name != NULL && (p->token.kind != LEX_OPEN || (p->by_line && p->spaced))) {
        return after_operand(reduce(p));
    }
    p->brackets++;
    return before_operand(infix_expect(p, LEX_OPEN, "'('"));
}

static progress read_literal(infix *p) {
    const infix_node n = {.op = p->token.op,
                          .first = (uint32_t)p->digits.count,
                          .at = p->r->token,
                          .on_formulas = p->token.kind == LEX_CONSTANT,
                          .after_tight_minus = p->tight_minus};
    p->tight_minus = false;
    if (!reader_takes_number(p->r, p->spelling.count)) {
        return FAILED;
    }
    const bool stored =
        n.on_formulas || text_append(&p->digits, p->spelling.items, p->spelling.count + 1);
    return after_operand(reader_memory(p->r, stored) && add_node(p, n) && infix_next(p));
}

static progress read_operand(infix *p) {
    lexeme l = p->token;
    if (l.kind == LEX_NAME || l.kind == LEX_FUNCTION) {
        return read_head(p);
    }
    if (l.kind == LEX_NUMBER || l.kind == LEX_CONSTANT) {
        return read_literal(p);
    }
    if (l.kind == LEX_OPEN) {
        p->brackets++;
    } else if (l.binds == BINDS_SUM) {
        l.binds = BINDS_SIGN;
    } else if (l.kind == LEX_NOT) {
        p->tight_minus = false;
    } else {
        return before_operand(
            infix_unexpected(p, last_binds(p) > BINDS_NOT ? "a term" : "a formula or a term"));
    }
    return before_operand(postpone(p, l, NULL, p->r->token, 0) && infix_next(p));
}

static bool continues_run(const infix *p, const lexeme *l) {
    if (last_binds(p) != l->binds || l->binds == BINDS_IFF || l->binds == BINDS_COMPARISON) {
        return false;
    }
    const lexeme *last = &VECTOR_LAST(p->pending).lexeme;
    const bool allowed = !p->first_order || l->binds == BINDS_AND || l->binds == BINDS_OR;
    return allowed && last->op == l->op && !last->negated && !l->negated;
}

/* a < b ≤ c is a < b ∧⁺ b ≤ c. The conjunction binds like a negation, which is just looser than a
 * comparison, so that ¬ covers the whole chain. */
static bool continue_comparisons(infix *p) {
    const uint32_t middle = VECTOR_LAST(p->operands);
    const lexeme conjunction = {.kind = LEX_INFIX, .op = OP_AND_POS, .binds = BINDS_NOT};
    if (!reduce(p)) {
        return false;
    }
    const bool started =
        last_binds(p) == BINDS_NOT && VECTOR_LAST(p->pending).lexeme.op == OP_AND_POS;
    return (started || postpone(p, conjunction, NULL, p->r->token, 1)) &&
           reader_memory(p->r, VECTOR_PUSH(p->operands, middle));
}

static bool read_infix(infix *p) {
    const lexeme l = p->token;
    const bool strict = p->first_order && l.binds < BINDS_NOT;
    if (!reduce_tighter(p, strict ? BINDS_AND : l.binds)) {
        return false;
    }
    p->tight_minus = l.tight_minus;
    if (continues_run(p, &l)) {
        return infix_next(p);
    }
    const bool same_level = last_binds(p) == l.binds;
    if (p->first_order && (same_level || (strict && last_binds(p) != BINDS_NOTHING))) {
        return reader_fail(p->r, p->r->token,
                           "parentheses must say how '%s' groups with the operator before it",
                           p->spelling.items);
    }
    if (same_level && l.binds >= BINDS_COMPARISON &&
        !(l.binds == BINDS_COMPARISON ? continue_comparisons(p) : reduce(p))) {
        return false;
    }
    return postpone(p, l, NULL, p->r->token, 1) && infix_next(p);
}

static progress read_in_brackets(infix *p) {
    const infix_pending *bracket = &VECTOR_LAST(p->pending);
    const bool is_call = bracket->lexeme.kind != LEX_OPEN;
    if (p->token.kind == LEX_COMMA && is_call) {
        return before_operand(infix_next(p));
    }
    if (p->token.kind != LEX_CLOSE) {
        char expected[READER_TERM_SIZE];
        snprintf(expected, sizeof expected, "an operator, or ')' to close what starts at %u:%u",
                 (unsigned)bracket->at.line, (unsigned)bracket->at.column);
        return after_operand(infix_unexpected(p, expected));
    }
    p->brackets--;
    p->pending.count -= !is_call;
    return after_operand((!is_call || reduce(p)) && infix_next(p));
}

static progress read_operator(infix *p) {
    if (p->token.kind == LEX_INFIX) {
        return before_operand(read_infix(p));
    }
    if (p->token.kind == LEX_DUAL) {
        return after_operand(negate(p, p->r->token) && infix_next(p));
    }
    if (!reduce_tighter(p, BINDS_NOTHING)) {
        return FAILED;
    }
    return p->brackets > 0 ? read_in_brackets(p) : FINISHED;
}

bool infix_parse(infix *p) {
    progress state = BEFORE_OPERAND;
    while (state == BEFORE_OPERAND || state == AFTER_OPERAND) {
        state = state == BEFORE_OPERAND ? read_operand(p) : read_operator(p);
    }
    return state == FINISHED &&
           reader_memory(p->r, VECTOR_PUSH(p->formulas, p->operands.items[--p->operands.count]));
}

void infix_clear(infix *p) {
    p->nodes.count = 0;
    p->arguments.count = 0;
    p->digits.count = 0;
    p->formulas.count = 0;
}

void infix_free(infix *p) {
    infix_name *n = p->names;
    HASH_CLEAR(hh, p->names);
    while (n != NULL) {
        infix_name *next = n->hh.next;
        free(n);
        n = next;
    }
    free(p->spelling.items);
    free(p->nodes.items);
    free(p->arguments.items);
    free(p->digits.items);
    free(p->formulas.items);
    free(p->operands.items);
    free(p->pending.items);
    free(p->variables.items);
    free(p->terms.items);
}
