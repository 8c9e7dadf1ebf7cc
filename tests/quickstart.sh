#!/usr/bin/env bash
# ./quickstart, on a copy in an empty project, with every system tool that it drives mocked.
# shellcheck disable=SC2016  # the mocks expand their own arguments
# shellcheck source=tests/tap.sh
source "$(dirname "${BASH_SOURCE[0]}")/tap.sh"

# A Debian machine, as root, where only the package `make` is installed.
set_up() {
    local tool
    mkdir -p bin project/build
    cp "$SOURCE_DIR/quickstart" project/
    for tool in awk bash dirname env getconf grep head mkdir readlink rm sed; do
        ln -s "$(type -P "$tool")" bin/
    done
    mock bin/apt-get 'echo "apt-get $*"'
    mock bin/dpkg-query 'echo "installed make"; echo "config-files gcc"'
    mock bin/id 'echo 0'
    mock bin/make :
    mock project/configure :
    mock project/build/lkpt 'echo provable'
}

quickstart() {
    status=0
    PATH=$PWD/bin project/quickstart "$@" >out 2>err || status=$?
}

test_missing_packages_are_named_then_installed_after_an_update() {
    set_up
    quickstart
    expect_status 0
    [[ $(sed -n 1p out) == 'Installing missing packages: gcc '* ]] || fail "$(cat out)"
    [[ $(sed -n 2p out) == 'apt-get update' ]] || fail "$(cat out)"
    [[ $(sed -n 3p out) == 'apt-get install -y '*libgmp-dev* ]] || fail "$(cat out)"
    expect_not_in out ' make '
    expect_in out provable
}

test_a_user_installs_through_sudo_or_is_told_what_to_run() {
    set_up
    mock bin/id 'echo 1000'
    quickstart
    expect_status 1
    expect_in err 'as root, run'
    mock bin/sudo 'echo "sudo $*"'
    quickstart
    expect_in out 'sudo apt-get update'
    expect_in out 'sudo env DEBIAN_FRONTEND=noninteractive apt-get install'
}

test_another_system_gets_a_list_of_what_is_needed() {
    set_up
    rm bin/apt-get
    quickstart
    expect_status 0
    expect_in out 'This is not Debian'
    expect_in out libgmp-dev
}

test_check_ends_with_the_totals_and_fails_with_the_tests() {
    set_up
    mock bin/make '[[ $* == *check ]] || exit 0
        printf "# %s\n" "PASS:  5" "SKIP:  2" "FAIL:  1" "ERROR: 3" >test-suite.log; exit 2'
    quickstart check
    expect_status 1
    [[ $(tail -n 1 out) == '5 passed, 4 failed, 2 skipped' ]] || fail "$(cat out)"
}

test_totals_of_an_earlier_run_are_not_reported() {
    set_up
    echo '# PASS:  5' >project/build/test-suite.log
    mock bin/make '[[ $* != *check ]]'
    quickstart check
    expect_status 1
    expect_not_in out passed
}

run_tests
