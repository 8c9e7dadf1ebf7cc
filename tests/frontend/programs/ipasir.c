/* An application of ipasir.h alone. Its argument is how many random problems to solve. */
#include "expect.h"

#include <ipasir.h>
#include <pthread.h>
#include <string.h>

enum { SAT = 10, UNSAT = 20, VARIABLES = 12, WORLDS = 1 << VARIABLES, MOST_ASSUMED = 5 };

/* A random incremental problem, and its models by brute force. */
typedef struct {
    uint64_t random;
    void *solver;
    int32_t stride; /* between variables, so that some problems reach INT32_MAX */
    bool is_model[WORLDS];
    int max_length;
    size_t learned;
    size_t answers[UNSAT + 1];
    size_t needless; /* assumptions that a proof did without */
    uint64_t digest; /* of everything that the solver said */
} trial;

static uint32_t draw(trial *t, uint32_t bound) {
    t->random = t->random * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(t->random >> 33U) % bound;
}

static void record(trial *t, int64_t said) {
    t->digest = t->digest * 1000003U + (uint64_t)said;
}

static int32_t variable_at(const trial *t, uint32_t bit) {
    return t->stride == 1 ? (int32_t)bit + 1 : INT32_MAX - (int32_t)bit * t->stride;
}

static int32_t draw_literal(trial *t) {
    const int32_t variable = variable_at(t, draw(t, VARIABLES));
    return draw(t, 2) == 0 ? variable : -variable;
}

/* The variables of some literals, as bits of a world. */
typedef struct {
    uint32_t positive;
    uint32_t negative;
} signs;

static void include(const trial *t, signs *set, int32_t literal) {
    const int32_t bit = t->stride == 1 ? abs(literal) - 1 : (INT32_MAX - abs(literal)) / t->stride;
    EXPECT(bit >= 0 && bit < VARIABLES && variable_at(t, (uint32_t)bit) == abs(literal));
    *(literal > 0 ? &set->positive : &set->negative) |= 1U << (uint32_t)bit;
}

static bool has_model_with(const trial *t, signs cube) {
    for (uint32_t world = 0; world < WORLDS; world++) {
        if (t->is_model[world] && (~world & cube.positive) == 0 && (world & cube.negative) == 0) {
            return true;
        }
    }
    return false;
}

static void add_clause(trial *t) {
    signs clause = {0};
    const uint32_t length = draw(t, 40) == 0 ? 1 + draw(t, 2) : 3 + draw(t, 2);
    for (uint32_t i = 0; i < length; i++) {
        const int32_t literal = draw_literal(t);
        include(t, &clause, literal);
        ipasir_add(t->solver, literal);
    }
    ipasir_add(t->solver, 0);
    for (uint32_t world = 0; world < WORLDS; world++) {
        t->is_model[world] &= ((world & clause.positive) | (~world & clause.negative)) != 0;
    }
}

static void check_learned(void *data, int32_t *clause) {
    trial *t = data;
    signs negation = {0};
    for (int i = 0; clause[i] != 0; i++) {
        EXPECT(i < t->max_length);
        include(t, &negation, -clause[i]);
        record(t, clause[i]);
    }
    EXPECT(!has_model_with(t, negation));
    t->learned++;
}

static void check_model(trial *t, signs cube) {
    for (uint32_t bit = 0; bit < VARIABLES; bit++) {
        const int32_t variable = variable_at(t, bit);
        const int32_t value = ipasir_val(t->solver, variable);
        EXPECT(abs(value) == variable && ipasir_val(t->solver, -variable) == value);
        include(t, &cube, value);
        record(t, value);
    }
    EXPECT(has_model_with(t, cube));
}

static void check_failed(trial *t, const int32_t *assumed, size_t count) {
    signs core = {0};
    for (size_t i = 0; i < count; i++) {
        if (ipasir_failed(t->solver, assumed[i])) {
            include(t, &core, assumed[i]);
            record(t, assumed[i]);
        } else {
            t->needless++;
        }
    }
    EXPECT(!has_model_with(t, core));
}

static void ask(trial *t) {
    int32_t assumed[MOST_ASSUMED];
    signs cube = {0};
    const size_t count = draw(t, MOST_ASSUMED + 1);
    for (size_t i = 0; i < count; i++) {
        assumed[i] = draw_literal(t);
        include(t, &cube, assumed[i]);
        ipasir_assume(t->solver, assumed[i]);
    }
    const int answer = ipasir_solve(t->solver);
    EXPECT(answer == (has_model_with(t, cube) ? SAT : UNSAT));
    t->answers[answer]++;
    if (draw(t, 8) == 0) {
        t->max_length = (int)draw(t, 7);
        ipasir_set_learn(t->solver, t, t->max_length, draw(t, 4) == 0 ? NULL : check_learned);
    }
    if (answer == SAT) {
        check_model(t, cube);
    } else {
        check_failed(t, assumed, count);
    }
}

static long problems;

