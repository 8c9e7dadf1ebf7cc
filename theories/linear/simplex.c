#include "linear/simplex.h"

#include "random.h"

/* The greedy choices may cycle. After this many pivots in one check, Bland's rule takes over. */
static uint64_t patience(const simplex *s) {
    return 1000 + (uint64_t)s->tableau.columns.count;
}

static bool is_asleep(const simplex *s, uint32_t c) {
    const uint32_t r = s->tableau.columns.at[c].row;
    return r != NO_INDEX && s->tableau.rows.at[r].asleep;
}

void simplex_keep_awake(simplex *s) {
    s->sleepless = true;
    tableau_wake_all(&s->tableau);
}

/* Gives each new quantity its column. */
static void simplex_extend(simplex *s) {
    const atom_table *atoms = &s->bounds->atoms;
    while (s->tableau.columns.count < atoms->quantities.count) {
        const quantity *q = &atoms->quantities.at[s->tableau.columns.count];
        if (q->term) {
            tableau_add_unknown(&s->tableau);
            continue;
        }
        if (s->tableau.sleepers.count > 0) {
            simplex_keep_awake(s);
        }
        tableau_add_sum(&s->tableau, monomials_of(atoms, q), q->count);
    }
    VEC_EXTEND(s->status, s->tableau.rows.count);
}

int simplex_compare(simplex *s, uint32_t c, const delta_number *limit) {
    const column *own = &s->tableau.columns.at[c];
    if (own->row == NO_INDEX) {
        return delta_compare(&own->value, limit);
    }
    const row *w = &s->tableau.rows.at[own->row];
    if (w->asleep) {
        simplex_keep_awake(s);
    }
    lkpt_q_mul(&s->scratch.real, &limit->real, &w->scale);
    const int order = lkpt_q_compare(&w->total.real, &s->scratch.real);
    if (order != 0) {
        return order;
    }
    lkpt_q_mul(&s->scratch.delta, &limit->delta, &w->scale);
    return lkpt_q_compare(&w->total.delta, &s->scratch.delta);
}

static int excess_of(simplex *s, uint32_t c) {
    const bound upper = bound_at(s, c, UPPER);
    const bound lower = bound_at(s, c, LOWER);
    if (upper != NO_BOUND && simplex_compare(s, c, limit_of(&s->bounds->atoms, upper)) > 0) {
        return 1;
    }
    return lower != NO_BOUND && simplex_compare(s, c, limit_of(&s->bounds->atoms, lower)) < 0 ? -1
                                                                                              : 0;
}

static bound broken_bound(const simplex *s, uint32_t c, int excess) {
    return bound_at(s, c, excess > 0 ? UPPER : LOWER);
}

static void bring_within_bounds(simplex *s, uint32_t c) {
    const int excess = excess_of(s, c);
    if (excess != 0) {
        tableau_move(&s->tableau, c, limit_of(&s->bounds->atoms, broken_bound(s, c, excess)));
    }
}

static void apply_new_bounds(simplex *s) {
    for (; s->applied < s->bounds->trail.count; s->applied++) {
        const uint32_t c =
            atom_of(&s->bounds->atoms, s->bounds->trail.at[s->applied].bound)->quantity;
        if (is_asleep(s, c)) {
            simplex_keep_awake(s);
        }
        if (s->tableau.columns.at[c].row == NO_INDEX) {
            bring_within_bounds(s, c);
        } else {
            tableau_mark_changed(&s->tableau, s->tableau.columns.at[c].row);
        }
    }
}

static void review_changed_rows(simplex *s) {
    tableau *t = &s->tableau;
    while (t->changed.count > 0) {
        const uint32_t r = VEC_POP(t->changed);
        row_status *status = &s->status.at[r];
        t->rows.at[r].changed = false;
        status->excess = (int16_t)excess_of(s, t->rows.at[r].basic);
        if (status->excess != 0 && !status->listed) {
            status->listed = true;
            VEC_PUSH(s->violated, r);
        }
    }
}

/* The shortest violated row, as it gives the least fill-in and the smallest conflict; or NO_INDEX.
 */
