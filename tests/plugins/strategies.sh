#!/usr/bin/env bash
# naive, dpll and memo, as a user of the command meets them.
# shellcheck source=tests/tap.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tap.sh"

FIGURE3=$SOURCE_DIR/examples/figure3.lk
STRATEGIES=(naive dpll memo)

# pigeons HOLES: one pigeon more than there are holes.
pigeons() {
    awk -v n="$1" 'BEGIN {
        print "p cnf", n * (n + 1), (n + 1) * (n * n + 2) / 2
        for (p = 0; p <= n; p++) {
            for (h = 1; h <= n; h++) printf "%d ", p * n + h
            print 0
            for (q = 0; q < p; q++) for (h = 1; h <= n; h++) print -(p * n + h), -(q * n + h), 0
        }
    }'
}

figure() {
    sed -n "s/^$1: //p" err
}

expect_trace() {
    diff -u <(printf '%s\n' "$@") <(grep -E '‖|UNSAT' err) >&2
}

test_each_proves_figure_3_in_its_fragment_and_the_proof_checks() {
    local pair
    for pair in naive:cut-free dpll:analytic memo:input-atoms; do
        lkpt -s "${pair%:*}" --fragment "${pair#*:}" --proof proof.lkp "$FIGURE3"
        expect_output provable
        lkpt check "$FIGURE3" proof.lkp
        expect_in out verified
    done
}

test_each_gives_the_one_counter_model() {
    printf 'p cnf 3 4\n1 1 2 0\n-1 0\n3 -3 0\n-2 -3 -3 0\n' >problem.cnf
    for strategy in "${STRATEGIES[@]}"; do
        lkpt -s "$strategy" problem.cnf
        expect_output 's SATISFIABLE' 'v -1 2 -3 0'
    done
}

test_each_works_in_a_child_process() {
    pigeons 3 >problem.cnf
    for strategy in "${STRATEGIES[@]}"; do
        lkpt -s "$strategy" --isolate problem.cnf
        expect_output 's UNSATISFIABLE'
    done
}

test_each_stops_when_time_is_up() {
    pigeons 14 >problem.cnf
    for strategy in "${STRATEGIES[@]}"; do
        lkpt -s "$strategy" --timeout 0.2 problem.cnf
        expect_output 's UNKNOWN'
    done
}

test_each_combines_theories() {
    cat >problem.smt2 <<'END'
(declare-fun p (Int) Bool) (declare-const n Int) (declare-const b Bool)
(assert (p 2)) (assert (not (p (+ 1 (ite b n 5)))))
(assert (or (and (< 0 n) (< n 2)) (= (mod n 2) 2)))
(push 1) (assert b) (check-sat) (pop 1)
(check-sat) (get-value (n b))
END
    for strategy in "${STRATEGIES[@]}"; do
        lkpt -s "$strategy" problem.smt2
        [[ $(tr -s ' \n' ' ' <out) == 'unsat sat ((n 1) (b false)) ' ]] || fail "$(cat out err)"
    done
}

test_naive_says_when_declared_polarities_make_a_cut_necessary() {
    printf '%s\n' 'real x' 'positive x > 0, x <= 0' '|- x > 0 \/+ x <= 0' >problem.lk
    lkpt -s naive problem.lk
    expect_output unknown
    expect_in err 'a proof needs a cut'
    lkpt -s dpll --fragment analytic problem.lk
    expect_output provable
}

test_naive_selects_a_formula_again_once_it_makes_progress() {
    lkpt -s naive --fragment cut-free -e 'positive p; |- p \/+ ~p'
    expect_output provable
}

test_dpll_replays_the_first_run_of_figure_3() {
    lkpt -s dpll --trace "$FIGURE3" \
        -o 'script=Propagate x > 0; Propagate; Propagate_T ~y > 0; Propagate_T (x = -1)⊥; Fail'
    expect_output provable
    expect_trace '∅ ‖ φ' \
        '⇒ x > 0 ‖ φ  (Propagate)' \
        '⇒ x > 0, (x + y > 0)⊥ ‖ φ  (Propagate)' \
        '⇒ x > 0, (x + y > 0)⊥, (y > 0)⊥ ‖ φ  (Propagate_T)' \
        '⇒ x > 0, (x + y > 0)⊥, (y > 0)⊥, (x = -1)⊥ ‖ φ  (Propagate_T)' \
        '⇒ UNSAT  (Fail)'
}

