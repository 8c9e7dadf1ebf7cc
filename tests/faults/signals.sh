# shellcheck shell=bash
# Ctrl-C, SIGTERM and SIGKILL at each stage of each command.

# shellcheck source=tests/faults/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# start ARGUMENT...: in the background, with a TMPDIR of its own, and with an older file `kept`.
start() {
    mkdir -p tmp
    echo old >kept
    rm -f rogue.pids
    TMPDIR=$PWD/tmp env --default-signal "$LKPT" "$@" >out 2>err <&0 &
    pid=$!
    trap 'kill -KILL "$pid" 2>/dev/null || true' EXIT
}

descendants_of() {
    local child
    for child in $(<"/proc/$1/task/$1/children"); do
        echo "$child"
        descendants_of "$child"
    done
}

has_descendants() {
    (($(descendants_of "$pid" | wc -l) >= $1))
}

# stop SIGNAL STATUS: after that, no process of the run is left, and no temporary file.
stop() {
    local process processes
    processes=$(descendants_of "$pid")
    kill "-$1" "$pid"
    eventually has_ended "$pid"
    status=0
    wait "$pid" 2>/dev/null || status=$?
    trap - EXIT
    expect_status "$2"
    for process in $processes; do
        eventually has_ended "$process"
    done
    expect_no_temporary_file
    [[ $1 == KILL || -z $(ls tmp) ]] || fail "it leaves" tmp/*
}

need_process_lists() {
    [[ -e /proc/$$/task/$$/children ]] || skip "this kernel does not list a process's children"
}

# start_on_a_pipe TEXT ARGUMENT...: the run reads the file `pipe`, which stalls after the text.
start_on_a_pipe() {
    need_process_lists
    rm -f pipe
    mkfifo pipe
    start "${@:2}"
    exec 7>pipe
    echo "$1" >&7
}

expect_old_file() {
    [[ $(cat kept) == old ]] || fail "the older file was replaced"
}

test_a_signal_while_reading_gives_unknown() {
    local signal
    for signal in INT TERM; do
        start_on_a_pipe 'p cnf 1 2' --format dimacs --proof kept pipe
        stop "$signal" 0
        expect_output 's UNKNOWN'
        expect_in err 'interrupted: the run was cut short, and no proof was written'
        expect_old_file
    done
}

test_a_signal_while_checking_or_splitting_is_an_error() {
    start_on_a_pipe 'lkpt-proof 1' check --res kept -e 'p |- p' pipe
    stop TERM 1
    expect_silence out
    expect_in err interrupted
    expect_old_file
    start_on_a_pipe 'p cnf 1 2' split pipe work
    stop INT 130
    expect_in err interrupted
    [[ ! -e work ]]
}

test_even_sigkill_leaves_no_temporary_file() {
    start_on_a_pipe 'p cnf 1 2' --proof kept pipe
    ! compgen -G '*.tmp' >/dev/null || skip "this file system cannot make a file without a name"
    stop KILL 137
    expect_old_file
}

test_a_temporary_file_that_has_a_name_is_removed() {
    need_plain_build
    LD_PRELOAD=$FAULTS/.libs/without_proc.so start_on_a_pipe 'p cnf 1 2' --proof kept pipe
    compgen -G 'kept.*.tmp'
    stop TERM 0
    expect_old_file
}

test_a_signal_ends_an_isolated_search_and_a_race() {
    local signal
    need_process_lists
    pigeons 14 >a.cnf
    for signal in TERM KILL; do
        start -s "$ROGUE" -o fault=hang a.cnf
        eventually test -s rogue.pids
        stop "$signal" "$([[ $signal == KILL ]] && echo 137 || echo 0)"
        [[ $signal == KILL ]] || expect_output 's UNKNOWN'
        start -j 3 a.cnf
        eventually has_descendants 2
        stop "$signal" "$([[ $signal == KILL ]] && echo 137 || echo 0)"
        [[ $signal == KILL ]] || expect_output 's UNKNOWN'
    done
}

test_a_signal_ends_tex() {
    local signal
    need_process_lists
    mock_pdflatex "echo >$PWD/started; exec sleep 100"
    for signal in INT TERM QUIT KILL; do
        rm -f started
        start --pdf kept "$EXAMPLES/figure3.lk"
        eventually test -e started
        stop "$signal" $((128 + $(kill -l "$signal")))
        expect_output provable
        [[ $signal == QUIT || $signal == KILL ]] || expect_in err interrupted
        expect_old_file
    done
}

test_a_signal_ends_a_comparison_and_its_run() {
    need_process_lists
    start compare -s "$ROGUE -o fault=hang" --timeout 100 --csv kept "$EXAMPLES/peirce.lk"
    eventually test -s rogue.pids
    stop TERM 1
    expect_in err 'interrupted after 1 of 1 runs'
    expect_in kept interrupted
    start compare -s "$ROGUE -o fault=hang" --timeout 100 --csv kept "$EXAMPLES/peirce.lk"
    eventually test -s rogue.pids
    stop KILL 137
    expect_old_file
}

test_a_signal_ends_the_shell_and_its_plugin() {
    local signal
    need_process_lists
    echo "run $ROGUE fault=hang" >input
    for signal in INT TERM; do
        start shell --timeout 100 -e 'p |- p' <input
        eventually test -s rogue.pids
        stop "$signal" $((128 + $(kill -l "$signal")))
        expect_in err interrupted
    done
}

# The exercise is easy, and the student's way through it is not.
test_a_signal_ends_the_grader_and_its_check() {
    local i
    need_process_lists
    {
        echo int x{0..14}
        echo "distinct($(echo x{0..13},) x14)"
        for i in {0..14}; do
            echo ", x$i > 0, x$i <= 14"
        done
        echo ', q \/ r, ~q, ~r |-'
    } >hard.lk
    printf 'lkpt-shell 1\nproblem: ignored\nmoves: 1 theory\n' >slow.lks
    start grade --timeout 100 hard.lk slow.lks
    eventually has_descendants 1
    stop TERM 143
    expect_in err interrupted
}

# Asks the server for a PDF, and leaves the connection open.
request_a_pdf() {
    local port body='{"sequent": "p -> p"}'
    eventually grep -qs 'http://\|was not built' out err
    ! grep -q 'was not built' err || skip "$(cat err)"
    port=$(grep -oE ':[0-9]+' out | tr -d :)
    exec 7<>"/dev/tcp/127.0.0.1/$port"
    printf '%s\r\n' 'POST /v1/export/pdf HTTP/1.1' "Host: 127.0.0.1:$port" \
        'Content-Type: application/json' "Content-Length: ${#body}" '' "$body" >&7
}

test_a_signal_ends_the_server_its_workers_and_tex() {
    local signal
    need_process_lists
    mock_pdflatex "echo >$PWD/started; exec sleep 100"
    for signal in TERM HUP KILL; do
        rm -f started out err
        start serve --port 0
        request_a_pdf
        eventually test -e started
        stop "$signal" "$([[ $signal == KILL ]] && echo 137 || echo 0)"
    done
}

run_tests
