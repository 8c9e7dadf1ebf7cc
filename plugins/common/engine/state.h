/* The engine's state, and what its files ask of one another.
 *
 * Invariants: a clause's theorem has exactly its literals' formulas as members; a clause is watched
 * by its first two literals; before any decision, each literal on the trail has its unit theorem.
 */
#ifndef LKPT_COMMON_ENGINE_STATE_H
#define LKPT_COMMON_ENGINE_STATE_H

#include "engine.h"
#include "theory.h"

#include <string.h>

/* A clause's offset in the arena, in words. */
typedef uint32_t clause_ref;
#define NO_CLAUSE 0U
#define UNEXPLAINED UINT32_MAX /* the reason of a literal that a theory implied */

enum { CORE_GLUE = 2, USEFUL_GLUE = 6, MOST_GLUE = UINT8_MAX };

typedef struct {
    uint32_t theorem[2]; /* a handle in halves, as the arena is aligned to words only */
    uint32_t size;
    uint16_t searched; /* where the last search for a new watch ended */
    uint8_t glue;
    bool redundant : 1;
    bool garbage : 1; /* it is not watched, and lives only while it is a reason */
    bool reason : 1;  /* set during a collection */
    uint8_t used : 2; /* how many more reductions it survives */
    bool vivified : 1;
    bool subsumes_none : 1; /* of those that there were when it tried */
    literal literals[];
} clause;

enum { CLAUSE_HEADER = sizeof(clause) / sizeof(uint32_t) };

typedef struct {
    literal blocker; /* while it is true the clause needs no visit; in a binary one, the other
                        literal */
    uint32_t binary : 1;
    uint32_t clause : 31;
} watch;

typedef VEC(watch) watch_vec;

/* A decision level. The last two fields serve one analysis. */
typedef struct {
    uint32_t start; /* on the trail */
    uint32_t stamp;
    uint32_t seen_count;
    uint32_t earliest_seen;
} level_frame;

typedef struct {
    uint32_t previous;
    uint32_t next;
    uint64_t stamp;
} queue_link;

/* Two orders of the variables: a move-to-front queue, and a heap by score. */
typedef struct {
    VEC(queue_link) links;
    uint32_t last;
    uint32_t cursor; /* all after it in the queue are assigned */
    uint64_t clock;
    VEC(double) scores;
    index_vec heap;
    index_vec places; /* in the heap, or NO_INDEX */
    double increment;
} variable_order;

typedef struct {
    int8_t saved;
    int8_t target; /* on the longest trail without conflict since the last rephasing */
    int8_t best;
} phase;

typedef struct {
    uint32_t removal : 31; /* counted from 1, if the variable is eliminated */
    bool assumed : 1;      /* set during inprocessing */
} traits;

typedef struct simplifier simplifier;

/* The search alternates between a focused mode that restarts often and a stable one that does not.
 */
typedef struct {
    bool stable;
    uint64_t switches;
    uint64_t next_switch; /* in ticks */
    uint64_t mode_ticks;
    double fast_glue;
    double slow_glue;
    uint64_t glue_samples;
    uint64_t next_restart; /* in conflicts, like the rest */
    uint64_t luby_u;
    uint64_t luby_v;
    uint64_t next_reduction;
    uint64_t next_rephasing;
    uint64_t rephasings;
    uint32_t target_length;
    uint32_t best_length;
    uint32_t simplified_length; /* of the root's trail */
} schedule;

typedef struct {
    uint64_t conflicts;
    uint64_t decisions;
    uint64_t propagations;
    uint64_t ticks; /* a deterministic measure of work */
    uint64_t restarts;
    uint64_t reductions;
    uint64_t explanations;
} counters;

/* What the engine knows of a term, by its lkpt_index. */
typedef struct {
    literal literal; /* of the formula that is not negated */
    uint32_t alias;  /* counted from 1, if the literal's formula is another one */
    uint8_t parents; /* in the input: 0, 1, or 2 for more */
    bool touched;
    bool encoded;
} encoding;

typedef struct {
    lkpt_formula formula;
    lkpt_theorem theorem;
} derivation;

/* A member of a clause of the input that equates its subject to a constant. */
typedef struct {
    lkpt_term subject;
    lkpt_formula member;
} case_member;

/* The sizes that a pop goes back to. */
typedef struct {
    uint32_t variables;
    uint32_t trail;
    clause_ref arena;
    uint32_t encoded;
    uint32_t touched;
    uint32_t aliases;
    size_t hypotheses;
    bool refuted;
    bool incomplete;
} scope;

enum { MOST_THEORIES = 4 };

struct engine {
    port port; /* first, so that a port leads back to its engine */
    engine_settings settings;
    bool failed;

    literal_vec trail; /* always has room for every variable */
    uint32_t propagated;
    uint32_t told; /* to the theories */
    uint32_t proved_units;
    uint32_t level_stamp;
    VEC(level_frame) levels;       /* the root is level 0 */
    handle_vec units;              /* by variable */
    VEC(implication) implications; /* by variable, for those UNEXPLAINED */
    lkpt_theorem refutation;       /* the empty clause, once it is known */

