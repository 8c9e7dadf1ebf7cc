#include "memo/activity.h"

#define DECAY 0.95
#define GREATEST_INCREMENT 1e100

static double score_at(const activity *a, uint32_t place) {
    return a->variables[a->heap[place]].score;
}

static void put(activity *a, uint32_t place, uint32_t index) {
    a->heap[place] = index;
    a->variables[index].place = place;
}

/* Each of these two puts a variable into the heap, starting from a place that is free for it. */

static void rise(activity *a, uint32_t place, uint32_t index) {
    for (; place > 1 && score_at(a, place / 2) < a->variables[index].score; place /= 2) {
        put(a, place, a->heap[place / 2]);
    }
    put(a, place, index);
}

static void sink(activity *a, uint32_t place, uint32_t index) {
    for (uint32_t child = 2 * place; child <= a->heap_size; child = 2 * place) {
        child += child < a->heap_size && score_at(a, child + 1) > score_at(a, child);
        if (score_at(a, child) <= a->variables[index].score) {
            break;
        }
        put(a, place, a->heap[child]);
        place = child;
    }
    put(a, place, index);
}

void activity_start(activity *a, const branch *b) {
    a->variable_count = b->variables.count;
    a->variables = zeroed((a->variable_count + 1) * sizeof *a->variables);
    a->heap = zeroed(((size_t)b->declared.count + 1) * sizeof *a->heap);
    a->increment = 1;
    a->conflict = 1;
    /* Until conflicts say otherwise, the variables come in order of appearance, and negated. */
    for (size_t i = 0; i < b->declared.count; i++) {
        a->variables[lkpt_index(b->declared.at[i])].score = 1 / (double)(i + 2);
        activity_release(a, lkpt_not(b->declared.at[i]));
    }
}

void activity_free(activity *a) {
    free(a->variables);
    free(a->heap);
}

lkpt_formula activity_next(activity *a, const branch *b) {
    while (a->heap_size > 0) {
        activity_variable *top = &a->variables[a->heap[1]];
        if (branch_value(b, top->phase) == TRUTH_OPEN) {
            return top->phase;
        }
        const uint32_t last = a->heap[a->heap_size--];
        sink(a, 1, last);
        top->place = 0;
    }
    return LKPT_NONE;
}

void activity_release(activity *a, lkpt_formula l) {
    activity_variable *variable = &a->variables[lkpt_index(l)];
    variable->phase = l;
    if (variable->place == 0) {
        rise(a, ++a->heap_size, lkpt_index(l));
    }
}

void activity_bump(activity *a, lkpt_formula l) {
    activity_variable *variable = &a->variables[lkpt_index(l)];
    if (variable->bumped == a->conflict) {
        return;
    }
    variable->bumped = a->conflict;
    variable->score += a->increment;
    if (variable->place != 0) {
        rise(a, variable->place, lkpt_index(l));
    }
}

void activity_decay(activity *a) {
    a->conflict++;
    a->increment /= DECAY;
    if (a->increment > GREATEST_INCREMENT) {
        for (size_t i = 0; i < a->variable_count; i++) {
            a->variables[i].score /= GREATEST_INCREMENT;
        }
        a->increment /= GREATEST_INCREMENT;
    }
}
