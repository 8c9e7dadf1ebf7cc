#include "resolution/problem.h"

#include <stdlib.h>

struct hashed_hypothesis {
    uint64_t hash;
    size_t index;
};

bool res_problem_start(res_problem *p, derivation *d) {
    *p = (res_problem){.d = d};
    const lkpt_goal root = lkpt_root(d->k);
    if (!res_kernel(d, root != LKPT_NONE)) {
        return false;
    }
    const size_t left = lkpt_list(d->k, root, LKPT_LEFT, NULL, 0);
    const size_t right = lkpt_list(d->k, root, LKPT_RIGHT, NULL, 0);
    if (!res_memory(d, VECTOR_RESERVE(p->assumed, left + right + 1))) {
        return false;
    }
    lkpt_formula *assumed = p->assumed.items;
    lkpt_list(d->k, root, LKPT_LEFT, assumed, left);
    lkpt_list(d->k, root, LKPT_RIGHT, assumed + left, right);
    p->assumed.count = left + right;
    for (size_t i = 0; i < left + right; i++) {
        assumed[i] = i < left ? assumed[i] : lkpt_not(assumed[i]);
        res_mark(d, &p->position, assumed[i], (uint32_t)i + 1);
    }
    return !d->failed;
}

void res_problem_free(res_problem *p) {
    free(p->assumed.items);
    free(p->position.slots);
    free(p->terms.slots);
    free(p->by_hash);
}

/* Input clauses. A set's hash is the sum of its members' hashes. */

static uint64_t member_hash(lkpt_formula a) {
    const uint64_t spread = (res_slot(a) + 1) * 0x9E3779B97F4A7C15U;
    return (spread ^ (spread >> 29U)) * 0xBF58476D1CE4E5B9U;
}

/* Leaves its members marked in d->seen, and sets *size to how many differ. */
static uint64_t hypothesis_hash(derivation *d, size_t index, size_t *size) {
    const lkpt_theorem t = lkpt_hypothesis_theorem(d->k, index);
    lkpt_theorem_info info = {0};
    lkpt_inspect_theorem(d->k, t, &info);
    res_clear_marks(&d->seen);
    uint64_t hash = 0;
    *size = 0;
    for (size_t i = 0; i < info.size; i++) {
        const lkpt_formula a = lkpt_member(d->k, t, i);
        if (res_mark_of(&d->seen, a) == 0) {
            res_mark(d, &d->seen, a, 1);
            hash += member_hash(a);
            ++*size;
        }
    }
    return hash;
}

static int by_hash_then_index(const void *first, const void *second) {
    const struct hashed_hypothesis *a = first;
    const struct hashed_hypothesis *b = second;
    return a->hash != b->hash ? (a->hash > b->hash) - (a->hash < b->hash)
                              : (a->index > b->index) - (a->index < b->index);
}

static bool index_hypotheses(res_problem *p, size_t count) {
    p->by_hash = calloc(count + 1, sizeof *p->by_hash);
    if (p->by_hash == NULL) {
        return res_memory(p->d, false);
    }
    for (size_t i = 0, size = 0; i < count; i++) {
        p->by_hash[i] = (struct hashed_hypothesis){hypothesis_hash(p->d, i, &size), i};
    }
    qsort(p->by_hash, count, sizeof *p->by_hash, by_hash_then_index);
    return true;
}

static size_t first_with_hash(const res_problem *p, size_t count, uint64_t hash) {
    size_t low = 0;
    while (low < count) {
        const size_t middle = low + (count - low) / 2;
        if (p->by_hash[middle].hash < hash) {
            low = middle + 1;
        } else {
            count = middle;
        }
    }
    return low;
}

static bool is_hypothesis(derivation *d, size_t index, const lkpt_formula *members, size_t count) {
    size_t size = 0;
    hypothesis_hash(d, index, &size);
    for (size_t i = 0; i < count; i++) {
        if (res_mark_of(&d->seen, members[i]) == 0) {
            return false;
        }
    }
    return size == count;
}

