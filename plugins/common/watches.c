#include "common/watches.h"

bool is_clause(lkpt_kernel *k, lkpt_formula a) {
    bool result = lkpt_kind_of(k, a) == LKPT_OR_NEG;
    for (size_t i = 0; result && i < lkpt_arity(k, a); i++) {
        result = is_literal(k, lkpt_arg(k, a, i)) || is_false_neg(k, lkpt_arg(k, a, i));
    }
    return result;
}

static void swap_literals(clause *c, size_t i, size_t j) {
    const lkpt_formula l = c->literals[i];
    c->literals[i] = c->literals[j];
    c->literals[j] = l;
}

/* The best literal to watch is one that is not false, or else the one that Δ falsified last. */
static uint32_t watch_rank(const branch *b, lkpt_formula l) {
    return branch_value(b, l) == TRUTH_FALSE ? branch_variable_of(b, l)->position : UINT32_MAX;
}

static void watch_literal(watches *w, clause *c, size_t i) {
    watch_list *list = &w->lists.at[slot_of(c->literals[i])];
    VEC_PUSH(*list, (watch){.clause = c, .blocker = c->literals[1 - i]});
}

static void attach(watches *w, clause *c) {
    const branch *b = w->branch;
    VEC_EXTEND(w->lists, b->values.count);
    for (size_t i = 0; i < 2; i++) {
        for (size_t j = i + 1; j < c->size; j++) {
            if (watch_rank(b, c->literals[j]) > watch_rank(b, c->literals[i])) {
                swap_literals(c, i, j);
            }
        }
    }
    if (c->size >= 2) {
        watch_literal(w, c, 0);
        watch_literal(w, c, 1);
    }
    if (c->size < 2 || branch_value(b, c->literals[1]) == TRUTH_FALSE) {
        VEC_PUSH(w->unsettled, c);
    }
}

clause *watches_add_key(watches *w, lkpt_theorem t, const formula_list *literals) {
    VEC_RESERVE(w->clauses, (size_t)w->clauses.count + 1);
    clause *c = zeroed(sizeof *c + literals->count * sizeof c->literals[0]);
    VEC_PUSH(w->clauses, c);
    c->theorem = t;
    for (; c->size < literals->count; c->size++) {
        c->literals[c->size] = literals->at[c->size];
    }
    attach(w, c);
    return c;
}

/* Adds l to the clause in the making, or returns false if it is there already. */
static bool gather(watches *w, lkpt_formula l) {
    branch_declare(w->branch, l);
    VEC_EXTEND(w->marks, w->branch->values.count);
    if (w->marks.at[slot_of(l)]) {
        return false;
    }
    w->marks.at[slot_of(l)] = true;
    VEC_PUSH(w->literals, l);
    return true;
}

/* Returns the clause, or NULL for a tautology. */
static clause *add_gathered(watches *w, lkpt_theorem t) {
    bool tautology = false;
    for (size_t i = 0; i < w->literals.count; i++) {
        tautology = tautology || w->marks.at[slot_of(lkpt_not(w->literals.at[i]))];
        w->marks.at[slot_of(w->literals.at[i])] = false;
    }
    clause *c = tautology ? NULL : watches_add_key(w, t, &w->literals);
    w->literals.count = 0;
    return c;
}

void watches_add_formula(watches *w, lkpt_formula a) {
    lkpt_kernel *k = w->branch->k;
    bool repeats = false;
    for (size_t i = 0; i < lkpt_arity(k, a); i++) {
        const lkpt_formula l = lkpt_arg(k, a, i);
        repeats |= !is_false_neg(k, l) && !gather(w, l);
    }
    clause *c = add_gathered(w, LKPT_NONE);
    if (c != NULL) {
        c->formula = a;
        c->repeats = repeats;
    }
}

void watches_add_theorem(watches *w, lkpt_theorem t) {
    lkpt_kernel *k = w->branch->k;
    for (size_t i = 0, size = theorem_size(k, t); i < size; i++) {
        gather(w, lkpt_member(k, t, i));
    }
    if (add_gathered(w, t) == NULL) {
        lkpt_forget(k, t);
    }
}

static void free_clause(watches *w, clause *c) {
    if (c->theorem != LKPT_NONE) {
        lkpt_forget(w->branch->k, c->theorem);
    }
    free(c);
}

/* Drops the removed clauses from a list, and frees them if it is the list that owns them. */
static void sweep_clauses(watches *w, clause_list *list) {
    uint32_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (!list->at[i]->removed) {
            list->at[kept++] = list->at[i];
        } else if (list == &w->clauses) {
            free_clause(w, list->at[i]);
        }
    }
    list->count = kept;
}

