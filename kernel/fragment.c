/* Fragments: which rules and which new formulas a run may use. They bear on what a proof shows
 * about proof complexity, and never on whether it is sound. */
#include "kernel/kernel.h"

lkpt_fragment lkpt_fragment_of(const lkpt_kernel *k) {
    return k->fragment;
}

const char *lkpt_fragment_name(lkpt_fragment fragment) {
    static const char *const names[] = {"cut-free", "analytic", "input-atoms", "input-terms",
                                        "full"};
    return (unsigned)fragment <= LKPT_FULL ? names[fragment] : NULL;
}

bool require_fragment(lkpt_kernel *k, lkpt_fragment least, const char *rule) {
    return k->fragment >= least ||
           refuse(k, LKPT_OUTSIDE_FRAGMENT, "%s is outside the fragment %s; it needs %s", rule,
                  lkpt_fragment_name(k->fragment), lkpt_fragment_name(least));
}

static void visit_if_new(lkpt_kernel *k, ref t) {
    node *n = node_of(k, t);
    if (!n->occurs[IN_INPUT] && !n->scratch[0]) {
        n->scratch[0] = 1;
        k->work.items[k->work.count++] = t;
    }
}

static bool may_be_new(const lkpt_kernel *k, ref t) {
    const node *n = node_of(k, t);
    if (is_compound(k, t)) {
        return true;
    }
    return k->fragment == LKPT_INPUT_TERMS &&
           (n->kind == LKPT_NUMBER || (n->sort == LKPT_BOOL && n->kind != LKPT_SYMBOL));
}

/* A subterm of the formulas that the fragment does not allow, or 0. */
static ref find_intruder(lkpt_kernel *k, const ref *formulas, size_t count) {
    for (size_t i = 0; i < count; i++) {
        visit_if_new(k, formulas[i]);
    }
    ref intruder = 0;
    for (size_t i = 0; i < k->work.count && !intruder; i++) {
        const ref t = k->work.items[i];
        intruder = may_be_new(k, t) ? 0 : t & ~1U;
        for (size_t j = 0; j < node_of(k, t)->arity; j++) {
            visit_if_new(k, node_of(k, t)->args[j]);
        }
    }
    while (k->work.count > 0) {
        node_of(k, k->work.items[--k->work.count])->scratch[0] = 0;
    }
    return intruder;
}

bool within_fragment(lkpt_kernel *k, const ref *formulas, size_t count) {
    const ref intruder = k->fragment == LKPT_FULL ? 0 : find_intruder(k, formulas, count);
    return !intruder ||
           refuse(k, LKPT_OUTSIDE_FRAGMENT, "%s is not in the input, as the fragment %s demands",
                  show(k, intruder), lkpt_fragment_name(k->fragment));
}

/* A pure theorem on literals is a theory lemma, however it was found. One on compound formulas
 * could hold a whole refutation of the hypotheses, so it inherits the mark. */
bool is_foreign(lkpt_kernel *k, const ref *assumptions, size_t count, basis rests_on) {
    bool compound = false;
    for (size_t i = 0; i < count; i++) {
        compound |= is_compound(k, assumptions[i]);
    }
    return !rests_on.on_hypotheses &&
           ((compound && rests_on.foreign) || find_intruder(k, assumptions, count));
}

bool may_meet_hypotheses(lkpt_kernel *k, const theorem *t) {
    return within_fragment(k, t->assumptions, t->size) &&
           (!t->basis.foreign ||
            refuse(k, LKPT_OUTSIDE_FRAGMENT, "the theorem was proved outside the fragment %s",
                   lkpt_fragment_name(k->fragment)));
}
