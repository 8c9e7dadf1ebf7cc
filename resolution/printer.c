#include "resolution/printer.h"

#include "resolution/syntax.h"

#include <stdlib.h>

void printer_free(printer *p) {
    spellings_free(&p->s);
    free(p->flipped.slots);
}

static void add_quoted(spellings *s, const char *name) {
    spelling_add(s, "\"");
    for (; *name != '\0'; name++) {
        const unsigned char c = (unsigned char)*name;
        char piece[8];
        snprintf(piece, sizeof piece,
                 c < ' ' || c == 0x7F ? "\\x%02x" : (c == '"' || c == '\\' ? "\\%c" : "%c"), c);
        spelling_add(s, piece);
    }
    spelling_add(s, "\"");
}

void printer_add(printer *p, lkpt_term t, bool formula) {
    spellings *s = &p->s;
    lkpt_kernel *k = s->d->k;
    const char *spelling = spelling_of(s, t);
    const bool negated = lkpt_is_negated(t) != (res_mark_of(&p->flipped, lkpt_unsigned(t)) != 0);
    const char *name = formula && spelling[0] == '"' ? lkpt_name(k, lkpt_unsigned(t)) : NULL;
    if (name != NULL && res_is_variable_name(name)) {
        spelling_add(s, negated ? " -" : " ");
        spelling_add(s, name);
    } else if (lkpt_kind_of(k, t) == LKPT_OR_NEG && lkpt_arity(k, t) == 0) {
        spelling_add(s, " false");
    } else {
        spelling_add(s, negated ? " ~" : " ");
        spelling_add(s, spelling);
    }
}

static void add_operation(printer *p, lkpt_term t) {
    spellings *s = &p->s;
    lkpt_kernel *k = s->d->k;
    const lkpt_kind kind = lkpt_kind_of(k, t);
    const bool applies = kind == LKPT_APPLY;
    spelling_add(s, "(");
    spelling_add(s, applies ? spelling_of(s, lkpt_arg(k, t, 0)) : lkpt_operator_name(kind));
    for (size_t i = applies; i < lkpt_arity(k, t); i++) {
        printer_add(p, lkpt_arg(k, t, i), lkpt_is_connective(kind));
    }
    spelling_add(s, ")");
}

static uint32_t spell(void *context, lkpt_term t) {
    printer *p = context;
    spellings *s = &p->s;
    lkpt_kernel *k = s->d->k;
    const lkpt_kind kind = lkpt_kind_of(k, t);
    const bool compound = lkpt_is_connective(kind) && lkpt_arity(k, t) > 0;
    if (kind == LKPT_SYMBOL) {
        const char *name = lkpt_name(k, t);
        (res_is_plain_name(name) ? spelling_add : add_quoted)(s, name);
    } else if (kind == LKPT_NUMBER) {
        spelling_add_number(s, lkpt_constant(k, t));
    } else if (kind == LKPT_AND_POS && !compound) {
        spelling_add(s, "true");
    } else if (compound && res_reads_as_disjunction(s->d, t)) {
        res_mark(s->d, &p->flipped, t, 1);
        add_operation(p, lkpt_not(t));
    } else {
        add_operation(p, t);
    }
    if (compound || (kind != LKPT_SYMBOL && spelling_is_long(s))) {
        spelling_define(s, "$", "define ", " ", "\n");
    }
    return spelling_keep(s);
}

void printer_prepare(printer *p, const lkpt_term *terms, size_t count) {
    for (size_t i = 0; i < count; i++) {
        res_walk(p->s.d, terms[i], &p->s.start, spell, p);
    }
}

void printer_flush(printer *p) {
    spelling_add(&p->s, "\n");
    if (!p->s.d->failed) {
        fputs(p->s.draft.items, p->s.out);
    }
    p->s.draft.count = 0;
}
