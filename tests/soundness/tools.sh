#!/usr/bin/env bash
# Quick slices of `make soundness`, and proof that its tools can fail.
# shellcheck source=tests/tap.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tap.sh"
# shellcheck source=tests/soundness/build.sh
source "$SOURCE_DIR/tests/soundness/build.sh"

need_plain_build() {
    ! is_sanitized || skip "it builds its own copy, without sanitizers"
}

test_z3_confirms_the_theorems_of_random_calls() {
    need_program z3
    "$SOURCE_DIR/tests/soundness/second_opinion" 12
}

test_a_planted_fault_is_found_and_shrunk_to_a_short_journal() {
    need_plain_build
    copy_sources
    sed -i 's/if (renamed != k->normal_form)/if (false)/' kernel/symmetry.c
    build_kernel -O0
    build_program random -O0 tests/kernel/{queries,random_calls,rounds,worlds}.c
    ! ./random >out 2>&1 || fail "the fault was not found"
    sed -n '/with this journal/,/this theorem is false/p' out >journal
    expect_in journal "this theorem is false"
    grep -q '^rename ' journal
    (($(wc -l <journal) <= 20)) || fail "$(cat journal)"
}

# The list lacks one true survivor, and names a mutant that is killed.
test_mutation_reports_just_what_the_list_of_survivors_gets_wrong() {
    need_plain_build
    local file=theories/equality/check.c
    printf '%s\n' "# None." "$file equal: representative(k, s) == representative(k, t) => true" >list
    ! SURVIVORS=$PWD/list "$SOURCE_DIR/tests/soundness/mutate" $file tests/theories/congruence.c >out ||
        fail "the list was accepted"
    expect_in out "no test kills $file representative: beyond => false"
    expect_in out "listed, but killed or gone: $file equal:"
    [[ $(wc -l <out) == 3 ]] || fail "$(cat out)"
}

run_tests
