# Sums up a differential run. For each round of each kind, the input has a line
# "kind <tab> KIND <tab> PROBLEMS", and then the lines that compare.awk reads.

function add(table, row, column, n) {
    if (!((table, row) in known)) rows[table, ++row_count[table]] = row
    known[table, row]
    cell[table, row, column] += n
    cell[table, "all", column] += n
}

function end_round(    i) {
    for (i in verdict) {
        add("kind", kind, "answered", 1)
        add("kind", kind, "unsat", verdict[i] == "unsat")
        add("kind", kind, "z3", z3[i] == verdict[i])
        add("kind", kind, "cvc5", cvc5[i] == verdict[i])
        add("kind", kind, "neither", z3[i] != verdict[i] && cvc5[i] != verdict[i])
    }
    split("", verdict)
}

function print_row(table, row, columns, n,    c) {
    printf "%-22s", row
    for (c = 1; c <= n; c++) printf " %9s", row == table ? columns[c] : cell[table, row, columns[c]] + 0
    print ""
}

function print_table(table, heads,    columns, n, r) {
    n = split(heads, columns, " ")
    print_row(table, table, columns, n)
    for (r = 1; r <= row_count[table]; r++) print_row(table, rows[table, r], columns, n)
    print_row(table, "all", columns, n)
    print ""
}

BEGIN { FS = "\t" }

$1 == "kind" {
    end_round()
    add("kind", kind = $2, "problems", problems = $3)
    next
}

$1 == "z3" { split($2, z3, " "); next }
$1 == "cvc5" { split($2, cvc5, " "); next }
$1 == "proofs" || $1 == "evidence" { add("kind", kind, $1, gsub(/sat/, "", $2)); next }

{
    answered = 0
    for (i = split($2, answer, " "); i > 0; i--) {
        if (answer[i] != "unknown" && ++answered) verdict[i] = answer[i]
    }
    add("strategy", $1, "calls", 1)
    add("strategy", $1, "chained", $4 ~ /-s [a-z]+,/)
    add("strategy", $1, "isolated", $4 ~ /--isolate/)
    add("strategy", $1, "fragment", $4 ~ /--fragment [^f]/)
    add("strategy", $1, "answered", answered)
    if (answered == problems) next
    outcome = $3 == "timeout" ? "timeout" : "unknown"
    add("strategy", $1, outcome, problems - answered)
    add("unanswered", $1 " " substr(kind, index(kind, ":") + 1), outcome, problems - answered)
}

END {
    end_round()
    print_table("kind", "problems answered unsat z3 cvc5 neither proofs evidence")
    print_table("strategy", "calls chained isolated fragment answered unknown timeout")
    print_table("unanswered", "unknown timeout")
}
