/* The one interface between a search and the untrusted theory solvers.
 *
 * The search numbers the literals and keeps the trail. A solver reads both through the `port`, and
 * answers by filling the port's outboxes; it explains an implication only when asked. Every
 * explanation and lemma is a theorem of the kernel, so a wrong solver costs an answer, never truth.
 */
#ifndef LKPT_THEORIES_THEORY_H
#define LKPT_THEORIES_THEORY_H

#include "vec.h"

#include <lkpt/plugin.h>

/* Twice a variable of the search, plus one if negated. */
typedef uint32_t literal;
typedef index_vec literal_vec;
#define NO_LITERAL NO_INDEX

static inline literal opposite(literal l) {
    return l ^ 1U;
}

static inline uint32_t variable_of(literal l) {
    return l >> 1U;
}

typedef struct {
    uint32_t level;
    uint32_t position; /* on the trail */
    uint32_t reason;   /* the search's own */
    uint8_t mark;      /* likewise */
    uint8_t listeners; /* the solvers that want to hear of it, by their `bit` */
    uint8_t source;    /* the bit of the solver that implied it, or 0 */
} variable_state;

typedef struct theory theory;

/* A literal that follows from those assumed. NO_LITERAL says that those are inconsistent. */
typedef struct {
    literal literal;
    uint32_t token; /* the solver's own, handed back to `explain` */
    theory *source;
} implication;

typedef VEC(lkpt_assignment) point_vec;

struct port;

/* Stands between a search and the kernel, and may answer a chain with a handle of its own. */
typedef struct {
    lkpt_theorem (*chain)(struct port *p, const lkpt_formula *members, size_t count,
                          const lkpt_theorem *steps, size_t step_count);
    void (*forget)(struct port *p, lkpt_theorem t);
} proof_agent;

typedef struct port {
    lkpt_run *run;
    lkpt_kernel *kernel;
    lkpt_fragment fragment; /* that bounds the members of lemmas and splits */
    uint64_t random;
    const proof_agent *agent; /* or NULL */

    VEC(int8_t) values;         /* by literal: 1, -1, or 0 if unassigned */
    handle_vec formulas;        /* by literal */
    VEC(variable_state) states; /* by variable */
    /* A literal whose formula is exactly `a`, which the search has met. */
    literal (*literal_for)(struct port *p, lkpt_formula a);
    /* In how many places the input has the term: 0, 1, or 2 for more. */
    unsigned (*parent_count)(const struct port *p, lkpt_term t);

    VEC(implication) implied;
    handle_vec lemmas; /* theorems to keep as clauses; the search takes them over */
    handle_vec cuts;   /* likewise, but it may drop them later */
    handle_vec splits; /* formulas to decide, true first */
    bool needs_root;   /* undo all decisions before looking at those three */
    bool incomplete;   /* the fragment forbade a lemma that the theory needs */

    bool timed; /* whether to add up the time spent on proofs */
    unsigned stopwatch_depth;
    double proof_seconds;
} port;

/* An atom is equivalent to a literal that already exists. */
typedef struct {
    literal literal;
    lkpt_theorem forward;  /* atom⊥, literal */
    lkpt_theorem backward; /* atom, literal⊥ */
} alias;

