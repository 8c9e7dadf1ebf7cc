#!/usr/bin/env bash
# DIMACS: the slips that are harmless, and those that leave two readings.
# shellcheck source=tests/readers/helpers.sh
source "$(dirname "$0")/helpers.sh"

cnf() {
    run_lines a.cnf "$@"
}

expect_model() {
    expect_status 10
    expect_output 's SATISFIABLE' "v $1"
}

expect_unsatisfiable() {
    expect_status 20
    expect_output 's UNSATISFIABLE'
}

expect_refusal() {
    expect_error "$1"
    [[ ! -s out ]] || fail "$(cat out)"
}

test_a_model_lists_every_variable_of_the_header() {
    cnf 'p cnf 4 2' '3 0' '-3 -1 0'
    expect_model '-1 -2 3 -4 0'
    expect_no_warning
}

test_a_long_model_is_wrapped() {
    cnf 'p cnf 200 200' "$(seq -f '%g 0' 200)"
    [[ $(sed -n 's/^v //p' out | xargs) == "$(seq 200 | xargs) 0" ]]
    awk 'length > 80 { exit 1 }' out
}

test_sparse_variables_cost_nothing() {
    cnf 'p cnf 2000000000 3' '2000000000 0' '-2000000000 -7 0' '7 1500000000 0'
    expect_model '-7 1500000000 2000000000 0'
}

test_the_empty_problem_is_satisfiable() {
    cnf 'p cnf 0 0'
    expect_model 0
}

test_only_zeros_end_clauses() {
    cnf 'c a' '  p  cnf  3  3 ' '-3' 'c inside' '' '2 0 +3 0 -2' '-1 0 c after'
    expect_model '-1 2 3 0'
    expect_no_warning
}

test_nothing_after_a_percent_sign_is_a_clause() {
    cnf 'p cnf 1 1' '1 0' '%' '0' ''
    expect_model '1 0'
    expect_no_warning
    cnf 'p cnf 1 1' '1 0' '%' '-1 0'
    expect_model '1 0'
    expect_in err "warning: what follows '%' is ignored"
}

test_a_percent_sign_before_due_clauses_is_ambiguous() {
    cnf 'p cnf 1 2' '1 0' '% and now' '-1 0'
    expect_refusal "a.cnf:3:1: '%' ends the problem"
}

test_an_empty_clause_that_the_header_counts_is_one() {
    cnf 'p cnf 1 2' '1 0' '0'
    expect_unsatisfiable
    cnf 'p cnf 1 2' '0' '1 0' '0'
    expect_unsatisfiable
}

test_zeros_beyond_the_headers_count_are_stray() {
    cnf 'p cnf 1 1' '-1 0' '0' '0'
    expect_model '-1 0'
    expect_in err 'a.cnf:4:1: warning:'
}

test_a_zero_that_no_count_explains_is_ambiguous() {
    cnf 'p cnf 2 2' '1 0 0' '2 0'
    expect_refusal 'a.cnf:2:5: this 0 is either stray or an empty clause'
    cnf 'p cnf 2 9' '1 0' '0'
    expect_refusal "write 'p cnf 1 2'"
}

test_wrong_counts_are_warnings() {
    cnf 'p cnf 1 1' '1 0' '-1 2 0' '-2 0'
    expect_unsatisfiable
    expect_in err 'a.cnf:1:1: warning: the header counts 1 clause'
    expect_in err 'a.cnf:3:4: warning: the header counts 1 variable'
    cnf 'p cnf 1 5' '1 0'
    expect_model '1 0'
    expect_in err 'the file has 1'
}

test_a_missing_header_is_a_warning() {
    run_lines problem 'c none' '1 0' '-1 0'
    expect_unsatisfiable
    expect_in err "warning: the header 'p cnf"
}

test_lines_without_zeros_are_an_error() {
    cnf 'p cnf 2 3' '1 2 0' '-1' '-2'
    expect_refusal 'a.cnf:3:1: lines seem to lack their closing 0'
    cnf '1 2' '-1' '-2'
    expect_refusal 'lines seem to lack their closing 0'
    cnf 'p cnf 2 2' '1 2' '-1' '-2'
    expect_refusal 'closing 0'
    cnf 'p cnf 2 4' '1 2' '-1 0' '-2' '1 0' '2 0'
    expect_refusal 'lines seem to lack their closing 0'
}

test_the_last_zero_may_be_missing() {
    cnf 'p cnf 1 2' '1 0' '-1'
    expect_unsatisfiable
    expect_in err 'warning: the last clause lacks its closing 0'
}

test_a_file_that_stops_inside_a_clause_is_an_error() {
    cnf 'p cnf 20 3' '1 0' '-1'
    expect_refusal 'the file seems cut short'
}

test_bad_tokens_are_located() {
    cnf 'p cnf 2 1' '1 2.5 0'
    expect_refusal "a.cnf:2:4: expected a space after the number, found '.'"
    cnf 'p cnf 2 1' '1-2 0'
    expect_refusal 'a.cnf:2:2:'
    cnf 'p cnf 2 1' '1 - 2 0'
    expect_refusal 'a.cnf:2:4:'
    cnf 'p cnf 2 1' '1 -0'
    expect_refusal 'a.cnf:2:3: -0 is no literal'
    cnf 'p cnf 2 1' '4294967297 0'
    expect_refusal 'a.cnf:2:1: this number is above the limit'
}

test_bad_headers_are_errors() {
    cnf 'p cnf 2'
    expect_refusal 'expected the number of clauses'
    cnf 'p cnf 2 1 1 0'
    expect_refusal "the end of the header's line"
    cnf 'p cnf 1 1' '1 0' 'p cnf 1 1' '-1 0'
    expect_refusal 'a second header'
    cnf 'c nothing'
    expect_refusal 'no header'
}

test_relatives_of_the_format_are_refused_by_name() {
    cnf 'p wcnf 1 1 9' '9 1 0'
    expect_refusal MaxSAT
    cnf 'p cnf 1 1' 'a 1 0' '1 0'
    expect_refusal QDIMACS
    cnf 'p cnf 2 1' 'x1 2 0'
    expect_refusal XOR
}

run_tests
