# Writes text LRAT in binary, as escapes for printf's %b.

function put(n) {
    for (n = n < 0 ? -2 * n + 1 : 2 * n; n >= 128; n = int(n / 128)) printf "\\x%02x", n % 128 + 128
    printf "\\x%02x", n
}

{
    printf "\\x%s", $2 == "d" ? 64 : 61
    for (i = $2 == "d" ? 3 : 1; i <= NF; i++) put($i + 0)
}
