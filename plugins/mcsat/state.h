/* The state of the model-constructing search, and what its files ask of one another.
 *
 * Clauses, watches, the trail and the order of variables are the engine's. An unknown is one of its
 * variables too: to assign it is to decide a value. An atom whose unknowns all have values is on
 * the trail as `EVALUATED`, unless it was there before; it then has no reason, and the level of its
 * last unknown.
 *
 * Invariant: the trail is consistent. An asserted atom with one open unknown excludes from it the
 * values that would make the atom false.
 */
#ifndef LKPT_MCSAT_STATE_H
#define LKPT_MCSAT_STATE_H

#include "common/engine/state.h"
#include "nonlinear/signs.h"
#include "real.h"
#include "table.h"

enum { EVALUATED = 1 }; /* as the `source` of a variable */

/* A symbol, application, ite or quotient that takes a value. */
typedef struct {
    real value;     /* its latest, kept after it is undone */
    uint32_t level; /* of its decision; 0 while it is open */
    uint32_t variable;
    uint64_t changed; /* when its value last did */
    lkpt_term term;
    uint32_t degree;         /* its highest in the input */
    uint32_t lower;          /* its exclusions, counted from 1: the one from −∞, */
    uint32_t upper;          /* the one to +∞, */
    uint32_t holes;          /* and the newest of the others */
    index_vec watchers;      /* atoms, by their variables */
    index_vec prerequisites; /* unknowns in the coefficients of its roots */
    algebraic *exact;        /* the value as FLINT wants it, once that was needed */
} unknown;

typedef struct curve curve;

/* A comparison. Its columns are its unknowns. In a linear one they follow the form's order; in a
 * comparison with a root, the unknown that is compared comes last. */
typedef struct {
    lkpt_formula formula;
    const lkpt_linear_form *form; /* NULL for an equation of an uninterpreted sort */
    curve *curve;                 /* its polynomial, once that was needed */
    uint64_t evaluated;           /* when `truth` was found */
    uint32_t watched[2];          /* columns that are open, or else were assigned last */
    uint32_t hash;
    uint8_t signs;
    bool truth;
    bool linear;
    bool rooted;
    bool learned; /* it goes when no clause has it */
    bool used;
    uint32_t size;
    uint32_t columns[];
} atom;

/* What a variable of the engine stands for. With neither atom nor unknown, it is a proposition. */
typedef struct {
    atom *atom;
    uint32_t unknown;     /* counted from 1 */
    uint32_t application; /* likewise */
    uint32_t waiting;     /* the first application that watches it, likewise */
} meaning;

/* A place on the line: just before or just after a number, or at an infinity. */
typedef enum { MINUS_INFINITY, BEFORE, AFTER, PLUS_INFINITY } cut_side;

typedef struct {
    real at;
    cut_side side;
} cut;

/* The values between two cuts, which a true literal forbids to an unknown. */
typedef struct {
    cut start;
    cut end;
    literal reason;
    uint32_t unknown;
    uint32_t previous; /* what it replaced as lower or upper, or the hole before it */
} exclusion;

/* An application of a function or predicate, or a quotient. */
typedef struct {
    lkpt_term term;
    uint32_t variable;
    uint32_t first_need; /* in `needs`: the variables that its arguments' values depend on */
    uint32_t need_count;
    uint32_t first_operand; /* in `operands` */
    uint32_t arity;
    uint32_t next_waiting;
} application;

typedef struct {
    lkpt_term term;
    literal literal; /* of a formula; otherwise NO_LITERAL */
    real value;      /* while its application is in the table */
} operand;

typedef struct {
    lkpt_term term;
    lkpt_rational coefficient;
} summand;

/* Σ summands + constant, by rising lkpt_index. Summands from `count` up keep their storage. */
typedef struct {
    VEC(summand) summands;
    uint32_t count;
    lkpt_rational constant;
} row;

/* The sizes that undoing a level goes back to. */
typedef struct {
    uint32_t exclusions;
    uint32_t entered;
    uint32_t unknown; /* that the level decides, counted from 1 */
} level_mark;

/* A lemma or a chain that the kernel may not have seen yet. */
typedef struct {
    lkpt_theorem theorem; /* once it is kept */
    uint32_t first;       /* in the ledger's words: its members, and then its grounds */
    uint32_t members;
    uint32_t grounds; /* the unknowns of a cell, or the steps of a chain */
    bool cell;
    bool needed;
} promise;

