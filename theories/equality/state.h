/* The equality solver's state, and what its files ask of one another. */
#ifndef LKPT_THEORIES_EQUALITY_STATE_H
#define LKPT_THEORIES_EQUALITY_STATE_H

#include "equality/egraph.h"

/* What an assignment of a variable bears on. */
typedef struct {
    uint32_t variable;
    uint32_t subject;
    bool is_pair;  /* else a node */
    uint32_t next; /* for the same variable, counted from 1 */
} listener;

typedef struct {
    lkpt_formula atom;
    literal literal;
} waiting_atom;

/* How often explanations have gone from one node to another. */
typedef struct {
    node_id ends[2];
    node_id via; /* the first route's second node; NO_INDEX for a congruence */
    uint32_t uses;
    bool varied; /* there has been another route */
    bool learned;
} traffic;

typedef struct {
    checkpoint graph;
    uint32_t nodes;
    uint32_t pairs;
    uint32_t listeners;
    uint32_t numeric_equations;
    uint32_t adopted;
    uint32_t large_distincts;
    bool has_numbers;
} equality_scope;

typedef struct {
    theory theory;
    theory *arithmetic;
    egraph graph;
    index_vec by_term; /* the node of twice an lkpt_index, plus one if negated; 0 for none */
    index_vec by_variable;
    VEC(listener) listeners;
    VEC(checkpoint) checkpoints;
    uint32_t latest_level; /* that has a checkpoint; 0 if unsure */
    VEC(equality_scope) scopes;

    /* Arithmetic equations enter the graph only once a function takes or gives a number. */
    bool has_numbers;
    VEC(waiting_atom) numeric_equations;
    uint32_t adopted;
    VEC(waiting_atom) large_distincts;

    uint32_t stamps[2];
    index_vec obligations; /* pairs of nodes still to explain */
    index_vec path;
    handle_vec congruences; /* the time of an edge, and its lower node */
    handle_vec members;
    handle_vec certificate;

    bool learn;
    VEC(traffic) traffic;
    table routes;
    handle_vec held; /* lemmas that wait for a trip to the root */
    uint64_t explanations;
    uint64_t release_time;
    uint64_t lemma_count;

    handle_vec values; /* by node, in the model */
    table points;
} equality;

static inline node_id node_for(const equality *q, lkpt_term t) {
    const size_t key = 2 * (size_t)lkpt_index(t) + lkpt_is_negated(t);
    return key < q->by_term.count && q->by_term.at[key] ? q->by_term.at[key] : NO_INDEX;
}

/* explain.c */
lkpt_theorem equality_explain(theory *t, implication what, literal_vec *clause);
/* The edge between two neighbours of the proof forest is kept in the lower. */
static inline node_id lower_end(const egraph *g, node_id a, node_id b) {
    return g->nodes.at[a].proof_parent == b ? a : b;
}

/* learn.c */
void note_route(equality *q, const node_id *path, uint32_t edges);
void note_congruence(equality *q, node_id a, node_id b);
void release_lemmas(theory *t);
void forget_traffic(equality *q);

/* combine.c */
bool equality_complete(theory *t);
void equality_model(theory *t, point_vec *points);

#endif
