# A random QF_UF script about tables over a few interchangeable constants. Each law is stated for all
# of them, with its parts in random order and nesting. Some questions then spoil the symmetry a little.
# It has at least `problems` checks, and at least 8.

function shuffled(operator, items, count,    i, j, text) {
    while (count > 1) {
        text = ""
        for (i = 2 + below(count - 1); i > 0; i--) {
            j = 1 + below(count)
            text = text " " items[j]
            items[j] = items[count--]
        }
        items[++count] = "(" operator text ")"
    }
    return items[1]
}

function equation(a, b) {
    return below(2) ? "(= " a " " b ")" : "(= " b " " a ")"
}

function domain(t,    i, items) {
    for (i = 1; i <= size; i++) items[i] = equation(t, "c" i)
    if (outsider) items[size + 1] = equation(t, "o")
    print "(assert " shuffled("or", items, size + outsider) ")"
}

# X and Y stand for any of the constants.
function term(depth,    choice) {
    choice = below(depth > 0 ? 9 : 5)
    if (choice < 4) return choice < 2 ? "X" : "Y"
    if (choice == 4) return "k" (1 + below(2))
    return choice < 7 ? "(f " term(depth - 1) ")" : "(g " term(depth - 1) " " term(depth - 1) ")"
}

function literal(    atom) {
    atom = below(5) ? "(= " term(2) " " term(1) ")" : "(P " term(1) ")"
    return below(2) ? atom : "(not " atom ")"
}

function instance(text, x, y) {
    gsub(/X/, "c" x, text)
    gsub(/Y/, "c" y, text)
    return text
}

function ground_literal() {
    return instance(literal(), 1 + below(size), 1 + below(size))
}

# With `flawed`, one instance is left out.
function law(flawed,    width, parts, x, y, i, items, instances, count, text) {
    width = 1 + below(3)
    for (i = 1; i <= width; i++) parts[i] = literal()
    if (below(4)) width = split(COUNTING[1 + below(counting_laws)], parts, "|")
    flawed = flawed ? 1 + below(size * size) : 0
    for (x = 1; x <= size; x++) {
        for (y = 1; y <= size; y++) {
            for (i = 1; i <= width; i++) items[i] = instance(parts[i], x, y)
            if (--flawed != 0) instances[++count] = shuffled("or", items, width)
        }
    }
    text = shuffled(below(10) ? "and" : "or", instances, count)
    print "(assert " (below(12) ? text : "(! " text " :named n" ++names ")") ")"
}

function question(    i) {
    print "(push 1)"
    for (i = 2 + below(3); i > 0; i--) law(below(15) == 0)
    print "(check-sat)"
    if (below(3) == 0) {
        print "(assert (= p " ground_literal() "))\n(check-sat-assuming (p))"
    } else if (below(2)) {
        print "(assert (! " ground_literal() " :named n" ++names "))\n(check-sat)"
    } else {
        law(0)
        print "(check-sat)"
    }
    print "(pop 1)"
}

BEGIN {
    # Clauses that clash only by counting or parity, so that a refutation takes a search.
    counting_laws = split("(= X Y)|(distinct (f X) (f Y));(= (f (f X)) X);(distinct (f X) X);" \
        "(distinct (f X) k1);(= X Y)|(distinct (g X X) (g Y Y));(= (g X (g X Y)) Y);" \
        "(= (g X Y) (g Y X));(= (g (g X Y) X) Y);(distinct (g X Y) k2);(= (g X X) (f X));" \
        "(xor (P X) (P (f X)));(distinct (g X Y) Y)", COUNTING, ";")
    size = 3 + below(3)
    outsider = below(5) == 0
    print "(set-logic QF_UF)\n(declare-sort U 0)\n(declare-const p Bool)"
    print "(declare-fun f (U) U)\n(declare-fun g (U U) U)\n(declare-fun P (U) Bool)"
    print "(declare-const k1 U)\n(declare-const k2 U)\n(declare-const o U)"
    for (x = 1; x <= size; x++) {
        print "(declare-const c" x " U)"
        all = all " c" x
    }
    if (below(6)) print "(assert (distinct" all "))"
    for (x = 1; x <= 2; x++) if (below(2)) domain("k" x)
    for (x = 1; x <= size; x++) {
        domain("(f c" x ")")
        for (y = 1; y <= size; y++) domain("(g c" x " c" y ")")
    }
    for (x = 0; x < 8 || x < problems; x += 2) question()
}
