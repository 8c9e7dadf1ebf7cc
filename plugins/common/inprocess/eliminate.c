/* Bounded variable elimination, after Eén and Biere: a variable's clauses give way to their
 * resolvents, if those are not many more. The bound rises each time nothing is left to try. */
#include "simplifier.h"

enum { LONGEST_RESOLVENT = 100, MOST_OCCURRENCES = 1000, MOST_GROWTH = 16, MOST_PASSES = 4 };

static void mark_rest(engine *e, clause_ref ref, uint32_t pivot, uint8_t mark) {
    const clause *c = clause_at(e, ref);
    for (uint32_t i = 0; i < c->size; i++) {
        e->simplifier->marks.at[c->literals[i]] = variable_of(c->literals[i]) == pivot ? 0 : mark;
    }
}

/* How many literals d adds to those marked, its pivot among them; 0 if one clashes. */
static uint32_t added_literals(const uint8_t *marks, const clause *d) {
    uint32_t added = 0;
    for (uint32_t i = 0; i < d->size; i++) {
        if (marks[opposite(d->literals[i])]) {
            return 0;
        }
        added += !marks[d->literals[i]];
    }
    return added;
}

/* Lists in `numbers[0]` the pairs of clauses to resolve. False if there are too many. */
static bool plan_resolvents(engine *e, uint32_t pivot, bool defined) {
    simplifier *s = e->simplifier;
    index_vec *pairs = &s->numbers[0];
    const uint32_t most = s->sides[0].count + s->sides[1].count + s->growth;
    bool bounded = true;
    pairs->count = 0;
    for (uint32_t i = 0; i < s->sides[0].count && bounded; i++) {
        const clause_ref c = s->sides[0].at[i];
        const uint32_t partners = defined && i >= s->gate[0] ? s->gate[1] : s->sides[1].count;
        mark_rest(e, c, pivot, 1);
        for (uint32_t j = 0; j < partners && bounded; j++) {
            const uint32_t added = added_literals(s->marks.at, clause_at(e, s->sides[1].at[j]));
            s->budget--;
            if (added > 0) {
                VEC_PUSH(*pairs, c);
                VEC_PUSH(*pairs, s->sides[1].at[j]);
                bounded = pairs->count <= 2 * most &&
                          clause_at(e, c)->size + added - 2 <= LONGEST_RESOLVENT;
            }
        }
        mark_rest(e, c, pivot, 0);
    }
    return bounded;
}

static void add_resolvent(engine *e, const clause_ref pair[2], uint32_t pivot) {
    uint8_t *marks = e->simplifier->marks.at;
    e->learned.count = e->steps.count = 0;
    for (unsigned side = 0; side < 2; side++) {
        const clause *c = clause_at(e, pair[side]);
        VEC_PUSH(e->steps, theorem_of(c));
        for (uint32_t i = 0; i < c->size; i++) {
            if (variable_of(c->literals[i]) != pivot && !marks[c->literals[i]]) {
                VEC_PUSH(e->learned, c->literals[i]);
                marks[c->literals[i]] = 1;
            }
        }
    }
    for (uint32_t i = 0; i < e->learned.count; i++) {
        marks[e->learned.at[i]] = 0;
    }
    e->simplifier->budget -= 4 + e->learned.count;
    add_connected(e);
}

static void try_to_eliminate(engine *e, uint32_t variable) {
    simplifier *s = e->simplifier;
    for (unsigned side = 0; side < 2; side++) {
        const uint32_t count = tidy_list(e, 2 * variable + side);
        s->sides[side].count = s->gate[side] = 0;
        if (count > MOST_OCCURRENCES) {
            return;
        }
        for (uint32_t i = 0; i < count; i++) {
            VEC_PUSH(s->sides[side], e->watches.at[2 * variable + side].at[i].clause);
        }
    }
    const bool defined = e->settings.gates && find_gate(e, variable);
    if (!plan_resolvents(e, variable, defined)) {
        return;
    }
    for (uint32_t i = 0; i < s->numbers[0].count && !e->refutation; i += 2) {
        add_resolvent(e, &s->numbers[0].at[i], variable);
    }
    s->count.eliminated++;
    s->count.gates += defined;
    begin_removal(e, variable);
    for (unsigned side = 0; side < 2; side++) {
        for (uint32_t i = 0; i < s->sides[side].count; i++) {
            remove_connected(e, s->sides[side].at[i]);
            set_clause_aside(e, s->sides[side].at[i]);
        }
    }
    propagate_connected(e);
    subsume_with_fresh(e);
}

/* The cheapest first. */
static void list_candidates(engine *e) {
    simplifier *s = e->simplifier;
    s->keys.count = 0;
    for (uint32_t variable = 0; variable < variable_count(e); variable++) {
        if (s->changed.at[variable] && may_eliminate(e, variable)) {
            const uint64_t a = tidy_list(e, 2 * variable);
            const uint64_t b = tidy_list(e, 2 * variable + 1);
            if (a <= MOST_OCCURRENCES && b <= MOST_OCCURRENCES) {
                VEC_PUSH(s->keys, (a * b + a + b) << 32U | variable);
            }
        }
    }
    sort_handles(&s->keys);
}

/* False if nothing was eliminated. */
static bool eliminate_once_over(engine *e) {
    simplifier *s = e->simplifier;
    const uint64_t before = s->count.eliminated;
    list_candidates(e);
    for (uint32_t i = 0; i < s->keys.count && s->budget > 0 && !e->refutation; i++) {
        const uint32_t variable = (uint32_t)s->keys.at[i];
        poll_interrupt(&e->port);
        s->changed.at[variable] = false;
        if (may_eliminate(e, variable)) {
            try_to_eliminate(e, variable);
        }
    }
    return s->count.eliminated > before;
}

void eliminate_variables(engine *e) {
    simplifier *s = e->simplifier;
    memset(s->changed.at, true, s->changed.count);
    bool progress = true;
    for (unsigned pass = 0; pass < MOST_PASSES && progress && s->budget > 0; pass++) {
        progress = eliminate_once_over(e);
    }
    if (!progress && s->budget > 0 && s->growth < MOST_GROWTH) {
        s->growth = s->growth == 0 ? 1 : 2 * s->growth;
    }
    discard_clauses_of_eliminated(e);
}
