/* Lemmas over new atoms: the step from DPLL(T) to DPLL*(T) (Robere, Kolokolova and Ganesh).
 *
 * If explanations often go from a to c, and by more than one route, a = c becomes an atom, so that
 * one learned clause covers all routes. Equality diamonds then take polynomial time. A congruence
 * that explanations often use becomes a clause likewise.
 */
#include "equality/state.h"

enum {
    ROUTE_USES = 4,
    CONGRUENCE_USES = 40,
    EXPLANATIONS_A_LEMMA = 200, /* beyond a first allowance of one lemma a node */
    WAITING_TIME = 30,          /* in explanations */
    MOST_TRAFFIC = 1 << 16
};

static traffic *traffic_between(equality *q, node_id a, node_id b, node_id via) {
    const uint32_t hash = hash_unordered(a, b);
    for (const table_entry *e = table_first(&q->routes, hash); e; e = table_next(&q->routes, e)) {
        traffic *known = &q->traffic.at[e->item];
        if (known->ends[a > b] == a && known->ends[a < b] == b &&
            (known->via == NO_INDEX) == (via == NO_INDEX)) {
            return known;
        }
    }
    if (q->traffic.count >= MOST_TRAFFIC + 4 * q->graph.nodes.count) {
        q->traffic.count = 0;
        table_truncate(&q->routes, 0);
    }
    table_add(&q->routes, hash, q->traffic.count);
    VEC_PUSH(q->traffic, (traffic){.ends = {a < b ? a : b, a < b ? b : a}, .via = via});
    return &VEC_LAST(q->traffic);
}

static bool is_due(const equality *q, traffic *t, uint32_t uses) {
    return !t->learned && ++t->uses >= uses &&
           q->lemma_count < q->graph.nodes.count + q->explanations / EXPLANATIONS_A_LEMMA;
}

static lkpt_formula equation_between(const equality *q, node_id a, node_id b) {
    const uint32_t known = egraph_find_equation(&q->graph, a, b);
    return known != NO_INDEX ? formula_of(q->theory.port, q->graph.pairs.at[known].literal)
                             : make_term(q->theory.port, LKPT_EQ, q->graph.nodes.at[a].term,
                                         q->graph.nodes.at[b].term);
}

static bool is_formula(const equality *q, node_id n) {
    return n <= FALSE_NODE || q->graph.nodes.at[n].literal != NO_LITERAL;
}

static void hold(equality *q, const lkpt_term *pair) {
    if (q->held.count == 0) {
        q->release_time = q->explanations + WAITING_TIME;
    }
    VEC_PUSH(q->held,
             prove_congruence(q->theory.port, q->members.at, q->members.count, pair, pair ? 2 : 0));
}

/* Proves q->members, with the equation between the traffic's ends added; for formulas, each of the
 * two implications. */
static void hold_lemma(equality *q, traffic *t) {
    const lkpt_term ends[] = {q->graph.nodes.at[t->ends[0]].term,
                              q->graph.nodes.at[t->ends[1]].term};
    if (is_formula(q, t->ends[0])) {
        for (int i = 0; i < 2; i++) {
            VEC_PUSH(q->members, lkpt_not(ends[i]));
            VEC_PUSH(q->members, ends[1 - i]);
            hold(q, ends);
            q->members.count -= 2;
        }
    } else {
        const lkpt_formula conclusion = equation_between(q, t->ends[0], t->ends[1]);
        VEC_PUSH(q->members, conclusion);
        hold(q, t->via == NO_INDEX ? ends : NULL);
    }
    t->learned = true;
    q->lemma_count++;
}

void note_route(equality *q, const node_id *path, uint32_t edges) {
    const egraph *g = &q->graph;
    q->members.count = 0;
    for (uint32_t i = 0; i < edges; i++) {
        const literal reason = g->nodes.at[lower_end(g, path[i], path[i + 1])].proof_reason;
        if (reason == BY_CONGRUENCE || is_formula(q, path[i])) {
            return;
        }
        VEC_PUSH(q->members, formula_of(q->theory.port, opposite(reason)));
    }
    const node_id via = path[0] < path[edges] ? path[1] : path[edges - 1];
    traffic *t = traffic_between(q, path[0], path[edges], via);
    t->varied |= t->via != via;
    if (t->varied && is_due(q, t, ROUTE_USES)) {
        hold_lemma(q, t);
    }
}

void note_congruence(equality *q, node_id a, node_id b) {
    const egraph *g = &q->graph;
    traffic *t = traffic_between(q, a, b, NO_INDEX);
    if (!is_due(q, t, CONGRUENCE_USES)) {
        return;
    }
    q->members.count = 0;
    for (uint32_t i = 0; i < g->nodes.at[a].arity; i++) {
        const node_id x = arguments_of(g, a)[i];
        const node_id y = arguments_of(g, b)[i];
        if (x != y && is_formula(q, x)) {
            t->learned = true;
            return;
        }
        if (x != y) {
            const lkpt_formula premise = equation_between(q, x, y);
            VEC_PUSH(q->members, lkpt_not(premise));
        }
    }
    hold_lemma(q, t);
}

/* New equations enter the graph at the root only, so lemmas go there in batches. */
void release_lemmas(theory *t) {
    equality *q = (equality *)t;
    while (q->held.count > 0 && q->explanations >= q->release_time) {
        VEC_PUSH(t->port->cuts, VEC_LAST(q->held));
        q->held.count--;
        t->port->needs_root = true;
    }
}

void forget_traffic(equality *q) {
    while (q->held.count > 0) {
        forget_theorem(q->theory.port, VEC_POP(q->held));
    }
    q->traffic.count = 0;
    table_truncate(&q->routes, 0);
}
