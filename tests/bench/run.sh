#!/usr/bin/env bash
# The benchmark harness, driven with mock solvers.
# shellcheck disable=SC2016  # the mocks expand their own arguments
# shellcheck source=tests/tap.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tap.sh"

bench() {
    status=0
    BUILD_DIR=$BUILD_DIR "$SOURCE_DIR/bench/run" "$@" >out 2>err || status=$?
}

# problem FILE ANSWER...
problem() {
    printf '(set-info :status %s)(check-sat)\n' "${@:2}" >"$1"
}

# Judges runs given as "file solver answer seconds kilobytes ending", all expected to be sat.
report() {
    printf '%s\n' "$@" | awk -v OFS='\t' '{ print $1, "sat", $2, $3, $4, $4, $5, $6 }' |
        awk -v solvers=2 -v limit=10 -v clock=wall -f "$SOURCE_DIR/bench/report.awk" >out
}

test_the_time_ratio_is_a_shifted_geometric_mean() {
    report 'a us sat 0.35 1024 exit' 'a them sat 0.05 1024 exit' \
        'b us sat 0.95 1024 exit' 'b them sat 0.95 1024 exit'
    expect_in out 'time ratio     2.00 to them'
}

test_an_unsolved_file_counts_twice_the_limit() {
    report 'a us unknown 0.01 1024 exit' 'a them sat 0.95 1024 exit'
    expect_in out 'time ratio     20.05 to them'
    expect_in out 'solved         0 of 1'
}

test_memory_is_compared_overall_and_on_the_worst_file() {
    report 'a us sat 1 8192 exit' 'a them sat 1 1024 exit' \
        'b us sat 1 2048 exit' 'b them sat 1 4096 exit'
    expect_in out 'peak memory    8.0 MB'
    expect_in out 'memory ratio   2.00 of the peaks; mean 2.00; worst 8.00 on a'
}

test_a_wrong_answer_in_a_script_is_named_and_fails_the_run() {
    problem a.smt2 sat unsat
    mock right 'echo sat; echo "(model)"; echo unsat'
    mock wrong 'echo sat; echo sat'
    mock talkative 'echo sat; echo unsat; echo sat'
    bench -s ./wrong -s ./talkative -s ./right a.smt2
    expect_status 1
    expect_in out 'WRONG: ./wrong on a.smt2'
    expect_in out 'WRONG: ./talkative on a.smt2'
    expect_not_in out ': ./right on'
}

test_solvers_that_disagree_on_a_file_without_status_fail_the_run() {
    echo 'p cnf 0 0' >a.cnf
    mock yes 'echo s SATISFIABLE'
    mock no 'echo s UNSATISFIABLE'
    bench -s ./yes -s ./no a.cnf
    expect_status 1
    expect_in out 'DISPUTED: ./yes on a.cnf'
}

test_crashes_missing_answers_and_unknown_are_not_solved() {
    problem a.smt2 sat sat
    mock crash 'echo sat; echo sat; kill -KILL $$'
    mock short 'echo sat'
    mock unsure 'echo sat; echo unknown'
    bench -s ./crash -s ./short -s ./unsure --csv runs.csv a.smt2
    expect_status 0
    [[ $(cut -d, -f5 runs.csv | xargs) == 'outcome crash error unknown' ]] || fail "$(cat runs.csv)"
}

test_the_limit_ends_a_solver_and_its_children() {
    problem a.smt2 sat
    mock slow 'sleep 100 & echo $! >child; wait'
    bench -s ./slow --limit 0.5 a.smt2
    expect_in out timeout
    [[ ! -s child || ! -e /proc/$(<child) ]] || fail "the child still runs"
}

test_peak_memory_is_the_solvers_and_can_be_limited() {
    problem a.smt2 sat
    mock hungry 'dd if=/dev/zero of=/dev/null bs=64M count=1 && echo sat'
    bench -s ./hungry --csv runs.csv a.smt2
    (($(tail -n 1 runs.csv | cut -d, -f8) >= 65536)) || fail "$(cat runs.csv)"
    bench -s ./hungry --memory 32 a.smt2
    expect_in out 'solved         0 of 1'
}

test_a_solver_gets_one_core() {
    problem a.smt2 sat
    mock count 'nproc >cores'
    bench -s ./count a.smt2
    [[ $(<cores) == 1 ]]
    bench -s ./count --core all a.smt2
    [[ $(<cores) == "$(nproc)" ]]
}

