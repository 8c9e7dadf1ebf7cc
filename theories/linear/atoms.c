#include "linear/atoms.h"

#include <string.h>

uint32_t atoms_find_unknown(const atom_table *t, lkpt_term term) {
    return lkpt_index(term) < t->by_term.count ? t->by_term.at[lkpt_index(term)] - 1 : NO_INDEX;
}

static uint32_t unknown_for(atom_table *t, lkpt_term term) {
    VEC_EXTEND(t->by_term, (size_t)lkpt_index(term) + 1);
    if (t->by_term.at[lkpt_index(term)] == 0) {
        const bool integer = lkpt_sort_of(t->port->kernel, term) == LKPT_INT;
        VEC_PUSH(t->quantities, (quantity){.term = term, .integer = integer});
        t->by_term.at[lkpt_index(term)] = t->quantities.count;
    }
    return t->by_term.at[lkpt_index(term)] - 1;
}

static void drop_monomials(atom_table *t, uint32_t count) {
    while (t->monomials.count > count) {
        lkpt_q_clear(&VEC_POP(t->monomials).coefficient);
    }
}

static bool same_sum(const atom_table *t, const quantity *p, const quantity *q) {
    bool same = p->count == q->count;
    for (uint32_t i = 0; same && i < p->count; i++) {
        const monomial *a = monomials_of(t, p) + i;
        const monomial *b = monomials_of(t, q) + i;
        same = a->unknown == b->unknown && lkpt_q_compare(&a->coefficient, &b->coefficient) == 0;
    }
    return same;
}

/* The quantity q and the factor with form = factor·q + constant. */
static uint32_t quantity_for(atom_table *t, const lkpt_linear_form *form, lkpt_rational *factor) {
    for (size_t i = 0; i < form->count; i++) {
        lkpt_q_gcd(factor, factor, &form->coefficients[i]);
    }
    if (lkpt_q_sign(&form->coefficients[0]) < 0) {
        lkpt_q_negate(factor);
    }
    if (form->count == 1) {
        return unknown_for(t, form->unknowns[0]);
    }
    quantity sum = {.first = t->monomials.count, .count = (uint32_t)form->count, .integer = true};
    uint32_t hash = 0;
    for (size_t i = 0; i < form->count; i++) {
        const uint32_t unknown = unknown_for(t, form->unknowns[i]);
        VEC_PUSH(t->monomials, (monomial){.unknown = unknown});
        lkpt_rational *coefficient = &VEC_LAST(t->monomials).coefficient;
        lkpt_q_div(coefficient, &form->coefficients[i], factor);
        sum.integer &= t->quantities.at[unknown].integer;
        hash =
            hash_step(hash_step(hash, unknown), lkpt_q_is_big(coefficient) ? 0 : coefficient->num);
    }
    for (const table_entry *e = table_first(&t->sums, hash); e; e = table_next(&t->sums, e)) {
        if (same_sum(t, &sum, &t->quantities.at[e->item])) {
            drop_monomials(t, sum.first);
            return e->item;
        }
    }
    VEC_PUSH(t->quantities, sum);
    table_add(&t->sums, hash, t->quantities.count - 1);
    return t->quantities.count - 1;
}

/* From the constant c in limits[UPPER]: the two sides of q ≤ c, or of q < c. */
static void set_limits(atom *a, bool integer, bool strict) {
    lkpt_rational *c = &a->limits[UPPER].real;
    if (integer) {
        if (strict && lkpt_q_is_integer(c)) {
            lkpt_q_sub(c, c, &ONE);
        }
        lkpt_q_floor(c, c);
        lkpt_q_add(&a->limits[LOWER].real, c, &ONE);
    } else {
        lkpt_q_set(&a->limits[LOWER].real, c);
        a->limits[UPPER].delta = lkpt_q_integer(strict ? -1 : 0);
        a->limits[LOWER].delta = lkpt_q_integer(strict ? 0 : 1);
    }
    a->rough[UPPER] = approximate(c);
    a->rough[LOWER] = a->rough[UPPER] + integer;
}

static void drop_last_atom(atom_table *t) {
    atom *a = &VEC_POP(t->atoms);
    delta_clear(&a->limits[UPPER]);
    delta_clear(&a->limits[LOWER]);
    lkpt_q_clear(&a->weight);
}

/* Appends the atom, which is not yet among its quantity's. */
static void normalise(atom_table *t, const lkpt_linear_form *form, lkpt_kind kind, literal l) {
    VEC_PUSH(t->atoms, (atom){0});
    atom *a = &VEC_LAST(t->atoms);
    a->quantity = quantity_for(t, form, &a->weight);
    lkpt_q_div(&a->limits[UPPER].real, &form->constant, &a->weight);
    lkpt_q_negate(&a->limits[UPPER].real);
    const bool from_below = (kind == LKPT_GE || kind == LKPT_GT) == (lkpt_q_sign(&a->weight) > 0);
    const bool strict = kind == LKPT_LT || kind == LKPT_GT;
    a->at_most = l ^ from_below;
    set_limits(a, t->quantities.at[a->quantity].integer, strict != from_below);
    set_magnitude(&a->weight, &a->weight);
    lkpt_q_div(&a->weight, &ONE, &a->weight);
}

