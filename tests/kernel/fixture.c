#include "tests/kernel/fixture.h"

#include <stdio.h>
#include <string.h>

lkpt_host *host;
lkpt_kernel *k;

enum { MOST_TESTS = 512, WORD_SIZE = 128, SHOWN_SIZE = 200, U = LKPT_FIRST_USER_SORT };

static struct CMUnitTest tests[MOST_TESTS];
static size_t test_count;
static uint64_t random_state;

static const struct {
    const char *names; /* a letter each */
    lkpt_sort result;
    size_t count;
    lkpt_sort parameters[2];
} SYMBOLS[] = {
    {"pqrs", LKPT_BOOL, 0, {0}},
    {"xyz", LKPT_REAL, 0, {0}},
    {"ijn", LKPT_INT, 0, {0}},
    {"abcd", U, 0, {0}},
    {"f", U, 1, {U}},
    {"g", U, 2, {U, U}},
    {"P", LKPT_BOOL, 1, {U}},
    {"B", U, 1, {LKPT_BOOL}},
    {"h", LKPT_REAL, 1, {LKPT_REAL}},
    {"m", LKPT_INT, 1, {LKPT_INT}},
};

static void free_kernel(void) {
    lkpt_host *old = host;
    host = NULL;
    if (old) {
        assert_at_rest();
    }
    lkpt_host_free(old);
}

void start_afresh(lkpt_fragment fragment) {
    free_kernel();
    host = lkpt_host_new();
    assert_non_null(host);
    k = lkpt_kernel_of(host);
    assert_accepted(lkpt_set_fragment(host, fragment));
    for (size_t i = 0; i < COUNT(SYMBOLS); i++) {
        for (const char *letter = SYMBOLS[i].names; *letter; letter++) {
            const char name[] = {*letter, '\0'};
            assert_accepted(lkpt_declare(host, name, SYMBOLS[i].parameters, SYMBOLS[i].count,
                                         SYMBOLS[i].result));
        }
    }
}

uint64_t below(uint64_t n) {
    random_state = random_state * 6364136223846793005U + 1442695040888963407U;
    return (uint64_t)(((unsigned __int128)random_state * n) >> 64U);
}

void reseed(uint64_t seed) {
    random_state = seed;
}

static int set_up(void **state) {
    (void)state;
    reseed(1);
    start_afresh(LKPT_FULL);
    return 0;
}

static int tear_down(void **state) {
    (void)state;
    free_kernel();
    return 0;
}

void enrol_test(const char *name, CMUnitTestFunction test) {
    if (test_count < MOST_TESTS) {
        tests[test_count] = (struct CMUnitTest){name, test, set_up, tear_down, NULL};
    }
    test_count++;
}

int main(void) {
    if (test_count > MOST_TESTS) {
        puts("Bail out! MOST_TESTS is too small");
        return 1;
    }
    return _cmocka_run_group_tests("kernel", tests, test_count, NULL, NULL);
}

static void read_word(const char **at, char word[WORD_SIZE]) {
    const size_t length = strcspn(*at, " ()");
    assert_in_range(length, 1, WORD_SIZE - 1);
    memcpy(word, *at, length);
    word[length] = '\0';
    *at += length;
}

static lkpt_term named(const char *word) {
    lkpt_rational value = lkpt_q_integer(0);
    const lkpt_term t =
        lkpt_q_parse(&value, word) ? lkpt_number(k, &value) : lkpt_find_symbol(k, word);
    lkpt_q_clear(&value);
    return t;
}

static void read_list(const char **at, term_list *list);

static lkpt_term read_term(const char **at) {
    char word[WORD_SIZE];
    if (**at == '~') {
        ++*at;
        return lkpt_not(read_term(at));
    }
    if (**at != '(') {
        read_word(at, word);
        return named(word);
    }
    ++*at;
    read_word(at, word);
    lkpt_kind kind = LKPT_APPLY;
    for (lkpt_kind each = LKPT_AND_POS; each <= LKPT_ROOT; each++) {
        const char *name = lkpt_operator_name(each);
        kind = name && strcmp(name, word) == 0 ? each : kind;
    }
    term_list args = {0};
    if (kind == LKPT_APPLY) {
        args.items[args.count++] = named(word);
    }
    read_list(at, &args);
    assert_int_equal(*(*at)++, ')');
    return lkpt_make(k, kind, args.items, args.count);
}

static void read_list(const char **at, term_list *list) {
    for (*at += strspn(*at, " "); **at && **at != ')'; *at += strspn(*at, " ")) {
        assert_true(list->count < LONGEST_LIST);
        list->items[list->count++] = read_term(at);
    }
}

term_list terms(const char *text) {
    term_list list = {0};
    read_list(&text, &list);
    assert_string_equal(text, "");
    return list;
}

lkpt_term term(const char *text) {
    const term_list list = terms(text);
    assert_int_equal(list.count, 1);
    return list.items[0];
}

static lkpt_goal plant(bool question, const char *left, const char *right, const char *positive) {
    const term_list lists[] = {terms(left), terms(right), terms(positive)};
    const lkpt_sequent sequent = {lists[0].items, lists[0].count, lists[1].items,
                                  lists[1].count, lists[2].items, lists[2].count};
    return question ? lkpt_ask(host, &sequent) : lkpt_open(k, &sequent);
}

lkpt_goal ask(const char *left, const char *right, const char *positive) {
    return plant(true, left, right, positive);
}

lkpt_goal side_tree(const char *left, const char *right, const char *positive) {
    return plant(false, left, right, positive);
}

