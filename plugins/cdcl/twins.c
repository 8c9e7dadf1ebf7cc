/* Finding twins: constants that can be swapped without changing the hypotheses.
 *
 * Only the values of domain clauses t = c₁ ∨ … ∨ t = cₙ are tried. A swap is judged by a hash that
 * adds up the arguments of ∧, ∨ and =, and so is blind to their order and nesting.
 */
#include "cdcl/symmetry_state.h"
#include "random.h"

enum {
    LONGEST_DOMAIN = 1024, /* in steps through its disjunctions */
    MOST_FAILURES = 32     /* swaps that are tried in vain */
};

/* Domains. */

static bool is_constant(lkpt_kernel *k, lkpt_term t) {
    return lkpt_kind_of(k, t) == LKPT_SYMBOL && lkpt_sort_of(k, t) >= LKPT_FIRST_USER_SORT;
}

/* Fills s->items with the leaves of a disjunction, if all are equations outside arithmetic. */
static bool list_equations(symmetry *s, lkpt_formula disjunction) {
    s->items.count = s->pending.count = 0;
    VEC_PUSH(s->pending, disjunction);
    for (size_t steps = 0; s->pending.count > 0;) {
        const lkpt_formula a = VEC_POP(s->pending);
        const lkpt_kind kind = lkpt_kind_of(s->k, a);
        if (kind == LKPT_EQ && !lkpt_is_negated(a) &&
            lkpt_sort_of(s->k, lkpt_arg(s->k, a, 0)) >= LKPT_FIRST_USER_SORT) {
            VEC_PUSH(s->items, a);
            continue;
        }
        steps += lkpt_arity(s->k, a);
        if ((kind != LKPT_OR_NEG && kind != LKPT_OR_POS) || steps > LONGEST_DOMAIN) {
            return false;
        }
        for (size_t i = lkpt_arity(s->k, a); i-- > 0;) {
            VEC_PUSH(s->pending, lkpt_arg(s->k, a, i));
        }
    }
    return s->items.count > 1;
}

/* Whether each equation in s->items is between t and a constant. If so, they are its domain. */
static bool add_domain(symmetry *s, lkpt_term t) {
    const uint32_t first = s->values.count;
    for (uint32_t i = 0; i < s->items.count; i++) {
        const lkpt_term left = lkpt_arg(s->k, s->items.at[i], 0);
        const lkpt_term right = lkpt_arg(s->k, s->items.at[i], 1);
        const lkpt_term value = left == t ? right : left;
        if ((left == t) == (right == t) || !is_constant(s->k, value)) {
            s->values.count = first;
            return false;
        }
        VEC_PUSH(s->values, value);
    }
    VEC_PUSH(s->domains, (domain){.term = t, .first_value = first, .size = s->items.count});
    return true;
}

static void add_conjunct(symmetry *s, lkpt_formula a) {
    const size_t key = 2 * (size_t)lkpt_index(a) + lkpt_is_negated(a);
    VEC_EXTEND(s->listed, key + 1);
    if (!s->listed.at[key]) {
        s->listed.at[key] = true;
        VEC_PUSH(s->conjuncts, a);
    }
}

static void find_domains(symmetry *s) {
    for (size_t i = 0, count = lkpt_hypothesis_count(s->k); i < count; i++) {
        add_conjunct(s, lkpt_hypothesis(s->k, i));
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < s->conjuncts.count; i++) {
        const lkpt_formula a = s->conjuncts.at[i];
        const lkpt_kind kind = lkpt_kind_of(s->k, a);
        if (kind == LKPT_AND_POS || kind == LKPT_AND_NEG) {
            for (size_t j = 0, arity = lkpt_arity(s->k, a); j < arity; j++) {
                add_conjunct(s, lkpt_arg(s->k, a, j));
            }
            continue;
        }
        s->conjuncts.at[kept++] = a;
        if (list_equations(s, a) && !add_domain(s, lkpt_arg(s->k, s->items.at[0], 0))) {
            add_domain(s, lkpt_arg(s->k, s->items.at[0], 1));
        }
    }
    s->conjuncts.count = kept;
}

