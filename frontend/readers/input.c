#include "frontend/readers/input.h"

#include "frontend/readers/codec.h"
#include "frontend/readers/sizes.h"

#include <errno.h>
#include <fcntl.h>
#include <lkpt/plugin.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { STREAM_SIZE = 1 << 15, POLL_EVERY = 1 << 16, MOST_CODECS = 3 };

/* A file, or what a codec makes of the stream below it. */
struct stream {
    stream *below;
    const codec *codec;
    void *state;
    codec_status status;
    int file;
    bool owns_file;
    bool ended;
    size_t total; /* of the bytes that have passed through */
    size_t start; /* the bytes that are not yet taken */
    size_t end;
    char bytes[STREAM_SIZE];
};

LKPT_PRINTF(3, 4) static bool fail(input *in, const char *what, const char *why, ...) {
    if (in->error[0] == '\0') {
        const size_t start = (size_t)snprintf(in->error, sizeof in->error, "%s: ", what);
        va_list arguments;
        va_start(arguments, why);
        vsnprintf(in->error + start, sizeof in->error - start, why, arguments);
        va_end(arguments);
    }
    return false;
}

static bool poll_owner(input *in) {
    const input_settings *settings = &in->settings;
    in->unpolled = 0;
    in->interrupted = settings->interrupted != NULL && settings->interrupted(settings->context);
    return in->interrupted;
}

static bool read_file(input *in, stream *s) {
    for (;;) {
        const ssize_t length = read(s->file, s->bytes + s->end, STREAM_SIZE - s->end);
        if (length >= 0) {
            s->end += (size_t)length;
            s->total += (size_t)length;
            return length > 0;
        }
        if (errno != EINTR) {
            return fail(in, "cannot read", "%s", strerror(errno));
        }
        if (poll_owner(in)) {
            return false;
        }
    }
}

static bool fill(input *in, stream *s);

/* Every layer is held against the file itself, so that factors cannot multiply. */
static bool has_modest_growth(input *in, const stream *s) {
    const stream *file = s;
    while (file->below != NULL) {
        file = file->below;
    }
    return s->total <= (size_t)FREELY_UNPACKED_MIB * MEBIBYTE ||
           s->total / MOST_UNPACKING_FACTOR <= file->total ||
           fail(
               in, s->codec->name,
               "the data unpacks to more than %d times its size; if that is meant, unpack it first",
               MOST_UNPACKING_FACTOR);
}

static bool is_decoding(input *in, const stream *s) {
    switch (s->status) {
    case CODEC_DAMAGED:
        return fail(in, s->codec->name, "the data is damaged");
    case CODEC_NO_MEMORY:
        return fail(in, s->codec->name, "out of memory");
    case CODEC_GREEDY:
        return fail(
            in, s->codec->name,
            "the data asks for more than %d MiB of memory; if that is meant, unpack it first",
            MOST_XZ_MEMORY_MIB);
    default:
        return true;
    }
}

static bool decode(input *in, stream *s) {
    stream *below = s->below;
    for (;;) {
        const size_t offered = below->end - below->start;
        codec_window w = {below->bytes + below->start, offered, s->bytes + s->end,
                          STREAM_SIZE - s->end};
        if (offered > 0 || s->status == CODEC_PARTWAY) {
            s->status = s->codec->step(s->state, &w);
        }
        below->start = below->end - w.from_length;
        if (!is_decoding(in, s)) {
            return false;
        }
        const size_t gained = STREAM_SIZE - w.to_length - s->end;
        if (gained > 0) {
            s->end += gained;
            s->total += gained;
            return has_modest_growth(in, s);
        }
        if (w.from_length == offered && !fill(in, below)) {
            if (s->status == CODEC_PARTWAY && !in->interrupted) {
                fail(in, s->codec->name, "the data is cut short");
            }
            return false;
        }
    }
}

/* Adds at least one byte to a stream that holds only a few. False at its end. */
static bool fill(input *in, stream *s) {
    memmove(s->bytes, s->bytes + s->start, s->end - s->start);
    s->end -= s->start;
    s->start = 0;
    s->ended = s->ended || !(s->codec == NULL ? read_file(in, s) : decode(in, s));
    return !s->ended;
}

static bool add_stream(input *in) {
    stream *s = calloc(1, sizeof *s);
    if (s == NULL) {
        return fail(in, "cannot read", "out of memory");
    }
    s->below = in->source;
    in->source = s;
    return true;
}

static const codec *detect_codec(input *in) {
    stream *s = in->source;
    bool undecided = false;
    const codec *c = NULL;
    do {
        c = codec_detect(s->bytes, s->end, &undecided);
    } while (undecided && fill(in, s));
    const char *starts = in->settings.binary_starts;
    in->binary =
        starts != NULL && s->end > 0 && s->bytes[0] != '\0' && strchr(starts, s->bytes[0]) != NULL;
    return in->binary ? NULL : c;
}

static bool add_codecs(input *in) {
    for (int i = 0; i < MOST_CODECS; i++) {
        const codec *c = detect_codec(in);
        if (c == NULL) {
            break;
        }
        if (c->open == NULL) {
            return fail(in, c->name, "%s", c->advice);
        }
        if (!add_stream(in)) {
            return false;
        }
        in->source->codec = c;
        in->source->state = c->open(c);
        if (in->source->state == NULL) {
            return fail(in, c->name, "cannot start the decoder");
        }
    }
    return in->error[0] == '\0';
}

