# Copies a script, one command a line, and asks for evidence after each check: a model, or a core
# and the assumptions it needs. `answers` lists the answers that the checks will get.

BEGIN {
    split(answers, answer, " ")
    print "(set-option :produce-models true)"
    if (answers ~ /unsat/) {
        print "(set-option :produce-unsat-cores true)\n(set-option :produce-unsat-assumptions true)"
    }
}

/^\( *(get-|set-option|set-info|echo)/ { next }

{ print }

/^\( *check-sat/ {
    if (answer[++checks] == "sat") print "(get-model)"
    if (answer[checks] == "unsat") print "(get-unsat-core)"
    if (answer[checks] == "unsat" && /assuming/) print "(get-unsat-assumptions)"
}
