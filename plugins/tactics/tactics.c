/* The shipped tactics: the calculus's moves by hand, and two that save many of them.
 *
 * A tactic lets the invertible rules run up to the next real choice before it acts, and again
 * afterwards, so that a list of tactics need name only the choices.
 */
#include "common/leaves.h"
#include "common/oracle.h"

#include <inttypes.h>
#include <stdlib.h>

enum { DEEPEST_SPLIT = 20, FORMULA_WIDTH = 200 };

static bool give_up(lkpt_run *run, const char *why) {
    lkpt_give_up(run, "%s", why);
    return false;
}

/* Moves *leaf on to the next real choice in the tree, or to LKPT_NONE if none is left. */
static bool reach_choice(lkpt_kernel *k, lkpt_goal *leaf) {
    return lkpt_advance(k, *leaf, NULL, NULL, leaf) &&
           (*leaf != LKPT_NONE || lkpt_advance(k, lkpt_root(k), NULL, NULL, leaf));
}

static bool advance(lkpt_run *run, lkpt_goal g) {
    return reach_choice(lkpt_run_kernel(run), &g);
}

typedef bool kernel_move(lkpt_kernel *k, lkpt_goal g, uint64_t argument);

static bool choose(lkpt_run *run, lkpt_goal g, kernel_move *move, uint64_t argument) {
    lkpt_kernel *k = lkpt_run_kernel(run);
    return reach_choice(k, &g) && (g == LKPT_NONE || (move(k, g, argument) && advance(run, g)));
}

static bool select_as_stored(lkpt_kernel *k, lkpt_goal g, lkpt_formula a) {
    const lkpt_kind kind = lkpt_kind_of(k, a);
    const bool is_delayed = kind == LKPT_AND_POS || kind == LKPT_OR_POS;
    return lkpt_select(k, g, is_delayed ? lkpt_delay(k, a) : a);
}

static bool select_formula(lkpt_run *run, lkpt_goal g, lkpt_formula a) {
    return choose(run, g, select_as_stored, a);
}

static bool select_hypothesis(lkpt_run *run, lkpt_goal g, int64_t number) {
    lkpt_kernel *k = lkpt_run_kernel(run);
    if (number < 1 || (uint64_t)number > lkpt_hypothesis_count(k)) {
        lkpt_give_up(run, "there is no hypothesis %" PRId64 ": the problem has %zu, counted from 1",
                     number, lkpt_hypothesis_count(k));
        return false;
    }
    return select_formula(run, g, lkpt_hypothesis(k, (size_t)number - 1));
}

static bool take_side(lkpt_kernel *k, lkpt_goal g, uint64_t number) {
    return lkpt_side(k, g, (size_t)number - 1);
}

static bool side(lkpt_run *run, lkpt_goal g, int64_t number) {
    return number >= 1 ? choose(run, g, take_side, (uint64_t)number)
                       : give_up(run, "sides are counted from 1");
}

/* It does not advance, which would make the next literal of Δ negative. */
static bool polarise(lkpt_run *run, lkpt_goal g, lkpt_formula literal) {
    return lkpt_polarise(lkpt_run_kernel(run), g, literal);
}

/* Both cuts give the first premise A and the second A⊥. The analytic one serves in more fragments.
 */
static bool weakest_cut(lkpt_kernel *k, lkpt_goal g, lkpt_formula a) {
    return lkpt_cut(k, g, a) || lkpt_general_cut(k, g, a);
}

static bool cut(lkpt_run *run, lkpt_goal g, lkpt_formula a) {
    return choose(run, g, weakest_cut, a);
}

/* The hypotheses, then the local formulas of Γ, with room for one more. NULL when memory runs out.
 */
static lkpt_formula *list_context(lkpt_kernel *k, lkpt_goal g, size_t *count) {
    const size_t hypotheses = lkpt_hypothesis_count(k);
    const size_t local = lkpt_list(k, g, LKPT_LEFT, NULL, 0);
    lkpt_formula *context = calloc(hypotheses + local + 1, sizeof *context);
    if (context != NULL) {
        for (size_t i = 0; i < hypotheses; i++) {
            context[i] = lkpt_hypothesis(k, i);
        }
        lkpt_list(k, g, LKPT_LEFT, context + hypotheses, local);
    }
    *count = hypotheses + local;
    return context;
}

