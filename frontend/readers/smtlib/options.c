/* The logic, options and information. None of them changes what a formula means. */
#include "frontend/readers/smtlib/script.h"

#include <string.h>

typedef enum { SWITCH, EARLY_SWITCH, NUMERAL, CHANNEL } option_type;
enum { STANDARD_OUTPUT, STANDARD_ERROR };
enum { RESPONSE_SIZE = 128 };

/* An early switch cannot change once there is something that it would have had to record. */
static const struct {
    const char *keyword;
    option_type type;
} options[OPTION_COUNT] = {
    [PRINT_SUCCESS] = {":print-success", SWITCH},
    [GLOBAL_DECLARATIONS] = {":global-declarations", EARLY_SWITCH},
    [PRODUCE_ASSERTIONS] = {":produce-assertions", EARLY_SWITCH},
    [PRODUCE_ASSIGNMENTS] = {":produce-assignments", SWITCH},
    [PRODUCE_MODELS] = {":produce-models", SWITCH},
    [PRODUCE_PROOFS] = {":produce-proofs", EARLY_SWITCH},
    [PRODUCE_UNSAT_ASSUMPTIONS] = {":produce-unsat-assumptions", SWITCH},
    [PRODUCE_UNSAT_CORES] = {":produce-unsat-cores", EARLY_SWITCH},
    [INCREMENTAL] = {":incremental", SWITCH},
    [RANDOM_SEED] = {":random-seed", NUMERAL},
    [RESOURCE_LIMIT] = {":reproducible-resource-limit", NUMERAL},
    [VERBOSITY] = {":verbosity", NUMERAL},
    [REGULAR_CHANNEL] = {":regular-output-channel", CHANNEL},
    [DIAGNOSTIC_CHANNEL] = {":diagnostic-output-channel", CHANNEL},
};

static const char *const channels[] = {[STANDARD_OUTPUT] = "stdout", [STANDARD_ERROR] = "stderr"};

/* A silent run stays silent. A diagnostic on the regular channel would only repeat a response. */
static void connect_channels(script *s) {
    FILE *const files[] = {
        [STANDARD_OUTPUT] = s->standard_output, [STANDARD_ERROR] = s->standard_error};
    if (s->standard_output != NULL) {
        const bool shared = s->options[REGULAR_CHANNEL] == s->options[DIAGNOSTIC_CHANNEL];
        s->r->answers = files[s->options[REGULAR_CHANNEL]];
        s->r->errors = shared ? NULL : files[s->options[DIAGNOSTIC_CHANNEL]];
    }
}

void options_start(script *s) {
    s->options[INCREMENTAL] = true;
    s->options[DIAGNOSTIC_CHANNEL] = STANDARD_ERROR;
    connect_channels(s);
}

bool option_required(script *s, option o) {
    return s->options[o] ||
           reader_fail(s->r, s->command, "this needs (set-option %s true) at the start",
                       options[o].keyword);
}

/* OPTION_COUNT for an unknown keyword. */
static option find_option(const lexer *l) {
    if (lexer_is_word(l, ":interactive-mode")) {
        return PRODUCE_ASSERTIONS;
    }
    option o = 0;
    while (o < OPTION_COUNT && !lexer_is_word(l, options[o].keyword)) {
        o++;
    }
    return o;
}

/* From the token after a keyword to the end of the command. */
static bool skip_value(lexer *l) {
    return l->kind == TOKEN_CLOSE || (lexer_skip(l) && lexer_expect_close(l));
}

static bool read_value(lexer *l, option o, uint32_t *value, bool *supported) {
    if (options[o].type == NUMERAL) {
        const bool ok = lexer_count(l, "a numeral", value);
        *supported = o != RESOURCE_LIMIT || *value == 0;
        return ok;
    }
    if (options[o].type == CHANNEL) {
        if (!lexer_is(l, TOKEN_STRING, "a string")) {
            return false;
        }
        *value = strcmp(l->word.items, channels[STANDARD_ERROR]) == 0;
        *supported = strcmp(l->word.items, channels[*value]) == 0;
        return true;
    }
    *value = lexer_is_word(l, "true");
    return *value || lexer_is_word(l, "false") || lexer_unexpected(l, "true or false");
}

bool run_set_option(script *s) {
    lexer *l = &s->lexer;
    if (!lexer_expect(l, TOKEN_KEYWORD, "an option's keyword")) {
        return false;
    }
    const option o = find_option(l);
    if (o == OPTION_COUNT) {
        return lexer_next(l) && skip_value(l) && respond(s, "unsupported");
    }
    uint32_t value = 0;
    bool supported = true;
    if (!lexer_next(l) || !read_value(l, o, &value, &supported) || !lexer_expect_close(l)) {
        return false;
    }
    if (!supported) {
        return respond(s, "unsupported");
    }
    if (value == s->options[o]) {
        return true;
    }
    if (options[o].type == EARLY_SWITCH && s->started) {
        return reader_fail(s->r, s->command, "%s must be set before any assert, push or check-sat",
                           options[o].keyword);
    }
    if (o == PRODUCE_PROOFS && value &&
        !reader_session(s->r, s->command, session_keep_proof(s->r->session))) {
        return false;
    }
    s->options[o] = value;
    connect_channels(s);
    return true;
}

