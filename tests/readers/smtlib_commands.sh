#!/usr/bin/env bash
# SMT-LIB's commands: the assertion stack, options, cores, models, and what follows an error.
# shellcheck source=tests/readers/helpers.sh
source "$(dirname "$0")/helpers.sh"

PQ='(declare-const p Bool) (declare-const q Bool)'

# The text of an error is left to the tests that read standard error.
smt() {
    run_lines a.smt2 "$@"
    sed -i 's/^(error ".*")$/error/' out
}

test_a_pop_removes_assertions_and_names() {
    smt "$PQ (assert p)" \
        '(push 1) (declare-sort U 0) (define-fun d () Bool (not p)) (assert d) (check-sat) (pop 1)' \
        '(check-sat) (get-value (d))' '(declare-sort U 1) (declare-const d Int)'
    expect_output unsat sat error
    expect_error "a.smt2:3:25: unknown symbol 'd'"
}

test_levels_are_pushed_and_popped_in_any_numbers() {
    smt '(push 4000000000) (assert false) (push 0) (pop 0) (check-sat) (pop 1) (check-sat)' \
        '(assert false) (push) (push 2) (pop 3) (check-sat) (get-info :assertion-stack-levels)' \
        '(pop 4000000000) (check-sat) (pop 3999999999) (check-sat)'
    expect_output unsat sat unsat '(:assertion-stack-levels 3999999999)' error unsat sat
}

test_a_definition_outlives_the_level_of_its_first_use() {
    smt "$PQ (define-fun both () Bool (and p q)) (define-fun f ((a Bool)) Bool (and a (not q)))" \
        '(push 1) (assert both) (assert (f p)) (check-sat) (pop 1)' \
        '(push 1) (assert (f p)) (check-sat) (assert both) (check-sat)'
    expect_output unsat sat unsat
}

test_global_declarations_survive_pops_and_reset_assertions() {
    smt '(set-option :global-declarations true) (push 2) (define-sort B () Bool)' \
        '(declare-const p B) (declare-const q B) (define-fun f ((a B)) B (and a (not q)))' \
        '(assert (! (f p) :named n)) (assert q) (check-sat) (pop 2)' \
        '(assert n) (check-sat) (get-value (p q)) (reset-assertions)' \
        '(declare-const r B) (assert (f (not p))) (check-sat) (get-value (p n))'
    expect_output unsat sat '((p true) (q false))' sat '((p false) (n false))'
}

test_reset_assertions_keeps_the_options_and_reset_keeps_nothing() {
    smt '(set-option :produce-models true) (set-logic QF_UF)' "$PQ (push 1) (assert false)" \
        "(reset-assertions) $PQ (check-sat) (get-option :produce-models) (assert false)" \
        "(reset) (set-logic QF_LIA) $PQ (check-sat) (get-option :produce-models)"
    expect_output sat true sat false
    expect_status 0
}

test_a_refused_assertion_blocks_answers_until_it_is_popped() {
    smt '(push 1) (assert (exists ((x Int)) false)) (check-sat) (get-info :reason-unknown)' \
        '(push 1) (pop 1) (check-sat-assuming ()) (get-model) (pop 1) (check-sat)'
    expect_output error unknown '(:reason-unknown incomplete)' unknown error sat
    expect_status 1
}

test_whatever_may_have_been_an_assertion_blocks_answers() {
    local text
    for text in '(asert false)' 'assert false' '(assert (and true)) false)' '(push x)' \
        '(define-fun-rec f () Bool (not f))' '(declare-const p Bool (assert false))'; do
        smt "$text" '(check-sat)'
        expect_output error unknown
    done
}

test_other_errors_change_nothing() {
    smt "$PQ (assert p)) (declare-const p Bool) (define-fun d () Bool (and (! q :named n) 1))" \
        '(check-sat-assuming (r)) (declare-datatypes () ()) (declare-const n Bool) (check-sat)'
    expect_output error error error error error sat
}

test_an_unclosed_command_is_located() {
    smt '(check-sat)' '(assert (and true' 'true)'
    expect_output sat error
    expect_error 'the command that starts at line 2 is never closed'
    smt '(echo "a)' '(check-sat)'
    expect_output error
    expect_error 'a.smt2:1:7: this string lacks its closing'
}

test_success_is_printed_on_request() {
    smt '(set-option :print-success true) (set-info :source |a (b|) (check-sat) (echo "a""b")' \
        '(set-option :print-success false) (push 1) (set-option :print-success true) (exit)' \
        '(check-sat)'
    expect_output success success sat '"a""b"' success success
}

test_what_is_unknown_is_unsupported_and_no_error() {
    smt '(set-option :nonsense (1 2)) (get-option :nonsense) (get-info :nonsense)' \
        '(set-logic NONSENSE) (set-option :regular-output-channel "file")'
    expect_output unsupported unsupported unsupported unsupported unsupported
    expect_status 0
    [[ ! -e file ]]
}

test_options_and_information_are_read_back() {
    smt '(set-option :verbosity 3) (get-option :verbosity) (get-option :print-success)' \
        '(get-option :diagnostic-output-channel) (get-info :name) (get-info :error-behavior)' \
        '(set-option :regular-output-channel "stderr") (echo "aside")'
    expect_output 3 false '"stderr"' '(:name "lkpt")' '(:error-behavior continued-execution)'
    expect_in err '"aside"'
}

