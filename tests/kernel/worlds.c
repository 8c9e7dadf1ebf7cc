#include "tests/kernel/worlds.h"

#include <math.h>
#include <string.h>

enum { MOST_TERMS = 2048, MOST_FORMULAS = 512 };

static struct {
    lkpt_term term;
    double values[WORLDS];
} known[MOST_TERMS];

term_list supposed[MOST_HYPOTHESES];
size_t supposed_count;

void reset_worlds(void) {
    supposed_count = 0;
    for (size_t i = 0; i < MOST_TERMS; i++) {
        known[i].term = LKPT_NONE;
    }
}

/* What the world chooses for the symbol or division `head`, at that argument. */
static double choice(size_t world, unsigned head, lkpt_sort sort, double argument) {
    uint64_t hash = (world * 1000 + head) * 1000003 + (uint64_t)(int64_t)(argument * 1024);
    for (size_t round = 0; round < 2; round++) {
        hash *= 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32U;
    }
    switch (sort) {
    case LKPT_BOOL:
        return (double)(hash % 2);
    case LKPT_INT:
        return (double)(hash % 5) - 2;
    case LKPT_REAL:
        return (double)(hash % 7) / 2 - 1;
    default:
        return (double)(hash % 3);
    }
}

static double operate(lkpt_kind kind, double a, double b) {
    const double quotient = kind != LKPT_IDIV && kind != LKPT_MOD ? 0
                            : b > 0                               ? floor(a / b)
                                                                  : ceil(a / b);
    const double results[] = {[LKPT_AND_POS] = a * b,
                              [LKPT_AND_NEG] = a * b,
                              [LKPT_EQ] = a == b,
                              [LKPT_LE] = a <= b,
                              [LKPT_LT] = a<b, [LKPT_GE] = a >= b, [LKPT_GT] = a> b,
                              [LKPT_ADD] = a + b,
                              [LKPT_SUB] = a - b,
                              [LKPT_MUL] = a * b,
                              [LKPT_IDIV] = quotient,
                              [LKPT_MOD] = a - quotient * b};
    return kind == LKPT_DIV ? a / b : results[kind];
}

static bool is_division(lkpt_kind kind) {
    return kind == LKPT_DIV || kind == LKPT_IDIV || kind == LKPT_MOD;
}

static bool all_differ(const double *values, size_t count) {
    bool differ = true;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < i; j++) {
            differ &= values[i] != values[j];
        }
    }
    return differ;
}

static double value_of_symbol(size_t world, lkpt_term t) {
    const unsigned letter = (unsigned char)lkpt_name(k, t)[0];
    return strchr("pqr", (int)letter) ? (double)(world >> (letter - 'p') & 1U)
                                      : choice(world, letter, lkpt_sort_of(k, t), 0);
}

double as_double(const lkpt_rational *q) {
    return (double)q->num / (double)(q->den_less_one + 1);
}

static double compute(size_t world, lkpt_term t) {
    const lkpt_kind kind = lkpt_kind_of(k, t);
    const size_t arity = lkpt_arity(k, t);
    double args[LONGEST_LIST] = {1}; /* the empty conjunction is true */
    for (size_t i = kind == LKPT_APPLY; i < arity; i++) {
        args[i] = value_in(world, lkpt_arg(k, t, i));
    }
    switch (kind) {
    case LKPT_SYMBOL:
        return value_of_symbol(world, t);
    case LKPT_NUMBER:
        return as_double(lkpt_constant(k, t));
    case LKPT_APPLY:
        return choice(world, (unsigned char)lkpt_name(k, lkpt_arg(k, t, 0))[0], lkpt_sort_of(k, t),
                      args[1]);
    case LKPT_DISTINCT:
        return all_differ(args, arity);
    case LKPT_FLOOR:
        return floor(args[0]);
    case LKPT_ITE:
        return args[0] != 0 ? args[1] : args[2];
    default:
        break;
    }
    if (is_division(kind) && args[1] == 0) {
        return choice(world, kind, lkpt_sort_of(k, t), args[0]);
    }
    double result = kind == LKPT_SUB && arity == 1 ? -args[0] : args[0];
    for (size_t i = 1; i < arity; i++) {
        result = operate(kind, result, args[i]);
    }
    return result;
}

double value_in(size_t world, lkpt_term t) {
    if (lkpt_is_negated(t)) {
        return 1 - value_in(world, lkpt_not(t));
    }
    const size_t index = lkpt_index(t);
    assert_in_range(index, 1, MOST_TERMS - 1);
    if (known[index].term != t) {
        assert_accepted(lkpt_kind_of(k, t));
        for (size_t each = 0; each < WORLDS; each++) {
            known[index].values[each] = compute(each, t);
        }
        known[index].term = t;
    }
    return known[index].values[world];
}

bool any_holds(size_t world, const term_list *formulas) {
    bool holds = false;
    for (size_t i = 0; !holds && i < formulas->count; i++) {
        holds = value_in(world, formulas->items[i]) != 0;
    }
    return holds;
}

bool meets_hypotheses(size_t world, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!any_holds(world, &supposed[i])) {
            return false;
        }
    }
    return true;
}

bool refutes(size_t world, lkpt_goal g) {
    const lkpt_formula focus = inspect(g).focus;
    bool refuted = meets_hypotheses(world, supposed_count) && (!focus || !value_in(world, focus));
    for (lkpt_place place = LKPT_LEFT; refuted && place <= LKPT_RIGHT; place++) {
        lkpt_formula formulas[MOST_FORMULAS];
        const size_t count = lkpt_list(k, g, place, formulas, MOST_FORMULAS);
        assert_true(count <= MOST_FORMULAS);
        for (size_t i = 0; i < count; i++) {
            refuted &= value_in(world, formulas[i]) == (place == LKPT_LEFT);
        }
    }
    return refuted;
}

typedef struct {
    lkpt_assignment items[MOST_TERMS];
    size_t count;
    bool seen[MOST_TERMS];
} point_list;

static void add_points(point_list *points, size_t world, lkpt_term t) {
    t = lkpt_unsigned(t);
    const double value = value_in(world, t);
    const lkpt_kind kind = lkpt_kind_of(k, t);
    if (points->seen[lkpt_index(t)]) {
        return;
    }
    points->seen[lkpt_index(t)] = true;
    for (size_t i = kind == LKPT_APPLY; i < lkpt_arity(k, t); i++) {
        add_points(points, world, lkpt_arg(k, t, i));
    }
    if (kind == LKPT_SYMBOL || kind == LKPT_APPLY || is_division(kind)) {
        const lkpt_rational number = {.num = (int64_t)(value * 1024), .den_less_one = 1023};
        points->items[points->count++] = (lkpt_assignment){
            t, lkpt_sort_of(k, t) == LKPT_BOOL ? term(value != 0 ? "(and+)" : "(or-)")
                                               : lkpt_number(k, &number)};
    }
}

bool offer(size_t world, lkpt_term t) {
    point_list points = {0};
    add_points(&points, world, t);
    for (size_t i = 0; i < supposed_count; i++) {
        for (size_t j = 0; j < supposed[i].count; j++) {
            add_points(&points, world, supposed[i].items[j]);
        }
    }
    for (lkpt_place place = LKPT_LEFT; place <= LKPT_RIGHT; place++) {
        term_list side = {0};
        side.count = lkpt_list(k, lkpt_root(k), place, side.items, LONGEST_LIST);
        for (size_t i = 0; i < side.count; i++) {
            add_points(&points, world, side.items[i]);
        }
    }
    return lkpt_satisfy(k, points.items, points.count);
}
