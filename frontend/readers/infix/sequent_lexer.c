/* The tokens of the sequent syntax, in all their spellings (docs/sequents.md). */
#include "frontend/readers/infix/infix.h"

#include <string.h>

#define INFIX(operator, precedence) .kind = LEX_INFIX, .op = (operator), .binds = (precedence)

enum { MOST_SPELLINGS = 8, MOST_SIGNED_SPELLINGS = 4 };

static const struct {
    lexeme lexeme;
    const char *spellings[MOST_SPELLINGS];
} plain[] = {
    {{.kind = LEX_OPEN}, {"("}},
    {{.kind = LEX_CLOSE}, {")"}},
    {{.kind = LEX_COMMA}, {","}},
    {{.kind = LEX_STOP}, {";", "\n"}},
    {{.kind = LEX_TURNSTILE}, {"|-", "⊢", "\\vdash", "|=", "⊨", "\\models"}},
    {{.kind = LEX_NOT, .op = OP_NOT, .binds = BINDS_NOT},
     {"~", "¬", "!", "not", "\\neg", "\\lnot"}},
    {{.kind = LEX_DUAL}, {"^⊥", "^\\bot", "^\\perp", "^{\\bot}", "^{\\perp}"}},
    {{INFIX(OP_AND_POS, BINDS_AND)}, {"&", "&&", "and"}},
    {{INFIX(OP_OR_NEG, BINDS_OR)}, {"|", "||", "or"}},
    {{INFIX(OP_XOR, BINDS_XOR)}, {"xor", "⊕", "\\oplus"}},
    {{INFIX(OP_IMPLIES, BINDS_IMPLIES)}, {"->", "-->", "=>", "==>", "→", "⇒", "⟶", "⟹"}},
    {{INFIX(OP_IMPLIES, BINDS_IMPLIES)},
     {"implies", "\\to", "\\rightarrow", "\\Rightarrow", "\\implies"}},
    {{INFIX(OP_EQ, BINDS_IFF)}, {"<->", "<=>", "<==>", "↔", "⇔", "⟷", "⟺", "≡"}},
    {{INFIX(OP_EQ, BINDS_IFF)},
     {"iff", "\\leftrightarrow", "\\Leftrightarrow", "\\iff", "\\equiv"}},
    {{INFIX(OP_EQ, BINDS_COMPARISON)}, {"=", "=="}},
    {{INFIX(OP_DISTINCT, BINDS_COMPARISON)}, {"!=", "/=", "<>", "≠", "\\ne", "\\neq"}},
    {{INFIX(OP_LE, BINDS_COMPARISON)}, {"<=", "≤", "⩽", "\\le", "\\leq"}},
    {{INFIX(OP_GE, BINDS_COMPARISON)}, {">=", "≥", "⩾", "\\ge", "\\geq"}},
    {{INFIX(OP_LT, BINDS_COMPARISON)}, {"<", "\\lt"}},
    {{INFIX(OP_GT, BINDS_COMPARISON)}, {">", "\\gt"}},
    {{INFIX(OP_ADD, BINDS_SUM)}, {"+"}},
    {{INFIX(OP_SUB, BINDS_SUM)}, {"-", "−", "–"}},
    {{INFIX(OP_MUL, BINDS_PRODUCT)}, {"*", "·", "⋅", "×", "\\cdot", "\\times"}},
    {{INFIX(OP_DIV, BINDS_PRODUCT)}, {"/"}},
    {{INFIX(OP_IDIV, BINDS_PRODUCT)}, {"div", "idiv"}},
    {{INFIX(OP_MOD, BINDS_PRODUCT)}, {"mod", "\\bmod"}},
    {{.kind = LEX_FUNCTION, .op = OP_ABS}, {"abs"}},
    {{.kind = LEX_FUNCTION, .op = OP_FLOOR}, {"floor"}},
    {{.kind = LEX_FUNCTION, .op = OP_ITE}, {"ite"}},
    {{.kind = LEX_FUNCTION, .op = OP_DISTINCT}, {"distinct"}},
    {{.kind = LEX_OTHER}, {"forall", "exists", "∀", "∃", "\\forall", "\\exists"}},
};

