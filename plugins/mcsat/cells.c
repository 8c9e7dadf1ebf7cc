/* Explaining a conflict by a single cell, after Jovanović and de Moura.
 *
 * The unknowns of the core are ordered as on the trail. From the top down, each level gets the
 * bounds that its polynomials' roots put around its value, and is projected to the levels below.
 * The lemma says that the core cannot hold anywhere within those bounds.
 */
#include "algebraic.h"

/* All that an explanation owns, so that an escape loses nothing. */
typedef struct {
    cell cell;
    index_vec unknowns;
    fmpz_mpoly_t part;
} explanation;

/* Root `index` of a polynomial, counted from 0. */
typedef struct {
    factor *owner;
    slong index;
} bound;

void drop_cell(mcsat *m) {
    explanation *why = m->cell;
    if (why && why->cell.levels) {
        fmpz_mpoly_clear(why->part, why->cell.space.ring);
        cell_clear(&why->cell);
    }
    if (why) {
        FREE_ALL(why->unknowns.at, why);
    }
    m->cell = NULL;
}

/* From polynomials to literals. */

static int by_term(const void *a, const void *b) {
    return compare_keys(&((const summand *)a)->term, &((const summand *)b)->term);
}

/* Its factors come in an order that does not depend on the trail. LKPT_NONE stands for 1. */
static lkpt_term monomial_term(mcsat *m, const explanation *why, const fmpz_mpoly_t p, slong i) {
    const space *s = &why->cell.space;
    fmpz_mpoly_get_term_exp_ui(s->exponents, p, i, s->ring);
    m->terms.count = 0;
    for (slong v = 0; v < s->count; v++) {
        for (ulong j = 0; j < s->exponents[v]; j++) {
            VEC_PUSH(m->terms, unknown_at(m, why->unknowns.at[v])->term);
        }
    }
    if (m->terms.count < 2) {
        return m->terms.count == 1 ? m->terms.at[0] : LKPT_NONE;
    }
    qsort(m->terms.at, m->terms.count, sizeof *m->terms.at, compare_keys);
    return make_part(m, LKPT_MUL, m->terms.at, m->terms.count);
}

static void load_polynomial(mcsat *m, const explanation *why, const fmpz_mpoly_t p) {
    const fmpz one = 1;
    row_start(&m->row);
    for (slong i = 0; i < p->length; i++) {
        const lkpt_term t = monomial_term(m, why, p, i);
        export_fraction(t ? row_append(&m->row, t) : &m->row.constant, p->coeffs + i, &one);
    }
    if (m->row.count > 1) {
        qsort(m->row.summands.at, m->row.count, sizeof(summand), by_term);
    }
}

static lkpt_term polynomial_term(mcsat *m, const explanation *why, const fmpz_mpoly_t p) {
    load_polynomial(m, why, p);
    const lkpt_term constant = make_numeral(m, &m->row.constant);
    if (m->row.count == 0) {
        return constant;
    }
    const lkpt_term sum[] = {row_term(m, &m->row), constant};
    return lkpt_q_is_zero(&m->row.constant) ? sum[0] : make_part(m, LKPT_ADD, sum, 2);
}

static void confine(mcsat *m, explanation *why, literal l) {
    const uint32_t before = m->e->explanation.count;
    add_to_lemma(m, opposite(l));
    if (m->e->explanation.count > before) {
        cell_assume(&why->cell, formula_of(m->p, l));
    }
}

static void confine_by_sign(mcsat *m, explanation *why, const fmpz_mpoly_t p, int sign) {
    load_polynomial(m, why, p);
    confine(m, why, literal_of_row(m, sign_bit(sign), &m->numbers[2]));
}

static void confine_by_root(mcsat *m, explanation *why, bound b, lkpt_kind kind) {
    const space *s = &why->cell.space;
    const factor *f = b.owner;
    const lkpt_rational index = lkpt_q_integer(b.index + 1);
    m->parts.count = 0;
    VEC_PUSH(m->parts, make_numeral(m, &index));
    for (slong i = 0; i <= fmpz_mpoly_degree_si(f->polynomial, f->level, s->ring); i++) {
        coefficient_of(s, why->part, f->polynomial, f->level, i);
        VEC_PUSH(m->parts, polynomial_term(m, why, why->part));
    }
    const lkpt_term sides[] = {unknown_at(m, why->unknowns.at[f->level])->term,
                               make_part(m, LKPT_ROOT, m->parts.at, m->parts.count)};
    confine(m, why, literal_of_formula(m, make_part(m, kind, sides, 2)));
}

static bool sign_is_unique(const space *s, const factor *f, int sign) {
    slong regions = sign == 0 ? f->roots.count : 0;
    for (slong i = 0; sign != 0 && i <= f->roots.count && regions < 2; i++) {
        regions += sign_in_interval(s, f->polynomial, f->level, &f->roots, i) == sign;
    }
    return regions == 1;
}

