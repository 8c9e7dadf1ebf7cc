#include "frontend/machines/graft.h"

#include "support/table.h"

typedef VECTOR(uint64_t) handles;

typedef struct {
    cube_tree *tree;
    lkpt_kernel *k;
    const lkpt_formula *literals;
    const lkpt_formula *hypotheses;
    size_t size;
    /* C: the literals, then the hypotheses. So it has two arguments even for one literal, and is no
     * formula that a proof is likely to use. LKPT_NONE for an empty cube. */
    lkpt_formula guard;
    handles clauses;       /* C⊥ ∨ each argument of C */
    lkpt_theorem *guarded; /* by lkpt_index: the theorems that were given the member C⊥ */
    size_t guarded_capacity;
    lkpt_goal root;
    handles side_trees;
    handles members;
    handles steps;
    bool out_of_memory;
    bool asymmetric; /* a renaming is no symmetry of the problem and of the cube, each by itself */
} graft;

static bool add(graft *g, handles *list, const uint64_t *items, size_t count) {
    for (size_t i = 0; i < count && !g->out_of_memory; i++) {
        g->out_of_memory = !VECTOR_PUSH(*list, items[i]);
    }
    return !g->out_of_memory;
}

static bool add_one(graft *g, handles *list, uint64_t item) {
    return item != LKPT_NONE && add(g, list, &item, 1);
}

static bool is_guarded(const graft *g, lkpt_theorem t) {
    return lkpt_index(t) < g->guarded_capacity && g->guarded[lkpt_index(t)] == t;
}

static lkpt_theorem note_guarded(graft *g, lkpt_theorem t) {
    lkpt_theorem *table =
        table_reserve(g->guarded, &g->guarded_capacity, (size_t)lkpt_index(t) + 1, sizeof *table);
    if (table == NULL) {
        g->out_of_memory = true;
        return LKPT_NONE;
    }
    g->guarded = table;
    if (t != LKPT_NONE) {
        table[lkpt_index(t)] = t;
    }
    return t;
}

/* Proves g->members, with C⊥. */
static lkpt_theorem guarded_chain(graft *g, const lkpt_theorem *steps, size_t count) {
    return add_one(g, &g->members, lkpt_not(g->guard))
               ? note_guarded(g, lkpt_chain(g->k, g->members.items, g->members.count, steps, count))
               : LKPT_NONE;
}

/* The stand-ins for the calls of the leaf's proof. */

static bool is_in_cube(const graft *g, size_t i) {
    return i >= g->tree->place && i - g->tree->place < g->size;
}

static size_t in_whole_problem(const graft *g, size_t i) {
    return i < g->tree->place ? i : i - g->size;
}

static lkpt_formula hypothesis(void *context, size_t i) {
    const graft *g = context;
    return is_in_cube(g, i) ? g->hypotheses[i - g->tree->place]
                            : lkpt_hypothesis(g->k, in_whole_problem(g, i));
}

static lkpt_theorem hypothesis_theorem(void *context, size_t i) {
    const graft *g = context;
    return is_in_cube(g, i) ? g->clauses.items[i - g->tree->place]
                            : lkpt_hypothesis_theorem(g->k, in_whole_problem(g, i));
}

static lkpt_theorem chain(void *context, const lkpt_formula *members, size_t count,
                          const lkpt_theorem *steps, size_t step_count) {
    graft *g = context;
    for (size_t i = 0; i < step_count; i++) {
        if (is_guarded(g, steps[i])) {
            g->members.count = 0;
            return add(g, &g->members, members, count) ? guarded_chain(g, steps, step_count)
                                                       : LKPT_NONE;
        }
    }
    return lkpt_chain(g->k, members, count, steps, step_count);
}

static lkpt_goal root(void *context) {
    return ((const graft *)context)->root;
}

/* Drops the newest handles while their trees are gone, so that the list follows the live ones. */
static void drop_discarded(graft *g) {
    lkpt_goal_info info;
    while (g->side_trees.count > 0 && !lkpt_inspect_goal(g->k, VECTOR_LAST(g->side_trees), &info)) {
        g->side_trees.count--;
    }
}

static lkpt_goal open_tree(void *context, const lkpt_sequent *sequent) {
    graft *g = context;
    drop_discarded(g);
    g->members.count = 0;
    if (!add(g, &g->members, g->hypotheses, g->size) ||
        !add(g, &g->members, &g->guard, g->size > 0) ||
        !add(g, &g->members, sequent->left, sequent->left_count)) {
        return LKPT_NONE;
    }
    lkpt_sequent wider = *sequent;
    wider.left = g->members.items;
    wider.left_count = g->members.count;
    const lkpt_goal tree = lkpt_open(g->k, &wider);
    return add_one(g, &g->side_trees, tree) ? tree : LKPT_NONE;
}

