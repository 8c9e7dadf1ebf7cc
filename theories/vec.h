/* Growing arrays for the solvers and the search. When memory runs out, they escape. */
#ifndef LKPT_THEORIES_VEC_H
#define LKPT_THEORIES_VEC_H

#include "escape.h"

#include <stdint.h>
#include <stdlib.h>

void *zeroed(size_t size);
/* `items` is the address of the array's pointer. */
void vec_grow(void *items, uint32_t *capacity, size_t needed, size_t size);
void vec_extend(void *items, uint32_t *count, uint32_t *capacity, size_t needed, size_t size);

#define VEC(type)                                                                                  \
    struct {                                                                                       \
        type *at; /* NOLINT(bugprone-macro-parentheses): a type takes none */                      \
        uint32_t count;                                                                            \
        uint32_t capacity;                                                                         \
    }

#define VEC_RESERVE(v, needed)                                                                     \
    (__builtin_expect((needed) > (v).capacity, 0)                                                  \
         ? vec_grow(&(v).at, &(v).capacity, needed, sizeof *(v).at)                                \
         : (void)0)
/* Appends zeroed items until there are at least `needed`. */
#define VEC_EXTEND(v, needed)                                                                      \
    ((needed) > (v).count ? vec_extend(&(v).at, &(v).count, &(v).capacity, needed, sizeof *(v).at) \
                          : (void)0)
/* The item must not depend on the vector's count. */
#define VEC_PUSH(v, ...) (VEC_RESERVE(v, (size_t)(v).count + 1), (v).at[(v).count++] = __VA_ARGS__)
#define VEC_POP(v) ((v).at[--(v).count])
#define VEC_LAST(v) ((v).at[(v).count - 1])

typedef VEC(uint32_t) index_vec;
typedef VEC(uint64_t) handle_vec;

#define NO_INDEX UINT32_MAX

/* Frees each of the blocks. */
#define FREE_ALL(...)                                                                              \
    free_blocks((void *[]){__VA_ARGS__}, sizeof((void *[]){__VA_ARGS__}) / sizeof(void *))
void free_blocks(void *const *blocks, size_t count);

/* For qsort, on 64-bit keys. */
static inline int compare_keys(const void *a, const void *b) {
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

#endif
