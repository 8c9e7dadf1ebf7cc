#include "tests/plugins/figure2.h"

#include "tests/plugins/mock_run.h"

static literal_set only(unsigned l) {
    return 1U << l;
}

static literal_set negations(literal_set set) {
    return (set & 0x55555555U) << 1U | (set & 0xAAAAAAAAU) >> 1U;
}

static void add_random_clause(clause_set *phi) {
    const size_t odds = below(&phi->u, 200);
    const size_t size = odds == 0 ? 0 : odds < 12 ? 1 : 2 + odds % 2;
    lkpt_formula members[3];
    literal_set c = 0;
    for (size_t count = 0; count < size;) {
        const unsigned l = (unsigned)below(&phi->u, LITERAL_COUNT);
        if ((c & only(l)) == 0) {
            c |= only(l);
            members[count++] = phi->literals[l].formula;
        }
    }
    assert_true(lkpt_assert_clause(phi->u.host, members, size));
    phi->clauses[phi->clause_count++] = c;
    phi->lit |= c | negations(c);
    phi->size += size;
}

void clause_set_make(clause_set *phi, theory t, uint64_t seed) {
    *phi = (clause_set){0};
    universe_make(&phi->u, t, seed, LKPT_ANALYTIC);
    for (size_t i = 0; i < ATOM_COUNT; i++) {
        phi->literals[2 * i] = phi->u.atoms[i];
        phi->literals[2 * i + 1] = negated(&phi->u, phi->u.atoms[i]);
    }
    for (size_t count = 1 + below(&phi->u, MOST_CLAUSES); count > 0; count--) {
        add_random_clause(phi);
    }
}

static bool inconsistent(const clause_set *phi, literal_set set) {
    worlds left = phi->u.all;
    for (unsigned l = 0; l < LITERAL_COUNT; l++) {
        if (set & only(l)) {
            left = both(left, phi->literals[l].holds);
        }
    }
    return is_empty(left);
}

/* Clo_φ */
static literal_set closure(const clause_set *phi, literal_set set) {
    literal_set entailed = 0;
    for (unsigned l = 0; l < LITERAL_COUNT; l++) {
        entailed |= inconsistent(phi, set | only(l ^ 1U)) ? only(l) : 0;
    }
    return entailed & phi->lit;
}

static literal_set prefix(const dpll_state *s, size_t length) {
    literal_set set = 0;
    for (size_t i = 0; i < length; i++) {
        set |= only(s->delta[i]);
    }
    return set;
}

static dpll_transition adding(const char *rule, dpll_state s, unsigned l, bool decision) {
    s.delta[s.length] = l;
    s.decision[s.length++] = decision;
    return (dpll_transition){rule, s};
}

static dpll_transition conflict(const char *fail, const char *backtrack, dpll_state s) {
    while (s.length > 0) {
        if (s.decision[--s.length]) {
            return adding(backtrack, s, s.delta[s.length] ^ 1U, false);
        }
    }
    return (dpll_transition){fail, {.unsat = true}};
}

/* Whether φ has a clause that Δ falsifies but for exactly these literals. */
static bool some_clause_leaves(const clause_set *phi, literal_set delta, literal_set rest) {
    for (size_t i = 0; i < phi->clause_count; i++) {
        if ((phi->clauses[i] & ~negations(delta)) == rest) {
            return true;
        }
    }
    return false;
}

size_t transitions_from(const clause_set *phi, const dpll_state *s, dpll_transition *out) {
    if (s->unsat) {
        return 0;
    }
    const literal_set delta = prefix(s, s->length);
    const literal_set open = phi->lit & ~delta & ~negations(delta);
    const literal_set entailed = closure(phi, delta);
    size_t count = 0;
    for (unsigned l = 0; l < LITERAL_COUNT; l++) {
        if (open & only(l)) {
            out[count++] = adding("Decide", *s, l, true);
            if (some_clause_leaves(phi, delta, only(l))) {
                out[count++] = adding("Propagate", *s, l, false);
            }
            if (entailed & only(l)) {
                out[count++] = adding("Propagate_T", *s, l, false);
            }
        }
    }
    if (some_clause_leaves(phi, delta, 0)) {
        out[count++] = conflict("Fail", "Backtrack", *s);
    }
    if (inconsistent(phi, delta)) {
        out[count++] = conflict("Fail_T", "Backtrack_T", *s);
    }
    return count;
}

