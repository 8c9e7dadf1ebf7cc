#include "common/branch.h"

void branch_start(branch *b, lkpt_run *run, lkpt_goal leaf) {
    b->run = run;
    b->k = lkpt_run_kernel(run);
    b->leaf = leaf;
    b->theory = theory_new(run);
}

static void set_value(branch *b, lkpt_formula l, truth value) {
    b->values.at[slot_of(l)] = (int8_t)value;
    b->values.at[slot_of(lkpt_not(l))] = (int8_t)-value;
}

static void shorten(branch *b, size_t length) {
    while (b->delta.count > length) {
        const branch_entry last = VEC_POP(b->delta);
        set_value(b, last.literal, TRUTH_OPEN);
        if (last.entailment != LKPT_NONE) {
            lkpt_forget(b->k, last.entailment);
        }
    }
}

void branch_free(branch *b) {
    shorten(b, 0);
    oracle_free(b->theory);
    FREE_ALL(b->delta.at, b->decisions.at, b->declared.at, b->variables.at, b->values.at,
             b->stored.at);
}

static void declare_one(branch *b, lkpt_formula a) {
    if (branch_knows(b, a)) {
        return;
    }
    const size_t count = (size_t)lkpt_index(a) + 1;
    const bool literal = is_literal(b->k, a);
    VEC_EXTEND(b->variables, count);
    VEC_EXTEND(b->values, 2 * count);
    VEC_PUSH(b->declared, lkpt_unsigned(a));
    b->variables.at[lkpt_index(a)] = (branch_variable){.declared = true, .literal = literal};
    b->needs_theory = b->needs_theory || (literal && lkpt_kind_of(b->k, a) != LKPT_SYMBOL);
}

/* The new end of `declared` doubles as the queue of formulas whose arguments are still to come. */
void branch_declare(branch *b, lkpt_formula a) {
    size_t next = b->declared.count;
    declare_one(b, a);
    for (; next < b->declared.count; next++) {
        const lkpt_formula part = b->declared.at[next];
        const size_t arity = is_literal(b->k, part) ? 0 : lkpt_arity(b->k, part);
        for (size_t i = 0; i < arity; i++) {
            declare_one(b, lkpt_arg(b->k, part, i));
        }
    }
}

/* Δ gains the entry, and `leaf` becomes the leftmost open leaf. */
static void append(branch *b, branch_entry entry, lkpt_goal leaf) {
    branch_variable *variable = &b->variables.at[lkpt_index(entry.literal)];
    variable->position = b->delta.count;
    variable->level = b->decisions.count;
    VEC_PUSH(b->delta, entry);
    set_value(b, entry.literal, TRUTH_TRUE);
    if (variable->literal && entry.entailment == LKPT_NONE) {
        VEC_PUSH(b->stored, entry.literal);
    }
    b->leaf = leaf;
}

/* Applies Pol to the leaf, unless l has a polarity already, and returns the leaf that is left. */
static lkpt_goal polarise(const branch *b, lkpt_formula l) {
    if (lkpt_polarity(b->k, b->leaf, l) != 0) {
        return b->leaf;
    }
    must(b->k, lkpt_polarise(b->k, b->leaf, l));
    return lkpt_premise(b->k, b->leaf, 0);
}

void branch_assume(branch *b, lkpt_formula a) {
    if (branch_value(b, a) == TRUTH_OPEN) {
        append(b, (branch_entry){.literal = a}, polarise(b, a));
    } else if (branch_value(b, a) == TRUTH_FALSE) {
        /* Γlit holds a literal and its negation, which the first call on the theory will find. */
        VEC_PUSH(b->stored, a);
        b->needs_theory = true;
    }
}

lkpt_theorem branch_inconsistency(branch *b) {
    if (!b->needs_theory || b->consistent == b->stored.count) {
        return LKPT_NONE;
    }
    const lkpt_theorem conflict = theory_refute(b->theory, &b->stored);
    if (conflict == LKPT_NONE) {
        b->consistent = b->stored.count;
    }
    return conflict;
}

lkpt_theorem branch_entailment(branch *b, lkpt_formula l) {
    if (!b->needs_theory && branch_value(b, l) != TRUTH_TRUE) {
        return LKPT_NONE;
    }
    VEC_PUSH(b->stored, lkpt_not(l));
    const lkpt_theorem conflict = theory_refute(b->theory, &b->stored);
    b->stored.count--;
    return conflict;
}

void branch_satisfy(branch *b) {
    theory_refute(b->theory, &b->stored);
    theory_satisfy(b->k, b->theory);
}

/* Lets the kernel apply the rules that are forced. Returns the leaf where they end, if any. */
static lkpt_goal develop(const branch *b, lkpt_goal g) {
    lkpt_goal leaf = LKPT_NONE;
    must(b->k, lkpt_advance(b->k, g, NULL, NULL, &leaf));
    return leaf;
}

