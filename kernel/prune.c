/* From a closed subtree to its theorem: the paper's eager weakening, which is conflict analysis.
 *
 * A proof needs what its last rule uses, and what its premises need but did not bring. If some
 * premise needs nothing that it brought, its proof proves the conclusion, and only its needs count.
 *
 * The subtree is walked once, premises first. Needs go into one log, where each goal's are the live
 * entries from the point at which the walk entered it. A formula's scratch leads to its latest
 * entry.
 */
#include "kernel/tree.h"

#include <stdlib.h>

typedef struct {
    ref formula;      /* 0 once it is struck out */
    uint32_t earlier; /* the formula's entry before this one, counted from 1 */
} need;

typedef struct {
    const goal *goal;
    size_t next;  /* premise to walk */
    size_t start; /* of its needs in the log */
    basis basis;
    bool bypassed; /* one premise's proof stands for it */
} frame;

typedef struct {
    ARRAY(need) log;
    ARRAY(frame) path;
    ref_array touched;
} walk;

static bool add_need(lkpt_kernel *k, walk *w, ref a) {
    uint32_t *latest = &node_of(k, a)->scratch[sign_of(a)];
    if ((!*latest && !PUSH(k, w->touched, a)) || !PUSH(k, w->log, ((need){a, *latest}))) {
        return false;
    }
    *latest = (uint32_t)w->log.count;
    return true;
}

/* Strikes out a's entries from `start` on, and tells whether any was live. */
static bool strike(lkpt_kernel *k, walk *w, ref a, size_t start) {
    uint32_t *latest = &node_of(k, a)->scratch[sign_of(a)];
    bool needed = false;
    while (*latest > start) {
        need *entry = &w->log.items[*latest - 1];
        needed |= entry->formula != 0;
        entry->formula = 0;
        *latest = entry->earlier;
    }
    return needed;
}

/* Strikes out what the premise brought, and tells whether it needed any of that. */
static bool discharge(lkpt_kernel *k, walk *w, const frame *premise) {
    const goal *g = premise->goal;
    bool needed = g->focus && strike(k, w, negate(g->focus), premise->start);
    for (size_t i = 0; i < g->counts[LKPT_LEFT]; i++) {
        needed |= strike(k, w, brought_to(g, LKPT_LEFT)[i], premise->start);
    }
    for (size_t i = 0; i < g->counts[LKPT_RIGHT]; i++) {
        needed |= strike(k, w, negate(brought_to(g, LKPT_RIGHT)[i]), premise->start);
    }
    return needed;
}

static void hand_down(lkpt_kernel *k, walk *w, const frame *premise, frame *conclusion) {
    if (discharge(k, w, premise)) {
        conclusion->basis = combine(conclusion->basis, premise->basis);
        return;
    }
    for (size_t i = conclusion->start; i < premise->start; i++) {
        w->log.items[i].formula = 0;
    }
    conclusion->basis = premise->basis;
    conclusion->bypassed = true;
}

static bool enter(lkpt_kernel *k, walk *w, const goal *g) {
    return PUSH(k, w->path, ((frame){.goal = g, .start = w->log.count, .basis = g->basis}));
}

static bool gather_needs(lkpt_kernel *k, walk *w, const goal *root, basis *rests_on) {
    bool ok = enter(k, w, root);
    while (ok && w->path.count > 0) {
        frame *top = &w->path.items[w->path.count - 1];
        if (!top->bypassed && top->next < top->goal->premises.count) {
            ok = enter(k, w, top->goal->premises.items[top->next++]);
            continue;
        }
        for (size_t i = 0; ok && !top->bypassed && i < top->goal->uses.count; i++) {
            ok = add_need(k, w, top->goal->uses.items[i]);
        }
        if (--w->path.count > 0) {
            hand_down(k, w, top, top - 1);
        } else {
            *rests_on = top->basis;
        }
    }
    return ok;
}

/* Puts the needs in k->clause, each once. Hypotheses stay implicit: they go into the basis. */
static bool list_needs(lkpt_kernel *k, walk *w, basis *rests_on) {
    k->clause.count = 0;
    for (size_t i = 0; i < w->log.count; i++) {
        const ref a = w->log.items[i].formula;
        if (!a) {
            continue;
        }
        strike(k, w, a, 0);
        const uint32_t number = node_of(k, a)->hypothesis[sign_of(a)];
        if (number) {
            const theorem *t = &k->theorems.items[k->hypotheses.items[number - 1].theorem];
            *rests_on = combine(*rests_on, t->basis);
        } else if (!PUSH(k, k->clause, a)) {
            return false;
        }
    }
    return true;
}

lkpt_theorem lkpt_prune(lkpt_kernel *k, lkpt_goal handle) {
    goal *g = visit(k, handle);
    if (!g) {
        return LKPT_NONE;
    }
    if (!is_closed(g)) {
        return refuse(k, LKPT_SIDE_CONDITION, "cannot prune a goal that still has an open leaf");
    }
    walk w = {0};
    basis rests_on = {0};
    const bool listed = gather_needs(k, &w, g, &rests_on) && list_needs(k, &w, &rests_on);
    for (size_t i = 0; i < w.touched.count; i++) {
        node_of(k, w.touched.items[i])->scratch[sign_of(w.touched.items[i])] = 0;
    }
    free(w.log.items);
    free(w.path.items);
    free(w.touched.items);
    const size_t size = k->clause.count;
    const lkpt_theorem result =
        listed && RESERVE(k, g->uses, size) ? new_theorem(k, k->clause.items, size, rests_on) : 0;
    if (!result) {
        return LKPT_NONE;
    }
    record(k, "prune", "Hg", result, g);
    free_premises(k, g);
    g->rule = LKPT_RULE_PRUNED;
    g->formula = 0;
    g->basis = rests_on;
    for (g->uses.count = 0; g->uses.count < size; g->uses.count++) {
        g->uses.items[g->uses.count] = k->clause.items[g->uses.count];
    }
    return result;
}
