/* Local search, as in Balint and Schöning's ProbSAT. It starts from the saved phases, and leaves in
 * them the assignment that falsified the fewest clauses. It proves nothing and changes no clause.
 */
#include "random.h"
#include "simplifier.h"

#include <math.h>

enum { MOST_BREAKS = 32 };

typedef struct {
    engine *e;
    uint8_t *holds;       /* by literal */
    uint32_t *starts;     /* by literal, into `clauses` */
    uint32_t *clauses;    /* by number */
    uint32_t *true_count; /* by number */
    uint32_t *places;     /* by number: where in `broken` */
    index_vec *refs;      /* by number */
    index_vec *broken;
    index_vec *flips; /* since the best assignment */
    double weights[MOST_BREAKS];
} walker;

/* The root's literals and the assumptions keep their values. */
static bool is_free(const engine *e, literal l) {
    return value_of(&e->port, l) == 0 && !e->traits.at[variable_of(l)].assumed;
}

static void take_phases(walker *w) {
    const engine *e = w->e;
    for (literal l = 0; l < 2 * variable_count(e); l += 2) {
        const int value = value_of(&e->port, l);
        w->holds[l] = (value ? value : e->phases.at[variable_of(l)].saved) > 0;
        w->holds[opposite(l)] = !w->holds[l];
    }
    for (uint32_t i = 0; i < e->assumptions.count; i++) {
        w->holds[e->assumptions.at[i]] = 1;
        w->holds[opposite(e->assumptions.at[i])] = 0;
    }
}

static void break_clause(walker *w, uint32_t number) {
    w->places[number] = w->broken->count;
    VEC_PUSH(*w->broken, number);
}

/* Returns the mean size of a clause. */
static double index_clauses(walker *w) {
    engine *e = w->e;
    simplifier *s = e->simplifier;
    const uint32_t literals = 2 * variable_count(e);
    w->starts = zeroes(&s->numbers[0], literals);
    for (clause_ref ref = FIRST_CLAUSE; ref < e->arena.count; ref = clause_after(e, ref)) {
        const clause *c = clause_at(e, ref);
        if (!c->garbage && !c->redundant) {
            VEC_PUSH(*w->refs, ref);
            for (uint32_t i = 0; i < c->size; i++) {
                w->starts[c->literals[i]]++;
            }
        }
    }
    for (literal l = 0; l < literals; l++) {
        w->starts[l + 1] += w->starts[l];
    }
    w->clauses = zeroes(&s->numbers[1], w->starts[literals]);
    w->true_count = zeroes(&s->numbers[2], w->refs->count);
    w->places = zeroes(&s->numbers[3], w->refs->count);
    for (uint32_t number = 0; number < w->refs->count; number++) {
        const clause *c = clause_at(e, w->refs->at[number]);
        for (uint32_t i = 0; i < c->size; i++) {
            w->clauses[--w->starts[c->literals[i]]] = number;
            w->true_count[number] += w->holds[c->literals[i]];
        }
        if (w->true_count[number] == 0) {
            break_clause(w, number);
        }
    }
    return w->starts[literals] / (w->refs->count + 1.0);
}

/* The chance of making the false literal true falls with the clauses that this would break. */
static double weight_of(walker *w, literal l) {
    if (!is_free(w->e, l)) {
        return 0;
    }
    const uint32_t end = w->starts[opposite(l) + 1];
    uint32_t breaks = 0;
    for (uint32_t i = w->starts[opposite(l)]; i < end; i++) {
        breaks += w->true_count[w->clauses[i]] == 1;
    }
    w->e->simplifier->budget -= 1 + (end - w->starts[opposite(l)]) / 8;
    return w->weights[breaks < MOST_BREAKS ? breaks : MOST_BREAKS - 1];
}

/* NO_LITERAL if none of the clause's is free. */
static literal pick_literal(walker *w, const clause *c) {
    literal picked = NO_LITERAL;
    double sum = 0;
    for (uint32_t i = 0; i < c->size; i++) {
        const double weight = weight_of(w, c->literals[i]);
        sum += weight;
        if (0x1p-53 * (double)(next_random(&w->e->port.random) >> 11U) * sum < weight) {
            picked = c->literals[i];
        }
    }
    return picked;
}

static void flip(walker *w, literal l) {
    w->holds[l] = 1;
    w->holds[opposite(l)] = 0;
    VEC_PUSH(*w->flips, l);
    for (uint32_t i = w->starts[l]; i < w->starts[l + 1]; i++) {
        if (w->true_count[w->clauses[i]]++ == 0) {
            const uint32_t place = w->places[w->clauses[i]];
            const uint32_t last = VEC_POP(*w->broken);
            w->broken->at[place] = last;
            w->places[last] = place;
        }
    }
    for (uint32_t i = w->starts[opposite(l)]; i < w->starts[opposite(l) + 1]; i++) {
        if (--w->true_count[w->clauses[i]] == 0) {
            break_clause(w, w->clauses[i]);
        }
    }
    w->e->simplifier->budget -= 1 + (w->starts[(l | 1U) + 1] - w->starts[l & ~1U]) / 8;
}

static void save_flips(walker *w) {
    for (uint32_t i = 0; i < w->flips->count; i++) {
        w->e->phases.at[variable_of(w->flips->at[i])].saved = (w->flips->at[i] & 1U) ? -1 : 1;
    }
    w->flips->count = 0;
}

/* Longer clauses call for a greedier choice; the bases are near the paper's for 3 to 7 literals. */
static void set_weights(walker *w, double mean_size) {
    const double base = fmin(7.4, fmax(2, 2.5 + 0.8 * (mean_size - 3)));
    w->weights[0] = 1;
    for (unsigned i = 1; i < MOST_BREAKS; i++) {
        w->weights[i] = w->weights[i - 1] / base;
    }
}

void walk(engine *e) {
    simplifier *s = e->simplifier;
    walker w = {.e = e,
                .holds = s->marks.at,
                .refs = &s->numbers[4],
                .broken = &s->sides[0],
                .flips = &s->sides[1]};
    w.refs->count = w.broken->count = w.flips->count = 0;
    s->count.walks++;
    take_phases(&w);
    set_weights(&w, index_clauses(&w));
    for (uint32_t fewest = w.broken->count; fewest > 0 && s->budget > 0; s->budget--) {
        const uint32_t number = w.broken->at[next_random(&e->port.random) % w.broken->count];
        const literal l = pick_literal(&w, clause_at(e, w.refs->at[number]));
        if (l != NO_LITERAL) {
            flip(&w, l);
        }
        if (w.broken->count < fewest) {
            fewest = w.broken->count;
            save_flips(&w);
        }
    }
    memset(s->marks.at, 0, s->marks.count);
}
