/* What every stage of a picture needs: memory that is freed at once, arrays that grow, and one
 * place for the first thing that went wrong. A function that returns false or NULL has filled that
 * place.
 */
#ifndef LKPT_LATEX_SUPPORT_H
#define LKPT_LATEX_SUPPORT_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char cause[640]; /* empty while all is well */
} trouble;

/* Keeps the cause unless there is one already, and returns false. */
bool trouble_report(trouble *t, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Reports that the picture would need more than `limit` of `what`, and says what to try. */
bool trouble_too_large(trouble *t, size_t limit, const char *what);

static inline bool in_trouble(const trouble *t) {
    return t->cause[0] != '\0';
}

typedef struct {
    trouble *trouble;
    struct pool_block *blocks;
} pool;

/* Zeroed room for `count` items, until pool_free. */
void *pool_take(pool *p, size_t count, size_t size);
void pool_free(pool *p);

typedef struct {
    trouble *trouble;
    size_t item_size;
    void *items;
    size_t count;
    size_t capacity;
} vector;

#define VECTOR_OF(type, t) ((vector){.trouble = (t), .item_size = sizeof(type)})

/* Item i, after adding zeroed items up to it if need be. Growth moves the items. */
void *vector_at(vector *v, size_t i);
bool vector_push(vector *v, const void *item);
/* Moves the last item out. False, and no trouble, if there is none. */
bool vector_pop(vector *v, void *item);
void vector_free(vector *v);

#endif
