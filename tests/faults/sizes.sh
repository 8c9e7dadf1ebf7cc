# shellcheck shell=bash
# The limits of docs/limits.md. Small inputs that stand for huge ones are answered or refused in
# 1 GB of address space. The slower ones need LKPT_TEST_LONG, the file that gets all figures.

# shellcheck source=tests/faults/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

need_long_run() {
    [[ -n ${LKPT_TEST_LONG:-} ]] || skip "it is part of make soundness-limits"
}

# capped ARGUMENT...: as `lkpt`. It may not owe its end to the cap.
capped() {
    local TIMEFORMAT='%U + %S s'
    status=0
    { time (
        is_sanitized || ulimit -v $((1024 * 1024))
        ulimit -t 60
        "$LKPT" "$@" --stats >out 2>err
    ); } 2>seconds || status=$?
    ! grep -qE 'out of memory|memout|Sanitizer|runtime error:' err || fail "$(head -c 2000 err)"
    [[ -z ${LKPT_TEST_LONG:-} ]] ||
        echo "$*: $(<seconds), $(sed -n 's/^peak-memory-mb: //p' err) MB" >>"$LKPT_TEST_LONG"
}

# expect_limit TEXT ARGUMENT...
expect_limit() {
    capped "${@:2}"
    expect_status 1
    grep -qF -- "$1" err || fail "no mention of: $1" "$(head -c 2000 err)"
    ! grep -qxE '(un)?sat|s (UN)?SATISFIABLE|(not )?provable|verified' out || fail "it answers"
}

# repeat BYTES TEXT
repeat() {
    awk -v bytes="$1" -v text="$2" 'BEGIN {
        while (length(text) < 65536 && 2 * length(text) <= bytes) text = text text
        for (; bytes >= length(text); bytes -= length(text)) printf "%s", text
        printf "%s", substr(text, 1, bytes)
    }'
}

