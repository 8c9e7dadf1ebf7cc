/* A chain's steps on the theory, drawn as the paper draws Propagate_T.
 *
 * A literal that the theory implies is not put in Γ. It is remembered with a pure theorem that
 * derives it from literals of Γ, which later closes an Init₁ on it, or goes into an Init₂. So a run
 * of theory steps costs no inference at all, where a cut for each would cost six.
 */
#include "latex/expansion.h"

lkpt_theorem implied_by(const expansion *x, lkpt_formula literal) {
    const implication *known = x->implications.items;
    const size_t i = lkpt_index(literal);
    const bool holds =
        i < x->implications.count && known[i].chain == x->chain && known[i].literal == literal;
    return holds ? known[i].reason : LKPT_NONE;
}

bool is_theory_fact(expansion *x, lkpt_theorem t) {
    lkpt_theorem_info info = {0};
    bool fact = lkpt_inspect_theorem(x->k, t, &info) && info.pure;
    for (size_t i = 0; fact && i < info.size; i++) {
        fact = !is_compound(x->k, lkpt_member(x->k, t, i));
    }
    return fact;
}

/* A chain that is being put together. */
typedef struct {
    vector members;
    vector steps;
} draft;

static draft new_draft(expansion *x) {
    return (draft){VECTOR_OF(lkpt_formula, x->trouble), VECTOR_OF(lkpt_theorem, x->trouble)};
}

static void add_members(expansion *x, draft *d, lkpt_theorem t, lkpt_formula except) {
    for (size_t i = member_count(x->k, t); i-- > 0;) {
        const lkpt_formula member = lkpt_member(x->k, t, i);
        if (member != except) {
            vector_push(&d->members, &member);
        }
    }
}

static lkpt_theorem finish(expansion *x, draft *d, bool wanted) {
    wanted = spend(x, (d->members.count + d->steps.count) / 4) && wanted && !in_trouble(x->trouble);
    lkpt_theorem t = wanted ? lkpt_chain(x->k, d->members.items, d->members.count, d->steps.items,
                                         d->steps.count)
                            : LKPT_NONE;
    if (wanted && t == LKPT_NONE && lkpt_refusal(x->k) == LKPT_OUT_OF_MEMORY) {
        trouble_report(x->trouble, "the proof cannot be drawn: %s", lkpt_reason(x->k));
    }
    t = note_origin(x, t, NULL, d->steps.items, d->steps.count);
    vector_free(&d->members);
    vector_free(&d->steps);
    return t;
}

lkpt_theorem grounded(expansion *x, lkpt_goal g, lkpt_theorem fact) {
    draft d = new_draft(x);
    for (size_t i = member_count(x->k, fact); i-- > 0;) {
        const lkpt_formula member = lkpt_member(x->k, fact, i);
        const lkpt_theorem reason = implied_by(x, lkpt_not(member));
        if (reason == LKPT_NONE || lkpt_in_context(x->k, g, lkpt_not(member))) {
            vector_push(&d.members, &member);
        } else {
            add_members(x, &d, reason, lkpt_not(member));
            vector_push(&d.steps, &reason);
        }
    }
    vector_push(&d.steps, &fact);
    return finish(x, &d, true);
}

bool imply(expansion *x, lkpt_goal g, lkpt_theorem fact, lkpt_formula literal) {
    const lkpt_theorem reason = grounded(x, g, fact);
    implication *known = vector_at(&x->implications, lkpt_index(literal));
    if (known != NULL) {
        *known = (implication){x->chain, literal, reason};
    }
    return known != NULL && reason != LKPT_NONE;
}

lkpt_theorem as_theory_fact(expansion *x, lkpt_goal g, const lemma *l) {
    if (is_theory_fact(x, l->theorem)) {
        return l->theorem;
    }
    draft d = new_draft(x);
    bool theory_alone = true;
    for (size_t i = 0; theory_alone && i < l->source->step_count; i++) {
        const lkpt_theorem step = x->lemmas[l->source->steps[i]->serial].theorem;
        if (is_theory_fact(x, step)) {
            vector_push(&d.steps, &step);
            continue;
        }
        const lkpt_formula unit =
            member_count(x->k, step) == 1 ? lkpt_member(x->k, step, 0) : LKPT_NONE;
        theory_alone = unit != LKPT_NONE && lkpt_in_context(x->k, g, unit) &&
                       vector_push(&d.members, &(lkpt_formula){lkpt_not(unit)});
    }
    theory_alone = theory_alone && d.steps.count > 0;
    if (theory_alone) {
        add_members(x, &d, l->theorem, LKPT_NONE);
    }
    const lkpt_theorem fact = finish(x, &d, theory_alone);
    return fact != LKPT_NONE && is_theory_fact(x, fact) ? fact : LKPT_NONE;
}
