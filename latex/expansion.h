/* Expansion: from a record to a tree, through the goal door of the mirror's kernel.
 *
 * No rule is written here. Each inference of the tree is a move that the kernel accepted, so a
 * fault in these files gives a refusal and no picture. Functions on goals nest as the kernel's do:
 * one that fails returns LKPT_NONE or false, and so does any that is given LKPT_NONE.
 */
#ifndef LKPT_LATEX_EXPANSION_H
#define LKPT_LATEX_EXPANSION_H

#include "latex/record.h"
#include "latex/tree.h"

typedef struct {
    size_t most_rules;
    bool certificates; /* give theory leaves theirs */
} expansion_request;

/* Fills `t` with the tree of a question and of the lemmas that it needs. The mirror's kernel must
 * hold no hypothesis, and is left with the question's. Free `t` whatever the result. */
bool expand(record *r, const record_goal *question, expansion_request request, tree *t,
            trouble *failure);

/* The rest is shared by the files of the expansion. */

typedef struct lemma lemma;

/* An inference of a subtree that was pruned. */
typedef struct inference {
    record_move move;
    lkpt_goal goal; /* while it is being replayed */
    lkpt_goal_info info;
    lkpt_formula positive; /* the positive one of the literal that it works on and its negation */
    lkpt_theorem needs;    /* the kernel's pruning of it */
    struct inference *premises;
} inference;

/* A theorem of the record, made again in the mirror's kernel. */
struct lemma {
    const record_theorem *source;
    lkpt_theorem theorem;
    inference *subtree; /* of a pruned one */
    tree_proof *proof;  /* once it is cited */
};

/* A literal that the theory derives from literals of Γ. */
typedef struct {
    size_t chain; /* the one in which it holds */
    lkpt_formula literal;
    lkpt_theorem reason;
} implication;

/* What a move on a goal was made with, which the kernel does not keep. */
typedef struct {
    lkpt_goal goal;
    lemma *cited;
    const renaming *renaming; /* of that; NULL for none */
    lkpt_theorem fact;        /* of the theory, that closes it */
    bool propagates;          /* as in tree_node */
} goal_note;

/* How a pure theorem was made. */
typedef struct {
    lkpt_theorem theorem;
    const record_theorem *source; /* NULL if it rests on `steps` */
    lkpt_theorem *steps;
    size_t step_count;
    bool uses_theory;
    size_t search; /* the latest that came by */
    const tree_certificate *certificate;
} origin;

typedef struct {
    trouble *trouble;
    mirror *mirror;
    lkpt_kernel *k;
    pool pool;
    const record_hypothesis *hypotheses;
    lemma *lemmas;       /* by serial */
    vector clashes;      /* of lemma *: l, l⊥ ⊢ by the index of l */
    vector notes;        /* by the index of the goal */
    vector origins;      /* by the index of the theorem */
    size_t search;       /* counts the walks through them */
    vector implications; /* by the index of the literal */
    size_t chain;        /* counts those whose expansion has started */
    size_t work;
} expansion;

/* Counts moves against a limit, since a short record can stand for a huge tree. */
bool spend(expansion *x, size_t moves);

/* NULL on trouble. */
goal_note *note_on(expansion *x, lkpt_goal g);
/* Init₁ or Init₂, as lkpt_close_by_theory. */
bool close_by_fact(expansion *x, lkpt_goal g, lkpt_theorem fact);
/* Notes that the cut or the Pol on g is on a formula that follows from Γ. */
bool note_propagation(expansion *x, lkpt_goal g);

/* Premise i of g, if the move on g was accepted. */
static inline lkpt_goal premise_after(expansion *x, bool accepted, lkpt_goal g, size_t i) {
    return accepted ? lkpt_premise(x->k, g, i) : LKPT_NONE;
}

static inline bool is_developed(const lkpt_goal_info *info) {
    return info->focus == LKPT_NONE && info->head == LKPT_NONE;
}

static inline size_t member_count(lkpt_kernel *k, lkpt_theorem t) {
    lkpt_theorem_info info = {0};
    lkpt_inspect_theorem(k, t, &info);
    return info.size;
}

/* replay.c: what the run did, done again. */

/* Makes each theorem that the tree at `root` rests on. */
bool remake_theorems(expansion *x, const record *r, const record_goal *root);
/* Opens the root of a recorded tree, makes its moves, and returns it. If the tree is one branch
 * that ends in a lemma, and Store is enough to develop that leaf, the leaf gets the lemma's proof.
 */
lkpt_goal replay_question(expansion *x, const record_goal *root);
/* One move. */
bool replay_move(expansion *x, lkpt_goal g, const record_move *move);

/* chains.c: theorems as rules. All goals here are developed, unless it says otherwise. */

/* Closes g, which assumes the negation of each member, by the lemma's own proof. */
bool prove_lemma(expansion *x, lkpt_goal g, lemma *l);
/* False of a fact of the theory with a compound member. Its proof is a leaf that names no rule, so
 * it is kept apart, as a lemma that assumes nothing else. */
bool has_rules(expansion *x, lemma *l);
/* The lemma rule, on a goal without focus. */
bool cite_lemma(expansion *x, lkpt_goal g, lemma *l);
/* Closes g, which assumes A and A⊥. */
bool close_clash(expansion *x, lkpt_goal g, lkpt_formula a);
/* Closes g, which assumes the negation of each member of lkpt_unfold(A, i). */
bool close_unfolding(expansion *x, lkpt_goal g, lkpt_formula a, size_t i);
/* Cuts on A. branches[0] assumes A and branches[1] assumes A⊥. */
bool split_on(expansion *x, lkpt_goal g, lkpt_formula a, lkpt_goal branches[2]);
/* The premise of Pol, if A is a literal without polarity, and otherwise g. Δ may hold formulas. */
lkpt_goal polarised(expansion *x, lkpt_goal g, lkpt_formula a);

/* Pol and Store on the head of Δ, a literal or a positive formula. */
lkpt_goal stored(expansion *x, lkpt_goal g, lkpt_formula head);

/* theory_steps.c. A theory fact is a pure theorem whose members are literals. */

bool is_theory_fact(expansion *x, lkpt_theorem t);
/* The lemma if it is a theory fact. A chain of theory facts and of units that are in Γ becomes one
 * by assuming those units. Otherwise LKPT_NONE. */
lkpt_theorem as_theory_fact(expansion *x, lkpt_goal g, const lemma *l);
/* The fact, with each member that is false by implication replaced by what implies that. */
lkpt_theorem grounded(expansion *x, lkpt_goal g, lkpt_theorem fact);
/* Notes, for the rest of this chain, that the fact has all members false but `literal`. */
bool imply(expansion *x, lkpt_goal g, lkpt_theorem fact, lkpt_formula literal);
/* The fact that derives the literal from Γ, or LKPT_NONE. */
lkpt_theorem implied_by(const expansion *x, lkpt_formula literal);

/* origins.c */

/* If t is pure, notes that it comes from `source`, or else from `steps`. Returns t. */
lkpt_theorem note_origin(expansion *x, lkpt_theorem t, const record_theorem *source,
                         const lkpt_theorem *steps, size_t step_count);
/* Whether a certificate or an axiom went into t. */
bool uses_theory(const expansion *x, lkpt_theorem t);
/* Only for a fact that uses the theory. It lasts as long as the tree. */
const tree_certificate *certificate_of_fact(expansion *x, tree *t, lkpt_theorem fact);

/* pruned.c */

/* Closes g, which assumes what the subtree needs, by those of its inferences that are needed. */
bool prove_pruned(expansion *x, lkpt_goal g, const inference *subtree);

#endif
