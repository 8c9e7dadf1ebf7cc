# shellcheck shell=bash
# Allocations fail, in real runs. Each run meets LKPT_TEST_SAMPLES failures, or all if that is 0.
# Without that variable, only some runs are made.

# shellcheck source=tests/faults/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

SAMPLES=${LKPT_TEST_SAMPLES:-2}
SEED=${LKPT_TEST_SEED:-1}
NO_ANSWER='^(unknown|s UNKNOWN|% SZS status (GaveUp|MemoryOut|Error) .*|\(error ".*"\))$'
# The dynamic loader, iconv and the nonlinear module have words of their own.
CAUSE='[Mm]emory|memout|cannot be loaded|cannot load|cannot start the decoder|cannot be stored'
ASIDE= # lines that are no answers
IS_AS_GOOD=false # a test of an outcome that may differ from the whole one
LOADER_GIVES_UP='cannot allocate memory for thread-local data|^out of memory'

need_samples() {
    [[ -n ${LKPT_TEST_SAMPLES:-} ]] || skip "it is part of make soundness-memory"
}

# old FILE...: what the run is to replace.
old() {
    local file
    mkdir -p before
    for file; do
        echo old >"before/$file"
    done
}

# A search that recovers may find another proof, and one that gives up writes an unfinished one.
is_a_proof() {
    case $1 in
    *.lkp) "$LKPT" render "$problem" "$1" ;;
    *.res | *.lrat) "$LKPT" check "$problem" "$1" ;;
    *.tex) [[ -n $admits ]] && grep -qF '\end{document}' "$1" ;;
    *) false ;;
    esac &>/dev/null
}

# There are thousands of outcomes, so what follows starts no process where it can help it.

# slurp VARIABLE FILE
slurp() {
    printf -v "$1" '%s' 'no file'
    [[ ! -f $2 ]] || IFS= read -r -d '' "$1" <"$2" || true
}

# read_answers ARRAY FILE
read_answers() {
    local -n lines=$1
    local i
    mapfile -t lines <"$2"
    [[ -n $ASIDE ]] || return 0
    for i in "${!lines[@]}"; do
        ! [[ ${lines[i]} =~ $ASIDE ]] || unset 'lines[i]'
    done
    lines=("${lines[@]}")
}

