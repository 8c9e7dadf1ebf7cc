# Writes an SMT-LIB script of `problems` checks that try the reader more than the search: every
# operator, binder and scope. The logic is QF_UF, QF_UFLIA, QF_UFLRA or QF_UFLIRA. Needs numerals.awk.
#
# Constants are pinned to values, so a formula is true or false, and a misreading tends to flip it.
# All symbols and variables draw on one small set of names, so that they shadow each other and come
# back after a pop with another meaning. Name i has the sort result[i], if it has a meaning at all,
# and the parameters listed in parameters[i]. It was introduced on the level born[i].

function spelt(i) {
    return NAMES[i] ~ /^[a-z]$/ && below(8) == 0 ? "|" NAMES[i] "|" : NAMES[i]
}

function any_sort() {
    return below(4) ? pick(sorts) : "Bool"
}

# V and W are instances of one sort symbol, which differ only in the order of its arguments.
function written(sort) {
    if (below(8) == 0) return below(2) ? "(Second Bool " written(sort) ")" : "Like" sort
    if (sort == "V") return below(2) ? "(Pair U Bool)" : "(Swapped Bool U)"
    if (sort == "W") return below(2) ? "(Pair Bool U)" : "(Swapped U Bool)"
    return sort
}

# A name of this sort, with parameters or without; 0 if there is none.
function find(sort, applied,    i, n) {
    i = below(names)
    for (n = 0; n < names; n++) {
        i = i % names + 1
        if (result[i] == sort && (parameters[i] != "") == applied) return i
    }
    return 0
}

function number(sort, least,    text) {
    text = sort == "Int" || (!integers && below(2)) ? numeral(least) : decimal(least)
    return below(3) ? text : "(- " text ")"
}

function arity(least) {
    return least + (below(2) ? 0 : below(3))
}

function numbers(sort, least, n,    text) {
    while (n-- > 0) text = text " " number(sort, least)
    return text
}

function constant(sort,    choice) {
    choice = below(8)
    if (choice == 0) return "(" pick("+ - *") numbers(sort, 0, arity(2)) ")"
    if (choice > 1) return number(sort, 0)
    if (sort == "Real") return "(/" numbers(sort, 1, arity(2)) ")"
    return below(2) ? "(div" numbers(sort, 1, arity(2)) ")" : "(mod" numbers(sort, 1, 2) ")"
}

function divisors(sort, n,    text) {
    while (n-- > 0) text = text " " (below(8) ? number(sort, 1) : constant(sort))
    return text
}

function several(sort, depth, n,    text) {
    while (n-- > 0) text = text " " term(sort, depth)
    return text
}

# Beside a real, an integer may stand for one.
function operands(sort, depth, n) {
    if (sort != "Real" || !integers || n < 2 || below(4)) return several(sort, depth, n)
    if (below(2)) return several("Int", depth, 1) several(sort, depth, n - 1)
    return several(sort, depth, n - 1) several("Int", depth, 1)
}

function product(sort, depth,    n, unknown, text) {
    n = arity(2)
    for (unknown = 1 + below(n); n > 0; n--) text = text " " (n == unknown ? term(sort, depth) : constant(sort))
    return "(*" text ")"
}

function arithmetic(sort, depth,    choice) {
    choice = below(10)
    if (choice < 1) return "(+" operands(sort, depth, arity(2)) ")"
    if (choice < 3) return "(-" operands(sort, depth, arity(1)) ")"
    if (choice < 5) return product(sort, depth)
    if (choice < 7 && integers && reals) {
        return sort == "Int" ? "(to_int " term("Real", depth) ")" : "(to_real " term("Int", depth) ")"
    }
    if (sort == "Real") return "(/" operands(sort, depth, 1) divisors(sort, arity(1)) ")"
    choice = below(5)
    if (choice == 0) return "(abs " term(sort, depth) ")"
    return "(" (choice < 3 ? "div " term(sort, depth) divisors(sort, arity(1)) : \
                             "mod " term(sort, depth) divisors(sort, 1)) ")"
}

# The operands repeat, so that chains hold and strictness matters.
function comparison(sort, depth,    relation, first, n, text) {
    relation = pick(sort == "Int" || sort == "Real" ? "= distinct <= < >= >" : "= distinct")
    first = term(sort, depth)
    for (n = arity(2); n > 0; n--) text = text " " (below(3) || first ~ /:named/ ? term(sort, depth) : first)
    return "(" relation text ")"
}

