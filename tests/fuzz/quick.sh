#!/usr/bin/env bash
# The fuzz targets without libFuzzer: their seeds, and seeded mutations of them.
# shellcheck source=tests/tap.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tap.sh"

MUTATIONS=${LKPT_TEST_ROUNDS:-100}
prepared=$(mktemp -d)
trap 'rm -rf "$prepared"' EXIT
(cd "$prepared" && "$SOURCE_DIR/tests/fuzz/seeds" clauses connectives linear division nonlinear symmetry levels)

# drive TARGET MUTATIONS FILE...
drive() {
    ulimit -c 0
    "$BUILD_DIR/tests/fuzz/driver" "$1" "$BUILD_DIR/plugins/.libs" "${@:2}" >out 2>err
}

expect_no_fault() {
    ln -s "$prepared"/{twins,included.ax} .
    drive "$1" "$MUTATIONS" "$prepared/seeds/$1"/* || fail "$(head -n 30 err)" "in base64: $(base64 -w 0 input)"
}

test_dimacs_is_answered_or_refused_with_a_place() {
    expect_no_fault dimacs
}

test_smtlib_is_answered_or_refused_with_a_place() {
    expect_no_fault smtlib
}

test_tptp_is_answered_or_refused_with_a_place() {
    expect_no_fault tptp
}

test_a_sequent_is_answered_or_refused_with_a_place() {
    expect_no_fault sequent
}

test_no_journal_gives_a_wrong_verdict() {
    expect_no_fault lkp
}

test_no_lrat_proof_gives_a_wrong_verdict() {
    expect_no_fault lrat
}

test_no_resolution_proof_gives_a_wrong_verdict() {
    expect_no_fault res
}

# The twin that is on record as satisfiable becomes the other. The digest of the seed fits neither.
test_a_wrong_verdict_is_noticed_in_each_format() {
    local target
    cp -R "$prepared/twins" .
    cp twins/A.unsat twins/A.sat
    sed 's/^answer proved/answer refuted/' twins/A.unsat.lkp >twins/A.sat.lkp
    for target in lkp lrat res; do
        sed 's/^question .*/question 0000000000000000/' "$prepared/seeds/$target/A-1" >seed
        ! drive "$target" 0 seed || fail "$target noticed nothing"
        expect_in err 'question 1 of twins/A.sat has the wrong'
    done
}

run_tests
