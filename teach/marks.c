#include "teach/marks.h"

#include "support/csv.h"
#include "teach/terminal.h"

#include <stdlib.h>
#include <string.h>

static const char *const RESULTS[] = {"solved", "too-large", "unfinished", "invalid", "unreadable"};

bool marks_add(mark_list *marks, const char *file, mark_result result, size_t size,
               const char *remark) {
    mark m = {.file = strdup(file), .result = result, .remark = strdup(remark)};
    if (result <= MARK_UNFINISHED) {
        snprintf(m.size, sizeof m.size, "%zu", size);
    }
    if (m.file == NULL || m.remark == NULL || !VECTOR_PUSH(*marks, m)) {
        free(m.file);
        free(m.remark);
        return false;
    }
    terminal_clean(m.file);
    terminal_clean(m.remark);
    return true;
}

void marks_write_table(const mark_list *marks, FILE *out) {
    size_t width = strlen("file");
    for (size_t i = 0; i < marks->count; i++) {
        const size_t own = terminal_width(marks->items[i].file, strlen(marks->items[i].file));
        width = own > width ? own : width;
    }
    size_t solved = 0;
    fprintf(out, "%-*s  %-10s  %5s  remark\n", (int)width, "file", "result", "size");
    for (size_t i = 0; i < marks->count; i++) {
        const mark *m = &marks->items[i];
        fprintf(out, "%s%*s  %-10s  %5s%s%s\n", m->file,
                (int)(width - terminal_width(m->file, strlen(m->file))), "", RESULTS[m->result],
                m->size, m->remark[0] != '\0' ? "  " : "", m->remark);
        solved += m->result == MARK_SOLVED;
    }
    fprintf(out, "\n%zu of %zu solved\n", solved, marks->count);
}

void marks_write_csv(const mark_list *marks, FILE *out) {
    fputs("file,result,size,remark\n", out);
    for (size_t i = 0; i < marks->count; i++) {
        const mark *m = &marks->items[i];
        csv_write_text(m->file, out);
        fprintf(out, ",%s,%s,", RESULTS[m->result], m->size);
        csv_write_text(m->remark, out);
        fputc('\n', out);
    }
}

void marks_free(mark_list *marks) {
    for (size_t i = 0; i < marks->count; i++) {
        free(marks->items[i].file);
        free(marks->items[i].remark);
    }
    free(marks->items);
}
