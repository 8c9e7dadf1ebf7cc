/* The chain door. Both rules here exist only for speed: each stands for a tree of the goal door,
 * and latex/ draws that tree. */
#include "kernel/kernel.h"

/* The one assumption of t that does not hold yet; 0 if all hold. If there are several, 0 is not
 * returned and *ambiguous is set. The loop has no branch that depends on the assignment. */
static inline ref open_assumption(const uint8_t *assumed, const theorem *t, bool *ambiguous) {
    uint32_t count = 0;
    ref open = 0;
    for (uint32_t i = 0; i < t->size; i++) {
        const ref a = t->assumptions[i];
        const uint32_t missing = assumed[a] ^ 1U;
        count += missing;
        open |= a & -missing;
    }
    if (count > 1) { /* it may still be one assumption, repeated */
        for (uint32_t i = 0; i < t->size; i++) {
            *ambiguous |= !assumed[t->assumptions[i]] && t->assumptions[i] != open;
        }
    }
    return open;
}

static bool refuse_step(lkpt_kernel *k, const theorem *t, size_t step) {
    ref open[2] = {0, 0};
    for (uint32_t i = 0; i < t->size; i++) {
        const ref a = t->assumptions[i];
        if (!k->assumed.items[a] && a != open[0]) {
            open[open[0] != 0] = a;
        }
    }
    return refuse(k, LKPT_SIDE_CONDITION,
                  "step %zu of the chain does not propagate: neither %s nor %s is false", step + 1,
                  show(k, negate(open[0])), show(k, negate(open[1])));
}

/*  Γ, l ⊢                          ───── Fail, all of C false in Γ
 *  ────── Propagate, on C ∨ l       Γ ⊢
 *   Γ ⊢
 *
 * Appends to k->clause what it assumes, for the caller to take back. On success, *step_count is the
 * number of steps that were needed.
 */
static bool propagate(lkpt_kernel *k, const lkpt_theorem *steps, size_t *step_count,
                      basis *rests_on) {
    uint8_t *assumed = k->assumed.items;
    for (size_t i = 0; i < *step_count; i++) {
        const theorem *t = live_theorem(k, steps[i]);
        if (!t) {
            return refuse_handle(k, steps[i], "theorem");
        }
        *rests_on = combine(*rests_on, t->basis);
        bool ambiguous = false;
        const ref open = open_assumption(assumed, t, &ambiguous);
        if (ambiguous) {
            return refuse_step(k, t, i);
        }
        if (!open) {
            *step_count = i + 1;
            return true;
        }
        assumed[negate(open)] = 1;
        k->clause.items[k->clause.count++] = negate(open);
    }
    return refuse(k, LKPT_SIDE_CONDITION,
                  "the chain does not end in a conflict: no step has all its members false");
}

/* A step on a theorem is a cut and a lemma. A pure chain is only a certificate, and is left free.
 */
static bool chain_within_fragment(lkpt_kernel *k, size_t count, const lkpt_theorem *steps,
                                  size_t step_count) {
    for (size_t i = 0; i < step_count; i++) {
        const theorem *t = live_theorem(k, steps[i]);
        if (!t->hypothesis && (!require_fragment(k, LKPT_INPUT_ATOMS, "a step on a theorem") ||
                               !may_meet_hypotheses(k, t))) {
            return false;
        }
    }
    return within_fragment(k, k->clause.items, count);
}

lkpt_theorem lkpt_chain(lkpt_kernel *k, const lkpt_formula *members, size_t count,
                        const lkpt_theorem *steps, size_t step_count) {
    k->clause.count = 0;
    if (!find_formulas(k, members, count, 1, &k->clause) || !RESERVE(k, k->clause, step_count) ||
        !RESERVE(k, k->clause, count + step_count)) {
        return LKPT_NONE;
    }
    bool tautology = false;
    for (size_t i = 0; i < count; i++) {
        tautology |= k->assumed.items[negate(k->clause.items[i])];
        k->assumed.items[k->clause.items[i]] = 1;
    }
    basis rests_on = {0};
    step_count = tautology ? 0 : step_count;
    const bool proved = tautology || propagate(k, steps, &step_count, &rests_on);
    for (size_t i = 0; i < k->clause.count; i++) {
        k->assumed.items[k->clause.items[i]] = 0;
    }
    if (!proved || (k->fragment != LKPT_FULL && rests_on.on_hypotheses &&
                    !chain_within_fragment(k, count, steps, step_count))) {
        return LKPT_NONE;
    }
    const lkpt_theorem result = new_theorem(k, k->clause.items, count, rests_on);
    record(k, "chain", "HC:S", result, k->clause.items, count, steps, step_count);
    return result;
}

/*  ─────────────────────────────        ──────────────────────
 *  A₁ ∨ … ∨ Aₙ, A₁⊥, …, Aₙ⊥ ⊢           A₁ ∧ … ∧ Aₙ, Aᵢ⊥ ⊢
 */
lkpt_theorem lkpt_unfold(lkpt_kernel *k, lkpt_formula handle, size_t i) {
    const ref a = find_formula(k, handle);
    if (!a) {
        return LKPT_NONE;
    }
    if (!is_compound(k, a)) {
        return refuse(k, LKPT_SIDE_CONDITION, "cannot unfold %s: it is a literal", show(k, a));
    }
    const bool disjunction = sign_of(a);
    const size_t arity = node_of(k, a)->arity;
    if (i >= (disjunction ? 1 : arity)) {
        return refuse(k, LKPT_ILL_FORMED, "%s has no Tseitin clause %zu", show(k, a), i);
    }
    const size_t count = disjunction ? arity : 1;
    if (!RESERVE(k, k->clause, count + 1)) {
        return LKPT_NONE;
    }
    k->clause.items[0] = a;
    for (size_t j = 0; j < count; j++) {
        k->clause.items[j + 1] = negate(arg_of(k, a, i + j));
    }
    const lkpt_theorem result = new_theorem(k, k->clause.items, count + 1, (basis){0});
    record(k, "unfold", "Hfi", result, a, i);
    return result;
}
