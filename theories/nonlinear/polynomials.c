/* Trusted: terms as polynomials, and literals as conditions on their signs and roots. */
#include "algebra.h"

#define uthash_malloc(size) flint_malloc(size)
#define uthash_free(block, size) flint_free(block)
#include <uthash.h>

/* Repeated squaring of a short input must not run FLINT out of memory. */
enum { MOST_DEGREE = 1 << 12, MOST_PRODUCT_TERMS = 1 << 22, MOST_PRODUCT_BITS = 1 << 30 };

/* A term that was met. Until it is read it lies on the stack, above the one that waits for it. */
typedef struct entry {
    lkpt_term term;
    size_t arguments_read;
    struct entry *waiting;
    fmpq_mpoly_t value;
    UT_hash_handle hh;
} entry;

struct reading {
    lkpt_kernel *k;
    const space *s;
    entry *table;
    const char *failure; /* after which the table is not to be relied on */
};

static entry *find(const reading *r, lkpt_term t) {
    entry *e = NULL;
    HASH_FIND(hh, r->table, &t, sizeof t, e);
    return e;
}

static entry *add(reading *r, lkpt_term t, entry *waiting) {
    entry *e = flint_calloc(1, sizeof *e);
    e->term = t;
    e->waiting = waiting;
    fmpq_mpoly_init(e->value, r->s->fractions);
    HASH_ADD(hh, r->table, term, sizeof t, e);
    return e;
}

reading *reading_new(lkpt_kernel *k, const space *s, const lkpt_term *unknowns, size_t count) {
    reading *r = flint_malloc(sizeof *r);
    *r = (reading){.k = k, .s = s};
    for (size_t i = 0; i < count; i++) {
        if (!find(r, unknowns[i]) && !lkpt_constant(k, unknowns[i])) {
            fmpq_mpoly_gen(add(r, unknowns[i], NULL)->value, (slong)i, s->fractions);
        }
    }
    return r;
}

void reading_free(reading *r) {
    entry *e = r->table;
    HASH_CLEAR(hh, r->table);
    while (e) {
        entry *next = e->hh.next;
        fmpq_mpoly_clear(e->value, r->s->fractions);
        flint_free(e);
        e = next;
    }
    flint_free(r);
}

/* Whether t is a sum, a difference, a product or a quotient by a constant other than 0. */
static bool is_ring_operation(lkpt_kernel *k, lkpt_term t) {
    const lkpt_kind kind = lkpt_kind_of(k, t);
    const lkpt_rational *divisor = kind == LKPT_DIV ? lkpt_constant(k, lkpt_arg(k, t, 1)) : NULL;
    return divisor ? !lkpt_q_is_zero(divisor) : kind >= LKPT_ADD && kind <= LKPT_MUL;
}

static void set_constant(const reading *r, fmpq_mpoly_t p, const lkpt_rational *value) {
    fmpq_t copy;
    fmpq_init(copy);
    import_fraction(copy, value);
    fmpq_mpoly_set_fmpq(p, copy, r->s->fractions);
    fmpq_clear(copy);
}

static slong size_in_bits(const fmpq_mpoly_t p) {
    return (slong)fmpq_height_bits(p->content) + labs(fmpz_mpoly_max_bits(p->zpoly));
}

static void multiply(reading *r, fmpq_mpoly_t p, const fmpq_mpoly_t q) {
    const fmpq_mpoly_ctx_struct *ring = r->s->fractions;
    const slong terms = p->zpoly->length * q->zpoly->length;
    if (fmpq_mpoly_total_degree_si(p, ring) + fmpq_mpoly_total_degree_si(q, ring) > MOST_DEGREE ||
        terms > MOST_PRODUCT_TERMS ||
        terms * (size_in_bits(p) + size_in_bits(q)) > MOST_PRODUCT_BITS) {
        r->failure = "a polynomial passes the limits on degree and size";
    } else {
        fmpq_mpoly_mul(p, p, q, ring);
    }
}

