# shellcheck shell=bash
# Proof files: writing them, checking them, and refusing bad ones.

# shellcheck source=tests/frontend/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

prove_pigeons() {
    pigeons 4 >a.cnf
    lkpt --proof a.lkp a.cnf
    expect_status 20
}

expect_verified() {
    lkpt check "$@"
    expect_status 0
    [[ $(head -n 1 out) == verified ]]
}

# expect_bad_line NUMBER TEXT: bad.lkp is refused for a.cnf.
expect_bad_line() {
    expect_refusal 1 "bad.lkp:$1:1: $2" check a.cnf bad.lkp
    [[ $(head -n 1 err) == bad.lkp:* ]]
}

test_an_editor_may_change_the_blanks_at_the_end_of_a_proof() {
    prove_pigeons
    head -c -1 a.lkp >bare.lkp
    expect_verified a.cnf bare.lkp
    printf '\n \t\n' >>a.lkp
    expect_verified a.cnf a.lkp
    cat a.lkp - <<<end >bad.lkp
    expect_bad_line "$(wc -l <bad.lkp)" 'the proof goes on after'
    sed 's/$/ /' a.lkp >bad.lkp
    expect_bad_line 1 'a space follows'
}

test_a_refutation_is_verified() {
    prove_pigeons
    expect_verified a.cnf a.lkp
    expect_in out 'answers: 1 proved'
    expect_in out 'trusted: the DIMACS reader, the kernel; no plugin'
    expect_verified a.cnf - <a.lkp
    expect_verified - a.lkp <a.cnf
    sed 's/$/\r/' a.lkp >crlf.lkp
    expect_verified a.cnf crlf.lkp
}

test_a_model_is_verified_and_a_changed_one_is_not() {
    printf 'p cnf 1 1\n1 0\n' >a.cnf
    lkpt --proof a.lkp a.cnf
    expect_verified a.cnf a.lkp
    expect_in out 'the evaluation of models'
    sed 's/^model.*/model/' a.lkp >bad.lkp
    expect_bad_line "$(grep -n '^model' a.lkp | cut -d: -f1)" ''
}

test_the_theory_checkers_that_were_used_are_named() {
    lkpt --proof a.lkp "$SOURCE_DIR/examples/figure3.lk"
    expect_verified "$SOURCE_DIR/examples/figure3.lk" a.lkp
    expect_in out 'the Farkas checker'
    expect_not_in out congruence
}

test_checking_loads_no_plugin() {
    prove_pigeons
    cp "$SPY" cdcl.so
    LKPT_PLUGIN_PATH=$PWD expect_verified a.cnf a.lkp
    [[ ! -e spy.pids ]]
}

test_the_documented_proof_is_verified() {
    printf 'p cnf 2 3\n1 2 0\n-1 0\n-2 0\n' >a.cnf
    sed -n '/^lkpt-proof 1$/,/^end$/p' "$SOURCE_DIR/docs/proof-format.md" >a.lkp
    expect_verified a.cnf a.lkp
}

test_a_proof_outlives_changes_of_layout_and_of_numbering() {
    script '(assert (or p q))' '(assert (not p))' '(assert (not q))' '(check-sat)' >a.smt2
    lkpt --proof a.lkp a.smt2
    printf '%s' '(declare-const r Bool)(declare-const q Bool)(declare-const |p| Bool) ; note' $'\n' \
        '(assert (let ((both (or p q))) both))(assert (not p))(assert (not q))(check-sat)' >b.smt2
    expect_verified b.smt2 a.lkp
}

test_a_proof_of_another_problem_is_refused() {
    local other
    lkpt --proof a.lkp -e 'x < 1, p |- p'
    for other in 'x < 2, p |- p' 'x <= 1, p |- p' 'y < 1, p |- p' '~(x < 1), p |- p' \
        'p |- x < 1, p' 'x < 1, p, q |- p'; do
        expect_refusal 1 'a.lkp:2:1: this is a proof of another problem' check -e "$other" a.lkp
    done
}

test_a_proof_cut_at_any_line_is_refused() {
    pigeons 1 >a.cnf
    lkpt --proof a.lkp a.cnf
    local kept lines
    lines=$(wc -l <a.lkp)
    for ((kept = 0; kept < lines; kept++)); do
        head -n "$kept" a.lkp >bad.lkp
        expect_bad_line $((kept + 1)) 'the proof is cut short'
    done
    head -c -2 a.lkp >bad.lkp
    expect_bad_line "$lines" 'the proof is cut short'
}

