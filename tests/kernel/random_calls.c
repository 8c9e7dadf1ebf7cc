/* Seeded random sequences of calls, most of them wrong. Whatever the kernel accepts must be true
 * in every world. LKPT_TEST_ROUNDS asks for a longer run. */
#include "tests/kernel/worlds.h"

#include <stdlib.h>

enum { POOL_SIZE = 16, MOST_LEVELS = 4, CALLS = 600, ATTEMPTS = 20 };

/* Recent handles, which may have gone stale. */
typedef struct {
    uint64_t items[POOL_SIZE];
} pool;

static pool formulas, theorems, goals;
static size_t hypotheses_at_push[MOST_LEVELS];

static const char *const THEMES[] = {
    "p q r", "p (<= x 0) (< x 1/2) (> x y) (>= (* 2 y) 1) (= x y) (< (- y x) 1) (= (/ x -2) 1/2)",
    "(< i 1) (> (* 2 i) 1/2) (<= (- i j) 0) (>= (/ i 2) 1/2) (= i j) (> (+ i x) 0) (< x 1)",
    "(= (div i -2) j) (< (mod i 3) 1) (= (floor x) i) (> (ite p i x) 0) (= (div i 0) (mod j 0))",
    "p (= a b) (= b c) (= (f a) (f b)) (P a) (P b) (distinct a b c) (= (B p) (B (P a)))"};
static const char *theme;

static uint64_t draw(const pool *from) {
    return from->items[below(POOL_SIZE)];
}

static bool add(pool *to, uint64_t handle) {
    for (size_t copies = 0; handle && copies < 2; copies++) {
        to->items[below(POOL_SIZE)] = handle;
    }
    return handle != LKPT_NONE;
}

static lkpt_formula literal(void) {
    const term_list atoms = terms(theme);
    return atoms.items[below(atoms.count)] ^ below(2);
}

static lkpt_formula formula(void) {
    return below(2) ? literal() : draw(&formulas) ^ below(2);
}

static lkpt_term subterm(void) {
    lkpt_term t = literal();
    while (lkpt_arity(k, t) > 0 && below(3)) {
        t = lkpt_arg(k, t, below(lkpt_arity(k, t)));
    }
    return t;
}

static term_list some(lkpt_term (*source)(void), size_t least, size_t most) {
    term_list list = {.count = least + below(most - least + 1)};
    for (size_t i = 0; i < list.count; i++) {
        list.items[i] = source();
    }
    return list;
}

static void assert_holds(lkpt_theorem t) {
    const lkpt_theorem_info info = inspect_theorem(t);
    const size_t premises = info.pure                    ? 0
                            : info.level < lkpt_level(k) ? hypotheses_at_push[info.level]
                                                         : lkpt_hypothesis_count(k);
    assert_true(info.level <= lkpt_level(k));
    for (size_t world = 0; world < WORLDS; world++) {
        bool holds = !meets_hypotheses(world, premises);
        for (size_t i = 0; !holds && i < info.size; i++) {
            holds = value_in(world, lkpt_member(k, t, i)) != 0;
        }
        assert_true(holds);
    }
}

static bool proved(lkpt_theorem t) {
    if (t) {
        assert_holds(t);
    }
    return add(&theorems, t);
}

static lkpt_goal goal(void) {
    lkpt_goal g = below(4) ? draw(&goals) : lkpt_root(k);
    lkpt_goal_info info;
    for (size_t attempt = 0; attempt < 4 && !lkpt_inspect_goal(k, g, &info); attempt++) {
        g = draw(&goals);
    }
    while (lkpt_inspect_goal(k, g, &info) && info.premise_count > 0 && below(12)) {
        g = info.first_open && below(4) ? info.first_open : premise(g, below(info.premise_count));
    }
    return g;
}

/* A move's premises entail its conclusion, and a closed goal is true. */
static bool moved(lkpt_goal g, bool accepted) {
    for (size_t world = 0; accepted && world < WORLDS; world++) {
        bool explained = !refutes(world, g);
        for (size_t i = 0; !explained && !inspect(g).closed && i < inspect(g).premise_count; i++) {
            explained = refutes(world, premise(g, i));
        }
        assert_true(explained);
    }
    return accepted;
}

static bool make_formula(void) {
    const lkpt_kind kind = (lkpt_kind)(LKPT_AND_POS + below(4));
    const term_list args = some(below(4) ? literal : formula, below(8) ? 2 : 0, 3);
    const lkpt_formula a = lkpt_make(k, kind, args.items, args.count);
    return add(&formulas, a) && lkpt_release(k, a);
}

static bool reclaim(void) {
    return below(4) ? lkpt_forget(k, draw(&theorems)) : lkpt_collect(k) > 0;
}

