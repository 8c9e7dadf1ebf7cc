#!/usr/bin/env bash
# cdcl and the theory solvers, on families whose answers are known by construction. Effort is judged by
# the counts of --stats, which do not depend on the machine.
# shellcheck source=tests/tap.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tap.sh"
# shellcheck source=tests/plugins/figures.sh
source "$SOURCE_DIR/tests/plugins/figures.sh"

pigeons() {
    awk -v n="$1" 'BEGIN {
        print "p cnf", n * (n + 1), n + 1 + n * n * (n + 1) / 2
        for (p = 0; p <= n; p++) { for (h = 1; h <= n; h++) printf "%d ", p * n + h; print 0 }
        for (h = 1; h <= n; h++) for (p = 0; p <= n; p++) for (q = 0; q < p; q++)
            print -(p * n + h), -(q * n + h), 0 }'
}

# diamonds COUNT SIDE: x0 = xCOUNT by either of two routes of SIDE equations through each diamond.
diamonds() {
    awk -v n="$1" -v side="$2" 'BEGIN {
        print "(declare-sort U 0)"
        for (i = 0; i <= n; i++) print "(declare-const x" i " U)"
        for (i = 0; i < n; i++) {
            text = "(assert (or"
            for (r = 0; r < 2; r++) {
                text = text " (and"
                from = "x" i
                for (j = 1; j <= side; j++) {
                    to = j == side ? "x" (i + 1) : "y" i "_" r "_" j
                    if (j < side) print "(declare-const " to " U)"
                    text = text " (= " from " " to ")"
                    from = to
                }
                text = text ")"
            }
            print text "))"
        }
        print "(assert (distinct x0 x" n "))(check-sat)" }'
}

# schedule COUNT DEADLINE SORT: jobs of length 1 on one machine. They fit if and only if DEADLINE ≥ COUNT.
schedule() {
    awk -v n="$1" -v deadline="$2" -v sort="$3" 'BEGIN {
        for (i = 0; i < n; i++) {
            print "(declare-const s" i " " sort ")(assert (<= 0 s" i " (- " deadline " 1)))"
            for (j = 0; j < i; j++) print "(assert (or (>= (- s" i " s" j ") 1) (>= (- s" j " s" i ") 1)))"
        }
        print "(check-sat)" }'
}

test_a_long_search_restarts_deletes_and_still_replays() {
    pigeons 7 >pigeons.cnf
    answers 's UNSATISFIABLE' pigeons.cnf -o factor=false
    expect_stat conflicts -gt 2000
    expect_stat restarts -gt 0
    expect_in proof.lkp 'forget '
}

test_each_technique_can_be_switched_off() {
    pigeons 6 >pigeons.cnf
    answers 's UNSATISFIABLE' pigeons.cnf
    local usual option
    usual=$(stat_of propagations)
    for option in minimise shrink bump-reasons restart reduce focused stable false-first; do
        answers 's UNSATISFIABLE' pigeons.cnf -o "$option=false"
        expect_stat propagations -ne "$usual"
    done
}

test_the_same_seed_gives_the_same_proof_and_another_seed_another() {
    schedule 5 4 Int >jobs.smt2
    local run
    for run in 7a 7b 8a; do
        answers unsat jobs.smt2 --seed "${run:0:1}"
        mv proof.lkp "$run"
    done
    cmp 7a 7b
    ! cmp -s 7a 8a
}

test_diamonds_take_few_conflicts_with_new_atoms() {
    local side
    for side in 2 5; do
        diamonds 60 "$side" >diamonds.smt2
        answers unsat diamonds.smt2
        expect_stat conflicts -lt 7200
        expect_stat equality-lemmas -gt 0
    done
}

test_diamonds_take_a_conflict_for_each_route_on_input_atoms() {
    diamonds 10 2 >diamonds.smt2
    answers unsat diamonds.smt2 --fragment input-atoms
    expect_stat equality-lemmas -eq 0
    expect_stat theory-lemmas -ge 1024
}

test_arithmetic_diamonds_take_a_few_conflicts_for_each_route() {
    "$LKPT" gen diamonds-arith 9 >diamonds.smt2
    answers unsat diamonds.smt2
    expect_stat conflicts -lt $((5 * 512))
}

test_a_large_distinct_costs_no_pairs() {
    local names
    names=$(seq -f 'c%g' -s ' ' 2000)
    {
        echo '(declare-sort U 0)(declare-fun f (U) U)'
        seq -f '(declare-const c%g U)' 2000
        echo "(assert (distinct $names))(check-sat)"
        echo '(assert (= c7 (f c1)))(assert (= c1999 (f (f (f c1)))))(check-sat)'
        echo '(assert (= (f c7) c1))(check-sat)'
    } >distinct.smt2
    answers 'sat sat unsat' distinct.smt2
    expect_stat variables -lt 20
}

