#include "resolution/syntax.h"

#include "support/vector.h"

#include <string.h>

static const res_checker CHECKERS[] = {
    {"farkas", LKPT_FARKAS, .has_numbers = true},
    {"congruence", LKPT_CONGRUENCE, .has_terms = true},
    {"cell", LKPT_CELL, .has_terms = true},
};

const res_checker *res_checker_named(const char *name) {
    for (size_t i = 0; i < COUNT(CHECKERS); i++) {
        if (strcmp(CHECKERS[i].name, name) == 0) {
            return &CHECKERS[i];
        }
    }
    return NULL;
}

const res_checker *res_checker_of(lkpt_checker checker) {
    for (size_t i = 0; i < COUNT(CHECKERS); i++) {
        if (CHECKERS[i].checker == checker) {
            return &CHECKERS[i];
        }
    }
    return NULL;
}

lkpt_kind res_operator_named(const char *word) {
    if (strcmp(word, "and") == 0) {
        return LKPT_AND_POS;
    }
    if (strcmp(word, "or") == 0) {
        return LKPT_OR_NEG;
    }
    /* Only symbols and numbers leave gaps among the names. */
    for (lkpt_kind kind = LKPT_AND_POS; kind <= LKPT_NUMBER || lkpt_operator_name(kind); kind++) {
        const char *name = lkpt_operator_name(kind);
        if (name != NULL && name[0] == word[0] && strcmp(name, word) == 0) {
            return kind;
        }
    }
    return LKPT_INVALID;
}

size_t res_negation_length(const char *characters) {
    return characters[0] == '\xC2' && characters[1] == '\xAC' ? 2 : characters[0] == '~';
}

size_t res_blank_length(const char *characters) {
    const char c = characters[0];
    if (c == '\xC2' && characters[1] == '\xA0') { /* a no-break space */
        return 2;
    }
    return c == ' ' || c == '\t' || c == '\f' || c == '\x1A';
}

static bool ends_word(const char *at) {
    const unsigned char c = (unsigned char)*at;
    if (c == 0xC2) {
        return res_negation_length(at) > 0 || res_blank_length(at) > 0;
    }
    return c <= ' ' || c == '(' || c == ')' || c == ':' || c == '#' || c == '"' || c == '~';
}

size_t res_word_length(const char *characters) {
    size_t length = 0;
    while (!ends_word(characters + length)) {
        length++;
    }
    return length;
}

bool res_is_plain_name(const char *name) {
    static const char *const keywords[] = {"true", "false", "not", "=>"};
    for (size_t i = 0; i < COUNT(keywords); i++) {
        if (strcmp(name, keywords[i]) == 0) {
            return false;
        }
    }
    return strchr("$-0123456789", name[0]) == NULL && name[res_word_length(name)] == '\0' &&
           res_operator_named(name) == LKPT_INVALID;
}

bool res_is_variable_name(const char *name) {
    return name[0] >= '1' && name[0] <= '9' && name[strspn(name, "0123456789")] == '\0';
}
