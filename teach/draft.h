/* A draft: a proof in progress, with its history. The shell and the workbench both work on one.
 *
 * A draft is its exercise and the moves made so far; all else follows from making those moves on a
 * kernel of its own. No rule is written here: a move is legal if the kernel accepts it.
 *
 * Goals are numbered from 1, the root, in the order in which the moves make them. So a number means
 * the same whenever the same history is replayed. A move is one line of text, GOAL VERB ARGUMENT:
 *
 *     7 select 3       Select, on the third formula of Γ, or on a FORMULA
 *     7 side 2         ∨⁺; sides count from 1
 *     7 polarise L     Pol: L becomes positive
 *     7 cut A          the analytic cut if the kernel allows it, else the general one
 *     7 general-cut A
 *     7 identity A     A may be left out
 *     7 theory         Init₁ or Init₂
 *     7 learn          prunes the closed goal 7 to a lemma; lemmas count from 1
 *     7 lemma 1        closes the leaf by that lemma; the number may be left out
 *     7 step           one forced rule
 *     7 advance        the forced rules, on every leaf above 7, up to the real choices
 *     7 back           makes goal 7 an open leaf again
 *     7 ran NAME …     what a plugin did, as lines of a journal; see errand.h
 *
 * After select, side and the cuts, the forced rules run by themselves, unless the verb has `only`
 * before it: `7 only select 3`. A FORMULA is in the sequent syntax, or is a place in the goal's
 * sequent: `@3.1` is the first argument of its third formula, and `~@3.1` the negation of that.
 *
 * A call that fails leaves the draft as it was, with the cause in draft_error. Pointers and goal
 * handles that a call returns last until the next call that moves, undoes, redoes or exports.
 */
#ifndef LKPT_TEACH_DRAFT_H
#define LKPT_TEACH_DRAFT_H

#include "frontend/session_setup.h"
#include "teach/exercise.h"

typedef struct draft draft;

/* Zeroed, it is a good one. It must outlast its drafts, and may be changed between calls. */
typedef struct {
    double seconds;          /* for each search; 0 for DRAFT_SECONDS */
    size_t most_goals;       /* that the moves may make; 0 for DRAFT_MOST_GOALS */
    const char *own_plugins; /* as in session_config */
    const char *plugin_path;
    session_watch *watch; /* through which a signal handler may stop a search; or NULL */
} draft_setting;

enum { DRAFT_ROOT = 1, DRAFT_SECONDS = 10, DRAFT_MOST_GOALS = 2000000 };

/* The root is left as it stands. With no `path` and a sequent, this reads no file and loads no
 * plugin. NULL on failure. The exercise is copied. */
draft *draft_open(const exercise *e, const draft_setting *setting, text_fault *fault);
void draft_free(draft *d);

const char *draft_error(const draft *d);
const exercise *draft_exercise(const draft *d);
/* For reading terms. */
lkpt_kernel *draft_kernel(const draft *d);
/* The kernel's verdict: whether the root is closed. */
bool draft_is_proved(const draft *d);
/* The rules in the tree, and in the proof of each lemma that it cites, once. SIZE_MAX if memory
 * runs out. */
size_t draft_size(draft *d);

/* The tree. It stays whole where the kernel has pruned its own. */

typedef struct {
    size_t parent;        /* 0 for the root */
    size_t first_premise; /* the others have the next numbers */
    size_t premise_count;
    lkpt_rule rule;       /* never LKPT_RULE_PRUNED */
    lkpt_formula formula; /* that the rule was applied to, if any */
    lkpt_formula focus;   /* if any */
    bool closed;
    bool developed; /* no focus, and nothing on the right */
    bool folded;    /* it is inside the proof of a lemma, and takes no more moves */
    size_t move;    /* the one that applied its rule, counted from 1; 0 for an open leaf */
    size_t traced;  /* how many lines of trace a plugin had written before it applied the rule */
    size_t cites;   /* the lemma that closes it, or 0, as for a plugin's lemma */
    size_t learned; /* the lemma that was learned from it, or 0 */
} draft_goal;

/* False if the tree has no goal of that number. */
bool draft_inspect(draft *d, size_t number, draft_goal *goal);
/* The open leaf after `leaf` from left to right, or with 0 the first. 0 if there is none. */
size_t draft_next_leaf(draft *d, size_t leaf);
/* Γ (the hypotheses, then the rest), Δ and P, with Γ and P oldest first. It lasts until the next
 * such call. */
bool draft_sequent(draft *d, size_t number, lkpt_sequent *sequent);
/* "∧⁺", "Select" and so on; "open" for a leaf. */
const char *draft_rule_name(lkpt_rule rule);

/* Lemma i, counted from 1, says that the hypotheses and these formulas are contradictory. */
size_t draft_lemma_count(const draft *d);
const lkpt_formula *draft_lemma(const draft *d, size_t i, size_t *count);

/* Moves. */

typedef enum {
    MOVE_SELECT,
    MOVE_SIDE,
    MOVE_POLARISE,
    MOVE_CUT,
    MOVE_GENERAL_CUT,
    MOVE_IDENTITY,
    MOVE_THEORY,
    MOVE_LEARN,
    MOVE_LEMMA,
    MOVE_STEP,
    MOVE_ADVANCE,
    MOVE_BACK,
    MOVE_RAN
} move_kind;

enum { MOVE_TEXT_SIZE = 256 };

typedef struct {
    move_kind kind;
    size_t goal;
    lkpt_formula formula; /* that it acts on, if any: of Γ, the side, the literal, the head */
    size_t index;         /* of the formula in Γ, of the side or of the lemma, from 1; else 0 */
    char text[MOVE_TEXT_SIZE]; /* without the goal: "select 3" */
} draft_move;

const char *move_verb(move_kind kind);

/* Every move that the kernel accepts on the goal, found by trying it. Of the two cuts on an atom
 * only one is listed, and no general cut; nor `back`, which any goal with a rule takes. NULL on
 * failure. The list lasts until the next such call. */
const draft_move *draft_legal_moves(draft *d, size_t goal, size_t *count);

/* Makes the move "GOAL VERB ARGUMENT", and drops what could be redone. A refusal gives the kernel's
 * reason. No text makes it read a file or load a plugin. */
bool draft_play(draft *d, const char *line);
/* The same, from the goal and "VERB ARGUMENT". */
bool draft_play_on(draft *d, size_t goal, const char *move);

/* The history: the moves made, and after them those that can be redone. */

size_t draft_moves_made(const draft *d);
size_t draft_moves_known(const draft *d);
/* Line i, counted from 1. */
const char *draft_move_line(const draft *d, size_t i);
/* Undoes or redoes until that many moves are made. If one fails, as by the time limit, the draft
 * stands before it, and the history is whole. */
bool draft_go_to(draft *d, size_t made);

/* The exercise and the whole history, as the versioned text of a saved shell file (docs/shell.md),
 * which `lkpt grade` takes too. The caller frees it. NULL when memory runs out. */
char *draft_save(draft *d);
/* Opens such a text. With no `path`, the file that it came from, only a sequent is accepted as its
 * problem, and no file is read. */
draft *draft_resume(const char *text, const char *path, const draft_setting *setting,
                    text_fault *fault);
/* Makes the moves of such a text on a fresh draft, whose own problem and fragment hold, whatever
 * the text says of them. */
bool draft_take_saved(draft *d, const char *text, text_fault *fault);

#endif
