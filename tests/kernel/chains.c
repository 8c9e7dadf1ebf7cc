/* The chain door, Tseitin clauses, and forgetting. */
#include "tests/kernel/fixture.h"

TEST(a_hypothesis_is_a_clause_only_under_a_negative_or) {
    assume("(or- p q (or-)) (or- p q) (or- (or-) p) (or-) (or+ p q) ~p");
    assume_clause("p ~q");
    assume_clause("");
    const char *members[] = {"p q", "p q", "(or-) p", "", "(or+ p q)", "~p", "p ~q", ""};
    assert_int_equal(lkpt_hypothesis_count(k), COUNT(members));
    for (size_t i = 0; i < COUNT(members); i++) {
        assert_members(hypothesis(i), members[i]);
        assert_false(inspect_theorem(hypothesis(i)).pure);
    }
    assert_ill_formed(hypothesis(COUNT(members)), "no hypothesis 8");
    assert_ill_formed(lkpt_member(k, hypothesis(0), 2), "no member 2");
}

TEST(a_chain_propagates_to_a_conflict) {
    assume("(or- p q) (or- ~q r) (or- ~q ~r s)");
    const lkpt_theorem t = chain("s p", hypothesis(0), hypothesis(1), hypothesis(2));
    assert_members(t, "s p");
    assert_false(inspect_theorem(t).pure);
    assert_members(chain("p r s", t), "p r s");
}

TEST(a_step_with_two_open_members_is_refused) {
    assume("(or- p q) (or- ~q r) (or- ~q ~r s) (or- r ~r)");
    assert_broken(chain("p", hypothesis(0), hypothesis(2), hypothesis(1)),
                  "step 2 of the chain does not propagate: neither r⊥ nor s is false");
    assert_broken(chain("", hypothesis(3), hypothesis(3)), "neither r nor r⊥ is false");
}

TEST(a_chain_must_end_in_a_conflict) {
    assume("(or- p q) (or- ~q r)");
    assert_broken(chain_of("p", NULL, 0), "does not end in a conflict");
    assert_broken(chain("p", hypothesis(0), hypothesis(1)), "does not end in a conflict");
    assert_broken(chain("p", hypothesis(0), hypothesis(0)), "does not end in a conflict");
    assert_broken(chain("~p q", hypothesis(0)), "does not end in a conflict");
}

TEST(one_chain_leaves_no_assumption_for_the_next) {
    assume("(or- p q) (or- ~q r)");
    assert_accepted(chain("p r", hypothesis(0), hypothesis(1)));
    assert_broken(chain("r", hypothesis(1)), "does not end in a conflict");
    assert_stale(chain("p", hypothesis(0), hypothesis(1) + 2));
    assert_broken(chain("r", hypothesis(1)), "does not end in a conflict");
}

TEST(a_repeated_member_counts_once) {
    assume("(or- p q q p) (or- ~q ~q)");
    assert_members(chain("p p", hypothesis(0), hypothesis(1)), "p p");
}

TEST(steps_after_the_conflict_are_ignored) {
    assume("p");
    const lkpt_theorem t =
        chain("~(and+ q r) q", lkpt_unfold(k, term("(and+ q r)"), 0), hypothesis(0), LKPT_NONE);
    assert_true(inspect_theorem(t).pure);
}

TEST(opposite_members_need_no_step) {
    assert_true(inspect_theorem(chain_of("q (or+ p r) ~(or+ p r)", NULL, 0)).pure);
    assert_broken(chain_of("(or+ p r) ~(or- p r)", NULL, 0), "does not end in a conflict");
    assert_ill_formed(chain_of("x p ~p", NULL, 0), "x is not a formula");
}

TEST(unfold_gives_the_tseitin_clauses) {
    assert_members(lkpt_unfold(k, term("(or- p ~q r)"), 0), "~(or- p ~q r) p ~q r");
    assert_members(lkpt_unfold(k, term("(or+ p q)"), 0), "~(or+ p q) p q");
    assert_members(lkpt_unfold(k, term("(and+ p ~q r)"), 1), "~(and+ p ~q r) ~q");
    assert_members(lkpt_unfold(k, term("(and- p q r)"), 2), "~(and- p q r) r");
    assert_members(lkpt_unfold(k, term("(or-)"), 0), "(and+)");
    assert_members(lkpt_unfold(k, term("(or+)"), 0), "(and-)");
    assert_true(inspect_theorem(lkpt_unfold(k, term("(or- p q)"), 0)).pure);
}

