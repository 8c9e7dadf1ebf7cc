/* Equivalent literals: the members of a cycle of binary clauses give way to one of them. */
#include "simplifier.h"

/* The implications from l. */
static const watch_vec *edges_of(const engine *e, literal l) {
    return &e->watches.at[opposite(l)];
}

static bool is_edge(const engine *e, watch w) {
    return w.binary && value_of(&e->port, w.blocker) == 0;
}

/* Tarjan's search for strongly connected components, without recursion. */
typedef struct {
    uint32_t *reach;  /* by literal: 0 if unvisited, NO_INDEX once its component is known */
    literal *leader;  /* by literal */
    index_vec *path;  /* triples: a literal, its number, its next edge */
    index_vec *stack; /* the literals whose component is still open */
    uint32_t visited;
} components;

static void enter(components *c, literal l) {
    c->reach[l] = ++c->visited;
    VEC_PUSH(*c->stack, l);
    VEC_PUSH(*c->path, l);
    VEC_PUSH(*c->path, c->visited);
    VEC_PUSH(*c->path, 0);
}

/* The leader is a variable that must stay, if there is one, and then the oldest. So the opposite
 * component gets the opposite leader. */
static void close_component(const engine *e, components *c, literal root) {
    uint32_t first = c->stack->count;
    uint64_t best = UINT64_MAX;
    do {
        const literal l = c->stack->at[--first];
        const uint64_t rank = (uint64_t)may_eliminate(e, variable_of(l)) << 32U | l;
        best = rank < best ? rank : best;
    } while (c->stack->at[first] != root);
    while (c->stack->count > first) {
        const literal l = VEC_POP(*c->stack);
        c->reach[l] = NO_INDEX;
        c->leader[l] = (literal)best;
    }
}

static void search_from(const engine *e, components *c, literal start) {
    enter(c, start);
    while (c->path->count > 0) {
        uint32_t *top = &c->path->at[c->path->count - 3];
        const literal l = top[0];
        const watch_vec *edges = edges_of(e, l);
        literal unvisited = NO_LITERAL;
        while (top[2] < edges->count && unvisited == NO_LITERAL) {
            const watch w = edges->at[top[2]];
            if (is_edge(e, w) && c->reach[w.blocker] == 0) {
                unvisited = w.blocker;
                continue;
            }
            if (is_edge(e, w) && c->reach[w.blocker] < c->reach[l]) {
                c->reach[l] = c->reach[w.blocker];
            }
            top[2]++;
        }
        if (unvisited != NO_LITERAL) {
            enter(c, unvisited);
            continue;
        }
        c->path->count -= 3;
        if (c->reach[l] == top[1]) {
            close_component(e, c, l);
        }
    }
}

static literal *find_leaders(engine *e) {
    simplifier *s = e->simplifier;
    const uint32_t count = 2 * variable_count(e);
    components c = {zeroes(&s->numbers[0], count), zeroes(&s->numbers[1], count), &s->numbers[2],
                    &s->numbers[3], 0};
    c.path->count = c.stack->count = 0;
    for (literal l = 0; l < count; l++) {
        if (value_of(&e->port, l) != 0) {
            c.leader[l] = l;
        } else if (c.reach[l] == 0) {
            search_from(e, &c, l);
        }
    }
    return c.leader;
}

/* Proves leader⊥ ∨ l, as s->theorems.at[l], for each other l of the leader's component. */
static void prove_component(engine *e, const literal *leader, literal root) {
    simplifier *s = e->simplifier;
    index_vec *reached = &s->numbers[2];
    reached->count = 0;
    VEC_PUSH(*reached, root);
    for (uint32_t next = 0; next < reached->count; next++) {
        const literal from = reached->at[next];
        for (uint32_t i = 0; i < edges_of(e, from)->count; i++) {
            const watch w = edges_of(e, from)->at[i];
            if (!w.binary || leader[w.blocker] != root || w.blocker == root ||
                s->theorems.at[w.blocker]) {
                continue;
            }
            const lkpt_formula members[] = {formula_of(&e->port, opposite(root)),
                                            formula_of(&e->port, w.blocker)};
            const lkpt_theorem steps[] = {theorem_of(clause_at(e, w.clause)), s->theorems.at[from]};
            s->theorems.at[w.blocker] =
                prove_chain(&e->port, members, 2, steps, 1 + (from != root));
            VEC_PUSH(*reached, w.blocker);
        }
    }
}

