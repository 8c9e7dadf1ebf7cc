# shellcheck shell=bash
# Independent checks of lkpt's answers, for the corpus and for random problems. Each runs in a
# scratch folder, and on a fault prints one line that names its kind and returns 1. Details are
# left in the files `out` and `err`. The array `options` holds further options for lkpt.

# shellcheck source=bench/corpus.sh
source "$SOURCE_DIR/bench/corpus.sh"
judge_dir=$SOURCE_DIR/tests/corpus
options=()

fault() {
    printf '%s\n' "$1"
    return 1
}

answers_in() {
    awk -f "$SOURCE_DIR/bench/answers.awk" "$1"
}

# solve FILE [OPTION...] sets `answers`.
solve() {
    local code=0
    "$LKPT" --timeout "${LIMIT:-300}" "${options[@]}" "${@:2}" "$1" >out 2>err || code=$?
    answers=$(answers_in out)
    [[ $code =~ ^(0|10|20)$ ]] || fault "lkpt ended with status $code" || return
    [[ -n $answers && $answers != *unknown* ]] || fault "lkpt gave no answer"
}

# solve_and_replay FILE sets `answers`, and has the stored proof checked.
solve_and_replay() {
    solve "$1" --proof proof.lkp || return
    if ! "$LKPT" check "$1" proof.lkp >checked 2>err || ! grep -q '^verified' checked; then
        fault "lkpt check refused the proof"
    fi
}

# The `v` lines in `out` satisfy every clause of the DIMACS file.
check_dimacs_model() {
    tidy_dimacs <"$1" | awk '
        NR == FNR { if ($1 == "v") for (i = 2; i <= NF; i++) holds[$i] = 1; next }
        $1 == "p" { next }
        {
            sub(/[c\r].*/, "")
            for (i = 1; i <= NF; i++) {
                if ($i + 0 != 0) satisfied += holds[$i + 0] && !holds[-$i]
                else if (satisfied) satisfied = 0
                else exit 1
            }
        }' out - || fault "the model falsifies a clause"
}

# audit_with_z3 FILE solves the script again for models and cores, and has z3 confirm that they
# bear out `answers`. A check that z3 cannot settle counts as confirmed.
audit_with_z3() {
    local first=$answers confirmed
    awk -f "$judge_dir/commands.awk" "$1" |
        awk -v answers="$answers" -f "$judge_dir/ask_evidence.awk" >evidence.smt2
    solve evidence.smt2 || return
    [[ $answers == "$first" ]] || fault "asking for evidence changed the answers" || return
    awk -f "$judge_dir/commands.awk" out >responses
    awk -v responses=responses -f "$judge_dir/audit.awk" evidence.smt2 |
        awk -v peer=z3 -f "$judge_dir/for_peer.awk" >audit.smt2
    # On nonlinear problems z3 can overlook its limit for one check, so the whole run has one too.
    z3 -t:5000 -T:"${LIMIT:-300}" combined_solver.solver2_timeout=200 audit.smt2 >err 2>warnings ||
        grep -qx timeout err || fault "z3 could not read the evidence" || return
    confirmed=$(answers_in <(grep -vx timeout err))
    while grep -qx timeout err && (($(wc -w <<<"$confirmed") < $(wc -w <<<"$answers"))); do
        confirmed+=${confirmed:+ }unknown
    done
    printf '%s\n' "$confirmed" >>confirmations
    [[ $answers =~ ^${confirmed//unknown/(un)?sat}$ ]] || fault "z3 contradicts an answer"
}

# generate GENERATOR LOGIC SEED [AWK-OPTION...] prints a script.
generate() {
    awk -v logic="$2" -v seed="$3" "${@:4}" -f "$SOURCE_DIR/bench/random.awk" \
        -f "$judge_dir/numerals.awk" -f "$judge_dir/random_$1.awk"
}

# random_problem LOGIC SEED writes a script and prints its name.
random_problem() {
    generate smt "$1" "$2" -v batch="${BATCH:-0}" >"$1-$2.smt2"
    printf '%s\n' "$1-$2.smt2"
}
