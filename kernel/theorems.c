/* The table of theorems, and those that need no premise: hypotheses and theory lemmas.
 * new_theorem is the one place where a theorem comes to be. */
#include "kernel/checkers.h"

#include <stdlib.h>

theorem *find_theorem(lkpt_kernel *k, lkpt_theorem handle) {
    theorem *t = live_theorem(k, handle);
    if (!t) {
        refuse_handle(k, handle, "theorem");
    }
    return t;
}

/* The free list always has room for every slot, so that freeing cannot fail. */
static bool append_free_slot(lkpt_kernel *k) {
    if (!RESERVE(k, k->free_theorems, k->theorems.count + 1) ||
        !PUSH(k, k->theorems, (theorem){0})) {
        return false;
    }
    k->free_theorems.items[k->free_theorems.count++] = (uint32_t)k->theorems.count - 1;
    return true;
}

lkpt_theorem new_theorem(lkpt_kernel *k, const ref *assumptions, size_t size, basis rests_on) {
    for (size_t i = 0; i < size && rests_on.level < lkpt_level(k); i++) {
        rests_on = combine(rests_on, (basis){.level = node_of(k, assumptions[i])->level});
    }
    rests_on.foreign = k->fragment != LKPT_FULL && is_foreign(k, assumptions, size, rests_on);
    if ((k->free_theorems.count == 0 && !append_free_slot(k)) ||
        !enrol_theorem(k, rests_on.level)) {
        return LKPT_NONE;
    }
    ref *copy = allocate(k, size * sizeof *copy);
    if (!copy) {
        return LKPT_NONE;
    }
    for (size_t i = 0; i < size; i++) {
        copy[i] = assumptions[i];
    }
    const uint32_t index = k->free_theorems.items[--k->free_theorems.count];
    k->theorems.items[index] = (theorem){copy, (uint32_t)size, new_stamp(k), rests_on, 0};
    const lkpt_theorem handle = make_handle(index, k->theorems.items[index].stamp);
    if (rests_on.level > 0) {
        handle_array *theorems = &k->levels.items[rests_on.level - 1].theorems;
        theorems->items[theorems->count++] = handle;
    }
    return handle;
}

void free_theorem(lkpt_kernel *k, uint32_t index) {
    free(k->theorems.items[index].assumptions);
    k->theorems.items[index] = (theorem){0};
    k->free_theorems.items[k->free_theorems.count++] = index;
    unname(k, NAMED_THEOREM, index);
}

bool lkpt_forget(lkpt_kernel *k, lkpt_theorem handle) {
    const theorem *t = find_theorem(k, handle);
    if (t && !t->hypothesis) {
        record(k, "forget", "h", handle);
        free_theorem(k, lkpt_index(handle));
    }
    return t != NULL;
}

bool lkpt_inspect_theorem(lkpt_kernel *k, lkpt_theorem handle, lkpt_theorem_info *info) {
    const theorem *t = find_theorem(k, handle);
    if (t) {
        *info = (lkpt_theorem_info){t->size, t->basis.level, !t->basis.on_hypotheses};
    }
    return t != NULL;
}

lkpt_formula lkpt_member(lkpt_kernel *k, lkpt_theorem handle, size_t i) {
    const theorem *t = find_theorem(k, handle);
    if (t && i >= t->size) {
        return refuse(k, LKPT_ILL_FORMED, "the theorem has no member %zu", i);
    }
    return t ? term_handle(k, negate(t->assumptions[i])) : LKPT_NONE;
}

size_t lkpt_hypothesis_count(const lkpt_kernel *k) {
    return k->hypotheses.count;
}

static bool has_hypothesis(lkpt_kernel *k, size_t i) {
    return i < k->hypotheses.count || refuse(k, LKPT_ILL_FORMED, "there is no hypothesis %zu", i);
}

lkpt_formula lkpt_hypothesis(lkpt_kernel *k, size_t i) {
    return has_hypothesis(k, i) ? term_handle(k, hypothesis_formula(k, i)) : LKPT_NONE;
}

lkpt_theorem lkpt_hypothesis_theorem(lkpt_kernel *k, size_t i) {
    if (!has_hypothesis(k, i)) {
        return LKPT_NONE;
    }
    const uint32_t index = k->hypotheses.items[i].theorem;
    return make_handle(index, k->theorems.items[index].stamp);
}

lkpt_theorem lkpt_axiom(lkpt_kernel *k, lkpt_term handle, size_t i) {
    const ref t = find_term(k, handle);
    k->clause.count = 0;
    if (!t || !instantiate_axiom(k, t, i, &k->clause)) {
        return LKPT_NONE;
    }
    const lkpt_theorem axiom = new_theorem(k, k->clause.items, k->clause.count, (basis){0});
    record(k, "axiom", "Hfi", axiom, t, i);
    return axiom;
}

static lkpt_theorem certify_farkas(lkpt_kernel *k, const lkpt_certificate *certificate) {
    const size_t count = k->clause.count;
    if (certificate->number_count != count) {
        return refuse(k, LKPT_ILL_FORMED, "Farkas: %zu members need as many coefficients, not %zu",
                      count, certificate->number_count);
    }
    if (!check_farkas(k, k->clause.items, count, certificate->numbers)) {
        return LKPT_NONE;
    }
    const lkpt_theorem lemma = new_theorem(k, k->clause.items, count, (basis){0});
    record(k, "farkas", "HC:Q", lemma, k->clause.items, count, certificate->numbers, count);
    return lemma;
}

static lkpt_theorem certify_by_terms(lkpt_kernel *k, const lkpt_certificate *certificate) {
    const bool cell = certificate->checker == LKPT_CELL;
    if (!cell && certificate->term_count % 2 != 0) {
        return refuse(k, LKPT_ILL_FORMED, "congruence: the terms to merge must come in pairs");
    }
    const ref_array *clause = &k->clause;
    ref_array *terms = &k->terms;
    terms->count = 0;
    for (size_t i = 0; i < certificate->term_count; i++) {
        const ref t = find_term(k, certificate->terms[i]);
        if (!t || !PUSH(k, *terms, t)) {
            return LKPT_NONE;
        }
    }
    if (cell ? !check_cell(k, clause->items, clause->count, terms->items, terms->count)
             : !check_congruence(k, clause->items, clause->count, terms->items, terms->count / 2)) {
        return LKPT_NONE;
    }
    const lkpt_theorem lemma = new_theorem(k, clause->items, clause->count, (basis){0});
    record(k, cell ? "cell" : "congruence", "HC:F", lemma, clause->items, clause->count,
           terms->items, terms->count);
    return lemma;
}

lkpt_theorem lkpt_certify(lkpt_kernel *k, const lkpt_formula *members, size_t count,
                          const lkpt_certificate *certificate) {
    k->clause.count = 0;
    if (!find_formulas(k, members, count, 1, &k->clause)) {
        return LKPT_NONE;
    }
    switch (certificate->checker) {
    case LKPT_FARKAS:
        return certify_farkas(k, certificate);
    case LKPT_CONGRUENCE:
    case LKPT_CELL:
        return certify_by_terms(k, certificate);
    default:
        return refuse(k, LKPT_ILL_FORMED, "there is no checker %d", (int)certificate->checker);
    }
}
