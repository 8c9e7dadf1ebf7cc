/* Gomory's mixed-integer cuts, proved as split cuts.
 *
 * Take a row x = Σ a·y whose value is not whole. Subtracting the nearest integer multiples of the
 * integer columns leaves an integer sum z = Σ f·y, with the same fractional part φ. Let d ≥ 0 be
 * each column's distance from the bound that it sits on, and g = ±f the rate of z along d. If z is
 * at most its floor then Σ −g/φ·d ≥ 1; if not, Σ g/(1 − φ)·d ≥ 1. The cut takes the larger of each
 * two coefficients. In either case the Farkas multiple of a column's bound is what its coefficient
 * gained.
 */
#include "linear/integers.h"

enum { DOWN, UP };
enum { LONGEST_CUT = 200 };

static const double LARGEST_COEFFICIENT = 1e7;

/* Names for z->numbers. */
enum { RATE, WHOLE, SCRATCH, GAPS, FLOOR = GAPS + 2 };

/* Splits an entry's a into the integer WHOLE and the rest, RATE. */
static void split_entry(integer_solver *z, const row *w, const entry *e, int direction) {
    lkpt_rational *n = z->numbers;
    lkpt_q_div(&n[RATE], &e->coefficient, &w->scale);
    lkpt_q_clear(&n[WHOLE]);
    if (z->simplex->bounds->atoms.quantities.at[e->column].integer) {
        /* Of the two neighbouring integers, the one that gives the smaller coefficient. */
        lkpt_q_add(&n[WHOLE], &n[RATE], &n[GAPS + (direction > 0 ? DOWN : UP)]);
        lkpt_q_floor(&n[WHOLE], &n[WHOLE]);
        lkpt_q_sub(&n[RATE], &n[RATE], &n[WHOLE]);
    }
}

/* 1 if the column sits on its lower bound, -1 on its upper, else 0. */
static int direction_of(const simplex *s, uint32_t c) {
    return is_at_bound(s, c, LOWER) ? 1 : is_at_bound(s, c, UPPER) ? -1 : 0;
}

/* Builds z, and returns the atom z ≤ its floor. */
static lkpt_formula make_split(integer_solver *z, const row *w) {
    const port *p = z->simplex->bounds->atoms.port;
    lkpt_rational *n = z->numbers;
    sum_add(z, w->basic, &ONE);
    for (uint32_t i = 0; i < w->entries.count; i++) {
        const entry *e = &w->entries.at[i];
        split_entry(z, w, e, direction_of(z->simplex, e->column));
        lkpt_q_negate(&n[WHOLE]);
        sum_add(z, e->column, &n[WHOLE]);
        lkpt_q_addmul(&n[FLOOR], &n[WHOLE], &z->simplex->tableau.columns.at[e->column].value.real);
    }
    const lkpt_term sum = sum_take(z);
    return make_term(p, LKPT_LE, sum, make_number(p, &n[FLOOR]));
}

/* Appends a member, and returns its index. */
static uint32_t add_member(integer_solver *z, lkpt_formula member) {
    VEC_PUSH(z->members, member);
    VEC_EXTEND(z->coefficients[DOWN], z->members.count);
    VEC_EXTEND(z->coefficients[UP], z->members.count);
    return z->members.count - 1;
}

/* Adds the column's part to the cut, whose right side is z->value.real. False if it has no bound.
 */
