# shellcheck shell=bash
# Finding plugins, their options, the order of their callbacks, and hand-over.

# shellcheck source=tests/frontend/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

test_a_plugin_is_found_on_the_path_and_never_in_the_current_folder() {
    cp "$STARTER" here.so
    expect_refusal 2 'there is no plugin called "here"' -s here -e 'p |- p'
    LKPT_PLUGIN_PATH=:/nowhere:: expect_refusal 2 'no plugin called' -s here -e 'p |- p'
    LKPT_PLUGIN_PATH=/nowhere:$PWD lkpt -s here -e 'p |- p'
    expect_output provable
    lkpt -s here.so -e 'p |- p'
    expect_output provable
    expect_refusal 2 'there is no plugin file gone.so' -s gone.so -e 'p |- p'
}

test_the_path_comes_before_the_own_folder_and_earns_no_trust() {
    mkdir first
    cp "$SPY" first/cdcl.so
    LKPT_PLUGIN_PATH=$PWD/first lkpt strategies
    expect_in out "$PWD/first/cdcl.so (isolated)"
    [[ $(grep -c '^cdcl:' out) == 1 ]]
}

test_a_shipped_plugin_is_own_by_whatever_path_and_a_copy_is_not() {
    lkpt -s "$BUILD_DIR/plugins/../plugins/.libs/cdcl.so" --stats -e 'p |- p'
    expect_not_in err child-peak-memory
    cp "$BUILD_DIR/plugins/.libs/cdcl.so" .
    lkpt -s ./cdcl.so --stats -e 'p |- p'
    expect_output provable
    expect_in err child-peak-memory
}

test_the_list_shows_options_and_tactics_and_survives_bad_files() {
    LKPT_PLUGIN_PATH=$FOREIGN STRANGER_CRASHES=1 lkpt strategies
    expect_status 0
    expect_in out 'spy: traces the host'
    expect_in out '-o count=3'
    expect_in out "--tactic 'echo INTEGER TEXT FORMULA INTEGER INTEGER INTEGER'"
    expect_in out 'cdcl.so (in process)'
    expect_in err 'plugin stranger'
    expect_in err 'plugin future'
}

test_options_and_the_seed_reach_the_plugin() {
    local place
    for place in --isolate --in-process; do
        lkpt -s "$SPY" "$place" --trace -e 'p |- p'
        expect_in err 'seed 0, count 3, word preset'
        lkpt -s "$SPY" "$place" --trace --seed 18446744073709551615 -o count=1 -o spy.count=7 \
            -o 'word=a=b c' -e 'p |- p'
        expect_in err 'seed 18446744073709551615, count 7, word a=b c'
    done
}

test_a_qualified_option_reaches_one_strategy_only() {
    cp "$SPY" other.so
    lkpt -s "$SPY,./other.so" -o other.count=9 --trace -e 'p |- p'
    [[ $(grep -o 'count [0-9]' err | xargs) == 'count 3 count 9' ]]
}

test_a_bad_option_is_a_wrong_call() {
    expect_refusal 2 'no such option; spy has starts, keeps, count, word' -s "$SPY" -o size=1 -e 'p |-'
    expect_refusal 2 'no such option' -s "$SPY" -o cdcl.count=1 -e 'p |-'
    expect_refusal 2 'count of spy takes a whole number' -s "$SPY" -o count=-1 -e 'p |-'
    expect_refusal 2 'takes true or false' -s "$SPY" -o starts=maybe -e 'p |-'
    expect_refusal 2 'expected KEY=VALUE' -s "$SPY" -o count -e 'p |-'
}

write_rounds() {
    script '(push 1)' '(check-sat)' '(pop 1)' '(check-sat)' '(reset)' '(check-sat)' >a.smt2
}

test_callbacks_come_in_the_documented_order() {
    write_rounds
    lkpt -s "$SPY,cdcl" --in-process --trace a.smt2
    expect_output sat sat sat
    grep -oE '^(create|destroy|solve|(before_push|after_pop).*)' err >out
    expect_output create 'before_push at level 0' solve 'after_pop at level 0' solve destroy \
        create solve destroy
}

test_a_lone_isolated_plugin_hears_what_one_in_process_does() {
    write_rounds
    lkpt -s "$SPY" --in-process --trace a.smt2
    mv err near
    lkpt -s "$SPY" --trace a.smt2
    diff near err
    expect_in err after_pop
}

test_an_isolated_plugin_that_shares_the_tree_is_created_for_each_question() {
    write_rounds
    lkpt -s "$SPY,cdcl" --trace --stats a.smt2
    expect_in err 'calls: 3'
    expect_in err 'share: 0.750000'
    grep -oE '^(create|destroy|solve|before_push|after_pop)' err >out
    expect_output create solve destroy create solve destroy create solve destroy
}

test_a_plugin_that_cannot_start_is_named() {
    expect_refusal 1 'plugin spy: it could not start: as it was told' \
        -s "$SPY" --in-process -o starts=off -e 'p |- p'
    lkpt -s "$SPY" -o starts=off -e 'p |- p'
    expect_output unknown
    expect_in err 'plugin spy: it could not start: as it was told'
}

test_a_strategy_is_refused_a_logic_that_it_does_not_take() {
    expect_refusal 1 'the strategy starter does not take real arithmetic' \
        -s "cdcl,$STARTER" "$SOURCE_DIR/examples/figure3.lk"
}

test_hand_over_goes_on_in_the_same_tree() {
    pigeons 3 >a.cnf
    local place
    for place in --isolate --in-process; do
        lkpt -s "$STARTER,$SPY,cdcl" "$place" -o moves=12 --trace --stats --proof a.lkp a.cnf
        expect_status 20
        expect_in err 'solve with 2 premises'
        expect_in err 'starter.moves: 12'
        expect_not_in err 'lkpt:'
        lkpt check a.cnf a.lkp
        expect_status 0
    done
}

test_a_strategy_gets_no_turn_once_there_is_an_answer() {
    lkpt -s "cdcl,$SPY" --trace -e 'p |- p'
    expect_output provable
    expect_not_in err solve
}

test_each_reason_is_told_when_the_answer_is_unknown() {
    pigeons 3 >a.cnf
    lkpt -s "$STARTER,$SPY" -o moves=2 a.cnf
    expect_status 0
    expect_output 's UNKNOWN'
    expect_in err 'plugin starter: it stopped after move 2'
    expect_in err 'plugin spy: it returned with the question still open'
}

test_the_fragment_holds_the_strategy() {
    pigeons 2 >a.cnf
    lkpt -s "$STARTER" --fragment cut-free a.cnf
    expect_output 's UNKNOWN'
    expect_in err 'plugin starter: the kernel refused a call'
    expect_in err 'cut-free'
}

run_tests
