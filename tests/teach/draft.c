/* The core of the shell and the workbench, on the course and on seeded random sequents. */
#include "support/vector.h"
#include "teach/advice.h"
#include "teach/course.h"
#include "teach/export.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum { SEQUENTS = 120, MOST_HINTS = 2000, WALK_LENGTH = 12 };

static const draft_setting SETTING = {.seconds = 600};

static draft *open_sequent(const char *sequent, lkpt_fragment fragment) {
    text_fault fault;
    draft *d = draft_open(&(exercise){.problem = sequent, .fragment = fragment}, &SETTING, &fault);
    if (d == NULL) {
        fail_msg("%s: %s", sequent, fault.cause.text);
    }
    return d;
}

static void play_on(draft *d, size_t goal, const char *move) {
    if (!draft_play_on(d, goal, move)) {
        fail_msg("%s: %zu %s: %s", draft_exercise(d)->problem, goal, move, draft_error(d));
    }
}

static void play(draft *d, const char *move) {
    play_on(d, draft_next_leaf(d, 0), move);
}

static size_t pick(uint64_t *seed, size_t bound) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(*seed >> 33U) % bound;
}

static void put(text *out, const char *part) {
    assert_true(text_append_string(out, part));
}

static void put_formula(text *out, uint64_t *seed, const char *const atoms[3], int depth) {
    static const char *const connectives[] = {" /\\+ ", " /\\- ", " \\/+ ", " \\/- ", " \\/+ "};
    static const char *const units[] = {"true+", "true-", "false+", "false-"};
    if (depth == 0 || pick(seed, 5) == 0) {
        put(out, pick(seed, 2) == 0 ? "~(" : "(");
        put(out, pick(seed, 12) == 0 ? units[pick(seed, 4)] : atoms[pick(seed, 3)]);
    } else {
        put(out, "(");
        put_formula(out, seed, atoms, depth - 1);
        put(out, connectives[pick(seed, COUNT(connectives))]);
        put_formula(out, seed, atoms, depth - 1);
    }
    put(out, ")");
}

/* Odd seeds give arithmetic, with cuts allowed; even ones propositions, in any fragment. */
static draft *open_random(uint64_t seed) {
    static const char *const propositions[] = {"p", "q", "\"not a name\""};
    static const char *const bounds[] = {"x > 0", "x <= 1", "x >= 2"};
    const bool arithmetic = seed % 2 == 1;
    const char *const *atoms = arithmetic ? bounds : propositions;
    text sequent = {0};
    for (size_t i = 0; i < 3; i++) {
        if (pick(&seed, 3) > 0) {
            put(&sequent, pick(&seed, 2) == 0 ? "positive " : "negative ");
            put(&sequent, atoms[i]);
            put(&sequent, "; ");
        }
    }
    for (size_t i = 0; i < 4; i++) {
        put_formula(&sequent, &seed, atoms, 2);
        put(&sequent, i == 1 ? " |- " : i == 3 ? "" : ", ");
    }
    draft *d = open_sequent(sequent.items, (lkpt_fragment)(arithmetic + pick(&seed, 3)));
    free(sequent.items);
    return d;
}

/* Makes one of the legal moves of the first leaf, or of the goal below it. */
static void wander(draft *d, uint64_t *seed) {
    draft_goal leaf;
    size_t goal = draft_next_leaf(d, 0);
    if (!draft_inspect(d, goal, &leaf)) {
        return;
    }
    size_t count = 0;
    draft_goal before;
    if (draft_inspect(d, goal - 1, &before) && before.closed && pick(seed, 2) == 0) {
        goal--;
    }
    const draft_move *moves = draft_legal_moves(d, goal, &count);
    assert_non_null(moves);
    if (count > 0) {
        const draft_move move = moves[pick(seed, 1 + pick(seed, count))];
        play_on(d, goal, move.text);
    }
}

static void follow_hints(draft *d) {
    for (size_t i = 0; i < MOST_HINTS && !draft_is_proved(d); i++) {
        draft_hint hint;
        assert_true(advice_hint(d, draft_next_leaf(d, 0), &hint));
        if (!hint.has_move) {
            fail_msg("%s: %s", draft_exercise(d)->problem, hint.why.text);
        }
        play_on(d, hint.move.goal, hint.move.text);
    }
    assert_true(draft_is_proved(d));
}

static void hints_prove_each_exercise_of_the_course(void **state) {
    (void)state;
    course c;
    message error;
    assert_true(course_load(&c, &error));
    assert_int_equal(c.lesson_count, 8);
    for (size_t i = 0; i < c.exercise_count; i++) {
        text_fault fault;
        draft *d = draft_open(&c.exercises[i], &SETTING, &fault);
        assert_non_null(d);
        follow_hints(d);
        draft_free(d);
    }
    course_free(&c);
}