typedef struct {
    VEC(promise) promises;
    index_vec spare; /* places among those; it has room for all */
    index_vec open;  /* oldest first */
    handle_vec words;
    handle_vec forgotten; /* by the search, while promises were open */
    handle_vec steps;
} ledger;

typedef struct {
    bool restart;
    bool reduce;
    bool cache_values;
    bool propagate;
    bool defer_cells;
    uint64_t freeze; /* the conflicts after which the order of the unknowns is fixed */
} mcsat_settings;

typedef struct tracer tracer;

typedef struct {
    theory theory; /* first, so that the engine's calls lead back here */
    engine *e;
    port *p;
    lkpt_kernel *k;
    mcsat_settings settings;
    tracer *tracer; /* NULL without --trace */

    VEC(meaning) meanings;
    index_vec variable_of_term; /* counted from 1, by lkpt_index, for atoms and unknowns */
    VEC(unknown) unknowns;
    table atoms;           /* by normalised form */
    index_vec spare;       /* variables of deleted atoms */
    index_vec late;        /* evaluated atoms that lie on the trail above their level */
    index_vec units;       /* asserted atoms that the latest value left with one open unknown */
    index_vec forced;      /* unknowns that may have one value left */
    index_vec steep;       /* those of degree 2 or more */
    index_vec fixed_order; /* all of them, once their order is frozen */
    VEC(level_mark) marks; /* by level, from 1 */
    VEC(exclusion) exclusions;
    uint64_t clock;
    bool nonlinear;

    VEC(application) applications;
    VEC(operand) operands;
    index_vec needs;
    table entered; /* applications with values, by function and arguments */

    literal_vec core;  /* true literals that leave an unknown no value */
    index_vec columns; /* the result of collect_columns */
    index_vec visits;  /* by lkpt_index: the walk that last met the term */
    uint32_t walks;
    handle_vec pending;
    handle_vec made;  /* terms to release once their atom is made */
    handle_vec terms; /* the arguments of a term, or a certificate */
    handle_vec parts;
    handle_vec lemmas; /* theorems to forget once their chain is made */
    row row;
    lkpt_rational numbers[4];
    real scratch;
    void *cell; /* of the explanation under way */
    ledger ledger;

    uint64_t next_restart;
    uint64_t next_reduction;
    struct {
        uint64_t values;
        uint64_t farkas;
        uint64_t congruence;
        uint64_t cells;
        uint64_t certified_cells;
        uint64_t atoms;
        uint64_t deleted;
    } count;
} mcsat;

static inline atom *atom_of(const mcsat *m, literal l) {
    return m->meanings.at[variable_of(l)].atom;
}

static inline unknown *unknown_at(const mcsat *m, uint32_t x) {
    return &m->unknowns.at[x];
}

/* NO_INDEX if the term is neither an atom nor an unknown. */
static inline uint32_t variable_for(const mcsat *m, lkpt_term t) {
    return lkpt_index(t) < m->variable_of_term.count ? m->variable_of_term.at[lkpt_index(t)] - 1
                                                     : NO_INDEX;
}

static inline uint32_t unknown_for(const mcsat *m, lkpt_term t) {
    const uint32_t variable = variable_for(m, t);
    return variable == NO_INDEX ? NO_INDEX : m->meanings.at[variable].unknown - 1;
}

/* The signs of its atom's left side less the right that make l true. */
static inline unsigned literal_signs(const mcsat *m, literal l) {
    return atom_of(m, l)->signs ^ (l & 1U ? ANY_SIGN : 0);
}

/* Whether no column but `except` has changed its value since then. */
static inline bool is_fresh(const mcsat *m, const atom *a, uint64_t since, uint32_t except) {
    for (uint32_t i = 0; i < a->size; i++) {
        if (unknown_at(m, a->columns[i])->changed >= since && a->columns[i] != except) {
            return false;
        }
    }
    return true;
}

/* atoms.c */
bool meet_term(theory *t, lkpt_term term, literal l, alias *same);
void collect_columns(mcsat *m, lkpt_term t); /* appends those that this walk has not met */
/* Likewise: the atom's own, and then those that cancel in its linear form. */
void collect_written_columns(mcsat *m, const atom *a);
void start_walk(mcsat *m);
/* These give a literal for a formula that a lemma needs, and evaluate it if it is new. The first
 * keeps the formula as it is. */
literal literal_of_formula(mcsat *m, lkpt_formula a);
/* m->row, which has a summand, has one of these signs. Its atom's form is *ratio times the row. */
literal literal_of_row(mcsat *m, unsigned signs, lkpt_rational *ratio);
/* The term lives until its lemma is stored. */
lkpt_term make_part(mcsat *m, lkpt_kind kind, const lkpt_term *args, size_t count);
lkpt_term make_numeral(mcsat *m, const lkpt_rational *value);
void release_parts(mcsat *m);
void delete_unused_atoms(mcsat *m);
void free_atom(atom *a);

