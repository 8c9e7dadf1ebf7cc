/* Folding what the first assumption implies into that assumption.
 *
 * Each literal of its level gets a theorem with the one further member. Analysis then passes over
 * such literals as it does over the root's, and a learned clause carries one literal for them all.
 */
#include "state.h"

void prove_consequences(engine *e) {
    VEC_EXTEND(e->consequences, 2 * (size_t)variable_count(e));
    const lkpt_formula denial = formula_of(&e->port, opposite(e->assumptions.at[0]));
    for (uint32_t i = e->levels.at[1].start; i < e->trail.count; i++) {
        const literal l = e->trail.at[i];
        if (e->consequences.at[l] || state_of(e, l)->level != 1) {
            continue;
        }
        const clause_ref reason = reason_of(e, l);
        e->steps.count = 0;
        for (uint32_t j = 0; reason && j < clause_at(e, reason)->size; j++) {
            const literal cause = opposite(clause_at(e, reason)->literals[j]);
            const lkpt_theorem unit = e->units.at[variable_of(cause)];
            if (cause != opposite(l)) {
                VEC_PUSH(e->steps, unit ? unit : e->consequences.at[cause]);
            }
        }
        if (reason) {
            VEC_PUSH(e->steps, theorem_of(clause_at(e, reason)));
        }
        const lkpt_formula members[] = {denial, formula_of(&e->port, l)};
        e->consequences.at[l] = prove_chain(&e->port, members, 2, e->steps.at, e->steps.count);
    }
}

void drop_consequences(engine *e) {
    while (e->consequences.count > 0) {
        forget_theorem(&e->port, VEC_POP(e->consequences));
    }
    e->folds = false;
}
