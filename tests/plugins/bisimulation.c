/* Corollary 11, both ways, on seeded random clause sets. */
#include "plugins/common/oracle.h"
#include "tests/plugins/figure2.h"
#include "tests/plugins/mock_run.h"

#include <stdio.h>
#include <string.h>

enum { SEEDS = 200, RULES = 7, SCRIPT_SIZE = 1 << 15 };

static const char *const RULE_NAMES[RULES] = {"Decide", "Propagate",   "Backtrack",  "Fail",
                                              "Fail_T", "Propagate_T", "Backtrack_T"};
enum { PROPOSITIONAL_RULES = 4 }; /* the first ones */

static lkpt_goal leftmost_leaf(const clause_set *phi) {
    lkpt_goal leaves[MOST_TRANSITIONS];
    return open_leaves(phi->u.k, lkpt_root(phi->u.k), leaves) > 0 ? leaves[0] : LKPT_NONE;
}

static void ask(const clause_set *phi) {
    assert_true(lkpt_ask(phi->u.host, &(lkpt_sequent){0}));
}

/* Theorem 8: from transitions to extensions. */

typedef struct {
    const clause_set *phi;
    dpll_state state;
    lkpt_goal leaf; /* the leftmost open one, in that state */
    size_t steps;
    const dpll_state *expected; /* the first states to come, if the run is scripted */
    size_t expected_count;
    size_t *uses; /* of each rule */
} observer;

static void write_transition(const clause_set *phi, const dpll_transition *t, FILE *out) {
    fputs("⇒ ", out);
    for (size_t i = 0; i < t->to.length; i++) {
        char text[64];
        lkpt_format(phi->u.k, phi->literals[t->to.delta[i]].formula, text, sizeof text);
        const bool brackets = t->to.decision[i] && strchr(text, ' ') && !strstr(text, "⊥");
        fprintf(out, brackets ? "(%s)" : "%s", text);
        fputs(t->to.decision[i] ? "ᵈ" : "", out);
        fputs(i + 1 < t->to.length ? ", " : " ‖ φ", out);
    }
    fprintf(out, "%s  (%s)", t->to.unsat ? "UNSAT" : "", t->rule);
}

static dpll_transition legal_transition_printed_as(const observer *o, const char *line) {
    dpll_transition legal[MOST_TRANSITIONS];
    const size_t count = transitions_from(o->phi, &o->state, legal);
    for (size_t i = 0; i < count; i++) {
        char text[512];
        FILE *out = fmemopen(text, sizeof text, "w");
        assert_non_null(out);
        write_transition(o->phi, &legal[i], out);
        fclose(out);
        if (strcmp(text, line) == 0) {
            return legal[i];
        }
    }
    fail_msg("Figure 2 has no transition %s", line);
    return legal[0];
}

static void observe(void *context, const char *line) {
    observer *o = context;
    if (strncmp(line, "⇒", strlen("⇒")) == 0) {
        const dpll_transition t = legal_transition_printed_as(o, line);
        const size_t growth = tree_size(o->phi->u.k, o->leaf) - 1;
        assert_true(growth <= 2 * o->phi->size + 4);
        assert_true(strcmp(t.rule, "Decide") != 0 || growth == 6);
        assert_true(o->steps >= o->expected_count || same_state(&t.to, &o->expected[o->steps]));
        o->state = t.to;
        o->steps++;
        for (size_t i = 0; i < RULES; i++) {
            o->uses[i] += strcmp(t.rule, RULE_NAMES[i]) == 0;
        }
    }
    assert_true(corresponds(o->phi, &o->state));
    o->leaf = leftmost_leaf(o->phi);
}

static bool is_unsatisfiable(const clause_set *phi) {
    worlds models = phi->u.all;
    for (size_t i = 0; i < phi->clause_count; i++) {
        worlds holds = {0};
        for (unsigned l = 0; l < LITERAL_COUNT; l++) {
            holds = (phi->clauses[i] >> l) & 1U ? either(holds, phi->literals[l].holds) : holds;
        }
        models = both(models, holds);
    }
    return is_empty(models);
}

static void observe_dpll(observer o, const char *option) {
    lkpt_run run = {.host = o.phi->u.host, .options = {option}, .on_trace = observe, .context = &o};
    ask(o.phi);
    mock_start(&run, "dpll");
    const lkpt_verdict verdict = mock_solve(&run);
    assert_string_equal(run.why, "");
    assert_int_equal(verdict, is_unsatisfiable(o.phi) ? LKPT_PROVED : LKPT_REFUTED);
    assert_int_equal(verdict == LKPT_PROVED, o.state.unsat);
    assert_int_equal(o.steps, (size_t)mock_figure(&run, "steps"));
    assert_true(o.steps >= o.expected_count);
    mock_end(&run);
}

