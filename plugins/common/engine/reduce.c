/* Deleting clauses: learned ones that have stopped being useful, and those that the root satisfies.
 */
#include "state.h"

enum { DELETED_PERCENT = 75 };

static int descending(const void *a, const void *b) {
    return compare_keys(b, a);
}

/* The higher, the less useful: by glue, then size, then age. The low half leads to the clause. */
static uint64_t uselessness(const clause *c, clause_ref ref) {
    const uint64_t size = c->size < UINT16_MAX ? c->size : UINT16_MAX;
    return (uint64_t)c->glue << 48U | size << 32U | ~ref;
}

void discard_useless_clauses(engine *e) {
    e->candidates.count = 0;
    for (clause_ref ref = FIRST_CLAUSE; ref < e->arena.count; ref = clause_after(e, ref)) {
        clause *c = clause_at(e, ref);
        if (!c->redundant || c->garbage || c->glue <= CORE_GLUE) {
            continue;
        }
        if (c->used > 0) {
            c->used--;
        } else {
            VEC_PUSH(e->candidates, uselessness(c, ref));
        }
    }
    if (e->candidates.count > 0) {
        qsort(e->candidates.at, e->candidates.count, sizeof *e->candidates.at, descending);
    }
    e->candidates.count = (uint32_t)((size_t)e->candidates.count * DELETED_PERCENT / 100);
    for (uint32_t i = 0; i < e->candidates.count; i++) {
        e->candidates.at[i] = ~(uint32_t)e->candidates.at[i];
        discard_clause(e, clause_at(e, (clause_ref)e->candidates.at[i]));
    }
    e->count.reductions++;
}

bool list_unassigned(engine *e, const clause *c) {
    e->learned.count = e->steps.count = 0;
    for (uint32_t i = 0; i < c->size; i++) {
        const literal l = c->literals[i];
        if (value_of(&e->port, l) > 0) {
            return false;
        }
        if (value_of(&e->port, l) < 0) {
            VEC_PUSH(e->steps, e->units.at[variable_of(l)]);
        } else {
            VEC_PUSH(e->learned, l);
        }
    }
    VEC_PUSH(e->steps, theorem_of(c));
    return true;
}

void inherit_rating(clause *c, const clause *from) {
    const uint32_t most = c->size - 1;
    c->glue = (uint8_t)(from->glue < most ? from->glue : most);
    c->used = from->used;
}

/* Replaces a clause by one without its false literals, so that later chains need no units for it.
 */
static void strengthen(engine *e, clause_ref ref) {
    clause *c = clause_at(e, ref);
    uint32_t open = 0;
    while (open < c->size && value_of(&e->port, c->literals[open]) == 0) {
        open++;
    }
    if (open == c->size) {
        return;
    }
    discard_clause(e, c);
    if (!list_unassigned(e, c)) {
        return;
    }
    const lkpt_theorem shorter = prove_literals(e, &e->learned);
    const clause old = *c;
    if (e->learned.count < 2) { /* an explanation from the root's literals, found only above it */
        VEC_PUSH(e->port.lemmas, shorter);
        return;
    }
    inherit_rating(clause_at(e, store_clause(e, &e->learned, shorter, old.redundant)), &old);
}

/* At the root, with all propagated. */
bool simplify_clauses(engine *e) {
    const uint32_t wasted = e->wasted;
    const clause_ref end = e->arena.count;
    for (clause_ref ref = newest_clauses(e); ref < end; ref = clause_after(e, ref)) {
        if (!clause_at(e, ref)->garbage) {
            strengthen(e, ref);
        }
    }
    e->schedule.simplified_length = e->proved_units;
    return e->wasted > wasted;
}
