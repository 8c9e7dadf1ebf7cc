/* The table of nodes: hash-consing, counting occurrences and reclaiming. It knows nothing of sorts.
 * Making a node may move the table, so no node pointer is kept across that. */
#include "kernel/checkers.h"
#include "kernel/tree.h"

#include <stdlib.h>
#include <string.h>

static uint32_t mix(uint32_t hash, uint64_t word) {
    return (uint32_t)(((hash ^ word) * 0x9E3779B97F4A7C15U) >> 32U);
}

static uint32_t *bucket(const lkpt_kernel *k, uint32_t hash) {
    return &k->buckets.items[hash & (k->buckets.count - 1)];
}

static void link_node(lkpt_kernel *k, uint32_t index) {
    uint32_t *first = bucket(k, k->nodes.items[index].hash);
    k->nodes.items[index].next = *first;
    *first = index;
}

static bool widen_buckets(lkpt_kernel *k) {
    if (k->hashed_count < k->buckets.count) {
        return true;
    }
    const size_t count = k->buckets.count ? 2 * k->buckets.count : 256;
    if (!RESERVE(k, k->buckets, count)) {
        return false;
    }
    k->buckets.count = count;
    memset(k->buckets.items, 0, count * sizeof *k->buckets.items);
    for (uint32_t index = 0; index < k->nodes.count; index++) {
        if (k->nodes.items[index].hashed) {
            link_node(k, index);
        }
    }
    return true;
}

static uint32_t first_in_bucket(const lkpt_kernel *k, uint32_t hash) {
    return k->buckets.count ? *bucket(k, hash) : 0;
}

static ref hash_node(lkpt_kernel *k, ref t, uint32_t hash) {
    if (t) {
        node_of(k, t)->hashed = true;
        node_of(k, t)->hash = hash;
        link_node(k, t >> 1U);
        k->hashed_count++;
    }
    return t;
}

static bool append_free_node(lkpt_kernel *k) {
    const size_t index = k->nodes.count;
    if (!RESERVE(k, k->nodes, index + 1) || !RESERVE(k, k->work, index + 1) ||
        !RESERVE(k, k->assumed, 2 * index + 2)) {
        return false;
    }
    k->nodes.items[k->nodes.count++] = (node){0};
    k->assumed.items[2 * index] = k->assumed.items[2 * index + 1] = 0;
    k->free_node = (uint32_t)index;
    return true;
}

/* A node with a zeroed payload of `size` bytes. Node 0 is never given out. */
static ref blank_node(lkpt_kernel *k, lkpt_kind kind, lkpt_sort sort, size_t size) {
    while (k->free_node == 0) {
        if (!append_free_node(k)) {
            return 0;
        }
    }
    void *payload = widen_buckets(k) && enrol_term(k) ? allocate(k, size) : NULL;
    if (!payload) {
        return 0;
    }
    const ref t = 2 * k->free_node;
    k->free_node = node_of(k, t)->next;
    *node_of(k, t) = (node){
        .stamp = new_stamp(k), .kind = kind, .sort = sort, .args = payload, .level = lkpt_level(k)};
    if (k->levels.count > 0) {
        handle_array *terms = &k->levels.items[k->levels.count - 1].terms;
        terms->items[terms->count++] = term_handle(k, t);
    }
    note_new_term(k, t);
    return t;
}

ref new_node(lkpt_kernel *k, lkpt_kind kind, lkpt_sort sort, const ref *args, size_t count) {
    const ref t = blank_node(k, kind, sort, count * sizeof *args);
    if (t && count > 0) {
        node_of(k, t)->arity = (uint32_t)count;
        memcpy(node_of(k, t)->args, args, count * sizeof *args);
    }
    return t;
}

ref intern(lkpt_kernel *k, lkpt_kind kind, lkpt_sort sort, const ref *args, size_t count) {
    uint32_t hash = mix(kind, count << 8U);
    for (size_t i = 0; i < count; i++) {
        hash = mix(hash, args[i]);
    }
    for (uint32_t i = first_in_bucket(k, hash); i; i = k->nodes.items[i].next) {
        const node *n = &k->nodes.items[i];
        if (n->hash == hash && n->kind == kind && n->sort == sort && n->arity == count &&
            (count == 0 || memcmp(n->args, args, count * sizeof *args) == 0)) {
            return 2 * i;
        }
    }
    return hash_node(k, new_node(k, kind, sort, args, count), hash);
}

ref intern_number(lkpt_kernel *k, const lkpt_rational *value) {
    if (!has_modest_size(k, value)) {
        return 0;
    }
    const bool big = lkpt_q_is_big(value);
    const uint32_t hash = big ? mix(mix(1, mpz_fdiv_ui(mpq_numref(value->big), UINT32_MAX - 4)),
                                    mpz_fdiv_ui(mpq_denref(value->big), UINT32_MAX - 4))
                              : mix(mix(2, (uint64_t)value->num), (uint64_t)value->den_less_one);
    for (uint32_t i = first_in_bucket(k, hash); i; i = k->nodes.items[i].next) {
        const node *n = &k->nodes.items[i];
        if (n->hash == hash && n->kind == LKPT_NUMBER && lkpt_q_compare(n->number, value) == 0) {
            return 2 * i;
        }
    }
    const lkpt_sort sort = lkpt_q_is_integer(value) ? LKPT_INT : LKPT_REAL;
    const ref t = blank_node(k, LKPT_NUMBER, sort, sizeof *value);
    if (t) {
        lkpt_q_set(node_of(k, t)->number, value);
        node_of(k, t)->constant = t;
    }
    return hash_node(k, t, hash);
}

