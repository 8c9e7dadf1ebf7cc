/* Shrinking, after Fleury and Biere: the learned literals of one level give way to that level's own
 * implication point, where that brings in no literal of another level. */
#include "analysis.h"

/* Whether l, false on a lower level than the block, follows from the clause. */
static inline bool follows(engine *e, literal l) {
    const uint8_t known = state_of(e, l)->mark;
    return known == KEPT || known == REMOVABLE || (known != POISONED && is_implied(e, l, 1));
}

/* Resolves the `open` SEEN literals of one level, from trail position `top` down, until one is left
 * that implies them all. NO_LITERAL if that would bring in a literal of another level. */
static literal block_implication_point(engine *e, uint32_t top, uint32_t open) {
    const uint32_t level = state_of(e, e->trail.at[top])->level;
    for (const literal *at = e->trail.at + top;; at--) {
        const variable_state *own = state_of(e, *at);
        if (own->mark != SEEN) {
            continue;
        }
        if (--open == 0) {
            return opposite(*at);
        }
        if (own->reason == UNEXPLAINED) {
            return NO_LITERAL;
        }
        VEC_PUSH(e->block, *at);
        const clause *c = clause_at(e, own->reason);
        for (uint32_t i = 0; i < c->size; i++) {
            const literal l = c->literals[i];
            if (state_of(e, l)->level != level) {
                if (!follows(e, l)) {
                    return NO_LITERAL;
                }
            } else if (state_of(e, l)->mark == UNSEEN) {
                mark(e, l, SEEN);
                open++;
            }
        }
    }
}

static bool shrink_block(engine *e, uint32_t top, uint32_t size) {
    const uint32_t level = state_of(e, e->trail.at[top])->level;
    const uint32_t marked = e->marked.count;
    e->block.count = 0;
    const literal point = block_implication_point(e, top, size);
    if (point == NO_LITERAL) {
        for (uint32_t i = marked; i < e->marked.count; i++) {
            variable_state *state = &e->port.states.at[e->marked.at[i]];
            state->mark = state->level == level ? UNSEEN : state->mark;
        }
        return false;
    }
    while (e->block.count > 0) {
        variable_state *state = state_of(e, VEC_POP(e->block));
        state->mark = REMOVABLE;
        VEC_PUSH(e->steps, theorem_of(clause_at(e, state->reason)));
    }
    state_of(e, point)->mark = KEPT;
    e->levels.at[level].earliest_seen = state_of(e, point)->position;
    VEC_PUSH(e->learned, point);
    return true;
}

/* Lowest level first, so that each step follows those that it needs. */
void shrink(engine *e) {
    const uint32_t count = e->learned.count - 1;
    VEC_RESERVE(e->sorting, count);
    e->sorting.count = count;
    for (uint32_t i = 0; i < count; i++) {
        const literal l = e->learned.at[i + 1];
        e->sorting.at[i] = (uint64_t)state_of(e, l)->position << 32U | l;
    }
    const uint64_t *sorted = sort_keys(&e->sorting);
    e->learned.count = 1;
    for (uint32_t first = 0, end = 0; first < count; first = end) {
        end += e->levels.at[state_of(e, (literal)sorted[first])->level].seen_count;
        if (shrink_block(e, sorted[end - 1] >> 32U, end - first)) {
            continue;
        }
        for (uint32_t i = first; i < end; i++) {
            const literal l = (literal)sorted[i];
            is_implied(e, l, 0);
            if (state_of(e, l)->mark == KEPT) {
                VEC_PUSH(e->learned, l);
            }
        }
    }
}
