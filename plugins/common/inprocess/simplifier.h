/* Inprocessing: between stretches of search, the clauses are simplified at the root.
 *
 * Invariants: each new clause is proved by a chain. Only the newest scope's clauses change, and
 * only its variables are eliminated. An eliminated variable is in no clause of the arena; the
 * clauses that it was in are set aside with their theorems, and come back if it is needed again.
 */
#ifndef LKPT_COMMON_INPROCESS_SIMPLIFIER_H
#define LKPT_COMMON_INPROCESS_SIMPLIFIER_H

#include "common/engine/state.h"

/* The clauses of one eliminated variable, as offsets into `set_aside`. */
typedef struct {
    uint32_t variable; /* NO_INDEX once it is restored */
    uint32_t start;
    uint32_t end;
} removal;

/* When a technique runs next, and the search's work when it last ran. */
typedef struct {
    uint64_t next; /* in conflicts */
    uint64_t rounds;
    uint64_t ticks;
} turn;

typedef struct {
    uint64_t eliminated;
    uint64_t gates;
    uint64_t factored;
    uint64_t substituted;
    uint64_t subsumed;
    uint64_t strengthened;
    uint64_t vivified;
    uint64_t restored;
    uint64_t walks;
} tally;

struct simplifier {
    turn probing;
    turn elimination;
    turn walking;
    uint32_t growth; /* how many more clauses an elimination may add than it removes */
    int64_t budget;  /* the work that the running technique has left, in ticks */
    tally count;

    VEC(removal) removals; /* oldest first */
    index_vec set_aside;   /* clauses, laid out as in the arena */

    /* The rest lasts for one round. */
    VEC(uint8_t) marks;   /* by literal; zero between steps */
    VEC(uint8_t) changed; /* by variable: it has lost a clause since it was last tried */
    uint32_t cleaned;     /* the root's literals that the occurrence lists have seen */
    index_vec fresh;      /* clauses that have not yet tried to subsume others */
    index_vec sides[2];   /* the clauses of a variable, and of its negation */
    uint32_t gate[2];     /* how many at the front of each side define the variable */
    handle_vec keys;
    handle_vec theorems;
    index_vec numbers[5];
};

/* Makes it `count` zeroes, and one more. */
static inline uint32_t *zeroes(index_vec *numbers, size_t count) {
    numbers->count = 0;
    VEC_EXTEND(*numbers, count + 1);
    return numbers->at;
}

static inline void sort_handles(handle_vec *keys) {
    if (keys->count > 1) {
        qsort(keys->at, keys->count, sizeof *keys->at, compare_keys);
    }
}

/* While clauses are connected, a literal's watch list holds all its irredundant clauses, and may
 * hold garbage. The place of the blocker has a bit for each of the clause's variables. */
static inline uint32_t signature_bit(literal l) {
    return 1U << (variable_of(l) * 0x9E3779B1U >> 27U);
}

/* occurrences.c */
uint32_t signature_of(const clause *c);
void connect_clause(engine *e, clause_ref ref);
uint32_t tidy_list(engine *e, literal l); /* drops its garbage, and returns its length */
void connect_clauses(engine *e);
void disconnect_clauses(engine *e);
void remove_connected(engine *e, clause_ref ref);
void add_connected(engine *e); /* e->learned, by a chain over e->steps */
void propagate_connected(engine *e);
/* Keeps a theorem of e->learned as a unit, a refutation or an unwatched clause, which it returns.
 */
clause_ref keep_at_root(engine *e, lkpt_theorem t, bool redundant);

/* removals.c */
bool may_eliminate(const engine *e, uint32_t variable);
void begin_removal(engine *e, uint32_t variable);
void set_clause_aside(engine *e, clause_ref ref); /* for the latest removal; it becomes garbage */
void discard_clauses_of_eliminated(engine *e);

/* The techniques. Each starts at the root with all propagated, and stops when the budget is spent.
 */
void subsume_with_fresh(engine *e);           /* subsume.c; on connected clauses */
bool find_gate(engine *e, uint32_t variable); /* gates.c; among `sides` */
void eliminate_variables(engine *e);          /* eliminate.c */
void factor_clauses(engine *e);               /* factor.c; on connected clauses */
void substitute_equivalents(engine *e);       /* substitute.c */
void vivify_clauses(engine *e);               /* vivify.c */
void walk(engine *e);                         /* walk.c */

#endif
