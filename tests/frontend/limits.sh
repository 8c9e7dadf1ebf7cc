# shellcheck shell=bash
# Timeouts, the memory limit and signals.

# shellcheck source=tests/frontend/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

test_a_timeout_gives_unknown_and_an_unfinished_proof() {
    pigeons 14 >a.cnf
    lkpt --timeout 0.3 --proof a.lkp a.cnf
    expect_status 0
    expect_output 's UNKNOWN'
    expect_in err timeout
    expect_no_temporary_file
    # On a machine so busy that the run had to be cut short, there is no proof.
    [[ ! -e a.lkp ]] || expect_refusal 1 'not verified' check a.cnf a.lkp
}

test_smtlib_gives_the_reason_for_stopping() {
    script '(check-sat)' '(get-info :reason-unknown)' >a.smt2
    signal_lkpt TERM -s "$ROGUE" --in-process -o fault=wait a.smt2
    expect_output unknown '(:reason-unknown interrupted)'
}

test_a_timeout_ends_a_long_gmp_call_and_keeps_the_old_proof() {
    pigeons 2 >a.cnf
    echo old >a.lkp
    lkpt -s "$ROGUE" --in-process -o fault=arithmetic --timeout 1 --stats --proof a.lkp a.cnf
    expect_status 0
    expect_output 's UNKNOWN'
    expect_in err 'timeout: the run was cut short'
    expect_in err 'total-seconds: '
    [[ $(cat a.lkp) == old ]]
    expect_no_temporary_file
}

# stalled_input FORMAT TEXT: the input stays open after the text.
stalled_input() {
    rm -f pipe
    mkfifo pipe
    exec 7<>pipe
    echo "$2" >&7
    lkpt --format "$1" --timeout 0.2 <pipe
}

test_a_timeout_ends_a_read_that_blocks() {
    stalled_input dimacs 'p cnf 1 2'
    expect_status 0
    expect_output 's UNKNOWN'
    stalled_input smtlib '(assert'
    expect_output unknown
    stalled_input tptp 'fof(a, axiom,'
    expect_output '% SZS status Timeout for <stdin>'
}

test_the_memory_limit_holds_wherever_the_plugin_runs() {
    local place
    for place in --isolate --in-process; do
        lkpt -s "$ROGUE" "$place" -o fault=hoard --memory 100 -e 'p |- p'
        expect_status 0
        expect_output unknown
        expect_in err memout
        expect_not_in err 'nothing stopped it'
    done
}

test_limits_that_are_not_reached_change_nothing() {
    pigeons 4 >a.cnf
    lkpt --timeout 1000 --memory 4000 a.cnf
    expect_status 20
    expect_silence err
}

test_ctrl_c_and_sigterm_give_unknown() {
    local signal
    for signal in INT TERM; do
        rm -f rogue.pids
        signal_lkpt "$signal" -s "$ROGUE" --in-process -o fault=wait -e 'p |- p'
        expect_status 0
        expect_output unknown
        expect_in err interrupted
    done
}

test_a_hang_up_leaves_no_temporary_file() {
    [[ -z $(trap -p HUP) ]] || skip "hang-ups are ignored here"
    signal_lkpt HUP -s "$ROGUE" -o fault=hang --proof a.lkp --timeout 60 -e 'p |- p'
    expect_status 129
    expect_no_temporary_file
    expect_no_rogue_left
}

run_tests
