/* lkpt inside a program: which amounts can be paid in coins of 7 and 11?
 *
 *     cc change.c $(pkg-config --cflags --libs lkpt) -o change
 *     ./change 59 60
 */
#include <lkpt/solver.h>
#include <stdio.h>
#include <stdlib.h>

/* A refused call returns LKPT_NONE, which later calls pass on. So only the last needs a test. */
static lkpt_term number(lkpt_kernel *k, const char *digits) {
    lkpt_rational value = {0};
    const lkpt_term t = lkpt_q_parse(&value, digits) ? lkpt_number(k, &value) : LKPT_NONE;
    lkpt_q_clear(&value);
    return t;
}

/* Declares how many coins of a value there are, and returns what they are worth. */
static lkpt_term coins(lkpt_host *host, const char *name, const char *value) {
    lkpt_kernel *k = lkpt_kernel_of(host);
    const lkpt_term count = lkpt_declare(host, name, NULL, 0, LKPT_INT);
    return lkpt_assert(host, lkpt_make2(k, LKPT_GE, count, number(k, "0")))
               ? lkpt_make2(k, LKPT_MUL, number(k, value), count)
               : LKPT_NONE;
}

static void print_value(lkpt_kernel *k, const char *name) {
    char text[64];
    const lkpt_term value = lkpt_evaluate(k, lkpt_find_symbol(k, name));
    printf(" %s = %s", name, lkpt_format(k, value, text, sizeof text));
}

/* The sequent `total = amount ⊢` is provable if there is no way to pay, and a counter-model is one
 * way. */
static bool pay(lkpt_solver *solver, lkpt_term total, const char *amount) {
    lkpt_kernel *k = lkpt_kernel_of(lkpt_solver_host(solver));
    const lkpt_term sum = number(k, amount);
    if (sum == LKPT_NONE) {
        fprintf(stderr, "%s is no amount\n", amount);
        return false;
    }
    const lkpt_formula paid = lkpt_make2(k, LKPT_EQ, total, sum);
    switch (lkpt_solve(solver, &(lkpt_sequent){.left = &paid, .left_count = 1})) {
    case LKPT_PROVED:
        printf("%s: impossible\n", amount);
        return true;
    case LKPT_REFUTED:
        printf("%s:", amount);
        print_value(k, "sevens");
        print_value(k, "elevens");
        putchar('\n');
        return true;
    default:
        fprintf(stderr, "%s: %s\n", amount, lkpt_solver_reason(solver));
        return false;
    }
}

int main(int argc, char **argv) {
    char error[256];
    lkpt_solver *solver = lkpt_solver_new("cdcl", NULL, 0, error, sizeof error);
    if (solver == NULL) {
        fprintf(stderr, "%s\n", error);
        return EXIT_FAILURE;
    }
    lkpt_host *host = lkpt_solver_host(solver);
    const lkpt_term sevens = coins(host, "sevens", "7");
    const lkpt_term elevens = coins(host, "elevens", "11");
    const lkpt_term total = lkpt_make2(lkpt_kernel_of(host), LKPT_ADD, sevens, elevens);
    bool ok = true;
    for (int i = 1; ok && i < argc; i++) {
        ok = pay(solver, total, argv[i]);
    }
    lkpt_solver_free(solver);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
