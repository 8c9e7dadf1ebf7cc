/* Solving the equations that hold outright, to find the stride of each integer sum.
 *
 * An equation with a coefficient ±1 is solved for that unknown. With those unknowns replaced, a sum
 * may turn out to be a constant plus g·w, for an integer sum w and g > 1. If it then sits on a
 * bound between two of its values, one side of a branch on w is refuted at once, and the other
 * moves the bound to the next value.
 *
 * All this only chooses a branch, so it passes over what is long or does not fit a machine word.
 */
#include "linear/integers.h"

enum { LONGEST_SUM = 200, WORK_PER_ROUND = 1 << 14, FIRST_WORK = 1 << 22 };

static bool is_fixed_outright(const simplex *s, uint32_t c) {
    const atom_table *atoms = &s->bounds->atoms;
    return atoms->quantities.at[c].integer && width_of(s, c) == 0 &&
           holds_outright(atoms, bound_at(s, c, UPPER)) &&
           holds_outright(atoms, bound_at(s, c, LOWER));
}

/* Builds the quantity's sum, less its solved unknowns. No equation has the unknown of an earlier.
 */
static void substitute(integer_solver *z, uint32_t q) {
    stride_table *t = &z->strides;
    sum_add(z, q, &ONE);
    t->work += t->equations;
    for (uint32_t n = 0; n < t->equations; n++) {
        const short_sum *e = &t->sums.at[n];
        if (lkpt_q_is_zero(&z->sum.at[e->subject])) {
            continue;
        }
        lkpt_rational *multiple = &z->numbers[0];
        lkpt_q_set(multiple, &z->sum.at[e->subject]);
        t->work += e->count;
        for (uint32_t i = e->first; i < e->first + e->count; i++) {
            lkpt_q_mul(&z->numbers[1], multiple, &(lkpt_rational){.num = -t->multiples.at[i]});
            sum_add(z, t->unknowns.at[i], &z->numbers[1]);
        }
    }
}

/* The gcd of the coefficients of the sum under construction. */
static const lkpt_rational *common_factor(integer_solver *z) {
    lkpt_rational *common = &z->numbers[0];
    lkpt_q_clear(common);
    for (uint32_t i = 0; i < z->support.count && !is_one(common); i++) {
        lkpt_q_gcd(common, common, &z->sum.at[z->support.at[i]]);
    }
    return common;
}

/* Stores the sum under construction over the divisor, if it is short and fits. */
static bool store_sum(integer_solver *z, uint32_t subject, const lkpt_rational *divisor) {
    stride_table *t = &z->strides;
    const uint32_t first = t->unknowns.count;
    lkpt_rational *multiple = &z->numbers[1];
    for (uint32_t i = 0; i < z->support.count; i++) {
        lkpt_q_div(multiple, &z->sum.at[z->support.at[i]], divisor);
        if (lkpt_q_is_big(multiple) || t->unknowns.count - first > LONGEST_SUM) {
            t->unknowns.count = t->multiples.count = first;
            return false;
        }
        if (multiple->num != 0) {
            VEC_PUSH(t->unknowns, z->support.at[i]);
            VEC_PUSH(t->multiples, multiple->num);
        }
    }
    VEC_PUSH(t->sums, (short_sum){subject, first, t->unknowns.count - first});
    return true;
}

static void solve_equation(integer_solver *z, uint32_t q) {
    substitute(z, q);
    const lkpt_rational *common = common_factor(z);
    for (uint32_t i = z->support.count; !lkpt_q_is_zero(common) && i-- > 0;) {
        const lkpt_rational *coefficient = &z->sum.at[z->support.at[i]];
        set_magnitude(&z->numbers[1], coefficient);
        if (lkpt_q_compare(&z->numbers[1], common) == 0) {
            z->strides.equations += store_sum(z, z->support.at[i], coefficient);
            break;
        }
    }
    sum_clear(z);
}

static void find_stride(integer_solver *z, uint32_t q) {
    substitute(z, q);
    const lkpt_rational *common = common_factor(z);
    if (lkpt_q_compare(common, &ONE) > 0) {
        store_sum(z, q, common);
    }
    sum_clear(z);
}

void forget_strides(integer_solver *z) {
    stride_table *t = &z->strides;
    t->sums.count = t->unknowns.count = t->multiples.count = t->equations = t->fixed = 0;
}

/* Starts again if there are new equations, as far as the rounds so far have earned the work. */
static void update_strides(integer_solver *z) {
    const simplex *s = z->simplex;
    const atom_table *atoms = &s->bounds->atoms;
    stride_table *t = &z->strides;
    const uint64_t allowance = FIRST_WORK + z->rounds * WORK_PER_ROUND;
    uint32_t fixed = 0;
    for (uint32_t q = 0; q < atoms->quantities.count; q++) {
        fixed += is_fixed_outright(s, q);
    }
    if (fixed == t->fixed || t->work > allowance) {
        return;
    }
    forget_strides(z);
    t->fixed = fixed;
    VEC_EXTEND(z->sum, atoms->quantities.count);
    for (uint32_t q = 0; q < atoms->quantities.count && t->work < 2 * allowance; q++) {
        if (is_fixed_outright(s, q)) {
            solve_equation(z, q);
        }
    }
    for (uint32_t q = 0; q < atoms->quantities.count && t->work < 2 * allowance; q++) {
        if (atoms->quantities.at[q].integer && atoms->quantities.at[q].atoms.count > 0) {
            find_stride(z, q);
        }
    }
}

bool branch_on_stride(integer_solver *z) {
    const stride_table *t = &z->strides;
    update_strides(z);
    for (uint32_t i = t->equations; i < t->sums.count; i++) {
        const short_sum *w = &t->sums.at[i];
        if (z->simplex->tableau.columns.at[w->subject].row == NO_INDEX &&
            branch_on_combination(z, t->unknowns.at + w->first, t->multiples.at + w->first,
                                  w->count)) {
            return true;
        }
    }
    return false;
}
