#include "latex/terminal.h"

#include "latex/plan.h"
#include "support/memory_stream.h"

#include <stdlib.h>
#include <string.h>

enum { USUAL_COLUMNS = 80, FEWEST_COLUMNS = 40, MOST_COLUMNS = 1000, UPRIGHT_HEIGHT = 30 };
enum { PREMISE_GAP = 3, DEFINITION_GAP = 4, LEGEND_MARGIN = 9, LEVEL_WIDTH = 3 };

#define OPEN_MARK INK_REVERSE "? open" INK_RESET
enum { OPEN_MARK_WIDTH = 6 };

typedef struct {
    plan plan;
    FILE *out;
    size_t columns;
    size_t column; /* that the line has reached */
    /* Text whose width must be known before it is placed. */
    FILE *scratch;
    char *text;
    size_t length;
} screen;

static void put(screen *s, const char *text) {
    pen p = notation_pen(&s->plan.notation, s->out);
    pen_text(&p, text);
    s->column += (size_t)p.width / COLUMN;
}

static void pad_to(screen *s, size_t column) {
    for (; s->column < column; s->column++) {
        fputc(' ', s->out);
    }
}

static void end_line(screen *s) {
    fputc('\n', s->out);
    s->column = 0;
}

/* All that was written to the scratch since the last call. It lasts until the next write. */
static const char *take_scratch(screen *s) {
    const bool ok = fputc('\0', s->scratch) == 0 && fflush(s->scratch) == 0 && !ferror(s->scratch);
    rewind(s->scratch);
    if (!ok) {
        trouble_report(s->plan.tree->trouble, "out of memory while drawing the proof");
    }
    return ok ? s->text : "";
}

/* The columns of the text, up to the first of `stops`. */
static size_t columns_before(const char *text, const char *stops) {
    size_t columns = 0;
    while (strchr(stops, *text) == NULL) {
        columns += next_columns(&text);
    }
    return columns;
}

/* Starts the next line of something that did not fit on one. */
typedef struct {
    const tree_node *node; /* if not NULL, the margin is that of an outline under it */
    size_t indent;
} hanging;

static void put_margin(screen *s, const tree_node *node, bool first_line);

static void continue_below(screen *s, hanging h) {
    end_line(s);
    if (h.node != NULL) {
        put_margin(s, h.node, false);
    }
    pad_to(s, h.indent);
}

/* Writes a line of text, broken at spaces where it can be. Returns what follows that line. */
static const char *put_wrapped(screen *s, const char *text, hanging h) {
    while (*text != '\0' && *text != '\n') {
        const size_t word = *text == ' ' ? columns_before(text + 1, " \n") : 0;
        if (*text == ' ' && s->column + 1 + word > s->columns && s->column > h.indent) {
            continue_below(s, h);
            text++;
            continue;
        }
        const char *start = text;
        const size_t columns = next_columns(&text);
        if (s->column + columns > s->columns) {
            continue_below(s, h);
        }
        fwrite(start, 1, (size_t)(text - start), s->out);
        s->column += columns;
    }
    return *text == '\0' ? text : text + 1;
}

static void write_paragraph(screen *s) {
    const char *text = take_scratch(s);
    if (*text != '\0') {
        put_wrapped(s, text, (hanging){0});
        end_line(s);
    }
}

static void write_legend(screen *s, void (*legend)(notation *, FILE *)) {
    legend(&s->plan.notation, s->scratch);
    const char *text = take_scratch(s);
    if (*text == '\0') {
        return;
    }
    end_line(s);
    text = put_wrapped(s, text, (hanging){0});
    for (bool first = true; *text != '\0'; first = false) {
        const bool apart = *text == '\t';
        text += apart;
        if (!first &&
            (apart || s->column + DEFINITION_GAP + columns_before(text, "\n") > s->columns)) {
            end_line(s);
        }
        pad_to(s, s->column < LEGEND_MARGIN ? LEGEND_MARGIN : s->column + DEFINITION_GAP);
        text = put_wrapped(s, text, (hanging){.indent = LEGEND_MARGIN + DEFINITION_GAP});
    }
    end_line(s);
}

