#!/usr/bin/env bash
# cdcl's simplifications. Most tests ask for them at once, so that small problems meet them.
# shellcheck source=tests/tap.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tap.sh"
# shellcheck source=tests/plugins/figures.sh
source "$SOURCE_DIR/tests/plugins/figures.sh"

AT_ONCE=(-o simplify-interval=0)

# only TECHNIQUE... sets `options` to run those at once, and no others.
only() {
    local technique
    options=("${AT_ONCE[@]}")
    for technique in subsume eliminate gates factor substitute vivify walk; do
        [[ " $* " == *" $technique "* ]] || options+=(-o "$technique=false")
    done
}

with_header() {
    awk '{ line[NR] = $0; for (i = 1; i < NF; i++) if ($i * $i > most * most) most = $i < 0 ? -$i : $i }
        END { print "p cnf", most, NR; for (i = 1; i <= NR; i++) print line[i] }'
}

# parities COUNT CLAIM: the xor of COUNT inputs, forwards and backwards. They `differ`, or `agree`.
parities() {
    awk -v n="$1" -v claim="$2" '
        function exclusive(a, b) {
            print -a, -b, -(++last), 0; print a, b, -last, 0; print a, -b, last, 0; print -a, b, last, 0
            return last
        }
        BEGIN {
            last = n; up = 1; down = n
            for (i = 2; i <= n; i++) { up = exclusive(up, i); down = exclusive(down, n + 1 - i) }
            both = exclusive(up, down)
            print (claim == "differ" ? both : -both), 0
        }' | with_header
}

# planted VARIABLES: random clauses of three literals, of which some assignment satisfies all.
planted() {
    awk -v n="$1" -v seed=3 "$(cat "$SOURCE_DIR/bench/random.awk")"'
        BEGIN {
            for (v = 1; v <= n; v++) hidden[v] = below(2)
            while (made < 4.1 * n) {
                text = ""; agreeing = 0
                for (i = 0; i < 3; i++) {
                    v = 1 + below(n); sign = below(2); agreeing += sign == hidden[v]
                    text = text (sign ? v : -v) " "
                }
                if (agreeing == 1 || agreeing == 2) { print text 0; made++ }
            }
        }' | with_header
}

is_satisfied() {
    lkpt "$@" --stats
    expect_status 10
}

test_elimination_refutes_a_miter_with_fewer_conflicts() {
    parities 12 differ >miter.cnf
    only
    answers 's UNSATISFIABLE' miter.cnf "${options[@]}"
    local plain
    plain=$(stat_of conflicts)
    only subsume eliminate gates
    answers 's UNSATISFIABLE' miter.cnf "${options[@]}"
    expect_stat conflicts -lt "$plain"
    expect_stat eliminated -gt 10
    expect_stat gates -gt 10
    answers 's UNSATISFIABLE' miter.cnf "${options[@]}" -o gates=false
    expect_stat gates -eq 0
}

test_eliminated_variables_get_values_that_the_kernel_accepts() {
    parities 30 agree >miter.cnf
    is_satisfied miter.cnf "${AT_ONCE[@]}"
    expect_stat eliminated -gt 10
}

test_a_clause_removes_or_shortens_those_that_it_subsumes() {
    printf '%s 0\n' '1 2' '1 2 3' '-1 2 4 5' '6 7 8' | with_header >small.cnf
    only subsume
    is_satisfied small.cnf "${options[@]}"
    expect_stat subsumed -eq 1
    expect_stat strengthened -eq 1
}

test_a_cycle_of_implications_leaves_one_variable() {
    printf '%s 0\n' '-1 2' '-2 -3' '3 4' '-4 1' '1 5 6' '3 -5 6' | with_header >cycle.cnf
    only substitute
    is_satisfied cycle.cnf "${options[@]}"
    expect_stat substituted -eq 3
}

test_a_cycle_through_a_negation_is_refuted_without_a_decision() {
    printf '%s 0\n' '-1 2' '-2 -1' '1 3' '-3 1' | with_header >cycle.cnf
    only substitute
    answers 's UNSATISFIABLE' cycle.cnf "${options[@]}"
    expect_stat decisions -eq 0
}

