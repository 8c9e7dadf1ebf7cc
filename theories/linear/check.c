/* Trusted: linear forms, and Farkas certificates over the reals and the integers.
 *
 * Both add up multiples of terms. A term's scratch is its place in k->sums, counted from 1.
 */
#include "kernel/checkers.h"

#include <stdlib.h>

struct form {
    lkpt_linear_form linear;
    lkpt_rational step; /* if all unknowns are integers, the gcd of the coefficients; else 0 */
    lkpt_rational coefficients[]; /* followed by the unknowns */
};

static const lkpt_rational ONE = {.num = 1};
static const lkpt_rational MINUS_ONE = {.num = -1};

void free_form(struct form *form) {
    if (form) {
        for (size_t i = 0; i < form->linear.count; i++) {
            lkpt_q_clear(&form->coefficients[i]);
        }
        lkpt_q_clear(&form->linear.constant);
        lkpt_q_clear(&form->step);
        free(form);
    }
}

/* Gives t a sum, 0 at first, and lists it in k->work. */
static bool open_sum(lkpt_kernel *k, ref t) {
    if (!PUSH(k, k->sums, lkpt_q_integer(0))) {
        return false;
    }
    k->work.items[k->work.count++] = t;
    node_of(k, t)->scratch[0] = (uint32_t)k->sums.count;
    return true;
}

static lkpt_rational *sum_of(const lkpt_kernel *k, ref t) {
    return &k->sums.items[node_of(k, t)->scratch[0] - 1];
}

static void close_sums(lkpt_kernel *k) {
    while (k->work.count > 0) {
        node_of(k, k->work.items[--k->work.count])->scratch[0] = 0;
        lkpt_q_clear(&k->sums.items[--k->sums.count]);
    }
}

static bool is_comparison(const lkpt_kernel *k, const node *n) {
    return (n->kind >= LKPT_LE && n->kind <= LKPT_GT) ||
           (n->kind == LKPT_EQ && is_arithmetic(node_of(k, n->args[0])->sort));
}

/* Whether a term that is no constant is a linear combination of its arguments. */
static bool is_combination(const lkpt_kernel *k, const node *n) {
    if (n->constant) {
        return false;
    }
    if (n->kind == LKPT_DIV) {
        return constant_of(k, n->args[1]) && !lkpt_q_is_zero(constant_of(k, n->args[1]));
    }
    if (n->kind == LKPT_MUL) {
        size_t unknown = 0;
        for (size_t i = 0; i < n->arity; i++) {
            unknown += !node_of(k, n->args[i])->constant;
        }
        return unknown == 1;
    }
    return n->kind == LKPT_ADD || n->kind == LKPT_SUB || is_comparison(k, n);
}

/* Opens a sum for t and each term that it combines, arguments first. A shared term is met once. */
static bool open_sums_below(lkpt_kernel *k, ref t) {
    ref_array *pending = &k->values;
    pending->count = 0;
    bool ok = PUSH(k, *pending, t);
    while (ok && pending->count > 0) {
        const size_t depth = pending->count;
        const ref top = pending->items[depth - 1];
        const node *n = node_of(k, top);
        const size_t arity = !n->scratch[0] && is_combination(k, n) ? n->arity : 0;
        for (size_t i = 0; ok && i < arity; i++) {
            ok = node_of(k, n->args[i])->scratch[0] || PUSH(k, *pending, n->args[i]);
        }
        if (ok && pending->count == depth) {
            pending->count--;
            ok = n->scratch[0] || open_sum(k, top);
        }
    }
    return ok;
}

/* Moves the multiple of a combination to its arguments. */
static bool distribute(lkpt_kernel *k, const node *n, lkpt_rational *multiple) {
    if (n->kind == LKPT_MUL || n->kind == LKPT_DIV) {
        ref unknown = n->args[0];
        for (size_t i = 0; i < n->arity; i++) {
            const lkpt_rational *factor = constant_of(k, n->args[i]);
            if (!factor) {
                unknown = n->args[i];
            } else if (n->kind == LKPT_DIV) {
                lkpt_q_div(multiple, multiple, factor);
            } else {
                lkpt_q_mul(multiple, multiple, factor);
            }
            if (!has_modest_size(k, multiple)) {
                return false;
            }
        }
        lkpt_q_addmul(sum_of(k, unknown), multiple, &ONE);
    } else {
        for (size_t i = 0; i < n->arity; i++) {
            const bool added = n->kind == LKPT_ADD || (i == 0 && n->arity > 1);
            lkpt_q_addmul(sum_of(k, n->args[i]), multiple, added ? &ONE : &MINUS_ONE);
        }
    }
    lkpt_q_clear(multiple);
    return true;
}

static int by_index(const void *a, const void *b) {
    return (*(const lkpt_term *)a > *(const lkpt_term *)b) -
           (*(const lkpt_term *)a < *(const lkpt_term *)b);
}

/* The form whose coefficients are the sums that are not 0. */
static struct form *form_of_sums(lkpt_kernel *k, const lkpt_rational *constant) {
    size_t count = 0;
    for (size_t i = 0; i < k->sums.count; i++) {
        count += !lkpt_q_is_zero(&k->sums.items[i]);
    }
    struct form *form =
        allocate(k, sizeof *form + count * (sizeof(lkpt_rational) + sizeof(lkpt_term)));
    if (!form) {
        return NULL;
    }
    lkpt_term *unknowns = (lkpt_term *)&form->coefficients[count];
    form->linear = (lkpt_linear_form){count, unknowns, form->coefficients, lkpt_q_integer(0)};
    lkpt_q_set(&form->linear.constant, constant);
    bool integral = true;
    for (size_t i = 0, filled = 0; i < k->sums.count; i++) {
        if (!lkpt_q_is_zero(&k->sums.items[i])) {
            unknowns[filled++] = term_handle(k, k->work.items[i]);
            integral &= node_of(k, k->work.items[i])->sort == LKPT_INT;
        }
    }
    qsort(unknowns, count, sizeof *unknowns, by_index);
    for (size_t i = 0; i < count; i++) {
        lkpt_q_set(&form->coefficients[i], sum_of(k, 2 * lkpt_index(unknowns[i])));
        if (integral) {
            lkpt_q_gcd(&form->step, &form->step, &form->coefficients[i]);
        }
    }
    return form;
}

