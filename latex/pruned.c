/* The proof of a pruned theorem: its subtree again, under the smaller sequent.
 *
 * The work goes from one developed sequent to the next. A phase is dropped if something above it is
 * proved without it, and is otherwise copied. Pruning can also cut a phase in the middle, as when
 * it drops one side of a ∧⁻ and keeps the rest of Δ. The calculus has no weakening to mimic that,
 * so there the phase's rules are replaced by cuts on the formulas that they bring up.
 */
#include "latex/expansion.h"

/* A leaf of the new tree, and the inference that is to close it. */
typedef struct {
    lkpt_goal goal;
    const inference *model;
} task;

/* A member of what `n` needs that is not false at g, one that is true for choice; or LKPT_NONE. */
static lkpt_formula lacking(expansion *x, lkpt_goal g, const inference *n) {
    lkpt_formula found = LKPT_NONE;
    const size_t size = member_count(x->k, n->needs);
    x->work += 1 + size / 8;
    for (size_t i = 0; i < size; i++) {
        const lkpt_formula member = lkpt_member(x->k, n->needs, i);
        if (!lkpt_in_context(x->k, g, lkpt_not(member))) {
            if (lkpt_in_context(x->k, g, member)) {
                return member;
            }
            found = member;
        }
    }
    return found;
}

static bool ends_phase(const inference *n) {
    return n->info.premise_count == 0 || is_developed(&n->info);
}

/* Lists the inferences above n, up to the leaves and the next developed sequents. */
static bool list_phase(const inference *n, vector *phase) {
    phase->count = 0;
    bool ok = true;
    for (size_t next = 0; ok && n != NULL; next++) {
        for (size_t i = 0; ok && (next == 0 || !ends_phase(n)) && i < n->info.premise_count; i++) {
            ok = vector_push(phase, &(const inference *){&n->premises[i]});
        }
        n = next < phase->count ? ((const inference **)phase->items)[next] : NULL;
    }
    return ok;
}

static const inference *shortcut(expansion *x, lkpt_goal g, const vector *phase) {
    const inference *const *above = phase->items;
    for (size_t i = 0; i < phase->count; i++) {
        if (ends_phase(above[i]) && lacking(x, g, above[i]) == LKPT_NONE) {
            return above[i];
        }
    }
    return NULL;
}

static lkpt_formula principal(const inference *n) {
    return n->info.focus != LKPT_NONE ? n->info.focus : n->info.head;
}

/* The leaf's sequent may have had a focus or a Δ, which g has on its left. */
static bool close_leaf(expansion *x, lkpt_goal g, const inference *leaf) {
    if (leaf->move.verb != JOURNAL_STEP) {
        return replay_move(x, g, &leaf->move);
    }
    return leaf->info.rule == LKPT_RULE_INIT1 ? close_clash(x, g, principal(leaf))
                                              : close_unfolding(x, g, lkpt_not(principal(leaf)), 0);
}

/* Pol is copied only where a rule asks for it. It cannot come under a focus, so the literals of
 * Init₁ and of Select get theirs before the phase. */
static lkpt_goal polarised_for(expansion *x, lkpt_goal g, const inference *n, const vector *phase) {
    if (n->info.rule != LKPT_RULE_SELECT) {
        return g;
    }
    g = polarised(x, g, lkpt_not(n->move.formula));
    const inference *const *above = phase->items;
    for (size_t i = 0; i < phase->count; i++) {
        g = above[i]->info.rule == LKPT_RULE_INIT1 ? polarised(x, g, above[i]->positive) : g;
    }
    return g;
}

static bool copy_inference(expansion *x, task t, vector *waiting, vector *tasks) {
    const inference *n = t.model;
    if (n->info.rule == LKPT_RULE_POL) {
        return vector_push(waiting, &(task){t.goal, &n->premises[0]});
    }
    const lkpt_goal g =
        n->info.rule == LKPT_RULE_STORE ? polarised(x, t.goal, n->positive) : t.goal;
    lkpt_goal_info info;
    bool ok = replay_move(x, g, &n->move) && lkpt_inspect_goal(x->k, g, &info) &&
              info.rule == n->info.rule;
    for (size_t i = 0; ok && i < n->info.premise_count; i++) {
        const task next = {lkpt_premise(x->k, g, i), &n->premises[i]};
        ok = is_developed(&next.model->info)
                 ? lacking(x, next.goal, next.model) == LKPT_NONE && vector_push(tasks, &next)
                 : vector_push(waiting, &next);
    }
    return ok;
}

