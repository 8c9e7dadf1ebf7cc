/* Gate extraction: finds, among a variable's clauses, some that define it.
 *
 * They define it if no values of their other variables leave it free. Then the resolvents of the
 * remaining clauses with each other follow from the rest, and elimination can leave them out.
 */
#include "simplifier.h"

enum { MOST_INPUTS = 4, MOST_TABLED = 40 };

/* Moves clause i of a side to the gate at its front. */
static void add_to_gate(simplifier *s, unsigned side, uint32_t i) {
    const clause_ref ref = s->sides[side].at[i];
    s->sides[side].at[i] = s->sides[side].at[s->gate[side]];
    s->sides[side].at[s->gate[side]++] = ref;
}

static literal partner(const clause *c, literal l) {
    return c->literals[0] ^ c->literals[1] ^ l;
}

static void mark_implied(engine *e, literal output, uint8_t mark) {
    const index_vec *side = &e->simplifier->sides[opposite(output) & 1U];
    for (uint32_t i = 0; i < side->count; i++) {
        const clause *c = clause_at(e, side->at[i]);
        if (c->size == 2) {
            e->simplifier->marks.at[partner(c, opposite(output))] = mark;
        }
    }
}

static bool has_implied_inputs(const engine *e, const clause *c, literal output) {
    for (uint32_t i = 0; i < c->size; i++) {
        if (c->literals[i] != output && !e->simplifier->marks.at[opposite(c->literals[i])]) {
            return false;
        }
    }
    return true;
}

/* output ↔ a₁ ∧ … ∧ aₙ */
static bool find_conjunction(engine *e, literal output) {
    simplifier *s = e->simplifier;
    const unsigned own = output & 1U;
    mark_implied(e, output, 1);
    for (uint32_t i = 0; i < s->sides[own].count && s->gate[own] == 0; i++) {
        if (has_implied_inputs(e, clause_at(e, s->sides[own].at[i]), output)) {
            add_to_gate(s, own, i);
        }
    }
    mark_implied(e, output, 0);
    if (s->gate[own] == 0) {
        return false;
    }
    const clause *base = clause_at(e, s->sides[own].at[0]);
    for (uint32_t i = 0; i < base->size; i++) {
        s->marks.at[opposite(base->literals[i])] = base->literals[i] != output;
    }
    for (uint32_t i = 0; i < s->sides[!own].count; i++) {
        const clause *c = clause_at(e, s->sides[!own].at[i]);
        if (c->size == 2 && s->marks.at[partner(c, opposite(output))]) {
            s->marks.at[partner(c, opposite(output))] = 0;
            add_to_gate(s, !own, i);
        }
    }
    return true;
}

typedef struct {
    uint32_t output;
    uint32_t count;
    uint32_t variables[MOST_INPUTS];
} inputs;

static uint32_t place_among(const inputs *in, uint32_t variable) {
    uint32_t i = 0;
    while (i < in->count && in->variables[i] != variable) {
        i++;
    }
    return i;
}

static bool add_inputs(inputs *in, const clause *c) {
    for (uint32_t i = 0; i < c->size; i++) {
        const uint32_t variable = variable_of(c->literals[i]);
        if (variable != in->output && place_among(in, variable) == in->count) {
            if (in->count == MOST_INPUTS) {
                return false;
            }
            in->variables[in->count++] = variable;
        }
    }
    return true;
}

/* The rows of the inputs' truth table in which the clause forces the output. */
static uint16_t forcing_rows(const inputs *in, const clause *c) {
    static const uint16_t TRUE_IN[MOST_INPUTS] = {0xAAAA, 0xCCCC, 0xF0F0, 0xFF00};
    uint16_t rows = UINT16_MAX;
    for (uint32_t i = 0; i < c->size && rows; i++) {
        const literal l = c->literals[i];
        if (variable_of(l) != in->output) {
            const uint32_t place = place_among(in, variable_of(l));
            rows &= place == in->count ? 0 : (l & 1U) ? TRUE_IN[place] : ~TRUE_IN[place];
        }
    }
    return rows;
}

static bool is_function_of(engine *e, const inputs *in) {
    simplifier *s = e->simplifier;
    uint16_t covered = 0;
    for (unsigned side = 0; side < 2; side++) {
        for (uint32_t i = 0; i < s->sides[side].count; i++) {
            covered |= forcing_rows(in, clause_at(e, s->sides[side].at[i]));
        }
        s->budget -= 1 + s->sides[side].count / 2;
    }
    for (unsigned side = 0; side < 2 && covered == UINT16_MAX; side++) {
        for (uint32_t i = 0; i < s->sides[side].count; i++) {
            if (forcing_rows(in, clause_at(e, s->sides[side].at[i]))) {
                add_to_gate(s, side, i);
            }
        }
    }
    return covered == UINT16_MAX;
}

/* Any function of the variables of one short clause, as xor is; or of two ternary ones that share
 * an input, as if-then-else and majority are. */
static bool find_small_function(engine *e, uint32_t output) {
    const index_vec *side = &e->simplifier->sides[0];
    for (uint32_t i = 0; i < side->count; i++) {
        const clause *c = clause_at(e, side->at[i]);
        inputs own = {.output = output};
        if (c->size < 3 || !add_inputs(&own, c)) {
            continue;
        }
        if (is_function_of(e, &own)) {
            return true;
        }
        for (uint32_t j = 0; j < i && c->size == 3; j++) {
            const clause *d = clause_at(e, side->at[j]);
            inputs both = own;
            if (d->size == 3 && add_inputs(&both, d) && both.count == 3 &&
                is_function_of(e, &both)) {
                return true;
            }
        }
    }
    return false;
}

bool find_gate(engine *e, uint32_t variable) {
    const simplifier *s = e->simplifier;
    return find_conjunction(e, 2 * variable) || find_conjunction(e, 2 * variable + 1) ||
           (s->sides[0].count + s->sides[1].count <= MOST_TABLED &&
            find_small_function(e, variable));
}
