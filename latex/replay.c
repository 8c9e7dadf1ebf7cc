/* Makes the run's theorems and moves again, in the mirror's kernel. */
#include "latex/expansion.h"

/* A subtree that the run pruned away is drawn in its place, unless its theorem is cited: then it is
 * a lemma there too, and is drawn once. The lemma rule does not apply under a focus. */
static const record_move *unpruned(const record_move *move, bool focused) {
    while (move != NULL && move->verb == JOURNAL_PRUNE && (focused || !move->theorem->cited)) {
        move = move->theorem->move;
    }
    return move;
}

/* Whether the run had just shown that the literal of a Pol follows from Γ by the theory. */
static bool is_entailed(expansion *x, lkpt_goal g, const record_move *pol) {
    const record_theorem *fact = pol->latest_fact;
    bool entailed = fact != NULL && !lkpt_in_context(x->k, g, pol->formula);
    for (size_t i = 0; entailed && i < fact->member_count; i++) {
        const lkpt_formula member = fact->members[i];
        entailed = member == pol->formula || lkpt_in_context(x->k, g, lkpt_not(member));
    }
    return entailed;
}

bool replay_move(expansion *x, lkpt_goal g, const record_move *move) {
    if (!spend(x, 1)) {
        return false;
    }
    switch (move->verb) {
    case JOURNAL_SELECT:
        return lkpt_select(x->k, g, move->formula);
    case JOURNAL_SIDE:
        return lkpt_side(x->k, g, move->side);
    case JOURNAL_POLARISE:
        return lkpt_polarise(x->k, g, move->formula) &&
               (!is_entailed(x, g, move) || note_propagation(x, g));
    case JOURNAL_CUT:
        return lkpt_cut(x->k, g, move->formula);
    case JOURNAL_GENERAL_CUT:
        return lkpt_general_cut(x->k, g, move->formula);
    case JOURNAL_IDENTITY:
        return lkpt_identity(x->k, g, move->formula);
    case JOURNAL_THEORY:
        return close_by_fact(x, g, x->lemmas[move->theorem->serial].theorem);
    case JOURNAL_LEMMA:
    case JOURNAL_PRUNE:
        return cite_lemma(x, g, &x->lemmas[move->theorem->serial]);
    default:
        return lkpt_step(x->k, g);
    }
}

/* A move that waits for its turn, and the inference that it is to fill. */
typedef struct {
    const record_move *move;
    inference *inference;
} waiting;

static bool replay_inference(expansion *x, inference *n, const record_move *move, vector *stack) {
    if (!lkpt_inspect_goal(x->k, n->goal, &n->info)) {
        return false;
    }
    move = unpruned(move, n->info.focus != LKPT_NONE);
    if (move == NULL) {
        return true;
    }
    n->move = *move;
    if (!replay_move(x, n->goal, move) || !lkpt_inspect_goal(x->k, n->goal, &n->info)) {
        return false;
    }
    const lkpt_formula subject = n->info.focus != LKPT_NONE ? n->info.focus : n->info.head;
    if (subject != LKPT_NONE) {
        n->positive = lkpt_polarity(x->k, n->goal, subject) > 0 ? subject : lkpt_not(subject);
    }
    n->premises = pool_take(&x->pool, n->info.premise_count, sizeof *n->premises);
    bool ok = n->premises != NULL && spend(x, n->info.premise_count);
    for (const record_goal *g = move->premises; ok && g != NULL; g = g->sibling) {
        const lkpt_goal premise = lkpt_premise(x->k, n->goal, g->index);
        ok =
            premise != LKPT_NONE && vector_push(stack, &(waiting){g->move, &n->premises[g->index]});
        if (ok) {
            n->premises[g->index].goal = premise;
        }
    }
    return ok;
}

