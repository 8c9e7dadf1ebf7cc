/* A program of lkpt/solver.h. Its arguments are a copy of cdcl.so, which is then isolated, and
 * "flint" or "no-flint". */
#include "expect.h"

#include <lkpt/solver.h>
#include <string.h>

static lkpt_solver *solver;
static lkpt_host *host;
static lkpt_kernel *k;

static void start(const char *strategies, const char *option) {
    char error[128];
    lkpt_solver_free(solver);
    solver = lkpt_solver_new(strategies, (const char *[]){option, NULL}, 0, error, sizeof error);
    EXPECT(solver != NULL);
    host = lkpt_solver_host(solver);
    k = lkpt_kernel_of(host);
}

static lkpt_term declare(const char *name, lkpt_sort sort) {
    return lkpt_declare(host, name, NULL, 0, sort);
}

static lkpt_term integer(int64_t n) {
    const lkpt_rational value = lkpt_q_integer(n);
    return lkpt_number(k, &value);
}

static lkpt_verdict prove(lkpt_formula goal) {
    return lkpt_solve(solver, &(lkpt_sequent){.right = &goal, .right_count = 1});
}

static bool reason_has(const char *words) {
    return strstr(lkpt_solver_reason(solver), words) != NULL;
}

static void a_bad_name_or_option_is_told(void) {
    char error[128];
    EXPECT(!lkpt_solver_new("nobody", NULL, 0, error, sizeof error) && strstr(error, "nobody"));
    EXPECT(!lkpt_solver_new(NULL, (const char *[]){"colour=red", NULL}, 0, error, sizeof error));
    EXPECT(strstr(error, "no such option") != NULL);
    EXPECT(!lkpt_solver_new("nobody", NULL, 0, NULL, 0));
}

static void levels_come_and_go(const char *strategy) {
    start(strategy, NULL);
    const lkpt_term x = declare("x", LKPT_INT);
    const lkpt_formula is_four = lkpt_make2(k, LKPT_EQ, x, integer(4));
    EXPECT(lkpt_assert(host, lkpt_make2(k, LKPT_GT, x, integer(3))));
    EXPECT(lkpt_solver_push(solver) && lkpt_assert(host, lkpt_make2(k, LKPT_LT, x, integer(5))));
    EXPECT(lkpt_solve(solver, NULL) == LKPT_REFUTED && lkpt_evaluate(k, x) == integer(4));
    EXPECT(prove(is_four) == LKPT_PROVED && lkpt_verdict_of(host) == LKPT_PROVED);
    EXPECT(lkpt_solver_pop(solver) && prove(is_four) == LKPT_REFUTED);
    EXPECT(!lkpt_solver_pop(solver) && lkpt_solver_reason(solver)[0] != '\0');
    EXPECT(lkpt_push(host) && prove(is_four) == LKPT_UNKNOWN && reason_has("lkpt_solver_push"));
    EXPECT(lkpt_pop(host) && prove(is_four) == LKPT_REFUTED);
    EXPECT(lkpt_solver_reason(solver)[0] == '\0');
}

static void a_refusal_is_not_final(void) {
    start("cdcl", NULL);
    const lkpt_term x = declare("x", LKPT_REAL);
    EXPECT(lkpt_solve(solver, NULL) == LKPT_REFUTED);
    EXPECT(prove(x) == LKPT_UNKNOWN && lkpt_verdict_of(host) == LKPT_UNKNOWN && reason_has("x"));
    EXPECT(lkpt_solver_push(solver));
    EXPECT(lkpt_assert(host, lkpt_make2(k, LKPT_LT, lkpt_make2(k, LKPT_MUL, x, x), x)));
    EXPECT(lkpt_solve(solver, NULL) == LKPT_UNKNOWN && reason_has("nonlinear"));
    EXPECT(lkpt_solver_pop(solver) && lkpt_solve(solver, NULL) == LKPT_REFUTED);
}

static void the_default_takes_nonlinear_questions(bool has_flint) {
    start(NULL, NULL);
    const lkpt_term x = declare("x", LKPT_REAL);
    const lkpt_verdict verdict =
        prove(lkpt_make2(k, LKPT_GE, lkpt_make2(k, LKPT_MUL, x, x), integer(0)));
    EXPECT(has_flint ? verdict == LKPT_PROVED : verdict == LKPT_UNKNOWN && reason_has("FLINT"));
    EXPECT(prove(lkpt_make2(k, LKPT_GE, x, integer(0))) == LKPT_REFUTED);
}

/* The formula that so many integers from 1 to `count` − 1 cannot all differ. */
static lkpt_formula pigeons_collide(size_t count) {
    lkpt_term pigeons[16];
    for (size_t i = 0; i < count; i++) {
        pigeons[i] = declare((const char[]){(char)('a' + i), '\0'}, LKPT_INT);
        EXPECT(lkpt_assert(host, lkpt_make2(k, LKPT_GT, pigeons[i], integer(0))));
        EXPECT(lkpt_assert(host, lkpt_make2(k, LKPT_LT, pigeons[i], integer((int64_t)count))));
    }
    return lkpt_not(lkpt_make(k, LKPT_DISTINCT, pigeons, count));
}

static void assert_all_clauses_of_two_atoms(void) {
    const lkpt_formula p = declare("p", LKPT_BOOL);
    const lkpt_formula q = declare("q", LKPT_BOOL);
    for (int i = 0; i < 4; i++) {
        const lkpt_formula clause[] = {i < 2 ? p : lkpt_not(p), i % 2 == 0 ? q : lkpt_not(q)};
        EXPECT(lkpt_assert_clause(host, clause, 2));
    }
}

static void options_and_the_fragment_reach_the_strategy(void) {
    start("dpll", "steps=1");
    assert_all_clauses_of_two_atoms();
    EXPECT(lkpt_solve(solver, NULL) == LKPT_UNKNOWN && reason_has("plugin dpll"));
    start("dpll,cdcl", "dpll.steps=1");
    assert_all_clauses_of_two_atoms();
    EXPECT(lkpt_solve(solver, NULL) == LKPT_PROVED);
    start("cdcl", NULL);
    EXPECT(lkpt_set_fragment(host, LKPT_CUT_FREE));
    EXPECT(lkpt_solve(solver, NULL) == LKPT_UNKNOWN && reason_has("cut-free"));
}

static bool has_run_out(void *polls) {
    return --*(int *)polls <= 0;
}

static void a_stopped_solver_goes_on(const char *strategy) {
    start(strategy, "symmetry=false");
    int polls = 3;
    lkpt_solver_stop_when(solver, has_run_out, &polls);
    EXPECT(prove(pigeons_collide(14)) == LKPT_UNKNOWN && reason_has("interrupted"));
    EXPECT(lkpt_solver_push(solver) && lkpt_solver_pop(solver) && polls == 0);
    lkpt_solver_stop_when(solver, NULL, NULL);
    EXPECT(lkpt_solve(solver, NULL) == LKPT_REFUTED);
}

int main(int argc, char **argv) {
    EXPECT(argc == 3);
    a_bad_name_or_option_is_told();
    levels_come_and_go("cdcl");
    levels_come_and_go(argv[1]);
    a_refusal_is_not_final();
    the_default_takes_nonlinear_questions(strcmp(argv[2], "flint") == 0);
    options_and_the_fragment_reach_the_strategy();
    a_stopped_solver_goes_on("cdcl");
    a_stopped_solver_goes_on(argv[1]);
    lkpt_solver_free(solver);
    return 0;
}
