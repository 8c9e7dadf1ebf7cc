/* Integer equalities, by way of the Hermite normal form.
 *
 * Unimodular column operations change to new integer unknowns, each a sum of the old ones, until
 * each equation fixes one of them. If it fixes one at a fraction, the equations have no integer
 * solution, and a branch on that sum is refuted on both sides at once. If none is, the remaining
 * new unknowns range over the equations' lattice, and a branch on one of those never leaves it.
 *
 * All this only chooses a branch, so it works in machine words and gives up on overflow.
 */
#include "linear/integers.h"
#include "random.h"

enum { MOST_SLOTS = 160, MOST_EQUATIONS = 160, LARGEST_ENTRY = 1 << 30, LARGEST_BRANCH = 1 << 20 };

static bool is_fixed(const simplex *s, uint32_t c) {
    const atom_table *atoms = &s->bounds->atoms;
    const bound lower = bound_at(s, c, LOWER);
    const bound upper = bound_at(s, c, UPPER);
    return lower != NO_BOUND && upper != NO_BOUND &&
           delta_compare(limit_of(atoms, lower), limit_of(atoms, upper)) == 0;
}

/* Takes in a sum that mentions a slot, unless it is too large. Unknowns that cannot move get no
 * slot. */
static bool take_equation(integer_solver *z, uint32_t c) {
    const atom_table *atoms = &z->simplex->bounds->atoms;
    const quantity *q = &atoms->quantities.at[c];
    bool connected = false;
    for (uint32_t i = 0; i < q->count; i++) {
        const monomial *m = monomials_of(atoms, q) + i;
        if (lkpt_q_is_big(&m->coefficient) || llabs(m->coefficient.num) > LARGEST_ENTRY) {
            return false;
        }
        connected |= z->slot_of.at[m->unknown] != 0;
    }
    if (!connected || z->slots.count + q->count > MOST_SLOTS) {
        return false;
    }
    for (uint32_t i = 0; i < q->count; i++) {
        const uint32_t unknown = monomials_of(atoms, q)[i].unknown;
        if (!z->slot_of.at[unknown] && !is_fixed(z->simplex, unknown)) {
            add_slot(z, unknown);
        }
    }
    return true;
}

/* Puts first in z->equations those that are connected to the slots, and returns how many they are.
 */
static uint32_t gather_equations(integer_solver *z) {
    const atom_table *atoms = &z->simplex->bounds->atoms;
    z->equations.count = 0;
    for (uint32_t c = 0; c < atoms->quantities.count; c++) {
        const quantity *q = &atoms->quantities.at[c];
        if (!q->term && q->integer && is_fixed(z->simplex, c)) {
            VEC_PUSH(z->equations, c);
        }
    }
    uint32_t taken = 0;
    for (uint32_t before = NO_INDEX; before != taken;) {
        before = taken;
        for (uint32_t i = taken; i < z->equations.count && taken < MOST_EQUATIONS; i++) {
            const uint32_t c = z->equations.at[i];
            if (take_equation(z, c)) {
                z->equations.at[i] = z->equations.at[taken];
                z->equations.at[taken++] = c;
            }
        }
    }
    return taken;
}

static void fill_matrices(integer_solver *z, uint32_t equations) {
    const atom_table *atoms = &z->simplex->bounds->atoms;
    const size_t width = z->slots.count;
    z->matrix.count = z->basis.count = 0;
    VEC_EXTEND(z->matrix, equations * width);
    VEC_EXTEND(z->basis, width * width);
    for (size_t r = 0; r < equations; r++) {
        const quantity *q = &atoms->quantities.at[z->equations.at[r]];
        for (uint32_t i = 0; i < q->count; i++) {
            const monomial *m = monomials_of(atoms, q) + i;
            if (z->slot_of.at[m->unknown]) {
                z->matrix.at[r * width + z->slot_of.at[m->unknown] - 1] = m->coefficient.num;
            }
        }
    }
    for (size_t i = 0; i < width; i++) {
        z->basis.at[i * width + i] = 1;
    }
}

/* Slot `pivot` takes in `multiple` times slot `other`, in the rows from r on. False on overflow. */
static bool combine_slots(integer_solver *z, size_t r, size_t pivot, size_t other,
                          int64_t multiple) {
    const size_t width = z->slots.count;
    bool small = true;
    for (int64_t *row = z->matrix.at + r * width; row < z->matrix.at + z->matrix.count;
         row += width) {
        row[other] -= multiple * row[pivot];
        small &= llabs(row[other]) <= LARGEST_ENTRY;
    }
    for (size_t j = 0; j < width; j++) {
        z->basis.at[pivot * width + j] += multiple * z->basis.at[other * width + j];
        small &= llabs(z->basis.at[pivot * width + j]) <= LARGEST_ENTRY;
    }
    return small;
}

/* Euclid's algorithm along row r. Sets *slot to the one that is left in it, or to NO_INDEX. */
static bool reduce_row(integer_solver *z, size_t r, uint32_t *slot) {
    const int64_t *row = z->matrix.at + r * z->slots.count;
    for (bool alone = false; !alone;) {
        uint32_t pivot = NO_INDEX;
        for (uint32_t j = 0; j < z->slots.count; j++) {
            pivot =
                row[j] != 0 && (pivot == NO_INDEX || llabs(row[j]) < llabs(row[pivot])) ? j : pivot;
        }
        *slot = pivot;
        alone = true;
        for (uint32_t j = 0; pivot != NO_INDEX && j < z->slots.count; j++) {
            if (j == pivot || row[j] == 0) {
                continue;
            }
            const int64_t half = (row[j] > 0 ? 1 : -1) * (llabs(row[pivot]) / 2);
            if (!combine_slots(z, r, pivot, j, (row[j] + half) / row[pivot])) {
                return false;
            }
            alone &= row[j] == 0;
        }
    }
    return true;
}

/* Branches on the slot's sum if its value is a fraction. */
static bool try_slot(integer_solver *z, size_t slot) {
    const int64_t *sum = z->basis.at + slot * z->slots.count;
    for (uint32_t j = 0; j < z->slots.count; j++) {
        if (llabs(sum[j]) > LARGEST_BRANCH) {
            return false;
        }
    }
    return branch_on_combination(z, z->slots.at, sum, z->slots.count);
}

static bool find_branch(integer_solver *z, uint32_t equations) {
    const size_t width = z->slots.count;
    fill_matrices(z, equations);
    for (size_t r = 0; r < equations; r++) {
        uint32_t slot = NO_INDEX;
        if (!reduce_row(z, r, &slot)) {
            return false;
        }
        if (slot != NO_INDEX && try_slot(z, slot)) {
            return true;
        }
        for (size_t later = r; slot != NO_INDEX && later < equations; later++) {
            z->matrix.at[later * width + slot] = 0;
        }
    }
    const size_t start = next_random(&z->simplex->bounds->atoms.port->random);
    for (size_t i = 0; i < width; i++) {
        if (try_slot(z, (start + i) % width)) {
            return true;
        }
    }
    return false;
}

bool branch_on_lattice(integer_solver *z, uint32_t fractional) {
    add_slot(z, fractional);
    const uint32_t equations = gather_equations(z);
    const bool branched = equations > 0 && find_branch(z, equations);
    clear_slots(z);
    return branched;
}