static bool add_column(integer_solver *z, const row *w, const entry *e) {
    const simplex *s = z->simplex;
    const atom_table *atoms = &s->bounds->atoms;
    lkpt_rational *n = z->numbers;
    const int direction = direction_of(s, e->column);
    split_entry(z, w, e, direction);
    if (lkpt_q_is_zero(&n[RATE])) {
        return true;
    }
    const bound b = bound_at(s, e->column, direction > 0 ? LOWER : UPPER);
    if (direction == 0 || !lkpt_q_is_zero(&limit_of(atoms, b)->delta)) {
        return false;
    }
    const uint32_t i = add_member(z, formula_of(atoms->port, opposite(literal_of_bound(atoms, b))));
    lkpt_rational *own[] = {&z->coefficients[DOWN].at[i], &z->coefficients[UP].at[i]};
    lkpt_q_div(own[DOWN], &n[RATE], &n[GAPS + DOWN]);
    lkpt_q_div(own[UP], &n[RATE], &n[GAPS + UP]);
    lkpt_q_negate(own[direction > 0 ? DOWN : UP]);
    lkpt_q_set(&n[SCRATCH], own[lkpt_q_sign(own[UP]) > 0]);
    for (int side = DOWN; side <= UP; side++) {
        lkpt_q_sub(own[side], &n[SCRATCH], own[side]);
        lkpt_q_mul(own[side], own[side], &atom_of(atoms, b)->weight);
    }
    if (direction < 0) {
        lkpt_q_negate(&n[SCRATCH]);
    }
    sum_add(z, e->column, &n[SCRATCH]);
    lkpt_q_addmul(&z->value.real, &n[SCRATCH], &limit_of(atoms, b)->real);
    return true;
}

/* Cuts with large coefficients slow every later pivot down, and cut little off. */
static bool is_modest(integer_solver *z) {
    lkpt_rational *common = &z->numbers[SCRATCH];
    double largest = 0;
    lkpt_q_clear(common);
    for (uint32_t i = 0; i < z->support.count; i++) {
        const lkpt_rational *coefficient = &z->sum.at[z->support.at[i]];
        const double size = approximate(coefficient) * lkpt_q_sign(coefficient);
        largest = size > largest ? size : largest;
        lkpt_q_gcd(common, common, coefficient);
    }
    return largest <= LARGEST_COEFFICIENT * approximate(common);
}

/* z->members holds the bounds' negations. Adds the cut, and proves that clause. */
static lkpt_theorem prove_cut(integer_solver *z, lkpt_formula cut, lkpt_formula split) {
    port *p = z->simplex->bounds->atoms.port;
    const uint32_t at_cut = add_member(z, cut);
    const uint32_t at_split = add_member(z, LKPT_NONE);
    lkpt_theorem cases[2];
    for (int side = DOWN; side <= UP; side++) {
        z->members.at[at_split] = side == DOWN ? lkpt_not(split) : split;
        lkpt_q_set(&z->coefficients[side].at[at_cut], &ONE);
        lkpt_q_div(&z->coefficients[side].at[at_split], &ONE, &z->numbers[GAPS + side]);
        cases[side] = prove_farkas(p, z->members.at, z->coefficients[side].at, z->members.count);
    }
    const lkpt_theorem lemma = prove_chain(p, z->members.at, at_split, cases, 2);
    forget_theorem(p, cases[DOWN]);
    forget_theorem(p, cases[UP]);
    return lemma;
}

bool cut_row(integer_solver *z, const row *w) {
    port *p = z->simplex->bounds->atoms.port;
    lkpt_rational *n = z->numbers;
    tableau_value(&z->simplex->tableau, w->basic, &z->value);
    if (!lkpt_q_is_zero(&z->value.delta) || w->entries.count > LONGEST_CUT) {
        return false;
    }
    lkpt_q_floor(&n[FLOOR], &z->value.real);
    lkpt_q_sub(&n[GAPS + DOWN], &z->value.real, &n[FLOOR]);
    lkpt_q_sub(&n[GAPS + UP], &ONE, &n[GAPS + DOWN]);
    lkpt_q_set(&z->value.real, &ONE);
    z->members.count = 0;
    bool possible = true;
    for (uint32_t i = 0; possible && i < w->entries.count; i++) {
        possible = add_column(z, w, &w->entries.at[i]);
    }
    if (!possible || !is_modest(z)) {
        sum_clear(z);
        return false;
    }
    const lkpt_term sum = sum_take(z);
    const lkpt_formula cut = make_term(p, LKPT_GE, sum, make_number(p, &z->value.real));
    const lkpt_theorem lemma = prove_cut(z, cut, make_split(z, w));
    VEC_PUSH(p->cuts, lemma);
    z->cuts++;
    return true;
}