static bool change_problem(void) {
    const term_list clause = some(formula, 1, 3);
    const uint32_t level = lkpt_level(k);
    if (below(6)) {
        return false;
    }
    if (below(2)) {
        const bool added = below(2) ? lkpt_assert(host, clause.items[0])
                                    : lkpt_assert_clause(host, clause.items, clause.count);
        return added && proved(hypothesis(lkpt_hypothesis_count(k) - 1));
    }
    if (level < MOST_LEVELS && below(2)) {
        hypotheses_at_push[level] = lkpt_hypothesis_count(k);
        return lkpt_push(host);
    }
    return lkpt_pop(host);
}

static bool plant(void) {
    const term_list left = some(formula, 0, 3);
    const term_list right = some(formula, 0, 2);
    const term_list positive = some(literal, 0, 3);
    const lkpt_sequent sequent = {left.items,  left.count,     right.items,
                                  right.count, positive.items, positive.count};
    return add(&goals,
               lkpt_root(k) && below(8) ? lkpt_open(k, &sequent) : lkpt_ask(host, &sequent));
}

/* The members are most of those of the steps. */
static bool try_chain(void) {
    lkpt_theorem steps[4];
    term_list members = {0};
    const size_t count = 1 + below(COUNT(steps));
    for (size_t i = 0; i < count; i++) {
        lkpt_theorem_info info = {0};
        steps[i] = below(3) ? draw(&theorems) : hypothesis(below(lkpt_hypothesis_count(k)));
        lkpt_inspect_theorem(k, steps[i], &info);
        for (size_t j = 0; j < info.size && members.count < 4; j++) {
            members.items[members.count] = lkpt_member(k, steps[i], j);
            members.count += below(2);
        }
    }
    return proved(lkpt_chain(k, members.items, members.count, steps, count));
}

static bool try_unfold(void) {
    const lkpt_formula a = formula();
    return proved(lkpt_unfold(k, a, below(3)));
}

static bool try_axiom(void) {
    const lkpt_term t = subterm();
    return proved(lkpt_axiom(k, t, below(3)));
}

/* Two or three constants go round, or now and then just become others. */
static bool try_rename(void) {
    static const char *const kinds[] = {"p q r", "x y z", "i j n", "a b c"};
    const term_list all = terms(kinds[below(COUNT(kinds))]);
    const size_t count = 2 + below(2);
    const size_t first = below(3);
    lkpt_term from[3];
    lkpt_term to[3];
    for (size_t i = 0; i < count; i++) {
        from[i] = all.items[(first + i) % 3];
        to[i] = all.items[below(16) ? (first + (i + 1) % count) % 3 : below(3)];
    }
    const lkpt_theorem t = below(2) ? draw(&theorems) : hypothesis(below(lkpt_hypothesis_count(k)));
    return proved(lkpt_rename(k, t, from, to, count));
}

static bool try_certificate(lkpt_checker checker) {
    for (size_t attempt = 0; attempt < ATTEMPTS; attempt++) {
        const term_list members = some(literal, 1, 3);
        const term_list pairs = some(subterm, 0, 2);
        lkpt_rational numbers[3];
        for (size_t i = 0; i < COUNT(numbers); i++) {
            numbers[i] = lkpt_q_integer(below(2) ? 1 : (int64_t)below(5) - 2);
        }
        const lkpt_certificate certificate = {checker, numbers, members.count, pairs.items,
                                              pairs.count};
        if (proved(lkpt_certify(k, members.items, members.count, &certificate))) {
            return true;
        }
    }
    return false;
}

static bool try_farkas(void) {
    return try_certificate(LKPT_FARKAS);
}

static bool try_congruence(void) {
    return try_certificate(LKPT_CONGRUENCE);
}

static bool try_move(bool (*move)(lkpt_kernel *, lkpt_goal, uint64_t), uint64_t (*argument)(void)) {
    const lkpt_goal g = goal();
    return moved(g, move(k, g, argument()));
}

static bool select_in(lkpt_goal g) {
    term_list context = some(formula, 3, 3);
    context.items[2] = lkpt_hypothesis(k, below(lkpt_hypothesis_count(k)));
    lkpt_list(k, g, LKPT_LEFT, context.items, 2);
    const lkpt_formula a = below(8) ? context.items[below(3)] : formula();
    return lkpt_select(k, g, below(4) ? a : lkpt_delay(k, a));
}

static bool try_select(void) {
    const lkpt_goal g = goal();
    return moved(g, select_in(g));
}

static bool try_side(void) {
    lkpt_goal g = goal();
    const lkpt_formula a = draw(&formulas) | 1U; /* a disjunction, to put in focus */
    if (below(2) && lkpt_general_cut(k, g, a) && lkpt_select(k, premise(g, 1), lkpt_not(a))) {
        g = premise(premise(g, 1), 0);
    }
    return moved(g, lkpt_side(k, g, below(3)));
}

static bool try_step(void) {
    const lkpt_goal g = goal();
    lkpt_goal leaf = LKPT_NONE;
    return moved(g, below(2) ? lkpt_step(k, g)
                             : lkpt_advance(k, g, NULL, NULL, &leaf) &&
                                   inspect(g).rule != LKPT_RULE_OPEN);
}

