/* Growing a flat table whose unused entries are all zero. */
#ifndef LKPT_SUPPORT_TABLE_H
#define LKPT_SUPPORT_TABLE_H

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Returns `items`, moved if need be, with room for at least `count` entries and never for none.
 * When memory runs out, returns NULL and leaves the table as it was. */
static inline void *table_reserve(void *items, size_t *capacity, size_t count, size_t size) {
    if (items != NULL && count <= *capacity) {
        return items;
    }
    if (count > SIZE_MAX / 4 / size) {
        return NULL;
    }
    const size_t larger = count + count / 2 + 16;
    char *moved = realloc(items, larger * size);
    if (moved != NULL) {
        memset(moved + *capacity * size, 0, (larger - *capacity) * size);
        *capacity = larger;
    }
    return moved;
}

#endif
