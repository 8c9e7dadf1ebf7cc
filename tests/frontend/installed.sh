# shellcheck shell=bash
# An installed copy does its work with nothing from the source tree or the build. An optional
# feature either works, or is refused by name; FEATURES=all or FEATURES=none says which it must be.

# shellcheck source=tests/frontend/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# was_built REFUSAL tells from the file `err` whether the feature that was just tried is there.
was_built() {
    if grep -qF -- "$1" err; then
        [[ ${FEATURES:-} != all ]] || fail "$(cat err)"
        return 1
    fi
    [[ ${FEATURES:-} != none ]] || fail "not refused with: $1" "$(cat err)"
}

test_it_proves_checks_and_renders() {
    use_installed_copy
    echo '|- ((p -> q) -> p) -> p' >peirce.lk
    lkpt peirce.lk --proof peirce.lkp
    expect_output provable
    lkpt check peirce.lk peirce.lkp
    expect_in out verified
    lkpt render peirce.lk peirce.lkp --tex peirce.tex
    expect_status 0
    expect_in peirce.tex '\end{document}'
    need_program pdflatex
    lkpt render peirce.lk peirce.lkp --pdf peirce.pdf
    [[ $(head -c 5 peirce.pdf) == %PDF- ]]
}

test_it_loads_each_installed_plugin() {
    use_installed_copy
    lkpt strategies
    expect_silence err
    local rules name
    for rules in "$SOURCE_DIR"/plugins/*/local.mk; do
        name=$(basename "${rules%/*}")
        expect_in out "$(realpath "$libdir")/lkpt/$name.so (in process)"
    done
    expect_not_in out "$BUILD_DIR/plugins"
}

test_it_starts_a_plugin_that_builds_and_proves() {
    use_installed_copy
    lkpt new-plugin mine
    make -s -C mine
    lkpt -s mine/mine.so -e 'p -> q, ~q |- ~p'
    expect_output provable
}

test_its_shell_proves_by_hand() {
    use_installed_copy
    lkpt shell -e 'p -> p' <<<$'advance\ntheory\nqed'
    expect_status 0
    if [[ ${FEATURES:-} == none ]]; then
        command script -qec 'lkpt shell' /dev/null <<<quit >out
        expect_in out 'install libedit-dev'
    fi
}

test_it_decides_nonlinear_arithmetic_or_says_what_it_lacks() {
    use_installed_copy
    lkpt -e 'x*x < 0 |-'
    was_built FLINT || return 0
    expect_output provable
}

test_it_reads_packed_files_or_says_what_it_lacks() {
    use_installed_copy
    local pair
    for pair in gzip:zlib1g-dev xz:liblzma-dev bzip2:libbz2-dev; do
        need_program "${pair%:*}"
        pigeons 2 | "${pair%:*}" >packed
        lkpt packed
        ! was_built "without ${pair#*:}" || expect_status 20
    done
}

has_spoken() {
    grep -qs 'http://127.0.0.1:\|not built' err
}

# fetch PORT PATH
fetch() {
    exec 3<>"/dev/tcp/127.0.0.1/$1"
    printf 'GET %s HTTP/1.0\r\nHost: 127.0.0.1:%s\r\n\r\n' "$2" "$1" >&3
    cat <&3 >out
    expect_in out '200 OK'
}

test_it_serves_the_workbench_or_says_what_it_lacks() {
    use_installed_copy
    "$LKPT" serve --port 0 >err 2>&1 &
    server=$!
    trap 'kill "$server" 2>/dev/null || true' EXIT
    eventually has_spoken
    was_built libmicrohttpd-dev || return 0
    local port
    port=$(sed -n 's|.*http://127.0.0.1:\([0-9]*\).*|\1|p' err | head -n 1)
    fetch "$port" /
    expect_in out '<html'
    fetch "$port" /main.js
}

test_the_manual_the_style_and_the_completions_are_there() {
    use_installed_copy
    local pattern
    for pattern in 'man/man1/lkpt.1*' 'doc/lkpt/install.md' 'texmf/*/lkpt.sty' \
        'bash-completion/completions/lkpt' 'zsh/*/_lkpt'; do
        [[ -n $(find "$installed" -path "*/share/$pattern") ]] || fail "there is no $pattern"
    done
}

run_tests
