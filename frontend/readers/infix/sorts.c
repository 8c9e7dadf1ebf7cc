/* Sort inference by unification. Each use of a name says that it is a formula or a number, or that
 * it is like some other term. What stays open is an individual, of one uninterpreted sort. A number
 * is a real, unless it is declared an integer or stands under div or mod.
 */
#include "frontend/readers/infix/infix.h"

#include <stdlib.h>

/* The first sort variables stand for themselves. */
enum { FORMULA, NUMBER, INDIVIDUAL, FIRST_VARIABLE };

static const char *const described[] = {
    [FORMULA] = "a formula", [NUMBER] = "a number", [INDIVIDUAL] = "a term"};

static bool add_variables(infix *p, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!reader_memory(p->r, VECTOR_PUSH(p->variables, (uint32_t)p->variables.count))) {
            return false;
        }
    }
    return true;
}

static uint32_t root_of(infix *p, uint32_t variable) {
    uint32_t *parents = p->variables.items;
    while (parents[variable] != variable) {
        parents[variable] = parents[parents[variable]];
        variable = parents[variable];
    }
    return variable;
}

static bool unify(infix *p, const infix_node *n, uint32_t variable) {
    const uint32_t given = root_of(p, n->variable);
    const uint32_t wanted = root_of(p, variable);
    if (given == wanted || given >= FIRST_VARIABLE || wanted >= FIRST_VARIABLE) {
        p->variables.items[given > wanted ? given : wanted] = given > wanted ? wanted : given;
        return true;
    }
    if (n->name != NULL) {
        return reader_fail(p->r, n->at, "expected %s, but '%.80s' is %s elsewhere",
                           described[wanted], n->name->spelling, described[given]);
    }
    return reader_fail(p->r, n->at, "expected %s, found %s", described[wanted], described[given]);
}

static uint32_t variable_of(lkpt_sort sort) {
    return sort == LKPT_BOOL ? FORMULA : sort < LKPT_FIRST_USER_SORT ? NUMBER : INDIVIDUAL;
}

static bool infer_application(infix *p, infix_node *n) {
    infix_name *name = n->name;
    if (!name->used) {
        name->used = true;
        name->arity = n->count;
        name->variables = (uint32_t)p->variables.count;
        if (!add_variables(p, 1 + (size_t)n->count)) {
            return false;
        }
        if (name->has_sort) {
            p->variables.items[name->variables] = variable_of(name->sort);
        }
    }
    if (n->count != name->arity) {
        return reader_fail(p->r, n->at, "'%.80s' has %u argument%s here, and %u elsewhere",
                           name->spelling, (unsigned)n->count, reader_plural(n->count),
                           (unsigned)name->arity);
    }
    n->variable = name->variables;
    bool ok = true;
    for (uint32_t i = 0; ok && i < n->count; i++) {
        ok = unify(p, infix_argument(p, n, i),
                   p->first_order ? INDIVIDUAL : name->variables + 1 + i);
    }
    return ok;
}

static bool infer_operation(infix *p, infix_node *n) {
    const bool compares = n->op == OP_DISTINCT || (n->op >= OP_EQ && n->op <= OP_GT);
    uint32_t operands = n->on_formulas ? FORMULA : NUMBER;
    if (!n->on_formulas && (n->op == OP_EQ || n->op == OP_DISTINCT || n->op == OP_ITE)) {
        operands = p->first_order ? INDIVIDUAL : infix_argument(p, n, n->op == OP_ITE)->variable;
    }
    n->variable = compares ? FORMULA : operands;
    bool ok = true;
    for (uint32_t i = 0; ok && i < n->count; i++) {
        ok = unify(p, infix_argument(p, n, i), n->op == OP_ITE && i == 0 ? FORMULA : operands);
    }
    return ok;
}

/* Passes the demand for integers from a node down to its operands. */
static bool demand_integers(infix *p, const infix_node *n) {
    infix_name *name = n->name;
    if (n->must_be_integer && name != NULL) {
        if (name->has_sort && name->sort != LKPT_INT) {
            return reader_fail(p->r, n->at, "div and mod need integers, but '%.80s' is real",
                               name->spelling);
        }
        name->has_sort = true;
        name->sort = LKPT_INT;
    }
    if (n->op == OP_IDIV || n->op == OP_MOD ||
        (n->must_be_integer && name == NULL && n->op != OP_FLOOR)) {
        for (uint32_t i = n->op == OP_ITE; i < n->count; i++) {
            infix_argument(p, n, i)->must_be_integer = true;
        }
    }
    return true;
}

static bool check_minus(infix *p, const infix_node *n) {
    return !n->after_tight_minus || root_of(p, n->variable) != NUMBER ||
           reader_fail(
               p->r, n->at,
               "the '-' before this is either a polarity or a sign; put a space after it or "
               "before it");
}

static bool infer(infix *p) {
    bool ok = p->variables.count > 0 || add_variables(p, FIRST_VARIABLE);
    for (size_t i = 0; ok && i < p->nodes.count; i++) {
        infix_node *n = &p->nodes.items[i];
        ok = n->name != NULL ? infer_application(p, n) : infer_operation(p, n);
    }
    for (size_t i = 0; ok && i < p->formulas.count; i++) {
        ok = unify(p, infix_formula(p, i), FORMULA);
    }
    for (size_t i = p->nodes.count; ok && i > 0; i--) {
        ok = demand_integers(p, &p->nodes.items[i - 1]) && check_minus(p, &p->nodes.items[i - 1]);
    }
    return ok;
}

static lkpt_sort sort_of(infix *p, uint32_t variable) {
    const uint32_t root = root_of(p, variable);
    return root == FORMULA ? LKPT_BOOL : root == NUMBER ? LKPT_REAL : LKPT_FIRST_USER_SORT;
}

static bool declare(infix *p, infix_name *name) {
    lkpt_sort *parameters = calloc(1 + (size_t)name->arity, sizeof *parameters);
    if (!reader_memory(p->r, parameters != NULL)) {
        return false;
    }
    for (uint32_t i = 0; i < name->arity; i++) {
        parameters[i] = sort_of(p, name->variables + 1 + i);
    }
    if (!name->has_sort) {
        name->sort = sort_of(p, name->variables);
    }
    name->symbol = lkpt_declare(session_host(p->r->session), name->spelling, parameters,
                                name->arity, name->sort);
    free(parameters);
    return reader_kernel(p->r, name->at, name->symbol != LKPT_NONE);
}

bool infix_declare(infix *p) {
    if (!infer(p)) {
        return false;
    }
    infix_name *name = p->last_declared != NULL ? p->last_declared->hh.next : p->names;
    for (; name != NULL; name = name->hh.next) {
        if (!declare(p, name)) {
            return false;
        }
        p->last_declared = name;
    }
    return true;
}
