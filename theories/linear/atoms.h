/* Inequalities in normal form, for the simplex and the difference solver alike.
 *
 * A quantity is an unknown, or a sum of unknowns with coprime integer coefficients, the first one
 * positive. An atom bounds a quantity from above, and its negation from below. Atoms that say the
 * same are aliased, and lemmas tie each atom to its neighbours on the same quantity. So unit
 * propagation alone keeps a quantity's bounds from crossing, and assigns all its atoms but those
 * between them.
 */
#ifndef LKPT_THEORIES_LINEAR_ATOMS_H
#define LKPT_THEORIES_LINEAR_ATOMS_H

#include "linear/delta.h"
#include "table.h"
#include "theory.h"

/* Twice an atom's index, plus its side. */
typedef uint32_t bound;
enum { UPPER, LOWER };
#define NO_BOUND NO_INDEX

typedef struct {
    uint32_t unknown; /* a quantity */
    lkpt_rational coefficient;
} monomial;

typedef struct {
    lkpt_term term; /* of an unknown; LKPT_NONE for a sum */
    uint32_t first; /* of a sum's monomials */
    uint32_t count;
    bool integer;
    index_vec atoms; /* by rising limit */
} quantity;

typedef struct {
    uint32_t quantity;
    uint32_t rank; /* among its quantity's atoms */
    literal at_most;
    double rough[2];        /* the limits in floating point */
    delta_number limits[2]; /* by side */
    lkpt_rational weight;   /* turns a multiple of the quantity into one of the atom's own form */
} atom;

/* One inequality of a Farkas sum. */
typedef struct {
    bound bound;
    lkpt_rational multiple; /* its sign is ignored */
} summand;

typedef struct {
    uint32_t quantities;
    uint32_t monomials;
    uint32_t atoms;
    uint32_t sums;
} atom_scope;

typedef struct {
    port *port;
    VEC(quantity) quantities;
    VEC(monomial) monomials;
    VEC(atom) atoms;
    table sums;
    index_vec by_term;     /* the unknown with that lkpt_index, counted from 1 */
    index_vec by_variable; /* the atom with that variable */
    VEC(atom_scope) scopes;
    handle_vec members;
    rational_vec coefficients;
} atom_table;

/* As the method `meet`, for an inequality. Sets *listen if l became the literal of a new atom. */
bool atoms_meet(atom_table *t, lkpt_formula a, literal l, alias *same, bool *listen);
/* The quantity of an unknown, or NO_INDEX. */
uint32_t atoms_find_unknown(const atom_table *t, lkpt_term term);
/* Appends the negated literals of contradictory bounds to `clause`, and proves it. */
lkpt_theorem atoms_refute(atom_table *t, const summand *summands, uint32_t count,
                          literal_vec *clause);
void atoms_push(atom_table *t);
void atoms_pop(atom_table *t);
void atoms_free(atom_table *t);

static inline unsigned side_of(bound b) {
    return b & 1U;
}

static inline const atom *atom_of(const atom_table *t, bound b) {
    return &t->atoms.at[b >> 1U];
}

static inline const delta_number *limit_of(const atom_table *t, bound b) {
    return &atom_of(t, b)->limits[side_of(b)];
}

static inline literal literal_of_bound(const atom_table *t, bound b) {
    return atom_of(t, b)->at_most ^ side_of(b);
}

static inline bound bound_of_literal(const atom_table *t, literal l) {
    const uint32_t index = t->by_variable.at[variable_of(l)];
    return 2 * index + (t->atoms.at[index].at_most != l);
}

/* Whether a bound in force rests on no decision. */
static inline bool holds_outright(const atom_table *t, bound b) {
    return t->port->states.at[variable_of(literal_of_bound(t, b))].level == 0;
}

static inline const monomial *monomials_of(const atom_table *t, const quantity *q) {
    return t->monomials.at + q->first;
}

/* Whether b says more than `old`, on the same side of the same quantity. */
static inline bool is_tighter(const atom_table *t, bound b, bound old) {
    return old == NO_BOUND ||
           (atom_of(t, b)->rank < atom_of(t, old)->rank) == (side_of(b) == UPPER);
}

#endif
