# shellcheck shell=bash
# -j: the first answer that the parent's kernel has checked wins, and nothing else is left.

# shellcheck source=tests/frontend/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# Racers whose place is certain: one that never answers, and two that answer once another has been
# named on standard error, or has recorded its process.
HANGS="$ROGUE -o fault=hang"
AFTER_COMPLAINT="$ROGUE,cdcl -o fault=await -o text=err"
AFTER_START="$ROGUE,cdcl -o fault=await -o text=rogue.pids"

figure() {
    sed -n "s/^$1: //p" err
}

interval() {
    printf '%s\n' '(declare-const x Real)' '(assert (> x 0))' '(assert (< x 1))' '(check-sat)'
}

expect_verified() {
    lkpt check "$@"
    expect_status 0
    expect_in out verified
}

test_both_answers_come_with_a_proof_and_a_winner() {
    pigeons 5 >no.cnf
    lkpt -j 3 no.cnf --proof no.lkp --stats
    expect_status 20
    [[ $(figure winner) == cdcl* ]]
    (($(figure 1.wins) + $(figure 2.wins) + $(figure 3.wins) == 1))
    expect_verified no.cnf no.lkp
    printf 'p cnf 2 2\n1 2 0\n-1 0\n' >yes.cnf
    lkpt --jobs 2 yes.cnf --proof yes.lkp
    expect_status 10
    expect_output 's SATISFIABLE' 'v -1 2 0'
    expect_silence err
    expect_verified yes.cnf yes.lkp
}

test_the_winner_is_named_so_that_its_run_can_be_repeated() {
    pigeons 5 >a.cnf
    lkpt -j 2 -s "$HANGS" -s 'cdcl  -o focused=false --seed 1' -o minimise=false --seed 4 --stats a.cnf
    [[ $(figure winner) == 'cdcl -o focused=false --seed 5' ]]
    local raced
    raced=$(figure 2.cdcl.propagations)
    lkpt -s cdcl -o focused=false --seed 5 -o minimise=false --stats a.cnf
    [[ $(figure propagations) == "$raced" ]]
}

test_a_short_list_is_repeated_under_other_seeds_and_own_options_come_first() {
    lkpt -j 3 -s "$SPY --seed 10 -o count=1" -s "$SPY" -o count=2 --seed 100 --trace -e 'p |- q'
    expect_output unknown
    expect_in err '[1] solve with 0 premises, seed 110, count 1'
    expect_in err '[2] solve with 0 premises, seed 100, count 2'
    expect_in err '[3] solve with 0 premises, seed 112, count 1'
}

test_a_model_is_replayed_without_the_search() {
    "$LKPT" gen random 120 --seed 2 >a.cnf
    lkpt a.cnf --proof alone.lkp
    expect_status 10
    expect_in alone.lkp chain
    lkpt -j 2 -s cdcl -s "$HANGS" a.cnf --proof raced.lkp
    expect_status 10
    expect_not_in raced.lkp chain
    expect_verified a.cnf raced.lkp
}

test_a_refutation_is_replayed_without_the_lemmas_that_it_does_not_need() {
    "$LKPT" gen pigeonhole 6 >a.cnf
    lkpt a.cnf --proof alone.lkp
    lkpt -j 2 -s cdcl -s "$HANGS" a.cnf --proof raced.lkp
    (($(grep -c ^chain raced.lkp) < $(grep -c ^chain alone.lkp)))
    expect_verified a.cnf raced.lkp
}

test_each_shipped_strategy_can_win() {
    "$LKPT" gen diamonds-arith 2 >a.smt2
    local strategy
    for strategy in cdcl mcsat dpll memo 'dpll,cdcl -o steps=3'; do
        lkpt -j 2 -s "$HANGS" -s "$strategy" a.smt2 --proof a.lkp
        expect_output unsat
        expect_silence err
        expect_verified a.smt2 a.lkp
    done
}

test_a_nonlinear_question_gets_racers_that_take_it() {
    need_flint
    printf '%s\n' '(declare-const x Real)' '(assert (> x 0))' '(check-sat)' '(push 1)' \
        '(assert (= (* x x) 2))' '(check-sat)' '(assert (< (* x x x) 2))' '(check-sat)' \
        '(pop 1)' '(check-sat)' '(assert (< (* x x) 0))' '(check-sat)' >a.smt2
    lkpt -j 4 a.smt2 --proof a.lkp --stats
    expect_output sat sat unsat sat unsat
    [[ $(figure winner) == mcsat* ]]
    expect_verified a.smt2 a.lkp
}

test_a_racer_that_does_not_take_the_problem_sits_out() {
    printf '%s\n' '(declare-const n Int)' '(assert (> n 0))' '(check-sat)' >a.smt2
    lkpt -j 2 -s "$ROGUE" -s cdcl a.smt2
    expect_output sat
    expect_in err 'racer 1'
    expect_in err 'the strategy rogue does not take'
    lkpt -j 2 -s "$ROGUE" a.smt2
    expect_status 1
    expect_in err 'the strategy rogue does not take'
}

