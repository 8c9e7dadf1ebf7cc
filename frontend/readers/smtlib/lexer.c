#include "frontend/readers/smtlib/lexer.h"

#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

void lexer_start(lexer *l, reader *r) {
    *l = (lexer){.r = r};
    for (int c = 1; c < 0x80; c++) {
        l->in_symbol[c] =
            input_is_letter(c) || input_is_digit(c) || strchr("~!@$%^&*_-+=<>.?/", c) != NULL;
    }
}

static int skip_layout(lexer *l) {
    input *in = l->r->in;
    for (;;) {
        const int c = input_peek(in);
        if (input_is_space(c)) {
            input_advance(in);
        } else if (c == ';') {
            input_skip_line(in);
        } else if ((c > ' ' && c < 0x80) || !input_accept_invisible(in)) {
            return c;
        }
    }
}

/* The next character is taken, whatever it is. */
static bool read_word(lexer *l) {
    input *in = l->r->in;
    size_t length = 1;
    do {
        const size_t arrived = (size_t)(in->end - in->next);
        while (length < arrived && l->in_symbol[in->next[length]]) {
            length++;
        }
    } while (in->next + length == in->end && input_look(in, length) != INPUT_END);
    const bool stored = reader_extend_token(l->r, &l->word, (const char *)in->next, length);
    input_advance_ascii(in, length);
    return stored;
}

static bool read_number(lexer *l) {
    if (!read_word(l)) {
        return false;
    }
    const char *rest = l->word.items + strspn(l->word.items, DIGITS);
    l->kind = *rest == '.' ? TOKEN_DECIMAL : TOKEN_NUMERAL;
    if (*rest == '.') {
        rest += 1 + strspn(rest + 1, DIGITS);
    }
    return *rest == '\0' || reader_fail(l->r, l->r->token,
                                        "'%.80s' is no number, and a symbol that starts with a "
                                        "digit needs bars",
                                        l->word.items);
}

/* Reads to the closing mark even after a fault, so that the text inside is never run. */
static bool read_quoted(lexer *l, char mark) {
    input *in = l->r->in;
    bool ok = reader_memory(l->r, text_append(&l->word, "", 0));
    input_advance(in);
    for (int c = input_peek(in); c != INPUT_END; c = input_peek(in)) {
        if (c < ' ' && !input_is_space(c)) {
            ok = reader_fail_on_character(l->r, "a printable character");
        }
        const char byte = (char)c;
        input_advance(in);
        if (byte == mark) {
            if (mark == '|' || !input_accept(in, "\"")) {
                return ok;
            }
            ok = ok && reader_extend_token(l->r, &l->word, &byte, 1);
        }
        ok = ok && reader_extend_token(l->r, &l->word, &byte, 1);
    }
    return reader_fail(l->r, l->r->token, "this %s lacks its closing %c",
                       mark == '|' ? "symbol" : "string", mark);
}

static bool read_token(lexer *l) {
    input *in = l->r->in;
    const int c = skip_layout(l);
    l->r->token = in->at;
    l->word.count = 0;
    l->quoted = c == '|';
    switch (c) {
    case INPUT_END:
        l->kind = TOKEN_END;
        return reader_input_whole(l->r);
    case '(':
        l->kind = TOKEN_OPEN;
        input_advance_ascii(in, 1);
        return reader_takes_depth(l->r, ++l->depth);
    case ')':
        l->kind = TOKEN_CLOSE;
        l->depth -= l->depth > 0;
        input_advance_ascii(in, 1);
        return true;
    case '|':
    case '"':
        l->kind = c == '|' ? TOKEN_SYMBOL : TOKEN_STRING;
        return read_quoted(l, (char)c);
    case ':':
    case '#':
        l->kind = c == ':' ? TOKEN_KEYWORD : TOKEN_BITS;
        return read_word(l);
    default:
        break;
    }
    if (l->in_symbol[c]) {
        l->kind = TOKEN_SYMBOL;
        return input_is_digit(c) ? read_number(l) : read_word(l);
    }
    l->kind = TOKEN_INVALID;
    reader_fail_on_character(l->r, "a token (a symbol with other characters needs |bars|)");
    input_advance(in);
    return false;
}

static bool echo_token(lexer *l, bool spaced) {
    const char *mark = l->quoted ? "|" : l->kind == TOKEN_STRING ? "\"" : "";
    const char *word = l->kind == TOKEN_OPEN    ? "("
                       : l->kind == TOKEN_CLOSE ? ")"
                       : l->kind == TOKEN_END   ? ""
                                                : l->word.items;
    return reader_memory(
        l->r, text_append_string(l->echo, spaced ? " " : "") && text_append_string(l->echo, mark) &&
                  text_append_string(l->echo, word) && text_append_string(l->echo, mark));
}

bool lexer_next(lexer *l) {
    const bool after_open = l->kind == TOKEN_OPEN;
    return read_token(l) &&
           (l->echo == NULL || echo_token(l, !after_open && l->kind != TOKEN_CLOSE));
}

bool lexer_start_echo(lexer *l, text *echo) {
    l->echo = echo;
    return echo_token(l, false);
}

bool lexer_unexpected(lexer *l, const char *expected) {
    static const char *const found[] = {[TOKEN_END] = "the end of the input",
                                        [TOKEN_OPEN] = "'('",
                                        [TOKEN_CLOSE] = "')'",
                                        [TOKEN_STRING] = "a string",
                                        [TOKEN_INVALID] = "a stray character"};
    if (found[l->kind] != NULL) {
        return reader_fail(l->r, l->r->token, "expected %s, found %s", expected, found[l->kind]);
    }
    return reader_fail(l->r, l->r->token, "expected %s, found '%.80s'", expected, l->word.items);
}

bool lexer_is(lexer *l, token_kind kind, const char *expected) {
    return l->kind == kind || lexer_unexpected(l, expected);
}

bool lexer_expect(lexer *l, token_kind kind, const char *expected) {
    return lexer_next(l) && lexer_is(l, kind, expected);
}

bool lexer_expect_close(lexer *l) {
    return lexer_expect(l, TOKEN_CLOSE, "')'");
}

bool lexer_is_word(const lexer *l, const char *word) {
    return (l->kind == TOKEN_KEYWORD || (l->kind == TOKEN_SYMBOL && !l->quoted)) &&
           strcmp(l->word.items, word) == 0;
}

bool lexer_count(lexer *l, const char *expected, uint32_t *count) {
    if (!lexer_is(l, TOKEN_NUMERAL, expected)) {
        return false;
    }
    const unsigned long long value = strtoull(l->word.items, NULL, 10);
    *count = (uint32_t)value;
    return value <= UINT32_MAX ||
           reader_fail(l->r, l->r->token, "%.80s is too large here", l->word.items);
}

bool lexer_skip(lexer *l) {
    const size_t outside = l->depth - (l->kind == TOKEN_OPEN);
    while (l->kind != TOKEN_END && l->depth > outside) {
        if (!lexer_next(l)) {
            return false;
        }
    }
    return l->kind != TOKEN_END || lexer_unexpected(l, "')'");
}

bool lexer_is_simple(const lexer *l, const char *symbol) {
    if (*symbol == '\0' || input_is_digit(*symbol)) {
        return false;
    }
    while (l->in_symbol[(unsigned char)*symbol]) {
        symbol++;
    }
    return *symbol == '\0';
}
