/* Growing arrays and strings. Zeroed memory holds an empty one, and a call that
 * runs out of memory returns false and leaves it as it was. (utarray would end the process.)
 */
#ifndef LKPT_SUPPORT_VECTOR_H
#define LKPT_SUPPORT_VECTOR_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

/* Returns `items`, moved to hold at least `needed` items if that can be done. */
void *vector_grow(void *items, size_t *capacity, size_t needed, size_t item_size);

/* These evaluate `v` and `more` several times, and `item` once. */
#define VECTOR_RESERVE(v, more)                                                                    \
    ((v).count + (more) <= (v).capacity ||                                                         \
     ((v).items = vector_grow((v).items, &(v).capacity, (v).count + (more), sizeof *(v).items),    \
      (v).count + (more) <= (v).capacity))
#define VECTOR_PUSH(v, item)                                                                       \
    (VECTOR_RESERVE(v, 1) && ((v).items[(v).count] = (item), (v).count++, true))
#define VECTOR_LAST(v) ((v).items[(v).count - 1])

/* After any append, `items` is a C string of length `count`. */
typedef VECTOR(char) text;

bool text_append(text *t, const char *bytes, size_t length);
bool text_append_string(text *t, const char *string);

static inline bool starts_with(const char *string, const char *prefix) {
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

#endif
