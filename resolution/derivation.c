#include "resolution/derivation.h"

#include "support/table.h"

#include <stdarg.h>
#include <stdio.h>

static void free_certificate(res_certificate *c) {
    if (c == NULL) {
        return;
    }
    lkpt_rational *numbers = (lkpt_rational *)c->proof.numbers;
    for (size_t i = 0; i < c->proof.number_count; i++) {
        lkpt_q_clear(&numbers[i]);
    }
    free(c);
}

void res_free(derivation *d) {
    for (size_t i = 0; i < d->clauses.count; i++) {
        free_certificate(d->clauses.items[i]->certificate);
        free(d->clauses.items[i]);
    }
    free(d->clauses.items);
    free(d->seen.slots);
    free(d->falsified.slots);
    free(d->list.items);
    free(d->pivots.items);
    free(d->steps.items);
}

bool res_fail(derivation *d, const char *format, ...) {
    if (!d->failed) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(d->cause.text, sizeof d->cause.text, format, arguments);
        va_end(arguments);
        d->failed = true;
    }
    return false;
}

bool res_memory(derivation *d, bool enough) {
    return enough || res_fail(d, "out of memory");
}

bool res_kernel(derivation *d, bool accepted) {
    return accepted || res_fail(d, "%s", lkpt_reason(d->k));
}

/* Marks and walks. */

bool res_grow_marks(derivation *d, res_marks *marks, size_t slot) {
    struct res_mark *slots = table_reserve(marks->slots, &marks->capacity, slot + 1, sizeof *slots);
    if (slots == NULL) {
        return res_memory(d, false);
    }
    marks->slots = slots;
    return true;
}

void res_clear_marks(res_marks *marks) {
    if (++marks->round == 0 && marks->slots != NULL) {
        memset(marks->slots, 0, marks->capacity * sizeof *marks->slots);
    }
}

void res_mark_only(derivation *d, res_marks *marks, const lkpt_term *terms, size_t count) {
    res_clear_marks(marks);
    for (size_t i = 0; i < count; i++) {
        res_mark(d, marks, terms[i], 1);
    }
}

bool res_walk(derivation *d, lkpt_term t, res_marks *done, res_visitor *visit, void *context) {
    if (d->failed || res_mark_of(done, lkpt_unsigned(t)) != 0) {
        return !d->failed;
    }
    term_list stack = {0};
    (void)RES_PUSH(d, stack, lkpt_unsigned(t));
    while (!d->failed && stack.count > 0) {
        const size_t height = stack.count;
        const lkpt_term top = VECTOR_LAST(stack);
        if (res_mark_of(done, top) != 0) {
            stack.count--;
            continue;
        }
        for (size_t i = lkpt_arity(d->k, top); i-- > 0;) {
            const lkpt_term arg = lkpt_unsigned(lkpt_arg(d->k, top, i));
            if (res_mark_of(done, arg) == 0) {
                (void)RES_PUSH(d, stack, arg);
            }
        }
        if (stack.count == height && !d->failed) {
            res_mark(d, done, top, visit(context, top));
        }
    }
    free(stack.items);
    return !d->failed;
}

/* Clauses. */

res_clause *res_add(derivation *d, clause_origin origin, const lkpt_formula *members, size_t count,
                    res_clause *const *premises, size_t premise_count) {
    if (d->failed) {
        return NULL;
    }
    res_clause *c =
        malloc(sizeof *c + count * sizeof *members + premise_count * sizeof(res_clause *));
    if (c == NULL || !VECTOR_PUSH(d->clauses, c)) {
        free(c);
        res_memory(d, false);
        return NULL;
    }
    *c = (res_clause){.origin = origin,
                      .on_hypotheses = origin == CLAUSE_INPUT,
                      .on_question = origin == CLAUSE_ASSUMED,
                      .id = (uint32_t)d->clauses.count - 1,
                      .line = d->line,
                      .premise_count = (uint32_t)premise_count,
                      .premises = (res_clause **)(c->members + count)};
    res_clear_marks(&d->seen);
    for (size_t i = 0; i < count; i++) {
        if (res_mark_of(&d->seen, members[i]) == 0) {
            res_mark(d, &d->seen, members[i], 1);
            c->members[c->size++] = members[i];
        }
    }
    c->width = c->size;
    for (size_t i = 0; i < premise_count; i++) {
        c->premises[i] = premises[i];
        c->on_hypotheses |= premises[i]->on_hypotheses;
        c->on_question |= premises[i]->on_question;
    }
    return d->failed ? NULL : c;
}

static res_clause *instance(res_clause *c, lkpt_term t, size_t index) {
    if (c != NULL) {
        c->term = t;
        c->index = (uint32_t)index;
    }
    return c;
}