/* Upright. A row of steps takes two lines: first the rules, then the sequents under them. */

static size_t in_columns(double width) {
    return (size_t)(width / COLUMN);
}

static void put_with(screen *s, void (*write)(notation *, pen *, const tree_node *),
                     const tree_node *node) {
    pen p = notation_pen(&s->plan.notation, s->out);
    write(&s->plan.notation, &p, node);
    s->column += in_columns(p.width);
}

static void put_rule(screen *s, const tree_node *node, double x) {
    const layout_box *box = plan_box(&s->plan, node);
    double left = box->left;
    double right = box->right;
    double start = box->indent;
    for (size_t i = 0; i < node->premise_count; i++) {
        const layout_box *premise = plan_box(&s->plan, node->premises[i]);
        left = start + premise->left < left ? start + premise->left : left;
        right = start + premise->right > right ? start + premise->right : right;
        start += premise->width + PREMISE_GAP * COLUMN;
    }
    if (node->rule == LKPT_RULE_OPEN) {
        pad_to(s, in_columns(x + (left + right - OPEN_MARK_WIDTH * COLUMN) / 2));
        put(s, OPEN_MARK);
        return;
    }
    pad_to(s, in_columns(x + left));
    while (s->column < in_columns(x + right)) {
        put(s, node->admissible ? "╌" : node->rule_count > 1 ? "═" : "─");
    }
    put_with(s, notation_label, node);
}

/* The subtree's share of a line, counted upwards from its own sequent. The recursion is as deep as
 * the tree is high. */
static void put_line(screen *s, const tree_node *node, double x, size_t line) {
    const layout_box *box = plan_box(&s->plan, node);
    if (line == 0) {
        pad_to(s, in_columns(x + box->left));
        put_with(s, notation_sequent, node);
    } else if (line == 1) {
        put_rule(s, node, x);
    }
    x += box->indent;
    for (size_t i = 0; line > 1 && i < node->premise_count; i++) {
        put_line(s, node->premises[i], x, line - 2);
        x += plan_box(&s->plan, node->premises[i])->width + PREMISE_GAP * COLUMN;
    }
}

static void write_upright(screen *s, const tree_node *root) {
    for (size_t line = 2 * plan_box(&s->plan, root)->height; line-- > 0;) {
        put_line(s, root, 0, line);
        if (s->column > 0) {
            end_line(s);
        }
    }
}

/* The outline. A step's only premise stands right under it, and several are indented. */

static bool is_indented(const screen *s, const tree_node *node) {
    return node != s->plan.part.root && node->conclusion->premise_count > 1;
}

/* The recursion is as deep as the indentation, which is bounded. */
static void put_margin(screen *s, const tree_node *node, bool first_line) {
    const tree_node *start = node;
    while (start != s->plan.part.root && !is_indented(s, start)) {
        start = start->conclusion;
    }
    if (start == s->plan.part.root) {
        return;
    }
    put_margin(s, start->conclusion, false);
    const bool last = start->place + 1 == start->conclusion->premise_count;
    if (first_line && start == node) {
        put(s, last ? "└─ " : "├─ ");
    } else {
        put(s, last ? "   " : "│  ");
    }
}

static void write_entry(screen *s, const tree_node *node, bool put_off) {
    put_margin(s, node, true);
    const hanging below = {node, s->column + DEFINITION_GAP};
    pen p = notation_pen(&s->plan.notation, s->scratch);
    notation_sequent(&s->plan.notation, &p, node);
    put_wrapped(s, take_scratch(s), below);
    if (put_off) {
        pen_indexed(&p, (sign){"", 0, " see π"}, plan_put_off(&s->plan, node));
    } else if (node->rule == LKPT_RULE_OPEN) {
        pen_text(&p, " " OPEN_MARK);
    } else {
        notation_label(&s->plan.notation, &p, node);
    }
    const char *label = take_scratch(s);
    const size_t width = columns_before(label, "");
    if (s->column + 1 + width > s->columns) {
        continue_below(s, below);
    }
    /* Labels line up at the right, but not so far that the eye loses the row. */
    const size_t edge = s->columns < 100 ? s->columns : 100;
    pad_to(s, s->column + 1 + width <= edge ? edge - width : s->column + 1);
    put_wrapped(s, label, below);
    end_line(s);
}

