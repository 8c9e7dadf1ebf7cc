/* IPASIR on lkpt/solver.h. Variable N is the proposition named "N", a clause is a hypothesis, and
 * the assumptions are the left side of the question. */
#include "frontend/ipasir/learned.h"

#include <inttypes.h>
#include <ipasir.h>
#include <lkpt/solver.h>
#include <stdio.h>
#include <stdlib.h>

enum { SATISFIABLE = 10, UNSATISFIABLE = 20, NAME_SIZE = 12, ERROR_SIZE = 512 };
/* A variable is cached unless that would leave more than this many entries unused. */
enum { SPARE_VARIABLES = 1 << 20 };

typedef VECTOR(int32_t) literal_list;

typedef struct {
    lkpt_solver *solver;
    lkpt_host *host;
    lkpt_kernel *kernel;
    VECTOR(lkpt_formula) symbols; /* a cache, by variable */
    size_t declared;
    VECTOR(lkpt_formula) formulas; /* the latest list that was translated */

    literal_list clause;
    literal_list assumptions;
    literal_list failed; /* sorted */
    int answer;          /* 0 once the problem has changed */
    bool broken;         /* the kernel's problem is not the application's */
    bool searched;
    bool journalled;

    int (*terminate)(void *data);
    void *terminate_data;
    learned_reader learned;
} sat_solver;

static bool break_down(sat_solver *s, const char *cause) {
    if (!s->broken) {
        fprintf(stderr, "lkpt-ipasir: %s\n", cause);
    }
    s->broken = true;
    return false;
}

static bool allocated(sat_solver *s, bool success) {
    return success || break_down(s, "out of memory");
}

static bool accepted(sat_solver *s, bool success) {
    return success || break_down(s, lkpt_reason(s->kernel));
}

/* Variables. */

static bool is_literal(int32_t literal) {
    return literal != 0 && literal != INT32_MIN;
}

static int32_t literal_of(lkpt_kernel *k, lkpt_formula a) {
    const bool negated = lkpt_is_negated(a);
    const int32_t variable = (int32_t)strtol(lkpt_name(k, lkpt_unsigned(a)), NULL, 10);
    return negated ? -variable : variable;
}

/* Writes the variable's name unless it is cached. */
static lkpt_formula find_symbol(sat_solver *s, size_t variable, char name[NAME_SIZE]) {
    if (variable < s->symbols.count && s->symbols.items[variable] != LKPT_NONE) {
        return s->symbols.items[variable];
    }
    snprintf(name, NAME_SIZE, "%" PRIu32, (uint32_t)variable);
    return lkpt_find_symbol(s->kernel, name);
}

static void cache(sat_solver *s, size_t variable, lkpt_formula symbol) {
    if (variable > SPARE_VARIABLES + s->declared) {
        return;
    }
    while (s->symbols.count <= variable) {
        if (!VECTOR_PUSH(s->symbols, LKPT_NONE)) {
            return;
        }
    }
    s->symbols.items[variable] = symbol;
}

static lkpt_formula formula_of(sat_solver *s, int32_t literal) {
    const size_t variable = (size_t)abs(literal);
    char name[NAME_SIZE];
    lkpt_formula symbol = find_symbol(s, variable, name);
    if (symbol == LKPT_NONE) {
        symbol = lkpt_declare(s->host, name, NULL, 0, LKPT_BOOL);
        s->declared++;
    }
    cache(s, variable, symbol);
    return literal < 0 ? lkpt_not(symbol) : symbol;
}

/* Fills s->formulas. */
static bool translate(sat_solver *s, const literal_list *literals) {
    s->formulas.count = 0;
    for (size_t i = 0; i < literals->count; i++) {
        const lkpt_formula a = formula_of(s, literals->items[i]);
        if (!accepted(s, a != LKPT_NONE) || !allocated(s, VECTOR_PUSH(s->formulas, a))) {
            return false;
        }
    }
    return true;
}

static bool assert_clause(sat_solver *s, const literal_list *literals) {
    return translate(s, literals) &&
           accepted(s, lkpt_assert_clause(s->host, s->formulas.items, s->formulas.count));
}

/* Appends the members of a theorem over variables, each times `sign`. */
static bool list_members(sat_solver *s, lkpt_kernel *k, lkpt_theorem t, int sign,
                         literal_list *list) {
    lkpt_theorem_info info;
    if (!lkpt_inspect_theorem(k, t, &info)) {
        return break_down(s, lkpt_reason(k));
    }
    for (size_t i = 0; i < info.size; i++) {
        if (!allocated(s, VECTOR_PUSH(*list, sign * literal_of(k, lkpt_member(k, t, i))))) {
            return false;
        }
    }
    return true;
}

/* The life of a solver. */

static bool poll_application(void *context) {
    sat_solver *s = context;
    if (s->journalled) {
        lkpt_journal_flush(s->host);
    }
    return s->terminate != NULL && s->terminate(s->terminate_data) != 0;
}

/* On failure, s->solver is left as it was. */
static bool start(sat_solver *s) {
    char error[ERROR_SIZE];
    lkpt_solver *solver = lkpt_solver_new("cdcl", NULL, 0, error, sizeof error);
    if (solver == NULL) {
        return break_down(s, error);
    }
    lkpt_solver_stop_when(solver, poll_application, s);
    s->solver = solver;
    s->host = lkpt_solver_host(solver);
    s->kernel = lkpt_kernel_of(s->host);
    s->symbols.count = s->declared = 0;
    return true;
}

