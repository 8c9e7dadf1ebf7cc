/* Opens a problem, finds its format, and hands it to that format's reader. */
#include "frontend/readers/readers.h"

#include "frontend/readers/reader.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const struct {
    const char *name;
    const char *extensions[2];
    int (*run)(reader *r);
} formats[] = {
    [READER_DIMACS] = {"dimacs", {".cnf", ".dimacs"}, dimacs_run},
    [READER_SMTLIB] = {"smtlib", {".smt2", ".smt"}, smtlib_run},
    [READER_TPTP] = {"tptp", {".p", ".tptp"}, tptp_run},
    [READER_SEQUENT] = {"sequent", {".lk", ".sequent"}, sequent_run},
};

bool reader_format_named(const char *name, reader_format *format) {
    for (reader_format f = READER_DIMACS; f < COUNT(formats); f++) {
        if (strcmp(name, formats[f].name) == 0) {
            *format = f;
            return true;
        }
    }
    return false;
}

static bool ends_with(const char *path, size_t length, const char *suffix) {
    const size_t size = strlen(suffix);
    return length >= size && strncasecmp(path + length - size, suffix, size) == 0;
}

static reader_format format_by_extension(const char *path) {
    static const char *const packed[] = {".gz", ".xz", ".bz2"};
    size_t length = strlen(path);
    for (size_t i = 0; i < COUNT(packed); i++) {
        length -= ends_with(path, length, packed[i]) ? strlen(packed[i]) : 0;
    }
    for (reader_format f = READER_DIMACS; f < COUNT(formats); f++) {
        if (ends_with(path, length, formats[f].extensions[0]) ||
            ends_with(path, length, formats[f].extensions[1])) {
            return f;
        }
    }
    return READER_DETECT;
}

static size_t after_space(input *in, size_t ahead) {
    size_t length = 0;
    do {
        length = input_is_space(input_look(in, ahead)) ? 1 : input_invisible_length(in, ahead);
        ahead += length;
    } while (length > 0);
    return ahead;
}

/* Looks no further than the parenthesis that closes the first command. Where a command is a plain
 * word, what follows tells it from a proposition. */
static bool sees_command(input *in, size_t ahead) {
    static const struct {
        const char *start;
        const char *followers; /* NULL for any */
    } commands[] = {{"set-", NULL},
                    {"get-", NULL},
                    {"declare-", NULL},
                    {"define-", NULL},
                    {"check-sat", NULL},
                    {"reset-", NULL},
                    {";", NULL},
                    {"assert ", NULL},
                    {"assert", "(tf"},
                    {"push", "0123456789)"},
                    {"pop", "0123456789)"},
                    {"reset", ")"},
                    {"exit", ")"},
                    {"echo", "\""}};
    for (size_t i = 0; i < COUNT(commands); i++) {
        if (input_sees(in, ahead, commands[i].start)) {
            const char *followers = commands[i].followers;
            const size_t end = ahead + strlen(commands[i].start);
            return followers == NULL || strchr(followers, input_look(in, after_space(in, end)));
        }
    }
    return false;
}

static bool sees_tptp(input *in, size_t ahead) {
    static const char *const starts[] = {"fof", "cnf", "tff", "thf", "tcf", "include"};
    for (size_t i = 0; i < COUNT(starts); i++) {
        if (input_sees(in, ahead, starts[i])) {
            return input_look(in, after_space(in, ahead + strlen(starts[i]))) == '(';
        }
    }
    return input_sees(in, ahead, "%") || input_sees(in, ahead, "/*");
}

/* After any comments: a header, or a line of integers. */
static bool sees_dimacs(input *in, size_t ahead) {
    while (input_look(in, ahead) == 'c') {
        while (input_look(in, ahead) != '\n' && input_look(in, ahead) != INPUT_END) {
            ahead++;
        }
        ahead = after_space(in, ahead);
    }
    if (input_look(in, ahead) == 'p') {
        const size_t kind = after_space(in, ahead + 1);
        return input_sees(in, kind, "cnf") || input_sees(in, kind, "wcnf") ||
               input_sees(in, kind, "inccnf");
    }
    int c = input_look(in, ahead);
    const bool empty = c == INPUT_END;
    while (input_is_digit(c) || c == '-' || c == ' ' || c == '\t') {
        c = input_look(in, ++ahead);
    }
    return !empty && (c == '\n' || c == INPUT_END);
}

