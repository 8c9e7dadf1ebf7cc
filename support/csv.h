/* A user's text as a cell of CSV, which no spreadsheet takes for a formula. */
#ifndef LKPT_SUPPORT_CSV_H
#define LKPT_SUPPORT_CSV_H

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

static inline bool csv_starts_formula(const char *cell) {
    cell += strspn(cell, " \t\r\n\"");
    return *cell != '\0' && strchr("=+-@", *cell) != NULL;
}

/* An apostrophe makes a spreadsheet read a cell as text. One also follows a semicolon, at which
 * some spreadsheets start a cell. */
static inline void csv_write_text(const char *cell, FILE *out) {
    fputs(csv_starts_formula(cell) ? "\"'" : "\"", out);
    for (; *cell != '\0'; cell++) {
        fputc(*cell, out);
        if (*cell == '"' || (*cell == ';' && csv_starts_formula(cell + 1))) {
            fputc(*cell == '"' ? '"' : '\'', out);
        }
    }
    fputc('"', out);
}

#endif
