/* The formulas of a goal: listing them, finding their atoms, and naming one in a move's text. */
#include "teach/state.h"

#include <stdlib.h>
#include <string.h>

size_t read_count(const char **at) {
    size_t count = 0;
    for (; **at >= '0' && **at <= '9'; ++*at) {
        count = count < UINT32_MAX ? 10 * count + (size_t)(**at - '0') : count;
    }
    return count;
}

static bool list_context(draft *d, size_t number, formula_vector *out) {
    const size_t hypotheses = lkpt_hypothesis_count(d->k);
    out->count = 0;
    if (!VECTOR_RESERVE(*out, hypotheses + 1)) {
        return false;
    }
    for (; out->count < hypotheses; out->count++) {
        out->items[out->count] = lkpt_hypothesis(d->k, out->count);
    }
    return outline_list(&d->outline, number, LKPT_LEFT, true, out);
}

bool draft_sequent(draft *d, size_t number, lkpt_sequent *sequent) {
    if (draft_node(d, number) == NULL) {
        return false;
    }
    formula_vector *all = &d->shown;
    bool ok = list_context(d, number, all);
    const size_t left = all->count;
    ok = ok && outline_list(&d->outline, number, LKPT_RIGHT, false, all);
    const size_t both = all->count;
    if (!ok || !outline_list(&d->outline, number, LKPT_POSITIVE, true, all)) {
        return draft_no_memory(d);
    }
    *sequent = (lkpt_sequent){
        all->items, left, all->items + left, both - left, all->items + both, all->count - both};
    return true;
}

bool list_members(draft *d, size_t number, size_t *left) {
    const lkpt_formula focus = d->outline.nodes.items[number].focus;
    bool ok = list_context(d, number, &d->members);
    *left = d->members.count;
    ok = ok && (focus == LKPT_NONE || VECTOR_PUSH(d->members, focus));
    return (ok && outline_list(&d->outline, number, LKPT_RIGHT, false, &d->members)) ||
           draft_no_memory(d);
}

bool take_census(draft *d, size_t number) {
    size_t left = 0;
    if (!list_members(d, number, &left)) {
        return false;
    }
    VECTOR(occurrence) stack = {0};
    number_vector seen = {0};
    bool ok = true;
    d->census.count = 0;
    for (size_t i = d->members.count; ok && i > 0; i--) {
        ok = VECTOR_PUSH(stack, ((occurrence){d->members.items[i - 1], 0, (uint32_t)i}));
    }
    while (ok && stack.count > 0) {
        const occurrence next = stack.items[--stack.count];
        ok = number_vector_cover(&seen, next.term);
        if (!ok || seen.items[lkpt_index(next.term)]++ > 0) {
            continue;
        }
        ok = VECTOR_PUSH(d->census, next);
        const lkpt_kind kind = lkpt_kind_of(d->k, next.term);
        const size_t skipped = kind == LKPT_APPLY; /* the function */
        for (size_t i = lkpt_arity(d->k, next.term); ok && i > skipped; i--) {
            const occurrence argument = {lkpt_arg(d->k, next.term, i - 1),
                                         (uint32_t)d->census.count, (uint32_t)i};
            ok = VECTOR_PUSH(stack, argument);
        }
    }
    free(stack.items);
    free(seen.items);
    return ok || draft_no_memory(d);
}

lkpt_formula census_atom(const draft *d, size_t i) {
    const lkpt_term t = d->census.items[i].term;
    if (lkpt_sort_of(d->k, t) != LKPT_BOOL || lkpt_is_connective(lkpt_kind_of(d->k, t))) {
        return LKPT_NONE;
    }
    return lkpt_unsigned(t);
}

static lkpt_formula read_place(draft *d, size_t number, const char *written) {
    const bool negated = written[0] == '~';
    const char *at = written + negated + 1;
    size_t left = 0;
    if (!list_members(d, number, &left)) {
        return LKPT_NONE;
    }
    size_t i = read_count(&at);
    lkpt_term t = i >= 1 && i <= d->members.count ? d->members.items[i - 1] : LKPT_NONE;
    while (t != LKPT_NONE && *at == '.') {
        at++;
        i = read_count(&at);
        t = i >= 1 && i <= lkpt_arity(d->k, t) ? lkpt_arg(d->k, t, i - 1) : LKPT_NONE;
    }
    if (t == LKPT_NONE || *at != '\0' || lkpt_sort_of(d->k, t) != LKPT_BOOL) {
        message_set(&d->error, "goal %zu has no formula at %.80s", number, written);
        return LKPT_NONE;
    }
    return negated ? lkpt_not(t) : t;
}

lkpt_formula read_formula(draft *d, size_t number, const char *written) {
    if (written[written[0] == '~'] == '@') {
        return read_place(d, number, written);
    }
    const lkpt_formula a = reader_parse_formula(d->k, written, d->error.text, sizeof d->error.text);
    if (a == LKPT_NONE) {
        message_set(&d->error, "cannot read the formula: %s", d->error.text);
    }
    return a;
}

/* Writes "@3.1" backwards from the end of the buffer, and returns its start or NULL. */
static char *write_place(const draft *d, size_t entry, char *buffer, size_t size) {
    char *start = buffer + size - 1;
    *start = '\0';
    for (size_t at = entry + 1; at != 0; at = d->census.items[at - 1].parent) {
        const occurrence *o = &d->census.items[at - 1];
        char part[16];
        const int length =
            snprintf(part, sizeof part, "%c%u", o->parent != 0 ? '.' : '@', (unsigned)o->position);
        if (start - buffer < length) {
            return NULL;
        }
        start = memcpy(start - length, part, (size_t)length);
    }
    return start;
}

/* A literal is written as one would type it, if that reads back as the same literal. */
bool name_literal_move(draft *d, draft_move *move, size_t entry) {
    char buffer[SHOWN_SIZE];
    char cause[SHOWN_SIZE];
    const lkpt_formula atom = census_atom(d, entry);
    const char *name = lkpt_format(d->k, atom, buffer, sizeof buffer);
    bool negated = move->formula != atom;
    if (strpbrk(name, "\n\r") != NULL ||
        reader_parse_formula(d->k, name, cause, sizeof cause) != atom) {
        name = write_place(d, entry, buffer, sizeof buffer);
        negated = move->formula != d->census.items[entry].term;
    }
    if (name != NULL) {
        const bool bracketed = negated && strchr(name, ' ') != NULL;
        snprintf(move->text, sizeof move->text, "%s %s%s%s%s", move_verb(move->kind),
                 negated ? "~" : "", bracketed ? "(" : "", name, bracketed ? ")" : "");
    }
    return name != NULL;
}