test_a_changed_step_is_refused_at_its_line() {
    prove_pigeons
    local line
    line=$(grep -n '^chain' a.lkp | sed -n '3s/:.*//p')
    sed -E "${line}s/ [^ ]+\$//" a.lkp >bad.lkp
    expect_bad_line "$line" ''
    sed "${line}s/:/: 999999/" a.lkp >bad.lkp
    expect_bad_line "$line" 'theorem 999999 is not defined'
    sed "${line}s/:/: h999999/" a.lkp >bad.lkp
    expect_bad_line "$line" 'h999999: '
    sed "${line}s/:/;/" a.lkp >bad.lkp
    expect_bad_line "$line" 'expected a number'
    sed "${line}s/^chain [0-9]*/chain 2000000000/" a.lkp >bad.lkp
    expect_bad_line "$line" 'theorem 2000000000 skips numbers'
}

test_an_answer_is_not_taken_on_the_file_s_word() {
    prove_pigeons
    { head -n 2 a.lkp && printf 'answer proved\nend\n'; } >bad.lkp
    expect_bad_line 3 "the proof has \`answer proved\` where its steps give \`answer unknown\`"
    sed 's/^answer proved/answer refuted/' a.lkp >bad.lkp
    expect_refusal 1 'where its steps give' check a.cnf bad.lkp
}

test_a_note_makes_nothing_happen() {
    prove_pigeons
    local note
    for note in push pop reset 'assert 1' 'fragment full'; do
        sed "1a$note" a.lkp >bad.lkp
        expect_bad_line 2 "the proof has \`$note\` where the problem calls for \`question"
    done
}

test_other_files_and_versions_are_refused() {
    prove_pigeons
    sed '1s/1/2/' a.lkp >bad.lkp
    expect_bad_line 1 'this proof has format version 2'
    cp a.cnf bad.lkp
    expect_bad_line 1 'not an lkpt proof'
    cat a.lkp a.lkp >bad.lkp
    expect_bad_line $(($(wc -l <a.lkp) + 1)) 'the proof goes on after'
    expect_refusal 1 'gone.lkp: cannot open the proof' check a.cnf gone.lkp
}

test_an_unfinished_proof_is_never_verified() {
    pigeons 3 >a.cnf
    lkpt -s "$STARTER" -o moves=5 --proof bad.lkp a.cnf
    expect_bad_line $(($(wc -l <bad.lkp) - 1)) 'the proof is unfinished'
}

test_every_question_of_the_problem_needs_its_proof() {
    script '(check-sat)' >one.smt2
    script '(check-sat)' '(check-sat)' >two.smt2
    script '(check-sat)' '(assert (forall ((x Bool)) x))' '(check-sat)' >unread.smt2
    script >none.smt2
    lkpt --proof one.lkp one.smt2
    lkpt --proof two.lkp two.smt2
    expect_refusal 1 "has \`end\` where" check two.smt2 one.lkp
    expect_refusal 1 "calls for \`end\`" check one.smt2 two.lkp
    expect_refusal 1 'not verified' check unread.smt2 one.lkp
    printf 'lkpt-proof 1\nend\n' >none.lkp
    expect_refusal 1 'asks no question' check none.smt2 none.lkp
}

test_checking_honours_the_fragment() {
    pigeons 2 >a.cnf
    lkpt -s "$STARTER" --proof a.lkp a.cnf
    expect_verified --fragment input-atoms a.cnf a.lkp
    expect_in out 'fragment: input-atoms'
    expect_refusal 1 cut-free check --fragment cut-free a.cnf a.lkp
}