static void assert_all_rules_used(theory t, const size_t *uses) {
    for (size_t i = 0; i < RULES; i++) {
        assert_int_equal(uses[i] > 0, t != PROPOSITIONS || i < PROPOSITIONAL_RULES);
    }
}

static void each_transition_of_dpll_is_legal_and_keeps_the_correspondence(void **state) {
    const theory t = *(const theory *)*state;
    size_t uses[RULES] = {0};
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        clause_set phi;
        clause_set_make(&phi, t, seed);
        observe_dpll((observer){.phi = &phi, .uses = uses}, NULL);
        lkpt_host_free(phi.u.host);
    }
    assert_all_rules_used(t, uses);
}

/* Theorem 10: from extensions to transitions. These extensions look at the tree alone. */

typedef struct {
    clause_set phi;
    oracle *theory;
    lkpt_goal leaf;
} builder;

/* A theorem if Γlit, with `extra` if there is one, is inconsistent; else LKPT_NONE. */
static lkpt_theorem theory_refutes(builder *b, lkpt_goal g, lkpt_formula extra) {
    lkpt_formula literals[LITERAL_COUNT + 1] = {extra};
    const size_t given = extra != LKPT_NONE;
    const size_t count = lkpt_list(b->phi.u.k, g, LKPT_LEFT, literals + given, LITERAL_COUNT);
    lkpt_theorem t = LKPT_NONE;
    const oracle_answer answer = oracle_check(b->theory, literals, given + count, &t);
    assert_int_not_equal(answer, ORACLE_UNKNOWN);
    return answer == ORACLE_INCONSISTENT ? t : LKPT_NONE;
}

/* Lets focusing take the new leaves on to developed sequents. */
static void develop(builder *b) {
    lkpt_kernel *k = b->phi.u.k;
    lkpt_goal leaves[MOST_TRANSITIONS];
    const size_t count = open_leaves(k, b->leaf, leaves);
    for (size_t i = 0; i < count; i++) {
        lkpt_goal end = LKPT_NONE;
        lkpt_goal_info info;
        assert_true(lkpt_advance(k, leaves[i], NULL, NULL, &end));
        if (end != LKPT_NONE && lkpt_inspect_goal(k, end, &info) && info.focus != LKPT_NONE) {
            assert_true(lkpt_close_by_theory(k, end, theory_refutes(b, end, lkpt_not(info.focus))));
        }
    }
}

/* Each shape of Definition 14 is tried at random. If its condition holds, it extends the leaf and
 * returns the start of the name of the rule that the theorem's proof gives it. */

static const char *try_select(builder *b) {
    lkpt_kernel *k = b->phi.u.k;
    const lkpt_formula c = lkpt_hypothesis(k, below(&b->phi.u, b->phi.clause_count));
    size_t unpolarised = 0;
    for (size_t i = 0; i + 1 < lkpt_arity(k, c); i++) {
        const int polarity = lkpt_polarity(k, b->leaf, lkpt_not(lkpt_arg(k, c, i)));
        unpolarised += polarity == 0;
        if (polarity < 0 || unpolarised > 1) {
            return NULL;
        }
    }
    assert_true(lkpt_select(k, b->leaf, c) && lkpt_step(k, lkpt_premise(k, b->leaf, 0)));
    develop(b);
    return unpolarised == 1 ? "Propagate" : "";
}

static lkpt_formula try_unpolarised_literal(builder *b) {
    const size_t l = below(&b->phi.u, LITERAL_COUNT);
    const lkpt_formula a = b->phi.literals[l].formula;
    return (b->phi.lit >> l) & 1U && lkpt_polarity(b->phi.u.k, b->leaf, a) == 0 ? a : LKPT_NONE;
}

static const char *try_cut(builder *b) {
    const lkpt_formula l = try_unpolarised_literal(b);
    if (l == LKPT_NONE) {
        return NULL;
    }
    assert_true(lkpt_cut(b->phi.u.k, b->leaf, l));
    develop(b);
    return "Decide";
}

static const char *try_polarise(builder *b) {
    const lkpt_formula l = try_unpolarised_literal(b);
    if (l == LKPT_NONE || theory_refutes(b, b->leaf, lkpt_not(l)) == LKPT_NONE) {
        return NULL;
    }
    assert_true(lkpt_polarise(b->phi.u.k, b->leaf, l));
    return "Propagate_T";
}

static const char *try_init(builder *b) {
    const lkpt_theorem t = theory_refutes(b, b->leaf, LKPT_NONE);
    assert_true(t == LKPT_NONE || lkpt_close_by_theory(b->phi.u.k, b->leaf, t));
    return t == LKPT_NONE ? NULL : "_T";
}