/* Near the limit of indentation, a developed sequent is the better place for a subproof to start.
 */
static bool is_too_deep(const screen *s, const tree_node *node, size_t depth) {
    const size_t deepest = s->columns / 4 / LEVEL_WIDTH + 1;
    return node->premise_count > 0 && (depth >= deepest + (tree_is_developed(node) ? 0 : 2));
}

static void write_outline(screen *s, const tree_node *root) {
    size_t depth = 0;
    for (const tree_node *node = root; node != NULL;) {
        const bool put_off = is_too_deep(s, node, depth);
        write_entry(s, node, put_off);
        if (!put_off && node->premise_count > 0) {
            node = node->premises[0];
            depth += is_indented(s, node);
            continue;
        }
        for (; node != root && tree_next_premise(node) == NULL; node = node->conclusion) {
            depth -= is_indented(s, node);
        }
        node = node == root ? NULL : tree_next_premise(node);
    }
}

/* The whole. */

static void write_heading(screen *s, part_name name) {
    pen p = notation_pen(&s->plan.notation, s->scratch);
    pen_text(&p, INK_BOLD);
    if (name.lemma != 0) {
        fprintf(s->scratch, "Lemma %zu", name.lemma);
    } else {
        pen_indexed(&p, (sign){"", 0, "Subproof π"}, name.subproof);
    }
    pen_text(&p, INK_RESET);
    end_line(s);
    write_paragraph(s);
}

static void write_proof(screen *s, picture_detail detail, bool upright) {
    plan *p = &s->plan;
    fputs(p->tree->open_count == 0 ? "A proof: " : "An unfinished tree: ", s->scratch);
    plan_write_counts(p, detail, s->scratch);
    fputs(upright ? "." : ". Each premise stands under its conclusion.", s->scratch);
    write_paragraph(s);
    plan_write_question(p, s->scratch);
    write_paragraph(s);
    write_legend(s, notation_hypotheses);
    while (plan_next(p)) {
        if (p->part.root != p->first->root) {
            write_heading(s, p->part.name);
        }
        end_line(s);
        (upright ? write_upright : write_outline)(s, p->part.root);
        write_legend(s, notation_legend);
    }
}

static size_t columns_for(const picture_options *options) {
    const size_t columns = options->columns == 0 ? USUAL_COLUMNS : options->columns;
    return columns < FEWEST_COLUMNS ? FEWEST_COLUMNS
           : columns > MOST_COLUMNS ? MOST_COLUMNS
                                    : columns;
}

bool terminal_write(const tree *t, const picture_options *options, FILE *out) {
    screen s = {.out = out, .columns = columns_for(options)};
    s.scratch = memory_stream_open(&s.text, &s.length);
    if (s.scratch == NULL) {
        return false;
    }
    const pen blank = {.terminal = true, .colour = !options->monochrome};
    const layout_page page = {.width = (double)s.columns * COLUMN,
                              .height = UPRIGHT_HEIGHT,
                              .separation = PREMISE_GAP * COLUMN,
                              .reference = COLUMN,
                              .grain = COLUMN};
    bool ok = plan_make(&s.plan, t, blank, &page, page.width);
    const bool upright = s.plan.fits && s.plan.split_count == 0;
    if (ok && !upright) {
        plan_free(&s.plan);
        ok = plan_make(&s.plan, t, blank, NULL, page.width);
    }
    if (ok) {
        write_proof(&s, options->detail, upright);
    }
    plan_free(&s.plan);
    fclose(s.scratch);
    free(s.text);
    return !in_trouble(t->trouble);
}
