/* An ite is read as a list of cases: guards of which exactly one holds, each with the leaf that the
 * ite then equals.
 *
 * Invariant: each ite that is an unknown of an inequality, or of a function's argument, is defined.
 */
#ifndef LKPT_THEORIES_ITE_STATE_H
#define LKPT_THEORIES_ITE_STATE_H

#include "ite/ite.h"
#include "linear/delta.h"

typedef struct {
    lkpt_formula guard;
    lkpt_term leaf;
    lkpt_theorem theorem; /* guard⊥, ite = leaf */
} ite_case;

enum { SUMMARY_WORDS = 8 };

/* The leaves of an ite, if all are constants. */
typedef struct {
    lkpt_term term;
    const lkpt_rational *least;
    const lkpt_rational *greatest;
    uint64_t bits[SUMMARY_WORDS]; /* one for each value, which others may share */
    lkpt_theorem proof;           /* of the verdict under way */
} leaf_summary;

typedef struct {
    uint32_t defined;
    uint32_t summaries;
    uint64_t lifting_steps;
} ite_scope;

typedef struct {
    theory theory;
    ite_settings settings;
    index_vec defined;       /* by their lkpt_index, in the order of their definition */
    VEC(uint8_t) is_defined; /* by lkpt_index */
    VEC(ite_scope) scopes;

    VEC(leaf_summary) summaries;
    index_vec notes; /* by lkpt_index: the place of an ite's summary, if it has one */
    index_vec bits;  /* by the lkpt_index of a number, or 0 */
    uint32_t bits_taken;
    uint64_t lifting_steps;
    handle_vec walk;
    handle_vec proved;

    VEC(ite_case) cases; /* of the ite being defined */
    handle_vec covers;   /* likewise: a guard implies one of the two below it. Outer ones first. */
    VEC(ite_case) pending;
    handle_vec steps;
    lkpt_rational stride;
    lkpt_rational offset;
} ite_solver;

static inline lkpt_formula equation_of(const port *p, const ite_case *c) {
    return lkpt_member(p->kernel, c->theorem, 1);
}

static inline void forget_steps(ite_solver *s) {
    while (s->steps.count > 0) {
        forget_theorem(s->theory.port, VEC_POP(s->steps));
    }
}

/* flatten.c. The covers are lemmas of the search, and last until it takes them in. */
void list_cases(ite_solver *s, lkpt_term t);

/* factor.c, after that. The stride is left out unless `beyond_differences`. */
void factor_cases(ite_solver *s, lkpt_term t, bool beyond_differences);

/* lift.c. An ite is summarised after its branches, and before a comparison that has it. */
void summarise_leaves(ite_solver *s, lkpt_term t);
void lift_ite(ite_solver *s, lkpt_formula atom);

#endif