/* A copy of the terms, which is quicker to pass over than the kernel's. */

static bool is_copied(const symmetry *s, lkpt_term t) {
    return lkpt_index(t) < s->by_term.count && s->by_term.at[lkpt_index(t)];
}

static uint32_t edge_to(const symmetry *s, lkpt_term t) {
    return 2 * (s->by_term.at[lkpt_index(t)] - 1) + lkpt_is_negated(t);
}

static void copy_term(symmetry *s, lkpt_term root) {
    s->pending.count = 0;
    VEC_PUSH(s->pending, lkpt_unsigned(root));
    while (s->pending.count > 0) {
        const uint32_t depth = s->pending.count;
        const lkpt_term t = VEC_LAST(s->pending);
        if (is_copied(s, t)) {
            s->pending.count--;
            continue;
        }
        const uint32_t first = s->edges.count;
        const uint32_t arity = (uint32_t)lkpt_arity(s->k, t);
        for (uint32_t i = 0; i < arity; i++) {
            const lkpt_term argument = lkpt_arg(s->k, t, i);
            if (is_copied(s, argument)) {
                VEC_PUSH(s->edges, edge_to(s, argument));
            } else {
                VEC_PUSH(s->pending, lkpt_unsigned(argument));
            }
        }
        if (s->pending.count > depth) {
            s->edges.count = first;
            continue;
        }
        VEC_PUSH(s->vertices, (vertex){t, lkpt_kind_of(s->k, t), first, arity, 0, 0});
        VEC_EXTEND(s->by_term, (size_t)lkpt_index(t) + 1);
        s->by_term.at[lkpt_index(t)] = s->vertices.count;
    }
}

/* Swaps. */

static uint64_t scrambled(uint64_t word) {
    return next_random(&word);
}

static uint64_t hash_of(const symmetry *s, const vertex *v) {
    const bool connective = lkpt_is_connective(v->kind);
    const bool unordered = connective || v->kind == LKPT_EQ || v->kind == LKPT_DISTINCT;
    uint64_t hash = 0;
    for (uint32_t i = 0; i < v->arity; i++) {
        hash = (unordered ? hash : scrambled(hash)) + s->hashes.at[s->edges.at[v->first_edge + i]];
    }
    return connective ? hash : scrambled(hash + v->kind);
}

/* Of the set of the hypotheses' conjuncts, with the two vertices swapped. */
static uint64_t hash_with_swap(symmetry *s, uint32_t a, uint32_t b) {
    for (uint32_t i = 0; i < s->vertices.count; i++) {
        const vertex *v = &s->vertices.at[i];
        const bool leaf = v->kind == LKPT_SYMBOL || v->kind == LKPT_NUMBER;
        const uint64_t hash = leaf ? scrambled(i == a ? b : i == b ? a : i) : hash_of(s, v);
        s->hashes.at[2 * (size_t)i] = hash;
        s->hashes.at[2 * (size_t)i + 1] = scrambled(~hash);
    }
    table *seen = &s->distinct_hashes;
    table_truncate(seen, 0);
    uint64_t sum = 0;
    for (uint32_t i = 0; i < s->conjuncts.count; i++) {
        const uint64_t hash = s->hashes.at[edge_to(s, s->conjuncts.at[i])];
        const table_entry *e = table_first(seen, (uint32_t)hash);
        while (e && e->item != hash >> 32U) {
            e = table_next(seen, e);
        }
        if (!e) {
            table_add(seen, (uint32_t)hash, (uint32_t)(hash >> 32U));
            sum += hash;
        }
    }
    return sum;
}

