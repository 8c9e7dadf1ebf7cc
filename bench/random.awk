# Seeded random numbers, the same in every awk: Park and Miller's generator. Set `seed` with -v.

function below(n) {
    random_state = (random_state * 16807) % 2147483647
    return random_state % n
}

function pick(words,    list) {
    return list[1 + below(split(words, list, " "))]
}

BEGIN {
    random_state = seed % 2147483646 + 1
    # Neighbouring seeds start alike.
    below(1)
    below(1)
}
