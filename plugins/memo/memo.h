/* DPLL(T) with a memoisation table (section 6.2), run on one developed leaf of a tree.
 *
 * An entry of the table is a sequent φ, C⊥ ⊢ with its theorem. It closes any leaf that it subsumes,
 * and where it lacks one literal for that, it propagates through a cut. So it is looked up just as
 * the clause C would be, by watched literals.
 */
#ifndef LKPT_MEMO_MEMO_H
#define LKPT_MEMO_MEMO_H

#include "common/watches.h"
#include "memo/activity.h"
#include "memo/models.h"

typedef struct {
    clause *key;
    size_t glue;   /* how many different decisions its literals came after; few is good */
    uint64_t born; /* the count of conflicts when it was made */
} memo_entry;

/* What lasts from one question to the next. */
typedef struct {
    bool memoise;
    bool prune;
    bool restart;
    VEC(lkpt_theorem) proved; /* the table's theorems, while no search holds them */
    model_table unprovable;
    struct {
        uint64_t conflicts;
        uint64_t decisions;
        uint64_t propagations;
        uint64_t entries;
        uint64_t backjumps;
        uint64_t restarts;
        uint64_t entries_reused;
        uint64_t models_reused;
    } count;
} memo;

typedef struct {
    memo *memo;
    branch branch;
    watches clauses; /* those of the problem, and the keys of the table */
    VEC(memo_entry) table;
    size_t capacity; /* of the table, until it is next halved */
    activity activity;
    formula_list context;   /* Γ, while it is being read */
    formula_list key;       /* scratch */
    VEC(uint64_t) in_level; /* scratch, by level: the last entry with a literal there */
} memo_search;

/* problem.c */

/* Reads the branch's leaf into Δ and clauses. That may already close it. */
void problem_read(memo_search *s);

/* table.c */

/* Takes in the theorems of earlier searches that still stand and speak of this problem alone. */
void table_open(memo_search *s);
/* Hands the theorems back for later searches. */
void table_close(memo_search *s);
/* Enters a proved sequent that Δ contains, and takes over its theorem. With pruning, the key is the
 * theorem's assumptions. Without, it is all of Δ up to the last decision. */
void table_remember(memo_search *s, lkpt_theorem t);
/* Once the table is full, forgets the worse half. */
void table_reduce(memo_search *s);

/* conflict.c */

/* The leaf has just been closed. Learns from that, and moves to the next open leaf, if the search
 * has one left. */
void conflict_resolve(memo_search *s);
/* Δ is about to lose all from this position on: makes those variables candidates for Decide. */
void conflict_release(memo_search *s, size_t position);

#endif
