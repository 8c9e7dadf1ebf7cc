# shellcheck shell=bash
# A full disk and a closed pipe, for each output of each command.

# shellcheck source=tests/faults/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

FIGURE=$EXAMPLES/figure3.lk

# cramped KILOBYTES ARGUMENT...: as `lkpt`, where no file may pass that size.
cramped() {
    status=0
    errors=$(ulimit -f "$1" && "$LKPT" "${@:2}" 2>&1 >/dev/null <input) || status=$?
    echo "$errors" >err
}

# expect_kept STATUS FILE ARGUMENT...: the run writes FILE. With room for half of it, the run ends
# with that status and names it, and the folder stays as it was.
expect_kept() {
    local file=$2 listing
    touch input
    lkpt "${@:3}" <input
    [[ -s $file ]] || fail "${*:3} writes no $file" "$(cat err)"
    echo >>"$file"
    cp "$file" good
    listing=$(echo *)
    cramped $(($(stat -c %s "$file") / 2048)) "${@:3}"
    expect_status "$1"
    expect_in err "$file: File too large"
    cmp "$file" good
    [[ $(echo *) == "$listing" ]] || fail "it leaves" ./*
}

test_each_output_of_a_search_keeps_its_older_file() {
    local option
    pigeons 4 >a.cnf
    for option in proof res lrat; do
        expect_kept 1 "a.$option" "--$option" "a.$option" a.cnf
    done
    for option in lemmas tex tree; do
        expect_kept 1 "a.$option" "--$option" "a.$option" "$FIGURE"
    done
    expect_kept 1 a.euf --euf a.euf --res /dev/null -s naive "$EXAMPLES/peirce.lk"
}

test_a_pdf_keeps_its_older_file() {
    mock_pdflatex "ln -s $PWD/made.pdf proof.pdf"
    head -c 300000 /dev/zero >made.pdf
    expect_kept 1 a.pdf --pdf a.pdf "$FIGURE"
    mkdir tmp
    TMPDIR=$PWD/tmp cramped 1 --pdf a.pdf "$FIGURE"
    expect_status 1
    expect_in err 'cannot write a temporary file: File too large'
    cmp a.pdf good
    rmdir tmp
}

test_check_and_render_keep_older_files() {
    lkpt --proof a.lkp "$FIGURE"
    expect_kept 1 a.res check --res a.res "$FIGURE" a.lkp
    expect_kept 1 a.tex render --tex a.tex "$FIGURE" a.lkp
}

test_a_strategy_that_cannot_write_gives_up() {
    "$LKPT" gen diamonds 4 >a.smt2
    expect_kept 0 a.cnf -s eager -o dimacs=a.cnf a.smt2
    expect_kept 0 a.cnf -s eager -o dimacs=a.cnf --isolate a.smt2
    lkpt --res a.res a.smt2
    expect_kept 0 a.seq -s branching -o refutation=a.res -o write=a.seq a.smt2
}

test_compare_keeps_older_files() {
    expect_kept 1 a.csv compare --family pigeonhole 2 --csv a.csv
    expect_kept 1 a.svg compare --family pigeonhole 2 --plot a.svg
}

test_the_shell_keeps_older_files() {
    local file
    for file in a.lks a.lkp a.tex; do
        echo "$([[ $file == a.lks ]] && echo save || echo export) $file" >input
        expect_kept 1 "$file" shell "$FIGURE"
    done
}

test_split_and_join_leave_no_half_file() {
    local leaf
    touch input
    pigeons 3 >a.cnf
    cramped 0 split --leaves 2 a.cnf full
    expect_status 1
    expect_in err 'File too large'
    [[ -z $(find full -type f) ]]
    lkpt split --leaves 2 a.cnf work
    expect_kept 1 todo join --todo todo work
    for leaf in work/leaf-*; do
        lkpt --proof "$leaf.lkp" "$leaf"
    done
    expect_kept 1 a.lkp join --proof a.lkp work
    rm "$leaf"
    cramped 0 split a.cnf work
    expect_status 1
    ! compgen -G "$leaf" && ! compgen -G 'work/*.tmp'
}

test_new_plugin_leaves_no_half_file() {
    touch input
    cramped 1 new-plugin mine
    expect_status 1
    expect_in err 'File too large'
    rmdir mine
}

test_where_a_file_needs_a_name_at_once_the_same_holds() {
    need_plain_build
    pigeons 4 >a.cnf
    LD_PRELOAD=$FAULTS/.libs/without_proc.so expect_kept 1 a.lkp --proof a.lkp a.cnf
}

# for_each_command FUNCTION calls it with the arguments of a run of each.
for_each_command() {
    local problem
    lkpt --proof a.lkp "$FIGURE"
    lkpt split --leaves 1 "$FIGURE" work
    lkpt --proof work/leaf-0001.lk.lkp work/leaf-0001.lk
    for problem in pigeons.cnf schedule.smt2 cycle.p figure3.lk; do
        "$1" "$EXAMPLES/$problem"
    done
    "$1" -j 2 "$FIGURE"
    "$1" check "$FIGURE" a.lkp
    "$1" render "$FIGURE" a.lkp
    "$1" join work
    "$1" gen pigeonhole 2
    "$1" gen pigeonhole 20
    "$1" compare "$FIGURE"
    "$1" shell "$FIGURE"
    "$1" grade "$FIGURE" a.lkp
    "$1" strategies
    "$1" --help
}

# expect_failure_on_7 TEXT ARGUMENT...: with standard output on that descriptor.
expect_failure_on_7() {
    status=0
    env --default-signal=PIPE "$LKPT" "${@:2}" >&7 2>err || status=$?
    if ((status != 1)) || ! grep -qF "$1" err; then
        fail "${*:2}: status $status" "$(cat err)"
    fi
}

expect_full() {
    expect_failure_on_7 'cannot write to standard output' "$@"
}

expect_closed() {
    expect_failure_on_7 'the pipe was closed' "$@"
}

open_a_pipe_with_no_reader_on_7() {
    mkfifo pipe
    exec 8<>pipe
    exec 7>pipe 8<&-
}

test_a_full_standard_output_is_an_error_of_each_command() {
    exec 7>/dev/full
    for_each_command expect_full
    expect_full -s "$ROGUE" --in-process -o fault=hang --timeout 0.01 "$FIGURE"
}

test_a_closed_pipe_is_an_error_of_each_command() {
    open_a_pipe_with_no_reader_on_7
    for_each_command expect_closed
}

test_a_closed_pipe_ends_an_endless_script_and_keeps_the_older_proof() {
    open_a_pipe_with_no_reader_on_7
    echo old >a.lkp
    expect_closed --format smtlib --isolate --proof a.lkp < <(yes '(check-sat)')
    [[ $(cat a.lkp) == old ]]
    expect_no_temporary_file
}

run_tests
