/* The reduction of pure equality to O(n log n) variables, for n terms.
 *
 * An equation gets no variable. Term i of a sort holds a number of ⌈log₂(i + 1)⌉ bits, which is
 * enough to point at the first term of its class, and terms are equal if their numbers are. Either
 * sign of an equation is then a set of clauses over those bits, its factors, and a clause of the
 * problem is multiplied out. That is exponential in its width, so a wide clause gets a pointer
 * instead: a number that picks the equation which is to hold.
 */
#include "common/writing.h"
#include "eager/reduction.h"

/* Clauses with this many equations get pointers while the variables allow, and wider ones always.
 */
enum { WIDEST_PRODUCT = 3 };

/* The variables from `first` on, least significant first. A formula has one bit. */
typedef struct {
    uint32_t first;
    uint32_t bits;
} number;

typedef struct {
    reduction *r;
    const lkpt_formula *assumptions;
    size_t assumption_count;
    const char *path;

    formula_list clauses; /* the members of each, and then LKPT_NONE */
    formula_list pending;
    VEC(uint8_t) marks;  /* by slot_of: ASSERTED and DEFINED */
    VEC(number) numbers; /* by lkpt_index */
    formula_list named;  /* all that has a number */
    index_vec sort_sizes;
    uint32_t variables;
    uint32_t term_count;

    /* Of one pass over the clauses. The first only counts. */
    uint32_t pointer_variables;
    uint64_t written;
    formula_list equations; /* of the clause at hand */
    VEC(int32_t) literals;
    VEC(int8_t) signs; /* by variable */

    writing file;
    bool done;
} encoder;

enum { ASSERTED = 1, DEFINED = 2 };

static uint32_t bits_for(uint32_t values) {
    return values > 1 ? 32 - (uint32_t)__builtin_clz(values - 1) : 0;
}

/* From formulas to clauses. */

static bool is_first_time(encoder *e, lkpt_formula a, uint8_t mark) {
    VEC_EXTEND(e->marks, slot_of(a) + 1);
    const bool first = !(e->marks.at[slot_of(a)] & mark);
    e->marks.at[slot_of(a)] |= mark;
    return first;
}

static void name(encoder *e, lkpt_term t) {
    VEC_EXTEND(e->numbers, (size_t)lkpt_index(t) + 1);
    if (e->numbers.at[lkpt_index(t)].first) {
        return;
    }
    const lkpt_sort sort = lkpt_sort_of(e->r->k, t);
    VEC_EXTEND(e->sort_sizes, (size_t)sort + 1);
    const uint32_t bits = sort == LKPT_BOOL ? 1 : bits_for(++e->sort_sizes.at[sort]);
    e->numbers.at[lkpt_index(t)] = (number){e->variables + 1, bits};
    e->variables += bits;
    e->term_count += sort != LKPT_BOOL;
    VEC_PUSH(e->named, lkpt_unsigned(t));
}

static void add_member(encoder *e, lkpt_formula a) {
    lkpt_kernel *k = e->r->k;
    if (is_false_neg(k, a)) {
        return;
    }
    VEC_PUSH(e->clauses, a);
    if (lkpt_kind_of(k, a) == LKPT_EQ) {
        name(e, lkpt_arg(k, a, 0));
        name(e, lkpt_arg(k, a, 1));
        return;
    }
    name(e, a);
    if (!is_literal(k, a) && is_first_time(e, a, DEFINED)) {
        VEC_PUSH(e->pending, a);
    }
}

/* The clauses that say a, each with the member `unless`, if any. */
static void add_compound(encoder *e, lkpt_formula a, lkpt_formula unless) {
    lkpt_kernel *k = e->r->k;
    const size_t arity = lkpt_arity(k, a);
    const size_t clauses = is_conjunction(k, a) ? arity : 1;
    for (size_t i = 0; i < clauses; i++) {
        if (unless) {
            VEC_PUSH(e->clauses, unless);
        }
        for (size_t j = i; j < (is_conjunction(k, a) ? i + 1 : arity); j++) {
            add_member(e, lkpt_arg(k, a, j));
        }
        VEC_PUSH(e->clauses, LKPT_NONE);
    }
}

