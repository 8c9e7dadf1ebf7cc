/* naive, dpll and memo against brute force, each within its fragment, on seeded random sequents. */
#include "tests/plugins/mock_run.h"
#include "tests/plugins/worlds.h"

#include <stdio.h>
#include <string.h>

enum { SEEDS = 50, ROUNDS = 8, POOL_SIZE = 14, MOST_SIDE = 3 };

typedef struct {
    universe u;
    meaning pool[POOL_SIZE]; /* literals, then compounds that share the formulas before them */
    worlds models;           /* of the hypotheses */
    bool polarised;          /* the question declares polarities */
} problem;

static meaning signed_at_random(problem *p, meaning a) {
    return below(&p->u, 2) ? a : negated(&p->u, a);
}

static meaning random_literal(problem *p) {
    return signed_at_random(p, p->u.atoms[below(&p->u, ATOM_COUNT)]);
}

static meaning random_compound(problem *p, size_t pooled) {
    static const size_t arities[] = {0, 2, 2, 2, 2, 2, 3, 3};
    const size_t arity = arities[below(&p->u, sizeof arities / sizeof arities[0])];
    lkpt_formula args[3];
    meaning result = {.holds = p->u.all};
    for (size_t i = 0; i < arity; i++) {
        const meaning arg = signed_at_random(p, p->pool[below(&p->u, pooled)]);
        args[i] = arg.formula;
        result.holds = both(result.holds, arg.holds);
    }
    result.formula = lkpt_make(p->u.k, below(&p->u, 2) ? LKPT_AND_POS : LKPT_AND_NEG, args, arity);
    return result;
}

/* A compound, a literal or now and then a delayed one. A disjunction is the likelier sign, so that
 * problems are not all contradictory at a glance. */
static meaning random_formula(problem *p) {
    meaning a = p->pool[below(&p->u, 5) ? ATOM_COUNT + below(&p->u, POOL_SIZE - ATOM_COUNT)
                                        : below(&p->u, ATOM_COUNT)];
    a = below(&p->u, 4) ? negated(&p->u, a) : a;
    if (below(&p->u, 6) == 0) {
        a.formula = lkpt_delay(p->u.k, a.formula);
    }
    return a;
}

/* Literals may repeat, and clash. */
static void assert_random_clause(problem *p) {
    lkpt_formula members[4];
    const size_t size = 2 + below(&p->u, 3);
    worlds holds = {0};
    for (size_t i = 0; i < size; i++) {
        const meaning l = random_literal(p);
        members[i] = l.formula;
        holds = either(holds, l.holds);
    }
    assert_true(lkpt_assert_clause(p->u.host, members, size));
    p->models = both(p->models, holds);
}

static void assert_more(problem *p) {
    for (size_t count = below(&p->u, 10); count > 0; count--) {
        assert_random_clause(p);
    }
    for (size_t count = below(&p->u, 2); count > 0; count--) {
        const meaning a = random_formula(p);
        assert_true(lkpt_assert(p->u.host, a.formula));
        p->models = both(p->models, a.holds);
    }
}

static void problem_make(problem *p, theory t, uint64_t seed, lkpt_fragment fragment) {
    universe_make(&p->u, t, seed, fragment);
    for (size_t i = 0; i < POOL_SIZE; i++) {
        p->pool[i] = i < ATOM_COUNT ? p->u.atoms[i] : random_compound(p, i);
    }
    p->models = p->u.all;
    assert_more(p);
}

