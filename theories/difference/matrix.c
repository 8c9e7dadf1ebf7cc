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
    VEC_RESERVE(m->picked, size);
    g->dense = true;
}

/* Adds the edges of the shortest path to the deduction under way. */
static void because_of_path(graph *g, uint32_t from, uint32_t to) {
    const bound *last_edges = g->matrix.through + (size_t)from * g->matrix.size;
    for (; to != from; to = g->edges.at[last_edges[to]].from) {
        bounds_because(g->bounds, last_edges[to], &ONE);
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

/* The paths from `source` that reach the new edge's end after `lead`. About half of the targets
 * gain, so no loop here branches on which do. */
static void shorten_row(graph *g, uint32_t source, int64_t lead) {
    matrix *m = &g->matrix;
    const uint32_t start = source * m->size;
    int64_t *const distances = m->distances + start;
    bound *const through = m->through + start;
    const uint32_t *const quantities = m->quantities + start;
    const path_end *const targets = m->targets.at;
    uint32_t *const picked = m->picked.at;
    uint32_t count = 0;
    for (uint32_t i = 0, end = m->targets.count; i < end; i++) {
        picked[count] = i;
        count += lead + targets[i].distance < distances[targets[i].cell];
    }
    VEC_RESERVE(m->saved, (size_t)m->saved.count + count);
    path_end *const saved = m->saved.at + m->saved.count;
    m->saved.count += count;
    uint32_t bounded = 0;
    for (uint32_t i = 0; i < count; i++) {
        const path_end t = targets[picked[i]];
        saved[i] = (path_end){start + t.cell, through[t.cell], distances[t.cell]};
        distances[t.cell] = lead + t.distance;
        through[t.cell] = t.through;
        picked[bounded] = t.cell;
        bounded += quantities[t.cell] != 0;
    }
    for (uint32_t i = 0; i < bounded; i++) {
        propagate_cell(g, quantities[picked[i]] - 1, source, picked[i], distances[picked[i]]);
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
    bound *const last_edges = m->through + (size_t)e->to * m->size;
    last_edges[e->to] = b; /* an empty path has none of its own */
    uint32_t count = 0;
    for (uint32_t j = 0, size = m->size; j < size; j++) {
        m->targets.at[count] = (path_end){j, last_edges[j], from_end[j]};
        count += is_reachable(from_end[j]) & (e->weight + from_end[j] < from_start[j]);
    }
    m->targets.count = count;
    for (uint32_t i = 0; i < m->size; i++) {
        const int64_t *row = m->distances + (size_t)i * m->size;
        if (is_reachable(row[e->from]) & (row[e->from] + e->weight < row[e->to])) {
            shorten_row(g, i, row[e->from] + e->weight);
        }
    }
    return true;
}

void matrix_retract(matrix *m, uint32_t count) {
    if (count >= m->marks.count) {
        return;
    }
    while (m->saved.count > m->marks.at[count]) {
        const path_end old = VEC_POP(m->saved);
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
             m->picked.at);
    *m = (matrix){0};
}