/* These may be followed by a polarity. The lexeme has the default. */
static const struct {
    lexeme lexeme;
    operation positive;
    operation negative;
    const char *spellings[MOST_SIGNED_SPELLINGS];
} polarised[] = {
    {{INFIX(OP_AND_POS, BINDS_AND)}, OP_AND_POS, OP_AND_NEG, {"/\\", "∧", "\\land", "\\wedge"}},
    {{INFIX(OP_OR_NEG, BINDS_OR)}, OP_OR_POS, OP_OR_NEG, {"\\/", "∨", "\\lor", "\\vee"}},
    {{.kind = LEX_CONSTANT, .op = OP_AND_POS},
     OP_AND_POS,
     OP_AND_NEG,
     {"true", "True", "⊤", "\\top"}},
    {{.kind = LEX_CONSTANT, .op = OP_OR_NEG},
     OP_OR_POS,
     OP_OR_NEG,
     {"false", "False", "⊥", "\\bot"}},
};

/* The length of the character that stands `ahead`, if a name may hold it, and else 0. Beyond ASCII
 * that is all but Latin-1's signs, punctuation, superscripts and the blocks of symbols. */
static size_t name_character(input *in, size_t ahead) {
    const int c = input_look(in, ahead);
    if (c < 0x80) {
        return input_is_letter(c) || input_is_digit(c) || c == '_' || c == '\'';
    }
    const size_t length = input_character_length(in, ahead);
    const int second = input_look(in, ahead + 1);
    const bool is_subscript = c == 0xE2 && second == 0x82;
    const bool is_sign = c == 0xC2 || c == 0xE2 || input_sees(in, ahead, "×") ||
                         input_sees(in, ahead, "÷") || input_sees(in, ahead, u8"\uFEFF");
    return is_sign && !is_subscript ? 0 : length;
}

/* A word must not run on into a name, nor a LaTeX command into more letters. */
static size_t match(input *in, const char *const *spellings, size_t count) {
    const int first = input_peek(in);
    size_t longest = 0;
    for (size_t i = 0; i < count && spellings[i] != NULL; i++) {
        const char *spelling = spellings[i];
        if ((unsigned char)spelling[0] != first || !input_sees(in, 0, spelling)) {
            continue;
        }
        const size_t length = strlen(spelling);
        const bool runs_on =
            input_is_letter(spelling[0])
                ? name_character(in, length) > 0
                : input_is_letter(spelling[length - 1]) && input_is_letter(input_look(in, length));
        if (!runs_on && length > longest) {
            longest = length;
        }
    }
    return longest;
}

static bool accept_any(input *in, const char *const *spellings, size_t count) {
    const size_t length = match(in, spellings, count);
    input_pass(in, length);
    return length > 0;
}

static void skip_layout(infix *p) {
    static const char *const latex[] = {"$",   "\\,",    "\\;",    "\\!",
                                        "\\ ", "\\quad", "\\left", "\\right"};
    input *in = p->r->in;
    for (p->spaced = false;; p->spaced = true) {
        const int c = input_peek(in);
        if (input_is_space(c) && !(c == '\n' && p->by_line)) {
            input_advance(in);
        } else if (c == '#' || input_sees(in, 0, "//")) {
            input_skip_line(in);
        } else if (!input_accept_invisible(in) && !accept_any(in, latex, COUNT(latex))) {
            return;
        }
    }
}

static void read_polarity(infix *p, operation positive, operation negative) {
    static const char *const plus[] = {"+", "⁺", "^+", "^{+}"};
    static const char *const minus[] = {"-", "⁻", "^-", "^{-}"};
    input *in = p->r->in;
    const bool plain_minus = input_peek(in) == '-';
    if (accept_any(in, plus, COUNT(plus))) {
        p->token.op = positive;
    } else if (!input_sees(in, 0, "->") && accept_any(in, minus, COUNT(minus))) {
        p->token.op = negative;
        p->token.tight_minus = plain_minus && !input_is_space(input_peek(in));
    }
}

/* Returns the length of the longest operator that comes next. */
static size_t find_plain(infix *p) {
    size_t longest = 0;
    for (size_t i = 0; i < COUNT(plain); i++) {
        const size_t length = match(p->r->in, plain[i].spellings, MOST_SPELLINGS);
        if (length > longest) {
            longest = length;
            p->token = plain[i].lexeme;
        }
    }
    return longest;
}

static size_t after_digits(input *in, size_t ahead) {
    while (input_is_digit(input_look(in, ahead))) {
        ahead++;
    }
    return ahead;
}