    index_vec arena;
    uint32_t wasted;
    VEC(watch_vec) watches; /* by literal */
    variable_order order;
    VEC(phase) phases;
    schedule schedule;
    counters count;

    simplifier *simplifier; /* NULL until the first inprocessing */
    VEC(traits) traits;     /* by variable */
    uint32_t eliminated;
    clause_ref ignored; /* by propagation, while it is being vivified */
    bool probing;       /* the decisions are not the search's, and save no phase */

    literal_vec assumptions; /* the one at index i is the decision of level i + 1 */
    lkpt_theorem core;       /* of the latest search, if it had assumptions */
    engine_pause pause;      /* with the total of conflicts at which it is due */
    handle_vec assumed;      /* as the caller wrote them */

    literal_vec learned;
    index_vec marked;
    index_vec marked_levels;
    literal_vec block;
    handle_vec sorting;
    handle_vec unit_steps;
    handle_vec steps;
    handle_vec members;
    literal_vec explanation;
    handle_vec candidates; /* for deletion */

    size_t hypotheses_read;
    VEC(encoding) encodings;
    index_vec encoded;
    index_vec touched;
    VEC(alias) aliases;
    uint32_t lemmas_taken;
    handle_vec pending; /* the stack of a walk over terms */
    handle_vec leaves;
    handle_vec inner;
    handle_vec intake;
    handle_vec scaffold; /* theorems to forget after one chain */
    VEC(derivation) derivations;
    literal_vec incoming;
    VEC(case_member) cases;

    theory *theories[MOST_THEORIES];
    unsigned theory_count;
    bool modulo_theories; /* some atom is more than a proposition */
    engine *referee;      /* decides the theory where the fragment leaves the solvers incomplete */

    VEC(scope) scopes;
    point_vec points;
};

static inline clause *clause_at(const engine *e, clause_ref c) {
    return (clause *)(e->arena.at + c);
}

static inline clause_ref clause_after(const engine *e, clause_ref c) {
    return c + CLAUSE_HEADER + clause_at(e, c)->size;
}

#define FIRST_CLAUSE 1U

/* The first clause of the newest scope. Older ones must outlive what this scope derives. */
static inline clause_ref newest_clauses(const engine *e) {
    return e->scopes.count > 0 ? VEC_LAST(e->scopes).arena : FIRST_CLAUSE;
}

static inline lkpt_theorem theorem_of(const clause *c) {
    lkpt_theorem t = LKPT_NONE;
    memcpy(&t, c->theorem, sizeof t);
    return t;
}

static inline uint32_t variable_count(const engine *e) {
    return e->port.states.count;
}

static inline variable_state *state_of(const engine *e, literal l) {
    return &e->port.states.at[variable_of(l)];
}

static inline uint32_t current_level(const engine *e) {
    return e->levels.count - 1;
}

static inline bool is_eliminated(const engine *e, literal l) {
    return e->traits.at[variable_of(l)].removal != 0;
}

/* The value that l has at the root, if its unit theorem is at hand. */
static inline int proved_value(const engine *e, literal l) {
    return e->units.at[variable_of(l)] ? value_of(&e->port, l) : 0;
}

static inline void assign(engine *e, literal l, clause_ref reason) {
    variable_state *state = state_of(e, l);
    state->level = current_level(e);
    state->position = e->trail.count;
    state->reason = reason;
    state->source = 0;
    e->port.values.at[l] = 1;
    e->port.values.at[opposite(l)] = -1;
    e->trail.at[e->trail.count++] = l;
    __builtin_prefetch(e->watches.at[opposite(l)].at);
}

/* engine.c: runs the work under an escape. False if the engine is spent. */
typedef void engine_work(engine *e, void *argument);
bool engine_attempt(engine *e, engine_work *what, void *argument);

/* trail.c */
literal new_variable(engine *e, lkpt_formula a);
void drop_variables(engine *e, uint32_t count);
/* A variable that is unassigned and in no clause is set aside, and later used for another formula.
 */
void retire_variable(engine *e, uint32_t variable);
void revive_variable(engine *e, uint32_t variable, lkpt_formula a);
void open_level(engine *e);
void shorten_trail(engine *e, uint32_t length);
void backtrack(engine *e, uint32_t level);
clause_ref propagate_clauses(engine *e);

/* clauses.c. The clause takes the theorem over. */
clause_ref store_clause(engine *e, const literal_vec *literals, lkpt_theorem t, bool redundant);
void watch_clause(engine *e, clause_ref c);
void watch_best(engine *e, clause_ref c); /* first reorders it for the assignment in force */
void discard_clause(engine *e, clause *c);
void unwatch_clause(engine *e, clause_ref c);
/* Adds a clause at any level, backjumping as needed. Returns it if all its literals are false. */
clause_ref add_clause(engine *e, const literal_vec *literals, lkpt_theorem t, bool redundant);
void collect_garbage(engine *e);

