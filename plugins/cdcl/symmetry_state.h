/* What the three stages of symmetry breaking hand on. Each escapes when it fails. */
#ifndef LKPT_CDCL_SYMMETRY_STATE_H
#define LKPT_CDCL_SYMMETRY_STATE_H

#include "common/engine/engine.h"
#include "table.h"

enum { MOST_TWINS = 64 };
typedef uint64_t twin_set; /* bit i stands for twins[i] */

/* A subterm of the question or the hypotheses. It comes after its arguments. */
typedef struct {
    lkpt_term term; /* not negated */
    lkpt_kind kind;
    uint32_t first_edge; /* an edge is twice a vertex, plus one if negated */
    uint32_t arity;
    uint32_t signature; /* of a constant: the same for twins; 0 unless it is in a domain */
    twin_set twins;     /* that occur in it */
} vertex;

/* The hypotheses say that the term equals one of some constants. */
typedef struct {
    lkpt_term term;
    uint32_t first_value;
    uint32_t size;
    twin_set twins;       /* among those */
    bool spent;           /* the choices so far keep it from the twins that are left */
    lkpt_theorem theorem; /* its clause, during the discharge */
} domain;

/* "If any of these terms has one of the twins `among` as its value, the first that does has the
 * value twins[chosen]." Neither the terms nor the choices before mention one of `among`.
 *
 * For terms t₁ … tₘ and the chosen c, the formula is t₁ = c ∨ (O₁ ∧ (t₂ = c ∨ (O₂ ∧ … ⊤))), where
 * Oᵢ says that tᵢ has a value that is not `among`. */
typedef struct {
    lkpt_formula formula;
    twin_set among;
    unsigned chosen;
    uint32_t first_term;
    uint32_t term_count;
} choice;

typedef struct {
    lkpt_run *run;
    lkpt_kernel *k;
    engine *engine;
    const lkpt_formula *assumptions;
    size_t assumption_count;
    bool looked;
    handle_vec items; /* for any short-lived list */

    /* twins.c */
    VEC(domain) domains;
    handle_vec values;
    VEC(vertex) vertices;
    index_vec edges;
    index_vec by_term;   /* a vertex, counted from 1 */
    VEC(uint8_t) listed; /* by twice a term's index, plus one if negated */
    handle_vec conjuncts;
    handle_vec hashes; /* by edge */
    table distinct_hashes;
    handle_vec pending;
    lkpt_term twins[MOST_TWINS];
    unsigned twin_count;
    VEC(twin_set) classes;

    /* breaking.c */
    VEC(choice) choices;
    index_vec terms;    /* of the choices, as domains */
    handle_vec assumed; /* the conjunction of the choices, and then the question's assumptions */

    /* discharge.c */
    handle_vec members;
    handle_vec equations;
    handle_vec steps;
    handle_vec scaffold; /* theorems to forget */
    lkpt_theorem proved;
} symmetry;

static inline vertex *vertex_of(const symmetry *s, lkpt_term t) {
    return &s->vertices.at[s->by_term.at[lkpt_index(t)] - 1];
}

static inline vertex *argument_of(const symmetry *s, const vertex *v, uint32_t i) {
    return &s->vertices.at[s->edges.at[v->first_edge + i] / 2];
}

static inline unsigned first_twin(twin_set set) {
    return (unsigned)__builtin_ctzll(set);
}

static inline uint64_t granted(const symmetry *s, uint64_t handle) {
    if (handle == LKPT_NONE) {
        escape_with(lkpt_reason(s->k));
    }
    return handle;
}

static inline lkpt_formula has_value(const symmetry *s, const domain *d, lkpt_term value) {
    return granted(s, lkpt_make2(s->k, LKPT_EQ, d->term, value));
}

/* Fills s->domains and s->classes. It goes by hashes, so the kernel may yet disagree. */
void find_twins(symmetry *s);
/* Fills s->choices, and if there are any, s->assumed. */
void make_choices(symmetry *s);
/* Sets s->proved from a core of s->assumed: a theorem on the question's assumptions alone. */
void discharge(symmetry *s, lkpt_theorem core);
void forget_scaffold(symmetry *s, uint32_t kept);

#endif
