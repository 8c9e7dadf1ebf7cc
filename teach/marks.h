/* The grader's results, as a table or as CSV.
 *
 * Students choose the names and the contents of their files. So what is kept here is valid UTF-8
 * without control characters, and no cell of the CSV can be taken for a formula.
 */
#ifndef LKPT_TEACH_MARKS_H
#define LKPT_TEACH_MARKS_H

#include "support/vector.h"

#include <stdio.h>

/* The first three have a size. */
typedef enum {
    MARK_SOLVED,
    MARK_TOO_LARGE,
    MARK_UNFINISHED,
    MARK_INVALID,
    MARK_UNREADABLE
} mark_result;

typedef struct {
    char *file;
    mark_result result;
    char size[24];
    char *remark;
} mark;

typedef VECTOR(mark) mark_list;

/* False when memory runs out. */
bool marks_add(mark_list *marks, const char *file, mark_result result, size_t size,
               const char *remark);
void marks_write_table(const mark_list *marks, FILE *out);
void marks_write_csv(const mark_list *marks, FILE *out);
void marks_free(mark_list *marks);

#endif
