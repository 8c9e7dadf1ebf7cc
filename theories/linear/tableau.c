#include "linear/tableau.h"

void tableau_mark_changed(tableau *t, uint32_t r) {
    if (!t->rows.at[r].changed) {
        t->rows.at[r].changed = true;
        VEC_PUSH(t->changed, r);
    }
}

static inline void link_entry(tableau *t, uint32_t r, uint32_t place) {
    entry *e = &t->rows.at[r].entries.at[place];
    column *c = &t->columns.at[e->column];
    e->place = c->occurrences.count;
    VEC_PUSH(c->occurrences, (occurrence){r, place});
}

static inline void unlink_entry(tableau *t, const entry *e) {
    column *c = &t->columns.at[e->column];
    const occurrence last = VEC_POP(c->occurrences);
    c->occurrences.at[e->place] = last;
    t->rows.at[last.row].entries.at[last.place].place = e->place;
}

/* Returns the new entry's coefficient, which is 0. */
static inline lkpt_rational *append_entry(tableau *t, uint32_t r, uint32_t c) {
    row *w = &t->rows.at[r];
    VEC_PUSH(w->entries, (entry){.column = c});
    link_entry(t, r, w->entries.count - 1);
    return &VEC_LAST(w->entries).coefficient;
}

/* The last entry takes its place. */
static inline void remove_entry(tableau *t, row *w, uint32_t place) {
    entry *e = &w->entries.at[place];
    unlink_entry(t, e);
    lkpt_q_clear(&e->coefficient);
    if (place != --w->entries.count) {
        *e = w->entries.at[w->entries.count];
        t->columns.at[e->column].occurrences.at[e->place].place = place;
    }
}

/* Both are integers, and the divisor, which is positive, divides. */
static inline void divide_exactly(lkpt_rational *a, const lkpt_rational *divisor) {
    if (a->den_less_one == 0 && divisor->den_less_one == 0) {
        a->num /= divisor->num;
    } else if (lkpt_q_is_big(a)) {
        mpz_ptr n = mpq_numref(a->big);
        if (lkpt_q_is_big(divisor)) {
            mpz_divexact(n, n, mpq_numref(divisor->big));
        } else {
            mpz_divexact_ui(n, n, (unsigned long)divisor->num);
        }
        if (mpz_size(n) <= 1) {
            lkpt_q_from_mpq(a, a->big);
        }
    } else {
        lkpt_q_div(a, a, divisor);
    }
}

static void remove_common_factor(tableau *t, row *w) {
    lkpt_rational *common = &t->factors[2];
    lkpt_q_set(common, &w->scale);
    for (uint32_t i = 0; i < w->entries.count && !is_one(common); i++) {
        const lkpt_rational *a = &w->entries.at[i].coefficient;
        if ((a->den_less_one | common->den_less_one) != 0 || a->num % common->num != 0) {
            lkpt_q_gcd(common, common, a);
        }
    }
    if (is_one(common)) {
        return;
    }
    for (uint32_t i = 0; i < w->entries.count; i++) {
        divide_exactly(&w->entries.at[i].coefficient, common);
    }
    divide_exactly(&w->scale, common);
    delta_div(&w->total, &w->total, common);
}

static void index_pivot_row(tableau *t, const row *pivot, bool on) {
    VEC_EXTEND(t->merged, pivot->entries.count);
    for (uint32_t i = 0; i < pivot->entries.count; i++) {
        t->columns.at[pivot->entries.at[i].column].in_pivot = on ? i + 1 : 0;
    }
}

/* Replaces the entry at `place` of row r, whose column is the indexed pivot row's basic one, by
 * that row's right side. t->shift is how far the pivot row's total is from the one that r's
 * assumed. */
