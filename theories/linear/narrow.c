/* Branching along a direction in which the problem is thin.
 *
 * The rows of the integer unknowns are vectors over the columns that are not basic, each column
 * weighed by how far it can move. An integer combination of rows with a short vector can take few
 * values, so a branch on it soon ends, where branches on single unknowns would creep along a
 * slanted sliver. Pairwise reduction finds such combinations (the reduce-and-split of Andersen,
 * Cornuéjols and Li). Real columns are no obstacle. All this only chooses a branch, so floating
 * point will do.
 */
#include "linear/integers.h"

#include <math.h>

enum { MOST_VECTORS = 32, MOST_SLOTS = 128, MOST_SWEEPS = 40, LARGEST_MULTIPLE = 1 << 28 };

static const double WIDEST = 1e6;
static const double LEAST_GAIN = 0.99;

/* Takes in a row, if it shares a column with those before and there is room. */
static bool take_row(integer_solver *z, const row *w) {
    uint32_t fresh = 0;
    for (uint32_t i = 0; i < w->entries.count; i++) {
        fresh += z->slot_of.at[w->entries.at[i].column] == 0;
    }
    if ((z->equations.count > 0 && fresh == w->entries.count) ||
        z->slots.count + fresh > MOST_SLOTS) {
        return false;
    }
    for (uint32_t i = 0; i < w->entries.count; i++) {
        if (z->slot_of.at[w->entries.at[i].column] == 0) {
            add_slot(z, w->entries.at[i].column);
        }
    }
    VEC_PUSH(z->equations, w->basic);
    return true;
}

/* Lists in z->equations the integer quantities to combine: rows, and then columns among the slots.
 */
static void gather_vectors(integer_solver *z, const row *fractional) {
    const simplex *s = z->simplex;
    const quantity *quantities = s->bounds->atoms.quantities.at;
    z->equations.count = 0;
    if (!take_row(z, fractional)) {
        return;
    }
    for (uint32_t r = 0; r < s->tableau.rows.count && z->equations.count < MOST_VECTORS; r++) {
        const row *w = &s->tableau.rows.at[r];
        if (w != fractional && quantities[w->basic].integer && quantities[w->basic].term) {
            take_row(z, w);
        }
    }
    for (uint32_t j = 0; j < z->slots.count && z->equations.count < 2 * MOST_VECTORS; j++) {
        if (quantities[z->slots.at[j]].integer && quantities[z->slots.at[j]].term) {
            VEC_PUSH(z->equations, z->slots.at[j]);
        }
    }
}

static void fill_vectors(integer_solver *z) {
    const simplex *s = z->simplex;
    const size_t count = z->equations.count;
    const size_t width = z->slots.count;
    z->vectors.count = z->basis.count = 0;
    VEC_EXTEND(z->vectors, count * width);
    VEC_EXTEND(z->basis, count * count);
    for (size_t i = 0; i < count; i++) {
        const uint32_t c = z->equations.at[i];
        double *vector = z->vectors.at + i * width;
        z->basis.at[i * count + i] = 1;
        if (s->tableau.columns.at[c].row == NO_INDEX) {
            vector[z->slot_of.at[c] - 1] = fmin(width_of(s, c), WIDEST);
            continue;
        }
        const row *w = &s->tableau.rows.at[s->tableau.columns.at[c].row];
        for (uint32_t j = 0; j < w->entries.count; j++) {
            const entry *e = &w->entries.at[j];
            vector[z->slot_of.at[e->column] - 1] = approximate(&e->coefficient) /
                                                   approximate(&w->scale) *
                                                   fmin(width_of(s, e->column), WIDEST);
        }
    }
}

static double product(const integer_solver *z, size_t a, size_t b) {
    const size_t width = z->slots.count;
    double sum = 0;
    for (size_t j = 0; j < width; j++) {
        sum += z->vectors.at[a * width + j] * z->vectors.at[b * width + j];
    }
    return sum;
}

/* Takes from vector a the multiple of b that shortens it most. False if that gains little. */
static bool shorten(integer_solver *z, size_t a, size_t b, double *squares) {
    const size_t count = z->equations.count;
    const size_t width = z->slots.count;
    const double overlap = product(z, a, b);
    const double multiple = round(overlap / squares[b]);
    const double square = squares[a] - multiple * (2 * overlap - multiple * squares[b]);
    if (!(square < LEAST_GAIN * squares[a] && fabs(multiple) <= LARGEST_MULTIPLE)) {
        return false;
    }
    int64_t *own = z->basis.at + a * count;
    const int64_t *other = z->basis.at + b * count;
    for (size_t j = 0; j < count; j++) {
        if (llabs(own[j] - (int64_t)multiple * other[j]) > LARGEST_MULTIPLE) {
            return false;
        }
    }
    for (size_t j = 0; j < count; j++) {
        own[j] -= (int64_t)multiple * other[j];
    }
    for (size_t j = 0; j < width; j++) {
        z->vectors.at[a * width + j] -= multiple * z->vectors.at[b * width + j];
    }
    squares[a] = product(z, a, a);
    return true;
}

static void reduce_vectors(integer_solver *z, double *squares) {
    const size_t count = z->equations.count;
    for (size_t a = 0; a < count; a++) {
        squares[a] = product(z, a, a);
    }
    bool progress = true;
    for (int sweep = 0; progress && sweep < MOST_SWEEPS; sweep++) {
        progress = false;
        for (size_t a = 0; a < count; a++) {
            for (size_t b = 0; b < count; b++) {
                progress |= a != b && squares[b] > 0 && shorten(z, a, b, squares);
            }
        }
    }
}

/* The shortest combination whose value is a fraction. */
static bool branch_on_shortest(integer_solver *z, double *squares) {
    const size_t count = z->equations.count;
    for (size_t tried = 0; tried < count; tried++) {
        size_t best = 0;
        for (size_t a = 1; a < count; a++) {
            best = squares[a] < squares[best] ? a : best;
        }
        if (branch_on_combination(z, z->equations.at, z->basis.at + best * count, count)) {
            return true;
        }
        squares[best] = INFINITY;
    }
    return false;
}

bool branch_where_narrow(integer_solver *z, const row *fractional) {
    double squares[2 * MOST_VECTORS] = {0};
    gather_vectors(z, fractional);
    fill_vectors(z);
    reduce_vectors(z, squares);
    clear_slots(z);
    return branch_on_shortest(z, squares);
}
