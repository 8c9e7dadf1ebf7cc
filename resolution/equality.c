/* SP(E) in Res*(E), and E-Res in Res*(EUF): Proposition 10 and Theorem 12 of Robere, Kolokolova and
 * Ganesh. The two systems have the same rules, and E-Res allows functions in the terms.
 *
 * Each rule is the resolution of its premises with lemmas of at most three members.
 */
#include "resolution/resolve.h"
#include "resolution/rules.h"
#include "support/hash.h"

static res_clause *lemma_of(derivation *d, const lkpt_formula *members, size_t count,
                            const term_list *merges) {
    const lkpt_certificate certificate = {.checker = LKPT_CONGRUENCE,
                                          .terms = merges == NULL ? NULL : merges->items,
                                          .term_count = merges == NULL ? 0 : merges->count};
    return res_certified(d, members, count, &certificate);
}

/* Resolves the one premise with a lemma, on the lemma's first member. */
static res_clause *by_lemma(claim *c, const lkpt_formula *members, size_t count) {
    res_clause *const premises[] = {c->premises.items[0], lemma_of(c->d, members, count, NULL)};
    const lkpt_formula pivots[] = {LKPT_NONE, members[0]};
    return claim_exactly(c, res_resolve_on(c->d, premises, pivots, 2), "the rule's conclusion");
}

static lkpt_term side(const derivation *d, lkpt_formula equation, size_t i) {
    return lkpt_arg(d->k, equation, i);
}

/*  C ∨ ℓ ∨ ℓ
 *  ─────────  Factor, which is nothing on sets
 *    C ∨ ℓ
 */
res_clause *rule_factor(claim *c) {
    return claim_exactly(c, c->premises.items[0], "the premise");
}

/*  C ∨ a ≠ a
 *  ─────────  E-Dis, by the lemma a = a
 *      C
 */
res_clause *rule_e_dis(claim *c) {
    derivation *d = c->d;
    const lkpt_formula equation = lkpt_not(claim_lost_member(c, 0));
    if (d->failed) {
        return NULL;
    }
    if (!is_equation(d, equation) || side(d, equation, 0) != side(d, equation, 1)) {
        res_fail(d, "E-Dis removes a member a ≠ a, and %s is none",
                 RES_SHOW(d, lkpt_not(equation)));
        return NULL;
    }
    return by_lemma(c, &equation, 1);
}

/* The side of an equation that faces t, or LKPT_NONE. */
static lkpt_term facing(const derivation *d, lkpt_formula equation, lkpt_term t) {
    if (!is_equation(d, equation)) {
        return LKPT_NONE;
    }
    if (side(d, equation, 0) == t) {
        return side(d, equation, 1);
    }
    return side(d, equation, 1) == t ? side(d, equation, 0) : LKPT_NONE;
}

/* A member a = b of the premise, for a = c and b ≠ c either way round; or LKPT_NONE. */
static lkpt_formula kept_equation(const claim *c, lkpt_formula lost, lkpt_formula disequation) {
    const derivation *d = c->d;
    const res_clause *premise = c->premises.items[0];
    for (size_t way = 0; way < 2; way++) {
        const lkpt_term b = facing(d, lkpt_not(disequation), side(d, lost, 1 - way));
        for (size_t i = 0; b != LKPT_NONE && i < premise->size; i++) {
            const lkpt_formula kept = premise->members[i];
            if (kept != lost && facing(d, kept, side(d, lost, way)) == b) {
                return kept;
            }
        }
    }
    return LKPT_NONE;
}

/*  C ∨ a = b ∨ a = c
 *  ─────────────────  E-Eqs, by the lemma a ≠ c ∨ a = b ∨ b ≠ c
 *  C ∨ a = b ∨ b ≠ c
 */
res_clause *rule_e_eqs(claim *c) {
    derivation *d = c->d;
    const lkpt_formula lost = claim_lost_member(c, 0);
    const lkpt_formula added = claim_new_member(c);
    for (size_t i = 0; !d->failed && is_equation(d, lost) && i < c->members.count; i++) {
        const lkpt_formula disequation = c->members.items[i];
        const lkpt_formula kept = added == LKPT_NONE || added == disequation
                                      ? kept_equation(c, lost, disequation)
                                      : LKPT_NONE;
        if (kept != LKPT_NONE) {
            return by_lemma(c, (lkpt_formula[]){lkpt_not(lost), kept, disequation}, 3);
        }
    }
    res_fail(d,
             "E-Eqs turns a member a = c into b ≠ c beside a member a = b, which does not fit %s",
             RES_SHOW(d, lost));
    return NULL;
}

/* Sup. */

typedef struct {
    lkpt_term before;
    lkpt_term after;
} pair;

typedef struct {
    UT_hash_handle hh;
    pair key;
} known_pair;

typedef struct {
    claim *claim;
    lkpt_formula equation;
    pair replacement;
    term_list added; /* the claimed members that no premise has */

    /* Of one comparison. */
    VECTOR(pair) pending;
    known_pair *known;
    term_list merges;

    clause_list premises;
    term_list pivots;
    res_marks explained;
} superposition;

static void forget_pairs(superposition *s) {
    known_pair *p = s->known;
    HASH_CLEAR(hh, s->known);
    while (p != NULL) {
        known_pair *next = p->hh.next;
        free(p);
        p = next;
    }
}

static bool is_settled(const superposition *s, pair p) {
    if (p.before == p.after ||
        (p.before == s->replacement.before && p.after == s->replacement.after)) {
        return true;
    }
    const known_pair *found = NULL;
    HASH_FIND(hh, s->known, &p, sizeof p, found);
    return found != NULL;
}