res_clause *res_find_input(res_problem *p, const lkpt_formula *members, size_t count) {
    derivation *d = p->d;
    const size_t total = lkpt_hypothesis_count(d->k);
    if (p->by_hash == NULL && !index_hypotheses(p, total)) {
        return NULL;
    }
    uint64_t hash = 0;
    for (size_t i = 0; i < count; i++) {
        hash += member_hash(members[i]);
    }
    for (size_t i = first_with_hash(p, total, hash); i < total && p->by_hash[i].hash == hash; i++) {
        if (is_hypothesis(d, p->by_hash[i].index, members, count)) {
            return res_input(d, p->by_hash[i].index);
        }
    }
    const uint32_t position = count == 1 ? res_mark_of(&p->position, members[0]) : 0;
    return position == 0 ? NULL : res_assumed(d, members[0], position - 1);
}

/* What is new. */

static uint32_t mark_term(void *context, lkpt_term t) {
    (void)context;
    (void)t;
    return 1;
}

bool res_is_in_problem(res_problem *p, lkpt_formula a) {
    derivation *d = p->d;
    if (!p->has_terms) {
        p->has_terms = true;
        for (size_t i = 0; i < lkpt_hypothesis_count(d->k); i++) {
            res_walk(d, lkpt_hypothesis(d->k, i), &p->terms, mark_term, NULL);
        }
        for (size_t i = 0; i < p->assumed.count; i++) {
            res_walk(d, p->assumed.items[i], &p->terms, mark_term, NULL);
        }
    }
    return res_mark_of(&p->terms, lkpt_unsigned(a)) != 0;
}

/* Counts what is new in a member, down to its atoms. d->seen marks what was counted before. */
static void count_new(res_problem *p, lkpt_formula member, res_figures *figures) {
    derivation *d = p->d;
    d->list.count = 0;
    (void)RES_PUSH(d, d->list, member);
    while (d->list.count > 0 && !d->failed) {
        const lkpt_formula a = lkpt_unsigned(d->list.items[--d->list.count]);
        if (res_is_in_problem(p, a) || res_mark_of(&d->seen, a) != 0) {
            continue;
        }
        res_mark(d, &d->seen, a, 1);
        const bool compound = res_is_compound(d, a);
        const size_t parts = compound ? lkpt_arity(d->k, a) : 0;
        figures->new_atoms += !compound;
        figures->new_compounds += parts > 0;
        for (size_t i = 0; i < parts; i++) {
            (void)RES_PUSH(d, d->list, lkpt_arg(d->k, a, i));
        }
    }
}

bool res_measure(res_problem *p, res_clause *last, res_figures *figures) {
    derivation *d = p->d;
    *figures = (res_figures){0};
    res_mark_needed(d, last, false);
    res_clear_marks(&d->seen);
    for (size_t i = 0; i <= last->id; i++) {
        const res_clause *c = d->clauses.items[i];
        if (!c->needed) {
            continue;
        }
        figures->width = c->width > figures->width ? c->width : figures->width;
        figures->lemmas += res_is_lemma(c);
        if (c->origin == CLAUSE_RESOLVENT) {
            figures->resolutions += c->premise_count - 1;
            continue;
        }
        figures->length++;
        for (size_t j = 0; j < c->size; j++) {
            count_new(p, c->members[j], figures);
        }
    }
    figures->length += figures->resolutions;
    return !d->failed;
}

void res_print_figures(FILE *out, const char *prefix, const res_figures *figures) {
    fprintf(out, "%ssystem: %s\n", prefix, res_system_name(figures));
    fprintf(out, "%slength: %zu\n", prefix, figures->length);
    fprintf(out, "%sresolutions: %zu\n", prefix, figures->resolutions);
    fprintf(out, "%slemmas: %zu\n", prefix, figures->lemmas);
    fprintf(out, "%swidth: %zu\n", prefix, figures->width);
    fprintf(out, "%snew-atoms: %zu\n", prefix, figures->new_atoms);
    fprintf(out, "%snew-compounds: %zu\n", prefix, figures->new_compounds);
}
