/* Keeping proof trees: their goals, the current branch, undoing, and queries. No rule is here. */
#include "kernel/tree.h"

#include <stdlib.h>

static goal *find_goal(lkpt_kernel *k, lkpt_goal handle) {
    goal *g = lkpt_index(handle) < k->goals.count ? k->goals.items[lkpt_index(handle)] : NULL;
    if (!g || g->stamp != (uint32_t)handle) {
        refuse_handle(k, handle, "goal");
        return NULL;
    }
    return g;
}

/* Enters a goal (change 1) or leaves it (change -1). */
static void cross(lkpt_kernel *k, const goal *g, int change) {
    for (size_t i = 0; i < g->counts[LKPT_LEFT]; i++) {
        const ref a = brought_to(g, LKPT_LEFT)[i];
        node_of(k, a)->stored[sign_of(a)] += (uint32_t)change;
        count_occurrence(k, a, IN_CONTEXT, change);
    }
    for (size_t i = 0; i < g->counts[LKPT_POSITIVE]; i++) {
        const ref l = brought_to(g, LKPT_POSITIVE)[i];
        node_of(k, l)->positive[sign_of(l)] = change > 0;
    }
}

static void shorten_branch(lkpt_kernel *k, size_t length) {
    while (k->branch.count > length) {
        cross(k, k->branch.items[--k->branch.count], -1);
    }
}

static bool on_branch(const lkpt_kernel *k, const goal *g) {
    return g->depth < k->branch.count && k->branch.items[g->depth] == g;
}

goal *visit(lkpt_kernel *k, lkpt_goal handle) {
    goal *target = find_goal(k, handle);
    if (!target) {
        return NULL;
    }
    const goal *fork = target;
    while (fork && !on_branch(k, fork)) {
        fork = fork->parent;
    }
    shorten_branch(k, fork ? fork->depth + 1 : 0);
    for (goal *g = target; g != fork; g = g->parent) {
        k->branch.items[g->depth] = g;
        cross(k, g, 1);
    }
    k->branch.count = target->depth + 1;
    return target;
}

/* The free list and the branch always have room for every goal, so that using them cannot fail. */
static goal *new_goal(lkpt_kernel *k, size_t brought) {
    if (k->free_goals.count == 0) {
        const size_t count = k->goals.count + 1;
        if (!RESERVE(k, k->free_goals, count) || !RESERVE(k, k->branch, count) ||
            !PUSH(k, k->goals, NULL)) {
            return NULL;
        }
        k->free_goals.items[k->free_goals.count++] = (uint32_t)count - 1;
    }
    goal *g = allocate(k, sizeof *g + brought * sizeof(ref));
    if (g) {
        g->index = k->free_goals.items[--k->free_goals.count];
        g->stamp = new_stamp(k);
        k->goals.items[g->index] = g;
    }
    return g;
}

static void free_goal(lkpt_kernel *k, goal *g) {
    if (on_branch(k, g)) {
        shorten_branch(k, g->depth);
    }
    k->goals.items[g->index] = NULL;
    k->free_goals.items[k->free_goals.count++] = g->index;
    unname(k, NAMED_GOAL, g->index);
    free(g->uses.items);
    free(g->premises.items);
    free(g);
}

void free_premises(lkpt_kernel *k, goal *g) {
    goal *at = g;
    while (at != g || at->premises.count > 0) {
        if (at->premises.count > 0) {
            at = at->premises.items[--at->premises.count];
        } else {
            goal *parent = at->parent;
            free_goal(k, at);
            at = parent;
        }
    }
    g->first_open = 0;
}

void free_trees(lkpt_kernel *k) {
    shorten_branch(k, 0);
    for (size_t i = 0; i < k->goals.count; i++) {
        if (k->goals.items[i]) {
            free_goal(k, k->goals.items[i]);
        }
    }
    k->goals.count = k->free_goals.count = 0;
    k->root = NULL;
}