bool run_get_option(script *s) {
    lexer *l = &s->lexer;
    if (!lexer_expect(l, TOKEN_KEYWORD, "an option's keyword")) {
        return false;
    }
    const option o = find_option(l);
    if (!lexer_expect_close(l)) {
        return false;
    }
    if (o == OPTION_COUNT) {
        return respond(s, "unsupported");
    }
    if (options[o].type == CHANNEL) {
        return respond_with_string(s, channels[s->options[o]]);
    }
    if (options[o].type != NUMERAL) {
        return respond(s, s->options[o] ? "true" : "false");
    }
    char digits[RESPONSE_SIZE];
    snprintf(digits, sizeof digits, "%u", (unsigned)s->options[o]);
    return respond(s, digits);
}

bool run_set_info(script *s) {
    lexer *l = &s->lexer;
    return lexer_expect(l, TOKEN_KEYWORD, "a keyword") && lexer_next(l) && skip_value(l);
}

bool run_get_info(script *s) {
    lexer *l = &s->lexer;
    if (!lexer_expect(l, TOKEN_KEYWORD, "a keyword")) {
        return false;
    }
    const bool is_unknown = s->answered && s->verdict == LKPT_UNKNOWN;
    const bool was_asked = is_unknown && !s->refused;
    char depth[RESPONSE_SIZE / 4];
    snprintf(depth, sizeof depth, "%llu", (unsigned long long)s->depth);
    const char *const facts[][2] = {
        {":name", "\"lkpt\""},
        {":version", "\"" PACKAGE_VERSION "\""},
        {":authors", "\"the lkpt project\""},
        {":error-behavior", "continued-execution"},
        {":assertion-stack-levels", depth},
        {":reason-unknown", was_asked ? session_why_unknown(s->r->session) : "incomplete"},
    };
    if (lexer_is_word(l, ":reason-unknown") && !is_unknown) {
        return reader_fail(s->r, s->command, "the last answer in force is not unknown");
    }
    char response[RESPONSE_SIZE] = "unsupported";
    for (size_t i = 0; i < COUNT(facts); i++) {
        if (lexer_is_word(l, facts[i][0])) {
            snprintf(response, sizeof response, "(%s %s)", facts[i][0], facts[i][1]);
        }
    }
    if (lexer_is_word(l, ":all-statistics")) {
        snprintf(response, sizeof response, "(:assertions %zu :symbols %zu)",
                 lkpt_hypothesis_count(s->r->kernel) + s->named.count, s->symbols.count);
    }
    return lexer_expect_close(l) && respond(s, response);
}

/* Reads a logic's name as the standard composes them. 0 if it is none. */
static uint32_t theories_of(const char *logic) {
    static const struct {
        const char *part;
        uint32_t theories;
    } parts[] = {{"ALL_SUPPORTED", 0},
                 {"ALL", 0},
                 {"AX", 0},
                 {"A", 0},
                 {"UF", 0},
                 {"BV", 0},
                 {"FP", 0},
                 {"DT", 0},
                 {"S", 0},
                 {"IDL", THEORY_INTS},
                 {"LIA", THEORY_INTS},
                 {"NIA", THEORY_INTS},
                 {"RDL", THEORY_REALS},
                 {"LRA", THEORY_REALS},
                 {"NRA", THEORY_REALS},
                 {"LIRA", THEORY_INTS | THEORY_REALS},
                 {"NIRA", THEORY_INTS | THEORY_REALS}};
    uint32_t theories = 0;
    logic += strncmp(logic, "QF_", strlen("QF_")) == 0 ? strlen("QF_") : 0;
    while (*logic != '\0') {
        size_t i = 0;
        while (i < COUNT(parts) && strncmp(logic, parts[i].part, strlen(parts[i].part)) != 0) {
            i++;
        }
        if (i == COUNT(parts)) {
            return 0;
        }
        theories |= THEORY_CORE | parts[i].theories;
        logic += strlen(parts[i].part);
    }
    return theories;
}

/* A wider logic is accepted, since clients often name one and use little of it. What is not
 * supported is refused where it is used. */
bool run_set_logic(script *s) {
    lexer *l = &s->lexer;
    if (!lexer_expect(l, TOKEN_SYMBOL, "a logic")) {
        return false;
    }
    const uint32_t theories = theories_of(l->word.items);
    if (!lexer_expect_close(l)) {
        return false;
    }
    if (s->theories != 0) {
        return reader_fail(s->r, s->command, "the logic is already set");
    }
    s->theories = theories;
    return theories != 0 || respond(s, "unsupported");
}
