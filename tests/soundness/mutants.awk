# Copies C files to the folder `copy` with every mutant built in, and prints one line a mutant:
#
#     NUMBER <tab> FILE:LINE <tab> FILE FUNCTION: CONDITION => REPLACEMENT
#
# A condition is an operand of && or ||, the test of an `if` or a `?`, or a comparison that is
# returned or assigned. It becomes true, and false. An ordering also gains or loses its equality. A
# loop's bound only stops one short. Refusals and allocations are no conditions.

function set_of(words, set,    list, n) {
    for (n = split(words, list, " "); n > 0; n--) set[list[n]] = 1
}

BEGIN {
    set_of("&& || ? : , ; = += -= |= &= ^= *= { } return", ENDS_OPERAND)
    set_of("return = |= &=", TAKES_VALUE)
    set_of("refuse refuse_handle refuse_step BROKEN PUSH RESERVE", NO_CONDITION)
    set_of("++ -- += -= =", EFFECT)
    NEIGHBOUR["<"] = "<="; NEIGHBOUR["<="] = "<"; NEIGHBOUR[">"] = ">="; NEIGHBOUR[">="] = ">"
    for (i = 1; i < ARGC; i++) instrument(ARGV[i])
    exit
}

# Fills token[1..count], and the space, comments and directives before each.
function scan(file,    line, number, gap, comment, directive, size) {
    count = 0
    while ((getline line <file) > 0) {
        number++
        directive = directive || (!comment && line ~ /^#/)
        if (directive) {
            gap = gap line
            directive = line ~ /\\$/
            line = ""
        }
        for (; line != ""; line = substr(line, size + 1)) {
            if (comment || line ~ /^\/\*/) {
                comment = !index(line, "*/")
                size = comment ? length(line) : index(line, "*/") + 1
            } else if (match(line, /^ +/)) {
                size = RLENGTH
            } else {
                match(line, /^("([^"\\]|\\.)*"|'([^'\\]|\\.)*'|[A-Za-z0-9_]+|&&|\|\||->|\+\+|--|<<=?|>>=?|[-+*|&^<>=!]=|.)/)
                size = RLENGTH
                token[++count] = substr(line, 1, size)
                space[count] = gap
                line_of[count] = number
                gap = before[count] = after[count] = ""
                continue
            }
            gap = gap substr(line, 1, size)
        }
        gap = gap "\n"
    }
    close(file)
    space[count + 1] = gap
}

# Pairs the brackets, and finds each token's function and the bracket around it.
function nest(    i, depth, open, name) {
    split("", partner)
    for (i = 1; i <= count; i++) {
        if (token[i] ~ /^[])}]$/) {
            partner[i] = open[depth]
            partner[open[depth--]] = i
        }
        around[i] = depth ? open[depth] : 0
        owner[i] = depth && token[open[1]] == "{" && token[open[1] - 1] == ")" ? name : ""
        if (!depth && token[i] == "(") name = token[i - 1]
        if (token[i] ~ /^[[({]$/) open[++depth] = i
    }
}

function text(from, to,    i, result) {
    for (i = from; i <= to; i++) result = result (i > from && space[i] != "" ? " " : "") token[i]
    return result
}

function starts_operand(i) {
    return token[i - 1] in ENDS_OPERAND || token[i - 1] == "("
}

function end_of_operand(i) {
    while (!(token[i] in ENDS_OPERAND) && token[i] !~ /^[])]$/) {
        i = token[i] ~ /^[[(]$/ ? partner[i] + 1 : i + 1
        if (token[i] == "{") return 0 # a statement or a compound literal
    }
    return i - 1
}

# The comparison at the top of an operand, or 0.
function comparison(from, to,    i) {
    for (i = from; i <= to; i = token[i] ~ /^[[(]$/ ? partner[i] + 1 : i + 1) {
        if (token[i] in NEIGHBOUR || token[i] ~ /^[=!]=$/) return i
    }
    return 0
}

function has_any(from, to, set,    i) {
    for (i = from; i <= to; i++) if (token[i] in set) return 1
    return 0
}

function add_mutant(file, from, to, replacement,    name) {
    name = file " " owner[from] ": " text(from, to) " => " replacement
    printf "%d\t%s:%d\t%s%s\n", ++mutants, file, line_of[from], name, seen[name]++ ? " #" seen[name] : ""
    before[from] = "mutated(" mutants ", " before[from]
    after[to] = after[to] ", " replacement ")"
}

function consider(file, from, to,    left, right, op, head, first) {
    left = token[from - 1]
    right = token[to + 1]
    op = comparison(from, to)
    head = token[around[from] - 1]
    first = token[from] == "!" ? from + 1 : from
    if (token[first] in NO_CONDITION || (token[first] == "(" && partner[first] == to && text(from, to) ~ /&&|\|\|/)) return
    if (op && (head == "for" || head == "while") && token[op] in NEIGHBOUR) {
        if (token[op] == "<" && !has_any(from, to, EFFECT)) add_mutant(file, from, to, text(from, op - 1) " + 1 " text(op, to))
    } else if (left ~ /^(&&|\|\|)$/ || right ~ /^(&&|\|\||\?)$/ || (left == "(" && right == ")" && head == "if") ||
               (left in TAKES_VALUE && right == ";" && (op || (left ~ /[|&]/ && text(from, to) !~ /^~| [&|] /)) && head != "for")) {
        add_mutant(file, from, to, "true")
        add_mutant(file, from, to, "false")
        if (op && token[op] in NEIGHBOUR && !has_any(from, to, EFFECT)) {
            add_mutant(file, from, to, text(from, op - 1) " " NEIGHBOUR[token[op]] " " text(op + 1, to))
        }
    }
}

function instrument(file,    i, last, out) {
    scan(file)
    nest()
    for (i = 2; i <= count; i++) {
        if (owner[i] != "" && starts_operand(i) && (last = end_of_operand(i)) >= i) consider(file, i, last)
    }
    out = copy "/" file
    for (i = 1; i <= count; i++) printf "%s%s%s%s", space[i], before[i], token[i], after[i] >out
    printf "%s", space[count + 1] >out
    close(out)
}
