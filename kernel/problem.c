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

/* To assume that the members of A₁ ∨⁻ … ∨⁻ Aₙ are false is to assume the arguments of its node. */
static lkpt_theorem theorem_of_hypothesis(lkpt_kernel *k, ref a) {
    const basis rests_on = {.level = lkpt_level(k), .on_hypotheses = true};
    if (kind_of(k, a) != LKPT_OR_NEG) {
        const ref denial = negate(a);
        return new_theorem(k, &denial, 1, rests_on);
    }
    const node *n = node_of(k, a);
    const bool ends_in_unit = n->arity > 0 && n->args[n->arity - 1] == TRUE_POS;
    return new_theorem(k, n->args, n->arity - ends_in_unit, rests_on);
}

static bool add_hypothesis(lkpt_kernel *k, ref a) {
    const lkpt_theorem t =
        a && RESERVE(k, k->hypotheses, k->hypotheses.count + 1) ? theorem_of_hypothesis(k, a) : 0;
    if (!t) {
        return false;
    }
    withdraw_question(k);
    k->hypotheses.items[k->hypotheses.count++] = (hypothesis){a, lkpt_index(t)};
    const uint32_t number = (uint32_t)k->hypotheses.count;
    k->theorems.items[lkpt_index(t)].hypothesis = number;
    if (node_of(k, a)->hypothesis[sign_of(a)] == 0) {
        node_of(k, a)->hypothesis[sign_of(a)] = number;
    }
    count_occurrence(k, a, IN_INPUT, 1);
    count_occurrence(k, a, IN_CONTEXT, 1);
    return true;
}

static void remove_hypothesis(lkpt_kernel *k) {
    const ref a = k->hypotheses.items[k->hypotheses.count - 1].formula;
    if (node_of(k, a)->hypothesis[sign_of(a)] == k->hypotheses.count) {
        node_of(k, a)->hypothesis[sign_of(a)] = 0;
    }
    count_occurrence(k, a, IN_INPUT, -1);
    count_occurrence(k, a, IN_CONTEXT, -1);
    k->hypotheses.count--;
}

bool lkpt_assert(lkpt_host *host, lkpt_formula a) {
    return add_hypothesis(host->kernel, find_formula(host->kernel, a));
}

bool lkpt_assert_clause(lkpt_host *host, const lkpt_formula *literals, size_t count) {
    lkpt_kernel *k = host->kernel;
    k->terms.count = 0;
    if (!find_formulas(k, literals, count, 1, &k->terms) || !PUSH(k, k->terms, TRUE_POS)) {
        return false;
    }
    const ref t =
        count > 0 ? new_node(k, LKPT_AND_POS, LKPT_BOOL, k->terms.items, count + 1) : TRUE_POS;
    return t && add_hypothesis(k, negate(t));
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
