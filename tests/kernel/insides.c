#include "tests/kernel/insides.h"

#include <string.h>

static bool has_no_marks(void) {
    static const node blank;
    const node *none = k->nodes.items;
    bool clean = k->work.count == 0 && k->sums.count == 0 && !none->holds && !none->constant &&
                 !none->hashed && !none->arity && !none->value &&
                 memcmp(none->occurs, blank.occurs, sizeof blank.occurs) == 0;
    for (size_t i = 0; i < k->nodes.count; i++) {
        clean &= !k->nodes.items[i].scratch[0] && !k->nodes.items[i].scratch[1] &&
                 !k->assumed.items[2 * i] && !k->assumed.items[2 * i + 1];
    }
    return clean;
}

static size_t count_in_buckets(void) {
    size_t count = 0;
    for (size_t i = 0; i < k->buckets.count; i++) {
        for (uint32_t at = k->buckets.items[i]; at; at = k->nodes.items[at].next) {
            assert_true(k->nodes.items[at].hashed && ++count <= k->hashed_count);
        }
    }
    return count;
}

static bool branch_is_live(void) {
    bool live = k->branch.count == 0;
    for (size_t i = 0; !live && i < k->goals.count; i++) {
        live = k->goals.items[i] == k->branch.items[k->branch.count - 1];
    }
    return live;
}

void assert_at_rest(void) {
    assert_true(has_no_marks());
    assert_int_equal(count_in_buckets(), k->hashed_count);
    assert_true(branch_is_live());
}

static void cramp(size_t *capacity, size_t room) {
    *capacity = room < *capacity ? room : *capacity;
}

#define CRAMP(array) cramp(&(array).capacity, (array).count + spare)

void leave_room(size_t spare) {
    k->clause.count = k->terms.count = k->values.count = k->exported.count = k->imported.count = 0;
    CRAMP(k->clause);
    CRAMP(k->terms);
    CRAMP(k->values);
    CRAMP(k->exported);
    CRAMP(k->imported);
    CRAMP(k->sums);
    CRAMP(k->valued);
    CRAMP(k->points);
    CRAMP(k->swaps);
    CRAMP(k->nodes);
    CRAMP(k->theorems);
    CRAMP(k->hypotheses);
    CRAMP(k->goals);
    for (size_t i = 0; i < k->levels.count; i++) {
        CRAMP(k->levels.items[i].terms);
        CRAMP(k->levels.items[i].theorems);
    }
}

void leave_no_room_in(lkpt_goal leaf) {
    goal *g = k->goals.items[lkpt_index(leaf)];
    g->uses.capacity = g->premises.capacity = 0;
}
