#include "frontend/machines/literal_text.h"

#include "frontend/readers/input.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TERMS = 1 << 20 };

/* A term whose opening is written. */
typedef struct {
    lkpt_term term; /* not negated */
    bool negated;
    size_t first; /* argument to write */
    size_t next;
    const char *infix; /* NULL if its arguments are a list */
} open_term;

typedef struct {
    text *out;
    lkpt_kernel *k;
    reader_format format;
    const text_span *sorts;
    VECTOR(open_term) path;
    bool out_of_memory;
} writer;

static void put_bytes(writer *w, const char *bytes, size_t length) {
    w->out_of_memory |= !text_append(w->out, bytes, length);
}

static void put(writer *w, const char *piece) {
    put_bytes(w, piece, strlen(piece));
}

/* One letter, or a word with a digit or an underscore: no format has such a keyword. */
static bool needs_no_quotes(const char *name) {
    const char *c = name;
    bool only_letters = true;
    for (; input_is_letter(*c) || input_is_digit(*c) || *c == '_'; c++) {
        only_letters = only_letters && input_is_letter(*c);
    }
    return *c == '\0' && input_is_letter(name[0]) && (c == name + 1 || !only_letters);
}

/* The reader keeps the quotes that a name needs, and drops its escapes. */
static void put_tptp_name(writer *w, const char *name) {
    for (const char *c = name; *c != '\0'; c++) {
        const bool is_inner_quote =
            *c == name[0] && c != name && c[1] != '\0' && !input_is_letter(*c);
        put(w, *c == '\\' || is_inner_quote ? "\\" : "");
        put_bytes(w, c, 1);
    }
}

static void put_plain_name(writer *w, lkpt_term symbol) {
    const char *name = lkpt_name(w->k, symbol);
    if (w->format == READER_TPTP) {
        put_tptp_name(w, name);
    } else if (w->format == READER_DIMACS || needs_no_quotes(name)) {
        put(w, name);
    } else {
        /* A bar starts the suffix by which the SMT-LIB reader tells namesakes apart. */
        const char *quote = w->format == READER_SMTLIB ? "|" : "\"";
        put(w, quote);
        put_bytes(w, name, strcspn(name, quote));
        put(w, quote);
    }
}

static void put_name(writer *w, lkpt_term symbol) {
    put(w, w->sorts != NULL ? "(as " : "");
    put_plain_name(w, symbol);
    if (w->sorts != NULL) {
        const text_span sort = w->sorts[lkpt_index(symbol)];
        put(w, sort.start[0] == ' ' ? "" : " ");
        put_bytes(w, sort.start, sort.length);
    }
}

/* A fraction that a reader made was written as a decimal, and 3/4 would be read as a division. */
static void put_number(writer *w, const lkpt_rational *number) {
    char *digits = lkpt_q_text(number);
    if (digits == NULL) {
        w->out_of_memory = true;
        return;
    }
    const size_t room = strlen(digits) + 1;
    mpq_t rest;
    mpz_t whole;
    mpq_init(rest);
    mpz_init(whole);
    mpq_set_str(rest, digits, 10);
    put(w, mpq_sgn(rest) < 0 ? "-" : "");
    mpq_abs(rest, rest);
    const size_t most_places = mpz_sizeinbase(mpq_denref(rest), 2);
    for (size_t place = 0; place == 0 || (mpq_sgn(rest) != 0 && place <= most_places); place++) {
        mpz_fdiv_qr(whole, mpq_numref(rest), mpq_numref(rest), mpq_denref(rest));
        mpz_mul_ui(mpq_numref(rest), mpq_numref(rest), 10);
        put(w, place == 1 ? "." : "");
        gmp_snprintf(digits, room, "%Zd", whole);
        put(w, digits);
    }
    mpq_clear(rest);
    mpz_clear(whole);
    free(digits);
}

static const char *infix_of(lkpt_kind kind) {
    switch (kind) {
    case LKPT_AND_POS:
        return "/\\+";
    case LKPT_AND_NEG:
        return "/\\-";
    case LKPT_APPLY:
    case LKPT_DISTINCT:
    case LKPT_FLOOR:
    case LKPT_ITE:
        return NULL;
    default:
        return lkpt_operator_name(kind);
    }
}

static void put_operator(writer *w, lkpt_term t, lkpt_kind kind) {
    if (kind == LKPT_APPLY) {
        put_name(w, lkpt_arg(w->k, t, 0));
    } else if (w->format == READER_SMTLIB) {
        put(w, kind == LKPT_AND_POS ? "and"
               : kind == LKPT_FLOOR ? "to_int"
                                    : lkpt_operator_name(kind));
    } else {
        put(w, w->format == READER_TPTP ? "$" : "");
        put(w, lkpt_operator_name(kind));
    }
}

static void put_opening(writer *w, open_term *o) {
    const lkpt_kind kind = lkpt_kind_of(w->k, o->term);
    const size_t arity = lkpt_arity(w->k, o->term);
    o->next = o->first = kind == LKPT_APPLY;
    if (kind == LKPT_SYMBOL) {
        put_name(w, o->term);
    } else if (kind == LKPT_NUMBER) {
        put_number(w, lkpt_constant(w->k, o->term));
    } else if (arity == 0) {
        put(w, kind == LKPT_AND_POS ? "true" : "true-");
    } else if (w->format == READER_SMTLIB) {
        put(w, "(");
        put_operator(w, o->term, kind);
        put(w, " ");
    } else if ((o->infix = infix_of(kind)) != NULL) {
        put(w, arity == 1 ? "(-" : "(");
    } else {
        put_operator(w, o->term, kind);
        put(w, "(");
    }
}

static void enter(writer *w, lkpt_term t) {
    open_term o = {.term = lkpt_unsigned(t), .negated = lkpt_is_negated(t)};
    if (o.negated) {
        put(w, w->format == READER_SMTLIB ? "(not " : w->format == READER_DIMACS ? "-" : "~");
    }
    put_opening(w, &o);
    w->out_of_memory |= !VECTOR_PUSH(w->path, o);
}

static void put_separator(writer *w, const open_term *o) {
    if (o->infix != NULL) {
        put(w, " ");
        put(w, o->infix);
    }
    put(w, o->infix != NULL || w->format == READER_SMTLIB ? " " : ", ");
}

bool literal_write(text *out, lkpt_kernel *k, lkpt_formula literal, notation how, message *error) {
    writer w = {.out = out, .k = k, .format = how.format, .sorts = how.sorts};
    size_t terms = 0;
    enter(&w, literal);
    while (w.path.count > 0 && !w.out_of_memory && terms < MOST_TERMS) {
        open_term *top = &VECTOR_LAST(w.path);
        const size_t arity = lkpt_arity(k, top->term);
        if (top->next < arity) {
            if (top->next > top->first) {
                put_separator(&w, top);
            }
            terms++;
            enter(&w, lkpt_arg(k, top->term, top->next++));
        } else {
            put(&w, arity > 0 ? ")" : "");
            put(&w, top->negated && w.format == READER_SMTLIB ? ")" : "");
            w.path.count--;
        }
    }
    free(w.path.items);
    if (w.out_of_memory) {
        return message_no_memory(error);
    }
    char shown[160];
    return terms < MOST_TERMS || message_set(error, "%s is too long to be written in a leaf",
                                             lkpt_format(k, literal, shown, sizeof shown));
}