/* Only `meet` and `destroy` are required. */
typedef struct {
    /* Called once for each subterm that is no connective, arguments first. An atom comes with the
     * literal that it is about to get; the solver may instead fill `same` and return true. Only
     * atoms of inequality are met above the root of the search. */
    bool (*meet)(theory *t, lkpt_term term, literal l, alias *same);
    /* The literals that it listens to, in the trail's order. */
    void (*assume)(theory *t, literal l);
    /* Takes back what came from trail positions `length` and up. */
    void (*retract)(theory *t, uint32_t length);
    /* Looks for a conflict and for implications. */
    void (*propagate)(theory *t);
    /* Appends to `clause` the implied literal and the negations of its reasons, and returns that
     * clause's theorem, which the caller owns. Valid until those reasons are retracted. */
    lkpt_theorem (*explain)(theory *t, implication what, literal_vec *clause);
    /* The value that an unassigned literal has in the solver's own model: 1, -1, or 0 for none. */
    int (*suggest)(theory *t, literal l);
    /* All literals are assigned, and the solvers before this one have a model. True if this one has
     * too. If false, it has filled an outbox. */
    bool (*complete)(theory *t);
    void (*model)(theory *t, point_vec *points);
    /* At the root. `pop` follows a `retract`, and forgets all that was met since its `push`. */
    void (*push)(theory *t);
    void (*pop)(theory *t);
    void (*report)(theory *t);
    void (*destroy)(theory *t);
} theory_methods;

/* The first member of each solver. */
struct theory {
    const theory_methods *methods;
    port *port;
    uint8_t bit;
};

static inline int value_of(const port *p, literal l) {
    return p->values.at[l];
}

static inline lkpt_formula formula_of(const port *p, literal l) {
    return p->formulas.at[l];
}

static inline uint32_t position_of(const port *p, literal l) {
    return p->states.at[variable_of(l)].position;
}

static inline void listen_to(theory *t, literal l) {
    t->port->states.at[variable_of(l)].listeners |= t->bit;
}

static inline void imply(theory *t, literal l, uint32_t token) {
    VEC_PUSH(t->port->implied, (implication){l, token, t});
}

/* The cause to escape with when the run is interrupted. It calls for no message. */
#define INTERRUPTED ""

static inline void poll_interrupt(const port *p) {
    if (lkpt_interrupted(p->run)) {
        escape_with(INTERRUPTED);
    }
}

/* Passes a handle on, or escapes with the kernel's reason. */
static inline uint64_t accepted(const port *p, uint64_t handle) {
    if (handle == LKPT_NONE) {
        escape_with(lkpt_reason(p->kernel));
    }
    return handle;
}

/* Between these two, time counts as spent on proofs. They nest. */
void tick_stopwatch(port *p, int direction);

static inline void begin_proof(port *p) {
    if (p->timed && p->stopwatch_depth++ == 0) {
        tick_stopwatch(p, -1);
    }
}

static inline void end_proof(port *p) {
    if (p->timed && --p->stopwatch_depth == 0) {
        tick_stopwatch(p, 1);
    }
}

/* The kernel's calls, timed, and escaping when refused. */
lkpt_theorem prove_chain(port *p, const lkpt_formula *members, size_t count,
                         const lkpt_theorem *steps, size_t step_count);
lkpt_theorem prove_by(port *p, const lkpt_formula *members, size_t count,
                      const lkpt_certificate *certificate);
lkpt_theorem prove_farkas(port *p, const lkpt_formula *members, const lkpt_rational *coefficients,
                          size_t count);
lkpt_theorem prove_congruence(port *p, const lkpt_formula *members, size_t count,
                              const lkpt_term *pairs, size_t term_count);
lkpt_theorem prove_axiom(port *p, lkpt_term t, size_t i);
lkpt_theorem prove_unfolding(port *p, lkpt_formula a, size_t i);
void forget_theorem(port *p, lkpt_theorem t);

static inline lkpt_term make_term(const port *p, lkpt_kind kind, lkpt_term a, lkpt_term b) {
    return accepted(p, lkpt_make2(p->kernel, kind, a, b));
}

static inline lkpt_term make_number(const port *p, const lkpt_rational *value) {
    return accepted(p, lkpt_number(p->kernel, value));
}

/* Whether t applies a declared function, or divides by zero, which comes to the same. */
bool is_uninterpreted(lkpt_kernel *k, lkpt_term t);

static inline bool is_numeric(lkpt_kernel *k, lkpt_term t) {
    const lkpt_sort sort = lkpt_sort_of(k, t);
    return sort == LKPT_INT || sort == LKPT_REAL;
}

#endif
