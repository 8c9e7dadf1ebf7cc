#!/usr/bin/env bash
# mcsat: its rules, its explanations, its models, and its replay of Res*(T) refutations.
# shellcheck source=tests/tap.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tap.sh"
# shellcheck source=tests/corpus/judge.sh
source "$SOURCE_DIR/tests/corpus/judge.sh"
# shellcheck source=tests/plugins/figures.sh
source "$SOURCE_DIR/tests/plugins/figures.sh"

RULES=$BUILD_DIR/tests/plugins/mcsat_rules

# script 'NAME...' ASSERTION... writes a.smt2 over those reals.
script() {
    local name
    {
        for name in $1; do echo "(declare-const $name Real)"; done
        printf '(assert %s)\n' "${@:2}"
        echo '(check-sat)'
    } >a.smt2
}

# follows_the_rules FILE [OPTION...] adds the counts of the run's rules to the file `applied`.
follows_the_rules() {
    lkpt -s mcsat --trace "$@"
    expect_not_in out unknown
    "$RULES" <err >>applied || fail "$1: $(tail -n 1 applied)"
}

expect_applied() {
    local rule
    for rule in "$@"; do
        grep -qE "^$rule [1-9]" applied || fail "$rule was never applied"
    done
}

test_every_step_on_linear_problems_meets_its_side_conditions() {
    local logic seed
    for logic in QF_LRA QF_UF QF_UFLRA; do
        for seed in 1 2 3; do follows_the_rules "$(random_problem $logic $seed)"; done
    done
    "$LKPT" gen diamonds-arith 6 >a.smt2
    follows_the_rules a.smt2
    "$LKPT" gen pigeonhole 6 >a.cnf
    follows_the_rules a.cnf
    expect_applied Decide Propagate Conflict Sat Forget Restart Resolve Consume Backjump Unsat Learn \
        T-Propagate T-Decide T-Conflict T-Consume T-Backjump-Decide
}

test_every_step_on_nonlinear_problems_meets_its_side_conditions() {
    need_flint
    for seed in 1 2 3 4; do follows_the_rules "$(random_problem QF_NRA $seed)"; done
    script 'x y' '(= (+ (* x x x) (* y y y y y) (* x y)) 3)' '(< (+ (* x x) (* y y)) 2)'
    follows_the_rules a.smt2
    expect_in err 'root('
}

# Its analysis meets a literal that was propagated above the level of its reason.
test_a_reason_may_lie_wholly_below_its_literal() {
    BATCH=100 random_problem QF_LRA 4 >name
    answers=$("$LKPT" "$(cat name)" | tr '\n' ' ')
    awk -f "$judge_dir/commands.awk" "$(cat name)" |
        awk -v answers="$answers" -f "$judge_dir/ask_evidence.awk" >a.smt2
    lkpt -s mcsat a.smt2
    [[ "$(answers_in out) " == "$answers" ]]
}

test_a_sequent_on_the_right_is_traced_to_its_end() {
    follows_the_rules -e '|- x < y \/ y < z \/ z <= x, p'
    expect_output provable
    expect_applied Unsat T-Conflict
}

# broken SED-SCRIPT COMPLAINT
broken() {
    sed -E "$1" err >edited
    ! "$RULES" <edited >out || fail "$1 went unnoticed"
    expect_in out "$2"
}

test_a_step_that_breaks_its_rule_would_be_noticed() {
    "$LKPT" gen diamonds-arith 3 >a.smt2
    lkpt -s mcsat --trace a.smt2
    mv err trace
    cp trace err
    broken '0,/^Decide .*/s//&\n&/' 'the literal has a value'
    broken '0,/^Resolve (.*) giving .*/s//Resolve \1 giving □/' 'not the resolvent'
    broken '0,/^Learn .*/s//&\n&/' 'the clause is in the set'
    broken '/^T-Decide/s/:= .*/:= 0/' 'line'
    broken '0,/^T-Conflict /s//Conflict /' 'not in the set'
    broken "\$d" 'ends before'
}

test_bounds_are_explained_by_their_resolvent() {
    script 'x y z' '(< x y)' '(< y z)' '(< z x)'
    answers unsat a.smt2 -s mcsat
    expect_stat new-atoms -ge 1
    expect_stat value-decisions -ge 1
    expect_in checked 'the Farkas checker'
}

