/* Reading a leaf as clauses.
 *
 * A clause of Γ is used by Select, as in the paper. Every other formula is a variable of the
 * search, like a literal. The kernel's Tseitin theorems tie it to its arguments, and are used as
 * entries of the table are, so a shared subformula is taken apart once.
 */
#include "memo/memo.h"

/* A hypothesis is in every sequent, and no theorem mentions it. */
static void read_hypothesis(memo_search *s, size_t i, lkpt_formula a) {
    branch *b = &s->branch;
    if (is_clause(b->k, a)) {
        watches_add_formula(&s->clauses, a);
    } else if (is_literal(b->k, a)) {
        branch_declare(b, a);
        branch_assume(b, a);
    } else {
        watches_add_theorem(&s->clauses, lkpt_hypothesis_theorem(b->k, i));
    }
}

/* A local formula is one of a pruned theorem's assumptions, so it has its place in Δ. */
static void read_local(memo_search *s, lkpt_formula a) {
    branch *b = &s->branch;
    branch_declare(b, a);
    if (!is_literal(b->k, a) && branch_value(b, a) == TRUTH_FALSE) {
        must(b->k, lkpt_identity(b->k, b->leaf, a));
        return;
    }
    branch_assume(b, a);
    if (is_clause(b->k, a)) {
        watches_add_formula(&s->clauses, a);
    }
}

/* For A = A₁ ∧ … ∧ Aₙ: the clauses A ∨ A₁⊥ ∨ … ∨ Aₙ⊥, and each A⊥ ∨ Aᵢ. */
static void define(memo_search *s, lkpt_formula a) {
    lkpt_kernel *k = s->branch.k;
    watches_add_theorem(&s->clauses, lkpt_unfold(k, lkpt_not(a), 0));
    for (size_t i = 0; i < lkpt_arity(k, a); i++) {
        watches_add_theorem(&s->clauses, lkpt_unfold(k, a, i));
    }
}

/* Literals define themselves, and a clause that Δ starts with has been read as such. */
static bool needs_definition(const branch *b, lkpt_formula a) {
    return !is_literal(b->k, a) &&
           !(branch_value(b, a) == TRUTH_FALSE && is_clause(b->k, lkpt_not(a)));
}

void problem_read(memo_search *s) {
    const branch *b = &s->branch;
    leaves_context(b->k, b->leaf, &s->context);
    for (size_t i = 0; i < s->context.count && !branch_is_closed(b); i++) {
        if (i < lkpt_hypothesis_count(b->k)) {
            read_hypothesis(s, i, s->context.at[i]);
        } else {
            read_local(s, s->context.at[i]);
        }
    }
    for (size_t i = 0; i < b->declared.count; i++) {
        if (needs_definition(b, b->declared.at[i])) {
            define(s, b->declared.at[i]);
        }
    }
}
