/* Terms and formulas in LaTeX. The functions here recurse, but only through terms that are not
 * wide, and each level adds to the width: so the depth has a small bound. */
#include "latex/notation.h"

#include <stdlib.h>

static const double WIDEST_FORMULA = 190;
static const double WIDEST_TERM = 120;

/* How tightly a term holds together. It is bracketed in a place that asks for more. */
typedef enum { CONNECTIVE, RELATION, SUM, PRODUCT, WHOLE } binding;

static const struct {
    binding binding;
    const char *latex; /* between the arguments; before them, if it binds as a whole */
    double width;
    const char *unit;
} OPERATORS[] = {
    [LKPT_AND_POS] = {CONNECTIVE, "\\lkptandp ", 17.3, "\\lkpttruep "},
    [LKPT_OR_NEG] = {CONNECTIVE, "\\lkptorn ", 18.4, "\\lkptfalsen "},
    [LKPT_AND_NEG] = {CONNECTIVE, "\\lkptandn ", 17.9, "\\lkpttruen "},
    [LKPT_OR_POS] = {CONNECTIVE, "\\lkptorp ", 18.4, "\\lkptfalsep "},
    [LKPT_SYMBOL] = {WHOLE, "", 0, NULL},
    [LKPT_APPLY] = {WHOLE, "", 0, NULL},
    [LKPT_EQ] = {RELATION, "=", 10.6, NULL},
    [LKPT_DISTINCT] = {WHOLE, "\\mathrm{distinct}", 34, NULL},
    [LKPT_LE] = {RELATION, "\\le ", 10.6, NULL},
    [LKPT_LT] = {RELATION, "<", 10.6, NULL},
    [LKPT_GE] = {RELATION, "\\ge ", 10.6, NULL},
    [LKPT_GT] = {RELATION, ">", 10.6, NULL},
    [LKPT_NUMBER] = {WHOLE, "", 0, NULL},
    [LKPT_ADD] = {SUM, "+", 10, NULL},
    [LKPT_SUB] = {SUM, "-", 10, NULL},
    [LKPT_MUL] = {PRODUCT, "\\cdot ", 5, NULL},
    [LKPT_DIV] = {PRODUCT, "\\mathbin{/}", 7.3, NULL},
    [LKPT_IDIV] = {PRODUCT, "\\mathbin{\\,\\mathrm{div}\\,}", 19.5, NULL},
    [LKPT_MOD] = {PRODUCT, "\\mathbin{\\,\\mathrm{mod}\\,}", 25, NULL},
    [LKPT_FLOOR] = {WHOLE, "\\mathrm{floor}", 20, NULL},
    [LKPT_ITE] = {WHOLE, "\\mathrm{ite}", 11.2, NULL},
};

typedef struct {
    notation *n;
    lkpt_kernel *k;
    pen *pen;
    const tree_list *positive;
} writing;

static void put_term(writing w, lkpt_term t, binding place);

static lkpt_term argument(writing w, lkpt_term t, size_t i) {
    return mirror_nested(w.n->tree->mirror, lkpt_arg(w.k, t, i));
}

static binding binding_of(writing w, lkpt_term t) {
    const lkpt_kind kind = lkpt_kind_of(w.k, t);
    if (kind == LKPT_NUMBER) {
        const lkpt_rational *value = lkpt_constant(w.k, t);
        return lkpt_q_sign(value) < 0 ? SUM : lkpt_q_is_integer(value) ? WHOLE : PRODUCT;
    }
    return lkpt_arity(w.k, t) == 0 ? WHOLE : OPERATORS[kind].binding;
}

static void put_negation(writing w) {
    pen_put(w.pen, "\\lkptnot ", 6.8);
}

/* A name takes its number when it is first written, so a measure allows for three digits. */
static void put_name(writing w, lkpt_term t) {
    term_notes *notes = notes_on(w.n, t);
    const name_kind kind = lkpt_sort_of(w.k, t) == LKPT_BOOL ? NAME_FORMULA : NAME_TERM;
    if (w.pen->out != NULL && !notes->defined) {
        notes->defined = true;
        if (notes->hypothesis == 0) {
            notes->number = ++w.n->name_counts[kind];
            notes->named_as = is_compound(w.k, t) ? t : without_negation(t);
        }
        vector_push(&w.n->pending, &(pending_name){kind, notes->number, notes->named_as, NULL});
    }
    if (notes->hypothesis != 0) {
        const bool clause = lkpt_kind_of(w.k, notes->named_as) == LKPT_OR_NEG;
        pen_indexed(w.pen, clause ? "C" : "H", notes->hypothesis);
    } else {
        pen_indexed(w.pen, kind == NAME_FORMULA ? "A" : "t", notes->defined ? notes->number : 999);
    }
    if (t != notes->named_as && kind == NAME_FORMULA) {
        put_negation(w);
    }
}

static void put_symbol(writing w, lkpt_term t, bool applied) {
    pen_name(w.pen, mirror_name(w.n->tree->mirror, t),
             !applied && lkpt_sort_of(w.k, t) == LKPT_BOOL);
}

static void put_number(writing w, lkpt_term t) {
    char *text = lkpt_q_text(lkpt_constant(w.k, t));
    if (text == NULL) {
        trouble_report(w.n->tree->trouble, "out of memory");
        return;
    }
    pen_number(w.pen, text);
    free(text);
}