static res_clause *add_theorem(derivation *d, clause_origin origin, lkpt_theorem t) {
    lkpt_theorem_info info = {0};
    res_kernel(d, lkpt_inspect_theorem(d->k, t, &info));
    d->list.count = 0;
    for (size_t i = 0; i < info.size; i++) {
        (void)RES_PUSH(d, d->list, lkpt_member(d->k, t, i));
    }
    res_clause *c = res_add(d, origin, d->list.items, d->list.count, NULL, 0);
    if (c != NULL) {
        c->theorem = t;
    }
    return c;
}

res_clause *res_input(derivation *d, size_t hypothesis) {
    return instance(add_theorem(d, CLAUSE_INPUT, lkpt_hypothesis_theorem(d->k, hypothesis)),
                    LKPT_NONE, hypothesis);
}

res_clause *res_assumed(derivation *d, lkpt_formula a, size_t index) {
    return instance(res_add(d, CLAUSE_ASSUMED, &a, 1, NULL, 0), a, index);
}

res_clause *res_tseitin(derivation *d, lkpt_formula a, size_t i) {
    return instance(add_theorem(d, CLAUSE_TSEITIN, lkpt_unfold(d->k, a, i)), a, i);
}

res_clause *res_axiom(derivation *d, lkpt_term t, size_t i) {
    return instance(add_theorem(d, CLAUSE_AXIOM, lkpt_axiom(d->k, t, i)), t, i);
}

/* One block holds the certificate, then its numbers, its terms and the members. */
static res_certificate *copy_certificate(const lkpt_formula *members, size_t count,
                                         const lkpt_certificate *from) {
    res_certificate *c = calloc(1, sizeof *c + from->number_count * sizeof(lkpt_rational) +
                                       (from->term_count + count) * sizeof(lkpt_term));
    if (c == NULL) {
        return NULL;
    }
    lkpt_rational *numbers = (lkpt_rational *)(c + 1);
    lkpt_term *terms = (lkpt_term *)(numbers + from->number_count);
    *c = (res_certificate){{from->checker, numbers, from->number_count, terms, from->term_count},
                           terms + from->term_count,
                           count};
    for (size_t i = 0; i < from->number_count; i++) {
        lkpt_q_set(&numbers[i], &from->numbers[i]);
    }
    for (size_t i = 0; i < from->term_count; i++) {
        terms[i] = from->terms[i];
    }
    for (size_t i = 0; i < count; i++) {
        c->members[i] = members[i];
    }
    return c;
}

res_clause *res_certified(derivation *d, const lkpt_formula *members, size_t count,
                          const lkpt_certificate *certificate) {
    res_clause *c = res_add(d, CLAUSE_CERTIFIED, members, count, NULL, 0);
    if (c == NULL) {
        return NULL;
    }
    c->certificate = copy_certificate(members, count, certificate);
    return res_memory(d, c->certificate != NULL) ? c : NULL;
}

res_clause *res_derived(derivation *d, res_clause *premise) {
    return premise == NULL
               ? NULL
               : res_add(d, CLAUSE_DERIVED, premise->members, premise->size, &premise, 1);
}

bool res_is_tautology(derivation *d, const lkpt_formula *members, size_t count) {
    res_mark_only(d, &d->seen, members, count);
    for (size_t i = 0; i < count; i++) {
        if (res_mark_of(&d->seen, lkpt_not(members[i])) != 0) {
            return true;
        }
    }
    return false;
}

lkpt_formula res_compound_member(const derivation *d, const res_clause *c) {
    for (size_t i = 0; i < c->size; i++) {
        if (res_is_compound(d, c->members[i])) {
            return c->members[i];
        }
    }
    return LKPT_NONE;
}

void res_mark_needed(derivation *d, const res_clause *last, bool certificates) {
    for (size_t i = 0; i < d->clauses.count; i++) {
        d->clauses.items[i]->needed = i == last->id;
    }
    res_spread_need(d, certificates);
}

void res_spread_need(derivation *d, bool certificates) {
    for (size_t i = d->clauses.count; i-- > 0;) {
        const res_clause *c = d->clauses.items[i];
        if (c->needed && (certificates || c->origin != CLAUSE_DERIVED)) {
            for (size_t j = 0; j < c->premise_count; j++) {
                c->premises[j]->needed = true;
            }
        }
    }
}

bool res_reads_as_disjunction(const derivation *d, lkpt_formula conjunction) {
    const size_t arity = lkpt_arity(d->k, conjunction);
    size_t negated = 0;
    for (size_t i = 0; i < arity; i++) {
        negated += lkpt_is_negated(lkpt_arg(d->k, conjunction, i));
    }
    return 2 * negated > arity;
}