# Depends on the last digits of a number, however large it is.
function fingerprint(depth,    text) {
    text = reals && below(2) ? "(to_int (* 97.0 " arithmetic("Real", depth) "))" : arithmetic("Int", depth)
    if (below(3) == 0) return "((_ divisible " (below(4) ? 2 + below(2) : numeral(1)) ") " text ")"
    return "(< (mod " text " 11) 5)"
}

function formula(depth,    choice) {
    choice = below(12)
    if (choice < 3) return comparison(any_sort(), depth)
    if (choice < 6 && integers) return fingerprint(depth)
    if (choice < 7 && integers && reals) return "(is_int " term("Real", depth) ")"
    if (choice < 8) return below(2) ? "(not " term("Bool", depth) ")" : comparison(pick(sorts), depth)
    return "(" pick("and or => => xor = distinct") several("Bool", depth, arity(2)) ")"
}

# Gives the names in `sort_of` these sorts for the length of one term.
function scoped(sort_of, sort, depth,    i, hidden, hidden_parameters, body) {
    for (i in sort_of) {
        hidden[i] = result[i]
        hidden_parameters[i] = parameters[i]
        result[i] = sort_of[i]
        parameters[i] = ""
    }
    binders++
    body = term(sort, depth)
    binders--
    for (i in sort_of) {
        result[i] = hidden[i]
        parameters[i] = hidden_parameters[i]
    }
    return body
}

# Mostly hides a name of the same sort, so that a sequential let would be well sorted too.
function bind(sort_of, sort,    i) {
    i = below(4) ? find(sort, 0) : 0
    while (i == 0 || i in sort_of) i = 1 + below(names)
    sort_of[i] = sort
    return spelt(i)
}

function let(sort, depth,    sort_of, n, inner, text) {
    split("", sort_of)
    binders++
    for (n = arity(1); n > 0; n--) {
        inner = below(3) ? sort : any_sort()
        text = text " (" bind(sort_of, inner) " " term(inner, below(2) * depth) ")"
    }
    binders--
    return "(let (" substr(text, 2) ") " scoped(sort_of, sort, depth + 1) ")"
}

function identifier(i) {
    return below(10) ? spelt(i) : "(as " spelt(i) " " written(result[i]) ")"
}

function application(i, depth,    list, n, j, text) {
    n = split(parameters[i], list, " ")
    for (j = 1; j <= n; j++) text = text " " term(list[j], depth)
    return "(" identifier(i) text ")"
}

function leaf(sort,    i) {
    if (below(6) && (i = find(sort, 0))) return identifier(i)
    if (sort == "Int" || sort == "Real") return constant(sort)
    return sort == "Bool" ? pick("true false") : sort below(3)
}

# cvc5 allows no name under a binder, and a global one would outlive its assertion.
function term(sort, depth,    choice, i) {
    choice = below(20)
    if (depth-- <= 0 || choice < 2) return leaf(sort)
    if (choice < 4) return let(sort, depth)
    if (choice < 6) return "(ite " term("Bool", depth) several(sort, depth, 2) ")"
    if (choice < 10 && (i = find(sort, 1))) return application(i, depth)
    if (choice == 10 && !binders && !global) {
        return "(! " term(sort, depth) (below(4) ? "" : " :note \")\"") " :named n" (++serial) ")"
    }
    if (sort == "Bool") return formula(depth)
    return sort == "Int" || sort == "Real" ? arithmetic(sort, depth) : leaf(sort)
}

function say(command) {
    print command (below(20) ? "" : " ; " pick("(assert|false) \"( |"))
}

function pin(i,    sort) {
    sort = result[i]
    pinned[i] = level
    if (sort == "Bool") say("(assert " (below(2) ? spelt(i) : "(not " spelt(i) ")") ")")
    else say("(assert (= " spelt(i) " " (sort == "Int" || sort == "Real" ? number(sort, 0) : sort below(3)) "))")
}

function define(i, sort,    sort_of, n, inner, list, text) {
    split("", sort_of)
    for (n = below(4); n > 0; n--) {
        inner = below(3) ? sort : any_sort()
        list = list " " inner
        text = text " (" bind(sort_of, inner) " " written(inner) ")"
    }
    text = text == "" && below(2) ? "const " spelt(i) : "fun " spelt(i) " (" substr(text, 2) ")"
    say("(define-" text " " written(sort) " " scoped(sort_of, sort, 2) ")")
    return list
}

