#include "frontend/machines/leaf_text.h"

#include "frontend/readers/input.h"
#include "frontend/readers/sizes.h"
#include "support/table.h"

enum { LINE_SIZE = 64 };

static text_cursor start_of(const char *source) {
    return (text_cursor){source, 1, 1};
}

void pattern_start(leaf_pattern *p, const char *path, const char *source,
                   const reader_format *format) {
    *p = (leaf_pattern){
        .format = format, .path = path, .source = source, .cursor = start_of(source), .joint = ""};
}

void pattern_free(leaf_pattern *p) {
    free(p->included_path);
    free(p->included);
    free(p->commands.items);
    free(p->sorts);
    free(p->before.items);
    free(p->after.items);
}

static bool has_memory(leaf_pattern *p, bool success) {
    if (!success) {
        p->failed = !message_no_memory(&p->error);
    }
    return success;
}

static void add_line(leaf_pattern *p, text *to, const char *start, size_t length) {
    has_memory(p, text_append(to, start, length) && text_append(to, "\n", 1));
}

/* Counts places as the input layer does. */
static const char *move_to(text_cursor *c, uint32_t line, uint32_t column) {
    for (; *c->next != '\0'; c->next++) {
        const bool starts = input_starts_character((unsigned char)*c->next);
        if (starts && (c->line > line || (c->line == line && c->column >= column))) {
            break;
        }
        c->line += *c->next == '\n';
        c->column = *c->next == '\n' ? 1 : c->column + starts;
    }
    return c->next;
}

static text_span marked_text(text_cursor *c, const reader_mark *mark) {
    const char *start = move_to(c, mark->line, mark->column);
    return (text_span){start, (size_t)(move_to(c, mark->end_line, mark->end_column) - start)};
}

/* Sequents: the cube comes first on the left. */

static void take_sequent(leaf_pattern *p, const reader_mark *mark) {
    const char *body = move_to(&p->cursor, mark->line, mark->column);
    p->joint = strcmp(mark->word, "left") == 0   ? ", "
               : strcmp(mark->word, "goal") == 0 ? " |- "
                                                 : " ";
    has_memory(p, text_append(&p->before, p->source, (size_t)(body - p->source)) &&
                      text_append_string(&p->after, body));
}

/* TPTP: the cube comes last. */

static bool load_included(leaf_pattern *p, const char *path) {
    if (p->included_path != NULL && strcmp(p->included_path, path) == 0) {
        return true;
    }
    char cause[INPUT_ERROR_SIZE];
    free(p->included_path);
    free(p->included);
    p->included_path = strdup(path);
    p->included =
        reader_read_text(path, (size_t)LONGEST_SPLIT_FILE_MIB * MEBIBYTE, cause, sizeof cause);
    p->included_cursor = start_of(p->included);
    if (p->included == NULL) {
        p->failed = !message_set(&p->error, "%s: %s", path, cause);
    }
    return has_memory(p, p->included_path != NULL) && !p->failed;
}

static void take_formula(leaf_pattern *p, const reader_mark *mark) {
    const bool is_included = mark->depth > 0;
    if (is_included && !load_included(p, mark->file)) {
        return;
    }
    text_cursor *c = is_included ? &p->included_cursor : &p->cursor;
    if (is_included &&
        (c->line > mark->line || (c->line == mark->line && c->column > mark->column))) {
        *c = start_of(p->included);
    }
    const text_span formula = marked_text(c, mark);
    add_line(p, &p->before, formula.start, formula.length);
}

/* SMT-LIB: the cube comes just before the question. */

static void retract_from(leaf_pattern *p, size_t level) {
    size_t kept = 0;
    for (size_t i = 0; i < p->commands.count; i++) {
        if (p->commands.items[i].level < level) {
            p->commands.items[kept++] = p->commands.items[i];
        }
    }
    p->commands.count = kept;
}

static void keep(leaf_pattern *p, text_span command, size_t level) {
    has_memory(p, VECTOR_PUSH(p->commands, ((kept_command){command, level})));
}

/* The cursor stays, since the whole declaration is marked next. */
static void take_sort(leaf_pattern *p, const reader_mark *mark) {
    const size_t index = lkpt_index(mark->symbol);
    text_span *sorts = table_reserve(p->sorts, &p->sort_capacity, index + 1, sizeof *sorts);
    if (has_memory(p, sorts != NULL)) {
        text_cursor ahead = p->cursor;
        p->sorts = sorts;
        sorts[index] = marked_text(&ahead, mark);
    }
}

