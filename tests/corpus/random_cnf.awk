# Writes a small random DIMACS problem, with the answer that brute force finds in a comment.
#
#     awk -v seed=1 -f bench/random.awk -f tests/corpus/random_cnf.awk
#
# Clauses may be empty, repeat a literal, or hold a literal and its negation.

function falsified(c, assigned,    i, l) {
    for (i = 1; i <= width[c]; i++) {
        l = literal[c, i]
        if (l > assigned || -l > assigned || (l > 0 ? value[l] : !value[-l])) return 0
    }
    return 1
}

function extends(assigned,    c) {
    for (c = 1; c <= clauses; c++) {
        if (falsified(c, assigned)) return 0
    }
    if (assigned++ == variables) return 1
    value[assigned] = 0
    if (extends(assigned)) return 1
    value[assigned] = 1
    return extends(assigned)
}

BEGIN {
    variables = 1 + below(14)
    usual = 2 + below(3)
    clauses = below(variables * 2 ^ usual + 2)
    for (c = 1; c <= clauses; c++) {
        width[c] = below(400) == 0 ? 0 : below(12) == 0 ? 1 + below(7) : usual
        for (i = 1; i <= width[c]; i++) {
            literal[c, i] = (1 + below(variables)) * (below(2) ? 1 : -1)
            text[c] = text[c] literal[c, i] " "
        }
    }
    print "c answer " (extends(0) ? "sat" : "unsat")
    print "p cnf " variables " " clauses
    for (c = 1; c <= clauses; c++) print text[c] "0"
}
