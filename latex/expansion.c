#include "latex/expansion.h"

#include <stdlib.h>

enum { WORK_LIMIT = 5000000 };

bool spend(expansion *x, size_t moves) {
    x->work += moves;
    return x->work <= WORK_LIMIT || trouble_too_large(x->trouble, WORK_LIMIT, "steps to expand it");
}

goal_note *note_on(expansion *x, lkpt_goal g) {
    goal_note *note = g == LKPT_NONE ? NULL : vector_at(&x->notes, lkpt_index(g));
    if (note != NULL && note->goal != g) {
        *note = (goal_note){.goal = g};
    }
    return note;
}

bool close_by_fact(expansion *x, lkpt_goal g, lkpt_theorem fact) {
    goal_note *note = lkpt_close_by_theory(x->k, g, fact) ? note_on(x, g) : NULL;
    if (note != NULL) {
        note->fact = fact;
    }
    return note != NULL;
}

bool note_propagation(expansion *x, lkpt_goal g) {
    goal_note *note = note_on(x, g);
    if (note != NULL) {
        note->propagates = true;
    }
    return note != NULL;
}

typedef struct {
    expansion *x;
    tree *t;
    bool certificates;
    vector cited; /* of lemma *, in the order of their first citation */
} drawing;

static void annotate(void *context, lkpt_goal g, tree_node *node) {
    drawing *d = context;
    const goal_note *note = note_on(d->x, g);
    if (note == NULL) {
        return;
    }
    lemma *l = node->rule == LKPT_RULE_LEMMA ? note->cited : NULL;
    if (l != NULL && l->proof == NULL && vector_push(&d->cited, &l)) {
        l->proof = pool_take(&d->t->pool, 1, sizeof *l->proof);
    }
    node->lemma = l == NULL ? NULL : l->proof;
    node->renaming = l == NULL ? NULL : note->renaming;
    node->admissible = node->admissible || l != NULL;
    node->propagates = note->propagates;
    node->by_theory = node->premise_count == 0 && uses_theory(d->x, note->fact);
    if (node->by_theory && d->certificates) {
        node->certificate = certificate_of_fact(d->x, d->t, note->fact);
    }
}

/* Opens φ, C⊥ ⊢. As in the paper's Definition 13, the literals that it assumes are positive. */
static lkpt_goal open_lemma(expansion *x, const lemma *l) {
    const size_t size = member_count(x->k, l->theorem);
    lkpt_formula *left = pool_take(&x->pool, size, sizeof *left);
    lkpt_formula *positive = pool_take(&x->pool, size, sizeof *positive);
    if (left == NULL || positive == NULL || !spend(x, size * size / 64)) {
        return LKPT_NONE;
    }
    lkpt_sequent sequent = {.left = left, .left_count = size, .positive = positive};
    for (size_t i = 0; i < size; i++) {
        left[i] = lkpt_not(lkpt_member(x->k, l->theorem, i));
        bool fresh = !is_compound(x->k, left[i]);
        for (size_t j = 0; fresh && j < i; j++) {
            fresh = lkpt_index(left[j]) != lkpt_index(left[i]);
        }
        if (fresh) {
            positive[sequent.positive_count++] = left[i];
        }
    }
    return lkpt_open(x->k, &sequent);
}

static bool draw(drawing *d, tree_proof *proof, lkpt_goal root) {
    return root != LKPT_NONE && tree_read(d->t, proof, root, annotate, d) &&
           lkpt_discard(d->x->k, root);
}

static bool draw_lemma(drawing *d, lemma *l) {
    const lkpt_goal root = open_lemma(d->x, l);
    lkpt_goal_info info;
    if (!prove_lemma(d->x, root, l) || !lkpt_inspect_goal(d->x->k, root, &info)) {
        return false;
    }
    return (info.closed || trouble_report(d->x->trouble, "a lemma's expansion stays open")) &&
           draw(d, l->proof, root);
}

/* A clash has no source and cites nothing, so it goes first. */
static size_t age(const lemma *l) {
    return l->source == NULL ? l->proof->first : TREE_RULE_LIMIT + l->source->serial;
}

static int by_age(const void *a, const void *b) {
    const size_t first = age(*(lemma *const *)a);
    const size_t second = age(*(lemma *const *)b);
    return (first > second) - (first < second);
}

static bool draw_lemmas(drawing *d) {
    for (size_t i = 0; i < d->cited.count; i++) {
        if (!draw_lemma(d, ((lemma **)d->cited.items)[i])) {
            return false;
        }
    }
    lemma **cited = d->cited.items;
    if (cited != NULL) {
        qsort(cited, d->cited.count, sizeof *cited, by_age);
    }
    for (size_t i = 0; cited != NULL && i < d->cited.count; i++) {
        cited[i]->proof->number = i + 1;
        if (!vector_push(&d->t->lemmas, &cited[i]->proof)) {
            return false;
        }
    }
    return true;
}

static bool assert_hypotheses(expansion *x) {
    vector newest_first = VECTOR_OF(lkpt_formula, x->trouble);
    bool ok = true;
    for (const record_hypothesis *h = x->hypotheses; ok && h != NULL; h = h->older) {
        ok = vector_push(&newest_first, &h->formula);
    }
    lkpt_formula a = LKPT_NONE;
    while (ok && vector_pop(&newest_first, &a)) {
        ok = lkpt_assert(x->mirror->host, a);
    }
    vector_free(&newest_first);
    return ok;
}

bool expand(record *r, const record_goal *question, expansion_request request, tree *t,
            trouble *failure) {
    *t = (tree){0};
    expansion x = {.trouble = failure,
                   .mirror = &r->mirror,
                   .k = r->mirror.k,
                   .pool = {.trouble = failure},
                   .hypotheses = question->root->hypotheses,
                   .clashes = VECTOR_OF(lemma *, failure),
                   .notes = VECTOR_OF(goal_note, failure),
                   .origins = VECTOR_OF(origin, failure),
                   .implications = VECTOR_OF(implication, failure)};
    drawing d = {&x, t, request.certificates, VECTOR_OF(lemma *, failure)};
    const bool ok = assert_hypotheses(&x) && tree_init(t, x.mirror, request.most_rules, failure) &&
                    remake_theorems(&x, r, question) &&
                    draw(&d, &t->main, replay_question(&x, question)) && draw_lemmas(&d);
    vector_free(&d.cited);
    vector_free(&x.clashes);
    vector_free(&x.notes);
    vector_free(&x.origins);
    vector_free(&x.implications);
    pool_free(&x.pool);
    return ok || trouble_report(failure, "the proof cannot be expanded: %s", lkpt_reason(x.k));
}
