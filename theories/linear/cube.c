/* The unit cube test of Bromberger and Weidenbach. Rounding each integer unknown moves a sum by at
 * most half its coefficients' magnitudes. So if the bounds can be met with that much to spare, the
 * rounded solution meets them too. This settles most problems that are wide open. */
#include "linear/integers.h"

/* For an integer sum, a move of less than 1 beyond a bound is none; so the margin is rounded down.
 */
static void compute_margin(const atom_table *atoms, const quantity *q, lkpt_rational *margin,
                           lkpt_rational *scratch) {
    const lkpt_rational two = lkpt_q_integer(2);
    lkpt_q_clear(margin);
    for (uint32_t i = 0; i < q->count; i++) {
        const monomial *m = monomials_of(atoms, q) + i;
        if (atoms->quantities.at[m->unknown].integer) {
            set_magnitude(scratch, &m->coefficient);
            lkpt_q_add(margin, margin, scratch);
        }
    }
    lkpt_q_div(margin, margin, &two);
    if (q->integer) {
        lkpt_q_floor(margin, margin);
    }
}

/* Moves the limits in force inwards by their margins, or back. False if two of them then cross. */
static bool shift_limits(integer_solver *z, bool inwards) {
    atom_table *atoms = &z->simplex->bounds->atoms;
    lkpt_rational *margin = &z->numbers[0];
    bool room = true;
    for (uint32_t c = 0; c < atoms->quantities.count; c++) {
        const bound upper = bound_at(z->simplex, c, UPPER);
        const bound lower = bound_at(z->simplex, c, LOWER);
        compute_margin(atoms, &atoms->quantities.at[c], margin, &z->numbers[1]);
        if (upper != NO_BOUND) {
            lkpt_q_addmul(&atoms->atoms.at[upper >> 1U].limits[UPPER].real, margin,
                          inwards ? &MINUS_ONE : &ONE);
        }
        if (lower != NO_BOUND) {
            lkpt_q_addmul(&atoms->atoms.at[lower >> 1U].limits[LOWER].real, margin,
                          inwards ? &ONE : &MINUS_ONE);
        }
        room &= upper == NO_BOUND || lower == NO_BOUND ||
                delta_compare(limit_of(atoms, lower), limit_of(atoms, upper)) <= 0;
    }
    return room;
}

static void round_unknowns(const atom_table *atoms, rational_vec *values) {
    const lkpt_rational half = {.num = 1, .den_less_one = 1};
    for (uint32_t c = 0; c < atoms->quantities.count; c++) {
        if (atoms->quantities.at[c].integer) {
            lkpt_q_add(&values->at[c], &values->at[c], &half);
            lkpt_q_floor(&values->at[c], &values->at[c]);
        }
    }
}

bool round_to_cube(integer_solver *z, rational_vec *values) {
    simplex *s = z->simplex;
    const bool room = shift_limits(z, true);
    const bool fits = room && simplex_recheck(s);
    if (fits) {
        simplex_model(s, values);
        round_unknowns(&s->bounds->atoms, values);
    }
    shift_limits(z, false);
    if (room && !fits) {
        simplex_recheck(s);
    }
    return fits;
}