/* Copies the phase that starts at a developed sequent, or else leaves all as it was. */
static bool copy_phase(expansion *x, task t, const vector *phase, vector *tasks) {
    const size_t task_count = tasks->count;
    vector waiting = VECTOR_OF(task, x->trouble);
    task next = {polarised_for(x, t.goal, t.model, phase), t.model};
    bool ok = vector_push(&waiting, &next);
    while (ok && vector_pop(&waiting, &next)) {
        ok = copy_inference(x, next, &waiting, tasks);
    }
    vector_free(&waiting);
    if (!ok) {
        tasks->count = task_count;
        lkpt_undo(x->k, t.goal);
    }
    return ok;
}

/* Each premise needs to assume something whose negation g assumes: so the principal formula is
 * true, and g assumes that it is false. */
static bool close_principal(expansion *x, lkpt_goal g, const inference *n) {
    if (n->info.rule == LKPT_RULE_SELECT) {
        const lkpt_goal focused = premise_after(x, replay_move(x, g, &n->move), g, 0);
        return lkpt_identity(x->k, focused, n->move.formula);
    }
    const lkpt_formula a = principal(n);
    const bool disjunction = n->info.rule == LKPT_RULE_OR_POS || n->info.rule == LKPT_RULE_OR_NEG;
    size_t i = 0;
    while (disjunction && i + 1 < lkpt_arity(x->k, a) &&
           !lkpt_in_context(x->k, g, lkpt_arg(x->k, a, i))) {
        i++;
    }
    return close_unfolding(x, g, lkpt_not(a), i);
}

/* Goes on to a premise that lacks nothing, or cuts on something that one lacks and comes back. */
static bool replace_by_cuts(expansion *x, task t, vector *tasks) {
    lkpt_formula wanted = LKPT_NONE;
    for (size_t i = t.model->info.premise_count; i-- > 0;) {
        const lkpt_formula member = lacking(x, t.goal, &t.model->premises[i]);
        if (member == LKPT_NONE) {
            return vector_push(tasks, &(task){t.goal, &t.model->premises[i]});
        }
        wanted = lkpt_in_context(x->k, t.goal, member) ? wanted : member;
    }
    if (wanted == LKPT_NONE) {
        return close_principal(x, t.goal, t.model);
    }
    lkpt_goal branches[2];
    return split_on(x, t.goal, lkpt_not(wanted), branches) &&
           vector_push(tasks, &(task){branches[1], t.model}) &&
           vector_push(tasks, &(task){branches[0], t.model});
}

static bool do_task(expansion *x, task t, vector *phase, vector *tasks) {
    if (t.model->info.premise_count == 0) {
        return close_leaf(x, t.goal, t.model);
    }
    if (!list_phase(t.model, phase) || !spend(x, phase->count)) {
        return false;
    }
    const inference *above = shortcut(x, t.goal, phase);
    if (above != NULL) {
        return vector_push(tasks, &(task){t.goal, above});
    }
    return (is_developed(&t.model->info) && copy_phase(x, t, phase, tasks)) ||
           replace_by_cuts(x, t, tasks);
}

bool prove_pruned(expansion *x, lkpt_goal g, const inference *subtree) {
    vector tasks = VECTOR_OF(task, x->trouble);
    vector phase = VECTOR_OF(const inference *, x->trouble);
    task next = {g, subtree};
    bool ok = vector_push(&tasks, &next);
    while (ok && vector_pop(&tasks, &next)) {
        ok = do_task(x, next, &phase, &tasks) && !in_trouble(x->trouble);
    }
    vector_free(&tasks);
    vector_free(&phase);
    return ok;
}
