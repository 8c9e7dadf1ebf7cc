#include "tests/plugins/worlds.h"

size_t below(universe *u, size_t bound) {
    u->random = u->random * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(u->random >> 33U) % bound;
}

meaning negated(const universe *u, meaning a) {
    a.formula = lkpt_not(a.formula);
    for (size_t i = 0; i < WORLD_WORDS; i++) {
        a.holds.bits[i] = u->all.bits[i] & ~a.holds.bits[i];
    }
    return a;
}

worlds both(worlds a, worlds b) {
    for (size_t i = 0; i < WORLD_WORDS; i++) {
        a.bits[i] &= b.bits[i];
    }
    return a;
}

worlds either(worlds a, worlds b) {
    for (size_t i = 0; i < WORLD_WORDS; i++) {
        a.bits[i] |= b.bits[i];
    }
    return a;
}

bool is_empty(worlds a) {
    uint64_t any = 0;
    for (size_t i = 0; i < WORLD_WORDS; i++) {
        any |= a.bits[i];
    }
    return any == 0;
}

static void note(worlds *set, int world, bool member) {
    set->bits[world / 64] |= (uint64_t)member << (unsigned)(world % 64);
}

static lkpt_term symbol(universe *u, const char *name, lkpt_sort sort) {
    const lkpt_term known = lkpt_find_symbol(u->k, name);
    return known != LKPT_NONE ? known : lkpt_declare(u->host, name, NULL, 0, sort);
}

static meaning proposition(universe *u) {
    const unsigned i = (unsigned)below(u, ATOM_COUNT);
    const char name[] = {(char)('p' + i), '\0'};
    meaning atom = {.formula = symbol(u, name, LKPT_BOOL)};
    for (int world = 0; world < 1 << ATOM_COUNT; world++) {
        note(&u->all, world, true);
        note(&atom.holds, world, ((unsigned)world >> i) & 1U);
    }
    return atom;
}

static bool compares(lkpt_kind relation, int difference) {
    switch (relation) {
    case LKPT_LE:
        return difference <= 0;
    case LKPT_LT:
        return difference < 0;
    case LKPT_GE:
        return difference >= 0;
    case LKPT_GT:
        return difference > 0;
    default:
        return difference == 0;
    }
}

/* x, y, x + y or x - y against -1, 0 or 1. Such lines meet at halves, so each point, segment and
 * region that they make has a point at quarters, and one no further out than 5. */
static meaning comparison(universe *u, lkpt_sort sort) {
    static const lkpt_kind relations[] = {LKPT_LE, LKPT_LT, LKPT_GE, LKPT_GT, LKPT_EQ};
    const lkpt_term x = symbol(u, "x", sort);
    const lkpt_term y = symbol(u, "y", sort);
    const lkpt_term sides[] = {x, y, lkpt_make2(u->k, LKPT_ADD, x, y),
                               lkpt_make2(u->k, LKPT_SUB, x, y)};
    const size_t side = below(u, 4);
    const lkpt_kind relation = relations[below(u, 5)];
    const int bound = (int)below(u, 3) - 1;
    const lkpt_rational number = lkpt_q_integer(bound);
    meaning atom = {.formula = lkpt_make2(u->k, relation, sides[side], lkpt_number(u->k, &number))};
    const int scale = sort == LKPT_INT ? 1 : 4;
    const int width = 10 * scale + 1;
    for (int world = 0; world < width * width; world++) {
        const int at_x = world / width - 5 * scale;
        const int at_y = world % width - 5 * scale;
        const int values[] = {at_x, at_y, at_x + at_y, at_x - at_y};
        note(&u->all, world, true);
        note(&atom.holds, world, compares(relation, values[side] - bound * scale));
    }
    return atom;
}

/* Between two of a, b, c, f(a) and f(b). A world gives each of the five one of five values. */
static meaning equation(universe *u) {
    const lkpt_sort sort = LKPT_FIRST_USER_SORT;
    const lkpt_term known = lkpt_find_symbol(u->k, "f");
    const lkpt_term f = known != LKPT_NONE ? known : lkpt_declare(u->host, "f", &sort, 1, sort);
    const lkpt_term a = symbol(u, "a", sort);
    const lkpt_term b = symbol(u, "b", sort);
    const lkpt_term terms[] = {a, b, symbol(u, "c", sort), lkpt_make2(u->k, LKPT_APPLY, f, a),
                               lkpt_make2(u->k, LKPT_APPLY, f, b)};
    const size_t left = below(u, 5);
    const size_t right = below(u, 5);
    meaning atom = {.formula = lkpt_make2(u->k, LKPT_EQ, terms[left], terms[right])};
    for (int world = 0; world < 3125; world++) {
        const int values[] = {world % 5, world / 5 % 5, world / 25 % 5, world / 125 % 5,
                              world / 625};
        const bool congruent = values[0] != values[1] || values[3] == values[4];
        note(&u->all, world, congruent);
        note(&atom.holds, world, congruent && values[left] == values[right]);
    }
    return atom;
}

static meaning random_atom(universe *u, theory t) {
    switch (t) {
    case PROPOSITIONS:
        return proposition(u);
    case EQUALITY:
        return equation(u);
    default:
        return comparison(u, t == REALS ? LKPT_REAL : LKPT_INT);
    }
}

void universe_make(universe *u, theory t, uint64_t seed, lkpt_fragment fragment) {
    *u = (universe){.random = seed * 0x9E3779B97F4A7C15U, .host = lkpt_host_new()};
    u->k = lkpt_kernel_of(u->host);
    lkpt_set_fragment(u->host, fragment);
    for (size_t count = 0; count < ATOM_COUNT;) {
        u->atoms[count] = random_atom(u, t);
        size_t first = 0;
        while (u->atoms[first].formula != u->atoms[count].formula) {
            first++;
        }
        count += first == count;
    }
}
