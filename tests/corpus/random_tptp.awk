# Writes `problems` random TPTP files, 1.p and so on, and prints them as one SMT-LIB script.
#
# Each function returns TPTP, and leaves the same in SMT-LIB in `twin`.

function name(word) {
    twin = word
    return below(6) ? word : "'" word "'"
}

function gap() {
    return below(20) ? GAPS[1 + below(2)] : GAPS[3 + below(2)]
}

function applied(head, smt_head, n, depth,    text, smt) {
    while (n-- > 0) {
        text = text "," gap() term(depth)
        smt = smt " " twin
    }
    twin = "(" smt_head smt ")"
    return head "(" substr(text, 2) ")"
}

function term(depth,    choice) {
    choice = below(depth > 0 ? 8 : 6)
    if (choice < 4) return name(pick("a b c_1"))
    if (choice == 6) return applied(name("f"), "f", 1, depth - 1)
    if (choice == 7) return applied(name("g"), "g", 2, depth - 1)
    choice = 1 + below(quoted)
    twin = "k" choice
    return QUOTED[choice]
}

function atom(    choice, text, smt) {
    choice = below(20)
    if (choice < 10) return name(pick("p q r"))
    if (choice < 12) return applied(name("holds"), "holds", 1, 1)
    if (choice < 14) return applied("$distinct", "distinct", 2 + below(3), 1)
    if (choice < 15) return "$" (twin = pick("true false"))
    text = term(1)
    smt = twin
    choice = below(2)
    text = text gap() (choice ? "=" : "!=") gap() term(1)
    twin = "(" (choice ? "= " : "distinct ") smt " " twin ")"
    return text
}

function negated(text) {
    twin = "(not " twin ")"
    return "~" gap() text
}

function unit(depth) {
    if (below(4) == 0) return negated(unit(depth))
    return depth > 0 && below(4) ? "(" formula(depth - 1) ")" : atom()
}

function formula(depth,    sign, text, left, n) {
    sign = pick("& | => <= <=> <~> ~| ~&")
    text = unit(depth)
    for (n = sign == "&" || sign == "|" ? 1 + below(3) : 1; n > 0; n--) {
        left = twin
        text = text gap() sign gap() unit(depth)
        twin = sign == "<=" ? "(=> " twin " " left ")" : "(" MEANING[sign] " " left " " twin ")"
        if (sign ~ /^~/) twin = "(not " twin ")"
    }
    return text
}

function clause(    n, text, smt) {
    for (n = 1 + below(3); n > 0; n--) {
        text = text "|" (below(2) ? atom() : negated(atom()))
        smt = smt " " twin
    }
    twin = "(or false" smt ")"
    return below(2) ? substr(text, 2) : "(" substr(text, 2) ")"
}

function annotated(language, role, text) {
    label = below(2) ? ++serial : "n" (++serial)
    return language "(" label "," gap() role "," gap() text \
           (below(6) ? "" : ", inference(x, [status(thm), ').'], [1, $fof(~ $true)])") ")."
}

function assumption(    role) {
    role = pick("axiom hypothesis definition assumption lemma theorem corollary plain negated_conjecture")
    return below(3) ? annotated("fof", role, formula(below(3))) : annotated("cnf", role, clause())
}

# An included file holds a contradiction if the include selects a formula.
function include(number, file,    axioms, selects) {
    axioms = number ".ax"
    selects = below(2)
    if (selects) print "fof(left_out, axiom, $false)." >axioms
    print assumption() >axioms
    close(axioms)
    print "include('" axioms "'" (selects ? ", [" label "]" : "") ")." >file
    print "(assert " twin ")"
}

function problem(number,    file, n, goals) {
    file = number ".p"
    print "(push 1)"
    for (n = 1; n <= 3; n++) {
        print annotated("cnf", "axiom", below(2) ? name(substr("pqr", n, 1)) : negated(name(substr("pqr", n, 1)))) >file
        print "(assert " twin ")"
    }
    if (below(8) == 0) include(number, file)
    for (n = 1 + (below(3) == 0); n > 0; n--) {
        if (below(2)) {
            print assumption() >file
            print "(assert " twin ")"
        } else {
            print annotated("fof", pick("conjecture conjecture question"), formula(below(3))) >file
            goals = goals " " twin
        }
    }
    if (goals != "") print "(assert (not (and true" goals ")))"
    print "(check-sat)\n(pop 1)"
    close(file)
}

BEGIN {
    split(", , /* ). */ , % ).\n", GAPS, ",")
    for (i = split("& and | or => => <=> = <~> xor ~| or ~& and", list, " "); i > 0; i -= 2) {
        MEANING[list[i - 1]] = list[i]
    }
    quoted = split("\"a\",\"b\",\"\\\"a\",'A','it\\'s','\"a\"'", QUOTED, ",")
    print "(set-logic QF_UF)\n(declare-sort U 0)"
    print "(declare-fun f (U) U)\n(declare-fun g (U U) U)\n(declare-fun holds (U) Bool)"
    for (i = split("p q r", list, " "); i > 0; i--) print "(declare-const " list[i] " Bool)"
    for (i = split("a b c_1 k1 k2 k3 k4 k5 k6", list, " "); i > 0; i--) print "(declare-const " list[i] " U)"
    print "(assert (distinct k1 k2 k3))"
    for (i = 1; i <= problems; i++) problem(i)
}
