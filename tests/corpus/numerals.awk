# Numbers without a sign, as text. In a problem with `edgy` set, half are within 2 of a place where
# a machine's arithmetic changes.

function numeral(least,    edge, tail) {
    if (!edgy || below(2)) return least + below(7) ""
    edge = EDGES[1 + below(edges)]
    tail = length(edge) - 3
    return substr(edge, 1, tail) sprintf("%03d", substr(edge, tail + 1) + below(5) - 2)
}

function decimal(least,    digits, point) {
    digits = numeral(least)
    point = below(3) ? length(digits) : below(length(digits))
    if (point == 0) return "0." pick("0 00 000000000000000000") digits
    if (point < length(digits)) return substr(digits, 1, point) "." substr(digits, point + 1)
    return digits "." (below(2) ? "0" : edgy && below(2) ? numeral(0) : pick("5 25 10 00 125"))
}

BEGIN {
    # The powers 31, 32, 53, 62, 63 and 64 of 2, and the square roots of three of them.
    edges = split("2147483648 4294967296 9007199254740992 4611686018427387904 9223372036854775808 " \
                  "9223372036854775808 18446744073709551616 46341 65536 3037000500", EDGES, " ")
}
