#!/usr/bin/env bash
# TPTP: connectives, roles, includes and SZS statuses.
# shellcheck source=tests/readers/helpers.sh
source "$(dirname "$0")/helpers.sh"
unset TPTP

# expect_szs STATUS LINE...
expect_szs() {
    local wanted=$1
    shift
    run_lines a.p "$@"
    expect_output "% SZS status $wanted for a"
}

test_the_status_depends_on_whether_there_is_a_conjecture() {
    expect_szs Theorem 'fof(a, axiom, p). fof(b, conjecture, p | q).'
    expect_szs CounterSatisfiable 'fof(a, hypothesis, p). fof(b, conjecture, q).'
    expect_szs Unsatisfiable 'cnf(1, axiom, p). cnf(2, negated_conjecture, ~p).'
    expect_szs Satisfiable 'cnf(1, lemma, (p | ~q)).'
    expect_status 0
}

test_all_conjectures_must_be_proved() {
    expect_szs CounterSatisfiable 'fof(a, conjecture, p). fof(b, conjecture, ~p).'
}

test_each_connective_has_its_meaning() {
    local pair
    # shellcheck disable=SC2016
    for pair in 'p => q:~p | q' 'p <= q:p | ~q' 'p <=> q:(p & q) | (~p & ~q)' \
        'p <~> q:(p | q) & ~(p & q)' 'p ~| q:~p & ~q' 'p ~& q:~p | ~q' '$true:p | ~p' \
        '$false:p & ~p' "'p':p"; do
        expect_szs Theorem "fof(a, conjecture, (${pair%:*}) <=> (${pair#*:}))."
    done
    expect_szs CounterSatisfiable 'fof(a, conjecture, (p => q) <=> (p <= q)).'
}

test_equality_is_a_congruence() {
    expect_szs Theorem 'fof(a, axiom, a = b & p(f(a))). fof(b, conjecture, p(f(b)) & ~ b != a).'
    expect_szs CounterSatisfiable 'fof(a, conjecture, f(a) = f(b) => a = b).'
}

test_objects_in_double_quotes_are_distinct() {
    expect_szs Theorem 'fof(a, conjecture, "x" != "y").'
    expect_szs CounterSatisfiable "fof(a, conjecture, '\"x\"' != \"y\")."
    # shellcheck disable=SC2016
    expect_szs Unsatisfiable 'fof(a, axiom, $distinct(a, b, c) & a = c).'
}

test_comments_and_annotations_are_skipped() {
    expect_szs Theorem '/* fof(x, axiom, ' '~p). */ fof(a, axiom, p, % ) ' \
        "inference(r, [status(thm), bind(X, 1.5)], ['a ).']))." 'fof(b, conjecture, p).'
}

test_includes_are_found_beside_the_file_and_under_TPTP() {
    mkdir -p near library/Axioms
    echo "fof(a, axiom, p). include('inner.ax')." >near/outer.ax
    echo 'fof(b, axiom, q).' >near/inner.ax
    echo 'fof(c, axiom, r).' >library/Axioms/far.ax
    TPTP=$PWD/library expect_szs Theorem "include('near/outer.ax'). include('Axioms/far.ax')." \
        'fof(d, conjecture, p & q & r).'
    expect_szs InputError "include('Axioms/far.ax')."
    expect_error "a.p:1:9: cannot find 'Axioms/far.ax'"
}

test_an_include_may_select_formulas() {
    echo 'fof(a, axiom, p). fof(2, axiom, q). fof(c, axiom, ! [X] : r(X)).' >some.ax
    expect_szs Theorem "include('some.ax', [a, 2]). fof(d, conjecture, p & q)."
    expect_szs CounterSatisfiable "include('some.ax', [a]). fof(d, conjecture, q)."
    expect_szs InputError "include('some.ax', [a, z])."
    expect_error 'has no formula z'
}

test_an_error_in_an_included_file_names_that_file() {
    printf '\nfof(a, axiom, p q).' >bad.ax
    expect_szs SyntaxError "include('bad.ax')."
    expect_error 'bad.ax:2:17:'
    expect_szs InputError "include('a.p')."
    expect_error 'does a file include itself?'
}

test_connectives_of_different_kinds_need_parentheses() {
    local formula
    for formula in 'p & q | r' 'p | q & r' 'p => q => r' 'p ~| q | r' 'a = b = c'; do
        expect_szs SyntaxError "fof(a, axiom, $formula)."
        expect_error 'parentheses must say how'
    done
}

test_a_name_has_one_use() {
    expect_szs InputError 'fof(a, axiom, p). fof(b, axiom, q(p)).'
    expect_error "a.p:1:35: expected a term, but 'p' is a formula elsewhere"
}

test_what_is_not_supported_is_inappropriate() {
    expect_szs Inappropriate 'fof(a, axiom, ? [X] : p(X)).'
    expect_error 'quantifiers are not supported'
    expect_szs Inappropriate 'cnf(a, axiom, p(X)).'
    expect_error "variables"
    expect_szs Inappropriate 'fof(a, axiom, p(1)).'
    expect_szs Inappropriate 'tff(a, axiom, p).'
}

run_tests
