#include "resolution/scanner.h"

#include "frontend/readers/sizes.h"
#include "resolution/syntax.h"
#include "support/hash.h"

#include <ctype.h>

struct res_name {
    UT_hash_handle hh;
    lkpt_term term;
    res_clause *clause;
    uint32_t line;
    char spelling[];
};

typedef enum { PLAIN, NEGATION, IMPLICATION } sugar;

/* A term whose closing parenthesis is still to come. */
struct open_term {
    lkpt_kind kind;
    sugar sugar;
    size_t negations; /* before it */
    size_t first;     /* of its arguments */
    size_t token;
};

static void free_names(res_name *names) {
    res_name *name = names;
    HASH_CLEAR(hh, names);
    while (name != NULL) {
        res_name *next = name->hh.next;
        free(name);
        name = next;
    }
}

void scanner_free(scanner *s) {
    free_names(s->definitions);
    free_names(s->labels);
    free(s->word.items);
    free(s->open.items);
    free(s->arguments.items);
}

/* Tokens. */

static const char *rest_of(const scanner *s) {
    return s->line + s->next;
}

char scanner_peek(scanner *s) {
    for (size_t blank = res_blank_length(rest_of(s)); blank > 0;
         blank = res_blank_length(rest_of(s))) {
        s->next += blank;
    }
    s->token = s->next;
    const char c = *rest_of(s);
    if (c == '\0' && s->next < s->length) {
        res_fail(s->d, "a byte 0 has no place in a text");
    }
    return (char)(c == '#' ? '\0' : c);
}

bool scanner_next_line(scanner *s) {
    while (!s->d->failed) {
        const uint32_t number = s->in->at.line;
        s->next = s->token = 0;
        const char *line = input_take_line(s->in, &s->length);
        const bool taken = line != NULL;
        s->line = taken ? line : "";
        s->length = taken ? s->length : 0;
        s->line_number = taken || s->line_number == 0 ? number : s->line_number;
        if (s->in->error[0] != '\0' || s->in->interrupted) {
            return res_fail(s->d, "%s", s->in->interrupted ? "reading stopped here" : s->in->error);
        }
        if (!taken || scanner_peek(s) != '\0') {
            return taken;
        }
    }
    return false;
}

bool scanner_accept(scanner *s, char c) {
    const bool found = scanner_peek(s) == c;
    s->next += found;
    return found;
}

uint32_t scanner_column(const scanner *s) {
    uint32_t column = 1;
    for (size_t i = 0; i < s->token; i++) {
        column += input_starts_character(s->line[i]);
    }
    return column;
}

bool scanner_expected(scanner *s, const char *what) {
    const char c = scanner_peek(s);
    if (c == '\0') {
        return res_fail(s->d, "expected %s, but the line ends", what);
    }
    if (iscntrl((unsigned char)c)) {
        return res_fail(s->d, "expected %s, not the byte 0x%02X", what, (unsigned)c);
    }
    const size_t length = res_word_length(rest_of(s)) + res_negation_length(rest_of(s));
    return res_fail(s->d, "expected %s, not `%.*s`", what,
                    length == 0 ? 1 : (int)(length < 60 ? length : 60), rest_of(s));
}

const char *scanner_word(scanner *s, const char *what) {
    scanner_peek(s);
    const size_t length = res_word_length(rest_of(s));
    if (length > LONGEST_NUMBER) {
        res_fail(s->d, "this word is longer than %d characters", LONGEST_NUMBER);
        return NULL;
    }
    s->word.count = 0;
    if (length == 0 ? !scanner_expected(s, what)
                    : !res_memory(s->d, text_append(&s->word, rest_of(s), length))) {
        return NULL;
    }
    s->next += length;
    return s->word.items;
}

/* Takes back the latest word, and says what was due in its place. */
static bool expected_instead(scanner *s, const char *what) {
    s->next = s->token;
    return scanner_expected(s, what);
}

bool scanner_natural(scanner *s, const char *what, uint32_t *number) {
    const char *word = scanner_word(s, what);
    if (word == NULL) {
        return false;
    }
    if (word[strspn(word, "0123456789")] != '\0' || s->word.count > 9) {
        return expected_instead(s, what);
    }
    *number = (uint32_t)strtoul(word, NULL, 10);
    return true;
}

bool scanner_rational(scanner *s, lkpt_rational *number) {
    const char *word = scanner_word(s, "a number");
    return word != NULL && (lkpt_q_parse(number, word) || expected_instead(s, "a number"));
}

