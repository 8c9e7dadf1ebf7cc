/* Bound propagation: where all of a row's columns but one are bounded, the row bounds that one.
 *
 * A row is read as Σ coefficient·column = 0, the basic column counting with −scale. Floating point
 * only sifts out the rows and columns that would imply nothing; what passes is redone exactly.
 */
#include "linear/simplex.h"

#include <math.h>

enum { LONGEST_ROW = 64, LONGEST_COLUMN = 256 };

static const double TOLERANCE = 1e-9;

/* The row's term at `place`; the basic column comes last. */
static inline uint32_t column_at(const row *w, uint32_t place) {
    return place < w->entries.count ? w->entries.at[place].column : w->basic;
}

static inline const lkpt_rational *magnitude_at(const row *w, uint32_t place) {
    return place < w->entries.count ? &w->entries.at[place].coefficient : &w->scale;
}

/* The side of the term's column that limits the term from above, or else from below. */
static inline unsigned side_at(const row *w, uint32_t place, bool above) {
    return blocking_side(magnitude_at(w, place), above == (place < w->entries.count));
}

/* The exact limit that the other terms' limits put on the column at `place`, in s->other. */
static void compute_limit(simplex *s, const row *w, uint32_t place, bool above) {
    delta_clear(&s->other);
    for (uint32_t i = 0; i < w->entries.count; i++) {
        if (i != place) {
            const bound b = bound_at(s, column_at(w, i), side_at(w, i, above));
            delta_addmul(&s->other, limit_of(&s->bounds->atoms, b), magnitude_at(w, i));
        }
    }
    if (place < w->entries.count) {
        const bound b = bound_at(s, w->basic, side_at(w, w->entries.count, above));
        delta_mul(&s->scratch, limit_of(&s->bounds->atoms, b), &w->scale);
        delta_sub(&s->other, &s->scratch, &s->other);
    }
    if (!is_one(magnitude_at(w, place))) {
        delta_div(&s->other, &s->other, magnitude_at(w, place));
    }
}

/* Implies the tightest atom whose negation the row refutes. `rough` is near the limit. */
static void bound_column(simplex *s, const row *w, uint32_t place, bool above, double rough) {
    const atom_table *atoms = &s->bounds->atoms;
    const uint32_t c = column_at(w, place);
    uint32_t first = 0;
    uint32_t end = 0;
    open_ranks(s->bounds, c, &first, &end);
    if (first >= end) {
        return;
    }
    const quantity *q = &atoms->quantities.at[c];
    const unsigned side = side_at(w, place, !above);
    const double weakest =
        atoms->atoms.at[q->atoms.at[side == UPPER ? end - 1 : first]].rough[!side];
    const double slack = TOLERANCE * (1 + fabs(weakest));
    if (side == UPPER ? rough > weakest + slack : rough < weakest - slack) {
        return;
    }
    compute_limit(s, w, place, above);
    bound refuted = NO_BOUND;
    while (first < end) {
        const bound b = side == UPPER ? 2 * q->atoms.at[--end] + LOWER : 2 * q->atoms.at[first++];
        const int order = delta_compare(&s->other, limit_of(atoms, b));
        if (side == UPPER ? order >= 0 : order <= 0) {
            break;
        }
        refuted = b;
    }
    if (refuted == NO_BOUND) {
        return;
    }
    bounds_deduce(s->bounds, opposite(literal_of_bound(atoms, refuted)));
    for (uint32_t i = 0; i <= w->entries.count; i++) {
        const bound b = i == place ? refuted : bound_at(s, column_at(w, i), side_at(w, i, above));
        bounds_because(s->bounds, b, magnitude_at(w, i));
    }
}

static inline double rough_coefficient(const row *w, uint32_t place) {
    return (place < w->entries.count ? 1 : -1) * approximate(magnitude_at(w, place));
}

/* Limits all terms from above, or else from below; each term then has a limit from the other side.
 */
static void propagate_row(simplex *s, const row *w, bool above) {
    const atom_table *atoms = &s->bounds->atoms;
    uint32_t unbounded = NO_INDEX;
    for (uint32_t i = 0; i <= w->entries.count; i++) {
        if (bound_at(s, column_at(w, i), side_at(w, i, above)) == NO_BOUND) {
            if (unbounded != NO_INDEX) {
                return;
            }
            unbounded = i;
        }
    }
    double terms[LONGEST_ROW + 1];
    double sum = 0;
    for (uint32_t i = 0; i <= w->entries.count; i++) {
        const bound b = bound_at(s, column_at(w, i), side_at(w, i, above));
        terms[i] =
            b == NO_BOUND ? 0 : rough_coefficient(w, i) * atom_of(atoms, b)->rough[side_of(b)];
        sum += terms[i];
    }
    for (uint32_t i = 0; i <= w->entries.count; i++) {
        if (unbounded == NO_INDEX || unbounded == i) {
            bound_column(s, w, i, above, (terms[i] - sum) / rough_coefficient(w, i));
        }
    }
}

static inline void visit_row(simplex *s, uint32_t r) {
    const row *w = &s->tableau.rows.at[r];
    if (s->status.at[r].stamp != s->stamp && w->entries.count <= LONGEST_ROW) {
        s->status.at[r].stamp = s->stamp;
        propagate_row(s, w, true);
        propagate_row(s, w, false);
    }
}

void simplex_propagate(simplex *s) {
    s->stamp++;
    for (; s->propagated < s->bounds->trail.count; s->propagated++) {
        const bound b = s->bounds->trail.at[s->propagated].bound;
        const column *c = &s->tableau.columns.at[atom_of(&s->bounds->atoms, b)->quantity];
        if (c->row != NO_INDEX) {
            visit_row(s, c->row);
        }
        for (uint32_t i = 0; i < c->occurrences.count && i < LONGEST_COLUMN; i++) {
            visit_row(s, c->occurrences.at[i].row);
        }
    }
}
