/* Every derived clause here comes from res_propagate, which is not upset when two formulas have one
 * term, or when an argument is a constant. */
#include "resolution/frege.h"

#include "resolution/prover.h"
#include "resolution/resolve.h"
#include "resolution/syntax.h"

#include <stdlib.h>
#include <string.h>

enum { ELEMENT = LKPT_FIRST_USER_SORT };

/* A term that stands for a truth value. */
typedef struct {
    lkpt_term term;
    lkpt_formula is[2];   /* t = e0, t = e1 */
    res_clause *either;   /* t = e0 ∨ t = e1 */
    res_clause *not_both; /* t ≠ e0 ∨ t ≠ e1 */
} wire;

/* An atom or a connective of the source, less its sign. */
typedef struct {
    wire out;
    bool flipped; /* the term is that of its negation, a disjunction */
    size_t first; /* in `clauses`: the Tseitin clause with every argument, then one for each */
    bool has_inverse;
    wire inverse;           /* N of the term */
    res_clause *inverts[2]; /* t = eᵢ ∨ N(t) = eᵢ */
} node;

/* w = O(u, v), where the value `decisive` of either argument is that of w; or likewise A. */
typedef struct {
    wire out;
    res_clause *left;  /* u = e_other ∨ w = e_decisive */
    res_clause *right; /* v = e_other ∨ w = e_decisive */
    res_clause *both;  /* u = e_decisive ∨ v = e_decisive ∨ w = e_other */
} gate;

typedef struct {
    derivation *source;
    held_refutation *to;
    derivation *d;
    lkpt_term value[2];
    lkpt_term negation;
    lkpt_term junction[2]; /* by decisive value: A, O */
    res_clause *distinct;  /* e0 ≠ e1 */
    res_clause *negation_row[2];
    res_clause *junction_row[2][2][2];
    res_marks node_of; /* from 1 */
    VECTOR(node) nodes;
    clause_list clauses;
    VECTOR(gate) gates; /* of the connective at hand, innermost first */
    term_list members;
    clause_list steps;
} encoder;

#define LIST(type, ...) (type[]){__VA_ARGS__}, COUNT(((type[]){__VA_ARGS__}))
#define MEMBERS(...) LIST(lkpt_formula, __VA_ARGS__)
#define STEPS(...) LIST(res_clause *, __VA_ARGS__)

static lkpt_term made(encoder *e, lkpt_kind kind, const lkpt_term *args, size_t count) {
    const lkpt_term t = lkpt_make(e->d->k, kind, args, count);
    res_kernel(e->d, t != LKPT_NONE);
    return t;
}

static lkpt_formula equals(encoder *e, lkpt_term t, int value) {
    return made(e, LKPT_EQ, MEMBERS(t, e->value[value]));
}

/* Adds a clause to the encoded problem. */
static res_clause *assume(encoder *e, const lkpt_formula *members, size_t count) {
    const size_t index = lkpt_hypothesis_count(e->d->k);
    const lkpt_formula a = count == 1 ? members[0] : made(e, LKPT_OR_NEG, members, count);
    return !e->d->failed && res_kernel(e->d, lkpt_assert(e->to->host, a)) ? res_input(e->d, index)
                                                                          : NULL;
}

/* A lemma of congruence that merges the two terms if they differ. */
static res_clause *lemma(encoder *e, const lkpt_formula *members, size_t count, lkpt_term s,
                         lkpt_term t) {
    const lkpt_certificate certificate = {LKPT_CONGRUENCE, .terms = (lkpt_term[]){s, t},
                                          .term_count = s == t ? 0 : 2};
    return res_unless_tautology(e->d, res_certified(e->d, members, count, &certificate));
}

