#!/usr/bin/env bash
# The input layer: packing, encodings, line ends, pipes, and how a format is recognised.
# shellcheck source=tests/readers/helpers.sh
source "$(dirname "$0")/helpers.sh"

SAMPLES=(a.cnf a.smt2 a.p a.lk)
ANSWERS=($'s SATISFIABLE\nv 1 -2 0' $'sat\n((p false))' '% SZS status Theorem for a'
    $'not provable\n  p = true\n  q = false')

# Each sample has a comment that is not ASCII, and ends its lines where that matters.
write_samples() {
    printf '%s\n' 'c Gödel' 'p cnf 2 2' '1 0' '-1 -2 0' >a.cnf
    printf '%s\n' '; Gödel' '(declare-const p Bool)' '(assert (not p))' '(check-sat)' \
        '(get-value (p))' >a.smt2
    printf '%s\n' '% Gödel' 'fof(a, axiom, p).' 'fof(b, conjecture, p | q).' >a.p
    printf '%s\n' '# Gödel' 'bool p q' 'p |- q' >a.lk
}

# Each sample, passed through the command, reads like the clean file, and is recognised by content.
expect_same_through() {
    local i
    write_samples
    for i in "${!SAMPLES[@]}"; do
        "$@" <"${SAMPLES[i]}" >a
        lkpt a
        ! grep -q 'built without' err || skip "$(cat err)"
        expect_no_warning
        expect_output "${ANSWERS[i]}"
    done
}

with_mark() {
    { printf '\357\273\277' && cat; } | iconv -f UTF-8 -t "$1"
}

without_final_newline() {
    printf %s "$(cat)"
}

# Two streams in a row, split inside a line.
in_two_streams() {
    cat >whole
    head -c 14 whole | "$1"
    tail -c +15 whole | "$1"
}

test_byte_order_marks_are_dropped() {
    local encoding
    for encoding in UTF-8 UTF-16LE UTF-16BE UTF-32LE UTF-32BE; do
        expect_same_through with_mark "$encoding"
    done
}

test_UTF_16_needs_no_mark() {
    expect_same_through iconv -f UTF-8 -t UTF-16LE
    expect_same_through iconv -f UTF-8 -t UTF-16BE
}

test_comments_may_be_Latin_1() {
    expect_same_through iconv -f UTF-8 -t ISO-8859-1
}

test_lines_may_end_in_CRLF_or_CR_or_not_at_all() {
    expect_same_through sed 's/$/\r/'
    expect_same_through tr '\n' '\r'
    expect_same_through without_final_newline
}

test_tabs_and_no_break_spaces_are_spaces() {
    expect_same_through tr ' ' '\t'
    expect_same_through sed 's/ /\xc2\xa0/g'
}

test_gzip_is_unpacked() {
    expect_same_through in_two_streams gzip
}

test_xz_is_unpacked() {
    need_program xz
    expect_same_through in_two_streams xz
}

test_bzip2_is_unpacked() {
    need_program bzip2
    expect_same_through in_two_streams bzip2
}

test_a_large_packed_UTF_16_file_with_CRLF_keeps_its_line_numbers() {
    { repeat 30000 $'; é𝔸\r\n' && echo '  (oops)'; } | with_mark UTF-16LE | gzip >a.smt2.gz
    lkpt a.smt2.gz
    ! grep -q 'built without' err || skip "$(cat err)"
    expect_error "a.smt2.gz:30001:4: unknown command 'oops'"
}

test_a_packed_file_that_is_cut_short_gets_no_answer() {
    local packer sample
    write_samples
    for packer in gzip xz bzip2; do
        need_program "$packer"
        for sample in a.cnf a.p a.lk; do
            "$packer" <"$sample" | head -c -3 >"cut-$sample"
            lkpt "cut-$sample"
            ! grep -q 'built without' err || skip "$(cat err)"
            expect_error "$packer: the data is cut short"
            ! grep -qE 'SATISFIABLE|Theorem|provable' out || fail "$(cat out)"
        done
    done
}

test_a_wrong_checksum_is_an_error() {
    printf 'p cnf 1 1\n1 0\n%%\n0\n' | gzip | head -c -8 >a.cnf.gz
    printf 'xxxxxxxx' >>a.cnf.gz
    lkpt a.cnf.gz
    ! grep -q 'built without' err || skip "$(cat err)"
    expect_error 'gzip: the data is damaged'
}

test_other_archives_are_refused_by_name() {
    printf '\050\265\057\375....' >a.cnf
    lkpt a.cnf
    expect_error 'a.cnf: zstd: unpack the file'
}

test_a_missing_file_or_a_folder_is_an_error() {
    lkpt nothing.cnf
    expect_error 'nothing.cnf: cannot open'
    mkdir folder.smt2
    lkpt folder.smt2
    expect_error 'folder.smt2: cannot read'
}

test_empty_input_of_no_known_format_is_an_error() {
    lkpt - <<<''
    expect_error '<stdin>:1:1: the input is empty'
}

test_a_name_may_hold_spaces_quotes_and_capitals() {
    run_lines 'my "best" problem.SMT2' 'oops'
    expect_in out '(error "my ""best"" problem.SMT2:1:1: expected'
}

test_columns_count_characters() {
    run_lines a.lk '¬p ∧ q ⊢ )'
    expect_error 'a.lk:1:10:'
}

test_sequents_that_start_like_other_formats_are_sequents() {
    local text
    for text in '(p -> q), p |- q' 'c |- c' 'p |- p' 'cnf |- cnf' '1 < 2 |- 1 < 2' \
        '(pushed | q) |- q, pushed' '(exit -> q), exit |- q'; do
        run_lines problem "$text"
        expect_output provable
    done
}

test_each_command_on_a_pipe_is_answered_before_the_next_is_sent() {
    local answer
    coproc SOLVER { "$LKPT" -; }
    ask() {
        printf %s "$1" >&"${SOLVER[1]}"
        read -r -t 20 answer <&"${SOLVER[0]}" || fail "no answer to $1"
        [[ $answer == "$2"* ]] || fail "$1: $answer"
    }
    ask '(set-option :print-success true)' success
    ask $'(declare-const p Bool)\r' success
    ask $'\n(assert (or p (f p)))' '(error "<stdin>:2:16:'
    ask '(reset-assertions)' success
    ask '(check-sat)' sat
    ask '(echo "done")' '"done"'
    printf '(exit)' >&"${SOLVER[1]}"
    wait
}

test_endless_input_stops_at_the_timeout() {
    lkpt --timeout 0.1 - < <(echo 'p cnf 1 1' && yes 'c more')
    expect_output 's UNKNOWN'
    lkpt --timeout 0.1 - < <(yes '; more')
    expect_output unknown
}

run_tests