/* Conjunctions and clauses at the top need no variable. */
static void add_assertion(encoder *e, lkpt_formula top) {
    lkpt_kernel *k = e->r->k;
    handle_vec *stack = &e->r->pending;
    VEC_PUSH(*stack, top);
    while (stack->count > 0) {
        const lkpt_formula a = VEC_POP(*stack);
        if (!is_first_time(e, a, ASSERTED)) {
            continue;
        }
        if (is_literal(k, a)) {
            add_member(e, a);
            VEC_PUSH(e->clauses, LKPT_NONE);
        } else if (!is_conjunction(k, a)) {
            add_compound(e, a, LKPT_NONE);
        } else {
            for (size_t i = lkpt_arity(k, a); i-- > 0;) {
                VEC_PUSH(*stack, lkpt_arg(k, a, i));
            }
        }
    }
}

static void gather_clauses(encoder *e) {
    lkpt_kernel *k = e->r->k;
    for (size_t i = 0; i < lkpt_hypothesis_count(k); i++) {
        add_assertion(e, lkpt_hypothesis(k, i));
    }
    for (size_t i = 0; i < e->assumption_count; i++) {
        add_assertion(e, e->assumptions[i]);
    }
    for (uint32_t i = 0; i < e->r->lemmas.count; i++) {
        const lkpt_theorem lemma = e->r->lemmas.at[i];
        for (size_t j = 0, size = theorem_size(k, lemma); j < size; j++) {
            add_member(e, lkpt_member(k, lemma, j));
        }
        VEC_PUSH(e->clauses, LKPT_NONE);
    }
    while (e->pending.count > 0) {
        const lkpt_formula a = VEC_POP(e->pending);
        add_compound(e, a, lkpt_not(a));
    }
}

/* From clauses to bits. */

/* Adds a literal to e->literals. False if that makes the clause true. */
static bool add_literal(encoder *e, uint32_t variable, bool negated) {
    const int8_t sign = negated ? -1 : 1;
    VEC_EXTEND(e->signs, (size_t)variable + 1);
    if (e->signs.at[variable] == 0) {
        VEC_PUSH(e->literals, sign * (int32_t)variable);
        e->signs.at[variable] = sign;
    }
    return e->signs.at[variable] == sign;
}

static void keep_literals(encoder *e, uint32_t count) {
    while (e->literals.count > count) {
        e->signs.at[abs(VEC_POP(e->literals))] = 0;
    }
}

/* The literals that say x ≠ value. */
static bool add_difference(encoder *e, number x, uint32_t value) {
    bool useful = true;
    for (uint32_t bit = 0; useful && bit < x.bits; bit++) {
        useful = add_literal(e, x.first + bit, value >> bit & 1U);
    }
    return useful;
}

/* For x = y, where x is the shorter: each bit of x implies y's and is implied by it, and y's other
 * bits are 0. */
static bool add_agreement(encoder *e, number x, number y, uint32_t factor) {
    if (factor >= 2 * x.bits) {
        return add_literal(e, y.first + factor - x.bits, true);
    }
    return add_literal(e, x.first + factor / 2, factor % 2) &&
           add_literal(e, y.first + factor / 2, !(factor % 2));
}

static void write_clause(encoder *e) {
    if (++e->written > e->r->limit && e->r->limit > 0) {
        lkpt_give_up(e->r->run, "%s would have more than %llu clauses; see the option `limit`",
                     e->path, (unsigned long long)e->r->limit);
        abandon();
    }
    for (uint32_t i = 0; e->file.out && i < e->literals.count; i++) {
        fprintf(e->file.out, "%d ", e->literals.at[i]);
    }
    if (e->file.out) {
        fputs("0\n", e->file.out);
    }
}

/* Writes e->literals with each choice of one factor from each equation, of WIDEST_PRODUCT at most.
 */