static bool denies_cube(const graft *g, lkpt_formula member) {
    bool found = member == lkpt_not(g->guard);
    for (size_t i = 0; i < g->size && !found; i++) {
        found = member == lkpt_not(g->hypotheses[i]);
    }
    return found;
}

/* Fills g->members with those that the leaf's own kernel saw. False if there are no others. */
static bool strip_cube(graft *g, lkpt_theorem t) {
    lkpt_theorem_info info = {0};
    lkpt_inspect_theorem(g->k, t, &info);
    g->members.count = 0;
    for (size_t i = 0; i < info.size; i++) {
        const lkpt_formula member = lkpt_member(g->k, t, i);
        if (!denies_cube(g, member)) {
            add_one(g, &g->members, member);
        }
    }
    return g->members.count < info.size;
}

static lkpt_theorem prune(void *context, lkpt_goal goal) {
    graft *g = context;
    const lkpt_theorem pruned = lkpt_prune(g->k, goal);
    if (!strip_cube(g, pruned)) {
        return pruned;
    }
    g->steps.count = 0;
    const lkpt_theorem t =
        add(g, &g->steps, g->clauses.items + g->size, g->size) && add_one(g, &g->steps, pruned)
            ? guarded_chain(g, g->steps.items, g->steps.count)
            : LKPT_NONE;
    lkpt_forget(g->k, pruned);
    return t;
}

/* Adds the step that makes `a` true once the arguments of C before it are, if it needs one. */
static bool add_step_for_image(graft *g, lkpt_formula a) {
    if (lkpt_is_connective(lkpt_kind_of(g->k, a))) {
        return add_one(g, &g->steps, lkpt_unfold(g->k, lkpt_not(a), 0));
    }
    for (size_t i = 0; i < g->size; i++) {
        if (a == g->literals[i]) {
            return true;
        }
    }
    lkpt_theorem turned = LKPT_NONE; /* b = c for c = b */
    for (size_t i = 0; i < g->size && turned == LKPT_NONE; i++) {
        const lkpt_formula members[] = {lkpt_not(g->literals[i]), a};
        turned = lkpt_certify(g->k, members, 2, &(lkpt_certificate){.checker = LKPT_CONGRUENCE});
    }
    return add_one(g, &g->steps, turned);
}

/* From `renamed`, the image of t, the same with C⊥ in place of its image. */
static lkpt_theorem restore_guard(graft *g, lkpt_theorem t, lkpt_theorem renamed) {
    lkpt_theorem_info info = {0};
    bool ok = lkpt_inspect_theorem(g->k, renamed, &info);
    lkpt_formula image = g->guard;
    g->members.count = g->steps.count = 0;
    for (size_t i = 0; ok && i < info.size; i++) {
        if (lkpt_member(g->k, t, i) == lkpt_not(g->guard)) {
            image = lkpt_not(lkpt_member(g->k, renamed, i));
        } else {
            ok = add_one(g, &g->members, lkpt_member(g->k, renamed, i));
        }
    }
    ok = ok && add(g, &g->steps, g->clauses.items, g->clauses.count);
    for (size_t i = 0; ok && i < 2 * g->size; i++) {
        const lkpt_formula a = lkpt_arg(g->k, image, i);
        ok = a == lkpt_arg(g->k, g->guard, i) || add_step_for_image(g, a);
    }
    ok = ok && add_one(g, &g->steps, lkpt_unfold(g->k, lkpt_not(image), 0)) &&
         add(g, &g->steps, &renamed, 1);
    const lkpt_theorem result = ok ? guarded_chain(g, g->steps.items, g->steps.count) : LKPT_NONE;
    for (size_t i = g->clauses.count; i < g->steps.count; i++) {
        lkpt_forget(g->k, g->steps.items[i]);
    }
    return result;
}

static lkpt_theorem renaming(void *context, lkpt_theorem t, const lkpt_term *from,
                             const lkpt_term *to, size_t count) {
    graft *g = context;
    lkpt_theorem result = lkpt_rename(g->k, t, from, to, count);
    if (result != LKPT_NONE && is_guarded(g, t)) {
        result = restore_guard(g, t, result);
    }
    g->asymmetric = result == LKPT_NONE && lkpt_refusal(g->k) == LKPT_SIDE_CONDITION;
    return result;
}

static const replay_stand_ins STAND_INS = {
    hypothesis, hypothesis_theorem, chain, root, open_tree, prune, renaming};

