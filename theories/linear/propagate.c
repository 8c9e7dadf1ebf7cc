/* Bound propagation: where all of a row's columns but one are bounded, the row bounds that one.
 *
 * A row is read as Σ coefficient·column = 0, the basic column counting with −scale. Floating point
 * only sifts out the rows and columns that would imply nothing; what passes is redone exactly.
 */
#include "linear/simplex.h"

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

/* What the bounds say of a row's terms, from above (UPPER) and from below (LOWER). */
typedef struct {
    double coefficients[LONGEST_ROW + 1];
    double limits[2][LONGEST_ROW + 1];
    uint32_t unbounded[2]; /* how many terms are */
    uint32_t which[2];     /* the sum of their places */
} row_limits;

static inline void limit_term(row_limits *r, uint32_t place, double coefficient,
                              const interval *bounds) {
    const unsigned negative = coefficient < 0;
    r->coefficients[place] = coefficient;
    for (unsigned side = UPPER; side <= LOWER; side++) {
        const uint32_t missing = bounds->side[side ^ negative] == NO_BOUND;
        r->limits[side][place] = coefficient * bounds->rough[side ^ negative];
        r->unbounded[side] += missing;
        r->which[side] += missing * place;
    }
}

/* With all terms but at most one limited from one side, the rest give each a limit from the other.
 * That is news only where the term's own limits are further apart than the row has room. */
static void propagate_side(simplex *s, const row *w, row_limits *r, unsigned side) {
    const uint32_t count = w->entries.count + 1;
    double *own = r->limits[side];
    if (r->unbounded[side]) {
        own[r->which[side]] = 0;
    }
    double sum = 0;
    for (uint32_t i = 0; i < count; i++) {
        sum += own[i];
    }
    const uint32_t first = r->which[side];
    const uint32_t end = r->unbounded[side] ? first + 1 : count;
    for (uint32_t i = first; i < end; i++) {
        const double limit = own[i] - sum;
        const double known = r->limits[!side][i];
        if (side == UPPER ? limit >= known : limit <= known) {
            bound_column(s, w, i, side == UPPER, limit / r->coefficients[i]);
        }
    }
    if (r->unbounded[side]) {
        own[first] = side == UPPER ? INFINITY : -INFINITY;
    }
}

static void propagate_row(simplex *s, const row *w) {
    const interval *intervals = s->bounds->intervals.at;
    row_limits r;
    r.unbounded[UPPER] = r.unbounded[LOWER] = r.which[UPPER] = r.which[LOWER] = 0;
    limit_term(&r, w->entries.count, -approximate(&w->scale), &intervals[w->basic]);
    for (uint32_t i = 0; i < w->entries.count; i++) {
        const entry *e = &w->entries.at[i];
        limit_term(&r, i, approximate(&e->coefficient), &intervals[e->column]);
        if ((r.unbounded[UPPER] > 1) & (r.unbounded[LOWER] > 1)) {
            return;
        }
    }
    for (unsigned side = UPPER; side <= LOWER; side++) {
        if (r.unbounded[side] <= 1) {
            propagate_side(s, w, &r, side);
        }
    }
}

static inline void visit_row(simplex *s, uint32_t r) {
    const row *w = &s->tableau.rows.at[r];
    if (s->status.at[r].stamp != s->stamp && w->entries.count <= LONGEST_ROW) {
        s->status.at[r].stamp = s->stamp;
        propagate_row(s, w);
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