bool same_state(const dpll_state *a, const dpll_state *b) {
    bool same = a->unsat == b->unsat && a->length == b->length;
    for (size_t i = 0; same && i < a->length; i++) {
        same = a->delta[i] == b->delta[i] && a->decision[i] == b->decision[i];
    }
    return same;
}

literal_set literals_at(const clause_set *phi, lkpt_goal g, lkpt_place place) {
    lkpt_formula formulas[LITERAL_COUNT];
    const size_t count = lkpt_list(phi->u.k, g, place, formulas, LITERAL_COUNT);
    assert_true(count <= LITERAL_COUNT);
    literal_set set = 0;
    for (size_t i = 0; i < count; i++) {
        unsigned l = 0;
        while (l < LITERAL_COUNT && phi->literals[l].formula != formulas[i]) {
            l++;
        }
        assert_true(l < LITERAL_COUNT);
        set |= only(l);
    }
    return set;
}

size_t open_leaves(lkpt_kernel *k, lkpt_goal g, lkpt_goal *out) {
    lkpt_goal_info info;
    assert_true(lkpt_inspect_goal(k, g, &info));
    if (info.rule == LKPT_RULE_OPEN) {
        *out = g;
        return 1;
    }
    size_t count = 0;
    for (size_t i = 0; i < info.premise_count; i++) {
        count += open_leaves(k, lkpt_premise(k, g, i), out + count);
    }
    return count;
}

size_t tree_size(lkpt_kernel *k, lkpt_goal g) {
    lkpt_goal_info info;
    assert_true(lkpt_inspect_goal(k, g, &info));
    assert_int_not_equal(info.rule, LKPT_RULE_PRUNED);
    const bool n_ary = info.rule == LKPT_RULE_AND_POS || info.rule == LKPT_RULE_AND_NEG ||
                       info.rule == LKPT_RULE_OR_NEG;
    size_t size = n_ary ? lkpt_arity(k, info.formula) - 1 : 1;
    for (size_t i = 0; i < info.premise_count; i++) {
        size += tree_size(k, lkpt_premise(k, g, i));
    }
    return size;
}

/* Whether the leaf is Δ', φ' ⊢, with P = Δ and Clo(Δ') = Clo(Δ). φ' is the hypotheses. */
static bool leaf_corresponds(const clause_set *phi, lkpt_goal leaf, literal_set delta) {
    lkpt_goal_info info;
    assert_true(lkpt_inspect_goal(phi->u.k, leaf, &info));
    return info.focus == LKPT_NONE && info.head == LKPT_NONE &&
           literals_at(phi, leaf, LKPT_POSITIVE) == delta &&
           closure(phi, literals_at(phi, leaf, LKPT_LEFT)) == closure(phi, delta);
}

bool corresponds(const clause_set *phi, const dpll_state *s) {
    literal_set wanted[ATOM_COUNT + 1] = {prefix(s, s->length)}; /* Δ :: ⟦Δ⟧ */
    size_t count = s->unsat ? 0 : 1;
    for (size_t i = s->length; i-- > 0;) {
        if (s->decision[i]) {
            wanted[count++] = prefix(s, i) | only(s->delta[i] ^ 1U);
        }
    }
    lkpt_goal leaves[MOST_TRANSITIONS];
    bool result = open_leaves(phi->u.k, lkpt_root(phi->u.k), leaves) == count;
    for (size_t i = 0; result && i < count; i++) {
        result = leaf_corresponds(phi, leaves[i], wanted[i]);
    }
    return result;
}
