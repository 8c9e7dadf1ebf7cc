/* Exact evaluation, and the check of counter-models.
 *
 * A value is a node: ⊤⁺, ⊥⁻, a number or a root in normal form, so equal values are equal refs. A
 * function's table is kept in key nodes, made of the values of an application's arguments; so it is
 * a function by construction.
 */
#include "kernel/checkers.h"
#include "kernel/tree.h"

/* The Euclidean quotient: the q with 0 ≤ a − q·n < |n|. */
static void euclid(lkpt_rational *q, const lkpt_rational *a, const lkpt_rational *n) {
    lkpt_q_div(q, a, n);
    if (lkpt_q_sign(n) < 0) {
        lkpt_q_negate(q);
    }
    lkpt_q_floor(q, q);
    if (lkpt_q_sign(n) < 0) {
        lkpt_q_negate(q);
    }
}

static void operate(lkpt_kind kind, lkpt_rational *r, const lkpt_rational *operand) {
    lkpt_rational quotient = lkpt_q_integer(0);
    switch (kind) {
    case LKPT_ADD:
        lkpt_q_add(r, r, operand);
        break;
    case LKPT_SUB:
        lkpt_q_sub(r, r, operand);
        break;
    case LKPT_MUL:
        lkpt_q_mul(r, r, operand);
        break;
    case LKPT_DIV:
        lkpt_q_div(r, r, operand);
        break;
    case LKPT_IDIV:
        euclid(r, r, operand);
        break;
    default: /* LKPT_MOD */
        euclid(&quotient, r, operand);
        lkpt_q_negate(&quotient);
        lkpt_q_addmul(r, &quotient, operand);
        lkpt_q_clear(&quotient);
    }
}

static bool is_division(lkpt_kind kind) {
    return kind == LKPT_DIV || kind == LKPT_IDIV || kind == LKPT_MOD;
}

static bool divides_by_zero(const lkpt_kernel *k, lkpt_kind kind, const ref *values) {
    const lkpt_rational *divisor = is_division(kind) ? constant_of(k, values[1]) : NULL;
    return divisor && lkpt_q_is_zero(divisor);
}

static bool are_numbers(const lkpt_kernel *k, const ref *terms, size_t count) {
    while (count > 0 && node_of(k, terms[count - 1])->kind == LKPT_NUMBER) {
        count--;
    }
    return count == 0;
}

bool calculate(lkpt_kernel *k, lkpt_kind kind, const ref *numbers, size_t count, ref *result) {
    *result = 0;
    if (divides_by_zero(k, kind, numbers)) {
        return true;
    }
    if (kind == LKPT_ROOT || !are_numbers(k, numbers, count)) {
        *result = calculate_algebraic(k, kind, numbers, count);
        return *result != 0;
    }
    lkpt_rational r = lkpt_q_integer(0);
    lkpt_q_set(&r, constant_of(k, numbers[0]));
    bool ok = true;
    for (size_t i = 1; ok && i < count; i++) {
        operate(kind, &r, constant_of(k, numbers[i]));
        ok = has_modest_size(k, &r);
    }
    if (kind == LKPT_FLOOR) {
        lkpt_q_floor(&r, &r);
    } else if (kind == LKPT_SUB && count == 1) {
        lkpt_q_negate(&r);
    }
    *result = ok ? intern_number(k, &r) : 0;
    lkpt_q_clear(&r);
    return *result != 0;
}

static ref truth(bool holds) {
    return holds ? TRUE_POS : FALSE_NEG;
}

static ref value_of(const lkpt_kernel *k, ref t) {
    return node_of(k, t)->value ^ sign_of(t);
}

static bool set_value(lkpt_kernel *k, ref t, ref value) {
    if (!value || !PUSH(k, k->valued, t)) {
        return false;
    }
    node_of(k, t)->value = value ^ sign_of(t);
    return true;
}

void drop_model(lkpt_kernel *k) {
    while (k->valued.count > 0) {
        node_of(k, k->valued.items[--k->valued.count])->value = 0;
    }
    k->points.count = 0;
    k->refuted = false;
}

/* The value of a symbol, application or division by zero whose arguments' values are in k->values.
 * Where the model has none yet, it gets `offered`, or else ⊥⁻ or 0. */
