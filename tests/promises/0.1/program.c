/* A program of release 0.1. It calls each function for hosts, goals, theorems, terms and numbers,
 * and relies only on what their declarations say. */
#include <lkpt/solver.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static lkpt_host *host;
static lkpt_kernel *k;
static lkpt_formula p;
static lkpt_formula q;
static lkpt_term x;
static int failures;

static void expect(bool holds, int line) {
    if (!holds) {
        printf("line %d fails; the last refusal: %s\n", line, lkpt_reason(k));
        failures++;
    }
}
#define EXPECT(condition) expect(condition, __LINE__)

/* These have the names of functions inside the library, which must go on calling its own. */
#define DECOY(name)                                                                                \
    __attribute__((visibility("default"))) void name(void) {                                       \
        abort();                                                                                   \
    }
DECOY(library_folder)
DECOY(session_new)

static void declare_in(lkpt_host *h) {
    host = h;
    k = lkpt_kernel_of(h);
    p = lkpt_declare(h, "p", NULL, 0, LKPT_BOOL);
    q = lkpt_declare(h, "q", NULL, 0, LKPT_BOOL);
    x = lkpt_declare(h, "x", NULL, 0, LKPT_INT);
}

static lkpt_term integer(int64_t n) {
    const lkpt_rational value = lkpt_q_integer(n);
    return lkpt_number(k, &value);
}

static bool reads(const lkpt_rational *a, const char *expected) {
    char *text = lkpt_q_text(a);
    const bool same = text != NULL && strcmp(text, expected) == 0;
    free(text);
    return same;
}

static void numbers(void) {
    const lkpt_rational two = lkpt_q_integer(2);
    lkpt_rational a = lkpt_q_integer(INT64_MAX);
    lkpt_rational b = lkpt_q_integer(0);
    lkpt_q_add(&a, &a, &two);
    EXPECT(lkpt_q_is_big(&a) && lkpt_q_is_integer(&a) && reads(&a, "9223372036854775809"));
    lkpt_q_set(&b, &a);
    lkpt_q_negate(&b);
    EXPECT(lkpt_q_sign(&b) < 0 && lkpt_q_compare(&b, &a) < 0);
    lkpt_q_addmul(&b, &a, &two);
    lkpt_q_sub(&b, &b, &a);
    EXPECT(lkpt_q_is_zero(&b) && lkpt_q_parse(&a, "-0.75") && !lkpt_q_parse(&a, "x"));
    lkpt_q_mul(&a, &a, &two);
    lkpt_q_floor(&b, &a);
    EXPECT(reads(&a, "-3/2") && reads(&b, "-2"));
    lkpt_q_gcd(&b, &a, &two);
    lkpt_q_div(&b, &a, &b);
    mpq_t big;
    mpq_init(big);
    lkpt_q_to_mpq(big, &b);
    lkpt_q_from_mpq(&a, big);
    EXPECT(mpq_cmp_si(big, -3, 1) == 0 && reads(&a, "-3"));
    mpq_clear(big);
    lkpt_q_clear(&a);
    lkpt_q_clear(&b);
}

static void terms(void) {
    const lkpt_formula either = lkpt_make2(k, LKPT_OR_NEG, p, q);
    EXPECT(lkpt_is_negated(either) && lkpt_kind_of(k, lkpt_unsigned(either)) == LKPT_AND_POS);
    EXPECT(lkpt_index(either) == lkpt_index(lkpt_not(either)) && lkpt_index(p) != lkpt_index(q));
    EXPECT(lkpt_arity(k, either) == 2 && lkpt_arg(k, lkpt_not(either), 1) == lkpt_not(q));
    EXPECT(lkpt_is_connective(lkpt_kind_of(k, either)) && lkpt_sort_of(k, x) == LKPT_INT);
    EXPECT(lkpt_find_symbol(k, "x") == x && strcmp(lkpt_name(k, x), "x") == 0);
    EXPECT(strcmp(lkpt_operator_name(LKPT_IDIV), "div") == 0);
    const lkpt_term six = lkpt_make2(k, LKPT_MUL, integer(2), integer(3));
    const lkpt_linear_form *form = lkpt_linearise(k, lkpt_make2(k, LKPT_SUB, six, x));
    EXPECT(reads(lkpt_constant(k, six), "6") && form->count == 1 && form->unknowns[0] == x);
    EXPECT(reads(&form->coefficients[0], "-1") && reads(&form->constant, "6"));
    char text[8];
    EXPECT(strcmp(lkpt_format(k, x, text, sizeof text), "x") == 0);
    EXPECT(!lkpt_make2(k, LKPT_ADD, p, x) && lkpt_refusal(k) == LKPT_ILL_FORMED);
    const lkpt_term loose = integer(99);
    EXPECT(lkpt_hold(k, loose) && lkpt_release(k, loose) && lkpt_release(k, loose));
    EXPECT(lkpt_collect(k) > 0 && lkpt_kind_of(k, loose) == LKPT_INVALID);
}

static lkpt_goal leaf_above(lkpt_goal g) {
    EXPECT(lkpt_advance(k, g, NULL, NULL, &g));
    return g;
}

static bool at_once(void *context, lkpt_goal leaf, lkpt_formula next) {
    *(lkpt_formula *)context = leaf != LKPT_NONE ? next : LKPT_NONE;
    return true;
}

