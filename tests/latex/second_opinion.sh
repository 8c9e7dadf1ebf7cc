#!/usr/bin/env bash
# The second opinion accepts the trees of every strategy, and no tree that breaks a rule.
# shellcheck source=tests/tap.sh
source "$(dirname "$0")/../tap.sh"
# shellcheck source=tests/latex/opinion.sh
source "$(dirname "$0")/opinion.sh"

SEQUENTS=(
    '|- p \/+ ~p'
    '|- ((p -> q) -> p) -> p'
    'p /\+ q /\+ (r \/+ s) |- (q /\- r) \/- (s /\+ p) \/- false-'
    'p \/+ q \/+ r, ~p, ~q |- false+, r /\- true- /\- true+'
    'p <-> q, q <-> r |- r <-> p'
    'x < y, y < z |- x < z /\+ ~(z <= x)'
    'x = 1 \/- x = 2 |- x > 0 /\- x < 3'
)

# verify_strategy STRATEGY HOLES [OPTION...]
verify_strategy() {
    local strategy=$1 i
    pigeons "$2" >pigeons.cnf
    shift 2
    lkpt -s "$strategy" "$@" --tree pigeons.tree pigeons.cnf
    expect_status 20
    lkpt -s "$strategy" "$@" --tree figure3.tree "$SOURCE_DIR/examples/figure3.lk"
    expect_status 0
    for i in "${!SEQUENTS[@]}"; do
        lkpt -s "$strategy" "$@" --tree "$i.tree" -e "${SEQUENTS[i]}"
        expect_status 0
    done
    expect_verified ./*.tree
}

test_trees_of_cdcl_are_proofs() {
    verify_strategy cdcl 4
    expect_rules lemma
}

test_trees_of_naive_are_cut_free_proofs() {
    verify_strategy naive 2
    ! grep -E '^(cut|general-cut|identity|lemma) ' ./*.tree || fail "a rule outside the fragment"
}

test_trees_of_dpll_are_proofs() {
    verify_strategy dpll 4
    expect_rules cut
}

test_trees_of_memo_are_proofs() {
    verify_strategy memo 4
    expect_rules lemma
}

test_a_tree_that_two_strategies_share_is_a_proof() {
    verify_strategy dpll,cdcl 3 -o dpll.steps=5
}

test_lemmas_of_earlier_questions_are_proved_in_the_tree_of_the_last() {
    local strategy
    cat >rounds.smt2 <<'EOF'
(declare-const x Real) (declare-const p Bool) (declare-const q Bool) (declare-const r Bool)
(assert (or (not r) p q)) (assert (or (not r) p (not q)))
(assert (or (not r) (not p) (< x 0))) (assert (or (not r) (not p) (> x 1)))
(push) (declare-const y Real) (assert (or (> y x) q)) (assert (or r (< y y))) (check-sat) (pop)
(push) (declare-const y Bool) (assert (and y r)) (check-sat) (pop)
EOF
    for strategy in cdcl memo; do
        lkpt -s "$strategy" --tree "$strategy.tree" rounds.smt2
        expect_output unsat unsat
        expect_status 0
    done
    expect_verified ./*.tree
}

test_trees_with_functions_integers_and_ite_are_proofs() {
    local strategy
    cat >mixed.smt2 <<'EOF'
(declare-sort U 0) (declare-fun f (Int) U) (declare-fun g (U Bool) Real)
(declare-const n Int) (declare-const p Bool) (declare-const q Bool)
(assert (and p q (< 0 (* 2 n) 4)))
(assert (< (g (f (ite (and p q) (mod n 5) 7)) (or p q)) (- (g (f 1) p) 0.5)))
(check-sat)
EOF
    for strategy in cdcl dpll; do
        lkpt -s "$strategy" --tree "$strategy.tree" mixed.smt2
        expect_output unsat
        expect_status 0
    done
    expect_verified ./*.tree
}

# Formulas 1 and 2 are p and q, 3 is ⊤⁺, 4 is p ∧⁺ q, 5 is p ∧⁻ q and 6 is ⊤⁻.
judge() {
    printf '%s\n' 'smt (declare-fun t1 () Bool)' 'atom 1' 'smt (declare-fun t2 () Bool)' 'atom 2' \
        'positive 3 :' 'positive 4 : 1 2' 'negative 5 : 1 2' 'negative 6 :' "$@" >made.tree
    second_opinion made.smt2 <made.tree >opinion || true
}

# expect_last_refused LINE... : all goes well up to the last line.
expect_last_refused() {
    judge "$@"
    expect_in opinion "line $((8 + $#)): "
}

test_each_side_condition_is_checked() {
    # Init₁ on a literal that is not positive, and Release of one that is.
    expect_last_refused 'init1 : : 1 : 1 :'
    expect_last_refused 'identity : 1 : 4 -4 : : 1' 'release : 1 : 4 -4 : 1 :'
    # Store of a literal without polarity, and of a negative compound.
    expect_last_refused 'init2 : : 1 -1 : :' 'store : : 1 : : 1'
    expect_last_refused 'identity : : 5 -5 : :' 'store : : 5 : : 5'
    # Select of what is not in Γ, of a formula whose negation is negative, and before Δ is empty.
    expect_last_refused 'true+ : : : 3 :' 'select : : : :'
    expect_last_refused 'identity : : 4 -4 -5 : 5 :' 'select : : 4 -4 -5 : :'
    expect_last_refused 'true+ : : -3 : 3 :' 'select : : -3 : : 1'
    # Pol and cut on a literal that does not occur; Pol on one that has a polarity.
    expect_last_refused 'init2 : 2 : 1 -1 : :' 'pol : : 1 -1 : :'
    expect_last_refused 'init2 : 1 : 1 -1 : :' 'pol : 1 : 1 -1 : :'
    expect_last_refused 'identity : : 3 -3 : : -2' 'identity : : 3 -3 : : 2' 'cut : : 3 -3 : :'
    expect_last_refused 'init2 : 1 -1 : 1 -1 : :'
    # Identity on a literal, a general cut on two formulas, and the units in the wrong place.
    expect_last_refused 'identity : : 1 : : 1'
    expect_last_refused 'init2 : : 1 -1 2 : :' 'init2 : : 1 -1 5 : :' 'general-cut : : 1 -1 : :'
    expect_last_refused 'true+ : : : 6 :'
    expect_last_refused 'true- : : : : 3'
    # One side of a conjunction twice, and a disjunct that is none.
    expect_last_refused 'init1 : 1 : 1 : 1 :' 'init1 : 1 : 1 : 1 :' 'and+ : 1 : 1 : 4 :'
    expect_last_refused 'true+ : : : 3 :' 'or+ : : : -5 :'
}

test_a_lemma_must_be_proved_first_and_contained() {
    local lemma=('init2 : : 1 -1 : :' 'proved 1')
    judge "${lemma[@]}" 'lemma 1 : : 2 1 : : 1' 'question : : 1 2 : : 1'
    expect_in opinion verified
    expect_last_refused "${lemma[@]}" 'lemma 1 : : 1 2 : :'
    expect_last_refused "${lemma[@]}" 'lemma 2 : : 1 -1 : :'
    expect_last_refused "${lemma[@]}" 'lemma 1 : : 1 -1 : :' 'question : : 1 : :'
}

test_a_false_theory_leaf_is_left_for_the_solver_to_refuse() {
    need_program z3
    judge 'init2 : : 1 2 : :' 'question : : 1 2 : :'
    [[ $(z3 made.smt2) == sat ]]
    if (expect_verified made.tree) 2>complaint; then
        fail "accepted"
    fi
    expect_in complaint 'z3 does not confirm'
}

test_no_inference_of_a_real_tree_can_be_dropped_or_renamed() {
    lkpt --tree good.tree "$SOURCE_DIR/examples/figure3.lk"
    local first line edit
    first=$(grep -n '^hypotheses' good.tree | cut -d : -f 1)
    for ((line = first; line <= $(wc -l <good.tree); line++)); do
        for edit in d 's/^[^ ]*/true-/'; do
            if sed "$line$edit" good.tree | second_opinion bad.smt2 >opinion; then
                fail "accepted after $line$edit"
            fi
        done
    done
    ((line > first + 15))
}

test_an_unfinished_tree_is_no_proof() {
    pigeons 3 >pigeons.cnf
    lkpt -s dpll -o steps=4 --tree open.tree pigeons.cnf
    second_opinion open.smt2 <open.tree >opinion && fail "accepted"
    expect_in opinion 'an open leaf'
}

run_tests