test_peers_get_tidy_dimacs_and_lkpt_gets_the_file_as_it_is() {
    printf 'p  cnf 1   1 \n1 0\n%%\n0\n' >original
    gzip <original >a.cnf.gz
    mock lkpt 'cp "$@" ours'
    mock cadical '[[ $1 == -f ]] && cp "$2" theirs'
    bench -s ./lkpt -s ./cadical a.cnf.gz
    cmp original ours
    cmp <(printf 'p cnf 1 1\n1 0\n') theirs
}

test_corpus_rows_are_chosen_by_set_and_use() {
    printf '%s\t%s\t%s\t%s\n' set file use status tptp a.p bench unsat tptp b.p quick sat \
        sat c.cnf bench sat >manifest.tsv
    touch a.p b.p c.cnf
    mock prover 'echo "% SZS status Theorem for $1"'
    bench -s ./prover --corpus . --set tptp
    expect_status 0
    expect_in out 'solved         1 of 1'
    bench -s ./prover --corpus . --set all --use all --match '\.p$'
    expect_in out 'solved         1 of 2'
    expect_in out 'WRONG: ./prover on b.p'
}

test_the_kernel_share_comes_from_the_statistics() {
    problem a.smt2 sat
    mock lkpt '[[ $1 == --stats ]] && echo sat && printf "certify-seconds: 0.5\nseconds: 4\n" >&2'
    bench -s ./lkpt --kernel-share a.smt2
    expect_in out 'kernel share   12.5%; worst 12.5% on a.smt2'
}

test_names_stay_text_in_csv() {
    problem '=a "b", c.smt2' sat
    echo '=a "b", c.smt2' >list
    mock solver '[[ -f $1 ]] && echo sat'
    bench -s ./solver --csv runs.csv --list list
    expect_in runs.csv "\"'=a \"\"b\"\", c.smt2\",\"./solver\",sat,sat,solved,"
}

test_a_wrong_call_names_its_cause() {
    problem a.smt2 sat
    bench -s ./absent a.smt2
    expect_status 2
    expect_in err 'cannot run ./absent'
    bench -s cat absent.cnf
    expect_in err 'cannot read absent.cnf'
    bench -s cat --limit soon a.smt2
    expect_in err '--limit takes a positive number'
    echo plain >a.cnf.gz
    bench -s cat a.cnf.gz
    expect_status 2
    expect_in err 'cannot unpack a.cnf.gz'
}

test_the_incremental_rounds_have_the_answers_they_state() {
    need_program z3
    ROUNDS=100 SIZE=40 "$SOURCE_DIR/bench/incremental" -s z3 --csv runs.csv >out
    expect_in out 'solved         2 of 2'
    expect_in runs.csv ' sat unsat '
}

test_the_scaling_problems_are_refuted_by_propagation_alone() {
    mock checking "$(printf '%q --stats "$1" 2>&1 | grep -x "s UNSATISFIABLE\\|decisions: 0" | paste -sd " " |
        sed -n "s/ decisions: 0//p"' "$LKPT")"
    CLAUSES=4000 "$SOURCE_DIR/bench/scaling" -s ./checking --csv runs.csv >out
    [[ $(grep -c ',unsat,solved,' runs.csv) == 6 ]] || fail "$(cat out)"
}

test_start_up_is_timed_only_for_a_solver_that_answers() {
    REPEATS=3 "$SOURCE_DIR/bench/startup" "$LKPT" >out
    expect_in out ' ms '
    status=0
    REPEATS=3 "$SOURCE_DIR/bench/startup" true 2>err || status=$?
    expect_status 1
    expect_in err 'true does not answer unsat'
}

test_a_refutation_that_lrat_trim_rejects_is_no_answer() {
    mock cadical 'echo s UNSATISFIABLE'
    mock lrat-trim 'echo "s $VERDICT"'
    [[ $(VERDICT=VERIFIED PATH=$PWD:$PATH "$SOURCE_DIR/bench/checked-cadical" a.cnf) == 's UNSATISFIABLE' ]]
    [[ -z $(VERDICT='NOT VERIFIED' PATH=$PWD:$PATH "$SOURCE_DIR/bench/checked-cadical" a.cnf) ]]
}

test_a_cactus_rises_through_the_solved_files_and_keeps_names_as_text() {
    {
        echo file,solver,expected,answers,outcome,wall_seconds
        printf '"%s","a <b>, ""c"" & d",sat,sat,%s\n' x,y solved,10 y timeout,10 z solved,0.001
    } >set.csv
    "$SOURCE_DIR/bench/cactus" set.csv >out
    expect_in out 'a &lt;b>, "c" &amp; d (2)'
    expect_in out 'files solved, of 3'
    expect_in out 'points="126.7,210.0 203.3,28.0"'
}

run_tests
