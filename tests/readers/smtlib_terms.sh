#!/usr/bin/env bash
# SMT-LIB's terms: what each operator and binder means, and which terms are refused.
# shellcheck source=tests/readers/helpers.sh
source "$(dirname "$0")/helpers.sh"

smt() {
    run_lines a.smt2 "$@"
}

# expect_values DEFINITIONS TERM VALUE TERM VALUE...
expect_values() {
    local script=("$1" '(check-sat)') expected=(sat)
    shift
    while (($# > 0)); do
        script+=("(get-value ($1))")
        expected+=("(($1 $2))")
        shift 2
    done
    smt "${script[@]}"
    expect_output "${expected[@]}"
}

# expect_refusals DECLARATIONS FORMULA MESSAGE FORMULA MESSAGE...
expect_refusals() {
    local declarations=$1
    shift
    while (($# > 0)); do
        smt "$declarations" "(assert $1)" '(check-sat)'
        expect_error "$2"
        [[ $(tail -n 1 out) == unknown ]] || fail "$(cat out)"
        shift 2
    done
}

test_connectives_have_their_truth_tables() {
    local a b c words=(false true) pairs=()
    for a in 0 1; do for b in 0 1; do for c in 0 1; do
        set -- "${words[a]} ${words[b]} ${words[c]}" "${words[a]} ${words[b]}"
        pairs+=("(and $1)" "${words[a && b && c]}" "(or $1)" "${words[a || b || c]}")
        pairs+=("(=> $1)" "${words[!a || !b || c]}" "(xor $1)" "${words[a ^ b ^ c]}")
        pairs+=("(= $1)" "${words[a == b && b == c]}" "(ite $1)" "${words[a ? b : c]}")
        pairs+=("(distinct $1)" false "(distinct $2)" "${words[a != b]}")
        pairs+=("(not (and (or ${words[a]})))" "${words[!a]}")
    done; done; done
    expect_values '' "${pairs[@]}"
}

test_comparisons_chain() {
    expect_values '' '(< 1 2 3)' true '(< 1 3 2)' false '(< 1 1)' false '(<= 1 1 2)' true \
        '(> 3 2 2)' false '(>= 3 2 2)' true '(= 2 2.0 (/ 4 2))' true '(= 2 2 3)' false \
        '(distinct 1 2 3)' true '(distinct 1 2 1)' false
}

test_arithmetic_groups_to_the_left() {
    expect_values '' '(- 10 3 2)' 5 '(- 4)' '(- 4)' '(+ 1 2 3)' 6 '(* 2 3 (- 4))' '(- 24)' \
        '(/ 12 2 4)' '(/ 3.0 2.0)' '(div 100 7 2)' 7 '(+ 0.25 1)' '(/ 5.0 4.0)' \
        '(ite false 1 2)' 2 '(ite true 1 2.5)' 1.0 '(+ -3 1)' '(- 2)' \
        '(* 99999999999999999999 10)' 999999999999999999990
}

test_integer_operators_follow_the_standard_on_negative_operands() {
    expect_values '' '(div (- 9) 4)' '(- 3)' '(mod (- 9) 4)' 3 '(div 9 (- 4))' '(- 2)' \
        '(mod 9 (- 4))' 1 '(div (- 9) (- 4))' 3 '(abs (- 9))' 9 '(abs 9)' 9 \
        '(to_int (- 0.5))' '(- 1)' '(to_real 2)' 2.0 '(is_int 2.0)' true '(is_int 2.5)' false \
        '((_ divisible 3) (- 6))' true '((_ divisible 3) 7)' false
}

test_a_let_binds_in_parallel_and_ends_with_its_body() {
    expect_values '(define-fun a () Int 1) (define-fun b () Int 20)' \
        '(let ((a b) (b a)) (- a b))' 19 \
        '(+ (let ((a 300)) (let ((a (+ a a))) a)) a)' 601 \
        '(let ((a (let ((b 5)) b)) (c b)) (+ a c))' 25 \
        '(let ((a true)) (as a Bool))' true
}

test_a_variable_bound_to_a_numeral_may_be_qualified_as_a_real() {
    expect_values '(set-logic QF_LRA)' '(let ((a 1)) (as a Real))' 1.0
}

test_a_definition_does_not_capture_names() {
    expect_values '(define-fun a () Int 1)
        (define-fun f ((b Int)) Int (+ a b))
        (define-fun g ((a Int) (b Int)) Int (let ((c (f b))) (- (f a) c c)))
        (define-fun one ((a Int)) Real 1)' \
        '(let ((a 100)) (f a))' 101 '(g 50 7)' 35 '(g (g 50 7) (f 0))' 32 '(one 5)' 1.0
}

test_a_chain_of_definitions_is_expanded_once_for_each_argument() {
    local i chain='(define-fun f0 ((p Bool)) Bool p)'
    for i in {1..200}; do
        chain+="(define-fun f$i ((p Bool)) Bool (xor (f$((i - 1)) p) (f$((i - 1)) (not p))))"
    done
    expect_values "$chain" '(f1 true)' true '(f200 true)' false
}

test_an_expansion_without_end_stops_at_the_timeout() {
    local i
    {
        echo '(declare-const x Real) (define-fun f0 ((x Real)) Real (+ x 1))'
        for i in {1..60}; do
            echo "(define-fun f$i ((x Real)) Real (f$((i - 1)) (f$((i - 1)) x)))"
        done
        echo '(assert (< (f60 x) x)) (check-sat)'
    } >a.smt2
    lkpt --timeout 0.1 a.smt2
    expect_output unknown
}

test_a_named_term_is_a_definition() {
    expect_values '(assert (! (< (! (+ 1 2) :weight (1 (2)) :flag :named n) 4) :named all))' \
        '(* n n)' 9 all true
}

test_bars_are_no_part_of_a_name() {
    expect_values '(define-fun |a| () Int 1) (define-fun |1| () Int 2) (define-fun |let| () Int 4)
        (define-fun |a ;"(| () Int 8) (declare-const || Int)' \
        '(+ a |1| 1 |let| |a ;"(| (* 0 ||))' 16
}

test_a_name_may_have_several_sorts() {
    expect_values '(define-fun f ((a Int)) Int 1) (define-fun f ((a Real)) Int 2)
        (define-fun f ((a Bool)) Int 3) (declare-const c Bool) (declare-const c Int)
        (assert (as c Bool))' \
        '(f 0)' 1 '(f 0.0)' 2 '((as f Int) true)' 3 '(as c Bool)' true '(* 0 (as c Int))' 0
    expect_refusals '(declare-const c Bool) (declare-const c Int)' c "'c' is ambiguous"
}

test_a_logic_reserves_only_its_own_operators() {
    expect_values '(set-logic QF_LRA) (define-fun abs ((a Real)) Real 7)' '(abs 1)' 7.0
    smt '(set-logic QF_LIA) (declare-fun abs (Int) Int) (declare-const true Bool)'
    expect_error "'abs' is an operator of the logic"
    expect_error "'true' is an operator of the logic"
}

test_sorts_with_parameters_are_equal_when_their_expansions_are() {
    local sorts='(declare-sort P 2) (define-sort Flip (A B) (P B A)) (define-sort I () Int)
        (declare-const a (Flip I (Flip Bool Real))) (declare-const b (P (P Real Bool) Int))
        (declare-const c (Flip (P Real Bool) Int))'
    expect_values "$sorts" '(= (ite true a b) a)' true
    expect_refusals "$sorts" '(= a c)' 'sort (P Int (P Real Bool)), not (P (P Real Bool) Int)'
    smt '(declare-sort P 2) (declare-const a (P Int))'
    expect_error "the sort 'P' takes 2 arguments, not 1"
}

test_ill_sorted_terms_are_refused() {
    expect_refusals '(declare-const x Real) (declare-const p Bool) (declare-fun f (Int) Bool)' \
        '(and p x)' "a.smt2:2:10: argument 2 of 'and' has sort Real, not Bool" \
        '(= x p)' "argument 2 of '=' has sort Bool, not Real" \
        '(f 2.0)' "argument 1 of 'f' has sort Real, not Int" \
        '(f (/ 4 2))' "argument 1 of 'f' has sort Real, not Int" \
        '(= 0 (mod 4.0 2))' "argument 1 of 'mod' has sort Real, not Int" \
        '(ite x p p)' "argument 1 of 'ite'" \
        '(f 1 2)' "'f' takes 1 argument, not 2" \
        'f' "'f' takes 1 argument, not 0" \
        '(= p)' "'=' takes at least 2 arguments, not 1" \
        '(as p Int)' "'p' has sort Bool, not Int" \
        '(+ x 1)' 'this term has sort Real, not Bool'
}

test_malformed_terms_are_refused() {
    expect_refusals '(declare-const p Bool)' \
        'q' "a.smt2:2:9: unknown symbol 'q'" \
        '(p)' "expected a term, found ')'" \
        '(let () p)' 'expected a binding' \
        '(and (let ((q p)) q) q)' "unknown symbol 'q'" \
        '(< 1e3 2)' "'1e3' is no number" \
        '(! p)' 'expected an attribute' \
        '(! p :named p)' "'p' is already declared" \
        '((_ divisible 0) 4)' 'expected a positive divisor' \
        '(and p {})' "found '{'" \
        'p p' "expected ')' to end the assertion"
}

test_other_theories_are_refused_by_name() {
    expect_refusals '(declare-const x Int)' \
        '(forall ((y Int)) (< x y))' 'quantifiers are not supported' \
        '(= x (select a 1))' 'arrays are not supported' \
        '(= #b01 #x1)' 'bit-vectors are not supported' \
        '(= (_ bv1 8) x)' 'bit-vectors are not supported' \
        '(= x (str.len "a"))' 'strings are not supported' \
        '(< 0 (^ x 2))' 'powers and transcendental functions are not supported'
    smt '(declare-const a (Array Int Int)) (declare-const b (_ BitVec 8))'
    expect_error 'arrays are not supported'
    expect_error 'bit-vectors are not supported'
}

test_only_what_is_asserted_must_be_linear() {
    smt '(declare-const x Real) (define-fun times ((a Real) (b Real)) Real (* a b))' \
        '(assert (let ((unused (* x x))) (= (times (- 3 1) x) 6)))' '(check-sat)' \
        '(get-value ((* x x)))'
    expect_output sat '(((* x x) 9.0))'
}

test_a_million_nested_lets_need_no_stack() {
    {
        printf '(declare-const p Bool) (assert p) (assert '
        repeat 1000001 '(let ((p (not p))) '
        printf p
        repeat 1000001 ')'
        echo ') (check-sat)'
    } >a.smt2
    lkpt a.smt2
    expect_output unsat
}

test_a_million_nested_operators_need_no_stack() {
    {
        printf '(check-sat) (define-fun n () Int '
        repeat 1000000 '(- '
        printf 7
        repeat 1000000 ')'
        echo ') (get-value (n))'
    } >a.smt2
    lkpt a.smt2
    expect_output sat '((n 7))'
}

run_tests
