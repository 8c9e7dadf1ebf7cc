#!/usr/bin/env bash
# A few seeded random problems of each logic, against brute force and z3. `make fuzz` tries more.
# shellcheck source=tests/tap.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tap.sh"

# agree LOGIC COUNT [OPTION...]
agree() {
    [[ $1 == CNF ]] || need_program z3
    BUILD_DIR=$BUILD_DIR LIMIT=300 NO_SHRINK=1 "$SOURCE_DIR/tests/corpus/fuzz" "$1" "$2" 1 "${@:3}"
}

test_random_clauses_agree_with_brute_force() {
    agree CNF 25
}

test_random_real_arithmetic_agrees_with_z3() {
    agree QF_LRA,QF_RDL 3
}

test_random_equalities_agree_with_z3() {
    agree QF_UF 4
}

test_random_symmetric_and_nearly_symmetric_problems_agree_with_z3() {
    agree SYMMETRIC 6 -o symmetry-delay=0
}

test_random_integer_arithmetic_agrees_with_z3() {
    agree QF_IDL,QF_LIA,QF_LIRA 2
}

test_random_combinations_agree_with_z3() {
    agree QF_UFLRA,QF_UFLIA,QF_UFIDL 2
}

test_inprocessing_from_the_start_changes_no_answer() {
    agree CNF 25 -o simplify-interval=0
    agree QF_UF,QF_UFLIA 2 -o simplify-interval=0
}

test_mcsat_agrees_with_z3_on_linear_arithmetic_and_functions() {
    agree QF_LRA,QF_UF,QF_UFLRA 2 -s mcsat
}

test_random_nonlinear_arithmetic_agrees_with_z3() {
    need_flint
    agree QF_NRA,QF_UFNRA 4
}

# doctored SED-SCRIPT LOGIC COUNT: the judges notice when lkpt's output is edited.
doctored() {
    mock lkpt "$(printf '%q "$@" | sed -E %q' "$LKPT" "$1")"
    status=0
    BUILD_DIR=$PWD NO_SHRINK=1 "$SOURCE_DIR/tests/corpus/fuzz" "$2" "$3" >out || status=$?
    expect_status 1
}

test_a_wrong_answer_or_assignment_would_be_noticed() {
    doctored 's/UNSAT/SAT/' CNF 4
    expect_in out 'brute force contradicts'
    doctored '/^v/s/-//g' CNF 4
    expect_in out 'falsifies a clause'
}

test_a_wrong_model_would_be_noticed() {
    need_program z3
    doctored 's/(\(define-fun r[0-9]+ \(\) Real) .*/\1 0.0)/' QF_LRA 2
    expect_in out 'z3 contradicts'
}

run_tests
