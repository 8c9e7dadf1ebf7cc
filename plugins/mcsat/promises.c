/* Certifying only the cells that the refutation uses.
 *
 * The checker projects a cell anew, which costs as much as finding it did. So a cell lemma is at
 * first a promise, and so is each chain with a promise among its steps. The search takes promises
 * for theorems. Those behind the refutation are then proved in order; a model needs none.
 *
 * Invariant: while a promise is open, its terms are held and none of its steps is forgotten.
 */
#include "state.h"

/* Beyond this, the promises behind the live clauses are kept, so memory follows those clauses. */
enum { MOST_WORDS = 1 << 18 };

static const uint64_t PROMISE_TAG = UINT64_C(1) << 63U;

static mcsat *owner_of(port *p) {
    return (mcsat *)((engine *)p)->theories[0];
}

/* NULL for a theorem of the kernel. */
static promise *promise_of(const ledger *l, lkpt_theorem t) {
    return t & PROMISE_TAG ? &l->promises.at[(uint32_t)t] : NULL;
}

/* LKPT_NONE while it is an open promise. */
static lkpt_theorem theorem_behind(const ledger *l, lkpt_theorem t) {
    return promise_of(l, t) ? promise_of(l, t)->theorem : t;
}

static uint32_t held_words(const promise *a) {
    return a->members + (a->cell ? a->grounds : 0);
}

static lkpt_theorem make_promise(mcsat *m, promise a, const lkpt_formula *members,
                                 const uint64_t *grounds) {
    ledger *l = &m->ledger;
    a.first = l->words.count;
    VEC_RESERVE(l->open, (size_t)l->open.count + 1);
    VEC_RESERVE(l->spare, (size_t)l->promises.count + 1);
    VEC_RESERVE(l->promises, (size_t)l->promises.count + 1);
    for (uint32_t i = 0; i < a.members + a.grounds; i++) {
        VEC_PUSH(l->words, i < a.members ? members[i] : grounds[i - a.members]);
    }
    for (uint32_t i = 0; i < held_words(&a); i++) {
        accepted(m->p, lkpt_hold(m->k, l->words.at[a.first + i]));
    }
    const uint32_t slot = l->spare.count > 0 ? VEC_POP(l->spare) : l->promises.count++;
    l->promises.at[slot] = a;
    VEC_PUSH(l->open, slot);
    return PROMISE_TAG | slot;
}

/* Fills l->steps. False if one is an open promise. */
static bool look_up_steps(ledger *l, const lkpt_theorem *steps, size_t count) {
    VEC_RESERVE(l->steps, count);
    for (size_t i = 0; i < count; i++) {
        l->steps.at[i] = theorem_behind(l, steps[i]);
        if (!l->steps.at[i]) {
            return false;
        }
    }
    return true;
}

static lkpt_theorem chain(port *p, const lkpt_formula *members, size_t count,
                          const lkpt_theorem *steps, size_t step_count) {
    mcsat *m = owner_of(p);
    if (look_up_steps(&m->ledger, steps, step_count)) {
        return lkpt_chain(m->k, members, count, m->ledger.steps.at, step_count);
    }
    const promise a = {.members = (uint32_t)count, .grounds = (uint32_t)step_count};
    return make_promise(m, a, members, steps);
}

static void forget(port *p, lkpt_theorem t) {
    ledger *l = &owner_of(p)->ledger;
    if (l->open.count > 0) {
        VEC_PUSH(l->forgotten, t);
        return;
    }
    if (theorem_behind(l, t)) {
        lkpt_forget(p->kernel, theorem_behind(l, t));
    }
    if (promise_of(l, t)) {
        l->spare.at[l->spare.count++] = (uint32_t)t;
    }
}

void drop_promises(mcsat *m) {
    ledger *l = &m->ledger;
    while (l->open.count > 0) {
        const promise *a = &l->promises.at[VEC_POP(l->open)];
        for (uint32_t i = 0; i < held_words(a); i++) {
            lkpt_release(m->k, l->words.at[a->first + i]);
        }
    }
    l->words.count = 0;
    while (l->forgotten.count > 0) {
        forget_theorem(m->p, VEC_POP(l->forgotten));
    }
}

static lkpt_theorem certify_cell(mcsat *m, const lkpt_formula *members, size_t count,
                                 const lkpt_term *unknowns, size_t unknown_count) {
    const lkpt_certificate order = {
        .checker = LKPT_CELL, .terms = unknowns, .term_count = unknown_count};
    poll_interrupt(m->p);
    m->count.certified_cells++;
    return prove_by(m->p, members, count, &order);
}

/* Proves the open promises that are marked as needed, with those behind them, and drops the rest.
 */
static void keep_needed(mcsat *m) {
    ledger *l = &m->ledger;
    for (uint32_t i = l->open.count; i-- > 0;) {
        const promise *a = &l->promises.at[l->open.at[i]];
        for (uint32_t j = 0; a->needed && !a->cell && j < a->grounds; j++) {
            promise *step = promise_of(l, l->words.at[a->first + a->members + j]);
            if (step) {
                step->needed = true;
            }
        }
    }
    for (uint32_t i = 0; i < l->open.count; i++) {
        promise *a = &l->promises.at[l->open.at[i]];
        const uint64_t *members = l->words.at + a->first;
        if (a->needed && a->cell) {
            a->theorem = certify_cell(m, members, a->members, members + a->members, a->grounds);
        } else if (a->needed) {
            a->theorem = prove_chain(m->p, members, a->members, members + a->members, a->grounds);
        }
    }
    drop_promises(m);
}

lkpt_theorem keep_promise(mcsat *m, lkpt_theorem t) {
    if (promise_of(&m->ledger, t)) {
        promise_of(&m->ledger, t)->needed = true;
        keep_needed(m);
    }
    return theorem_behind(&m->ledger, t);
}

void limit_promises(mcsat *m) {
    ledger *l = &m->ledger;
    if (l->words.count + l->forgotten.count < MOST_WORDS) {
        return;
    }
    for (uint32_t i = 0; i < l->open.count; i++) {
        l->promises.at[l->open.at[i]].needed = true;
    }
    for (uint32_t i = 0; i < l->forgotten.count; i++) {
        if (promise_of(l, l->forgotten.at[i])) {
            promise_of(l, l->forgotten.at[i])->needed = false;
        }
    }
    keep_needed(m);
}

lkpt_theorem prove_cell(mcsat *m, const lkpt_term *unknowns, uint32_t count) {
    static const proof_agent AGENT = {chain, forget};
    const uint32_t size = m->e->explanation.count;
    if (!m->settings.defer_cells) {
        return certify_cell(m, lemma_members(m), size, unknowns, count);
    }
    m->p->agent = &AGENT;
    const promise a = {.members = size, .grounds = count, .cell = true};
    return make_promise(m, a, lemma_members(m), unknowns);
}