static void take_command(leaf_pattern *p, const reader_mark *mark) {
    const char *word = mark->word;
    if (p->after.count > 0) {
        return;
    }
    p->overloads |= mark->shares_name;
    if (strncmp(word, "reset", strlen("reset")) == 0) {
        retract_from(p, strcmp(word, "reset") != 0);
        return;
    }
    const text_span command = marked_text(&p->cursor, mark);
    const bool declares = strstr(word, "declare-") == word || strstr(word, "define-") == word;
    if (strcmp(word, "set-logic") == 0 || strcmp(word, "set-option") == 0 ||
        (declares && mark->global)) {
        keep(p, command, 0);
    } else if (declares || strcmp(word, "assert") == 0) {
        keep(p, command, mark->depth + 1);
    } else if (strcmp(word, "pop") == 0) {
        retract_from(p, mark->depth + 2);
    } else if (strstr(word, "check-sat") == word) {
        for (size_t i = 0; i < p->commands.count; i++) {
            add_line(p, &p->before, p->commands.items[i].text.start,
                     p->commands.items[i].text.length);
        }
        add_line(p, &p->after, command.start, command.length);
    }
}

void pattern_take_mark(void *context, const reader_mark *mark) {
    leaf_pattern *p = context;
    if (p->failed) {
        return;
    }
    if (strcmp(mark->word, "sort") == 0) {
        take_sort(p, mark);
    } else if (*p->format == READER_SMTLIB) {
        take_command(p, mark);
    } else if (*p->format == READER_TPTP) {
        take_formula(p, mark);
    } else {
        take_sequent(p, mark);
    }
}

/* DIMACS: the cube comes last, and the header counts it. */

static void add_clause(leaf_pattern *p, lkpt_kernel *k, lkpt_theorem clause) {
    lkpt_theorem_info info = {0};
    lkpt_inspect_theorem(k, clause, &info);
    for (size_t i = 0; i < info.size; i++) {
        const lkpt_formula literal = lkpt_member(k, clause, i);
        const char *name = lkpt_name(k, literal);
        const unsigned long variable = strtoul(name, NULL, 10);
        p->variables = variable > p->variables ? variable : p->variables;
        has_memory(p, text_append(&p->before, "-", lkpt_is_negated(literal)) &&
                          text_append_string(&p->before, name) && text_append(&p->before, " ", 1));
    }
    add_line(p, &p->before, "0", 1);
}

void pattern_take_question(leaf_pattern *p, lkpt_kernel *k) {
    p->clauses = *p->format == READER_DIMACS ? lkpt_hypothesis_count(k) : 0;
    for (size_t i = 0; i < p->clauses && !p->failed; i++) {
        add_clause(p, k, lkpt_hypothesis_theorem(k, i));
    }
}

const char *pattern_problem(const leaf_pattern *p) {
    return p->included != NULL ? p->before.items : p->source;
}

bool cube_write(cube_text *out, lkpt_kernel *k, const lkpt_formula *literals, size_t count,
                const leaf_pattern *p, message *error) {
    static const char *const endings[] = {[READER_DIMACS] = " 0\n",
                                          [READER_SMTLIB] = ")\n",
                                          [READER_TPTP] = ").\n",
                                          [READER_SEQUENT] = ""};
    const reader_format format = *p->format;
    const notation how = {format, p->overloads ? p->sorts : NULL};
    bool ok = true;
    out->size = count;
    for (size_t i = 0; ok && i < count; i++) {
        char name[LINE_SIZE];
        snprintf(name, sizeof name, "fof(lkpt_cut_%zu, assumption, ", i + 1);
        const char *opening = format == READER_TPTP               ? name
                              : format == READER_SMTLIB           ? "(assert "
                              : format == READER_SEQUENT && i > 0 ? ", "
                                                                  : "";
        ok = (text_append_string(&out->text, opening) || message_no_memory(error)) &&
             literal_write(&out->text, k, literals[i], how, error) &&
             (text_append_string(&out->text, endings[format]) || message_no_memory(error));
    }
    return ok;
}

static bool append(text *to, const text *piece) {
    return piece->count == 0 || text_append(to, piece->items, piece->count);
}

bool pattern_fill(const leaf_pattern *p, const cube_text *cube, text *out) {
    char header[LINE_SIZE] = "";
    if (*p->format == READER_DIMACS) {
        snprintf(header, sizeof header, "p cnf %lu %zu\n", p->variables, p->clauses + cube->size);
    }
    out->count = 0;
    return text_append_string(out, header) && append(out, &p->before) && append(out, &cube->text) &&
           text_append_string(out, cube->size > 0 ? p->joint : "") && append(out, &p->after);
}
