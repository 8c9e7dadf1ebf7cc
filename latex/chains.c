/* Chains and Tseitin clauses as moves of the goal door: section 4 of the paper, and section 6.2.
 *
 * A formula is true at a goal when it is in Γ or the theory implies it, and false when its negation
 * is true. Γ holds the hypotheses too, so more may be true than in the chain: a step is then
 * skipped, or fails sooner.
 */
#include "latex/expansion.h"

static lkpt_goal stepped(expansion *x, lkpt_goal g) {
    return premise_after(x, lkpt_step(x->k, g), g, 0);
}

static bool is_unit(lkpt_kernel *k, lkpt_formula a, lkpt_kind kind) {
    return lkpt_kind_of(k, a) == kind && lkpt_arity(k, a) == 0;
}

lkpt_goal polarised(expansion *x, lkpt_goal g, lkpt_formula a) {
    if (lkpt_polarity(x->k, g, a) != 0) {
        return g;
    }
    return premise_after(x, lkpt_polarise(x->k, g, a), g, 0);
}

/*  Γ, l⊥ ⊢ Δ
 *  ─────────  Store, after Pol if l has no polarity yet
 *  Γ ⊢ l, Δ
 */
lkpt_goal stored(expansion *x, lkpt_goal g, lkpt_formula head) {
    return stepped(x, polarised(x, g, lkpt_not(head)));
}

/* The lemma rule. A fact of the theory that is not `cited` stands as an axiom. */
static bool close_by_lemma(expansion *x, lkpt_goal g, lemma *l, bool cited) {
    goal_note *note = lkpt_close_by_lemma(x->k, g, l->theorem) ? note_on(x, g) : NULL;
    if (note != NULL) {
        note->cited = cited ? l : NULL;
        note->renaming = NULL;
        note->fact = cited ? LKPT_NONE : l->theorem;
    }
    return note != NULL;
}

/* A chain of one step may only restate a lemma, as a strategy does to hand in its result. */
static lemma *original_of(expansion *x, lemma *l) {
    while (l->source != NULL && l->source->step_count == 1) {
        lemma *step = &x->lemmas[l->source->steps[0]->serial];
        const size_t size = member_count(x->k, step->theorem);
        for (size_t i = 0; i < size; i++) {
            size_t j = l->source->member_count;
            while (j > 0 && l->source->members[j - 1] != lkpt_member(x->k, step->theorem, i)) {
                j--;
            }
            if (j == 0) {
                return l;
            }
        }
        l = step;
    }
    return l;
}

bool cite_lemma(expansion *x, lkpt_goal g, lemma *l) {
    l = l == NULL ? NULL : original_of(x, l);
    return l != NULL && close_by_lemma(x, g, l, true);
}

/* l, l⊥ ⊢ */
static lemma *clash(expansion *x, lkpt_formula literal) {
    lemma **known = vector_at(&x->clashes, lkpt_index(literal));
    if (known != NULL && *known == NULL) {
        *known = pool_take(&x->pool, 1, sizeof **known);
        if (*known != NULL) {
            const lkpt_formula members[] = {lkpt_not(literal), literal};
            (*known)->theorem = lkpt_chain(x->k, members, 2, NULL, 0);
        }
    }
    return known == NULL ? NULL : *known;
}

bool close_clash(expansion *x, lkpt_goal g, lkpt_formula a) {
    if (is_compound(x->k, a)) {
        return lkpt_identity(x->k, g, a);
    }
    const lemma *l = clash(x, a);
    return l != NULL && close_by_fact(x, g, l->theorem);
}

/* Closes Γ, A ⊢ A. */
static bool close_right(expansion *x, lkpt_goal g, lkpt_formula a) {
    return close_clash(x, is_compound(x->k, a) ? g : stored(x, g, a), a);
}

/* Closes Γ ⊢ [A], where A is true or is ⊤⁺. */
static bool close_focus(expansion *x, lkpt_goal g, lkpt_formula a) {
    if (is_compound(x->k, a)) {
        return is_unit(x->k, a, LKPT_AND_POS) ? lkpt_step(x->k, g) : lkpt_identity(x->k, g, a);
    }
    if (!lkpt_in_context(x->k, g, a)) {
        return close_by_fact(x, g, implied_by(x, a));
    }
    return lkpt_polarity(x->k, g, a) > 0 ? lkpt_step(x->k, g) : close_right(x, stepped(x, g), a);
}

