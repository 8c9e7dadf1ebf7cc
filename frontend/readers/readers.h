/* The readers: DIMACS, SMT-LIB, TPTP and sequents, as the command sees them.
 *
 * A reader states its problem through a session, asks the questions that the problem holds, and
 * writes the answers in its format's own words. Readers are trusted: they translate and never
 * simplify, and no question is answered once a part of its problem could not be read.
 */
#ifndef LKPT_FRONTEND_READERS_READERS_H
#define LKPT_FRONTEND_READERS_READERS_H

#include "frontend/session.h"

#include <stdio.h>

typedef enum {
    READER_DETECT, /* by the file's extension, or else by its content */
    READER_DIMACS,
    READER_SMTLIB,
    READER_TPTP,
    READER_SEQUENT
} reader_format;

/* Where a part of the problem is written, for whoever copies it: an SMT-LIB command that succeeded,
 * a TPTP formula that counts, or the start of a sequent after its declarations. */
typedef struct {
    /* The command's name; "sort", for a declaration from its result's sort on; "formula"; or what
     * the sequent starts with: "left", "turnstile" or "goal". */
    const char *word;
    size_t depth;     /* of the assertion stack after it, or of includes */
    bool global;      /* declarations outlast their level */
    bool shares_name; /* the newest symbol does so with another */
    lkpt_term symbol; /* of a "sort" */
    const char *file;
    uint32_t line;
    uint32_t column;
    uint32_t end_line; /* just past it */
    uint32_t end_column;
} reader_mark;
typedef void reader_marker(void *context, const reader_mark *mark);

typedef struct {
    const char *path; /* NULL or "-" for standard input */
    const char *text; /* if not NULL, the problem itself; `path` then only names it in messages */
    reader_format format;
    FILE *answers;         /* NULL to keep silent */
    FILE *errors;          /* for `file:line:column: cause`, and warnings */
    reader_marker *marker; /* may be NULL */
    void *marker_context;
} reader_request;

/* Reads the problem and has the session answer it. Returns the command's exit status: 1 after an
 * error, which has been reported (a failure of the session too); for DIMACS, 10 if satisfiable and
 * 20 if not; otherwise 0. If `found` is given, it gets the format that was read.
 *
 * The last question stays in force on return, unless an SMT-LIB script changed the problem after
 * it.
 */
int reader_run(session *s, const reader_request *request, reader_format *found)
    PRIVATE_EXPORT(reader_run);

/* The format called "dimacs", "smtlib", "tptp" or "sequent". False for any other name. */
bool reader_format_named(const char *name, reader_format *format)
    PRIVATE_EXPORT(reader_format_named);
/* NULL for READER_DETECT. */
const char *reader_format_name(reader_format format) PRIVATE_EXPORT(reader_format_name);

/* A whole file as the readers would see it: unpacked, in UTF-8, with plain line ends. The caller
 * frees it. On failure, returns NULL and writes the cause into `error`. */
char *reader_read_text(const char *path, size_t most_bytes, char *error, size_t error_size)
    PRIVATE_EXPORT(reader_read_text);
/* The same a line at a time, as they arrive, until the visitor returns false. A NULL path is
 * standard input. False if the file cannot be read. */
typedef bool line_visitor(void *context, char *line);
bool reader_visit_lines(const char *path, line_visitor *visit, void *context, char *error,
                        size_t error_size) PRIVATE_EXPORT(reader_visit_lines);

/* Reads one formula in the sequent syntax, over symbols that are already declared. On failure,
 * returns LKPT_NONE and writes the cause into `error`. */
lkpt_formula reader_parse_formula(lkpt_kernel *k, const char *text, char *error, size_t error_size)
    PRIVATE_EXPORT(reader_parse_formula);

#endif
