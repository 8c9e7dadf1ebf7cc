/* Certificates in words, so that a reader can check a theory leaf by hand. */
#include "latex/notation.h"

static void put_words(pen *p, const char *words) {
    pen_put(p, (sign){words, 0, words});
}

/* The tree's sequents may not have it, so it is measured here. */
static void put_term(notation *n, pen *p, lkpt_term t) {
    t = mirror_nested(n->tree->mirror, t);
    if (formula_measure(n, t)) {
        formula_write(n, p, t, NULL);
    }
}

static void put_math(notation *n, pen *p, lkpt_term t) {
    pen_latex(p, "$");
    put_term(n, p, t);
    pen_latex(p, "$");
}

/* What comes before item i of a list in a sentence. */
static void put_separator(pen *p, size_t i, size_t count) {
    put_words(p, i == 0 ? "" : i + 1 == count ? " and " : ", ");
}

/* Says that the negations of the members cannot all hold. */
static void put_conflict(notation *n, pen *p, const tree_certificate *c) {
    for (size_t i = 0; i < c->member_count; i++) {
        put_separator(p, i, c->member_count);
        put_math(n, p, lkpt_not(c->members[i]));
    }
    put_words(p, c->member_count == 1 ? " is absurd" : " are inconsistent");
}

/* A name takes its number when it is first written, so a measure allows for the largest. */
void certificate_write_name(notation *n, pen *p, const tree_certificate *c) {
    size_t *known = vector_at(&n->certificates, c->serial);
    if (known != NULL && *known == 0 && p->out != NULL) {
        *known = ++n->name_counts[NAME_CERTIFICATE];
        vector_push(&n->pending,
                    &(pending_name){.kind = NAME_CERTIFICATE, .number = *known, .certificate = c});
    }
    const size_t number = known != NULL && *known != 0 ? *known : n->tree->certificate_count;
    if (p->terminal) {
        pen_indexed(p, (sign){"", 0, "κ"}, number);
    } else {
        char latex[48];
        const int length = snprintf(latex, sizeof latex, "\\lkptby{%zu}", number);
        pen_put(p, (sign){latex, 6 + 3.5 * (length - (int)sizeof "\\lkptby{"), ""});
    }
}

/* The sum of the assumptions, each read as p < 0, p ≤ 0 or p = 0, where all unknowns cancel. */
typedef struct {
    lkpt_rational constant;
    bool strict;
    bool inequality;
    bool rounded; /* some assumption is first, so that `constant` says nothing */
} farkas_sum;

static void add_assumption(lkpt_kernel *k, farkas_sum *sum, lkpt_formula a,
                           const lkpt_rational *coefficient) {
    const lkpt_linear_form *form = lkpt_linearise(k, lkpt_unsigned(a));
    const lkpt_kind kind = lkpt_kind_of(k, a);
    bool integral = form == NULL || (kind != LKPT_EQ && form->count > 0);
    for (size_t i = 0; form != NULL && i < form->count; i++) {
        integral = integral && lkpt_sort_of(k, form->unknowns[i]) == LKPT_INT;
    }
    sum->rounded = sum->rounded || integral;
    sum->inequality = sum->inequality || kind != LKPT_EQ;
    sum->strict = sum->strict || (kind == LKPT_LT || kind == LKPT_GT) != lkpt_is_negated(a);
    lkpt_rational factor = lkpt_q_integer(0);
    lkpt_q_set(&factor, coefficient);
    if ((kind == LKPT_GE || kind == LKPT_GT) != lkpt_is_negated(a)) {
        lkpt_q_negate(&factor);
    }
    if (form != NULL) {
        lkpt_q_addmul(&sum->constant, &factor, &form->constant);
    }
    lkpt_q_clear(&factor);
}

static void put_absurdity(notation *n, pen *p, const farkas_sum *sum) {
    static const sign RELATIONS[] = {{"=0$", 0, " = 0"}, {"\\le0$", 0, " ≤ 0"}, {"<0$", 0, " < 0"}};
    if (sum->rounded) {
        put_words(p, " is absurd, once each bound on integers is rounded.");
        return;
    }
    put_words(p, " gives ");
    pen_latex(p, "$");
    formula_write_rational(n, p, &sum->constant);
    pen_put(p, RELATIONS[sum->inequality + sum->strict]);
    put_words(p, ".");
}

