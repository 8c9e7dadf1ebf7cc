#include "resolution/goal_states.h"

struct right_side {
    lkpt_formula head;
    uint32_t tail; /* a cell, from 1; 0 for the empty list */
};

static lkpt_formula bring(converter *c, lkpt_formula member) {
    res_mark(c->d, &c->brought, member, 1);
    return member;
}

static uint32_t on_right(converter *c, lkpt_formula head, uint32_t tail) {
    const struct right_side cell = {bring(c, head), tail};
    return RES_PUSH(c->d, c->cells, cell) ? (uint32_t)c->cells.count : 0;
}

lkpt_formula head_of(const converter *c, const goal_state *s) {
    return s->right == 0 ? LKPT_NONE : c->cells.items[s->right - 1].head;
}

static goal_state root_state(converter *c, const past_goal *g) {
    goal_state s = {0};
    for (size_t i = (size_t)g->left_count + g->right_count; i-- > 0;) {
        const lkpt_formula a = convert_term(c, c->h->arguments.items[g->first + i]);
        if (i < g->left_count) {
            bring(c, lkpt_not(a));
        } else {
            s.right = on_right(c, a, s.right);
        }
    }
    return s;
}

static goal_state after_step(converter *c, const goal_state *below, size_t i) {
    lkpt_kernel *k = c->d->k;
    if (below->focus != LKPT_NONE) {
        return lkpt_kind_of(k, below->focus) == LKPT_AND_POS
                   ? (goal_state){.focus = bring(c, lkpt_arg(k, below->focus, i))}
                   : (goal_state){.right = on_right(c, below->focus, 0)};
    }
    const lkpt_formula head = head_of(c, below);
    goal_state s = {.right = below->right == 0 ? 0 : c->cells.items[below->right - 1].tail};
    if (lkpt_kind_of(k, head) == LKPT_AND_NEG) {
        s.right = on_right(c, lkpt_arg(k, head, i), s.right);
    } else if (lkpt_kind_of(k, head) == LKPT_OR_NEG) {
        for (size_t j = lkpt_arity(k, head); j-- > 0;) {
            s.right = on_right(c, lkpt_arg(k, head, j), s.right);
        }
    } else {
        s.stored = lkpt_not(head);
    }
    return s;
}

static goal_state premise_state(converter *c, const past_move *move, size_t i) {
    const goal_state *below = &c->goals[move->goal - 1];
    switch (move->verb) {
    case JOURNAL_SELECT:
        return (goal_state){.focus = lkpt_not(convert_term(c, move->operand))};
    case JOURNAL_SIDE:
        return (goal_state){.focus =
                                bring(c, lkpt_arg(c->d->k, below->focus, (size_t)move->operand))};
    case JOURNAL_CUT:
        return (goal_state){.right = on_right(c, cut_member(convert_term(c, move->operand), i), 0)};
    case JOURNAL_GENERAL_CUT:
        return (goal_state){.stored =
                                lkpt_not(bring(c, cut_member(convert_term(c, move->operand), i)))};
    case JOURNAL_STEP:
        return after_step(c, below, i);
    default:
        return (goal_state){.right = below->right};
    }
}

static uint32_t parent_of(const history *h, uint32_t goal) {
    const uint32_t below = history_goal(h, goal)->below;
    return below == 0 ? 0 : history_move(h, below)->goal;
}

const goal_state *state_of(converter *c, uint32_t goal) {
    for (uint32_t g = goal; g != 0 && !c->goals[g - 1].known; g = parent_of(c->h, g)) {
        (void)RES_PUSH(c->d, c->unknown_goals, (int32_t)g);
    }
    while (c->unknown_goals.count > 0) {
        const uint32_t number = (uint32_t)c->unknown_goals.items[--c->unknown_goals.count];
        const past_goal *g = history_goal(c->h, number);
        c->goals[number - 1] = g->below == 0
                                   ? root_state(c, g)
                                   : premise_state(c, history_move(c->h, g->below), g->index);
        c->goals[number - 1].known = true;
    }
    return &c->goals[goal - 1];
}

bool is_local_formula(converter *c, uint32_t goal, lkpt_formula a) {
    if (res_mark_of(&c->brought, lkpt_not(a)) == 0) {
        return false;
    }
    bool found = false;
    for (uint32_t number = goal; number != 0 && !found; number = parent_of(c->h, number)) {
        const past_goal *g = history_goal(c->h, number);
        found = c->goals[number - 1].stored == a;
        for (size_t i = 0; i < g->left_count && !found; i++) {
            found = convert_term(c, c->h->arguments.items[g->first + i]) == a;
        }
    }
    return found;
}
