#include "common/leaves.h"

static const char NOTHING_TO_ADD[] = "";

void attempt(lkpt_run *run, void (*search)(void *context), void *context) {
    escape way_out;
    escape_open(&way_out);
    if (setjmp(way_out.target) == 0) {
        search(context);
    } else if (way_out.cause != NOTHING_TO_ADD) {
        lkpt_give_up(run, "%s", way_out.cause);
    }
    escape_close(&way_out);
}

void abandon(void) {
    escape_with(NOTHING_TO_ADD);
}

oracle *theory_new(lkpt_run *run) {
    oracle *theory = oracle_new(run);
    if (theory == NULL) {
        escape_with("out of memory");
    }
    return theory;
}

lkpt_theorem theory_refute(oracle *theory, const formula_list *literals) {
    lkpt_theorem conflict = LKPT_NONE;
    const oracle_answer answer = oracle_check(theory, literals->at, literals->count, &conflict);
    if (answer == ORACLE_UNKNOWN) {
        abandon();
    }
    return answer == ORACLE_INCONSISTENT ? conflict : LKPT_NONE;
}

void theory_satisfy(lkpt_kernel *k, oracle *theory) {
    size_t count = 0;
    const lkpt_assignment *model = oracle_model(theory, &count);
    if (model == NULL) {
        escape_with("out of memory");
    }
    must(k, lkpt_satisfy(k, model, count));
}

void leaves_fold(lkpt_kernel *k, lkpt_goal closed) {
    must(k, lkpt_forget(k, lkpt_prune(k, closed)));
}

/* Folds the greatest closed subtree around g, and returns the unfinished goal below that. */
static lkpt_goal leave_closed_subtree(lkpt_kernel *k, lkpt_goal top, lkpt_goal g) {
    lkpt_goal closed = LKPT_NONE;
    while (goal_info(k, g).closed) {
        if (g == top) {
            return LKPT_NONE;
        }
        closed = g;
        g = goal_info(k, g).parent;
    }
    if (closed != LKPT_NONE) {
        leaves_fold(k, closed);
    }
    return g;
}

/* One asynchronous phase can be exponentially long, so it too must notice the time. */
static bool when_interrupted(void *run, lkpt_goal leaf, lkpt_formula next) {
    (void)leaf;
    (void)next;
    return lkpt_interrupted(run);
}

lkpt_goal leaves_next(lkpt_run *run, lkpt_goal top, lkpt_goal last) {
    lkpt_kernel *k = lkpt_run_kernel(run);
    lkpt_goal next = LKPT_NONE;
    while (next == LKPT_NONE && (last = leave_closed_subtree(k, top, last)) != LKPT_NONE) {
        must(k, lkpt_advance(k, last, when_interrupted, run, &next));
        abandon_if_interrupted(run);
    }
    return next;
}

lkpt_goal leaves_next_developed(lkpt_run *run, lkpt_goal top, lkpt_goal last) {
    const lkpt_goal leaf = leaves_next(run, top, last);
    const bool focused = leaf != LKPT_NONE && goal_info(lkpt_run_kernel(run), leaf).focus;
    return focused ? leaves_retreat(run, top, leaf) : leaf;
}

typedef struct {
    lkpt_kernel *k;
    size_t budget;
    bool exceeded;
} allowance;

static bool when_costly(void *context, lkpt_goal leaf, lkpt_formula next) {
    (void)leaf;
    allowance *a = context;
    a->exceeded = a->budget-- == 0 || lkpt_kind_of(a->k, next) == LKPT_AND_NEG;
    return a->exceeded;
}

lkpt_goal leaves_advance_if_cheap(lkpt_kernel *k, lkpt_goal g, size_t budget) {
    allowance a = {.k = k, .budget = budget};
    lkpt_goal leaf = LKPT_NONE;
    must(k, lkpt_advance(k, g, when_costly, &a, &leaf));
    if (a.exceeded) {
        must(k, lkpt_undo(k, g));
        return LKPT_NONE;
    }
    return leaf;
}

lkpt_goal leaves_retreat(lkpt_run *run, lkpt_goal top, lkpt_goal leaf) {
    lkpt_kernel *k = lkpt_run_kernel(run);
    while (goal_info(k, leaf).focus != LKPT_NONE) {
        if (leaf == top) {
            escape_with("cannot go on with this goal's focus: undo its Select first");
        }
        leaf = goal_info(k, leaf).parent;
    }
    must(k, lkpt_undo(k, leaf));
    return leaf;
}

void leaves_select(lkpt_kernel *k, lkpt_goal leaf, lkpt_formula stored) {
    if (is_positive_compound(k, stored)) {
        const lkpt_formula delayed = lkpt_delay(k, stored);
        must(k, lkpt_select(k, leaf, delayed) && lkpt_release(k, delayed));
    } else {
        must(k, lkpt_select(k, leaf, stored));
    }
}

void leaves_close_by_theory(lkpt_kernel *k, lkpt_goal leaf, lkpt_theorem conflict) {
    must(k, lkpt_close_by_theory(k, leaf, conflict) && lkpt_forget(k, conflict));
}

/* Appends the first `count` formulas that lkpt_list gives, last first. */
static void append_reversed(lkpt_kernel *k, lkpt_goal g, lkpt_place place, size_t count,
                            formula_list *list) {
    if (count == 0) {
        return;
    }
    const size_t length = list->count + count;
    VEC_EXTEND(*list, length);
    lkpt_formula *added = list->at + length - count;
    lkpt_list(k, g, place, added, count);
    for (size_t i = 0; i < count / 2; i++) {
        const lkpt_formula early = added[i];
        added[i] = added[count - 1 - i];
        added[count - 1 - i] = early;
    }
}

void leaves_append_locals(lkpt_kernel *k, lkpt_goal g, size_t known, formula_list *list) {
    append_reversed(k, g, LKPT_LEFT, lkpt_list(k, g, LKPT_LEFT, NULL, 0) - known, list);
}

void leaves_context(lkpt_kernel *k, lkpt_goal g, formula_list *context) {
    context->count = 0;
    for (size_t i = 0; i < lkpt_hypothesis_count(k); i++) {
        VEC_PUSH(*context, lkpt_hypothesis(k, i));
    }
    leaves_append_locals(k, g, 0, context);
}

lkpt_goal leaves_restate(lkpt_kernel *k, lkpt_goal g, formula_list *scratch) {
    scratch->count = 0;
    leaves_append_locals(k, g, 0, scratch);
    const size_t first_goal = scratch->count;
    append_reversed(k, g, LKPT_RIGHT, lkpt_list(k, g, LKPT_RIGHT, NULL, 0), scratch);
    for (size_t i = first_goal; i < scratch->count; i++) {
        scratch->at[i] = lkpt_not(scratch->at[i]);
    }
    const lkpt_goal side =
        lkpt_open(k, &(lkpt_sequent){.left = scratch->at, .left_count = scratch->count});
    must(k, side != LKPT_NONE);
    return side;
}
