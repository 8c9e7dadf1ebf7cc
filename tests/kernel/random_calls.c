#include "tests/kernel/random_calls.h"
#include "tests/kernel/worlds.h"

#include <stdio.h>
#include <string.h>

enum { POOL_SIZE = 16, MOST_LEVELS = 4, ATTEMPTS = 20, NOTE_SIZE = 400 };

/* Recent handles, which may have gone stale. */
typedef struct {
    uint64_t items[POOL_SIZE];
} pool;

static pool formulas, atoms, theorems, goals;
static uint32_t levels;
static size_t hypotheses_at_push[MOST_LEVELS];

static const char *const THEMES[] = {
    "p q r",
    "p (<= x 0) (< x 1/2) (> x y) (>= (* 2 y) 1) (= x y) (< (- y x) 1) (= (/ x -2) 1/2)",
    "(< i 1) (> (* 2 i) 1/2) (<= (- i j) 0) (>= (/ i 2) 1/2) (= i j) (> (+ i x) 0) (< x 1)",
    "(= (div i -2) j) (< (mod i 3) 1) (= (floor x) i) (> (ite p i x) 0) (= (div i 0) (mod j 0))",
    "p (= a b) (= b c) (= (f a) (f b)) (P a) (P b) (distinct a b c) (= (B p) (B (P a)))",
    "(< (* x x) 1) (> (* x y) 1) (= (* y y) x) (< x 0) (> y 1/2) (>= x 1) (<= (* y y) (- x))"};
static term_list theme; /* held, and made before any push */

/* Now and then the handle is one bit off, or of another kind. */
static uint64_t draw(const pool *from) {
    const uint64_t handle = (below(64) ? from : &theorems)->items[below(POOL_SIZE)];
    return below(64) ? handle : handle ^ UINT64_C(1) << (32 + below(32));
}

static bool add(pool *to, uint64_t handle) {
    for (size_t copies = 0; handle && copies < 2; copies++) {
        to->items[below(POOL_SIZE)] = handle;
    }
    return handle != LKPT_NONE;
}

static lkpt_formula literal(void) {
    const lkpt_formula made = below(4) ? LKPT_NONE : atoms.items[below(POOL_SIZE)];
    return (lkpt_kind_of(k, made) ? made : theme.items[below(theme.count)]) ^ below(2);
}

static lkpt_formula formula(void) {
    return below(2) ? literal() : draw(&formulas) ^ below(2);
}

static lkpt_term below_term(lkpt_term t) {
    while (lkpt_arity(k, t) > 0 && below(3)) {
        t = lkpt_arg(k, t, below(lkpt_arity(k, t)));
    }
    return t;
}

static lkpt_term subterm(void) {
    return below_term(literal());
}

static term_list some(lkpt_term (*source)(void), size_t least, size_t most) {
    term_list list = {.count = least + below(most - least + 1)};
    for (size_t i = 0; i < list.count; i++) {
        list.items[i] = source();
    }
    return list;
}

static void note(const char *verb, const term_list *list) {
    char line[NOTE_SIZE];
    snprintf(line, sizeof line, "%s", verb);
    for (size_t i = 0; list && i < list->count && strlen(line) < sizeof line / 2; i++) {
        const size_t used = strlen(line);
        snprintf(line + used, sizeof line - used, "%s", i ? ", " : " ");
        lkpt_format(k, list->items[i], line + strlen(line), sizeof line / 4);
    }
    lkpt_journal_note(host, line);
}

/* Shows all calls so far, before a judgement that may fail. */
static void flush(void) {
    assert_true(lkpt_journal_flush(host));
}

static term_list members_of(lkpt_theorem t) {
    term_list members = {.count = inspect_theorem(t).size};
    assert_true(members.count <= LONGEST_LIST);
    for (size_t i = 0; i < members.count; i++) {
        members.items[i] = lkpt_member(k, t, i);
    }
    return members;
}

