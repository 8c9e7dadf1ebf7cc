#include "latex/mirror.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* An entry of a table by lkpt_index. Indices are used again, so the whole key is kept. */
typedef struct {
    lkpt_term key;
    lkpt_term value;
} entry;

static lkpt_term look_up(const vector *table, lkpt_term t) {
    const entry *entries = table->items;
    const size_t i = lkpt_index(t);
    if (i >= table->count || entries[i].key != lkpt_unsigned(t)) {
        return LKPT_NONE;
    }
    return lkpt_is_negated(t) ? lkpt_not(entries[i].value) : entries[i].value;
}

static bool enter(vector *table, lkpt_term t, lkpt_term value) {
    entry *e = value == LKPT_NONE ? NULL : vector_at(table, lkpt_index(t));
    if (e != NULL) {
        *e = (entry){lkpt_unsigned(t), lkpt_is_negated(t) ? lkpt_not(value) : value};
    }
    return e != NULL;
}

bool mirror_init(mirror *m, trouble *t) {
    *m = (mirror){.trouble = t,
                  .host = lkpt_host_new(),
                  .copies = VECTOR_OF(entry, t),
                  .nested = VECTOR_OF(entry, t)};
    if (m->host == NULL) {
        return trouble_report(t, "out of memory");
    }
    m->k = lkpt_kernel_of(m->host);
    return true;
}

void mirror_free(mirror *m) {
    if (m->host != NULL) {
        lkpt_host_free(m->host);
    }
    vector_free(&m->copies);
    vector_free(&m->nested);
}

lkpt_term mirror_nested(const mirror *m, lkpt_term t) {
    const lkpt_term nested = look_up(&m->nested, t);
    return nested == LKPT_NONE ? t : nested;
}

lkpt_term mirror_make(mirror *m, lkpt_kind kind, const lkpt_term *args, size_t count) {
    const lkpt_term made = lkpt_make(m->k, kind, args, count);
    if (made == LKPT_NONE || !lkpt_is_connective(kind) || count == 0) {
        return made;
    }
    lkpt_formula nested = mirror_nested(m, args[count - 1]);
    for (size_t i = count - 1; i-- > 0;) {
        nested = lkpt_make2(m->k, kind, mirror_nested(m, args[i]), nested);
    }
    return enter(&m->nested, made, nested) ? made : LKPT_NONE;
}

lkpt_formula mirror_delay(mirror *m, lkpt_formula a) {
    const lkpt_formula args[] = {a, lkpt_make(m->k, LKPT_OR_NEG, NULL, 0)};
    return mirror_make(m, LKPT_OR_NEG, args, 2);
}

/* A name may be declared again after a pop, so each copy's name starts with a number of its own. */
static lkpt_term declare(mirror *m, lkpt_kernel *run, lkpt_term original,
                         const lkpt_sort *parameters, size_t count) {
    const char *name = lkpt_name(run, original);
    if (name == NULL) {
        return LKPT_NONE;
    }
    const size_t size = strlen(name) + 32;
    char *numbered = malloc(size);
    if (numbered == NULL) {
        trouble_report(m->trouble, "out of memory");
        return LKPT_NONE;
    }
    snprintf(numbered, size, "%zu:%s", m->term_count++, name);
    const lkpt_term symbol =
        lkpt_declare(m->host, numbered, parameters, count, lkpt_sort_of(run, original));
    free(numbered);
    return symbol;
}

const char *mirror_name(const mirror *m, lkpt_term symbol) {
    return strchr(lkpt_name(m->k, symbol), ':') + 1;
}

lkpt_term mirror_function(mirror *m, lkpt_kernel *run, lkpt_term original, const lkpt_term *args,
                          size_t count) {
    lkpt_term function = look_up(&m->copies, original);
    vector parameters = VECTOR_OF(lkpt_sort, m->trouble);
    for (size_t i = 0; function == LKPT_NONE && i < count && args[i] != LKPT_NONE; i++) {
        const lkpt_sort sort = lkpt_sort_of(m->k, args[i]);
        vector_push(&parameters, &(lkpt_sort){sort == LKPT_INT ? LKPT_REAL : sort});
    }
    if (function == LKPT_NONE && parameters.count == count) {
        function = declare(m, run, original, parameters.items, count);
        enter(&m->copies, original, function);
    }
    vector_free(&parameters);
    return function;
}