/* Returns the right verdict. */
static lkpt_verdict ask_at_random(problem *p) {
    lkpt_formula left[MOST_SIDE];
    lkpt_formula right[MOST_SIDE];
    lkpt_formula positive[ATOM_COUNT];
    lkpt_sequent s = {left, below(&p->u, MOST_SIDE), right, below(&p->u, MOST_SIDE), positive, 0};
    worlds counter_models = p->models;
    for (size_t i = 0; i < s.left_count + s.right_count; i++) {
        const meaning a = random_formula(p);
        counter_models = both(counter_models, a.holds);
        if (i < s.left_count) {
            left[i] = a.formula;
        } else {
            right[i - s.left_count] = lkpt_not(a.formula);
        }
    }
    p->polarised = below(&p->u, 2);
    for (size_t i = 0; p->polarised && i < ATOM_COUNT; i++) {
        positive[s.positive_count] = signed_at_random(p, p->u.atoms[i]).formula;
        s.positive_count += below(&p->u, 3) > 0;
    }
    assert_true(lkpt_ask(p->u.host, &s));
    return is_empty(counter_models) ? LKPT_PROVED : LKPT_REFUTED;
}

/* Plays legal moves with no plan, which leaves open leaves of all kinds, dead ends among them. */
static void meddle(problem *p) {
    lkpt_kernel *k = p->u.k;
    for (size_t moves = below(&p->u, 30); moves > 0; moves--) {
        lkpt_goal g = lkpt_root(k);
        lkpt_goal_info info;
        while (lkpt_inspect_goal(k, g, &info) && info.premise_count > 0) {
            g = lkpt_premise(k, g, below(&p->u, info.premise_count));
        }
        const size_t hypotheses = lkpt_hypothesis_count(k);
        const lkpt_formula l = random_literal(p).formula;
        (void)(lkpt_step(k, g) || lkpt_side(k, g, below(&p->u, 2)) ||
               (below(&p->u, 3) == 0 && lkpt_cut(k, g, l)) ||
               (info.head != LKPT_NONE && lkpt_polarise(k, g, lkpt_not(info.head))) ||
               lkpt_select(k, g, lkpt_hypothesis(k, below(&p->u, hypotheses + 1))));
    }
}

typedef struct {
    const char *strategy;
    lkpt_fragment fragment;
    const char *options[MOCK_OPTIONS - 1];
    void (*before)(problem *p); /* what happens to the tree first */
} trial;

static void check_verdict(problem *p, theory t, lkpt_run *run, lkpt_verdict right) {
    const lkpt_verdict verdict = mock_solve(run);
    const bool excused = strcmp(run->plugin->name, "naive") == 0 && t != PROPOSITIONS &&
                         p->polarised && right == LKPT_PROVED && verdict == LKPT_UNKNOWN;
    if (excused) {
        assert_non_null(strstr(run->why, "a proof needs a cut"));
    } else {
        assert_string_equal(run->why, "");
        assert_int_equal(verdict, right);
    }
}

/* One strategy answers a series of questions, between pushes, assertions and pops. */
static void answer_a_series(const trial *how, theory t, uint64_t seed, size_t *verdicts) {
    problem p;
    problem_make(&p, t, seed, how->fragment);
    lkpt_run run = {.host = p.u.host};
    memcpy((void *)run.options, (const void *)how->options, sizeof how->options);
    mock_start(&run, how->strategy);
    worlds outer[ROUNDS];
    for (size_t round = 0, level = 0; round < ROUNDS; round++) {
        const lkpt_verdict right = ask_at_random(&p);
        if (how->before != NULL) {
            how->before(&p);
        }
        check_verdict(&p, t, &run, right);
        verdicts[right]++;
        if (level > 0 && below(&p.u, 2)) {
            assert_true(lkpt_pop(p.u.host));
            p.models = outer[--level];
        } else if (below(&p.u, 3) > 0) {
            assert_true(lkpt_push(p.u.host));
            outer[level++] = p.models;
            assert_more(&p);
        }
    }
    mock_end(&run);
    lkpt_host_free(p.u.host);
}

static void agree_with_brute_force(void **state, trial how) {
    size_t verdicts[LKPT_REFUTED + 1] = {0};
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        answer_a_series(&how, *(const theory *)*state, seed, verdicts);
    }
    assert_true(verdicts[LKPT_PROVED] > SEEDS && verdicts[LKPT_REFUTED] > SEEDS);
}

static void naive_is_right_without_cuts(void **state) {
    agree_with_brute_force(state, (trial){.strategy = "naive", .fragment = LKPT_CUT_FREE});
}