test_dpll_replays_the_second_run_of_figure_3() {
    lkpt -s dpll --trace "$FIGURE3" \
        -o 'script=Propagate x>0; Propagate; Propagate_T ~(y > 0); Propagate x = -1; Fail_T'
    expect_output provable
    expect_trace '∅ ‖ φ' \
        '⇒ x > 0 ‖ φ  (Propagate)' \
        '⇒ x > 0, (x + y > 0)⊥ ‖ φ  (Propagate)' \
        '⇒ x > 0, (x + y > 0)⊥, (y > 0)⊥ ‖ φ  (Propagate_T)' \
        '⇒ x > 0, (x + y > 0)⊥, (y > 0)⊥, x = -1 ‖ φ  (Propagate)' \
        '⇒ UNSAT  (Fail_T)'
}

test_dpll_goes_on_by_itself_after_the_script() {
    printf 'p cnf 2 3\n1 0\n-1 2 0\n-1 -2 0\n' >problem.cnf
    lkpt -s dpll --trace -o 'script=decide -1' problem.cnf
    expect_output 's UNSATISFIABLE'
    expect_trace '∅ ‖ φ' '⇒ 1⊥ᵈ ‖ φ  (Decide)' '⇒ 1 ‖ φ  (Backtrack)' '⇒ 1, 2 ‖ φ  (Propagate)' \
        '⇒ UNSAT  (Fail)'
}

# refused SCRIPT CAUSE
refused() {
    lkpt -s dpll -o "script=$1" "$FIGURE3"
    expect_output unknown
    expect_in err "$2"
}

test_dpll_names_the_step_and_the_side_condition_that_a_script_breaks() {
    refused 'Propagate; Learn' 'step 2 of the script, "Learn": the rules are Decide'
    refused 'Decide z > 0' 'φ has no such literal'
    refused 'Fail x > 0' 'this rule takes no literal'
    refused 'Propagate; Decide ~x > 0' 'Δ already has this literal, or its negation'
    refused 'Decide; Decide; Decide; Decide; Decide' 'every literal has a value'
    refused 'Propagate y > 0' 'no clause has this literal and all its others false'
    refused 'Propagate; Propagate; Propagate' 'no clause is unit'
    refused 'Propagate_T x > 0' 'Δ does not entail it'
    refused 'Propagate_T' 'Δ entails no further literal'
    refused 'Fail' 'Δ falsifies no clause'
    refused 'Fail_T' 'Δ is consistent in the theory'
    refused 'Decide ~x > 0; Fail' 'Δ has a decision literal'
    refused 'Backtrack_T' 'Δ has no decision literal'
}

test_dpll_stops_after_its_steps_and_hands_over_in_one_tree() {
    pigeons 4 >problem.cnf
    lkpt -s dpll -o steps=20 --trace problem.cnf
    expect_output 's UNKNOWN'
    [[ $(grep -c '^⇒' err) == 20 ]] || fail "$(cat err)"
    for strategy in naive memo cdcl; do
        lkpt -s "dpll,$strategy" -o dpll.steps=100 --proof proof.lkp problem.cnf
        expect_output 's UNSATISFIABLE'
        lkpt check problem.cnf proof.lkp
        expect_in out verified
    done
}

test_dpll_takes_the_clauses_out_of_a_conjunction() {
    lkpt -s dpll --trace -e '(p \/- q) /\+ (~p \/- q) /\+ ~q |-'
    expect_output provable
    expect_in err 'φ = p ∨⁻ q, p⊥ ∨⁻ q'
    expect_in err 'q⊥ ‖ φ'
}

test_memo_enters_no_sequent_that_an_earlier_entry_subsumes() {
    pigeons 5 >problem.cnf
    lkpt -s memo --trace problem.cnf
    awk -F ', ' '/^remember/ {
        sub(/ ⊢$/, ""); split("", has); entries++
        for (i = 2; i <= NF; i++) has[key[entries, i] = $i]
        size[entries] = NF
        for (e = 1; e < entries; e++) {
            for (i = 2; i <= size[e] && key[e, i] in has; i++);
            if (i > size[e]) { print "entry", e, "subsumes", $0; exit 1 }
        }
    } END { if (entries < 100) exit 1 }' err
}

