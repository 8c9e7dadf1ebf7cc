#include "frontend/readers/translate.h"

static const lkpt_kind kinds[] = {
    [OP_AND_POS] = LKPT_AND_POS, [OP_OR_NEG] = LKPT_OR_NEG, [OP_AND_NEG] = LKPT_AND_NEG,
    [OP_OR_POS] = LKPT_OR_POS,   [OP_EQ] = LKPT_EQ,         [OP_LE] = LKPT_LE,
    [OP_LT] = LKPT_LT,           [OP_GE] = LKPT_GE,         [OP_GT] = LKPT_GT,
    [OP_ADD] = LKPT_ADD,         [OP_SUB] = LKPT_SUB,       [OP_MUL] = LKPT_MUL,
    [OP_DIV] = LKPT_DIV,         [OP_IDIV] = LKPT_IDIV,     [OP_MOD] = LKPT_MOD,
    [OP_FLOOR] = LKPT_FLOOR,     [OP_APPLY] = LKPT_APPLY,
};

static bool is_formula(lkpt_kernel *k, lkpt_term t) {
    return lkpt_sort_of(k, t) == LKPT_BOOL;
}

static lkpt_term zero(lkpt_kernel *k) {
    const lkpt_rational value = lkpt_q_integer(0);
    return lkpt_number(k, &value);
}

/* An associative operator on one argument is that argument. */
static lkpt_term flat(lkpt_kernel *k, lkpt_kind kind, const lkpt_term *args, size_t count) {
    return count == 1 ? args[0] : lkpt_make(k, kind, args, count);
}

/* On formulas, (c⊥ ∨⁻ a) ∧⁺ (c ∨⁻ b). */
static lkpt_term ite(lkpt_kernel *k, lkpt_formula c, lkpt_term a, lkpt_term b) {
    if (!is_formula(k, a)) {
        const lkpt_term args[] = {c, a, b};
        return lkpt_make(k, LKPT_ITE, args, 3);
    }
    const lkpt_formula if_true = lkpt_make2(k, LKPT_OR_NEG, lkpt_not(c), a);
    const lkpt_formula if_false = lkpt_make2(k, LKPT_OR_NEG, c, b);
    return lkpt_make2(k, LKPT_AND_POS, if_true, if_false);
}

static lkpt_formula iff(lkpt_kernel *k, lkpt_formula a, lkpt_formula b) {
    return ite(k, a, b, lkpt_not(b));
}

static lkpt_term binary(lkpt_kernel *k, operation op, lkpt_term a, lkpt_term b) {
    if (op == OP_XOR) {
        return lkpt_not(iff(k, a, b));
    }
    return op == OP_EQ && is_formula(k, a) ? iff(k, a, b) : lkpt_make2(k, kinds[op], a, b);
}

static lkpt_term group_left(lkpt_kernel *k, operation op, const lkpt_term *args, size_t count) {
    lkpt_term result = args[0];
    for (size_t i = 1; i < count; i++) {
        result = binary(k, op, result, args[i]);
    }
    return result;
}

static lkpt_formula chain(lkpt_kernel *k, operation op, lkpt_term *args, size_t count) {
    for (size_t i = 0; i + 1 < count; i++) {
        args[i] = binary(k, op, args[i], args[i + 1]);
    }
    return flat(k, LKPT_AND_POS, args, count - 1);
}

static lkpt_formula implies(lkpt_kernel *k, lkpt_formula *args, size_t count) {
    for (size_t i = 0; i + 1 < count; i++) {
        args[i] = lkpt_not(args[i]);
    }
    return lkpt_make(k, LKPT_OR_NEG, args, count);
}

/* There are two truth values, so any three formulas already say all that more would: false. */
static lkpt_formula distinct(lkpt_kernel *k, const lkpt_term *args, size_t count) {
    if (count == 2) {
        return lkpt_not(binary(k, OP_EQ, args[0], args[1]));
    }
    if (!is_formula(k, args[0])) {
        return lkpt_make(k, LKPT_DISTINCT, args, count);
    }
    lkpt_formula pairs[3];
    for (size_t i = 0; i < 3; i++) {
        pairs[i] = binary(k, OP_XOR, args[i], args[(i + 1) % 3]);
    }
    return lkpt_make(k, LKPT_AND_POS, pairs, 3);
}

static lkpt_term absolute(lkpt_kernel *k, lkpt_term a) {
    const lkpt_formula negative = lkpt_make2(k, LKPT_LT, a, zero(k));
    const lkpt_term args[] = {negative, lkpt_make(k, LKPT_SUB, &a, 1), a};
    return lkpt_make(k, LKPT_ITE, args, 3);
}

static lkpt_formula divisible(lkpt_kernel *k, lkpt_term divisor, lkpt_term a) {
    const lkpt_term remainder = lkpt_make2(k, LKPT_MOD, a, divisor);
    return lkpt_make2(k, LKPT_EQ, remainder, zero(k));
}

lkpt_term translate(lkpt_kernel *k, operation op, lkpt_term *args, size_t count) {
    switch (op) {
    case OP_NOT:
        return lkpt_not(args[0]);
    case OP_AND_POS:
    case OP_OR_NEG:
    case OP_AND_NEG:
    case OP_OR_POS:
    case OP_ADD:
    case OP_MUL:
        return flat(k, kinds[op], args, count);
    case OP_IMPLIES:
        return implies(k, args, count);
    case OP_DISTINCT:
        return distinct(k, args, count);
    case OP_ITE:
        return ite(k, args[0], args[1], args[2]);
    case OP_EQ:
    case OP_LE:
    case OP_LT:
    case OP_GE:
    case OP_GT:
        return chain(k, op, args, count);
    case OP_XOR:
    case OP_DIV:
    case OP_IDIV:
    case OP_MOD:
        return group_left(k, op, args, count);
    case OP_ABS:
        return absolute(k, args[0]);
    case OP_TO_REAL:
        return args[0];
    case OP_IS_INT:
        return lkpt_make2(k, LKPT_EQ, args[0], lkpt_make(k, LKPT_FLOOR, args, 1));
    case OP_DIVISIBLE:
        return divisible(k, args[0], args[1]);
    default:
        return lkpt_make(k, kinds[op], args, count);
    }
}