/* A root ties its unknown to a place in the order, so signs are used wherever they do as well: that
 * of the polynomial, and for a quadratic that of its derivative too. */
static void confine_by_bound(mcsat *m, explanation *why, bound b, lkpt_kind kind) {
    const space *s = &why->cell.space;
    const factor *f = b.owner;
    const slong degree = fmpz_mpoly_degree_si(f->polynomial, f->level, s->ring);
    const int sign = kind == LKPT_EQ ? 0 : sign_at(s, f->polynomial);
    if (degree == 1 || sign_is_unique(s, f, sign)) {
        confine_by_sign(m, why, f->polynomial, sign);
    } else if (degree == 2 && !fmpz_mpoly_is_fmpz_poly(f->polynomial, f->level, s->ring)) {
        confine_by_sign(m, why, f->polynomial, sign);
        fmpz_mpoly_derivative(why->part, f->polynomial, f->level, s->ring);
        confine_by_sign(m, why, why->part, sign_at(s, why->part));
    } else {
        confine_by_root(m, why, b, kind);
    }
}

/* Choosing the bounds. */

static bool is_simpler(const space *s, const factor *f, const factor *g) {
    const slong excess = fmpz_mpoly_degree_si(f->polynomial, f->level, s->ring) -
                         fmpz_mpoly_degree_si(g->polynomial, g->level, s->ring);
    return excess != 0 ? excess < 0 : f->polynomial->length < g->polynomial->length;
}

/* `side` is the sign of the root less the value. */
static void offer(const space *s, bound *best, bound b, int side) {
    const int nearer = !best->owner ? 1
                                    : side * qqbar_cmp_re(best->owner->roots.at + best->index,
                                                          b.owner->roots.at + b.index);
    if (nearer > 0 || (nearer == 0 && is_simpler(s, b.owner, best->owner))) {
        *best = b;
    }
}

static void confine_level(mcsat *m, explanation *why, slong level) {
    cell *c = &why->cell;
    bound nearest[3] = {0}; /* below the value, at it, above it */
    for (factor *f = c->levels[level].factors; f; f = f->next) {
        poll_interrupt(m->p);
        const root_list *roots = cell_roots(c, f);
        for (slong i = 0; i < roots->count; i++) {
            const int order = qqbar_cmp_re(roots->at + i, c->space.point[level]);
            const int side = (order > 0) - (order < 0);
            offer(&c->space, &nearest[side + 1], (bound){f, i}, side);
        }
    }
    if (nearest[1].owner) {
        confine_by_bound(m, why, nearest[1], LKPT_EQ);
        return;
    }
    if (nearest[0].owner) {
        confine_by_bound(m, why, nearest[0], LKPT_GT);
    }
    if (nearest[2].owner) {
        confine_by_bound(m, why, nearest[2], LKPT_LT);
    }
}

/* The unknowns of the core by their levels, then x. Any other open one cancels, and goes first. */
static void list_unknowns(mcsat *m, explanation *why, uint32_t x) {
    start_walk(m);
    for (uint32_t i = 0; i < m->core.count; i++) {
        collect_written_columns(m, atom_of(m, m->core.at[i]));
    }
    handle_vec *keys = &m->parts;
    keys->count = 0;
    for (uint32_t i = 0; i < m->columns.count; i++) {
        const uint32_t y = m->columns.at[i];
        VEC_PUSH(*keys, (uint64_t)(y == x ? UINT32_MAX : unknown_at(m, y)->level) << 32U | y);
    }
    qsort(keys->at, keys->count, sizeof *keys->at, compare_keys);
    for (uint32_t i = 0; i < keys->count; i++) {
        VEC_PUSH(why->unknowns, (uint32_t)keys->at[i]);
    }
}

lkpt_theorem explain_by_cell(mcsat *m, uint32_t x) {
    explanation *why = m->cell = zeroed(sizeof *why);
    list_unknowns(m, why, x);
    const uint32_t count = why->unknowns.count;
    cell *c = &why->cell;
    cell_init(c, m->k, unknown_terms(m, why->unknowns.at, count), count);
    fmpz_mpoly_init(why->part, c->space.ring);
    for (uint32_t i = 0; i + 1 < count; i++) {
        c->space.point[i] = exact_value(m, why->unknowns.at[i]);
    }
    for (uint32_t i = 0; i < m->core.count; i++) {
        cell_assume(c, formula_of(m->p, m->core.at[i]));
    }
    for (slong level = c->space.count - 1; level >= 0 && !c->failure; level--) {
        if (level < c->space.count - 1) {
            confine_level(m, why, level);
        }
        if (level > 0) {
            cell_divide(c, level);
            cell_project(c, level);
        }
    }
    if (c->failure) {
        escape_with(c->failure);
    }
    const lkpt_term *order = unknown_terms(m, why->unknowns.at, count);
    drop_cell(m);
    m->count.cells++;
    return prove_cell(m, order, count);
}