/* Rewrites CRLF and CR as LF, in place, and returns the new length. */
static size_t unify_line_ends(input *in, char *bytes, size_t length) {
    if (!in->after_return && memchr(bytes, '\r', length) == NULL) {
        return length;
    }
    size_t kept = 0;
    for (size_t i = 0; i < length; i++) {
        const bool dropped = bytes[i] == '\n' && in->after_return;
        in->after_return = bytes[i] == '\r';
        if (!dropped) {
            bytes[kept++] = (char)(in->after_return ? '\n' : bytes[i]);
        }
    }
    return kept;
}

static bool deliver(input *in, const char *bytes, size_t length) {
    text *buffer = &in->buffer;
    const size_t unread = (size_t)(in->end - in->next);
    if (unread > 0 && unread < buffer->count) {
        memmove(buffer->items, in->next, unread);
    }
    buffer->count = unread;
    const bool stored = text_append(buffer, bytes, length);
    if (stored && !in->binary) {
        buffer->count = unread + unify_line_ends(in, buffer->items + unread, length);
    }
    in->next = (const unsigned char *)buffer->items;
    in->end = in->next + buffer->count;
    return stored || fail(in, "cannot read", "out of memory");
}

/* The session is polled only between large amounts, so that a client can still ask why a search
 * has stopped. */
static bool receive(input *in) {
    stream *s = in->source;
    if (s == NULL || in->error[0] != '\0' || in->interrupted) {
        return false;
    }
    if (s->start == s->end && !fill(in, s)) {
        return false;
    }
    if (in->unpolled >= POLL_EVERY && poll_owner(in)) {
        return false;
    }
    if ((size_t)(in->end - in->next) > in->most_unread) {
        return fail(in, "cannot read", "a line or a run of blanks is longer than %d MiB",
                    LONGEST_LINE_MIB);
    }
    const size_t length = s->end - s->start;
    in->unpolled += length;
    s->start = s->end;
    return deliver(in, s->bytes + s->end - length, length);
}

static bool start(input *in, const char *name, input_settings settings) {
    *in = (input){.name = name, .at = {1, 1}, .settings = settings};
    in->most_unread = (size_t)LONGEST_LINE_MIB * MEBIBYTE;
    return deliver(in, "", 0);
}

static bool drop_byte_order_marks(input *in) {
    while (input_accept(in, "\xEF\xBB\xBF")) {
        in->at.column = 1;
    }
    return in->error[0] == '\0';
}

bool input_open_with(input *in, const char *path, input_settings settings) {
    if (!start(in, path == NULL ? "<stdin>" : path, settings) || !add_stream(in)) {
        return false;
    }
    in->source->file = path == NULL ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (in->source->file < 0) {
        return fail(in, "cannot open", "%s", strerror(errno));
    }
    in->source->owns_file = path != NULL;
    return add_codecs(in) && drop_byte_order_marks(in);
}

bool input_open_text(input *in, const char *name, const char *contents) {
    return start(in, name, (input_settings){0}) && deliver(in, contents, strlen(contents)) &&
           drop_byte_order_marks(in);
}

void input_close(input *in) {
    while (in->source != NULL) {
        stream *s = in->source;
        if (s->state != NULL) {
            s->codec->close(s->state);
        }
        if (s->owns_file) {
            close(s->file);
        }
        in->source = s->below;
        free(s);
    }
    free(in->buffer.items);
}

int input_look(input *in, size_t ahead) {
    while ((size_t)(in->end - in->next) <= ahead) {
        if (!receive(in)) {
            return INPUT_END;
        }
    }
    return in->next[ahead];
}

bool input_sees(input *in, size_t ahead, const char *word) {
    for (size_t i = 0; word[i] != '\0'; i++) {
        if (input_look(in, ahead + i) != (unsigned char)word[i]) {
            return false;
        }
    }
    return true;
}

bool input_accept(input *in, const char *word) {
    if (!input_sees(in, 0, word)) {
        return false;
    }
    input_pass(in, strlen(word));
    return true;
}

size_t input_invisible_length(input *in, size_t ahead) {
    /* The last is the end-of-file mark of DOS. */
    static const char *const invisible[] = {u8"\u00A0", u8"\u2009", u8"\u200B",
                                            u8"\u202F", u8"\uFEFF", "\x1A"};
    for (size_t i = 0; i < sizeof invisible / sizeof *invisible; i++) {
        if (input_sees(in, ahead, invisible[i])) {
            return strlen(invisible[i]);
        }
    }
    return 0;
}

bool input_accept_invisible(input *in) {
    const size_t length = input_invisible_length(in, 0);
    input_pass(in, length);
    return length > 0;
}

void input_skip_line(input *in) {
    while (input_peek(in) != INPUT_END && *in->next != '\n') {
        input_advance(in);
    }
}

char *input_take_line(input *in, size_t *length) {
    const unsigned char *end = NULL;
    for (*length = 0; end == NULL && input_look(in, *length) != INPUT_END;) {
        end = memchr(in->next + *length, '\n', (size_t)(in->end - in->next) - *length);
        *length = (size_t)((end != NULL ? end : in->end) - in->next);
    }
    if (end == NULL && (*length == 0 || in->error[0] != '\0' || in->interrupted)) {
        return NULL;
    }
    char *line = in->buffer.items + (in->next - (const unsigned char *)in->buffer.items);
    line[*length] = '\0';
    in->next += *length + (end != NULL);
    in->at = (place){in->at.line + (end != NULL), 1};
    return line;
}

size_t input_character_length(input *in, size_t ahead) {
    const int first = input_look(in, ahead);
    if (first < 0x80) {
        return first != INPUT_END;
    }
    if (first < 0xC2 || first > 0xF4) {
        return 0;
    }
    const size_t length = 2 + (size_t)(first >= 0xE0) + (size_t)(first >= 0xF0);
    for (size_t i = 1; i < length; i++) {
        if (input_starts_character(input_look(in, ahead + i))) {
            return 0;
        }
    }
    return length;
}
