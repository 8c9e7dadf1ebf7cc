/* The record of a journal: how each theorem was made, and which move was made on each goal.
 *
 * Unlike a kernel, a record forgets nothing. A move that was undone or pruned stays, with all that
 * stood above it, so that a theorem can be traced back long after its tree is gone. Its formulas
 * are the mirror's; one that could not be copied is LKPT_NONE, which matters only if it is drawn.
 */
#ifndef LKPT_LATEX_RECORD_H
#define LKPT_LATEX_RECORD_H

#include "frontend/journal_line.h"
#include "latex/mirror.h"

enum { RECORD_LIMIT_MB = 32 };

typedef struct record_goal record_goal;
typedef struct record_move record_move;

typedef struct record_theorem {
    journal_verb verb; /* that made it; JOURNAL_CLAUSE for a hypothesis */
    size_t serial;     /* from 0, and greater than that of any theorem that it rests on */
    bool cited;        /* by a chain or a move */
    bool pure;         /* it has `members`, and is known to rest on no hypothesis */
    lkpt_formula *members;
    size_t member_count;
    struct record_theorem **steps;
    size_t step_count;
    lkpt_certificate certificate;
    renaming renaming;       /* of its one step */
    lkpt_term term;          /* of lkpt_unfold or lkpt_axiom */
    size_t index;            /* likewise, or of the hypothesis */
    const record_move *move; /* the one at the foot of a pruned subtree */
} record_theorem;

/* The hypotheses, newest first. Questions share those that they have in common. */
typedef struct record_hypothesis {
    lkpt_formula formula;
    size_t count; /* up to this one */
    const struct record_hypothesis *older;
} record_hypothesis;

typedef struct {
    lkpt_sequent sequent;
    const record_hypothesis *hypotheses;
} record_root;

struct record_goal {
    const record_root *root;  /* of its tree */
    const record_move *below; /* NULL for the root */
    size_t index;             /* among the premises of that move */
    record_goal *sibling;
    record_move *move; /* NULL while it is open */
};

struct record_move {
    journal_verb verb;
    const record_goal *goal;
    lkpt_formula formula;
    size_t side;
    const record_theorem *theorem;     /* that closes the goal, or that pruning it gave */
    const record_theorem *latest_fact; /* for Pol, the theorem made last, if that is pure */
    record_goal *premises;             /* those that the journal named, in no order */
};

typedef struct {
    trouble trouble; /* once there is any, the record takes no more */
    mirror mirror;
    pool pool;
    vector pending; /* text that is not parsed yet */
    size_t length;  /* of all the text so far */
    journal_line line;
    vector terms, theorems, goals, hypothesis_theorems; /* by their numbers in the journal */
    vector made;                                        /* every theorem, by serial */
    const record_hypothesis *hypotheses;
    vector hypothesis_list; /* the same, oldest first */
    record_goal *question;  /* the root of the latest */
} record;

/* NULL when memory runs out. */
record *record_new(void);
void record_free(record *r);

/* Keeps a piece of the journal for later: a sink may not call the kernel that feeds it. */
void record_text(record *r, const char *text, size_t length);
/* Takes in all the text so far. */
void record_catch_up(record *r, lkpt_kernel *run);
/* Copies the run's hypotheses and its new question. */
void record_question(record *r, lkpt_kernel *run, const lkpt_sequent *question);

#endif
