/* Terms and formulas. The functions here recurse, but only through terms that are not
 * wide, and each level adds to the width: so the depth has a small bound. */
#include "latex/notation.h"

#include <stdlib.h>
#include <string.h>

/* A term may have this share of the room for a formula. */
static const double TERM_SHARE = 0.63;

/* How tightly a term holds together. It is bracketed in a place that asks for more. */
typedef enum { CONNECTIVE, RELATION, SUM, PRODUCT, WHOLE } binding;

#define POSITIVE(text) INK_POSITIVE text INK_PLAIN
#define NEGATIVE(text) INK_NEGATIVE text INK_PLAIN

static const struct {
    binding binding;
    sign sign; /* between the arguments; before them, if it binds as a whole */
} OPERATORS[] = {
    [LKPT_AND_POS] = {CONNECTIVE, {"\\lkptandp ", 17.3, POSITIVE(" ∧⁺ ")}},
    [LKPT_OR_NEG] = {CONNECTIVE, {"\\lkptorn ", 18.4, NEGATIVE(" ∨⁻ ")}},
    [LKPT_AND_NEG] = {CONNECTIVE, {"\\lkptandn ", 17.9, NEGATIVE(" ∧⁻ ")}},
    [LKPT_OR_POS] = {CONNECTIVE, {"\\lkptorp ", 18.4, POSITIVE(" ∨⁺ ")}},
    [LKPT_SYMBOL] = {WHOLE, {"", 0, ""}},
    [LKPT_APPLY] = {WHOLE, {"", 0, ""}},
    [LKPT_EQ] = {RELATION, {"=", 10.6, " = "}},
    [LKPT_DISTINCT] = {WHOLE, {"\\mathrm{distinct}", 34, "distinct"}},
    [LKPT_LE] = {RELATION, {"\\le ", 10.6, " ≤ "}},
    [LKPT_LT] = {RELATION, {"<", 10.6, " < "}},
    [LKPT_GE] = {RELATION, {"\\ge ", 10.6, " ≥ "}},
    [LKPT_GT] = {RELATION, {">", 10.6, " > "}},
    [LKPT_NUMBER] = {WHOLE, {"", 0, ""}},
    [LKPT_ADD] = {SUM, {"+", 10, " + "}},
    [LKPT_SUB] = {SUM, {"-", 10, " - "}},
    [LKPT_MUL] = {PRODUCT, {"\\cdot ", 5, "·"}},
    [LKPT_DIV] = {PRODUCT, {"\\mathbin{/}", 7.3, " / "}},
    [LKPT_IDIV] = {PRODUCT, {"\\mathbin{\\,\\mathrm{div}\\,}", 19.5, " div "}},
    [LKPT_MOD] = {PRODUCT, {"\\mathbin{\\,\\mathrm{mod}\\,}", 25, " mod "}},
    [LKPT_FLOOR] = {WHOLE, {"\\mathrm{floor}", 20, "floor"}},
    [LKPT_ITE] = {WHOLE, {"\\mathrm{ite}", 11.2, "ite"}},
    [LKPT_ROOT] = {WHOLE, {"\\mathrm{root}", 18.2, "root"}},
};

static const sign UNITS[] = {
    [LKPT_AND_POS] = {"\\lkpttruep ", 14.6, POSITIVE("⊤⁺")},
    [LKPT_OR_NEG] = {"\\lkptfalsen ", 14.6, NEGATIVE("⊥⁻")},
    [LKPT_AND_NEG] = {"\\lkpttruen ", 14.6, NEGATIVE("⊤⁻")},
    [LKPT_OR_POS] = {"\\lkptfalsep ", 14.6, POSITIVE("⊥⁺")},
};

static const sign OPENING = {"(", 3.9, "("};
static const sign CLOSING = {")", 3.9, ")"};
static const sign MINUS = {"-", 7.8, "-"};
static const sign NEGATION = {"\\lkptnot ", 6.8, "⊥"};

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

static void put_if(writing w, bool wanted, sign s) {
    if (wanted) {
        pen_put(w.pen, s);
    }
}