/* Takes the next argument into the value of e. */
static void absorb(reading *r, entry *e, const fmpq_mpoly_t argument) {
    const fmpq_mpoly_ctx_struct *ring = r->s->fractions;
    const lkpt_kind kind = lkpt_kind_of(r->k, e->term);
    const bool first = e->arguments_read++ == 0;
    if (kind == LKPT_SUB && (!first || lkpt_arity(r->k, e->term) == 1)) {
        fmpq_mpoly_sub(e->value, e->value, argument, ring);
    } else if (first || kind == LKPT_ADD) {
        fmpq_mpoly_add(e->value, e->value, argument, ring);
    } else if (kind == LKPT_MUL) {
        multiply(r, e->value, argument);
    } else {
        fmpq_mpoly_scalar_div_fmpq(e->value, e->value, argument->content, ring);
    }
}

const char *read_term(reading *r, lkpt_term t, fmpq_mpoly_t p) {
    lkpt_kernel *k = r->k;
    for (entry *e = find(r, t) ? NULL : add(r, t, NULL); e && !r->failure;) {
        if (lkpt_constant(k, e->term)) {
            set_constant(r, e->value, lkpt_constant(k, e->term));
            e = e->waiting;
        } else if (!is_ring_operation(k, e->term)) {
            r->failure = "a subterm is neither arithmetic nor among the unknowns";
        } else if (e->arguments_read == lkpt_arity(k, e->term)) {
            e = e->waiting;
        } else {
            const lkpt_term next = lkpt_arg(k, e->term, e->arguments_read);
            const entry *known = find(r, next);
            if (known) {
                absorb(r, e, known->value);
            } else {
                e = add(r, next, e);
            }
        }
    }
    fmpq_mpoly_set(p, find(r, t)->value, r->s->fractions);
    return r->failure;
}

/* Sets p to c₀ + c₁·x + …, for the term root(index, c₀, c₁, …). */
static const char *read_root(reading *r, lkpt_term root, const fmpq_mpoly_t x, fmpq_mpoly_t p,
                             slong *index) {
    const lkpt_rational *number = lkpt_constant(r->k, lkpt_arg(r->k, root, 0));
    const slong top = top_variable(r->s, x->zpoly);
    if (!number || lkpt_q_is_big(number) || number->num < 1 ||
        !fmpq_mpoly_is_gen(x, -1, r->s->fractions)) {
        return "a root needs a positive numeral as its index, and an unknown to be compared with";
    }
    *index = number->num;
    bool below = true;
    fmpq_mpoly_t c;
    fmpq_mpoly_init(c, r->s->fractions);
    for (size_t i = lkpt_arity(r->k, root) - 1; i > 0; i--) {
        read_term(r, lkpt_arg(r->k, root, i), c);
        below &= top_variable(r->s, c->zpoly) < top;
        multiply(r, p, x);
        fmpq_mpoly_add(p, p, c, r->s->fractions);
    }
    fmpq_mpoly_clear(c, r->s->fractions);
    return below && top_variable(r->s, p->zpoly) == top
               ? r->failure
               : "a root needs a positive degree, and coefficients in earlier unknowns";
}

const char *read_literal(reading *r, lkpt_formula a, condition *c) {
    c->signs = signs_of(r->k, a);
    if (!c->signs || lkpt_sort_of(r->k, lkpt_arg(r->k, a, 0)) >= LKPT_FIRST_USER_SORT) {
        return "a member is no arithmetic comparison";
    }
    c->index = 0;
    fmpq_mpoly_t left;
    fmpq_mpoly_t p;
    fmpq_mpoly_init(left, r->s->fractions);
    fmpq_mpoly_init(p, r->s->fractions);
    const lkpt_term right = lkpt_arg(r->k, a, 1);
    const char *failure = read_term(r, lkpt_arg(r->k, a, 0), left);
    if (!failure && lkpt_kind_of(r->k, right) == LKPT_ROOT) {
        failure = read_root(r, right, left, p, &c->index);
    } else {
        failure = read_term(r, right, p);
        fmpq_mpoly_sub(p, left, p, r->s->fractions);
        c->signs = fmpq_sgn(p->content) < 0 ? mirrored(c->signs) : c->signs;
    }
    fmpz_mpoly_swap(c->polynomial, p->zpoly, r->s->ring);
    fmpq_mpoly_clear(left, r->s->fractions);
    fmpq_mpoly_clear(p, r->s->fractions);
    return failure;
}