/* Returns the rule that the extension should simulate, or NULL if no extension turns up. */
static const char *extend_at_random(builder *b) {
    static const char *(*const shapes[])(builder *) = {try_select, try_select,   try_select,
                                                       try_cut,    try_polarise, try_init};
    b->leaf = leftmost_leaf(&b->phi);
    const char *rule = NULL;
    for (int tries = 0; b->leaf != LKPT_NONE && rule == NULL && tries < 40; tries++) {
        rule = shapes[below(&b->phi.u, sizeof shapes / sizeof shapes[0])](b);
    }
    const bool complete = leftmost_leaf(&b->phi) == LKPT_NONE;
    if (rule != NULL && strcmp(rule, "") == 0) {
        return complete ? "Fail" : "Backtrack";
    }
    if (rule != NULL && strcmp(rule, "_T") == 0) {
        return complete ? "Fail_T" : "Backtrack_T";
    }
    return rule;
}

/* The tree must correspond to just one successor of the state, and the rule must lead there. */
static dpll_state the_one_successor(const clause_set *phi, const dpll_state *s, const char *rule) {
    dpll_transition legal[MOST_TRANSITIONS];
    const size_t count = transitions_from(phi, s, legal);
    dpll_state successor = {0};
    size_t found = 0;
    size_t by_rule = 0;
    for (size_t i = 0; i < count; i++) {
        if (corresponds(phi, &legal[i].to)) {
            assert_true(found++ == 0 || same_state(&successor, &legal[i].to));
            successor = legal[i].to;
            by_rule += strcmp(legal[i].rule, rule) == 0;
        }
    }
    assert_int_equal(by_rule, 1);
    return successor;
}

/* Grows a random tree and maps it to a run. Then dpll, with that run as its script, must pass
 * through the same states. */
static void map_a_random_tree(theory t, uint64_t seed, size_t *uses) {
    enum { MOST_STEPS = 60 };
    builder b;
    clause_set_make(&b.phi, t, seed);
    ask(&b.phi);
    lkpt_run run = {.host = b.phi.u.host};
    b.theory = oracle_new(&run);
    dpll_state states[MOST_STEPS + 1] = {0};
    char script[SCRIPT_SIZE] = "script=";
    size_t steps = 0;
    for (const char *rule; steps < MOST_STEPS && (rule = extend_at_random(&b)) != NULL; steps++) {
        const dpll_state next = the_one_successor(&b.phi, &states[steps], rule);
        char literal[64] = "";
        if (rule[0] == 'D' || rule[0] == 'P') {
            lkpt_format(b.phi.u.k, b.phi.literals[next.delta[next.length - 1]].formula, literal,
                        sizeof literal);
        }
        const size_t length = strlen(script);
        snprintf(script + length, sizeof script - length, "%s %s; ", rule, literal);
        states[steps + 1] = next;
    }
    oracle_free(b.theory);
    observe_dpll(
        (observer){.phi = &b.phi, .expected = states + 1, .expected_count = steps, .uses = uses},
        script);
    lkpt_host_free(b.phi.u.host);
}

static void each_random_extension_is_one_transition_that_dpll_can_replay(void **state) {
    const theory t = *(const theory *)*state;
    size_t uses[RULES] = {0};
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        map_a_random_tree(t, seed, uses);
    }
    assert_all_rules_used(t, uses);
}

/* Definition 14 allows this cut, but Theorem 10 does not hold of it. */
static void a_cut_on_a_polarised_literal_is_no_transition(void **state) {
    (void)state;
    builder b;
    clause_set_make(&b.phi, PROPOSITIONS, 1);
    ask(&b.phi);
    b.leaf = leftmost_leaf(&b.phi);
    while (try_cut(&b) == NULL) {
    }
    const dpll_state decided = the_one_successor(&b.phi, &(dpll_state){0}, "Decide");
    b.leaf = leftmost_leaf(&b.phi);
    assert_true(lkpt_cut(b.phi.u.k, b.leaf, b.phi.literals[decided.delta[0]].formula));
    develop(&b);
    dpll_transition legal[MOST_TRANSITIONS];
    const size_t count = transitions_from(&b.phi, &decided, legal);
    assert_true(count > 0);
    for (size_t i = 0; i < count; i++) {
        assert_false(corresponds(&b.phi, &legal[i].to));
    }
    lkpt_host_free(b.phi.u.host);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        IN_EACH_THEORY(each_transition_of_dpll_is_legal_and_keeps_the_correspondence),
        IN_EACH_THEORY(each_random_extension_is_one_transition_that_dpll_can_replay),
        cmocka_unit_test(a_cut_on_a_polarised_literal_is_no_transition),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