/* The sequent at a real choice. */
typedef struct {
    lkpt_goal goal;
    lkpt_formula focus;    /* if any */
    lkpt_formula *context; /* as from list_context */
    size_t count;
} leaf;

typedef bool leaf_action(lkpt_run *run, leaf *l, const void *argument);

/* Acts on the next real choice, if the tree has one. */
static bool at_choice(lkpt_run *run, lkpt_goal g, leaf_action *act, const void *argument) {
    lkpt_kernel *k = lkpt_run_kernel(run);
    lkpt_goal_info info;
    if (!reach_choice(k, &g)) {
        return false;
    }
    if (g == LKPT_NONE || !lkpt_inspect_goal(k, g, &info)) {
        return g == LKPT_NONE;
    }
    leaf l = {.goal = g, .focus = info.focus};
    l.context = list_context(k, g, &l.count);
    const bool done = l.context != NULL ? act(run, &l, argument) : give_up(run, "out of memory");
    free(l.context);
    return done;
}

/* theory */

static bool close_by_oracle(lkpt_run *run, lkpt_goal g, const lkpt_formula *literals,
                            size_t count) {
    oracle *o = oracle_new(run);
    if (o == NULL) {
        return give_up(run, "out of memory");
    }
    lkpt_theorem conflict = LKPT_NONE;
    const oracle_answer answer = oracle_check(o, literals, count, &conflict);
    bool closed = false;
    if (answer == ORACLE_INCONSISTENT) {
        closed = lkpt_close_by_theory(lkpt_run_kernel(run), g, conflict);
        lkpt_forget(lkpt_run_kernel(run), conflict);
    } else if (answer == ORACLE_CONSISTENT) {
        give_up(run, "the literals of the leaf are consistent in the theory");
    }
    oracle_free(o);
    return closed;
}

static bool close_leaf(lkpt_run *run, leaf *l, const void *unused) {
    (void)unused;
    if (l->focus != LKPT_NONE) {
        l->context[l->count++] = lkpt_not(l->focus);
    }
    size_t literals = 0;
    for (size_t i = 0; i < l->count; i++) {
        if (is_literal(lkpt_run_kernel(run), l->context[i])) {
            l->context[literals++] = l->context[i];
        }
    }
    return close_by_oracle(run, l->goal, l->context, literals) && advance(run, l->goal);
}

static bool theory(lkpt_run *run, lkpt_goal g) {
    return at_choice(run, g, close_leaf, NULL);
}

/* split */

typedef struct {
    lkpt_formula formula; /* not negated */
    size_t uses;
} occurrence;

typedef struct {
    occurrence *seen; /* in the order found; it is also the list of work */
    size_t count;
    uint32_t *position; /* by lkpt_index: 1 + the place in `seen`, or 0 */
    size_t capacity;    /* of both */
} census;

static bool grow_census(census *c, size_t index) {
    const size_t capacity = 2 * index + 16;
    occurrence *seen = realloc(c->seen, capacity * sizeof *seen);
    c->seen = seen != NULL ? seen : c->seen;
    uint32_t *position = seen != NULL ? realloc(c->position, capacity * sizeof *position) : NULL;
    if (position == NULL) {
        return false;
    }
    c->position = position;
    while (c->capacity < capacity) {
        position[c->capacity++] = 0;
    }
    return true;
}

static bool count_use(census *c, lkpt_formula a) {
    const size_t index = lkpt_index(a);
    if (index >= c->capacity && !grow_census(c, index)) {
        return false;
    }
    if (c->position[index] == 0) {
        c->seen[c->count++] = (occurrence){lkpt_unsigned(a), 0};
        c->position[index] = (uint32_t)c->count;
    }
    c->seen[c->position[index] - 1].uses++;
    return true;
}

/* Counts each subformula of Γ once for each formula that has it as an argument. */
static bool take_census(census *c, lkpt_kernel *k, const leaf *l) {
    bool ok = true;
    for (size_t i = 0; ok && i < l->count; i++) {
        ok = count_use(c, l->context[i]);
    }
    for (size_t i = 0; ok && i < c->count; i++) {
        const lkpt_formula a = c->seen[i].formula;
        const size_t arity = is_literal(k, a) ? 0 : lkpt_arity(k, a);
        for (size_t j = 0; ok && j < arity; j++) {
            ok = count_use(c, lkpt_arg(k, a, j));
        }
    }
    return ok;
}

