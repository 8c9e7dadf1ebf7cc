# shellcheck shell=bash
# `lkpt shell`, driven by scripts.

# shellcheck source=tests/teach/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

test_a_move_names_its_rules_and_shows_the_next_goal() {
    succeed 'prove positive p; |- p \/+ ~p' advance 'select 1' moves 'side 2'
    expect_output '' 'Goal 1 (1 open)' '  positive: p' '    ⊢ p ∨⁺ p⊥' \
        Store '' 'Goal 2 (1 open)' '  positive: p' '   1  p⊥ ∧⁻ p' '    ⊢' \
        Select '' 'Goal 3 (1 open)' '  positive: p' '   1  p⊥ ∧⁻ p' '    ⊢ [p ∨⁺ p⊥]' \
        '  side 1       p' '  side 2       p⊥' \
        '∨⁺, Release, Store' '' 'Goal 6 (1 open)' '  positive: p' '   1  p⊥ ∧⁻ p' '   2  p' '    ⊢'
}

test_the_phase_can_be_stepped_through() {
    succeed 'prove positive p; p, p -> q |-' 'set auto off' 'select p -> q' step goals tree
    expect_in out '>   3  … ⊢ [p]'
    expect_in out 'Unfinished: 2 open goals, size 2 so far.'
    succeed 'prove positive p; p, p -> q |-' 'only select 2' advance
    grep -qx Select out
    grep -qx '∧⁺, Init₁, Release, Pol, Store' out
}

test_a_refusal_gives_the_kernels_reason_and_stops_the_script() {
    expect_last_refused 'only a positive formula can take the focus' 'prove positive p; p |-' 'select 1'
    expect_last_refused 'does not occur in Γ, so the cut is not analytic' \
        'set fragment analytic' 'prove x > 0 |-' 'cut x > 1'
    expect_last_refused 'the literals of the sequent are consistent' 'prove x > 0 |-' theory
    expect_last_refused 'the proof is unfinished: goal 1 is open' 'prove p |- p' qed
    shell 'prove p |- p' nonsense 'save never.lks'
    expect_in err '<stdin>:2:1: there is no command "nonsense"'
    [[ ! -e never.lks ]]
}

test_wrong_commands_are_explained_and_change_nothing() {
    succeed 'try select 1' 'try prove p /\ |- q' 'prove p \/ q |- q \/+ p' 'try select 1' advance \
        'try select 9' 'try select 0' 'try cut (p' 'try cut r' 'try cut @1.3' 'try side 1' \
        'try goal 1' 'try undo x' 'try redo' 'try lemma' 'try learn 1' 'try identity q' 'try back' \
        'try 7 step' 'try 2' 'try set timeout 0' 'try hint now' 'try advance' 'try run nothing' \
        'try export x.doc' 'try open missing' 'try lesson 9' history
    [[ $(grep -c '^Refused: ' out) == $(grep -c '^try ' script) ]]
    expect_in out 'Refused: sequent:1:6: expected a formula'
    expect_in out "is still on the right; \`advance\` develops it"
    expect_in out 'there is no formula 9 in Γ, which has 2'
    expect_in out 'goal 2 has no formula at @1.3'
    [[ $(tail -n 2 out) == $'   1  goal 1: advance\nUnfinished: 1 open goal, size 1 so far.' ]]
}

test_a_dead_end_is_marked_and_back_leaves_it() {
    succeed 'exercise choose-a-side' advance 'select 3' 'side 1' goals hint back 'side 2' qed
    expect_in out 'Dead end. The focus on q cannot close'
    expect_in out '⊢ [q]   dead end'
    expect_in out 'Try: back 3'
}

test_undo_and_redo_walk_the_history() {
    succeed 'prove |- p \/- ~p' step advance theory 'undo 2' 'try qed' 'redo 5' qed undo undo step \
        'try redo'
    expect_in out 'Refused: the proof is unfinished: goal 2 is open'
    expect_in out 'Redid 2 moves.'
    expect_in out 'Refused: there is no move to redo'
}

test_any_open_goal_can_be_worked_on() {
    succeed 'prove p, q |- p /\- q' advance 'goal 7' theory '5 theory' qed
    expect_in out 'Goal 3 is closed.'
}

test_general_cut_and_identity_are_named_as_such() {
    succeed 'prove p /\+ q |-' 'cut p /\+ q' '3 identity' tree
    grep -q '^ *1  general cut' out
    grep -q '^ *3  • identity' out
}

test_a_root_that_is_not_provable_has_a_counter_model() {
    succeed 'prove real x; 2x = 3, p, f(x) = 7 |- q' hint model
    expect_in out 'Try: model'
    [[ $(tail -n 4 out) == $'  x = 3/2\n  p = true\n  q = false\n  f(3/2) = 7' ]]
}

test_products_are_left_to_mcsat() {
    succeed 'prove x * x < 0 |-' 'try theory' 'try model' hint 'try run cdcl'
    [[ $(grep -c '^Refused: .* as far as linear reasoning can tell' out) == 2 ]]
    expect_in out 'No move helps'
    expect_in out 'the strategy cdcl does not take'
}

test_a_strategy_works_on_one_goal_only() {
    succeed 'prove p, q |- p /\- q' step 'goal 3' 'run cdcl' goals
    expect_in out 'Goal 3 is closed.'
    expect_in out 'Unfinished: 1 open goal'
}

test_a_strategy_runs_for_some_steps_and_hands_over() {
    succeed "open $EXAMPLES/figure3.lk" 'set trace on' 'run dpll 2' 'select 3' theory theory qed
    [[ $(grep -c '^⇒' out) == 2 ]]
    succeed "open $EXAMPLES/pigeons.cnf" 'run naive 3' tree
    [[ $(grep -cE '^ +[0-9]+ +(• )?(Select|Init₂) ' out) == 3 ]]
    succeed "open $EXAMPLES/figure3.lk" 'run dpll 1 script="Decide y > 0"'
    grep -q '^cut, ' out
}