static uint32_t rank_for(const atom_table *t, const atom *a) {
    const index_vec *others = &t->quantities.at[a->quantity].atoms;
    uint32_t low = 0;
    for (uint32_t high = others->count; low < high;) {
        const uint32_t middle = (low + high) / 2;
        if (delta_compare(limit_of(t, 2 * others->at[middle]), &a->limits[UPPER]) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static void renumber(atom_table *t, const index_vec *atoms, uint32_t from) {
    for (uint32_t rank = from; rank < atoms->count; rank++) {
        t->atoms.at[atoms->at[rank]].rank = rank;
    }
}

lkpt_theorem atoms_refute(atom_table *t, const summand *summands, uint32_t count,
                          literal_vec *clause) {
    begin_proof(t->port);
    VEC_RESERVE(t->members, count);
    VEC_EXTEND(t->coefficients, count);
    for (uint32_t i = 0; i < count; i++) {
        const literal l = opposite(literal_of_bound(t, summands[i].bound));
        lkpt_rational *coefficient = &t->coefficients.at[i];
        set_magnitude(coefficient, &summands[i].multiple);
        lkpt_q_mul(coefficient, coefficient, &atom_of(t, summands[i].bound)->weight);
        t->members.at[i] = formula_of(t->port, l);
        if (clause) {
            VEC_PUSH(*clause, l);
        }
    }
    const lkpt_theorem lemma = prove_farkas(t->port, t->members.at, t->coefficients.at, count);
    end_proof(t->port);
    return lemma;
}

/* q ≤ the first atom's limit implies q ≤ the second's. */
static lkpt_theorem prove_order(atom_table *t, uint32_t first, uint32_t second) {
    const summand both[] = {{2 * first + UPPER, ONE}, {2 * second + LOWER, ONE}};
    return atoms_refute(t, both, 2, NULL);
}

static void prove_constant(atom_table *t, lkpt_formula a, lkpt_kind kind, int sign) {
    const bool holds = sign == 0 ? kind == LKPT_LE || kind == LKPT_GE
                                 : (sign < 0) == (kind == LKPT_LE || kind == LKPT_LT);
    const lkpt_formula member = holds ? a : lkpt_not(a);
    VEC_PUSH(t->port->lemmas, prove_farkas(t->port, &member, &ONE, 1));
}

bool atoms_meet(atom_table *t, lkpt_formula a, literal l, alias *same, bool *listen) {
    const lkpt_kind kind = lkpt_kind_of(t->port->kernel, a);
    const lkpt_linear_form *form = lkpt_linearise(t->port->kernel, a);
    accepted(t->port, form != NULL);
    if (form->count == 0) {
        prove_constant(t, a, kind, lkpt_q_sign(&form->constant));
        return false;
    }
    normalise(t, form, kind, l);
    const uint32_t index = t->atoms.count - 1;
    const atom *fresh = &t->atoms.at[index];
    index_vec *others = &t->quantities.at[fresh->quantity].atoms;
    const uint32_t rank = rank_for(t, fresh);
    const uint32_t above = rank < others->count ? others->at[rank] : NO_INDEX;
    if (above != NO_INDEX && delta_compare(limit_of(t, 2 * above), &fresh->limits[UPPER]) == 0) {
        const bool flipped = fresh->at_most != l;
        same->literal = t->atoms.at[above].at_most ^ flipped;
        same->forward = flipped ? prove_order(t, above, index) : prove_order(t, index, above);
        same->backward = flipped ? prove_order(t, index, above) : prove_order(t, above, index);
        drop_last_atom(t);
        return true;
    }
    if (above != NO_INDEX) {
        VEC_PUSH(t->port->lemmas, prove_order(t, index, above));
    }
    if (rank > 0) {
        VEC_PUSH(t->port->lemmas, prove_order(t, others->at[rank - 1], index));
    }
    VEC_PUSH(*others, index);
    memmove(others->at + rank + 1, others->at + rank, (others->count - 1 - rank) * sizeof index);
    others->at[rank] = index;
    renumber(t, others, rank);
    VEC_EXTEND(t->by_variable, (size_t)variable_of(l) + 1);
    t->by_variable.at[variable_of(l)] = index;
    *listen = true;
    return false;
}

void atoms_push(atom_table *t) {
    VEC_PUSH(t->scopes, (atom_scope){t->quantities.count, t->monomials.count, t->atoms.count,
                                     t->sums.entries.count});
}

static void drop_quantities(atom_table *t, uint32_t count) {
    while (t->quantities.count > count) {
        const quantity q = VEC_POP(t->quantities);
        free(q.atoms.at);
        if (q.term) {
            t->by_term.at[lkpt_index(q.term)] = 0;
        }
    }
}

void atoms_pop(atom_table *t) {
    const atom_scope s = VEC_POP(t->scopes);
    while (t->atoms.count > s.atoms) {
        const uint32_t rank = VEC_LAST(t->atoms).rank;
        index_vec *others = &t->quantities.at[VEC_LAST(t->atoms).quantity].atoms;
        others->count--;
        memmove(others->at + rank, others->at + rank + 1, (others->count - rank) * sizeof rank);
        renumber(t, others, rank);
        drop_last_atom(t);
    }
    drop_quantities(t, s.quantities);
    drop_monomials(t, s.monomials);
    table_truncate(&t->sums, s.sums);
}

void atoms_free(atom_table *t) {
    while (t->atoms.count > 0) {
        drop_last_atom(t);
    }
    rationals_free(&t->coefficients);
    drop_quantities(t, 0);
    drop_monomials(t, 0);
    table_free(&t->sums);
    FREE_ALL(t->quantities.at, t->monomials.at, t->atoms.at, t->by_term.at, t->by_variable.at,
             t->scopes.at, t->members.at);
}