static bool try_polarise(void) {
    return try_move(lkpt_polarise, literal);
}

static bool try_cut(void) {
    return try_move(below(2) ? lkpt_cut : lkpt_general_cut, formula);
}

static bool try_identity(void) {
    lkpt_goal g = goal();
    const lkpt_formula a = draw(&formulas);
    for (size_t cuts = below(3); cuts > 0 && lkpt_general_cut(k, g, a); cuts--) {
        g = premise(g, below(2));
    }
    return moved(g, lkpt_identity(k, g, a));
}

/* Cuts on the theorem's members first, and mostly follows the branches that deny them. */
static bool try_closing(bool (*close)(lkpt_kernel *, lkpt_goal, lkpt_theorem)) {
    const lkpt_theorem t = draw(&theorems);
    lkpt_goal g = goal();
    for (size_t i = 0; lkpt_general_cut(k, g, lkpt_member(k, t, i)); i++) {
        g = premise(g, below(6) > 0);
    }
    return moved(g, close(k, g, t));
}

static bool try_theory(void) {
    return try_closing(lkpt_close_by_theory);
}

static bool try_lemma(void) {
    return try_closing(lkpt_close_by_lemma);
}

static bool close_somehow(lkpt_goal leaf) {
    const lkpt_formula l = literal();
    const lkpt_theorem middle = lkpt_chain(k, (lkpt_formula[]){l, lkpt_not(l)}, 2, NULL, 0);
    bool closed = lkpt_close_by_theory(k, leaf, middle);
    lkpt_forget(k, middle);
    for (size_t i = 0; !closed && i < POOL_SIZE; i++) {
        closed = lkpt_close_by_lemma(k, leaf, theorems.items[i]);
    }
    return closed;
}

/* A blind search, so that there are closed trees of some size to prune. */
static bool try_search(void) {
    const lkpt_goal g = goal();
    lkpt_goal leaf = LKPT_NONE;
    for (size_t moves = 0; moves < 30 && lkpt_advance(k, g, NULL, NULL, &leaf); moves++) {
        if (!leaf) {
            return moved(g, true) && proved(lkpt_prune(k, g));
        }
        if (!close_somehow(leaf) && !lkpt_side(k, leaf, below(2)) &&
            !(below(2) && select_in(leaf))) {
            lkpt_general_cut(k, leaf, literal());
        }
    }
    lkpt_undo(k, g);
    return false;
}

static bool try_undo(void) {
    return below(4) == 0 && (below(4) ? lkpt_undo(k, goal()) : lkpt_discard(k, draw(&goals)));
}

/* Prunes the largest closed subtree around some goal. Its theorem must close that goal again. */
static bool try_prune(void) {
    lkpt_goal g = goal();
    lkpt_goal_info info;
    while (lkpt_inspect_goal(k, g, &info) && info.parent && inspect(info.parent).closed) {
        g = info.parent;
    }
    const lkpt_theorem t = lkpt_prune(k, g);
    if (t && !info.focus && below(2)) {
        assert_accepted(lkpt_undo(k, g) && lkpt_close_by_lemma(k, g, t));
    }
    return proved(t);
}

static bool try_model(void) {
    const lkpt_goal root = lkpt_root(k);
    if (!root || lkpt_evaluate(k, term("p"))) {
        return false;
    }
    const size_t world = below(WORLDS);
    const bool refuted = refutes(world, root);
    assert_int_equal(offer(world), refuted);
    assert_int_equal(lkpt_verdict_of(host) == LKPT_REFUTED, refuted);
    return refuted;
}

static bool (*const ACTIONS[])(void) = {
    make_formula, reclaim,    change_problem, plant,      try_chain, try_unfold,
    try_axiom,    try_farkas, try_congruence, try_select, try_side,  try_step,
    try_polarise, try_cut,    try_identity,   try_theory, try_lemma, try_undo,
    try_prune,    try_model,  try_search,     try_rename};

TEST(random_calls_never_yield_a_false_theorem_or_model) {
    const char *asked = getenv("LKPT_TEST_ROUNDS");
    const size_t rounds = asked ? strtoul(asked, NULL, 10) : 100;
    size_t accepted[COUNT(ACTIONS)] = {0};
    for (size_t round = 0; round < rounds; round++) {
        start_afresh(LKPT_FULL);
        reset_worlds();
        formulas = theorems = goals = (pool){0};
        theme = THEMES[round % COUNT(THEMES)];
        for (size_t call = 0; call < CALLS; call++) {
            const size_t action = below(COUNT(ACTIONS));
            accepted[action] += ACTIONS[action]();
            lkpt_theorem_info info;
            const lkpt_theorem survivor = draw(&theorems);
            if (ACTIONS[action] == change_problem && lkpt_inspect_theorem(k, survivor, &info)) {
                assert_holds(survivor);
            }
        }
    }
    for (size_t action = 0; action < COUNT(ACTIONS); action++) {
        assert_in_range(accepted[action], 20, SIZE_MAX);
    }
}