/* Since 2x is a product, 1e3 and 0x10 must not pass for one. */
static bool read_number(infix *p) {
    input *in = p->r->in;
    size_t length = after_digits(in, 0);
    if (input_look(in, length) == '.' && input_is_digit(input_look(in, length + 1))) {
        length = after_digits(in, length + 1);
    }
    const int letter = input_look(in, length);
    const bool has_sign = input_look(in, length + 1) == '-' || input_look(in, length + 1) == '+';
    const bool has_exponent =
        (letter == 'e' || letter == 'E') && input_is_digit(input_look(in, length + 1 + has_sign));
    if (has_exponent || input_sees(in, 0, "0x")) {
        return reader_fail(p->r, in->at, "write a number as 12, 0.25 or 3/4, and a product with *");
    }
    p->token.kind = LEX_NUMBER;
    return infix_take(p, length);
}

/* A subscript in LaTeX's braces is part of the name: x_{12} is x_12. */
static bool read_name(infix *p) {
    input *in = p->r->in;
    p->token.kind = LEX_NAME;
    bool in_braces = false;
    for (size_t length = name_character(in, 0); length > 0; length = name_character(in, 0)) {
        if (!infix_take(p, length)) {
            return false;
        }
        in_braces = in_braces ? !input_accept(in, "}")
                              : VECTOR_LAST(p->spelling) == '_' && input_accept(in, "{");
    }
    return !in_braces || reader_fail_on_character(p->r, "'}'");
}

static bool read_quoted_name(infix *p) {
    input *in = p->r->in;
    p->token = (lexeme){.kind = LEX_NAME, .quoted = true};
    input_advance(in);
    do {
        const size_t length = input_character_length(in, 0);
        if (length == 0 || input_peek(in) < ' ' || input_peek(in) == '"') {
            return reader_fail_on_character(p->r, "a name and its closing '\"'");
        }
        if (!infix_take(p, length)) {
            return false;
        }
    } while (!input_accept(in, "\""));
    return true;
}

static bool read_unknown_command(infix *p) {
    size_t length = 1;
    while (input_is_letter(input_look(p->r->in, length))) {
        length++;
    }
    return infix_take(p, length) &&
           reader_fail(p->r, p->r->token, "unknown LaTeX command '%.80s'", p->spelling.items);
}

static bool read_token(infix *p) {
    input *in = p->r->in;
    for (size_t i = 0; i < COUNT(polarised); i++) {
        const size_t length = match(in, polarised[i].spellings, MOST_SIGNED_SPELLINGS);
        if (length > 0) {
            p->token = polarised[i].lexeme;
            const bool ok = infix_take(p, length);
            read_polarity(p, polarised[i].positive, polarised[i].negative);
            return ok;
        }
    }
    const size_t length = find_plain(p);
    if (length > 0) {
        return p->token.kind == LEX_OTHER
                   ? reader_fail(p->r, in->at, "quantifiers are not supported")
                   : infix_take(p, length);
    }
    const int c = input_peek(in);
    if (input_is_digit(c)) {
        return read_number(p);
    }
    if (c == '"' || c == '\\') {
        return c == '"' ? read_quoted_name(p) : read_unknown_command(p);
    }
    return c != '\'' && name_character(in, 0) > 0
               ? read_name(p)
               : reader_fail_on_character(p->r, "a name, a number or an operator");
}

bool sequent_lex(infix *p) {
    input *in = p->r->in;
    const lexeme_kind before = p->token.kind;
    skip_layout(p);
    p->r->token = in->at;
    p->token = (lexeme){.kind = LEX_END};
    p->spelling.count = 0;
    const int c = input_peek(in);
    if (c == INPUT_END) {
        return reader_input_whole(p->r);
    }
    if (!p->spaced && before == LEX_NUMBER && (c == '(' || name_character(in, 0) > 0)) {
        p->token = (lexeme){INFIX(OP_MUL, BINDS_PRODUCT)};
        return reader_memory(p->r, text_append_string(&p->spelling, "*"));
    }
    if (!p->spaced && (before == LEX_NAME || before == LEX_CLOSE) && input_sees(in, 0, "⊥")) {
        p->token.kind = LEX_DUAL;
        return infix_take(p, strlen("⊥"));
    }
    return read_token(p);
}