static wire wire_of(encoder *e, lkpt_term t) {
    wire w = {t, {equals(e, t, 0), equals(e, t, 1)}, NULL, NULL};
    const lkpt_formula members[] = {lkpt_not(w.is[0]), lkpt_not(w.is[1]),
                                    equals(e, e->value[0], 1)};
    w.not_both = res_propagate(e->d, members, 2, STEPS(e->distinct, lemma(e, members, 3, t, t)));
    return w;
}

/* The truth tables. */

static lkpt_term declare(encoder *e, const char *name, size_t arity) {
    const lkpt_term symbol =
        lkpt_declare(e->to->host, name, (lkpt_sort[]){ELEMENT, ELEMENT}, arity, ELEMENT);
    res_kernel(e->d, symbol != LKPT_NONE);
    return symbol;
}

static lkpt_term junction(encoder *e, int decisive, lkpt_term u, lkpt_term v) {
    return made(e, LKPT_APPLY, MEMBERS(e->junction[decisive], u, v));
}

static int junction_value(int decisive, int i, int j) {
    return i == decisive || j == decisive ? decisive : !decisive;
}

static void state_tables(encoder *e) {
    e->value[0] = declare(e, "e0", 0);
    e->value[1] = declare(e, "e1", 0);
    e->negation = declare(e, "N", 1);
    e->junction[0] = declare(e, "A", 2);
    e->junction[1] = declare(e, "O", 2);
    e->distinct = assume(e, MEMBERS(lkpt_not(equals(e, e->value[0], 1))));
    for (int i = 0; i < 2; i++) {
        const lkpt_term t = made(e, LKPT_APPLY, MEMBERS(e->negation, e->value[i]));
        e->negation_row[i] = assume(e, MEMBERS(equals(e, t, !i)));
    }
    for (int row = 0; row < 8; row++) {
        const int decisive = row / 4;
        const int i = row / 2 % 2;
        const int j = row % 2;
        const lkpt_term t = junction(e, decisive, e->value[i], e->value[j]);
        e->junction_row[decisive][i][j] =
            assume(e, MEMBERS(equals(e, t, junction_value(decisive, i, j))));
    }
}

/* From a row of a table, such as O(e0, e1) = e1, to u ≠ e0 ∨ v ≠ e1 ∨ O(u, v) = e1. */
static res_clause *apply_row(encoder *e, res_clause *row, lkpt_term w, const lkpt_formula *members,
                             size_t count) {
    if (e->d->failed) {
        return NULL;
    }
    lkpt_formula with_row[4] = {lkpt_not(row->members[0])};
    memcpy(with_row + 1, members, count * sizeof *members);
    const lkpt_term entry = lkpt_arg(e->d->k, row->members[0], 0);
    return res_propagate(e->d, members, count, STEPS(row, lemma(e, with_row, count + 1, entry, w)));
}

/* Gates. */

static void invert(encoder *e, node *n) {
    const wire *u = &n->out;
    wire w = wire_of(e, made(e, LKPT_APPLY, MEMBERS(e->negation, u->term)));
    res_clause *rows[2];
    for (int i = 0; i < 2; i++) {
        rows[i] = apply_row(e, e->negation_row[i], w.term, MEMBERS(lkpt_not(u->is[i]), w.is[!i]));
        n->inverts[!i] =
            res_propagate(e->d, MEMBERS(u->is[!i], w.is[!i]), STEPS(u->either, rows[i]));
    }
    w.either = res_propagate(e->d, w.is, 2, STEPS(n->inverts[1], rows[1]));
    n->inverse = w;
    n->has_inverse = true;
}