static void dpll_is_right_with_analytic_cuts(void **state) {
    agree_with_brute_force(state, (trial){.strategy = "dpll", .fragment = LKPT_ANALYTIC});
}

static void memo_is_right_with_no_new_atoms(void **state) {
    agree_with_brute_force(state, (trial){.strategy = "memo", .fragment = LKPT_INPUT_ATOMS});
}

static void memo_is_right_without_its_table_or_without_pruning(void **state) {
    agree_with_brute_force(state, (trial){"memo", LKPT_FULL, {"memoise=false"}, NULL});
    agree_with_brute_force(state, (trial){"memo", LKPT_FULL, {"prune=false"}, NULL});
}

static void each_finishes(void **state, void (*before)(problem *)) {
    static const char *const names[] = {"naive", "dpll", "memo"};
    for (size_t i = 0; i < 3; i++) {
        agree_with_brute_force(state, (trial){names[i], LKPT_FULL, {NULL}, before});
    }
}

static void each_finishes_a_tree_of_random_moves(void **state) {
    each_finishes(state, meddle);
}

/* Some strategy works on the tree until it is interrupted, unless it is done before that. */
static void start_and_break_off(problem *p) {
    static const char *const names[] = {"naive", "dpll", "dpll", "memo"};
    lkpt_run run = {.host = p->u.host, .patience = 1 + below(&p->u, 30)};
    mock_start(&run, names[below(&p->u, 4)]);
    mock_solve(&run);
    mock_end(&run);
}

static void each_finishes_what_another_broke_off(void **state) {
    each_finishes(state, start_and_break_off);
}

/* Deep and shared formulas. */

static lkpt_verdict verdict_on(lkpt_host *host, const char *strategy, lkpt_sequent question) {
    lkpt_run run = {.host = host};
    assert_true(lkpt_ask(host, &question));
    mock_start(&run, strategy);
    const lkpt_verdict verdict = mock_solve(&run);
    mock_end(&run);
    return verdict;
}

/* q ∨⁻ (p ∧⁺ (q ∨⁻ …)) around r, or with `shared`, A ∧⁺ A and A ∨⁻ A in turn around r. */
static lkpt_formula tower(universe *u, size_t height, bool shared) {
    lkpt_formula a = u->atoms[2].formula;
    for (size_t i = 0; i < height; i++) {
        const lkpt_formula other = shared ? a : u->atoms[i % 2].formula;
        a = lkpt_make2(u->k, i % 2 == 0 ? LKPT_AND_POS : LKPT_OR_NEG, other, a);
    }
    return a;
}

static void depth_does_not_exhaust_the_stack(void **state) {
    (void)state;
    universe u;
    universe_make(&u, PROPOSITIONS, 1, LKPT_FULL);
    const lkpt_formula deep = tower(&u, 100000, false);
    const lkpt_formula left[] = {deep, lkpt_not(u.atoms[1].formula), lkpt_not(u.atoms[2].formula)};
    const lkpt_sequent unsatisfiable = {.left = left, .left_count = 3};
    assert_int_equal(verdict_on(u.host, "dpll", unsatisfiable), LKPT_PROVED);
    assert_int_equal(verdict_on(u.host, "memo", unsatisfiable), LKPT_PROVED);

    /* naive takes a step of its own at each change of polarity, so it gets a tower with none. */
    lkpt_formula goal = u.atoms[0].formula;
    for (size_t i = 0; i < 100000; i++) {
        goal = lkpt_make2(u.k, LKPT_AND_POS, goal, u.atoms[0].formula);
    }
    const lkpt_sequent valid = {&u.atoms[0].formula, 1, &goal, 1, &u.atoms[0].formula, 1};
    assert_int_equal(verdict_on(u.host, "naive", valid), LKPT_PROVED);
    lkpt_host_free(u.host);
}

