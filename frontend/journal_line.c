#include "frontend/journal_line.h"

#include "frontend/readers/sizes.h"

#include <stdlib.h>
#include <string.h>

static const char NO_MEMORY[] = "out of memory";

/* What follows each verb. T is a term or a formula, with its sign; H a theorem; N a plain number;
 * I an index; a colon stands for itself; and a star lets the item before it occur any number of
 * times. The first item is the subject. Names, operators and rationals are read apart. */
static const struct {
    const char *word;
    const char *shape;
    journal_role role;
} VERBS[] = {
    [JOURNAL_SYMBOL] = {"symbol", "N", JOURNAL_MAKES_TERM},
    [JOURNAL_NUMBER] = {"number", "N", JOURNAL_MAKES_TERM},
    [JOURNAL_TERM] = {"term", "N", JOURNAL_MAKES_TERM},
    [JOURNAL_CLAUSE] = {"clause", "NH", JOURNAL_MAKES_TERM},
    [JOURNAL_COLLECT] = {"collect", "", JOURNAL_OTHER},
    [JOURNAL_CHAIN] = {"chain", "NT*:H*", JOURNAL_MAKES_THEOREM},
    [JOURNAL_UNFOLD] = {"unfold", "NTI", JOURNAL_MAKES_THEOREM},
    [JOURNAL_AXIOM] = {"axiom", "NTI", JOURNAL_MAKES_THEOREM},
    [JOURNAL_FARKAS] = {"farkas", "NT*:", JOURNAL_MAKES_THEOREM},
    [JOURNAL_CONGRUENCE] = {"congruence", "NT*:T*", JOURNAL_MAKES_THEOREM},
    [JOURNAL_CELL] = {"cell", "NT*:T*", JOURNAL_MAKES_THEOREM},
    [JOURNAL_RENAME] = {"rename", "NH:T*:T*", JOURNAL_MAKES_THEOREM},
    [JOURNAL_FORGET] = {"forget", "H", JOURNAL_OTHER},
    [JOURNAL_ROOT] = {"root", "N", JOURNAL_OTHER},
    [JOURNAL_OPEN] = {"open", "NT*:T*:T*", JOURNAL_OTHER},
    [JOURNAL_PREMISE] = {"premise", "NNI", JOURNAL_OTHER},
    [JOURNAL_SELECT] = {"select", "NT", JOURNAL_MOVES},
    [JOURNAL_SIDE] = {"side", "NI", JOURNAL_MOVES},
    [JOURNAL_POLARISE] = {"polarise", "NT", JOURNAL_MOVES},
    [JOURNAL_CUT] = {"cut", "NT", JOURNAL_MOVES},
    [JOURNAL_THEORY] = {"theory", "NH", JOURNAL_MOVES},
    [JOURNAL_STEP] = {"step", "N", JOURNAL_MOVES},
    [JOURNAL_GENERAL_CUT] = {"general-cut", "NT", JOURNAL_MOVES},
    [JOURNAL_IDENTITY] = {"identity", "NT", JOURNAL_MOVES},
    [JOURNAL_LEMMA] = {"lemma", "NH", JOURNAL_MOVES},
    [JOURNAL_UNDO] = {"undo", "N", JOURNAL_MOVES},
    [JOURNAL_DISCARD] = {"discard", "N", JOURNAL_OTHER},
    [JOURNAL_PRUNE] = {"prune", "NN", JOURNAL_MOVES},
    [JOURNAL_MODEL] = {"model", "", JOURNAL_OTHER},
};

/* A cursor stands at the space before the next token, or at the end of the line. */

static size_t token_length(const char *token) {
    size_t length = 0;
    while (token[length] != ' ' && token[length] != '\0') {
        length++;
    }
    return length;
}

static bool is_word(const char *token, size_t length, const char *word) {
    return word[0] == token[0] && strncmp(word, token, length) == 0 && word[length] == '\0';
}

static bool at_list_end(const char *cursor) {
    return cursor[0] == '\0' || (cursor[0] == ' ' && cursor[1] == ':');
}