test_a_script_with_levels_cores_and_a_reset_is_verified() {
    {
        echo '(set-option :produce-unsat-cores true)'
        script '(assert (! (or p q) :named either))' '(push 2)' \
            '(assert (! (not p) :named no-p))' '(check-sat)' '(get-value (q))' \
            '(assert (! (not q) :named no-q))' '(check-sat)' '(get-unsat-core)' '(assert p)' \
            '(pop 1)' '(check-sat-assuming ((not q)))' '(pop 1)' '(reset)' \
            '(declare-const x Real)' '(assert (< x x))' '(check-sat)'
    } >a.smt2
    local place
    for place in --in-process --isolate; do
        lkpt "$place" --proof a.lkp a.smt2
        expect_status 0
        expect_verified a.smt2 a.lkp
        expect_in out 'answers: 2 proved (unsatisfiable), 2 refuted'
    done
}

test_calls_made_around_push_and_pop_are_replayed_at_their_level() {
    script '(push 1)' '(check-sat)' '(pop 1)' '(assert q)' '(push 1)' '(check-sat)' '(pop 1)' >a.smt2
    lkpt -s "$SPY,cdcl" --in-process -o keeps=on --trace --proof a.lkp a.smt2
    [[ $(grep -c renewed err) == 3 ]]
    expect_verified a.smt2 a.lkp
}

test_the_text_of_get_proof_is_a_proof_file() {
    { echo '(set-option :produce-proofs true)' &&
        script '(assert p)' '(assert (not p))' '(check-sat)' '(get-proof)'; } >a.smt2
    lkpt --proof file.lkp a.smt2
    sed -e '1d' -e 's/^"//' -e 's/""/"/g' out | sed '/^$/d' >a.lkp
    cmp a.lkp file.lkp
    expect_verified a.smt2 a.lkp
}

test_odd_names_survive_the_journal() {
    printf '(declare-const |a "b"\n\tc : é| Bool)(assert |a "b"\n\tc : é|)(check-sat)' >a.smt2
    lkpt --isolate --proof a.lkp a.smt2
    expect_output sat
    expect_verified a.smt2 a.lkp
}

# peak_of_check ROUNDS: each round makes a new term and a theorem under the same numbers.
peak_of_check() {
    awk -v rounds="$1" '
        { print }
        NR == 1 {
            for (i = 0; i < rounds; i++) {
                print "number 1 " i "\nterm 2 < 1 1\nchain 1 2 -2 :\nforget 1"
                if (i % 100 == 0) print "collect"
            }
        }' a.lkp >long.lkp
    ASAN_OPTIONS=${ASAN_OPTIONS-}:quarantine_size_mb=1 expect_verified --stats -e 'p |- p' long.lkp
    sed -n 's/^peak-memory-mb: \([0-9]*\).*/\1/p' err
}

test_the_memory_of_a_check_follows_the_live_objects() {
    lkpt --proof a.lkp -e 'p |- p'
    local short long
    short=$(peak_of_check 20000)
    long=$(peak_of_check 150000)
    ((short > 0 && long <= short + 4)) || fail "$short MB grew to $long MB"
}

test_a_failed_run_keeps_the_old_proof() {
    echo old >a.lkp
    expect_refusal 1 '-e:1:' --proof a.lkp -e 'p |- ('
    [[ $(cat a.lkp) == old ]]
    expect_no_temporary_file
}

test_a_full_disk_costs_the_proof_and_not_the_answer() {
    pigeons 5 >a.cnf
    echo old >a.lkp
    ulimit -f 1
    lkpt --proof a.lkp a.cnf
    expect_status 1
    expect_output 's UNSATISFIABLE'
    expect_in err 'cannot write the proof a.lkp: File too large'
    [[ $(cat a.lkp) == old ]]
    expect_no_temporary_file
}

test_a_bad_place_for_the_proof_is_refused_before_the_search() {
    pigeons 2 >a.cnf
    expect_refusal 1 'cannot write the proof gone/a.lkp' --proof gone/a.lkp a.cnf
    expect_refusal 2 'the problem and --proof are the same file' --proof ./a.cnf a.cnf
    expect_refusal 2 '--proof and --tex are the same file' --proof x --tex x a.cnf
}

test_a_link_or_a_pipe_is_written_through() {
    pigeons 2 >a.cnf
    touch real.lkp
    ln -s real.lkp link.lkp
    lkpt --proof link.lkp a.cnf
    [[ -L link.lkp ]]
    expect_verified a.cnf real.lkp
    mkfifo pipe
    "$LKPT" --proof pipe a.cnf >/dev/null &
    expect_verified a.cnf pipe
    [[ -p pipe ]]
}

run_tests
