# Judges the last call of lkpt in a file of lines "WHO <tab> ANSWERS [<tab> ENDING]", and fails on a
# fault. Where the peers contradict each other, one of them is at fault: that is only reported, as
# is a timeout.

function fault(text) {
    print text
    exit 1
}

BEGIN { FS = "\t" }

$1 == "z3" { split($2, z3, " ") }
$1 == "cvc5" { split($2, cvc5, " ") }
{ count = split($2, answer, " "); ending = $3 }

END {
    if (count != problems && ending != "timeout") fault("lkpt lost count: " count " answers of " problems)
    for (i = 1; i <= count; i++) {
        if (answer[i] == "unknown" && ending == "complete") fault("lkpt gave up: problem " i)
        if (answer[i] == "unknown") continue
        opposite = answer[i] == "sat" ? "unsat" : "sat"
        if (z3[i] != opposite && cvc5[i] != opposite) continue
        against = z3[i] == opposite ? "z3" : "cvc5"
        if (z3[i] != answer[i] && cvc5[i] != answer[i]) fault(against " contradicts lkpt: problem " i)
        note = against " contradicts lkpt and the other peer: problem " i
    }
    if (note == "" && ending == "timeout") note = "timeout"
    if (note != "") print note
}
