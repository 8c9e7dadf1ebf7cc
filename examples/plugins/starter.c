/* A complete strategy for propositional logic, small enough to change.
 *
 * It works on the leftmost open leaf Γ ⊢. Each formula of Γ is read as clauses. If Γ makes a clause
 * false, that clause closes the leaf. If a clause is undecided, a cut decides one of its members.
 * If Γ makes them all true, its atoms are a counter-model.
 */
#include <lkpt/plugin.h>
#include <stdlib.h>

typedef struct {
    lkpt_kernel *k;
    lkpt_goal leaf;
    lkpt_theorem conflict; /* a clause that Γ makes false, if there is one */
    lkpt_formula choice;   /* otherwise a member of the clause with the fewest undecided */
    size_t fewest;
} survey;

/* Takes over the clause: keeps it as the conflict, or forgets it. */
static void consider_clause(survey *s, lkpt_theorem clause) {
    lkpt_theorem_info info;
    if (!lkpt_inspect_theorem(s->k, clause, &info)) {
        return;
    }
    bool satisfied = false;
    size_t undecided = 0;
    lkpt_formula member = LKPT_NONE;
    for (size_t i = 0; i < info.size; i++) {
        const lkpt_formula a = lkpt_member(s->k, clause, i);
        if (!lkpt_in_context(s->k, s->leaf, lkpt_not(a))) {
            satisfied = satisfied || lkpt_in_context(s->k, s->leaf, a);
            undecided++;
            member = a;
        }
    }
    if (undecided == 0 && s->conflict == LKPT_NONE) {
        s->conflict = clause;
        return;
    }
    if (!satisfied && undecided > 0 && undecided < s->fewest) {
        s->fewest = undecided;
        s->choice = member;
    }
    lkpt_forget(s->k, clause);
}

/* A disjunction unfolds into one clause, and a conjunction into one for each argument. */
static void consider_formula(survey *s, lkpt_formula a) {
    const lkpt_kind kind = lkpt_kind_of(s->k, a);
    if (lkpt_in_context(s->k, s->leaf, lkpt_not(a))) {
        const lkpt_formula excluded_middle[] = {a, lkpt_not(a)};
        consider_clause(s, lkpt_chain(s->k, excluded_middle, 2, NULL, 0));
    } else if (kind == LKPT_OR_POS || kind == LKPT_OR_NEG) {
        consider_clause(s, lkpt_unfold(s->k, a, 0));
    } else if (lkpt_is_connective(kind)) {
        for (size_t i = 0; i < lkpt_arity(s->k, a); i++) {
            consider_clause(s, lkpt_unfold(s->k, a, i));
        }
    }
}

/* Γ is the problem's hypotheses and the leaf's own formulas. NULL when memory runs out. */
static lkpt_formula *list_context(lkpt_kernel *k, lkpt_goal leaf, size_t *count) {
    const size_t local = lkpt_list(k, leaf, LKPT_LEFT, NULL, 0);
    *count = local + lkpt_hypothesis_count(k);
    lkpt_formula *context = calloc(*count + 1, sizeof *context);
    if (context != NULL) {
        lkpt_list(k, leaf, LKPT_LEFT, context, local);
        for (size_t i = local; i < *count; i++) {
            context[i] = lkpt_hypothesis(k, i - local);
        }
    }
    return context;
}

/* The atoms of Γ are true. The kernel takes all others to be false. */
static void offer_model(lkpt_kernel *k, const lkpt_formula *context, size_t count) {
    lkpt_assignment *model = calloc(count + 1, sizeof *model);
    size_t size = 0;
    for (size_t i = 0; model != NULL && i < count; i++) {
        if (lkpt_kind_of(k, context[i]) == LKPT_SYMBOL && !lkpt_is_negated(context[i])) {
            model[size++] = (lkpt_assignment){context[i], lkpt_make(k, LKPT_AND_POS, NULL, 0)};
        }
    }
    lkpt_satisfy(k, model, size);
    free(model);
}

/* Makes one move on the leaf. False once there is no more to do. */
static bool move(lkpt_run *run, lkpt_goal leaf) {
    survey s = {.k = lkpt_run_kernel(run), .leaf = leaf, .fewest = SIZE_MAX};
    size_t count = 0;
    lkpt_formula *context = list_context(s.k, leaf, &count);
    if (context == NULL) {
        lkpt_give_up(run, "out of memory");
        return false;
    }
    for (size_t i = 0; i < count && s.conflict == LKPT_NONE; i++) {
        consider_formula(&s, context[i]);
    }
    bool moved = false;
    if (s.conflict != LKPT_NONE) {
        lkpt_trace(run, "close");
        moved = lkpt_close_by_lemma(s.k, leaf, s.conflict);
        lkpt_forget(s.k, s.conflict);
    } else if (s.choice != LKPT_NONE) {
        char text[80];
        lkpt_trace(run, "cut on %s", lkpt_format(s.k, s.choice, text, sizeof text));
        moved = lkpt_general_cut(s.k, leaf, s.choice);
    } else {
        offer_model(s.k, context, count);
    }
    free(context);
    return moved;
}

static void solve(lkpt_run *run, void *state, lkpt_goal goal) {
    (void)state;
    const int64_t limit = lkpt_option_number(run, "moves");
    lkpt_goal leaf = LKPT_NONE;
    for (int64_t moves = 0; !lkpt_interrupted(run); moves++) {
        lkpt_stat(run, "moves", (double)moves);
        /* The kernel applies the invertible rules by itself, up to the next real choice. */
        if (!lkpt_advance(lkpt_run_kernel(run), goal, NULL, NULL, &leaf) || leaf == LKPT_NONE) {
            return;
        }
        if (limit > 0 && moves == limit) {
            lkpt_give_up(run, "it stopped after move %lld", (long long)limit);
            return;
        }
        if (!move(run, leaf)) {
            return;
        }
    }
}

static const lkpt_option options[] = {
    {"moves", LKPT_OPTION_INTEGER, "0", "hand over after this many moves; 0 for never"},
    {0},
};

LKPT_PLUGIN(.name = "starter", .summary = "cuts on the shortest undecided clause",
            .options = options, .solve = solve);