void watches_sweep(watches *w) {
    for (size_t slot = 0; slot < w->lists.count; slot++) {
        watch_list *list = &w->lists.at[slot];
        for (size_t i = list->count; i-- > 0;) {
            if (list->at[i].clause->removed) {
                list->at[i] = VEC_POP(*list);
            }
        }
    }
    sweep_clauses(w, &w->unsettled);
    sweep_clauses(w, &w->clauses);
    watches_rewind(w);
}

void watches_free(watches *w) {
    for (size_t i = 0; i < w->clauses.count; i++) {
        free_clause(w, w->clauses.at[i]);
    }
    for (size_t slot = 0; slot < w->lists.count; slot++) {
        free(w->lists.at[slot].at);
    }
    FREE_ALL(w->clauses.at, w->lists.at, w->unsettled.at, w->literals.at, w->marks.at);
}

bool clause_applies(const branch *b, const clause *c, lkpt_formula *unit) {
    *unit = LKPT_NONE;
    for (size_t i = 0; i < c->size; i++) {
        const truth value = branch_value(b, c->literals[i]);
        if (value == TRUTH_TRUE || (value == TRUTH_OPEN && *unit != LKPT_NONE)) {
            return false;
        }
        if (value == TRUTH_OPEN) {
            *unit = c->literals[i];
        }
    }
    return true;
}

/* Of a clause that does not apply: whether a backtrack could make it unit. It could if its one
 * literal that is not false became true after a later decision than the others became false. */
static bool is_unsettled(const branch *b, const clause *c) {
    size_t not_false = 0;
    uint32_t true_level = 0;
    uint32_t false_level = 0;
    for (size_t i = 0; i < c->size; i++) {
        const uint32_t level = branch_variable_of(b, c->literals[i])->level;
        if (branch_value(b, c->literals[i]) != TRUTH_FALSE) {
            not_false++;
            true_level = level;
        } else if (level > false_level) {
            false_level = level;
        }
    }
    return not_false == 1 && true_level > false_level;
}

static const clause *find_unsettled(watches *w, lkpt_formula *unit) {
    while (w->next_unsettled < w->unsettled.count) {
        clause **c = &w->unsettled.at[w->next_unsettled];
        if (clause_applies(w->branch, *c, unit)) {
            return *c;
        }
        if (is_unsettled(w->branch, *c)) {
            w->next_unsettled++;
        } else {
            *c = VEC_POP(w->unsettled);
        }
    }
    return NULL;
}

/* Brings a literal that is not false into the clause's second place, if it has one to spare. */
static bool find_new_watch(const branch *b, clause *c) {
    for (size_t i = 2; i < c->size; i++) {
        if (branch_value(b, c->literals[i]) != TRUTH_FALSE) {
            swap_literals(c, 1, i);
            return true;
        }
    }
    return false;
}

/* Goes on through the clauses that watch a false literal, up to one that applies. */
static const clause *inspect(watches *w, lkpt_formula falsified, lkpt_formula *unit) {
    const branch *b = w->branch;
    watch_list *list = &w->lists.at[slot_of(falsified)];
    while (w->next_watch < list->count) {
        watch *entry = &list->at[w->next_watch];
        if (branch_value(b, entry->blocker) == TRUTH_TRUE) {
            w->next_watch++;
            continue;
        }
        clause *c = entry->clause;
        if (c->literals[0] == falsified) {
            swap_literals(c, 0, 1);
        }
        entry->blocker = c->literals[0];
        const truth other = branch_value(b, c->literals[0]);
        if (other == TRUTH_TRUE) {
            w->next_watch++;
        } else if (find_new_watch(b, c)) {
            *entry = VEC_POP(*list);
            watch_literal(w, c, 1);
        } else {
            *unit = other == TRUTH_OPEN ? c->literals[0] : LKPT_NONE;
            return c;
        }
    }
    return NULL;
}

const clause *watches_find(watches *w, lkpt_formula *unit) {
    branch *b = w->branch;
    VEC_EXTEND(w->lists, b->values.count);
    const clause *found = find_unsettled(w, unit);
    while (found == NULL && b->inspected < b->delta.count) {
        found = inspect(w, lkpt_not(b->delta.at[b->inspected].literal), unit);
        if (found == NULL) {
            b->inspected++;
            w->next_watch = 0;
        }
    }
    return found;
}

void watches_rewind(watches *w) {
    w->next_watch = 0;
    w->next_unsettled = 0;
}