/* Reads what follows a backslash. 0 if it is no escape. */
static char read_escape(scanner *s) {
    const char *at = rest_of(s);
    if (at[0] == '"' || at[0] == '\\') {
        s->next++;
        return at[0];
    }
    if (at[0] != 'x' || !isxdigit((unsigned char)at[1]) || !isxdigit((unsigned char)at[2])) {
        return '\0';
    }
    s->next += 3;
    return (char)strtoul((const char[]){at[1], at[2], '\0'}, NULL, 16);
}

/* After the opening quote. */
static const char *read_quoted(scanner *s) {
    s->word.count = 0;
    bool ok = res_memory(s->d, text_append(&s->word, "", 0));
    while (ok && *rest_of(s) != '"') {
        char c = *rest_of(s);
        if (c == '\0') {
            res_fail(s->d, "this name lacks its closing quote");
            return NULL;
        }
        s->next++;
        if (c == '\\') {
            c = read_escape(s);
        }
        ok = c == '\0' ? res_fail(s->d, "the escapes in a name are \\\", \\\\ and \\xHH")
                       : res_memory(s->d, text_append(&s->word, &c, 1));
    }
    s->next += ok;
    return ok ? s->word.items : NULL;
}

/* Names, each as the latest word. */

static res_name *find_name(const scanner *s, res_name *names) {
    res_name *name = NULL;
    HASH_FIND(hh, names, s->word.items, s->word.count, name);
    return name;
}

static res_name *add_name(scanner *s, res_name **names) {
    res_name *name = find_name(s, *names);
    if (name != NULL) {
        res_fail(s->d, "`%.60s` is already used, on line %u", name->spelling, name->line);
        return NULL;
    }
    name = calloc(1, sizeof *name + s->word.count + 1);
    if (name != NULL) {
        name->line = s->line_number;
        memcpy(name->spelling, s->word.items, s->word.count);
        HASH_ADD_KEYPTR(hh, *names, name->spelling, s->word.count, name);
    }
    if (name == NULL || name->hh.tbl == NULL) {
        free(name);
        res_memory(s->d, false);
        return NULL;
    }
    return name;
}

bool scanner_define(scanner *s) {
    static const char what[] = "a name that starts with $";
    const char *word = scanner_word(s, what);
    if (word == NULL || (word[0] != '$' && !expected_instead(s, what))) {
        return false;
    }
    res_name *name = add_name(s, &s->definitions);
    if (name != NULL) {
        name->term = scanner_term(s);
    }
    return !s->d->failed;
}

res_clause **scanner_new_label(scanner *s) {
    res_name *name = add_name(s, &s->labels);
    return name == NULL ? NULL : &name->clause;
}

res_clause *scanner_premise(scanner *s) {
    if (scanner_word(s, "the label of a premise") == NULL) {
        return NULL;
    }
    const res_name *name = find_name(s, s->labels);
    if (name == NULL || name->clause == NULL) {
        res_fail(s->d, "no earlier step has the label `%.60s`", s->word.items);
        return NULL;
    }
    return name->clause;
}

/* Terms. */

static lkpt_term made(scanner *s, lkpt_term t) {
    res_kernel(s->d, t != LKPT_NONE);
    return t;
}

static lkpt_term symbol(scanner *s, const char *name) {
    const lkpt_term t = name == NULL ? LKPT_NONE : lkpt_find_symbol(s->d->k, name);
    if (name != NULL && t == LKPT_NONE) {
        res_fail(s->d, "the problem has no symbol `%.200s`", name);
    }
    return t;
}

static lkpt_term definition(scanner *s) {
    const res_name *name = find_name(s, s->definitions);
    if (name == NULL || name->term == LKPT_NONE) {
        res_fail(s->d, "`%.60s` is not defined", s->word.items);
        return LKPT_NONE;
    }
    return name->term;
}

static lkpt_term read_leaf(scanner *s, bool formula) {
    lkpt_kernel *k = s->d->k;
    if (scanner_accept(s, '"')) {
        return symbol(s, read_quoted(s));
    }
    const char *word = scanner_word(s, formula ? "a formula" : "a term");
    if (word == NULL) {
        return LKPT_NONE;
    }
    if (word[0] == '$') {
        return definition(s);
    }
    if (formula && res_is_variable_name(word + (word[0] == '-'))) {
        return word[0] == '-' ? lkpt_not(symbol(s, word + 1)) : symbol(s, word);
    }
    if (strcmp(word, "true") == 0 || strcmp(word, "false") == 0) {
        return made(s, lkpt_make(k, word[0] == 't' ? LKPT_AND_POS : LKPT_OR_NEG, NULL, 0));
    }
    lkpt_rational value = lkpt_q_integer(0);
    const lkpt_term t =
        lkpt_q_parse(&value, word) ? made(s, lkpt_number(k, &value)) : symbol(s, word);
    lkpt_q_clear(&value);
    return t;
}

