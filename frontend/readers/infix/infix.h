/* Formulas in infix notation over undeclared names: what the sequent syntax and TPTP share.
 *
 * A language brings its lexer. Formulas are parsed into nodes, each after its arguments, so every
 * later pass is a loop: one infers the sorts of the names and declares them, one builds the terms.
 */
#ifndef LKPT_FRONTEND_READERS_INFIX_INFIX_H
#define LKPT_FRONTEND_READERS_INFIX_INFIX_H

#include "frontend/readers/logics.h"
#include "frontend/readers/translate.h"
#include "support/hash.h"

typedef enum {
    LEX_END,
    LEX_NAME,
    LEX_NUMBER,
    LEX_CONSTANT, /* a unit of a connective */
    LEX_FUNCTION, /* an operator that is written like a function */
    LEX_NOT,
    LEX_DUAL, /* the ⊥ of A⊥ */
    LEX_INFIX,
    LEX_OPEN,
    LEX_CLOSE,
    LEX_COMMA,
    /* The parser of formulas stops at the rest. */
    LEX_STOP, /* ends a statement */
    LEX_TURNSTILE,
    LEX_OPEN_LIST,
    LEX_CLOSE_LIST,
    LEX_OTHER
} lexeme_kind;

/* From loose to tight. Operators up to BINDS_NOT take formulas. */
typedef enum {
    BINDS_NOTHING,
    BINDS_IFF,
    BINDS_IMPLIES,
    BINDS_XOR,
    BINDS_OR,
    BINDS_AND,
    BINDS_NOT,
    BINDS_COMPARISON,
    BINDS_SUM,
    BINDS_PRODUCT,
    BINDS_SIGN
} precedence;

typedef struct {
    lexeme_kind kind;
    operation op;
    precedence binds;
    bool quoted;
    bool negated;
    bool reversed;    /* its two operands change places */
    bool tight_minus; /* it ends in a '-' that could also belong to what follows */
} lexeme;

typedef struct {
    lkpt_term symbol;
    lkpt_sort sort;     /* if `has_sort` */
    uint32_t variables; /* the first of its sort variables: the result's, then the parameters' */
    uint32_t arity;
    place at; /* where it was first met */
    bool has_sort;
    bool used;
    UT_hash_handle hh;
    char spelling[];
} infix_name;

typedef struct {
    operation op;     /* OP_APPLY for a name, with or without arguments; OP_NONE for a number */
    infix_name *name; /* for OP_APPLY */
    uint32_t first;   /* its arguments, in `arguments`; a number's text, in `digits` */
    uint32_t count;
    place at;
    bool on_formulas;
    bool after_tight_minus;
    bool must_be_integer;
    uint32_t variable; /* for its sort */
    lkpt_term term;
} infix_node;

/* An operator or a bracket that waits for its operands. */
typedef struct {
    lexeme lexeme;
    infix_name *name;
    uint32_t first; /* its operands */
    place at;
} infix_pending;

typedef struct infix infix;
struct infix {
    reader *r;
    bool (*lex)(infix *p); /* sets `token`, `spelling`, `spaced` and r->token */
    bool first_order;      /* TPTP's rules: no precedence among connectives, no formula in a term */
    bool by_line;          /* in a declaration: the line ends it, and a space ends an item */

    lexeme token;
    text spelling;
    bool spaced; /* from the token before */

    infix_name *names; /* in the order they were met */
    infix_name *last_declared;
    VECTOR(infix_node) nodes;
    VECTOR(uint32_t) arguments;
    text digits;
    VECTOR(uint32_t) formulas; /* the nodes that were parsed as whole formulas */

    VECTOR(uint32_t) operands;
    VECTOR(infix_pending) pending;
    size_t brackets;
    bool tight_minus;
    VECTOR(uint32_t) variables; /* a union-find forest */
    VECTOR(lkpt_term) terms;
};

/* parse.c */

static inline bool infix_next(infix *p) {
    return p->lex(p);
}

/* For lexers: moves `length` bytes, which have been looked at, to the token's spelling. */
bool infix_take(infix *p, size_t length);
/* Fails on the current token, where `expected` should stand. */
bool infix_unexpected(infix *p, const char *expected);
/* Passes a token of this kind, or fails. */
bool infix_expect(infix *p, lexeme_kind kind, const char *expected);
/* The name that the current token spells. NULL on failure. */
infix_name *infix_intern(infix *p);
/* Parses a formula, adds it to `formulas`, and stops on the token after it. */
bool infix_parse(infix *p);
/* Drops the nodes, and keeps the names. */
void infix_clear(infix *p);
void infix_free(infix *p);

/* sorts.c */

/* Infers a sort for each name that is new since the last call, and declares it. */
bool infix_declare(infix *p);

/* build.c */

/* Builds the term of every node. Each name must be a symbol of the kernel. */
bool infix_build(infix *p);

/* The node of formula i. */
static inline const infix_node *infix_formula(const infix *p, size_t i) {
    return &p->nodes.items[p->formulas.items[i]];
}

static inline infix_node *infix_argument(const infix *p, const infix_node *n, size_t i) {
    return &p->nodes.items[p->arguments.items[n->first + i]];
}

/* The two lexers: sequent_lexer.c and tptp_lexer.c. */
bool sequent_lex(infix *p);
bool tptp_lex(infix *p);

#endif
