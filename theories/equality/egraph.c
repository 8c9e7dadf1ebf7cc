#include "equality/egraph.h"

static void deduce(egraph *g, literal l, cause why) {
    const int value = l == NO_LITERAL ? -1 : value_of(g->theory->port, l);
    if (value <= 0 && !g->in_conflict) {
        imply(g->theory, l, g->causes.count);
        VEC_PUSH(g->causes, why);
        g->in_conflict = value < 0;
    }
}

static void deduce_from_equality(egraph *g, literal l, node_id a, node_id b) {
    deduce(g, l, (cause){{{a, b}, {a, a}}, NO_LITERAL});
}

static void make_ring_true(egraph *g, uint32_t leader) {
    uint32_t at = leader;
    do {
        const pair *p = &g->pairs.at[at];
        deduce_from_equality(g, p->literal, p->sides[0], p->sides[1]);
        at = p->next;
    } while (at != leader);
}

static void make_ring_false(egraph *g, uint32_t leader, uint32_t witness) {
    const pair *w = &g->pairs.at[witness];
    uint32_t at = leader;
    do {
        const pair *p = &g->pairs.at[at];
        const unsigned turn = root_of(g, p->sides[0]) != root_of(g, w->sides[0]);
        deduce(g, opposite(p->literal),
               (cause){{{p->sides[0], w->sides[turn]}, {p->sides[1], w->sides[!turn]}},
                       opposite(w->literal)});
        at = p->next;
    } while (at != leader);
}

static void set_witness(egraph *g, uint32_t leader, uint32_t witness) {
    make_ring_false(g, leader, witness);
    g->pairs.at[leader].witness = witness;
    VEC_PUSH(g->changes, (change){.kind = WITNESSED, .first = leader});
}

/* Splices two rings into one, or splits that one again. */
static void swap_links(uint32_t *a, uint32_t *b) {
    const uint32_t link = *a;
    *a = *b;
    *b = link;
}

static void join_rings(egraph *g, uint32_t joining, uint32_t leader) {
    pair *p = &g->pairs.at[joining];
    pair *q = &g->pairs.at[leader];
    if (p->in_distinct) {
        deduce_from_equality(g, opposite(p->literal), p->sides[0], q->sides[0]);
    } else if (q->witness != NO_INDEX && p->witness == NO_INDEX) {
        make_ring_false(g, joining, q->witness);
    } else if (q->witness == NO_INDEX && p->witness != NO_INDEX) {
        set_witness(g, leader, p->witness);
    }
    p->absorbed = true;
    swap_links(&p->next, &q->next);
    VEC_PUSH(g->changes, (change){.kind = JOINED, .first = joining, .second = leader});
}

static uint32_t find_ring(const egraph *g, node_id a, node_id b, uint32_t hash) {
    for (const table_entry *e = table_first(&g->rings, hash); e; e = table_next(&g->rings, e)) {
        const pair *p = &g->pairs.at[e->item];
        const node_id c = root_of(g, p->sides[0]);
        const node_id d = root_of(g, p->sides[1]);
        if (!p->absorbed && ((a == c && b == d) || (a == d && b == c))) {
            return e->item;
        }
    }
    return NO_INDEX;
}

/* Files a leader under its sides' roots. True if it is still a leader between two classes. */
static bool file_pair(egraph *g, uint32_t index) {
    const node_id a = root_of(g, g->pairs.at[index].sides[0]);
    const node_id b = root_of(g, g->pairs.at[index].sides[1]);
    if (a == b) {
        make_ring_true(g, index);
        return false;
    }
    const uint32_t hash = hash_unordered(a, b);
    const uint32_t leader = find_ring(g, a, b, hash);
    if (leader == NO_INDEX) {
        table_add(&g->rings, hash, index);
    } else if (leader != index) {
        join_rings(g, index, leader);
    }
    return !g->pairs.at[index].absorbed;
}

static bool congruent(const egraph *g, node_id a, node_id b) {
    bool same = g->nodes.at[a].head == g->nodes.at[b].head;
    for (uint32_t i = 0; same && i < g->nodes.at[a].arity; i++) {
        same = root_of(g, arguments_of(g, a)[i]) == root_of(g, arguments_of(g, b)[i]);
    }
    return same;
}