static bool is_formula(scanner *s, lkpt_term t) {
    return t != LKPT_NONE && (lkpt_sort_of(s->d->k, t) == LKPT_BOOL ||
                              res_fail(s->d, "%s is not a formula", RES_SHOW(s->d, t)));
}

static lkpt_term negated(scanner *s, lkpt_term t, size_t negations) {
    if (negations > 0 && !is_formula(s, t)) {
        return LKPT_NONE;
    }
    return negations % 2 == 1 ? lkpt_not(t) : t;
}

static size_t read_negations(scanner *s) {
    size_t count = 0;
    while (scanner_peek(s) != '\0' && res_negation_length(rest_of(s)) > 0) {
        s->next += res_negation_length(rest_of(s));
        count++;
    }
    return count;
}

/* Reads the head, after the parenthesis. */
static void open_parenthesis(scanner *s, size_t negations) {
    open_term t = {LKPT_APPLY, PLAIN, negations, s->arguments.count, s->token};
    const bool quoted = scanner_accept(s, '"');
    const char *head = quoted ? read_quoted(s) : scanner_word(s, "an operator or a function");
    if (head == NULL) {
        return;
    }
    if (!quoted && (strcmp(head, "not") == 0 || strcmp(head, "=>") == 0)) {
        t.kind = LKPT_OR_NEG;
        t.sugar = head[0] == 'n' ? NEGATION : IMPLICATION;
    } else if (!quoted && res_operator_named(head) != LKPT_INVALID) {
        t.kind = res_operator_named(head);
    } else {
        (void)RES_PUSH(s->d, s->arguments, symbol(s, head));
    }
    (void)RES_PUSH(s->d, s->open, t);
}

static lkpt_term close_parenthesis(scanner *s) {
    const open_term t = s->open.items[--s->open.count];
    lkpt_term *args = s->arguments.items + t.first;
    const size_t count = s->arguments.count - t.first;
    s->arguments.count = t.first;
    s->token = t.token;
    if (t.sugar == NEGATION) {
        return count == 1 ? negated(s, args[0], t.negations + 1)
                          : res_fail(s->d, "`not` takes one formula");
    }
    if (t.sugar == IMPLICATION && count < 2) {
        return res_fail(s->d, "`=>` takes two formulas or more");
    }
    for (size_t i = 0; t.sugar == IMPLICATION && i + 1 < count; i++) {
        args[i] = negated(s, args[i], 1);
    }
    return negated(s, made(s, lkpt_make(s->d->k, t.kind, args, count)), t.negations);
}

static lkpt_term read_term(scanner *s, bool formula) {
    derivation *d = s->d;
    s->open.count = 0;
    s->arguments.count = 0;
    res_memory(d, VECTOR_RESERVE(s->arguments, 1));
    while (!d->failed && (s->open.count > 0 || s->arguments.count == 0)) {
        const bool inside = s->open.count > 0;
        const size_t negations = read_negations(s);
        if (scanner_accept(s, '(')) {
            open_parenthesis(s, negations);
            continue;
        }
        if (inside && negations == 0 && (scanner_peek(s) == '\0' || scanner_peek(s) == ':')) {
            s->token = VECTOR_LAST(s->open).token;
            return res_fail(d, "this parenthesis is never closed");
        }
        const bool due = inside ? lkpt_is_connective(VECTOR_LAST(s->open).kind) : formula;
        const lkpt_term t = inside && negations == 0 && scanner_accept(s, ')')
                                ? close_parenthesis(s)
                                : negated(s, read_leaf(s, due || negations > 0), negations);
        (void)RES_PUSH(d, s->arguments, t);
    }
    return d->failed ? LKPT_NONE : s->arguments.items[0];
}

lkpt_term scanner_term(scanner *s) {
    return read_term(s, false);
}

lkpt_formula scanner_formula(scanner *s) {
    const lkpt_term t = read_term(s, true);
    return is_formula(s, t) ? t : LKPT_NONE;
}
