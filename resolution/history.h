/* The history of a run, from its journal: how each theorem was made, and the moves on each goal.
 *
 * It has terms of its own, so it outlives the run's `pop`s and its kernel. A theorem goes when the
 * run has forgotten it and nothing that stays rests on it.
 *
 * Terms, theorems, goals and moves are numbered from 1. A negative number is the negation of a
 * term, or among theorems the hypothesis of that number.
 */
#ifndef LKPT_RESOLUTION_HISTORY_H
#define LKPT_RESOLUTION_HISTORY_H

#include "frontend/journal_line.h"
#include "support/vector.h"

typedef VECTOR(int32_t) number_list;

typedef struct {
    lkpt_kind kind; /* LKPT_INVALID for the negation of the hypothesis `first`, from 0 */
    lkpt_sort sort; /* of a symbol */
    uint32_t first; /* in `arguments` */
    uint32_t arity;
    char *text; /* of a symbol or a number */
} past_term;

typedef struct {
    journal_verb verb;
    uint32_t holders;
    uint32_t index;            /* of an instance; for a pruned tree, the move at its foot */
    uint32_t hypothesis_count; /* when it was made */
    uint32_t member_count;     /* for an instance, 1: its term */
    uint32_t operand_count;    /* steps, or a certificate's terms */
    uint32_t number_count;
    lkpt_rational *numbers;
    int32_t items[]; /* members, then operands */
} past_theorem;

typedef struct {
    uint32_t below;   /* the move that it is a premise of; 0 for a root */
    uint32_t index;   /* among those premises */
    uint32_t sibling; /* the premise that was named before it */
    uint32_t move;    /* 0 while it is open */
    /* Of a root: its formulas in `arguments`, those on the left first. */
    uint32_t first;
    uint32_t left_count;
    uint32_t right_count;
} past_goal;

/* Pruning a goal gives it a new move, which cites the theorem. The old one stays as it was. */
typedef struct {
    journal_verb verb;
    uint32_t goal;
    int32_t operand;  /* a formula, a side or a theorem */
    uint32_t premise; /* the one named last */
} past_move;

/* A question that was proved. */
typedef struct {
    size_t number; /* from 1; 0 if there is none */
    number_list hypotheses;
    uint32_t move; /* on its root */
} past_question;

/* Zero it before the first use. In each table, entry n - 1 is for the number n. */
typedef struct {
    const char *trouble; /* once there is any, the history takes no more */
    VECTOR(past_term) terms;
    number_list arguments;
    VECTOR(past_theorem *) theorems; /* NULL once gone */
    VECTOR(past_goal) goals;
    VECTOR(past_move) moves;
    past_question proved; /* the latest */
    size_t question_count;

    text pending; /* a line that is not whole yet */
    journal_line line;
    number_list term_names, theorem_names, goal_names; /* by their numbers in the journal */
    number_list unsorted;                              /* symbols whose sort is not known yet */
    number_list dying;
    VECTOR(lkpt_formula) copied; /* the hypotheses of `proved`, as the run knows them */
    uint32_t root;
    uint32_t hypothesis_count;
} history;

void history_free(history *h);

/* These follow a session as its observer does. */
void history_take(history *h, const char *journal, size_t length);
void history_restart(history *h);
void history_question(history *h, lkpt_host *host, const lkpt_sequent *question);
void history_answer(history *h, lkpt_host *host);

static inline const past_goal *history_goal(const history *h, uint32_t number) {
    return &h->goals.items[number - 1];
}

static inline const past_move *history_move(const history *h, uint32_t number) {
    return &h->moves.items[number - 1];
}

static inline bool cites_theorem(const past_move *move) {
    return move->verb == JOURNAL_THEORY || move->verb == JOURNAL_LEMMA ||
           move->verb == JOURNAL_PRUNE;
}

#endif
