# Writes `problems` random sequents, 1.lk and so on, and prints them as one SMT-LIB script. Needs
# numerals.awk.
#
# Each function returns the sequent syntax. It leaves the same in SMT-LIB in `twin`, and in `binds`
# how tightly the text holds together, so that parentheses stand only where docs/sequents.md needs
# them. Constants are pinned to values, so that a misreading tends to flip the answer.

function spell(operator,    text) {
    if (operator in SIGNED && below(3)) {
        text = pick(SIGNED[operator])
        return text (below(2) ? "" : pick("+ ⁺ ^+ ^{+} - ⁻ ^- ^{-}"))
    }
    return pick(operator in PLAIN ? PLAIN[operator] : SIGNED[operator])
}

function made(text, smt, level) {
    twin = smt
    binds = level
    return text
}

function within(level, text) {
    if (binds >= level && below(30)) return text
    binds = ATOM
    return below(10) ? "(" text ")" : "\\left(" text "\\right)"
}

# Spaces are left out only where the tokens cannot run together.
function joined(left, operator, right,    sign) {
    sign = spell(operator)
    if (sign !~ /[a-zA-Z]|.-$/ && left ~ /[)0-9]$/ && right ~ /^[(a-z0-9]/ && below(3) == 0) return left sign right
    return left " " sign (below(30) ? " " : GAPS[1 + below(gaps)]) right
}

function number(sort, least,    digits) {
    if (sort == "Real" && below(2)) return made(digits = decimal(least), digits, ATOM)
    return made(digits = numeral(least), digits (sort == "Real" ? ".0" : ""), ATOM)
}

function minus(text) {
    text = pick(PLAIN["-"]) (binds == SIGN ? " " : "") within(SIGN, text)
    return made(text, "(- " twin ")", SIGN)
}

function constant(sort, least) {
    return below(3) ? number(sort, least) : minus(number(sort, least))
}

function variable(words,    word) {
    word = pick(words)
    return made(word == "x_1" && below(2) ? "x_{1}" : below(10) ? word : "\"" word "\"", word, ATOM)
}

function call(head, smt_head, sorts, depth,    list, n, i, text, smt) {
    n = split(sorts, list, " ")
    for (i = 1; i <= n; i++) {
        text = text ", " term(list[i], depth)
        smt = smt " " twin
    }
    return made(head "(" substr(text, 3) ")", "(" smt_head smt ")", ATOM)
}

function sum(sort, depth,    operator, text, left) {
    operator = pick("+ - -")
    text = within(SUM, term(sort, depth))
    left = twin
    text = joined(text, operator, within(PRODUCT, term(sort, depth)))
    return made(text, "(" operator " " left " " twin ")", SUM)
}

# The term that was made last is multiplied or divided by a constant, once or more.
function scaled(sort, text,    operator, left) {
    do {
        operator = pick(sort == "Int" ? "* div mod" : "* /")
        text = within(PRODUCT, text)
        left = twin
        text = joined(text, operator, constant(sort, below(10) > 0))
        made(text, "(" operator " " left " " twin ")", PRODUCT)
    } while (below(3) == 0)
    return text
}

function multiple(sort, depth,    text, left, right) {
    text = number(sort, 1)
    left = twin
    right = within(SIGN, term(sort, depth))
    text = right ~ /^[(a-z]/ && below(2) ? text right : joined(text, "*", right)
    return made(text, "(* " left " " twin ")", PRODUCT)
}

function arithmetic(sort, depth,    choice, text) {
    choice = below(12)
    if (choice < 4) return sum(sort, depth)
    if (choice < 7) return scaled(sort, term(sort, depth))
    if (choice < 8) return multiple(sort, depth)
    if (choice < 9) return minus(term(sort, depth))
    if (choice < 10) return call("abs", sort == "Int" ? "abs" : "size", sort, depth)
    if (sort == "Int") return call("floor", "to_int", "Real", depth)
    text = term("Int", depth)
    return made(text, "(to_real " twin ")", binds)
}

# The operands repeat, so that chains hold and strictness matters.
function comparison(sort, depth,    text, first, first_twin, left, n, operator, smt) {
    text = first = within(SUM, term(sort, depth))
    first_twin = twin
    for (n = below(3) ? 1 : 2 + below(2); n > 0; n--) {
        left = twin
        operator = pick(sort == "Int" || sort == "Real" ? "= distinct <= < >= >" : "= distinct")
        text = joined(text, operator, below(4) ? within(SUM, term(sort, depth)) : made(first, first_twin, SUM))
        smt = smt " (" operator " " left " " twin ")"
    }
    return made(text, "(and true" smt ")", COMPARISON)
}

# Depends on the last digits of a number, however large it is.
function fingerprint(depth,    text) {
    if (below(2)) {
        text = within(PRODUCT, term("Int", depth))
        return made(text " mod 11 < 5", "(< (mod " twin " 11) 5)", COMPARISON)
    }
    text = within(PRODUCT, term("Real", depth))
    return made("floor(" text " * 97) mod 11 < 5", "(< (mod (to_int (* 97.0 " twin ")) 11) 5)", COMPARISON)
}

function connective(depth,    level, operator, text, left) {
    level = 1 + below(AND)
    operator = CONNECTIVES[level]
    text = within(level + (operator != "xor"), term("Bool", depth))
    left = twin
    text = joined(text, operator, within(level + (operator == "xor"), term("Bool", depth)))
    return made(text, "(" (operator == "iff" ? "=" : operator) " " left " " twin ")", level)
}

function negation(depth,    text) {
    if (below(2)) {
        text = pick(PLAIN["not"]) " " within(NOT, term("Bool", depth))
        return made(text, "(not " twin ")", NOT)
    }
    text = within(ATOM, term("Bool", depth))
    text = text (text ~ /^[pqr]$|[^t]\)$/ && below(2) ? "⊥" : pick(PLAIN["dual"]))
    return made(text, "(not " twin ")", DUAL)
}