/* reduce.c */
void discard_useless_clauses(engine *e); /* and lists them in e->candidates */
/* Fills e->learned with c's unassigned literals, and e->steps with their proof. False if c is true.
 */
bool list_unassigned(engine *e, const clause *c);
void inherit_rating(clause *c, const clause *from);
bool simplify_clauses(engine *e); /* if true, a collection is due */

/* analyse.c. learn_from is the others in turn. */
void learn_from(engine *e, clause_ref conflict);
uint32_t level_of_conflict(const engine *e, const clause *c);
/* Fills e->learned, with a literal of the conflict's level first, and e->candidates with the steps,
 * latest first. The variables that it met are in e->marked. */
void find_implication_point(engine *e, clause_ref conflict);
uint32_t finish_analysis(engine *e); /* minimises, bumps those, and returns the glue */
lkpt_theorem prove_learned(engine *e);
void rate_clause(clause *c, uint32_t glue);

/* derive.c */
lkpt_theorem prove_literals(engine *e, const literal_vec *literals);
void prove_units(engine *e);
void refute(engine *e, clause_ref conflict);
lkpt_theorem refute_assumption(engine *e, uint32_t failed);

/* sort.c: by their high halves. The result lies somewhere in the vector's memory. */
const uint64_t *sort_keys(handle_vec *unsorted);

/* order.c */
void order_add(engine *e, uint32_t variable);
void order_remove(engine *e, uint32_t variable);
void order_restore(engine *e, uint32_t variable);
void order_switch(engine *e);
void order_favour(engine *e, uint32_t variable, double score);
void order_bump(engine *e, const index_vec *variables);
uint32_t order_next(engine *e); /* NO_INDEX if all are assigned */
bool order_prefers(const engine *e, uint32_t a, uint32_t b);

/* schedule.c */
void schedule_start(engine *e);
void schedule_conflict(engine *e, uint32_t glue);
uint64_t next_luby(schedule *s);
void schedule_upkeep(engine *e);
literal choose_phase(engine *e, uint32_t variable);

/* encode.c */
void count_parents(engine *e, lkpt_formula a);
bool is_encoded(const engine *e, lkpt_formula a);
literal encode(engine *e, lkpt_formula a);
literal literal_for(port *p, lkpt_formula a);
/* The theorem a⊥, L with L the literal of a; LKPT_NONE where L's formula is a itself. */
lkpt_theorem alias_step(const engine *e, lkpt_formula a);
unsigned parent_count(const port *p, lkpt_term t);
bool is_inlined(const engine *e, lkpt_formula a, bool conjunction);
/* Fills e->leaves and e->inner from the inlined conjunctions among e->leaves, outer ones first. */
void flatten(engine *e);
/* From t, whose members are `extra`, if any, and the negations of what was flattened: the same with
 * the leaves in their place. Takes t over. */
lkpt_theorem prove_flattened(engine *e, lkpt_theorem t, lkpt_formula extra);

/* intake.c */
void enqueue_theorem(engine *e, lkpt_theorem t);
void read_hypotheses(engine *e);
bool has_intake(const engine *e);
clause_ref take_intake(engine *e);

/* ranges.c */
void note_case(engine *e, lkpt_theorem t); /* whose members are in e->intake, and encoded */
void find_ranges(engine *e);               /* at the root; it may find the refutation */

/* theories.c */
void add_theories(engine *e);
clause_ref propagate_all(engine *e);
clause_ref explain(engine *e, implication what);
bool theories_complete(engine *e);

static inline clause_ref reason_of(engine *e, literal l) {
    if (state_of(e, l)->reason == UNEXPLAINED) {
        const clause_ref c = explain(e, e->implications.at[variable_of(l)]);
        state_of(e, l)->reason = c;
    }
    return state_of(e, l)->reason;
}

#define FOR_THEORIES(e, method, ...)                                                               \
    for (unsigned each = 0; each < (e)->theory_count; each++) {                                    \
        if ((e)->theories[each]->methods->method) {                                                \
            (e)->theories[each]->methods->method((e)->theories[each], ##__VA_ARGS__);              \
        }                                                                                          \
    }

/* search.c */
bool settle_root(engine *e);
bool settle_clauses(engine *e); /* likewise, but without the theories and the intake */
engine_answer search(engine *e, const lkpt_formula *assumptions, size_t count, lkpt_theorem *core);

/* inprocess/simplifier.c */
bool inprocess(engine *e); /* if it is due; it then ends at the root, with units to propagate */
void improve_phases(engine *e);
void report_inprocessing(engine *e);
void free_simplifier(engine *e);

/* inprocess/removals.c. A variable's clauses come back through the intake. */
void restore_variable(engine *e, uint32_t variable);
void restore_for_theories(engine *e); /* those that a theory now listens to */
void restore_all(engine *e);
void drop_removals(engine *e);
void assign_eliminated(engine *e); /* once all others have values */

/* scopes.c */
void push_scope(engine *e);
void pop_scope(engine *e);
void drop_intake(engine *e);
void drop_aliases(engine *e, uint32_t count); /* keeps the first `count` */

#endif
