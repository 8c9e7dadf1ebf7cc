/* Lifting: a comparison of an ite with a constant, where all its leaves, however deep and shared,
 * are constants that give the same verdict. The simplex would find that path by path.
 *
 * Each ite has a summary of its leaves, so an atom that is not settled costs nothing. One that is
 * gets a proof from the leaves up, whose steps the search never sees.
 */
#include "ite/state.h"

/* A proof takes a step for each ite below. All proofs together may take so many for each ite. */
enum { STEPS_PER_ITE = 4, FREE_STEPS = 1 << 12 };

static leaf_summary *summary_of(const ite_solver *s, lkpt_term t) {
    const uint32_t place = lkpt_index(t) < s->notes.count ? s->notes.at[lkpt_index(t)] : NO_INDEX;
    return place < s->summaries.count && s->summaries.at[place].term == t ? &s->summaries.at[place]
                                                                          : NULL;
}

/* Constants take the bits in turn, and share them once they run out. */
static uint32_t bit_for(ite_solver *s, const lkpt_rational *value) {
    const uint32_t index = lkpt_index(make_number(s->theory.port, value));
    VEC_EXTEND(s->bits, (size_t)index + 1);
    if (!s->bits.at[index]) {
        s->bits.at[index] = ++s->bits_taken;
    }
    return s->bits.at[index] % (64 * SUMMARY_WORDS);
}

static bool summarise_branch(ite_solver *s, lkpt_term branch, leaf_summary *own) {
    const lkpt_rational *value = lkpt_constant(s->theory.port->kernel, branch);
    const leaf_summary *below = summary_of(s, branch);
    if (value) {
        const uint32_t bit = bit_for(s, value);
        *own = (leaf_summary){.least = value, .greatest = value};
        own->bits[bit / 64] = UINT64_C(1) << bit % 64;
    } else if (below) {
        *own = *below;
    }
    return value || below;
}

void summarise_leaves(ite_solver *s, lkpt_term t) {
    lkpt_kernel *k = s->theory.port->kernel;
    leaf_summary a = {0};
    leaf_summary b = {0};
    if (!summarise_branch(s, lkpt_arg(k, t, 1), &a) ||
        !summarise_branch(s, lkpt_arg(k, t, 2), &b)) {
        return;
    }
    a.term = t;
    a.least = lkpt_q_compare(b.least, a.least) < 0 ? b.least : a.least;
    a.greatest = lkpt_q_compare(b.greatest, a.greatest) > 0 ? b.greatest : a.greatest;
    for (size_t i = 0; i < SUMMARY_WORDS; i++) {
        a.bits[i] |= b.bits[i];
    }
    VEC_EXTEND(s->notes, (size_t)lkpt_index(t) + 1);
    s->notes.at[lkpt_index(t)] = s->summaries.count;
    VEC_PUSH(s->summaries, a);
}

/* An atom with the ite on one side, and which way it goes. */
typedef struct {
    lkpt_kind kind;
    lkpt_term constant;
    unsigned side;
    bool holds;
} verdict;

/* What the verdict says, of another term in the ite's place. */
static lkpt_formula instance(const port *p, const verdict *v, lkpt_term t) {
    return make_term(p, v->kind, v->side ? v->constant : t, v->side ? t : v->constant) ^ !v->holds;
}

static lkpt_theorem prove_at_leaf(port *p, const verdict *v, lkpt_term leaf) {
    const lkpt_formula member = instance(p, v, leaf);
    const int order =
        lkpt_q_compare(lkpt_constant(p->kernel, leaf), lkpt_constant(p->kernel, v->constant));
    const bool negative = v->kind == LKPT_EQ && (order < 0) != v->side;
    return prove_farkas(p, &member, negative ? &MINUS_ONE : &ONE, 1);
}

