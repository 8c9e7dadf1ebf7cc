/* The tokens of TPTP. Whatever a formula may not hold is LEX_OTHER, since annotations may. */
#include "frontend/readers/infix/infix.h"

#include <string.h>

/* The first that fits counts. */
static const struct {
    const char *spelling;
    lexeme lexeme;
} signs[] = {
    {"(", {.kind = LEX_OPEN}},
    {")", {.kind = LEX_CLOSE}},
    {",", {.kind = LEX_COMMA}},
    {"&", {.kind = LEX_INFIX, .op = OP_AND_POS, .binds = BINDS_AND}},
    {"|", {.kind = LEX_INFIX, .op = OP_OR_NEG, .binds = BINDS_OR}},
    {"~&", {.kind = LEX_INFIX, .op = OP_AND_POS, .binds = BINDS_AND, .negated = true}},
    {"~|", {.kind = LEX_INFIX, .op = OP_OR_NEG, .binds = BINDS_OR, .negated = true}},
    {"~", {.kind = LEX_NOT, .op = OP_NOT, .binds = BINDS_NOT}},
    {"=>", {.kind = LEX_INFIX, .op = OP_IMPLIES, .binds = BINDS_IMPLIES}},
    {"<=>", {.kind = LEX_INFIX, .op = OP_EQ, .binds = BINDS_IFF}},
    {"<=", {.kind = LEX_INFIX, .op = OP_IMPLIES, .binds = BINDS_IMPLIES, .reversed = true}},
    {"<~>", {.kind = LEX_INFIX, .op = OP_XOR, .binds = BINDS_XOR}},
    {"=", {.kind = LEX_INFIX, .op = OP_EQ, .binds = BINDS_COMPARISON}},
    {"!=", {.kind = LEX_INFIX, .op = OP_DISTINCT, .binds = BINDS_COMPARISON}},
    {".", {.kind = LEX_STOP}},
    {"[", {.kind = LEX_OPEN_LIST}},
    {"]", {.kind = LEX_CLOSE_LIST}},
};

static bool skip_block_comment(reader *r) {
    const place at = r->in->at;
    input_accept(r->in, "/*");
    while (!input_accept(r->in, "*/")) {
        if (input_peek(r->in) == INPUT_END) {
            return reader_fail(r, at, "this comment lacks its closing */");
        }
        input_advance(r->in);
    }
    return true;
}

static bool skip_layout(reader *r) {
    for (;;) {
        const int c = input_peek(r->in);
        if (input_is_space(c)) {
            input_advance(r->in);
        } else if (c == '%') {
            input_skip_line(r->in);
        } else if (input_sees(r->in, 0, "/*")) {
            if (!skip_block_comment(r)) {
                return false;
            }
        } else if ((c > ' ' && c < 0x80) || !input_accept_invisible(r->in)) {
            return true;
        }
    }
}

static bool in_word(int c) {
    return input_is_letter(c) || input_is_digit(c) || c == '_';
}

static bool is_lower(int c) {
    return c >= 'a' && c <= 'z';
}

static bool read_word(infix *p) {
    size_t length = 1;
    while (in_word(input_look(p->r->in, length))) {
        length++;
    }
    if (!infix_take(p, length)) {
        return false;
    }
    const char *word = p->spelling.items;
    if (is_lower(word[0])) {
        p->token.kind = LEX_NAME;
    } else if (strcmp(word, "$true") == 0 || strcmp(word, "$false") == 0) {
        p->token = (lexeme){.kind = LEX_CONSTANT, .op = word[1] == 't' ? OP_AND_POS : OP_OR_NEG};
    } else if (strcmp(word, "$distinct") == 0) {
        p->token = (lexeme){.kind = LEX_FUNCTION, .op = OP_DISTINCT};
    }
    return true;
}

/* 'abc' is abc. Any other quoted name keeps its quotes, so it is never taken for a "distinct
 * object". */
static void drop_needless_quotes(text *name) {
    size_t end = 1;
    while (in_word(name->items[end])) {
        end++;
    }
    if (name->items[0] == '\'' && is_lower(name->items[1]) && end == name->count - 1) {
        name->count -= 2;
        memmove(name->items, name->items + 1, name->count);
        name->items[name->count] = '\0';
    }
}

static bool read_quoted(infix *p, int quote) {
    input *in = p->r->in;
    p->token = (lexeme){.kind = LEX_NAME, .quoted = true};
    bool ok = infix_take(p, 1);
    while (ok && input_peek(in) != quote) {
        input_accept(in, "\\");
        ok = input_peek(in) >= ' ' ? infix_take(p, 1)
                                   : reader_fail_on_character(p->r, "the closing quote");
    }
    if (!ok || !infix_take(p, 1)) {
        return false;
    }
    drop_needless_quotes(&p->spelling);
    return true;
}

bool tptp_lex(infix *p) {
    input *in = p->r->in;
    if (!skip_layout(p->r)) {
        return false;
    }
    p->r->token = in->at;
    p->spelling.count = 0;
    p->token = (lexeme){.kind = LEX_OTHER};
    const int c = input_peek(in);
    if (c == INPUT_END) {
        p->token.kind = LEX_END;
        return reader_input_whole(p->r);
    }
    if (in_word(c) || c == '$') {
        return read_word(p);
    }
    if (c == '\'' || c == '"') {
        return read_quoted(p, c);
    }
    for (size_t i = 0; i < COUNT(signs); i++) {
        if (input_sees(in, 0, signs[i].spelling)) {
            p->token = signs[i].lexeme;
            return infix_take(p, strlen(signs[i].spelling));
        }
    }
    return c > ' ' && c < 0x7F ? infix_take(p, 1) : reader_fail_on_character(p->r, "a token");
}