static void after_any_moves_hints_prove_the_root_or_it_has_a_model(void **state) {
    (void)state;
    size_t refuted = 0;
    for (uint64_t n = 0; n < SEQUENTS; n++) {
        uint64_t seed = n;
        draft *d = open_random(seed);
        for (size_t i = 0; i < n % WALK_LENGTH; i++) {
            wander(d, &seed);
        }
        size_t entries = 0;
        if (advice_counter_model(d, NULL, &entries) == LKPT_REFUTED) {
            draft_hint hint;
            assert_true(advice_hint(d, draft_next_leaf(d, 0), &hint) && !hint.has_move);
            assert_true(entries > 0 && !draft_is_proved(d));
            refuted++;
        } else {
            follow_hints(d);
        }
        draft_free(d);
    }
    assert_in_range(refuted, SEQUENTS / 10, SEQUENTS - SEQUENTS / 4);
}

/* Tries every way through the focus, one rule at a time, on the kernel itself. */
static bool focus_can_end(draft *d, size_t goal) {
    draft_goal g;
    assert_true(draft_inspect(d, goal, &g));
    if (g.focus == LKPT_NONE) {
        return true;
    }
    const size_t made = draft_moves_made(d);
    const size_t sides = lkpt_arity(draft_kernel(d), g.focus);
    bool ends = false;
    for (size_t way = 0; !ends && way < 2 + sides; way++) {
        char side[48];
        snprintf(side, sizeof side, "only side %zu", way - 1);
        if (draft_play_on(d, goal, way == 0 ? "step" : way == 1 ? "theory" : side)) {
            ends = draft_inspect(d, goal, &g);
            for (size_t i = 0; i < g.premise_count; i++) {
                ends = ends && focus_can_end(d, g.first_premise + i);
            }
            assert_true(draft_go_to(d, made));
        }
    }
    return ends;
}

static void a_dead_end_is_a_focus_that_no_choice_can_close(void **state) {
    (void)state;
    size_t dead = 0;
    size_t alive = 0;
    for (uint64_t n = 0; n < SEQUENTS; n++) {
        uint64_t seed = n;
        draft *d = open_random(seed);
        for (size_t i = 0; i < WALK_LENGTH && !draft_is_proved(d); i++) {
            const size_t leaf = draft_next_leaf(d, 0);
            const size_t way_back = advice_dead_end(d, leaf, NULL);
            draft_goal g;
            assert_true(draft_inspect(d, leaf, &g));
            assert_int_equal(way_back == 0, focus_can_end(d, leaf));
            dead += way_back != 0;
            alive += way_back == 0 && g.focus != LKPT_NONE;
            if (way_back != 0) {
                play_on(d, way_back, "back");
                assert_true(focus_can_end(d, way_back));
            }
            wander(d, &seed);
        }
        draft_free(d);
    }
    assert_true(dead > 20 && alive > 20);
}

static void expect_same_tree(draft *a, draft *b) {
    assert_int_equal(draft_is_proved(a), draft_is_proved(b));
    assert_int_equal(draft_size(a), draft_size(b));
    size_t leaf = 0;
    do {
        assert_int_equal(draft_next_leaf(a, leaf), draft_next_leaf(b, leaf));
        leaf = draft_next_leaf(a, leaf);
    } while (leaf != 0);
}

static void saved_text_and_proof_file_give_the_same_tree_and_size(void **state) {
    (void)state;
    size_t lemmas = 0;
    for (uint64_t n = 0; n < SEQUENTS; n++) {
        uint64_t seed = n;
        text_fault fault;
        draft *d = open_random(seed);
        for (size_t i = 0; i < (size_t)2 * WALK_LENGTH; i++) {
            wander(d, &seed);
        }
        assert_true(draft_go_to(d, draft_moves_made(d) - (n % 3 == 0)));
        lemmas += draft_lemma_count(d);
        char *saved = draft_save(d);
        char *proof = export_proof(d);
        draft *resumed = draft_resume(saved, NULL, &SETTING, &fault);
        draft *imported = open_random(n);
        assert_non_null(resumed);
        assert_true(import_proof(imported, proof, &fault));
        expect_same_tree(d, resumed);
        expect_same_tree(d, imported);
        char *again = draft_save(resumed);
        assert_string_equal(saved, again);
        free(again);
        free(saved);
        free(proof);
        draft_free(resumed);
        draft_free(imported);
        draft_free(d);
    }
    assert_true(lemmas > 5);
}

static void expect_moves(draft *d, const char *expected) {
    size_t count = 0;
    const draft_move *moves = draft_legal_moves(d, draft_next_leaf(d, 0), &count);
    text all = {0};
    put(&all, "");
    for (size_t i = 0; i < count; i++) {
        put(&all, i > 0 ? "; " : "");
        put(&all, moves[i].text);
    }
    assert_string_equal(all.items, expected);
    free(all.items);
}