/* Makes `move` on g, and all the moves above it. Lists their inferences, conclusions first. */
static inference *replay_subtree(expansion *x, lkpt_goal g, const record_move *move, vector *list) {
    inference *root = pool_take(&x->pool, 1, sizeof *root);
    if (root == NULL) {
        return NULL;
    }
    root->goal = g;
    vector stack = VECTOR_OF(waiting, x->trouble);
    waiting next = {move, root};
    bool ok = vector_push(&stack, &next);
    while (ok && vector_pop(&stack, &next)) {
        ok = replay_inference(x, next.inference, next.move, &stack) &&
             vector_push(list, &next.inference);
    }
    vector_free(&stack);
    return ok ? root : NULL;
}

/* A tree of an earlier question may have used hypotheses that are gone: here they are local. */
static lkpt_goal open_root(expansion *x, const record_root *root) {
    vector left = VECTOR_OF(lkpt_formula, x->trouble);
    bool ok = true;
    const record_hypothesis *kept = x->hypotheses;
    for (const record_hypothesis *h = root->hypotheses; ok && h != NULL && h != kept;) {
        if (kept != NULL && kept->count >= h->count) {
            kept = kept->older;
        } else {
            ok = vector_push(&left, &h->formula);
            h = h->older;
        }
    }
    for (size_t i = 0; ok && i < root->sequent.left_count; i++) {
        ok = vector_push(&left, &root->sequent.left[i]);
    }
    lkpt_sequent sequent = root->sequent;
    sequent.left = left.items;
    sequent.left_count = left.count;
    const lkpt_goal g = ok && spend(x, left.count) ? lkpt_open(x->k, &sequent) : LKPT_NONE;
    vector_free(&left);
    return g;
}

/* The moves of the branch from the root up to `goal`, which give it its sequent. */
static lkpt_goal replay_branch(expansion *x, lkpt_goal g, const record_goal *goal) {
    vector branch = VECTOR_OF(const record_goal *, x->trouble);
    for (; goal->below != NULL; goal = goal->below->goal) {
        g = vector_push(&branch, &goal) ? g : LKPT_NONE;
    }
    while (g != LKPT_NONE && vector_pop(&branch, &goal)) {
        g = premise_after(x, replay_move(x, g, goal->below), g, goal->index);
    }
    vector_free(&branch);
    return g;
}

/* Prunes at every inference, from the leaves down, to learn from the kernel what each one needs. */
static lkpt_theorem remake_pruned(expansion *x, lemma *l) {
    const record_move *move = l->source->move;
    const lkpt_goal root = open_root(x, move->goal->root);
    vector list = VECTOR_OF(inference *, x->trouble);
    l->subtree = replay_subtree(x, replay_branch(x, root, move->goal), move, &list);
    bool ok = l->subtree != NULL;
    vector leaves = VECTOR_OF(lkpt_theorem, x->trouble);
    inference *n = NULL;
    while (ok && vector_pop(&list, &n)) {
        if (n->move.theorem != NULL) {
            vector_push(&leaves, &x->lemmas[n->move.theorem->serial].theorem);
        }
        n->needs = lkpt_prune(x->k, n->goal);
        ok = n->needs != LKPT_NONE && spend(x, member_count(x->k, n->needs) / 8);
    }
    const lkpt_theorem t = ok && lkpt_discard(x->k, root)
                               ? note_origin(x, l->subtree->needs, NULL, leaves.items, leaves.count)
                               : LKPT_NONE;
    vector_free(&list);
    vector_free(&leaves);
    return t;
}

static lkpt_theorem remake_chain(expansion *x, const record_theorem *source) {
    lkpt_theorem *steps = pool_take(&x->pool, source->step_count, sizeof *steps);
    if (steps == NULL) {
        return LKPT_NONE;
    }
    for (size_t i = 0; i < source->step_count; i++) {
        steps[i] = x->lemmas[source->steps[i]->serial].theorem;
    }
    const lkpt_theorem t =
        lkpt_chain(x->k, source->members, source->member_count, steps, source->step_count);
    return note_origin(x, t, NULL, steps, source->step_count);
}

/* A theorem that rests on no other. */
static lkpt_theorem remake_axiom(expansion *x, const record_theorem *source) {
    switch (source->verb) {
    case JOURNAL_UNFOLD:
        return lkpt_unfold(x->k, source->term, source->index);
    case JOURNAL_AXIOM:
        return lkpt_axiom(x->k, source->term, source->index);
    default:
        return lkpt_certify(x->k, source->members, source->member_count, &source->certificate);
    }
}

