#include "frontend/readers/codec.h"

#include "frontend/readers/sizes.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>

#define NOT_BUILT(package)                                                                         \
    .advice = "this lkpt was built without " package "; unpack the file, or install that package " \
              "and build again"
#define FUNCTIONS(prefix) .open = prefix##_open, .step = prefix##_step, .close = prefix##_close

/* Moves the window along, given how much a library has left of each side. */
static inline void leave(codec_window *w, size_t from_length, size_t to_length) {
    w->from += w->from_length - from_length;
    w->from_length = from_length;
    w->to += w->to_length - to_length;
    w->to_length = to_length;
}

/* A compressed file may hold several streams in a row, as parallel compressors write them. So each
 * of these three starts afresh at the end of a stream. */

#ifdef HAVE_ZLIB
#include <zlib.h>
#define GZIP FUNCTIONS(gzip)

static void *gzip_open(const codec *c) {
    enum { GZIP_HEADER = 16 };
    (void)c;
    z_stream *z = calloc(1, sizeof *z);
    if (z != NULL && inflateInit2(z, MAX_WBITS + GZIP_HEADER) != Z_OK) {
        free(z);
        return NULL;
    }
    return z;
}

static codec_status gzip_step(void *state, codec_window *w) {
    z_stream *z = state;
    z->next_in = (Bytef *)w->from;
    z->avail_in = (uInt)w->from_length;
    z->next_out = (Bytef *)w->to;
    z->avail_out = (uInt)w->to_length;
    const int result = inflate(z, Z_NO_FLUSH);
    leave(w, z->avail_in, z->avail_out);
    if (result == Z_STREAM_END) {
        return inflateReset(z) == Z_OK ? CODEC_WHOLE : CODEC_DAMAGED;
    }
    if (result == Z_MEM_ERROR) {
        return CODEC_NO_MEMORY;
    }
    return result == Z_OK || result == Z_BUF_ERROR ? CODEC_PARTWAY : CODEC_DAMAGED;
}

static void gzip_close(void *state) {
    inflateEnd(state);
    free(state);
}
#else
#define GZIP NOT_BUILT("zlib1g-dev")
#endif

#ifdef HAVE_LZMA
#include <lzma.h>
#define XZ FUNCTIONS(xz)

static bool xz_start(lzma_stream *z) {
    return lzma_stream_decoder(z, (uint64_t)MOST_XZ_MEMORY_MIB * MEBIBYTE, 0) == LZMA_OK;
}

static void *xz_open(const codec *c) {
    (void)c;
    lzma_stream *z = calloc(1, sizeof *z);
    if (z != NULL && !xz_start(z)) {
        free(z);
        return NULL;
    }
    return z;
}

static codec_status xz_step(void *state, codec_window *w) {
    lzma_stream *z = state;
    z->next_in = (const uint8_t *)w->from;
    z->avail_in = w->from_length;
    z->next_out = (uint8_t *)w->to;
    z->avail_out = w->to_length;
    const lzma_ret result = lzma_code(z, LZMA_RUN);
    leave(w, z->avail_in, z->avail_out);
    if (result == LZMA_STREAM_END) {
        return xz_start(z) ? CODEC_WHOLE : CODEC_NO_MEMORY;
    }
    if (result == LZMA_MEM_ERROR || result == LZMA_MEMLIMIT_ERROR) {
        return result == LZMA_MEM_ERROR ? CODEC_NO_MEMORY : CODEC_GREEDY;
    }
    return result == LZMA_OK || result == LZMA_BUF_ERROR ? CODEC_PARTWAY : CODEC_DAMAGED;
}

static void xz_close(void *state) {
    lzma_end(state);
    free(state);
}
#else
#define XZ NOT_BUILT("liblzma-dev")
#endif

#ifdef HAVE_BZIP2
#include <bzlib.h>
#define BZIP2 FUNCTIONS(bzip2)

static void *bzip2_open(const codec *c) {
    (void)c;
    bz_stream *z = calloc(1, sizeof *z);
    if (z != NULL && BZ2_bzDecompressInit(z, 0, 0) != BZ_OK) {
        free(z);
        return NULL;
    }
    return z;
}

static codec_status bzip2_step(void *state, codec_window *w) {
    bz_stream *z = state;
    z->next_in = w->from;
    z->avail_in = (unsigned)w->from_length;
    z->next_out = w->to;
    z->avail_out = (unsigned)w->to_length;
    const int result = BZ2_bzDecompress(z);
    leave(w, z->avail_in, z->avail_out);
    if (result == BZ_STREAM_END) {
        BZ2_bzDecompressEnd(z);
        return BZ2_bzDecompressInit(z, 0, 0) == BZ_OK ? CODEC_WHOLE : CODEC_NO_MEMORY;
    }
    if (result == BZ_MEM_ERROR) {
        return CODEC_NO_MEMORY;
    }
    return result == BZ_OK ? CODEC_PARTWAY : CODEC_DAMAGED;
}

static void bzip2_close(void *state) {
    BZ2_bzDecompressEnd(state);
    free(state);
}
#else
#define BZIP2 NOT_BUILT("libbz2-dev")
#endif

/* A byte-order mark comes out as UTF-8's, which the input layer drops. */
static void *unicode_open(const codec *c) {
    iconv_t converter = iconv_open("UTF-8", c->name);
    return (intptr_t)converter == -1 ? NULL : converter;
}

static codec_status unicode_step(void *state, codec_window *w) {
    if (iconv(state, &w->from, &w->from_length, &w->to, &w->to_length) != (size_t)-1) {
        return CODEC_WHOLE;
    }
    return errno == EILSEQ ? CODEC_DAMAGED : CODEC_PARTWAY;
}

static void unicode_close(void *state) {
    iconv_close(state);
}

#define MAGIC(bytes) .magic = (bytes), .magic_length = sizeof(bytes) - 1

/* The first that fits counts. */
static const codec codecs[] = {
    {"gzip", MAGIC("\x1F\x8B"), GZIP},
    {"xz", MAGIC("\3757zXZ\0"), XZ},
    {"bzip2", MAGIC("BZh?1AY&SY"), BZIP2},
    {"zstd", MAGIC("\x28\xB5\x2F\xFD"), .advice = "unpack the file with unzstd"},
    {"zip", MAGIC("PK\3\4"), .advice = "unpack the file with unzip"},
    {"UTF-32LE", MAGIC("\xFF\xFE\0\0"), FUNCTIONS(unicode)},
    {"UTF-32BE", MAGIC("\0\0\xFE\xFF"), FUNCTIONS(unicode)},
    {"UTF-16LE", MAGIC("\xFF\xFE"), FUNCTIONS(unicode)},
    {"UTF-16BE", MAGIC("\xFE\xFF"), FUNCTIONS(unicode)},
    {"UTF-16LE", MAGIC("?\0"), FUNCTIONS(unicode)},
    {"UTF-16BE", MAGIC("\0?"), FUNCTIONS(unicode)},
};

static bool starts_like(const codec *c, const char *bytes, size_t length) {
    for (size_t i = 0; i < length && i < c->magic_length; i++) {
        if (c->magic[i] == '?' ? bytes[i] == '\0' : bytes[i] != c->magic[i]) {
            return false;
        }
    }
    return true;
}

const codec *codec_detect(const char *bytes, size_t length, bool *undecided) {
    *undecided = false;
    for (size_t i = 0; i < sizeof codecs / sizeof *codecs; i++) {
        if (starts_like(&codecs[i], bytes, length)) {
            if (length >= codecs[i].magic_length) {
                return &codecs[i];
            }
            *undecided = true;
        }
    }
    return NULL;
}
