# shellcheck shell=bash
# What the tests of the command share.

# shellcheck source=tests/tap.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tap.sh"

unset LKPT_PLUGIN_PATH
export FOREIGN=$BUILD_DIR/tests/frontend/.libs
export ROGUE=$FOREIGN/rogue.so SPY=$FOREIGN/spy.so STARTER=$FOREIGN/starter.so
ulimit -c 0

# Turns to the copy that `make check` has staged, or to another: one that was staged or unpacked
# under INSTALLED_ROOT, or installed in INSTALLED_PREFIX. Sets $installed and $libdir.
use_installed_copy() {
    unset MAKEFLAGS MAKELEVEL
    installed=${INSTALLED_PREFIX:-${INSTALLED_ROOT:-$BUILD_DIR/tests/frontend/stage}}
    [[ -d $installed ]] || fail "make check, or make tests/frontend/stage.stamp, installs the copy"
    libdir=$(dirname "$(find "$installed" -name liblkpt.so)")
    LKPT=$(find "$installed" -type f -path '*/bin/lkpt')
    export PATH=${LKPT%/*}:$PATH PKG_CONFIG_PATH=$libdir/pkgconfig
    [[ -n ${INSTALLED_PREFIX:-} ]] || export LD_LIBRARY_PATH=$libdir PKG_CONFIG_SYSROOT_DIR=$installed
}

# Makes `cc` build programs that can load the installed library.
use_the_compiler_of_the_build() {
    mkdir compiler
    mock compiler/cc "PATH=$(printf %q "$PATH") exec ${BUILD_CC:-cc} \"\$@\""
    export PATH=$PWD/compiler:$PATH LD_LIBRARY_PATH=$libdir
}

# follow_transcript FILE runs each line that starts with "$ ", which must print the lines after it.
follow_transcript() {
    local command
    while IFS= read -r command; do
        printf '$ %s\n' "$command"
        bash -c "$command" </dev/null 2>&1 || true
    done < <(sed -n 's/^\$ //p' "$1") >transcript.actual
    [[ -s transcript.actual ]]
    diff -u "$1" transcript.actual
}

# pigeons N: N + 1 pigeons in N holes, which is unsatisfiable.
pigeons() {
    local n=$1 pigeon other hole
    echo "p cnf $((n * (n + 1))) $((n + 1 + n * n * (n + 1) / 2))"
    for ((pigeon = 0; pigeon <= n; pigeon++)); do
        for ((hole = 1; hole <= n; hole++)); do
            printf '%d ' $((pigeon * n + hole))
        done
        echo 0
        for ((other = 0; other < pigeon; other++)); do
            for ((hole = 1; hole <= n; hole++)); do
                echo "-$((pigeon * n + hole)) -$((other * n + hole)) 0"
            done
        done
    done
}

# script COMMAND...: an SMT-LIB script over the propositions p and q.
script() {
    printf '%s\n' '(declare-const p Bool)' '(declare-const q Bool)' "$@"
}

expect_silence() {
    [[ ! -s $1 ]] || fail "$1 is not empty" "$(cat "$1")"
}

# expect_refusal STATUS TEXT ARGUMENT...
expect_refusal() {
    lkpt "${@:3}"
    expect_status "$1"
    expect_in err "$2"
    expect_silence out
}

# Waits for a command to succeed, far longer than it should take.
eventually() {
    local attempt
    for ((attempt = 0; attempt < 1500; attempt++)); do
        "$@" && return
        sleep 0.02
    done
    fail "never true: $*"
}

# A zombie has ended too: an orphan waits as one until init gets round to it.
has_ended() {
    ! grep -qs '^State:.[^Z]' "/proc/$1/status"
}

# Every process that the rogue plugin recorded has ended.
expect_no_rogue_left() {
    local pid
    [[ -s rogue.pids ]] || fail "the plugin never ran"
    while read -r pid; do
        eventually has_ended "$pid"
    done <rogue.pids
}

# As `lkpt`, but sends the signal once the rogue plugin is running.
# shellcheck disable=SC2034
signal_lkpt() {
    "$LKPT" "${@:2}" >out 2>err &
    local pid=$!
    eventually test -s rogue.pids
    kill "-$1" "$pid"
    status=0
    wait "$pid" || status=$?
}

expect_no_temporary_file() {
    ! compgen -G '*.tmp' || fail "a temporary file is left"
}
