/* Removing the choices from a refutation, last first.
 *
 * The theorem so far refutes the last choice, with its constant c. Swapping c with another twin
 * leaves the question and the earlier choices as they are, so it refutes that choice of every twin.
 * But one of them is right. If t₁ has a twin as its value, that one is; so O₁ holds. If then t₂
 * has, that one is; so O₂ holds. And once all Oᵢ hold, any is.
 */
#include "cdcl/symmetry_state.h"

static const char STOPPED[] = "the search has stopped";

static lkpt_theorem scaffold(symmetry *s, lkpt_theorem t) {
    VEC_PUSH(s->scaffold, granted(s, t));
    return t;
}

void forget_scaffold(symmetry *s, uint32_t kept) {
    while (s->scaffold.count > kept) {
        lkpt_forget(s->k, VEC_POP(s->scaffold));
    }
}

static void add_unfolding(symmetry *s, lkpt_formula a, size_t i) {
    VEC_PUSH(s->steps, scaffold(s, lkpt_unfold(s->k, a, i)));
}

/* Proves s->members, and `extra` if any, by s->steps, which it empties. */
static lkpt_theorem conclude(symmetry *s, lkpt_formula extra) {
    VEC_PUSH(s->members, extra);
    const lkpt_theorem t = lkpt_chain(s->k, s->members.at, s->members.count - (extra == LKPT_NONE),
                                      s->steps.at, s->steps.count);
    s->members.count--;
    s->steps.count = 0;
    return granted(s, t);
}

/* The engine has the clause already, however it was nested and oriented. */
static void prove_domain(symmetry *s, domain *d) {
    s->items.count = s->equations.count = 0;
    for (uint32_t i = 0; i < d->size; i++) {
        VEC_PUSH(s->equations, has_value(s, d, s->values.at[d->first_value + i]));
        VEC_PUSH(s->items, lkpt_not(VEC_LAST(s->equations)));
    }
    lkpt_theorem core = LKPT_NONE;
    if (engine_solve(s->engine, s->items.at, s->items.count, &core) != ENGINE_UNSATISFIABLE) {
        escape_with(STOPPED);
    }
    d->theorem = scaffold(s, lkpt_chain(s->k, s->equations.at, s->equations.count, &core, 1));
}

/* What is left of the last choice, as made of each twin, and the theorems that refute it. */
typedef struct {
    twin_set among;
    lkpt_formula formulas[MOST_TWINS];
    lkpt_theorem refutations[MOST_TWINS];
} cases;

/* The term has none of the twins as its value, since that would make one of the formulas true. */
static lkpt_theorem prove_other_value(symmetry *s, const cases *all, const domain *d) {
    for (twin_set rest = all->among; rest; rest &= rest - 1) {
        VEC_PUSH(s->steps, all->refutations[first_twin(rest)]);
        add_unfolding(s, lkpt_not(all->formulas[first_twin(rest)]), 0);
    }
    const lkpt_formula later = lkpt_arg(s->k, all->formulas[first_twin(all->among)], 1);
    const lkpt_formula other = lkpt_arg(s->k, later, 0);
    for (size_t j = 0; j < lkpt_arity(s->k, other); j++) {
        add_unfolding(s, lkpt_not(other), j);
    }
    VEC_PUSH(s->steps, d->theorem);
    return scaffold(s, conclude(s, other));
}

/* From refutations of t = c ∨ (O ∧ N) to those of N. */
static void pass_term(symmetry *s, cases *all, const domain *d) {
    const lkpt_theorem other = prove_other_value(s, all, d);
    for (twin_set rest = all->among; rest; rest &= rest - 1) {
        const unsigned twin = first_twin(rest);
        const lkpt_formula later = lkpt_arg(s->k, all->formulas[twin], 1);
        VEC_PUSH(s->steps, other);
        add_unfolding(s, lkpt_not(later), 0);
        add_unfolding(s, lkpt_not(all->formulas[twin]), 1);
        VEC_PUSH(s->steps, all->refutations[twin]);
        all->formulas[twin] = lkpt_arg(s->k, later, 1);
        all->refutations[twin] = scaffold(s, conclude(s, lkpt_not(all->formulas[twin])));
    }
}

/* The theorem has s->members, of which the last denies the choice. The result lacks that one. */
static lkpt_theorem discharge_choice(symmetry *s, const choice *c, lkpt_theorem t) {
    const uint32_t kept = s->scaffold.count;
    cases all = {.among = c->among};
    s->members.count--;
    for (twin_set rest = c->among; rest; rest &= rest - 1) {
        const unsigned twin = first_twin(rest);
        if (lkpt_interrupted(s->run)) {
            escape_with(STOPPED);
        }
        const lkpt_term from[] = {s->twins[c->chosen], s->twins[twin]};
        const lkpt_term to[] = {from[1], from[0]};
        all.refutations[twin] =
            twin == c->chosen ? t : scaffold(s, lkpt_rename(s->k, t, from, to, 2));
        all.formulas[twin] = lkpt_not(lkpt_member(s->k, all.refutations[twin], s->members.count));
    }
    for (uint32_t i = 0; i < c->term_count; i++) {
        pass_term(s, &all, &s->domains.at[s->terms.at[c->first_term + i]]);
    }
    add_unfolding(s, lkpt_not(all.formulas[c->chosen]), 0);
    VEC_PUSH(s->steps, all.refutations[c->chosen]);
    t = conclude(s, LKPT_NONE);
    forget_scaffold(s, kept);
    return t;
}

void discharge(symmetry *s, lkpt_theorem core) {
    const lkpt_formula denial = lkpt_not(s->assumed.at[0]);
    lkpt_theorem_info info = {0};
    lkpt_inspect_theorem(s->k, core, &info);
    for (size_t i = 0; i < info.size; i++) {
        if (lkpt_member(s->k, core, i) != denial) {
            VEC_PUSH(s->members, lkpt_member(s->k, core, i));
        }
    }
    for (uint32_t i = 0; i < s->choices.count; i++) {
        VEC_PUSH(s->members, lkpt_not(s->choices.at[i].formula));
    }
    add_unfolding(s, denial, 0);
    VEC_PUSH(s->steps, core);
    lkpt_theorem t = conclude(s, LKPT_NONE);
    scaffold(s, t);
    for (uint32_t i = 0; i < s->terms.count; i++) {
        if (!s->domains.at[s->terms.at[i]].theorem) {
            prove_domain(s, &s->domains.at[s->terms.at[i]]);
        }
    }
    for (uint32_t i = s->choices.count; i-- > 0;) {
        t = scaffold(s, discharge_choice(s, &s->choices.at[i], t));
    }
    s->proved = VEC_POP(s->scaffold);
}
