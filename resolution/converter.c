#include "resolution/converter.h"

#include "resolution/resolve.h"

#include <stdlib.h>
#include <string.h>

bool held_start(held_refutation *r) {
    *r = (held_refutation){.host = lkpt_host_new(), .question = 1};
    r->d.k = r->host == NULL ? NULL : lkpt_kernel_of(r->host);
    return res_memory(&r->d, r->host != NULL);
}

void held_free(held_refutation *r) {
    res_problem_free(&r->problem);
    res_free(&r->d);
    lkpt_host_free(r->host);
}

/* Terms. */

static lkpt_term built(const converter *c, int32_t number) {
    return number < 0 ? lkpt_not(c->terms[-number - 1]) : c->terms[number - 1];
}

/* A function takes its parameters' sorts from its first use, with reals for integers. */
static lkpt_term build_symbol(converter *c, const past_term *t, const lkpt_term *args,
                              size_t count) {
    lkpt_term symbol = lkpt_find_symbol(c->d->k, t->text);
    if (symbol != LKPT_NONE) {
        return symbol;
    }
    lkpt_sort *sorts = calloc(count + 1, sizeof *sorts);
    if (sorts == NULL) {
        return res_memory(c->d, false);
    }
    for (size_t i = 0; i < count; i++) {
        const lkpt_sort sort = lkpt_sort_of(c->d->k, args[i]);
        sorts[i] = sort == LKPT_INT ? LKPT_REAL : sort;
    }
    symbol = lkpt_declare(c->r->host, t->text, sorts, count, t->sort);
    free(sorts);
    return symbol;
}

static lkpt_term build_number(converter *c, const past_term *t) {
    lkpt_rational value = lkpt_q_integer(0);
    const lkpt_term number = lkpt_q_parse(&value, t->text) ? lkpt_number(c->d->k, &value) : 0;
    lkpt_q_clear(&value);
    return number;
}

static lkpt_term build(converter *c, const past_term *t) {
    if (t->kind == LKPT_INVALID) {
        return lkpt_not(lkpt_hypothesis(c->d->k, t->first));
    }
    if (t->kind == LKPT_SYMBOL || t->kind == LKPT_NUMBER) {
        return t->kind == LKPT_SYMBOL ? build_symbol(c, t, NULL, 0) : build_number(c, t);
    }
    c->arguments.count = 0;
    for (size_t i = 0; i < t->arity; i++) {
        (void)RES_PUSH(c->d, c->arguments, built(c, c->h->arguments.items[t->first + i]));
    }
    lkpt_term *args = c->arguments.items;
    if (t->kind == LKPT_APPLY && !c->d->failed) {
        const past_term *function = &c->h->terms.items[c->h->arguments.items[t->first] - 1];
        args[0] = build_symbol(c, function, args + 1, t->arity - 1);
    }
    return lkpt_make(c->d->k, t->kind, args, c->arguments.count);
}

lkpt_term convert_term(converter *c, int32_t number) {
    derivation *d = c->d;
    c->unbuilt.count = 0;
    (void)(built(c, number) != LKPT_NONE || RES_PUSH(d, c->unbuilt, abs(number)));
    while (c->unbuilt.count > 0 && !d->failed) {
        const size_t height = c->unbuilt.count;
        const int32_t top = VECTOR_LAST(c->unbuilt);
        const past_term *t = &c->h->terms.items[top - 1];
        if (built(c, top) != LKPT_NONE) {
            c->unbuilt.count--;
            continue;
        }
        for (size_t i = t->arity; i-- > (t->kind == LKPT_APPLY);) {
            const int32_t arg = abs(c->h->arguments.items[t->first + i]);
            (void)(built(c, arg) != LKPT_NONE || RES_PUSH(d, c->unbuilt, arg));
        }
        if (c->unbuilt.count == height) {
            c->terms[top - 1] = build(c, t);
            res_kernel(d, c->terms[top - 1] != LKPT_NONE);
        }
    }
    return built(c, number);
}

static void convert_terms(converter *c, const int32_t *numbers, size_t count, term_list *list) {
    for (size_t i = 0; i < count; i++) {
        (void)RES_PUSH(c->d, *list, convert_term(c, numbers[i]));
    }
}

/* Clauses. */

