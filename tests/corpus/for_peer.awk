# Rewrites a script, one command a line, for the solver named by `peer`: z3 or cvc5. Terms stay as
# they are, but for `divisible`, which z3 lacks and cvc5 gets wrong with a large index. The peers
# check logics more strictly than lkpt, so each gets a wider one with the same sort of numerals.

function widen(logic) {
    if (logic ~ /[LN]RA|RDL/) return "QF_UFNRA"
    return peer == "z3" ? "ALL" : logic == "QF_UF)" ? "QF_UF" : "QF_UFNIRA"
}

function open_level() {
    print "(push 1)"
    depth = 1
}

BEGIN { DIVISIBLE = "[(]_ divisible " (peer == "z3" ? "" : "[0-9][0-9][0-9][0-9][0-9][0-9]") "[0-9]+[)]" }

/^\( *set-info/ { next }

/^\( *set-logic/ {
    print "(set-logic " widen($2) ")"
    if (widen($2) ~ /ALL|I/) print "(define-fun divides ((n Int) (m Int)) Bool (= (mod m n) 0))"
    open_level()
    next
}

# z3 would keep the declarations, and cvc5 is slow to start again.
/^\(reset-assertions/ {
    print "(pop " depth ")"
    open_level()
    next
}

# z3 would keep this option.
/^\(reset\)/ { $0 = "(reset)\n(set-option :global-declarations false)" }

# On the command line, this limit would also cancel a push.
peer == "z3" && effort && /^\(check-sat/ { $0 = "(set-option :rlimit " effort ")" $0 "\n(set-option :rlimit 0)" }

/^\(push / { depth += $2 }
/^\(pop / { depth -= $2 }

{
    while (match($0, DIVISIBLE)) {
        $0 = substr($0, 1, RSTART - 1) "divides" substr($0, RSTART + 12, RLENGTH - 13) substr($0, RSTART + RLENGTH)
    }
    print
}