test_a_disequation_between_touching_bounds_is_explained() {
    script 'x y z' '(<= y x)' '(<= x z)' '(<= z y)' '(distinct (* 2 x) (+ y z))'
    answers unsat a.smt2 -s mcsat
    script 'x y z' '(= x (+ y z))' '(distinct (- x y) z)'
    answers unsat a.smt2 -s mcsat
}

test_diamonds_take_polynomially_many_conflicts() {
    "$LKPT" gen diamonds-arith 40 >a.smt2
    answers unsat a.smt2 -s mcsat
    expect_stat conflicts -lt 20000
    "$LKPT" gen diamonds 40 >a.smt2
    answers unsat a.smt2 -s mcsat
    expect_stat conflicts -lt 20000
}

test_functions_are_explained_by_congruence_on_values() {
    script 'x y' '(<= x y)' '(<= y x)' '(< (f (+ x 1)) (f (+ 1 y)))'
    sed -i '1i(declare-fun f (Real) Real)' a.smt2
    answers unsat a.smt2 -s mcsat
    expect_stat congruence-lemmas -ge 1
}

test_unused_atoms_are_deleted() {
    awk 'function below(n) { state = state * 16807 % 2147483647; return state % n }
         function sum(    i, text) { for (i = 0; i < 3; i++) text = text " (* (- " below(7) " 3) x" below(12) ")"
                                     return "(< (+" text ") (- " below(9) " 5))" }
         BEGIN { state = 1
                 for (i = 0; i < 12; i++) print "(declare-const x" i " Real)"
                 for (i = 0; i < 70; i++) print "(assert (or " sum() " " sum() "))"
                 print "(check-sat)" }' >a.smt2
    lkpt a.smt2
    answers "$(cat out)" a.smt2 -s mcsat
    expect_stat deleted-atoms -ge 1
}

test_each_option_keeps_the_answer() {
    local option
    "$LKPT" gen diamonds-arith 8 >a.smt2
    for option in {minimise,restart,reduce,cache-values,propagate}=false freeze={0,5}; do
        answers unsat a.smt2 -s mcsat -o "$option"
    done
}

test_a_frozen_order_is_kept() {
    "$LKPT" gen diamonds-arith 8 >a.smt2
    lkpt -s mcsat --trace -o freeze=0 a.smt2
    awk '$1 == "Learn" { frozen = 1 }
         frozen && $1 == "T-Decide" { if (last && after[last] != "" && after[last] != $2) exit 1
                                      if (last) after[last] = $2
                                      last = $2; seen++ }
         /Backjump|Restart/ { last = "" }
         END { exit seen < 20 }' err
}

test_only_the_cells_behind_a_refutation_are_certified() {
    need_flint
    script 'x y z' '(< (+ (* x x) (* y y) (* z z)) 1)' '(or (> (* x y z) 1) (> (* x y) 0.4))'
    answers sat a.smt2
    expect_stat cell-lemmas -gt 0
    expect_stat certified-cells -eq 0
    answers sat a.smt2 -s mcsat -o defer-cells=false
    expect_stat certified-cells -eq "$(stat_of cell-lemmas)"
    script 'x y z' '(< (+ (* x x) (* y y) (* z z)) 1)' '(> (* x y) 1)'
    answers unsat a.smt2
    expect_stat certified-cells -gt 0
}

test_integers_are_searched_as_reals() {
    need_flint
    echo '(declare-const n Int) (assert (= (* n n) 2)) (check-sat)' >a.smt2
    lkpt a.smt2
    expect_output unknown
    expect_in err 'it searches over the reals'
    sed -i 's/ 2)/ 9)/' a.smt2
    answers sat a.smt2
    sed -i 's/ 9)/ (- 1))/' a.smt2
    answers unsat a.smt2
}

# Nonlinear arithmetic.

test_without_flint_nonlinear_input_is_refused_with_what_to_install() {
    [[ ! -f $BUILD_DIR/liblkpt-nonlinear.la ]] || skip "lkpt was built with FLINT"
    script x '(< 0 (* 2 x (+ x 1)))'
    lkpt a.smt2
    expect_status 1
    expect_in err 'a.smt2:2:15: nonlinear arithmetic needs'
    expect_in err libcalcium-dev
}

