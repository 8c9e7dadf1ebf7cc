/* Theorems as queries for an SMT solver, which judges them in all interpretations. */
#include "tests/kernel/worlds.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static const char DECLARATIONS[] =
    "(declare-sort U 0) (declare-const a U) (declare-const b U) (declare-const c U)\n"
    "(declare-const p Bool) (declare-const q Bool) (declare-const r Bool)\n"
    "(declare-const x Real) (declare-const y Real) (declare-const z Real)\n"
    "(declare-const i Int) (declare-const j Int) (declare-const n Int) (declare-const w Int)\n"
    "(declare-fun f (U) U) (declare-fun P (U) Bool) (declare-fun B (Bool) U)\n"
    "(define-fun floor ((x Real)) Int (to_int x))\n";

static void write_term(FILE *out, lkpt_term t) {
    const lkpt_kind kind = lkpt_kind_of(k, t);
    if (lkpt_is_negated(t)) {
        fputs(" (not", out);
        write_term(out, lkpt_not(t));
        fputs(")", out);
    } else if (kind == LKPT_SYMBOL) {
        fprintf(out, " %s", lkpt_name(k, t));
    } else if (kind == LKPT_NUMBER) {
        const lkpt_rational *q = lkpt_constant(k, t);
        q->den_less_one ? fprintf(out, " (/ %" PRId64 " %" PRId64 ")", q->num, q->den_less_one + 1)
                        : fprintf(out, " %" PRId64, q->num);
    } else {
        fprintf(out, " (%s",
                lkpt_is_connective(kind) ? "and true"
                : kind == LKPT_APPLY     ? ""
                                         : lkpt_operator_name(kind));
        for (size_t i = 0; i < lkpt_arity(k, t); i++) {
            write_term(out, lkpt_arg(k, t, i));
        }
        fputs(")", out);
    }
}

static void write_clause(FILE *out, const char *before, const term_list *clause,
                         const char *after) {
    fprintf(out, "%s(or false", before);
    for (size_t i = 0; i < clause->count; i++) {
        write_term(out, clause->items[i]);
    }
    fprintf(out, ")%s", after);
}

void write_query(const term_list *clause, size_t premises) {
    static FILE *out;
    const char *path = getenv("LKPT_TEST_QUERIES");
    if (!path) {
        return;
    }
    if (!out) {
        out = fopen(path, "w");
        assert_true(out && fputs(DECLARATIONS, out) >= 0);
    }
    fputs("(push)", out);
    for (size_t i = 0; i < premises; i++) {
        write_clause(out, " (assert ", &supposed[i], ")");
    }
    write_clause(out, " (assert (not ", clause, ")) (check-sat) (pop)\n");
}
