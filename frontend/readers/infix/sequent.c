/* Sequents: declarations, then Γ ⊢ Δ. Γ is asserted, and Δ is the question. */
#include "frontend/readers/infix/infix.h"
#include "frontend/readers/readers.h"

#include <stdlib.h>
#include <string.h>

typedef enum { AS_POSITIVE, AS_NEGATIVE, ON_LEFT, ON_RIGHT } role;

typedef struct {
    infix parser;
    VECTOR(role) roles; /* of each of the parser's formulas */
    VECTOR(lkpt_formula) right;
    VECTOR(lkpt_formula) positive;
    logics_table logics_table;
    uint32_t logics;
} sequent;

static bool is_keyword(const infix *p, const char *keyword) {
    return p->token.kind == LEX_NAME && !p->token.quoted && strcmp(p->spelling.items, keyword) == 0;
}

static bool read_formula(sequent *s, role as) {
    return infix_parse(&s->parser) && reader_memory(s->parser.r, VECTOR_PUSH(s->roles, as));
}

static bool read_declared_name(infix *p, lkpt_sort sort) {
    if (p->token.kind != LEX_NAME) {
        return infix_unexpected(p, "a name to declare, or ';' before the sequent");
    }
    infix_name *name = infix_intern(p);
    if (name == NULL) {
        return false;
    }
    if (name->has_sort && name->sort != sort) {
        return reader_fail(p->r, p->r->token, "'%.80s' is already declared with another sort",
                           name->spelling);
    }
    name->has_sort = true;
    name->sort = sort;
    return infix_next(p);
}

static const struct {
    const char *keyword;
    bool of_sort;
    lkpt_sort sort;
    role role;
} declarations[] = {
    {"real", .of_sort = true, .sort = LKPT_REAL},
    {"int", .of_sort = true, .sort = LKPT_INT},
    {"bool", .of_sort = true, .sort = LKPT_BOOL},
    {"positive", .role = AS_POSITIVE},
    {"negative", .role = AS_NEGATIVE},
};

static size_t find_declaration(const infix *p) {
    size_t i = 0;
    while (i < COUNT(declarations) && !is_keyword(p, declarations[i].keyword)) {
        i++;
    }
    return i;
}

static bool read_declaration(sequent *s, size_t i) {
    infix *p = &s->parser;
    p->by_line = true;
    bool ok = infix_next(p);
    do {
        ok = ok && (declarations[i].of_sort ? read_declared_name(p, declarations[i].sort)
                                            : read_formula(s, declarations[i].role));
        ok = ok && (p->token.kind != LEX_COMMA || infix_next(p));
    } while (ok && p->token.kind != LEX_STOP && p->token.kind != LEX_END);
    p->by_line = false;
    return ok && infix_next(p);
}

static bool read_list(sequent *s, role as) {
    infix *p = &s->parser;
    if (p->token.kind == LEX_END || p->token.kind == LEX_TURNSTILE || p->token.kind == LEX_STOP) {
        return true;
    }
    bool ok = read_formula(s, as);
    while (ok && p->token.kind == LEX_COMMA) {
        ok = infix_next(p) && read_formula(s, as);
    }
    return ok;
}

static bool read_end(infix *p, const char *expected) {
    if (p->token.kind == LEX_STOP) {
        expected = "the end after ';'";
        if (!infix_next(p)) {
            return false;
        }
    }
    if (find_declaration(p) < COUNT(declarations)) {
        return reader_fail(p->r, p->r->token, "declarations must come before the sequent");
    }
    return p->token.kind == LEX_END || infix_unexpected(p, expected);
}

/* A formula on its own is the goal. */
static bool read_sequent(sequent *s) {
    infix *p = &s->parser;
    bool ok = infix_next(p);
    while (ok && find_declaration(p) < COUNT(declarations)) {
        ok = read_declaration(s, find_declaration(p));
    }
    const size_t first = s->roles.count;
    const place start = p->r->token;
    if (!ok || !read_list(s, ON_LEFT)) {
        return false;
    }
    const char *opening = p->token.kind != LEX_TURNSTILE ? "goal"
                          : s->roles.count > first       ? "left"
                                                         : "turnstile";
    reader_tell(p->r, start, (reader_mark){.word = opening});
    if (p->token.kind == LEX_TURNSTILE) {
        return infix_next(p) && read_list(s, ON_RIGHT) &&
               read_end(p, "an operator, ',' or the end");
    }
    if (s->roles.count != first + 1) {
        return infix_unexpected(p,
                                s->roles.count == first ? "a sequent" : "an operator, ',' or '|-'");
    }
    VECTOR_LAST(s->roles) = ON_RIGHT;
    return read_end(p, "an operator, ',' or '|-'");
}

static bool add_positive(sequent *s, lkpt_formula literal, place at) {
    reader *r = s->parser.r;
    if (lkpt_is_connective(lkpt_kind_of(r->kernel, literal))) {
        return reader_fail(r, at, "only a literal can be given a polarity");
    }
    for (size_t i = 0; i < s->positive.count; i++) {
        if (lkpt_index(s->positive.items[i]) == lkpt_index(literal)) {
            return s->positive.items[i] == literal ||
                   reader_fail(r, at, "this literal already has the opposite polarity");
        }
    }
    return reader_memory(r, VECTOR_PUSH(s->positive, literal));
}

static bool state_formula(sequent *s, const infix_node *n, role as) {
    reader *r = s->parser.r;
    if (!logics_add(r, &s->logics_table, n->term, n->at, &s->logics)) {
        return false;
    }
    if (as == ON_LEFT) {
        return reader_kernel(r, n->at, lkpt_assert(session_host(r->session), n->term));
    }
    if (as == ON_RIGHT) {
        return reader_memory(r, VECTOR_PUSH(s->right, n->term));
    }
    return add_positive(s, as == AS_POSITIVE ? n->term : lkpt_not(n->term), n->at);
}

