/* A literal of a problem, written so that the problem's own reader makes the same term of it. */
#ifndef LKPT_FRONTEND_MACHINES_LITERAL_TEXT_H
#define LKPT_FRONTEND_MACHINES_LITERAL_TEXT_H

#include "frontend/readers/readers.h"
#include "support/message.h"
#include "support/vector.h"

typedef struct {
    const char *start;
    size_t length;
} text_span;

typedef struct {
    reader_format format;
    /* Where SMT-LIB names are overloaded: by lkpt_index, the end of each symbol's declaration, from
     * its result's sort to the parenthesis. Otherwise NULL. */
    const text_span *sorts;
} notation;

/* Appends it to `out`. Shared subterms are written out, so a huge literal is refused. */
bool literal_write(text *out, lkpt_kernel *k, lkpt_formula literal, notation how, message *error);

#endif
