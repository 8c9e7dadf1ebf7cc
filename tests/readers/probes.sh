#!/usr/bin/env bash
# The files of ../shared/probes get the answers that its README states.
# shellcheck source=tests/readers/helpers.sh
source "$(dirname "$0")/helpers.sh"

probe() {
    need_shared
    lkpt "$SHARED_DIR/probes/$1"
}

test_the_DIMACS_probes() {
    probe satlib-trailer.cnf
    expect_status 10
    probe clause-spans-lines.cnf
    expect_output 's SATISFIABLE' 'v -1 2 0'
    probe competition-output.cnf
    expect_output 's SATISFIABLE' 'v 1 -2 0'
    probe stray-final-zero.cnf
    expect_status 10
    expect_in err warning
    probe missing-zeros.cnf
    expect_error 'lines seem to lack their closing 0'
}

test_the_SMT_LIB_probes() {
    probe chained-equality.smt2
    expect_output unsat sat
    probe rational-model.smt2
    expect_in out '(define-fun x () Real (- (/ 2.0 3.0)))'
    probe div-mod-signs.smt2
    expect_output unsat unsat unsat
    probe let-parallel.smt2
    expect_output unsat
    probe pop-definition.smt2
    expect_output unsat sat
    probe bool-argument.smt2
    expect_output unsat
    probe quoted-symbols.smt2
    expect_output sat '((|1st x| 4))' unsat
    probe idl-incremental.smt2
    expect_output sat sat unsat sat
}

run_tests