lkpt_theorem farkas(const char *members, const char *coefficients) {
    const term_list clause = terms(members);
    const term_list numbers = terms(coefficients);
    lkpt_rational values[LONGEST_LIST]; /* borrowed from the kernel, so not cleared */
    for (size_t i = 0; i < numbers.count; i++) {
        const lkpt_rational *value = lkpt_constant(k, numbers.items[i]);
        if (!value) {
            return LKPT_NONE;
        }
        values[i] = *value;
    }
    const lkpt_certificate certificate = {LKPT_FARKAS, values, numbers.count, NULL, 0};
    return lkpt_certify(k, clause.items, clause.count, &certificate);
}

lkpt_theorem congruence(const char *members, const char *pairs) {
    const term_list clause = terms(members);
    const term_list merged = terms(pairs);
    const lkpt_certificate certificate = {LKPT_CONGRUENCE, NULL, 0, merged.items, merged.count};
    return lkpt_certify(k, clause.items, clause.count, &certificate);
}

lkpt_theorem cell_lemma(const char *assumptions, const char *order) {
    term_list members = terms(assumptions);
    for (size_t i = 0; i < members.count; i++) {
        members.items[i] = lkpt_not(members.items[i]);
    }
    const term_list unknowns = terms(order);
    const lkpt_certificate certificate = {
        .checker = LKPT_CELL, .terms = unknowns.items, .term_count = unknowns.count};
    return lkpt_certify(k, members.items, members.count, &certificate);
}

lkpt_theorem renamed(lkpt_theorem t, const char *from, const char *to) {
    const term_list constants = terms(from);
    return lkpt_rename(k, t, constants.items, terms(to).items, constants.count);
}

bool satisfy(const char *points_and_values) {
    const term_list list = terms(points_and_values);
    lkpt_assignment points[LONGEST_LIST / 2];
    for (size_t i = 0; i < list.count / 2; i++) {
        points[i] = (lkpt_assignment){list.items[2 * i], list.items[2 * i + 1]};
    }
    return lkpt_satisfy(k, points, list.count / 2);
}

lkpt_theorem hypothesis(size_t i) {
    return lkpt_hypothesis_theorem(k, i);
}

lkpt_theorem chain_of(const char *members, const lkpt_theorem *steps, size_t count) {
    const term_list clause = terms(members);
    return lkpt_chain(k, clause.items, clause.count, steps, count);
}

void assume(const char *formulas) {
    const term_list list = terms(formulas);
    for (size_t i = 0; i < list.count; i++) {
        assert_accepted(lkpt_assert(host, list.items[i]));
    }
}

void assume_clause(const char *literals) {
    const term_list list = terms(literals);
    assert_accepted(lkpt_assert_clause(host, list.items, list.count));
}

lkpt_goal_info inspect(lkpt_goal g) {
    lkpt_goal_info info = {0};
    assert_accepted(lkpt_inspect_goal(k, g, &info));
    return info;
}

lkpt_theorem_info inspect_theorem(lkpt_theorem t) {
    lkpt_theorem_info info = {0};
    assert_accepted(lkpt_inspect_theorem(k, t, &info));
    return info;
}

lkpt_goal premise(lkpt_goal g, size_t i) {
    const lkpt_goal result = lkpt_premise(k, g, i);
    assert_accepted(result);
    return result;
}

lkpt_goal step(lkpt_goal g) {
    assert_accepted(lkpt_step(k, g));
    return inspect(g).premise_count > 0 ? premise(g, 0) : LKPT_NONE;
}

lkpt_goal advance(lkpt_goal g) {
    lkpt_goal leaf = LKPT_NONE;
    assert_accepted(lkpt_advance(k, g, NULL, NULL, &leaf));
    return leaf;
}

lkpt_goal select_and_advance(lkpt_goal g, const char *stored) {
    assert_accepted(lkpt_select(k, g, term(stored)));
    return advance(g);
}

void check_accepted(bool accepted, const char *file, int line) {
    if (!accepted) {
        _assert_string_equal(lkpt_reason(k), "(no refusal)", file, line);
    }
}

void forget_reason(void) {
    assert_false(lkpt_hypothesis(k, SIZE_MAX));
}

void check_refused(bool accepted, lkpt_status status, const char *reason, const char *file,
                   int line) {
    if (accepted || !strstr(lkpt_reason(k), reason)) {
        _assert_string_equal(accepted ? "(accepted)" : lkpt_reason(k), reason, file, line);
    }
    _assert_int_equal(lkpt_refusal(k), status, file, line);
}

static void check_same(const term_list *found, const char *expected, bool ordered, const char *file,
                       int line) {
    const term_list wanted = terms(expected);
    _assert_int_equal(found->count, wanted.count, file, line);
    for (size_t i = 0; i < wanted.count; i++) {
        bool present = found->items[i] == wanted.items[i];
        for (size_t j = 0; !ordered && j < found->count; j++) {
            present |= found->items[j] == wanted.items[i];
        }
        char shown[SHOWN_SIZE];
        _assert_true(present, lkpt_format(k, wanted.items[i], shown, sizeof shown), file, line);
    }
}

void check_members(lkpt_theorem t, const char *members, bool ordered, const char *file, int line) {
    check_accepted(t != LKPT_NONE, file, line);
    term_list found = {.count = inspect_theorem(t).size};
    for (size_t i = 0; i < found.count && i < LONGEST_LIST; i++) {
        found.items[i] = lkpt_member(k, t, i);
    }
    check_same(&found, members, ordered, file, line);
}

void check_list(lkpt_goal g, lkpt_place place, const char *formulas, const char *file, int line) {
    term_list found = {0};
    inspect(g);
    found.count = lkpt_list(k, g, place, found.items, LONGEST_LIST);
    check_same(&found, formulas, true, file, line);
}