test_vivification_drops_a_literal_that_the_rest_do_not_need() {
    printf '%s 0\n' '1 5' '-5 6' '-6 2' '1 2 3 4' | with_header >long.cnf
    only vivify
    is_satisfied long.cnf "${options[@]}"
    expect_stat vivified -eq 1
}

test_factoring_shortens_the_pigeonhole_but_only_in_the_full_fragment() {
    "$LKPT" gen pigeonhole 8 >pigeons.cnf
    answers 's UNSATISFIABLE' pigeons.cnf --fragment input-atoms
    expect_stat factored -eq 0
    local plain
    plain=$(stat_of conflicts)
    answers 's UNSATISFIABLE' pigeons.cnf
    expect_stat factored -gt 0
    expect_stat conflicts -lt $((plain / 2))
}

test_a_simplified_refutation_can_be_exported() {
    "$LKPT" gen pigeonhole 5 >pigeons.cnf
    local format
    for format in lrat res; do
        lkpt pigeons.cnf "${AT_ONCE[@]}" "--$format" "proof.$format" --stats
        expect_status 20
        expect_stat eliminated -gt 0
        "$LKPT" check pigeons.cnf "proof.$format"
    done
}

test_local_search_finds_a_planted_assignment_sooner() {
    planted 300 >planted.cnf
    is_satisfied planted.cnf -o walk=false
    local plain
    plain=$(stat_of conflicts)
    is_satisfied planted.cnf
    expect_stat walks -gt 0
    expect_stat conflicts -lt "$plain"
}

# A chain of implications from p1 to p9, which elimination takes away whole.
chain() {
    seq -f '(declare-const p%g Bool)' 9
    echo '(assert (=> p1 p2))(assert (=> p2 p3))(assert (=> p3 p4))(assert (=> p4 p5))'
    echo '(assert (=> p5 p6))(assert (=> p6 p7))(assert (=> p7 p8))(assert (=> p8 p9))(check-sat)'
}

test_an_eliminated_variable_comes_back_for_an_assertion_or_an_assumption() {
    local later
    for later in '(assert p2)(assert (not p8))(check-sat)' '(check-sat-assuming (p2 (not p8)))'; do
        { chain && echo "$later"; } >later.smt2
        answers 'sat unsat' later.smt2 "${AT_ONCE[@]}"
        expect_stat restored -gt 1
    done
}

test_an_eliminated_variable_comes_back_for_a_theory() {
    {
        chain
        echo '(declare-fun f (Bool) Int)(assert (distinct (f p1) (f false)))(check-sat)'
        echo '(assert (distinct (f p9) (f true)))(check-sat)'
    } >theory.smt2
    answers 'sat sat unsat' theory.smt2 "${AT_ONCE[@]}"
    expect_stat restored -gt 1
}

test_an_eliminated_variable_has_its_value_where_the_fragment_limits_the_solvers() {
    local last
    for last in '(or p (is_int x))' '(or p (= (ite q x 0.5) 3.5))' '(= (to_int x) (ite p 1 2))'; do
        printf '%s\n' '(declare-const x Real)(declare-const p Bool)(declare-const q Bool)' \
            "(assert (< 0.1 x 1.9))(assert (xor p q))(assert $last)(check-sat)" >limited.smt2
        answers sat limited.smt2 "${AT_ONCE[@]}" --fragment input-atoms
    done
    printf '%s\n' '(declare-const i Int)(declare-const j Int)(declare-const p Bool)(declare-const q Bool)' \
        '(assert (= (* 2 i) (+ (* 3 j) 1)))(assert (or p q))(check-sat)' >late.smt2
    answers sat late.smt2 "${AT_ONCE[@]}" --fragment input-terms
    expect_stat restored -gt 0
}

test_a_level_neither_loses_older_clauses_nor_leaves_its_own() {
    {
        chain
        echo '(push 1)(declare-const q Bool)(assert (=> p9 q))(assert (=> q (not p1)))(check-sat)'
        echo '(check-sat-assuming (p1))(pop 1)'
        echo '(check-sat-assuming (p1))(check-sat-assuming (p1 (not p9)))'
    } >levels.smt2
    answers 'sat sat unsat sat unsat' levels.smt2 "${AT_ONCE[@]}"
    expect_stat eliminated -gt 1
}

run_tests
