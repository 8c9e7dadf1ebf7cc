/* Bounded variable addition, after Manthey, Heule and Biere: the m·n clauses aᵢ ∨ Cⱼ give way to
 * the n clauses x ∨ Cⱼ and the definition of x as a₁ ∧ … ∧ aₘ. That formula is its own variable, so
 * the kernel needs no rule of extension. */
#include "simplifier.h"

enum { LONGEST_FACTORED = 5, LEAST_OCCURRENCES = 3, MOST_PASSES = 30 };

/* The clause `other` is clause number `row` of the first factor, with `factor` in its place. */
typedef struct {
    literal factor;
    uint32_t row;
    clause_ref other;
} match;

enum { MATCH_WORDS = sizeof(match) / sizeof(uint32_t) };

typedef struct {
    engine *e;
    literal_vec *factors;
    index_vec *rows;    /* the first factor's clauses */
    index_vec *matches; /* row by row */
    index_vec *depth;   /* by row: how many further factors it has a match for */
    index_vec *votes;   /* by literal; zero between steps */
} product;

static match *matches_end(const product *p) {
    return (match *)(p->matches->at + p->matches->count);
}

/* The one literal of d that is not marked, or NO_LITERAL. */
static literal odd_literal(const uint8_t *marks, const clause *d) {
    literal odd = NO_LITERAL;
    for (uint32_t i = 0; i < d->size; i++) {
        if (!marks[d->literals[i]]) {
            if (odd != NO_LITERAL) {
                return NO_LITERAL;
            }
            odd = d->literals[i];
        }
    }
    return odd;
}

static void match_row(product *p, literal first, clause_ref ref) {
    engine *e = p->e;
    simplifier *s = e->simplifier;
    const clause *c = clause_at(e, ref);
    const watch_vec *shortest = &e->watches.at[c->literals[c->literals[0] == first]];
    uint32_t signature = 0;
    for (uint32_t i = 0; i < c->size; i++) {
        if (c->literals[i] != first) {
            const watch_vec *list = &e->watches.at[c->literals[i]];
            shortest = shortest->count <= list->count ? shortest : list;
            signature |= signature_bit(c->literals[i]);
            s->marks.at[c->literals[i]] = 1;
        }
    }
    const uint32_t before = p->matches->count;
    s->budget -= 1 + shortest->count / 8;
    for (uint32_t i = 0; i < shortest->count; i++) {
        const watch w = shortest->at[i];
        if ((signature & ~w.blocker) != 0 || w.binary != (c->size == 2)) {
            continue;
        }
        s->budget--;
        const clause *d = clause_at(e, w.clause);
        const literal odd = d->size == c->size && !d->garbage ? odd_literal(s->marks.at, d) : first;
        if (odd != NO_LITERAL && variable_of(odd) != variable_of(first) && !p->votes->at[odd]++) {
            VEC_PUSH(*p->matches, odd);
            VEC_PUSH(*p->matches, p->rows->count);
            VEC_PUSH(*p->matches, w.clause);
        }
    }
    for (uint32_t i = before; i < p->matches->count; i += MATCH_WORDS) {
        p->votes->at[p->matches->at[i]] = 0;
    }
    for (uint32_t i = 0; i < c->size; i++) {
        s->marks.at[c->literals[i]] = 0;
    }
    VEC_PUSH(*p->rows, ref);
}

static bool is_full_row(const product *p, uint32_t row) {
    return p->depth->at[row] + 1 == p->factors->count;
}

/* The literal that would keep the most rows as the next factor, and how many. */
static literal best_factor(product *p, uint32_t *rows) {
    const uint8_t *taken = p->e->simplifier->marks.at;
    literal best = NO_LITERAL;
    *rows = 0;
    for (const match *m = (match *)p->matches->at; m != matches_end(p); m++) {
        if (is_full_row(p, m->row) && !taken[m->factor]) {
            const uint32_t votes = ++p->votes->at[m->factor];
            if (votes > *rows || (votes == *rows && m->factor < best)) {
                best = m->factor;
                *rows = votes;
            }
        }
    }
    for (const match *m = (match *)p->matches->at; m != matches_end(p); m++) {
        p->votes->at[m->factor] = 0;
    }
    p->e->simplifier->budget -= 1 + p->matches->count / 16;
    return best;
}

static int64_t clauses_saved(int64_t factors, int64_t rows) {
    return factors * rows - factors - rows;
}

/* Adds factors greedily, and returns how many clauses that saves. */
static int64_t grow_product(product *p) {
    uint8_t *taken = p->e->simplifier->marks.at;
    zeroes(p->depth, p->rows->count);
    int64_t saved = -1;
    for (uint32_t rows = 0; p->matches->count > 0;) {
        const literal next = best_factor(p, &rows);
        if (clauses_saved(p->factors->count + 1, rows) <= saved) {
            break;
        }
        for (const match *m = (match *)p->matches->at; m != matches_end(p); m++) {
            p->depth->at[m->row] += m->factor == next && is_full_row(p, m->row);
        }
        VEC_PUSH(*p->factors, next);
        taken[next] = 1;
        saved = clauses_saved(p->factors->count, rows);
    }
    return saved;
}

/* The literal of the factors' conjunction; NO_LITERAL if that has one already. Its Tseitin clauses
 * go from the intake straight to the lists, and *closing is the long one. */
