# Judges the runs of bench/run and prints its table. Each input line is one run, tab-separated:
#   file, expected answers, solver, answers, wall seconds, processor seconds, peak kilobytes,
#   ending, seconds in the kernel, seconds in all.
# A file's runs come together, one a solver, and the last solver is the one compared with.
# Variables: solvers (how many), limit, clock (wall or processor). BENCH_CSV names the CSV file.

BEGIN {
    FS = "\t"
    SHIFT = 0.05
    csv = ENVIRON["BENCH_CSV"]
    if (csv != "") {
        print "file,solver,expected,answers,outcome,wall_seconds,processor_seconds," \
              "peak_kilobytes,certify_seconds" > csv
    }
}

{
    s = (NR - 1) % solvers + 1
    file = $1
    expected = $2
    name[s] = $3
    answers[s] = $4
    wall[s] = $5
    processor[s] = $6
    seconds[s] = (clock == "wall" ? $5 : $6) + 0
    peak[s] = $7 + 0
    ending[s] = $8
    certify[s] = $9
    total[s] = $10 + 0
    if (s == solvers) finish_file()
}

END {
    if (files > 0) summarise()
    exit failed
}

function definite(answer) {
    return answer == "sat" || answer == "unsat"
}

function contradicts(these, those,    a, b, n, i) {
    n = split(these, a, " ")
    split(those, b, " ")
    for (i = 1; i <= n; i++) {
        if (definite(a[i]) && definite(b[i]) && a[i] != b[i]) return 1
    }
    return 0
}

function judge(s,    words, given, wanted, peer) {
    given = split(answers[s], words, " ")
    wanted = split(expected, words, " ")
    if (contradicts(answers[s], expected) || (wanted > 0 && given > wanted)) return "WRONG"
    for (peer = 1; peer <= solvers; peer++) {
        if (contradicts(answers[s], answers[peer]) && !contradicts(answers[peer], expected)) {
            return "DISPUTED"
        }
    }
    if (ending[s] == "signal") return "crash"
    if (ending[s] == "timeout" || seconds[s] > limit + 0) return "timeout"
    if (answers[s] ~ /unknown/) return "unknown"
    return given == 0 || given < wanted ? "error" : "solved"
}

# Quoted for CSV, and kept from being read as a formula by a spreadsheet.
function field(text) {
    if (text ~ /^[-+=@]/) text = "'" text
    gsub(/"/, "\"\"", text)
    return "\"" text "\""
}

function print_heading(    s) {
    for (s = 1; s <= solvers; s++) printf "[%d] %s\n", s, name[s]
    print ""
    for (s = 1; s <= solvers; s++) {
        printf "%9s %7s %s", "[" s "] s", "MB", (certify[s] == "" ? "" : "kernel ")
    }
    print " file"
}

function account(s, outcome,    ratio, share) {
    solved[s] += outcome == "solved"
    if (outcome == "WRONG" || outcome == "DISPUTED") {
        wrong[s]++
        failed = 1
        complaints = complaints sprintf("%s: %s on %s\n", outcome, name[s], file)
    }
    log_time[s] += log((outcome == "solved" ? seconds[s] : 2 * limit) + SHIFT)
    if (peak[s] > highest[s]) highest[s] = peak[s]
    ratio = peak[s] / peak[solvers]
    log_memory[s] += log(ratio)
    if (ratio > worst_memory[s]) {
        worst_memory[s] = ratio
        worst_memory_file[s] = file
    }
    if (total[s] == 0) return
    kernel_time[s] += certify[s]
    own_time[s] += total[s]
    # The share of a very short run is noise.
    share = certify[s] / total[s]
    if (total[s] >= 0.1 && share > worst_share[s]) {
        worst_share[s] = share
        worst_share_file[s] = file
    }
}

function finish_file(    s, outcome) {
    if (files++ == 0) print_heading()
    for (s = 1; s <= solvers; s++) {
        outcome = judge(s)
        account(s, outcome)
        printf "%9s %7.1f ", (outcome == "solved" ? sprintf("%.3f", seconds[s]) : outcome),
               peak[s] / 1024
        if (certify[s] != "") {
            printf "%6s ", (total[s] > 0 ? sprintf("%.0f%%", 100 * certify[s] / total[s]) : "-")
        }
        if (csv != "") {
            print field(file) "," field(name[s]) "," expected "," answers[s] "," tolower(outcome) \
                  "," wall[s] "," processor[s] "," peak[s] "," \
                  (total[s] > 0 ? certify[s] : "") > csv
        }
    }
    print " " file
    fflush()
}

function summarise(    s) {
    printf "\n%s", complaints
    for (s = 1; s <= solvers; s++) {
        printf "[%d] %s\n", s, name[s]
        printf "    wrong answers  %d\n", wrong[s]
        printf "    solved         %d of %d\n", solved[s], files
        printf "    peak memory    %.1f MB\n", highest[s] / 1024
        printf "    mean time      %.3f s\n", exp(log_time[s] / files)
        if (own_time[s] > 0) {
            printf "    kernel share   %.1f%%", 100 * kernel_time[s] / own_time[s]
            if (worst_share[s] > 0) {
                printf "; worst %.1f%% on %s", 100 * worst_share[s], worst_share_file[s]
            }
            print ""
        }
        if (s == solvers) continue
        printf "    memory ratio   %.2f of the peaks; mean %.2f; worst %.2f on %s\n",
               highest[s] / highest[solvers], exp(log_memory[s] / files), worst_memory[s],
               worst_memory_file[s]
        printf "    time ratio     %.2f to %s\n", exp((log_time[s] - log_time[solvers]) / files),
               name[solvers]
    }
}