static void multiply_out(encoder *e, const lkpt_formula *equations, uint32_t count) {
    abandon_if_interrupted(e->r->run);
    if (count == 0) {
        write_clause(e);
        return;
    }
    const lkpt_term left = lkpt_arg(e->r->k, *equations, 0);
    const lkpt_term right = lkpt_arg(e->r->k, *equations, 1);
    const number sides[] = {e->numbers.at[lkpt_index(left)], e->numbers.at[lkpt_index(right)]};
    const number x = sides[sides[0].bits > sides[1].bits];
    const number y = sides[sides[0].bits <= sides[1].bits];
    const bool differ = lkpt_is_negated(*equations);
    const uint32_t before = e->literals.count;
    for (uint32_t factor = 0; factor < (differ ? 1U << x.bits : x.bits + y.bits); factor++) {
        if (differ ? add_difference(e, x, factor) && add_difference(e, y, factor)
                   : add_agreement(e, x, y, factor)) {
            multiply_out(e, equations + 1, count - 1);
        }
        keep_literals(e, before);
    }
}

/* The other members are in e->literals. */
static void write_equations(encoder *e) {
    const uint32_t width = e->equations.count;
    const number pointer = {e->variables + e->pointer_variables + 1, bits_for(width)};
    const uint64_t budget = (uint64_t)e->term_count * bits_for(e->term_count);
    if (width < WIDEST_PRODUCT ||
        (width == WIDEST_PRODUCT && e->pointer_variables + pointer.bits > budget)) {
        multiply_out(e, e->equations.at, width);
        return;
    }
    e->pointer_variables += pointer.bits;
    const uint32_t before = e->literals.count;
    for (uint32_t value = 0; value < 1U << pointer.bits; value++) {
        add_difference(e, pointer, value);
        multiply_out(e, &e->equations.at[value < width ? value : width - 1], 1);
        keep_literals(e, before);
    }
}

static void pass_over_clauses(encoder *e) {
    e->pointer_variables = 0;
    e->written = 0;
    bool useful = true;
    for (uint32_t i = 0; i < e->clauses.count; i++) {
        const lkpt_formula a = e->clauses.at[i];
        if (a == LKPT_NONE) {
            if (useful) {
                write_equations(e);
            }
            keep_literals(e, 0);
            e->equations.count = 0;
            useful = true;
        } else if (lkpt_kind_of(e->r->k, a) == LKPT_EQ) {
            VEC_PUSH(e->equations, a);
        } else {
            useful &= add_literal(e, e->numbers.at[lkpt_index(a)].first, lkpt_is_negated(a));
        }
    }
}

/* The file. */

static void write_legend(encoder *e) {
    fprintf(e->file.out,
            "c %u terms. Each line gives a first variable, a number of bits and a term.\n",
            e->term_count);
    for (uint32_t i = 0; i < e->named.count; i++) {
        char text[200];
        lkpt_format(e->r->k, e->named.at[i], text, sizeof text);
        for (char *c = text; *c; c++) {
            *c = (char)((unsigned char)*c < ' ' ? ' ' : *c);
        }
        const number x = e->numbers.at[lkpt_index(e->named.at[i])];
        fprintf(e->file.out, "c %u %u %s\n", x.first, x.bits, text);
    }
}

static void encode(void *context) {
    encoder *e = context;
    gather_clauses(e);
    pass_over_clauses(e);
    writing_open(&e->file, e->r->run, e->path);
    write_legend(e);
    fprintf(e->file.out, "p cnf %u %llu\n", e->variables + e->pointer_variables,
            (unsigned long long)e->written);
    pass_over_clauses(e);
    writing_commit(&e->file);
    lkpt_stat(e->r->run, "dimacs-terms", e->term_count);
    lkpt_stat(e->r->run, "dimacs-variables", e->variables + e->pointer_variables);
    lkpt_stat(e->r->run, "dimacs-clauses", (double)e->written);
    e->done = true;
}

bool write_bit_encoding(reduction *r, const lkpt_formula *assumptions, size_t count,
                        const char *path) {
    encoder e = {.r = r, .assumptions = assumptions, .assumption_count = count, .path = path};
    attempt(r->run, encode, &e);
    writing_close(&e.file);
    FREE_ALL(e.clauses.at, e.pending.at, e.marks.at, e.numbers.at, e.named.at, e.sort_sizes.at,
             e.equations.at, e.literals.at, e.signs.at);
    return e.done;
}
