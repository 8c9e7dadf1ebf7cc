# Turns a script from ask_evidence.awk, and lkpt's responses in the file `responses`, into a script
# that makes another solver confirm each answer: the assertions with the model's definitions in
# place of the declarations, or those of the core alone. Both inputs have one expression a line.

function response(    line) {
    if ((getline line < responses) <= 0) line = "(missing response)"
    return line
}

# The constants that a model declares are the elements of its sorts, and all differ.
function separate_elements(model,    words, elements, many, sort) {
    while (match(model, /\(declare-fun [^ ]+ \(\) [^()]+\)/)) {
        split(substr(model, RSTART + 1, RLENGTH - 2), words, " ")
        model = substr(model, RSTART + RLENGTH)
        elements[words[4]] = elements[words[4]] " " words[2]
        many[words[4]]++
    }
    for (sort in elements) {
        if (many[sort] > 1) print "(assert (distinct" elements[sort] "))"
    }
}

function inside(list) {
    sub(/^\( */, "", list)
    sub(/ *\)$/, "", list)
    return list
}

function print_sorts(    i) {
    print "(push 1)"
    for (i = 1; i <= size; i++) {
        if (stack[i] ~ /^\( *(declare|define)-sort/) print stack[i]
    }
}

function conclude(assumptions) {
    print "(assert (and true true " assumptions "))\n(check-sat)\n(pop 1)"
}

function audit_model(model,    i) {
    print_sorts()
    print inside(model)
    separate_elements(model)
    for (i = 1; i <= size; i++) {
        if (stack[i] ~ /^\( *(assert|define-fun)/) print stack[i]
    }
    conclude(assumed)
}

function audit_core(core, assumptions,    i, name) {
    print_sorts()
    for (i = 1; i <= size; i++) {
        name = stack[i]
        if (sub(/^\(assert \(! .* :named /, "", name) && sub(/\)\)$/, "", name)) {
            if (!index(" " core " ", " " name " ")) continue
        }
        if (stack[i] !~ /^\( *(declare|define)-sort/) print stack[i]
    }
    conclude(assumptions)
}

# z3 refuses some logics, and needs one without integers to read numerals as reals.
/^\( *set-logic/ && /LRA|RDL/ { print "(set-logic QF_UFLRA)" }

/^\( *(declare|define|assert)/ { stack[++size] = $0 }
/^\(push / { for (n = $2 + 0; n > 0; n--) mark[++level] = size }
/^\(pop / { for (n = $2 + 0; n > 0; n--) size = mark[level--] }

/^\( *check-sat/ {
    response()
    assumed = inside($0)
    assuming = sub(/^check-sat-assuming */, "", assumed)
    assumed = assuming ? inside(assumed) : ""
}

/^\(get-model/ { audit_model(response()) }

/^\(get-unsat-core/ {
    core = inside(response())
    audit_core(core, assuming ? inside(response()) : "")
}