test_a_racer_that_crashes_lies_or_gives_up_is_named_and_the_race_goes_on() {
    interval >a.smt2
    local fault cause
    while IFS=: read -r fault cause; do
        lkpt -j 2 -s "$ROGUE -o fault=$fault" -s "$AFTER_COMPLAINT" a.smt2
        expect_status 0
        expect_output sat
        expect_in err "lkpt: racer 1 ($ROGUE -o fault=$fault): $cause"
    done <<'END'
crash:it crashed (Aborted)
exit:it exited with status 20
none:it returned with the question still open
false-model:the kernel refused a call
overwrite:line
detour:line
send -o text=proved:it claimed an answer that its journal does not give
send -o text=refuted:it claimed an answer that its journal does not give
send -o text=step 1:it sent "step 1", which is no report
END
}

test_a_damaged_spool_is_refused() {
    local line cause
    while IFS=: read -r line cause; do
        lkpt -j 2 -s "$ROGUE -o fault=scribble -o text=$line" -s "$ROGUE" --trace -e 'p |- p'
        expect_output unknown
        expect_in err "$cause"
    done <<'END'
chain 2000000000 :skips numbers
forget x:expected a number
step:a number is missing
push:is no step of a proof
END
}

test_a_proof_holds_no_step_of_a_liar() {
    interval >a.smt2
    lkpt -s "$ROGUE,cdcl" -o fault=detour a.smt2 --proof handed.lkp
    expect_in handed.lkp general-cut
    lkpt -j 2 -s "$ROGUE -o fault=detour" -s "$AFTER_COMPLAINT" a.smt2 --proof a.lkp
    expect_output sat
    expect_in err 'of its journal is refused'
    expect_not_in a.lkp general-cut
    expect_verified a.smt2 a.lkp
}

test_a_refused_journal_leaves_the_tree_to_the_others() {
    { interval | sed '$d' && echo '(assert (> x 2)) (check-sat)'; } >a.smt2
    lkpt -j 2 -s "$ROGUE -o fault=detour" -s "$AFTER_COMPLAINT" a.smt2
    expect_output unsat
    lkpt -j 2 --tactic 'split 1' -s "$ROGUE -o fault=send -o text=proved" -s "$AFTER_COMPLAINT" \
        a.smt2 --proof a.lkp
    expect_output unsat
    expect_verified a.smt2 a.lkp
}

test_the_losers_end_with_the_race() {
    lkpt -j 2 -s "$HANGS" -s "$AFTER_START" -e 'p |- p'
    expect_output provable
    expect_no_rogue_left
}

test_no_racer_outlives_ctrl_c_or_a_killed_lkpt() {
    signal_lkpt INT -j 3 -s "$HANGS" -e 'p |- q'
    expect_output unknown
    expect_in err 'stopped: interrupted'
    expect_no_rogue_left
    rm rogue.pids
    mkdir spools
    TMPDIR=$PWD/spools signal_lkpt KILL -j 2 -s "$ROGUE" -s "$HANGS" -e 'p |- q'
    expect_no_rogue_left
    rmdir spools
}

test_limits_hold_for_all_racers_together() {
    lkpt -j 2 -s "$HANGS" -s "$ROGUE -o fault=wait" --timeout 0.5 --stats -e 'p |- q'
    expect_output unknown
    expect_in err timeout
    expect_not_in err winner
    expect_no_rogue_left
    lkpt -j 2 -s "$HANGS" -s "$ROGUE -o fault=hoard" --memory 100 -e 'p |- q'
    expect_output unknown
    expect_in err memout
}

test_a_full_spool_is_replayed_and_used_again() {
    "$LKPT" gen pigeonhole 8 >a.cnf
    LKPT_SPOOL_MB=1 lkpt -j 2 -s 'cdcl -o factor=false' -s "$HANGS" a.cnf --proof a.lkp
    expect_status 20
    (($(stat -c %s a.lkp) > 1200 * 1024))
    (
        ulimit -f 1200
        LKPT_SPOOL_MB=1 lkpt -j 2 -s 'cdcl -o factor=false' -s "$HANGS" a.cnf
        expect_status 20
        ulimit -f 64
        lkpt -j 2 -s cdcl -s "$ROGUE" a.cnf
        expect_output 's UNKNOWN'
        expect_in err 'lkpt: racer 1 (cdcl): its journal cannot be kept'
    )
}

test_the_default_strategy_races_at_home_and_needs_no_journal() {
    pigeons 5 >a.cnf
    TMPDIR=$PWD/none lkpt -j 2 a.cnf --stats
    expect_status 20
    expect_in err 'racer 2 (cdcl -o false-first=false --seed 1): cannot make a file'
    [[ $(figure winner) == cdcl && $(figure journal-lines) == 0 ]]
    (($(figure 1.cdcl.conflicts) > 0))
}

# Hard once the last variable is decided false, and satisfied once it is decided true.
guarded_pigeons() {
    "$LKPT" gen pigeonhole 14 | awk '/^c/ { next } /^p/ { print "p cnf", $3 + 2, $4 + 1; guard = $3 + 1; next }
        { print guard, $0 } END { print guard + 1, -guard, 0 }'
}

