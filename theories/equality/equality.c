/* From terms and literals to the graph. */
#include "equality/equality.h"

#include "axioms/axioms.h"
#include "equality/state.h"

/* Up to here a `distinct` is worth its pairs, which let single equations propagate. */
enum { SMALL_DISTINCT = 24 };

static void hear(equality *q, const listener *about) {
    egraph *g = &q->graph;
    const literal l =
        about->is_pair ? g->pairs.at[about->subject].literal : g->nodes.at[about->subject].literal;
    const int value = value_of(q->theory.port, l);
    if (value == 0) {
        return;
    }
    if (!about->is_pair) {
        egraph_merge(g, about->subject, value > 0 ? TRUE_NODE : FALSE_NODE, l ^ (value < 0));
    } else if (value > 0) {
        egraph_merge(g, g->pairs.at[about->subject].sides[0], g->pairs.at[about->subject].sides[1],
                     l);
    } else {
        egraph_separate(g, about->subject);
    }
}

static void add_listener(equality *q, literal l, uint32_t subject, bool is_pair) {
    const uint32_t variable = variable_of(l);
    VEC_EXTEND(q->by_variable, (size_t)variable + 1);
    VEC_PUSH(q->listeners, (listener){variable, subject, is_pair, q->by_variable.at[variable]});
    q->by_variable.at[variable] = q->listeners.count;
    listen_to(&q->theory, l);
    hear(q, &VEC_LAST(q->listeners));
}

static node_id add_node(equality *q, lkpt_term t, literal l, uint64_t head, uint32_t arity) {
    const size_t key = 2 * (size_t)lkpt_index(t) + lkpt_is_negated(t);
    VEC_EXTEND(q->by_term, key + 1);
    const node_id n = q->by_term.at[key] = egraph_add_node(&q->graph, t, l, head, arity);
    q->has_numbers |= is_numeric(q->theory.port->kernel, t);
    if (l != NO_LITERAL) {
        add_listener(q, l, n, false);
    }
    return n;
}

/* Whatever is no application is a constant here. */
static node_id operand(equality *q, lkpt_term t, size_t i) {
    port *p = q->theory.port;
    const lkpt_term argument = lkpt_arg(p->kernel, t, i);
    if (node_for(q, argument) != NO_INDEX) {
        return node_for(q, argument);
    }
    const bool formula = lkpt_sort_of(p->kernel, argument) == LKPT_BOOL;
    return add_node(q, argument, formula ? p->literal_for(p, argument) : NO_LITERAL, 0, 0);
}

static void add_application(equality *q, lkpt_term t, literal l) {
    lkpt_kernel *k = q->theory.port->kernel;
    const lkpt_kind kind = lkpt_kind_of(k, t);
    const size_t first = kind == LKPT_APPLY;
    const size_t end = lkpt_arity(k, t);
    for (size_t i = first; i < end; i++) {
        operand(q, t, i);
    }
    for (size_t i = first; i < end; i++) {
        const node_id n = operand(q, t, i);
        VEC_PUSH(q->graph.arguments, n);
    }
    add_node(q, t, l, first ? lkpt_arg(k, t, 0) : (uint64_t)kind, (uint32_t)(end - first));
}

/* With `same`, b = a becomes an alias of a = b. */
static bool add_equation(equality *q, lkpt_formula equation, literal l, alias *same) {
    port *p = q->theory.port;
    const node_id a = operand(q, equation, 0);
    const node_id b = operand(q, equation, 1);
    const uint32_t twin = same ? egraph_find_equation(&q->graph, a, b) : NO_INDEX;
    if (twin == NO_INDEX) {
        add_listener(q, l, egraph_add_pair(&q->graph, a, b, l, false), true);
        return false;
    }
    same->literal = q->graph.pairs.at[twin].literal;
    const lkpt_formula forward[] = {lkpt_not(equation), formula_of(p, same->literal)};
    const lkpt_formula backward[] = {equation, lkpt_not(forward[1])};
    same->forward = prove_congruence(p, forward, 2, NULL, 0);
    same->backward = prove_congruence(p, backward, 2, NULL, 0);
    return true;
}

static void add_distinct(equality *q, lkpt_formula a, literal l) {
    port *p = q->theory.port;
    const size_t count = lkpt_arity(p->kernel, a);
    if (count <= SMALL_DISTINCT && p->fragment >= LKPT_INPUT_TERMS) {
        expand_distinct(p, a);
        return;
    }
    const node_id whole = egraph_add_node(&q->graph, LKPT_NONE, NO_LITERAL, 0, 0);
    for (size_t i = 0; i < count; i++) {
        egraph_add_pair(&q->graph, operand(q, a, i), whole, l, true);
    }
    VEC_PUSH(q->large_distincts, (waiting_atom){a, l});
}

