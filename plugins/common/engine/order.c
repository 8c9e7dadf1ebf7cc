/* Which variable to decide next. The focused mode on propositional problems takes the one most
 * recently in a conflict (VMTF); otherwise it is the one with the highest decaying score (VSIDS).
 * Only the order in use is kept up to date; order_switch repairs the other. */
#include "random.h"
#include "state.h"

static const double SCORE_DECAY = 0.95;
static const double MOST_SCORE = 1e150;

static bool by_score(const engine *e) {
    return e->schedule.stable || e->modulo_theories;
}

static inline void place(variable_order *o, uint32_t at, uint32_t variable) {
    o->heap.at[at] = variable;
    o->places.at[variable] = at;
}

static inline void sift_up(variable_order *o, uint32_t at, uint32_t variable) {
    const double score = o->scores.at[variable];
    while (at > 0 && o->scores.at[o->heap.at[(at - 1) / 2]] < score) {
        place(o, at, o->heap.at[(at - 1) / 2]);
        at = (at - 1) / 2;
    }
    place(o, at, variable);
}

static void heap_remove(variable_order *o, uint32_t at) {
    o->places.at[o->heap.at[at]] = NO_INDEX;
    const uint32_t variable = VEC_POP(o->heap);
    if (at == o->heap.count) {
        return;
    }
    const double score = o->scores.at[variable];
    for (uint32_t child = 2 * at + 1; child < o->heap.count; child = 2 * at + 1) {
        child += child + 1 < o->heap.count &&
                 o->scores.at[o->heap.at[child + 1]] > o->scores.at[o->heap.at[child]];
        if (o->scores.at[o->heap.at[child]] <= score) {
            break;
        }
        place(o, at, o->heap.at[child]);
        at = child;
    }
    sift_up(o, at, variable);
}

static inline void heap_insert(variable_order *o, uint32_t variable) {
    if (o->places.at[variable] == NO_INDEX) {
        sift_up(o, o->heap.count++, variable);
    }
}

static inline void enqueue(variable_order *o, uint32_t variable) {
    o->links.at[variable] = (queue_link){o->last, NO_INDEX, ++o->clock};
    if (o->last != NO_INDEX) {
        o->links.at[o->last].next = variable;
    }
    o->last = variable;
}

static inline void dequeue(variable_order *o, uint32_t variable) {
    const queue_link link = o->links.at[variable];
    if (link.previous != NO_INDEX) {
        o->links.at[link.previous].next = link.next;
    }
    *(link.next == NO_INDEX ? &o->last : &o->links.at[link.next].previous) = link.previous;
}

void order_add(engine *e, uint32_t variable) {
    variable_order *o = &e->order;
    const size_t count = (size_t)variable + 1;
    VEC_EXTEND(o->links, count);
    VEC_EXTEND(o->scores, count);
    VEC_RESERVE(o->heap, count);
    VEC_PUSH(o->places, NO_INDEX);
    if (lkpt_seed(e->port.run) != 0) { /* below any bump, so it only breaks ties */
        o->scores.at[variable] = 1e-25 * (double)next_random(&e->port.random);
    }
    enqueue(o, variable);
    o->cursor = variable;
    heap_insert(o, variable);
}

/* The variable must be the newest. */
void order_remove(engine *e, uint32_t variable) {
    variable_order *o = &e->order;
    dequeue(o, variable);
    o->cursor = o->last;
    if (o->places.at[variable] != NO_INDEX) {
        heap_remove(o, o->places.at[variable]);
    }
    o->links.count = o->scores.count = o->places.count = variable;
}

void order_restore(engine *e, uint32_t variable) {
    variable_order *o = &e->order;
    if (by_score(e)) {
        heap_insert(o, variable);
    } else if (o->cursor == NO_INDEX ||
               o->links.at[variable].stamp > o->links.at[o->cursor].stamp) {
        o->cursor = variable;
    }
}

void order_switch(engine *e) {
    e->order.cursor = e->order.last;
    for (uint32_t variable = 0; by_score(e) && variable < variable_count(e); variable++) {
        heap_insert(&e->order, variable);
    }
}

void order_favour(engine *e, uint32_t variable, double score) {
    variable_order *o = &e->order;
    o->scores.at[variable] += score;
    if (o->places.at[variable] != NO_INDEX) {
        sift_up(o, o->places.at[variable], variable);
    }
}

static void bump_scores(engine *e, const index_vec *variables) {
    variable_order *o = &e->order;
    for (uint32_t i = 0; i < variables->count; i++) {
        order_favour(e, variables->at[i], o->increment);
    }
    o->increment /= SCORE_DECAY;
    if (o->increment > MOST_SCORE) {
        for (uint32_t variable = 0; variable < o->scores.count; variable++) {
            o->scores.at[variable] /= MOST_SCORE;
        }
        o->increment /= MOST_SCORE;
    }
}

/* The variables move to the front in the order that they had. All are assigned. */
static void move_to_front(engine *e, const index_vec *variables) {
    variable_order *o = &e->order;
    VEC_RESERVE(e->sorting, variables->count);
    e->sorting.count = variables->count;
    for (uint32_t i = 0; i < variables->count; i++) {
        const uint64_t age = o->clock - o->links.at[variables->at[i]].stamp;
        e->sorting.at[i] = (age < UINT32_MAX ? age : UINT32_MAX) << 32U | variables->at[i];
    }
    const uint64_t *sorted = sort_keys(&e->sorting);
    for (uint32_t i = variables->count; i-- > 0;) {
        dequeue(o, (uint32_t)sorted[i]);
        enqueue(o, (uint32_t)sorted[i]);
    }
}

void order_bump(engine *e, const index_vec *variables) {
    if (by_score(e)) {
        bump_scores(e, variables);
    } else {
        move_to_front(e, variables);
    }
}

static inline bool is_open(const engine *e, uint32_t variable) {
    return value_of(&e->port, 2 * variable) == 0 && !is_eliminated(e, 2 * variable);
}

uint32_t order_next(engine *e) {
    variable_order *o = &e->order;
    if (e->trail.count + e->eliminated == variable_count(e)) {
        return NO_INDEX;
    }
    if (by_score(e)) {
        while (o->heap.count > 0 && !is_open(e, o->heap.at[0])) {
            heap_remove(o, 0);
        }
        return o->heap.count > 0 ? o->heap.at[0] : NO_INDEX;
    }
    while (!is_open(e, o->cursor)) {
        o->cursor = o->links.at[o->cursor].previous;
    }
    return o->cursor;
}

bool order_prefers(const engine *e, uint32_t a, uint32_t b) {
    const variable_order *o = &e->order;
    return by_score(e) ? o->scores.at[a] > o->scores.at[b]
                       : o->links.at[a].stamp > o->links.at[b].stamp;
}