test_the_racer_at_home_gives_way_to_a_checked_claim() {
    guarded_pigeons >a.cnf
    lkpt -j 2 a.cnf -o restart=false -o factor=false -o eliminate=false --stats --timeout 100
    expect_status 10
    [[ $(figure winner) == *'--seed 1' ]] || fail "$(cat err)"
}

test_a_full_spool_is_emptied_while_a_racer_works_at_home() {
    "$LKPT" gen pigeonhole 9 >a.cnf
    ulimit -f 1200
    LKPT_SPOOL_MB=1 lkpt -j 2 a.cnf -o factor=false --stats
    expect_status 20
    expect_not_in err 'lkpt:'
    (($(figure journal-lines) > 0))
}

test_a_script_goes_on_after_a_win_at_home() {
    script '(assert (or p q))' '(push 1)' '(assert (not p))' '(check-sat)' '(pop 1)' \
        '(check-sat-assuming ((not p) (not q)))' '(check-sat)' >a.smt2
    lkpt -j 2 a.smt2
    expect_output sat unsat sat
    expect_silence err
}

test_a_missing_folder_for_spools_is_named() {
    TMPDIR=$PWD/none lkpt -j 2 --isolate -e 'p |- p'
    expect_output unknown
    expect_in err "cannot make a file for its journal in $PWD/none"
}

test_a_script_gets_the_answers_models_and_cores_of_a_plain_run() {
    {
        printf '(set-option :produce-%s true)\n' unsat-cores models
        script '(declare-const x Int)' '(assert (! (=> p (> x 2)) :named big))' '(check-sat)'
        local round
        for round in 1 2 3; do
            printf '%s\n' '(push 1)' "(assert (! (= x (- $round)) :named small))" '(check-sat)' \
                '(get-value (x p))' '(push 1)' '(assert (! p :named on))' '(check-sat)' \
                '(get-unsat-core)' '(pop 2)' '(check-sat-assuming (p (not q)))'
        done
        echo '(reset)'
        script '(check-sat)' '(assert (and p (not p)))' '(check-sat)'
    } >a.smt2
    lkpt a.smt2
    mv out plain
    lkpt -j 2 a.smt2 --proof a.lkp
    expect_status 0
    expect_silence err
    diff plain out
    expect_verified a.smt2 a.lkp
}

test_the_winner_stays_from_the_second_question_on() {
    script '(check-sat)' '(push 1)' '(check-sat)' '(push 1)' '(check-sat)' '(pop 2)' \
        '(check-sat)' >a.smt2
    lkpt -j 2 -s "$SPY,cdcl" -s "$HANGS" --trace a.smt2
    expect_output sat sat sat sat
    sed -nE 's/^\[1\] (create|solve|before_push|after_pop|destroy).*/\1/p' err | xargs >calls
    expect_in calls 'create solve create solve before_push solve after_pop destroy create solve'
}

test_the_winner_of_one_question_can_lose_the_next() {
    script '(assert (or p q))' '(check-sat)' '(check-sat)' '(push 1)' '(assert (not p))' \
        '(assert (not q))' '(check-sat)' '(pop 1)' '(check-sat)' >a.smt2
    lkpt -j 2 -s "$ROGUE,cdcl -o fault=at-level -o text=0" \
        -s "$ROGUE,cdcl -o fault=at-level -o text=1" --stats --proof a.lkp a.smt2
    expect_output sat sat unsat sat
    [[ $(figure 1.wins) == 3 && $(figure 2.wins) == 1 ]]
    expect_verified a.smt2 a.lkp
}

test_exports_and_pictures_show_the_winners_proof() {
    pigeons 2 >a.cnf
    lkpt -j 2 a.cnf --res a.res --lrat a.lrat --tex a.tex --show
    expect_status 20
    expect_in a.tex '\begin{document}'
    expect_verified a.cnf a.res
    expect_verified a.cnf a.lrat
}

test_a_wrong_call_is_refused_before_the_race() {
    local jobs
    for jobs in 0 257 two; do
        expect_refusal 2 'a whole number from 1 to 256' -j "$jobs" -e 'p |- p'
    done
    expect_refusal 2 'names 3 racers' -j 2 -s cdcl -s dpll -s memo -e 'p |- p'
    expect_refusal 2 'excludes --in-process' -j 2 --in-process -e 'p |- p'
    expect_refusal 2 'no plugin called "nobody"' -j 2 -s cdcl -s nobody -e 'p |- p'
    expect_refusal 2 "-s 'cdcl -o steps=1': -o steps=1: no such option" \
        -j 2 -s 'cdcl -o steps=1' -s dpll -e 'p |- p'
    expect_refusal 2 'no such option' -j 2 -s cdcl -s dpll -o nothing=1 -e 'p |- p'
    expect_refusal 2 'not "--seed x"' -j 2 -s 'cdcl --seed x' -e 'p |- p'
    LKPT_SPOOL_MB=lots expect_refusal 2 LKPT_SPOOL_MB -j 2 -e 'p |- p'
}

run_tests