/* rows.c */
void row_start(row *r);
lkpt_rational *row_append(row *r, lkpt_term t);
void row_combine(row *r, const lkpt_linear_form *a, const lkpt_rational *a_times,
                 const lkpt_linear_form *b, const lkpt_rational *b_times);
/* Divides it by *divisor, to coprime integer coefficients of which the first is positive. */
void row_normalise(row *r, lkpt_rational *divisor);
uint32_t row_hash(const row *r);
bool row_divides(const row *r, const lkpt_linear_form *form, lkpt_rational *ratio);
lkpt_term row_term(mcsat *m, const row *r); /* without the constant */
void row_free(row *r);

/* evaluate.c */
bool atom_holds(mcsat *m, atom *a); /* in the latest values, whether undone or not */
uint32_t open_unknown(const mcsat *m, const atom *a); /* NO_INDEX unless there is exactly one */
void watch_atom(mcsat *m, uint32_t variable);
void evaluate_if_valued(mcsat *m, uint32_t variable);
void assign_value(mcsat *m, uint32_t x, const real *value);
void constrain(mcsat *m, literal l, uint32_t x);
void evaluate_term(mcsat *m, lkpt_term t, real *value);

/* feasible.c. A NULL number goes with an infinity. */
void exclude(mcsat *m, uint32_t x, literal reason, const real *start, cut_side start_side,
             const real *end, cut_side end_side);
/* Excludes the values whose sign, less the point, is not among these. */
void exclude_around(mcsat *m, uint32_t x, literal reason, const real *point, unsigned signs);
void drop_exclusions(mcsat *m, uint32_t count); /* keeps the first `count` */
bool is_feasible(mcsat *m, uint32_t x);         /* if not, fills m->core */
bool is_forced(const mcsat *m, uint32_t x);
bool allows(const mcsat *m, uint32_t x, const real *value);
void choose_value(mcsat *m, uint32_t x, real *value);

/* explain.c. A lemma's literals are in e->explanation. */
void add_to_lemma(mcsat *m, literal l);
const lkpt_formula *lemma_members(mcsat *m);
literal literal_of_equation(mcsat *m, lkpt_term s, lkpt_term t);
lkpt_theorem prove_lemma(mcsat *m); /* by a chain over m->lemmas, which it takes over */
lkpt_theorem prove_constant(mcsat *m, lkpt_formula a); /* a or a⊥, whichever is true */
/* The negations of m->core, and literals that the values make false. */
clause_ref explain_core(mcsat *m, uint32_t x);
clause_ref store_lemma(mcsat *m, lkpt_theorem t);

/* promises.c */
/* The lemma in e->explanation, by that order of its unknowns. It may be a promise. */
lkpt_theorem prove_cell(mcsat *m, const lkpt_term *unknowns, uint32_t count);
void limit_promises(mcsat *m);
/* These end the search. The first gives the kernel's theorem for t, which t still owns. */
lkpt_theorem keep_promise(mcsat *m, lkpt_theorem t);
void drop_promises(mcsat *m);

/* functions.c */
void add_application(mcsat *m, lkpt_term t, uint32_t variable);
clause_ref wake_applications(mcsat *m, uint32_t variable);
const real *congruent_value(mcsat *m, uint32_t x); /* NULL if no entry gives one */

/* curves.c and cells.c, or without_flint.c */
bool curve_holds(mcsat *m, atom *a);
void curve_constrain(mcsat *m, literal l, uint32_t x);
uint32_t curve_degree(mcsat *m, atom *a, uint32_t column);
void curve_free(curve *c);
void evaluate_polynomial(mcsat *m, lkpt_term t, real *value);
lkpt_theorem explain_by_cell(mcsat *m, uint32_t x);
void drop_cell(mcsat *m);

/* search.c */
void begin_level(mcsat *m);
void retreat(mcsat *m, uint32_t level);
engine_answer construct_model(mcsat *m, const lkpt_formula *assumptions, size_t count);

/* conflict.c */
void schedule_search(mcsat *m);
void resolve_conflict(mcsat *m, clause_ref conflict);

/* decide.c */
void order_unknowns(mcsat *m);
void freeze_order(mcsat *m);
bool decide(mcsat *m); /* false if all is assigned */

/* solver.c */
void report(mcsat *m);

#endif