static ref look_up(lkpt_kernel *k, ref t, ref offered) {
    const lkpt_kind kind = node_of(k, t)->kind;
    /* A key has no sort, so that field tells the three divisions apart. */
    const ref key =
        kind == LKPT_SYMBOL ? t : intern(k, LKPT_INVALID, kind, k->values.items, k->values.count);
    if (key && !node_of(k, key)->value) {
        const lkpt_rational zero = lkpt_q_integer(0);
        if (!offered) {
            offered = node_of(k, t)->sort == LKPT_BOOL ? FALSE_NEG : intern_number(k, &zero);
        }
        if (!set_value(k, key, offered) || !PUSH(k, k->points, t)) {
            return 0;
        }
    }
    return key ? node_of(k, key)->value : 0;
}

static bool all_differ(lkpt_kernel *k, const ref *values, size_t count) {
    bool differ = true;
    for (size_t i = 0; i < count; i++) {
        differ &= !k->assumed.items[values[i]];
        k->assumed.items[values[i]] = 1;
    }
    for (size_t i = 0; i < count; i++) {
        k->assumed.items[values[i]] = 0;
    }
    return differ;
}

static ref compare(lkpt_kernel *k, lkpt_kind kind, const ref *values) {
    int order = 0;
    if (are_numbers(k, values, 2)) {
        order = lkpt_q_compare(constant_of(k, values[0]), constant_of(k, values[1]));
    } else {
        const ref sign = calculate_algebraic(k, kind, values, 2);
        if (!sign) {
            return 0;
        }
        order = lkpt_q_sign(constant_of(k, sign));
    }
    return truth(order == 0 ? kind == LKPT_LE || kind == LKPT_GE
                            : (order < 0) == (kind == LKPT_LE || kind == LKPT_LT));
}

/* The value of t, not negated, whose arguments' values are in k->values. */
static ref interpret(lkpt_kernel *k, ref t) {
    const lkpt_kind kind = node_of(k, t)->kind;
    const ref *values = k->values.items;
    const size_t count = k->values.count;
    ref result = TRUE_POS;
    switch (kind) {
    case LKPT_AND_POS:
    case LKPT_AND_NEG:
        for (size_t i = 0; i < count; i++) {
            result = values[i] == TRUE_POS ? result : FALSE_NEG;
        }
        return result;
    case LKPT_SYMBOL:
    case LKPT_APPLY:
        return look_up(k, t, 0);
    case LKPT_EQ:
        return truth(values[0] == values[1]);
    case LKPT_DISTINCT:
        return truth(all_differ(k, values, count));
    case LKPT_LE:
    case LKPT_LT:
    case LKPT_GE:
    case LKPT_GT:
        return compare(k, kind, values);
    case LKPT_NUMBER:
        return t;
    case LKPT_ITE:
        return values[0] == TRUE_POS ? values[1] : values[2];
    default:
        if (!calculate(k, kind, values, count, &result)) {
            return 0;
        }
        return result ? result : look_up(k, t, 0);
    }
}

/* Fills k->values with the values of t's arguments, and puts those that lack one on `pending`. A
 * function stands for itself. */
static bool gather_values(lkpt_kernel *k, ref t, ref_array *pending) {
    const node *n = node_of(k, t);
    k->values.count = 0;
    for (size_t i = 0; i < n->arity; i++) {
        const ref arg = n->args[i];
        const bool function = n->kind == LKPT_APPLY && i == 0;
        const bool known = function || node_of(k, arg)->value;
        if (!(known ? PUSH(k, k->values, function ? arg : value_of(k, arg))
                    : PUSH(k, *pending, arg & ~1U))) {
            return false;
        }
    }
    return true;
}

/* Evaluates the terms on `pending`, and all below them. */
static bool evaluate_all(lkpt_kernel *k, ref_array *pending) {
    while (pending->count > 0) {
        const size_t depth = pending->count;
        const ref t = pending->items[depth - 1];
        if (node_of(k, t)->value) {
            pending->count--;
        } else if (!gather_values(k, t, pending) ||
                   (pending->count == depth && !set_value(k, t, interpret(k, t)))) {
            return false;
        }
    }
    return true;
}

static ref evaluate(lkpt_kernel *k, ref t) {
    k->clause.count = 0;
    return PUSH(k, k->clause, t & ~1U) && evaluate_all(k, &k->clause) ? value_of(k, t) : 0;
}

