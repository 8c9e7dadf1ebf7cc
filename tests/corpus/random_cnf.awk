# Writes `problems` random DIMACS files, 1.cnf and so on, and prints them as one SMT-LIB script.
#
# Most are tiny, with clauses that may be empty, repeat a literal, or hold a literal and its
# negation, and with any layout. The others take a search, and have gates for inprocessing to find.

function literal() {
    return (1 + below(variables)) * (below(2) ? 1 : -1)
}

function gap() {
    return untidy && below(6) == 0 ? GAPS[1 + below(gaps)] : " "
}

# The variables are numbered from `offset`, which may be near the greatest number there is.
function clause(literals,    list, n, i, l, twin) {
    n = split(literals, list, " ")
    for (i = 1; i <= n; i++) {
        l = list[i] + 0
        twin = twin (l < 0 ? " (not v" (-l) ")" : " v" l)
        text[clauses + 1] = text[clauses + 1] sprintf("%d", l < 0 ? l - offset : l + offset) gap()
    }
    clauses++
    print "(assert (or false " (n ? twin : "false") "))"
}

function random_clause(width,    literals) {
    while (width-- > 0) literals = literals " " literal()
    clause(literals)
}

function gate(    choice, x, a, b, c, d) {
    choice = below(4)
    x = literal(); a = literal(); b = literal(); c = literal(); d = literal()
    if (choice == 0) {
        clause((-x) " " a); clause(x " " (-a))
    } else if (choice == 1) {
        clause((-x) " " a); clause((-x) " " b); clause(x " " (-a) " " (-b))
    } else if (choice == 2) {
        clause((-x) " " a " " b); clause((-x) " " (-a) " " (-b))
        clause(x " " (-a) " " b); clause(x " " a " " (-b))
    } else {
        for (choice = 0; choice < 3; choice++) {
            x = literal()
            clause(a " " b " " x); clause(c " " d " " x); clause((-a) " " d " " x)
        }
    }
}

function tiny(    usual, n) {
    variables = 1 + below(14)
    usual = 2 + below(3)
    for (n = below(variables * 2 ^ usual + 2); n > 0; n--) {
        random_clause(below(400) == 0 ? 0 : below(12) == 0 ? 1 + below(7) : usual)
    }
}

function searched() {
    variables = 20 + below(MOST_VARIABLES - 19)
    while (clauses < 4.2 * variables) {
        if (below(25)) random_clause(3)
        else gate()
    }
}

function problem(file,    c) {
    clauses = 0
    split("", text)
    untidy = below(2)
    offset = below(8) ? 0 : 2147483647 - MOST_VARIABLES
    print "(push 1)"
    if (small || below(4)) tiny()
    else searched()
    print "(check-sat)\n(pop 1)"
    printf "c 1 0\np cnf %d %d\n", variables + offset, clauses >file
    for (c = 1; c <= clauses; c++) printf "%s0%s", text[c], (untidy ? gap() : "\n") >file
    if (below(8) == 0) printf "\n%%\n0\n" >file
    close(file)
}

BEGIN {
    MOST_VARIABLES = 120
    gaps = split("\n,\t,\r\n,  ,\nc -1 0\n, c 2 0\n", GAPS, ",")
    print "(set-logic QF_UF)"
    for (v = 1; v <= MOST_VARIABLES; v++) print "(declare-const v" v " Bool)"
    for (p = 1; p <= problems; p++) problem(p ".cnf")
}