static bool meet(theory *t, lkpt_term term, literal l, alias *same) {
    equality *q = (equality *)t;
    lkpt_kernel *k = t->port->kernel;
    const lkpt_kind kind = lkpt_kind_of(k, term);
    if (q->graph.nodes.count == 0) {
        const lkpt_formula truth = accepted(t->port, lkpt_make(k, LKPT_AND_POS, NULL, 0));
        egraph_add_node(&q->graph, truth, NO_LITERAL, 0, 0);
        egraph_add_node(&q->graph, lkpt_not(truth), NO_LITERAL, 0, 0);
    }
    if (kind == LKPT_EQ || kind == LKPT_DISTINCT) {
        if (!is_numeric(k, lkpt_arg(k, term, 0))) {
            return kind == LKPT_EQ ? add_equation(q, term, l, same)
                                   : (add_distinct(q, term, l), false);
        }
        if (kind == LKPT_EQ) {
            VEC_PUSH(q->numeric_equations, (waiting_atom){term, l});
        }
    } else if (is_uninterpreted(k, term)) {
        add_application(q, term, l);
    }
    while (q->has_numbers && q->adopted < q->numeric_equations.count) {
        const waiting_atom equation = q->numeric_equations.at[q->adopted++];
        add_equation(q, equation.atom, equation.literal, NULL);
    }
    return false;
}

static void assume(theory *t, literal l) {
    equality *q = (equality *)t;
    const variable_state *state = &t->port->states.at[variable_of(l)];
    const uint32_t first = q->by_variable.at[variable_of(l)];
    if (!first ||
        (state->source == t->bit && q->listeners.at[first - 1].next == 0 && state->level > 0)) {
        return; /* the graph knows already */
    }
    /* One checkpoint a level is enough, but a pop needs finer ones at the root. */
    if (q->checkpoints.count == 0 || state->level == 0 || state->level != q->latest_level) {
        VEC_PUSH(q->checkpoints, egraph_checkpoint(&q->graph, state->position));
        q->latest_level = state->level;
    }
    for (uint32_t i = first; i && !q->graph.in_conflict; i = q->listeners.at[i - 1].next) {
        hear(q, &q->listeners.at[i - 1]);
    }
}

static void retract(theory *t, uint32_t length) {
    equality *q = (equality *)t;
    const uint32_t before = q->checkpoints.count;
    while (q->checkpoints.count > 0 && VEC_LAST(q->checkpoints).position >= length) {
        q->checkpoints.count--;
    }
    if (q->checkpoints.count < before) {
        egraph_restore(&q->graph, &q->checkpoints.at[q->checkpoints.count]);
    }
    q->latest_level = 0;
}

static void push(theory *t) {
    equality *q = (equality *)t;
    VEC_PUSH(q->scopes, (equality_scope){.graph = egraph_checkpoint(&q->graph, 0),
                                         .nodes = q->graph.nodes.count,
                                         .pairs = q->graph.pairs.count,
                                         .listeners = q->listeners.count,
                                         .numeric_equations = q->numeric_equations.count,
                                         .adopted = q->adopted,
                                         .large_distincts = q->large_distincts.count,
                                         .has_numbers = q->has_numbers});
}

static void pop(theory *t) {
    equality *q = (equality *)t;
    const equality_scope s = VEC_POP(q->scopes);
    egraph_restore(&q->graph, &s.graph);
    for (node_id n = s.nodes; n < q->graph.nodes.count; n++) {
        const lkpt_term term = q->graph.nodes.at[n].term;
        if (node_for(q, term) == n) {
            q->by_term.at[2 * (size_t)lkpt_index(term) + lkpt_is_negated(term)] = 0;
        }
    }
    egraph_truncate(&q->graph, s.nodes, s.pairs);
    while (q->listeners.count > s.listeners) {
        const listener last = VEC_POP(q->listeners);
        q->by_variable.at[last.variable] = last.next;
    }
    q->numeric_equations.count = s.numeric_equations;
    q->adopted = s.adopted;
    q->large_distincts.count = s.large_distincts;
    q->has_numbers = s.has_numbers;
    forget_traffic(q);
}

static void report(theory *t) {
    const equality *q = (equality *)t;
    if (q->graph.pairs.count > 0) {
        lkpt_stat(t->port->run, "equality-lemmas", (double)q->lemma_count);
    }
}

static void destroy(theory *t) {
    equality *q = (equality *)t;
    forget_traffic(q);
    egraph_free(&q->graph);
    table_free(&q->routes);
    table_free(&q->points);
    FREE_ALL(q->by_term.at, q->by_variable.at, q->listeners.at, q->checkpoints.at, q->scopes.at,
             q->numeric_equations.at, q->large_distincts.at, q->obligations.at, q->path.at,
             q->congruences.at, q->members.at, q->certificate.at, q->traffic.at, q->held.at,
             q->values.at, q);
}

static const theory_methods METHODS = {.meet = meet,
                                       .assume = assume,
                                       .retract = retract,
                                       .propagate = release_lemmas,
                                       .explain = equality_explain,
                                       .complete = equality_complete,
                                       .model = equality_model,
                                       .push = push,
                                       .pop = pop,
                                       .report = report,
                                       .destroy = destroy};

theory *equality_new(port *p, theory *arithmetic, bool learn) {
    equality *q = zeroed(sizeof *q);
    q->theory = (theory){.methods = &METHODS, .port = p};
    q->arithmetic = arithmetic;
    q->graph.theory = &q->theory;
    q->learn = learn && p->fragment >= LKPT_INPUT_TERMS;
    return &q->theory;
}