test_a_false_large_distinct_has_two_equal_arguments() {
    {
        echo '(declare-sort U 0)(declare-const d U)'
        seq -f '(declare-const c%g U)' 30
        echo "(assert (not (distinct $(seq -f 'c%g' -s ' ' 30))))(check-sat)"
        echo "(assert (distinct d $(seq -f 'c%g' -s ' ' 30)))(check-sat)"
    } >distinct.smt2
    answers 'sat unsat' distinct.smt2
}

test_differences_need_no_simplex_in_a_dense_or_a_sparse_graph() {
    local sort
    for sort in Int Real; do
        schedule 5 4 "$sort" >sparse.smt2
        answers unsat sparse.smt2
        expect_not_in err pivots
        schedule 20 20 "$sort" >dense.smt2
        answers sat dense.smt2
        expect_not_in err pivots
        echo '(assert (<= s0 s1 (+ s0 0)))(check-sat)' >>dense.smt2
        answers 'sat unsat' dense.smt2
        answers unsat sparse.smt2 -o difference-logic=false
        expect_stat pivots -gt 0
    done
}

test_the_simplex_takes_over_when_an_atom_is_no_difference() {
    local atom
    for atom in '(< 7 (+ s0 s1) 8)' '(< 1.25 (- s0 s1) 1.5)' '(< s0 100000000000000000000)'; do
        schedule 16 20 Real >jobs.smt2
        echo "(push 1)(assert $atom)(check-sat)(pop 1)(check-sat)" >>jobs.smt2
        answers 'sat sat sat' jobs.smt2
        expect_in err pivots
    done
}

test_strict_differences_keep_their_room() {
    cat >strict.smt2 <<'END'
(declare-const a Real)(declare-const b Real)(declare-const c Real)
(assert (< 0 a b c 1))(check-sat)
(assert (>= (- c a) 1))(check-sat)
END
    answers 'sat unsat' strict.smt2
}

test_a_long_chain_of_bounds_survives_a_fresh_tableau() {
    awk 'BEGIN {
        for (i = 0; i <= 1800; i++) print "(declare-const x" i " Int)"
        for (i = 0; i < 1800; i++) print "(assert (< x" i " x" (i + 1) "))"
        print "(assert (>= x0 0))(check-sat)(assert (< x1800 1800))(check-sat)" }' >chain.smt2
    answers 'sat unsat' chain.smt2 -o difference-logic=false
    expect_stat fresh-tableaux -gt 0
}

test_coefficients_beyond_a_word_stay_exact() {
    cat >big.smt2 <<'END'
(declare-const x Real)(declare-const y Real)(declare-const z Real)
(assert (= (* 9223372036854775807 x) (* 9223372036854775806 y)))
(assert (= (* 9223372036854775806 y) (* 9223372036854775805 z)))
(assert (> x 0))(check-sat)
(assert (>= x z))(check-sat)
END
    answers 'sat unsat' big.smt2
}

test_unbounded_equations_without_integer_solution_are_refuted() {
    cat >parity.smt2 <<'END'
(declare-const x Int)(declare-const y Int)(declare-const z Int)(declare-const w Int)
(assert (= (+ (* 6 x) (* 10 y) (* 15 z)) 1))(check-sat)
(assert (= (+ z (* 4 w)) (* 2 y)))(check-sat)
END
    answers 'sat unsat' parity.smt2
    expect_stat integer-branches -lt 20
}

test_an_unbounded_prism_without_integer_point_is_refuted() {
    # A triangle in (x - z, y - z) that lies strictly between the integers.
    cat >prism.smt2 <<'END'
(declare-const x Int)(declare-const y Int)(declare-const z Int)
(assert (>= (- (* 5 (- x z)) (- y z)) 1))
(assert (>= (- (* 5 (- y z)) (- x z)) 1))
(assert (<= (+ (* 4 (- x z)) (* 5 (- y z))) 8))
(check-sat)
END
    answers unsat prism.smt2
}

test_a_slanted_sliver_is_not_searched_point_by_point() {
    cat >sliver.smt2 <<'END'
(declare-const x Int)(declare-const y Int)(declare-const r Real)
(assert (<= 1 (- (* 3100000 x) (* 1700001 r)) 9000))
(assert (<= 1 (- (* 3100001 x) (* 1700000 r)) 9000))
(assert (<= y r (+ y 0.0001)))
(assert (> x 0))
(check-sat)
END
    answers unsat sliver.smt2
    expect_stat integer-branches -lt 100
}

