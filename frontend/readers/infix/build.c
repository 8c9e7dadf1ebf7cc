/* From nodes to the kernel's terms. Where no sorts were inferred, the kernel's checks are the only
 * ones. */
#include "frontend/readers/infix/infix.h"

#include <stdlib.h>

static lkpt_term build_number(infix *p, const infix_node *n) {
    lkpt_rational value = lkpt_q_integer(0);
    if (!lkpt_q_parse(&value, p->digits.items + n->first)) {
        reader_fail(p->r, n->at, "cannot read this number");
        return LKPT_NONE;
    }
    const lkpt_term t = lkpt_number(p->r->kernel, &value);
    lkpt_q_clear(&value);
    return t;
}

/* Where a formula must stand, 3 and -3 are the literals of a DIMACS variable. */
static bool make_formula(infix *p, infix_node *n) {
    lkpt_kernel *k = p->r->kernel;
    if (lkpt_sort_of(k, n->term) == LKPT_BOOL) {
        /* A predicate has that sort too, but no negation. */
        return lkpt_kind_of(k, lkpt_not(n->term)) != LKPT_INVALID ||
               reader_fail(p->r, n->at, "'%.80s' lacks its arguments", lkpt_name(k, n->term));
    }
    const bool negative = n->op == OP_SUB && n->count == 1;
    const infix_node *number = negative ? infix_argument(p, n, 0) : n;
    const lkpt_term variable =
        number->op == OP_NONE ? lkpt_find_symbol(k, p->digits.items + number->first) : LKPT_NONE;
    if (variable == LKPT_NONE || lkpt_sort_of(k, variable) != LKPT_BOOL) {
        char shown[READER_TERM_SIZE];
        return reader_fail(p->r, n->at, "expected a formula, found %s",
                           lkpt_format(k, n->term, shown, sizeof shown));
    }
    n->term = negative ? lkpt_not(variable) : variable;
    return true;
}

static bool add_function(infix *p, const infix_node *n) {
    infix_name *name = n->name;
    if (name->symbol == LKPT_NONE) {
        name->symbol = lkpt_find_symbol(p->r->kernel, name->spelling);
    }
    if (name->symbol == LKPT_NONE) {
        return reader_fail(p->r, n->at, "the problem has no symbol '%.80s'", name->spelling);
    }
    return reader_memory(p->r, VECTOR_PUSH(p->terms, name->symbol));
}

static bool build_node(infix *p, infix_node *n) {
    p->terms.count = 0;
    if (n->name != NULL && !add_function(p, n)) {
        return false;
    }
    for (uint32_t i = 0; i < n->count; i++) {
        infix_node *argument = infix_argument(p, n, i);
        if ((n->on_formulas && !make_formula(p, argument)) ||
            !reader_memory(p->r, VECTOR_PUSH(p->terms, argument->term))) {
            return false;
        }
    }
    if (n->op == OP_NONE) {
        n->term = build_number(p, n);
    } else if (n->name != NULL && n->count == 0) {
        n->term = n->name->symbol;
    } else {
        n->term = translate(p->r->kernel, n->op, p->terms.items, p->terms.count);
    }
    return reader_kernel(p->r, n->at, n->term != LKPT_NONE);
}

bool infix_build(infix *p) {
    bool ok = true;
    for (size_t i = 0; ok && i < p->nodes.count; i++) {
        ok = build_node(p, &p->nodes.items[i]);
    }
    for (size_t i = 0; ok && i < p->formulas.count; i++) {
        ok = make_formula(p, &p->nodes.items[p->formulas.items[i]]);
    }
    return ok;
}