/* Moves the clauses to a new host. */
static bool start_again(sat_solver *s) {
    lkpt_solver *old = s->solver;
    lkpt_kernel *k = s->kernel;
    if (!start(s)) {
        return false;
    }
    literal_list clause = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < lkpt_hypothesis_count(k); i++) {
        clause.count = 0;
        ok = list_members(s, k, lkpt_hypothesis_theorem(k, i), 1, &clause) &&
             assert_clause(s, &clause);
    }
    free(clause.items);
    lkpt_solver_free(old);
    return ok;
}

/* A journal cannot speak of theorems older than itself, so it must start before any search. */
static bool follow_learning(sat_solver *s) {
    if (s->learned.learn == NULL || s->journalled) {
        return true;
    }
    s->journalled = (!s->searched || start_again(s)) &&
                    accepted(s, lkpt_journal_start(s->host, learned_sink, &s->learned));
    return s->journalled;
}

const char *ipasir_signature(void) {
    return "lkpt-" PACKAGE_VERSION;
}

void *ipasir_init(void) {
    sat_solver *s = calloc(1, sizeof *s);
    if (s == NULL) {
        fputs("lkpt-ipasir: out of memory\n", stderr);
    } else if (!start(s)) {
        free(s);
        return NULL;
    }
    return s;
}

void ipasir_release(void *solver) {
    sat_solver *s = solver;
    if (s != NULL) {
        lkpt_solver_free(s->solver);
        learned_free(&s->learned);
        free(s->symbols.items);
        free(s->formulas.items);
        free(s->clause.items);
        free(s->assumptions.items);
        free(s->failed.items);
        free(s);
    }
}

void ipasir_set_terminate(void *solver, void *data, int (*terminate)(void *data)) {
    sat_solver *s = solver;
    s->terminate = terminate;
    s->terminate_data = data;
}

void ipasir_set_learn(void *solver, void *data, int max_length,
                      void (*learn)(void *data, int32_t *clause)) {
    sat_solver *s = solver;
    s->learned.learn = learn;
    s->learned.data = data;
    s->learned.max_length = max_length;
}

/* Stating the problem. */

static void append(sat_solver *s, literal_list *list, int32_t literal) {
    if (!is_literal(literal)) {
        break_down(s, "0 and INT32_MIN are no literals");
    } else if (!s->broken) {
        allocated(s, VECTOR_PUSH(*list, literal));
    }
}

void ipasir_add(void *solver, int32_t literal) {
    sat_solver *s = solver;
    s->answer = 0;
    if (literal != 0) {
        append(s, &s->clause, literal);
    } else if (!s->broken) {
        assert_clause(s, &s->clause);
        s->clause.count = 0;
    }
}

void ipasir_assume(void *solver, int32_t literal) {
    sat_solver *s = solver;
    s->answer = 0;
    append(s, &s->assumptions, literal);
}

/* Answers. */

static int by_value(const void *a, const void *b) {
    const int32_t x = *(const int32_t *)a;
    const int32_t y = *(const int32_t *)b;
    return (x > y) - (x < y);
}

/* The failed assumptions are the negations of the members of the root's theorem. */
static bool find_failed(sat_solver *s) {
    s->failed.count = 0;
    const lkpt_theorem core = lkpt_prune(s->kernel, lkpt_root(s->kernel));
    if (!list_members(s, s->kernel, core, -1, &s->failed)) {
        return false;
    }
    lkpt_forget(s->kernel, core);
    if (s->failed.count > 0) {
        qsort(s->failed.items, s->failed.count, sizeof *s->failed.items, by_value);
    }
    return true;
}

static int answer(sat_solver *s) {
    if (s->broken || !follow_learning(s) || !translate(s, &s->assumptions)) {
        return 0;
    }
    s->searched = true;
    const lkpt_sequent question = {.left = s->formulas.items, .left_count = s->formulas.count};
    const lkpt_verdict verdict = lkpt_solve(s->solver, &question);
    if (s->journalled) {
        lkpt_journal_flush(s->host);
    }
    if (verdict == LKPT_PROVED) {
        return find_failed(s) ? UNSATISFIABLE : 0;
    }
    return verdict == LKPT_REFUTED ? SATISFIABLE : 0;
}

int ipasir_solve(void *solver) {
    sat_solver *s = solver;
    s->answer = answer(s);
    s->assumptions.count = 0;
    return s->answer;
}

int32_t ipasir_val(void *solver, int32_t literal) {
    sat_solver *s = solver;
    if (s->answer != SATISFIABLE || !is_literal(literal)) {
        return 0;
    }
    const int32_t variable = abs(literal);
    char name[NAME_SIZE];
    const lkpt_formula symbol = find_symbol(s, (size_t)variable, name);
    if (symbol == LKPT_NONE) {
        return -variable;
    }
    const lkpt_term value = lkpt_evaluate(s->kernel, symbol);
    if (!accepted(s, value != LKPT_NONE)) {
        return 0;
    }
    return lkpt_kind_of(s->kernel, value) == LKPT_AND_POS ? variable : -variable;
}

int ipasir_failed(void *solver, int32_t literal) {
    const sat_solver *s = solver;
    return s->answer == UNSATISFIABLE && s->failed.count > 0 &&
           bsearch(&literal, s->failed.items, s->failed.count, sizeof literal, by_value) != NULL;
}