/* Before and after the proof. */

static bool begin(graft *g) {
    if (g->size > 0) {
        if (!add(g, &g->members, g->literals, g->size) ||
            !add(g, &g->members, g->hypotheses, g->size)) {
            return false;
        }
        g->guard = lkpt_make(g->k, LKPT_AND_NEG, g->members.items, g->members.count);
    }
    for (size_t i = 0; i < 2 * g->size; i++) {
        if (!add_one(g, &g->clauses, note_guarded(g, lkpt_unfold(g->k, g->guard, i)))) {
            return false;
        }
    }
    g->root = open_tree(g, g->tree->question);
    return g->root != LKPT_NONE;
}

static void forget_all(graft *g, const handles *theorems) {
    for (size_t i = 0; i < theorems->count; i++) {
        lkpt_forget(g->k, theorems->items[i]);
    }
}

/* The cube's literals give its hypotheses, all those give C, and C contradicts the proof's theorem.
 */
static bool close_leaf(graft *g, lkpt_goal leaf) {
    const lkpt_theorem proved = prune(g, g->root);
    if (proved == LKPT_NONE) {
        return false;
    }
    strip_cube(g, proved);
    g->steps.count = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < g->size; i++) {
        ok = add_one(g, &g->members, lkpt_not(g->literals[i])) &&
             (g->hypotheses[i] == g->literals[i] ||
              add_one(g, &g->steps, lkpt_unfold(g->k, lkpt_not(g->hypotheses[i]), 0)));
    }
    ok = ok && (g->size == 0 || add_one(g, &g->steps, lkpt_unfold(g->k, lkpt_not(g->guard), 0))) &&
         add_one(g, &g->steps, proved) &&
         add_one(g, &g->steps,
                 lkpt_chain(g->k, g->members.items, g->members.count, g->steps.items,
                            g->steps.count)) &&
         lkpt_close_by_lemma(g->k, leaf, VECTOR_LAST(g->steps));
    forget_all(g, &g->steps);
    return ok;
}

static bool conclude(graft *g, lkpt_goal leaf, const playback *proof, const lkpt_host *host) {
    message *error = g->tree->error;
    lkpt_goal_info info = {0};
    if (lkpt_verdict_of(host) == LKPT_REFUTED) {
        return true;
    }
    if (proof->claim == LKPT_UNKNOWN) {
        return message_set(error, "%s: the proof is unfinished: its run was stopped, or gave up",
                           proof->path);
    }
    if (proof->claim == LKPT_REFUTED || !lkpt_inspect_goal(g->k, g->root, &info) || !info.closed) {
        return message_set(error, "%s: its steps do not give its answer", proof->path);
    }
    return close_leaf(g, leaf) || message_set(error, "%s: %s", proof->path, lkpt_reason(g->k));
}

static void end(graft *g, replay *steps) {
    if (steps != NULL) {
        replay_release(steps);
    }
    replay_free(steps);
    for (size_t i = 0; i < g->side_trees.count; i++) {
        lkpt_discard(g->k, g->side_trees.items[i]);
    }
    forget_all(g, &g->clauses);
    if (g->guard != LKPT_NONE) {
        lkpt_release(g->k, g->guard);
    }
    lkpt_collect(g->k);
    free(g->clauses.items);
    free(g->guarded);
    free(g->side_trees.items);
    free(g->members.items);
    free(g->steps.items);
}

bool graft_proof(cube_tree *tree, const cube *leaf, playback *proof, const lkpt_host *host) {
    graft g = {.tree = tree,
               .k = tree->k,
               .literals = tree->literals.items + leaf->start,
               .hypotheses = tree->hypotheses.items + leaf->start,
               .size = leaf->size};
    replay *steps = replay_new(g.k);
    g.out_of_memory = steps == NULL;
    bool ok = steps != NULL && (begin(&g) || message_set(tree->error, "%s", lkpt_reason(g.k)));
    if (ok) {
        replay_use_stand_ins(steps, &STAND_INS, &g);
        ok = cubes_digest(tree, g.hypotheses, g.size, &proof->digest) &&
             playback_run(proof, steps, tree->error) && conclude(&g, leaf->goal, proof, host);
    }
    if (!ok && g.out_of_memory) {
        message_no_memory(tree->error);
    } else if (!ok && g.asymmetric) {
        message_set(tree->error,
                    "%s: it uses a symmetry that the whole problem lacks; prove this leaf with -o "
                    "symmetry=false",
                    proof->path);
    }
    end(&g, steps);
    return ok;
}