void branch_close_by_literal(branch *b, lkpt_goal g, lkpt_formula l) {
    lkpt_kernel *k = b->k;
    const lkpt_theorem entailment = b->delta.at[branch_variable_of(b, l)->position].entailment;
    if (entailment != LKPT_NONE) {
        must(k, lkpt_close_by_theory(k, g, entailment));
        return;
    }
    /* Γ has both l and l⊥. The one that is positive takes the focus, and Init₁ finds it in Γ. */
    const lkpt_formula negative = lkpt_polarity(k, g, l) > 0 ? lkpt_not(l) : l;
    must(k, lkpt_select(k, g, negative) && lkpt_step(k, lkpt_premise(k, g, 0)));
}

/*  Γ, l ⊢        Γ, l⊥ ⊢
 *  ──────        ───────  Pol, Store
 *  Γ ⊢ l⊥         Γ ⊢ l
 *  ─────────────────────  cut; a general cut if l is compound
 *           Γ ⊢
 */
void branch_decide(branch *b, lkpt_formula l) {
    lkpt_kernel *k = b->k;
    const bool analytic = branch_variable_of(b, l)->literal;
    must(k, analytic ? lkpt_cut(k, b->leaf, l) : lkpt_general_cut(k, b->leaf, l));
    branch_decision decision = {
        .position = b->delta.count, .stored = b->stored.count, .inspected = b->inspected};
    decision.other = develop(b, lkpt_premise(k, b->leaf, 1));
    decision.taken = develop(b, lkpt_premise(k, b->leaf, 0));
    VEC_PUSH(b->decisions, decision);
    append(b, (branch_entry){.literal = l, .origin = b->leaf}, decision.taken);
}

/*                                    Γ, l ⊢
 *  ─────────  Init₁    ────────  ⊤⁺  ────────  Release, Pol, Store
 *  Γ ⊢ [lᵢ⊥]    …      Γ ⊢ [⊤⁺]      Γ ⊢ [l⊥]
 *  ──────────────────────────────────────────  ∧⁺
 *                   Γ ⊢ [C⊥]
 *                   ────────  Select
 *                      Γ ⊢
 *
 * Returns the leaf Γ, l ⊢. For Fail there is no such l, and no such leaf.
 */
static lkpt_goal select_clause(branch *b, lkpt_formula c, lkpt_formula l) {
    lkpt_kernel *k = b->k;
    must(k, lkpt_select(k, b->leaf, c));
    const lkpt_goal focused = lkpt_premise(k, b->leaf, 0);
    must(k, lkpt_step(k, focused));
    lkpt_goal rest = LKPT_NONE;
    for (size_t i = 0, arity = lkpt_arity(k, c); i < arity; i++) {
        const lkpt_formula member = lkpt_arg(k, c, i);
        const lkpt_goal leaf = develop(b, lkpt_premise(k, focused, i));
        if (member == l) {
            rest = leaf;
        } else if (leaf != LKPT_NONE) {
            branch_close_by_literal(b, leaf, lkpt_not(member));
        }
    }
    return rest;
}

void branch_fail(branch *b, const clause *c) {
    if (c->formula != LKPT_NONE) {
        select_clause(b, c->formula, LKPT_NONE);
    } else {
        must(b->k, lkpt_close_by_lemma(b->k, b->leaf, c->theorem));
    }
}

void branch_propagate(branch *b, const clause *c, lkpt_formula l) {
    if (c->formula != LKPT_NONE && !c->repeats && lkpt_polarity(b->k, b->leaf, l) >= 0) {
        const lkpt_goal rest = select_clause(b, c->formula, l);
        append(b, (branch_entry){.literal = l, .origin = b->leaf}, rest);
        return;
    }
    /* Select does not take a theorem. It would leave a leaf for each copy of a repeated literal,
     * and get stuck on [l⊥] if that was declared positive. A cut on l serves in all three cases. */
    branch_decide(b, lkpt_not(l));
    branch_fail(b, c);
    branch_backtrack(b);
}

/* Pol alone: l stays out of Γ, and Init₁ calls on the theory wherever l is needed. */
void branch_propagate_theory(branch *b, lkpt_formula l, lkpt_theorem entailment) {
    const branch_entry entry = {.literal = l, .origin = b->leaf, .entailment = entailment};
    append(b, entry, polarise(b, l));
}

/* Drops decision i, with all of Δ from there on, and returns its entry. */
static branch_entry drop_decision(branch *b, uint32_t i) {
    const branch_decision *decision = &b->decisions.at[i];
    const branch_entry decided = b->delta.at[decision->position];
    shorten(b, decision->position);
    b->inspected = decision->inspected;
    b->stored.count = decision->stored;
    b->consistent = b->consistent < decision->stored ? b->consistent : decision->stored;
    b->decisions.count = i;
    return decided;
}

void branch_backtrack(branch *b) {
    const lkpt_goal other = branch_last_decision(b)->other;
    const branch_entry decided = drop_decision(b, b->decisions.count - 1);
    const branch_entry opposite = {.literal = lkpt_not(decided.literal), .origin = decided.origin};
    append(b, opposite, other);
}

void branch_restart(branch *b) {
    b->leaf = drop_decision(b, 0).origin;
    must(b->k, lkpt_undo(b->k, b->leaf));
}
