/* The kernel's state, and what its files ask of one another. Nothing outside the trusted code
 * includes this header.
 *
 * The invariant: for each live theorem, its assumptions and the hypotheses up to its level are
 * inconsistent in the theory; for a pure one, its assumptions alone are. docs/trust.md argues it.
 */
#ifndef LKPT_KERNEL_KERNEL_H
#define LKPT_KERNEL_KERNEL_H

#include <lkpt/host.h>

/* Growing arrays. RESERVE and PUSH refuse, and are false, when memory runs out. */
#define ARRAY(type)                                                                                \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses): a type takes none */                   \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }
#define RESERVE(k, array, needed)                                                                  \
    ((needed) <= (array).capacity ||                                                               \
     grow(k, &(array).items, &(array).capacity, needed, sizeof *(array).items))
#define PUSH(k, array, item)                                                                       \
    (RESERVE(k, array, (array).count + 1) && ((array).items[(array).count++] = (item), true))

/* A term inside the kernel: twice its node's index, plus one if negated. 0 is no term. */
typedef uint32_t ref;
enum { TRUE_POS = 2, FALSE_NEG = 3 };

typedef ARRAY(ref) ref_array;
typedef ARRAY(uint32_t) index_array;
typedef ARRAY(uint64_t) handle_array;

typedef struct {
    const char *name;
    size_t parameter_count;
    lkpt_sort parameters[];
} symbol;

/* The two senses in which a term can occur: in the hypotheses or the question; and in Γ. */
typedef enum { IN_INPUT, IN_CONTEXT } scope;

/* Disjunctions have no nodes: they are negated conjunctions. Pairs are indexed by a ref's sign. */
typedef struct {
    uint32_t stamp; /* tells this node's handles from those of earlier ones here; 0 if free */
    uint8_t kind;   /* LKPT_INVALID for a free node, and for a key of the model's tables */
    bool hashed;
    bool positive[2]; /* in P, on the current branch */
    lkpt_sort sort;
    uint32_t arity;
    union {
        ref *args;
        lkpt_rational *number;
        symbol *symbol;
    };
    uint32_t hash;
    uint32_t next; /* in its hash bucket, or in the free list */
    uint32_t level;
    uint32_t holds;
    ref constant;           /* its value, if it is made of numbers alone */
    ref value;              /* in the model */
    uint32_t occurs[2];     /* by scope: how many formulas and occurring parents have it */
    uint32_t hypothesis[2]; /* the first that states it, counted from 1 */
    uint32_t stored[2];     /* how often it is a local formula of the current branch */
    uint32_t scratch[2];    /* zero between calls */
    struct form *form;      /* the linear checker's cache */
} node;

/* What a theorem rests on. */
typedef struct {
    uint32_t level : 30;
    bool on_hypotheses : 1;
    bool foreign : 1; /* it went outside the fragment, and is no theory lemma within it */
} basis;

typedef struct {
    ref *assumptions; /* the negations of its members */
    uint32_t size;
    uint32_t stamp; /* 0 if free */
    basis basis;
    uint32_t hypothesis; /* which one it is, counted from 1; 0 if it was derived */
} theorem;

typedef struct {
    ref formula; /* 0 for a clause of the current level, until hypothesis_formula is asked for it */
    uint32_t theorem;
} hypothesis;

/* What a pop must free. Handles that went stale are passed over. */
typedef struct {
    size_t hypothesis_count;
    handle_array terms;
    handle_array theorems;
} level;

/* Two classes of interchangeable constants become one. A class is named by a member. */
typedef struct {
    ref merged, into;
} twins;

typedef struct goal goal;

enum { SHOWN_SIZE = 160, REASON_SIZE = 768 };

struct lkpt_kernel {
    ARRAY(node) nodes;
    uint32_t free_node;
    index_array buckets;
    size_t hashed_count;
    ARRAY(uint8_t) assumed; /* by ref; zero between calls */
    ref_array work;         /* a stack that always has room for each node once */

    ARRAY(theorem) theorems;
    index_array free_theorems;
    ARRAY(hypothesis) hypotheses;
    size_t spelt_out; /* so many of them have their formulas, at least */
    ARRAY(level) levels;
    lkpt_fragment fragment;

    ARRAY(goal *) goals;
    index_array free_goals;
    ARRAY(goal *) branch; /* from a root to the goal that `stored` and `positive` describe */
    goal *root;

    ref normal_form;    /* of the hypotheses, once a renaming has needed it */
    ARRAY(twins) swaps; /* that are known to be symmetries of them, oldest first */

    bool refuted;
    ref_array valued; /* the nodes that have a value */
    ref_array points;

    ref_array clause; /* the assumptions of the theorem being made */
    ref_array terms;  /* a call's other arguments */
    ref_array values; /* the operands of an evaluation */
    ARRAY(lkpt_rational) sums;

    const struct nonlinear_module *nonlinear; /* NULL until it is needed */
    handle_array exported;                    /* the arguments of a call to it */
    ref_array imported;                       /* and its result */

    uint32_t clock;
    struct journal *journal;
    lkpt_status status;
    char reason[REASON_SIZE];
    char shown[3][SHOWN_SIZE];
    unsigned shown_count;
};

static inline node *node_of(const lkpt_kernel *k, ref t) {
    return &k->nodes.items[t >> 1U];
}

static inline ref negate(ref a) {
    return a ^ 1U;
}

static inline unsigned sign_of(ref a) {
    return a & 1U;
}

static inline bool is_compound(const lkpt_kernel *k, ref a) {
    return lkpt_is_connective(node_of(k, a)->kind);
}

