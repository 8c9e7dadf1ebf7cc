#include "linear/integers.h"

#include "random.h"

/* One round in so many looks for a narrow direction. The others try a cut. */
enum { NARROW_PERIOD = 3 };

static void add_to_unknown(integer_solver *z, uint32_t unknown, const lkpt_rational *a,
                           const lkpt_rational *b) {
    VEC_EXTEND(z->sum, (size_t)unknown + 1);
    VEC_EXTEND(z->in_support, (size_t)unknown + 1);
    if (!z->in_support.at[unknown]) {
        VEC_PUSH(z->support, unknown);
        z->in_support.at[unknown] = true;
    }
    lkpt_q_addmul(&z->sum.at[unknown], a, b);
}

void sum_add(integer_solver *z, uint32_t q, const lkpt_rational *multiple) {
    const atom_table *atoms = &z->simplex->bounds->atoms;
    const quantity *added = &atoms->quantities.at[q];
    if (added->term) {
        add_to_unknown(z, q, multiple, &ONE);
    }
    for (uint32_t i = 0; i < added->count; i++) {
        const monomial *m = monomials_of(atoms, added) + i;
        add_to_unknown(z, m->unknown, multiple, &m->coefficient);
    }
}

void sum_clear(integer_solver *z) {
    while (z->support.count > 0) {
        const uint32_t unknown = VEC_POP(z->support);
        z->in_support.at[unknown] = false;
        lkpt_q_clear(&z->sum.at[unknown]);
    }
}

lkpt_term sum_take(integer_solver *z) {
    const atom_table *atoms = &z->simplex->bounds->atoms;
    const port *p = atoms->port;
    z->terms.count = 0;
    for (uint32_t i = 0; i < z->support.count; i++) {
        const lkpt_rational *coefficient = &z->sum.at[z->support.at[i]];
        const lkpt_term unknown = atoms->quantities.at[z->support.at[i]].term;
        if (!lkpt_q_is_zero(coefficient)) {
            VEC_PUSH(z->terms, is_one(coefficient)
                                   ? unknown
                                   : make_term(p, LKPT_MUL, make_number(p, coefficient), unknown));
        }
    }
    sum_clear(z);
    if (z->terms.count <= 1) {
        return z->terms.count == 1 ? z->terms.at[0] : make_number(p, &(lkpt_rational){0});
    }
    return accepted(p, lkpt_make(p->kernel, LKPT_ADD, z->terms.at, z->terms.count));
}

/* The side nearer to 0 comes first, which keeps an unbounded problem from drifting off. */
static void branch_on_sum(integer_solver *z, const delta_number *value) {
    port *p = z->simplex->bounds->atoms.port;
    lkpt_rational *below = &z->numbers[0];
    lkpt_q_floor(below, &value->real);
    if (lkpt_q_is_integer(&value->real) && lkpt_q_sign(&value->delta) < 0) {
        lkpt_q_sub(below, below, &ONE);
    }
    const lkpt_term sum = sum_take(z);
    const lkpt_formula at_most = make_term(p, LKPT_LE, sum, make_number(p, below));
    VEC_PUSH(p->splits, lkpt_q_sign(below) >= 0 ? at_most : lkpt_not(at_most));
    z->branches++;
}

bool branch_on_combination(integer_solver *z, const uint32_t *quantities, const int64_t *multiples,
                           size_t count) {
    simplex *s = z->simplex;
    delta_clear(&z->value);
    for (size_t i = 0; i < count; i++) {
        if (multiples[i] != 0) {
            tableau_value(&s->tableau, quantities[i], &s->other);
            delta_addmul(&z->value, &s->other, &(lkpt_rational){.num = multiples[i]});
        }
    }
    if (is_whole(&z->value)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        sum_add(z, quantities[i], &(lkpt_rational){.num = multiples[i]});
    }
    branch_on_sum(z, &z->value);
    return true;
}

double width_of(const simplex *s, uint32_t c) {
    const atom_table *atoms = &s->bounds->atoms;
    const bound lower = bound_at(s, c, LOWER);
    const bound upper = bound_at(s, c, UPPER);
    return lower == NO_BOUND || upper == NO_BOUND
               ? 1e300
               : atom_of(atoms, upper)->rough[UPPER] - atom_of(atoms, lower)->rough[LOWER];
}

/* A column that is not basic sits on a bound or where it started, and so is whole. Of the others,
 * the one with the fewest values left is best, as branching on it ends soonest. */
static const row *choose_fractional_row(integer_solver *z) {
    const simplex *s = z->simplex;
    const row *best = NULL;
    double best_width = 0;
    uint32_t ties = 0;
    for (uint32_t r = 0; r < s->tableau.rows.count; r++) {
        const row *w = &s->tableau.rows.at[r];
        const quantity *q = &s->bounds->atoms.quantities.at[w->basic];
        if (!q->integer || !q->term) {
            continue;
        }
        tableau_value(&s->tableau, w->basic, &z->value);
        const double width = width_of(s, w->basic);
        if (is_whole(&z->value) || (best && width > best_width)) {
            continue;
        }
        ties = !best || width < best_width ? 1 : ties + 1;
        best_width = width;
        best = next_random(&s->bounds->atoms.port->random) % ties == 0 ? w : best;
    }
    return best;
}

bool integers_complete(integer_solver *z, rational_vec *values) {
    port *p = z->simplex->bounds->atoms.port;
    const row *w = choose_fractional_row(z);
    if (w && ++z->rounds > z->next_cube) {
        z->next_cube = z->rounds + z->rounds / 2;
        if (round_to_cube(z, values)) {
            return true;
        }
        w = choose_fractional_row(z);
    }
    if (!w) {
        simplex_model(z->simplex, values);
        return true;
    }
    if (p->fragment < LKPT_FULL) {
        p->incomplete = true;
        return true;
    }
    if (z->solve_equations && branch_on_stride(z)) {
        return false;
    }
    VEC_EXTEND(z->slot_of, z->simplex->tableau.columns.count);
    if (!(z->rounds % NARROW_PERIOD == 0 ? branch_where_narrow(z, w) : cut_row(z, w)) &&
        !branch_on_lattice(z, w->basic)) {
        branch_on_combination(z, &w->basic, &(int64_t){1}, 1);
    }
    return false;
}

void integers_free(integer_solver *z) {
    rationals_free(&z->sum);
    rationals_free(&z->coefficients[0]);
    rationals_free(&z->coefficients[1]);
    for (size_t i = 0; i < sizeof z->numbers / sizeof *z->numbers; i++) {
        lkpt_q_clear(&z->numbers[i]);
    }
    delta_clear(&z->value);
    FREE_ALL(z->support.at, z->in_support.at, z->terms.at, z->members.at, z->slots.at,
             z->slot_of.at, z->equations.at, z->matrix.at, z->basis.at, z->vectors.at,
             z->strides.sums.at, z->strides.unknowns.at, z->strides.multiples.at);
}