/* Files an application under its arguments' roots. True unless a congruent one is there. */
static bool file_application(egraph *g, node_id n) {
    uint32_t hash = lkpt_index(g->nodes.at[n].head);
    for (uint32_t i = 0; i < g->nodes.at[n].arity; i++) {
        hash = hash_step(hash, root_of(g, arguments_of(g, n)[i]));
    }
    const table *t = &g->signatures;
    for (const table_entry *e = table_first(t, hash); e; e = table_next(t, e)) {
        if (e->item == n) {
            return true;
        }
        if (!g->nodes.at[e->item].absorbed && congruent(g, n, e->item)) {
            g->nodes.at[n].absorbed = true;
            VEC_PUSH(g->changes, (change){.kind = ABSORBED, .first = n});
            VEC_PUSH(g->pending, (pending_merge){n, e->item, BY_CONGRUENCE});
            return false;
        }
    }
    table_add(&g->signatures, hash, n);
    return true;
}

/* Turns the edges from n to the top of its proof tree around, and hangs n under `parent`. */
static void add_edge(egraph *g, node_id n, node_id parent, literal reason) {
    uint32_t time = g->changes.count;
    while (n != NO_INDEX) {
        node *at = &g->nodes.at[n];
        const node_id above = at->proof_parent;
        at->proof_parent = parent;
        swap_links(&at->proof_reason, &reason);
        swap_links(&at->proof_time, &time);
        parent = n;
        n = above;
    }
}

static void relabel(egraph *g, node_id ring, node_id root) {
    node_id at = ring;
    do {
        g->nodes.at[at].root = root;
        at = g->nodes.at[at].next;
    } while (at != ring);
}

static void settle_formulas(egraph *g, node_id ring, node_id truth) {
    if (ring <= FALSE_NODE) {
        deduce_from_equality(g, NO_LITERAL, TRUE_NODE, FALSE_NODE);
        return;
    }
    node_id at = ring;
    do {
        deduce_from_equality(g, g->nodes.at[at].literal ^ (truth == FALSE_NODE), at, truth);
        at = g->nodes.at[at].next;
    } while (at != ring);
}

static uint32_t weight(const egraph *g, node_id root) {
    const node *n = &g->nodes.at[root];
    return root <= FALSE_NODE ? UINT32_MAX : n->size + n->parents.count + n->pairs.count;
}

/* The lighter class joins the heavier. */
static void unite(egraph *g, pending_merge m) {
    if (weight(g, root_of(g, m.first)) > weight(g, root_of(g, m.second))) {
        swap_links(&m.first, &m.second);
    }
    const node_id old_root = root_of(g, m.first);
    const node_id new_root = root_of(g, m.second);
    node *from = &g->nodes.at[old_root];
    node *to = &g->nodes.at[new_root];
    add_edge(g, m.first, m.second, m.reason);
    VEC_PUSH(
        g->changes,
        (change){
            MERGED, old_root, new_root, {m.first, m.second}, to->parents.count, to->pairs.count});
    if (new_root <= FALSE_NODE) {
        settle_formulas(g, old_root, new_root);
    }
    relabel(g, old_root, new_root);
    swap_links(&from->next, &to->next);
    to->size += from->size;
    for (uint32_t i = 0; i < from->pairs.count && !g->in_conflict; i++) {
        if (!g->pairs.at[from->pairs.at[i]].absorbed && file_pair(g, from->pairs.at[i])) {
            VEC_PUSH(to->pairs, from->pairs.at[i]);
        }
    }
    for (uint32_t i = 0; i < from->parents.count && !g->in_conflict; i++) {
        if (!g->nodes.at[from->parents.at[i]].absorbed &&
            file_application(g, from->parents.at[i])) {
            VEC_PUSH(to->parents, from->parents.at[i]);
        }
    }
}

static void close_congruence(egraph *g) {
    for (uint32_t i = 0; i < g->pending.count && !g->in_conflict; i++) {
        if (root_of(g, g->pending.at[i].first) != root_of(g, g->pending.at[i].second)) {
            unite(g, g->pending.at[i]);
        }
    }
    g->pending.count = 0;
}

void egraph_merge(egraph *g, node_id a, node_id b, literal reason) {
    VEC_PUSH(g->pending, (pending_merge){a, b, reason});
    close_congruence(g);
}

void egraph_separate(egraph *g, uint32_t false_pair) {
    const pair *p = &g->pairs.at[false_pair];
    const node_id a = root_of(g, p->sides[0]);
    const node_id b = root_of(g, p->sides[1]);
    if (a == b) {
        deduce_from_equality(g, p->literal, p->sides[0], p->sides[1]);
    } else if (!g->in_conflict) {
        const uint32_t leader = p->absorbed ? find_ring(g, a, b, hash_unordered(a, b)) : false_pair;
        if (g->pairs.at[leader].witness == NO_INDEX) {
            set_witness(g, leader, false_pair);
        }
    }
}