static void assert_holds(lkpt_theorem t) {
    flush();
    const lkpt_theorem_info info = inspect_theorem(t);
    const term_list members = members_of(t);
    assert_true(info.level <= levels);
    const size_t premises = info.pure             ? 0
                            : info.level < levels ? hypotheses_at_push[info.level]
                                                  : supposed_count;
    for (size_t world = 0; world < WORLDS; world++) {
        if (!any_holds(world, &members) && meets_hypotheses(world, premises)) {
            note("# this theorem is false:", &members);
            flush();
            fail();
        }
    }
    write_query(&members, premises);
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
    flush();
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

/* An operator on parts of the theme, whatever their sorts. It divides only by 0, 2 and -2, so that
 * all values are dyadic. */
static lkpt_term make_term(void) {
    const lkpt_kind kind = (lkpt_kind)(LKPT_APPLY + below(LKPT_ROOT - LKPT_APPLY));
    term_list args = {.count = below(4) ? 2 : below(4)};
    for (size_t i = 0; i < args.count; i++) {
        args.items[i] = below_term(theme.items[below(theme.count)]);
    }
    if (kind == LKPT_DIV) {
        args.items[1] = lkpt_number(k, &(lkpt_rational){.num = 2 * (int64_t)below(3) - 2});
    }
    const lkpt_term t = lkpt_make(k, kind, args.items, args.count);
    return lkpt_release(k, t) ? t : LKPT_NONE;
}

static bool make_atom(void) {
    for (size_t attempt = 0; attempt < ATTEMPTS; attempt++) {
        const lkpt_kind kind = (lkpt_kind)(LKPT_EQ + below(LKPT_NUMBER - LKPT_EQ));
        const lkpt_term left = below(8) ? make_term() : lkpt_find_symbol(k, "w");
        const lkpt_formula a = lkpt_make2(k, kind, left, make_term());
        if (a) {
            return add(&atoms, a) && lkpt_release(k, a);
        }
    }
    return false;
}

static bool try_linearise(void) {
    const lkpt_term t = subterm() & ~UINT64_C(1);
    const lkpt_linear_form *form = lkpt_linearise(k, t);
    for (size_t world = 0; form && world < WORLDS; world++) {
        double sum = as_double(&form->constant);
        for (size_t i = 0; i < form->count; i++) {
            sum += as_double(&form->coefficients[i]) * value_in(world, form->unknowns[i]);
        }
        assert_true(
            sum == (lkpt_sort_of(k, t) != LKPT_BOOL
                        ? value_in(world, t)
                        : value_in(world, lkpt_arg(k, t, 0)) - value_in(world, lkpt_arg(k, t, 1))));
    }
    return form != NULL;
}

static bool reclaim(void) {
    if (below(4)) {
        return lkpt_forget(k, draw(&theorems));
    }
    const lkpt_formula kept = draw(&formulas);
    const bool held = lkpt_hold(k, kept);
    const size_t freed = lkpt_collect(k);
    assert_true(!held || lkpt_release(k, kept));
    return freed > 0;
}

typedef struct {
    lkpt_term from[3], to[3];
    size_t count;
} renaming;

/* Two or three constants go round, or now and then just become others. */
static renaming some_renaming(void) {
    static const char *const kinds[] = {"p q r", "x y z", "i j n", "a b c"};
    const term_list all = terms(kinds[below(COUNT(kinds))]);
    renaming r = {.count = 2 + below(2)};
    const size_t first = below(3);
    for (size_t i = 0; i < r.count; i++) {
        r.from[i] = all.items[(first + i) % 3];
        r.to[i] = all.items[below(16) ? (first + (i + 1) % r.count) % 3 : below(3)];
    }
    return r;
}

static lkpt_term image(const renaming *r, lkpt_term t) {
    if (lkpt_is_negated(t)) {
        return lkpt_not(image(r, lkpt_not(t)));
    }
    term_list args = {.count = lkpt_arity(k, t)};
    for (size_t i = 0; i < args.count; i++) {
        args.items[i] = image(r, lkpt_arg(k, t, i));
    }
    for (size_t i = 0; i < r->count; i++) {
        if (t == r->from[i]) {
            return r->to[i];
        }
    }
    return args.count > 0 ? lkpt_make(k, lkpt_kind_of(k, t), args.items, args.count) : t;
}

static bool suppose(const term_list *clause, bool as_clause) {
    if (supposed_count == MOST_HYPOTHESES ||
        !(as_clause ? lkpt_assert_clause(host, clause->items, clause->count)
                    : lkpt_assert(host, clause->items[0]))) {
        return false;
    }
    note(as_clause ? "# assert the clause" : "# assert", clause);
    supposed[supposed_count++] = *clause;
    return proved(hypothesis(supposed_count - 1));
}

/* Some hypotheses come with an image, so that there are symmetries to find. */
static bool add_hypotheses(void) {
    const bool as_clause = below(2);
    term_list clause = some(formula, 1, as_clause ? 3 : 1);
    if (!suppose(&clause, as_clause)) {
        return false;
    }
    const renaming r = some_renaming();
    for (size_t i = 0; i < clause.count; i++) {
        clause.items[i] = image(&r, clause.items[i]);
    }
    return below(2) || suppose(&clause, true);
}

static bool change_level(void) {
    if (levels < MOST_LEVELS && below(2)) {
        assert_accepted(lkpt_push(host));
        hypotheses_at_push[levels++] = supposed_count;
        note("push", NULL);
        lkpt_declare(host, "w", NULL, 0, LKPT_INT);
        return true;
    }
    assert_int_equal(lkpt_pop(host), levels > 0);
    if (levels == 0) {
        return false;
    }
    supposed_count = hypotheses_at_push[--levels];
    note("pop", NULL);
    for (size_t i = 0; i < POOL_SIZE; i++) {
        if (lkpt_inspect_theorem(k, theorems.items[i], &(lkpt_theorem_info){0})) {
            assert_holds(theorems.items[i]);
        }
    }
    return true;
}

static bool change_problem(void) {
    return below(6) == 0 && (below(2) ? add_hypotheses() : change_level());
}

/* The formula of a hypothesis says what was asserted, whenever it is first asked for. */
static lkpt_formula some_hypothesis(void) {
    const size_t i = below(supposed_count + 1);
    const lkpt_formula a = lkpt_hypothesis(k, i);
    assert_int_equal(a != LKPT_NONE, i < supposed_count);
    for (size_t world = 0; a && world < WORLDS; world++) {
        assert_int_equal(value_in(world, a) != 0, any_holds(world, &supposed[i]));
    }
    return a;
}

static bool plant(void) {
    const term_list left = some(formula, 0, 3);
    const term_list right = some(formula, 0, 2);
    const term_list positive = some(literal, 0, 3);
    const lkpt_sequent sequent = {left.items,  left.count,     right.items,
                                  right.count, positive.items, positive.count};
    if (lkpt_root(k) && below(8)) {
        return add(&goals, lkpt_open(k, &sequent));
    }
    note("# ask with the left side", &left);
    note("# and the right side", &right);
    return add(&goals, lkpt_ask(host, &sequent));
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

static bool try_rename(void) {
    const renaming r = some_renaming();
    const lkpt_theorem t = below(2) ? draw(&theorems) : hypothesis(below(supposed_count));
    const lkpt_theorem result = lkpt_rename(k, t, r.from, r.to, r.count);
    const bool accepted = proved(result);
    for (size_t i = 0; accepted && i < inspect_theorem(t).size; i++) {
        const lkpt_formula expected = image(&r, lkpt_member(k, t, i));
        for (size_t world = 0; world < WORLDS; world++) {
            assert_true(value_in(world, lkpt_member(k, result, i)) == value_in(world, expected));
        }
    }
    return accepted;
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

#ifdef HAVE_FLINT
static bool try_cell(void) {
    const term_list members = some(literal, 1, 4);
    const term_list order = terms(below(2) ? "x y i" : "i y x");
    const lkpt_certificate certificate = {LKPT_CELL, NULL, 0, order.items, order.count};
    return proved(lkpt_certify(k, members.items, members.count, &certificate));
}
#endif

static bool try_move(bool (*move)(lkpt_kernel *, lkpt_goal, uint64_t), uint64_t (*argument)(void)) {
    const lkpt_goal g = goal();
    return moved(g, move(k, g, argument()));
}

static bool select_in(lkpt_goal g) {
    term_list context = some(formula, 3, 3);
    context.items[2] = below(4) ? context.items[2] : some_hypothesis();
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
    if (t && !info.focus && lkpt_fragment_of(k) == LKPT_FULL && below(2)) {
        assert_accepted(lkpt_undo(k, g) && lkpt_close_by_lemma(k, g, t));
    }
    return proved(t);
}

/* What a goal says of a formula agrees with its lists. */
static bool query_goal(void) {
    const lkpt_goal g = goal();
    const lkpt_formula l = literal();
    const bool in_context = lkpt_in_context(k, g, l);
    term_list positive = {0};
    positive.count = lkpt_list(k, g, LKPT_POSITIVE, positive.items, LONGEST_LIST);
    int polarity = 0;
    for (size_t i = 0; i < positive.count && i < LONGEST_LIST; i++) {
        polarity |= (positive.items[i] == l) - (positive.items[i] == lkpt_not(l));
    }
    if (positive.count <= LONGEST_LIST && !lkpt_is_connective(lkpt_kind_of(k, l))) {
        assert_int_equal(lkpt_polarity(k, g, l), polarity);
    }
    for (size_t world = 0; in_context && world < WORLDS; world++) {
        assert_true(!refutes(world, g) || value_in(world, l) != 0);
    }
    return in_context;
}

static void assert_evaluates(size_t world, lkpt_term t) {
    assert_true(value_in(world, lkpt_evaluate(k, t)) == value_in(world, t));
}

static bool try_model(void) {
    const lkpt_goal root = lkpt_root(k);
    if (!root || lkpt_evaluate(k, term("p"))) {
        return false;
    }
    const size_t world = below(WORLDS);
    const bool refuted = refutes(world, root);
    const lkpt_formula a = literal();
    const bool accepted = offer(world, a);
    flush();
    assert_int_equal(accepted, refuted);
    assert_int_equal(lkpt_verdict_of(host) == LKPT_REFUTED, refuted);
    for (size_t i = 0; accepted && lkpt_model_point(host, i); i++) {
        assert_evaluates(world, lkpt_model_point(host, i));
    }
    if (accepted) {
        assert_evaluates(world, a);
    }
    return accepted;
}

static bool (*const ACTIONS[])(void) = {
#ifdef HAVE_FLINT
    try_cell,
#endif
    make_formula, make_atom,  try_linearise, reclaim,        change_problem, plant,    try_chain,
    try_unfold,   try_axiom,  try_farkas,    try_congruence, try_select,     try_side, try_step,
    try_polarise, try_cut,    try_identity,  try_theory,     try_lemma,      try_undo, try_prune,
    try_model,    try_search, try_rename,    query_goal};
static size_t accepted_actions[COUNT(ACTIONS)];

void start_round(uint64_t round, lkpt_sink *sink) {
    start_afresh(round % 7 < 6 ? LKPT_FULL : (lkpt_fragment)(round / 7 % LKPT_FULL));
    reset_worlds();
    formulas = atoms = theorems = goals = (pool){0};
    levels = 0;
    theme = terms(THEMES[round % COUNT(THEMES)]);
    assert_accepted(lkpt_journal_start(host, sink, NULL));
}

void act(uint64_t seed) {
    reseed(seed);
    const size_t action = below(COUNT(ACTIONS));
    accepted_actions[action] += ACTIONS[action]();
    flush();
    assert_at_rest();
    assert_int_equal(lkpt_level(k), levels);
    assert_int_equal(lkpt_hypothesis_count(k), supposed_count);
    if (lkpt_verdict_of(host) == LKPT_PROVED) {
        assert_true(inspect(lkpt_root(k)).closed && moved(lkpt_root(k), true));
    }
}

void assert_each_action_accepted(size_t times) {
    for (size_t action = 0; action < COUNT(ACTIONS); action++) {
        assert_in_range(accepted_actions[action], times, SIZE_MAX);
    }
}
