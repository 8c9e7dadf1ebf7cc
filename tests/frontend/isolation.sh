# shellcheck shell=bash
# A plugin that is not lkpt's own can cost an answer, and cannot give a wrong one.

# shellcheck source=tests/frontend/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# expect_unknown FAULT SEQUENT TEXT [OPTION...]
expect_unknown() {
    lkpt -s "$ROGUE" -o "fault=$1" -e "$2" "${@:4}"
    expect_status 0
    expect_output unknown
    expect_in err 'plugin rogue'
    expect_in err "$3"
}

test_a_claim_of_success_is_no_proof() {
    expect_unknown none 'p |- q' 'it returned with the question still open'
    expect_unknown send 'p |- q' 'still open' -o text=done
    expect_unknown send 'p |- q' 'no step of a proof' -o 'text=answer proved'
}

test_a_journal_cannot_assume_or_change_anything() {
    local line
    for line in push pop reset 'assert 1' 'question 0'; do
        expect_unknown send 'p |- q' 'line 1 of its journal is refused' -o "text=$line"
    done
    expect_unknown send 'p |- q' 'skips numbers' -o 'text=root 2000000000'
    expect_unknown send 'p |- q' 'expected a number' -o 'text=step x'
}

test_a_false_model_is_refused() {
    expect_unknown false-model 'p, ~p |-' 'the kernel refused a call'
    expect_unknown send 'p, ~p |-' 'line 1 of its journal is refused' -o text=model
}

test_a_forgotten_theorem_is_refused() {
    printf 'p cnf 1 2\n1 0\n-1 0\n' >a.cnf
    lkpt -s "$ROGUE" -o fault=forgotten a.cnf
    expect_output 's UNKNOWN'
    expect_in err 'plugin rogue: the kernel refused a call'
}

test_overwritten_kernel_memory_forges_nothing() {
    printf '%s\n' '(declare-const x Real)' '(assert (> x 0))' '(assert (< x 1))' '(check-sat)' >a.smt2
    # The forgery is real: without isolation it works, and only checking the proof exposes it.
    lkpt -s "$ROGUE" -o fault=overwrite --in-process --proof a.lkp a.smt2
    expect_output unsat
    expect_refusal 1 'not verified' check a.smt2 a.lkp

    lkpt -s "$ROGUE" -o fault=overwrite a.smt2
    expect_output unknown
    expect_in err 'of its journal is refused'
    lkpt -s "$ROGUE,cdcl" -o fault=overwrite a.smt2
    expect_output sat
    expect_in err 'plugin rogue'
}

test_what_a_plugin_prints_is_no_answer() {
    expect_unknown print 'p |- q' unsat
}

test_a_crash_is_attributed_and_its_last_trace_and_figures_arrive() {
    expect_unknown crash 'p |- q' 'plugin rogue: it crashed (Aborted)' --trace --stats
    [[ $(head -n 2 err) == $'last\nwords' ]]
    expect_in err 'reached: 7'
}

test_a_crash_in_process_is_attributed_too() {
    lkpt -s "$ROGUE" --in-process -o fault=crash --proof a.lkp -e 'p |- q'
    expect_status 134
    expect_in err 'plugin rogue: it crashed'
    expect_no_temporary_file
}

test_an_exit_repeats_no_output_and_loses_no_input() {
    script '(echo "once")' '(check-sat)' '(assert (and p (not p)))' '(check-sat)' >a.smt2
    lkpt -s "$ROGUE,cdcl" -o fault=exit --proof a.lkp - <a.smt2
    expect_status 0
    expect_output '"once"' sat unsat
    expect_in err 'plugin rogue: it exited with status 20'
    lkpt check a.smt2 a.lkp
    expect_status 0
}

test_a_plugin_that_never_returns_is_killed_at_the_timeout() {
    expect_unknown hang 'p |- q' timeout --timeout 1
    expect_no_rogue_left
}

test_a_plugin_that_never_returns_is_killed_on_ctrl_c() {
    signal_lkpt INT -s "$ROGUE" -o fault=hang -e 'p |- q'
    expect_output unknown
    expect_no_rogue_left
}

test_a_plugin_does_not_outlive_a_killed_lkpt() {
    signal_lkpt KILL -s "$ROGUE" -o fault=hang -e 'p |- q'
    expect_no_rogue_left
}

test_a_process_that_the_plugin_started_ends_with_it() {
    expect_unknown orphan 'p |- q' 'it crashed'
    expect_no_rogue_left
}

