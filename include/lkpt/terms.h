/* Terms and polarised formulas: one hash-consed DAG, owned by a kernel.
 *
 * Everything in a kernel is reached through 64-bit handles, which the kernel validates on each
 * call. A handle that is stale, forged or another kernel's is refused. A call that is refused
 * changes nothing, returns false or LKPT_NONE, and leaves its cause in lkpt_refusal and
 * lkpt_reason. Passing LKPT_NONE on is refused in turn and keeps the first reason, so calls can be
 * nested.
 *
 * A term lives until the `pop` of the level at which it was made; see also lkpt_release.
 */
#ifndef LKPT_TERMS_H
#define LKPT_TERMS_H

#include <lkpt/rational.h>
#include <stddef.h>

typedef struct lkpt_kernel lkpt_kernel;

typedef uint64_t lkpt_term;
typedef lkpt_term lkpt_formula; /* a term of sort LKPT_BOOL; the low bit is negation */

#define LKPT_NONE ((uint64_t)0)

/* Numbers from LKPT_FIRST_USER_SORT up are uninterpreted sorts. The integers are a subset of the
 * reals: an arithmetic term has sort LKPT_INT when its form shows that its value is an integer, and
 * may then stand wherever a real may. */
typedef uint32_t lkpt_sort;
enum { LKPT_BOOL, LKPT_INT, LKPT_REAL, LKPT_FIRST_USER_SORT };

typedef enum {
    LKPT_INVALID,
    /* Connectives take two or more formulas, read as nested to the right. With no argument they are
     * their units: ⊤⁺, ⊥⁻, ⊤⁻ and ⊥⁺, in this order. */
    LKPT_AND_POS,
    LKPT_OR_NEG,
    LKPT_AND_NEG,
    LKPT_OR_POS,
    LKPT_SYMBOL, /* a proposition, constant or function that the host declared */
    LKPT_APPLY,  /* argument 0 is the function */
    LKPT_EQ,     /* two terms, not formulas */
    LKPT_DISTINCT,
    LKPT_LE,
    LKPT_LT,
    LKPT_GE,
    LKPT_GT,
    LKPT_NUMBER,
    LKPT_ADD,
    LKPT_SUB, /* with one argument, its opposite */
    LKPT_MUL,
    /* Division by zero yields some function of the dividend, one for each of these three. */
    LKPT_DIV,
    LKPT_IDIV, /* Euclidean: the remainder LKPT_MOD is never negative */
    LKPT_MOD,
    LKPT_FLOOR,
    LKPT_ITE, /* a formula and two terms that are not formulas */
    /* root(i, c₀, …, cₙ), for an integer i and n ≥ 1: the i-th least of the distinct real roots of
     * c₀ + c₁·z + … + cₙ·zⁿ, counted from 1. It is 0 if there is none such, or all cⱼ are 0. */
    LKPT_ROOT
} lkpt_kind;

typedef enum {
    LKPT_ACCEPTED, /* nothing was refused yet */
    LKPT_BAD_HANDLE,
    LKPT_ILL_FORMED,     /* wrong sort, arity or index */
    LKPT_SIDE_CONDITION, /* of a rule, a chain or a certificate; or a false model */
    LKPT_OUTSIDE_FRAGMENT,
    LKPT_OUT_OF_MEMORY /* or beyond a size limit */
} lkpt_status;

/* The class and the text of the latest refusal. The text lasts until the next one. */
LKPT_API lkpt_status lkpt_refusal(const lkpt_kernel *k);
LKPT_API const char *lkpt_reason(const lkpt_kernel *k);

/* Making terms. Equal arguments give the same handle, and nothing is simplified. */
LKPT_API lkpt_term lkpt_make(lkpt_kernel *k, lkpt_kind kind, const lkpt_term *args, size_t count);
LKPT_API lkpt_term lkpt_number(lkpt_kernel *k, const lkpt_rational *value);
/* The declared symbol of that name, or LKPT_NONE. */
LKPT_API lkpt_term lkpt_find_symbol(lkpt_kernel *k, const char *name);

static inline lkpt_term lkpt_make2(lkpt_kernel *k, lkpt_kind kind, lkpt_term a, lkpt_term b) {
    const lkpt_term args[] = {a, b};
    return lkpt_make(k, kind, args, 2);
}

/* A⊥, by De Morgan's laws. */
static inline lkpt_formula lkpt_not(lkpt_formula a) {
    return a == LKPT_NONE ? LKPT_NONE : a ^ 1U;
}

/* True of a negated atom, and of a disjunction, which is stored as a negated conjunction. */
static inline bool lkpt_is_negated(lkpt_formula a) {
    return (a & 1U) != 0;
}

/* Whichever of t and its negation is not negated. */
static inline lkpt_term lkpt_unsigned(lkpt_term t) {
    return t & ~(lkpt_term)1;
}

/* A small number for indexing tables, shared by A and A⊥. A reclaimed term's number is used again.
 * Theorem and goal handles have such numbers too, each kind its own. */
static inline uint32_t lkpt_index(uint64_t handle) {
    return (uint32_t)(handle >> 32U);
}

static inline bool lkpt_is_connective(lkpt_kind kind) {
    return kind >= LKPT_AND_POS && kind <= LKPT_OR_POS;
}

/* Reading terms. A negated atom has its atom's kind and arguments. A negated connective has the
 * dual kind and negated arguments. A bad handle has kind LKPT_INVALID and no arguments. */
LKPT_API lkpt_kind lkpt_kind_of(lkpt_kernel *k, lkpt_term t);
LKPT_API lkpt_sort lkpt_sort_of(lkpt_kernel *k, lkpt_term t); /* of a function: its result's */
LKPT_API size_t lkpt_arity(lkpt_kernel *k, lkpt_term t);
LKPT_API lkpt_term lkpt_arg(lkpt_kernel *k, lkpt_term t, size_t i);
LKPT_API const char *lkpt_name(lkpt_kernel *k, lkpt_term symbol);
/* The value of a term made of numbers and arithmetic alone, with no division by zero; else NULL.
 * It lasts as long as the term. */
LKPT_API const lkpt_rational *lkpt_constant(lkpt_kernel *k, lkpt_term t);
/* The word for an operator in a proof file; NULL for a symbol, a number or no kind at all. */
LKPT_API const char *lkpt_operator_name(lkpt_kind kind);
/* Writes t for a message, in UTF-8, cut short with "…" to fit `size` bytes. Returns `buffer`. */
LKPT_API const char *lkpt_format(lkpt_kernel *k, lkpt_term t, char *buffer, size_t size);

/* lkpt_make, lkpt_number and lkpt_hold each take one hold on a term; lkpt_release gives one back.
 * lkpt_collect reclaims every term that no hold, symbol, hypothesis, theorem, goal or model refers
 * to, and returns how many. It takes time linear in the kernel's size. */
LKPT_API bool lkpt_hold(lkpt_kernel *k, lkpt_term t);
LKPT_API bool lkpt_release(lkpt_kernel *k, lkpt_term t);
LKPT_API size_t lkpt_collect(lkpt_kernel *k);

#endif