static bool is_foreign(converter *c, const res_clause *clause) {
    derivation *d = c->d;
    while (c->foreign.count <= clause->id && !d->failed) {
        const res_clause *next = d->clauses.items[c->foreign.count];
        bool foreign = false;
        for (size_t i = 0; next->origin == CLAUSE_RESOLVENT && i < next->premise_count; i++) {
            foreign |= c->foreign.items[next->premises[i]->id];
        }
        for (size_t i = 0; i < next->size; i++) {
            foreign |= !res_is_in_problem(&c->r->problem, next->members[i]);
        }
        (void)RES_PUSH(d, c->foreign, foreign);
    }
    return !d->failed && c->foreign.items[clause->id];
}

static bool could_be_lemma(const converter *c, const res_clause *clause) {
    return clause != NULL && clause->origin == CLAUSE_RESOLVENT && res_is_pure(clause) &&
           res_compound_member(c->d, clause) == LKPT_NONE;
}

void convert_to_lemma(converter *c, int32_t number) {
    res_clause **clause = &c->theorems[number - 1].clause;
    *clause = could_be_lemma(c, *clause) ? res_derived(c->d, *clause) : *clause;
}

/* A lemma over the input's atoms may be derived through others, as the fragment input-atoms allows.
 * Its derivation is then its certificate, and the refutation stays in Res(T). */
res_clause *convert_propagate(converter *c, const term_list *members, const clause_list *steps) {
    res_clause *clause =
        res_propagate(c->d, members->items, members->count, steps->items, steps->count);
    bool hides = could_be_lemma(c, clause) && is_foreign(c, clause);
    for (size_t i = 0; hides && i < clause->size; i++) {
        hides = res_is_in_problem(&c->r->problem, clause->members[i]);
    }
    return hides ? res_derived(c->d, clause) : clause;
}

static res_clause *tseitin_clause(converter *c, lkpt_formula a, size_t i) {
    derivation *d = c->d;
    if (res_mark_of(&c->unfolded, a) == 0) {
        res_mark(d, &c->unfolded, a, (uint32_t)c->tseitin.count + 1);
        for (size_t j = res_is_disjunction(d, a) ? 1 : lkpt_arity(d->k, a); j > 0; j--) {
            (void)RES_PUSH(d, c->tseitin, NULL);
        }
    }
    if (d->failed) {
        return NULL;
    }
    res_clause **known = &c->tseitin.items[res_mark_of(&c->unfolded, a) - 1 + i];
    *known = *known != NULL ? *known : res_tseitin(d, a, i);
    return *known;
}

res_clause *convert_tseitin(converter *c, lkpt_formula a, size_t i) {
    return res_unless_tautology(c->d, tseitin_clause(c, a, i));
}

/* Theorems. */

static fact fact_of_leaf(converter *c, res_clause *clause) {
    return clause == NULL
               ? (fact){0}
               : (fact){res_unless_tautology(c->d, clause), clause->members, clause->size};
}

const fact *convert_theorem(converter *c, int32_t number) {
    static const fact none = {0};
    if (number > 0) {
        return &c->theorems[number - 1];
    }
    const size_t index = (size_t)-number - 1;
    if (index >= c->h->proved.hypotheses.count) {
        res_fail(c->d, "the proof cites a hypothesis that a pop has taken");
        return &none;
    }
    if (c->inputs[index].members == NULL) {
        c->inputs[index] = fact_of_leaf(c, res_input(c->d, index));
    }
    return &c->inputs[index];
}

/* The fact takes over the list. */
static fact fact_of(res_clause *clause, term_list *members) {
    const fact made = {clause, members->items, members->count};
    *members = (term_list){0};
    return made;
}

static bool owns_members(const past_theorem *t) {
    return t->verb == JOURNAL_CHAIN || t->verb == JOURNAL_PRUNE;
}

static fact convert_chain(converter *c, const past_theorem *t, clause_list *steps) {
    term_list members = {0};
    convert_terms(c, t->items, t->member_count, &members);
    for (size_t i = 0; i < t->operand_count; i++) {
        (void)RES_PUSH(c->d, *steps, convert_theorem(c, t->items[t->member_count + i])->clause);
    }
    return fact_of(convert_propagate(c, &members, steps), &members);
}

