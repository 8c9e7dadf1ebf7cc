#include "support/vector.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* The limit lets readers number the items of any vector with 32 bits. */
enum { LEAST_CAPACITY = 16, MOST_ITEMS = INT32_MAX / 2 };

void *vector_grow(void *items, size_t *capacity, size_t needed, size_t item_size) {
    if (needed > MOST_ITEMS) {
        return items;
    }
    const size_t larger = needed + needed / 2 + LEAST_CAPACITY;
    void *moved = reallocarray(items, larger, item_size);
    if (moved == NULL) {
        return items;
    }
    *capacity = larger;
    return moved;
}

bool text_append(text *t, const char *bytes, size_t length) {
    if (!VECTOR_RESERVE(*t, length + 1)) {
        return false;
    }
    memcpy(t->items + t->count, bytes, length);
    t->count += length;
    t->items[t->count] = '\0';
    return true;
}

bool text_append_string(text *t, const char *string) {
    return text_append(t, string, strlen(string));
}
