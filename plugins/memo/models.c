#include "memo/models.h"

#include <string.h>

static void empty(model *m) {
    for (size_t i = 0; i < m->count; i++) {
        lkpt_q_clear(&m->at[i].value);
    }
    m->count = 0;
}

static void move_to_front(model_table *table, size_t i) {
    const model moved = table->models[i];
    memmove(&table->models[1], &table->models[0], i * sizeof moved);
    table->models[0] = moved;
}

void models_remember(model_table *table, lkpt_kernel *k, oracle *o) {
    size_t count = 0;
    const lkpt_assignment *points = oracle_model(o, &count);
    table->count += table->count < MODELS_KEPT;
    move_to_front(table, table->count - 1);
    model *m = &table->models[0];
    empty(m);
    VEC_RESERVE(*m, count);
    for (size_t i = 0; points != NULL && i < count; i++) {
        model_point point = {.term = points[i].term};
        if (lkpt_sort_of(k, point.term) == LKPT_BOOL) {
            point.value = lkpt_q_integer(is_conjunction(k, points[i].value));
        } else {
            lkpt_q_set(&point.value, lkpt_constant(k, points[i].value));
        }
        VEC_PUSH(*m, point);
    }
}

static lkpt_term make_value(lkpt_kernel *k, const model_point *point) {
    if (lkpt_sort_of(k, point->term) == LKPT_BOOL) {
        return lkpt_make(k, lkpt_q_is_zero(&point->value) ? LKPT_OR_NEG : LKPT_AND_POS, NULL, 0);
    }
    return lkpt_number(k, &point->value);
}

/* Points that a pop has taken away are left out. */
static bool offer(model_table *table, const model *m, lkpt_kernel *k) {
    table->offered.count = 0;
    for (size_t i = 0; i < m->count; i++) {
        if (lkpt_kind_of(k, m->at[i].term) != LKPT_INVALID) {
            VEC_PUSH(table->offered, (lkpt_assignment){m->at[i].term, make_value(k, &m->at[i])});
        }
    }
    const bool satisfies = lkpt_satisfy(k, table->offered.at, table->offered.count);
    for (size_t i = 0; i < table->offered.count; i++) {
        lkpt_release(k, table->offered.at[i].value);
    }
    return satisfies;
}

bool models_recall(model_table *table, lkpt_kernel *k) {
    for (size_t i = 0; i < table->count; i++) {
        if (offer(table, &table->models[i], k)) {
            move_to_front(table, i);
            return true;
        }
    }
    return false;
}

void models_free(model_table *table) {
    for (size_t i = 0; i < table->count; i++) {
        empty(&table->models[i]);
        free(table->models[i].at);
    }
    free(table->offered.at);
}
