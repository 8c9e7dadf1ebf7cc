/* The rules of LK^p(T), and the three admissible ones. Each checks its side condition, adds its
 * premises, and notes which of its conclusion's assumptions it uses, for pruning. */
#include "kernel/tree.h"

#define BROKEN(k, ...) refuse(k, LKPT_SIDE_CONDITION, __VA_ARGS__)

static goal *open_leaf(lkpt_kernel *k, lkpt_goal handle) {
    goal *g = visit(k, handle);
    if (g && g->rule != LKPT_RULE_OPEN) {
        BROKEN(k, "the goal is not an open leaf: a rule was applied to it already");
        return NULL;
    }
    return g;
}

static bool is_unfocused(lkpt_kernel *k, const goal *g, const char *rule) {
    return !g->focus ||
           BROKEN(k, "%s needs a sequent without focus, but %s has it", rule, show(k, g->focus));
}

static bool is_developed(lkpt_kernel *k, const goal *g, const char *rule) {
    const ref head = head_of(delta_of(g));
    return is_unfocused(k, g, rule) &&
           (!head || BROKEN(k, "%s needs a developed sequent, but %s is still on the right", rule,
                            show(k, head)));
}

static bool is_literal(lkpt_kernel *k, ref l, const char *rule) {
    return !is_compound(k, l) || BROKEN(k, "%s takes a literal, and %s is none", rule, show(k, l));
}

/* l ε Γ, Δ */
static bool occurs(lkpt_kernel *k, const goal *g, ref l) {
    bool found = node_of(k, l)->occurs[IN_CONTEXT] > 0;
    for (cursor delta = delta_of(g); delta.owner && !found; delta = tail_of(delta)) {
        count_occurrence(k, head_of(delta), IN_CONTEXT, 1);
        found = node_of(k, l)->occurs[IN_CONTEXT] > 0;
        count_occurrence(k, head_of(delta), IN_CONTEXT, -1);
    }
    return found;
}

/* The first of the formulas that g's sequent does not assume, or 0. */
static ref first_not_assumed(lkpt_kernel *k, const goal *g, const ref *formulas, size_t count) {
    ref missing = 0;
    assume_right(k, g, 1);
    for (size_t i = 0; i < count && !missing; i++) {
        missing = in_context(k, formulas[i]) || k->assumed.items[formulas[i]] ? 0 : formulas[i];
    }
    assume_right(k, g, 0);
    return missing;
}

static bool use(lkpt_kernel *k, goal *g, ref assumption) {
    return PUSH(k, g->uses, assumption);
}

static bool use_theorem(lkpt_kernel *k, goal *g, const theorem *t) {
    g->basis = t->basis;
    bool ok = RESERVE(k, g->uses, t->size);
    for (size_t i = 0; ok && i < t->size; i++) {
        ok = use(k, g, t->assumptions[i]);
    }
    return ok;
}

/* Journals a move whose argument is a formula. */
static bool played(lkpt_kernel *k, bool accepted, const char *verb, const goal *g, ref a) {
    if (accepted) {
        record(k, verb, "gf", g, a);
    }
    return accepted;
}

/*  Γ ⊢ [A]   Γ ⊢ [B]
 *  ─────────────────  ∧⁺        ────────  ⊤⁺
 *    Γ ⊢ [A ∧⁺ B]               Γ ⊢ [⊤⁺]
 */
static bool and_positive(lkpt_kernel *k, goal *g) {
    const size_t arity = node_of(k, g->focus)->arity;
    bool ok = use(k, g, negate(g->focus));
    for (size_t i = 0; ok && i < arity; i++) {
        ok = add_premise(k, g, (addition){.focus = arg_of(k, g->focus, i)});
    }
    return conclude(k, g, arity ? LKPT_RULE_AND_POS : LKPT_RULE_TRUE_POS, g->focus, ok);
}

/*     Γ ⊢ [Aᵢ]
 *  ──────────────  ∨⁺
 *  Γ ⊢ [A₁ ∨⁺ A₂]
 */
