/* Congruence closure with a proof forest (Nieuwenhuis and Oliveras), which backtracks by a log.
 *
 * Equations are not nodes but `pairs` of nodes. Pairs between the same two classes form a ring,
 * which is false as a whole once one of them is. Both hash tables are keyed by the roots at the
 * time of entry; an entry that a merge makes stale is right again after the undo.
 */
#ifndef LKPT_THEORIES_EQUALITY_EGRAPH_H
#define LKPT_THEORIES_EQUALITY_EGRAPH_H

#include "table.h"
#include "theory.h"

typedef uint32_t node_id;
enum { TRUE_NODE, FALSE_NODE }; /* these stay roots */
#define BY_CONGRUENCE NO_LITERAL

typedef struct {
    node_id root;
    node_id next; /* in its class, a ring */
    uint32_t size;
    literal literal; /* of a formula; else NO_LITERAL */

    node_id proof_parent; /* NO_INDEX at the top of a proof tree */
    literal proof_reason; /* of the edge to that parent */
    uint32_t proof_time;
    uint32_t seen[2]; /* stamps of an explanation: on a path, and edge used */

    uint32_t first_argument;
    uint32_t arity;
    uint32_t degree; /* how many equations mention it */
    bool absorbed;   /* a congruent application stands for it in the table */
    uint64_t head;   /* an application's function, or kind of division */
    lkpt_term term;
    index_vec parents; /* of a root: the applications and the pairs that mention its class */
    index_vec pairs;
} node;

/* An equation; or an argument of a `distinct`, paired with a node that stands for the whole. */
typedef struct {
    node_id sides[2];
    literal literal;
    uint32_t next;    /* in its ring */
    uint32_t witness; /* of a ring's leader: a pair that is false, or NO_INDEX */
    bool absorbed;    /* it is no leader */
    bool in_distinct;
} pair;

/* Why a literal was implied: up to two equalities, and a literal. */
typedef struct {
    node_id equal[2][2];
    literal given;
} cause;

typedef enum { MERGED, ABSORBED, JOINED, WITNESSED, ADDED_PARENT, ADDED_PAIR } change_kind;

typedef struct {
    change_kind kind;
    uint32_t first;
    uint32_t second;
    node_id edge[2]; /* the rest describes a merge */
    uint32_t parent_count;
    uint32_t pair_count;
} change;

typedef struct {
    uint32_t position; /* on the search's trail */
    uint32_t changes;
    uint32_t causes;
    uint32_t signatures;
    uint32_t rings;
} checkpoint;

typedef struct {
    node_id first;
    node_id second;
    literal reason;
} pending_merge;

typedef struct {
    theory *theory;
    VEC(node) nodes;
    index_vec arguments;
    VEC(pair) pairs;
    table signatures;
    table rings;
    table equations; /* pairs by their own sides */
    VEC(pending_merge) pending;
    VEC(cause) causes;
    VEC(change) changes;
    bool in_conflict;
} egraph;

/* Nodes and pairs are added at the root of the search. The arguments end g->arguments. */
node_id egraph_add_node(egraph *g, lkpt_term term, literal l, uint64_t head, uint32_t arity);
uint32_t egraph_add_pair(egraph *g, node_id a, node_id b, literal l, bool in_distinct);
/* The equation between these very nodes, or NO_INDEX. */
uint32_t egraph_find_equation(const egraph *g, node_id a, node_id b);

void egraph_merge(egraph *g, node_id a, node_id b, literal reason);
void egraph_separate(egraph *g, uint32_t false_pair);

checkpoint egraph_checkpoint(const egraph *g, uint32_t position);
void egraph_restore(egraph *g, const checkpoint *c);
/* After a restore to before they were added. */
void egraph_truncate(egraph *g, uint32_t nodes, uint32_t pairs);
void egraph_free(egraph *g);

static inline node_id root_of(const egraph *g, node_id n) {
    return g->nodes.at[n].root;
}

static inline const node_id *arguments_of(const egraph *g, node_id n) {
    return g->arguments.at + g->nodes.at[n].first_argument;
}

static inline uint32_t hash_unordered(node_id a, node_id b) {
    return hash_step(0, a < b ? (uint64_t)a << 32U | b : (uint64_t)b << 32U | a);
}

#endif