/* The most used atom that Γ does not decide, which it takes off the census; or LKPT_NONE. */
static lkpt_formula take_busiest_atom(census *c, lkpt_kernel *k, lkpt_goal g) {
    occurrence *best = NULL;
    for (size_t i = 0; i < c->count; i++) {
        occurrence *o = &c->seen[i];
        if (o->uses > (best != NULL ? best->uses : 0) && is_literal(k, o->formula) &&
            !lkpt_in_context(k, g, o->formula) && !lkpt_in_context(k, g, lkpt_not(o->formula))) {
            best = o;
        }
    }
    if (best == NULL) {
        return LKPT_NONE;
    }
    best->uses = 0;
    return best->formula;
}

/* Recurses at most DEEPEST_SPLIT deep. */
static bool cut_on_each(lkpt_run *run, lkpt_goal g, const lkpt_formula *atoms, size_t count) {
    lkpt_kernel *k = lkpt_run_kernel(run);
    if (lkpt_interrupted(run) || !lkpt_advance(k, g, NULL, NULL, &g)) {
        return false;
    }
    return count == 0 || g == LKPT_NONE ||
           (weakest_cut(k, g, atoms[0]) &&
            cut_on_each(run, lkpt_premise(k, g, 0), atoms + 1, count - 1) &&
            cut_on_each(run, lkpt_premise(k, g, 1), atoms + 1, count - 1));
}

static bool split_leaf(lkpt_run *run, leaf *l, const void *argument) {
    lkpt_kernel *k = lkpt_run_kernel(run);
    const int64_t *depth = argument;
    census c = {0};
    lkpt_formula atoms[DEEPEST_SPLIT];
    size_t count = 0;
    const bool counted = take_census(&c, k, l);
    while (counted && count < (size_t)*depth) {
        atoms[count] = take_busiest_atom(&c, k, l->goal);
        if (atoms[count] == LKPT_NONE) {
            break;
        }
        count++;
    }
    free(c.seen);
    free(c.position);
    return counted ? cut_on_each(run, l->goal, atoms, count) : give_up(run, "out of memory");
}

static bool split(lkpt_run *run, lkpt_goal g, int64_t depth) {
    if (depth < 1 || depth > DEEPEST_SPLIT) {
        lkpt_give_up(run, "the depth must be from 1 to %d", DEEPEST_SPLIT);
        return false;
    }
    return at_choice(run, g, split_leaf, &depth);
}

/* show */

static bool trace_leaf(lkpt_run *run, leaf *l, const void *label) {
    lkpt_kernel *k = lkpt_run_kernel(run);
    char text[FORMULA_WIDTH];
    lkpt_trace(run, "%s:", (const char *)label);
    for (size_t i = 0; i < l->count; i++) {
        lkpt_trace(run, "    %s", lkpt_format(k, l->context[i], text, sizeof text));
    }
    if (l->focus != LKPT_NONE) {
        lkpt_trace(run, "  ⊢ [%s]", lkpt_format(k, l->focus, text, sizeof text));
    } else {
        lkpt_trace(run, "  ⊢");
    }
    return true;
}

static bool show(lkpt_run *run, lkpt_goal g, const char *label) {
    return lkpt_tracing(run) ? at_choice(run, g, trace_leaf, label)
                             : give_up(run, "it writes to the trace, so it needs --trace");
}

#define FUNCTION(f) ((void (*)(void))(f))

static const lkpt_tactic tactics[] = {
    {"advance", "g", FUNCTION(advance), "applies the invertible rules up to the next choice"},
    {"select", "gf", FUNCTION(select_formula), "focuses on the negation of a formula of Γ"},
    {"hypothesis", "gi", FUNCTION(select_hypothesis), "selects a hypothesis by number, from 1"},
    {"side", "gi", FUNCTION(side), "keeps the focus on one side of ∨⁺, from 1"},
    {"polarise", "gf", FUNCTION(polarise), "makes a literal positive"},
    {"cut", "gf", FUNCTION(cut), "a case split: first with the formula, then with its negation"},
    {"theory", "g", FUNCTION(theory), "closes the leaf if its literals are inconsistent"},
    {"split", "gi", FUNCTION(split), "cuts on the N most used atoms, making 2^N leaves"},
    {"show", "gs", FUNCTION(show), "writes the leaf to the trace, under a label"},
    {0},
};

LKPT_PLUGIN(.name = "tactics", .summary = "moves by hand, for --tactic", .tactics = tactics);