bool lkpt_side(lkpt_kernel *k, lkpt_goal handle, size_t i) {
    goal *g = open_leaf(k, handle);
    if (!g) {
        return false;
    }
    if (!g->focus || kind_of(k, g->focus) != LKPT_OR_POS) {
        return BROKEN(k, "cannot choose a side: there is no ∨⁺ in focus");
    }
    if (i >= node_of(k, g->focus)->arity) {
        return BROKEN(k, "cannot choose side %zu: %s has %u", i, show(k, g->focus),
                      node_of(k, g->focus)->arity);
    }
    const bool ok = use(k, g, negate(g->focus)) &&
                    add_premise(k, g, (addition){.focus = arg_of(k, g->focus, i)});
    if (conclude(k, g, LKPT_RULE_OR_POS, g->focus, ok)) {
        record(k, "side", "gi", g, i);
    }
    return ok;
}

/*  ──────────  Init₁, p positive; the case that needs no theory
 *  Γ, p ⊢ [p]
 */
static bool init_syntactic(lkpt_kernel *k, goal *g) {
    const ref p = g->focus;
    if (!in_context(k, p)) {
        return BROKEN(k, "cannot close the focus on %s: it is not in Γ, so Init₁ needs the theory",
                      show(k, p));
    }
    return conclude(k, g, LKPT_RULE_INIT1, p, use(k, g, p) && use(k, g, negate(p)));
}

/*   Γ ⊢ N
 *  ───────  Release, N not positive
 *  Γ ⊢ [N]
 */
static bool release(lkpt_kernel *k, goal *g) {
    const bool ok = use(k, g, negate(g->focus)) && add_premise(k, g, (addition){.right = g->focus});
    return conclude(k, g, LKPT_RULE_RELEASE, g->focus, ok);
}

static bool synchronous_step(lkpt_kernel *k, goal *g) {
    if (!is_positive(k, g->focus)) {
        return release(k, g);
    }
    if (!is_compound(k, g->focus)) {
        return init_syntactic(k, g);
    }
    if (kind_of(k, g->focus) == LKPT_AND_POS) {
        return and_positive(k, g);
    }
    return node_of(k, g->focus)->arity
               ? BROKEN(k, "the focus on %s needs a side to be chosen", show(k, g->focus))
               : BROKEN(k, "no rule proves ⊥⁺ in focus: this branch is a dead end");
}

/*  Γ ⊢ A, Δ   Γ ⊢ B, Δ
 *  ───────────────────  ∧⁻        ─────────  ⊤⁻
 *     Γ ⊢ A ∧⁻ B, Δ               Γ ⊢ ⊤⁻, Δ
 */
static bool and_negative(lkpt_kernel *k, goal *g, ref a) {
    const size_t arity = node_of(k, a)->arity;
    bool ok = use(k, g, negate(a));
    for (size_t i = 0; ok && i < arity; i++) {
        ok = add_premise(k, g, (addition){.right = arg_of(k, a, i), .consumes_head = true});
    }
    return conclude(k, g, arity ? LKPT_RULE_AND_NEG : LKPT_RULE_TRUE_NEG, a, ok);
}

/*   Γ ⊢ A, B, Δ               Γ ⊢ Δ
 *  ─────────────  ∨⁻        ─────────  ⊥⁻
 *  Γ ⊢ A ∨⁻ B, Δ            Γ ⊢ ⊥⁻, Δ
 */
static bool or_negative(lkpt_kernel *k, goal *g, ref a) {
    const bool ok = use(k, g, negate(a)) &&
                    add_premise(k, g, (addition){.right_arguments = a, .consumes_head = true});
    return conclude(k, g, node_of(k, a)->arity ? LKPT_RULE_OR_NEG : LKPT_RULE_FALSE_NEG, a, ok);
}

/*  Γ, A⊥ ⊢ Δ
 *  ─────────  Store, A positive or a negative literal
 *  Γ ⊢ A, Δ
 */
static bool store(lkpt_kernel *k, goal *g, ref a) {
    if (!is_positive(k, a) && !is_positive(k, negate(a))) {
        return BROKEN(k, "cannot store %s: it has no polarity yet, so polarise it first",
                      show(k, a));
    }
    const bool ok = use(k, g, negate(a)) &&
                    add_premise(k, g, (addition){.left = negate(a), .consumes_head = true});
    return conclude(k, g, LKPT_RULE_STORE, a, ok);
}

static bool asynchronous_step(lkpt_kernel *k, goal *g) {
    const ref a = head_of(delta_of(g));
    if (!a) {
        return BROKEN(k, "no rule is forced on a developed sequent: select, cut or close it");
    }
    switch (kind_of(k, a)) {
    case LKPT_AND_NEG:
        return and_negative(k, g, a);
    case LKPT_OR_NEG:
        return or_negative(k, g, a);
    default:
        return store(k, g, a);
    }
}

