#!/usr/bin/env bash
# Symmetry breaking in cdcl, and its renamings in all that reads a proof.
# shellcheck source=tests/machines/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../machines/common.sh"
# shellcheck source=tests/plugins/figures.sh
source "$SOURCE_DIR/tests/plugins/figures.sh"
# shellcheck source=tests/latex/opinion.sh
source "$SOURCE_DIR/tests/latex/opinion.sh"

AT_ONCE=(-o symmetry-delay=0)

# roosts PIGEONS HOLES COMMANDS: the pigeons pᵢ differ, and each is one of the holes hⱼ.
roosts() {
    awk -v pigeons="$1" -v holes="$2" 'BEGIN {
        print "(set-option :produce-unsat-cores true)(set-logic QF_UF)(declare-sort U 0)"
        for (h = 1; h <= holes; h++) print "(declare-const h" h " U)"
        for (p = 1; p <= pigeons; p++) {
            printf "(declare-const p%d U)(assert (or", p
            for (h = 1; h <= holes; h++) printf " (= p%d h%d)", p, h
            print "))"
            for (q = 1; q < p; q++) print "(assert (distinct p" q " p" p "))"
        } }'
    printf '%s\n' "${3:-(check-sat)}"
}

expect_renaming() {
    grep -q '^rename ' "$1" || fail "$1 renames nothing"
}

test_pigeons_take_few_conflicts_and_only_with_the_option() {
    roosts 21 20 >a.smt2
    answers unsat a.smt2
    expect_stat symmetric-constants -eq 20
    expect_stat conflicts -lt 1000
    expect_in checked 'its renaming rule'
    roosts 8 7 >a.smt2
    answers unsat a.smt2 -o symmetry=false
    expect_stat conflicts -gt 1000
    expect_not_in proof.lkp rename
}

test_a_model_survives_the_choices() {
    roosts 9 9 >a.smt2
    answers sat a.smt2 "${AT_ONCE[@]}"
    expect_stat symmetric-constants -eq 9
}

test_constants_of_later_assertions_and_of_assumptions_are_left_alone() {
    roosts 5 5 '(push 1)(assert (distinct p1 h1))(check-sat)(pop 1)
        (check-sat-assuming ((distinct p1 h1) (distinct p1 h2)))
        (push 1)(assert (= h4 h5))(check-sat)(pop 1)(check-sat)' >a.smt2
    answers 'sat sat unsat sat' a.smt2 "${AT_ONCE[@]}"
    expect_renaming proof.lkp
}

test_a_fruitless_look_puts_the_next_one_off() {
    roosts 7 6 '(push 1)(assert (distinct h1 p1))(assert (distinct h2 p2))(assert (distinct h3 p3))
        (assert (distinct h4 p4))(assert (distinct h5 p5))(check-sat)(pop 1)(check-sat)' >a.smt2
    answers 'unsat unsat' a.smt2 -o symmetry-delay=20 --trace
    # The conflicts between the first refutation and the choices.
    [[ $(sed -n '/^Fail/,/^Assume/p' err | grep -c '^Learn') -ge 40 ]]
    expect_in err 'among 6 interchangeable constants'
}

test_a_core_keeps_the_named_assertion_that_it_needs() {
    roosts 6 6 '(assert (! (= h1 h2) :named merged))(check-sat)(get-unsat-core)' >a.smt2
    answers 'unsat (merged)' a.smt2 "${AT_ONCE[@]}"
    expect_stat symmetric-constants -eq 4
    expect_renaming proof.lkp
}

# The search's hash takes A⊥ ∨ ⊥ for A⊥, and the kernel does not.
test_the_search_goes_on_where_the_kernel_sees_no_symmetry() {
    roosts 5 4 '(declare-fun P (U) Bool)(assert (not (or (P h1) (P h2) (P h3))))
        (assert (or (not (P h4)) false))(check-sat)' >a.smt2
    answers unsat a.smt2 "${AT_ONCE[@]}" --trace
    expect_in err 'Leave the symmetry alone: the renaming is no symmetry'
}

test_isolated_and_racing_strategies_may_rename() {
    roosts 15 14 >a.smt2
    answers unsat a.smt2 --isolate
    expect_renaming proof.lkp
    answers unsat a.smt2 -j 2
    expect_renaming proof.lkp
}