static bool is_point(lkpt_kernel *k, ref t, ref value) {
    const node *n = node_of(k, t);
    if (sign_of(t) || (n->kind != LKPT_SYMBOL && n->kind != LKPT_APPLY && !is_division(n->kind))) {
        return refuse(k, LKPT_ILL_FORMED, "a model cannot choose the value of %s", show(k, t));
    }
    const node *v = node_of(k, value);
    const bool number =
        v->kind == LKPT_NUMBER || (v->kind == LKPT_ROOT && are_numbers(k, v->args, v->arity));
    const bool fits = n->sort == LKPT_BOOL
                          ? value == TRUE_POS || value == FALSE_NEG
                          : number && (n->sort == LKPT_REAL || v->sort == LKPT_INT);
    return fits || refuse(k, LKPT_ILL_FORMED, "%s is not a value of the sort of %s", show(k, value),
                          show(k, t));
}

static bool enter_point(lkpt_kernel *k, ref t, ref value) {
    value = evaluate(k, value); /* which brings a root to its normal form */
    k->clause.count = 0;
    if (!value || !gather_values(k, t, &k->clause) || !evaluate_all(k, &k->clause) ||
        !gather_values(k, t, &k->clause)) {
        return false;
    }
    const lkpt_kind kind = node_of(k, t)->kind;
    const bool defined = is_division(kind) && !divides_by_zero(k, kind, k->values.items);
    return defined || look_up(k, t, value);
}

static bool enter_points(lkpt_kernel *k, const ref *pairs, size_t count, bool symbols) {
    for (size_t i = 0; i < count; i++) {
        const ref t = pairs[2 * i];
        if ((node_of(k, t)->kind == LKPT_SYMBOL) == symbols &&
            !enter_point(k, t, pairs[2 * i + 1])) {
            return false;
        }
    }
    return true;
}

static bool has_value(lkpt_kernel *k, ref a, ref wanted) {
    const ref value = evaluate(k, a);
    return value == wanted ||
           (value && refuse(k, LKPT_SIDE_CONDITION, "it is no counter-model: it makes the %s %s %s",
                            wanted == TRUE_POS ? "hypothesis" : "goal", show(k, a),
                            wanted == TRUE_POS ? "false" : "true"));
}

/* Among those that have a value already. This spares most clauses their formulas. */
static bool has_true_member(lkpt_kernel *k, const theorem *t) {
    for (size_t i = 0; i < t->size; i++) {
        if (value_of(k, t->assumptions[i]) == FALSE_NEG) {
            return true;
        }
    }
    return false;
}

static bool refutes_question(lkpt_kernel *k) {
    bool ok = true;
    for (size_t i = 0; ok && i < k->hypotheses.count; i++) {
        ok = has_true_member(k, &k->theorems.items[k->hypotheses.items[i].theorem]) ||
             (hypothesis_formula(k, i) && has_value(k, hypothesis_formula(k, i), TRUE_POS));
    }
    for (size_t i = 0; ok && i < k->root->counts[LKPT_LEFT]; i++) {
        ok = has_value(k, brought_to(k->root, LKPT_LEFT)[i], TRUE_POS);
    }
    for (size_t i = 0; ok && i < k->root->counts[LKPT_RIGHT]; i++) {
        ok = has_value(k, brought_to(k->root, LKPT_RIGHT)[i], FALSE_NEG);
    }
    return ok;
}

bool lkpt_satisfy(lkpt_kernel *k, const lkpt_assignment *points, size_t count) {
    if (!k->root || k->refuted) {
        return refuse(k, LKPT_ILL_FORMED,
                      k->root ? "the question has its counter-model already"
                              : "no question is in force");
    }
    ref_array *pairs = &k->terms;
    pairs->count = 0;
    for (size_t i = 0; i < count; i++) {
        const ref t = find_term(k, points[i].term);
        const ref value = t ? find_term(k, points[i].value) : 0;
        if (!value || !is_point(k, t, value) || !PUSH(k, *pairs, t) || !PUSH(k, *pairs, value)) {
            return false;
        }
    }
    if (!enter_points(k, pairs->items, count, true) ||
        !enter_points(k, pairs->items, count, false) || !refutes_question(k)) {
        drop_model(k);
        return false;
    }
    k->refuted = true;
    record(k, "model", "F", pairs->items, pairs->count);
    return true;
}

lkpt_term lkpt_evaluate(lkpt_kernel *k, lkpt_term handle) {
    if (!k->refuted) {
        return refuse(k, LKPT_ILL_FORMED, "there is no model to evaluate in");
    }
    const ref t = find_term(k, handle);
    return t ? term_handle(k, evaluate(k, t)) : LKPT_NONE;
}