/* Twins have one sort, and are arguments of equally many applications. */
static void sign_candidates(symmetry *s) {
    for (uint32_t i = 0; i < s->values.count; i++) {
        vertex_of(s, s->values.at[i])->signature = lkpt_sort_of(s->k, s->values.at[i]) << 20U | 1U;
    }
    for (uint32_t i = 0; i < s->vertices.count; i++) {
        const vertex *v = &s->vertices.at[i];
        for (uint32_t j = 1; v->kind == LKPT_APPLY && j < v->arity; j++) {
            argument_of(s, v, j)->signature += argument_of(s, v, j)->signature > 0;
        }
    }
}

static void add_twin(symmetry *s, vertex *v) {
    v->twins = (twin_set)1 << s->twin_count;
    VEC_LAST(s->classes) |= v->twins;
    s->twins[s->twin_count++] = v->term;
}

/* Adds to a class the twins of candidate i among the later ones. Returns the failures left. */
static unsigned find_class(symmetry *s, uint32_t i, unsigned failures, uint64_t unchanged) {
    const uint32_t a = (uint32_t)s->items.at[i];
    vertex *eldest = &s->vertices.at[a];
    for (i++; i < s->items.count && s->items.at[i] >> 32U == eldest->signature; i++) {
        const uint32_t b = (uint32_t)s->items.at[i];
        if (failures == 0 || s->twin_count + !eldest->twins >= MOST_TWINS) {
            return 0;
        }
        if (s->vertices.at[b].twins) {
            continue;
        }
        if (lkpt_sort_of(s->k, eldest->term) != lkpt_sort_of(s->k, s->vertices.at[b].term) ||
            hash_with_swap(s, a, b) != unchanged) {
            failures--;
            continue;
        }
        if (!eldest->twins) {
            VEC_PUSH(s->classes, 0);
            add_twin(s, eldest);
        }
        add_twin(s, &s->vertices.at[b]);
    }
    return failures;
}

/* Among the vertices from `first` on. */
static void find_classes(symmetry *s, uint32_t first) {
    s->items.count = 0;
    for (uint32_t i = first; i < s->vertices.count; i++) {
        if (s->vertices.at[i].signature > 0) {
            VEC_PUSH(s->items, (uint64_t)s->vertices.at[i].signature << 32U | i);
        }
    }
    if (s->items.count < 2) {
        return;
    }
    qsort(s->items.at, s->items.count, sizeof *s->items.at, compare_keys);
    VEC_EXTEND(s->hashes, 2 * (size_t)s->vertices.count);
    const uint64_t unchanged = hash_with_swap(s, 0, 0);
    unsigned failures = MOST_FAILURES;
    for (uint32_t i = 0; i < s->items.count && failures > 0; i++) {
        if (!s->vertices.at[(uint32_t)s->items.at[i]].twins) {
            failures = find_class(s, i, failures, unchanged);
        }
    }
}

static void find_occurrences(symmetry *s) {
    for (uint32_t i = 0; i < s->vertices.count; i++) {
        vertex *v = &s->vertices.at[i];
        for (uint32_t j = 0; j < v->arity; j++) {
            v->twins |= argument_of(s, v, j)->twins;
        }
    }
    for (uint32_t i = 0; i < s->domains.count; i++) {
        domain *d = &s->domains.at[i];
        for (uint32_t j = 0; j < d->size; j++) {
            d->twins |= vertex_of(s, s->values.at[d->first_value + j])->twins;
        }
    }
}

void find_twins(symmetry *s) {
    find_domains(s);
    if (s->domains.count == 0) {
        return;
    }
    for (size_t i = 0; i < s->assumption_count; i++) {
        copy_term(s, s->assumptions[i]);
    }
    const uint32_t in_question = s->vertices.count;
    for (uint32_t i = 0; i < s->conjuncts.count; i++) {
        copy_term(s, s->conjuncts.at[i]);
    }
    sign_candidates(s);
    find_classes(s, in_question);
    find_occurrences(s);
}