node_id egraph_add_node(egraph *g, lkpt_term term, literal l, uint64_t head, uint32_t arity) {
    const node_id n = g->nodes.count;
    VEC_PUSH(g->nodes, (node){.root = n,
                              .next = n,
                              .size = 1,
                              .literal = l,
                              .proof_parent = NO_INDEX,
                              .first_argument = g->arguments.count - arity,
                              .arity = arity,
                              .head = head,
                              .term = term});
    if (arity > 0 && file_application(g, n)) {
        for (uint32_t i = 0; i < arity; i++) {
            const node_id root = root_of(g, arguments_of(g, n)[i]);
            VEC_PUSH(g->nodes.at[root].parents, n);
            VEC_PUSH(g->changes, (change){.kind = ADDED_PARENT, .first = root});
        }
    }
    close_congruence(g);
    return n;
}

uint32_t egraph_add_pair(egraph *g, node_id a, node_id b, literal l, bool in_distinct) {
    const uint32_t index = g->pairs.count;
    VEC_PUSH(g->pairs, (pair){{a, b}, l, index, NO_INDEX, false, in_distinct});
    table_add(&g->equations, hash_unordered(a, b), index);
    const bool leads = file_pair(g, index);
    for (int side = 0; side < 2; side++) {
        const node_id n = side ? b : a;
        g->nodes.at[n].degree++;
        if (leads) {
            VEC_PUSH(g->nodes.at[root_of(g, n)].pairs, index);
            VEC_PUSH(g->changes, (change){.kind = ADDED_PAIR, .first = root_of(g, n)});
        }
    }
    return index;
}

uint32_t egraph_find_equation(const egraph *g, node_id a, node_id b) {
    const table *t = &g->equations;
    for (const table_entry *e = table_first(t, hash_unordered(a, b)); e; e = table_next(t, e)) {
        const node_id *sides = g->pairs.at[e->item].sides;
        if ((sides[0] == a && sides[1] == b) || (sides[0] == b && sides[1] == a)) {
            return e->item;
        }
    }
    return NO_INDEX;
}

static void undo_merge(egraph *g, const change *c) {
    node *from = &g->nodes.at[c->first];
    node *to = &g->nodes.at[c->second];
    to->parents.count = c->parent_count;
    to->pairs.count = c->pair_count;
    to->size -= from->size;
    swap_links(&from->next, &to->next);
    relabel(g, c->first, c->first);
    /* Later merges may have turned the edge around. */
    const unsigned below = g->nodes.at[c->edge[0]].proof_parent != c->edge[1];
    g->nodes.at[c->edge[below]].proof_parent = NO_INDEX;
}

static void undo(egraph *g, const change *c) {
    switch (c->kind) {
    case MERGED:
        undo_merge(g, c);
        break;
    case ABSORBED:
        g->nodes.at[c->first].absorbed = false;
        break;
    case JOINED:
        g->pairs.at[c->first].absorbed = false;
        swap_links(&g->pairs.at[c->first].next, &g->pairs.at[c->second].next);
        break;
    case WITNESSED:
        g->pairs.at[c->first].witness = NO_INDEX;
        break;
    case ADDED_PARENT:
        g->nodes.at[c->first].parents.count--;
        break;
    case ADDED_PAIR:
        g->nodes.at[c->first].pairs.count--;
        break;
    }
}

checkpoint egraph_checkpoint(const egraph *g, uint32_t position) {
    return (checkpoint){position, g->changes.count, g->causes.count, g->signatures.entries.count,
                        g->rings.entries.count};
}

void egraph_restore(egraph *g, const checkpoint *c) {
    while (g->changes.count > c->changes) {
        undo(g, &VEC_POP(g->changes));
    }
    g->causes.count = c->causes;
    table_truncate(&g->signatures, c->signatures);
    table_truncate(&g->rings, c->rings);
    g->in_conflict = false;
}

void egraph_truncate(egraph *g, uint32_t nodes, uint32_t pairs) {
    while (g->pairs.count > pairs) {
        const pair *p = &VEC_POP(g->pairs);
        g->nodes.at[p->sides[0]].degree--;
        g->nodes.at[p->sides[1]].degree--;
    }
    table_truncate(&g->equations, pairs);
    while (g->nodes.count > nodes) {
        const node *n = &VEC_POP(g->nodes);
        g->arguments.count = n->first_argument;
        FREE_ALL(n->parents.at, n->pairs.at);
    }
}

void egraph_free(egraph *g) {
    egraph_truncate(g, 0, 0);
    table_free(&g->signatures);
    table_free(&g->rings);
    table_free(&g->equations);
    FREE_ALL(g->nodes.at, g->arguments.at, g->pairs.at, g->pending.at, g->causes.at, g->changes.at);
}