static inline const char *read_item(char **cursor, char letter, int32_t *item) {
    char *at = *cursor;
    if (at_list_end(at)) {
        return "a number is missing";
    }
    at++;
    const bool negative = (letter == 'T' && *at == '-') || (letter == 'H' && *at == 'h');
    at += negative;
    const char *digits = at;
    int64_t value = 0;
    for (; *at >= '0' && *at <= '9'; at++) {
        value = value * 10 + (*at - '0');
        if (value > INT32_MAX) {
            return "a number is too large";
        }
    }
    if (at == digits || (*at != ' ' && *at != '\0')) {
        return "expected a number";
    }
    if (value == 0 && letter != 'I') {
        return "terms, theorems and goals are numbered from 1";
    }
    *item = (int32_t)(negative ? -value : value);
    *cursor = at;
    return NULL;
}

static inline const char *append_item(journal_list *list, char **cursor, char letter) {
    if (list->count == list->capacity) {
        const size_t capacity = list->capacity == 0 ? 16 : 2 * list->capacity;
        int32_t *items = realloc(list->items, capacity * sizeof *items);
        if (items == NULL) {
            return NO_MEMORY;
        }
        list->items = items;
        list->capacity = capacity;
    }
    const char *cause = read_item(cursor, letter, &list->items[list->count]);
    list->count += cause == NULL;
    return cause;
}

static const char *append_items(journal_list *list, char **cursor, char letter) {
    const char *cause = NULL;
    while (cause == NULL && !at_list_end(*cursor)) {
        cause = append_item(list, cursor, letter);
    }
    return cause;
}

static const char *read_colon(char **cursor) {
    if (strncmp(*cursor, " :", 2) != 0 || token_length(*cursor + 1) != 1) {
        return "a colon is missing";
    }
    *cursor += 2;
    return NULL;
}

static const char *read_shape(journal_line *line, char **cursor, const char *shape) {
    if (*shape == '\0') {
        return NULL;
    }
    const char *cause = read_item(cursor, *shape, &line->subject);
    journal_list *list = line->lists;
    for (shape++; cause == NULL && *shape != '\0'; shape++) {
        if (*shape == ':') {
            cause = read_colon(cursor);
            list++;
        } else if (shape[1] == '*') {
            cause = append_items(list, cursor, *shape);
            shape++;
        } else {
            cause = append_item(list, cursor, *shape);
        }
    }
    return cause;
}

