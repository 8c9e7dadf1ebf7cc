#include "resolution/syntax.h"
#include "resolution/writers.h"

#include <stdlib.h>

typedef struct {
    size_t number;
    uint32_t last_use; /* the id of a clause */
} numbered;

static bool is_dimacs(const held_refutation *r) {
    lkpt_kernel *k = r->d.k;
    bool fits = r->problem.assumed.count == 0;
    for (size_t i = 0; fits && i < lkpt_hypothesis_count(k); i++) {
        const lkpt_theorem clause = lkpt_hypothesis_theorem(k, i);
        lkpt_theorem_info info = {0};
        lkpt_inspect_theorem(k, clause, &info);
        for (size_t j = 0; fits && j < info.size; j++) {
            const char *name = lkpt_name(k, lkpt_unsigned(lkpt_member(k, clause, j)));
            fits = name != NULL && res_is_variable_name(name);
        }
    }
    return fits;
}

/* Whatever a refutation brings in, it must resolve on. */
static bool is_expressible(held_refutation *r) {
    derivation *d = &r->d;
    for (size_t i = 0; i <= r->empty->id; i++) {
        const res_clause *c = d->clauses.items[i];
        if (!c->needed || c->origin == CLAUSE_INPUT || c->origin == CLAUSE_RESOLVENT) {
            continue;
        }
        const lkpt_formula compound = res_compound_member(d, c);
        return compound != LKPT_NONE
                   ? res_fail(d,
                              "the proof has a cut on the compound formula %s, which LRAT cannot "
                              "express; --res can",
                              RES_SHOW(d, lkpt_not(compound)))
                   : res_fail(d,
                              "the proof has a theory lemma, which LRAT cannot express; --res can");
    }
    return true;
}

/* cake_lpr takes no unit from a clause that repeats it, so such an input is first copied without
 * its repeats. An empty one is copied too, as a proof must add the empty clause. */
static bool is_added(const derivation *d, const res_clause *c) {
    lkpt_theorem_info info = {0};
    return c->origin == CLAUSE_RESOLVENT || c->size == 0 ||
           (lkpt_inspect_theorem(d->k, c->theorem, &info) && info.size > c->size);
}

/* The premises of a resolvent propagate in the reverse of their order. Those that are needed no
 * more are deleted after it. */
static void write_step(const derivation *d, const res_clause *c, const numbered *clauses,
                       FILE *out) {
    fprintf(out, "%zu ", clauses[c->id].number);
    for (size_t i = 0; i < c->size; i++) {
        fprintf(out, "%s%s ", lkpt_is_negated(c->members[i]) ? "-" : "",
                lkpt_name(d->k, lkpt_unsigned(c->members[i])));
    }
    fputs("0 ", out);
    if (c->origin == CLAUSE_INPUT) {
        fprintf(out, "%u ", c->index + 1);
    }
    for (size_t i = c->premise_count; i-- > 0;) {
        fprintf(out, "%zu ", clauses[c->premises[i]->id].number);
    }
    fputs("0\n", out);
    bool deletes = false;
    for (size_t i = 0; c->size > 0 && i < c->premise_count; i++) {
        const numbered *premise = &clauses[c->premises[i]->id];
        if (premise->last_use == c->id) {
            (void)(deletes || fprintf(out, "%zu d ", clauses[c->id].number));
            fprintf(out, "%zu ", premise->number);
            deletes = true;
        }
    }
    fputs(deletes ? "0\n" : "", out);
}

bool res_write_lrat(held_refutation *r, FILE *out) {
    derivation *d = &r->d;
    if (!is_dimacs(r)) {
        return res_fail(d, "LRAT is for DIMACS problems; --res takes any");
    }
    res_mark_needed(d, r->empty, false);
    numbered *clauses =
        is_expressible(r) ? calloc((size_t)r->empty->id + 1, sizeof *clauses) : NULL;
    if (clauses == NULL) {
        return res_memory(d, false);
    }
    size_t count = lkpt_hypothesis_count(d->k);
    for (size_t i = 0; i <= r->empty->id; i++) {
        const res_clause *c = d->clauses.items[i];
        if (c->needed) {
            clauses[i].number = is_added(d, c) ? ++count : c->index + 1;
        }
        for (size_t j = 0; c->needed && j < c->premise_count; j++) {
            clauses[c->premises[j]->id].last_use = c->id;
        }
    }
    for (size_t i = 0; i <= r->empty->id && !ferror(out); i++) {
        const res_clause *c = d->clauses.items[i];
        if (c->needed && is_added(d, c)) {
            write_step(d, c, clauses, out);
        }
    }
    free(clauses);
    return true;
}