static gate join(encoder *e, int decisive, const wire *u, const wire *v) {
    derivation *d = e->d;
    const int other = !decisive;
    gate g = {.out = wire_of(e, junction(e, decisive, u->term, v->term))};
    const lkpt_formula *w = g.out.is;
    res_clause *rows[2][2];
    for (int row = 0; row < 4; row++) {
        const int i = row / 2;
        const int j = row % 2;
        rows[i][j] = apply_row(
            e, e->junction_row[decisive][i][j], g.out.term,
            MEMBERS(lkpt_not(u->is[i]), lkpt_not(v->is[j]), w[junction_value(decisive, i, j)]));
    }
    g.left = res_propagate(d, MEMBERS(u->is[other], w[decisive]),
                           STEPS(u->either, rows[decisive][0], rows[decisive][1], v->either));
    g.right = res_propagate(d, MEMBERS(v->is[other], w[decisive]),
                            STEPS(v->either, rows[0][decisive], rows[1][decisive], u->either));
    g.both = res_propagate(d, MEMBERS(u->is[decisive], v->is[decisive], w[other]),
                           STEPS(u->either, v->either, rows[other][other]));
    g.out.either = res_propagate(d, w, 2, STEPS(g.left, g.right, rows[other][other]));
    return g;
}

/* Formulas. */

static node *node_of(const encoder *e, lkpt_formula a) {
    return &e->nodes.items[res_mark_of(&e->node_of, lkpt_unsigned(a)) - 1];
}

/* Whether its term needs N. */
static bool is_inverted(const encoder *e, lkpt_formula a) {
    return lkpt_is_negated(a) != node_of(e, a)->flipped;
}

static lkpt_formula member_of(const encoder *e, lkpt_formula a) {
    return node_of(e, a)->out.is[!is_inverted(e, a)];
}

static const wire *argument_wire(encoder *e, lkpt_formula a) {
    node *n = node_of(e, a);
    if (is_inverted(e, a) && !n->has_inverse) {
        invert(e, n);
    }
    return is_inverted(e, a) ? &n->inverse : &n->out;
}

static void add_steps(encoder *e, res_clause *const *steps, size_t count) {
    for (size_t i = 0; i < count; i++) {
        (void)RES_PUSH(e->d, e->steps, steps[i]);
    }
}

/* Adds the member that says an argument has this value, and steps that deny it of its wire. */
static void deny_argument(encoder *e, lkpt_formula a, int value) {
    const node *n = node_of(e, a);
    (void)RES_PUSH(e->d, e->members, member_of(e, value == 1 ? a : lkpt_not(a)));
    if (is_inverted(e, a)) {
        add_steps(e, STEPS(n->inverts[!value], n->inverse.not_both));
    }
}

/* Proves the members by the steps, and empties both lists. */
static res_clause *conclude(encoder *e) {
    res_clause *c =
        res_propagate(e->d, e->members.items, e->members.count, e->steps.items, e->steps.count);
    e->members.count = 0;
    e->steps.count = 0;
    return c;
}

/* Gate j has argument j on its left, and gate j + 1 or the last argument on its right. */
static const gate *gate_at(const encoder *e, size_t j) {
    return &e->gates.items[e->gates.count - 1 - j];
}

static void add_tseitin_clauses(encoder *e, lkpt_formula base, int decisive) {
    derivation *d = e->d;
    lkpt_kernel *k = e->source->k;
    const size_t last = e->gates.count;
    const lkpt_formula *top = gate_at(e, 0)->out.is;
    (void)RES_PUSH(d, e->members, top[!decisive]);
    for (size_t j = 0; j <= last; j++) {
        deny_argument(e, lkpt_arg(k, base, j), decisive);
    }
    for (size_t j = 0; j < last; j++) {
        add_steps(e, STEPS(j == 0 ? NULL : gate_at(e, j)->out.not_both, gate_at(e, j)->both));
    }
    (void)RES_PUSH(d, e->clauses, conclude(e));

    /* That a decisive value of gate j reaches the top is proved once, and serves all beyond. */
    res_clause *reaches = NULL;
    for (size_t j = 0; j < last; j++) {
        const gate *g = gate_at(e, j);
        for (size_t i = j; i <= j + (j + 1 == last); i++) {
            (void)RES_PUSH(d, e->members, top[decisive]);
            deny_argument(e, lkpt_arg(k, base, i), !decisive);
            add_steps(e, STEPS(i == j ? g->left : g->right, g->out.not_both, reaches));
            (void)RES_PUSH(d, e->clauses, conclude(e));
        }
        if (j + 1 < last) {
            reaches = res_propagate(d, MEMBERS(gate_at(e, j + 1)->out.is[!decisive], top[decisive]),
                                    STEPS(g->right, g->out.not_both, reaches));
        }
    }
}

