# Writes a random SMT-LIB script, one command a line.
#
#     awk -v logic=QF_UFLIA -v seed=1 -f bench/random.awk -f tests/corpus/random_smt.awk
#
# With -v batch=N, the script holds N problems, each on a level of its own. With -v problems=N, whole
# scripts follow one another, with reset-assertions between them, until there are N checks.
# With -v small=1, they are small enough for the strategies that build trees.
#
# Few symbols and small numbers make constraints meet. Subterms are shared through define-fun and
# let. names[sort, i] lists the symbols in scope, of which there are count[sort].

function symbol(sort) {
    return names[sort, below(count[sort])]
}

function new_symbol(sort) {
    return names[sort, count[sort]++] = tolower(substr(sort, 1, 1)) (++serial)
}

function any_sort() {
    return pick(sorts)
}

function number(sort, nonzero,    text) {
    text = big && below(4) == 0 ? pick(BIG) : nonzero + below(6)
    if (sort == "Real") {
        text = text (below(4) || differences ? ".0" : pick(".5 .25 .1"))
        if (!differences && below(6) == 0) text = "(/ " text " " (2 + below(6)) ".0)"
    }
    return below(3) ? text : "(- " text ")"
}

function divisor(sort) {
    return integers && below(12) == 0 ? (sort == "Int" ? "0" : "0.0") : number(sort, 1)
}

function several(sort, depth, least,    text, n) {
    for (n = least + (below(4) ? 0 : below(3)); n > 0; n--) text = text " " term(sort, depth)
    return text
}

function application(sort, depth,    choice) {
    choice = below(6)
    if (choice < 3) return "(f" sort " " term(sort == "Bool" ? first_sort : sort, depth) ")"
    if (choice < 5) return "(g" sort " " term(first_sort, depth) " " term(last_sort, depth) ")"
    return "(h" sort " " term("Bool", depth) ")"
}

function arithmetic(sort, depth,    choice) {
    choice = below(10)
    if (nonlinear && below(3) == 0) {
        return "(" (below(8) ? "*" : sort == "Real" ? "/" : pick("div mod")) " " term(sort, depth) " " leaf(sort) ")"
    }
    if (choice < 3) return "(+" several(sort, depth, 2) ")"
    if (choice < 5) return "(-" several(sort, depth, 1 + below(2)) ")"
    if (choice < 7) return "(* " number(sort, 0) " " term(sort, depth) ")"
    if (choice == 7 && integers && reals) {
        return sort == "Int" ? "(to_int " term("Real", depth) ")" : "(to_real " term("Int", depth) ")"
    }
    if (choice == 7) return "(* " term(sort, depth) " " number(sort, 0) ")"
    if (sort == "Real") return "(/ " term(sort, depth) " " divisor(sort) ")"
    if (below(4) == 0) return "(abs " term(sort, depth) ")"
    return "(" pick("div mod") " " term(sort, depth) " " divisor(sort) ")"
}

# Nested ites whose leaves are mostly the base plus a multiple of the stride.
function cases(sort, base, stride, size,    left) {
    if (size == 0) {
        return below(12) ? "(+ " base " " stride * below(4) (sort == "Real" ? ".0" : "") ")" : leaf(sort)
    }
    left = below(2) ? 0 : below(size)
    return "(ite " leaf("Bool") " " cases(sort, base, stride, left) " " \
           cases(sort, base, stride, size - 1 - left) ")"
}

function monomial(    text, n) {
    for (n = below(count["Real"] > 3 ? 2 : 3); n >= 0; n--) text = text " " symbol("Real")
    return "(* " (1 + below(3)) ".0" text ")"
}

# Small polynomials with small coefficients often touch, share roots, or vanish altogether.
function polynomial(    text, n) {
    for (n = below(3); n >= 0; n--) text = text " " (below(2) ? monomial() : "(- " monomial() ")")
    return "(+ " below(3) ".0" text ")"
}

function atom(depth,    sort, relation, left) {
    sort = any_sort()
    if (functions && below(5) == 0) return application("Bool", depth)
    if (integers && reals && below(10) == 0) return "(is_int " term("Real", depth) ")"
    relation = pick(sort == "U" ? "= = = distinct" : "= = distinct <= < >= >")
    if (sort != "U" && !nonlinear && !differences && depth > 0 && below(8) == 0) {
        left = cases(sort, number(sort, 0), 2, 1 + below(3))
        return "(" relation " " (below(2) ? left " " number(sort, 0) : number(sort, 0) " " left) ")"
    }
    if (nonlinear && sort == "Real" && style < 2) return "(" relation " " polynomial() " 0.0)"
    if (differences && sort != "U" && below(4)) {
        return "(" relation " (- " term(sort, depth) " " term(sort, depth) ") " number(sort, 0) ")"
    }
    return "(" relation several(sort, depth, 2) ")"
}

function formula(depth,    choice) {
    choice = below(12)
    if (choice < 5) return atom(depth)
    if (choice < 7) return "(not " term("Bool", depth) ")"
    return "(" pick("and or or => xor = distinct") several("Bool", depth, 2) ")"
}

function binding(sort, depth,    inner, value, name, body) {
    inner = below(2) ? "Bool" : any_sort()
    value = term(inner, depth)
    name = new_symbol(inner)
    body = term(sort, depth + 1)
    count[inner]--
    return "(let ((" name " " value ")) " body ")"
}

