#include "vec.h"

#include <string.h>

void *zeroed(size_t size) {
    void *block = calloc(1, size ? size : 1);
    if (!block) {
        escape_with("out of memory");
    }
    return block;
}

void vec_grow(void *items, uint32_t *capacity, size_t needed, size_t size) {
    const size_t ample = (size_t)*capacity + *capacity / 2 + 2;
    const size_t wanted = needed > ample ? needed : ample;
    void *block = NULL;
    memcpy(&block, items, sizeof block);
    block = wanted <= INT32_MAX ? realloc(block, wanted * size) : NULL;
    if (!block) {
        escape_with("out of memory");
    }
    memcpy(items, &block, sizeof block);
    *capacity = (uint32_t)wanted;
}

void vec_extend(void *items, uint32_t *count, uint32_t *capacity, size_t needed, size_t size) {
    if (needed > *capacity) {
        vec_grow(items, capacity, needed, size);
    }
    char *block = NULL;
    memcpy(&block, items, sizeof block);
    memset(block + *count * size, 0, (needed - *count) * size);
    *count = (uint32_t)needed;
}

void free_blocks(void *const *blocks, size_t count) {
    for (size_t i = 0; i < count; i++) {
        free(blocks[i]);
    }
}