test_lesser_fragments_and_resolution_do_without() {
    roosts 4 3 >a.smt2
    answers unsat a.smt2 "${AT_ONCE[@]}" --fragment input-terms
    expect_not_in proof.lkp rename
    answers unsat a.smt2 "${AT_ONCE[@]}" --res a.res
    expect_not_in proof.lkp rename
    "$LKPT" check a.smt2 a.res >checked
}

test_a_stored_renaming_is_refused_where_it_does_not_belong() {
    roosts 4 3 >a.smt2
    answers unsat a.smt2 "${AT_ONCE[@]}"
    lkpt check a.smt2 proof.lkp --res a.res
    expect_status 1
    expect_in err 'renames a theorem by a symmetry'
    [[ ! -e a.res ]]
    lkpt check a.smt2 proof.lkp --fragment input-terms
    expect_status 1
    expect_in err 'renaming is outside the fragment'
    sed -E '/^rename/s/ [0-9]+$//' proof.lkp >short.lkp
    lkpt check a.smt2 short.lkp
    expect_status 1
    expect_in err 'each constant needs one image'
}

test_a_picture_names_the_rule_and_is_a_proof() {
    roosts 4 3 >a.smt2
    lkpt a.smt2 "${AT_ONCE[@]}" --tree a.tree --tex a.tex
    expect_status 0
    expect_rules renaming
    expect_verified a.tree
    expect_in a.tex 'lkptadmissible{renaming'
    sed -E 's/^(renaming [0-9]+ ([0-9]+)) [0-9]+/\1 \2/' a.tree | second_opinion wrong.smt2 >opinion
    z3 wrong.smt2 | grep -qx sat
}

# leaves_of CUT...: splits a.smt2 there, and proves the leaves.
leaves_of() {
    local cut cuts=()
    for cut in "$@"; do
        cuts+=(--tactic "cut ($cut)")
    done
    split_into $(($# + 1)) "${cuts[@]}" a.smt2
    prove_leaves "${AT_ONCE[@]}"
}

test_renamings_that_fix_or_turn_the_cube_are_grafted() {
    roosts 6 5 '(assert (or (= h1 h2) (= p1 p1)))(check-sat)' >a.smt2
    leaves_of 'h1 = h2'
    expect_renaming w/leaf-0001.smt2.lkp
    expect_renaming w/leaf-0002.smt2.lkp
    expect_joined unsat
    "$LKPT" check a.smt2 whole.lkp >checked
}

test_a_renaming_that_permutes_a_cube_of_clauses_is_grafted() {
    local proof=w/leaf-0001.cnf.lkp
    printf 'p cnf 3 5\n1 2 0\n1 -2 3 0\n-1 2 3 0\n-1 -2 3 0\n-3 0\n' >a.cnf
    split_into 3 --tactic 'cut 1' --tactic 'cut 2' a.cnf
    prove_leaves
    # Hypotheses 6 and 7 are the cube. Each is cited through its image.
    { head -n 2 $proof && printf '%s\n' 'symbol 1 "1"' 'symbol 2 "2"' 'rename 1 h6 : 1 2 : 2 1' \
        'rename 2 h7 : 1 2 : 2 1' 'chain 3 : 1 2 h5 h4' 'root 1' 'lemma 1 3' 'answer proved' end; } >mine
    mv mine $proof
    "$LKPT" check w/leaf-0001.cnf $proof >checked
    expect_joined 's UNSATISFIABLE'
    expect_renaming whole.lkp
    "$LKPT" check a.cnf whole.lkp >checked
}

test_a_symmetry_that_only_the_cube_completes_is_named_and_redone() {
    roosts 5 4 '(declare-fun P (U) Bool)(assert (and (P h1) (P h3)))
        (assert (or (P h1) (P h2) (P h3)))(check-sat)' >a.smt2
    leaves_of 'P(h2)'
    lkpt join w --todo todo
    expect_status 1
    expect_in err 'prove this leaf with -o symmetry=false'
    prove_leaf "$(basename "$(<todo)")" -o symmetry=false
    expect_joined unsat
}

test_the_shell_takes_a_proof_with_renamings() {
    roosts 13 12 >a.smt2
    printf '%s\n' 'open a.smt2' 'run cdcl' 'export a.lkp' >script
    lkpt shell <script
    expect_status 0
    expect_renaming a.lkp
    "$LKPT" check a.smt2 a.lkp >checked
}

run_tests
