/* The journal's text. */
#include "tests/kernel/fixture.h"

#include <string.h>

static char written[1 << 12];

static bool keep(void *context, const char *text, size_t length) {
    (void)context;
    const size_t used = strlen(written);
    if (used + length >= sizeof written) {
        return false;
    }
    memcpy(written + used, text, length);
    written[used + length] = '\0';
    return true;
}

static void start(void) {
    written[0] = '\0';
    assert_accepted(lkpt_journal_start(host, keep, NULL));
}

/* Checks what was written since the last check. */
#define assert_written(text)                                                                       \
    (assert_true(lkpt_journal_flush(host)), assert_string_equal(written, text), written[0] = '\0')

TEST(terms_are_defined_once_before_their_first_use) {
    assume("(or- p q) ~q");
    start();
    const lkpt_theorem t = chain("p", hypothesis(0), hypothesis(1));
    assert_written("symbol 1 \"p\"\nchain 1 1 : h1 h2\n");
    chain("p (or+ ~p (< x -3/4))", t);
    assert_written("symbol 2 \"x\"\nnumber 3 -3/4\nterm 4 < 2 3\nterm 5 and- 1 -4\n"
                   "chain 2 1 -5 : 1\n");
}

TEST(refused_calls_and_queries_leave_no_line) {
    const lkpt_goal root = ask("p", "", "");
    start();
    assert_false(chain_of("p", NULL, 0) || lkpt_step(k, root) || lkpt_cut(k, root, term("q")));
    assert_false(farkas("(< x 0)", "1") || satisfy(""));
    assert_true(lkpt_in_context(k, root, term("p")));
    assert_written("");
}

TEST(a_dead_theorems_number_is_used_again) {
    start();
    lkpt_forget(k, lkpt_unfold(k, term("(or-)"), 0));
    lkpt_unfold(k, term("(or-)"), 0);
    lkpt_collect(k);
    assert_written("term 1 and+\nunfold 1 -1 0\nforget 1\nunfold 1 -1 0\ncollect\n");
}

TEST(certificates_are_written_whole) {
    start();
    farkas("(< 0 1)", "18446744073709551616/3");
    assert_written("number 1 0\nnumber 2 1\nterm 3 < 1 2\nfarkas 1 3 : 18446744073709551616/3\n");
    congruence("(= (h 0) (h 0))", "(h 0) (h 0)");
    assert_written("symbol 4 \"h\"\nterm 5 apply 4 1\nterm 6 = 5 5\ncongruence 2 6 : 5 5\n");
    lkpt_axiom(k, term("(floor 0)"), 1);
    assert_written("term 7 floor 1\naxiom 3 7 1\n");
}

TEST(goals_are_named_by_their_path) {
    assume_clause("p");
    const lkpt_goal root = ask("", "", "");
    start();
    assert_accepted(lkpt_cut(k, root, term("p")));
    assert_written("root 1\nsymbol 1 \"p\"\ncut 1 1\n");
    const lkpt_goal leaf = advance(premise(root, 1));
    assert_written("premise 2 1 1\npolarise 2 -1\npremise 3 2 0\nstep 3\n");
    assert_accepted(lkpt_select(k, leaf, lkpt_hypothesis(k, 0)) && lkpt_undo(k, leaf));
    assert_written("premise 4 3 0\nclause 2 h1\nselect 4 -2\nundo 4\n");
    assert_accepted(lkpt_close_by_lemma(k, leaf, hypothesis(0)) && lkpt_prune(k, leaf));
    assert_written("lemma 4 h1\nprune 1 4\n");
}

TEST(side_trees_and_their_moves_are_written) {
    start();
    const lkpt_goal g = side_tree("(and- p ~p) ~p p", "", "p");
    assert_written("symbol 1 \"p\"\nterm 2 and- 1 -1\nopen 1 2 -1 1 : : 1\n");
    assert_accepted(lkpt_close_by_theory(k, g, chain_of("p ~p", NULL, 0)) && lkpt_undo(k, g));
    assert_written("chain 1 1 -1 :\ntheory 1 1\nundo 1\n");
    const lkpt_formula a = term("(and- p ~p)");
    assert_accepted(lkpt_general_cut(k, g, a) && lkpt_identity(k, premise(g, 1), a));
    assert_written("general-cut 1 2\npremise 2 1 1\nidentity 2 2\n");
    assert_accepted(lkpt_side(k, select_and_advance(premise(g, 0), "(and- p ~p)"), 1));
    assert_accepted(lkpt_discard(k, g));
    assert_written("premise 3 1 0\nselect 3 2\npremise 4 3 0\nside 4 1\ndiscard 1\n");
}

TEST(a_model_and_a_note_are_written_and_names_are_escaped) {
    const lkpt_term odd = lkpt_declare(host, "a \"b\"\\\né", NULL, 0, LKPT_INT);
    ask("", "", "");
    start();
    assert_accepted(lkpt_satisfy(k, &(lkpt_assignment){odd, term("-5")}, 1));
    lkpt_journal_note(host, "100% done %s");
    assert_written("symbol 1 \"a \\\"b\\\"\\\\\\x0aé\"\nnumber 2 -5\nmodel 1 2\n100% done %s\n");
}

TEST(a_term_that_outlives_a_level_is_defined_before_it) {
    start();
    term("(and+ p p)");
    assert_accepted(lkpt_push(host));
    assert_written("symbol 1 \"p\"\nterm 2 and+ 1 1\n");
}

TEST(a_failing_sink_is_reported_and_proofs_go_on) {
    start();
    for (size_t i = 0; i < sizeof written; i++) {
        assert_accepted(chain_of("p ~p", NULL, 0));
    }
    assert_false(lkpt_journal_flush(host));
    assert_false(lkpt_journal_flush(host));
}

TEST(a_theorem_from_before_the_start_cannot_be_cited) {
    const lkpt_theorem early = lkpt_unfold(k, term("(or-)"), 0);
    start();
    assert_accepted(chain("(and+)", early));
    assert_false(lkpt_journal_flush(host));
}

TEST(a_tautology_is_written_without_its_steps) {
    start();
    assert_accepted(chain("p ~p", UINT64_MAX));
    assert_written("symbol 1 \"p\"\nchain 1 1 -1 :\n");
}

#ifdef HAVE_FLINT
TEST(a_cell_is_written_with_its_order) {
    start();
    assert_accepted(cell_lemma("(< x x)", "x"));
    assert_written("symbol 1 \"x\"\nterm 2 < 1 1\ncell 1 -2 : 1\n");
}
#endif