static literal define_product(const product *p, lkpt_theorem *closing) {
    engine *e = p->e;
    lkpt_kernel *k = e->port.kernel;
    e->members.count = 0;
    for (uint32_t i = 0; i < p->factors->count; i++) {
        VEC_PUSH(e->members, formula_of(&e->port, p->factors->at[i]));
    }
    sort_handles(&e->members);
    const lkpt_formula all =
        accepted(&e->port, lkpt_make(k, LKPT_AND_POS, e->members.at, e->members.count));
    if (is_encoded(e, all)) {
        return NO_LITERAL;
    }
    const uint32_t waiting = e->port.lemmas.count;
    const literal x = encode(e, all);
    VEC_EXTEND(e->simplifier->marks, 2 * (size_t)variable_count(e));
    VEC_EXTEND(e->simplifier->changed, variable_count(e));
    VEC_EXTEND(*p->votes, 2 * (size_t)variable_count(e));
    *closing = VEC_LAST(e->port.lemmas);
    while (e->port.lemmas.count > waiting) {
        const lkpt_theorem t = VEC_POP(e->port.lemmas);
        lkpt_theorem_info info;
        accepted(&e->port, lkpt_inspect_theorem(k, t, &info));
        e->learned.count = 0;
        for (size_t i = 0; i < info.size; i++) {
            const literal l = encode(e, lkpt_member(k, t, i));
            VEC_PUSH(e->learned, l);
        }
        connect_clause(e, store_clause(e, &e->learned, t, false));
    }
    return x;
}

static void use_as_step(engine *e, clause_ref ref) {
    VEC_PUSH(e->steps, theorem_of(clause_at(e, ref)));
    if (!clause_at(e, ref)->garbage) {
        remove_connected(e, ref);
    }
}

static void replace_rows(const product *p, literal x, lkpt_theorem closing) {
    engine *e = p->e;
    for (const match *m = (match *)p->matches->at; m != matches_end(p);) {
        const uint32_t row = m->row;
        e->learned.count = e->steps.count = 0;
        for (; m != matches_end(p) && m->row == row; m++) {
            if (is_full_row(p, row) && e->simplifier->marks.at[m->factor]) {
                use_as_step(e, m->other);
            }
        }
        if (is_full_row(p, row)) {
            const clause *c = clause_at(e, p->rows->at[row]);
            for (uint32_t i = 0; i < c->size; i++) {
                VEC_PUSH(e->learned, c->literals[i] == p->factors->at[0] ? x : c->literals[i]);
            }
            use_as_step(e, p->rows->at[row]);
            VEC_PUSH(e->steps, closing);
            add_connected(e);
        }
    }
}

/* It must save more clauses than elimination may add, or that would undo it. */
static bool factor_out(product *p, literal first) {
    engine *e = p->e;
    p->factors->count = p->rows->count = p->matches->count = 0;
    VEC_PUSH(*p->factors, first);
    for (uint32_t i = 0, count = tidy_list(e, first); i < count && e->simplifier->budget > 0; i++) {
        const clause_ref ref = e->watches.at[first].at[i].clause;
        if (clause_at(e, ref)->size <= LONGEST_FACTORED) {
            match_row(p, first, ref);
        }
    }
    lkpt_theorem closing = LKPT_NONE;
    const literal x =
        grow_product(p) > e->simplifier->growth ? define_product(p, &closing) : NO_LITERAL;
    if (x != NO_LITERAL) {
        e->simplifier->count.factored++;
        replace_rows(p, x, closing);
    }
    for (uint32_t i = 0; i < p->factors->count; i++) {
        e->simplifier->marks.at[p->factors->at[i]] = 0;
    }
    return x != NO_LITERAL;
}

/* The literals with the most clauses first; one that loses some on the way waits for the next pass.
 * False if nothing was factored. */
static bool factor_once_over(product *p) {
    engine *e = p->e;
    simplifier *s = e->simplifier;
    s->keys.count = 0;
    for (literal l = 0; l < 2 * variable_count(e); l++) {
        if (s->changed.at[variable_of(l)] && tidy_list(e, l) >= LEAST_OCCURRENCES) {
            VEC_PUSH(s->keys, (uint64_t)~e->watches.at[l].count << 32U | l);
        }
    }
    sort_handles(&s->keys);
    memset(s->changed.at, false, s->changed.count);
    bool progress = false;
    for (uint32_t i = 0; i < s->keys.count && s->budget > 0; i++) {
        const literal l = (literal)s->keys.at[i];
        poll_interrupt(&e->port);
        if (tidy_list(e, l) == ~(uint32_t)(s->keys.at[i] >> 32U)) {
            progress |= factor_out(p, l);
        }
    }
    return progress;
}

void factor_clauses(engine *e) {
    simplifier *s = e->simplifier;
    product p = {e, &s->numbers[0], &s->numbers[1], &s->numbers[2], &s->numbers[3], &s->numbers[4]};
    zeroes(p.votes, 2 * (size_t)variable_count(e));
    memset(s->changed.at, true, s->changed.count);
    for (unsigned pass = 0; pass < MOST_PASSES && s->budget > 0 && factor_once_over(&p); pass++) {
    }
}