test_an_option_that_comes_too_late_is_an_error() {
    smt '(assert (! false :named a)) (set-option :produce-unsat-cores true) (check-sat)' \
        '(get-unsat-core)'
    expect_output error unsat error
    expect_error 'must be set before'
}

test_a_core_names_the_assertions_that_were_needed() {
    smt '(set-option :produce-unsat-cores true)' "$PQ (declare-const r Bool) (assert (=> p q))" \
        '(assert (! r :named spare)) (assert (! (and p p) :named |needs p|))' \
        '(push 1) (assert (! (not q) :named b)) (assert (! (not q) :named again))' \
        '(check-sat) (get-unsat-core) (pop 1) (check-sat) (get-unsat-core)' \
        '(assert false) (check-sat) (get-unsat-core)'
    expect_output unsat '(|needs p| b)' sat error unsat '()'
}

test_assumptions_hold_for_one_question() {
    smt '(set-option :produce-unsat-cores true)' "$PQ (declare-const r Bool)" \
        '(assert (! (=> p q) :named a)) (check-sat-assuming (r p (not   q)))' \
        '(get-unsat-assumptions) (get-unsat-core) (check-sat)' \
        '(check-sat-assuming ((or p p))) (get-value (q))'
    expect_output unsat '(p (not q))' '(a)' sat sat '((q true))'
}

test_an_answer_lapses_when_the_assertions_change() {
    smt "$PQ (get-model) (check-sat) (assert p) (get-value (p)) (check-sat) (push 1) (get-model)"
    expect_output error sat error sat error
}

test_an_assignment_lists_the_named_formulas() {
    smt "$PQ (assert (and (! p :named a) (not (! q :named b)) (or p (= 1 (! 1 :named n)))))" \
        '(check-sat) (get-assignment)'
    expect_output sat '((a true) (b false))'
}

test_assertions_are_listed_as_written() {
    smt '(set-option :produce-assertions true)' "$PQ (assert ( or p ; why" '|q|))' \
        '(push 1) (assert q) (pop 1) (assert (not p)) (get-assertions)'
    expect_output '(' '  (or p |q|)' '  (not p)' ')'
}

test_a_proof_is_a_proof_file_in_a_string() {
    smt '(set-option :produce-proofs true)' "$PQ (assert (xor p q)) (assert (= p q))" \
        '(check-sat) (get-proof)'
    sed '1d; 2s/^"//; $d; s/""/"/g' out >a.lkp
    lkpt check a.smt2 a.lkp
    expect_in out verified
}

test_a_model_defines_every_declared_symbol() {
    smt '(declare-const |a b| Real) (declare-const n Int) (declare-const p Bool)' \
        '(define-fun d () Bool p) (assert (and d (= (* 4 |a b|) (- 6)))) (check-sat) (get-model)'
    expect_output sat '(' '  (define-fun |a b| () Real (- (/ 3.0 2.0)))' \
        '  (define-fun n () Int 0)' '  (define-fun p () Bool true)' ')'
}

test_z3_accepts_a_model_with_functions_and_sorts() {
    need_program z3
    local sorts='(declare-sort U 0) (declare-sort P 1)' elements
    local claim='(and (distinct a b (f a true) (f a false)) (r (g a) 2) (not (r (g b) 2.0))
        (= (h 1) (- 4)) (= (h (h 1)) 5))'
    smt "$sorts (declare-const a U) (declare-const b U) (declare-fun f (U Bool) U)" \
        '(declare-fun g (U) (P U)) (declare-fun r ((P U) Real) Bool) (declare-fun h (Int) Int)' \
        "(declare-fun unused (U) U) (assert $claim) (check-sat) (get-model)"
    [[ $(head -n 1 out) == sat ]] || fail "$(cat out)"
    {
        echo "$sorts"
        sed '1,2d; $d' out
        for elements in U '(P U)'; do
            echo "(assert (distinct $(sed -n "s/^  (declare-fun \(.*\) () $elements)$/\1/p" out)))"
        done
        echo "(check-sat) (assert (not $claim)) (check-sat)"
    } | z3 -in >verdicts
    [[ $(xargs <verdicts) == 'sat unsat' ]] || fail "$(cat out verdicts)"
}

test_division_by_zero_is_some_function() {
    smt '(declare-const x Int) (assert (= x 3)) (assert (= (div x 0) 5)) (check-sat) (get-model)' \
        '(assert (= (div 3 0) 6)) (check-sat)'
    expect_in out '(define-fun div0 ((x!0 Int) (x!1 Int)) Int'
    expect_in out '(ite (and (= x!0 3) (= x!1 0)) 5 0))'
    [[ $(tail -n 1 out) == unsat ]]
}

test_an_empty_script_gets_a_warning() {
    smt '; nothing'
    expect_status 0
    expect_in err 'warning: the script has no command'
}

# The starter plugin takes propositional logic only, and the host says what else a question needs.
test_a_question_needs_only_the_theories_that_are_in_force() {
    local starter=$BUILD_DIR/tests/frontend/.libs/starter.so pair
    local start="(set-logic QF_UFLIRA) $PQ (declare-const x Real) (declare-const n Int)
        (assert (let ((unused (< x n))) p)) (push 1) (assert (< x n)) (pop 1)"
    lkpt -s "$starter" - <<<"$start (check-sat)"
    expect_output sat
    for pair in '(< 0 1):real' '(< n 1):integer' '(is_int 0.5):integer'; do
        lkpt -s "$starter" - <<<"$start (check-sat-assuming (${pair%:*}))"
        expect_error "does not take ${pair#*:} arithmetic"
    done
}

run_tests