# Each line is a refusal, or comes in this order in the whole run. After an error, the last may be
# cut short.
judge_answers() {
    local -a given right
    local line next=0 last
    read_answers given "$folder/.out"
    read_answers right outcomes/whole/.out
    [[ ${given[*]} == "${right[*]}" ]] || lacks=answers
    for ((last = ${#given[@]} - 1, line = 0; line <= last; line++)); do
        if [[ ${given[line]} =~ $NO_ANSWER ]]; then
            admits=yes
            continue
        fi
        while ((next < ${#right[@]})) && [[ ${right[next]} != "${given[line]}" ]] &&
            ! [[ $status == 1 && $line == "$last" && ${right[next]} == "${given[line]}"* ]]; do
            next=$((next + 1))
        done
        ((next++ < ${#right[@]})) || faults+=("it prints ${given[line]}")
    done
}

# Each file is right, or as it was before.
judge_files() {
    local file name now right before
    for file in "$folder"/* "$folder"/*/* "$folder"/*/*/* outcomes/whole/*; do
        name=${file#outcomes/*/}
        slurp now "$folder/$name"
        slurp right "outcomes/whole/$name"
        slurp before "before/$name"
        if [[ -d $file && ! -d outcomes/whole/$name ]]; then
            faults+=("it leaves the folder $name")
        elif [[ $now == "$right" ]]; then
            continue
        elif [[ $now == "$before" ]]; then
            lacks=$name
        elif [[ $file == "$folder"/* ]] && ! is_a_proof "$file"; then
            faults+=("it leaves a bad $name")
        fi
    done
}

# Says what is wrong with an outcome, if anything.
judge() {
    local folder=$1 status usual errors output lacks='' admits=''
    local -a faults=()
    read -r status <"$folder/.status"
    read -r usual <outcomes/whole/.status
    slurp errors "$folder/.err"
    slurp output "$folder/.out"
    [[ $status != 127 || ! $errors =~ $LOADER_GIVES_UP ]] || status=1
    [[ $status =~ ^(0|1|$usual)$ ]] || faults+=("it ends in $status")
    judge_answers
    judge_files
    [[ -z $lacks && $status != 1 || $errors$output =~ $CAUSE ]] ||
        faults+=("it does not name the cause")
    [[ -z $lacks || $status == 1 || -n $admits ]] || faults+=("it hides that it lacks $lacks")
    ((${#faults[@]} == 0)) || printf '%s\n' "${folder#*/}: ${faults[*]:0:3}" "    ${errors%%$'\n'*}"
}

# starve_program PROGRAM ARGUMENT...: the program starts two folders down, or one with `before/`.
starve_program() {
    local folder runs
    need_plain_build
    mkdir -p before
    touch input
    rm -rf outcomes
    runs=$("$FAULTS/sweep" "$FAULTS/.libs/famine.so" "$SAMPLES" "$SEED" "$@")
    [[ -z ${LKPT_TEST_RUNS:-} ]] || echo "$runs ${*:2}" >>"$LKPT_TEST_RUNS"
    grep -qxE '0|10|20' outcomes/whole/.status || fail "${*:2} fails" "$(cat outcomes/whole/.err)"
    for folder in outcomes/*-*; do
        "$IS_AS_GOOD" "$folder" || judge "$folder"
    done >report
    [[ ! -s report ]] || fail "${*:2}" "$(cat report)"
    rm -r before
}

# starve PROBLEM OPTION...
starve() {
    problem=$(realpath "$1")
    starve_program "$LKPT" "${@:2}" "$problem"
}

# The problems have one model each, so that any other is a fault.
write_problems() {
    pigeons 2 >unsat.cnf
    printf '%s\n' 'p cnf 3 4' '1 2 0' '1 -2 0' '-1 -2 0' '2 3 0' >sat.cnf
    cat >lia.smt2 <<'END'
(set-option :produce-unsat-cores true)
(declare-const x Int) (declare-const y Int)
(define-fun between ((a Int) (b Int) (c Int)) Bool (<= a b c))
(assert (let ((sum (+ (* 7 x) (* 11 y)))) (= sum 60)))
(assert (between 0 x 10))
(check-sat)
(get-model)
(push 1)
(assert (! (= (mod (ite (< x y) x y) 2) 0) :named even))
(check-sat)
(get-unsat-core)
(pop 1)
(check-sat)
(get-value ((* x 100000000000000000000000) (div y 2)))
END
    cat >uflra.smt2 <<'END'
(declare-sort U 0) (define-sort Number () Real)
(declare-fun f (Number) U) (declare-const x Real) (declare-const y Real)
(assert (<= (* 100000000000000000000 x) (* 100000000000000000000 y)))
(assert (or (<= y x) (< (+ y 0.5) x)))
(assert (distinct (f (+ x 1)) (f (+ 1 y))))
(check-sat)
END
    "$LKPT" gen diamonds 3 >uf.smt2
    "$LKPT" gen diamonds-arith 3 >rdl.smt2
}

test_dimacs() {
    write_problems
    starve sat.cnf
    old a.lkp a.res a.lrat
    starve unsat.cnf --proof a.lkp --res a.res --lrat a.lrat
}

test_packed_and_encoded_files() {
    local packer
    need_samples
    write_problems
    iconv -t UTF-16 sat.cnf >wide
    starve wide
    for packer in gzip xz bzip2; do
        "$packer" -c sat.cnf >packed
        need_codec packed
        starve packed
    done
}

test_an_incremental_script_over_the_integers() {
    write_problems
    starve lia.smt2
}

test_each_linear_theory_with_its_refutation() {
    local name
    need_samples
    write_problems
    for name in uflra uf rdl; do
        old a.lkp a.res a.smt2
        starve "$name.smt2" --proof a.lkp --res a.res --lemmas a.smt2
    done
}

# glibc's memory streams drop what does not fit, and report no error.
test_a_long_response() {
    {
        printf '(declare-const a_name_that_is_long_enough_to_fill_a_buffer_soon_%03d Bool)\n' {1..120}
        echo '(check-sat) (get-model)'
    } >a.smt2
    starve a.smt2
}

test_tptp_and_sequents() {
    need_samples
    echo "include('$EXAMPLES/cycle.p')." >a.p
    starve a.p
    echo 'p, x = 1 |- q \/ x < 1' >a.lk
    starve a.lk
}

test_nonlinear_arithmetic() {
    need_flint
    echo 'x*x = 2, x > 0 |-' >sat.lk
    echo 'x*x + y*y < 1, x*y > 1 |-' >unsat.lk
    starve sat.lk
    old a.lkp
    starve unsat.lk --proof a.lkp
}

test_naive_dpll_and_memo() {
    need_samples
    starve "$EXAMPLES/figure3.lk" -s naive
    starve "$EXAMPLES/figure3.lk" -s dpll --trace
    pigeons 2 >a.cnf
    starve a.cnf -s memo
}

test_mcsat_and_eager() {
    need_samples
    write_problems
    starve uflra.smt2 -s mcsat
    old a.cnf
    starve uf.smt2 -s eager -o dimacs=a.cnf
}

test_counting_branching_and_tactics() {
    need_samples
    write_problems
    starve unsat.cnf -s counting
    "$LKPT" -s mcsat --res rdl.res rdl.smt2 &>/dev/null
    old a.seq
    starve rdl.smt2 -s branching -o "refutation=$PWD/rdl.res" -o write=a.seq
    starve "$EXAMPLES/figure3.lk" --tactic 'cut (x > 1)' --tactic 'split 1'
}

test_an_isolated_strategy() {
    need_samples
    write_problems
    starve lia.smt2 --isolate
}

test_a_race() {
    write_problems
    old a.lkp
    starve uflra.smt2 -j 2 --proof a.lkp
}

test_pictures() {
    need_samples
    mock_pdflatex 'cp proof.tex proof.pdf'
    problem=$EXAMPLES/figure3.lk
    "$LKPT" --proof a.lkp "$problem" >/dev/null
    old a.tex a.pdf a.txt
    starve_program "$LKPT" render --tex a.tex --pdf a.pdf --tree a.txt "$problem" "$PWD/a.lkp"
    "$LKPT" -s naive --proof a.lkp "$EXAMPLES/peirce.lk" >/dev/null
    starve_program "$LKPT" render "$EXAMPLES/peirce.lk" "$PWD/a.lkp"
    old a.tex
    pigeons 1 >a.cnf
    starve a.cnf --tex a.tex --detail dpll
}

test_checking_each_kind_of_proof() {
    need_samples
    write_problems
    "$LKPT" --lrat a.lrat unsat.cnf >/dev/null || true
    "$LKPT" --proof a.lkp lia.smt2 >/dev/null
    "$LKPT" --res a.res uflra.smt2 &>/dev/null
    starve_program "$LKPT" check "$PWD/unsat.cnf" "$PWD/a.lrat"
    "$LKPT" --proof b.lkp sat.cnf >/dev/null || true
    starve_program "$LKPT" check "$PWD/sat.cnf" "$PWD/b.lkp"
    starve_program "$LKPT" check "$PWD/lia.smt2" "$PWD/a.lkp"
    starve_program "$LKPT" check "$PWD/uflra.smt2" "$PWD/a.res"
}

prove_leaves() {
    local leaf
    for leaf in "$1"/leaf-*.smt2; do
        "$LKPT" --proof "$leaf.lkp" "$leaf" >/dev/null
    done
}

# A look-ahead that gives up makes fewer cuts.
is_a_smaller_split() {
    grep -qx 0 "$1/.status" && grep -q 'has 1 leaf' "$1/.err" && prove_leaves "$1/work" &&
        [[ $("$LKPT" join "$1/work") == unsat ]]
}

test_split_and_join() {
    need_samples
    write_problems
    problem=$PWD/rdl.smt2
    IS_AS_GOOD=is_a_smaller_split starve_program "$LKPT" split --leaves 2 "$problem" work
    mv outcomes/whole/work .
    prove_leaves work
    old a.lkp
    starve_program "$LKPT" join --proof a.lkp "$PWD/work"
}

test_the_shell() {
    echo 'positive p; |- p \/+ ~p' >a.lk
    problem=$PWD/a.lk
    printf '%s\n' advance 'select 1' undo redo 'side 2' 'run cdcl' 'save a.lks' 'export a.lkp' >input
    old a.lkp
    ASIDE='^($| |Goal |The proof stands at )' NO_ANSWER+='|no memory' \
        starve_program "$LKPT" shell "$problem"
}

test_grading() {
    need_samples
    echo 'p -> q, p |- q' >a.lk
    printf '%s\n' 'run naive' 'save a.lks' | "$LKPT" shell a.lk >/dev/null
    NO_ANSWER+='|memory|broke down' starve_program "$LKPT" grade --csv "$PWD/a.lk" "$PWD/a.lks"
}

test_the_small_commands() {
    need_samples
    starve_program "$LKPT" gen tseitin 6
    starve_program "$LKPT" gen fibonacci 95
    starve_program "$LKPT" new-plugin mine
}

# Its table holds times, and a run that fails is a row.
test_comparing() {
    need_samples
    ASIDE='^(problem |$)| unsat ' NO_ANSWER+='| (unknown|error|memout|crash) ' \
        starve_program "$LKPT" compare --family pigeonhole 2
}

test_a_program_that_embeds_the_library() {
    use_library_with_its_plugins
    starve_program "$FAULTS/embedder"
}

run_tests
