# shellcheck shell=bash
# Typed tactics, and the ones that lkpt ships.

# shellcheck source=tests/frontend/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# by_hand SEQUENT TACTIC...: no strategy helps.
by_hand() {
    local tactic arguments=()
    for tactic in "${@:2}"; do
        arguments+=(--tactic "$tactic")
    done
    lkpt -s tactics --trace --proof a.lkp "${arguments[@]}" -e "$1"
}

test_arguments_of_each_type_reach_the_function() {
    local place
    for place in --isolate --in-process; do
        lkpt -s "$SPY" "$place" --trace -e 'p |- q' \
            --tactic ' echo -5 "two (words"  ( ~ ~ q )  9223372036854775807 0 -4294967297'
        expect_in err '-5|root|two (words|q|9223372036854775807|0|-4294967297'
    done
}

test_a_wrong_number_of_arguments_is_a_wrong_call() {
    expect_refusal 2 "\`cut FORMULA\` takes 1 argument, not 0" --tactic cut -e 'p |- p'
    expect_refusal 2 'not 3; put a formula with spaces in parentheses' --tactic 'cut p & q' -e 'p |- q'
    expect_refusal 2 'takes 0 arguments, not 20' --tactic "theory $(echo {1..20})" -e 'p |- p'
    expect_refusal 2 'is not matched' --tactic 'cut (p' -e 'p |- p'
    expect_refusal 2 'name is missing' --tactic ' ' -e 'p |- p'
    expect_refusal 2 'there is no tactic "magic"' --tactic magic -e 'p |- p'
}

test_an_argument_of_the_wrong_type_is_named() {
    expect_refusal 2 'argument 1 must be an integer of 64 bits, not two' --tactic 'split two' -e 'p |-'
    expect_refusal 2 'must be an integer' --tactic 'split 9223372036854775808' -e 'p |-'
    expect_refusal 1 'argument 1 must be a formula' --tactic 'cut (x + 1)' -e 'x > 0 |-'
    expect_refusal 1 'argument 1 must be a formula' --tactic 'cut unheard' -e 'p |-'
}

test_excluded_middle_is_proved_by_hand_without_cut() {
    local sequent='|- p \/+ ~p' again='select ~(p \/+ ~p)'
    by_hand "$sequent" 'polarise p' "$again" 'side 2'
    expect_output unknown
    by_hand "$sequent" 'polarise p' "$again" 'side 2' "$again" 'side 1'
    expect_output provable
    lkpt check --fragment cut-free -e "$sequent" a.lkp
    expect_status 0
}

test_a_dimacs_problem_is_refuted_by_hand() {
    printf 'p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n' >a.cnf
    local tactic arguments=()
    for tactic in 'cut 1' 'hypothesis 3' 'hypothesis 4' 'hypothesis 1' 'hypothesis 2'; do
        arguments+=(--tactic "$tactic")
    done
    lkpt -s tactics --fragment analytic "${arguments[@]}" a.cnf
    expect_status 20
}

test_theory_closes_an_inconsistent_leaf_and_no_other() {
    by_hand 'x > 1, y > x |- y > 0' theory
    expect_output provable
    by_hand 'x > 1 |- x > 2' theory
    expect_status 1
    expect_in err "--tactic 'theory': plugin tactics: the literals of the leaf are consistent"
}

test_cut_takes_the_formula_first_and_show_prints_the_leaf() {
    by_hand 'p \/ q |-' 'cut ~p' 'show "after the cut"'
    expect_in err 'after the cut:'
    grep -qxE ' +(p⊥|¬p)' err
    by_hand 'p \/ q |-' 'cut (p /\- q)' 'show general'
    expect_in err 'p ∧⁻ q'
}

test_split_cuts_on_the_most_used_atoms() {
    by_hand 'a \/ b, b \/ c, ~b \/ ~c, d \/ e |-' 'split 2' 'show leaf'
    [[ $(grep -c '^cut ' a.lkp) == 3 ]]
    [[ $(grep -xE ' +[a-e]' err | sort | xargs) == 'b c' ]]
    pigeons 3 >a.cnf
    lkpt --tactic 'split 4' --proof a.lkp a.cnf
    expect_status 20
    lkpt check a.cnf a.lkp
    expect_status 0
}

test_a_refused_move_gives_the_kernel_s_reason() {
    expect_refusal 1 "--tactic 'side 1': plugin tactics: the kernel refused a call: " \
        --tactic 'side 1' -e 'p |- q'
    expect_refusal 1 'there is no hypothesis 9' --tactic 'hypothesis 9' -e 'p |- q'
    expect_refusal 1 'from 1 to 20' --tactic 'split 21' -e 'p |- q'
}

test_a_tactic_that_crashes_is_named() {
    expect_refusal 1 'plugin rogue: it crashed' --tactic "$ROGUE.crash" -e 'p |- p'
}

run_tests
