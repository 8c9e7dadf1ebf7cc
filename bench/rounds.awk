# Writes an incremental QF_LRA script: a large base, then small push/check-sat/pop rounds.
#
#     awk -v rounds=10000 -v size=1000 -v seed=1 -f bench/random.awk -f bench/rounds.awk
#
# The base has `size` reals, `size` propositions and about 4 * size assertions, all true in one
# hidden model. A round declares a constant and bounds it from both sides. Either the hidden model
# extends to it, or it contradicts a short chain of the base, so each answer is known and stated.

function numeral(n) {
    return n < 0 ? "(- " (-n) ")" : n
}

function true_proposition(    i) {
    i = below(size)
    return truth[i] ? "p" i : "(not p" i ")"
}

function any_proposition() {
    return below(2) ? "p" below(size) : "(not p" below(size) ")"
}

function true_bound(i,    j) {
    j = (i + 1 + below(4)) % size
    return "(<= (+ x" i " (* 2 x" j ")) " (value[i] + 2 * value[j] + below(50)) ")"
}

function write_base(    i) {
    print "(set-logic QF_LRA)"
    for (i = 0; i < size; i++) {
        value[i] = 10 * i + below(5)
        truth[i] = below(2)
        print "(declare-fun x" i " () Real)\n(declare-fun p" i " () Bool)"
    }
    for (i = 0; i < size; i++) {
        if (i % CHAIN > 0) print "(assert (<= (+ x" (i - 1) " 1) x" i "))"
        print "(assert (or " true_proposition() " " any_proposition() " " any_proposition() "))"
        print "(assert (or " any_proposition() " " true_proposition() " " any_proposition() "))"
        print "(assert (or " any_proposition() " " true_bound(i) "))"
    }
}

function write_round(    low, high, satisfiable, gap) {
    low = CHAIN * below(int(size / CHAIN)) + below(CHAIN / 2)
    high = low + 1 + below(CHAIN / 2)
    satisfiable = below(2)
    gap = satisfiable ? value[high] - value[low] + 1 + below(1000) : high - low - below(1000)
    print "(push 1)\n(declare-fun y () Real)"
    print "(assert (and " true_proposition() " (<= x" high " y)))"
    print "(assert (< (- y x" low ") " numeral(gap) "))"
    print "(set-info :status " (satisfiable ? "sat" : "unsat") ")\n(check-sat)\n(pop 1)"
}

BEGIN {
    CHAIN = 10
    if (rounds == "") rounds = 10000
    if (size == "") size = 1000
    if (size < CHAIN) size = CHAIN
    write_base()
    for (round = 0; round < rounds; round++) write_round()
}