test_what_a_strategy_folds_can_still_be_reopened() {
    succeed "open $EXAMPLES/pigeons.cnf" 'run dpll' 'back 4' 'run memo' qed
}

test_a_search_stops_at_the_time_limit() {
    pigeons 12 >hard.cnf
    succeed 'open hard.cnf' 'set timeout 0.2' 'try run cdcl' 'try model' 'set timeout 600' 'cut 1'
    [[ $(grep -c '^Refused: stopped at the time limit of 0.2 s' out) == 2 ]]
}

test_the_time_limit_costs_no_move_that_was_made() {
    succeed "open $EXAMPLES/figure3.lk" 'select 1' 'run dpll' 'set timeout 1e-9' 'export proof.lkp' \
        qed undo
    expect_in out 'Goal 7 (1 open)'
}

test_loaded_tactics_are_commands() {
    succeed "open $EXAMPLES/pigeons.cnf" 'load tactics' 'split 2' 'goal 11' 'tactic cut 3' goals \
        'try split x'
    expect_in out 'Unfinished: 5 open goals'
    expect_in out '1, 2⊥, 3 ⊢'
    expect_in out 'Refused: argument 1 must be an integer'
}

test_a_foreign_plugin_is_isolated_and_its_work_replays_without_it() {
    cp "$STARTER" mine.so
    succeed 'prove p -> q, q -> r |- p -> r' 'load mine.so' 'run mine' 'save proof.lks'
    expect_in out 'Loaded mine, which runs isolated'
    rm mine.so
    succeed 'resume proof.lks' qed
}

test_a_plugin_that_crashes_lies_or_hangs_costs_nothing() {
    cp "$ROGUE" rogue.so
    succeed 'prove p |- q' advance 'load rogue.so' 'try crash' \
        'try run rogue fault=send text="chain 1 : h1"' \
        'set timeout 0.2' 'try run rogue fault=hang' 'try qed' history
    expect_in out 'Refused: plugin rogue: it crashed'
    expect_in out 'line 1 of its journal is refused'
    expect_in out 'Refused: stopped at the time limit'
    expect_in out 'Refused: the proof is unfinished'
    expect_in out '   1  goal 1: advance'
    expect_no_rogue_left
}

test_a_saved_proof_resumes_with_its_problem_and_what_was_undone() {
    local file
    echo '(declare-const |a; b| Real)(push 1)(assert (< |a; b| |a; b|))(check-sat)(get-model)' >one.smt2
    for file in "$EXAMPLES"/{figure3.lk,pigeons.cnf,cycle.p} one.smt2; do
        cp "$file" "copy.${file##*.}"
        succeed "open copy.${file##*.}" 'run dpll' undo 'save "my proof.lks"'
        rm copy.*
        succeed 'resume "my proof.lks"' redo qed 'export proof.lkp'
        sed -i 's/(get-model)//' one.smt2
        lkpt check "$file" proof.lkp
        expect_in out verified
    done
}

test_a_damaged_saved_file_is_refused_at_its_line() {
    succeed 'prove p |- p' advance theory 'save proof.lks'
    sed 's/ theory/ step/' proof.lks >bad.lks
    expect_last_refused 'bad.lks:7:2: no rule is forced' 'resume bad.lks'
    sed '1s/1/2/' proof.lks >future.lks
    expect_last_refused 'future.lks:1:1: this file has format version "2"' 'resume future.lks'
}

test_saving_replaces_nothing_but_a_saved_proof() {
    echo 'p |- p' >problem.lk
    expect_last_refused 'problem.lk exists, and is no saved proof' 'open problem.lk' 'save problem.lk'
    [[ $(cat problem.lk) == 'p |- p' ]]
    succeed 'exercise commute' save step save
    expect_last_refused 'commute.lks exists' 'exercise commute' save
    expect_last_refused 'cannot write none/x.lks: No such file' 'exercise commute' 'save none/x.lks'
}

test_an_unfinished_proof_is_exported_as_one() {
    succeed 'prove p |- p' advance 'export open.lkp' 'export open.tex figure' theory draw
    expect_in out 'Wrote open.tex, a proof that is unfinished.'
    expect_in out 'Init₂'
    expect_in open.tex 'lkptseq'
    lkpt check -e 'p |- p' open.lkp
    expect_in err 'the proof is unfinished'
}

test_a_pdf_is_exported() {
    need_program pdflatex
    succeed 'prove p |- p' advance theory 'export proof.pdf phases'
    [[ $(head -c 4 proof.pdf) == %PDF ]]
}

test_a_script_with_several_questions_is_refused() {
    expect_refusal 1 'the problem asks 2 questions' shell "$EXAMPLES/schedule.smt2"
}

test_a_script_from_windows_runs() {
    printf '\xef\xbb\xbf# é\r\nadvance\r\ntheory\r\nqed' | iconv -f UTF-8 -t UTF-16LE >script
    lkpt shell -e 'p -> p' <script
    expect_in out QED
}

test_help_covers_every_command() {
    succeed help
    local commands
    mapfile -t commands < <(sed -n 's/^  \([a-z][a-z-]*\).*/help \1/p' out)
    ((${#commands[@]} > 35))
    succeed "${commands[@]}"
    expect_refusal 2 'cannot use "--nothing"' shell --nothing
}

test_other_commands_do_not_load_the_editor() {
    LD_DEBUG=libs lkpt -e 'p |- p'
    expect_in err cdcl.so
    expect_not_in err libedit
    expect_not_in err teach.so
}

run_tests