/* lkpt_kind lists each disjunction just after the conjunction that it negates. */
static inline lkpt_kind kind_of(const lkpt_kernel *k, ref t) {
    return (lkpt_kind)(node_of(k, t)->kind + (is_compound(k, t) ? sign_of(t) : 0));
}

static inline ref arg_of(const lkpt_kernel *k, ref t, size_t i) {
    return node_of(k, t)->args[i] ^ (is_compound(k, t) ? sign_of(t) : 0);
}

static inline bool is_arithmetic(lkpt_sort sort) {
    return sort == LKPT_INT || sort == LKPT_REAL;
}

static inline const lkpt_rational *constant_of(const lkpt_kernel *k, ref t) {
    const ref constant = node_of(k, t)->constant;
    return constant ? node_of(k, constant)->number : NULL;
}

static inline uint64_t make_handle(size_t index, uint32_t stamp) {
    return (uint64_t)index << 32U | stamp;
}

static inline lkpt_term term_handle(const lkpt_kernel *k, ref t) {
    return t ? make_handle(t >> 1U, node_of(k, t)->stamp | sign_of(t)) : LKPT_NONE;
}

static inline basis combine(basis a, basis b) {
    return (basis){a.level > b.level ? a.level : b.level, a.on_hypotheses || b.on_hypotheses,
                   a.foreign || b.foreign};
}

/* The theorem of a handle, or NULL, without a refusal. */
static inline theorem *live_theorem(const lkpt_kernel *k, lkpt_theorem handle) {
    if (lkpt_index(handle) >= k->theorems.count) {
        return NULL;
    }
    theorem *t = &k->theorems.items[lkpt_index(handle)];
    return t->stamp == (uint32_t)handle && t->stamp != 0 ? t : NULL;
}

/* support.c. Whatever returns false, 0 or NULL below has refused, unless it says otherwise. */
bool refuse(lkpt_kernel *k, lkpt_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
bool refuse_handle(lkpt_kernel *k, uint64_t handle, const char *what);
bool grow(lkpt_kernel *k, void *items, size_t *capacity, size_t needed, size_t size);
void *allocate(lkpt_kernel *k, size_t size); /* zeroed */
uint32_t new_stamp(lkpt_kernel *k);
bool has_modest_size(lkpt_kernel *k, const lkpt_rational *q);
bool import_rational(lkpt_kernel *k, lkpt_rational *r, const lkpt_rational *untrusted);

/* format.c: a term's text, for one refusal. */
const char *show(lkpt_kernel *k, ref t);

/* nodes.c */
ref new_node(lkpt_kernel *k, lkpt_kind kind, lkpt_sort sort, const ref *args, size_t count);
ref intern(lkpt_kernel *k, lkpt_kind kind, lkpt_sort sort, const ref *args, size_t count);
ref intern_number(lkpt_kernel *k, const lkpt_rational *value);
ref new_symbol(lkpt_kernel *k, const char *name, const lkpt_sort *parameters, size_t count,
               lkpt_sort sort);
ref symbol_named(const lkpt_kernel *k, const char *name); /* 0 is no refusal */
ref live_term(const lkpt_kernel *k, lkpt_term handle);    /* 0 is no refusal */
void free_node(lkpt_kernel *k, ref t);
void count_occurrence(lkpt_kernel *k, ref t, scope where, int change);

/* terms.c */
ref find_term(lkpt_kernel *k, lkpt_term handle); /* not a function */
ref find_formula(lkpt_kernel *k, lkpt_formula handle);
/* Appends the formulas to `out`, negated if `flip` is 1. */
bool find_formulas(lkpt_kernel *k, const lkpt_formula *handles, size_t count, unsigned flip,
                   ref_array *out);
ref make_term(lkpt_kernel *k, lkpt_kind kind, const ref *args, size_t count);

/* problem.c */
ref hypothesis_formula(lkpt_kernel *k, size_t i);
/* These make room for one more handle in a level's list: the newest, or level `at`. */
bool enrol_term(lkpt_kernel *k);
bool enrol_theorem(lkpt_kernel *k, uint32_t at);

/* theorems.c */
theorem *find_theorem(lkpt_kernel *k, lkpt_theorem handle);
lkpt_theorem new_theorem(lkpt_kernel *k, const ref *assumptions, size_t size, basis rests_on);
void free_theorem(lkpt_kernel *k, uint32_t index);

/* fragment.c */
bool require_fragment(lkpt_kernel *k, lkpt_fragment least, const char *rule);
bool is_foreign(lkpt_kernel *k, const ref *assumptions, size_t count,
                basis rests_on); /* no refusal */
bool may_meet_hypotheses(lkpt_kernel *k, const theorem *t);
bool within_fragment(lkpt_kernel *k, const ref *formulas, size_t count);

/* model.c. `calculate` sets *result to 0 for a division by zero. */
bool calculate(lkpt_kernel *k, lkpt_kind kind, const ref *numbers, size_t count, ref *result);
void drop_model(lkpt_kernel *k);

/* journal.c. Each letter of `fields` takes arguments: H a new lkpt_theorem (if LKPT_NONE, there is
 * no line), h an old one, G a new side tree, g a goal, f a ref, i a size_t; F refs, C refs to
 * negate, S lkpt_theorems and Q rationals, each with a size_t count; a colon none. */
typedef enum { NAMED_TERM, NAMED_THEOREM, NAMED_GOAL } named;
void record(lkpt_kernel *k, const char *verb, const char *fields, ...);
void note_new_term(lkpt_kernel *k, ref t);
void define_new_terms(lkpt_kernel *k);
void unname(lkpt_kernel *k, named kind, size_t index);
void free_journal(lkpt_kernel *k);

#endif