bool lkpt_step(lkpt_kernel *k, lkpt_goal handle) {
    goal *g = open_leaf(k, handle);
    if (!g || !(g->focus ? synchronous_step(k, g) : asynchronous_step(k, g))) {
        return false;
    }
    record(k, "step", "g", g);
    return true;
}

/*  Γ ⊢^(P,l) Δ
 *  ───────────  Pol, l and l⊥ not in P, l ε Γ, Δ
 *    Γ ⊢^P Δ
 */
bool lkpt_polarise(lkpt_kernel *k, lkpt_goal handle, lkpt_formula literal) {
    goal *g = open_leaf(k, handle);
    const ref l = g ? find_formula(k, literal) : 0;
    if (!l || !is_unfocused(k, g, "Pol") || !is_literal(k, l, "Pol")) {
        return false;
    }
    if (is_positive(k, l) || is_positive(k, negate(l))) {
        return BROKEN(k, "cannot polarise %s: it is already %s", show(k, l),
                      is_positive(k, l) ? "positive" : "negative");
    }
    if (!occurs(k, g, l)) {
        return BROKEN(k, "cannot polarise %s: it does not occur in the sequent", show(k, l));
    }
    const bool ok = add_premise(k, g, (addition){.positive = l});
    return played(k, conclude(k, g, LKPT_RULE_POL, l, ok), "polarise", g, l);
}

/* The formula of Γ that `a` is: itself, or a positive compound of which it is the delay. Or 0. */
static ref source_in_context(const lkpt_kernel *k, ref a) {
    if (in_context(k, a)) {
        return a;
    }
    if (kind_of(k, a) != LKPT_OR_NEG || node_of(k, a)->arity != 2 || arg_of(k, a, 1) != FALSE_NEG) {
        return 0;
    }
    const ref delayed = arg_of(k, a, 0);
    const bool fits = is_compound(k, delayed) && is_positive(k, delayed) && in_context(k, delayed);
    return fits ? delayed : 0;
}

/*  Γ, A⊥ ⊢ [A]
 *  ───────────  Select, A positive
 *    Γ, A⊥ ⊢
 */
bool lkpt_select(lkpt_kernel *k, lkpt_goal handle, lkpt_formula formula) {
    goal *g = open_leaf(k, handle);
    const ref stored = g ? find_formula(k, formula) : 0;
    if (!stored || !is_developed(k, g, "Select")) {
        return false;
    }
    const ref source = source_in_context(k, stored);
    if (!source) {
        return BROKEN(k, "cannot select %s: it is not in Γ", show(k, stored));
    }
    if (!is_positive(k, negate(stored))) {
        return BROKEN(k,
                      "cannot select %s: its negation %s is %s, and only a positive formula can "
                      "take the focus",
                      show(k, stored), show(k, negate(stored)),
                      is_positive(k, stored) ? "negative" : "unpolarised");
    }
    const bool ok = use(k, g, source) && add_premise(k, g, (addition){.focus = negate(stored)});
    return played(k, conclude(k, g, LKPT_RULE_SELECT, stored, ok), "select", g, stored);
}

/*  ───────  Init₁, p positive, Γlit, p⊥ inconsistent        ────  Init₂, Γlit inconsistent
 *  Γ ⊢ [p]                                                  Γ ⊢
 */
bool lkpt_close_by_theory(lkpt_kernel *k, lkpt_goal handle, lkpt_theorem lemma) {
    goal *g = open_leaf(k, handle);
    const theorem *t = g ? find_theorem(k, lemma) : NULL;
    if (!t || (!g->focus && !is_developed(k, g, "Init₂"))) {
        return false;
    }
    if (g->focus && (is_compound(k, g->focus) || !is_positive(k, g->focus))) {
        return BROKEN(k, "Init₁ needs a positive literal in focus, and %s is none",
                      show(k, g->focus));
    }
    if (t->basis.on_hypotheses) {
        return BROKEN(k, "cannot close by theory: the theorem rests on hypotheses");
    }
    for (size_t i = 0; i < t->size; i++) {
        if (!is_literal(k, t->assumptions[i], "the theory")) {
            return false;
        }
    }
    const ref missing = first_not_assumed(k, g, t->assumptions, t->size);
    if (missing) {
        return BROKEN(k, "cannot close by theory: the theorem assumes %s, which is not in Γ",
                      show(k, missing));
    }
    const lkpt_rule rule = g->focus ? LKPT_RULE_INIT1 : LKPT_RULE_INIT2;
    if (!conclude(k, g, rule, g->focus, use_theorem(k, g, t))) {
        return false;
    }
    record(k, "theory", "gh", g, lemma);
    return true;
}