/* A name takes its number when it is first written, so a measure allows for three digits. */
static void put_name(writing w, lkpt_term t) {
    term_notes *notes = notes_on(w.n, t);
    const name_kind kind = lkpt_sort_of(w.k, t) == LKPT_BOOL ? NAME_FORMULA : NAME_TERM;
    if (w.pen->out != NULL && !notes->defined) {
        notes->defined = true;
        if (notes->hypothesis == 0) {
            notes->number = ++w.n->name_counts[kind];
            notes->named_as = is_compound(w.k, t) ? t : lkpt_unsigned(t);
        }
        vector_push(
            &w.n->pending,
            &(pending_name){.kind = kind, .number = notes->number, .term = notes->named_as});
    }
    if (notes->hypothesis != 0) {
        const bool clause = lkpt_kind_of(w.k, notes->named_as) == LKPT_OR_NEG;
        pen_indexed(w.pen, clause ? (sign){"C", 7.5, "C"} : (sign){"H", 8.4, "H"},
                    notes->hypothesis);
    } else {
        pen_indexed(w.pen, kind == NAME_FORMULA ? (sign){"A", 7.5, "A"} : (sign){"t", 4, "t"},
                    notes->defined ? notes->number : 999);
    }
    put_if(w, t != notes->named_as && kind == NAME_FORMULA, NEGATION);
}

static void put_symbol(writing w, lkpt_term t, bool applied) {
    pen_name(w.pen, mirror_name(w.n->tree->mirror, t),
             !applied && lkpt_sort_of(w.k, t) == LKPT_BOOL);
}

void formula_write_rational(notation *n, pen *p, const lkpt_rational *value) {
    char *text = lkpt_q_text(value);
    if (text == NULL) {
        trouble_report(n->tree->trouble, "out of memory");
        return;
    }
    pen_number(p, text);
    free(text);
}

static void put_call(writing w, lkpt_term t) {
    const lkpt_kind kind = lkpt_kind_of(w.k, t);
    const size_t first = first_argument(w.k, t);
    if (kind == LKPT_APPLY) {
        put_symbol(w, lkpt_arg(w.k, t, 0), true);
    }
    pen_put(w.pen, OPERATORS[kind].sign);
    for (size_t i = first; i < lkpt_arity(w.k, t); i++) {
        pen_put(w.pen, i == first ? OPENING : (sign){",\\penalty60 ", 4.5, ", "});
        put_term(w, argument(w, t, i), CONNECTIVE);
    }
    pen_put(w.pen, CLOSING);
}

/* c·ζⁿ, after its sign. A number's sign takes the place of the plus. */
static void put_monomial(writing w, lkpt_term coefficient, size_t degree, bool first) {
    const lkpt_rational *value = lkpt_constant(w.k, coefficient);
    const bool negative = value != NULL && lkpt_q_sign(value) < 0;
    put_if(w, !first, OPERATORS[negative ? LKPT_SUB : LKPT_ADD].sign);
    put_if(w, first && negative, MINUS);
    bool shown = true;
    if (value == NULL) {
        put_term(w, coefficient, first && degree == 0 ? SUM : PRODUCT);
    } else {
        const lkpt_rational one = lkpt_q_integer(1);
        lkpt_rational size = lkpt_q_integer(0);
        lkpt_q_set(&size, value);
        if (negative) {
            lkpt_q_negate(&size);
        }
        shown = degree == 0 || lkpt_q_compare(&size, &one) != 0;
        if (shown) {
            formula_write_rational(w.n, w.pen, &size);
        }
        lkpt_q_clear(&size);
    }
    if (degree > 0) {
        put_if(w, shown, OPERATORS[LKPT_MUL].sign);
        pen_put(w.pen, (sign){"\\zeta ", 5.2, "ζ"});
        pen_power(w.pen, degree);
    }
}

/* The i-th real root of a polynomial in ζ, as rootᵢ(ζ² − 2). */
static void put_root(writing w, lkpt_term t) {
    const lkpt_rational *index = lkpt_constant(w.k, lkpt_arg(w.k, t, 0));
    char *digits = index == NULL ? NULL : lkpt_q_text(index);
    if (digits == NULL || strspn(digits, "0123456789") != strlen(digits) || strlen(digits) > 9) {
        free(digits);
        put_call(w, t);
        return;
    }
    pen_put(w.pen, OPERATORS[LKPT_ROOT].sign);
    pen_subscript(w.pen, digits);
    free(digits);
    pen_put(w.pen, OPENING);
    bool first = true;
    for (size_t degree = lkpt_arity(w.k, t) - 1; degree-- > 0;) {
        const lkpt_term coefficient = argument(w, t, degree + 1);
        const lkpt_rational *value = lkpt_constant(w.k, coefficient);
        if (value == NULL || !lkpt_q_is_zero(value) || (first && degree == 0)) {
            put_monomial(w, coefficient, degree, first);
            first = false;
        }
    }
    pen_put(w.pen, CLOSING);
}

/* Factors in a row that are the same make a power. */
static size_t repeats_at(writing w, lkpt_term t, size_t i) {
    size_t count = 1;
    while (lkpt_kind_of(w.k, t) == LKPT_MUL && i + count < lkpt_arity(w.k, t) &&
           lkpt_arg(w.k, t, i + count) == lkpt_arg(w.k, t, i)) {
        count++;
    }
    return count;
}