static void the_legal_moves_follow_the_phase_and_the_fragment(void **state) {
    (void)state;
    const char *sequent = "positive p; p |- p \\/+ \"or\"";
    draft *d = open_sequent(sequent, LKPT_CUT_FREE);
    expect_moves(d, "advance; step; polarise @2.2; polarise ~@2.2");
    play(d, "advance");
    expect_moves(d, "select 2; polarise ~@2.2; polarise @2.2");
    play(d, "select 2");
    expect_moves(d, "side 1; side 2");
    play(d, "only side 1");
    expect_moves(d, "advance; step; theory");
    draft_free(d);
    d = open_sequent(sequent, LKPT_ANALYTIC);
    play(d, "advance");
    expect_moves(d, "select 2; polarise ~@2.2; polarise @2.2; cut p; cut ~@2.2");
    draft_free(d);
    d = open_sequent("positive p, q; p /\\ q |- p /\\ q", LKPT_INPUT_ATOMS);
    expect_moves(d, "advance; step; identity @1");
    draft_free(d);
}

static void a_move_that_fails_halfway_changes_nothing(void **state) {
    (void)state;
    draft *d = open_sequent("|- p \\/- ~p", LKPT_FULL);
    play(d, "step");
    play(d, "step");
    assert_true(draft_go_to(d, 1));
    assert_false(draft_play(d, "2 ran x root 1;undo 1;step 1;step 1"));
    assert_non_null(strstr(draft_error(d), "not an open leaf"));
    assert_int_equal(draft_next_leaf(d, 0), 2);
    assert_int_equal(draft_size(d), 1);
    assert_int_equal(draft_moves_known(d), 2);
    draft_free(d);
}

static void a_long_phase_pauses_and_the_tree_has_a_limit(void **state) {
    (void)state;
    text sequent = {0};
    put(&sequent, "|- q");
    for (size_t i = 0; i < 40; i++) {
        put(&sequent, ", p /\\- q");
    }
    const draft_setting small = {.seconds = 600, .most_goals = 20000};
    text_fault fault;
    draft *d = draft_open(&(exercise){.problem = sequent.items}, &small, &fault);
    play_on(d, DRAFT_ROOT, "advance");
    assert_int_equal(draft_size(d), 10000);
    assert_false(draft_play_on(d, DRAFT_ROOT, "advance"));
    assert_non_null(strstr(draft_error(d), "over 20000 goals"));
    assert_int_equal(draft_size(d), 10000);
    draft_free(d);
    free(sequent.items);
}

static void a_lemma_counts_once_even_after_a_restart(void **state) {
    (void)state;
    draft *d = open_sequent("positive p; p, ~p \\/- false- |- a /\\- b", LKPT_FULL);
    play(d, "step");
    play(d, "advance");
    play(d, "select 2");
    const size_t one_branch = draft_size(d) - 1;
    play_on(d, 2, "learn");
    play(d, "lemma");
    assert_int_equal(draft_size(d), 1 + one_branch + 1);
    play_on(d, DRAFT_ROOT, "back");
    assert_int_equal(draft_size(d), 0);
    play(d, "lemma 1");
    assert_true(draft_is_proved(d));
    assert_int_equal(draft_size(d), 1 + one_branch);
    draft_free(d);
}

static void text_from_afar_opens_nothing_but_a_sequent(void **state) {
    (void)state;
    text_fault fault;
    assert_null(draft_resume("lkpt-shell 1\nformat: tptp\nproblem: include('x').\n", NULL, &SETTING,
                             &fault));
    assert_non_null(strstr(fault.cause.text, "only the proof of a sequent"));
    assert_null(draft_open(&(exercise){.problem = "include('x')."}, &SETTING, &fault));
    assert_null(strstr(fault.cause.text, "open"));
    assert_null(draft_open(&(exercise){.problem = "real x\np ∧ ⊢ q"}, &SETTING, &fault));
    assert_int_equal(fault.line, 2);
    assert_int_equal(fault.column, 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hints_prove_each_exercise_of_the_course),
        cmocka_unit_test(after_any_moves_hints_prove_the_root_or_it_has_a_model),
        cmocka_unit_test(a_dead_end_is_a_focus_that_no_choice_can_close),
        cmocka_unit_test(saved_text_and_proof_file_give_the_same_tree_and_size),
        cmocka_unit_test(the_legal_moves_follow_the_phase_and_the_fragment),
        cmocka_unit_test(a_move_that_fails_halfway_changes_nothing),
        cmocka_unit_test(a_long_phase_pauses_and_the_tree_has_a_limit),
        cmocka_unit_test(a_lemma_counts_once_even_after_a_restart),
        cmocka_unit_test(text_from_afar_opens_nothing_but_a_sequent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
