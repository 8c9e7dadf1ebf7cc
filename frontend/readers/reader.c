#include "frontend/readers/reader.h"

#include "frontend/readers/sizes.h"

#include <stdarg.h>

/* An input that has failed looks to its reader as if it had ended, so its own cause comes first. */
bool reader_fail(reader *r, place at, const char *format, ...) {
    if (r->failed) {
        return false;
    }
    r->failed = true;
    if (r->in->error[0] != '\0') {
        r->at = r->in->at;
        snprintf(r->cause, sizeof r->cause, "%s", r->in->error);
        return false;
    }
    r->at = at;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(r->cause, sizeof r->cause, format, arguments);
    va_end(arguments);
    return false;
}

bool reader_fail_on_character(reader *r, const char *expected) {
    input *in = r->in;
    const int c = input_peek(in);
    const size_t length = input_character_length(in, 0);
    if (c == INPUT_END || c == '\n') {
        return reader_fail(r, in->at, "expected %s, found the end of the %s", expected,
                           c == '\n' ? "line" : "input");
    }
    if (length == 0) {
        return reader_fail(r, in->at,
                           "expected %s, found the byte 0x%02X, which is not UTF-8; save the file "
                           "as UTF-8",
                           expected, (unsigned)c);
    }
    if (c < ' ' || c == 0x7F) {
        return reader_fail(r, in->at, "expected %s, found the control character 0x%02X", expected,
                           (unsigned)c);
    }
    return reader_fail(r, in->at, "expected %s, found '%.*s'", expected, (int)length, in->next);
}

bool reader_kernel(reader *r, place at, bool success) {
    return success || reader_fail(r, at, "%s", lkpt_reason(r->kernel));
}

bool reader_session(reader *r, place at, bool success) {
    return success || reader_fail(r, at, "%s", session_error(r->session));
}

bool reader_extend_token(reader *r, text *token, const char *bytes, size_t length) {
    return token->count + length <= (size_t)LONGEST_TOKEN_MIB * MEBIBYTE
               ? reader_memory(r, text_append(token, bytes, length))
               : reader_fail(r, r->token, "this token is longer than %d MiB", LONGEST_TOKEN_MIB);
}

bool reader_takes_number(reader *r, size_t length) {
    return length <= LONGEST_NUMBER ||
           reader_fail(r, r->token, "this number is longer than %d characters", LONGEST_NUMBER);
}

bool reader_takes_depth(reader *r, size_t depth) {
    return depth <= DEEPEST_NESTING ||
           reader_fail(r, r->token, "this is nested more than %d deep", DEEPEST_NESTING);
}

bool reader_input_whole(reader *r) {
    return (r->in->error[0] == '\0' && !r->in->interrupted) ||
           reader_fail(r, r->in->at, "interrupted");
}

static void print_place(reader *r, place at) {
    fprintf(r->errors, "%s:%u:%u: ", r->in->name, (unsigned)at.line, (unsigned)at.column);
}

int reader_report(reader *r) {
    if (r->failed && r->errors != NULL) {
        print_place(r, r->at);
        fprintf(r->errors, "%s\n", r->cause);
    }
    r->failed = false;
    return READER_FAILED;
}

void reader_warn(reader *r, place at, const char *format, ...) {
    if (r->errors == NULL) {
        return;
    }
    print_place(r, at);
    fputs("warning: ", r->errors);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(r->errors, format, arguments);
    va_end(arguments);
    fputc('\n', r->errors);
}

void reader_tell(reader *r, place at, reader_mark mark) {
    if (r->marker != NULL) {
        mark.file = r->in->name;
        mark.line = at.line;
        mark.column = at.column;
        mark.end_line = r->in->at.line;
        mark.end_column = r->in->at.column;
        r->marker(r->marker_context, &mark);
    }
}

void reader_print(reader *r, const char *format, ...) {
    if (r->answers != NULL) {
        va_list arguments;
        va_start(arguments, format);
        vfprintf(r->answers, format, arguments);
        va_end(arguments);
    }
}

void reader_flush(reader *r) {
    if (r->answers != NULL) {
        fflush(r->answers);
    }
}
