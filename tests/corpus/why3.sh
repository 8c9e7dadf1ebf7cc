#!/usr/bin/env bash
# A real client: Why3 proves programs with lkpt, set up as docs/clients.md says.
# shellcheck source=tests/tap.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tap.sh"

test_why3_proves_the_true_goals_and_not_the_false_one() {
    need_program why3
    cp "$SOURCE_DIR"/examples/why3/* .
    # No memory limit, since a build with sanitizers reserves terabytes of addresses.
    HOME=$PWD PATH=$BUILD_DIR:$PATH why3 --extra-config why3.conf prove -P lkpt -t 60 -m 0 \
        -a split_vc programs.mlw >out || true
    awk '/[Gg]oal / { goal = $NF } /^Prover result/ { print goal, $4, ($4 == "Valid" ? "" : $5) }' \
        out | sort -u >results
    diff -b results - <<'END' || fail "$(cat out)"
clamp'vc. Valid
congruence. Valid
midpoint'vc. Valid
mistaken. Unknown (sat)
triple'vc. Valid
END
}

run_tests
