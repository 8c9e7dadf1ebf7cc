# For each solver, the times of the files that it solved, in rising order, on a logarithmic scale.
# A curve that is lower is faster, and one that ends further right solves more.

BEGIN {
    # Okabe and Ito's colours, and a dash pattern for each.
    split("#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9", COLOUR, " ")
    split("none;6 3;2 2;8 2 2 2;4 4;1 3", DASHES, ";")
    WIDTH = 290; HEIGHT = 250; COLUMNS = 3
    LEFT = 50; RIGHT = 280; TOP = 28; BOTTOM = 210
    LEAST_POWER = -3; most_power = 1
}

# Splits the line into cell[1], cell[2], …
function read_cells(line,    n, i, c, quoted) {
    split("", cell)
    n = 1
    for (i = 1; i <= length(line); i++) {
        c = substr(line, i, 1)
        if (c == "\"" && !(quoted && substr(line, i + 1, 1) == "\"" && ++i)) quoted = !quoted
        else if (c == "," && !quoted) n++
        else cell[n] = cell[n] c
    }
}

function text(x, y, anchor, words, more) {
    gsub(/&/, "\\&amp;", words)
    gsub(/</, "\\&lt;", words)
    printf "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\"%s>%s</text>\n", x, y, anchor, more, words
}

function power_of(seconds) {
    return seconds > 10 ^ LEAST_POWER ? log(seconds) / log(10) : LEAST_POWER
}

function y_of(power) {
    return BOTTOM - (power - LEAST_POWER) / (most_power - LEAST_POWER) * (BOTTOM - TOP)
}

function x_of(p, count) {
    return LEFT + count / rows[p, 1] * (RIGHT - LEFT)
}

FNR == 1 {
    title[++panels] = FILENAME
    gsub(/^.*\/|\.csv$/, "", title[panels])
    next
}

{
    read_cells($0)
    if (!((panels, cell[2]) in place)) {
        place[panels, cell[2]] = ++solvers[panels]
        name[panels, solvers[panels]] = cell[2]
    }
    s = place[panels, cell[2]]
    rows[panels, s]++
    if (cell[5] != "solved") next
    for (i = ++solved[panels, s]; i > 1 && time[panels, s, i - 1] > cell[6] + 0; i--) {
        time[panels, s, i] = time[panels, s, i - 1]
    }
    time[panels, s, i] = cell[6] + 0
    while (power_of(cell[6] + 0) > most_power) most_power++
}

function draw_axes(p,    power, count, step) {
    text((LEFT + RIGHT) / 2, TOP - 10, "middle", title[p], " font-weight=\"bold\"")
    for (power = LEAST_POWER; power <= most_power; power++) {
        printf "<path d=\"M%d %.1fH%d\" stroke=\"#ddd\"/>\n", LEFT, y_of(power), RIGHT
        text(LEFT - 5, y_of(power) + 4, "end", power < 0 ? 10 ^ (power + 3) " ms" : 10 ^ power " s", "")
    }
    for (step = 10; rows[p, 1] > 6 * step;) step *= 2
    for (count = 0; rows[p, 1] > 0 && count <= rows[p, 1]; count += step) {
        text(x_of(p, count), BOTTOM + 14, "middle", count, "")
    }
    text((LEFT + RIGHT) / 2, BOTTOM + 28, "middle", "files solved, of " (rows[p, 1] + 0), "")
}

function draw_curve(p, s,    i, style, y, label) {
    style = sprintf("fill=\"none\" stroke=\"%s\" stroke-width=\"1.8\" stroke-dasharray=\"%s\"",
                    COLOUR[(s - 1) % 6 + 1], DASHES[(s - 1) % 6 + 1])
    printf "<polyline %s points=\"", style
    for (i = 1; i <= solved[p, s]; i++) {
        printf "%s%.1f,%.1f", (i > 1 ? " " : ""), x_of(p, i), y_of(power_of(time[p, s, i]))
    }
    print "\"/>"
    y = TOP + 13 * s
    printf "<path %s d=\"M%d %dh18\"/>\n", style, LEFT + 4, y - 4
    label = name[p, s]
    sub(/^[^ ]*\//, "", label)
    text(LEFT + 26, y, "start", label " (" (solved[p, s] + 0) ")", "")
}

END {
    width = WIDTH * (panels < COLUMNS ? panels : COLUMNS)
    height = HEIGHT * int((panels + COLUMNS - 1) / COLUMNS)
    printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" ", width, height
    print "font-family=\"sans-serif\" font-size=\"11\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>"
    for (p = 1; p <= panels; p++) {
        printf "<g transform=\"translate(%d %d)\">\n", (p - 1) % COLUMNS * WIDTH, int((p - 1) / COLUMNS) * HEIGHT
        draw_axes(p)
        for (s = 1; s <= solvers[p]; s++) draw_curve(p, s)
        print "</g>"
    }
    print "</svg>"
}
