/* The choices that break a symmetry, in the manner of the least number heuristic.
 *
 * A twin is free until a choice mentions it. Each choice lists terms without free twins, and names
 * the first free value among theirs. With one term that is the clause of Déharbe and others; the
 * further terms keep the choice from being wasted where the first has an old value.
 */
#include "cdcl/symmetry_state.h"

/* Each renaming copies the choices, so with many twins they are kept shorter. */
enum { LONGEST_CHOICE = 32, TWINS_TIMES_TERMS = 384 };

static unsigned size_of(twin_set set) {
    return (unsigned)__builtin_popcountll(set);
}

static bool is_usable(const domain *d, twin_set among) {
    return !d->spent && (d->twins & among) == among;
}

/* The fewest free twins that a usable term mentions. All of `free` if there is no such term. */
static twin_set cheapest_entry(const symmetry *s, twin_set among, twin_set free) {
    twin_set best = free;
    for (uint32_t i = 0; i < s->domains.count; i++) {
        const domain *d = &s->domains.at[i];
        const twin_set cost = vertex_of(s, d->term)->twins & free;
        best = is_usable(d, among) && size_of(cost) < size_of(best) ? cost : best;
    }
    return best;
}

/* Constants come first, and then the tables of functions, the smallest first and row by row. */
static uint64_t rank_of(const symmetry *s, const domain *d) {
    enum { RANKED_ARGUMENTS = 4 };
    const vertex *v = vertex_of(s, d->term);
    uint64_t rank = v->arity <= RANKED_ARGUMENTS ? v->arity : RANKED_ARGUMENTS + 1;
    for (uint32_t i = 1; i <= RANKED_ARGUMENTS; i++) {
        const twin_set twins = i < v->arity ? argument_of(s, v, i)->twins : 0;
        rank = rank * MOST_TWINS + (twins ? first_twin(twins) : 0);
    }
    return rank;
}

/* Appends the best terms without free twins to s->terms, and returns how many. */
static uint32_t list_terms(symmetry *s, twin_set among, twin_set free) {
    s->items.count = 0;
    for (uint32_t i = 0; i < s->domains.count; i++) {
        const domain *d = &s->domains.at[i];
        if (is_usable(d, among) && !(vertex_of(s, d->term)->twins & free)) {
            VEC_PUSH(s->items, rank_of(s, d) << 32U | i);
        }
    }
    qsort(s->items.at, s->items.count, sizeof *s->items.at, compare_keys);
    const uint32_t room = TWINS_TIMES_TERMS / s->twin_count;
    const uint32_t longest = room < LONGEST_CHOICE ? room : LONGEST_CHOICE;
    uint32_t count = 0;
    /* No term matters after one that must have a free twin as its value. */
    for (bool open = true; open && count < s->items.count && count < longest; count++) {
        VEC_PUSH(s->terms, (uint32_t)s->items.at[count]);
        open = s->domains.at[VEC_LAST(s->terms)].size > size_of(among);
    }
    return count;
}

/* Of s->items. A connective cannot have one argument, so a lone one is repeated. */
static lkpt_formula connect(symmetry *s, lkpt_kind kind) {
    if (s->items.count == 1) {
        const lkpt_formula lone = s->items.at[0];
        VEC_PUSH(s->items, lone);
    }
    return granted(s, lkpt_make(s->k, kind, s->items.at, s->items.count));
}

static lkpt_formula has_other_value(symmetry *s, const domain *d, twin_set among) {
    s->items.count = 0;
    for (uint32_t i = 0; i < d->size; i++) {
        const lkpt_term value = s->values.at[d->first_value + i];
        if (!(vertex_of(s, value)->twins & among)) {
            VEC_PUSH(s->items, has_value(s, d, value));
        }
    }
    return connect(s, LKPT_OR_NEG);
}

/* Returns the twins that are no longer free. */
static twin_set add_choice(symmetry *s, twin_set among, twin_set free) {
    choice c = {.among = among, .chosen = first_twin(among), .first_term = s->terms.count};
    c.term_count = list_terms(s, among, free);
    const uint32_t *terms = s->terms.at + c.first_term;
    twin_set mentioned = (twin_set)1 << c.chosen;
    c.formula = granted(s, lkpt_make(s->k, LKPT_AND_POS, NULL, 0));
    for (uint32_t i = c.term_count; i-- > 0;) {
        const domain *d = &s->domains.at[terms[i]];
        const lkpt_formula other = has_other_value(s, d, among);
        const lkpt_formula later = granted(s, lkpt_make2(s->k, LKPT_AND_POS, other, c.formula));
        c.formula =
            granted(s, lkpt_make2(s->k, LKPT_OR_NEG, has_value(s, d, s->twins[c.chosen]), later));
        mentioned |= d->twins & ~among;
    }
    VEC_PUSH(s->choices, c);
    s->domains.at[terms[0]].spent = true;
    return mentioned;
}

static twin_set largest_class(const symmetry *s, twin_set free) {
    twin_set best = 0;
    for (uint32_t i = 0; i < s->classes.count; i++) {
        best = size_of(s->classes.at[i] & free) > size_of(best) ? s->classes.at[i] & free : best;
    }
    return best;
}

void make_choices(symmetry *s) {
    twin_set free = ~(twin_set)0;
    for (twin_set among = 0; size_of(among = largest_class(s, free)) > 1;) {
        const twin_set entry = cheapest_entry(s, among, free);
        free &= ~(entry == free ? among : entry ? entry : add_choice(s, among, free));
    }
    if (s->choices.count == 0) {
        return;
    }
    s->items.count = 0;
    for (uint32_t i = 0; i < s->choices.count; i++) {
        VEC_PUSH(s->items, s->choices.at[i].formula);
    }
    VEC_PUSH(s->assumed, connect(s, LKPT_AND_POS));
    for (size_t i = 0; i < s->assumption_count; i++) {
        VEC_PUSH(s->assumed, s->assumptions[i]);
    }
}
