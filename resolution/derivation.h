/* A derivation: clauses over a kernel's formulas, each with its origin. Every format is read into
 * one and written from one.
 *
 * Premises come before their conclusions, and a clause lists each member once. Nothing here is
 * believed: prover.h has the kernel prove a clause.
 *
 * The first failure is kept. From then on, whatever makes a clause returns NULL, so a caller may
 * make several calls and test `failed` once.
 */
#ifndef LKPT_RESOLUTION_DERIVATION_H
#define LKPT_RESOLUTION_DERIVATION_H

#include "support/message.h"
#include "support/vector.h"

typedef enum {
    CLAUSE_INPUT,       /* hypothesis `index` */
    CLAUSE_ASSUMED,     /* formula `index` of the question */
    CLAUSE_TSEITIN,     /* lkpt_unfold of `term` and `index` */
    CLAUSE_AXIOM,       /* lkpt_axiom, likewise */
    CLAUSE_CERTIFIED,   /* a lemma with a certificate */
    CLAUSE_UNCERTIFIED, /* a lemma that is left to the solvers */
    CLAUSE_DERIVED,     /* a lemma whose certificate is the derivation of its one premise */
    CLAUSE_RESOLVENT,   /* of the first premise with each of the others in turn */
    CLAUSE_WEAKENED
} clause_origin;

typedef struct {
    lkpt_certificate proof;
    lkpt_formula *members; /* as the certificate counts them, repeats included */
    size_t count;
} res_certificate;

typedef struct res_clause {
    clause_origin origin;
    bool on_hypotheses; /* what it rests on */
    bool on_question;
    bool needed;   /* as of the latest res_mark_needed */
    uint32_t id;   /* its place in the derivation */
    uint32_t line; /* that it was read from, or 0 */
    uint32_t index;
    uint32_t width; /* its size, or that of a wider resolvent on the way to it */
    uint32_t size;
    uint32_t premise_count;
    lkpt_term term;
    res_certificate *certificate;
    lkpt_theorem theorem; /* once it is proved */
    struct res_clause **premises;
    lkpt_formula members[];
} res_clause;

typedef VECTOR(lkpt_term) term_list;
typedef VECTOR(res_clause *) clause_list;

/* A number for each term and for each negation, 0 at first. Zeroed memory holds an empty table. */
typedef struct {
    struct res_mark {
        uint32_t round;
        uint32_t value;
    } * slots;
    size_t capacity;
    uint32_t round;
} res_marks;

typedef struct {
    lkpt_kernel *k;
    clause_list clauses;
    uint32_t line; /* given to new clauses */
    bool failed;
    message cause;

    /* Scratch, for the length of one call. */
    res_marks seen;
    res_marks falsified;
    term_list list;
    term_list pivots;
    clause_list steps;
} derivation;

/* A derivation starts as `{.k = kernel}`. Freeing it makes no call on the kernel. */
void res_free(derivation *d);

/* These three return false on failure, and res_fail always. */
bool res_fail(derivation *d, const char *format, ...) LKPT_PRINTF(2, 3);
bool res_memory(derivation *d, bool enough);
bool res_kernel(derivation *d, bool accepted);

#define RES_PUSH(d, list, item) (VECTOR_PUSH(list, item) || res_memory(d, false))

/* A term as text for a message. It lasts to the end of the block. */
#define RES_SHOW(d, t) lkpt_format((d)->k, t, (char[160]){0}, 160)

static inline size_t res_slot(lkpt_term t) {
    return 2 * (size_t)lkpt_index(t) + lkpt_is_negated(t);
}

static inline uint32_t res_mark_of(const res_marks *marks, lkpt_term t) {
    const size_t slot = res_slot(t);
    return slot < marks->capacity && marks->slots[slot].round == marks->round
               ? marks->slots[slot].value
               : 0;
}

bool res_grow_marks(derivation *d, res_marks *marks, size_t slot);

static inline void res_mark(derivation *d, res_marks *marks, lkpt_term t, uint32_t value) {
    const size_t slot = res_slot(t);
    if (slot < marks->capacity || res_grow_marks(d, marks, slot)) {
        marks->slots[slot] = (struct res_mark){marks->round, value};
    }
}

/* Takes constant time. */
void res_clear_marks(res_marks *marks);
/* Clears the table, and marks each of the terms with 1. */
void res_mark_only(derivation *d, res_marks *marks, const lkpt_term *terms, size_t count);

static inline bool res_is_compound(const derivation *d, lkpt_formula a) {
    return lkpt_is_connective(lkpt_kind_of(d->k, a));
}

static inline bool res_is_disjunction(const derivation *d, lkpt_formula a) {
    const lkpt_kind kind = lkpt_kind_of(d->k, a);
    return kind == LKPT_OR_NEG || kind == LKPT_OR_POS;
}

/* The kernel keeps a disjunction as a negated conjunction. This tells which of the two has the
 * fewer negated arguments. */
bool res_reads_as_disjunction(const derivation *d, lkpt_formula conjunction);

static inline bool res_is_pure(const res_clause *c) {
    return !c->on_hypotheses && !c->on_question;
}

static inline bool res_is_lemma(const res_clause *c) {
    return c->origin >= CLAUSE_AXIOM && c->origin <= CLAUSE_DERIVED;
}

/* Visits t and the terms under it that have no mark in `done`: arguments first, without their
 * negations, and functions too. `visit` returns the term's mark, which is 0 only on failure. */
typedef uint32_t res_visitor(void *context, lkpt_term t);
bool res_walk(derivation *d, lkpt_term t, res_marks *done, res_visitor *visit, void *context);

/* Adding clauses. Only res_add may be given NULL premises, and then only after a failure. */

res_clause *res_add(derivation *d, clause_origin origin, const lkpt_formula *members, size_t count,
                    res_clause *const *premises, size_t premise_count);
res_clause *res_input(derivation *d, size_t hypothesis);
res_clause *res_assumed(derivation *d, lkpt_formula a, size_t index);
res_clause *res_tseitin(derivation *d, lkpt_formula a, size_t i);
res_clause *res_axiom(derivation *d, lkpt_term t, size_t i);
/* The certificate is copied. */
res_clause *res_certified(derivation *d, const lkpt_formula *members, size_t count,
                          const lkpt_certificate *certificate);
/* A pure clause as one lemma. */
res_clause *res_derived(derivation *d, res_clause *premise);

bool res_is_tautology(derivation *d, const lkpt_formula *members, size_t count);
/* The first member that is compound, or LKPT_NONE. */
lkpt_formula res_compound_member(const derivation *d, const res_clause *c);

/* Sets `needed` on `last` and on all that it rests on, and clears it on the rest. The derivations
 * that only certify a lemma count if `certificates` is set. */
void res_mark_needed(derivation *d, const res_clause *last, bool certificates);
/* Likewise, from the clauses that are needed already. */
void res_spread_need(derivation *d, bool certificates);

#endif
