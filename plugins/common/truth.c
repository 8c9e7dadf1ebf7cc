#include "common/truth.h"

/* The value of a connective with no arguments. Its opposite settles the connective at once. */
static truth unit_of(lkpt_kernel *k, lkpt_formula a) {
    return is_conjunction(k, a) ? TRUTH_TRUE : TRUTH_FALSE;
}

/* A's value, or TRUTH_BY_PARTS once A is on the stack to be taken apart. */
static truth enter(evaluator *e, lkpt_formula parent, lkpt_formula a) {
    const truth value = e->basis(e->context, parent, a);
    if (value != TRUTH_BY_PARTS) {
        return value;
    }
    const size_t slot = slot_of(a);
    if (slot < e->known.count && e->known.at[slot].round == e->resets + 1) {
        return e->known.at[slot].value;
    }
    VEC_EXTEND(e->known, slot + 1);
    VEC_PUSH(e->stack, (truth_frame){.formula = a, .so_far = unit_of(e->k, a)});
    return TRUTH_BY_PARTS;
}

truth truth_of(evaluator *e, lkpt_formula parent, lkpt_formula a) {
    lkpt_kernel *k = e->k;
    truth value = enter(e, parent, a);
    while (e->stack.count > 0) {
        truth_frame *top = &VEC_LAST(e->stack);
        const truth unit = unit_of(k, top->formula);
        if (value != TRUTH_BY_PARTS && value != unit) {
            top->so_far = value;
        }
        if (top->so_far != -unit && top->next < lkpt_arity(k, top->formula)) {
            value = enter(e, top->formula, lkpt_arg(k, top->formula, top->next++));
        } else {
            value = top->so_far;
            e->known.at[slot_of(top->formula)] = (truth_memory){e->resets + 1, value};
            e->stack.count--;
        }
    }
    return value;
}

size_t truth_find_argument(evaluator *e, lkpt_formula a, truth value) {
    lkpt_kernel *k = e->k;
    size_t i = 0;
    while (i < lkpt_arity(k, a) && truth_of(e, a, lkpt_arg(k, a, i)) != value) {
        i++;
    }
    return i;
}

void truth_reset(evaluator *e) {
    e->resets++;
}

void truth_free(evaluator *e) {
    FREE_ALL(e->stack.at, e->known.at);
}
