# Prints the answers in a solver's output, as sat, unsat and unknown on one line.
# With -v stated=1, prints instead the answers that a problem file states for itself.

function note(answer) {
    answers = answers (answers == "" ? "" : " ") answer
}

function szs(status) {
    if (status ~ /^(Theorem|Unsatisfiable|ContradictoryAxioms)$/) return "unsat"
    if (status ~ /^(Satisfiable|CounterSatisfiable)$/) return "sat"
    return "unknown"
}

{ sub(/\r$/, "") }

stated {
    if (/^% *Status *:/) {
        sub(/^[^:]*: */, "")
        note(szs($1))
    }
    sub(/;.*/, "")
    while (match($0, /:status +[a-z]+|\( *check-sat/)) {
        found = substr($0, RSTART, RLENGTH)
        $0 = substr($0, RSTART + RLENGTH)
        if (sub(/^:status +/, "", found)) {
            status = found
        } else {
            note(status == "" ? "unknown" : status)
            status = ""
        }
    }
    next
}

/^(sat|unsat|unknown)$/ { note($0) }
/^(s SATISFIABLE|not provable)/ { note("sat") }
/^(s UNSATISFIABLE|provable$)/ { note("unsat") }
/^s UNKNOWN/ { note("unknown") }
/^[%# ]*SZS status / {
    sub(/^[%# ]*SZS status +/, "")
    note(szs($1))
}

END { print answers }
