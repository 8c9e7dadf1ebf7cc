/* From a history to a refutation, over the terms of a kernel of its own.
 *
 * Each theorem and each closed goal becomes a fact: the members that the run's kernel gave it, and
 * a clause of the derivation that has some of them. converter.c does the theorems, and trees.c the
 * goals.
 */
#ifndef LKPT_RESOLUTION_CONVERTER_H
#define LKPT_RESOLUTION_CONVERTER_H

#include "resolution/history.h"
#include "resolution/problem.h"

/* A refutation with all that it needs: its own host, which is asked the question. */
typedef struct {
    lkpt_host *host;
    derivation d;
    res_problem problem;
    res_clause *empty;
    size_t question; /* its number in the problem, from 1 */
} held_refutation;

/* Gives it a host. Free it even after a failure, whose cause is in its derivation. */
bool held_start(held_refutation *r);
void held_free(held_refutation *r);

/* Makes the refutation of the latest question that the history proves. */
bool convert_history(const history *h, held_refutation *r);

/* The rest is for trees.c and goal_states.c. */

typedef struct {
    res_clause *clause; /* NULL stands for a tautology */
    lkpt_formula *members;
    size_t count;
} fact;

typedef struct goal_state goal_state;

typedef struct {
    const history *h;
    held_refutation *r;
    derivation *d;
    lkpt_term *terms; /* by their numbers in the history, as are these three */
    fact *theorems;
    fact *inputs;
    goal_state *goals;
    res_marks hypothesis_number; /* from 1 */
    res_marks unfolded;          /* where a formula's Tseitin clauses start in the list, from 1 */
    clause_list tseitin;
    VECTOR(bool) foreign; /* by clause: it, or its derivation, has something new */
    number_list unbuilt;
    term_list arguments;

    res_marks brought;               /* members that some rule has brought to some goal */
    VECTOR(struct right_side) cells; /* the lists Δ */
    number_list unknown_goals;
    res_marks scratch;
} converter;

lkpt_term convert_term(converter *c, int32_t number);
/* Of a hypothesis, or of a theorem that is converted already. */
const fact *convert_theorem(converter *c, int32_t number);
/* Has such a theorem count as one lemma from now on, if it can. */
void convert_to_lemma(converter *c, int32_t number);
/* As res_tseitin and res_propagate, with NULL for a tautology. */
res_clause *convert_tseitin(converter *c, lkpt_formula a, size_t i);
res_clause *convert_propagate(converter *c, const term_list *members, const clause_list *steps);
/* Lists the theorems that the tree at a move cites. */
void trees_list_theorems(converter *c, uint32_t move, number_list *cited);
/* The tree's clause, and its members as lkpt_prune finds them, hypotheses included. */
res_clause *trees_convert(converter *c, uint32_t move, size_t hypothesis_count, term_list *members);
void trees_free(converter *c);

#endif