/* The branches that are ites have their theorems. */
static lkpt_theorem prove_at_ite(ite_solver *s, const verdict *v, lkpt_term t) {
    port *p = s->theory.port;
    const lkpt_formula goal = instance(p, v, t);
    lkpt_theorem steps[6];
    for (size_t i = 0; i < 2; i++) {
        const lkpt_term branch = lkpt_arg(p->kernel, t, i + 1);
        const leaf_summary *below = summary_of(s, branch);
        if (!below) {
            VEC_PUSH(s->steps, prove_at_leaf(p, v, branch));
        }
        steps[3 * i] = below ? below->proof : VEC_LAST(s->steps);
        VEC_PUSH(s->steps, steps[3 * i + 2] = prove_axiom(p, t, i));
        const lkpt_formula known = lkpt_member(p->kernel, steps[3 * i], 0);
        const lkpt_formula members[] = {lkpt_not(lkpt_member(p->kernel, steps[3 * i + 2], 1)),
                                        lkpt_not(known), goal};
        const lkpt_term atoms[] = {known ^ !v->holds, goal ^ !v->holds};
        VEC_PUSH(s->steps, steps[3 * i + 1] = prove_congruence(p, members, 3, atoms, 2));
    }
    const lkpt_theorem proof = prove_chain(p, &goal, 1, steps, 6);
    forget_steps(s);
    return proof;
}

static void state_verdict(ite_solver *s, const verdict *v, lkpt_term root) {
    port *p = s->theory.port;
    VEC_PUSH(s->walk, root);
    while (s->walk.count > 0) {
        const uint32_t depth = s->walk.count;
        leaf_summary *own = summary_of(s, VEC_LAST(s->walk));
        for (size_t i = 1; i <= 2; i++) {
            const leaf_summary *below = summary_of(s, lkpt_arg(p->kernel, own->term, i));
            if (below && !below->proof) {
                VEC_PUSH(s->walk, below->term);
            }
        }
        if (s->walk.count == depth && !own->proof) {
            own->proof = prove_at_ite(s, v, own->term);
            VEC_PUSH(s->proved, own->term);
        }
        s->walk.count -= s->walk.count == depth;
    }
    s->lifting_steps += s->proved.count;
    VEC_PUSH(p->lemmas, summary_of(s, root)->proof);
    while (s->proved.count > 0) {
        leaf_summary *own = summary_of(s, VEC_POP(s->proved));
        forget_theorem(p, own->term == root ? LKPT_NONE : own->proof);
        own->proof = LKPT_NONE;
    }
}

/* Of an inequality whose left side less its right has that sign. */
static bool holds_at(lkpt_kind kind, int order) {
    return order == 0 ? kind == LKPT_LE || kind == LKPT_GE
                      : (order < 0) == (kind == LKPT_LE || kind == LKPT_LT);
}

void lift_ite(ite_solver *s, lkpt_formula atom) {
    port *p = s->theory.port;
    verdict v = {.kind = lkpt_kind_of(p->kernel, atom)};
    v.side = lkpt_constant(p->kernel, lkpt_arg(p->kernel, atom, 0)) != NULL;
    v.constant = lkpt_arg(p->kernel, atom, !v.side);
    const lkpt_rational *value = lkpt_constant(p->kernel, v.constant);
    const leaf_summary *leaves = summary_of(s, lkpt_arg(p->kernel, atom, v.side));
    if (!value || !leaves ||
        s->lifting_steps > FREE_STEPS + (uint64_t)STEPS_PER_ITE * s->summaries.count) {
        return;
    }
    bool settled = false;
    if (v.kind == LKPT_EQ) {
        const uint32_t bit = bit_for(s, value);
        settled = !(leaves->bits[bit / 64] >> bit % 64 & 1U);
    } else {
        const int sign = v.side ? -1 : 1;
        v.holds = holds_at(v.kind, sign * lkpt_q_compare(leaves->least, value));
        settled = v.holds == holds_at(v.kind, sign * lkpt_q_compare(leaves->greatest, value));
    }
    if (settled) {
        state_verdict(s, &v, leaves->term);
    }
}