static void substitute(tableau *t, uint32_t r, uint32_t place, const row *pivot) {
    row *w = &t->rows.at[r];
    lkpt_rational *own = &t->factors[0];
    lkpt_rational *foreign = &t->factors[1];
    lkpt_q_set(own, &pivot->scale);
    lkpt_q_set(foreign, &w->entries.at[place].coefficient);
    if (!is_one(own)) {
        lkpt_q_gcd(&t->factors[2], own, foreign);
        divide_exactly(own, &t->factors[2]);
        divide_exactly(foreign, &t->factors[2]);
    }
    remove_entry(t, w, place);
    t->work += w->entries.count + pivot->entries.count;
    const bool scaled = !is_one(own);
    for (uint32_t i = w->entries.count; i-- > 0;) {
        entry *e = &w->entries.at[i];
        if (scaled) {
            lkpt_q_mul(&e->coefficient, &e->coefficient, own);
        }
        const uint32_t twin = t->columns.at[e->column].in_pivot;
        if (twin) {
            t->merged.at[twin - 1] = true;
            lkpt_q_addmul(&e->coefficient, &pivot->entries.at[twin - 1].coefficient, foreign);
            if (lkpt_q_is_zero(&e->coefficient)) {
                remove_entry(t, w, i);
            }
        }
    }
    for (uint32_t i = 0; i < pivot->entries.count; i++) {
        const entry *e = &pivot->entries.at[i];
        if (!t->merged.at[i]) {
            lkpt_q_mul(append_entry(t, r, e->column), &e->coefficient, foreign);
        }
        t->merged.at[i] = false;
    }
    if (scaled) {
        lkpt_q_mul(&w->scale, &w->scale, own);
        delta_mul(&w->total, &w->total, own);
    }
    delta_addmul(&w->total, &t->shift, foreign);
    remove_common_factor(t, w);
    tableau_mark_changed(t, r);
}

/* The row is linked, and may mention basic columns. */
static void normalise_row(tableau *t, uint32_t r) {
    row *w = &t->rows.at[r];
    delta_clear(&t->shift);
    delta_clear(&w->total);
    /* From the end, because a substitution only ever moves an entry towards the front. */
    for (uint32_t i = w->entries.count; i-- > 0;) {
        const uint32_t defining =
            i < w->entries.count ? t->columns.at[w->entries.at[i].column].row : NO_INDEX;
        if (defining != NO_INDEX) {
            index_pivot_row(t, &t->rows.at[defining], true);
            substitute(t, r, i, &t->rows.at[defining]);
            index_pivot_row(t, &t->rows.at[defining], false);
        }
    }
    for (uint32_t i = 0; i < w->entries.count; i++) {
        const entry *e = &w->entries.at[i];
        delta_addmul(&w->total, &t->columns.at[e->column].value, &e->coefficient);
    }
}

void tableau_add_unknown(tableau *t) {
    VEC_PUSH(t->columns, (column){.row = NO_INDEX});
}

void tableau_add_sum(tableau *t, const monomial *monomials, uint32_t count) {
    const uint32_t r = t->rows.count;
    VEC_PUSH(t->rows, (row){.scale = ONE, .basic = t->columns.count});
    VEC_PUSH(t->columns, (column){.row = r});
    for (uint32_t i = 0; i < count; i++) {
        lkpt_q_set(append_entry(t, r, monomials[i].unknown), &monomials[i].coefficient);
    }
    normalise_row(t, r);
}

static void free_row(row *w) {
    for (uint32_t i = 0; i < w->entries.count; i++) {
        lkpt_q_clear(&w->entries.at[i].coefficient);
    }
    free(w->entries.at);
    lkpt_q_clear(&w->scale);
    delta_clear(&w->total);
}

/* The last row takes its place. */
static void remove_row(tableau *t, uint32_t r) {
    row *w = &t->rows.at[r];
    for (uint32_t i = 0; i < w->entries.count; i++) {
        unlink_entry(t, &w->entries.at[i]);
    }
    free_row(w);
    const uint32_t last = --t->rows.count;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < t->changed.count; i++) {
        if (t->changed.at[i] != r) {
            t->changed.at[kept++] = t->changed.at[i] == last ? r : t->changed.at[i];
        }
    }
    t->changed.count = kept;
    if (r != last) {
        *w = t->rows.at[last];
        t->columns.at[w->basic].row = r;
        for (uint32_t i = 0; i < w->entries.count; i++) {
            t->columns.at[w->entries.at[i].column].occurrences.at[w->entries.at[i].place].row = r;
        }
    }
}

void tableau_remove_last(tableau *t) {
    if (VEC_LAST(t->columns).row != NO_INDEX) {
        remove_row(t, VEC_LAST(t->columns).row);
    }
    column *c = &VEC_POP(t->columns);
    free(c->occurrences.at);
    delta_clear(&c->value);
}