static struct form *make_form(lkpt_kernel *k, ref t) {
    lkpt_rational constant = lkpt_q_integer(0);
    bool ok = open_sums_below(k, t);
    if (ok) {
        lkpt_q_set(sum_of(k, t), &ONE);
    }
    for (size_t i = k->work.count; ok && i-- > 0;) {
        const ref at = k->work.items[i];
        if (node_of(k, at)->constant) {
            lkpt_q_addmul(&constant, sum_of(k, at), constant_of(k, at));
            lkpt_q_clear(sum_of(k, at));
        } else if (is_combination(k, node_of(k, at))) {
            ok = distribute(k, node_of(k, at), sum_of(k, at));
        }
    }
    struct form *form = ok ? form_of_sums(k, &constant) : NULL;
    lkpt_q_clear(&constant);
    close_sums(k);
    return form;
}

const lkpt_linear_form *linear_form(lkpt_kernel *k, ref t) {
    node *n = node_of(k, t);
    if (!n->form && !is_arithmetic(n->sort) && !is_comparison(k, n)) {
        refuse(k, LKPT_SIDE_CONDITION, "%s is neither arithmetic nor a comparison", show(k, t));
    } else if (!n->form) {
        n->form = make_form(k, t & ~1U);
    }
    return n->form ? &n->form->linear : NULL;
}

/* The sum of the assumptions so far: the open sums, plus `constant`, is < 0 or ≤ 0. */
typedef struct {
    lkpt_rational constant;
    bool strict;
} inequality;

/* If q is a multiple of `step`, q + c ≤ 0 and q + c < 0 say q + c' ≤ 0, for the least multiple c'
 * that is at least c, or that is above c. */
static void round_constant(lkpt_rational *c, const lkpt_rational *step, bool strict) {
    lkpt_q_div(c, c, step);
    if (strict || !lkpt_q_is_integer(c)) {
        lkpt_q_floor(c, c);
        lkpt_q_add(c, c, &ONE);
    }
    lkpt_q_mul(c, c, step);
}

static bool add_assumption(lkpt_kernel *k, inequality *total, ref a, lkpt_rational *coefficient) {
    const lkpt_kind kind = node_of(k, a)->kind;
    const struct form *form = node_of(k, a)->form;
    const bool equation = kind == LKPT_EQ;
    if (equation && sign_of(a)) {
        return refuse(k, LKPT_SIDE_CONDITION, "Farkas: cannot use the disequation %s", show(k, a));
    }
    if (!equation && lkpt_q_sign(coefficient) < 0) {
        return refuse(k, LKPT_SIDE_CONDITION, "Farkas: the coefficient of %s is negative",
                      show(k, a));
    }
    const bool reversed = (kind == LKPT_GE || kind == LKPT_GT) != sign_of(a);
    bool strict = (kind == LKPT_LT || kind == LKPT_GT) != sign_of(a);
    lkpt_rational constant = lkpt_q_integer(0);
    lkpt_q_set(&constant, &form->linear.constant);
    if (reversed) {
        lkpt_q_negate(&constant);
    }
    if (!equation && !lkpt_q_is_zero(&form->step)) {
        round_constant(&constant, &form->step, strict);
        strict = false;
    }
    lkpt_q_addmul(&total->constant, coefficient, &constant);
    lkpt_q_clear(&constant);
    total->strict |= strict && !lkpt_q_is_zero(coefficient);
    if (reversed) {
        lkpt_q_negate(coefficient);
    }
    for (size_t i = 0; i < form->linear.count; i++) {
        const ref x = 2 * lkpt_index(form->linear.unknowns[i]);
        if (!node_of(k, x)->scratch[0] && !open_sum(k, x)) {
            return false;
        }
        lkpt_q_addmul(sum_of(k, x), coefficient, &form->coefficients[i]);
    }
    return true;
}

static bool is_absurd(lkpt_kernel *k, const inequality *total) {
    for (size_t i = 0; i < k->sums.count; i++) {
        if (!lkpt_q_is_zero(&k->sums.items[i])) {
            return refuse(k, LKPT_SIDE_CONDITION, "Farkas: %s does not cancel in the sum",
                          show(k, k->work.items[i]));
        }
    }
    const int sign = lkpt_q_sign(&total->constant);
    return sign > 0 || (sign == 0 && total->strict) ||
           refuse(k, LKPT_SIDE_CONDITION,
                  "Farkas: the sum is a true inequality, not an absurd one");
}

bool check_farkas(lkpt_kernel *k, const ref *assumptions, size_t count,
                  const lkpt_rational *coefficients) {
    for (size_t i = 0; i < count; i++) {
        if (!linear_form(k, assumptions[i])) {
            return false;
        }
    }
    inequality total = {0};
    lkpt_rational coefficient = lkpt_q_integer(0);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        ok = import_rational(k, &coefficient, &coefficients[i]) &&
             add_assumption(k, &total, assumptions[i], &coefficient);
    }
    ok = ok && is_absurd(k, &total);
    close_sums(k);
    lkpt_q_clear(&coefficient);
    lkpt_q_clear(&total.constant);
    return ok;
}