static void a_shared_subformula_is_evaluated_once(void **state) {
    (void)state;
    universe u;
    universe_make(&u, PROPOSITIONS, 1, LKPT_FULL);
    const lkpt_formula left[] = {tower(&u, 201, true), lkpt_not(u.atoms[2].formula)};
    const lkpt_formula goal = lkpt_make2(u.k, LKPT_OR_NEG, lkpt_not(left[0]), u.atoms[2].formula);
    const lkpt_sequent satisfiable = {.left = left, .left_count = 1};
    assert_int_equal(verdict_on(u.host, "naive", satisfiable), LKPT_REFUTED);
    assert_int_equal(verdict_on(u.host, "dpll", satisfiable), LKPT_REFUTED);
    assert_int_equal(verdict_on(u.host, "memo", satisfiable), LKPT_REFUTED);
    /* Only lemmas make the proofs as small as the formula. */
    assert_int_equal(verdict_on(u.host, "memo", (lkpt_sequent){.left = left, .left_count = 2}),
                     LKPT_PROVED);
    assert_int_equal(verdict_on(u.host, "memo", (lkpt_sequent){.right = &goal, .right_count = 1}),
                     LKPT_PROVED);
    lkpt_host_free(u.host);
}

/* A long search. */

enum { HOLES = 9 };

static void assert_pigeons(lkpt_host *host) {
    lkpt_formula sits[HOLES + 1][HOLES];
    for (int pigeon = 0; pigeon <= HOLES; pigeon++) {
        for (int hole = 0; hole < HOLES; hole++) {
            char name[32];
            snprintf(name, sizeof name, "sits_%d_%d", pigeon, hole);
            sits[pigeon][hole] = lkpt_declare(host, name, NULL, 0, LKPT_BOOL);
            for (int other = 0; other < pigeon; other++) {
                const lkpt_formula apart[] = {lkpt_not(sits[pigeon][hole]),
                                              lkpt_not(sits[other][hole])};
                assert_true(lkpt_assert_clause(host, apart, 2));
            }
        }
        assert_true(lkpt_assert_clause(host, sits[pigeon], HOLES));
    }
}

static size_t goals_above(lkpt_kernel *k, lkpt_goal g) {
    lkpt_goal_info info;
    assert_true(lkpt_inspect_goal(k, g, &info));
    size_t count = 1;
    for (size_t i = 0; i < info.premise_count; i++) {
        count += goals_above(k, lkpt_premise(k, g, i));
    }
    return count;
}

static void assert_small_tree(void *context) {
    lkpt_run *run = context;
    lkpt_kernel *k = lkpt_run_kernel(run);
    if (run->polls % 256 == 0) {
        assert_in_range(goals_above(k, lkpt_root(k)), 1, 2000);
    }
}

static void the_tree_stays_small_in_a_long_search(void **state) {
    (void)state;
    static const char *const names[] = {"naive", "dpll", "memo"};
    lkpt_host *host = lkpt_host_new();
    assert_pigeons(host);
    for (size_t i = 0; i < 3; i++) {
        lkpt_run run = {.host = host, .options = {"restart=false"}, .patience = 8000};
        run.on_poll = assert_small_tree;
        run.context = &run;
        assert_true(lkpt_ask(host, &(lkpt_sequent){0}));
        mock_start(&run, names[i]);
        assert_int_equal(mock_solve(&run), LKPT_UNKNOWN);
        assert_int_equal(run.polls, run.patience);
        mock_end(&run);
    }
    lkpt_host_free(host);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        IN_EACH_THEORY(naive_is_right_without_cuts),
        IN_EACH_THEORY(dpll_is_right_with_analytic_cuts),
        IN_EACH_THEORY(memo_is_right_with_no_new_atoms),
        IN_EACH_THEORY(memo_is_right_without_its_table_or_without_pruning),
        IN_EACH_THEORY(each_finishes_a_tree_of_random_moves),
        IN_EACH_THEORY(each_finishes_what_another_broke_off),
        cmocka_unit_test(depth_does_not_exhaust_the_stack),
        cmocka_unit_test(a_shared_subformula_is_evaluated_once),
        cmocka_unit_test(the_tree_stays_small_in_a_long_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
