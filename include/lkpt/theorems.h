/* Theorems, the chain door, theory certificates and models.
 *
 * With φ the problem's hypotheses, a theorem with members C states φ, C⊥ ⊢. Read it as the clause
 * C, which follows from φ; its local assumptions are its members' negations. A member may be any
 * formula. Only the kernel makes theorems.
 */
#ifndef LKPT_THEOREMS_H
#define LKPT_THEOREMS_H

#include <lkpt/terms.h>

typedef uint64_t lkpt_theorem;

/* What the kernel allows; each includes those before it. */
typedef enum {
    LKPT_CUT_FREE,    /* LK^p(T) without cut */
    LKPT_ANALYTIC,    /* and the analytic cut */
    LKPT_INPUT_ATOMS, /* and the admissible rules, on formulas over the input's atoms */
    LKPT_INPUT_TERMS, /* and new atoms whose arguments are the input's terms, or numbers */
    LKPT_FULL
} lkpt_fragment;

LKPT_API lkpt_fragment lkpt_fragment_of(const lkpt_kernel *k);
/* "cut-free" and so on; NULL for a number that is no fragment. */
LKPT_API const char *lkpt_fragment_name(lkpt_fragment fragment);

/* The problem: how many `push`es are in force, and the hypotheses in the order of their assertion.
 */
LKPT_API uint32_t lkpt_level(const lkpt_kernel *k);
LKPT_API size_t lkpt_hypothesis_count(const lkpt_kernel *k);
/* A clause gets its formula when first asked for it, so this can run out of memory. */
LKPT_API lkpt_formula lkpt_hypothesis(lkpt_kernel *k, size_t i);
/* Hypothesis i as a step for chains. The members of A₁ ∨⁻ … ∨⁻ Aₙ are the Aᵢ, less a final ⊥⁻, and
 * ⊥⁻ has none. Any other formula is its own one member. */
LKPT_API lkpt_theorem lkpt_hypothesis_theorem(lkpt_kernel *k, size_t i);

typedef struct {
    size_t size;    /* how many members */
    uint32_t level; /* the newest level that it rests on or takes terms from: it dies with that */
    bool pure;      /* it rests on the theory alone, and on no hypothesis */
} lkpt_theorem_info;

LKPT_API bool lkpt_inspect_theorem(lkpt_kernel *k, lkpt_theorem t, lkpt_theorem_info *info);
LKPT_API lkpt_formula lkpt_member(lkpt_kernel *k, lkpt_theorem t, size_t i);
/* Frees a theorem. What was proved from it stands. A hypothesis is accepted and stays. */
LKPT_API bool lkpt_forget(lkpt_kernel *k, lkpt_theorem t);

/* Proves the clause `members` by unit propagation. All members are assumed false. Each step in turn
 * must have all its members false but one, which becomes true (Propagate), until a step has all its
 * members false (Fail). Steps after that one are ignored. Members that include A and A⊥ need no
 * step. Takes time linear in the number of members of the steps. */
LKPT_API lkpt_theorem lkpt_chain(lkpt_kernel *k, const lkpt_formula *members, size_t count,
                                 const lkpt_theorem *steps, size_t step_count);

/* A Tseitin clause. For a disjunction A = A₁ ∨ … ∨ Aₙ of either polarity (n = 0 for ⊥), and i = 0,
 * the members are A⊥, A₁, …, Aₙ. For a conjunction they are A⊥ and its argument i. */
LKPT_API lkpt_theorem lkpt_unfold(lkpt_kernel *k, lkpt_formula a, size_t i);

/* Instance i of the axioms that define the head of t. Its members are, in this order:
 *
 *   t                    i = 0                    i = 1
 *   a = b (arithmetic)   a = b, a < b, a > b
 *   distinct(a₁ … aₙ)    t, all aᵢ = aⱼ (i < j)
 *   ite(c, a, b)         c⊥, t = a                c, t = b
 *   floor(a)             t ≤ a                    a < t + 1
 *   a idiv n             n·t ≤ a                  a < n·t + |n|       n a constant other than 0
 *   a mod n              t = a − n·(a idiv n)                         likewise
 *   a / b                b = 0, b·t = a
 */