void tableau_move(tableau *t, uint32_t c, const delta_number *value) {
    column *moved = &t->columns.at[c];
    delta_sub(&t->shift, value, &moved->value);
    delta_set(&moved->value, value);
    for (uint32_t i = 0; i < moved->occurrences.count; i++) {
        const occurrence o = moved->occurrences.at[i];
        row *w = &t->rows.at[o.row];
        delta_addmul(&w->total, &t->shift, &w->entries.at[o.place].coefficient);
        tableau_mark_changed(t, o.row);
    }
    t->work += moved->occurrences.count;
}

/* From s·leaving = a·entering + rest, to |a|·entering = ±(s·leaving − rest). Sets t->shift. */
static void solve_row(tableau *t, uint32_t r, uint32_t place, const delta_number *value) {
    row *w = &t->rows.at[r];
    entry *e = &w->entries.at[place];
    const uint32_t entering = e->column;
    const bool positive = lkpt_q_sign(&e->coefficient) > 0;
    delta_set(&t->columns.at[w->basic].value, value);
    delta_mul(&t->shift, value, &w->scale);
    delta_sub(&t->shift, positive ? &t->shift : &w->total, positive ? &w->total : &t->shift);

    unlink_entry(t, e);
    const lkpt_rational a = e->coefficient;
    e->coefficient = w->scale;
    e->column = w->basic;
    w->scale = a;
    link_entry(t, r, place);
    lkpt_q_negate(&e->coefficient);
    for (uint32_t i = 0; positive && i < w->entries.count; i++) {
        lkpt_q_negate(&w->entries.at[i].coefficient);
    }
    set_magnitude(&w->scale, &w->scale);

    delta_set(&w->total, &t->shift);
    delta_addmul(&w->total, &t->columns.at[entering].value, &w->scale);
    t->columns.at[w->basic].row = NO_INDEX;
    t->columns.at[entering].row = r;
    w->basic = entering;
}

void tableau_pivot(tableau *t, uint32_t r, uint32_t place, const delta_number *value) {
    solve_row(t, r, place, value);
    const row *pivot = &t->rows.at[r];
    const column *entering = &t->columns.at[pivot->basic];
    index_pivot_row(t, pivot, true);
    while (entering->occurrences.count > 0) {
        const occurrence o = VEC_LAST(entering->occurrences);
        substitute(t, o.row, o.place, pivot);
    }
    index_pivot_row(t, pivot, false);
    tableau_mark_changed(t, r);
}

void tableau_value(const tableau *t, uint32_t c, delta_number *value) {
    const column *own = &t->columns.at[c];
    if (own->row == NO_INDEX) {
        delta_set(value, &own->value);
    } else if (is_one(&t->rows.at[own->row].scale)) {
        delta_set(value, &t->rows.at[own->row].total);
    } else {
        delta_div(value, &t->rows.at[own->row].total, &t->rows.at[own->row].scale);
    }
}

void tableau_sleep(tableau *t, uint32_t r) {
    row *w = &t->rows.at[r];
    for (uint32_t i = 0; i < w->entries.count; i++) {
        unlink_entry(t, &w->entries.at[i]);
    }
    w->asleep = true;
    VEC_PUSH(t->sleepers, r);
}

void tableau_wake_all(tableau *t) {
    while (t->sleepers.count > 0) {
        const uint32_t r = VEC_POP(t->sleepers);
        t->rows.at[r].asleep = false;
        for (uint32_t i = 0; i < t->rows.at[r].entries.count; i++) {
            link_entry(t, r, i);
        }
        normalise_row(t, r);
    }
}

void tableau_free(tableau *t) {
    for (uint32_t r = 0; r < t->rows.count; r++) {
        free_row(&t->rows.at[r]);
    }
    for (uint32_t c = 0; c < t->columns.count; c++) {
        free(t->columns.at[c].occurrences.at);
        delta_clear(&t->columns.at[c].value);
    }
    for (size_t i = 0; i < sizeof t->factors / sizeof *t->factors; i++) {
        lkpt_q_clear(&t->factors[i]);
    }
    delta_clear(&t->shift);
    FREE_ALL(t->rows.at, t->columns.at, t->changed.at, t->sleepers.at, t->merged.at);
}