static bool is_polarisation(lkpt_kernel *k, const ref *literals, size_t count) {
    ref bad = 0;
    for (size_t i = 0; i < count; i++) {
        bad = is_compound(k, literals[i]) || k->assumed.items[negate(literals[i])] ? literals[i]
                                                                                   : bad;
        k->assumed.items[literals[i]] = 1;
    }
    for (size_t i = 0; i < count; i++) {
        k->assumed.items[literals[i]] = 0;
    }
    return !bad ||
           refuse(k, LKPT_SIDE_CONDITION,
                  "%s cannot be in P, which is a set of literals without opposites", show(k, bad));
}

goal *plant(lkpt_kernel *k, const lkpt_sequent *s) {
    ref_array *all = &k->terms;
    all->count = 0;
    if (!find_formulas(k, s->left, s->left_count, 0, all) ||
        !find_formulas(k, s->right, s->right_count, 0, all) ||
        !find_formulas(k, s->positive, s->positive_count, 0, all) ||
        (s->positive_count > 0 &&
         !is_polarisation(k, all->items + all->count - s->positive_count, s->positive_count))) {
        return NULL;
    }
    goal *g = new_goal(k, all->count);
    if (g) {
        g->totals[LKPT_LEFT] = g->counts[LKPT_LEFT] = (uint32_t)s->left_count;
        g->totals[LKPT_RIGHT] = g->counts[LKPT_RIGHT] = (uint32_t)s->right_count;
        g->totals[LKPT_POSITIVE] = g->counts[LKPT_POSITIVE] = (uint32_t)s->positive_count;
        for (size_t i = 0; i < all->count; i++) {
            g->brought[i] = all->items[i];
        }
    }
    return g;
}

void count_in_input(lkpt_kernel *k, const goal *root, int change) {
    for (const ref *a = root->brought; a < brought_to(root, LKPT_POSITIVE); a++) {
        count_occurrence(k, *a, IN_INPUT, change);
    }
}

void assume_right(lkpt_kernel *k, const goal *g, uint8_t value) {
    if (g->focus) {
        k->assumed.items[negate(g->focus)] = value;
    }
    for (cursor delta = delta_of(g); delta.owner; delta = tail_of(delta)) {
        k->assumed.items[negate(head_of(delta))] = value;
    }
}

bool add_premise(lkpt_kernel *k, goal *g, addition more) {
    const uint32_t arity = more.right_arguments ? node_of(k, more.right_arguments)->arity : 0;
    goal *p = RESERVE(k, g->premises, g->premises.count + 1) ? new_goal(k, arity + 1) : NULL;
    if (!p) {
        return false;
    }
    p->parent = g;
    p->position = (uint32_t)g->premises.count;
    p->depth = g->depth + 1;
    p->focus = more.focus;
    p->rest = more.consumes_head ? tail_of(delta_of(g)) : delta_of(g);
    p->counts[LKPT_LEFT] = more.left != 0;
    p->counts[LKPT_RIGHT] = more.right ? 1 : arity;
    p->counts[LKPT_POSITIVE] = more.positive != 0;
    for (lkpt_place place = LKPT_LEFT; place <= LKPT_POSITIVE; place++) {
        p->totals[place] = g->totals[place] + p->counts[place];
    }
    p->totals[LKPT_RIGHT] -= more.consumes_head;
    p->brought[0] = more.left | more.right | more.positive; /* no rule brings two of these */
    for (size_t i = 0; i < arity; i++) {
        p->brought[i] = arg_of(k, more.right_arguments, i);
    }
    g->premises.items[g->premises.count++] = p;
    return true;
}

static void reopen(lkpt_kernel *k, goal *g) {
    free_premises(k, g);
    g->rule = LKPT_RULE_OPEN;
    g->formula = 0;
    g->uses.count = 0;
    g->basis = (basis){0};
}

bool conclude(lkpt_kernel *k, goal *g, lkpt_rule rule, ref formula, bool complete) {
    if (!complete) {
        reopen(k, g);
        return false;
    }
    g->rule = rule;
    g->formula = formula;
    while (is_closed(g) && g->parent) {
        g = g->parent;
        while (g->first_open < g->premises.count && is_closed(g->premises.items[g->first_open])) {
            g->first_open++;
        }
    }
    return true;
}