static reader_format format_by_content(input *in) {
    const size_t first = after_space(in, 0);
    const int c = input_look(in, first);
    if (c == ';' || (c == '(' && sees_command(in, after_space(in, first + 1)))) {
        return READER_SMTLIB;
    }
    if (sees_tptp(in, first)) {
        return READER_TPTP;
    }
    return sees_dimacs(in, first) ? READER_DIMACS : READER_SEQUENT;
}

static bool open_request(input *in, const reader_request *request, session *s) {
    if (request->text != NULL) {
        return input_open_text(in, request->path != NULL ? request->path : "<text>", request->text);
    }
    const bool is_file = request->path != NULL && strcmp(request->path, "-") != 0;
    return input_open(in, is_file ? request->path : NULL, s);
}

int reader_run(session *s, const reader_request *request, reader_format *found) {
    reader_format unwanted = READER_DETECT;
    found = found != NULL ? found : &unwanted;
    *found = request->format;
    if (*found == READER_DETECT && request->path != NULL) {
        *found = format_by_extension(request->path);
    }
    input in;
    int status = READER_FAILED;
    if (open_request(&in, request, s)) {
        const bool is_empty =
            *found == READER_DETECT && input_look(&in, after_space(&in, 0)) == INPUT_END;
        if (*found == READER_DETECT) {
            *found = format_by_content(&in);
        }
        reader r = {.session = s,
                    .kernel = lkpt_kernel_of(session_host(s)),
                    .in = &in,
                    .answers = request->answers,
                    .errors = request->errors,
                    .marker = request->marker,
                    .marker_context = request->marker_context,
                    .token = in.at};
        if (is_empty) {
            reader_fail(&r, in.at, "the input is empty");
        }
        status = is_empty ? reader_report(&r) : formats[*found].run(&r);
        reader_flush(&r);
    } else if (request->errors != NULL) {
        fprintf(request->errors, "%s: %s\n", in.name, in.error);
    }
    input_close(&in);
    return status;
}

const char *reader_format_name(reader_format format) {
    return formats[format].name;
}

char *reader_read_text(const char *path, size_t most_bytes, char *error, size_t error_size) {
    input in;
    char *contents = NULL;
    const bool opened = input_open(&in, path, NULL);
    in.most_unread = most_bytes;
    const bool too_long = opened && input_look(&in, most_bytes) != INPUT_END;
    const size_t length = (size_t)(in.end - in.next);
    if (in.error[0] != '\0') {
        snprintf(error, error_size, "%s", in.error);
    } else if (too_long) {
        snprintf(error, error_size, "it is longer than %zu MiB", most_bytes >> 20U);
    } else if (memchr(in.next, '\0', length) != NULL) {
        snprintf(error, error_size, "it is not a text file");
    } else if ((contents = strndup((const char *)in.next, length)) == NULL) {
        snprintf(error, error_size, "out of memory");
    }
    input_close(&in);
    return contents;
}

bool reader_visit_lines(const char *path, line_visitor *visit, void *context, char *error,
                        size_t error_size) {
    input in;
    const char *fault = NULL;
    bool going = input_open(&in, path, NULL);
    while (going && input_peek(&in) != INPUT_END) {
        size_t length = 0;
        while (input_look(&in, length) > 0 && input_look(&in, length) != '\n') {
            length++;
        }
        const int end = input_look(&in, length);
        char *line = strndup((const char *)in.next, length);
        fault = end == '\0' ? "it is not a text file" : line == NULL ? "out of memory" : NULL;
        going = fault == NULL && in.error[0] == '\0' && visit(context, line);
        input_pass(&in, length + (end == '\n'));
        free(line);
    }
    snprintf(error, error_size, "%s", fault != NULL ? fault : in.error);
    input_close(&in);
    return error[0] == '\0';
}