test_nonlinear_questions_get_mcsat_and_the_others_cdcl() {
    need_flint
    cat >a.smt2 <<'END'
(declare-const x Real) (declare-const n Int)
(push 1) (assert (< (* x x) 0)) (check-sat) (pop 1)
(push 1) (assert (< 0 (* 2 n) 2)) (check-sat) (pop 1)
(assert (= (* x x) 4)) (check-sat)
END
    answers 'unsat unsat sat' a.smt2
    answers 'unsat unsat sat' a.smt2 --isolate
    lkpt -s cdcl a.smt2
    expect_in out 'cdcl does not take nonlinear arithmetic'
}

test_check_says_when_an_answer_rests_on_cells_or_on_calcium() {
    need_flint
    script 'x y' '(< (+ (* x x) (* y y)) 1)' '(> (* x y) 1)'
    answers unsat a.smt2
    expect_in checked 'the cell checker'
    expect_in checked 'FLINT and Calcium'
    script x '(= (* x x) 2)'
    answers sat a.smt2
    expect_in checked 'the evaluation of models, FLINT and Calcium'
    script x '(= (* x x) 4)'
    answers sat a.smt2
    expect_not_in checked FLINT
}

test_a_farkas_certificate_is_preferred_where_it_does() {
    need_flint
    script 'x y z' '(= y 2)' '(< (* x y) z)' '(< (+ z 1) (* x y))'
    answers unsat a.smt2
    expect_not_in checked 'cell'
    script x '(< (+ (* x x x) x) 1)' '(> (* 2 (+ x (* x x x))) 3)'
    answers unsat a.smt2
    expect_not_in checked 'cell'
}

test_a_corrupted_cell_is_refused_on_replay() {
    need_flint
    script 'x y' '(< (+ (* x x) (* y y)) 1)' '(> (* x y) 1)'
    answers unsat a.smt2
    local edit
    for edit in 's/ [-0-9]+ :/ :/' 's/ [0-9]+$//' 's/^(cell [0-9]+) -/\1 /'; do
        sed -E "/^cell /$edit" proof.lkp >bad.lkp
        lkpt check a.smt2 bad.lkp
        expect_status 1
        expect_in err 'cell: '
    done
}

test_a_faulty_flint_that_was_loaded_first_is_not_used() {
    need_flint
    grep -qs 'define FLINT_VERSION "2\.9' /usr/include/flint/flint.h || skip "this is not FLINT 2.9"
    script x '(< (* x x) 0)'
    ASAN_OPTIONS+=:verify_asan_link_order=0 LD_PRELOAD=libflint.so lkpt a.smt2
    expect_output unknown
    expect_in err 'this FLINT multiplies wrongly'
}

test_irrational_values_print_as_z3_reads_them() {
    need_flint
    script 'x y' '(= (* x x) 2)' '(< x 0)' '(= (* y y y) (+ x 1))'
    echo '(get-value (x (* x x) (+ x x)))' >>a.smt2
    lkpt a.smt2
    expect_output sat \
        '((x (root-obj (+ (* 1 (^ x 2)) (- 2)) 1)) ((* x x) 2.0) ((+ x x) (root-obj (+ (* 1 (^ x 2)) (- 8)) 1)))'
    need_program z3
    sed -i '$d' a.smt2
    answers=sat
    audit_with_z3 a.smt2
    lkpt -e 'x * x = 2, x > 0 |-'
    expect_in out 'root(2, -2, 0, 1)'
}

test_division_by_zero_is_a_function_of_the_dividend() {
    need_flint
    script 'x y' '(= y 0)' '(= (/ x y) 7)' '(= (/ (+ x 1) y) 8)'
    answers sat a.smt2
    script 'x y z' '(= (* y y) 0)' '(= x z)' '(distinct (/ x y) (/ z 0))'
    answers unsat a.smt2
    script 'x y' '(distinct y 0)' '(distinct (* y (/ x y)) x)'
    answers unsat a.smt2
}

test_functions_take_irrational_arguments() {
    need_flint
    script 'x y' '(= (* x x) 2)' '(= (* y y) 8)' '(> (* x y) 0)' '(distinct (f (+ x x)) (f y))'
    sed -i '1i(declare-fun f (Real) Real)' a.smt2
    answers unsat a.smt2
}

