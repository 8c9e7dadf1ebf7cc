/* From formulas to literals. A subformula is its own variable, and its Tseitin clauses are theorems
 * that go to the intake. A conjunction inside a conjunction, if nothing else shares it, gets none.
 */
#include "state.h"

static const encoding *encoding_of(const engine *e, lkpt_term t) {
    static const encoding unknown = {0};
    return lkpt_index(t) < e->encodings.count ? &e->encodings.at[lkpt_index(t)] : &unknown;
}

/* The hold keeps the term's index from passing to another term. */
static encoding *touch(engine *e, lkpt_term t) {
    VEC_EXTEND(e->encodings, (size_t)lkpt_index(t) + 1);
    encoding *known = &e->encodings.at[lkpt_index(t)];
    if (!known->touched) {
        accepted(&e->port, lkpt_hold(e->port.kernel, t));
        VEC_PUSH(e->touched, lkpt_index(t));
        known->touched = true;
    }
    return known;
}

bool is_encoded(const engine *e, lkpt_formula a) {
    return encoding_of(e, a)->encoded;
}

static size_t first_operand(lkpt_kind kind) {
    return kind == LKPT_APPLY ? 1 : 0;
}

void count_parents(engine *e, lkpt_formula a) {
    lkpt_kernel *k = e->port.kernel;
    VEC_PUSH(e->pending, a);
    while (e->pending.count > 0) {
        const lkpt_term t = VEC_POP(e->pending);
        encoding *known = touch(e, t);
        if (known->parents > 0 || known->encoded) {
            known->parents = 2;
            continue;
        }
        known->parents = 1;
        const size_t arity = lkpt_arity(k, t);
        for (size_t i = first_operand(lkpt_kind_of(k, t)); i < arity; i++) {
            VEC_PUSH(e->pending, lkpt_arg(k, t, i));
        }
    }
}

unsigned parent_count(const port *p, lkpt_term t) {
    return encoding_of((const engine *)p, t)->parents;
}

bool is_inlined(const engine *e, lkpt_formula a, bool conjunction) {
    const encoding *known = encoding_of(e, a);
    return known->parents == 1 && !known->encoded && lkpt_is_negated(a) != conjunction &&
           lkpt_is_connective(lkpt_kind_of(e->port.kernel, a));
}

void flatten(engine *e) {
    lkpt_kernel *k = e->port.kernel;
    uint32_t kept = 0;
    e->inner.count = 0;
    for (uint32_t i = 0; i < e->leaves.count; i++) {
        const lkpt_formula a = e->leaves.at[i];
        if (!is_inlined(e, a, true)) {
            e->leaves.at[kept++] = a;
            continue;
        }
        VEC_PUSH(e->inner, a);
        for (size_t j = 0, arity = lkpt_arity(k, a); j < arity; j++) {
            VEC_PUSH(e->leaves, lkpt_arg(k, a, j));
        }
    }
    e->leaves.count = kept;
}

/* The shape (c⊥ ∨ t) ∧ (c ∨ e), in which the readers write ite, ↔ and xor. */
static bool is_choice(const engine *e, lkpt_formula a) {
    lkpt_kernel *k = e->port.kernel;
    if (lkpt_arity(k, a) != 2) {
        return false;
    }
    const lkpt_formula first = lkpt_arg(k, a, 0);
    const lkpt_formula second = lkpt_arg(k, a, 1);
    return is_inlined(e, first, false) && is_inlined(e, second, false) &&
           lkpt_arity(k, first) == 2 && lkpt_arity(k, second) == 2 &&
           lkpt_arg(k, first, 0) == lkpt_not(lkpt_arg(k, second, 0));
}

/* Fills e->leaves with the terms that must be encoded before t, which is not negated. */
static void list_operands(engine *e, lkpt_term t, lkpt_kind kind) {
    lkpt_kernel *k = e->port.kernel;
    const bool choice = lkpt_is_connective(kind) && is_choice(e, t);
    e->leaves.count = 0;
    for (size_t i = first_operand(kind), arity = lkpt_arity(k, t); i < arity; i++) {
        const lkpt_term operand = lkpt_arg(k, t, i);
        VEC_PUSH(e->leaves, choice ? lkpt_arg(k, operand, 0) : operand);
        if (choice) {
            VEC_PUSH(e->leaves, lkpt_arg(k, operand, 1));
        }
    }
    if (lkpt_is_connective(kind) && !choice) {
        flatten(e);
    }
}

static lkpt_theorem scaffold(engine *e, lkpt_formula a, size_t i) {
    const lkpt_theorem t = prove_unfolding(&e->port, a, i);
    VEC_PUSH(e->scaffold, t);
    return t;
}

static void drop_scaffold(engine *e) {
    while (e->scaffold.count > 0) {
        forget_theorem(&e->port, VEC_POP(e->scaffold));
    }
}

static void define_choice(engine *e, lkpt_formula a) {
    lkpt_kernel *k = e->port.kernel;
    const lkpt_theorem both = scaffold(e, lkpt_not(a), 0);
    for (size_t i = 0; i < 2; i++) {
        const lkpt_formula side = lkpt_arg(k, a, i);
        const lkpt_formula guard = lkpt_arg(k, side, 0);
        const lkpt_formula result = lkpt_arg(k, side, 1);
        const lkpt_formula forward[] = {lkpt_not(a), guard, result};
        const lkpt_theorem down[] = {scaffold(e, a, i), scaffold(e, side, 0)};
        VEC_PUSH(e->port.lemmas, prove_chain(&e->port, forward, 3, down, 2));
        const lkpt_formula backward[] = {a, guard, lkpt_not(result)};
        const lkpt_theorem up[] = {scaffold(e, lkpt_not(side), 1),
                                   scaffold(e, lkpt_not(lkpt_arg(k, a, 1 - i)), 0), both};
        VEC_PUSH(e->port.lemmas, prove_chain(&e->port, backward, 3, up, 3));
    }
    drop_scaffold(e);
}