static lkpt_checker checker_of(journal_verb verb) {
    if (verb == JOURNAL_CELL) {
        return LKPT_CELL;
    }
    return verb == JOURNAL_FARKAS ? LKPT_FARKAS : LKPT_CONGRUENCE;
}

static fact convert_lemma(converter *c, const past_theorem *t) {
    term_list terms = {0};
    res_memory(c->d, VECTOR_RESERVE(terms, 1));
    convert_terms(c, t->items, (size_t)t->member_count + t->operand_count, &terms);
    res_clause *lemma = NULL;
    if (!c->d->failed) {
        const lkpt_certificate certificate = {checker_of(t->verb), t->numbers, t->number_count,
                                              terms.items + t->member_count, t->operand_count};
        lemma = res_certified(c->d, terms.items, t->member_count, &certificate);
    }
    free(terms.items);
    return fact_of_leaf(c, lemma);
}

/* Adds steps that make a hypothesis true. If it is a clause, its negation falsifies that clause. */
static void add_hypothesis_unit(converter *c, lkpt_formula a, clause_list *steps) {
    derivation *d = c->d;
    res_clause *input = convert_theorem(c, -(int32_t)res_mark_of(&c->hypothesis_number, a))->clause;
    clause_list parts = {0};
    if (lkpt_kind_of(d->k, a) == LKPT_OR_NEG) {
        for (size_t i = 0; i < lkpt_arity(d->k, a); i++) {
            (void)RES_PUSH(d, parts, convert_tseitin(c, lkpt_not(a), i));
        }
        (void)RES_PUSH(d, parts, input);
        input = res_propagate(d, &a, 1, parts.items, parts.count);
    }
    (void)RES_PUSH(d, *steps, input);
    free(parts.items);
}

static bool is_hypothesis(const converter *c, lkpt_formula a, size_t count) {
    const uint32_t number = res_mark_of(&c->hypothesis_number, a);
    return number > 0 && number <= count;
}

/* The hypotheses are resolved away, as lkpt_prune leaves them out. */
static fact convert_tree(converter *c, uint32_t move, size_t hypothesis_count, clause_list *steps) {
    term_list members = {0};
    res_clause *clause = trees_convert(c, move, hypothesis_count, &members);
    size_t kept = 0;
    for (size_t i = 0; i < members.count; i++) {
        const lkpt_formula a = members.items[i];
        if (is_hypothesis(c, lkpt_not(a), hypothesis_count)) {
            add_hypothesis_unit(c, lkpt_not(a), steps);
        } else {
            members.items[kept++] = a;
        }
    }
    members.count = kept;
    (void)RES_PUSH(c->d, *steps, clause);
    return fact_of(convert_propagate(c, &members, steps), &members);
}

static fact convert(converter *c, const past_theorem *t, clause_list *steps) {
    steps->count = 0;
    switch (t->verb) {
    case JOURNAL_CHAIN:
        return convert_chain(c, t, steps);
    case JOURNAL_PRUNE:
        return convert_tree(c, t->index, t->hypothesis_count, steps);
    case JOURNAL_UNFOLD:
        return fact_of_leaf(c, tseitin_clause(c, convert_term(c, t->items[0]), t->index));
    case JOURNAL_AXIOM:
        return fact_of_leaf(c, res_axiom(c->d, convert_term(c, t->items[0]), t->index));
    case JOURNAL_RENAME:
        res_fail(c->d, "the proof renames a theorem by a symmetry, which resolution cannot do; "
                       "give this option to the search, or prove with -o symmetry=false");
        return (fact){0};
    default:
        return convert_lemma(c, t);
    }
}

static void find_needed(converter *c, bool *needed) {
    const history *h = c->h;
    number_list cited = {0};
    trees_list_theorems(c, h->proved.move, &cited);
    while (cited.count > 0 && !c->d->failed) {
        const int32_t number = cited.items[--cited.count];
        if (number < 0 || needed[number - 1]) {
            continue;
        }
        needed[number - 1] = true;
        const past_theorem *t = h->theorems.items[number - 1];
        for (size_t i = 0; t->verb == JOURNAL_CHAIN && i < t->operand_count; i++) {
            (void)RES_PUSH(c->d, cited, t->items[t->member_count + i]);
        }
        if (t->verb == JOURNAL_PRUNE) {
            trees_list_theorems(c, t->index, &cited);
        }
    }
    free(cited.items);
}

