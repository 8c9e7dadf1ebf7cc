#!/usr/bin/env bash
# Holds the kernel's two doors together: what a chain or a pruning proves, moves on goals prove too.
# shellcheck source=tests/tap.sh
source "$(dirname "$0")/../tap.sh"
# shellcheck source=tests/latex/opinion.sh
source "$(dirname "$0")/opinion.sh"

RANDOM_PROOFS=$BUILD_DIR/tests/latex/random-proofs

expect_trees() {
    local trees=(*.tree)
    ((${#trees[@]} >= $1)) || fail "only ${#trees[@]} trees"
    expect_verified "${trees[@]}"
}

test_random_chains_expand_into_moves_that_close_the_same_sequent() {
    "$RANDOM_PROOFS" chains 1 50
    expect_trees 250
    expect_rules and+ or+ true+ init1 release and- or- true- pol store select init2 cut \
        general-cut identity lemma theory
}

test_random_pruned_subtrees_expand_under_their_pruned_sequents() {
    "$RANDOM_PROOFS" pruned 1 50
    expect_trees 150
    expect_rules and+ or+ true+ init1 release and- or- false- true- pol store select init2 cut \
        general-cut identity lemma
}

test_the_largest_random_trees_fit_their_pages() {
    "$RANDOM_PROOFS" pruned 1 50
    local largest
    largest=$(wc -c -- *.tex | sort -n | awk '$2 != "total" { name = $2 } END { print name }')
    expect_in "$largest" 'Subproof'
    expect_well_set "$largest"
}

run_tests