static uint32_t hash_name(const char *name) {
    uint32_t hash = 0;
    for (; *name; name++) {
        hash = mix(hash, (unsigned char)*name);
    }
    return hash;
}

ref symbol_named(const lkpt_kernel *k, const char *name) {
    const uint32_t hash = hash_name(name);
    for (uint32_t i = first_in_bucket(k, hash); i; i = k->nodes.items[i].next) {
        const node *n = &k->nodes.items[i];
        if (n->hash == hash && n->kind == LKPT_SYMBOL && strcmp(n->symbol->name, name) == 0) {
            return 2 * i;
        }
    }
    return 0;
}

ref new_symbol(lkpt_kernel *k, const char *name, const lkpt_sort *parameters, size_t count,
               lkpt_sort sort) {
    const size_t length = strlen(name) + 1;
    const ref t =
        blank_node(k, LKPT_SYMBOL, sort, sizeof(symbol) + count * sizeof *parameters + length);
    if (t) {
        symbol *s = node_of(k, t)->symbol;
        s->name = memcpy(&s->parameters[count], name, length);
        s->parameter_count = count;
        for (size_t i = 0; i < count; i++) {
            s->parameters[i] = parameters[i];
        }
    }
    return hash_node(k, t, hash_name(name));
}

ref live_term(const lkpt_kernel *k, lkpt_term handle) {
    const uint32_t index = lkpt_index(handle);
    if (index >= k->nodes.count || k->nodes.items[index].stamp == 0 ||
        k->nodes.items[index].stamp != ((uint32_t)handle & ~1U)) {
        return 0;
    }
    return 2 * index + ((uint32_t)handle & 1U);
}

void free_node(lkpt_kernel *k, ref t) {
    node *n = node_of(k, t);
    if (n->hashed) {
        uint32_t *link = bucket(k, n->hash);
        while (*link != t >> 1U) {
            link = &k->nodes.items[*link].next;
        }
        *link = n->next;
        k->hashed_count--;
    }
    if (n->kind == LKPT_NUMBER) {
        lkpt_q_clear(n->number);
    }
    free(n->args);
    free_form(n->form);
    unname(k, NAMED_TERM, t >> 1U);
    *n = (node){.next = k->free_node};
    k->free_node = t >> 1U;
}

/* Adds 1 or -1 to t's count. Arguments are visited only when their parent starts or stops
 * occurring, so a subformula of what is already there costs one step. */
void count_occurrence(lkpt_kernel *k, ref t, scope where, int change) {
    const uint32_t turning_point = change > 0 ? 1 : 0;
    size_t pending = 0;
    if ((node_of(k, t)->occurs[where] += (uint32_t)change) == turning_point) {
        k->work.items[pending++] = t;
    }
    while (pending > 0) {
        const node *n = node_of(k, k->work.items[--pending]);
        for (size_t i = 0; i < n->arity; i++) {
            if ((node_of(k, n->args[i])->occurs[where] += (uint32_t)change) == turning_point) {
                k->work.items[pending++] = n->args[i];
            }
        }
    }
}

static void mark(lkpt_kernel *k, const ref *terms, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (terms[i] && !node_of(k, terms[i])->scratch[0]) {
            node_of(k, terms[i])->scratch[0] = 1;
            k->work.items[k->work.count++] = terms[i];
        }
    }
}

static void mark_roots(lkpt_kernel *k) {
    for (ref t = TRUE_POS; t < 2 * k->nodes.count; t += 2) {
        const node *n = node_of(k, t);
        if (t == TRUE_POS || n->holds || n->kind == LKPT_SYMBOL || n->occurs[IN_INPUT] ||
            n->value) {
            mark(k, &t, 1);
        }
    }
    for (size_t i = 0; i < k->theorems.count; i++) {
        mark(k, k->theorems.items[i].assumptions, k->theorems.items[i].size);
    }
    for (size_t i = 0; i < k->goals.count; i++) {
        const goal *g = k->goals.items[i];
        if (g) {
            mark(k, g->brought, brought_count(g));
            mark(k, &g->focus, 1);
            mark(k, &g->formula, 1);
            mark(k, g->uses.items, g->uses.count);
        }
    }
    mark(k, k->points.items, k->points.count);
    mark(k, &k->normal_form, 1);
}

size_t lkpt_collect(lkpt_kernel *k) {
    mark_roots(k);
    while (k->work.count > 0) {
        const node *n = node_of(k, k->work.items[--k->work.count]);
        mark(k, n->args, n->arity);
        mark(k, &n->constant, 1);
        mark(k, &n->value, 1);
    }
    size_t freed = 0;
    for (ref t = TRUE_POS; t < 2 * k->nodes.count; t += 2) {
        if (node_of(k, t)->stamp && !node_of(k, t)->scratch[0]) {
            free_node(k, t);
            freed++;
        }
        node_of(k, t)->scratch[0] = 0;
    }
    record(k, "collect", "");
    return freed;
}
