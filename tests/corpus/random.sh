#!/usr/bin/env bash
# A seeded slice of the differential run, and that its generators and its judge do their jobs.
# shellcheck source=tests/tap.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tap.sh"
# shellcheck source=tests/corpus/judge.sh
source "$SOURCE_DIR/tests/corpus/judge.sh"

READERS=$SOURCE_DIR/frontend/readers

# differential PROBLEMS ARGUMENT... leaves the report in `out`.
differential() {
    need_program z3
    need_program cvc5
    status=0
    BUILD_DIR=$BUILD_DIR PROBLEMS=$1 LIMIT=300 "$judge_dir/differential" "${@:2}" >out 2>err || status=$?
}

# Each answer is confirmed by both peers.
agree() {
    differential "$@"
    expect_status 0
    awk '$1 == "all" { exit !($2 > 0 && $3 == $2 && $5 == $2 && $6 == $2) }' out || fail "$(cat out)"
}

test_scripts_of_the_linear_logics_agree_with_the_peers() {
    agree 20 smt:QF_UF,QF_IDL,QF_RDL,QF_LRA,QF_LIA,QF_UFIDL,smt:QF_UFLIRA,symmetric 1 1
}

test_nonlinear_scripts_agree_with_the_peers() {
    need_flint
    differential 4 QF_NRA,QF_UFNRA 1 1 --seed 0
    expect_status 0
}

test_every_operator_and_scope_of_smtlib_agrees_with_the_peers() {
    agree 150 syntax:QF_UFLRA,syntax:QF_UFLIRA 1 1 -o simplify-interval=0
}

test_the_other_formats_agree_with_the_peers() {
    agree 8 sequent:QF_UFLIRA,tptp,cnf 1 1 --seed 0
}

# The string constants in the lines of a C file that a sed script prints.
strings_in() {
    sed -nE "$2" "$1" | grep -oE '"([^"\\]|\\.)*"' | sed -E 's/^"//; s/"$//; s/\\\\/\\/g' >spellings
    (($(wc -l <spellings) >= $3)) || fail "$1 has lost its table"
}

# Each of the spellings is a word of the file.
expect_words() {
    tr -s '(), ' '\n' <"$1" | sort -u >words
    ! grep -vxFf words spellings || fail "$1 lacks these"
}

test_every_operator_of_the_smtlib_reader_is_generated() {
    generate syntax QF_UFLIRA 1 -v problems=2000 >all.smt2
    strings_in "$READERS/smtlib/apply.c" '/\{".*OP_/p' 25
    expect_words all.smt2
    strings_in "$READERS/smtlib/names.c" 's/\{"[a-z]*", WORD_OTHER\}//g; /\{".*WORD_/p' 4
    expect_words all.smt2
    strings_in "$READERS/smtlib/script.c" '/\{"(get-|echo|exit)/d; /\{".*run_/p' 16
    expect_words all.smt2
}

test_every_connective_and_role_of_the_tptp_reader_is_generated() {
    generate tptp QF_UF 1 -v problems=200 >twin.smt2
    cat ./*.p >all
    strings_in "$READERS/infix/tptp_lexer.c" '/LEX_(INFIX|NOT)|strcmp/p' 14
    expect_words all
    strings_in "$READERS/infix/tptp.c" '/assumed\[\]/,/;/p; /is_(conjecture|supported) =/p' 13
    expect_words all
}

test_every_spelling_of_the_sequent_reader_is_generated() {
    generate sequent QF_UFLIRA 1 -v problems=1500 >twin.smt2
    cat ./*.lk | sed 's/\^/ ^/g' >all
    strings_in "$READERS/infix/sequent_lexer.c" '/LEX_(OPEN|CLOSE|COMMA|STOP|OTHER)/d; /^\} (plain|polarised)/,/^\};/p' 100
    expect_words all
}

test_every_strategy_and_option_is_drawn() {
    lkpt strategies
    generate options QF_UF 1 -v runs=2000 -v small=1 <out | tr '\t=' '  ' >calls
    awk '/^[^ ]/ { name = $1; sub(/:/, "", name) } $1 == "takes" { print name }
         $1 == "-o" && sub(/=.+/, "", $2) { print name "." $2 }' out >spellings
    printf '%s\n' -j --isolate --seed cut-free analytic input-atoms input-terms >>spellings
    expect_words calls
}

test_a_misreading_would_change_an_answer() {
    local slip right
    generate syntax QF_UFLIA 1 -v problems=600 >right.smt2
    right=$("$LKPT" right.smt2)
    (($(grep -cx sat <<<"$right") > 200 && $(grep -cx unsat <<<"$right") > 200))
    for slip in 's/(xor /(distinct /g' 's/(< /(<= /g' 's/(abs /(+ /g' 's/4294967/4294966/g' \
        's/92233720368547758/92233720368547757/g'; do
        sed "$slip" right.smt2 >wrong.smt2
        lkpt wrong.smt2
        expect_status 0
        [[ $(cat out) != "$right" ]] || fail "$slip changes nothing"
    done
}

# lying COMMANDS FINDING KIND: the run fails if lkpt's output goes through these commands.
lying() {
    mock lkpt "[[ \$1 != strategies ]] || exec ${LKPT@Q} strategies; ${LKPT@Q} \"\$@\" | $1"
    BUILD_DIR=$PWD differential "${PROBLEMS:-6}" "$3" 1 1 --seed 0
    expect_status 1
    expect_in out "$2"
}

test_a_wrong_or_missing_answer_would_be_noticed() {
    lying 'sed s/^unsat/sat/' 'z3 contradicts lkpt' syntax:QF_UF
    lying 'sed s/^unsat/unknown/' 'lkpt gave up' syntax:QF_UF
    lying 'sed 1d' 'lkpt lost count' syntax:QF_UF
}

test_a_crash_or_a_refused_step_would_be_noticed() {
    lying 'cat; exit 139' 'status 139' syntax:QF_UF
    lying 'cat; echo the kernel refused a call >&2' 'lkpt complained' syntax:QF_UF
}

test_wrong_evidence_would_be_noticed() {
    lying "sed '/^v/s/-//g'" 'falsifies a clause' cnf
    lying "sed -E 's/(define-fun r[0-9]+ \\(\\) Real) .*/\\1 0.0)/'" 'z3 contradicts an answer' smt:QF_LRA
    lying "sed -E '/^[(][(]/s/ [0-9]+[)][)]$/ 77))/'" 'z3 contradicts an answer' syntax:QF_UFLIA
    PROBLEMS=20 lying "sed -E 's/^\\(a[0-9].*/()/'" 'z3 contradicts an answer' smt:QF_LRA
    lying 'sed s/^verified/refused/' 'refused the proof' syntax:QF_UF
}

# compared Z3 CVC5 LKPT
compared() {
    status=0
    printf 'z3\t%s\ncvc5\t%s\ncdcl\t%s\tcomplete\n' "$@" |
        awk -v problems=1 -f "$judge_dir/compare.awk" >out 2>err || status=$?
}

test_either_peer_can_contradict_lkpt_unless_the_other_sides_with_it() {
    compared unknown unsat sat
    expect_status 1
    expect_output 'cvc5 contradicts lkpt: problem 1'
    compared sat '' unsat
    expect_status 1
    compared sat unsat unsat
    expect_status 0
    expect_output 'z3 contradicts lkpt and the other peer: problem 1'
}

run_tests