static void *run_trials(void *data) {
    trial *t = data;
    for (long problem = 0; problem < problems; problem++) {
        t->solver = ipasir_init();
        EXPECT(t->solver != NULL);
        t->stride = problem % 4 == 3 ? INT32_MAX / VARIABLES : 1;
        memset(t->is_model, true, sizeof t->is_model);
        for (int round = 0; round < 25; round++) {
            for (uint32_t n = draw(t, 8); n > 0; n--) {
                add_clause(t);
            }
            ask(t);
        }
        ipasir_release(t->solver);
    }
    return NULL;
}

/* Side by side, each solver must say exactly what it says alone. */
static void agrees_with_brute_force_alone_and_in_two_threads(void) {
    static trial alone[2];
    static trial together[2];
    pthread_t threads[2];
    for (size_t i = 0; i < 2; i++) {
        alone[i].random = together[i].random = i + 1;
        EXPECT(pthread_create(&threads[i], NULL, run_trials, &together[i]) == 0);
    }
    for (size_t i = 0; i < 2; i++) {
        EXPECT(pthread_join(threads[i], NULL) == 0);
    }
    for (size_t i = 0; i < 2; i++) {
        const trial *t = &alone[i];
        run_trials(&alone[i]);
        EXPECT(t->digest == together[i].digest);
        EXPECT(t->answers[SAT] > 0 && t->answers[UNSAT] > 0 && t->learned > 0 && t->needless > 0);
        printf("%zu satisfiable, %zu not, %zu learned\n", t->answers[SAT], t->answers[UNSAT],
               t->learned);
    }
}

/* One pigeon too many, if `guard` is true. */
static void add_pigeons(void *solver, int32_t holes, int32_t guard) {
    for (int32_t pigeon = 0; pigeon <= holes; pigeon++) {
        for (int32_t hole = 1; hole <= holes; hole++) {
            ipasir_add(solver, guard + pigeon * holes + hole);
        }
        ipasir_add(solver, -guard);
        ipasir_add(solver, 0);
        for (int32_t other = 0; other < pigeon * holes; other++) {
            ipasir_add(solver, -(guard + other + 1));
            ipasir_add(solver, -(guard + pigeon * holes + other % holes + 1));
            ipasir_add(solver, 0);
        }
    }
}

static void count_clause(void *count, int32_t *clause) {
    (void)clause;
    ++*(int *)count;
}

static int has_learned_enough(void *count) {
    return *(int *)count >= 20;
}

static void a_search_reports_as_it_goes_stops_and_resumes(void) {
    void *solver = ipasir_init();
    int learned = 0;
    add_pigeons(solver, 7, 1); /* long enough for the clauses to be simplified */
    ipasir_set_learn(solver, &learned, 100, count_clause);
    ipasir_set_terminate(solver, &learned, has_learned_enough);
    ipasir_assume(solver, 1);
    EXPECT(ipasir_solve(solver) == 0 && learned >= 20);
    EXPECT(ipasir_val(solver, 1) == 0 && !ipasir_failed(solver, 1));
    ipasir_set_terminate(solver, NULL, NULL);
    EXPECT(ipasir_solve(solver) == SAT && ipasir_val(solver, 1) == -1);
    ipasir_assume(solver, 1);
    ipasir_assume(solver, 1000);
    EXPECT(ipasir_solve(solver) == UNSAT);
    EXPECT(ipasir_failed(solver, 1) && !ipasir_failed(solver, 1000));
    for (int32_t seat = 2; seat < 2 + 8 * 7; seat++) {
        ipasir_assume(solver, seat);
        EXPECT(ipasir_solve(solver) == SAT && ipasir_val(solver, seat) == seat);
        EXPECT(ipasir_val(solver, 1) == -1);
    }
    ipasir_release(solver);
}

static void takes_no_clause_and_the_empty_one(void) {
    void *solver = ipasir_init();
    int learned = 0;
    EXPECT(ipasir_solve(solver) == SAT && ipasir_val(solver, 7) == -7);
    ipasir_add(solver, 0);
    EXPECT(ipasir_val(solver, 7) == 0);
    ipasir_set_learn(solver, &learned, 1, count_clause);
    ipasir_assume(solver, 7);
    EXPECT(ipasir_solve(solver) == UNSAT && !ipasir_failed(solver, 7));
    ipasir_release(solver);
}

static void gives_no_answer_after_a_bad_literal(void) {
    void *solver = ipasir_init();
    ipasir_add(solver, INT32_MIN);
    ipasir_add(solver, 0);
    EXPECT(ipasir_solve(solver) == 0 && ipasir_solve(solver) == 0);
    ipasir_release(solver);
}

int main(int argc, char **argv) {
    EXPECT(argc == 2 && strncmp(ipasir_signature(), "lkpt-", 5) == 0);
    problems = strtol(argv[1], NULL, 10);
    agrees_with_brute_force_alone_and_in_two_threads();
    a_search_reports_as_it_goes_stops_and_resumes();
    takes_no_clause_and_the_empty_one();
    gives_no_answer_after_a_bad_literal();
    return 0;
}
