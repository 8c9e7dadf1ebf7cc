# shellcheck shell=bash
# What the shell tests share. A script sources this file, defines one function a behaviour, named
# test_<behaviour>, and ends with `run_tests`. Each function runs in an empty folder of its own and
# fails at its first failing command.

SOURCE_DIR=${SOURCE_DIR:-$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)}
BUILD_DIR=${BUILD_DIR:-$SOURCE_DIR/build}
SHARED_DIR=${SHARED_DIR:-$SOURCE_DIR/../shared}
LKPT=$BUILD_DIR/lkpt
readonly SKIPPED=77

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

skip() {
    printf '%s\n' "$1"
    exit "$SKIPPED"
}

need_program() {
    command -v "$1" >/dev/null || skip "$1 is not installed"
}

need_flint() {
    [[ -f $BUILD_DIR/liblkpt-nonlinear.la ]] || skip "lkpt was built without FLINT"
}

is_sanitized() {
    grep -q __asan_init "$LKPT"
}

need_shared() {
    [[ -d $SHARED_DIR/corpus ]] || skip "../shared is not there"
}

# Runs lkpt, and leaves its output in the files `out` and `err` and its exit status in $status.
lkpt() {
    status=0
    "$LKPT" "$@" >out 2>err || status=$?
    ! grep -qE 'Sanitizer|runtime error:' err || fail "$(cat err)"
}

expect_status() {
    [[ $status == "$1" ]] || fail "status $status, not $1" "$(cat out err)"
}

# Standard output is exactly these lines.
expect_output() {
    diff -u <(printf '%s\n' "$@") out >&2 || fail "$(cat err)"
}

# expect_in FILE TEXT
expect_in() {
    grep -qF -- "$2" "$1" || fail "$1 lacks: $2" "$(cat "$1")"
}

# expect_not_in FILE TEXT
expect_not_in() {
    [[ -f $1 ]] || fail "$1 does not exist"
    ! grep -qF -- "$2" "$1" || fail "$1 holds: $2" "$(cat "$1")"
}

# mock FILE SCRIPT writes a program.
mock() {
    printf '#!/bin/bash\n%s\n' "$2" >"$1"
    chmod +x "$1"
}

run_tests() {
    local scratch name title result number=0 failed=0
    scratch=$(mktemp -d)
    for name in $(compgen -A function test_); do
        number=$((number + 1))
        title=${name#test_}
        mkdir "$scratch/$number"
        (
            set -e
            cd "$scratch/$number"
            "$name"
        ) >"$scratch/log" 2>&1 </dev/null
        result=$?
        if ((result == 0)); then
            echo "ok $number - ${title//_/ }"
        elif ((result == SKIPPED)); then
            echo "ok $number - ${title//_/ } # SKIP $(tail -n 1 "$scratch/log")"
        else
            echo "not ok $number - ${title//_/ }"
            head -n 60 "$scratch/log" | sed 's/^/# /'
            failed=1
        fi
    done
    rm -rf "$scratch"
    echo "1..$number"
    return "$failed"
}
