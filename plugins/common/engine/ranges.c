/* The range of an unknown that is defined by cases.
 *
 * Clauses such as a ∧ b → x = 2 and a⊥ → x = 0 say nothing to the simplex until their conditions
 * have values. If the conditions leave no gap, x lies between the least and the greatest of its
 * constants outright. A search over the conditions alone proves that, by the usual analysis of its
 * conflicts.
 */
#include "state.h"

enum { MOST_CONDITIONS = 8, LONGEST_WALK = 1 << 13 };

/* The symbol that the formula equates to a constant, or LKPT_NONE. */
static lkpt_term subject_of(lkpt_kernel *k, lkpt_formula a) {
    if (lkpt_is_negated(a) || lkpt_kind_of(k, a) != LKPT_EQ) {
        return LKPT_NONE;
    }
    const size_t side = lkpt_constant(k, lkpt_arg(k, a, 0)) != NULL;
    const lkpt_term x = lkpt_arg(k, a, side);
    return lkpt_kind_of(k, x) == LKPT_SYMBOL && lkpt_constant(k, lkpt_arg(k, a, !side)) ? x
                                                                                        : LKPT_NONE;
}

void note_case(engine *e, lkpt_theorem t) {
    lkpt_kernel *k = e->port.kernel;
    lkpt_term x = LKPT_NONE;
    for (uint32_t i = 0; i < e->intake.count; i++) {
        const lkpt_term own = subject_of(k, e->intake.at[i]);
        x = own ? own : x;
    }
    lkpt_theorem_info info;
    if (x && e->intake.count > 1 && lkpt_inspect_theorem(k, t, &info) && !info.pure) {
        for (uint32_t i = 0; i < e->intake.count; i++) {
            VEC_PUSH(e->cases, (case_member){x, e->intake.at[i]});
        }
    }
}

static int by_subject(const void *a, const void *b) {
    const case_member *x = a;
    const case_member *y = b;
    return x->subject != y->subject ? compare_keys(&x->subject, &y->subject)
                                    : compare_keys(&x->member, &y->member);
}

typedef struct {
    const case_member *members; /* of all its clauses */
    uint32_t size;
    lkpt_formula extremes[2]; /* the equations with the least and the greatest constant */
    uint32_t conditions[MOST_CONDITIONS];
    uint32_t count;
} definition;

/* Adds the variables of the formula's atoms. False if they are too many. */
static bool add_conditions(engine *e, definition *d, lkpt_formula a, uint32_t *steps) {
    lkpt_kernel *k = e->port.kernel;
    e->leaves.count = 0;
    VEC_PUSH(e->leaves, a);
    while (e->leaves.count > 0 && ++*steps < LONGEST_WALK) {
        const lkpt_formula b = VEC_POP(e->leaves);
        if (lkpt_is_connective(lkpt_kind_of(k, b))) {
            for (size_t i = 0, arity = lkpt_arity(k, b); i < arity; i++, ++*steps) {
                VEC_PUSH(e->leaves, lkpt_arg(k, b, i));
            }
            continue;
        }
        const uint32_t variable = variable_of(encode(e, b));
        uint32_t place = 0;
        while (place < d->count && d->conditions[place] != variable) {
            place++;
        }
        if (place == MOST_CONDITIONS) {
            return false;
        }
        d->conditions[place] = variable;
        d->count += place == d->count;
    }
    return *steps < LONGEST_WALK;
}

static const lkpt_rational *constant_in(lkpt_kernel *k, lkpt_formula equation) {
    const lkpt_rational *left = lkpt_constant(k, lkpt_arg(k, equation, 0));
    return left ? left : lkpt_constant(k, lkpt_arg(k, equation, 1));
}

static bool read_definition(engine *e, definition *d) {
    lkpt_kernel *k = e->port.kernel;
    uint32_t steps = 0;
    for (const case_member *c = d->members; c < d->members + d->size; c++) {
        if (subject_of(k, c->member) != c->subject) {
            if (!add_conditions(e, d, c->member, &steps)) {
                return false;
            }
            continue;
        }
        for (unsigned side = 0; side < 2; side++) {
            const lkpt_formula best = d->extremes[side] ? d->extremes[side] : c->member;
            const int order = lkpt_q_compare(constant_in(k, c->member), constant_in(k, best));
            d->extremes[side] = (side ? order > 0 : order < 0) ? c->member : best;
        }
    }
    return true;
}

/* Decides `beyond` and then the conditions, until that is refuted or they all have values. */
static void try_refuting(engine *e, const definition *d, literal beyond) {
    while (!e->refutation) {
        const clause_ref conflict = propagate_clauses(e);
        if (conflict) {
            learn_from(e, conflict);
            continue;
        }
        literal next = beyond;
        for (uint32_t i = 0; i < d->count && value_of(&e->port, next) != 0; i++) {
            next = 2 * d->conditions[i];
        }
        if (current_level(e) == 0) {
            prove_units(e);
        }
        if (value_of(&e->port, next) != 0 || proved_value(e, beyond) != 0) {
            break;
        }
        open_level(e);
        assign(e, next, NO_CLAUSE);
    }
    backtrack(e, 0);
}

static void find_range(engine *e, const definition *d) {
    lkpt_kernel *k = e->port.kernel;
    poll_interrupt(&e->port);
    for (unsigned side = 0; side < 2; side++) {
        const lkpt_term left = lkpt_arg(k, d->extremes[side], 0);
        const lkpt_kind kind = side == (lkpt_constant(k, left) != NULL) ? LKPT_LT : LKPT_GT;
        const lkpt_formula beyond =
            make_term(&e->port, kind, left, lkpt_arg(k, d->extremes[side], 1));
        if (is_encoded(e, beyond)) {
            try_refuting(e, d, encode(e, beyond));
        }
    }
}

void find_ranges(engine *e) {
    case_member *cases = e->cases.at;
    if (e->cases.count > 0) {
        qsort(cases, e->cases.count, sizeof *cases, by_subject);
    }
    for (uint32_t first = 0, end = 0; first < e->cases.count; first = end) {
        while (end < e->cases.count && cases[end].subject == cases[first].subject) {
            end++;
        }
        definition d = {.members = cases + first, .size = end - first};
        if (read_definition(e, &d)) {
            find_range(e, &d);
        }
    }
    free(cases);
    memset(&e->cases, 0, sizeof e->cases);
}
