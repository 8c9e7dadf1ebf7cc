/* The table of proved sequents.
 *
 * No entry is subsumed by an older one: that would have closed the branch, or propagated, before
 * the newer was proved.
 */
#include "memo/memo.h"

#include <stdio.h>

enum { FIRST_CAPACITY = 3000, CAPACITY_STEP = 300 };

/* The table's room in `proved` is taken beforehand, so that table_close cannot fail. */
static void enter(memo_search *s, lkpt_theorem t, size_t glue) {
    memo *m = s->memo;
    VEC_RESERVE(m->proved, (size_t)m->proved.count + s->table.count + 1);
    clause *key = watches_add_key(&s->clauses, t, &s->key);
    VEC_PUSH(s->table, (memo_entry){.key = key, .glue = glue, .born = m->count.conflicts});
}

static void key_from_members(memo_search *s, lkpt_theorem t) {
    s->key.count = 0;
    for (size_t i = 0, size = theorem_size(s->branch.k, t); i < size; i++) {
        VEC_PUSH(s->key, lkpt_member(s->branch.k, t, i));
    }
}

static void key_from_delta(memo_search *s) {
    const branch *b = &s->branch;
    s->key.count = 0;
    for (size_t i = 0; i <= branch_last_decision(b)->position; i++) {
        VEC_PUSH(s->key, lkpt_not(b->delta.at[i].literal));
    }
}

static void reuse(memo_search *s, lkpt_theorem t) {
    key_from_members(s, t);
    for (size_t i = 0; i < s->key.count; i++) {
        if (!branch_knows(&s->branch, s->key.at[i])) {
            lkpt_forget(s->branch.k, t);
            return;
        }
    }
    s->memo->count.entries_reused++;
    enter(s, t, s->key.count);
}

void table_open(memo_search *s) {
    s->capacity = FIRST_CAPACITY;
    while (s->memo->proved.count > 0) {
        const lkpt_theorem t = VEC_POP(s->memo->proved);
        lkpt_theorem_info info;
        const bool survived_pops = lkpt_inspect_theorem(s->branch.k, t, &info);
        if (survived_pops) {
            reuse(s, t);
        }
    }
}

void table_close(memo_search *s) {
    /* An unpruned key is a sequent of this search alone. */
    for (size_t i = 0; s->memo->prune && i < s->table.count; i++) {
        clause *key = s->table.at[i].key;
        VEC_PUSH(s->memo->proved, key->theorem);
        key->theorem = LKPT_NONE;
    }
}

/* What Δ has before its first decision it never loses, so a lookup need not ask for that. Drops it
 * from the key, and returns among how many levels the rest lies. */
static size_t trim_key(memo_search *s) {
    uint32_t kept = 0;
    size_t glue = 0;
    for (size_t i = 0; i < s->key.count; i++) {
        const uint32_t level = branch_variable_of(&s->branch, s->key.at[i])->level;
        if (level > 0) {
            s->key.at[kept++] = s->key.at[i];
            glue += s->in_level.at[level] != s->memo->count.entries;
            s->in_level.at[level] = s->memo->count.entries;
        }
    }
    s->key.count = kept;
    return glue;
}

static void trace_key(const memo_search *s) {
    char line[512] = "";
    size_t length = 0;
    for (size_t i = 0; i < s->key.count && length < sizeof line / 2; i++) {
        char text[sizeof line / 4];
        lkpt_format(s->branch.k, lkpt_not(s->key.at[i]), text, sizeof text);
        length += (size_t)snprintf(line + length, sizeof line - length, ", %s", text);
        if (length >= sizeof line / 2 && i + 1 < s->key.count) {
            snprintf(line + length, sizeof line - length, ", …");
        }
    }
    lkpt_trace(s->branch.run, "remember Γ%s ⊢", line);
}

void table_remember(memo_search *s, lkpt_theorem t) {
    s->memo->count.entries++;
    if (s->memo->prune) {
        key_from_members(s, t);
    } else {
        key_from_delta(s);
    }
    VEC_EXTEND(s->in_level, (size_t)s->branch.decisions.count + 1);
    const size_t glue = trim_key(s);
    if (lkpt_tracing(s->branch.run)) {
        trace_key(s);
    }
    enter(s, t, glue);
}

static int better_first(const void *left, const void *right) {
    const memo_entry *a = left;
    const memo_entry *b = right;
    if (a->glue != b->glue) {
        return a->glue < b->glue ? -1 : 1;
    }
    return (a->born < b->born) - (a->born > b->born);
}

/* The tree stands without the theorems that closed its leaves, so any entry may go. */
void table_reduce(memo_search *s) {
    if (s->table.count < s->capacity) {
        return;
    }
    qsort(s->table.at, s->table.count, sizeof s->table.at[0], better_first);
    while (s->table.count > s->capacity / 2) {
        VEC_POP(s->table).key->removed = true;
    }
    watches_sweep(&s->clauses);
    s->capacity += CAPACITY_STEP;
}
