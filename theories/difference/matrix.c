/* All shortest paths, kept up to date edge by edge. */
#include "difference/graph.h"

static const int64_t UNREACHABLE = INT64_C(1) << 61;

/* A path through a missing one may come out a little below UNREACHABLE, so none is ever stored. */
static inline bool is_reachable(int64_t distance) {
    return distance != UNREACHABLE;
}

void matrix_start(graph *g) {
    matrix *m = &g->matrix;
    const size_t size = m->size = g->vertices.count;
    m->distances = zeroed(size * size * sizeof *m->distances);
    m->through = zeroed(size * size * sizeof *m->through);
    m->quantities = zeroed(size * size * sizeof *m->quantities);
    for (size_t cell = 0; cell < size * size; cell++) {
        m->distances[cell] = cell % (size + 1) == 0 ? 0 : UNREACHABLE;
    }
    for (bound b = 0; b < g->edges.count; b++) {
        m->quantities[g->edges.at[b].from * size + g->edges.at[b].to] =
            atom_of(&g->bounds->atoms, b)->quantity + 1;
    }
    VEC_RESERVE(m->targets, size);
    g->dense = true;
}

/* Adds the edges of the shortest path to the deduction under way. */
static void because_of_path(graph *g, uint32_t from, uint32_t to) {
    matrix *m = &g->matrix;
    for (;;) {
        while (from != to) {
            const bound b = m->through[from * m->size + to];
            bounds_because(g->bounds, b, &ONE);
            VEC_PUSH(m->pending, g->edges.at[b].to);
            VEC_PUSH(m->pending, to);
            to = g->edges.at[b].from;
        }
        if (m->pending.count == 0) {
            return;
        }
        to = VEC_POP(m->pending);
        from = VEC_POP(m->pending);
    }
}

/* Implies the tightest open atom on from − to that the distance settles. */
static void propagate_cell(graph *g, uint32_t q, uint32_t from, uint32_t to, int64_t distance) {
    const atom_table *atoms = &g->bounds->atoms;
    const uint32_t *ranked = atoms->quantities.at[q].atoms.at;
    uint32_t first = 0;
    uint32_t end = 0;
    open_ranks(g->bounds, q, &first, &end);
    const bool upper = g->edges.at[2 * (size_t)ranked[0] + UPPER].from == from;
    bound implied = NO_BOUND;
    while (first < end) {
        const bound b = upper ? 2 * ranked[--end] + UPPER : 2 * ranked[first++] + LOWER;
        if (g->edges.at[b].weight < distance) {
            break;
        }
        implied = b;
    }
    if (implied != NO_BOUND) {
        bounds_deduce(g->bounds, literal_of_bound(atoms, implied));
        bounds_because(g->bounds, implied ^ 1U, &ONE);
        because_of_path(g, from, to);
    }
}

static void shorten_row(graph *g, uint32_t source, bound b) {
    matrix *m = &g->matrix;
    const edge *e = &g->edges.at[b];
    const uint32_t start = source * m->size;
    const int64_t lead = m->distances[start + e->from] + e->weight;
    const int64_t *onward = m->distances + (size_t)e->to * m->size;
    VEC_RESERVE(m->saved, (size_t)m->saved.count + m->targets.count);
    for (uint32_t i = 0; i < m->targets.count; i++) {
        const uint32_t target = m->targets.at[i];
        const uint32_t cell = start + target;
        const int64_t distance = lead + onward[target];
        if (distance < m->distances[cell]) {
            m->saved.at[m->saved.count++] =
                (saved_cell){cell, m->through[cell], m->distances[cell]};
            m->distances[cell] = distance;
            m->through[cell] = b;
            if (m->quantities[cell]) {
                propagate_cell(g, m->quantities[cell] - 1, source, target, distance);
            }
        }
    }
}

/* A path that the edge shortens starts where it shortens the way to its end, and ends where it
 * shortens the way from its start. Paths into its start and out of its end stay as they are. */
bool matrix_add(graph *g, bound b) {
    matrix *m = &g->matrix;
    const edge *e = &g->edges.at[b];
    const int64_t *from_start = m->distances + (size_t)e->from * m->size;
    const int64_t *from_end = m->distances + (size_t)e->to * m->size;
    if (from_end[e->from] + e->weight < 0) {
        bounds_deduce(g->bounds, NO_LITERAL);
        bounds_because(g->bounds, b, &ONE);
        because_of_path(g, e->to, e->from);
        return false;
    }
    VEC_PUSH(m->marks, m->saved.count);
    if (from_start[e->to] <= e->weight) {
        return true;
    }
    m->targets.count = 0;
    for (uint32_t j = 0; j < m->size; j++) {
        m->targets.at[m->targets.count] = j;
        m->targets.count += is_reachable(from_end[j]) & (e->weight + from_end[j] < from_start[j]);
    }
    for (uint32_t i = 0; i < m->size; i++) {
        const int64_t *row = m->distances + (size_t)i * m->size;
        if (is_reachable(row[e->from]) && row[e->from] + e->weight < row[e->to]) {
            shorten_row(g, i, b);
        }
    }
    return true;
}

void matrix_retract(matrix *m, uint32_t count) {
    if (count >= m->marks.count) {
        return;
    }
    while (m->saved.count > m->marks.at[count]) {
        const saved_cell old = VEC_POP(m->saved);
        m->distances[old.cell] = old.distance;
        m->through[old.cell] = old.through;
    }
    m->marks.count = count;
}

/* The least distance from each vertex to any other is a solution. */
void matrix_solve(graph *g) {
    const matrix *m = &g->matrix;
    for (uint32_t i = 0; i < m->size; i++) {
        int64_t least = 0;
        for (uint32_t j = 0; j < m->size; j++) {
            least = m->distances[i * m->size + j] < least ? m->distances[i * m->size + j] : least;
        }
        g->vertices.at[i].potential = least;
    }
}

void matrix_free(matrix *m) {
    FREE_ALL(m->distances, m->through, m->quantities, m->saved.at, m->marks.at, m->targets.at,
             m->pending.at);
    *m = (matrix){0};
}