static lkpt_theorem remake(expansion *x, lemma *l) {
    const record_theorem *source = l->source;
    switch (source->verb) {
    case JOURNAL_CLAUSE:
        return lkpt_hypothesis_theorem(x->k, source->index);
    case JOURNAL_CHAIN:
        return remake_chain(x, source);
    case JOURNAL_RENAME:
        return spend(x, x->mirror->term_count / 64)
                   ? mirror_rename(x->mirror, x->lemmas[source->steps[0]->serial].theorem,
                                   &source->renaming)
                   : LKPT_NONE;
    case JOURNAL_PRUNE:
        return remake_pruned(x, l);
    default:
        return note_origin(x, remake_axiom(x, source), source, NULL, 0);
    }
}

/* Marks the theorems that close leaves at or above a move. A theorem is marked by its source. */
static bool mark_leaves(expansion *x, const record_move *move) {
    vector stack = VECTOR_OF(const record_move *, x->trouble);
    bool ok = vector_push(&stack, &move);
    while (ok && vector_pop(&stack, &move)) {
        move = unpruned(move, false);
        if (move != NULL && move->theorem != NULL) {
            x->lemmas[move->theorem->serial].source = move->theorem;
        }
        for (const record_goal *g = move == NULL ? NULL : move->premises; ok && g != NULL;
             g = g->sibling) {
            ok = vector_push(&stack, &g->move);
        }
    }
    vector_free(&stack);
    return ok;
}

bool remake_theorems(expansion *x, const record *r, const record_goal *root) {
    x->lemmas = pool_take(&x->pool, r->made.count, sizeof *x->lemmas);
    bool ok = x->lemmas != NULL && mark_leaves(x, root->move);
    for (size_t serial = r->made.count; ok && serial-- > 0;) {
        const record_theorem *source = x->lemmas[serial].source;
        for (size_t i = 0; source != NULL && i < source->step_count; i++) {
            x->lemmas[source->steps[i]->serial].source = source->steps[i];
        }
        ok = source == NULL || mark_leaves(x, source->move);
    }
    for (size_t serial = 0; ok && serial < r->made.count; serial++) {
        lemma *l = &x->lemmas[serial];
        if (l->source != NULL) {
            l->theorem = remake(x, l);
            ok = l->theorem != LKPT_NONE;
        }
    }
    return ok;
}

/* Stores all of Δ. LKPT_NONE if it holds a negative compound. */
static lkpt_goal developed_by_store(expansion *x, lkpt_goal g) {
    lkpt_goal_info info;
    while (lkpt_inspect_goal(x->k, g, &info) && !is_developed(&info)) {
        if (is_compound(x->k, info.head) && !is_positive_compound(x->k, info.head)) {
            return LKPT_NONE;
        }
        g = stored(x, g, info.head);
    }
    return g;
}

lkpt_goal replay_question(expansion *x, const record_goal *root) {
    const lkpt_goal g = open_root(x, root->root);
    vector list = VECTOR_OF(inference *, x->trouble);
    const inference *n = replay_subtree(x, g, root->move, &list);
    vector_free(&list);
    while (n != NULL && n->info.premise_count == 1) {
        n = &n->premises[0];
    }
    if (n == NULL || n->info.rule != LKPT_RULE_LEMMA) {
        return n == NULL ? LKPT_NONE : g;
    }
    lemma *l = &x->lemmas[n->move.theorem->serial];
    if (!has_rules(x, l)) {
        return g;
    }
    const lkpt_goal leaf = lkpt_undo(x->k, n->goal) ? developed_by_store(x, n->goal) : LKPT_NONE;
    const bool closed = leaf != LKPT_NONE ? prove_lemma(x, leaf, l)
                                          : lkpt_undo(x->k, n->goal) && cite_lemma(x, n->goal, l);
    return closed ? g : LKPT_NONE;
}