/* a⊥ ∨ leaf, for each leaf. Each inlined conjunction hands such a clause down to its arguments. */
static void define_consequences(engine *e, lkpt_formula a) {
    lkpt_kernel *k = e->port.kernel;
    VEC_PUSH(e->derivations, (derivation){a, LKPT_NONE});
    while (e->derivations.count > 0) {
        const derivation above = VEC_POP(e->derivations);
        for (size_t i = 0, arity = lkpt_arity(k, above.formula); i < arity; i++) {
            const lkpt_formula operand = lkpt_arg(k, above.formula, i);
            lkpt_theorem t = prove_unfolding(&e->port, above.formula, i);
            if (above.theorem) {
                const lkpt_formula members[] = {lkpt_not(a), operand};
                const lkpt_theorem steps[] = {above.theorem, t};
                t = prove_chain(&e->port, members, 2, steps, 2);
                forget_theorem(&e->port, steps[1]);
            }
            if (is_inlined(e, operand, true)) {
                VEC_PUSH(e->derivations, (derivation){operand, t});
            } else {
                VEC_PUSH(e->port.lemmas, t);
            }
        }
        forget_theorem(&e->port, above.theorem);
    }
}

lkpt_theorem prove_flattened(engine *e, lkpt_theorem t, lkpt_formula extra) {
    if (e->inner.count == 0) {
        return t;
    }
    while (e->inner.count > 0) {
        scaffold(e, lkpt_not(VEC_POP(e->inner)), 0);
    }
    VEC_PUSH(e->scaffold, t);
    e->members.count = 0;
    for (uint32_t i = 0; i < e->leaves.count; i++) {
        VEC_PUSH(e->members, lkpt_not(e->leaves.at[i]));
    }
    if (extra) {
        VEC_PUSH(e->members, extra);
    }
    t = prove_chain(&e->port, e->members.at, e->members.count, e->scaffold.at, e->scaffold.count);
    drop_scaffold(e);
    return t;
}

/* e->leaves and e->inner are as list_operands left them. */
static void define_connective(engine *e, lkpt_formula a) {
    begin_proof(&e->port);
    if (is_choice(e, a)) {
        define_choice(e, a);
    } else {
        define_consequences(e, a);
        const lkpt_theorem all = prove_flattened(e, prove_unfolding(&e->port, lkpt_not(a), 0), a);
        VEC_PUSH(e->port.lemmas, all);
    }
    end_proof(&e->port);
}

static void meet(engine *e, lkpt_term t, lkpt_kind kind) {
    const bool formula = lkpt_sort_of(e->port.kernel, t) == LKPT_BOOL;
    encoding *known = touch(e, t);
    VEC_PUSH(e->encoded, lkpt_index(t));
    known->encoded = true;
    known->alias = 0;
    known->literal = formula ? new_variable(e, t) : NO_LITERAL;
    if (lkpt_is_connective(kind)) {
        define_connective(e, t);
        return;
    }
    if ((formula && kind == LKPT_SYMBOL) || e->theory_count == 0) {
        return;
    }
    if (!e->modulo_theories) {
        e->modulo_theories = true;
        order_switch(e);
    }
    for (unsigned i = 0; i < e->theory_count; i++) {
        alias same;
        if (e->theories[i]->methods->meet(e->theories[i], t, known->literal, &same)) {
            drop_variables(e, variable_count(e) - 1);
            VEC_PUSH(e->aliases, same);
            known->literal = same.literal;
            known->alias = e->aliases.count;
            return;
        }
    }
}

literal encode(engine *e, lkpt_formula a) {
    if (!is_encoded(e, a)) {
        VEC_PUSH(e->pending, lkpt_unsigned(a));
    }
    while (e->pending.count > 0) {
        const uint32_t depth = e->pending.count;
        const lkpt_term t = VEC_LAST(e->pending);
        if (is_encoded(e, t)) {
            e->pending.count--;
            continue;
        }
        const lkpt_kind kind = lkpt_kind_of(e->port.kernel, t);
        list_operands(e, t, kind);
        for (uint32_t i = e->leaves.count; i-- > 0;) {
            if (!is_encoded(e, e->leaves.at[i])) {
                VEC_PUSH(e->pending, lkpt_unsigned(e->leaves.at[i]));
            }
        }
        if (e->pending.count == depth) {
            meet(e, t, kind);
        }
    }
    return encoding_of(e, a)->literal ^ lkpt_is_negated(a);
}

lkpt_theorem alias_step(const engine *e, lkpt_formula a) {
    const uint32_t number = encoding_of(e, a)->alias;
    if (!number) {
        return LKPT_NONE;
    }
    const alias *same = &e->aliases.at[number - 1];
    return lkpt_is_negated(a) ? same->backward : same->forward;
}

/* An aliased atom gets a second variable, tied to the first by copies of the alias's theorems. */
literal literal_for(port *p, lkpt_formula a) {
    engine *e = (engine *)p;
    const literal shared = encoding_of(e, a)->literal ^ lkpt_is_negated(a);
    if (!encoding_of(e, a)->alias) {
        return shared;
    }
    const literal own = new_variable(e, a);
    for (unsigned flip = 0; flip < 2; flip++) {
        e->incoming.count = e->steps.count = 0;
        VEC_PUSH(e->incoming, opposite(own) ^ flip);
        VEC_PUSH(e->incoming, shared ^ flip);
        VEC_PUSH(e->steps, alias_step(e, a ^ flip));
        add_clause(e, &e->incoming, prove_literals(e, &e->incoming), false);
    }
    return own;
}