static void encode_connective(encoder *e, lkpt_formula a, node *n) {
    lkpt_kernel *k = e->source->k;
    n->flipped = res_reads_as_disjunction(e->source, a);
    n->first = e->clauses.count;
    const lkpt_formula base = n->flipped ? lkpt_not(a) : a;
    const size_t arity = lkpt_arity(k, a);
    if (arity == 0) {
        n->out = wire_of(e, e->value[1]);
        n->out.either = lemma(e, &n->out.is[1], 1, LKPT_NONE, LKPT_NONE);
        (void)RES_PUSH(e->d, e->clauses, n->out.either);
        return;
    }
    e->gates.count = 0;
    n->out = *argument_wire(e, lkpt_arg(k, base, arity - 1));
    for (size_t j = arity - 1; j-- > 0;) {
        const gate g = join(e, n->flipped, argument_wire(e, lkpt_arg(k, base, j)), &n->out);
        (void)RES_PUSH(e->d, e->gates, g);
        n->out = g.out;
    }
    if (!e->d->failed) {
        add_tseitin_clauses(e, base, n->flipped);
    }
}

/* Its name is the letters and digits of the proposition's, and a number. */
static void encode_proposition(encoder *e, lkpt_formula a, node *n) {
    const char *old = lkpt_name(e->source->k, a);
    const size_t length = strspn(old, RES_ALPHANUMERICS);
    char name[80];
    snprintf(name, sizeof name, "x_%.*s", (int)(length < 40 ? length : 40), old);
    if (lkpt_find_symbol(e->d->k, name) != LKPT_NONE) {
        snprintf(name + strlen(name), sizeof name - strlen(name), "!%zu", e->nodes.count);
    }
    n->out = wire_of(e, declare(e, name, 0));
    n->out.either = assume(e, n->out.is, 2);
}

static uint32_t encode_node(void *context, lkpt_term t) {
    encoder *e = context;
    lkpt_kernel *k = e->source->k;
    node n = {0};
    if (res_is_compound(e->source, t)) {
        encode_connective(e, t, &n);
    } else if (lkpt_kind_of(k, t) == LKPT_SYMBOL && lkpt_sort_of(k, t) == LKPT_BOOL) {
        encode_proposition(e, t, &n);
    } else {
        res_fail(e->d, "Theorem 13 is about propositional formulas, and this problem has %s",
                 RES_SHOW(e->source, t));
    }
    if (!RES_PUSH(e->d, e->nodes, n) || e->d->failed) {
        return res_fail(e->source, "%s", e->d->cause.text);
    }
    return (uint32_t)e->nodes.count;
}

/* Clauses. */

static bool encode_members(encoder *e, const lkpt_formula *members, size_t count) {
    for (size_t i = 0; i < count; i++) {
        res_walk(e->source, members[i], &e->node_of, encode_node, e);
    }
    for (size_t i = 0; i < count && !e->source->failed; i++) {
        (void)RES_PUSH(e->d, e->members, member_of(e, members[i]));
    }
    return !e->source->failed && !e->d->failed;
}

static res_clause *encode_input(encoder *e, const lkpt_formula *members, size_t count) {
    res_clause *c =
        encode_members(e, members, count) ? assume(e, e->members.items, e->members.count) : NULL;
    e->members.count = 0;
    return c;
}

