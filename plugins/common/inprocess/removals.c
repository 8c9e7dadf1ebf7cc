/* Eliminated variables: their clauses are set aside, give them their values in a model, and come
 * back when a new clause, an assumption or a theory mentions them. */
#include "simplifier.h"

static clause *aside_at(const simplifier *s, uint32_t offset) {
    return (clause *)(s->set_aside.at + offset);
}

static uint32_t aside_after(const simplifier *s, uint32_t offset) {
    return offset + CLAUSE_HEADER + aside_at(s, offset)->size;
}

/* An atom of a theory stays, as its value matters beyond its clauses. So does every variable once
 * the referee decides the theory. */
bool may_eliminate(const engine *e, uint32_t variable) {
    const literal l = 2 * variable;
    if (is_eliminated(e, l) || value_of(&e->port, l) != 0 || state_of(e, l)->listeners ||
        e->traits.at[variable].assumed || e->port.incomplete ||
        (e->scopes.count > 0 && variable < VEC_LAST(e->scopes).variables)) {
        return false;
    }
    if (!e->modulo_theories) {
        return true;
    }
    const lkpt_kind kind = lkpt_kind_of(e->port.kernel, formula_of(&e->port, l));
    return kind == LKPT_SYMBOL || lkpt_is_connective(kind);
}

void begin_removal(engine *e, uint32_t variable) {
    simplifier *s = e->simplifier;
    VEC_PUSH(s->removals, (removal){variable, s->set_aside.count, s->set_aside.count});
    e->traits.at[variable].removal = s->removals.count;
    e->eliminated++;
}

void set_clause_aside(engine *e, clause_ref ref) {
    simplifier *s = e->simplifier;
    clause *c = clause_at(e, ref);
    const uint32_t words = CLAUSE_HEADER + c->size;
    VEC_RESERVE(s->set_aside, (size_t)s->set_aside.count + words);
    memcpy(s->set_aside.at + s->set_aside.count, c, words * sizeof(uint32_t));
    VEC_LAST(s->removals).end = s->set_aside.count += words;
    memset(c->theorem, 0, sizeof c->theorem);
}

void discard_clauses_of_eliminated(engine *e) {
    for (clause_ref ref = newest_clauses(e); ref < e->arena.count; ref = clause_after(e, ref)) {
        clause *c = clause_at(e, ref);
        for (uint32_t i = 0; i < c->size && c->redundant && !c->garbage; i++) {
            if (is_eliminated(e, c->literals[i])) {
                discard_clause(e, c);
            }
        }
    }
}

/* Hands each theorem to the intake, or else forgets it. */
static void undo_removal(engine *e, removal *r, bool restore) {
    simplifier *s = e->simplifier;
    for (; r->start < r->end; r->start = aside_after(s, r->start)) {
        if (restore) {
            VEC_PUSH(e->port.lemmas, theorem_of(aside_at(s, r->start)));
        } else {
            forget_theorem(&e->port, theorem_of(aside_at(s, r->start)));
        }
    }
    e->traits.at[r->variable].removal = 0;
    e->eliminated--;
    order_restore(e, r->variable);
    r->variable = NO_INDEX;
    s->count.restored += restore;
    if (e->eliminated == 0) {
        s->removals.count = s->set_aside.count = 0;
    }
}

void restore_variable(engine *e, uint32_t variable) {
    undo_removal(e, &e->simplifier->removals.at[e->traits.at[variable].removal - 1], true);
}

static void undo_removals(engine *e, bool all, bool restore) {
    for (uint32_t i = 0; e->eliminated > 0 && i < e->simplifier->removals.count; i++) {
        removal *r = &e->simplifier->removals.at[i];
        if (r->variable != NO_INDEX && (all || state_of(e, 2 * r->variable)->listeners)) {
            undo_removal(e, r, restore);
        }
    }
}

void restore_all(engine *e) {
    undo_removals(e, true, true);
}

void restore_for_theories(engine *e) {
    undo_removals(e, false, true);
}

void drop_removals(engine *e) {
    undo_removals(e, true, false);
}

/* The literal of the removal's variable that one of its clauses needs; if none does, the negative.
 * Both cannot be needed, as the resolvents hold. */
static literal needed_literal(const engine *e, const removal *r) {
    const simplifier *s = e->simplifier;
    for (uint32_t offset = r->start; offset < r->end; offset = aside_after(s, offset)) {
        const clause *c = aside_at(s, offset);
        literal own = NO_LITERAL;
        uint32_t i = 0;
        for (; i < c->size && value_of(&e->port, c->literals[i]) <= 0; i++) {
            own = variable_of(c->literals[i]) == r->variable ? c->literals[i] : own;
        }
        if (i == c->size) {
            return own;
        }
    }
    return 2 * r->variable + 1;
}

/* On a level of their own, newest removal first. */
void assign_eliminated(engine *e) {
    if (e->eliminated == 0) {
        return;
    }
    open_level(e);
    for (uint32_t i = e->simplifier->removals.count; i-- > 0;) {
        const removal *r = &e->simplifier->removals.at[i];
        if (r->variable != NO_INDEX) {
            assign(e, needed_literal(e, r), NO_CLAUSE);
        }
    }
}