static bool solve(sequent *s, lkpt_verdict *verdict) {
    infix *p = &s->parser;
    bool ok = read_sequent(s) && infix_declare(p) && infix_build(p);
    for (size_t i = 0; ok && i < s->roles.count; i++) {
        ok = state_formula(s, infix_formula(p, i), s->roles.items[i]);
    }
    const lkpt_sequent question = {.right = s->right.items,
                                   .right_count = s->right.count,
                                   .positive = s->positive.items,
                                   .positive_count = s->positive.count};
    return ok && reader_session(p->r, p->r->token,
                                session_solve(p->r->session, &question, s->logics, verdict));
}

static bool print_number(reader *r, const char *before, lkpt_term number) {
    char *digits = lkpt_q_text(lkpt_constant(r->kernel, number));
    if (!reader_memory(r, digits != NULL)) {
        return false;
    }
    reader_print(r, "%s%s", before, digits);
    free(digits);
    return true;
}

/* Individuals are written @0, @1 and so on. */
static bool print_value(reader *r, const char *before, lkpt_term t) {
    lkpt_kernel *k = r->kernel;
    const lkpt_term value = lkpt_evaluate(k, t);
    if (!reader_kernel(r, r->token, value != LKPT_NONE)) {
        return false;
    }
    if (lkpt_sort_of(k, t) == LKPT_BOOL) {
        reader_print(r, "%s%s", before, lkpt_kind_of(k, value) == LKPT_AND_POS ? "true" : "false");
        return true;
    }
    reader_print(r, "%s%s", before, lkpt_sort_of(k, t) >= LKPT_FIRST_USER_SORT ? "@" : "");
    if (lkpt_kind_of(k, value) != LKPT_ROOT) {
        return print_number(r, "", value);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < lkpt_arity(k, value); i++) {
        ok = print_number(r, i == 0 ? "root(" : ", ", lkpt_arg(k, value, i));
    }
    reader_print(r, "%s", ok ? ")" : "");
    return ok;
}

/* An application, or a division by zero. */
static bool print_point(reader *r, lkpt_term t) {
    lkpt_kernel *k = r->kernel;
    const lkpt_kind kind = lkpt_kind_of(k, t);
    bool ok = true;
    if (kind == LKPT_APPLY) {
        reader_print(r, "  %s", lkpt_name(k, lkpt_arg(k, t, 0)));
        for (size_t i = 1; ok && i < lkpt_arity(k, t); i++) {
            ok = print_value(r, i == 1 ? "(" : ", ", lkpt_arg(k, t, i));
        }
        reader_print(r, "%s", ok ? ")" : "");
    } else {
        ok = print_value(r, "  ", lkpt_arg(k, t, 0));
        reader_print(r, " %s 0", kind == LKPT_DIV ? "/" : kind == LKPT_IDIV ? "div" : "mod");
    }
    ok = ok && print_value(r, " = ", t);
    reader_print(r, "\n");
    return ok;
}

static bool print_model(const infix *p) {
    reader *r = p->r;
    bool ok = true;
    bool has_functions = false;
    for (const infix_name *name = p->names; ok && name != NULL; name = name->hh.next) {
        has_functions = has_functions || name->arity > 0;
        if (name->arity == 0) {
            reader_print(r, "  %s", name->spelling);
            ok = print_value(r, " = ", name->symbol);
            reader_print(r, "\n");
        }
    }
    lkpt_host *host = session_host(r->session);
    for (size_t i = 0; ok && lkpt_model_point(host, i) != LKPT_NONE; i++) {
        const lkpt_term point = lkpt_model_point(host, i);
        ok = lkpt_kind_of(r->kernel, point) == LKPT_SYMBOL || print_point(r, point);
    }
    if (ok && has_functions) {
        reader_print(r, "  (elsewhere, a function is false, 0 or @0)\n");
    }
    return ok;
}

int sequent_run(reader *r) {
    static const char *const answers[] = {
        [LKPT_UNKNOWN] = "unknown", [LKPT_PROVED] = "provable", [LKPT_REFUTED] = "not provable"};
    sequent s = {.parser = {.r = r, .lex = sequent_lex}};
    lkpt_verdict verdict = LKPT_UNKNOWN;
    bool ok = solve(&s, &verdict) || r->in->interrupted;
    if (ok) {
        reader_print(r, "%s\n", answers[verdict]);
        ok = verdict != LKPT_REFUTED || print_model(&s.parser);
    }
    infix_free(&s.parser);
    free(s.roles.items);
    free(s.right.items);
    free(s.positive.items);
    logics_free(&s.logics_table);
    return ok ? 0 : reader_report(r);
}

lkpt_formula reader_parse_formula(lkpt_kernel *k, const char *written, char *error,
                                  size_t error_size) {
    input in;
    reader r = {.kernel = k, .in = &in};
    infix p = {.r = &r, .lex = sequent_lex};
    const bool ok = reader_memory(&r, input_open_text(&in, "", written)) && infix_next(&p) &&
                    infix_parse(&p) &&
                    (p.token.kind == LEX_END || infix_unexpected(&p, "an operator or the end")) &&
                    infix_build(&p);
    const lkpt_formula a = ok ? infix_formula(&p, 0)->term : LKPT_NONE;
    if (!ok) {
        snprintf(error, error_size, "column %u: %s", (unsigned)r.at.column, r.cause);
    }
    infix_free(&p);
    input_close(&in);
    return a;
}
