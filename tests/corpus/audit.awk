# Turns a script from ask_evidence.awk, and lkpt's responses in the file `responses`, into a script
# that makes another solver confirm each answer: the assertions with the model's definitions in
# place of the declarations and with the values that lkpt gave, or those of the core alone. Both
# inputs have one expression a line.

function response(    line) {
    if ((getline line < responses) <= 0) line = "(missing response)"
    return line
}

# The constants that a model declares are the elements of its sorts, and all differ.
function separate_elements(model,    element, elements, many, sort) {
    while (match(model, /\(declare-fun (\|[^|]*\||[^ |]+)/)) {
        sort = element = substr(model, RSTART + 12, RLENGTH - 12)
        model = substr(model, RSTART + RLENGTH)
        sub(/!val!.*/, "", sort)
        elements[sort] = elements[sort] element
        many[sort]++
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

function assume(assumptions) {
    print "(assert (and true true " assumptions "))"
    unfinished = 1
}

function conclude() {
    if (unfinished) print "(check-sat)\n(pop 1)"
    unfinished = 0
}

function audit_model(model,    i) {
    print_sorts()
    print inside(model)
    separate_elements(model)
    for (i = 1; i <= size; i++) {
        if (stack[i] ~ /^\( *(assert|define-fun|define-const)/) print stack[i]
    }
    assume(assumed)
}

# An assertion outside the core is made true and not dropped, as later ones may use its name.
function audit_core(core, assumptions,    i, name) {
    print_sorts()
    for (i = 1; i <= size; i++) {
        name = stack[i]
        if (sub(/^\(assert \(! .* :named /, "", name) && sub(/\)\)$/, "", name) && name !~ /[ ()]/ &&
            !index(" " core " ", " " name " ")) {
            print "(assert (or true" substr(stack[i], 8) ")"
        } else if (stack[i] !~ /^\( *(declare|define)-sort/) {
            print stack[i]
        }
    }
    assume(assumptions)
}

function retract(kept,    i) {
    for (i = kept + 1; global && i <= size; i++) {
        if (stack[i] !~ /^\( *assert/) stack[++kept] = stack[i]
    }
    size = kept
}

/^\(get-value/ { print "(assert (= " inside(inside(response())) "))"; next }

{ conclude() }

/^\( *set-logic/ && !has_logic++ { print }
/^\(set-option :global-declarations/ { global = /true/ }
/^\( *(declare|define|assert)/ { stack[++size] = $0 }
/^\(push / { for (n = $2 + 0; n > 0; n--) mark[++level] = size }
/^\(pop / { for (n = $2 + 0; n > 0; n--) retract(mark[level--]) }
/^\(reset\)/ { global = 0 }
/^\(reset/ { retract(level = 0) }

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

END { conclude() }