static lkpt_goal selected(expansion *x, lkpt_goal g, lkpt_formula a) {
    return premise_after(x, lkpt_select(x->k, g, a), g, 0);
}

/* Propagate, or Fail if there is no `unit`. All other members of the clause are false.
 *
 *                  Γ, l ⊢
 *                  ───────  Release, Pol, Store
 *    Γ ⊢ [lᵢ⊥]     Γ ⊢ [l⊥]    Γ ⊢ [⊤⁺]
 *    ──────────────────────────────────  Select, ∧⁺
 *                   Γ ⊢
 */
static bool select_clause(expansion *x, lkpt_goal *g, lkpt_formula clause, lkpt_formula unit) {
    const size_t arity = lkpt_arity(x->k, clause);
    for (size_t i = 0; i < arity; i++) {
        const lkpt_formula member = lkpt_arg(x->k, clause, i);
        *g = member == unit ? *g : polarised(x, *g, lkpt_not(member));
    }
    const lkpt_goal focused = selected(x, *g, clause);
    bool ok = lkpt_step(x->k, focused);
    for (size_t i = 0; ok && i < arity; i++) {
        const lkpt_formula member = lkpt_arg(x->k, clause, i);
        const lkpt_goal premise = lkpt_premise(x->k, focused, i);
        if (member == unit) {
            *g = stored(x, stepped(x, premise), lkpt_not(unit));
            ok = *g != LKPT_NONE;
        } else {
            ok = close_focus(x, premise, lkpt_not(member));
        }
    }
    return ok;
}

/* From Γ, A ∨⁻ ⊥⁻ ⊢ to the premises of the asynchronous rule on A⊥, whose conclusion it returns. */
static lkpt_goal taken_apart(expansion *x, lkpt_goal g, lkpt_formula a) {
    g = selected(x, g, mirror_delay(x->mirror, a));
    const bool split = lkpt_step(x->k, g) && lkpt_step(x->k, lkpt_premise(x->k, g, 1));
    g = stepped(x, premise_after(x, split, g, 0));
    return lkpt_step(x->k, g) ? g : LKPT_NONE;
}

/* Closes Γ, A⊥ ⊢ A₁⊥, …, Aₙ⊥ for a conjunct A of the Aᵢ. To reach Init₂ all of Δ has to go, which
 * is cheap only if it holds nothing but literals. */
static bool close_conjunct(expansion *x, lkpt_goal g, lkpt_formula conjunction, lkpt_formula a) {
    const size_t arity = lkpt_arity(x->k, conjunction);
    if (is_compound(x->k, a)) {
        return lkpt_identity(x->k, g, a);
    }
    for (size_t i = 0; i < arity; i++) {
        if (is_compound(x->k, lkpt_arg(x->k, conjunction, i))) {
            return cite_lemma(x, g, clash(x, a));
        }
    }
    for (size_t i = 0; i < arity; i++) {
        g = stored(x, g, lkpt_not(lkpt_arg(x->k, conjunction, i)));
    }
    return close_clash(x, g, a);
}

bool close_unfolding(expansion *x, lkpt_goal g, lkpt_formula a, size_t i) {
    const size_t arity = lkpt_arity(x->k, a);
    const lkpt_kind kind = lkpt_kind_of(x->k, a);
    if (!spend(x, arity)) {
        return false;
    }
    if (kind == LKPT_OR_NEG) {
        return select_clause(x, &g, a, LKPT_NONE);
    }
    if (kind == LKPT_AND_NEG) {
        const lkpt_formula denied = lkpt_not(lkpt_arg(x->k, a, i));
        g = selected(x, polarised(x, g, denied), a);
        return close_focus(x, premise_after(x, lkpt_side(x->k, g, i), g, 0), denied);
    }
    g = taken_apart(x, g, a);
    if (kind == LKPT_AND_POS) {
        return close_conjunct(x, lkpt_premise(x->k, g, 0), a, lkpt_arg(x->k, a, i));
    }
    bool ok = g != LKPT_NONE;
    for (size_t j = 0; ok && j < arity; j++) {
        ok = close_right(x, lkpt_premise(x->k, g, j), lkpt_not(lkpt_arg(x->k, a, j)));
    }
    return ok;
}

