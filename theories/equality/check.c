/* Trusted: certificates of equality and congruence, checked with a union-find.
 *
 * A node's scratch is a term that it equals, or 0 for the representative of a class. The link
 * carries a sign, so that merging two formulas merges their negations too.
 */
#include "kernel/checkers.h"

static ref representative(const lkpt_kernel *k, ref t) {
    while (node_of(k, t)->scratch[0]) {
        node *n = node_of(k, t);
        const ref beyond = node_of(k, n->scratch[0])->scratch[0];
        if (beyond) { /* halves the path */
            n->scratch[0] = beyond ^ sign_of(n->scratch[0]);
        }
        t = n->scratch[0] ^ sign_of(t);
    }
    return t;
}

static bool equal(const lkpt_kernel *k, ref s, ref t) {
    return representative(k, s) == representative(k, t);
}

/* True if that makes a formula equal to its negation. */
static bool merge(lkpt_kernel *k, ref s, ref t) {
    s = representative(k, s);
    t = representative(k, t);
    if (s >> 1U != t >> 1U) {
        node_of(k, s)->scratch[0] = t ^ sign_of(s);
        k->work.items[k->work.count++] = s;
    }
    return s == negate(t);
}

static bool has_equal_sides(const lkpt_kernel *k, ref a) {
    const node *n = node_of(k, a);
    return n->kind == LKPT_EQ && equal(k, n->args[0], n->args[1]);
}

/* Every operator is a function of its arguments, division by zero included. */
static bool congruent(const lkpt_kernel *k, ref s, ref t) {
    const node *a = node_of(k, s);
    const node *b = node_of(k, t);
    bool alike = sign_of(s) == sign_of(t) && a->kind == b->kind && a->arity == b->arity;
    for (size_t i = 0; alike && i < a->arity; i++) {
        alike = equal(k, a->args[i], b->args[i]);
    }
    return alike && a->arity > 0;
}

static bool has_equal_arguments(lkpt_kernel *k, const node *n) {
    bool found = false;
    for (size_t i = 0; i < n->arity; i++) {
        found |= k->assumed.items[representative(k, n->args[i])];
        k->assumed.items[representative(k, n->args[i])] = 1;
    }
    for (size_t i = 0; i < n->arity; i++) {
        k->assumed.items[representative(k, n->args[i])] = 0;
    }
    return found;
}

static bool derives_absurdity(lkpt_kernel *k, const ref *assumptions, size_t count,
                              const ref *pairs, size_t pair_count) {
    bool absurd = false;
    for (size_t i = 0; i < count; i++) {
        const node *n = node_of(k, assumptions[i]);
        absurd |= merge(k, assumptions[i], TRUE_POS);
        if (n->kind == LKPT_EQ && !sign_of(assumptions[i])) {
            merge(k, n->args[0], n->args[1]);
        }
    }
    for (size_t i = 0; i < pair_count; i++) {
        const ref s = pairs[2 * i];
        const ref t = pairs[2 * i + 1];
        if (!congruent(k, s, t) && !(t == TRUE_POS && !sign_of(s) && has_equal_sides(k, s))) {
            return refuse(k, LKPT_SIDE_CONDITION,
                          "congruence: step %zu merges %s and %s, which is not justified", i + 1,
                          show(k, s), show(k, t));
        }
        absurd |= merge(k, s, t);
    }
    for (size_t i = 0; i < count && !absurd; i++) {
        const node *n = node_of(k, assumptions[i]);
        absurd = sign_of(assumptions[i]) ? has_equal_sides(k, assumptions[i])
                                         : n->kind == LKPT_DISTINCT && has_equal_arguments(k, n);
    }
    return absurd || refuse(k, LKPT_SIDE_CONDITION, "congruence: no assumption is contradicted");
}

bool check_congruence(lkpt_kernel *k, const ref *assumptions, size_t count, const ref *pairs,
                      size_t pair_count) {
    const bool absurd = derives_absurdity(k, assumptions, count, pairs, pair_count);
    while (k->work.count > 0) {
        node_of(k, k->work.items[--k->work.count])->scratch[0] = 0;
    }
    return absurd;
}
