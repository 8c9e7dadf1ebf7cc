/* From atoms to edges, and the choice between the two solvers. */
#include "difference/graph.h"

enum { MOST_DENSE_VERTICES = 1000, LEAST_DENSE_DEGREE = 6, MOST_SAVED_CELLS = 1 << 20 };

/* No path may weigh more, so that sums of a few paths cannot overflow. */
static const int64_t HEAVIEST_PATH = INT64_C(1) << 58;

static bool is_difference(const atom_table *atoms, const quantity *q) {
    const monomial *m = monomials_of(atoms, q);
    return q->count == 2 && is_one(&m[0].coefficient) &&
           lkpt_q_compare(&m[1].coefficient, &MINUS_ONE) == 0;
}

static bool add_vertices(graph *g) {
    const atom_table *atoms = &g->bounds->atoms;
    VEC_EXTEND(g->vertices, 1);
    while (g->vertex_of.count < atoms->quantities.count) {
        const quantity *q = &atoms->quantities.at[g->vertex_of.count];
        g->integer = g->vertex_of.count == 0 ? q->integer : g->integer;
        if (q->integer != g->integer || (!q->term && !is_difference(atoms, q))) {
            return false;
        }
        VEC_PUSH(g->vertex_of, q->term ? g->vertices.count : NO_INDEX);
        VEC_EXTEND(g->vertices, (size_t)g->vertices.count + (q->term != LKPT_NONE));
    }
    return g->vertices.count < REAL_SCALE;
}

static bool add_edge(graph *g, bound b) {
    const atom_table *atoms = &g->bounds->atoms;
    const uint32_t index = atom_of(atoms, b)->quantity;
    const quantity *q = &atoms->quantities.at[index];
    const uint32_t plus = g->vertex_of.at[q->term ? index : monomials_of(atoms, q)[0].unknown];
    const uint32_t minus = q->term ? 0 : g->vertex_of.at[monomials_of(atoms, q)[1].unknown];
    const delta_number *limit = limit_of(atoms, b);
    const int64_t scale = g->integer ? 1 : REAL_SCALE;
    if (limit->real.den_less_one != 0 || llabs(limit->real.num) > HEAVIEST_PATH / scale) {
        return false;
    }
    const int64_t weight = limit->real.num * scale + limit->delta.num;
    g->heaviest = llabs(weight) > g->heaviest ? llabs(weight) : g->heaviest;
    VEC_PUSH(g->edges,
             side_of(b) == UPPER ? (edge){plus, minus, weight} : (edge){minus, plus, -weight});
    return true;
}

/* The matrix is laid out for one set of atoms. A problem that grows goes on without it, and so does
 * one in which each decision shortens a good part of all paths. */
static void leave_matrix(graph *g) {
    if (g->dense) {
        matrix_free(&g->matrix);
        g->dense = false;
        g->applied = 0;
    }
}

bool graph_extend(graph *g) {
    const atom_table *atoms = &g->bounds->atoms;
    if (g->edges.count == 2 * atoms->atoms.count) {
        return true;
    }
    const bool first = g->vertices.count == 0;
    bool fits = add_vertices(g);
    while (fits && g->edges.count < 2 * atoms->atoms.count) {
        fits = add_edge(g, g->edges.count);
    }
    if (!fits || g->heaviest > HEAVIEST_PATH / g->vertices.count) {
        return false;
    }
    leave_matrix(g);
    if (first && g->vertices.count <= MOST_DENSE_VERTICES &&
        atoms->quantities.count >= LEAST_DENSE_DEGREE * g->vertices.count) {
        matrix_start(g);
    }
    return true;
}

void graph_shrink(graph *g) {
    const atom_table *atoms = &g->bounds->atoms;
    if (g->edges.count > 2 * atoms->atoms.count) {
        leave_matrix(g);
        g->edges.count = 2 * atoms->atoms.count;
    }
    while (g->vertex_of.count > atoms->quantities.count) {
        if (VEC_POP(g->vertex_of) != NO_INDEX) {
            free(VEC_POP(g->vertices).incoming.at);
        }
    }
}

void graph_check(graph *g) {
    while (g->applied < g->bounds->trail.count &&
           (g->dense ? matrix_add : potentials_add)(g, g->bounds->trail.at[g->applied].bound)) {
        g->applied++;
        if (g->matrix.saved.count > MOST_SAVED_CELLS) {
            leave_matrix(g);
        }
    }
}

void graph_retract(graph *g) {
    const uint32_t count = g->bounds->trail.count;
    g->applied = g->applied < count ? g->applied : count;
    if (g->dense) {
        matrix_retract(&g->matrix, count);
    }
    while (g->linked.count > count) {
        g->vertices.at[VEC_POP(g->linked)].incoming.count--;
    }
}

int graph_satisfies(const graph *g, bound b) {
    const edge *e = &g->edges.at[b];
    const int64_t gap = g->vertices.at[e->from].potential - g->vertices.at[e->to].potential;
    return g->dense ? 0 : gap <= e->weight ? 1 : -1;
}

void graph_model(graph *g, rational_vec *values) {
    if (g->dense) {
        matrix_solve(g);
    }
    const lkpt_rational scale = lkpt_q_integer(g->integer ? 1 : REAL_SCALE);
    VEC_EXTEND(*values, g->vertex_of.count);
    for (uint32_t q = 0; q < g->vertex_of.count; q++) {
        if (g->vertex_of.at[q] != NO_INDEX) {
            const lkpt_rational units = lkpt_q_integer(
                g->vertices.at[g->vertex_of.at[q]].potential - g->vertices.at[0].potential);
            lkpt_q_div(&values->at[q], &units, &scale);
        }
    }
}

void graph_free(graph *g) {
    for (uint32_t v = 0; v < g->vertices.count; v++) {
        free(g->vertices.at[v].incoming.at);
    }
    matrix_free(&g->matrix);
    FREE_ALL(g->edges.at, g->vertex_of.at, g->vertices.at, g->linked.at, g->heap.at, g->lowered.at);
    *g = (graph){0};
}
