#include "resolution/spelling.h"

#include <stdlib.h>

enum { LONGEST_SPELLING = 48 };

void spellings_free(spellings *s) {
    free(s->start.slots);
    free(s->pool.items);
    free(s->draft.items);
}

const char *spelling_of(const spellings *s, lkpt_term t) {
    const uint32_t start = res_mark_of(&s->start, lkpt_unsigned(t));
    return start == 0 ? "" : s->pool.items + start - 1;
}

void spelling_add(spellings *s, const char *piece) {
    res_memory(s->d, text_append_string(&s->draft, piece));
}

void spelling_add_number(spellings *s, const lkpt_rational *number) {
    char *digits = lkpt_q_text(number);
    res_memory(s->d, digits != NULL && text_append_string(&s->draft, digits));
    free(digits);
}

bool spelling_is_long(const spellings *s) {
    return s->draft.count > LONGEST_SPELLING;
}

void spelling_add_name(spellings *s, const char *prefix) {
    char number[24];
    snprintf(number, sizeof number, "%zu", ++s->names);
    spelling_add(s, prefix);
    spelling_add(s, number);
}

void spelling_define(spellings *s, const char *prefix, const char *before, const char *between,
                     const char *after) {
    if (!s->d->failed) {
        fprintf(s->out, "%s%s%zu%s%s%s", before, prefix, s->names + 1, between, s->draft.items,
                after);
    }
    s->draft.count = 0;
    spelling_add_name(s, prefix);
}

uint32_t spelling_keep(spellings *s) {
    const size_t start = s->pool.count + 1;
    const size_t length = s->draft.count;
    s->draft.count = 0;
    const bool kept =
        !s->d->failed && res_memory(s->d, text_append(&s->pool, s->draft.items, length + 1));
    return kept ? (uint32_t)start : 0;
}
