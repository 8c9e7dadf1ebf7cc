/* Codecs: the compressions and encodings that a file announces in its first bytes. */
#ifndef LKPT_FRONTEND_READERS_CODEC_H
#define LKPT_FRONTEND_READERS_CODEC_H

#include <stdbool.h>
#include <stddef.h>

/* A codec takes bytes from `from` and puts bytes at `to`, and moves both along. */
typedef struct {
    char *from;
    size_t from_length;
    char *to;
    size_t to_length;
} codec_window;

typedef enum {
    CODEC_PARTWAY, /* the data must not end here */
    CODEC_WHOLE,   /* it may, and all output has been given */
    CODEC_DAMAGED,
    CODEC_NO_MEMORY,
    CODEC_GREEDY /* it asks for more memory than a decoder gets */
} codec_status;

typedef struct codec codec;
struct codec {
    const char *name;
    const char *magic; /* '?' stands for any byte but 0 */
    size_t magic_length;
    const char *advice;            /* if `open` is NULL: why the file cannot be read */
    void *(*open)(const codec *c); /* NULL on failure */
    codec_status (*step)(void *state, codec_window *w);
    void (*close)(void *state);
};

/* The codec that these first bytes announce, or NULL. Sets *undecided if more bytes could change
 * the answer. */
const codec *codec_detect(const char *bytes, size_t length, bool *undecided);

#endif