test_an_unknown_that_cancels_does_not_trouble_a_cell() {
    need_flint
    script 'x y z' '(> (+ y z (- z)) 1)' '(> (+ x (* 0 z)) 1)' '(< (* x y y x) 1)'
    answers unsat a.smt2
    script 'w x y' '(> x 1)' '(> y 1)' '(< (+ w (* x y)) w)'
    answers unsat a.smt2
    script 'w x y' '(> x 1)' '(> y 1)' '(< (+ (* w x) (* x y)) (* x w))'
    answers unsat a.smt2
}

test_a_polynomial_that_vanishes_is_projected() {
    need_flint
    script 'x y z' '(= (* x x) 0)' '(= (* y y) 0)' '(> (+ (* x z) y) 0)'
    answers unsat a.smt2
}

# Dense polynomials of degree 12 in five unknowns: one resultant outlasts any patience.
test_a_timeout_or_ctrl_c_ends_a_long_projection() {
    need_flint
    local s='(+ a b c d e 1)' t='(- a (* 2 b) (* 3 c) d (* 5 e) 7)'
    script 'a b c d e' "(let ((s (* $s $s $s)) (t (* $t $t $t)))
        (< (+ (* s s s s) (* t t t t) (* a b c d e) (* a a a)) (- 1000000)))"
    lkpt --timeout 0.5 a.smt2
    expect_output unknown
    timeout --preserve-status -s INT -k 60 1 "$LKPT" a.smt2 >out 2>err || true
    expect_output unknown
}

test_a_nonlinear_proof_is_drawn() {
    need_flint
    script 'x y' '(< (+ (* x x) (* y y)) 1)' '(> (* x y) 1)'
    answers unsat a.smt2
    lkpt render a.smt2 proof.lkp --tex a.tex
    expect_status 0
    expect_in a.tex '\begin{document}'
}

# Section 3.1 of the paper.

# Each run of rules up to a Restart or Unsat simulates one step of the refutation.
within_the_bounds() {
    awk 'function size(clause) { return clause == "□" ? 0 : split(clause, parts, " \\| ") }
         $1 == "Clause" { next }
         { rules++ }
         $1 == "Propagate" { sub(/.* by /, ""); bound = size($0) - 1 + 5 }
         $1 == "Conflict" { bound += size(substr($0, 10)) - 1 }
         $1 == "T-Conflict" { bound = size(substr($0, 12)) + 3 }
         $1 == "Restart" || $1 == "Unsat" { if (rules > bound) exit 1; rules = 0; steps++ }
         END { exit rules > 0 || steps < 2 }' err || fail "a step takes too many rules"
}

test_random_refutations_are_replayed_within_the_bounds() {
    local kind seed
    for kind in cnf theory equality linear; do
        for seed in 1 2 3; do
            awk -v kind=$kind -v seed=$seed -v size=12 -v problem=a.smt2 \
                -f "$SOURCE_DIR/tests/resolution/random_refutation.awk" >a.res
            follows_the_rules a.smt2 -o replay=a.res
            expect_output unsat
            within_the_bounds
        done
    done
    expect_applied Decide Propagate Conflict Resolve T-Conflict Learn Restart Unsat
}

test_a_search_goes_to_resolution_and_back() {
    "$LKPT" gen diamonds-arith 5 >a.smt2
    lkpt -s mcsat a.smt2 --res first.res
    expect_in first.res 'Res*(T)'
    answers unsat a.smt2 -s mcsat -o replay=first.res --res second.res
    (($(sed -n 's/^# length: //p' second.res) <= $(sed -n 's/^# length: //p' first.res)))
    echo '|- p \/ q, ~p /\ ~q, r' >a.lk
    lkpt -s mcsat a.lk --res third.res
    follows_the_rules a.lk -o replay=third.res
    expect_output provable
}

test_a_refutation_of_another_problem_is_not_replayed() {
    "$LKPT" gen pigeonhole 3 >a.cnf
    lkpt a.cnf --res a.res
    printf 'p cnf 1 1\n1 0\n' >b.cnf
    lkpt -s mcsat -o replay=a.res b.cnf
    expect_output 's UNKNOWN'
    expect_in err 'a.res:'
}

run_tests