/* The analytic cut if the kernel allows it, which leaves A⊥ and A on the right of the branches. */
static bool cut_on(expansion *x, lkpt_goal g, lkpt_formula a, lkpt_goal branches[2],
                   bool *on_the_right) {
    *on_the_right = !is_compound(x->k, a) && lkpt_cut(x->k, g, a);
    const bool cut = *on_the_right || lkpt_general_cut(x->k, g, a);
    branches[0] = premise_after(x, cut, g, 0);
    branches[1] = premise_after(x, cut, g, 1);
    if (*on_the_right) {
        branches[0] = stored(x, branches[0], lkpt_not(a));
    }
    return branches[0] != LKPT_NONE;
}

bool split_on(expansion *x, lkpt_goal g, lkpt_formula a, lkpt_goal branches[2]) {
    bool on_the_right = false;
    const bool cut = cut_on(x, g, a, branches, &on_the_right);
    if (on_the_right) {
        branches[1] = stored(x, branches[1], a);
    }
    return cut && branches[1] != LKPT_NONE;
}

/* How a theorem is used as a step. */
typedef enum {
    BY_HYPOTHESIS,
    BY_UNFOLDING,
    BY_INIT2,  /* it is pure, and its members are literals */
    BY_THEORY, /* an axiom or a certificate with a compound member: no rule takes it apart */
    BY_LEMMA
} use;

static use use_of(expansion *x, const lemma *l) {
    if (l->source != NULL && l->source->verb == JOURNAL_CLAUSE) {
        return BY_HYPOTHESIS;
    }
    if (l->source == NULL || is_theory_fact(x, l->theorem)) {
        return BY_INIT2;
    }
    if (l->source->verb == JOURNAL_UNFOLD) {
        return BY_UNFOLDING;
    }
    const journal_verb verb = l->source->verb;
    const bool derived = verb == JOURNAL_CHAIN || verb == JOURNAL_PRUNE || verb == JOURNAL_RENAME;
    return derived ? BY_LEMMA : BY_THEORY;
}

/* The formula that a hypothesis asserts, or that a Tseitin clause unfolds. */
static lkpt_formula subject_of(expansion *x, const lemma *l, use how) {
    if (how == BY_HYPOTHESIS) {
        return lkpt_hypothesis(x->k, l->source->index);
    }
    return how == BY_UNFOLDING ? l->source->term : LKPT_NONE;
}

/* Fail: all the theorem's members are false at g. */
static bool fail(expansion *x, lkpt_goal g, lemma *l, use how) {
    const lkpt_formula subject = subject_of(x, l, how);
    switch (how) {
    case BY_HYPOTHESIS:
        return lkpt_kind_of(x->k, subject) == LKPT_OR_NEG ? close_unfolding(x, g, subject, 0)
                                                          : close_clash(x, g, subject);
    case BY_UNFOLDING:
        return close_unfolding(x, g, subject, l->source->index);
    case BY_INIT2:
        return close_by_fact(x, g, l->theorem);
    default:
        return cite_lemma(x, g, l);
    }
}

/* Whether Select on the clause leaves one open leaf, with `unit` stored. */
static bool select_propagates(expansion *x, lkpt_goal g, lkpt_formula clause, lkpt_formula unit) {
    size_t occurrences = 0;
    for (size_t i = 0; i < lkpt_arity(x->k, clause); i++) {
        occurrences += lkpt_arg(x->k, clause, i) == unit;
    }
    return occurrences == 1 && !is_compound(x->k, unit) && lkpt_polarity(x->k, g, unit) >= 0;
}

/* Propagate through a cut, with the theorem's Fail in the branch where `unit` is false. */
static lkpt_goal propagate_by_cut(expansion *x, lkpt_goal g, lemma *l, use how, lkpt_formula unit) {
    lkpt_goal branches[2];
    bool on_the_right = false;
    const bool cut = how >= BY_THEORY ? cut_on(x, g, unit, branches, &on_the_right)
                                      : split_on(x, g, unit, branches);
    return cut && note_propagation(x, g) && fail(x, branches[1], l, how) ? branches[0] : LKPT_NONE;
}

static bool is_true(expansion *x, lkpt_goal g, lkpt_formula a) {
    return lkpt_in_context(x->k, g, a) || is_unit(x->k, a, LKPT_AND_POS) ||
           implied_by(x, a) != LKPT_NONE;
}

/* Sets *unit to the member that is not false, if any. Returns false if that one is already true. */
static bool find_unit(expansion *x, lkpt_goal g, lkpt_theorem t, lkpt_formula *unit) {
    for (size_t i = member_count(x->k, t); i-- > 0;) {
        const lkpt_formula member = lkpt_member(x->k, t, i);
        if (!is_true(x, g, lkpt_not(member))) {
            if (is_true(x, g, member)) {
                return false;
            }
            *unit = member;
        }
    }
    return true;
}

