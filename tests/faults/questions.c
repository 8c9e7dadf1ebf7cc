#include "tests/faults/questions.h"

static lkpt_term number(lkpt_kernel *k, int value) {
    const lkpt_rational q = lkpt_q_integer(value);
    return lkpt_number(k, &q);
}

static lkpt_term constant(lkpt_host *host, const char *name, lkpt_sort sort) {
    return lkpt_declare(host, name, NULL, 0, sort);
}

static bool require(lkpt_host *host, lkpt_kind relation, lkpt_term a, lkpt_term b) {
    return lkpt_assert(host, lkpt_make2(lkpt_kernel_of(host), relation, a, b));
}

/* Unsatisfiable. */
static bool state_pigeons(lkpt_host *host, int holes) {
    lkpt_formula sits[MOST_HOLES + 1][MOST_HOLES] = {{0}};
    bool ok = true;
    for (int pigeon = 0; ok && pigeon <= holes; pigeon++) {
        for (int hole = 0; hole < holes; hole++) {
            char name[32];
            snprintf(name, sizeof name, "p%d_%d", pigeon, hole);
            sits[pigeon][hole] = constant(host, name, LKPT_BOOL);
            for (int other = 0; ok && other < pigeon; other++) {
                const lkpt_formula apart[] = {lkpt_not(sits[pigeon][hole]),
                                              lkpt_not(sits[other][hole])};
                ok = lkpt_assert_clause(host, apart, 2);
            }
        }
        ok = ok && lkpt_assert_clause(host, sits[pigeon], (size_t)holes);
    }
    return ok;
}

/* x ≤ y ≤ x and f(x + n) < f(y + n), which is unsatisfiable. */
static bool state_congruence(lkpt_host *host, int n) {
    lkpt_kernel *k = lkpt_kernel_of(host);
    const lkpt_term f = lkpt_declare(host, "f", &(lkpt_sort){LKPT_REAL}, 1, LKPT_REAL);
    const lkpt_term x = constant(host, "x", LKPT_REAL);
    const lkpt_term y = constant(host, "y", LKPT_REAL);
    const lkpt_term fx = lkpt_make2(k, LKPT_APPLY, f, lkpt_make2(k, LKPT_ADD, x, number(k, n)));
    const lkpt_term fy = lkpt_make2(k, LKPT_APPLY, f, lkpt_make2(k, LKPT_ADD, y, number(k, n)));
    return require(host, LKPT_LE, x, y) && require(host, LKPT_LE, y, x) &&
           require(host, LKPT_LT, fx, fy);
}

/* 7x + 11y = n^64, which takes GMP, and is satisfiable. */
static bool state_coins(lkpt_host *host, int n) {
    lkpt_kernel *k = lkpt_kernel_of(host);
    lkpt_term amount = number(k, n);
    for (int i = 0; i < 6; i++) {
        amount = lkpt_make2(k, LKPT_MUL, amount, amount);
    }
    const lkpt_term sevens = lkpt_make2(k, LKPT_MUL, number(k, 7), constant(host, "x", LKPT_REAL));
    const lkpt_term y = constant(host, "y", LKPT_REAL);
    const lkpt_term elevens = lkpt_make2(k, LKPT_MUL, number(k, 11), y);
    return require(host, LKPT_GT, y, number(k, 0)) &&
           require(host, LKPT_EQ, lkpt_make2(k, LKPT_ADD, sevens, elevens), amount);
}

/* x² = n² + 1, whose models are irrational. */
static bool state_root(lkpt_host *host, int n) {
    lkpt_kernel *k = lkpt_kernel_of(host);
    const lkpt_term x = constant(host, "x", LKPT_REAL);
    return require(host, LKPT_EQ, lkpt_make2(k, LKPT_MUL, x, x), number(k, n * n + 1));
}

/* x² + y² < n < xy, which is unsatisfiable. */
static bool state_circle(lkpt_host *host, int n) {
    lkpt_kernel *k = lkpt_kernel_of(host);
    const lkpt_term x = constant(host, "x", LKPT_REAL);
    const lkpt_term y = constant(host, "y", LKPT_REAL);
    const lkpt_term squares[] = {lkpt_make2(k, LKPT_MUL, x, x), lkpt_make2(k, LKPT_MUL, y, y)};
    return require(host, LKPT_LT, lkpt_make(k, LKPT_ADD, squares, 2), number(k, n)) &&
           require(host, LKPT_GT, lkpt_make2(k, LKPT_MUL, x, y), number(k, n));
}

static const struct {
    const char *name;
    bool (*state)(lkpt_host *host, int size);
} problems[] = {[PIGEONS] = {"pigeons", state_pigeons},
                [CONGRUENCE] = {"congruence", state_congruence},
                [COINS] = {"coins", state_coins},
                [ROOT] = {"root", state_root},
                [CIRCLE] = {"circle", state_circle}};

static bool explain(const char *cause) {
    fprintf(stderr, "%s\n", cause);
    return false;
}

bool put_question(lkpt_solver *solver, question q, int size, FILE *out) {
    lkpt_host *host = lkpt_solver_host(solver);
    if (!lkpt_solver_push(solver)) {
        return explain(lkpt_solver_reason(solver));
    }
    if (!problems[q].state(host, size)) {
        return explain(lkpt_reason(lkpt_kernel_of(host)));
    }
    lkpt_verdict verdict = LKPT_UNKNOWN;
    for (int attempt = 0; attempt < 2 && verdict == LKPT_UNKNOWN; attempt++) {
        verdict = lkpt_solve(solver, NULL);
        if (verdict == LKPT_UNKNOWN) {
            fputs("unknown\n", out);
            explain(lkpt_solver_reason(solver));
        } else {
            fprintf(out, "%s: %s\n", problems[q].name, verdict == LKPT_PROVED ? "unsat" : "sat");
        }
    }
    return lkpt_solver_pop(solver) || explain(lkpt_solver_reason(solver));
}
