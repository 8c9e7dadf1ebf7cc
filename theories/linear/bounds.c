#include "linear/bounds.h"

void bounds_assume(bound_store *b, literal l) {
    const bound fresh = bound_of_literal(&b->atoms, l);
    interval *own = &b->intervals.at[atom_of(&b->atoms, fresh)->quantity];
    const unsigned side = side_of(fresh);
    if (is_tighter(&b->atoms, fresh, own->side[side])) {
        VEC_PUSH(b->trail, (tightening){fresh, own->side[side], own->rough[side]});
        VEC_PUSH(b->positions, position_of(b->atoms.port, l));
        own->side[side] = fresh;
        own->rough[side] = atom_of(&b->atoms, fresh)->rough[side];
    }
}

static void drop_summands(bound_store *b, uint32_t count) {
    while (b->summands.count > count) {
        lkpt_q_clear(&VEC_POP(b->summands).multiple);
    }
}

void bounds_retract(bound_store *b, uint32_t length) {
    while (b->trail.count > 0 && VEC_LAST(b->positions) >= length) {
        const tightening last = VEC_POP(b->trail);
        b->positions.count--;
        interval *own = &b->intervals.at[atom_of(&b->atoms, last.bound)->quantity];
        own->side[side_of(last.bound)] = last.replaced;
        own->rough[side_of(last.bound)] = last.replaced_rough;
    }
    while (b->deductions.count > 0 && VEC_LAST(b->deductions).tightenings > b->trail.count) {
        drop_summands(b, VEC_POP(b->deductions).first);
    }
}

void bounds_deduce(bound_store *b, literal l) {
    imply(b->theory, l, b->deductions.count);
    VEC_PUSH(b->deductions, (deduction){b->summands.count, b->trail.count});
}

void bounds_because(bound_store *b, bound reason, const lkpt_rational *multiple) {
    VEC_PUSH(b->summands, (summand){.bound = reason});
    lkpt_q_set(&VEC_LAST(b->summands).multiple, multiple);
}

lkpt_theorem bounds_explain(bound_store *b, uint32_t token, literal_vec *clause) {
    const uint32_t first = b->deductions.at[token].first;
    const uint32_t end =
        token + 1 < b->deductions.count ? b->deductions.at[token + 1].first : b->summands.count;
    return atoms_refute(&b->atoms, b->summands.at + first, end - first, clause);
}

void bounds_free(bound_store *b) {
    drop_summands(b, 0);
    atoms_free(&b->atoms);
    FREE_ALL(b->intervals.at, b->trail.at, b->positions.at, b->summands.at, b->deductions.at);
}