static void settle(superposition *s, pair p) {
    derivation *d = s->claim->d;
    known_pair *entry = calloc(1, sizeof *entry);
    if (entry != NULL) {
        entry->key = p;
        HASH_ADD(hh, s->known, key, sizeof p, entry);
    }
    if (entry == NULL || entry->hh.tbl == NULL) {
        free(entry);
        res_memory(d, false);
    }
    (void)RES_PUSH(d, s->merges, p.before);
    (void)RES_PUSH(d, s->merges, p.after);
}

static bool have_one_operator(lkpt_kernel *k, pair p) {
    return lkpt_is_negated(p.before) == lkpt_is_negated(p.after) &&
           lkpt_kind_of(k, p.before) == lkpt_kind_of(k, p.after) && lkpt_arity(k, p.before) > 0 &&
           lkpt_arity(k, p.before) == lkpt_arity(k, p.after);
}

/* Whether `after` is `before` with the replacement made in some places. If so, s->merges lists the
 * subterms that differ, innermost first, as the congruence checker wants them. */
static bool rewrites(superposition *s, lkpt_formula before, lkpt_formula after) {
    derivation *d = s->claim->d;
    forget_pairs(s);
    s->merges.count = 0;
    s->pending.count = 0;
    (void)RES_PUSH(d, s->pending, ((pair){before, after}));
    while (!d->failed && s->pending.count > 0) {
        const size_t height = s->pending.count;
        const pair top = VECTOR_LAST(s->pending);
        if (is_settled(s, top)) {
            s->pending.count--;
            continue;
        }
        if (!have_one_operator(d->k, top)) {
            return false;
        }
        for (size_t i = lkpt_arity(d->k, top.before); i-- > 0;) {
            const pair args = {lkpt_arg(d->k, top.before, i), lkpt_arg(d->k, top.after, i)};
            if (!is_settled(s, args)) {
                (void)RES_PUSH(d, s->pending, args);
            }
        }
        if (s->pending.count == height) {
            settle(s, top);
        }
    }
    return !d->failed;
}

/* The first of the candidates that `before` rewrites to, or LKPT_NONE. */
static lkpt_formula image_among(superposition *s, lkpt_formula before,
                                const term_list *candidates) {
    for (size_t i = 0; i < candidates->count; i++) {
        if (rewrites(s, before, candidates->items[i])) {
            return candidates->items[i];
        }
    }
    return LKPT_NONE;
}

static bool has_source(superposition *s, lkpt_formula after) {
    const res_clause *target = s->claim->premises.items[1];
    bool found = res_mark_of(&s->explained, after) != 0;
    for (size_t i = 0; i < target->size && !found; i++) {
        found = rewrites(s, target->members[i], after);
    }
    return found;
}

static void add_premise(superposition *s, res_clause *premise, lkpt_formula pivot) {
    (void)RES_PUSH(s->claim->d, s->premises, premise);
    (void)RES_PUSH(s->claim->d, s->pivots, pivot);
}

/* Lists the resolutions for one way of reading the equation. Returns a member that this way leaves
 * unexplained, or LKPT_NONE. */
static lkpt_formula plan(superposition *s, size_t way) {
    claim *c = s->claim;
    derivation *d = c->d;
    res_clause *target = c->premises.items[1];
    s->replacement = (pair){side(d, s->equation, way), side(d, s->equation, 1 - way)};
    s->premises.count = 0;
    s->pivots.count = 0;
    res_clear_marks(&s->explained);
    add_premise(s, target, LKPT_NONE);
    for (size_t i = 0; i < target->size; i++) {
        const lkpt_formula before = target->members[i];
        if (claim_has(c, before)) {
            continue;
        }
        lkpt_formula after = image_among(s, before, &s->added);
        after = after != LKPT_NONE ? after : image_among(s, before, &c->members);
        if (after == LKPT_NONE) {
            return before;
        }
        res_mark(d, &s->explained, after, 1);
        const lkpt_formula members[] = {lkpt_not(before), lkpt_not(s->equation), after};
        add_premise(s, lemma_of(d, members, 3, &s->merges), members[0]);
    }
    add_premise(s, c->premises.items[0], s->equation);
    for (size_t i = 0; i < s->added.count; i++) {
        if (!has_source(s, s->added.items[i])) {
            return s->added.items[i];
        }
    }
    return LKPT_NONE;
}

/*  C ∨ a = b    D[a]
 *  ─────────────────  Sup, by a lemma ℓ[a]⊥ ∨ a ≠ b ∨ ℓ[b] for each member that changes
 *      C ∨ D[b]
 */
res_clause *rule_sup(claim *c) {
    derivation *d = c->d;
    superposition s = {.claim = c, .equation = claim_lost_member(c, 0)};
    if (!d->failed && !is_equation(d, s.equation)) {
        res_fail(d, "Sup takes an equation from its first premise, and %s is none",
                 RES_SHOW(d, s.equation));
    }
    const lkpt_formula stray = claim_new_members(c, &s.added) ? plan(&s, 0) : LKPT_NONE;
    if (stray != LKPT_NONE && plan(&s, 1) != LKPT_NONE) {
        res_fail(d, "rewriting the second premise by %s does not explain why %s is %s",
                 RES_SHOW(d, s.equation), RES_SHOW(d, stray), claim_has(c, stray) ? "new" : "gone");
    }
    res_clause *result =
        claim_at_least(c, res_resolve_on(d, s.premises.items, s.pivots.items, s.premises.count));
    forget_pairs(&s);
    free(s.added.items);
    free(s.pending.items);
    free(s.merges.items);
    free(s.premises.items);
    free(s.pivots.items);
    free(s.explained.slots);
    return result;
}
