/* A proof as people read it: trees of explicit sequents, in the binary rules of the calculus.
 *
 * Connectives are binary, a positive compound of Γ stands under its delay, and each lemma is proved
 * once. A tree knows nothing of pages or of LaTeX. Its formulas belong to `mirror`.
 */
#ifndef LKPT_LATEX_TREE_H
#define LKPT_LATEX_TREE_H

#include "latex/mirror.h"

#include <stdio.h>

enum { TREE_NODE_LIMIT = 20000 };

/* A list of formulas, whose tail is shared with other sequents. NULL is the empty list. Γ and P
 * start with their newest formula, and Δ with its head. */
typedef struct tree_list {
    lkpt_formula formula;
    const struct tree_list *rest;
    size_t length;
    size_t serial; /* below the tree's list_count */
} tree_list;

typedef struct tree_proof tree_proof;

typedef struct tree_node {
    lkpt_rule rule;
    lkpt_formula formula;    /* that Select takes from Γ */
    const tree_proof *lemma; /* that is cited; none for a fact of the theory about compounds */
    const tree_list *left;   /* Γ, less the hypotheses */
    const tree_list *positive;
    const tree_list *right;
    lkpt_formula focus;
    struct tree_node *conclusion;
    struct tree_node *premises[2];
    size_t premise_count;
    size_t serial; /* its place in the tree's `nodes` */
} tree_node;

struct tree_proof {
    size_t number; /* of a lemma, from 1; a lemma cites only those before it */
    size_t first;  /* its nodes, in `nodes` */
    tree_node *root;
};

typedef struct {
    mirror *mirror;
    trouble *trouble;
    pool pool;
    lkpt_formula *hypotheses;
    size_t hypothesis_count;
    tree_proof main;
    vector lemmas; /* of tree_proof *, in order */
    vector nodes;  /* of tree_node *: each proof's in a row, premises before conclusions */
    size_t node_count;
    size_t list_count;
    size_t open_count;
} tree;

/* Starts a tree with the hypotheses that the mirror's kernel holds. */
bool tree_init(tree *t, mirror *m, trouble *failure);
void tree_free(tree *t);

/* Says which lemma closed a leaf, as in tree_node. */
typedef const tree_proof *tree_citation(void *context, lkpt_goal leaf);

/* Reads the goals at and above `root` off the mirror's kernel, into `proof`. */
bool tree_read(tree *t, tree_proof *proof, lkpt_goal root, tree_citation *cited, void *context);

static inline tree_node *tree_node_at(const tree *t, size_t serial) {
    return ((tree_node **)t->nodes.items)[serial];
}

static inline tree_proof *tree_lemma(const tree *t, size_t number) {
    return ((tree_proof **)t->lemmas.items)[number - 1];
}

static inline size_t tree_length(const tree_list *list) {
    return list == NULL ? 0 : list->length;
}

/* Writes the tree for other programs, in the format of docs/pictures.md. */
bool tree_write_text(const tree *t, FILE *out);

#endif
