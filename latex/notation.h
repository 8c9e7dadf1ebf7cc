/* Formulas and sequents in LaTeX, each of a bounded width.
 *
 * Whatever is too wide gets a name: A₁ a formula, t₁ a term, Γ₁ a context, 𝒫₁ a set of positive
 * literals, Δ₁ the tail of the goals. Hypotheses are C₁ for a clause and H₁ otherwise. Each name
 * that is written is defined once, in the next legend.
 */
#ifndef LKPT_LATEX_NOTATION_H
#define LKPT_LATEX_NOTATION_H

#include "latex/spelling.h"
#include "latex/tree.h"

typedef enum {
    NAME_LEFT,
    NAME_POSITIVE,
    NAME_RIGHT,
    NAME_FORMULA,
    NAME_TERM,
    NAME_KINDS
} name_kind;

typedef struct {
    const tree *tree;
    lkpt_kernel *k;
    vector terms;   /* what is known of each, by index */
    vector lists;   /* likewise, by serial */
    vector pending; /* names that were written and are not defined yet */
    size_t name_counts[NAME_KINDS];
} notation;

/* Decides what gets a name. Trouble goes to the tree's, here and in formulas.c and sequents.c. */
bool notation_init(notation *n, const tree *t);
void notation_free(notation *n);

void notation_sequent(notation *n, pen *p, const tree_node *node);
/* Writes the name of a hypothesis; false if A is none. */
bool notation_hypothesis_name(notation *n, pen *p, lkpt_formula a);
/* The legend of φ. */
void notation_hypotheses(notation *n, FILE *out);
/* The legend of the pending names, if there are any. */
void notation_legend(notation *n, FILE *out);

/* The rest is shared by formulas.c and sequents.c. */

typedef struct {
    bool measured;
    bool wide;
    bool defined;       /* or pending */
    bool listed;        /* in the legend of φ, if it is a hypothesis */
    size_t hypothesis;  /* which one it is, from 1; or 0 */
    size_t number;      /* of its name, if it is wide and no hypothesis */
    lkpt_term named_as; /* the one of it and its negation that the name stands for */
} term_notes;

typedef struct {
    name_kind kind;
    size_t number;
    lkpt_term term;
    const tree_list *list;
} pending_name;

/* Only for a term that formula_measure has seen, as a whole or as a part. */
static inline term_notes *notes_on(const notation *n, lkpt_term t) {
    return &((term_notes *)n->terms.items)[lkpt_index(t)];
}

/* Finds the parts of A that are too wide. It must come before the others below. */
bool formula_measure(notation *n, lkpt_formula a);
/* Marks the literals that `positive` gives a polarity. */
void formula_write(notation *n, pen *p, lkpt_formula a, const tree_list *positive);
/* \lkptdef for the name of a term or of a hypothesis. */
void formula_define(notation *n, pen *p, lkpt_term t);

#endif