function introduce(    i, sort, choice, list) {
    i = 1 + below(names)
    if (result[i] != "") return
    sort = any_sort()
    choice = below(10)
    if (choice < 5) {
        say("(declare-" (below(2) ? "const " spelt(i) : "fun " spelt(i) " ()") " " written(sort) ")")
    } else if (choice == 5) {
        list = any_sort()
        say("(declare-fun " spelt(i) " (" written(list) ") " written(sort) ")")
    } else {
        list = define(i, sort)
    }
    result[i] = sort
    parameters[i] = list
    born[i] = level
    pinned[i] = -1
    if (choice < 5) pin(i)
}

# Three elements of each uninterpreted sort.
function declare_sorts(    list, n, i, j) {
    say("(declare-sort U 0)\n(declare-sort Pair 2)")
    say("(define-sort Swapped (A B) (Pair B A))\n(define-sort Second (A B) B)")
    say("(define-sort LikeV () (Pair U Bool))\n(define-sort LikeW () (Swapped U Bool))")
    n = split("Bool U" (integers ? " Int" : "") (reals ? " Real" : ""), list, " ")
    for (i = 1; i <= n; i++) say("(define-sort Like" list[i] " () " list[i] ")")
    for (i = split("U V W", list, " "); i > 0; i--) {
        for (j = 0; j < 3; j++) say("(declare-const " list[i] j " " written(list[i]) ")")
    }
}

function separate_elements() {
    say("(assert (and (distinct U0 U1 U2) (distinct V0 V1 V2) (distinct W0 W1 W2)))")
}

# Goes down to a level, or to -1 for a reset. Global declarations lose only their pins.
function leave(target,    i) {
    level = target < 0 ? 0 : target
    for (i = 1; i <= names; i++) {
        if (!global && born[i] > target) result[i] = ""
        if (result[i] != "" && pinned[i] > target) pin(i)
    }
}

function push(n) {
    say("(push " n ")")
    level += n
}

function pop(n) {
    say("(pop " n ")")
    leave(level - n)
}

function assumptions(    n, i, text) {
    for (n = below(3) == 0; n > 0; n--) {
        if ((i = find("Bool", 0))) text = text (below(2) ? " " spelt(i) : " (not " spelt(i) ")")
    }
    return text
}

# A formula is asserted, or is named in one of two ways and then assumed.
function question(    choice, name, n) {
    choice = below(8)
    name = "q" (++serial)
    push(1)
    if (choice < 2 && !global) {
        say("(assert (or (! " formula(2) " :named " name ") true))")
    } else if (choice < 3) {
        binders++
        say("(define-fun " name " () Bool " formula(2) ")")
        binders--
    } else if (choice < 5 && integers) {
        say("(assert " fingerprint(1) ")")
    } else {
        say("(assert " (below(2) || global ? term("Bool", 3) : "(! " formula(2) " :named " name ")") ")")
    }
    if (choice >= 3) say("(check-sat)")
    else say("(check-sat-assuming (" (below(2) ? name : "(not " name ")") assumptions() "))")
    binders++
    for (n = 2; n > 0; n--) say("(set-info :value-of " term(any_sort(), 2) ")")
    binders--
    pop(1)
    checks++
}

function command(    choice) {
    choice = below(40)
    if (choice < 12) question()
    else if (choice < 33) introduce()
    else if (choice < 36) push(below(3))
    else if (choice < 39) pop(below(level + 1))
    else if (below(2)) {
        say("(reset-assertions)")
        if (!global) declare_sorts()
        separate_elements()
        leave(-1)
    }
}

function session(last,    n) {
    global = 0
    leave(-1)
    global = below(4) == 0
    edgy = below(3)
    if (global) say("(set-option :global-declarations true)")
    say("(set-logic " logic ")")
    declare_sorts()
    separate_elements()
    for (n = below(12); n > 0; n--) introduce()
    while (checks < last && checks < problems) command()
}

BEGIN {
    names = split("x,y,z,p,q,f,g,|X|,|a b|,|(;|,|1|,|\"|,x!0,<=>,+1,~$%^&*_-?/", NAMES, ",")
    integers = logic ~ /LIR?A/
    reals = logic ~ /RA/
    sorts = (integers ? "Int Int Int Int Int Int " : "") (reals ? "Real Real Real Real Real Real " : "") "U V W"
    for (session(100); checks < problems; session(checks + 100)) say("(reset)")
}
