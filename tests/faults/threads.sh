# shellcheck shell=bash
# Two solvers in two threads. LKPT_TEST_RUNNER is a program to run them under, such as helgrind.

# shellcheck source=tests/faults/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

read -ra RUNNER <<<"${LKPT_TEST_RUNNER:-}"

# expect_undisturbed WHERE STRATEGY QUESTIONS VERDICT...
expect_undisturbed() {
    local way verdict
    "$FAULTS/threads" in-turn "$2" "$3" >out
    expect_output "$1"
    for verdict in "${@:4}"; do
        [[ $(cat 0 1 | grep -cx "$verdict") == 6 ]] || fail "not six times $verdict"
    done
    ! cmp -s 0 1 || fail "the two solvers do the same"
    mv 0 alone.0
    mv 1 alone.1
    for way in together swapping; do
        "${RUNNER[@]}" "$FAULTS/threads" "$way" "$2" "$3" >out
        cmp 0 alone.0
        cmp 1 alone.1
    done
}

test_answers_and_journals_are_those_of_a_run_alone() {
    local strategy
    use_library_with_its_plugins
    for strategy in cdcl mcsat memo; do
        expect_undisturbed 'in this process' "$strategy" 3 'pigeons: unsat' 'congruence: unsat' \
            'coins: sat'
    done
}

test_so_are_those_of_nonlinear_arithmetic() {
    need_flint
    use_library_with_its_plugins
    # FLINT keeps a cache for each thread, and leaves it behind when the thread ends.
    export ASAN_OPTIONS=${ASAN_OPTIONS:-}:detect_leaks=0
    expect_undisturbed 'in this process' default 5 'pigeons: unsat' 'root: sat' 'circle: unsat'
}

test_so_are_those_of_isolated_strategies() {
    ! is_sanitized || skip "a sanitizer's locks do not survive a fork among threads"
    RUNNER=()
    export LKPT_PLUGIN_PATH=$BUILD_DIR/plugins/.libs
    expect_undisturbed 'in a child' cdcl 3 'pigeons: unsat' 'congruence: unsat' 'coins: sat'
}

test_the_libraries_and_plugins_have_no_variable_that_threads_share() {
    need_plain_build
    need_program nm
    nm -A -f sysv "$BUILD_DIR"/.libs/liblkpt*.so "$BUILD_DIR"/plugins/.libs/*.so >symbols
    expect_in symbols lkpt_host_new
    # The compiler's own start with an underscore, but for one.
    ! grep -E '\|\.(bss|data)$' symbols | grep -vE ':(_|completed)' || fail "these are shared"
}

run_tests
