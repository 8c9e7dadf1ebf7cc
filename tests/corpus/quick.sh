#!/usr/bin/env bash
# The corpus's quick rows: every answer, and for a slice the stored proof and the model.
# shellcheck source=tests/tap.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tap.sh"
# shellcheck source=tests/corpus/judge.sh
source "$SOURCE_DIR/tests/corpus/judge.sh"

answer_is_right() {
    # A script may hold commands that are meant to fail, so its status says nothing.
    lkpt --timeout 300 "$1"
    [[ $status -le 20 && $(answers_in out) == "$2" ]] ||
        fault "status $status and '$(answers_in out)', not '$2'"
}

evidence_holds() {
    local plain
    plain=$(unpack "$1" .)
    solve_and_replay "$plain" || return
    [[ $answers == "$2" ]] || fault "'$answers', not '$2'" || return
    case $answers:$plain in
    sat:*.cnf) check_dimacs_model "$plain" ;;
    sat:*.smt2) audit_with_z3 "$plain" ;;
    esac
}

ROW_STRIDE=1
! is_sanitized || ROW_STRIDE=3

# for_rows SETS CHECK [N] runs CHECK FILE ANSWERS on every Nth quick row.
for_rows() {
    local file expected found rows=0 faults=0
    need_shared
    while IFS=$'\t' read -r file expected; do
        ((rows++ % ${3:-$ROW_STRIDE} == 0)) || continue
        if ! found=$("$2" "$SHARED_DIR/corpus/$file" "$expected" </dev/null); then
            echo "$file: $found; $(head -n 1 err)"
            faults=$((faults + 1))
        fi
    done < <(corpus_rows "$SHARED_DIR/corpus" "$1" quick)
    ((rows > 0 && faults == 0))
}

test_sat_rows_are_answered_right() {
    for_rows sat answer_is_right
}

test_real_arithmetic_rows_are_answered_right() {
    for_rows qf_lra answer_is_right
}

test_difference_logic_rows_are_answered_right() {
    for_rows qf_dl answer_is_right
}

test_equality_rows_are_answered_right() {
    for_rows qf_uf answer_is_right
}

test_integer_arithmetic_rows_are_answered_right() {
    for_rows qf_lia answer_is_right
}

test_combination_rows_are_answered_right() {
    for_rows qf_ufla answer_is_right
}

test_nonlinear_rows_are_answered_right() {
    need_flint
    for_rows qf_nra answer_is_right
}

test_scripts_are_answered_right() {
    for_rows scripts answer_is_right
}

test_tptp_rows_are_answered_right() {
    for_rows tptp answer_is_right
}

test_sat_and_tptp_proofs_replay_and_assignments_hold() {
    for_rows sat,tptp evidence_holds "${CORPUS_STRIDE:-11}"
}

test_smt_proofs_replay_and_z3_accepts_the_models() {
    need_program z3
    for_rows qf_lra,qf_dl,qf_uf,qf_lia,qf_ufla evidence_holds "${CORPUS_STRIDE:-11}"
}

test_nonlinear_proofs_replay_and_z3_accepts_the_models() {
    need_program z3
    need_flint
    for_rows qf_nra evidence_holds "${CORPUS_STRIDE:-5}"
}

run_tests
