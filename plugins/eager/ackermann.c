/* Ackermann's reduction. An application stands for a constant, and any two of one function get the
 * lemma that equal arguments give equal results. `ite` and `distinct` get their defining axioms. */
#include "eager/reduction.h"

static bool is_formula(lkpt_kernel *k, lkpt_term t) {
    return lkpt_sort_of(k, t) == LKPT_BOOL;
}

/* Every member of an axiom but the first is an equation. */
static lkpt_theorem add_axiom(reduction *r, lkpt_term t, size_t instance) {
    const lkpt_theorem axiom = lkpt_axiom(r->k, t, instance);
    add_lemma(r, axiom);
    for (size_t i = 1, size = theorem_size(r->k, axiom); i < size; i++) {
        enter_equation(r, lkpt_member(r->k, axiom, i));
    }
    return axiom;
}

static void define_distinct(reduction *r, lkpt_formula t) {
    const lkpt_theorem axiom = add_axiom(r, t, 0);
    for (size_t i = 1, size = theorem_size(r->k, axiom); i < size; i++) {
        const lkpt_formula members[] = {lkpt_not(t), lkpt_not(lkpt_member(r->k, axiom, i))};
        add_congruence_lemma(r, members, 2, NULL);
    }
}

static void meet(reduction *r, lkpt_term t) {
    const lkpt_kind kind = lkpt_kind_of(r->k, t);
    if (kind == LKPT_APPLY) {
        const uint64_t function = lkpt_index(lkpt_arg(r->k, t, 0));
        VEC_PUSH(r->applications, function << 32U | r->points.count);
    }
    if (kind == LKPT_APPLY || kind == LKPT_SYMBOL) {
        VEC_PUSH(r->points, t);
    } else if (kind == LKPT_EQ) {
        enter_equation(r, t);
    } else if (kind == LKPT_DISTINCT) {
        define_distinct(r, t);
    } else if (kind == LKPT_ITE) {
        add_axiom(r, t, 0);
        add_axiom(r, t, 1);
    }
    if (!is_formula(r->k, t)) {
        vertex_of(r, t);
    }
}

static void schedule(reduction *r, lkpt_term t) {
    if (!record_of(r, t)->visited) {
        VEC_PUSH(r->pending, lkpt_unsigned(t));
    }
}

/* Meets each new subterm, after its arguments. */
static void walk(reduction *r, lkpt_formula a) {
    schedule(r, a);
    while (r->pending.count > 0) {
        const uint32_t depth = r->pending.count;
        const lkpt_term t = VEC_LAST(r->pending);
        if (record_of(r, t)->visited) {
            r->pending.count--;
            continue;
        }
        const size_t first = lkpt_kind_of(r->k, t) == LKPT_APPLY;
        for (size_t i = lkpt_arity(r->k, t); i > first; i--) {
            schedule(r, lkpt_arg(r->k, t, i - 1));
        }
        if (r->pending.count == depth) {
            record_of(r, t)->visited = true;
            meet(r, t);
        }
    }
}

/* The checker refuses merges under assumptions that already clash, and such a clause says nothing.
 * Only the last four members can be of either sign. */
static void add_unless_trivial(reduction *r, const lkpt_term pair[2]) {
    const formula_list *m = &r->members;
    for (uint32_t i = m->count; i-- > 0 && i + 4 >= m->count;) {
        bool trivial = is_false_neg(r->k, lkpt_not(m->at[i]));
        for (uint32_t j = 0; j < i; j++) {
            trivial |= m->at[j] == lkpt_not(m->at[i]);
        }
        if (trivial) {
            return;
        }
    }
    add_congruence_lemma(r, m->at, m->count, pair);
}

/* Completes the premises in r->members with the conclusion that the two applications agree. */
static void conclude(reduction *r, const lkpt_term pair[2]) {
    const uint32_t premises = r->members.count;
    if (!is_formula(r->k, pair[0])) {
        const lkpt_formula conclusion = equation(r, pair[0], pair[1]);
        VEC_PUSH(r->members, conclusion);
        add_unless_trivial(r, pair);
        r->members.count = premises;
        return;
    }
    for (int from = 0; from < 2; from++) {
        VEC_PUSH(r->members, lkpt_not(pair[from]));
        VEC_PUSH(r->members, pair[1 - from]);
        add_unless_trivial(r, pair);
        r->members.count = premises;
    }
}

/* For two applications that differ in at most one argument that is a formula. */
static void link_applications(reduction *r, lkpt_term s, lkpt_term t) {
    const lkpt_term pair[] = {s, t};
    size_t boolean = 0;
    r->members.count = 0;
    for (size_t i = 1, arity = lkpt_arity(r->k, s); i < arity; i++) {
        const lkpt_term a = lkpt_arg(r->k, s, i);
        const lkpt_term b = lkpt_arg(r->k, t, i);
        if (a != b && is_formula(r->k, a)) {
            boolean = i;
        } else if (a != b) {
            const lkpt_formula premise = equation(r, a, b);
            VEC_PUSH(r->members, lkpt_not(premise));
        }
    }
    if (!boolean) {
        conclude(r, pair);
    }
    for (unsigned both = 0; boolean && both < 2; both++) {
        VEC_PUSH(r->members, lkpt_arg(r->k, s, boolean) ^ both);
        VEC_PUSH(r->members, lkpt_arg(r->k, t, boolean) ^ both);
        conclude(r, pair);
        r->members.count -= 2;
    }
}

/* Two formulas agree in two ways, so k such arguments would take 2^k lemmas. They are changed one
 * at a time instead, through applications that lie between s and t. */
static void relate(reduction *r, lkpt_term s, lkpt_term t) {
    const size_t arity = lkpt_arity(r->k, s);
    size_t differing = 0;
    r->arguments.count = 0;
    for (size_t i = 0; i < arity; i++) {
        const lkpt_term a = lkpt_arg(r->k, s, i);
        if (a == lkpt_not(lkpt_arg(r->k, t, i))) {
            return;
        }
        VEC_PUSH(r->arguments, a);
        differing += a != lkpt_arg(r->k, t, i) && is_formula(r->k, a);
    }
    for (size_t i = 1; differing > 1; i++) {
        const lkpt_term b = lkpt_arg(r->k, t, i);
        if (r->arguments.at[i] != b && is_formula(r->k, b)) {
            r->arguments.at[i] = b;
            const lkpt_term between = lkpt_make(r->k, LKPT_APPLY, r->arguments.at, arity);
            must(r->k, between);
            link_applications(r, s, between);
            s = between;
            differing--;
        }
    }
    link_applications(r, s, t);
}

void reduce_to_equality(reduction *r, const lkpt_formula *assumptions, size_t count) {
    for (size_t i = 0; i < lkpt_hypothesis_count(r->k); i++) {
        abandon_if_interrupted(r->run);
        walk(r, lkpt_hypothesis(r->k, i));
    }
    for (size_t i = 0; i < count; i++) {
        walk(r, assumptions[i]);
    }
    const uint64_t *keys = r->applications.at;
    if (keys) {
        qsort(r->applications.at, r->applications.count, sizeof *keys, compare_keys);
    }
    for (uint32_t i = 0; keys && i < r->applications.count; i++) {
        abandon_if_interrupted(r->run);
        for (uint32_t j = i; j > 0 && keys[j - 1] >> 32U == keys[i] >> 32U; j--) {
            relate(r, r->points.at[(uint32_t)keys[j - 1]], r->points.at[(uint32_t)keys[i]]);
        }
    }
}