/* p ⊢ q ∨⁺ p, with p positive. */
static void goals(void) {
    const lkpt_formula either = lkpt_make2(k, LKPT_OR_POS, q, p);
    const lkpt_goal root = lkpt_ask(host, &(lkpt_sequent){&p, 1, &either, 1, &p, 1});
    lkpt_formula seen = LKPT_NONE;
    lkpt_goal g = LKPT_NONE;
    EXPECT(lkpt_advance(k, root, at_once, &seen, &g) && g == lkpt_root(k) && seen == either);
    EXPECT(lkpt_step(k, root));
    g = lkpt_premise(k, root, 0);
    EXPECT(lkpt_list(k, g, LKPT_LEFT, &seen, 1) == 2 && seen == lkpt_not(either));
    EXPECT(lkpt_in_context(k, g, p) && lkpt_polarity(k, g, p) == 1);
    EXPECT(!lkpt_select(k, g, p) && lkpt_refusal(k) == LKPT_SIDE_CONDITION);
    EXPECT(lkpt_polarise(k, g, q) && lkpt_undo(k, g) && lkpt_cut(k, g, q) && lkpt_undo(k, g));
    EXPECT(lkpt_general_cut(k, g, either) && lkpt_identity(k, lkpt_premise(k, g, 0), either));
    lkpt_goal_info info;
    EXPECT(lkpt_inspect_goal(k, g, &info) && info.rule == LKPT_RULE_GENERAL_CUT && !info.closed);
    EXPECT(info.formula == either && info.parent == root && info.premise_count == 2);
    g = info.first_open;
    EXPECT(lkpt_select(k, g, lkpt_not(either)) && lkpt_inspect_goal(k, leaf_above(g), &info));
    EXPECT(info.focus == either && info.head == LKPT_NONE && lkpt_side(k, leaf_above(g), 1));
    EXPECT(leaf_above(root) == LKPT_NONE && lkpt_verdict_of(host) == LKPT_PROVED);
    const lkpt_theorem lemma = lkpt_prune(k, root);
    g = lkpt_open(k, &(lkpt_sequent){&p, 1, &either, 1, NULL, 0});
    EXPECT(lkpt_close_by_lemma(k, g, lemma) && lkpt_discard(k, g));
    EXPECT(lkpt_kind_of(k, lkpt_delay(k, either)) == LKPT_OR_NEG);
}

static bool find_chain(void *found, const char *text, size_t length) {
    for (size_t i = 0; i + 5 <= length; i++) {
        *(bool *)found |= memcmp(text + i, "chain", 5) == 0;
    }
    return true;
}

static void theorems(void) {
    bool journaled = false;
    const lkpt_formula both = lkpt_make2(k, LKPT_AND_POS, p, q);
    EXPECT(lkpt_push(host) && lkpt_assert(host, both) && lkpt_ask(host, &(lkpt_sequent){0}));
    EXPECT(lkpt_journal_start(host, find_chain, &journaled));
    lkpt_journal_note(host, "a note");
    const lkpt_theorem steps[] = {lkpt_hypothesis_theorem(k, 0), lkpt_unfold(k, both, 0)};
    const lkpt_theorem of_p = lkpt_chain(k, &p, 1, steps, 2);
    EXPECT(lkpt_journal_flush(host) && journaled && lkpt_journal_start(host, NULL, NULL));
    const lkpt_theorem of_q = lkpt_rename(k, of_p, (lkpt_term[]){p, q}, (lkpt_term[]){q, p}, 2);
    lkpt_theorem_info info;
    EXPECT(lkpt_inspect_theorem(k, of_q, &info) && info.size == 1 && info.level == 1 && !info.pure);
    EXPECT(lkpt_member(k, of_q, 0) == q);
    const lkpt_theorem cases = lkpt_axiom(k, lkpt_make2(k, LKPT_EQ, x, integer(0)), 0);
    EXPECT(lkpt_member(k, cases, 1) == lkpt_make2(k, LKPT_LT, x, integer(0)));
    const lkpt_term truth = lkpt_make(k, LKPT_AND_POS, NULL, 0);
    EXPECT(lkpt_satisfy(k, (lkpt_assignment[]){{p, truth}, {q, truth}, {x, integer(4)}}, 3));
    EXPECT(lkpt_model_point(host, 2) == x && lkpt_model_point(host, 3) == LKPT_NONE);
    EXPECT(lkpt_pop(host) && !lkpt_forget(k, of_q) && lkpt_refusal(k) == LKPT_BAD_HANDLE);
}

static bool never(void *context) {
    return context != NULL;
}

static void solving(void) {
    char error[64];
    lkpt_solver *s =
        lkpt_solver_new("cdcl", (const char *[]){"restart=false", NULL}, 1, error, sizeof error);
    declare_in(lkpt_solver_host(s));
    lkpt_solver_stop_when(s, never, NULL);
    EXPECT(lkpt_set_fragment(host, LKPT_INPUT_TERMS));
    EXPECT(strcmp(lkpt_fragment_name(lkpt_fragment_of(k)), "input-terms") == 0);
    const lkpt_formula clause[] = {p, lkpt_make2(k, LKPT_EQ, x, integer(3))};
    EXPECT(lkpt_assert_clause(host, clause, 2) && lkpt_solver_push(s));
    EXPECT(lkpt_assert(host, lkpt_not(p)) && lkpt_solve(s, NULL) == LKPT_REFUTED);
    EXPECT(lkpt_evaluate(k, x) == integer(3) && lkpt_solver_pop(s));
    EXPECT(lkpt_solve(s, &(lkpt_sequent){.right = clause, .right_count = 2}) == LKPT_PROVED);
    EXPECT(!lkpt_solver_pop(s) && lkpt_solver_reason(s)[0] != '\0');
    lkpt_solver_free(s);
}

int main(void) {
    declare_in(lkpt_host_new());
    numbers();
    terms();
    goals();
    theorems();
    lkpt_host_free(host);
    solving();
    printf("%d failures\n", failures);
    return failures > 0;
}
