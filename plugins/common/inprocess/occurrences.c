/* Full occurrence lists, for subsumption and elimination. They borrow the watch lists' memory. */
#include "simplifier.h"

uint32_t signature_of(const clause *c) {
    uint32_t signature = 0;
    for (uint32_t i = 0; i < c->size; i++) {
        signature |= signature_bit(c->literals[i]);
    }
    return signature;
}

void connect_clause(engine *e, clause_ref ref) {
    const clause *c = clause_at(e, ref);
    const uint32_t signature = signature_of(c);
    for (uint32_t i = 0; i < c->size; i++) {
        VEC_PUSH(e->watches.at[c->literals[i]], (watch){signature, c->size == 2, ref});
    }
    if (e->settings.subsume && !c->subsumes_none) {
        VEC_PUSH(e->simplifier->fresh, ref);
    }
}

/* No clause of the newest scope may have an assigned literal. */
void connect_clauses(engine *e) {
    simplifier *s = e->simplifier;
    s->cleaned = e->trail.count;
    s->changed.count = 0;
    VEC_EXTEND(s->changed, variable_count(e));
    for (uint32_t l = 0; l < e->watches.count; l++) {
        e->watches.at[l].count = 0;
    }
    for (clause_ref ref = newest_clauses(e); ref < e->arena.count; ref = clause_after(e, ref)) {
        if (!clause_at(e, ref)->garbage && !clause_at(e, ref)->redundant) {
            connect_clause(e, ref);
        }
    }
}

/* The units that were found are still to be propagated through the other clauses. */
void disconnect_clauses(engine *e) {
    e->simplifier->fresh.count = 0;
    for (uint32_t l = 0; l < e->watches.count; l++) {
        free(e->watches.at[l].at);
        e->watches.at[l] = (watch_vec){0};
    }
    collect_garbage(e);
}

uint32_t tidy_list(engine *e, literal l) {
    watch_vec *list = &e->watches.at[l];
    uint32_t kept = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        if (!clause_at(e, list->at[i].clause)->garbage) {
            list->at[kept++] = list->at[i];
        }
    }
    e->simplifier->budget -= 1 + list->count;
    return list->count = kept;
}

void remove_connected(engine *e, clause_ref ref) {
    clause *c = clause_at(e, ref);
    for (uint32_t i = 0; i < c->size; i++) {
        e->simplifier->changed.at[variable_of(c->literals[i])] = true;
    }
    discard_clause(e, c);
}

clause_ref keep_at_root(engine *e, lkpt_theorem t, bool redundant) {
    if (e->learned.count > 1) {
        return store_clause(e, &e->learned, t, redundant);
    }
    const clause_ref conflict = add_clause(e, &e->learned, t, redundant);
    if (conflict && !e->refutation) {
        refute(e, conflict);
    }
    return NO_CLAUSE;
}

void add_connected(engine *e) {
    const clause_ref ref = keep_at_root(e, prove_literals(e, &e->learned), false);
    if (ref) {
        connect_clause(e, ref);
    }
}

static void clean_clauses_of(engine *e, literal l) {
    for (uint32_t i = 0; i < e->watches.at[l].count && !e->refutation; i++) {
        const clause_ref ref = e->watches.at[l].at[i].clause;
        if (!clause_at(e, ref)->garbage) {
            const bool open = list_unassigned(e, clause_at(e, ref));
            remove_connected(e, ref);
            if (open) {
                add_connected(e);
            }
        }
    }
}

void propagate_connected(engine *e) {
    while (e->simplifier->cleaned < e->trail.count && !e->refutation) {
        const literal l = e->trail.at[e->simplifier->cleaned++];
        clean_clauses_of(e, l);
        clean_clauses_of(e, opposite(l));
    }
}