static uint32_t choose_row(simplex *s, bool bland) {
    review_changed_rows(s);
    uint32_t best = NO_INDEX;
    uint64_t best_cost = UINT64_MAX;
    for (uint32_t i = s->violated.count; i-- > 0;) {
        const uint32_t r = s->violated.at[i];
        if (s->status.at[r].excess == 0) {
            s->status.at[r].listed = false;
            s->violated.at[i] = VEC_POP(s->violated);
            continue;
        }
        const row *w = &s->tableau.rows.at[r];
        const uint64_t cost = (bland ? 0 : (uint64_t)w->entries.count << 32U) | w->basic;
        if (cost < best_cost) {
            best = r;
            best_cost = cost;
        }
    }
    return best;
}

/* The place of the entry with the shortest column, among those that can mend the row; or NO_INDEX.
 */
static uint32_t choose_entry(simplex *s, const row *w, bool rising, bool bland) {
    uint32_t best = NO_INDEX;
    uint32_t best_cost = UINT32_MAX;
    uint32_t ties = 0;
    for (uint32_t i = 0; i < w->entries.count; i++) {
        const entry *e = &w->entries.at[i];
        const uint32_t cost =
            bland ? e->column : s->tableau.columns.at[e->column].occurrences.count;
        if (cost > best_cost || is_at_bound(s, e->column, blocking_side(&e->coefficient, rising))) {
            continue;
        }
        ties = cost < best_cost ? 1 : ties + 1;
        best_cost = cost;
        if (ties == 1 || (uint32_t)next_random(&s->bounds->atoms.port->random) % ties == 0) {
            best = i;
        }
    }
    return best;
}

static void deduce_conflict(simplex *s, const row *w, int excess) {
    bounds_deduce(s->bounds, NO_LITERAL);
    bounds_because(s->bounds, broken_bound(s, w->basic, excess), &w->scale);
    for (uint32_t i = 0; i < w->entries.count; i++) {
        const entry *e = &w->entries.at[i];
        bounds_because(s->bounds,
                       bound_at(s, e->column, blocking_side(&e->coefficient, excess < 0)),
                       &e->coefficient);
    }
}

/* Pivots fill the rows in, along long chains of bounds without limit. The allowance doubles with
 * each fresh start within one check, so that the check ends. */
static bool is_bloated(simplex *s, size_t starts) {
    enum { LEAST_BLOAT = 1 << 18, BLOAT_FACTOR = 8 }; /* in entries */
    if (s->tableau.work < s->next_weighing) {
        return false;
    }
    s->next_weighing = s->tableau.work + LEAST_BLOAT / 4 + s->tableau.rows.count;
    size_t room = 0;
    for (uint32_t r = 0; r < s->tableau.rows.count; r++) {
        room += s->tableau.rows.at[r].entries.capacity;
    }
    return room > ((size_t)LEAST_BLOAT << starts) +
                      BLOAT_FACTOR * (size_t)s->bounds->atoms.monomials.count;
}

/* Goes back to the sparse rows that define the sums. Unknowns keep their values, rounded down if
 * they are integers, so that little needs mending afterwards. */
static void start_afresh(simplex *s) {
    const atom_table *atoms = &s->bounds->atoms;
    tableau_wake_all(&s->tableau);
    s->fresh_starts++;
    s->retired = s->tableau;
    s->tableau = (tableau){.work = s->retired.work};
    s->status.count = s->violated.count = s->applied = 0;
    simplex_extend(s);
    for (uint32_t c = 0; c < s->retired.columns.count; c++) {
        if (atoms->quantities.at[c].term) {
            tableau_value(&s->retired, c, &s->other);
            if (atoms->quantities.at[c].integer) {
                lkpt_q_floor(&s->other.real, &s->other.real);
                lkpt_q_clear(&s->other.delta);
            }
            tableau_move(&s->tableau, c, &s->other);
        }
    }
    tableau_free(&s->retired);
    s->retired = (tableau){0};
}

/* Returns a row that cannot be mended, or NO_INDEX. */
static uint32_t pivot_to_bounds(simplex *s) {
    const atom_table *atoms = &s->bounds->atoms;
    simplex_extend(s);
    apply_new_bounds(s);
    size_t starts = 0;
    for (uint64_t round = 0;; round++) {
        if (is_bloated(s, starts)) {
            start_afresh(s);
            apply_new_bounds(s);
            starts++;
        }
        const bool bland = round > patience(s);
        const uint32_t r = choose_row(s, bland);
        if (r == NO_INDEX) {
            return NO_INDEX;
        }
        const row *w = &s->tableau.rows.at[r];
        const int excess = s->status.at[r].excess;
        const uint32_t place = choose_entry(s, w, excess < 0, bland);
        if (place == NO_INDEX) {
            return r;
        }
        poll_interrupt(atoms->port);
        s->pivots++;
        tableau_pivot(&s->tableau, r, place, limit_of(atoms, broken_bound(s, w->basic, excess)));
        const quantity *entered = &atoms->quantities.at[w->basic];
        if (entered->atoms.count == 0 && !entered->integer && !s->sleepless) {
            tableau_sleep(&s->tableau, r);
        }
    }
}

