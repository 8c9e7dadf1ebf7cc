/* The host's side: the kernel's life, the hypotheses, their levels, and the question. */
#include "kernel/tree.h"

#include <stdlib.h>
#include <sys/random.h>

struct lkpt_host {
    lkpt_kernel *kernel;
};

lkpt_host *lkpt_host_new(void) {
    lkpt_host *host = malloc(sizeof *host);
    lkpt_kernel *k = calloc(1, sizeof *k);
    if (!host || !k) {
        free(host);
        free(k);
        return NULL;
    }
    host->kernel = k;
    k->fragment = LKPT_FULL;
    /* Stamps start at random, so that one kernel's handles mean nothing to another. */
    if (getentropy(&k->clock, sizeof k->clock) != 0) {
        k->clock = (uint32_t)(uintptr_t)k;
    }
    k->clock &= ~1U;
    if (intern(k, LKPT_AND_POS, LKPT_BOOL, NULL, 0) != TRUE_POS) {
        lkpt_host_free(host);
        return NULL;
    }
    return host;
}

lkpt_kernel *lkpt_kernel_of(lkpt_host *host) {
    return host->kernel;
}

static void withdraw_question(lkpt_kernel *k) {
    if (k->root) {
        count_in_input(k, k->root, -1);
    }
    free_trees(k);
    drop_model(k);
    k->normal_form = 0;
    k->swaps.count = 0;
}

void lkpt_host_free(lkpt_host *host) {
    if (!host) {
        return;
    }
    lkpt_kernel *k = host->kernel;
    free_journal(k);
    withdraw_question(k);
    for (size_t i = 0; i < k->theorems.count; i++) {
        free(k->theorems.items[i].assumptions);
    }
    for (ref t = TRUE_POS; t < 2 * k->nodes.count; t += 2) {
        node_of(k, t)->hashed = false;
        free_node(k, t);
    }
    for (size_t i = 0; i < k->levels.count; i++) {
        free(k->levels.items[i].terms.items);
        free(k->levels.items[i].theorems.items);
    }
    void *const arrays[] = {
        k->nodes.items,    k->buckets.items,       k->assumed.items,    k->work.items,
        k->theorems.items, k->free_theorems.items, k->hypotheses.items, k->levels.items,
        k->goals.items,    k->free_goals.items,    k->branch.items,     k->valued.items,
        k->points.items,   k->clause.items,        k->terms.items,      k->values.items,
        k->sums.items,     k->exported.items,      k->imported.items,   k->swaps.items};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) {
        free(arrays[i]);
    }
    free(k);
    free(host);
}

bool lkpt_set_fragment(lkpt_host *host, lkpt_fragment fragment) {
    lkpt_kernel *k = host->kernel;
    if (!lkpt_fragment_name(fragment)) {
        return refuse(k, LKPT_ILL_FORMED, "there is no fragment %d", (int)fragment);
    }
    if (k->theorems.count > 0 || k->goals.count > 0) {
        return refuse(k, LKPT_ILL_FORMED,
                      "the fragment must be set before the first hypothesis, theorem or goal");
    }
    k->fragment = fragment;
    return true;
}

lkpt_term lkpt_declare(lkpt_host *host, const char *name, const lkpt_sort *parameters, size_t count,
                       lkpt_sort result) {
    lkpt_kernel *k = host->kernel;
    if (symbol_named(k, name)) {
        return refuse(k, LKPT_ILL_FORMED, "%.100s is already declared", name);
    }
    return term_handle(k, new_symbol(k, name, parameters, count, result));
}

static void count_occurrences(lkpt_kernel *k, const ref *formulas, size_t count, int change) {
    for (size_t i = 0; i < count; i++) {
        count_occurrence(k, formulas[i], IN_INPUT, change);
        count_occurrence(k, formulas[i], IN_CONTEXT, change);
    }
}

static void give_formula(lkpt_kernel *k, size_t i, ref a) {
    k->hypotheses.items[i].formula = a;
    if (node_of(k, a)->hypothesis[sign_of(a)] == 0) {
        node_of(k, a)->hypothesis[sign_of(a)] = (uint32_t)i + 1;
    }
    count_occurrences(k, &a, 1, 1);
}

/* A clause is its theorem alone until its formula is needed, which a solver's run never does. */
ref hypothesis_formula(lkpt_kernel *k, size_t i) {
    if (!k->hypotheses.items[i].formula) {
        const theorem *t = &k->theorems.items[k->hypotheses.items[i].theorem];
        const ref denial = new_node(k, LKPT_AND_POS, LKPT_BOOL, t->assumptions, t->size + 1);
        if (denial) {
            give_formula(k, i, negate(denial));
        }
    }
    return k->hypotheses.items[i].formula;
}

/* A final ⊥⁻ is no member. Its ⊤⁺ stays in the array, past the size, for hypothesis_formula. */
static bool add_hypothesis(lkpt_kernel *k, ref a, const ref *assumptions, size_t count) {
    const basis rests_on = {.level = lkpt_level(k), .on_hypotheses = true};
    const lkpt_theorem handle = RESERVE(k, k->hypotheses, k->hypotheses.count + 1)
                                    ? new_theorem(k, assumptions, count, rests_on)
                                    : LKPT_NONE;
    if (!handle) {
        return false;
    }
    withdraw_question(k);
    k->hypotheses.items[k->hypotheses.count++] = (hypothesis){0, lkpt_index(handle)};
    theorem *t = live_theorem(k, handle);
    t->hypothesis = (uint32_t)k->hypotheses.count;
    t->size -= count > 0 && assumptions[count - 1] == TRUE_POS;
    count_occurrences(k, t->assumptions, t->size, 1);
    if (a) {
        give_formula(k, k->hypotheses.count - 1, a);
    }
    return true;
}