function formula(depth,    choice, sort, text) {
    choice = below(20)
    sort = pick(numeric ? "Int Int Real Real U Bool" : "U Bool")
    if (choice < 10) return connective(depth)
    if (choice < 12) return negation(depth)
    if (choice < 15 && numeric) return fingerprint(2)
    if (choice < 18) return comparison(sort, below(2))
    if (choice < 19) return call("distinct", "distinct", sort " " sort (below(2) ? "" : " " sort), 1)
    if (below(2)) return call("P", "P", "U", 1)
    text = call("P⊥", "P", "U", 1)
    return made(text, "(not " twin ")", DUAL)
}

function term(sort, depth,    truth) {
    if (depth-- > 0 && below(8)) {
        if (below(12) == 0) return call("ite", "ite", "Bool " sort " " sort, depth)
        if (sort == "U") return below(2) ? call("f", "f", "U", depth) : term(sort, 0)
        return sort == "Bool" ? formula(depth) : arithmetic(sort, depth)
    }
    if (sort == "U") return variable("a b c")
    if (sort != "Bool") return below(3) ? variable(sort == "Int" ? "i j" : "x_1 y") : constant(sort, 0)
    if (below(4)) return variable("p q r")
    truth = pick("true false")
    return made(spell(truth), truth, ATOM)
}

function assumed(text) {
    print "(assert " twin ")"
    return text
}

function pin(word, sort,    text) {
    if (sort == "Bool") return assumed(below(2) ? made(word, word) : made("~" word, "(not " word ")"))
    text = constant(sort, 0)
    return assumed(made(word " = " text, "(= " word " " twin ")"))
}

function problem(file,    left, right, n) {
    edgy = below(2)
    print "(push 1)"
    if (below(4) == 0) print pick("positive negative") " p" pick(", ;negative") " ~q" >file
    left = pin("p", "Bool") ", " pin("q", "Bool") ", " pin("r", "Bool")
    if (numeric) {
        print "int i" pick(", ;int") " j" (below(2) ? "" : "; real y x_1; bool p") >file
        left = left ", " pin("i", "Int") ", " pin("j", "Int") ", " pin("x_1", "Real") ", " pin("y", "Real")
    }
    for (n = 1 + (below(6) == 0); n > 0; n--) {
        if (below(2)) {
            left = left ", " assumed(formula(1 + below(2)))
        } else {
            right = right ", " formula(1 + below(2))
            print "(assert (not " twin "))"
        }
    }
    print left " " spell("|-") " " substr(right, 3) >file
    close(file)
    print "(check-sat)\n(pop 1)"
}

BEGIN {
    AND = split("iff => xor or and", CONNECTIVES, " ")
    NOT = 6; COMPARISON = 7; SUM = 8; PRODUCT = 9; SIGN = 10; DUAL = 11; ATOM = 12
    gaps = split(" \\quad @ \\, @ \\; @ \\! @ \\ @ $ @ # |- p\n@ // |- p\n@\n", GAPS, "@")
    PLAIN["|-"] = "|- ⊢ \\vdash |= ⊨ \\models"
    PLAIN["iff"] = "<-> <=> <==> ↔ ⇔ ⟷ ⟺ ≡ iff \\leftrightarrow \\Leftrightarrow \\iff \\equiv"
    PLAIN["=>"] = "-> --> => ==> → ⇒ ⟶ ⟹ implies \\to \\rightarrow \\Rightarrow \\implies"
    PLAIN["xor"] = "xor ⊕ \\oplus"
    PLAIN["or"] = "| || or"
    PLAIN["and"] = "& && and"
    PLAIN["not"] = "~ ¬ ! not \\neg \\lnot"
    PLAIN["dual"] = "^⊥ ^\\bot ^\\perp ^{\\bot} ^{\\perp}"
    PLAIN["="] = "= =="
    PLAIN["distinct"] = "!= /= <> ≠ \\ne \\neq"
    PLAIN["<"] = "< \\lt"
    PLAIN[">"] = "> \\gt"
    PLAIN["<="] = "<= ≤ ⩽ \\le \\leq"
    PLAIN[">="] = ">= ≥ ⩾ \\ge \\geq"
    PLAIN["+"] = "+"
    PLAIN["-"] = "- − –"
    PLAIN["*"] = "* · ⋅ × \\cdot \\times"
    PLAIN["/"] = "/"
    PLAIN["div"] = "div idiv"
    PLAIN["mod"] = "mod \\bmod"
    SIGNED["or"] = "\\/ ∨ \\lor \\vee"
    SIGNED["and"] = "/\\ ∧ \\land \\wedge"
    SIGNED["true"] = "true True ⊤ \\top"
    SIGNED["false"] = "false False ⊥ \\bot"
    numeric = logic != "QF_UF"
    print "(set-logic " logic ")\n(declare-sort U 0)\n(declare-fun f (U) U)\n(declare-fun P (U) Bool)"
    for (i = split("p Bool q Bool r Bool a U b U c U" (numeric ? " i Int j Int x_1 Real y Real" : ""), list, " "); i > 0; i -= 2) {
        print "(declare-const " list[i - 1] " " list[i] ")"
    }
    if (numeric) print "(define-fun size ((t Real)) Real (ite (< t 0.0) (- t) t))"
    for (i = 1; i <= problems; i++) problem(i ".lk")
}