bool lkpt_undo(lkpt_kernel *k, lkpt_goal handle) {
    goal *g = find_goal(k, handle);
    if (!g) {
        return false;
    }
    reopen(k, g);
    for (const goal *at = g; at->parent && at->parent->first_open > at->position; at = at->parent) {
        at->parent->first_open = at->position;
    }
    record(k, "undo", "g", g);
    return true;
}

lkpt_goal lkpt_root(lkpt_kernel *k) {
    return k->root ? goal_handle(k->root) : refuse(k, LKPT_ILL_FORMED, "no question is in force");
}

lkpt_goal lkpt_open(lkpt_kernel *k, const lkpt_sequent *sequent) {
    goal *g = plant(k, sequent);
    if (!g) {
        return LKPT_NONE;
    }
    if (!within_fragment(k, g->brought, sequent->left_count + sequent->right_count)) {
        free_goal(k, g);
        return LKPT_NONE;
    }
    record(k, "open", "GF:F:F", g, brought_to(g, LKPT_LEFT), sequent->left_count,
           brought_to(g, LKPT_RIGHT), sequent->right_count, brought_to(g, LKPT_POSITIVE),
           sequent->positive_count);
    return goal_handle(g);
}

bool lkpt_discard(lkpt_kernel *k, lkpt_goal handle) {
    goal *g = find_goal(k, handle);
    if (!g) {
        return false;
    }
    if (g->parent || g == k->root) {
        return refuse(k, LKPT_ILL_FORMED, "only the root of a side tree can be discarded");
    }
    record(k, "discard", "g", g);
    free_premises(k, g);
    free_goal(k, g);
    return true;
}

bool lkpt_inspect_goal(lkpt_kernel *k, lkpt_goal handle, lkpt_goal_info *info) {
    const goal *g = find_goal(k, handle);
    if (g) {
        const bool waiting = g->first_open < g->premises.count;
        *info = (lkpt_goal_info){
            .rule = g->rule,
            .formula = term_handle(k, g->formula),
            .closed = is_closed(g),
            .parent = goal_handle(g->parent),
            .premise_count = g->premises.count,
            .first_open = waiting ? goal_handle(g->premises.items[g->first_open]) : LKPT_NONE,
            .focus = term_handle(k, g->focus),
            .head = term_handle(k, head_of(delta_of(g)))};
    }
    return g != NULL;
}

lkpt_goal lkpt_premise(lkpt_kernel *k, lkpt_goal handle, size_t i) {
    const goal *g = find_goal(k, handle);
    if (g && i >= g->premises.count) {
        return refuse(k, LKPT_ILL_FORMED, "the goal has no premise %zu", i);
    }
    return g ? goal_handle(g->premises.items[i]) : LKPT_NONE;
}

bool lkpt_in_context(lkpt_kernel *k, lkpt_goal handle, lkpt_formula formula) {
    const ref a = visit(k, handle) ? find_formula(k, formula) : 0;
    return a && in_context(k, a);
}

int lkpt_polarity(lkpt_kernel *k, lkpt_goal handle, lkpt_formula formula) {
    const ref a = visit(k, handle) ? find_formula(k, formula) : 0;
    return a ? is_positive(k, a) - is_positive(k, negate(a)) : 0;
}

size_t lkpt_list(lkpt_kernel *k, lkpt_goal handle, lkpt_place place, lkpt_formula *out,
                 size_t capacity) {
    const goal *g = find_goal(k, handle);
    if (!g || (unsigned)place > LKPT_POSITIVE) {
        return 0;
    }
    const size_t total = g->totals[place];
    const size_t wanted = total < capacity ? total : capacity;
    size_t count = 0;
    if (place == LKPT_RIGHT) {
        for (cursor delta = delta_of(g); count < wanted; delta = tail_of(delta)) {
            out[count++] = term_handle(k, head_of(delta));
        }
    }
    for (; count < wanted; g = g->parent) {
        for (size_t i = g->counts[place]; i > 0 && count < wanted; i--) {
            out[count++] = term_handle(k, brought_to(g, place)[i - 1]);
        }
    }
    return total;
}
