#include "linear/arithmetic.h"

#include "difference/graph.h"
#include "linear/integers.h"

/* Both solvers read the same store of bounds, so the second can take over at any point. */
typedef struct {
    theory theory;
    arithmetic_settings settings;
    bound_store bounds;
    graph graph; /* in use until an atom does not fit it; from then on the simplex is */
    simplex simplex;
    integer_solver integers;
    rational_vec values; /* by quantity */
    lkpt_rational value;
} arithmetic;

static bool meet(theory *t, lkpt_term term, literal l, alias *same) {
    arithmetic *a = (arithmetic *)t;
    const lkpt_kind kind = lkpt_kind_of(t->port->kernel, term);
    if (kind < LKPT_LE || kind > LKPT_GT) {
        return false;
    }
    bool listen = false;
    const bool aliased = atoms_meet(&a->bounds.atoms, term, l, same, &listen);
    if (listen) {
        listen_to(t, l);
    }
    while (a->bounds.intervals.count < a->bounds.atoms.quantities.count) {
        VEC_PUSH(a->bounds.intervals, WHOLE_LINE);
    }
    return aliased;
}

static void assume(theory *t, literal l) {
    bounds_assume(&((arithmetic *)t)->bounds, l);
}

static bool uses_graph(const arithmetic *a) {
    return a->graph.bounds != NULL;
}

static void retract(theory *t, uint32_t length) {
    arithmetic *a = (arithmetic *)t;
    bounds_retract(&a->bounds, length);
    if (uses_graph(a)) {
        graph_retract(&a->graph);
    } else {
        simplex_retract(&a->simplex);
    }
}

static void propagate(theory *t) {
    arithmetic *a = (arithmetic *)t;
    if (uses_graph(a) && !graph_extend(&a->graph)) {
        graph_free(&a->graph);
    }
    if (uses_graph(a)) {
        graph_check(&a->graph);
    } else if (simplex_check(&a->simplex) && a->settings.propagate_bounds) {
        simplex_propagate(&a->simplex);
    }
}

static lkpt_theorem explain(theory *t, implication what, literal_vec *clause) {
    return bounds_explain(&((arithmetic *)t)->bounds, what.token, clause);
}

/* A decision that the assignment already satisfies costs no pivot. */
static int suggest(theory *t, literal l) {
    arithmetic *a = (arithmetic *)t;
    const atom_table *atoms = &a->bounds.atoms;
    if (uses_graph(a)) {
        return graph_satisfies(&a->graph, bound_of_literal(atoms, l));
    }
    const bound upper = bound_of_literal(atoms, l) & ~1U;
    const uint32_t q = atom_of(atoms, upper)->quantity;
    const int sign = literal_of_bound(atoms, upper) == l ? 1 : -1;
    if (simplex_compare(&a->simplex, q, limit_of(atoms, upper)) <= 0) {
        return sign;
    }
    return simplex_compare(&a->simplex, q, limit_of(atoms, upper + LOWER)) >= 0 ? -sign : 0;
}

static bool complete(theory *t) {
    arithmetic *a = (arithmetic *)t;
    if (uses_graph(a)) {
        graph_model(&a->graph, &a->values);
        return true;
    }
    return integers_complete(&a->integers, &a->values);
}

lkpt_term arithmetic_value(theory *t, lkpt_term term) {
    arithmetic *a = (arithmetic *)t;
    lkpt_rational *value = &a->value;
    const lkpt_linear_form *form = lkpt_linearise(t->port->kernel, term);
    accepted(t->port, form != NULL);
    lkpt_q_set(value, &form->constant);
    for (size_t i = 0; i < form->count; i++) {
        const uint32_t q = atoms_find_unknown(&a->bounds.atoms, form->unknowns[i]);
        if (q != NO_INDEX) {
            lkpt_q_addmul(value, &form->coefficients[i], &a->values.at[q]);
        }
    }
    return make_number(t->port, value);
}

static void model(theory *t, point_vec *points) {
    const arithmetic *a = (arithmetic *)t;
    lkpt_kernel *k = t->port->kernel;
    for (uint32_t q = 0; q < a->bounds.atoms.quantities.count; q++) {
        const lkpt_term term = a->bounds.atoms.quantities.at[q].term;
        if (term && lkpt_kind_of(k, term) == LKPT_SYMBOL) {
            VEC_PUSH(*points, (lkpt_assignment){term, make_number(t->port, &a->values.at[q])});
        }
    }
}

static void push(theory *t) {
    arithmetic *a = (arithmetic *)t;
    simplex_keep_awake(&a->simplex);
    atoms_push(&a->bounds.atoms);
}

static void pop(theory *t) {
    arithmetic *a = (arithmetic *)t;
    const uint32_t count = VEC_LAST(a->bounds.atoms.scopes).quantities;
    forget_strides(&a->integers);
    simplex_shrink(&a->simplex, count);
    a->bounds.intervals.count = count;
    atoms_pop(&a->bounds.atoms);
    if (uses_graph(a)) {
        graph_shrink(&a->graph);
    }
}

static void report(theory *t) {
    const arithmetic *a = (arithmetic *)t;
    if (a->simplex.tableau.rows.count > 0) {
        lkpt_stat(t->port->run, "pivots", (double)a->simplex.pivots);
        lkpt_stat(t->port->run, "fresh-tableaux", (double)a->simplex.fresh_starts);
    }
    if (a->integers.rounds > 0) {
        lkpt_stat(t->port->run, "integer-branches", (double)a->integers.branches);
        lkpt_stat(t->port->run, "integer-cuts", (double)a->integers.cuts);
    }
}

static void destroy(theory *t) {
    arithmetic *a = (arithmetic *)t;
    rationals_free(&a->values);
    lkpt_q_clear(&a->value);
    integers_free(&a->integers);
    graph_free(&a->graph);
    simplex_free(&a->simplex);
    bounds_free(&a->bounds);
    free(a);
}

static const theory_methods METHODS = {.meet = meet,
                                       .assume = assume,
                                       .retract = retract,
                                       .propagate = propagate,
                                       .explain = explain,
                                       .suggest = suggest,
                                       .complete = complete,
                                       .model = model,
                                       .push = push,
                                       .pop = pop,
                                       .report = report,
                                       .destroy = destroy};

theory *arithmetic_new(port *p, arithmetic_settings settings) {
    arithmetic *a = zeroed(sizeof *a);
    a->theory = (theory){.methods = &METHODS, .port = p};
    a->settings = settings;
    a->bounds.theory = &a->theory;
    a->bounds.atoms.port = p;
    a->graph.bounds = settings.difference_logic ? &a->bounds : NULL;
    a->simplex.bounds = &a->bounds;
    a->integers.simplex = &a->simplex;
    a->integers.solve_equations = settings.solve_equations;
    return &a->theory;
}
