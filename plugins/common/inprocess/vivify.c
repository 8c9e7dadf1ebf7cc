/* Vivification: assume a clause's literals false one by one, and propagate. If fewer than all of
 * them lead to a conflict, those make a shorter clause.
 *
 * Literals go by how many candidates have them, and candidates by their first literals, so that
 * one often goes on from the decisions of the last.
 */
#include "simplifier.h"

enum { LONGEST_VIVIFIED = 200, IRREDUNDANT_PERCENT = 25 };

/* Higher for a literal that goes earlier. */
static uint64_t rank_of(const uint32_t *popularity, literal l) {
    return (uint64_t)popularity[l] << 32U | l;
}

static void sort_literals(const uint32_t *popularity, const clause *c, literal_vec *sorted) {
    VEC_RESERVE(*sorted, c->size);
    sorted->count = c->size;
    for (uint32_t i = 0; i < c->size; i++) {
        const uint64_t rank = rank_of(popularity, c->literals[i]);
        uint32_t j = i;
        for (; j > 0 && rank_of(popularity, sorted->at[j - 1]) < rank; j--) {
            sorted->at[j] = sorted->at[j - 1];
        }
        sorted->at[j] = c->literals[i];
    }
}

static bool is_candidate(const clause *c, bool redundant) {
    return !c->garbage && c->redundant == redundant && c->size > 2 && c->size <= LONGEST_VIVIFIED &&
           (!redundant || c->glue <= USEFUL_GLUE);
}

/* Fills s->keys with the candidates not yet tried. Once all were, they are all due again. */
static void list_candidates(engine *e, bool redundant, uint32_t *popularity) {
    simplifier *s = e->simplifier;
    s->keys.count = 0;
    for (unsigned again = 0; again < 2 && s->keys.count == 0; again++) {
        for (clause_ref ref = newest_clauses(e); ref < e->arena.count; ref = clause_after(e, ref)) {
            clause *c = clause_at(e, ref);
            if (is_candidate(c, redundant) && (again || !c->vivified)) {
                c->vivified = false;
                VEC_PUSH(s->keys, ref);
                for (uint32_t i = 0; i < c->size; i++) {
                    popularity[c->literals[i]]++;
                }
            }
        }
    }
}

static void sort_candidates(engine *e, const uint32_t *popularity) {
    simplifier *s = e->simplifier;
    for (uint32_t i = 0; i < s->keys.count; i++) {
        const clause *c = clause_at(e, (clause_ref)s->keys.at[i]);
        uint64_t top[2] = {0, 0};
        for (uint32_t j = 0; j < c->size; j++) {
            const uint64_t rank = rank_of(popularity, c->literals[j]);
            top[1] = rank > top[0] ? top[0] : rank > top[1] ? rank : top[1];
            top[0] = rank > top[0] ? rank : top[0];
        }
        const uint64_t tier = c->redundant && c->glue > CORE_GLUE;
        const uint64_t first = (literal)top[0] * 0x9E3779B1U >> 14U;
        const uint64_t second = (literal)top[1] * 0x9E3779B1U >> 19U;
        s->keys.at[i] |= tier << 63U | first << 45U | second << 32U;
    }
    sort_handles(&s->keys);
}

static void mark_antecedents(engine *e, const clause *c) {
    for (uint32_t i = 0; i < c->size; i++) {
        if (!state_of(e, c->literals[i])->mark) {
            state_of(e, c->literals[i])->mark = 1;
            VEC_PUSH(e->marked, variable_of(c->literals[i]));
        }
    }
}

/* Fills e->learned with the negated decisions that make the clause false, but for its literal
 * `implied`, which joins them. e->marked then has all that was met on the way. */
static void blame_decisions(engine *e, clause_ref conflict, literal implied) {
    e->learned.count = 0;
    if (implied != NO_LITERAL) {
        VEC_PUSH(e->learned, implied);
        state_of(e, implied)->mark = 1;
    }
    mark_antecedents(e, clause_at(e, conflict));
    for (uint32_t i = 0; i < e->marked.count; i++) {
        const variable_state *state = &e->port.states.at[e->marked.at[i]];
        if (state->level > 0 && state->reason == NO_CLAUSE) {
            VEC_PUSH(e->learned, opposite(e->trail.at[state->position]));
        } else if (state->level > 0) {
            mark_antecedents(e, clause_at(e, state->reason));
        }
    }
    for (uint32_t i = 0; i < e->marked.count; i++) {
        e->port.states.at[e->marked.at[i]].mark = 0;
    }
    if (implied != NO_LITERAL) {
        state_of(e, implied)->mark = 0;
    }
    e->count.ticks += e->marked.count;
}

static lkpt_theorem prove_blamed(engine *e, clause_ref conflict) {
    begin_proof(&e->port);
    e->sorting.count = e->steps.count = 0;
    for (uint32_t i = 0; i < e->marked.count; i++) {
        VEC_PUSH(e->sorting, (uint64_t)e->port.states.at[e->marked.at[i]].position << 32U);
    }
    const uint64_t *sorted = sort_keys(&e->sorting);
    for (uint32_t i = 0; i < e->sorting.count; i++) {
        const literal l = e->trail.at[sorted[i] >> 32U];
        if (state_of(e, l)->level == 0) {
            VEC_PUSH(e->steps, e->units.at[variable_of(l)]);
        } else if (state_of(e, l)->reason != NO_CLAUSE) {
            VEC_PUSH(e->steps, theorem_of(clause_at(e, state_of(e, l)->reason)));
        }
    }
    VEC_PUSH(e->steps, theorem_of(clause_at(e, conflict)));
    e->marked.count = 0;
    const lkpt_theorem t = prove_literals(e, &e->learned);
    end_proof(&e->port);
    return t;
}