/* Between two premises, a lemma carries the pivot from t = e1 over to t ≠ e0. */
static res_clause *encode_resolvent(encoder *e, const res_clause *c, res_clause **images) {
    term_list pivots = {0};
    if (encode_members(e, c->members, c->size) && res_list_pivots(e->source, c, &pivots)) {
        for (size_t i = c->premise_count; i-- > 0;) {
            add_steps(e, STEPS(images[c->premises[i]->id],
                               i == 0 ? NULL : node_of(e, pivots.items[i])->out.not_both));
        }
    }
    free(pivots.items);
    return conclude(e);
}

static res_clause *encode_clause(encoder *e, const res_clause *c, res_clause **images,
                                 const clause_list *inputs) {
    const size_t input =
        c->index + (c->origin == CLAUSE_ASSUMED ? lkpt_hypothesis_count(e->source->k) : 0);
    switch (c->origin) {
    case CLAUSE_INPUT:
    case CLAUSE_ASSUMED:
        return input < inputs->count ? inputs->items[input] : NULL;
    case CLAUSE_RESOLVENT:
        return encode_resolvent(e, c, images);
    case CLAUSE_TSEITIN:
        if (!res_walk(e->source, c->term, &e->node_of, encode_node, e)) {
            return NULL;
        }
        return e->clauses.items[node_of(e, c->term)->first +
                                (res_is_disjunction(e->source, c->term) ? 0 : c->index + 1)];
    default:
        res_fail(e->d, "Theorem 13 is about propositional proofs, and this one has a theory lemma");
        return NULL;
    }
}

static void encode_refutation(encoder *e, held_refutation *from, res_clause **images) {
    derivation *source = e->source;
    clause_list inputs = {0};
    state_tables(e);
    for (size_t i = 0; i < lkpt_hypothesis_count(source->k) && !source->failed; i++) {
        const res_clause *c = res_input(source, i);
        (void)RES_PUSH(e->d, inputs, c == NULL ? NULL : encode_input(e, c->members, c->size));
    }
    for (size_t i = 0; i < from->problem.assumed.count; i++) {
        (void)RES_PUSH(e->d, inputs, encode_input(e, &from->problem.assumed.items[i], 1));
    }
    res_mark_needed(source, from->empty, false);
    for (size_t i = 0; i <= from->empty->id && !source->failed && !e->d->failed; i++) {
        const res_clause *c = source->clauses.items[i];
        images[i] = c->needed ? encode_clause(e, c, images, &inputs) : NULL;
    }
    e->to->empty = images[from->empty->id];
    free(inputs.items);
}

static bool check(held_refutation *r) {
    derivation *d = &r->d;
    res_prover prover = {.problem = &r->problem};
    if (res_kernel(d, lkpt_ask(r->host, &(lkpt_sequent){0}) != LKPT_NONE) &&
        res_problem_start(&r->problem, d)) {
        res_mark_needed(d, r->empty, true);
    }
    for (size_t i = 0; i <= r->empty->id && !d->failed; i++) {
        (void)(d->clauses.items[i]->needed && res_prove(&prover, d->clauses.items[i]));
    }
    const bool closed = !d->failed && res_close_root(&prover, r->empty);
    res_prover_free(&prover);
    return closed;
}

bool frege_to_euf(held_refutation *from, held_refutation *to) {
    encoder e = {.source = &from->d, .to = to, .d = &to->d};
    res_clause **images = calloc((size_t)from->empty->id + 1, sizeof(res_clause *));
    if (images == NULL) {
        return res_memory(e.d, false);
    }
    encode_refutation(&e, from, images);
    void *const arrays[] = {images,        e.node_of.slots, e.nodes.items, e.clauses.items,
                            e.gates.items, e.members.items, e.steps.items};
    for (size_t i = 0; i < COUNT(arrays); i++) {
        free(arrays[i]);
    }
    if (from->d.failed) {
        res_fail(e.d, "%s", from->d.cause.text);
    }
    return !e.d->failed && check(to);
}