static void put_farkas(notation *n, pen *p, const tree_certificate *c) {
    farkas_sum sum = {.constant = lkpt_q_integer(0)};
    bool first = true;
    put_words(p, "Farkas: ");
    pen_latex(p, "$");
    for (size_t i = 0; i < c->member_count; i++) {
        const lkpt_formula a = lkpt_not(c->members[i]);
        const lkpt_rational *coefficient = &c->data.numbers[i];
        if (lkpt_q_is_zero(coefficient)) {
            continue;
        }
        const bool negative = lkpt_q_sign(coefficient) < 0;
        pen_put(p, first ? (sign){"", 0, ""} : (sign){"\\lkptplus ", 0, " + "});
        put_words(p, negative ? "(" : "");
        formula_write_rational(n, p, coefficient);
        put_words(p, negative ? ")" : "");
        pen_put(p, (sign){"\\times ", 0, " × "});
        put_words(p, lkpt_is_negated(a) ? "" : "(");
        put_term(n, p, a);
        put_words(p, lkpt_is_negated(a) ? "" : ")");
        add_assumption(n->k, &sum, a, coefficient);
        first = false;
    }
    pen_latex(p, "$");
    put_absurdity(n, p, &sum);
    lkpt_q_clear(&sum.constant);
}

/* A pair is two terms that are equal, two formulas that are equivalent, or an equation and ⊤⁺. */
static void put_merge(notation *n, pen *p, lkpt_term a, lkpt_term b) {
    const bool a_is_truth = is_compound(n->k, a) && lkpt_arity(n->k, a) == 0;
    const bool b_is_truth = is_compound(n->k, b) && lkpt_arity(n->k, b) == 0;
    if (a_is_truth || b_is_truth) {
        put_math(n, p, a_is_truth ? b : a);
        return;
    }
    const bool formulas = lkpt_sort_of(n->k, a) == LKPT_BOOL;
    pen_latex(p, "$");
    put_term(n, p, a);
    pen_put(p, formulas ? (sign){"\\;\\Leftrightarrow\\;", 0, " ⇔ "} : (sign){"=", 0, " = "});
    put_term(n, p, b);
    pen_latex(p, "$");
}

static void put_congruence(notation *n, pen *p, const tree_certificate *c) {
    const size_t count = c->data.term_count / 2;
    put_words(p, count == 0 ? "Equality: " : "Congruence: ");
    put_conflict(n, p, c);
    put_words(p, count == 0 ? ", as = is an equivalence" : ", with ");
    for (size_t i = 0; i < count; i++) {
        put_words(p, i == 0 ? "" : ", then ");
        put_merge(n, p, c->data.terms[2 * i], c->data.terms[2 * i + 1]);
    }
    put_words(p, ".");
}

static void put_cell(notation *n, pen *p, const tree_certificate *c) {
    put_words(p, "Cell: ");
    put_conflict(n, p, c);
    put_words(p, ", by the signs of their polynomials");
    for (size_t i = 0; i < c->data.term_count; i++) {
        put_words(p, i == 0 ? " along " : ", then ");
        put_math(n, p, c->data.terms[i]);
    }
    put_words(p, ".");
}

static void put_definition(notation *n, pen *p, const tree_certificate *c) {
    put_words(p, "By the definition of ");
    put_math(n, p, c->term);
    put_words(p, ": ");
    for (size_t i = 0; i < c->member_count; i++) {
        put_words(p, i == 0 ? "" : " or ");
        put_math(n, p, c->members[i]);
    }
    put_words(p, ".");
}

static void put_combination(notation *n, pen *p, const tree_certificate *c) {
    put_conflict(n, p, c);
    put_words(p, ", by propositional reasoning from ");
    for (size_t i = 0; i < c->part_count; i++) {
        put_separator(p, i, c->part_count);
        certificate_write_name(n, p, c->parts[i]);
    }
    put_words(p, ".");
}

void certificate_write_meaning(notation *n, pen *p, const tree_certificate *c) {
    if (c->part_count > 0) {
        put_combination(n, p, c);
    } else if (c->term != LKPT_NONE) {
        put_definition(n, p, c);
    } else if (c->data.checker == LKPT_FARKAS) {
        put_farkas(n, p, c);
    } else if (c->data.checker == LKPT_CELL) {
        put_cell(n, p, c);
    } else {
        put_congruence(n, p, c);
    }
}
