#include "frontend/digest.h"

#include "support/table.h"

#include <lkpt/host.h>

typedef struct {
    lkpt_term term; /* not negated; a reclaimed term's successor has another handle */
    uint64_t hash;
} hashed_term;

typedef struct {
    lkpt_term term;
    size_t arity;
    size_t next; /* the first argument that `hash` does not cover */
    uint64_t hash;
} unfinished_term;

typedef struct {
    size_t count;
    uint64_t hash;
} hypothesis_prefix;

struct problem_digest {
    lkpt_kernel *k;
    hashed_term *known; /* by lkpt_index */
    size_t known_capacity;
    unfinished_term *stack;
    size_t depth;
    size_t stack_capacity;
    hypothesis_prefix covered;
    hypothesis_prefix *pushed;
    size_t level;
    size_t pushed_capacity;
};

problem_digest *digest_new(lkpt_kernel *k) {
    problem_digest *d = calloc(1, sizeof *d);
    if (d != NULL) {
        d->k = k;
    }
    return d;
}

void digest_free(problem_digest *d) {
    if (d != NULL) {
        free(d->known);
        free(d->stack);
        free(d->pushed);
        free(d);
    }
}

/* Stored proofs depend on every detail from here on; docs/proof-format.md states them. */

static uint64_t mix(uint64_t hash, uint64_t word) {
    const uint64_t product = ((hash ^ word) + 1) * UINT64_C(0x9e3779b97f4a7c15);
    return product ^ (product >> 29U);
}

static uint64_t mix_text(uint64_t hash, const char *text) {
    for (; *text != '\0'; text++) {
        hash = mix(hash, (unsigned char)*text);
    }
    return hash;
}

static bool hash_head(lkpt_kernel *k, lkpt_term t, uint64_t *hash) {
    const lkpt_kind kind = lkpt_kind_of(k, t);
    if (kind == LKPT_SYMBOL) {
        const lkpt_sort sort = lkpt_sort_of(k, t);
        *hash = mix_text(mix(1, sort < LKPT_FIRST_USER_SORT ? sort : LKPT_FIRST_USER_SORT),
                         lkpt_name(k, t));
    } else if (kind == LKPT_NUMBER) {
        char *text = lkpt_q_text(lkpt_constant(k, t));
        if (text == NULL) {
            return false;
        }
        *hash = mix_text(2, text);
        free(text);
    } else {
        /* A bad handle has no operator, and is for lkpt_ask to refuse. */
        *hash = kind == LKPT_INVALID ? 0 : mix_text(3, lkpt_operator_name(kind));
    }
    return true;
}

/* Mixes in t's hash, if that is known. */
static inline bool mix_known(const problem_digest *d, lkpt_term t, uint64_t *hash) {
    const size_t index = lkpt_index(t);
    if (index >= d->known_capacity || d->known[index].term != lkpt_unsigned(t)) {
        return false;
    }
    *hash = mix(*hash, lkpt_is_negated(t) ? ~d->known[index].hash : d->known[index].hash);
    return true;
}

static bool begin_term(problem_digest *d, lkpt_term t) {
    unfinished_term *stack =
        table_reserve(d->stack, &d->stack_capacity, d->depth + 1, sizeof *stack);
    if (stack == NULL) {
        return false;
    }
    d->stack = stack;
    unfinished_term *top = &stack[d->depth++];
    *top = (unfinished_term){.term = lkpt_unsigned(t), .arity = lkpt_arity(d->k, t)};
    return hash_head(d->k, top->term, &top->hash);
}

static bool finish_term(problem_digest *d) {
    const unfinished_term *top = &d->stack[--d->depth];
    const size_t index = lkpt_index(top->term);
    hashed_term *known = table_reserve(d->known, &d->known_capacity, index + 1, sizeof *known);
    if (known == NULL) {
        return false;
    }
    d->known = known;
    known[index] = (hashed_term){top->term, top->hash};
    return true;
}

static bool mix_term(problem_digest *d, lkpt_term t, uint64_t *hash) {
    if (mix_known(d, t, hash)) {
        return true;
    }
    d->depth = 0;
    bool ok = begin_term(d, t);
    while (ok && d->depth > 0) {
        unfinished_term *top = &d->stack[d->depth - 1];
        if (top->next == top->arity) {
            ok = finish_term(d);
            continue;
        }
        const lkpt_term arg = lkpt_arg(d->k, top->term, top->next);
        if (mix_known(d, arg, &top->hash)) {
            top->next++;
        } else {
            ok = begin_term(d, arg);
        }
    }
    return ok && mix_known(d, t, hash);
}

static bool mix_list(problem_digest *d, const lkpt_formula *list, size_t count, uint64_t *hash) {
    *hash = mix(*hash, count);
    for (size_t i = 0; i < count; i++) {
        if (!mix_term(d, list[i], hash)) {
            return false;
        }
    }
    return true;
}

/* A clause becomes a formula only when it is asked for, and that takes memory. */
static bool mix_hypothesis(problem_digest *d, size_t i, uint64_t *hash) {
    const lkpt_formula a = lkpt_hypothesis(d->k, i);
    return a != LKPT_NONE && mix_term(d, a, hash);
}

static bool cover_hypotheses(problem_digest *d) {
    for (const size_t count = lkpt_hypothesis_count(d->k); d->covered.count < count;
         d->covered.count++) {
        if (!mix_hypothesis(d, d->covered.count, &d->covered.hash)) {
            return false;
        }
    }
    return true;
}

bool digest_push(problem_digest *d) {
    hypothesis_prefix *pushed =
        table_reserve(d->pushed, &d->pushed_capacity, d->level + 1, sizeof *pushed);
    if (pushed == NULL) {
        return false;
    }
    d->pushed = pushed;
    if (!cover_hypotheses(d)) {
        return false;
    }
    pushed[d->level++] = d->covered;
    return true;
}

void digest_pop(problem_digest *d) {
    d->covered = d->pushed[--d->level];
}

static bool mix_question(problem_digest *d, const lkpt_sequent *question, uint64_t *hash) {
    return mix_list(d, question->left, question->left_count, hash) &&
           mix_list(d, question->right, question->right_count, hash) &&
           mix_list(d, question->positive, question->positive_count, hash);
}

bool digest_question(problem_digest *d, const lkpt_sequent *question, uint64_t *digest) {
    if (!cover_hypotheses(d)) {
        return false;
    }
    *digest = d->covered.hash;
    return mix_question(d, question, digest);
}

bool digest_with_more(problem_digest *d, const lkpt_sequent *question, size_t place,
                      const lkpt_formula *more, size_t count, uint64_t *digest) {
    const size_t total = lkpt_hypothesis_count(d->k) + count;
    *digest = 0;
    for (size_t i = 0; i < total; i++) {
        const bool is_added = i >= place && i - place < count;
        if (is_added ? !mix_term(d, more[i - place], digest)
                     : !mix_hypothesis(d, i < place ? i : i - count, digest)) {
            return false;
        }
    }
    return mix_question(d, question, digest);
}
