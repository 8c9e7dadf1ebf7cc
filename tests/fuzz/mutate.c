/* Mutations that tend to keep a file's syntax, and so reach what lies behind the parser. */
#include "support/vector.h"
#include "tests/fuzz/targets.h"

#include <string.h>

enum { LONGEST_PIECE = 256 };

#define WORD_BORDERS " \n(),"

typedef struct {
    char *data;
    size_t size;
    size_t most;
    uint64_t random;
} patient;

typedef struct {
    size_t start;
    size_t end;
} span;

static size_t below(patient *p, size_t n) {
    p->random = p->random * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(p->random >> 33U) % n;
}

static span around(const patient *p, size_t at, const char *borders) {
    span s = {at, at};
    while (s.start > 0 && strchr(borders, p->data[s.start - 1]) == NULL) {
        s.start--;
    }
    while (s.end < p->size && strchr(borders, p->data[s.end]) == NULL) {
        s.end++;
    }
    return s;
}

static span any_line(patient *p) {
    span s = around(p, below(p, p->size), "\n");
    s.end += s.end < p->size;
    return s;
}

/* A word, or all from an opening parenthesis to its partner. */
static span any_term(patient *p) {
    const size_t at = below(p, p->size);
    if (p->data[at] != '(') {
        return around(p, at, WORD_BORDERS);
    }
    span s = {at, at + 1};
    for (size_t depth = 1; depth > 0 && s.end < p->size; s.end++) {
        depth += p->data[s.end] == '(';
        depth -= p->data[s.end] == ')';
    }
    return s;
}

/* The piece may lie within the data. */
static void replace(patient *p, span s, const char *piece, size_t length) {
    char copy[LONGEST_PIECE];
    const size_t size = p->size - (s.end - s.start) + length;
    if (length <= sizeof copy && size <= p->most) {
        memcpy(copy, piece, length);
        memmove(p->data + s.start + length, p->data + s.end, p->size - s.end);
        memcpy(p->data + s.start, copy, length);
        p->size = size;
    }
}

static void change_piece(patient *p, span (*any)(patient *)) {
    const span to = any(p);
    const span from = any(p);
    const size_t way = below(p, 4);
    if (way == 0) {
        replace(p, to, "", 0);
    } else if (way == 1) {
        /* With the separator that follows. */
        const size_t separator = any == any_term && from.end < p->size;
        replace(p, (span){to.start, to.start}, p->data + from.start,
                from.end - from.start + separator);
    } else {
        replace(p, to, p->data + from.start, from.end - from.start);
    }
}

static void change_number(patient *p) {
    static const char *const edges[] = {"0",
                                        "1/2",
                                        "2147483647",
                                        "2147483648",
                                        "4294967295",
                                        "4294967297",
                                        "4611686018427387904",
                                        "9223372036854775807",
                                        "9223372036854775808",
                                        "18446744073709551617"};
    size_t at = below(p, p->size);
    while (at < p->size && (p->data[at] < '0' || p->data[at] > '9')) {
        at++;
    }
    if (at == p->size) {
        return;
    }
    const size_t way = below(p, 4);
    if (way == 0) {
        const char *edge = edges[below(p, COUNT(edges))];
        replace(p, (span){at, at + 1}, edge, strlen(edge));
    } else if (way == 1) {
        const bool is_negative = at > 0 && p->data[at - 1] == '-';
        replace(p, (span){at - is_negative, at}, "-", !is_negative);
    } else {
        p->data[at] = (char)('0' + below(p, 10));
    }
}

static bool is_word(const patient *p, span s, const char *word) {
    return s.end - s.start == strlen(word) && memcmp(p->data + s.start, word, strlen(word)) == 0;
}

static span next_word(const patient *p, span word) {
    return word.end < p->size ? around(p, word.end + 1, WORD_BORDERS) : (span){p->size, p->size};
}

/* Here, or wherever it stands. */
static void replace_word(patient *p, span word, const char *from, const char *to) {
    if (below(p, 2) == 0) {
        replace(p, word, to, strlen(to));
        return;
    }
    for (word = around(p, 0, WORD_BORDERS); word.start < p->size; word = next_word(p, word)) {
        if (is_word(p, word, from)) {
            replace(p, word, to, strlen(to));
            word = around(p, word.start, WORD_BORDERS);
        }
    }
}

/* Twins often differ by one operator. */
static void change_operator(patient *p) {
    enum { FAMILY = 4 };
    static const char *const kin[] = {
        "<", "<=", ">",   ">=",  "=", "<=", ">=",   "distinct", "+",   "-",
        "*", "/",  "div", "mod", "/", "*",  "and+", "and-",     "or+", "or-"};
    span word = around(p, below(p, p->size), WORD_BORDERS);
    for (; word.start < p->size; word = next_word(p, word)) {
        for (size_t i = 0; i < COUNT(kin); i++) {
            if (is_word(p, word, kin[i])) {
                replace_word(p, word, kin[i], kin[i - i % FAMILY + below(p, FAMILY)]);
                return;
            }
        }
    }
}

size_t mutate(char *data, size_t size, size_t most, uint32_t seed) {
    patient p = {data, size, most, seed};
    do {
        const size_t way = below(&p, 11);
        if (p.size == 0) {
            break;
        }
        if (way < 5) {
            change_piece(&p, way < 3 ? any_term : any_line);
        } else if (way < 7) {
            change_number(&p);
        } else if (way < 10) {
            change_operator(&p);
        } else {
            const size_t at = below(&p, p.size);
            data[at] = (char)below(&p, 256);
        }
    } while (below(&p, 3) == 0);
    return p.size;
}