# chain N LINE: the line N times, with @ counting from 1 and # from 0.
chain() {
    awk -v n="$1" -v line="$2" 'BEGIN {
        for (i = 1; i <= n; i++) { text = line; gsub(/@/, i, text); gsub(/#/, i - 1, text); print text }
    }'
}

test_huge_numbers_of_dimacs_cost_nothing() {
    printf '%s\n' 'p cnf 2000000000 1' '2000000000 0' >huge.cnf
    capped huge.cnf
    expect_output 's SATISFIABLE' 'v 2000000000 0'
    echo 'p cnf 2000000000 1000000000000' >header.cnf
    capped header.cnf
    expect_output 's SATISFIABLE' 'v 0'
    echo 'p cnf 2147483648 1' >beyond.cnf
    expect_limit 'above the limit of 2147483647' beyond.cnf
}

test_huge_numbers_of_lrat_cost_nothing() {
    printf '%s\n' 'p cnf 2000000000 2' '2000000000 0' '-2000000000 0' >huge.cnf
    printf '%s\n' '999999999999999998 2000000000 0 1 0' \
        '999999999999999999 0 999999999999999998 2 0' >huge.lrat
    capped check huge.cnf huge.lrat
    expect_in out verified
    capped --lrat a.lrat huge.cnf
    capped check huge.cnf a.lrat
    expect_in out verified
    echo '1000000000000000000 0 1 2 0' >beyond.lrat
    expect_limit 'this number is too large' check huge.cnf beyond.lrat
}

test_huge_pushes_cost_nothing() {
    echo '(push 4294967295) (push 4294967295) (pop 4294967294) (check-sat)' >push.smt2
    capped push.smt2
    expect_output sat
    echo '(push 4294967296) (check-sat)' >beyond.smt2
    expect_limit 'too large here' beyond.smt2
}

test_terms_that_double_stay_shared() {
    local body
    for body in '(and b# b#)' '(= b# b#)' '(ite b# b# (not b#))'; do
        {
            echo '(declare-const b0 Bool)'
            chain 200 "(define-fun b@ () Bool $body)"
            echo '(assert b200) (check-sat) (get-value (b200))'
        } >shared.smt2
        capped shared.smt2
        expect_output sat '((b200 true))'
    done
    {
        echo '(declare-const x0 Int) (assert'
        chain 100 '(let ((x@ (+ x# x#)))'
        echo "(= x100 1267650600228229401496703205376) $(repeat 101 ')') (check-sat) (get-model)"
    } >let.smt2
    capped let.smt2
    expect_output sat '(' '  (define-fun x0 () Int 1)' ')'
}

test_a_message_cuts_a_term_that_doubles_short() {
    {
        echo '(declare-const x0 Real)'
        chain 200 '(define-fun x@ () Real (+ x# x#))'
        echo '(assert (> x200 0)) (check-sat)'
    } >message.smt2
    expect_limit '…' --tactic 'hypothesis 1' message.smt2
    (($(wc -c <err) < 5000))
}

# doubling_functions N BODY: fN applies the body 2^N times.
doubling_functions() {
    echo "(declare-fun g (Int) Int) (declare-const a Int) (define-fun f0 ((x Int)) Int $2)"
    chain "$1" '(define-fun f@ ((x Int)) Int (f# (f# x)))'
}

test_wide_functions_that_double_are_refused() {
    {
        echo "(declare-fun h ($(repeat 800 'Int ')) Int)"
        doubling_functions 60 "(h $(repeat 400 'x '))"
        echo '(assert (= a (f60 a))) (check-sat)'
    } >wide-functions.smt2
    expect_limit 'expand to more than 8388608 words' wide-functions.smt2
}

test_functions_that_double_are_refused() {
    need_long_run
    {
        doubling_functions 60 '(g x)'
        echo '(assert (= a (f60 a))) (check-sat)'
    } >functions.smt2
    expect_limit 'expand to more than 8388608 words' functions.smt2
}

test_the_budget_holds_for_the_script_and_returns_at_a_pop() {
    need_long_run
    {
        doubling_functions 60 '(g x)'
        echo '(push)'
        chain 100 '(assert (= a (f19 @)))'
        echo '(pop) (assert (distinct (f3 a) (f2 (f2 a)))) (check-sat)'
    } >many.smt2
    capped many.smt2
    expect_in err 'expand to more than'
    [[ $(tail -n 1 out) == unsat ]]
}

test_many_large_constants_are_refused() {
    need_long_run
    {
        doubling_functions 60 '(* 65536 x)'
        echo '(assert (= a (f60 1))) (check-sat)'
    } >constants.smt2
    expect_limit 'expand to more than' constants.smt2
}

test_sorts_that_double_are_refused() {
    {
        echo '(declare-sort P 2) (declare-sort S0 0)'
        chain 60 '(define-sort S@ () (P S# S#))'
    } >sorts.smt2
    expect_limit 'this sort is longer than 16384 bytes' sorts.smt2
    {
        head -n 11 sorts.smt2
        echo "(declare-const x $(repeat 2100000 '(P S10 ')"
    } >wide.smt2
    expect_limit 'this sort is longer than 16384 bytes' wide.smt2
    echo '(declare-sort S 101)' >parameters.smt2
    expect_limit 'at most 100 parameters' parameters.smt2
}

test_squaring_is_refused() {
    {
        echo '(define-fun x0 () Int 3)'
        chain 60 '(define-fun x@ () Int (* x# x#))'
        echo '(assert (> x60 0)) (check-sat)'
    } >squares.smt2
    expect_limit 'the limit of 2^24 bits' squares.smt2
}

test_squaring_is_refused_in_a_value_and_in_a_polynomial() {
    need_long_run
    need_flint
    {
        echo '(declare-const x0 Real)'
        chain 60 '(define-fun x@ () Real (* x# x#))'
    } >squares
    cat squares - <<<'(assert (= x0 3)) (check-sat) (get-value (x60))' >value.smt2
    capped value.smt2
    expect_in err 'the limit of 2^24 bits'
    cat squares - <<<'(assert (= x60 2)) (check-sat)' >degree.smt2
    capped degree.smt2
    expect_output unknown
    expect_in err degree
}

test_there_are_no_exponents() {
    expect_limit 'write a number as' -e 'x = 1e999999999 |-'
    expect_limit 'is no number' --format smtlib -e '(assert (= 1 1e999999999)) (check-sat)'
}

test_long_numbers_are_refused() {
    need_long_run
    repeat 6000001 7 >digits
    cat <(echo -n '(assert (= 1 ') digits - <<<')) (check-sat)' >digits.smt2
    expect_limit 'longer than 6000000 characters' digits.smt2
    cat digits - <<<' = 1 |-' >digits.lk
    expect_limit 'longer than 6000000 characters' digits.lk
    lkpt --proof a.lkp --res a.res -e 'x > 1, x < 0 |-'
    cat <(head -n 2 a.lkp && echo -n 'number 1 ') digits - <<<'' >digits.lkp
    expect_limit 'a number is longer than' check -e 'x > 1, x < 0 |-' digits.lkp
    cat <(head -n 1 a.res) digits - <<<'' >digits.res
    expect_limit 'longer than 6000000 characters' check -e 'x > 1, x < 0 |-' digits.res
}

test_a_number_of_five_million_digits_is_read() {
    need_long_run
    echo "(assert (< 1 $(repeat 5000000 7))) (check-sat)" >five-million.smt2
    capped five-million.smt2
    expect_output sat
}

test_long_tokens_and_lines_are_refused() {
    need_long_run
    expect_limit 'longer than 16 MiB' --format smtlib < <(echo -n '(echo "' && repeat 17000000 a)
    expect_limit 'longer than 16 MiB' --format sequent < <(repeat 1e12 a)
    expect_limit 'longer than 16 MiB' --format tptp < <(echo "fof('" | tr -d '\n' && repeat 1e12 a)
    expect_limit 'longer than 256 MiB' --format smtlib < <(repeat 1e12 a)
    expect_limit 'longer than 256 MiB' - < <(repeat 1e12 ' ')
    expect_limit 'longer than 256 MiB' check "$EXAMPLES/pigeons.cnf" - < <(repeat 1e12 '1 ')
}

test_deep_nesting_is_refused() {
    need_long_run
    cat <(echo '(assert') <(repeat 20000005 '(not ') >deep.smt2
    expect_limit 'nested more than 4000000 deep' deep.smt2
    repeat 4000001 '(' >deep.lk
    expect_limit 'nested more than 4000000 deep' deep.lk
    cat <(echo 'fof(a, axiom,') deep.lk >deep.p
    expect_limit 'nested more than 4000000 deep' deep.p
}

test_includes_that_double_are_refused() {
    local i
    need_long_run
    for i in {1..30}; do
        echo "include('$((i + 1)).p'). include('$((i + 1)).p')." >"$i.p"
    done
    echo 'fof(a, axiom, p).' >31.p
    expect_limit 'more than 10000 includes' 1.p
    echo "include('self.p')." >self.p
    expect_limit 'more than 32 deep' self.p
}

# bomb PACKER FILE START TEXT: unpacks to the start, and then to 1 GiB of the text.
bomb() {
    local _
    need_program "$1"
    repeat 1048576 "$4" | "$1" >piece
    need_codec piece
    for _ in {1..8}; do
        cat piece piece >twice
        mv twice piece
    done
    { printf "%b" "$3" | "$1" && cat piece piece piece piece; } >"$2"
}

BOMB='unpacks to more than 500 times its size'

test_a_bomb_of_blanks_is_refused() {
    bomb gzip blanks.cnf.gz 'p cnf 1 1' ' '
    expect_limit "$BOMB" blanks.cnf.gz
}

test_bombs_of_each_kind_are_refused() {
    local packer file
    need_long_run
    for packer in gzip xz bzip2; do
        bomb "$packer" "blanks.$packer" ' ' ' '
        bomb "$packer" "token.$packer" '(assert ' a
        bomb "$packer" "digits.$packer" '(assert ' 7
        bomb "$packer" "comment.$packer" '; ' a
        bomb "$packer" "clauses.$packer" 'p cnf 1 1\n' '1 0\n'
        bomb "$packer" "conjunction.$packer" 'p' '&p'
        bomb "$packer" "operands.$packer" '(assert (+' ' 1'
        for file in *".$packer"; do
            expect_limit "$BOMB" "$file"
        done
        expect_limit "$BOMB" check "$EXAMPLES/pigeons.cnf" "blanks.$packer"
    done
}

test_layers_of_packing_do_not_multiply() {
    need_long_run
    repeat 40000000 ' ' | gzip -1 >once.cnf
    need_codec once.cnf
    capped once.cnf
    expect_in err 'there is no header'
    gzip <once.cnf >twice.cnf
    expect_limit "$BOMB" twice.cnf
}

test_an_xz_header_that_asks_for_4_gib_is_refused() {
    printf '\xfd7zXZ\0\0\1\x69\x22\xde\x36\2\0\x21\1\x28\0\0\0\xe6\xa0\x11\xb3' >dictionary.xz
    need_codec dictionary.xz
    expect_limit 'asks for more than 256 MiB' dictionary.xz
}

test_a_fourth_layer_is_not_unpacked() {
    need_long_run
    echo 'p |- p' | gzip | gzip | gzip >three
    need_codec three
    capped three
    expect_output provable
    gzip <three >four
    expect_limit 'the control character 0x1F' four
}

test_split_and_the_shell_refuse_large_files() {
    need_long_run
    lkpt split - work < <(repeat 1e12 '1 0\n')
    expect_status 1
    expect_in err 'longer than 1000 MiB'
    repeat 68000000 ' ' >large.lk
    lkpt shell large.lk
    expect_status 1
    expect_in err 'longer than 64 MiB'
}

test_the_shell_stops_a_long_journal() {
    need_long_run
    pigeons 12 >a.cnf
    lkpt shell --timeout 100 a.cnf <<<'run cdcl factor=false'
    expect_in err 'too large to keep here'
}

# expect_no_picture TEXT ARGUMENT...
expect_no_picture() {
    capped "${@:2}" --pdf a.pdf
    expect_status 1
    expect_in err "$1"
    [[ ! -e a.pdf ]]
}

test_pictures_beyond_each_limit_are_refused() {
    need_long_run
    { printf '%s\n' 'p cnf 1 1000001' '-1 0' && repeat 4000000 '1 0\n'; } >terms.cnf
    expect_no_picture 'more than 1000000 terms' terms.cnf
    pigeons 7 >inferences.cnf
    expect_no_picture 'more than 200000 inferences' inferences.cnf --detail dpll
}

test_what_no_limit_catches_ends_cleanly_at_the_cap() {
    need_long_run
    need_plain_build
    ulimit -v $((1024 * 1024))
    lkpt --format dimacs < <(repeat 1e12 '1 2 3 4 5 6 7 8 9 0\n')
    expect_status 1
    expect_in err 'out of memory'
    lkpt --format dimacs --memory 200 < <(repeat 1e12 '1 2 3 4 5 6 7 8 9 0\n')
    expect_output 's UNKNOWN'
}

run_tests
