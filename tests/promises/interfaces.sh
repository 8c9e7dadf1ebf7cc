# shellcheck shell=bash
# What was written against a release keeps working: docs/compatibility.md.

# shellcheck source=tests/frontend/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../frontend/common.sh"

RELEASE=$SOURCE_DIR/tests/promises/0.1

# compile HEADERS ARGUMENT... builds for today's library, with its headers (`today`) or with those
# of the release (`then`). The latter makes the binary that a user of the release has.
compile() {
    local flags old=()
    read -ra flags < <(pkg-config --cflags --libs lkpt)
    if [[ $1 == 'then' ]]; then
        mkdir -p old/lkpt
        cp "$RELEASE/interface.h" old/lkpt/plugin.h
        cp "$RELEASE/interface.h" old/lkpt/solver.h
        old=(-Iold)
    fi
    cc -std=c11 -O0 -Wall -Wextra -Werror "${old[@]}" "${@:2}" "${flags[@]}"
}

set_up() {
    use_installed_copy
    use_the_compiler_of_the_build
}

declared_functions() {
    sed -n 's/^LKPT_API [^(]*[ *]\(lkpt_[a-z_]*\)(.*/\1/p' "$@" | sort
}

test_a_program_of_the_release_runs_as_it_was_built_and_builds_again() {
    set_up
    local headers
    for headers in 'then' today; do
        compile "$headers" "$RELEASE/program.c" -o program
        ./program >out || fail "$(cat out)"
        expect_output '0 failures'
    done
}

test_a_plugin_of_the_release_runs_as_it_was_built_and_builds_again() {
    set_up
    local headers
    for headers in 'then' today; do
        compile "$headers" -shared -fPIC "$RELEASE/plugin.c" -o plugin.so
        follow_transcript "$RELEASE/plugin.txt"
    done
}

test_constants_and_structures_are_as_in_the_release() {
    set_up
    {
        printf '#include <%s>\n' lkpt/plugin.h stdio.h
        printf '%s\n' '#ifdef TODAY' '#include <lkpt/solver.h>' '#endif' 'int main(void) {'
        awk -f "$SOURCE_DIR/tests/promises/layout.awk" "$RELEASE/interface.h"
        echo '}'
    } >layout.c
    compile 'then' layout.c -o old_layout
    compile today -DTODAY layout.c -o new_layout
    ./old_layout >expected
    expect_in expected 'offsetof(lkpt_plugin, after_pop) 80'
    expect_in expected 'LKPT_ROOT 22'
    ./new_layout | diff -u expected -
}

# A second declaration of another type is an error.
test_functions_have_the_types_that_they_had_in_the_release() {
    set_up
    printf '#include <lkpt/%s.h>\n' plugin solver >types.c
    awk '/^LKPT_API/ { on = 1 } on { print } /;/ { on = 0 }' "$RELEASE/interface.h" >>types.c
    expect_in types.c lkpt_chain
    compile today -fsyntax-only types.c
}

test_the_library_exports_what_the_headers_declare_and_what_is_marked_private() {
    use_installed_copy
    nm -D --defined-only "$libdir/liblkpt.so" | awk '$3 !~ /^(lkpt_private_|_)/ { print $3 }' |
        sort >exported
    declared_functions "$SOURCE_DIR"/include/lkpt/*.h | diff -u - exported
    declared_functions "$RELEASE/interface.h" | comm -23 - exported >lost
    expect_silence lost
}

test_the_shipped_plugins_use_nothing_that_another_plugin_cannot() {
    use_installed_copy
    nm -D --undefined-only "$libdir"/lkpt/*.so | grep -o 'lkpt_[a-z_]*$' | sort -u >used
    expect_in used lkpt_chain
    declared_functions "$SOURCE_DIR"/include/lkpt/{plugin,goals,theorems,terms,rational}.h |
        comm -13 - used >others
    expect_silence others
}

test_the_headers_serve_a_plugin_in_cplusplus() {
    need_program c++
    use_installed_copy
    local flags
    read -ra flags < <(pkg-config --cflags lkpt)
    printf '%s\n' '#include <lkpt/'{plugin,solver}'.h>' \
        'static void solve(lkpt_run *run, void *, lkpt_goal) { lkpt_give_up(run, "from C++"); }' \
        'LKPT_PLUGIN(.name = "plus", .solve = solve);' |
        c++ -std=c++20 -Wall -pedantic -Werror -shared -fPIC "${flags[@]}" -x c++ - -o plus.so
    lkpt -s plus.so -e 'p |- p'
    expect_in err 'from C++'
}

test_the_calls_of_the_release_give_what_they_gave() {
    use_installed_copy
    follow_transcript "$RELEASE/calls.txt"
}

test_the_options_and_tactics_of_the_release_are_still_there() {
    lkpt strategies
    awk '/^[a-z]/ { plugin = $1 }
         $1 == "-o" { sub(/=.*/, "", $2); print plugin, "-o", $2 }
         $1 == "--tactic" { split($0, parts, "\047"); print plugin, "--tactic", parts[2] }' out |
        sort >offered
    sort "$RELEASE/options.txt" | comm -23 - offered >lost
    expect_silence lost
}

run_tests
