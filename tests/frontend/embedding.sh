# shellcheck shell=bash
# Programs that are built against an installed copy, through pkg-config.

# shellcheck source=tests/frontend/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# build PACKAGE FILE makes ./program.
build() {
    use_installed_copy
    use_the_compiler_of_the_build
    local flags
    read -ra flags < <(pkg-config --cflags --libs "$1")
    cc -Wall -Wextra -Werror -pthread "$SOURCE_DIR/$2" "${flags[@]}" -o program
}

test_a_program_states_problems_and_runs_strategies_in_silence() {
    build lkpt tests/frontend/programs/solver.c
    cp "$libdir/lkpt/cdcl.so" copy.so
    local flint=no-flint
    [[ ! -f $libdir/liblkpt-nonlinear.so ]] || flint=flint
    ./program ./copy.so "$flint" >out 2>&1 || fail "$(cat out)"
    expect_silence out
}

test_an_ipasir_application_agrees_with_brute_force() {
    build lkpt-ipasir tests/frontend/programs/ipasir.c
    ./program "${LKPT_TEST_ROUNDS:-40}" 2>err || fail "$(cat err)"
    diff -u - err <<<'lkpt-ipasir: 0 and INT32_MIN are no literals'
}

test_the_ipasir_library_exports_the_interface_alone() {
    use_installed_copy
    nm -D --defined-only "$libdir/liblkpt-ipasir.so" | awk '$2 == "T" { print $3 }' | sort >out
    expect_output ipasir_{add,assume,failed,init,release,set_learn,set_terminate,signature,solve,val}
}

test_each_installed_header_compiles_alone() {
    use_installed_copy
    local header flags
    read -ra flags < <(pkg-config --cflags lkpt lkpt-ipasir)
    for header in "$SOURCE_DIR"/include/lkpt/*.h ipasir.h; do
        echo "#include <${header#"$SOURCE_DIR"/include/}>" |
            cc -std=c11 -pedantic -Wall -Wextra -Werror -fsyntax-only "${flags[@]}" -x c -
    done
}

run_tests