static void replace_clause(engine *e, clause_ref ref, lkpt_theorem t) {
    const clause old = *clause_at(e, ref);
    e->simplifier->count.vivified++;
    discard_clause(e, clause_at(e, ref));
    uint32_t level = current_level(e);
    for (uint32_t i = 0; i < e->learned.count; i++) {
        const uint32_t own = state_of(e, e->learned.at[i])->level;
        level = own < level ? own : level;
    }
    backtrack(e, e->learned.count > 1 ? level - 1 : 0);
    const clause_ref shorter = keep_at_root(e, t, old.redundant);
    if (shorter) {
        inherit_rating(clause_at(e, shorter), &old);
        clause_at(e, shorter)->vivified = true;
        watch_clause(e, shorter);
    } else {
        settle_clauses(e);
    }
}

/* Undoes the decisions from the first that is not one of e->incoming's, in their order. */
static void keep_shared_decisions(engine *e) {
    uint32_t level = 0;
    for (uint32_t i = 0; i < e->incoming.count && level < current_level(e); i++) {
        const literal l = e->incoming.at[i];
        if (e->trail.at[e->levels.at[level + 1].start] == opposite(l)) {
            level++;
        } else if (value_of(&e->port, l) >= 0 || state_of(e, l)->level > level) {
            break;
        }
    }
    backtrack(e, level);
}

/* Whether a learned clause follows from the others, and gets no shorter than one of them is. If
 * that one is the conflict, it takes over the glue. */
static bool is_superfluous(engine *e, clause_ref ref, clause_ref conflict, literal implied) {
    const clause *c = clause_at(e, ref);
    clause *by = clause_at(e, conflict);
    if (!c->redundant || conflict == ref) {
        return false;
    }
    if (e->marked.count + (implied != NO_LITERAL) == e->learned.count && !by->garbage) {
        by->glue = c->glue < by->glue ? c->glue : by->glue;
        return true;
    }
    return e->learned.count == c->size && c->glue > 1;
}

/* Assumes e->incoming false, until a clause is. If that is the reason of one of those literals,
 * sets *implied to it. NO_CLAUSE if all are false and nothing else is. */
static clause_ref assume_false(engine *e, literal *implied) {
    clause_ref conflict = NO_CLAUSE;
    for (uint32_t i = 0; i < e->incoming.count && !conflict; i++) {
        const literal l = e->incoming.at[i];
        if (value_of(&e->port, l) == 0) {
            open_level(e);
            assign(e, opposite(l), NO_CLAUSE);
            conflict = propagate_clauses(e);
        } else if (value_of(&e->port, l) > 0) {
            *implied = l;
            conflict = state_of(e, l)->reason;
        }
    }
    return conflict;
}

static bool is_true_at_root(const engine *e, const clause *c) {
    for (uint32_t i = 0; i < c->size; i++) {
        if (proved_value(e, c->literals[i]) > 0) {
            return true;
        }
    }
    return false;
}

static void vivify(engine *e, clause_ref ref) {
    keep_shared_decisions(e);
    literal implied = NO_LITERAL;
    e->ignored = ref;
    const clause_ref other = assume_false(e, &implied);
    e->ignored = NO_CLAUSE;
    const clause_ref conflict = other ? other : ref;
    blame_decisions(e, conflict, implied);
    if (is_superfluous(e, ref, conflict, implied)) {
        e->simplifier->count.subsumed++;
        discard_clause(e, clause_at(e, ref));
    } else if (e->learned.count < clause_at(e, ref)->size) {
        replace_clause(e, ref, prove_blamed(e, conflict));
        return;
    }
    e->marked.count = 0;
    backtrack(e, current_level(e) - (other && implied == NO_LITERAL));
}

static void vivify_some(engine *e, bool redundant, int64_t budget) {
    simplifier *s = e->simplifier;
    uint32_t *popularity = zeroes(&s->numbers[0], 2 * (size_t)variable_count(e));
    const uint64_t end = e->count.ticks + (uint64_t)budget;
    list_candidates(e, redundant, popularity);
    sort_candidates(e, popularity);
    for (uint32_t i = 0; i < s->keys.count && e->count.ticks < end && !e->refutation; i++) {
        const clause_ref ref = (clause_ref)s->keys.at[i];
        poll_interrupt(&e->port);
        clause_at(e, ref)->vivified = true;
        if (!is_true_at_root(e, clause_at(e, ref))) {
            sort_literals(popularity, clause_at(e, ref), &e->incoming);
            vivify(e, ref);
        }
    }
    backtrack(e, 0);
}

/* Its work does not count as the search's, and it leaves the saved phases alone. */
void vivify_clauses(engine *e) {
    const counters before = e->count;
    const int64_t budget = e->simplifier->budget;
    e->probing = true;
    vivify_some(e, true, budget);
    vivify_some(e, false, budget * IRREDUNDANT_PERCENT / 100);
    e->probing = false;
    e->count = before;
    collect_garbage(e);
}
