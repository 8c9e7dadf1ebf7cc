/* The public headers of lkpt 0.1, without their comments. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include <gmp.h>

#ifdef __cplusplus
#define LKPT_API extern "C" __attribute__((visibility("default")))
#else
#define LKPT_API __attribute__((visibility("default")))
#endif

typedef struct {
    union {
        int64_t num;
        mpq_ptr big;
    };
    int64_t den_less_one;
} lkpt_rational;
LKPT_API void lkpt_q_set_general(lkpt_rational *r, const lkpt_rational *a);
LKPT_API void lkpt_q_add_general(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b);
LKPT_API void lkpt_q_sub_general(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b);
LKPT_API void lkpt_q_mul_general(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b);
LKPT_API void lkpt_q_addmul_general(lkpt_rational *r, const lkpt_rational *a,
                                    const lkpt_rational *b);
LKPT_API int lkpt_q_compare_general(const lkpt_rational *a, const lkpt_rational *b);
LKPT_API void lkpt_q_div(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b);
LKPT_API void lkpt_q_floor(lkpt_rational *r, const lkpt_rational *a);
LKPT_API void lkpt_q_gcd(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b);
LKPT_API bool lkpt_q_parse(lkpt_rational *r, const char *text);
LKPT_API char *lkpt_q_text(const lkpt_rational *a);
LKPT_API void lkpt_q_from_mpq(lkpt_rational *r, mpq_srcptr a);
LKPT_API void lkpt_q_to_mpq(mpq_ptr r, const lkpt_rational *a);

static inline lkpt_rational lkpt_q_integer(int64_t n) {
    const lkpt_rational r = {{n}, 0};
    return r;
}

static inline bool lkpt_q_is_big(const lkpt_rational *a) {
    return a->den_less_one < 0;
}

static inline bool lkpt_q_is_zero(const lkpt_rational *a) {
    return a->den_less_one == 0 && a->num == 0;
}

static inline bool lkpt_q_is_integer(const lkpt_rational *a) {
    return lkpt_q_is_big(a) ? mpz_cmp_ui(mpq_denref(a->big), 1) == 0 : a->den_less_one == 0;
}

static inline int lkpt_q_sign(const lkpt_rational *a) {
    return lkpt_q_is_big(a) ? mpq_sgn(a->big) : (a->num > 0) - (a->num < 0);
}

static inline void lkpt_q_set(lkpt_rational *r, const lkpt_rational *a) {
    if (lkpt_q_is_big(r) || lkpt_q_is_big(a)) {
        lkpt_q_set_general(r, a);
    } else {
        *r = *a;
    }
}

static inline void lkpt_q_clear(lkpt_rational *r) {
    const lkpt_rational zero = lkpt_q_integer(0);
    lkpt_q_set(r, &zero);
}

static inline void lkpt_q_negate(lkpt_rational *r) {
    if (lkpt_q_is_big(r)) {
        mpq_neg(r->big, r->big);
    } else {
        r->num = -r->num;
    }
}

static inline int lkpt_q_compare(const lkpt_rational *a, const lkpt_rational *b) {
    if ((a->den_less_one | b->den_less_one) == 0) {
        return (a->num > b->num) - (a->num < b->num);
    }
    return lkpt_q_compare_general(a, b);
}

static inline bool lkpt_q_all_words(const lkpt_rational *r, const lkpt_rational *a,
                                    const lkpt_rational *b) {
    return (r->den_less_one | a->den_less_one | b->den_less_one) == 0;
}

static inline void lkpt_q_add(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b) {
    int64_t n = 0;
    if (lkpt_q_all_words(r, a, b) && !__builtin_add_overflow(a->num, b->num, &n) &&
        n != INT64_MIN) {
        r->num = n;
    } else {
        lkpt_q_add_general(r, a, b);
    }
}

static inline void lkpt_q_sub(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b) {
    int64_t n = 0;
    if (lkpt_q_all_words(r, a, b) && !__builtin_sub_overflow(a->num, b->num, &n) &&
        n != INT64_MIN) {
        r->num = n;
    } else {
        lkpt_q_sub_general(r, a, b);
    }
}

static inline void lkpt_q_mul(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b) {
    int64_t n = 0;
    if (lkpt_q_all_words(r, a, b) && !__builtin_mul_overflow(a->num, b->num, &n) &&
        n != INT64_MIN) {
        r->num = n;
    } else {
        lkpt_q_mul_general(r, a, b);
    }
}

static inline void lkpt_q_addmul(lkpt_rational *r, const lkpt_rational *a, const lkpt_rational *b) {
    int64_t n = 0;
    if (lkpt_q_all_words(r, a, b) && !__builtin_mul_overflow(a->num, b->num, &n) &&
        !__builtin_add_overflow(r->num, n, &n) && n != INT64_MIN) {
        r->num = n;
    } else {
        lkpt_q_addmul_general(r, a, b);
    }
}

typedef struct lkpt_kernel lkpt_kernel;

typedef uint64_t lkpt_term;
typedef lkpt_term lkpt_formula;

#define LKPT_NONE ((uint64_t)0)

typedef uint32_t lkpt_sort;
enum { LKPT_BOOL, LKPT_INT, LKPT_REAL, LKPT_FIRST_USER_SORT };

typedef enum {
    LKPT_INVALID,
    LKPT_AND_POS,
    LKPT_OR_NEG,
    LKPT_AND_NEG,
    LKPT_OR_POS,
    LKPT_SYMBOL,
    LKPT_APPLY,
    LKPT_EQ,
    LKPT_DISTINCT,
    LKPT_LE,
    LKPT_LT,
    LKPT_GE,
    LKPT_GT,
    LKPT_NUMBER,
    LKPT_ADD,
    LKPT_SUB,
    LKPT_MUL,
    LKPT_DIV,
    LKPT_IDIV,
    LKPT_MOD,
    LKPT_FLOOR,
    LKPT_ITE,
    LKPT_ROOT
} lkpt_kind;

typedef enum {
    LKPT_ACCEPTED,
    LKPT_BAD_HANDLE,
    LKPT_ILL_FORMED,
    LKPT_SIDE_CONDITION,
    LKPT_OUTSIDE_FRAGMENT,
    LKPT_OUT_OF_MEMORY
} lkpt_status;
LKPT_API lkpt_status lkpt_refusal(const lkpt_kernel *k);
LKPT_API const char *lkpt_reason(const lkpt_kernel *k);
LKPT_API lkpt_term lkpt_make(lkpt_kernel *k, lkpt_kind kind, const lkpt_term *args, size_t count);
LKPT_API lkpt_term lkpt_number(lkpt_kernel *k, const lkpt_rational *value);
LKPT_API lkpt_term lkpt_find_symbol(lkpt_kernel *k, const char *name);

static inline lkpt_term lkpt_make2(lkpt_kernel *k, lkpt_kind kind, lkpt_term a, lkpt_term b) {
    const lkpt_term args[] = {a, b};
    return lkpt_make(k, kind, args, 2);
}

static inline lkpt_formula lkpt_not(lkpt_formula a) {
    return a == LKPT_NONE ? LKPT_NONE : a ^ 1U;
}

static inline bool lkpt_is_negated(lkpt_formula a) {
    return (a & 1U) != 0;
}

static inline lkpt_term lkpt_unsigned(lkpt_term t) {
    return t & ~(lkpt_term)1;
}

static inline uint32_t lkpt_index(uint64_t handle) {
    return (uint32_t)(handle >> 32U);
}

static inline bool lkpt_is_connective(lkpt_kind kind) {
    return kind >= LKPT_AND_POS && kind <= LKPT_OR_POS;
}

LKPT_API lkpt_kind lkpt_kind_of(lkpt_kernel *k, lkpt_term t);
LKPT_API lkpt_sort lkpt_sort_of(lkpt_kernel *k, lkpt_term t);
LKPT_API size_t lkpt_arity(lkpt_kernel *k, lkpt_term t);
LKPT_API lkpt_term lkpt_arg(lkpt_kernel *k, lkpt_term t, size_t i);
LKPT_API const char *lkpt_name(lkpt_kernel *k, lkpt_term symbol);
LKPT_API const lkpt_rational *lkpt_constant(lkpt_kernel *k, lkpt_term t);
LKPT_API const char *lkpt_operator_name(lkpt_kind kind);
LKPT_API const char *lkpt_format(lkpt_kernel *k, lkpt_term t, char *buffer, size_t size);
LKPT_API bool lkpt_hold(lkpt_kernel *k, lkpt_term t);
LKPT_API bool lkpt_release(lkpt_kernel *k, lkpt_term t);
LKPT_API size_t lkpt_collect(lkpt_kernel *k);

typedef uint64_t lkpt_theorem;

typedef enum {
    LKPT_CUT_FREE,
    LKPT_ANALYTIC,
    LKPT_INPUT_ATOMS,
    LKPT_INPUT_TERMS,
    LKPT_FULL
} lkpt_fragment;
LKPT_API lkpt_fragment lkpt_fragment_of(const lkpt_kernel *k);
LKPT_API const char *lkpt_fragment_name(lkpt_fragment fragment);
LKPT_API uint32_t lkpt_level(const lkpt_kernel *k);
LKPT_API size_t lkpt_hypothesis_count(const lkpt_kernel *k);
LKPT_API lkpt_formula lkpt_hypothesis(lkpt_kernel *k, size_t i);
LKPT_API lkpt_theorem lkpt_hypothesis_theorem(lkpt_kernel *k, size_t i);

typedef struct {
    size_t size;
    uint32_t level;
    bool pure;
} lkpt_theorem_info;
LKPT_API bool lkpt_inspect_theorem(lkpt_kernel *k, lkpt_theorem t, lkpt_theorem_info *info);
LKPT_API lkpt_formula lkpt_member(lkpt_kernel *k, lkpt_theorem t, size_t i);
LKPT_API bool lkpt_forget(lkpt_kernel *k, lkpt_theorem t);
LKPT_API lkpt_theorem lkpt_chain(lkpt_kernel *k, const lkpt_formula *members, size_t count,
                                 const lkpt_theorem *steps, size_t step_count);
LKPT_API lkpt_theorem lkpt_unfold(lkpt_kernel *k, lkpt_formula a, size_t i);
LKPT_API lkpt_theorem lkpt_axiom(lkpt_kernel *k, lkpt_term t, size_t i);
LKPT_API lkpt_theorem lkpt_rename(lkpt_kernel *k, lkpt_theorem t, const lkpt_term *from,
                                  const lkpt_term *to, size_t count);

typedef enum { LKPT_FARKAS, LKPT_CONGRUENCE, LKPT_CELL } lkpt_checker;

typedef struct {
    lkpt_checker checker;
    const lkpt_rational *numbers;
    size_t number_count;
    const lkpt_term *terms;
    size_t term_count;
} lkpt_certificate;
LKPT_API lkpt_theorem lkpt_certify(lkpt_kernel *k, const lkpt_formula *members, size_t count,
                                   const lkpt_certificate *certificate);

typedef struct {
    size_t count;
    const lkpt_term *unknowns;
    const lkpt_rational *coefficients;
    lkpt_rational constant;
} lkpt_linear_form;
LKPT_API const lkpt_linear_form *lkpt_linearise(lkpt_kernel *k, lkpt_term t);

typedef struct {
    lkpt_term term;
    lkpt_term value;
} lkpt_assignment;
LKPT_API bool lkpt_satisfy(lkpt_kernel *k, const lkpt_assignment *points, size_t count);
LKPT_API lkpt_term lkpt_evaluate(lkpt_kernel *k, lkpt_term t);

typedef uint64_t lkpt_goal;

typedef enum {
    LKPT_RULE_OPEN,
    LKPT_RULE_AND_POS,
    LKPT_RULE_OR_POS,
    LKPT_RULE_TRUE_POS,
    LKPT_RULE_INIT1,
    LKPT_RULE_RELEASE,
    LKPT_RULE_AND_NEG,
    LKPT_RULE_OR_NEG,
    LKPT_RULE_FALSE_NEG,
    LKPT_RULE_TRUE_NEG,
    LKPT_RULE_POL,
    LKPT_RULE_STORE,
    LKPT_RULE_SELECT,
    LKPT_RULE_INIT2,
    LKPT_RULE_CUT,
    LKPT_RULE_GENERAL_CUT,
    LKPT_RULE_IDENTITY,
    LKPT_RULE_LEMMA,
    LKPT_RULE_PRUNED
} lkpt_rule;

typedef struct {
    const lkpt_formula *left;
    size_t left_count;
    const lkpt_formula *right;
    size_t right_count;
    const lkpt_formula *positive;
    size_t positive_count;
} lkpt_sequent;
LKPT_API lkpt_goal lkpt_root(lkpt_kernel *k);
LKPT_API lkpt_goal lkpt_open(lkpt_kernel *k, const lkpt_sequent *sequent);
LKPT_API bool lkpt_discard(lkpt_kernel *k, lkpt_goal root);
LKPT_API bool lkpt_select(lkpt_kernel *k, lkpt_goal g, lkpt_formula stored);
LKPT_API bool lkpt_side(lkpt_kernel *k, lkpt_goal g, size_t i);
LKPT_API bool lkpt_polarise(lkpt_kernel *k, lkpt_goal g, lkpt_formula literal);
LKPT_API bool lkpt_cut(lkpt_kernel *k, lkpt_goal g, lkpt_formula literal);
LKPT_API bool lkpt_close_by_theory(lkpt_kernel *k, lkpt_goal g, lkpt_theorem t);
LKPT_API bool lkpt_step(lkpt_kernel *k, lkpt_goal g);
LKPT_API bool lkpt_general_cut(lkpt_kernel *k, lkpt_goal g, lkpt_formula a);
LKPT_API bool lkpt_identity(lkpt_kernel *k, lkpt_goal g, lkpt_formula a);
LKPT_API bool lkpt_close_by_lemma(lkpt_kernel *k, lkpt_goal g, lkpt_theorem t);
LKPT_API bool lkpt_undo(lkpt_kernel *k, lkpt_goal g);
LKPT_API lkpt_theorem lkpt_prune(lkpt_kernel *k, lkpt_goal g);

typedef bool lkpt_stop(void *context, lkpt_goal leaf, lkpt_formula next);
LKPT_API bool lkpt_advance(lkpt_kernel *k, lkpt_goal g, lkpt_stop *stop, void *context,
                           lkpt_goal *leaf);

static inline lkpt_formula lkpt_delay(lkpt_kernel *k, lkpt_formula a) {
    return lkpt_make2(k, LKPT_OR_NEG, a, lkpt_make(k, LKPT_OR_NEG, NULL, 0));
}

typedef struct {
    lkpt_rule rule;
    lkpt_formula formula;
    bool closed;
    lkpt_goal parent;
    size_t premise_count;
    lkpt_goal first_open;
    lkpt_formula focus;
    lkpt_formula head;
} lkpt_goal_info;
LKPT_API bool lkpt_inspect_goal(lkpt_kernel *k, lkpt_goal g, lkpt_goal_info *info);
LKPT_API lkpt_goal lkpt_premise(lkpt_kernel *k, lkpt_goal g, size_t i);
LKPT_API bool lkpt_in_context(lkpt_kernel *k, lkpt_goal g, lkpt_formula a);
LKPT_API int lkpt_polarity(lkpt_kernel *k, lkpt_goal g, lkpt_formula a);

typedef enum { LKPT_LEFT, LKPT_RIGHT, LKPT_POSITIVE } lkpt_place;
LKPT_API size_t lkpt_list(lkpt_kernel *k, lkpt_goal g, lkpt_place place, lkpt_formula *out,
                          size_t capacity);

typedef struct lkpt_host lkpt_host;
LKPT_API lkpt_host *lkpt_host_new(void);
LKPT_API void lkpt_host_free(lkpt_host *host);
LKPT_API lkpt_kernel *lkpt_kernel_of(lkpt_host *host);
LKPT_API bool lkpt_set_fragment(lkpt_host *host, lkpt_fragment fragment);
LKPT_API lkpt_term lkpt_declare(lkpt_host *host, const char *name, const lkpt_sort *parameters,
                                size_t count, lkpt_sort result);
LKPT_API bool lkpt_assert(lkpt_host *host, lkpt_formula a);
LKPT_API bool lkpt_assert_clause(lkpt_host *host, const lkpt_formula *literals, size_t count);
LKPT_API bool lkpt_push(lkpt_host *host);
LKPT_API bool lkpt_pop(lkpt_host *host);
LKPT_API lkpt_goal lkpt_ask(lkpt_host *host, const lkpt_sequent *question);

typedef enum { LKPT_UNKNOWN, LKPT_PROVED, LKPT_REFUTED } lkpt_verdict;
LKPT_API lkpt_verdict lkpt_verdict_of(const lkpt_host *host);
LKPT_API lkpt_term lkpt_model_point(lkpt_host *host, size_t i);

typedef bool lkpt_sink(void *context, const char *text, size_t length);
LKPT_API bool lkpt_journal_start(lkpt_host *host, lkpt_sink *sink, void *context);
LKPT_API void lkpt_journal_note(lkpt_host *host, const char *line);
LKPT_API bool lkpt_journal_flush(lkpt_host *host);

#define LKPT_PLUGIN_ABI 1

typedef struct lkpt_run lkpt_run;

enum {
    LKPT_LOGIC_REALS = 1 << 0,
    LKPT_LOGIC_INTEGERS = 1 << 1,
    LKPT_LOGIC_FUNCTIONS = 1 << 2,
    LKPT_LOGIC_NONLINEAR = 1 << 3
};

typedef enum { LKPT_OPTION_BOOL, LKPT_OPTION_INTEGER, LKPT_OPTION_TEXT } lkpt_option_type;

typedef struct {
    const char *key;
    lkpt_option_type type;
    const char *preset;
    const char *summary;
} lkpt_option;

typedef struct {
    const char *name;
    const char *signature;
    void (*function)(void);
    const char *summary;
} lkpt_tactic;

typedef struct {
    uint32_t abi;
    const char *name;
    const char *summary;
    uint32_t logics;
    const lkpt_option *options;
    const lkpt_tactic *tactics;

    void (*solve)(lkpt_run *run, void *state, lkpt_goal goal);

    void *(*create)(lkpt_run *run);
    void (*destroy)(void *state);
    void (*before_push)(lkpt_run *run, void *state);
    void (*after_pop)(lkpt_run *run, void *state);
} lkpt_plugin;

#define LKPT_PLUGIN(...)                                                                           \
    LKPT_API const lkpt_plugin lkpt_plugin_entry = {.abi = LKPT_PLUGIN_ABI, __VA_ARGS__}

#define LKPT_PRINTF(text, first) __attribute__((format(printf, text, first)))

LKPT_API lkpt_kernel *lkpt_run_kernel(lkpt_run *run);
LKPT_API const char *lkpt_option_text(lkpt_run *run, const char *key);
LKPT_API int64_t lkpt_option_number(lkpt_run *run, const char *key);
LKPT_API uint64_t lkpt_seed(lkpt_run *run);
LKPT_API bool lkpt_interrupted(lkpt_run *run);
LKPT_API bool lkpt_beyond_resolution(lkpt_run *run);
LKPT_API bool lkpt_tracing(lkpt_run *run);
LKPT_API bool lkpt_measuring(lkpt_run *run);
LKPT_API void lkpt_trace(lkpt_run *run, const char *format, ...) LKPT_PRINTF(2, 3);
LKPT_API void lkpt_stat(lkpt_run *run, const char *key, double value);
LKPT_API void lkpt_give_up(lkpt_run *run, const char *format, ...) LKPT_PRINTF(2, 3);

typedef struct lkpt_solver lkpt_solver;
LKPT_API lkpt_solver *lkpt_solver_new(const char *strategies, const char *const *options,
                                      uint64_t seed, char *error, size_t size);
LKPT_API void lkpt_solver_free(lkpt_solver *s);
LKPT_API lkpt_host *lkpt_solver_host(lkpt_solver *s);
LKPT_API bool lkpt_solver_push(lkpt_solver *s);
LKPT_API bool lkpt_solver_pop(lkpt_solver *s);
LKPT_API lkpt_verdict lkpt_solve(lkpt_solver *s, const lkpt_sequent *question);
LKPT_API const char *lkpt_solver_reason(const lkpt_solver *s);
LKPT_API void lkpt_solver_stop_when(lkpt_solver *s, bool (*stop)(void *context), void *context);