function leaf(sort) {
    if (sort == "Bool") return below(30) == 0 ? pick("true false") : below(3) ? atom(0) : symbol(sort)
    return sort == "U" || differences || below(4) ? symbol(sort) : number(sort, 0)
}

function term(sort, depth,    choice) {
    if (depth <= 0) return leaf(sort)
    choice = below(20)
    depth--
    if (choice < 5) return leaf(sort)
    if (choice == 5) return binding(sort, depth)
    if (choice < 8 && !(differences && sort != "Bool")) {
        return "(ite " term("Bool", depth) " " term(sort, depth) " " term(sort, depth) ")"
    }
    if (sort == "Bool") return formula(depth)
    if (choice > 17 && sort != "U" && !differences && !nonlinear) {
        return cases(sort, below(2) ? number(sort, 0) : term(sort, depth), 1 + below(4), 1 + below(5))
    }
    if (functions && (sort == "U" || choice < 13)) return application(sort, depth)
    return differences ? leaf(sort) : arithmetic(sort, depth)
}

function declare(sort) {
    print "(declare-fun " new_symbol(sort) " () " sort ")"
}

function declare_all(    list, n, i, j) {
    if (functions) print "(declare-sort U 0)"
    n = split("Bool " sorts, list, " ")
    first_sort = list[2]
    last_sort = list[n]
    for (i = 1; i <= n; i++) {
        for (j = scale * 2 + below(nonlinear ? 2 : 4); j > 0; j--) declare(list[i])
        if (!functions) continue
        print "(declare-fun f" list[i] " (" (i == 1 ? first_sort : list[i]) ") " list[i] ")"
        print "(declare-fun g" list[i] " (" first_sort " " last_sort ") " list[i] ")"
        print "(declare-fun h" list[i] " (Bool) " list[i] ")"
    }
    propositions = count["Bool"]
}

function define(sort,    body) {
    body = term(sort, 2)
    print "(define-fun " new_symbol(sort) " () " sort " " body ")"
}

function assertion(    text) {
    text = style == 0 ? atom(nesting) : style == 1 ? "(or" several("Bool", 0, scale > 1 ? 3 : 2) ")" : \
           term("Bool", nesting + 1)
    print "(assert " (below(2) ? text : "(! " text " :named a" (++serial) ")") ")"
}

# Equates a symbol to a constant under each of four cases, of which one may be missing.
function table(sort,    x, p, q, i, text) {
    x = symbol(sort)
    p = leaf("Bool")
    q = leaf("Bool")
    for (i = below(4) == 0; i < 4; i++) {
        text = text " (=> (and " (i % 2 ? p : "(not " p ")") " " (i > 1 ? q : "(not " q ")") ") " \
               (below(2) ? "(= " x " " number(sort, 0) "))" : "(= " number(sort, 0) " " x "))")
    }
    print "(assert (and" text "))"
}

function check(    text, n) {
    for (n = below(3) ? 0 : 1 + below(3); n > 0; n--) {
        text = text " " (below(2) ? "" : "(not ") names["Bool", below(propositions)]
        if (text ~ /\(not [a-z0-9]+$/) text = text ")"
    }
    checks++
    print text == "" ? "(check-sat)" : "(check-sat-assuming (" substr(text, 2) "))"
}

function push(    sort) {
    level++
    for (sort in count) saved[level, sort] = count[sort]
    print "(push 1)"
}

function pop(levels,    sort) {
    level -= levels
    for (sort in count) count[sort] = saved[level + 1, sort]
    print "(pop " levels ")"
}

function command(    choice) {
    choice = below(20)
    if (choice < 2) define(below(2) ? "Bool" : any_sort())
    else if (choice == 2) declare(any_sort())
    else if (choice == 3 && first_sort != "U" && !nonlinear && below(2)) table(first_sort)
    else if (choice < 15 || !incremental || batch || below(scale * scale)) assertion()
    else if (choice < 17) check()
    else if (level == 1 || below(3) == 0) push()
    else pop(below(4) ? 1 : 1 + below(level - 1))
}

# An incremental script has several of these, each on a level of its own.
function episode(    steps) {
    if (incremental) push()
    steps = 4 + below(small ? 6 : style == 1 && !nonlinear ? 60 * scale : incremental && !batch ? 24 : 14)
    while (steps-- > 0) command()
    check()
    if (incremental) pop(level)
}

function script(    steps, episodes) {
    split("", count)
    big = below(5) == 0 && !nonlinear
    incremental = below(3) > 0 || batch
    style = below(4)
    nesting = small ? 1 : 1 + below(2)
    scale = style == 1 && !nonlinear && !small ? 1 + below(3) : 1
    declare_all()
    for (steps = batch ? 0 : below(4); steps > 0; steps--) assertion()
    for (episodes = batch ? batch : incremental ? 6 : 1; episodes > 0; episodes--) episode()
}

BEGIN {
    BIG = "2147483648 4294967297 3037000500 4611686018427387904 9223372036854775807 " \
          "9223372036854775808 18446744073709551617 1000000000000000000000000000057"
    functions = logic ~ /UF/
    nonlinear = logic ~ /N(I|R|IR)A/
    differences = logic ~ /DL$/
    integers = logic ~ /IDL|IA|IRA/
    reals = logic ~ /RDL|RA$/
    sorts = (integers ? "Int " : "") (reals ? "Real " : "") (functions ? "U" : "")
    print "(set-logic " logic ")"
    for (script(); checks < problems; script()) print "(reset-assertions)"
}
