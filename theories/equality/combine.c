/* The model of the graph, and its agreement with that of arithmetic.
 *
 * Numbers take their values from arithmetic, and other terms one value a class. That is a model
 * unless two applications agree in their arguments and differ in their results. Only then does the
 * search get new equations between shared terms to cut on (after de Moura and Bjørner's model-based
 * combination).
 */
#include "equality/state.h"
#include "linear/arithmetic.h"

static void compute_values(equality *q) {
    port *p = q->theory.port;
    const egraph *g = &q->graph;
    q->values.count = 0;
    VEC_EXTEND(q->values, g->nodes.count);
    int64_t elements = 0;
    for (node_id n = 0; n < g->nodes.count; n++) {
        const lkpt_term t = g->nodes.at[n].term;
        const node_id root = root_of(g, n);
        if (!t) {
            continue;
        }
        if (root <= FALSE_NODE) {
            q->values.at[n] = g->nodes.at[root].term;
        } else if (is_numeric(p->kernel, t)) {
            q->values.at[n] = arithmetic_value(q->arithmetic, t);
        } else {
            if (!q->values.at[root]) {
                const lkpt_rational element = lkpt_q_integer(elements++);
                q->values.at[root] = make_number(p, &element);
            }
            q->values.at[n] = q->values.at[root];
        }
    }
}

static bool agree_in_arguments(const equality *q, node_id a, node_id b) {
    const egraph *g = &q->graph;
    bool same = g->nodes.at[a].head == g->nodes.at[b].head;
    for (uint32_t i = 0; same && i < g->nodes.at[a].arity; i++) {
        same = q->values.at[arguments_of(g, a)[i]] == q->values.at[arguments_of(g, b)[i]];
    }
    return same;
}

/* The first application at the same point of the same function; n itself if there is none. */
static node_id first_at_point(equality *q, node_id n) {
    uint32_t hash = lkpt_index(q->graph.nodes.at[n].head);
    for (uint32_t i = 0; i < q->graph.nodes.at[n].arity; i++) {
        hash = hash_step(hash, lkpt_index(q->values.at[arguments_of(&q->graph, n)[i]]));
    }
    for (const table_entry *e = table_first(&q->points, hash); e; e = table_next(&q->points, e)) {
        if (agree_in_arguments(q, n, e->item)) {
            return e->item;
        }
    }
    table_add(&q->points, hash, n);
    return n;
}

static void cut_on_equation(equality *q, node_id a, node_id b) {
    port *p = q->theory.port;
    if (p->fragment < LKPT_INPUT_TERMS) {
        p->incomplete = true;
        return;
    }
    const node *nodes = q->graph.nodes.at;
    VEC_PUSH(p->splits,
             make_term(p, LKPT_EQ, nodes[a < b ? a : b].term, nodes[a < b ? b : a].term));
    p->needs_root = true;
}

/* If the graph knows the two equal, arithmetic must hear of it; if not, the graph must hear of the
 * arguments. Neither equation can be an atom already, or the two models would agree on it. */
static void reconcile(equality *q, node_id a, node_id b) {
    const egraph *g = &q->graph;
    if (root_of(g, a) == root_of(g, b)) {
        cut_on_equation(q, a, b);
    }
    for (uint32_t i = 0; root_of(g, a) != root_of(g, b) && i < g->nodes.at[a].arity; i++) {
        if (root_of(g, arguments_of(g, a)[i]) != root_of(g, arguments_of(g, b)[i])) {
            cut_on_equation(q, arguments_of(g, a)[i], arguments_of(g, b)[i]);
        }
    }
}

/* The graph sees a large `distinct` broken, but not that a false one must be. */
static void check_false_distinct(equality *q, waiting_atom distinct) {
    port *p = q->theory.port;
    table_truncate(&q->points, 0);
    for (size_t i = 0, count = lkpt_arity(p->kernel, distinct.atom); i < count; i++) {
        const node_id root = root_of(&q->graph, node_for(q, lkpt_arg(p->kernel, distinct.atom, i)));
        if (table_first(&q->points, root)) {
            return;
        }
        table_add(&q->points, root, root);
    }
    if (p->fragment < LKPT_INPUT_TERMS) {
        p->incomplete = true;
    } else {
        VEC_PUSH(p->lemmas, prove_axiom(p, distinct.atom, 0));
        p->needs_root = true;
    }
}

bool equality_complete(theory *t) {
    equality *q = (equality *)t;
    for (uint32_t i = 0; i < q->large_distincts.count; i++) {
        if (value_of(t->port, q->large_distincts.at[i].literal) < 0) {
            check_false_distinct(q, q->large_distincts.at[i]);
        }
    }
    if (q->has_numbers) {
        compute_values(q);
        table_truncate(&q->points, 0);
    }
    for (node_id n = 0; q->has_numbers && n < q->graph.nodes.count; n++) {
        const node_id first = q->graph.nodes.at[n].arity > 0 ? first_at_point(q, n) : n;
        if (q->values.at[first] != q->values.at[n]) {
            reconcile(q, first, n);
        }
    }
    return !t->port->needs_root;
}

/* Nodes were made arguments first, which is the order that the kernel wants. */
void equality_model(theory *t, point_vec *points) {
    equality *q = (equality *)t;
    lkpt_kernel *k = t->port->kernel;
    compute_values(q);
    for (node_id n = FALSE_NODE + 1; n < q->graph.nodes.count; n++) {
        const lkpt_term term = q->graph.nodes.at[n].term;
        if (q->graph.nodes.at[n].arity > 0 || (term && lkpt_kind_of(k, term) == LKPT_SYMBOL &&
                                               lkpt_sort_of(k, term) >= LKPT_FIRST_USER_SORT)) {
            VEC_PUSH(*points, (lkpt_assignment){term, q->values.at[n]});
        }
    }
}
