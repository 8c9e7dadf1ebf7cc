#include "latex/support.h"

#include "support/table.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool trouble_report(trouble *t, const char *format, ...) {
    if (!in_trouble(t)) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(t->cause, sizeof t->cause, format, arguments);
        va_end(arguments);
    }
    return false;
}

bool trouble_too_large(trouble *t, size_t limit, const char *what) {
    return trouble_report(t,
                          "the proof is too large to draw: more than %zu %s; try a smaller "
                          "problem, or keep the proof with --proof and check it with `lkpt check`",
                          limit, what);
}

static void *no_memory(trouble *t) {
    trouble_report(t, "out of memory while drawing the proof");
    return NULL;
}

struct pool_block {
    struct pool_block *older;
    size_t used;
    size_t capacity;
    uint64_t words[];
};

enum { BLOCK_WORDS = 8192 };

void *pool_take(pool *p, size_t count, size_t size) {
    if (count > SIZE_MAX / 2 / size) {
        return no_memory(p->trouble);
    }
    const size_t words = (count * size + sizeof(uint64_t) - 1) / sizeof(uint64_t);
    struct pool_block *block = p->blocks;
    if (block == NULL || block->capacity - block->used < words) {
        const size_t capacity = words > BLOCK_WORDS ? words : BLOCK_WORDS;
        block = calloc(1, sizeof *block + capacity * sizeof(uint64_t));
        if (block == NULL) {
            return no_memory(p->trouble);
        }
        block->older = p->blocks;
        block->capacity = capacity;
        p->blocks = block;
    }
    block->used += words;
    return &block->words[block->used - words];
}

void pool_free(pool *p) {
    while (p->blocks != NULL) {
        struct pool_block *older = p->blocks->older;
        free(p->blocks);
        p->blocks = older;
    }
}

void *vector_at(vector *v, size_t i) {
    char *bytes = table_reserve(v->items, &v->capacity, i + 1, v->item_size);
    if (bytes == NULL) {
        return no_memory(v->trouble);
    }
    v->items = bytes;
    if (i >= v->count) {
        memset(bytes + v->count * v->item_size, 0, (i + 1 - v->count) * v->item_size);
        v->count = i + 1;
    }
    return bytes + i * v->item_size;
}

bool vector_push(vector *v, const void *item) {
    void *place = vector_at(v, v->count);
    if (place != NULL) {
        memcpy(place, item, v->item_size);
    }
    return place != NULL;
}

bool vector_pop(vector *v, void *item) {
    if (v->count == 0) {
        return false;
    }
    v->count--;
    memcpy(item, (char *)v->items + v->count * v->item_size, v->item_size);
    return true;
}

void vector_free(vector *v) {
    free(v->items);
    v->items = NULL;
    v->count = v->capacity = 0;
}