# Twelve decisions, none of which has a part in the contradiction between the last two variables.
idle_decisions() {
    echo 'p cnf 26 16'
    seq 24 | paste - - | sed 's/$/ 0/'
    printf '%s 0\n' '25 26' '25 -26' '-25 26' '-25 -26'
}

test_memo_jumps_over_idle_decisions_only_with_pruning_and_its_table() {
    idle_decisions >problem.cnf
    lkpt -s memo --stats problem.cnf
    expect_output 's UNSATISFIABLE'
    (($(figure conflicts) == 2 && $(figure backjumps) == 12)) || fail "$(cat err)"
    for option in memoise prune; do
        lkpt -s memo --stats -o "$option=false" -o restart=false problem.cnf
        expect_output 's UNSATISFIABLE'
        (($(figure conflicts) > 12 && $(figure backjumps) == 0)) || fail "$(cat err)"
    done
}

test_memo_restarts_unless_told_not_to() {
    pigeons 6 >problem.cnf
    for option in memoise=true memoise=false prune=false; do
        lkpt -s memo --stats -o "$option" problem.cnf
        expect_output 's UNSATISFIABLE'
        (($(figure restarts) > 0))
    done
    lkpt -s memo --stats -o restart=false problem.cnf
    expect_output 's UNSATISFIABLE'
    (($(figure restarts) == 0))
}

test_memo_is_right_after_forgetting_half_of_its_table() {
    pigeons 7 >problem.cnf
    lkpt -s memo --stats problem.cnf
    expect_output 's UNSATISFIABLE'
    (($(figure entries) > 3000))
}

test_memo_remembers_a_model_whose_values_were_made_in_a_popped_level() {
    cat >problem.smt2 <<'END'
(declare-const x Real)
(assert (or (< x 0) (> x 1)))
(push 1) (declare-const y Real) (assert (= (* 3 x) y 1000000000000000000000001)) (check-sat) (pop 1)
(push 1) (assert (> x 7)) (check-sat) (get-value ((* 3 x))) (pop 1)
(assert (< x 7)) (check-sat)
END
    lkpt -s memo --stats problem.smt2
    expect_in out 1000000000000000000000001
    [[ $(grep -c '^sat$' out) == 3 && $(figure models-reused) == 1 ]] || fail "$(cat out err)"
    lkpt -s memo --stats -o memoise=false problem.smt2
    [[ $(grep -c '^sat$' out) == 3 && $(figure models-reused) == 0 ]] || fail "$(cat out err)"
}

# The pigeons as SMT-LIB assertions, each of which holds only under the assumption `crowded`.
guarded_pigeons() {
    pigeons 5 | awk 'NR == 1 {
        print "(declare-const crowded Bool)"
        for (i = 1; i <= $3; i++) print "(declare-const v" i " Bool)"
        next
    } {
        printf "(assert (or (not crowded)"
        for (i = 1; i < NF; i++) printf($i < 0 ? " (not v%d)" : " v%d", $i < 0 ? -$i : $i)
        print "))"
    }'
}

test_memo_keeps_its_entries_for_the_next_question() {
    guarded_pigeons >problem.smt2
    echo '(check-sat-assuming (crowded))' >>problem.smt2
    lkpt -s memo --stats problem.smt2
    local once
    once=$(figure conflicts)
    echo '(check-sat-assuming (crowded))' >>problem.smt2
    lkpt -s memo --stats problem.smt2
    expect_output unsat unsat
    (($(figure entries-reused) > 0 && $(figure conflicts) == once + 1)) || fail "$(cat err)"
}

test_memo_drops_the_entries_of_a_popped_level() {
    guarded_pigeons | sed '0,/^(assert/s//(push 1) (assert/' >problem.smt2
    echo '(check-sat-assuming (crowded)) (pop 1) (check-sat-assuming (crowded))' >>problem.smt2
    lkpt -s memo problem.smt2
    expect_output unsat sat
}

test_memo_says_that_it_needs_lemmas() {
    lkpt -s memo --fragment analytic "$FIGURE3"
    expect_output unknown
    expect_in err 'the table needs lemmas'
}

run_tests
