/* Rows of results, as a table for the terminal and as CSV. */
#include "frontend/lab/comparison.h"
#include "support/csv.h"

#include <inttypes.h>
#include <string.h>

/* What needs no quotes in CSV, whichever separator a spreadsheet expects. */
#define PLAIN_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789./_-"

enum {
    PROBLEM,
    N,
    STRATEGY,
    FRAGMENT,
    ANSWER,
    STEPS,
    SIZE,
    WIDTH,
    NEW_ATOMS,
    SECONDS,
    NOTE,
    COLUMNS
};

static const struct {
    const char *heading;
    int width; /* at least */
    bool is_number;
} COLUMN[COLUMNS] = {{"problem", 7, false},   {"n", 4, true},       {"strategy", 8, false},
                     {"fragment", 11, false}, {"answer", 7, false}, {"steps", 9, true},
                     {"size", 9, true},       {"width", 5, true},   {"new-atoms", 9, true},
                     {"seconds", 7, true},    {"note", 0, false}};

typedef struct {
    const char *cell[COLUMNS];
    char number[COLUMNS][32];
} cells;

static void set_count(cells *line, int column, uint64_t value) {
    snprintf(line->number[column], sizeof *line->number, "%" PRIu64, value);
}

static void fill_cells(cells *line, const row *r) {
    for (int i = 0; i < COLUMNS; i++) {
        line->number[i][0] = '\0';
        line->cell[i] = r == NULL ? COLUMN[i].heading : line->number[i];
    }
    if (r == NULL) {
        return;
    }
    line->cell[PROBLEM] = r->problem->name;
    line->cell[STRATEGY] = r->contender->name;
    line->cell[FRAGMENT] = lkpt_fragment_name(r->contender->fragment);
    line->cell[ANSWER] = r->answer;
    line->cell[NOTE] = r->note;
    set_count(line, N, r->problem->n);
    set_count(line, STEPS, r->steps);
    snprintf(line->number[SECONDS], sizeof *line->number, "%.3f", r->seconds);
    if (r->measured) {
        set_count(line, SIZE, r->figures.length);
        set_count(line, WIDTH, r->figures.width);
        set_count(line, NEW_ATOMS, r->figures.new_atoms);
    }
}

size_t printable_length(const char *characters) {
    const unsigned char *c = (const unsigned char *)characters;
    if (c[0] < 0xC2 || c[0] > 0xF4) {
        return c[0] >= ' ' && c[0] < 0x7F;
    }
    const size_t length = 2 + (c[0] >= 0xE0) + (c[0] >= 0xF0);
    uint32_t code = c[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((c[i] & 0xC0U) != 0x80) {
            return 0;
        }
        code = code << 6U | (c[i] & 0x3FU);
    }
    static const uint32_t LEAST[] = {[2] = 0xA0, [3] = 0x800, [4] = 0x10000};
    const bool reserved = (code >= 0xD800 && code < 0xE000) || code == 0xFFFE || code == 0xFFFF;
    return code >= LEAST[length] && code <= 0x10FFFF && !reserved ? length : 0;
}

/* Writes a `?` for any other byte, and nothing if `out` is NULL. Returns how many characters. */
static int write_printable(const char *string, FILE *out) {
    int count = 0;
    for (; *string != '\0'; count++) {
        const size_t length = printable_length(string);
        if (out != NULL) {
            fwrite(length > 0 ? string : "?", 1, length > 0 ? length : 1, out);
        }
        string += length > 0 ? length : 1;
    }
    return count;
}

static int widen(int width, const char *string) {
    const int needed = write_printable(string, NULL);
    return needed > width ? needed : width;
}

static int column_width(const comparison *c, int column) {
    int width = COLUMN[column].width;
    for (size_t i = 0; column == PROBLEM && i < c->problems.count; i++) {
        width = widen(width, c->problems.items[i].name);
    }
    for (size_t i = 0; column == STRATEGY && i < c->contenders.count; i++) {
        width = widen(width, c->contenders.items[i].name);
    }
    return width;
}

void table_write(const comparison *c, const row *r, FILE *out) {
    cells line;
    fill_cells(&line, r);
    int gap = 0;
    for (int i = 0; i < COLUMNS && (i != NOTE || line.cell[i][0] != '\0'); i++) {
        const char *cell = line.cell[i][0] != '\0' ? line.cell[i] : "-";
        const int padding = widen(column_width(c, i), cell) - widen(0, cell);
        fprintf(out, "%*s", gap + (COLUMN[i].is_number ? padding : 0), "");
        write_printable(cell, out);
        gap = 2 + (COLUMN[i].is_number ? 0 : padding);
    }
    fputc('\n', out);
}

void csv_write(const row *r, FILE *out) {
    cells line;
    fill_cells(&line, r);
    for (int i = 0; i < COLUMNS; i++) {
        const char *cell = line.cell[i];
        const bool plain = cell[0] != '-' && cell[strspn(cell, PLAIN_CHARACTERS)] == '\0';
        if (plain) {
            fputs(cell, out);
        } else {
            csv_write_text(cell, out);
        }
        fputc(i + 1 < COLUMNS ? ',' : '\n', out);
    }
}