static void put_infix(writing w, lkpt_term t) {
    const lkpt_kind kind = lkpt_kind_of(w.k, t);
    const binding own = OPERATORS[kind].binding;
    const size_t arity = lkpt_arity(w.k, t);
    for (size_t i = 0, count = 0; i < arity; i += count) {
        count = repeats_at(w, t, i);
        put_if(w, i > 0, OPERATORS[kind].sign);
        put_if(w, arity == 1 && kind == LKPT_SUB, MINUS);
        put_term(w, argument(w, t, i), i == 0 && arity > 1 && count == 1 ? own : own + 1);
        pen_power(w.pen, count);
    }
}

/* Connectives nest to the right without brackets. `through_names` spells out such a spine in full.
 */
static void put_connective(writing w, lkpt_formula a, bool through_names) {
    const lkpt_kind kind = lkpt_kind_of(w.k, a);
    do {
        put_term(w, argument(w, a, 0), RELATION);
        pen_put(w.pen, OPERATORS[kind].sign);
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
            pen_put(w.pen, UNITS[kind]);
        } else {
            put_connective(w, t, false);
        }
        return;
    }
    w.positive = NULL;
    const bool bracketed = lkpt_is_negated(t) && binding_of(w, t) != WHOLE;
    put_if(w, bracketed, OPENING);
    if (kind == LKPT_SYMBOL) {
        put_symbol(w, lkpt_unsigned(t), false);
    } else if (kind == LKPT_NUMBER) {
        formula_write_rational(w.n, w.pen, lkpt_constant(w.k, t));
    } else if (kind == LKPT_ROOT) {
        put_root(w, t);
    } else if (OPERATORS[kind].binding == WHOLE) {
        put_call(w, t);
    } else {
        put_infix(w, t);
    }
    put_if(w, bracketed, CLOSING);
    put_if(w, lkpt_is_negated(t), NEGATION);
}

/* 1 or -1 for a literal that P gives a polarity, and otherwise 0. In LaTeX that takes no room. */
static int polarity_of(writing w, lkpt_term t) {
    const bool matters = w.pen->out != NULL || w.pen->terminal;
    for (const tree_list *l = matters ? w.positive : NULL; l != NULL; l = l->rest) {
        if (lkpt_index(l->formula) == lkpt_index(t)) {
            return l->formula == t ? 1 : -1;
        }
    }
    return 0;
}

static void put_term(writing w, lkpt_term t, binding place) {
    const bool wide = notes_on(w.n, t)->wide;
    const int polarity = polarity_of(w, t);
    /* On a terminal a literal's sign comes after it, as its negation does. */
    const bool signed_after = polarity != 0 && w.pen->terminal && !lkpt_is_negated(t);
    const bool bracketed = !wide && binding_of(w, t) < (signed_after ? WHOLE : place);
    put_if(w, polarity > 0, (sign){"\\lkptpos{", 0, INK_POSITIVE});
    put_if(w, polarity < 0, (sign){"\\lkptneg{", 0, INK_NEGATIVE});
    put_if(w, bracketed, OPENING);
    if (wide) {
        put_name(w, t);
    } else {
        put_body(w, t);
    }
    put_if(w, bracketed, CLOSING);
    put_if(w, polarity != 0, (sign){"}", 0, polarity > 0 ? "⁺" INK_PLAIN : "⁻" INK_PLAIN});
}

void formula_write(notation *n, pen *p, lkpt_term t, const tree_list *positive) {
    put_term((writing){n, n->k, p, positive}, t, CONNECTIVE);
}

void formula_write_name(notation *n, pen *p, lkpt_term t) {
    put_name((writing){n, n->k, p, NULL}, t);
}

void formula_write_meaning(notation *n, pen *p, lkpt_term t) {
    const writing w = {n, n->k, p, NULL};
    if (notes_on(n, t)->hypothesis != 0 && is_compound(n->k, t) && lkpt_arity(n->k, t) > 0) {
        put_connective(w, t, true);
    } else {
        put_body(w, t);
    }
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
    pen p = notation_pen(n, NULL);
    put_body((writing){n, n->k, &p, NULL}, t);
    pen negated = notation_pen(n, NULL);
    put_body((writing){n, n->k, &negated, NULL}, formula ? lkpt_not(t) : t);
    const double widest = n->room.formula * (formula ? 1 : TERM_SHARE);
    notes_on(n, t)->wide = p.width > widest || negated.width > widest;
    notes_on(n, t)->measured = true;
    return true;
}

bool formula_measure(notation *n, lkpt_term t) {
    const term_walk walk = {n->k, n->tree->mirror, is_measured, measure, n};
    return walk_term(&walk, t, n->tree->trouble);
}
