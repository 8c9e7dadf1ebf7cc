/* Difference logic: bounds on x − y and on x, as the edges of a graph without negative cycle.
 *
 * An edge says from − to ≤ weight, and vertex 0 stands for the number 0. Weights are machine words:
 * over the reals they count units of 1/REAL_SCALE, and δ is one such unit, which is small enough as
 * no simple cycle has that many edges. Each conflict and implication is a Farkas sum with
 * multiples 1.
 *
 * A small graph keeps all shortest paths in a matrix, and so propagates every atom that it implies.
 * A large one keeps one solution, and repairs it after each edge (Cotton and Maler).
 */
#ifndef LKPT_THEORIES_DIFFERENCE_GRAPH_H
#define LKPT_THEORIES_DIFFERENCE_GRAPH_H

#include "linear/bounds.h"

enum { REAL_SCALE = 1 << 20 };

typedef struct {
    uint32_t from;
    uint32_t to;
    int64_t weight;
} edge;

typedef struct {
    uint32_t cell; /* of the matrix, or of one row */
    bound through;
    int64_t distance;
} path_end;

/* Cell i·size + j describes the shortest path from i to j. */
typedef struct {
    uint32_t size;
    int64_t *distances;
    bound *through;       /* the last edge of that path */
    uint32_t *quantities; /* that is i − j or j − i, counted from 1 */
    VEC(path_end) saved;
    index_vec marks;       /* of `saved`, by place on the bounds' trail */
    VEC(path_end) targets; /* the paths on from a new edge that it may shorten */
    index_vec picked;
} matrix;

typedef struct {
    int64_t potential;
    int64_t deficit; /* how far a repair under way must lower it */
    bound cause;     /* of that */
    index_vec incoming;
} vertex;

typedef struct {
    int64_t deficit;
    uint32_t vertex;
} repair;

typedef struct {
    bound_store *bounds;
    VEC(edge) edges;     /* by bound */
    index_vec vertex_of; /* by quantity, for an unknown */
    VEC(vertex) vertices;
    index_vec linked; /* the vertex whose list each applied bound is in */
    int64_t heaviest;
    bool integer;
    uint32_t applied; /* how much of the bounds' trail is in the graph */
    bool dense;
    matrix matrix;
    VEC(repair) heap;
    VEC(repair) lowered;
} graph;

/* Takes in the atoms that are new. False if one is no difference, or too large for a machine word.
 */
bool graph_extend(graph *g);
/* Drops the atoms and quantities that a pop has removed. */
void graph_shrink(graph *g);
/* Applies the new bounds, and deduces a conflict or implications. */
void graph_check(graph *g);
/* After the store has retracted. */
void graph_retract(graph *g);
/* 1 if the solution at hand satisfies the bound, -1 if not, 0 if there is none at hand. */
int graph_satisfies(const graph *g, bound b);
/* A value for each unknown. */
void graph_model(graph *g, rational_vec *values);
void graph_free(graph *g);

/* Each `add` deduces a conflict if it returns false. */
void matrix_start(graph *g);
bool matrix_add(graph *g, bound b);
void matrix_retract(matrix *m, uint32_t count);
void matrix_solve(graph *g);
void matrix_free(matrix *m);
bool potentials_add(graph *g, bound b);

#endif