# machine STEPS: a counter that each input moves on by 1 or 2, modulo 7, as a table of nested ites.
machine() {
    awk -v n="$1" 'BEGIN {
        print "(define-fun s0 () Int 0)"
        for (i = 1; i <= n; i++) {
            text = "s" (i - 1)
            for (v = 0; v < 7; v++) {
                text = "(ite (= s" (i - 1) " " v ") (ite b" i " " (v + 1) % 7 " " (v + 2) % 7 ") " text ")"
            }
            print "(declare-const b" i " Bool)(define-fun s" i " () Int " text ")"
        } }'
}

test_nested_ites_are_one_unknown() {
    { machine 10 && echo '(assert (> s10 5))(check-sat)(assert (distinct s10 6))(check-sat)'; } >table.smt2
    answers 'sat unsat' table.smt2
    expect_stat ite-unknowns -eq 10
    answers 'sat unsat' table.smt2 -o flatten-ite=false
    expect_stat ite-unknowns -eq 140
}

test_a_comparison_that_no_leaf_meets_needs_no_search() {
    awk 'BEGIN {
        print "(define-fun t0 () Int 0)"
        for (i = 1; i <= 12; i++) {
            print "(declare-const b" i " Bool)(declare-const c" i " Bool)"
            print "(define-fun t" i " () Int (ite b" i " t" (i - 1) " (ite c" i " " 2 * i " t" (i - 1) ")))"
        }
        print "(assert (or (= t12 7) (= 9 t12) (> t12 24) (not (<= 0 t12))))(check-sat)" }' >even.smt2
    answers unsat even.smt2
    expect_stat decisions -eq 0
    answers unsat even.smt2 -o lift-ite=false
    expect_stat conflicts -gt 12
    sed -i 's/(= t12 7)/(= t12 8)/' even.smt2
    answers sat even.smt2
}

test_a_flattened_ite_can_be_asked_about_later_and_again_after_a_pop() {
    cat >inner.smt2 <<'END'
(declare-const p Bool)(declare-const q Bool)(declare-const x Int)(declare-fun f (Int) Int)
(define-fun inner () Int (ite q 3 x))
(assert (> (ite p 0 inner) 4))(check-sat)
(push 1)(assert (< inner 5))(check-sat)(pop 1)
(push 1)(assert (distinct (f inner) (f x)))(check-sat)(pop 1)
(assert (< inner 6))(check-sat)(get-value (inner))
END
    answers 'sat unsat unsat sat ((inner 5))' inner.smt2
}

test_the_range_of_an_ite_is_known_before_its_condition() {
    {
        seq -f '(declare-const b%g Bool)' 12
        echo "(declare-const x Real)(assert (> (+ $(seq -f '(ite b%g x (+ x 1))' 12)) (* 12 (+ x 1))))"
        echo '(check-sat)'
    } >range.smt2
    answers unsat range.smt2
    expect_stat conflicts -eq 0
    answers unsat range.smt2 -o factor-ite=false
    expect_stat conflicts -gt 10
}

# tables COUNT LAST: each x is 0, 1, 2 or 3 by two propositions. The case of 3 is LAST.
tables() {
    local i
    for i in $(seq "$1"); do
        echo "(declare-const x$i Real)(declare-const p$i Bool)(declare-const q$i Bool)"
        echo "(assert (=> (and (not p$i) (not q$i)) (= x$i 0)))(assert (=> (and p$i (not q$i)) (= 1 x$i)))"
        echo "(assert (=> (and (not p$i) q$i) (= x$i 2)))(assert (=> (and p$i q$i $2) (= 3 x$i)))"
    done
    echo "(assert (> (+ $(seq -f 'x%g' -s ' ' "$1")) $((3 * $1))))(check-sat)"
}

test_an_unknown_defined_by_cases_is_bounded_before_the_search() {
    tables 6 true >tables.smt2
    answers unsat tables.smt2
    expect_stat decisions -eq 0
    answers unsat tables.smt2 -o case-ranges=false
    expect_stat decisions -gt 20
}

test_cases_that_leave_a_gap_or_were_popped_bound_nothing() {
    {
        echo '(declare-const closed Bool)' && tables 3 closed
        echo '(push 1)(assert (=> (and p1 q1) (= x1 3)))(assert closed)(check-sat)(pop 1)(check-sat)'
    } >gap.smt2
    answers 'sat unsat sat' gap.smt2
}

