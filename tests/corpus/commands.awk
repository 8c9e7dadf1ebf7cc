# Rewrites SMT-LIB text, commands or responses, as one top-level expression a line, without comments.
# Line breaks inside quotes become spaces.

function flush_expression() {
    sub(/^[ \t\r]+/, "", pending)
    sub(/[ \t\r]+$/, "", pending)
    if (pending != "") print pending
    pending = ""
}

{
    size = split($0, characters, "")
    start = 1
    for (i = 1; i <= size; i++) {
        c = characters[i]
        if (quote != "") {
            if (c == quote) quote = ""
        } else if (c == "|" || c == "\"") {
            quote = c
        } else if (c == ";") {
            break
        } else if (c == "(") {
            depth++
        } else if (c == ")" && --depth == 0) {
            pending = pending substr($0, start, i - start + 1)
            start = i + 1
            flush_expression()
        }
    }
    pending = pending substr($0, start, i - start) " "
    if (depth == 0 && quote == "") flush_expression()
}