TEST(unfold_refuses_literals_and_clauses_that_do_not_exist) {
    assert_broken(lkpt_unfold(k, term("~(P a)"), 0), "it is a literal");
    assert_ill_formed(lkpt_unfold(k, term("(or- p q)"), 1), "no Tseitin clause 1");
    assert_ill_formed(lkpt_unfold(k, term("(and+ p q)"), 2), "no Tseitin clause 2");
    assert_ill_formed(lkpt_unfold(k, term("(and+)"), 0), "no Tseitin clause 0");
}

TEST(what_was_proved_from_a_forgotten_theorem_stands) {
    assume("(or- p q) ~q");
    const lkpt_theorem first = chain("p", hypothesis(0), hypothesis(1));
    const lkpt_theorem second = chain("p r", first);
    const lkpt_goal root = ask("", "p", "");
    assert_accepted(lkpt_close_by_lemma(k, root, first));
    assert_accepted(lkpt_forget(k, first));
    assert_stale(chain("p", first));
    assert_accepted(chain("p r", second));
    assert_members(lkpt_prune(k, root), "p");
}

TEST(a_hypothesis_cannot_be_forgotten) {
    assume("p");
    const lkpt_theorem t = hypothesis(0);
    assert_accepted(lkpt_forget(k, t));
    assert_members(t, "p");
}

/* Runs a chain through the goal door, each step a Select. True if that proves its clause, and no
 * step leaves two open leaves. */
static bool expands(const term_list *members, const size_t *steps, size_t count) {
    const lkpt_goal root =
        lkpt_open(k, &(lkpt_sequent){.right = members->items, .right_count = members->count});
    lkpt_goal g = advance(root);
    for (size_t i = 0; g && i < count; i++) {
        assert_accepted(lkpt_select(k, g, lkpt_hypothesis(k, steps[i])));
        const lkpt_goal conjunction = premise(g, 0);
        step(conjunction);
        size_t open = 0;
        for (size_t j = 0; j < inspect(conjunction).premise_count; j++) {
            open += advance(premise(conjunction, j)) != LKPT_NONE;
        }
        if (open > 1) {
            return false;
        }
        g = advance(root);
    }
    return !g;
}

static term_list random_clause(void) {
    const term_list atoms = terms("p q r s");
    term_list clause = {0};
    for (size_t i = 0; i < atoms.count; i++) {
        if (below(2)) {
            clause.items[clause.count++] = below(2) ? atoms.items[i] : lkpt_not(atoms.items[i]);
        }
    }
    return clause;
}

TEST(the_two_doors_accept_the_same_chains) {
    enum { CLAUSES = 8, LONGEST = 4 };
    size_t long_chains = 0;
    for (size_t round = 0; round < 20000; round++) {
        if (round % 100 == 0) {
            start_afresh(LKPT_FULL);
        }
        while (lkpt_hypothesis_count(k) < CLAUSES) {
            const term_list clause = random_clause();
            assert_accepted(!clause.count || lkpt_assert_clause(host, clause.items, clause.count));
        }
        const term_list members = random_clause();
        size_t steps[LONGEST];
        lkpt_theorem theorems[LONGEST];
        size_t count = 0;
        bool accepted = false;
        for (; count < LONGEST && !accepted; count++) {
            steps[count] = below(CLAUSES);
            theorems[count] = hypothesis(steps[count]);
            accepted = lkpt_chain(k, members.items, members.count, theorems, count + 1);
        }
        assert_int_equal(expands(&members, steps, count), accepted);
        long_chains += accepted && count > 2;
    }
    assert_true(long_chains > 20);
}

TEST(a_refused_step_shows_two_different_members) {
    assume_clause("p q p");
    assert_broken(chain("", hypothesis(0)), "neither p nor q is false");
}

TEST(the_empty_clause_is_negative_falsity) {
    assume_clause("");
    assert_term(lkpt_hypothesis(k, 0), "(or-)");
}
