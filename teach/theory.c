/* What a draft asks the decision procedure: whether a leaf's literals clash, and whether the root
 * has a counter-model. */
#include "teach/state.h"

#include "common/oracle.h"

#include <stdlib.h>
#include <string.h>

bool search_failed(draft *d) {
    return draft_may_go_on(d) && message_set(&d->error, "%s", d->run.why.text);
}

/* Sets d->members to what the goal assumes. */
static bool list_assumptions(draft *d, size_t number, bool literals_only) {
    size_t left = 0;
    if (!list_members(d, number, &left)) {
        return false;
    }
    size_t kept = 0;
    for (size_t i = 0; i < d->members.count; i++) {
        const lkpt_formula a = d->members.items[i];
        if (!literals_only || !lkpt_is_connective(lkpt_kind_of(d->k, a))) {
            d->members.items[kept++] = i < left ? a : lkpt_not(a);
        }
    }
    d->members.count = kept;
    return true;
}

static bool say_consistent(draft *d, const outline_node *n) {
    char shown[SHOWN_SIZE];
    if (is_nonlinear(d)) {
        return message_set(&d->error, "the literals are consistent as far as " BEYOND_THE_ORACLE);
    }
    if (n->focus != LKPT_NONE && !lkpt_is_connective(lkpt_kind_of(d->k, n->focus))) {
        return message_set(&d->error, "cannot close by Init₁: the literals of Γ do not entail %s",
                           lkpt_format(d->k, n->focus, shown, sizeof shown));
    }
    return message_set(&d->error, "cannot close by %s: the literals of the sequent are consistent",
                       n->focus != LKPT_NONE ? "Init₁" : "Init₂");
}

/* Each question has an oracle of its own, so that a proof file holds only what its move needs. */
bool find_conflict(draft *d, size_t leaf, lkpt_theorem *conflict) {
    if (!list_assumptions(d, leaf, true)) {
        return false;
    }
    oracle *o = oracle_new(&d->run);
    if (o == NULL) {
        return draft_no_memory(d);
    }
    const oracle_answer answer = oracle_check(o, d->members.items, d->members.count, conflict);
    oracle_free(o);
    if (answer == ORACLE_CONSISTENT) {
        return say_consistent(d, &d->outline.nodes.items[leaf]);
    }
    return answer == ORACLE_INCONSISTENT || search_failed(d);
}

/* Counter-models. */

static bool append_value(lkpt_kernel *k, text *to, const char *before, lkpt_term t) {
    char shown[4 * SHOWN_SIZE];
    const lkpt_term value = lkpt_evaluate(k, t);
    const lkpt_sort sort = lkpt_sort_of(k, t);
    const char *truth = lkpt_kind_of(k, value) == LKPT_AND_POS ? "true" : "false";
    return text_append_string(to, before) &&
           text_append_string(to, sort >= LKPT_FIRST_USER_SORT ? "@" : "") &&
           text_append_string(to, sort == LKPT_BOOL ? truth
                                                    : lkpt_format(k, value, shown, sizeof shown));
}

/* A symbol, or an application or a division by zero at the values of its arguments. */
static bool append_point(lkpt_kernel *k, text *to, lkpt_term t) {
    const lkpt_kind kind = lkpt_kind_of(k, t);
    if (kind == LKPT_SYMBOL) {
        return text_append_string(to, lkpt_name(k, t));
    }
    if (kind != LKPT_APPLY) {
        return append_value(k, to, "", lkpt_arg(k, t, 0)) && text_append_string(to, " ") &&
               text_append_string(to, lkpt_operator_name(kind)) && text_append_string(to, " 0");
    }
    bool ok = text_append_string(to, lkpt_name(k, lkpt_arg(k, t, 0)));
    for (size_t i = 1; ok && i < lkpt_arity(k, t); i++) {
        ok = append_value(k, to, i == 1 ? "(" : ", ", lkpt_arg(k, t, i));
    }
    return ok && text_append_string(to, ")");
}

static bool add_entry(draft *d, lkpt_term t) {
    text name = {0};
    text value = {0};
    if (append_point(d->k, &name, t) && append_value(d->k, &value, "", t) &&
        VECTOR_PUSH(d->model, ((model_entry){name.items, value.items}))) {
        return true;
    }
    free(name.items);
    free(value.items);
    return draft_no_memory(d);
}

void forget_model(draft *d) {
    while (d->model.count > 0) {
        d->model.count--;
        free(d->model.items[d->model.count].name);
        free(d->model.items[d->model.count].value);
    }
}

static bool describe_model(draft *d) {
    forget_model(d);
    bool ok = take_census(d, DRAFT_ROOT);
    for (size_t i = 0; ok && i < d->census.count; i++) {
        const lkpt_term t = d->census.items[i].term;
        ok = lkpt_kind_of(d->k, t) != LKPT_SYMBOL || add_entry(d, lkpt_unsigned(t));
    }
    for (size_t i = 0; ok && lkpt_model_point(d->host, i) != LKPT_NONE; i++) {
        const lkpt_term t = lkpt_model_point(d->host, i);
        ok = lkpt_kind_of(d->k, t) == LKPT_SYMBOL || add_entry(d, t);
    }
    return ok;
}

/* The oracle takes any formulas as assumptions, and proves only pure theorems. So it can judge the
 * root in every fragment. */
static lkpt_verdict judge(draft *d, oracle *o) {
    lkpt_theorem conflict = LKPT_NONE;
    const oracle_answer answer = oracle_check(o, d->members.items, d->members.count, &conflict);
    if (answer == ORACLE_INCONSISTENT) {
        lkpt_forget(d->k, conflict);
        return LKPT_PROVED;
    }
    size_t count = 0;
    const lkpt_assignment *points = answer == ORACLE_CONSISTENT ? oracle_model(o, &count) : NULL;
    const bool refuted = points != NULL ? (lkpt_satisfy(d->k, points, count) || draft_refused(d)) &&
                                              describe_model(d)
                                        : search_failed(d);
    if (!refuted && is_nonlinear(d) && draft_may_go_on(d)) {
        message_set(&d->error, "the root is undecided as far as " BEYOND_THE_ORACLE);
    }
    return refuted ? LKPT_REFUTED : LKPT_UNKNOWN;
}

lkpt_verdict advice_counter_model(draft *d, const model_entry **entries, size_t *count) {
    if (d->verdict == LKPT_UNKNOWN && draft_is_proved(d)) {
        d->verdict = LKPT_PROVED;
    }
    if (d->verdict == LKPT_UNKNOWN && lkpt_verdict_of(d->host) == LKPT_REFUTED) {
        d->verdict = describe_model(d) ? LKPT_REFUTED : LKPT_UNKNOWN;
    }
    if (d->verdict == LKPT_UNKNOWN && list_assumptions(d, DRAFT_ROOT, false)) {
        draft_start_clock(d);
        oracle *o = oracle_new(&d->run);
        d->judged = o != NULL || draft_no_memory(d);
        d->verdict = o != NULL ? judge(d, o) : LKPT_UNKNOWN;
        oracle_free(o);
    }
    if (entries != NULL) {
        *entries = d->model.items;
    }
    if (count != NULL) {
        *count = d->verdict == LKPT_REFUTED ? d->model.count : 0;
    }
    return d->verdict;
}