static int hex_value(char c) {
    if (c >= '0' && c <= '9') {
        return c - '0';
    }
    const int lower = c | 0x20;
    return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

/* Undoes the escapes in place; the name is never longer than its spelling. */
static const char *read_name(journal_line *line, char **cursor) {
    if (strncmp(*cursor, " \"", 2) != 0) {
        return "expected a name in double quotes";
    }
    char *from = *cursor + 2;
    char *to = from;
    line->text = to;
    for (; *from != '"'; from++) {
        if (*from == '\0') {
            return "the name lacks its closing quote";
        }
        if (*from != '\\') {
            *to++ = *from;
        } else if (from[1] == '"' || from[1] == '\\') {
            *to++ = *++from;
        } else if (from[1] == 'x' && hex_value(from[2]) >= 0 && hex_value(from[3]) >= 0 &&
                   hex_value(from[2]) + hex_value(from[3]) > 0) {
            *to++ = (char)(16 * hex_value(from[2]) + hex_value(from[3]));
            from += 3;
        } else {
            return "a bad escape in the name";
        }
    }
    *to = '\0';
    *cursor = from + 1;
    return NULL;
}

static const char *read_operator(journal_line *line, char **cursor) {
    if (**cursor == '\0') {
        return "the operator is missing";
    }
    char *token = *cursor + 1;
    const size_t length = token_length(token);
    for (lkpt_kind kind = LKPT_AND_POS; kind <= LKPT_ROOT; kind++) {
        const char *name = lkpt_operator_name(kind);
        if (name != NULL && is_word(token, length, name)) {
            line->kind = kind;
            *cursor = token + length;
            return append_items(&line->lists[0], cursor, 'T');
        }
    }
    return "no such operator";
}

static bool make_room_for_rational(journal_line *line) {
    const size_t had = line->rational_capacity;
    if (line->rational_count < had) {
        return true;
    }
    const size_t capacity = had == 0 ? 16 : 2 * had;
    lkpt_rational *rationals = realloc(line->rationals, capacity * sizeof *rationals);
    if (rationals == NULL) {
        return false;
    }
    memset(rationals + had, 0, (capacity - had) * sizeof *rationals);
    line->rationals = rationals;
    line->rational_capacity = capacity;
    return true;
}

static const char *read_rationals(journal_line *line, char **cursor) {
    while (**cursor != '\0') {
        if (!make_room_for_rational(line)) {
            return NO_MEMORY;
        }
        char *token = *cursor + 1;
        char *end = token + token_length(token);
        if (end - token > LONGEST_NUMBER) {
            return "a number is longer than any that the kernel holds";
        }
        const char after = *end;
        *end = '\0';
        const bool parsed = lkpt_q_parse(&line->rationals[line->rational_count], token);
        *end = after;
        if (!parsed) {
            return "expected a rational number";
        }
        line->rational_count++;
        *cursor = end;
    }
    return NULL;
}

/* What a verb's shape cannot express. */
static const char *read_rest(journal_line *line, char **cursor) {
    const char *cause = NULL;
    switch (line->verb) {
    case JOURNAL_SYMBOL:
        return read_name(line, cursor);
    case JOURNAL_TERM:
        return read_operator(line, cursor);
    case JOURNAL_FARKAS:
        return read_rationals(line, cursor);
    case JOURNAL_NUMBER:
        cause = read_rationals(line, cursor);
        return cause == NULL && line->rational_count != 1 ? "expected one rational number" : cause;
    case JOURNAL_CLAUSE:
        return line->lists[0].items[0] > 0 ? "expected a hypothesis, such as h1" : NULL;
    case JOURNAL_RENAME:
        return line->lists[1].count != line->lists[2].count ? "each constant needs one image"
                                                            : NULL;
    case JOURNAL_MODEL:
        cause = append_items(&line->lists[0], cursor, 'T');
        return cause == NULL && line->lists[0].count % 2 != 0 ? "a point lacks its value" : cause;
    default:
        return NULL;
    }
}

static journal_verb verb_of(const char *token, size_t length) {
    journal_verb verb = JOURNAL_SYMBOL;
    while (verb != JOURNAL_NOTE && !is_word(token, length, VERBS[verb].word)) {
        verb++;
    }
    return verb;
}

journal_verb journal_line_peek(char *text, int32_t *subject) {
    const size_t length = token_length(text);
    char *cursor = text + length;
    *subject = 0;
    read_item(&cursor, 'N', subject);
    return verb_of(text, length);
}

const char *journal_list_shape(journal_verb verb) {
    if (verb == JOURNAL_TERM || verb == JOURNAL_MODEL) {
        return "T*";
    }
    return verb == JOURNAL_NOTE || VERBS[verb].shape[0] == '\0' ? "" : VERBS[verb].shape + 1;
}

journal_role journal_role_of(journal_verb verb) {
    return verb == JOURNAL_NOTE ? JOURNAL_OTHER : VERBS[verb].role;
}

const char *journal_line_parse(journal_line *line, char *text) {
    line->subject = 0;
    line->kind = LKPT_INVALID;
    line->text = NULL;
    line->lists[0].count = line->lists[1].count = line->lists[2].count = 0;
    line->rational_count = 0;

    const size_t length = token_length(text);
    line->verb = verb_of(text, length);
    if (line->verb == JOURNAL_NOTE) {
        line->text = text;
        return length == 0 ? "the line does not start with a word" : NULL;
    }
    char *cursor = text + length;
    const char *cause = read_shape(line, &cursor, VERBS[line->verb].shape);
    if (cause == NULL) {
        cause = read_rest(line, &cursor);
    }
    return cause == NULL && *cursor != '\0' ? "there is more on the line than its verb takes"
                                            : cause;
}

void journal_line_free(journal_line *line) {
    for (size_t i = 0; i < 3; i++) {
        free(line->lists[i].items);
    }
    for (size_t i = 0; i < line->rational_capacity; i++) {
        lkpt_q_clear(&line->rationals[i]);
    }
    free(line->rationals);
    *line = (journal_line){0};
}