/* The question. */

static bool state_problem(converter *c) {
    const history *h = c->h;
    derivation *d = c->d;
    const number_list *hypotheses = &h->proved.hypotheses;
    for (size_t i = 0; i < hypotheses->count && !d->failed; i++) {
        const lkpt_formula a = convert_term(c, hypotheses->items[i]);
        if (res_kernel(d, lkpt_assert(c->r->host, a)) && !is_hypothesis(c, a, i)) {
            res_mark(d, &c->hypothesis_number, a, (uint32_t)i + 1);
        }
    }
    const past_goal *root = history_goal(h, history_move(h, h->proved.move)->goal);
    term_list formulas = {0};
    res_memory(d, VECTOR_RESERVE(formulas, 1));
    for (size_t i = 0; i < (size_t)root->left_count + root->right_count; i++) {
        (void)RES_PUSH(d, formulas, convert_term(c, h->arguments.items[root->first + i]));
    }
    if (!d->failed) {
        const lkpt_sequent question = {formulas.items,
                                       root->left_count,
                                       formulas.items + root->left_count,
                                       root->right_count,
                                       NULL,
                                       0};
        res_kernel(d, lkpt_ask(c->r->host, &question) != LKPT_NONE);
    }
    free(formulas.items);
    return !d->failed && res_problem_start(&c->r->problem, d);
}

/* What the root's tree still assumes are the question's own formulas. */
static res_clause *convert_root(converter *c, clause_list *steps) {
    derivation *d = c->d;
    steps->count = 0;
    const fact root = convert_tree(c, c->h->proved.move, c->h->proved.hypotheses.count, steps);
    steps->count = 0;
    for (size_t i = 0; i < root.count; i++) {
        const lkpt_formula a = lkpt_not(root.members[i]);
        const uint32_t position = res_mark_of(&c->r->problem.position, a);
        (void)RES_PUSH(d, *steps, position == 0 ? NULL : res_assumed(d, a, position - 1));
    }
    (void)RES_PUSH(d, *steps, root.clause);
    free(root.members);
    return res_propagate(d, NULL, 0, steps->items, steps->count);
}

static void convert_all(converter *c, bool *needed) {
    const history *h = c->h;
    clause_list steps = {0};
    find_needed(c, needed);
    for (size_t i = 0; i < h->theorems.count && !c->d->failed; i++) {
        const past_theorem *t = h->theorems.items[i];
        c->theorems[i] = needed[i] ? convert(c, t, &steps) : (fact){0};
        /* A chain that only restates a pure clause says that it is to count as one lemma. */
        if (needed[i] && t->verb == JOURNAL_CHAIN && t->operand_count == 1) {
            convert_to_lemma(c, (int32_t)i + 1);
        }
    }
    c->r->empty = c->d->failed ? NULL : convert_root(c, &steps);
    for (size_t i = 0; i < h->theorems.count; i++) {
        if (needed[i] && owns_members(h->theorems.items[i])) {
            free(c->theorems[i].members);
        }
    }
    free(steps.items);
}

bool convert_history(const history *h, held_refutation *r) {
    converter c = {.h = h,
                   .r = r,
                   .d = &r->d,
                   .terms = calloc(h->terms.count + 1, sizeof *c.terms),
                   .theorems = calloc(h->theorems.count + 1, sizeof *c.theorems),
                   .inputs = calloc(h->proved.hypotheses.count + 1, sizeof *c.inputs)};
    bool *needed = calloc(h->theorems.count + 1, sizeof *needed);
    r->question = h->proved.number;
    if (c.terms == NULL || c.theorems == NULL || c.inputs == NULL || needed == NULL) {
        res_memory(c.d, false);
    } else if (state_problem(&c)) {
        convert_all(&c, needed);
    }
    trees_free(&c);
    void *const arrays[] = {needed,           c.terms,          c.theorems,
                            c.inputs,         c.unfolded.slots, c.hypothesis_number.slots,
                            c.tseitin.items,  c.foreign.items,  c.unbuilt.items,
                            c.arguments.items};
    for (size_t i = 0; i < COUNT(arrays); i++) {
        free(arrays[i]);
    }
    return !r->d.failed;
}