bool walk_term(const term_walk *walk, lkpt_term t, trouble *failure) {
    t = lkpt_unsigned(t);
    if (walk->done(walk->context, t)) {
        return true;
    }
    vector stack = VECTOR_OF(lkpt_term, failure);
    bool ok = vector_push(&stack, &t);
    while (ok && stack.count > 0) {
        const size_t height = stack.count;
        t = ((lkpt_term *)stack.items)[height - 1];
        if (walk->done(walk->context, t)) {
            stack.count--;
            continue;
        }
        for (size_t i = lkpt_arity(walk->k, t); ok && i-- > first_argument(walk->k, t);) {
            lkpt_term arg = lkpt_unsigned(lkpt_arg(walk->k, t, i));
            arg = walk->nesting == NULL ? arg : mirror_nested(walk->nesting, arg);
            ok = walk->done(walk->context, arg) || vector_push(&stack, &arg);
        }
        ok = ok && (stack.count > height || walk->visit(walk->context, t));
    }
    vector_free(&stack);
    return ok;
}

typedef struct {
    mirror *m;
    lkpt_kernel *run;
    vector args;
} copying;

static bool is_copied(void *context, lkpt_term t) {
    const copying *c = context;
    return look_up(&c->m->copies, t) != LKPT_NONE;
}

static lkpt_term copy_operation(copying *c, lkpt_term t) {
    const size_t arity = lkpt_arity(c->run, t);
    if (vector_at(&c->args, arity) == NULL) {
        return LKPT_NONE;
    }
    lkpt_term *args = c->args.items;
    for (size_t i = 0; i < arity; i++) {
        args[i] = look_up(&c->m->copies, lkpt_arg(c->run, t, i));
    }
    if (lkpt_kind_of(c->run, t) == LKPT_APPLY) {
        args[0] = mirror_function(c->m, c->run, lkpt_arg(c->run, t, 0), args + 1, arity - 1);
    }
    return mirror_make(c->m, lkpt_kind_of(c->run, t), args, arity);
}

static bool copy_term(void *context, lkpt_term t) {
    copying *c = context;
    mirror *m = c->m;
    if (++m->term_count > MIRROR_TERM_LIMIT) {
        return trouble_too_large(m->trouble, MIRROR_TERM_LIMIT, "terms in the problem");
    }
    switch (lkpt_kind_of(c->run, t)) {
    case LKPT_INVALID:
        return false;
    case LKPT_SYMBOL:
        return enter(&m->copies, t, declare(m, c->run, t, NULL, 0));
    case LKPT_NUMBER:
        return enter(&m->copies, t, lkpt_number(m->k, lkpt_constant(c->run, t)));
    default:
        return enter(&m->copies, t, copy_operation(c, t));
    }
}

lkpt_term mirror_copy(mirror *m, lkpt_kernel *run, lkpt_term original) {
    copying c = {m, run, VECTOR_OF(lkpt_term, m->trouble)};
    const term_walk walk = {.k = run, .done = is_copied, .visit = copy_term, .context = &c};
    const bool copied = original != LKPT_NONE && walk_term(&walk, original, m->trouble);
    vector_free(&c.args);
    return copied ? look_up(&m->copies, original) : LKPT_NONE;
}

/* Adopting the connectives that the kernel has made by itself. */
typedef struct {
    mirror *m;
    vector adopted;
    vector args;
} adoption;

static bool is_adopted(void *context, lkpt_term t) {
    const adoption *a = context;
    return look_up(&a->adopted, t) != LKPT_NONE || look_up(&a->m->nested, t) != LKPT_NONE;
}

static bool adopt(void *context, lkpt_term t) {
    adoption *a = context;
    lkpt_kernel *k = a->m->k;
    bool ok = enter(&a->adopted, t, t);
    if (!is_compound(k, t)) {
        return ok;
    }
    a->args.count = 0;
    for (size_t i = 0; ok && i < lkpt_arity(k, t); i++) {
        ok = vector_push(&a->args, &(lkpt_term){lkpt_arg(k, t, i)});
    }
    return ok && mirror_make(a->m, lkpt_kind_of(k, t), a->args.items, a->args.count) != LKPT_NONE;
}

lkpt_theorem mirror_rename(mirror *m, lkpt_theorem t, const renaming *by) {
    t = lkpt_rename(m->k, t, by->from, by->to, by->count);
    adoption a = {m, VECTOR_OF(entry, m->trouble), VECTOR_OF(lkpt_term, m->trouble)};
    const term_walk walk = {.k = m->k, .done = is_adopted, .visit = adopt, .context = &a};
    lkpt_theorem_info info;
    bool ok = lkpt_inspect_theorem(m->k, t, &info);
    for (size_t i = 0; ok && i < info.size; i++) {
        ok = walk_term(&walk, lkpt_member(m->k, t, i), m->trouble);
    }
    vector_free(&a.adopted);
    vector_free(&a.args);
    return ok ? t : LKPT_NONE;
}