static void rewrite_clause(engine *e, const literal *leader, clause_ref ref) {
    simplifier *s = e->simplifier;
    const clause old = *clause_at(e, ref);
    bool tautology = false;
    e->learned.count = e->steps.count = 0;
    for (uint32_t i = 0; i < old.size; i++) {
        const literal l = clause_at(e, ref)->literals[i];
        if (leader[l] != l) {
            VEC_PUSH(e->steps, s->theorems.at[opposite(l)]);
        }
        tautology |= s->marks.at[opposite(leader[l])];
        if (!s->marks.at[leader[l]]) {
            s->marks.at[leader[l]] = 1;
            VEC_PUSH(e->learned, leader[l]);
        }
    }
    for (uint32_t i = 0; i < e->learned.count; i++) {
        s->marks.at[e->learned.at[i]] = 0;
    }
    discard_clause(e, clause_at(e, ref));
    if (!tautology) {
        VEC_PUSH(e->steps, theorem_of(&old));
        const clause_ref rewritten = keep_at_root(e, prove_literals(e, &e->learned), old.redundant);
        if (rewritten) {
            inherit_rating(clause_at(e, rewritten), &old);
        }
    }
}

static void rewrite_clauses(engine *e, const literal *leader) {
    const clause_ref end = e->arena.count;
    for (clause_ref ref = newest_clauses(e); ref < end && !e->refutation;
         ref = clause_after(e, ref)) {
        const clause *c = clause_at(e, ref);
        uint32_t i = 0;
        while (i < c->size && leader[c->literals[i]] == c->literals[i]) {
            i++;
        }
        if (i < c->size && !c->garbage) {
            rewrite_clause(e, leader, ref);
        }
    }
}

/* The two clauses that tie a variable to its leader are set aside with it. */
static void tie_to_leader(engine *e, uint32_t variable, literal leader) {
    simplifier *s = e->simplifier;
    s->count.substituted++;
    begin_removal(e, variable);
    for (unsigned flip = 0; flip < 2; flip++) {
        const literal l = 2 * variable + flip;
        e->learned.count = 0;
        VEC_PUSH(e->learned, l);
        VEC_PUSH(e->learned, opposite(leader ^ flip));
        const clause_ref ref = store_clause(e, &e->learned, s->theorems.at[l], false);
        s->theorems.at[l] = LKPT_NONE;
        discard_clause(e, clause_at(e, ref));
        set_clause_aside(e, ref);
    }
}

static void forget_proofs(engine *e) {
    while (e->simplifier->theorems.count > 0) {
        forget_theorem(&e->port, VEC_POP(e->simplifier->theorems));
    }
}

/* A leader that implies its own negation is false; propagation then finds the conflict. */
static void refute_leader(engine *e, const literal *leader, literal root) {
    prove_component(e, leader, root);
    e->learned.count = e->steps.count = 0;
    VEC_PUSH(e->learned, opposite(root));
    VEC_PUSH(e->steps, e->simplifier->theorems.at[opposite(root)]);
    keep_at_root(e, prove_literals(e, &e->learned), false);
}

void substitute_equivalents(engine *e) {
    simplifier *s = e->simplifier;
    literal *leader = find_leaders(e);
    const uint32_t count = 2 * variable_count(e);
    VEC_EXTEND(s->theorems, count);
    bool any = false;
    for (literal l = 0; l < count; l++) {
        if (leader[l] == leader[opposite(l)]) {
            refute_leader(e, leader, leader[l]);
            forget_proofs(e);
            return;
        }
    }
    for (literal l = 0; l < count; l++) {
        if (leader[l] != l && !s->theorems.at[l] && may_eliminate(e, variable_of(l))) {
            prove_component(e, leader, leader[l]);
            any = true;
        }
    }
    if (any) {
        for (literal l = 0; l < count; l++) {
            leader[l] = leader[l] != l && may_eliminate(e, variable_of(l)) ? leader[l] : l;
        }
        rewrite_clauses(e, leader);
        for (literal l = 0; l < count; l += 2) {
            if (leader[l] != l) {
                tie_to_leader(e, variable_of(l), leader[l]);
            }
        }
        collect_garbage(e);
    }
    forget_proofs(e);
}
