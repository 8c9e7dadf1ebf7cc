# Copies a script, one command a line, and asks for evidence after each check: a model, or a core
# and the assumptions it needs. `answers` lists the answers that the checks will get. After a check,
# (set-info :value-of TERM) stands for a get-value, which only the answer `sat` allows.

function set_options() {
    print "(set-option :produce-models true)"
    if (answers ~ /unsat/) {
        print "(set-option :produce-unsat-cores true)\n(set-option :produce-unsat-assumptions true)"
    }
}

BEGIN {
    split(answers, answer, " ")
    set_options()
}

answer[checks] == "sat" && sub(/^\(set-info :value-of /, "") { print "(get-value (" $0 ")"; next }

/^\( *(get-|set-option|set-info|echo)/ && !/:global-declarations/ { next }

{ print }

/^\(reset\)/ { set_options() }

/^\( *check-sat/ {
    if (answer[++checks] == "sat") print "(get-model)"
    if (answer[checks] == "unsat") print "(get-unsat-core)"
    if (answer[checks] == "unsat" && /assuming/) print "(get-unsat-assumptions)"
}
