#!/bin/bash
# What split and join make of a folder in which things have gone wrong.
# shellcheck source=tests/machines/common.sh
source "$(dirname "$0")/common.sh"

proved_pigeons() {
    pigeons 4
    split_into "$1" p.cnf
    prove_leaves
}

test_an_editor_may_change_the_blanks_at_the_end_of_a_leafs_proof() {
    proved_pigeons 2
    truncate -s -1 w/leaf-0001.cnf.lkp
    echo >>w/leaf-0002.cnf.lkp
    lkpt join w
    expect_status 20
}

test_every_bad_proof_is_named_and_redone_alone() {
    proved_pigeons 7
    rm w/leaf-0001.cnf.lkp
    sed -i '$d' w/leaf-0002.cnf.lkp
    sed -i '/^chain/s/ : .*/ : h1/' w/leaf-0003.cnf.lkp
    cp w/leaf-0007.cnf.lkp w/leaf-0004.cnf.lkp
    prove_leaf leaf-0005.cnf -s lookahead
    sed -i '/^lemma/d' w/leaf-0006.cnf.lkp
    echo old >whole.lkp
    lkpt join w --todo todo --proof whole.lkp
    expect_status 1
    expect_output 's UNKNOWN'
    expect_in err 'redo w/leaf-0001.cnf: its proof is missing'
    grep -q 'redo w/leaf-0002.cnf: .*lkp:[0-9]*:1: the proof is cut short' err
    grep -q 'redo w/leaf-0003.cnf: .*lkp:[0-9]*:1: .*chain' err
    grep -q 'redo w/leaf-0004.cnf: .*another problem' err
    grep -q 'redo w/leaf-0005.cnf: .*unfinished' err
    grep -q 'redo w/leaf-0006.cnf: .*do not give its answer' err
    diff todo <(printf 'leaf-000%d.cnf\n' 1 2 3 4 5 6)
    expect_in whole.lkp old
    local name
    while read -r name; do
        prove_leaf "$name"
    done <todo
    lkpt join w --todo todo
    expect_status 20
    [[ -f todo && ! -s todo ]]
}

# The problem has a model, and the changed leaves have none.
test_a_proof_of_a_changed_leaf_proves_nothing() {
    printf 'p cnf 2 1\n1 2 0\n' >a.cnf
    split_into 2 a.cnf
    local leaf question
    for leaf in leaf-0001.cnf leaf-0002.cnf; do
        prove_leaf "$leaf"
        question=$(grep '^question' "w/$leaf.lkp")
        printf 'p cnf 1 2\n1 0\n-1 0\n' >"w/$leaf"
        prove_leaf "$leaf"
        sed -i "s/^question.*/$question/" "w/$leaf.lkp"
    done
    lkpt join w
    expect_status 1
    expect_output 's UNKNOWN'
    expect_in err '2 of 2 leaves to redo'
}

test_a_leaf_cannot_use_the_cube_of_another() {
    printf 'p cnf 1 1\n-1 0\n' >a.cnf
    split_into 2 a.cnf
    prove_leaves
    expect_in w/leaf-0001.cnf.lkp 'answer proved'
    local question
    question=$(grep '^question' w/leaf-0002.cnf.lkp)
    sed "s/^question.*/$question/" w/leaf-0001.cnf.lkp >w/leaf-0002.cnf.lkp
    lkpt join w
    expect_output 's UNKNOWN'
    expect_in err 'redo w/leaf-0002.cnf'
}

test_a_false_model_is_refused() {
    printf 'p cnf 2 2\n1 2 0\n-1 -2 0\n' >a.cnf
    split_into 2 a.cnf
    prove_leaf leaf-0001.cnf
    sed -i 's/^model.*/model/' w/leaf-0001.cnf.lkp
    lkpt join w
    expect_output 's UNKNOWN'
    expect_in err 'redo w/leaf-0001.cnf'
    prove_leaf leaf-0002.cnf
    expect_joined 's SATISFIABLE'
}

test_split_again_restores_leaves_and_keeps_proofs() {
    pigeons 3
    split_into 3 p.cnf
    prove_leaf leaf-0001.cnf
    cp -r w before
    rm w/leaf-0001.cnf w/problem/p.cnf
    echo '1 0' >>w/leaf-0003.cnf
    lkpt split p.cnf w
    expect_status 0
    expect_in err 'restored w/leaf-0001.cnf'
    expect_not_in err leaf-0002
    diff -r before w
}

test_split_writes_over_no_other_work() {
    pigeons 4
    split_into 2 p.cnf
    prove_leaf leaf-0002.cnf
    cp -r w before
    lkpt split --leaves 3 p.cnf w
    expect_status 1
    expect_in err 'into 2 leaves already'
    lkpt split "$SOURCE_DIR/examples/pigeons.cnf" w
    expect_status 1
    expect_in err 'another problem'
    lkpt join w --proof w/leaf-0002.cnf.lkp
    expect_status 2
    diff -r before w
    rm w/split
    lkpt split p.cnf w
    expect_status 1
    expect_in err 'but no index'
}

test_join_needs_only_the_true_problem_and_the_proofs_even_packed() {
    proved_pigeons 2
    rm w/leaf-000[12].cnf
    gzip <w/leaf-0001.cnf.lkp >packed
    mv packed w/leaf-0001.cnf.lkp
    printf 'p cnf 1 2\n1 0\n-1 0\n' >w/problem/p.cnf
    lkpt join w
    expect_status 1
    expect_in err 'w/problem/p.cnf is not the problem that w/tree.lkp cuts'
    lkpt join w p.cnf
    expect_status 20
}

test_the_index_has_a_version_and_must_fit_the_tree() {
    pigeons 3
    split_into 2 p.cnf
    sed -i 's/$/\r/; $d' w/split
    lkpt join w
    expect_status 1
    expect_in err 'has 2 open leaves, and the index lists 1'
    sed -i '1s/1/2/' w/split
    lkpt join w
    expect_status 1
    expect_in err 'w/split:1:1: this split has format version 2'
    lkpt join nowhere
    expect_status 1
    expect_in err 'nowhere/split'
}

test_wrong_calls_are_refused() {
    local call
    for call in 'split a.cnf' 'split --leaves 0 a w' join '--leaves 2 a.cnf'; do
        # shellcheck disable=SC2086
        lkpt $call
        expect_status 2
    done
}

run_tests