test_another_abi_version_is_refused() {
    local place
    for place in --isolate --in-process; do
        expect_refusal 1 'plugin future' -s "$FOREIGN/future.so" "$place" -e 'p |- p'
        expect_in err 'built for plugin ABI version'
    done
}

test_what_is_no_plugin_is_refused() {
    expect_refusal 1 'plugin stranger' -s "$FOREIGN/stranger.so" -e 'p |- p'
    expect_in err 'does not export lkpt_plugin_entry'
    STRANGER_CRASHES=1 expect_refusal 1 'it crashed (Aborted) while it was loaded' \
        -s "$FOREIGN/stranger.so" -e 'p |- p'
    echo 'not a library' >text.so
    expect_refusal 1 'plugin text (./text.so): it cannot be loaded' -s text.so -e 'p |- p'
    head -c 5000 "$STARTER" >half.so
    expect_refusal 1 'plugin half' -s half.so -e 'p |- p'
}

# Succeeds if lkpt's own process loaded the spy.
loads_spy_itself() {
    rm -f spy.pids
    LKPT_PLUGIN_PATH=$FOREIGN "$LKPT" "$@" >out 2>err &
    wait $! || fail "$(cat err)"
    [[ -s spy.pids ]] || fail "the spy was never loaded"
    grep -qx $! spy.pids
}

test_the_parent_never_loads_a_foreign_plugin() {
    loads_spy_itself -s spy --in-process -e 'p |- p'
    ! loads_spy_itself -s spy -e 'p |- p' || fail "loaded to solve"
    ! loads_spy_itself --tactic 'spy.echo 1 a p 2 3 4' -e 'p |- p' || fail "loaded for a tactic"
    ! loads_spy_itself strategies || fail "loaded to be listed"
}

test_isolation_changes_neither_answer_nor_trace_nor_proof_nor_picture() {
    pigeons 3 >a.cnf
    lkpt -s "$STARTER" --in-process --trace --proof near.lkp --tex near.tex a.cnf
    mv err near.trace
    lkpt -s "$STARTER" --trace --proof far.lkp --tex far.tex a.cnf
    expect_status 20
    cmp near.trace err
    cmp near.lkp far.lkp
    cmp near.tex far.tex
}

test_a_model_comes_back_from_the_child() {
    printf '%s\n' '(declare-const x Real)' '(assert (= (* 3 x) 1))' '(check-sat)' \
        '(get-value (x))' >a.smt2
    lkpt --isolate a.smt2
    expect_output sat '((x (/ 1.0 3.0)))'
}

test_the_child_follows_the_problem_as_it_changes() {
    cat >a.smt2 <<'END'
(set-option :produce-unsat-cores true)
(declare-const x Int)(assert (> x 0))(check-sat)
(declare-sort U 0)(declare-fun f (Real U Bool) Real)(declare-const u U)(declare-const late Real)
(push 1)(assert (< (f x u true) late 0.5))(check-sat)
(push 1)(declare-const y Int)(assert (= y 100000000000000000000 x))
(assert (! (> (f y u (> x 0)) 1) :named big))(check-sat)(get-unsat-core)
(pop 2)
(declare-const y Bool)(assert (= y (> (f 0.5 u y) late)))
(check-sat-assuming (y (< (f 0.5 u true) late)))
(check-sat-assuming (y))(get-value (y))
END
    lkpt --isolate --proof a.lkp a.smt2
    expect_output sat sat unsat '(big)' unsat sat '((y true))'
    [[ ! -s err ]] || fail "$(cat err)"
    lkpt check a.smt2 a.lkp
    expect_status 0
}

test_an_isolated_strategy_keeps_its_theorems_across_levels() {
    script '(push 1)' '(check-sat)' '(pop 1)' '(push 1)' '(check-sat)' >a.smt2
    lkpt -s "$SPY" -o keeps=true --trace a.smt2
    expect_in err renewed
    expect_not_in err lost
    expect_not_in err 'of its journal'
}

test_a_strategy_that_broke_down_is_tried_again_on_the_next_question() {
    script '(check-sat)' '(push 1)' '(check-sat)' >a.smt2
    lkpt -s "$ROGUE" -o fault=crash a.smt2
    expect_output unknown unknown
    [[ $(grep -c 'plugin rogue: it crashed' err) == 2 ]]
}

run_tests
