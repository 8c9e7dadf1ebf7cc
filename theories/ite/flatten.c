/* Flattening: the cases of an ite. A branch that is an ite, and that nothing else shares, is no
 * leaf. The guards of its own branches are conjunctions, each of the guard above and one condition,
 * so a tree of any depth costs its size, and arithmetic hears of its root alone. */
#include "ite/state.h"

/* The case of branch i of the ite that is the leaf of `above`. */
static ite_case descend(ite_solver *s, lkpt_term root, const ite_case *above, size_t i) {
    port *p = s->theory.port;
    const lkpt_theorem axiom = prove_axiom(p, above->leaf, i);
    const lkpt_formula condition = lkpt_not(lkpt_member(p->kernel, axiom, 0));
    const lkpt_term branch = lkpt_arg(p->kernel, above->leaf, i + 1);
    if (above->leaf == root) {
        return (ite_case){condition, branch, axiom};
    }
    const lkpt_formula guard = make_term(p, LKPT_AND_POS, above->guard, condition);
    const lkpt_formula transitivity[] = {lkpt_not(equation_of(p, above)),
                                         lkpt_not(lkpt_member(p->kernel, axiom, 1)),
                                         make_term(p, LKPT_EQ, root, branch)};
    VEC_PUSH(s->steps, axiom);
    VEC_PUSH(s->steps, prove_unfolding(p, guard, 0));
    VEC_PUSH(s->steps, prove_unfolding(p, guard, 1));
    VEC_PUSH(s->steps, prove_congruence(p, transitivity, 3, NULL, 0));
    const lkpt_formula members[] = {lkpt_not(guard), transitivity[2]};
    const lkpt_theorem steps[] = {s->steps.at[1], s->steps.at[2], above->theorem, axiom,
                                  s->steps.at[3]};
    const ite_case below = {guard, branch, prove_chain(p, members, 2, steps, 5)};
    forget_steps(s);
    return below;
}

/* With these, the guards of the leaves cannot all be false, by unit propagation alone. */
static void state_cover(ite_solver *s, lkpt_formula above, lkpt_formula left, lkpt_formula right) {
    port *p = s->theory.port;
    const lkpt_formula members[] = {lkpt_not(above), left, right};
    VEC_PUSH(s->steps, prove_unfolding(p, lkpt_not(left), 0));
    VEC_PUSH(s->steps, prove_unfolding(p, lkpt_not(right), 0));
    const lkpt_theorem cover = prove_chain(p, members, 3, s->steps.at, 2);
    VEC_PUSH(p->lemmas, cover);
    VEC_PUSH(s->covers, cover);
    forget_steps(s);
}

void list_cases(ite_solver *s, lkpt_term root) {
    port *p = s->theory.port;
    s->covers.count = 0;
    VEC_PUSH(s->pending, (ite_case){.leaf = root});
    while (s->pending.count > 0) {
        const ite_case c = VEC_POP(s->pending);
        if (c.leaf != root &&
            !(s->settings.flatten && lkpt_kind_of(p->kernel, c.leaf) == LKPT_ITE &&
              p->parent_count(p, c.leaf) == 1)) {
            VEC_PUSH(s->cases, c);
            continue;
        }
        const ite_case left = descend(s, root, &c, 0);
        const ite_case right = descend(s, root, &c, 1);
        VEC_PUSH(s->pending, right);
        VEC_PUSH(s->pending, left);
        if (c.leaf != root) {
            state_cover(s, c.guard, left.guard, right.guard);
        }
        forget_theorem(p, c.theorem);
    }
}
