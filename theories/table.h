/* A hash table of indices that backtracks: entries leave in the reverse order of their entry.
 * It stores hashes and no keys, so the caller compares what the indices stand for. */
#ifndef LKPT_THEORIES_TABLE_H
#define LKPT_THEORIES_TABLE_H

#include "vec.h"

typedef struct {
    uint32_t hash;
    uint32_t item;
    uint32_t next; /* counted from 1 */
} table_entry;

typedef struct {
    VEC(table_entry) entries;
    index_vec buckets;
} table;

static inline uint32_t hash_step(uint32_t hash, uint64_t word) {
    return (uint32_t)((((uint64_t)hash << 29U ^ hash ^ word) * 0x9E3779B97F4A7C15U) >> 32U);
}

static inline const table_entry *table_seek(const table *t, uint32_t link, uint32_t hash) {
    while (link && t->entries.at[link - 1].hash != hash) {
        link = t->entries.at[link - 1].next;
    }
    return link ? &t->entries.at[link - 1] : NULL;
}

/* The entries with a given hash, newest first, and then NULL. */
static inline const table_entry *table_first(const table *t, uint32_t hash) {
    return t->buckets.count ? table_seek(t, t->buckets.at[hash & (t->buckets.count - 1)], hash)
                            : NULL;
}

static inline const table_entry *table_next(const table *t, const table_entry *entry) {
    return table_seek(t, entry->next, entry->hash);
}

void table_add(table *t, uint32_t hash, uint32_t item);
/* Keeps the oldest `count` entries. */
void table_truncate(table *t, uint32_t count);
void table_free(table *t);

#endif