/* Cuts on ⊤⁺, or on a literal that the theory implies, to have it in Γ. */
static lkpt_goal written_down(expansion *x, lkpt_goal g, lkpt_formula a) {
    lkpt_goal branches[2];
    const bool closed = split_on(x, g, a, branches) && note_propagation(x, g) &&
                        (is_compound(x->k, a) ? close_unfolding(x, branches[1], lkpt_not(a), 0)
                                              : close_by_fact(x, branches[1], implied_by(x, a)));
    return closed ? branches[0] : LKPT_NONE;
}

/* Puts in Γ what the step needs there. A clause does without whatever can take the focus. */
static lkpt_goal prepared(expansion *x, lkpt_goal g, lkpt_theorem t, lkpt_formula unit,
                          bool clause) {
    for (size_t i = member_count(x->k, t); i-- > 0;) {
        const lkpt_formula needed = lkpt_not(lkpt_member(x->k, t, i));
        if (needed != lkpt_not(unit) && !lkpt_in_context(x->k, g, needed) &&
            !(clause && lkpt_polarity(x->k, g, needed) >= 0)) {
            g = written_down(x, g, needed);
        }
    }
    return g;
}

/* One step of a chain. Moves *g to the leaf that is still open, or sets *closed. */
static bool take_step(expansion *x, lkpt_goal *g, lemma *l, bool *closed) {
    lkpt_formula unit = LKPT_NONE;
    if (!spend(x, 4 * member_count(x->k, l->theorem))) {
        return false;
    }
    if (!find_unit(x, *g, l->theorem, &unit)) {
        return true;
    }
    *closed = unit == LKPT_NONE;
    const lkpt_theorem fact = as_theory_fact(x, *g, l);
    if (fact != LKPT_NONE) {
        return *closed ? close_by_fact(x, *g, grounded(x, *g, fact)) : imply(x, *g, fact, unit);
    }
    const use how = use_of(x, l);
    const lkpt_formula subject = subject_of(x, l, how);
    const bool clause = subject != LKPT_NONE && lkpt_kind_of(x->k, subject) == LKPT_OR_NEG;
    *g = prepared(x, *g, l->theorem, unit, clause);
    if (*closed) {
        return fail(x, *g, l, how);
    }
    if (clause && select_propagates(x, *g, subject, unit)) {
        return select_clause(x, g, subject, unit);
    }
    *g = propagate_by_cut(x, *g, l, how, unit);
    return *g != LKPT_NONE;
}

static bool prove_chain(expansion *x, lkpt_goal g, const record_theorem *chain) {
    for (size_t i = 0; i < chain->member_count; i++) {
        if (lkpt_in_context(x->k, g, chain->members[i])) {
            return close_clash(x, g, chain->members[i]);
        }
    }
    x->chain++;
    bool closed = false;
    for (size_t i = 0; !closed && i < chain->step_count; i++) {
        if (!take_step(x, &g, &x->lemmas[chain->steps[i]->serial], &closed)) {
            return false;
        }
    }
    return closed || trouble_report(x->trouble, "a chain's expansion stays open");
}

/* To the kernel this leaf cites the renamed lemma itself. It is drawn with the one before. */
static bool prove_renamed(expansion *x, lkpt_goal g, lemma *l) {
    goal_note *note = close_by_lemma(x, g, l, true) ? note_on(x, g) : NULL;
    if (note != NULL) {
        note->cited = original_of(x, &x->lemmas[l->source->steps[0]->serial]);
        note->renaming = &l->source->renaming;
    }
    return note != NULL;
}

bool has_rules(expansion *x, lemma *l) {
    return use_of(x, original_of(x, l)) != BY_THEORY;
}

bool prove_lemma(expansion *x, lkpt_goal g, lemma *l) {
    l = original_of(x, l);
    const use how = use_of(x, l);
    if (g == LKPT_NONE) {
        return false;
    }
    if (how == BY_THEORY) {
        return close_by_lemma(x, g, l, false);
    }
    if (how != BY_LEMMA) {
        return fail(x, g, l, how);
    }
    if (l->source->verb == JOURNAL_RENAME) {
        return prove_renamed(x, g, l);
    }
    return l->subtree != NULL ? prove_pruned(x, g, l->subtree) : prove_chain(x, g, l->source);
}