LKPT_API lkpt_theorem lkpt_axiom(lkpt_kernel *k, lkpt_term t, size_t i);

/* The theorem t with each constant from[i] replaced by to[i], member by member. That must permute
 * declared constants within their sorts, and map the hypotheses in force to themselves, up to the
 * polarity, order, nesting and repetition in ∧ and ∨, and the order in = and `distinct`. The result
 * rests on the hypotheses and the current level. Needs LKPT_FULL; see lkpt_beyond_resolution.
 * A call takes time in the size of the hypotheses, unless it permutes only constants that swaps
 * have connected since the question was asked. */
LKPT_API lkpt_theorem lkpt_rename(lkpt_kernel *k, lkpt_theorem t, const lkpt_term *from,
                                  const lkpt_term *to, size_t count);

typedef enum {
    /* `numbers` has one coefficient a member. The negation of each member is read as p ≤ 0, p < 0
     * or p = 0, with p its smaller side less its greater (for =, its left less its right). If p's
     * unknowns are all integers, an inequality is first rounded to the tightest p + c ≤ 0. The sum
     * must be absurd. Only an equation's coefficient may be negative. */
    LKPT_FARKAS,
    /* The negation of each member makes that formula equal to ⊤⁺, and an equation its sides equal.
     * `terms` lists pairs to merge in turn: two terms with one operator and equal arguments, or an
     * equation with equal sides and ⊤⁺. In the end ⊤⁺ must equal ⊥⁻, or an assumed disequation or
     * `distinct` must have two equal arguments. */
    LKPT_CONGRUENCE,
    /* `terms` lists unknowns x₁, …, xₙ. Each member compares two polynomials in them, or compares
     * some xᵢ, on the left, with a root whose coefficients are polynomials in earlier ones. The
     * negations must confine each xᵢ in turn to one point or one open interval, until they leave
     * one no value, and must do so all over that cell by Collins's projection. */
    LKPT_CELL
} lkpt_checker;

typedef struct {
    lkpt_checker checker;
    const lkpt_rational *numbers;
    size_t number_count;
    const lkpt_term *terms;
    size_t term_count;
} lkpt_certificate;

/* A theory lemma: the clause `members`, if the certificate shows their negations inconsistent. */
LKPT_API lkpt_theorem lkpt_certify(lkpt_kernel *k, const lkpt_formula *members, size_t count,
                                   const lkpt_certificate *certificate);

/* constant + Σ coefficients[i] · unknowns[i], by rising lkpt_index and with no zero coefficient. */
typedef struct {
    size_t count;
    const lkpt_term *unknowns;
    const lkpt_rational *coefficients;
    lkpt_rational constant;
} lkpt_linear_form;

/* An arithmetic term, or a comparison's left side less its right, as the Farkas checker reads it.
 * Any subterm that is not linear arithmetic is an unknown. The form lasts as long as t. */
LKPT_API const lkpt_linear_form *lkpt_linearise(lkpt_kernel *k, lkpt_term t);

/* A point of a model. `term` is a symbol, an application or a division by zero. `value` is ⊤⁺ or
 * ⊥⁻ for a formula, and otherwise a number; those of an uninterpreted sort name its elements. A
 * real may also get a root whose arguments are numbers. */
typedef struct {
    lkpt_term term;
    lkpt_term value;
} lkpt_assignment;

/* Offers a counter-model of the question. Symbols get their values first. The other points are
 * entered in order, each at the values of its arguments, so inner ones come first; the first value
 * at a point counts. All else is ⊥⁻ or 0. Accepted if each hypothesis is true and each goal false.
 */
LKPT_API bool lkpt_satisfy(lkpt_kernel *k, const lkpt_assignment *points, size_t count);
/* The value of t in the accepted model: ⊤⁺, ⊥⁻, a number or, if it is irrational, a root of its
 * minimal polynomial, with coprime integer coefficients of which the last is positive. */
LKPT_API lkpt_term lkpt_evaluate(lkpt_kernel *k, lkpt_term t);

#endif
