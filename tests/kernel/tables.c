/* The kernel's tables, in states that take a collision or billions of calls to reach. */
#include "tests/kernel/insides.h"

/* Files `old` under the hash of a term that does not exist yet, and then makes that term. */
static void assert_told_apart(const char *old, const char *colliding) {
    start_afresh(LKPT_FULL);
    const lkpt_term impostor = term(old);
    terms("1 2");
    assert_accepted(lkpt_push(host));
    const uint32_t hash = node_at(term(colliding))->hash;
    assert_accepted(lkpt_pop(host));
    uint32_t *link = &k->buckets.items[node_at(impostor)->hash % k->buckets.count];
    while (*link != lkpt_index(impostor)) {
        link = &k->nodes.items[*link].next;
    }
    *link = node_at(impostor)->next;
    node_at(impostor)->hash = hash;
    node_at(impostor)->next = k->buckets.items[hash % k->buckets.count];
    k->buckets.items[hash % k->buckets.count] = lkpt_index(impostor);
    assert_int_not_equal(term(colliding), impostor);
}

TEST(terms_with_one_hash_are_told_apart) {
    assert_told_apart("(< x y)", "(<= x y)");
    assert_told_apart("(< x y)", "(< x z)");
    assert_told_apart("(and+ p q r)", "(and+ p q)");
    assert_told_apart("3", "4");
}

TEST(a_number_or_a_symbol_is_found_by_more_than_its_hash) {
    const lkpt_term number = term("7");
    lkpt_rational value = lkpt_q_integer(7);
    node_at(number)->kind = LKPT_ADD;
    assert_int_not_equal(lkpt_number(k, &value), number);
    node_at(number)->kind = LKPT_NUMBER;
    const lkpt_term p = term("p");
    node_at(p)->kind = LKPT_ADD;
    assert_ill_formed(lkpt_find_symbol(k, "p"), "not declared");
    node_at(p)->kind = LKPT_SYMBOL;
    node_at(p)->symbol->name = "other";
    assert_ill_formed(lkpt_find_symbol(k, "p"), "not declared");
}

TEST(terms_are_found_again_after_the_table_has_grown) {
    lkpt_term numbers[600];
    assume_clause("p q");
    assert_accepted(lkpt_hypothesis(k, 0));
    for (size_t pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < COUNT(numbers); i++) {
            const lkpt_term made = lkpt_number(k, &(lkpt_rational){.num = (int64_t)i});
            numbers[i] = pass == 0 ? made : numbers[i];
            assert_int_equal(made, numbers[i]);
        }
    }
    assert_true(k->buckets.count >= k->hashed_count);
}

TEST(the_last_term_is_found_again_after_a_gap_has_made_the_table_grow) {
    const term_list made = terms("(f a) (f b)");
    assert_accepted(lkpt_release(k, made.items[0]) && lkpt_collect(k));
    const size_t surplus = k->buckets.count;
    k->hashed_count += surplus;
    assert_accepted(term("(f c)"));
    k->hashed_count -= surplus;
    assert_term(made.items[1], "(f b)");
}

TEST(a_handle_just_past_the_table_is_refused) {
    const lkpt_term last = term("(f a)");
    k->nodes.count--;
    assert_stale(lkpt_hold(k, last));
    k->nodes.count++;
}

TEST(a_key_of_the_models_tables_is_no_term) {
    ask("(P a)", "", "");
    assert_accepted(satisfy("(P a) (and+)"));
    size_t keys = 0;
    for (ref t = TRUE_POS; t < 2 * k->nodes.count; t += 2) {
        if (node_of(k, t)->kind == LKPT_INVALID) {
            assert_stale(lkpt_hold(k, term_handle(k, t)));
            keys++;
        }
    }
    assert_int_equal(keys, 1);
}

TEST(the_clock_passes_over_the_stamp_of_free_places) {
    k->clock = UINT32_MAX - 3;
    const term_list made = terms("(f a) (f b)");
    assert_int_equal((uint32_t)made.items[0], UINT32_MAX - 1);
    assert_int_equal((uint32_t)made.items[1], 2);
}

TEST(a_count_of_holds_that_reaches_its_limit_stays_there) {
    const lkpt_term t = term("(f a)");
    node_at(t)->holds = UINT32_MAX - 1;
    assert_accepted(lkpt_hold(k, t) && lkpt_hold(k, t) && lkpt_release(k, t));
    assert_int_equal(node_at(t)->holds, UINT32_MAX);
}

TEST(a_level_lists_little_more_than_what_is_live) {
    assert_accepted(lkpt_push(host));
    for (size_t i = 0; i < 20; i++) {
        const lkpt_formula a = term("(and+ p q)");
        assert_accepted(lkpt_forget(k, lkpt_unfold(k, a, 0)) && lkpt_release(k, a));
        assert_int_equal(lkpt_collect(k), 1);
    }
    assert_true(k->levels.items[0].terms.count + k->levels.items[0].theorems.count <= 4);
    assert_accepted(lkpt_pop(host));
    assert_int_equal(k->free_theorems.count, k->theorems.count);
    assert_int_not_equal(k->free_node, 0);
}

TEST(a_model_spares_a_true_clause_its_formula) {
    assume_clause("p q");
    ask("", "", "");
    assert_accepted(satisfy("q (and+)"));
    assert_int_equal(k->hypotheses.items[0].formula, 0);
}

TEST(products_of_known_swaps_take_no_look_at_the_hypotheses) {
    assume("(P a) (P b) (P c)");
    assert_accepted(renamed(hypothesis(0), "a b", "b a") && renamed(hypothesis(0), "b c", "c b"));
    assert_accepted(renamed(hypothesis(0), "a c", "c a"));
    assert_int_equal(k->swaps.count, 2);
}
