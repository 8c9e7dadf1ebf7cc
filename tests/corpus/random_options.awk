# Reads the output of `lkpt strategies`, and prints `runs` random ways to call lkpt on the logic
# `logic`, one a line, with tabs between the fields: a label, `complete` or `partial`, and the
# arguments. The first of several calls uses the default strategy. Those that build trees are drawn
# only if the problems are `small`.
#
# A strategy or option that this file does not name is drawn too.

function takes(s) {
    return (logic !~ /N(I|R|IR)A/ || offers[s] ~ /nonlinear/) && (logic == "QF_UF" || offers[s] ~ /arithmetic/)
}

# A word before a colon in the help is another value. An option without a default names a file.
function value(preset, help) {
    if (preset ~ /^(true|false)$/) return preset == "true" ? "false" : "true"
    if (preset ~ /^[0-9]+$/) return pick("0 0 1 2 3 5 10 30")
    return preset != "" && sub(/:$/, "", help) ? help : ""
}

# Sets `stops` if the strategy may now leave leaves open.
function options(s,    i, drawn, text) {
    stops = s ~ /^(lookahead|counting)$/
    least = !(s in LEAST) ? 5 : LEAST[s] > least ? LEAST[s] : least
    for (i = 1; i <= option_count[s]; i++) {
        if (below(preset[s, i] ~ /^[0-9]/ ? 4 : 12) >= 3) continue
        if ((drawn = value(preset[s, i], help[s, i])) == "") continue
        text = text "\t-o\t" s "." key[s, i] "=" drawn
        stops = stops || key[s, i] ~ /^(steps|limit|search)$/
    }
    return text
}

function draw(    s) {
    do s = pick(strategies); while (!takes(s) || (!small && s ~ TREES))
    return s
}

# A strategy that may stop mostly hands over to another. If not, it shows why it stopped.
function chain(s,    names, text, tries) {
    names = s
    text = options(s)
    for (tries = below(6) ? 20 : 0; stops && tries > 0; tries--) {
        s = draw()
        if (index("," names ",", "," s ",")) continue
        names = names "," s
        text = text options(s)
    }
    complete = complete || !(stops || (s == "mcsat" && logic ~ /I/))
    return names text
}

function call(first,    label, text, other, choice) {
    least = 1
    complete = 0
    choice = below(12)
    label = first ? usual : draw()
    text = "-s\t" chain(label)
    if (first && choice < 2) {
        least = 5
        text = "-j\t" (1 + choice)
        label = choice ? "race" : label
    }
    if (choice == 2) {
        other = "-s\t" chain(draw())
        gsub(/\t-o\t/, " -o ", text)
        gsub(/\t-o\t/, " -o ", other)
        text = "-j\t2\t" text "\t" other
        label = "race"
    }
    if (choice == 3 || choice == 4) text = text "\t--isolate"
    if (small && below(2)) text = text "\t--fragment\t" FRAGMENTS[least + below(6 - least)]
    return label "\t" (complete ? "complete" : "partial") "\t" text "\t--seed\t" below(1000)
}

BEGIN { TREES = "^(naive|dpll)$" }

/^[^ ]/ { sub(/:$/, "", $1); name = $1 }

# Those that few problems suit get more chances.
$1 == "takes" {
    offers[name] = $0
    for (n = !/arithmetic/ ? 4 : name ~ TREES ? 2 : 1; n > 0; n--) strategies = strategies " " name
}

$1 == "-o" {
    n = ++option_count[name]
    key[name, n] = substr($2, 1, index($2, "=") - 1)
    preset[name, n] = substr($2, index($2, "=") + 1)
    help[name, n] = $3
}

END {
    split("cut-free analytic input-atoms input-terms full", FRAGMENTS, " ")
    n = split("naive 1 dpll 2 lookahead 2 cdcl 3 memo 3 branching 3", list, " ")
    for (; n > 0; n -= 2) LEAST[list[n - 1]] = list[n] + 0
    usual = takes("cdcl") ? "cdcl" : "mcsat"
    for (run = 1; run <= runs; run++) print call(run == 1 && (runs > 1 || below(3) == 0))
}
