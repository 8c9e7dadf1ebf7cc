/* The tokens of SMT-LIB.
 *
 * The lexer holds one token and reads nothing beyond a parenthesis, so a command runs as soon as it
 * is complete. A parser starts on the first token of its phrase and ends on the last.
 */
#ifndef LKPT_FRONTEND_READERS_SMTLIB_LEXER_H
#define LKPT_FRONTEND_READERS_SMTLIB_LEXER_H

#include "frontend/readers/reader.h"

typedef enum {
    TOKEN_END,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_SYMBOL,
    TOKEN_KEYWORD,
    TOKEN_NUMERAL,
    TOKEN_DECIMAL,
    TOKEN_BITS,
    TOKEN_STRING,
    TOKEN_INVALID
} token_kind;

typedef struct {
    reader *r;
    token_kind kind;
    bool quoted;  /* a symbol between bars */
    text word;    /* as written, less the bars or the outer quotes */
    size_t depth; /* how many parentheses are open */
    text *echo;   /* if set, each token is appended to it */
    bool in_symbol[256];
} lexer;

void lexer_start(lexer *l, reader *r);
/* Makes progress even when it fails, unless the input has ended. */
bool lexer_next(lexer *l);

/* Fails on the current token, where `expected` should stand. */
bool lexer_unexpected(lexer *l, const char *expected);
/* Requires the current token, or the next, to be of that kind. */
bool lexer_is(lexer *l, token_kind kind, const char *expected);
bool lexer_expect(lexer *l, token_kind kind, const char *expected);
bool lexer_expect_close(lexer *l);
/* Whether the token is this keyword, or this symbol without bars. */
bool lexer_is_word(const lexer *l, const char *word);
/* The value of the current token, which must be a numeral. */
bool lexer_count(lexer *l, const char *expected, uint32_t *count);
/* Moves to the last token of the s-expression that starts here. */
bool lexer_skip(lexer *l);

/* Appends the current token to `echo`, and those that follow until l->echo is cleared. */
bool lexer_start_echo(lexer *l, text *echo);
/* Whether a symbol can be written without bars. */
bool lexer_is_simple(const lexer *l, const char *symbol);

#endif
