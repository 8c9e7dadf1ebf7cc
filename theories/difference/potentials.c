/* One solution of the graph, repaired after each edge by a run of Dijkstra's algorithm that lowers
 * the vertices most in deficit first. If the repair comes round to the edge's own end, the cycle is
 * negative. */
#include "difference/graph.h"

/* Potentials only fall, and start again from 0 before they could overflow. */
static const int64_t LOWEST_POTENTIAL = -(INT64_C(1) << 61);

static void heap_push(graph *g, repair r) {
    VEC_PUSH(g->heap, r);
    uint32_t at = g->heap.count - 1;
    for (; at > 0 && g->heap.at[(at - 1) / 2].deficit < r.deficit; at = (at - 1) / 2) {
        g->heap.at[at] = g->heap.at[(at - 1) / 2];
    }
    g->heap.at[at] = r;
}

static repair heap_pop(graph *g) {
    const repair top = g->heap.at[0];
    const repair last = VEC_POP(g->heap);
    uint32_t at = 0;
    for (uint32_t child = 1; child < g->heap.count; at = child, child = 2 * child + 1) {
        child +=
            child + 1 < g->heap.count && g->heap.at[child + 1].deficit > g->heap.at[child].deficit;
        if (g->heap.at[child].deficit <= last.deficit) {
            break;
        }
        g->heap.at[at] = g->heap.at[child];
    }
    g->heap.at[at] = last;
    return top;
}

/* True if the edge calls for more of a repair than its start was due. */
static inline bool relax(graph *g, bound b) {
    const edge *e = &g->edges.at[b];
    vertex *start = &g->vertices.at[e->from];
    const int64_t deficit = start->potential - g->vertices.at[e->to].potential - e->weight;
    if (deficit <= start->deficit) {
        return false;
    }
    start->deficit = deficit;
    start->cause = b;
    heap_push(g, (repair){deficit, e->from});
    return true;
}

/* False if the vertex `fixed` would have to move. */
static bool run_repair(graph *g, uint32_t fixed) {
    while (g->heap.count > 0) {
        const repair next = heap_pop(g);
        vertex *v = &g->vertices.at[next.vertex];
        if (v->deficit != next.deficit) {
            continue;
        }
        VEC_PUSH(g->lowered, next);
        v->potential -= next.deficit;
        v->deficit = 0;
        for (uint32_t i = 0; i < v->incoming.count; i++) {
            if (relax(g, v->incoming.at[i]) && g->edges.at[v->incoming.at[i]].from == fixed) {
                return false;
            }
        }
    }
    return true;
}

static void deduce_cycle(graph *g, uint32_t start) {
    bounds_deduce(g->bounds, NO_LITERAL);
    uint32_t at = start;
    do {
        bounds_because(g->bounds, g->vertices.at[at].cause, &ONE);
        at = g->edges.at[g->vertices.at[at].cause].to;
    } while (at != start);
    while (g->heap.count > 0) {
        g->vertices.at[VEC_POP(g->heap).vertex].deficit = 0;
    }
    while (g->lowered.count > 0) {
        const repair undone = VEC_POP(g->lowered);
        g->vertices.at[undone.vertex].potential += undone.deficit;
    }
}

static bool insert(graph *g, bound b) {
    const uint32_t end = g->edges.at[b].to;
    g->lowered.count = 0;
    if (relax(g, b) && !run_repair(g, end)) {
        deduce_cycle(g, end);
        return false;
    }
    VEC_PUSH(g->vertices.at[end].incoming, b);
    VEC_PUSH(g->linked, end);
    return true;
}

bool potentials_add(graph *g, bound b) {
    if (g->vertices.at[g->edges.at[b].to].potential < LOWEST_POTENTIAL) {
        for (uint32_t v = 0; v < g->vertices.count; v++) {
            g->vertices.at[v].potential = 0;
            g->vertices.at[v].incoming.count = 0;
        }
        for (g->linked.count = 0; g->linked.count < g->applied;) {
            insert(g, g->bounds->trail.at[g->linked.count].bound);
        }
    }
    return insert(g, b);
}
