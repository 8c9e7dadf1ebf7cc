/* The input layer: a file, a pipe or a string, as characters with a line and a column.
 *
 * What a reader sees is unpacked, is in UTF-8 if the source was in UTF-16 or UTF-32, and ends its
 * lines with '\n' alone. Other bytes pass unchanged, so a comment may be in any code page. The
 * source is read only when a character is asked for that has not yet arrived.
 *
 * An input that fails ends early, so a reader checks `error` and `interrupted` before it answers.
 */
#ifndef LKPT_FRONTEND_READERS_INPUT_H
#define LKPT_FRONTEND_READERS_INPUT_H

#include "frontend/session.h"
#include "support/vector.h"

enum { INPUT_END = -1, INPUT_ERROR_SIZE = 192 };

/* Both count from 1, and columns count characters. */
typedef struct {
    uint32_t line;
    uint32_t column;
} place;

typedef struct stream stream;

typedef struct {
    bool (*interrupted)(void *context); /* polled now and then, unless NULL */
    void *context;
    /* If not NULL: a source that starts with one of these, once unpacked, is passed on unchanged.
     */
    const char *binary_starts;
} input_settings;

typedef struct {
    const unsigned char *next; /* the characters that have arrived, up to `end` */
    const unsigned char *end;
    place at; /* of `next` */
    const char *name;
    char error[INPUT_ERROR_SIZE]; /* empty unless reading failed */
    bool interrupted;
    bool binary;

    input_settings settings;
    size_t most_unread; /* how far a reader may look ahead; its owner may raise it */
    size_t unpolled;    /* bytes */
    stream *source;
    text buffer;
    bool after_return; /* the last byte was a CR, so an LF that follows is dropped */
} input;

/* Opens the file, or standard input if `path` is NULL. False on failure, with the cause in `error`.
 * Close the input either way. */
bool input_open_with(input *in, const char *path, input_settings settings);
bool input_open_text(input *in, const char *name, const char *contents);
void input_close(input *in);

static inline bool input_poll_session(void *s) {
    return s != NULL && session_interrupted(s);
}

static inline bool input_open(input *in, const char *path, session *s) {
    return input_open_with(in, path, (input_settings){input_poll_session, s, NULL});
}

/* The byte that is `ahead` places after the next one, or INPUT_END. */
int input_look(input *in, size_t ahead);

static inline int input_peek(input *in) {
    return in->next < in->end ? *in->next : input_look(in, 0);
}

static inline bool input_starts_character(int c) {
    return (c & 0xC0) != 0x80;
}

/* Passes the next byte, which has been peeked at. */
static inline void input_advance(input *in) {
    const unsigned char c = *in->next++;
    if (c == '\n') {
        in->at = (place){in->at.line + 1, 1};
    } else {
        in->at.column += input_starts_character(c);
    }
}

/* Passes the next bytes, which have been looked at. */
static inline void input_pass(input *in, size_t length) {
    for (size_t i = 0; i < length; i++) {
        input_advance(in);
    }
}

/* The same, faster, for ASCII with no end of line. */
static inline void input_advance_ascii(input *in, size_t length) {
    in->next += length;
    in->at.column += (uint32_t)length;
}

static inline bool input_is_digit(int c) {
    return c >= '0' && c <= '9';
}

static inline bool input_is_letter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static inline bool input_is_space(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

/* Whether `word` stands `ahead` places after the next byte. */
bool input_sees(input *in, size_t ahead, const char *word);
/* Passes `word` if it comes next. */
bool input_accept(input *in, const char *word);
/* The length of a no-break space, a byte-order mark or the like, as editors and web pages leave
 * them, if one stands there; else 0. */
size_t input_invisible_length(input *in, size_t ahead);
bool input_accept_invisible(input *in);
/* Passes all up to the end of the line, but not that. */
void input_skip_line(input *in);
/* Passes the rest of the line with its end, and returns it as a string that the caller may change
 * until its next call. NULL at the end of the input. */
char *input_take_line(input *in, size_t *length);
/* The length of the UTF-8 character that starts there, or 0 if those bytes are none. */
size_t input_character_length(input *in, size_t ahead);

#endif
