/* Renaming a theorem by a symmetry of the hypotheses.
 *
 * In a normal form, no conjunction has a conjunction as argument, and the arguments of ∧, = and
 * `distinct` are sorted. It is a term like any other, so hash-consing decides whether two are the
 * same. While terms are being mapped, a node's scratch is its image, or 0.
 */
#include "kernel/kernel.h"

#include <stdlib.h>

/* Conjunctions that share their parts can take quadratic time and space to flatten. */
enum { MOST_OPERANDS = 1 << 26 };

typedef struct {
    ref_array from, to, pending;
    size_t operands; /* listed so far */
} renaming;

static bool is_conjunction(const lkpt_kernel *k, ref t) {
    return is_compound(k, t) && !sign_of(t);
}

static ref image(const lkpt_kernel *k, ref t) {
    const ref known = node_of(k, t)->scratch[0];
    return known ? known ^ sign_of(t) : 0;
}

static void set_image(lkpt_kernel *k, ref t, ref result) {
    node_of(k, t)->scratch[0] = result;
    k->work.items[k->work.count++] = t;
}

/* Fills k->terms with t's arguments. If `flat`, conjunctions among them give way to their own. */
static bool list_operands(lkpt_kernel *k, renaming *r, ref t, bool flat) {
    ref_array *list = &k->terms;
    list->count = 0;
    bool ok = PUSH(k, *list, t);
    for (size_t i = 0; ok && i < list->count; i++) {
        const ref a = list->items[i];
        if (i == 0 || (flat && is_conjunction(k, a) && !k->assumed.items[a])) {
            k->assumed.items[a] = 1;
            for (size_t j = 0; ok && j < node_of(k, a)->arity; j++) {
                ok = PUSH(k, *list, node_of(k, a)->args[j]);
            }
        }
    }
    r->operands += list->count;
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        const ref a = list->items[i];
        if (i == 0 || (flat && is_conjunction(k, a))) {
            k->assumed.items[a] = 0;
        } else {
            list->items[kept++] = a;
        }
    }
    list->count = kept;
    return ok && (r->operands <= MOST_OPERANDS ||
                  refuse(k, LKPT_OUT_OF_MEMORY, "renaming would pass the limit of 2^26 operands"));
}

static int compare_refs(const void *a, const void *b) {
    return (*(const ref *)a > *(const ref *)b) - (*(const ref *)a < *(const ref *)b);
}

/* The operator on k->terms. In normal form A ∧ A is A ∧ ⊤⁺ and not A, so that a disjunction never
 * turns into a conjunction that would need flattening. */
static ref rebuild(lkpt_kernel *k, lkpt_kind kind, bool normal) {
    ref_array *list = &k->terms;
    const bool is_set = normal && lkpt_is_connective(kind);
    if ((is_set || (normal && (kind == LKPT_EQ || kind == LKPT_DISTINCT))) && list->count > 1) {
        qsort(list->items, list->count, sizeof *list->items, compare_refs);
    }
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (!is_set || kept == 0 || list->items[i] != list->items[kept - 1]) {
            list->items[kept++] = list->items[i];
        }
    }
    list->count = kept;
    const bool ok = !is_set || kept != 1 || PUSH(k, *list, TRUE_POS);
    return ok ? make_term(k, is_set ? LKPT_AND_POS : kind, list->items, list->count) : 0;
}

/* Gives t its image, or else adds to r->pending the operands that lack one. */
static bool visit(lkpt_kernel *k, renaming *r, ref t, bool normal) {
    const lkpt_kind kind = node_of(k, t)->kind;
    const size_t depth = r->pending.count;
    bool ok = list_operands(k, r, t, normal && lkpt_is_connective(kind));
    bool changed = normal && kind != LKPT_SYMBOL && kind != LKPT_NUMBER;
    for (size_t i = 0; ok && i < k->terms.count; i++) {
        const ref operand = k->terms.items[i];
        k->terms.items[i] = image(k, operand);
        changed |= k->terms.items[i] != operand;
        ok = k->terms.items[i] || PUSH(k, r->pending, operand & ~1U);
    }
    if (!ok || r->pending.count > depth) {
        return ok;
    }
    const ref result = changed ? rebuild(k, kind, normal) : t;
    if (result) {
        set_image(k, t, result);
    }
    return result != 0;
}

/* Replaces each formula by its image under the first `pairs` pairs, in normal form if asked. */
static bool map(lkpt_kernel *k, renaming *r, size_t pairs, bool normal, ref *formulas,
                size_t count) {
    for (size_t i = 0; i < pairs; i++) {
        set_image(k, r->from.items[i], r->to.items[i]);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        ok = PUSH(k, r->pending, formulas[i] & ~1U);
        while (ok && r->pending.count > 0) {
            const ref t = r->pending.items[r->pending.count - 1];
            if (image(k, t)) {
                r->pending.count--;
            } else {
                ok = visit(k, r, t, normal);
            }
        }
        formulas[i] = image(k, formulas[i]);
    }
    while (k->work.count > 0) {
        node_of(k, k->work.items[--k->work.count])->scratch[0] = 0;
    }
    return ok;
}

