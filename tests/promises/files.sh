# shellcheck shell=bash
# What users stored with a release still opens whole: docs/compatibility.md. A proof's name starts
# with that of its problem.

# shellcheck source=tests/frontend/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../frontend/common.sh"

STORED=$SOURCE_DIR/tests/promises/0.1/stored

# expect_proofs_verified PROBLEM...
expect_proofs_verified() {
    local problem proof
    for problem in "$@"; do
        for proof in "$STORED/$problem".*; do
            lkpt check "$STORED/$problem" "$proof"
            [[ $(head -n 1 out) == verified ]] || fail "$proof" "$(cat out err)"
        done
    done
}

test_its_proofs_are_verified() {
    expect_proofs_verified connectives.lk connectives.p diamonds.smt2 equal.lk hole.cnf \
        operators.smt2 small.lk sum.lk twins.smt2
}

test_its_nonlinear_proofs_are_verified() {
    need_flint
    expect_proofs_verified disc.lk irrational.lk
}

# first_words PAGE HEADING: those of the code in the first column of the tables under the heading.
# shellcheck disable=SC2016 # the backticks are Markdown
first_words() {
    sed -n "/^#* $2/,/^#/s/^| \`\\([a-z-]*\\)[ \`].*/\\1/p" "$SOURCE_DIR/docs/$1" | sort -u
}

test_every_step_of_the_proof_formats_stands_in_a_stored_proof() {
    first_words proof-format.md Steps >steps
    { first_words resolution.md Rules && first_words resolution.md 'SP(E)'; } | sort >rules
    expect_in steps general-cut
    expect_in rules lin-cut
    cut -d ' ' -f 1 "$STORED"/*.lkp | sort -u | comm -23 steps - >missing
    cut -d ' ' -f 2 "$STORED"/*.res | sort -u | comm -23 rules - >>missing
    expect_silence missing
}

test_its_saved_work_exercises_sequences_and_splits_open() {
    cp -R "$STORED"/. .
    chmod -R u+w .
    PATH=$BUILD_DIR:$PATH follow_transcript "$STORED/../stored.txt"
}

# expect_newer_refused FILE ARGUMENT...
expect_newer_refused() {
    sed -i '1s/ 1$/ 77/' "$1"
    lkpt "${@:2}"
    grep -q 'version.*77' out err || fail "$1" "$(cat out err)"
}

test_a_file_of_a_later_version_is_refused_by_its_number() {
    cp -R "$STORED"/. .
    chmod -R u+w .
    expect_newer_refused small.lk.lkp check small.lk small.lk.lkp
    expect_newer_refused sum.lk.res check sum.lk sum.lk.res
    expect_newer_refused diamonds.seq -s branching -o sequence=diamonds.seq diamonds.smt2
    expect_newer_refused split/split join split
    expect_newer_refused tollens.lkx shell tollens.lkx
    expect_newer_refused tollens.lks shell tollens.lks
}

run_tests
