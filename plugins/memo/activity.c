#include "memo/activity.h"

#define DECAY 0.95
#define GREATEST_INCREMENT 1e100

static double score_at(const activity *o, uint32_t place) {
    return o->variables[o->heap[place]].score;
}

static void put(activity *o, uint32_t place, uint32_t index) {
    o->heap[place] = index;
    o->variables[index].place = place;
}

/* Each of these two puts a variable into the heap, starting from a place that is free for it. */

static void rise(activity *o, uint32_t place, uint32_t index) {
    for (; place > 1 && score_at(o, place / 2) < o->variables[index].score; place /= 2) {
        put(o, place, o->heap[place / 2]);
    }
    put(o, place, index);
}

static void sink(activity *o, uint32_t place, uint32_t index) {
    for (uint32_t child = 2 * place; child <= o->heap_size; child = 2 * place) {
        child += child < o->heap_size && score_at(o, child + 1) > score_at(o, child);
        if (score_at(o, child) <= o->variables[index].score) {
            break;
        }
        put(o, place, o->heap[child]);
        place = child;
    }
    put(o, place, index);
}

void activity_start(activity *o, const branch *b) {
    o->variable_count = b->variables.count;
    o->variables = zeroed((o->variable_count + 1) * sizeof *o->variables);
    o->heap = zeroed(((size_t)b->declared.count + 1) * sizeof *o->heap);
    o->increment = 1;
    o->conflict = 1;
    /* Until conflicts say otherwise, the variables come in order of appearance, and negated. */
    for (size_t i = 0; i < b->declared.count; i++) {
        o->variables[lkpt_index(b->declared.at[i])].score = 1 / (double)(i + 2);
        activity_release(o, lkpt_not(b->declared.at[i]));
    }
}

void activity_free(activity *o) {
    free(o->variables);
    free(o->heap);
}

lkpt_formula activity_next(activity *o, const branch *b) {
    while (o->heap_size > 0) {
        activity_variable *top = &o->variables[o->heap[1]];
        if (branch_value(b, top->phase) == TRUTH_OPEN) {
            return top->phase;
        }
        const uint32_t last = o->heap[o->heap_size--];
        sink(o, 1, last);
        top->place = 0;
    }
    return LKPT_NONE;
}

void activity_release(activity *o, lkpt_formula l) {
    activity_variable *variable = &o->variables[lkpt_index(l)];
    variable->phase = l;
    if (variable->place == 0) {
        rise(o, ++o->heap_size, lkpt_index(l));
    }
}

void activity_bump(activity *o, lkpt_formula l) {
    activity_variable *variable = &o->variables[lkpt_index(l)];
    if (variable->bumped == o->conflict) {
        return;
    }
    variable->bumped = o->conflict;
    variable->score += o->increment;
    if (variable->place != 0) {
        rise(o, variable->place, lkpt_index(l));
    }
}

void activity_decay(activity *o) {
    o->conflict++;
    o->increment /= DECAY;
    if (o->increment > GREATEST_INCREMENT) {
        for (size_t i = 0; i < o->variable_count; i++) {
            o->variables[i].score /= GREATEST_INCREMENT;
        }
        o->increment /= GREATEST_INCREMENT;
    }
}