static bool add_constant(lkpt_kernel *k, ref_array *list, lkpt_term handle) {
    const ref c = find_term(k, handle);
    if (c && (node_of(k, c)->kind != LKPT_SYMBOL || sign_of(c))) {
        return refuse(k, LKPT_ILL_FORMED, "cannot rename %s: it is no declared constant",
                      show(k, c));
    }
    return c && PUSH(k, *list, c);
}

/* Each constant of `from` gets one mark, and each of `to` must take one away. */
static bool is_permutation(lkpt_kernel *k, const ref *from, const ref *to, size_t count) {
    uint8_t *marks = k->assumed.items;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        ok = marks[from[i]]++ == 0 ||
             refuse(k, LKPT_ILL_FORMED, "no permutation: %s is renamed twice", show(k, from[i]));
        if (node_of(k, from[i])->sort != node_of(k, to[i])->sort) {
            ok = refuse(k, LKPT_ILL_FORMED, "cannot rename %s to %s: their sorts differ",
                        show(k, from[i]), show(k, to[i]));
        }
    }
    for (size_t i = 0; ok && i < count; i++) {
        ok = marks[to[i]] ||
             refuse(k, LKPT_ILL_FORMED, "no permutation: two constants become %s", show(k, to[i]));
        marks[to[i]] = 0;
    }
    for (size_t i = 0; i < count; i++) {
        marks[from[i]] = 0;
    }
    return ok;
}

static ref normalise_hypotheses(lkpt_kernel *k, renaming *r) {
    k->terms.count = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < k->hypotheses.count; i++) {
        ok = hypothesis_formula(k, i) && PUSH(k, k->terms, hypothesis_formula(k, i));
    }
    ref all = ok ? rebuild(k, LKPT_AND_POS, true) : 0;
    return all && map(k, r, 0, true, &all, 1) ? all : 0;
}

/* The two are sorted lists of conjuncts, so they first differ where one lacks a conjunct. */
static bool refuse_asymmetry(lkpt_kernel *k, const node *before, const node *after) {
    size_t i = 0;
    while (i + 1 < before->arity && i + 1 < after->arity && before->args[i] == after->args[i]) {
        i++;
    }
    const bool lost = before->args[i] < after->args[i];
    return refuse(k, LKPT_SIDE_CONDITION,
                  "the renaming is no symmetry: %s is among the hypotheses only %s it",
                  show(k, (lost ? before : after)->args[i]), lost ? "before" : "after");
}

static ref class_of(const lkpt_kernel *k, ref c) {
    for (size_t i = 0; i < k->swaps.count; i++) {
        c = k->swaps.items[i].merged == c ? k->swaps.items[i].into : c;
    }
    return c;
}

/* Constants are twins if swapping them is a symmetry. That is an equivalence, and any permutation
 * within its classes is a product of such swaps. So n twins cost n - 1 looks at the hypotheses. */
static bool is_symmetry(lkpt_kernel *k, renaming *r) {
    bool among_twins = true;
    for (size_t i = 0; i < r->from.count; i++) {
        among_twins &= class_of(k, r->from.items[i]) == class_of(k, r->to.items[i]);
    }
    if (among_twins) {
        return true;
    }
    k->normal_form = k->normal_form ? k->normal_form : normalise_hypotheses(k, r);
    ref renamed = k->normal_form;
    if (!renamed || !map(k, r, r->from.count, true, &renamed, 1)) {
        return false;
    }
    if (renamed != k->normal_form) {
        return refuse_asymmetry(k, node_of(k, k->normal_form), node_of(k, renamed));
    }
    const twins found = {class_of(k, r->from.items[0]), class_of(k, r->to.items[0])};
    return r->from.count != 2 || PUSH(k, k->swaps, found);
}

/*  φ, Γ ⊢
 *  ───────  renaming, where σ permutes constants and σφ is φ
 *  φ, σΓ ⊢
 */
lkpt_theorem lkpt_rename(lkpt_kernel *k, lkpt_theorem handle, const lkpt_term *from,
                         const lkpt_term *to, size_t count) {
    const theorem *t = find_theorem(k, handle);
    renaming r = {0};
    bool ok = t && require_fragment(k, LKPT_FULL, "renaming");
    for (size_t i = 0; ok && i < count; i++) {
        ok = add_constant(k, &r.from, from[i]) && add_constant(k, &r.to, to[i]);
    }
    ok = ok && is_permutation(k, r.from.items, r.to.items, r.to.count) && is_symmetry(k, &r);
    k->clause.count = 0;
    for (size_t i = 0; ok && i < t->size; i++) {
        ok = PUSH(k, k->clause, t->assumptions[i]);
    }
    const basis rests_on = {.level = lkpt_level(k), .on_hypotheses = true};
    const lkpt_theorem result = ok && map(k, &r, count, false, k->clause.items, k->clause.count)
                                    ? new_theorem(k, k->clause.items, k->clause.count, rests_on)
                                    : LKPT_NONE;
    record(k, "rename", "Hh:F:F", result, handle, r.from.items, count, r.to.items, count);
    free(r.from.items);
    free(r.to.items);
    free(r.pending.items);
    return result;
}
