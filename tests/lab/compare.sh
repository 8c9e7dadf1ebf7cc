# shellcheck shell=bash
# lkpt compare.

# shellcheck source=tests/lab/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# columns FIELDS: those of r.csv, without its heading.
columns() {
    tail -n +2 r.csv | cut -d, -f"$1"
}

test_each_strategy_runs_in_each_fragment_on_each_size() {
    lkpt compare --family pigeonhole 1,2..3:2 -s dpll -s cdcl --fragment analytic,full --csv r.csv
    expect_status 0
    [[ $(wc -l <out) == 9 ]]
    [[ $(head -n 1 r.csv) == problem,n,strategy,fragment,answer,steps,size,width,new-atoms,seconds,note ]]
    diff <(columns 2-5 | tail -n 4) <(printf '2,%s\n' dpll,analytic,unsat dpll,full,unsat \
        cdcl,analytic,unknown cdcl,full,unsat)
    expect_in out 'learning needs lemmas'
}

test_the_figures_are_those_of_the_proof_and_of_the_refutation() {
    "$LKPT" gen diamonds 7 >d7.smt2
    lkpt -s eager --proof p.lkp --res p.res d7.smt2
    local figures
    figures=$(sed -nE 's/^# (length|width|new-atoms): //p' p.res | paste -sd,)
    lkpt compare -s eager d7.smt2 --csv r.csv
    [[ $(columns 1,2,6-9) == "d7.smt2,7,$(wc -l <p.lkp),$figures" ]] || fail "$figures" "$(cat r.csv)"
    lkpt compare -s eager --family diamonds 7 --csv r.csv
    [[ $(columns 7-9) == "$figures" ]]
}

test_a_symmetric_problem_is_refuted_by_resolution_so_that_it_has_a_size() {
    lkpt compare --family pigeonhole-eq 5 -o symmetry-delay=0 --csv r.csv
    [[ $(columns 5,7) =~ ^unsat,[0-9]+$ ]] || fail "$(cat r.csv)"
}

test_a_strategy_and_a_family_bring_their_own_options() {
    lkpt compare --family 'random -o k=2 -o ratio=0.1' 20 --fragment input-atoms,full --csv r.csv \
        -s 'dpll -o steps=1 --fragment analytic' -s memo
    diff <(columns 3-5,7) <(printf '%s\n' '"dpll -o steps=1 --fragment analytic",analytic,unknown,' \
        memo,input-atoms,sat, memo,full,sat,)
}

test_the_plot_has_a_point_for_each_run_with_that_measure() {
    local measure
    for measure in size:1 steps:2 seconds:2; do
        lkpt compare --family "random -o k=1 -o ratio=1" 1,40 --measure "${measure%:*}" --plot r.svg
        # The legend has one more.
        [[ $(grep -c "a3.5 3.5" r.svg) == $((${measure#*:} + 1)) ]] || fail "$measure" "$(cat out)"
        expect_not_in r.svg nan
    done
}

test_an_option_with_a_name_goes_to_that_strategy_alone() {
    lkpt compare --family pigeonhole 3 -s dpll -s cdcl -s dpll,memo -o dpll.steps=1 --csv r.csv
    diff <(grep -oE 'unknown|unsat' r.csv) <(printf '%s\n' unknown unsat unsat)
    expect_refusal 2 memo compare --family pigeonhole 3 -s dpll -s cdcl -o memo.prune=false
}

test_a_run_that_hangs_crashes_or_cannot_read_is_a_row() {
    pigeons 2 >good.cnf
    echo 'p cnf 1 x' >bad.cnf
    lkpt compare good.cnf bad.cnf --csv r.csv --plot r.svg \
        -s "$ROGUE --in-process -o fault=hang --timeout 0.2" -s "$ROGUE --in-process -o fault=exit" \
        -s "$ROGUE --in-process -o fault=crash" -s cdcl
    expect_status 0
    diff <(columns 5 | head -n 4) <(printf '%s\n' timeout crash crash unsat)
    [[ $(columns 5 | tail -n 1) == error ]]
    expect_in out 'plugin rogue: it crashed'
    expect_in out 'bad.cnf:1:9:'
    expect_in r.svg 'stopped at a limit'
}

test_a_limit_on_steps_ends_a_run_at_the_same_place_on_any_machine() {
    lkpt compare --family pigeonhole 3,12 -s dpll --max-steps 5000 --timeout 1000 --csv r.csv
    diff <(columns 5) <(printf '%s\n' unsat limit)
}

test_an_interrupt_keeps_the_rows_so_far() {
    "$LKPT" compare --family pigeonhole 2,20,3 --timeout 100 --csv r.csv >out 2>err &
    local pid=$! code=0
    until grep -q unsat out; do sleep 0.05; done
    kill -TERM $pid
    wait $pid || code=$?
    [[ $code == 1 && $(columns 2,5 | head -n 1) == 2,unsat ]]
    expect_in err 'interrupted after'
}

test_names_stay_text_in_the_table_the_csv_and_the_plot() {
    local name names=('=cmd|x.cnf' '+1.cnf' '@a;=b.cnf' ' -2,"q".cnf' $'\033[2J\xff.cnf')
    for name in "${names[@]}"; do
        pigeons 1 >"$name"
    done
    mkdir 'a<b & c'
    cp "$STARTER" 'a<b & c'
    lkpt compare -s 'a<b & c/starter.so' --csv r.csv --plot r.svg "${names[@]}"
    for name in "\"'=cmd|x.cnf\"," "\"'+1.cnf\"," "\"'@a;'=b.cnf\"," "\"' -2,\"\"q\"\".cnf\","; do
        expect_in r.csv "$name"
    done
    [[ $(grep -c unsat out) == 5 ]]
    expect_in out '?[2J?.cnf'
    expect_in r.svg 'a&#60;b &#38; c/starter.so'
}

test_a_wrong_call_is_refused_before_any_run() {
    pigeons 1 >a.cnf
    expect_refusal 2 'usage: lkpt compare' compare
    expect_refusal 2 'nonesuch' compare -s cdcl -s nonesuch a.cnf
    expect_refusal 2 'speed' compare -o speed=3 a.cnf
    expect_refusal 2 '--timeout takes' compare --timeout soon a.cnf
    expect_refusal 2 'only options of the search' compare -s 'cdcl --proof p.lkp' a.cnf
    expect_refusal 2 'does not take --pdf' compare --pdf p.pdf a.cnf
    expect_refusal 2 'sizes look like' compare --family diamonds 9..2
    expect_refusal 2 'takes N from 1 to 500, not 501' compare --family pigeonhole 499..501
    expect_refusal 2 'both a problem and an output' compare a.cnf --csv ./a.cnf
    expect_refusal 1 'b.cnf: No such file' compare a.cnf b.cnf
    expect_refusal 1 'cannot write nowhere/r.csv' compare a.cnf --csv nowhere/r.csv
}

run_tests