/*  Γ ⊢ l⊥   Γ ⊢ l
 *  ──────────────  cut, l ε Γ
 *       Γ ⊢
 */
bool lkpt_cut(lkpt_kernel *k, lkpt_goal handle, lkpt_formula literal) {
    goal *g = open_leaf(k, handle);
    const ref l = g ? find_formula(k, literal) : 0;
    if (!l || !require_fragment(k, LKPT_ANALYTIC, "a cut") || !is_developed(k, g, "a cut") ||
        !is_literal(k, l, "the analytic cut")) {
        return false;
    }
    if (!occurs(k, g, l)) {
        return BROKEN(k, "cannot cut on %s: it does not occur in Γ, so the cut is not analytic",
                      show(k, l));
    }
    const bool ok = add_premise(k, g, (addition){.right = negate(l)}) &&
                    add_premise(k, g, (addition){.right = l});
    return played(k, conclude(k, g, LKPT_RULE_CUT, l, ok), "cut", g, l);
}

/*  Γ, A ⊢   Γ, A⊥ ⊢
 *  ────────────────  general cut (admissible)
 *        Γ ⊢
 */
bool lkpt_general_cut(lkpt_kernel *k, lkpt_goal handle, lkpt_formula formula) {
    goal *g = open_leaf(k, handle);
    const ref a = g ? find_formula(k, formula) : 0;
    if (!a || !require_fragment(k, LKPT_INPUT_ATOMS, "a general cut") ||
        !within_fragment(k, &a, 1) || !is_developed(k, g, "a general cut")) {
        return false;
    }
    const bool ok = add_premise(k, g, (addition){.left = a}) &&
                    add_premise(k, g, (addition){.left = negate(a)});
    return played(k, conclude(k, g, LKPT_RULE_GENERAL_CUT, a, ok), "general-cut", g, a);
}

/*  ──────────      ───────────      ──────────  identity (admissible), A compound
 *  Γ, A ⊢ [A]      Γ, A ⊢ A, Δ      Γ, A, A⊥ ⊢
 */
bool lkpt_identity(lkpt_kernel *k, lkpt_goal handle, lkpt_formula formula) {
    goal *g = open_leaf(k, handle);
    const ref a = g ? find_formula(k, formula) : 0;
    if (!a || !require_fragment(k, LKPT_INPUT_ATOMS, "identity")) {
        return false;
    }
    if (!is_compound(k, a)) {
        return BROKEN(k, "identity takes a compound formula; Init closes on the literal %s",
                      show(k, a));
    }
    const ref pair[] = {a, negate(a)};
    const ref missing = first_not_assumed(k, g, pair, 2);
    if (missing) {
        return BROKEN(k, "cannot close by identity: the sequent does not assume %s",
                      show(k, missing));
    }
    const bool ok = use(k, g, a) && use(k, g, negate(a));
    return played(k, conclude(k, g, LKPT_RULE_IDENTITY, a, ok), "identity", g, a);
}

/*  ─────────────  lemma (admissible), φ, C⊥ ⊢ proved
 *  Γ, φ, C⊥ ⊢ Δ
 */
bool lkpt_close_by_lemma(lkpt_kernel *k, lkpt_goal handle, lkpt_theorem lemma) {
    goal *g = open_leaf(k, handle);
    const theorem *t = g ? find_theorem(k, lemma) : NULL;
    if (!t || !require_fragment(k, LKPT_INPUT_ATOMS, "a lemma") || !may_meet_hypotheses(k, t) ||
        !is_unfocused(k, g, "a lemma")) {
        return false;
    }
    const ref missing = first_not_assumed(k, g, t->assumptions, t->size);
    if (missing) {
        return BROKEN(k, "cannot close by the lemma: it assumes %s, and the sequent does not",
                      show(k, missing));
    }
    if (!conclude(k, g, LKPT_RULE_LEMMA, 0, use_theorem(k, g, t))) {
        return false;
    }
    record(k, "lemma", "gh", g, lemma);
    return true;
}