static void put_call(writing w, lkpt_term t) {
    const lkpt_kind kind = lkpt_kind_of(w.k, t);
    const size_t first = first_argument(w.k, t);
    if (kind == LKPT_APPLY) {
        put_symbol(w, lkpt_arg(w.k, t, 0), true);
    }
    pen_put(w.pen, OPERATORS[kind].latex, OPERATORS[kind].width);
    for (size_t i = first; i < lkpt_arity(w.k, t); i++) {
        pen_put(w.pen, i == first ? "(" : ",\\allowbreak ", 4.5);
        put_term(w, argument(w, t, i), CONNECTIVE);
    }
    pen_put(w.pen, ")", 3.9);
}

static void put_infix(writing w, lkpt_term t) {
    const lkpt_kind kind = lkpt_kind_of(w.k, t);
    const binding own = OPERATORS[kind].binding;
    const size_t arity = lkpt_arity(w.k, t);
    for (size_t i = 0; i < arity; i++) {
        if (i > 0 || arity == 1) {
            pen_put(w.pen, OPERATORS[kind].latex, OPERATORS[kind].width);
        }
        put_term(w, argument(w, t, i), i == 0 && arity > 1 ? own : own + 1);
    }
}

/* Connectives nest to the right without brackets. `through_names` spells out such a spine in full.
 */
static void put_connective(writing w, lkpt_formula a, bool through_names) {
    const lkpt_kind kind = lkpt_kind_of(w.k, a);
    do {
        put_term(w, argument(w, a, 0), RELATION);
        pen_put(w.pen, OPERATORS[kind].latex, OPERATORS[kind].width);
        a = argument(w, a, 1);
    } while (lkpt_kind_of(w.k, a) == kind && lkpt_arity(w.k, a) > 0 &&
             (through_names || !notes_on(w.n, a)->wide));
    put_term(w, a, RELATION);
}

/* t itself, and never its name. */
static void put_body(writing w, lkpt_term t) {
    const lkpt_kind kind = lkpt_kind_of(w.k, t);
    if (lkpt_is_connective(kind)) {
        if (lkpt_arity(w.k, t) == 0) {
            pen_put(w.pen, OPERATORS[kind].unit, 14.6);
        } else {
            put_connective(w, t, false);
        }
        return;
    }
    w.positive = NULL;
    const bool bracketed = lkpt_is_negated(t) && binding_of(w, t) != WHOLE;
    pen_put(w.pen, bracketed ? "(" : "", bracketed ? 7.8 : 0);
    if (kind == LKPT_SYMBOL) {
        put_symbol(w, without_negation(t), false);
    } else if (kind == LKPT_NUMBER) {
        put_number(w, t);
    } else if (OPERATORS[kind].binding == WHOLE) {
        put_call(w, t);
    } else {
        put_infix(w, t);
    }
    pen_put(w.pen, bracketed ? ")" : "", 0);
    if (lkpt_is_negated(t)) {
        put_negation(w);
    }
}

static const char *polarity_mark(writing w, lkpt_term t) {
    for (const tree_list *l = w.pen->out == NULL ? NULL : w.positive; l != NULL; l = l->rest) {
        if (lkpt_index(l->formula) == lkpt_index(t)) {
            return l->formula == t ? "\\lkptpos{" : "\\lkptneg{";
        }
    }
    return NULL;
}

static void put_term(writing w, lkpt_term t, binding place) {
    const bool wide = notes_on(w.n, t)->wide;
    const bool bracketed = !wide && binding_of(w, t) < place;
    const char *mark = bracketed ? NULL : polarity_mark(w, t);
    pen_put(w.pen, mark != NULL ? mark : bracketed ? "(" : "", bracketed ? 7.8 : 0);
    if (wide) {
        put_name(w, t);
    } else {
        put_body(w, t);
    }
    pen_put(w.pen, mark != NULL ? "}" : bracketed ? ")" : "", 0);
}

void formula_write(notation *n, pen *p, lkpt_formula a, const tree_list *positive) {
    put_term((writing){n, n->k, p, positive}, a, CONNECTIVE);
}

bool notation_hypothesis_name(notation *n, pen *p, lkpt_formula a) {
    const term_notes *notes = notes_on(n, a);
    const bool named = notes->hypothesis != 0 && notes->named_as == a;
    if (named) {
        put_name((writing){n, n->k, p, NULL}, a);
    }
    return named;
}

void formula_define(notation *n, pen *p, lkpt_term t) {
    const writing w = {n, n->k, p, NULL};
    notes_on(n, t)->defined = true;
    pen_put(p, "\\lkptdef{", 0);
    put_name(w, t);
    pen_put(p, "}{", 0);
    if (notes_on(n, t)->hypothesis != 0 && is_compound(n->k, t) && lkpt_arity(n->k, t) > 0) {
        put_connective(w, t, true);
    } else {
        put_body(w, t);
    }
    fputs("}\n", p->out);
}

static bool is_measured(void *context, lkpt_term t) {
    const notation *n = context;
    return lkpt_index(t) < n->terms.count && notes_on(n, t)->measured;
}

static bool measure(void *context, lkpt_term t) {
    notation *n = context;
    if (vector_at(&n->terms, lkpt_index(t)) == NULL) {
        return false;
    }
    const bool formula = lkpt_sort_of(n->k, t) == LKPT_BOOL;
    pen p = {0};
    put_body((writing){n, n->k, &p, NULL}, t);
    pen negated = {0};
    put_body((writing){n, n->k, &negated, NULL}, formula ? lkpt_not(t) : t);
    const double widest = formula ? WIDEST_FORMULA : WIDEST_TERM;
    notes_on(n, t)->wide = p.width > widest || negated.width > widest;
    notes_on(n, t)->measured = true;
    return true;
}

bool formula_measure(notation *n, lkpt_formula a) {
    const term_walk walk = {n->k, n->tree->mirror, is_measured, measure, n};
    return walk_term(&walk, a, n->tree->trouble);
}
