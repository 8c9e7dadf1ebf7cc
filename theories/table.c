#include "table.h"

static uint32_t *bucket(const table *t, uint32_t hash) {
    return &t->buckets.at[hash & (t->buckets.count - 1)];
}

static void link_entry(table *t, uint32_t i) {
    uint32_t *first = bucket(t, t->entries.at[i].hash);
    t->entries.at[i].next = *first;
    *first = i + 1;
}

void table_add(table *t, uint32_t hash, uint32_t item) {
    if (2 * t->entries.count >= t->buckets.count) {
        const size_t count = t->buckets.count ? 2 * (size_t)t->buckets.count : 64;
        t->buckets.count = 0;
        VEC_EXTEND(t->buckets, count);
        for (uint32_t i = 0; i < t->entries.count; i++) {
            link_entry(t, i);
        }
    }
    VEC_PUSH(t->entries, (table_entry){hash, item, 0});
    link_entry(t, t->entries.count - 1);
}

void table_truncate(table *t, uint32_t count) {
    while (t->entries.count > count) {
        const table_entry *last = &VEC_POP(t->entries);
        *bucket(t, last->hash) = last->next;
    }
}

void table_free(table *t) {
    FREE_ALL(t->entries.at, t->buckets.at);
}