bool simplex_check(simplex *s) {
    const uint32_t r = pivot_to_bounds(s);
    if (r != NO_INDEX) {
        deduce_conflict(s, &s->tableau.rows.at[r], s->status.at[r].excess);
    }
    return r == NO_INDEX;
}

bool simplex_recheck(simplex *s) {
    s->applied = 0;
    return pivot_to_bounds(s) == NO_INDEX;
}

void simplex_retract(simplex *s) {
    const uint32_t count = s->bounds->trail.count;
    s->applied = s->applied < count ? s->applied : count;
    s->propagated = s->propagated < count ? s->propagated : count;
    while (s->violated.count > 0) {
        const uint32_t r = VEC_POP(s->violated);
        s->status.at[r].listed = false;
        tableau_mark_changed(&s->tableau, r);
    }
}

static void fit_to_bounds(simplex *s, uint32_t c, lkpt_rational *epsilon) {
    tableau_value(&s->tableau, c, &s->scratch);
    if (bound_at(s, c, UPPER) != NO_BOUND) {
        fit_epsilon(epsilon, &s->scratch, limit_of(&s->bounds->atoms, bound_at(s, c, UPPER)));
    }
    if (bound_at(s, c, LOWER) != NO_BOUND) {
        fit_epsilon(epsilon, limit_of(&s->bounds->atoms, bound_at(s, c, LOWER)), &s->scratch);
    }
}

void simplex_model(simplex *s, rational_vec *values) {
    const tableau *t = &s->tableau;
    lkpt_rational *epsilon = &s->other.real;
    lkpt_q_set(epsilon, &ONE);
    VEC_EXTEND(*values, t->columns.count);
    for (uint32_t c = 0; c < t->columns.count; c++) {
        fit_to_bounds(s, c, epsilon);
    }
    for (uint32_t c = 0; c < t->columns.count; c++) {
        tableau_value(t, c, &s->scratch);
        delta_fix(&values->at[c], &s->scratch, epsilon);
    }
    for (uint32_t i = t->sleepers.count; i-- > 0;) {
        const row *w = &t->rows.at[t->sleepers.at[i]];
        lkpt_rational *value = &values->at[w->basic];
        lkpt_q_clear(value);
        for (uint32_t j = 0; j < w->entries.count; j++) {
            lkpt_q_addmul(value, &w->entries.at[j].coefficient,
                          &values->at[w->entries.at[j].column]);
        }
        lkpt_q_div(value, value, &w->scale);
    }
}

/* A sum must be basic to be dropped. The column that leaves for it stays where it is, as far as its
 * bounds allow and it is a whole number, which keeps fractions from piling up. */
static void make_basic(simplex *s, uint32_t c) {
    tableau *t = &s->tableau;
    occurrence best = t->columns.at[c].occurrences.at[0];
    for (uint32_t i = 1; i < t->columns.at[c].occurrences.count; i++) {
        const occurrence o = t->columns.at[c].occurrences.at[i];
        best = t->rows.at[o.row].entries.count < t->rows.at[best.row].entries.count ? o : best;
    }
    const uint32_t leaving = t->rows.at[best.row].basic;
    tableau_value(t, leaving, &s->other);
    lkpt_q_floor(&s->other.real, &s->other.real);
    lkpt_q_clear(&s->other.delta);
    tableau_pivot(t, best.row, best.place, &s->other);
    bring_within_bounds(s, leaving);
}

void simplex_shrink(simplex *s, uint32_t count) {
    tableau *t = &s->tableau;
    simplex_retract(s);
    while (t->columns.count > count) {
        if (VEC_LAST(t->columns).occurrences.count > 0) {
            make_basic(s, t->columns.count - 1);
        }
        tableau_remove_last(t);
    }
}

void simplex_free(simplex *s) {
    tableau_free(&s->tableau);
    tableau_free(&s->retired);
    delta_clear(&s->scratch);
    delta_clear(&s->other);
    FREE_ALL(s->status.at, s->violated.at);
}
