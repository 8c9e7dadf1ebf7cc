/* An exercise: a problem, the fragment that its proof must keep to, and perhaps a size to reach.
 * A bare sequent is an exercise with no title and no size goal. docs/course.md has the file format.
 */
#ifndef LKPT_TEACH_EXERCISE_H
#define LKPT_TEACH_EXERCISE_H

#include "frontend/readers/readers.h"
#include "support/message.h"

/* What is wrong with a text, and where. Both count from 1; a line of 0 is no place. */
typedef struct {
    unsigned line;
    unsigned column;
    message cause;
} text_fault;

/* Fill one in by hand, as in `{.problem = text, .fragment = LKPT_FULL}`, or parse one. */
typedef struct {
    const char *name;  /* in the course; else NULL */
    const char *title; /* or NULL */
    const char *task;  /* one paragraph, marked up as in course.h; or NULL */
    const char *problem;
    reader_format format; /* READER_DETECT is a sequent, unless there is a `path` to go by */
    const char *path;     /* of the file that the problem came from, or NULL */
    lkpt_fragment fragment;
    size_t size_goal; /* the greatest size that solves it; 0 for any */

    unsigned lines_before;   /* the problem, in the text that was parsed */
    unsigned columns_before; /* the problem's first line */
    char *storage;           /* of a parsed one's texts */
} exercise;

/* Reads the text of an exercise file. The sequent is read later, by draft_open. Call exercise_free
 * afterwards, even on failure. */
bool exercise_parse(exercise *e, const char *text, text_fault *fault);
void exercise_free(exercise *e);

/* Writes `name:line:column: cause`, or as much of it as is known, and returns false. */
bool fault_describe(const text_fault *fault, const char *name, message *out);

#endif