static void remove_hypothesis(lkpt_kernel *k) {
    const hypothesis h = k->hypotheses.items[k->hypotheses.count - 1];
    const theorem *t = &k->theorems.items[h.theorem];
    if (node_of(k, h.formula)->hypothesis[sign_of(h.formula)] == k->hypotheses.count) {
        node_of(k, h.formula)->hypothesis[sign_of(h.formula)] = 0;
    }
    count_occurrences(k, &h.formula, h.formula != 0, -1);
    count_occurrences(k, t->assumptions, t->size, -1);
    k->hypotheses.count--;
}

/* To assume that the members of A₁ ∨⁻ … ∨⁻ Aₙ are false is to assume the arguments of its node. */
bool lkpt_assert(lkpt_host *host, lkpt_formula handle) {
    lkpt_kernel *k = host->kernel;
    const ref a = find_formula(k, handle);
    const ref denial = negate(a);
    return a && (kind_of(k, a) == LKPT_OR_NEG
                     ? add_hypothesis(k, a, node_of(k, a)->args, node_of(k, a)->arity)
                     : add_hypothesis(k, a, &denial, 1));
}

bool lkpt_assert_clause(lkpt_host *host, const lkpt_formula *literals, size_t count) {
    lkpt_kernel *k = host->kernel;
    k->terms.count = 0;
    return find_formulas(k, literals, count, 1, &k->terms) && PUSH(k, k->terms, TRUE_POS) &&
           add_hypothesis(k, count > 0 ? 0 : FALSE_NEG, k->terms.items, count + 1);
}

uint32_t lkpt_level(const lkpt_kernel *k) {
    return (uint32_t)k->levels.count;
}

static bool is_live_term(const lkpt_kernel *k, uint64_t handle) {
    return live_term(k, handle) != 0;
}

static bool is_live_theorem(const lkpt_kernel *k, uint64_t handle) {
    return live_theorem(k, handle) != NULL;
}

/* Stale handles go before the list grows, so that its length follows the live ones. */
static bool make_room(lkpt_kernel *k, handle_array *list,
                      bool (*is_live)(const lkpt_kernel *, uint64_t)) {
    if (list->count < list->capacity) {
        return true;
    }
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (is_live(k, list->items[i])) {
            list->items[kept++] = list->items[i];
        }
    }
    list->count = kept;
    return RESERVE(k, *list, 2 * kept + 1);
}

bool enrol_term(lkpt_kernel *k) {
    return k->levels.count == 0 ||
           make_room(k, &k->levels.items[k->levels.count - 1].terms, is_live_term);
}

bool enrol_theorem(lkpt_kernel *k, uint32_t at) {
    return at == 0 || make_room(k, &k->levels.items[at - 1].theorems, is_live_theorem);
}

bool lkpt_push(lkpt_host *host) {
    lkpt_kernel *k = host->kernel;
    for (; k->spelt_out < k->hypotheses.count; k->spelt_out++) { /* or the pop would free them */
        if (!hypothesis_formula(k, k->spelt_out)) {
            return false;
        }
    }
    if (!PUSH(k, k->levels, (level){.hypothesis_count = k->hypotheses.count})) {
        return false;
    }
    withdraw_question(k);
    define_new_terms(k);
    return true;
}

bool lkpt_pop(lkpt_host *host) {
    lkpt_kernel *k = host->kernel;
    if (k->levels.count == 0) {
        return refuse(k, LKPT_ILL_FORMED, "cannot pop: no push is in force");
    }
    withdraw_question(k);
    const level popped = k->levels.items[--k->levels.count];
    k->spelt_out = popped.hypothesis_count;
    while (k->hypotheses.count > popped.hypothesis_count) {
        remove_hypothesis(k);
    }
    for (size_t i = 0; i < popped.theorems.count; i++) {
        if (live_theorem(k, popped.theorems.items[i])) {
            free_theorem(k, lkpt_index(popped.theorems.items[i]));
        }
    }
    for (size_t i = popped.terms.count; i-- > 0;) {
        const ref t = live_term(k, popped.terms.items[i]);
        if (t) {
            free_node(k, t);
        }
    }
    free(popped.theorems.items);
    free(popped.terms.items);
    return true;
}

lkpt_goal lkpt_ask(lkpt_host *host, const lkpt_sequent *question) {
    lkpt_kernel *k = host->kernel;
    withdraw_question(k);
    k->root = plant(k, question);
    if (k->root) {
        count_in_input(k, k->root, 1);
    }
    return goal_handle(k->root);
}

lkpt_verdict lkpt_verdict_of(const lkpt_host *host) {
    const lkpt_kernel *k = host->kernel;
    if (k->root && is_closed(k->root)) {
        return LKPT_PROVED;
    }
    return k->refuted ? LKPT_REFUTED : LKPT_UNKNOWN;
}

lkpt_term lkpt_model_point(lkpt_host *host, size_t i) {
    const lkpt_kernel *k = host->kernel;
    return i < k->points.count ? term_handle(k, k->points.items[i]) : LKPT_NONE;
}
