/* A proof as people read it: trees of explicit sequents, in the binary rules of the calculus.
 *
 * Connectives are binary, a positive compound of Γ stands under its delay, and each lemma is proved
 * once. A tree knows nothing of pages or of LaTeX. Its formulas belong to `mirror`.
 */
#ifndef LKPT_LATEX_TREE_H
#define LKPT_LATEX_TREE_H

#include "latex/mirror.h"

#include <stdio.h>

/* How many steps are drawn, and how many rules they may stand for. */
enum { TREE_STEP_LIMIT = 20000, TREE_RULE_LIMIT = 10 * TREE_STEP_LIMIT };

/* A list of formulas, whose tail is shared with other sequents. NULL is the empty list. Γ and P
 * start with their newest formula, and Δ with its head. */
typedef struct tree_list {
    lkpt_formula formula;
    const struct tree_list *rest;
    size_t length;
    size_t serial; /* below the tree's list_count */
} tree_list;

typedef struct tree_proof tree_proof;

/* Why a clause holds in the theory: by `data`, by the definition of `term`, or from its `parts`. */
typedef struct tree_certificate {
    size_t serial; /* below the tree's certificate_count */
    const lkpt_formula *members;
    size_t member_count;
    lkpt_certificate data;
    lkpt_term term;
    const struct tree_certificate **parts; /* none of which has parts */
    size_t part_count;
} tree_certificate;

/* What a node stands for; see steps.h. */
typedef enum {
    STEP_RULE, /* its `rule`, perhaps with others that have no name together */
    STEP_SYNCHRONOUS,
    STEP_ASYNCHRONOUS,
    STEP_DECIDE,
    STEP_PROPAGATE,
    STEP_PROPAGATE_T,
    STEP_FAIL,
    STEP_FAIL_T,
    STEP_BACKTRACK,
    STEP_BACKTRACK_T
} tree_step;

typedef struct tree_node {
    lkpt_rule rule;
    tree_step step;
    size_t rule_count;
    bool admissible;
    bool by_theory;           /* a leaf that needs more than a clash of literals */
    bool propagates;          /* a cut or a Pol on a formula that is known to follow from Γ */
    lkpt_formula selected;    /* from Γ, if anything is */
    const tree_proof *lemma;  /* that is cited; none for a fact of the theory about compounds */
    const renaming *renaming; /* under which it is cited; NULL for none */
    const tree_certificate *certificate; /* of a leaf, if it is to be shown */
    const tree_list *left;               /* Γ, less the hypotheses */
    const tree_list *positive;
    const tree_list *right;
    lkpt_formula focus;
    struct tree_node *conclusion;
    size_t place; /* among the premises of that */
    struct tree_node **premises;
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
    vector lemmas;     /* of tree_proof *, in order */
    vector nodes;      /* of tree_node *: each proof's in a row, premises before conclusions */
    size_t node_count; /* before any were merged */
    size_t node_limit;
    size_t certificate_count;
    size_t list_count;
    size_t open_count;
} tree;

/* Starts a tree with the hypotheses that the mirror's kernel holds. */
bool tree_init(tree *t, mirror *m, size_t node_limit, trouble *failure);
void tree_free(tree *t);

/* Adds to a node what the kernel does not say of its goal: its lemma, and why its rule applies. */
typedef void tree_annotator(void *context, lkpt_goal g, tree_node *node);

/* Reads the goals at and above `root` off the mirror's kernel, into `proof`. */
bool tree_read(tree *t, tree_proof *proof, lkpt_goal root, tree_annotator *annotate, void *context);
/* Appends the nodes of a proof to `nodes`. */
bool tree_list_nodes(tree *t, tree_proof *proof);

/* The premise to the right of this one, or NULL. */
static inline tree_node *tree_next_premise(const tree_node *node) {
    const tree_node *below = node->conclusion;
    return below == NULL || node->place + 1 == below->premise_count
               ? NULL
               : below->premises[node->place + 1];
}

static inline bool tree_is_developed(const tree_node *node) {
    return node->focus == LKPT_NONE && node->right == NULL;
}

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