# Each tighter gap in the middle of the chain shortens a quarter of all paths.
test_differences_go_on_once_their_matrix_has_too_much_to_undo() {
    awk 'BEGIN {
        for (i = 0; i < 200; i++) print "(declare-const x" i " Int)"
        for (i = 1; i < 200; i++) {
            print "(declare-const b" i " Bool)(assert (< x" (i - 1) " x" i "))"
            print "(assert (=> b" i " (<= (+ x99 " i ") x100)))"
            for (j = i - 8; j < i; j++) if (j >= 0) print "(assert (<= (- x" i " x" j ") 9999))"
            all = all " b" i
        }
        print "(declare-const short Bool)(assert (=> short (< (- x199 x0) 397)))"
        print "(check-sat-assuming (" all "))(check-sat-assuming (" all " short))(check-sat-assuming (short))"
    }' >long.smt2
    answers 'sat unsat sat' long.smt2
    expect_not_in err pivots
}

test_a_sum_cannot_lie_between_the_strides_of_its_ites() {
    local i sum='' option
    for i in 1 2 3 4 5 6; do
        echo "(declare-const b$i Bool)(declare-const x$i Int)"
        sum+=" (ite b$i x$i (+ x$i $((16 * i)))) (- x$i)"
    done >strides.smt2
    echo "(declare-const n Int)(assert (< 0 (+ $sum (* 16 n)) 16))(check-sat)" >>strides.smt2
    answers unsat strides.smt2
    expect_stat integer-branches -eq 1
    for option in factor-ite solve-equations; do
        answers unsat strides.smt2 -o "$option=false"
        expect_stat decisions -gt 5
    done
}

test_whole_reals_leave_no_room_between_neighbours() {
    cat >whole.smt2 <<'END'
(declare-const x Real)(declare-const y Real)
(assert (is_int x))(assert (< x y (+ x 1)))(check-sat)
(assert (is_int y))(check-sat)
END
    answers 'sat unsat' whole.smt2
}

test_functions_and_arithmetic_share_equalities_both_ways() {
    cat >shared.smt2 <<'END'
(declare-fun f (Int) Int)(declare-fun p (Int) Bool)(declare-const x Int)(declare-const y Int)
(assert (<= 1 x 2))(assert (= (f 1) (f 2) y))(assert (p (+ (f x) 1)))(check-sat)
(assert (not (p (+ 1 y))))(check-sat)
END
    answers 'sat unsat' shared.smt2
}

test_every_theory_is_complete_on_input_atoms_and_input_terms() {
    cat >mixed.smt2 <<'END'
(declare-fun f (Int) Int)(declare-const x Int)(declare-const y Int)(declare-const b Bool)
(assert (or (= (mod x 2) 1) (= (* 2 y) (+ (* 4 x) 1))))
(assert (distinct (f (ite b x y)) (f 1)))(check-sat)
(check-sat-assuming (b))
(assert (<= 0 x 2))(check-sat-assuming (b))(check-sat)
END
    local fragment
    for fragment in input-atoms input-terms; do
        answers 'sat sat unsat sat' mixed.smt2 --fragment "$fragment"
        "$LKPT" check --fragment "$fragment" mixed.smt2 proof.lkp
    done
}

test_a_fragment_without_lemmas_is_explained() {
    lkpt --fragment analytic -e 'p |- p'
    expect_output unknown
    expect_in err 'try -s dpll'
}

test_what_was_learned_from_the_base_outlives_a_pop() {
    schedule 6 5 Int | sed 's/(assert (<= 0 \(.*\)))$/(assert (=> tight (<= 0 \1)))/; /check-sat/d' >base
    local round='(push 1)(check-sat-assuming (tight))(pop 1)' once
    { echo '(declare-const tight Bool)' && cat base && echo "$round"; } >once.smt2
    answers unsat once.smt2
    once=$(stat_of conflicts)
    expect_stat conflicts -gt 50
    { cat once.smt2 && echo "$round$round(check-sat)"; } >again.smt2
    answers 'unsat unsat unsat sat' again.smt2
    expect_stat conflicts -le $((once + 2))
}

test_a_pop_takes_back_variables_and_what_rested_on_it() {
    {
        echo '(declare-fun f (Real) Real)(declare-const x Real)(assert (> (f x) x))'
        for i in $(seq 200); do
            echo "(push 1)(declare-const y Real)(assert (= x y $i))"
            echo "(assert (< (f y) $((i + i % 2))))(check-sat)(pop 1)"
        done
        echo '(check-sat)'
    } >rounds.smt2
    answers "$(printf 'sat unsat %.0s' $(seq 100))sat" rounds.smt2
    expect_stat variables -lt 5
}

test_the_trace_names_decisions_and_conflicts() {
    lkpt --trace -e 'p \/ q, p \/ ~q, ~p \/ q, ~p \/ ~q |-'
    expect_output provable
    expect_in err Decide
    expect_in err 'Learn a clause of size 1'
    expect_in err Fail
}

run_tests
