#include "latex/document.h"

#include "latex/layout.h"
#include "latex/notation.h"

/* A4 on its side, in points. The text is 777 wide; the rest allows for errors of estimate. */
static const layout_page PAGE = {.width = 765, .height = 25, .separation = 12, .reference = 24};
static const char GEOMETRY[] = "a4paper,landscape,hmargin=12mm,top=11mm,bottom=15mm,footskip=8mm";

/* So many hypotheses introduce the tree; more would push it off the first page. */
enum { FEW = 12 };

/* The text of lkpt.sty; the build makes it. */
extern const char style_source[];

static const struct {
    const char *latex;
    double width;
} RULES[] = {
    [LKPT_RULE_AND_POS] = {"$\\wedge^+$", 12},
    [LKPT_RULE_OR_POS] = {"$\\vee^+$", 12},
    [LKPT_RULE_TRUE_POS] = {"$\\top^+$", 13},
    [LKPT_RULE_INIT1] = {"Init$_1$", 15},
    [LKPT_RULE_RELEASE] = {"Release", 24},
    [LKPT_RULE_AND_NEG] = {"$\\wedge^-$", 12},
    [LKPT_RULE_OR_NEG] = {"$\\vee^-$", 12},
    [LKPT_RULE_FALSE_NEG] = {"$\\bot^-$", 13},
    [LKPT_RULE_TRUE_NEG] = {"$\\top^-$", 13},
    [LKPT_RULE_POL] = {"Pol", 11},
    [LKPT_RULE_STORE] = {"Store", 18},
    [LKPT_RULE_SELECT] = {"Select", 20},
    [LKPT_RULE_INIT2] = {"Init$_2$", 15},
    [LKPT_RULE_CUT] = {"cut", 11},
    [LKPT_RULE_GENERAL_CUT] = {"general cut", 61},
    [LKPT_RULE_IDENTITY] = {"identity", 49},
    [LKPT_RULE_LEMMA] = {"theory axiom", 43},
    [LKPT_RULE_OPEN] = {"", 0},
};

typedef struct {
    const tree *t;
    FILE *out;
    notation notation;
    layout_box *boxes;
    vector parts; /* of const tree_node *: part n starts at item n - 1 */
    size_t parts_written;
    bool one_part; /* in the whole document */
} document;

static bool is_admissible(const tree_node *node) {
    return node->rule == LKPT_RULE_GENERAL_CUT || node->rule == LKPT_RULE_IDENTITY ||
           node->lemma != NULL;
}

static void put_label(document *d, pen *p, const tree_node *node) {
    pen_put(p, is_admissible(node) ? "\\lkptadmissible{" : "\\lkptrule{", 3);
    if (node->lemma != NULL) {
        char latex[48];
        snprintf(latex, sizeof latex, "\\lkptlemma{%zu}", node->lemma->number);
        pen_put(p, latex, 50 + 4 * snprintf(NULL, 0, "%zu", node->lemma->number));
    } else {
        pen_put(p, RULES[node->rule].latex, RULES[node->rule].width);
    }
    if (node->rule == LKPT_RULE_SELECT &&
        notation_hypothesis_name(&d->notation, &(pen){0}, node->formula)) {
        pen_put(p, " $", 2);
        notation_hypothesis_name(&d->notation, p, node->formula);
        pen_put(p, "$", 0);
    }
    pen_put(p, "}", 0);
}

static void lay_out(document *d) {
    for (size_t i = 0; i < d->t->nodes.count; i++) {
        pen sequent = {0};
        pen label = {0};
        notation_sequent(&d->notation, &sequent, tree_node_at(d->t, i));
        put_label(d, &label, tree_node_at(d->t, i));
        d->boxes[i].sequent_width = sequent.width > 24 ? sequent.width : 24;
        d->boxes[i].label_width = label.width;
    }
    layout_split(d->t, &PAGE, d->boxes);
    d->one_part = d->t->lemmas.count == (d->t->main.root->lemma != NULL ? 1 : 0);
    for (size_t i = 0; i < d->t->nodes.count; i++) {
        d->one_part = d->one_part && !d->boxes[i].starts_part;
    }
}

static void write_conclusion(document *d, const tree_node *node) {
    fputs("{", d->out);
    notation_sequent(&d->notation, &(pen){.out = d->out}, node);
    fputs("}\n", d->out);
}

static void write_inference(document *d, const tree_node *node) {
    if (node->rule == LKPT_RULE_OPEN) {
        fputs("\\hypo{\\lkptopen}\\infer[no rule]1", d->out);
    } else {
        fprintf(d->out, "\\infer%s%zu[", is_admissible(node) ? "[admissible]" : "",
                node->premise_count);
        put_label(d, &(pen){.out = d->out}, node);
        fputs("]", d->out);
    }
    write_conclusion(d, node);
}

static void write_reference(document *d, const tree_node *node) {
    vector_push(&d->parts, &node);
    if (d->boxes[node->serial].bare) {
        fprintf(d->out, "\\hypo{\\lkptpart{%zu}}\n", d->parts.count);
        return;
    }
    fprintf(d->out, "\\hypo{\\lkptsee{%zu}}\\infer[no rule]1", d->parts.count);
    write_conclusion(d, node);
}

/* The recursion is as deep as a part is high. */
static void write_subtree(document *d, const tree_node *node) {
    for (size_t i = 0; i < node->premise_count; i++) {
        if (d->boxes[node->premises[i]->serial].starts_part) {
            write_reference(d, node->premises[i]);
        } else {
            write_subtree(d, node->premises[i]);
        }
    }
    write_inference(d, node);
}

/* A tree that is the whole document is enlarged, as far as leaves room for its legends. Returns the
 * percentage. */
static int magnification(const document *d, const tree_node *root) {
    enum { MOST = 140, ROOM_IN_HEIGHT = 23 };
    const bool alone = d->one_part && d->t->hypothesis_count <= FEW;
    const layout_box *box = &d->boxes[root->serial];
    int percent = alone ? MOST : 100;
    while (percent > 100 && (box->width * percent > PAGE.width * 100 ||
                             (int)box->height * percent > ROOM_IN_HEIGHT * 100)) {
        percent -= 5;
    }
    return percent;
}

static void write_part(document *d, const tree_node *node) {
    const int percent = magnification(d, node);
    if (percent == 100) {
        fputs("\\begin{lkpttree}\n", d->out);
    } else {
        fprintf(d->out, "\\begin{lkpttree}[1.%02d]\n", percent - 100);
    }
    write_subtree(d, node);
    fputs("\\end{lkpttree}\n", d->out);
}

static void write_further_parts(document *d) {
    notation_legend(&d->notation, d->out);
    while (d->parts_written < d->parts.count) {
        const tree_node *node = ((const tree_node **)d->parts.items)[d->parts_written++];
        fprintf(d->out, "\n\\lkptheading{part.%zu}{Subproof $\\pi_{%zu}$}\n", d->parts_written,
                d->parts_written);
        write_part(d, node);
        notation_legend(&d->notation, d->out);
    }
}

static void write_preamble(FILE *out) {
    fprintf(out,
            "%% A proof tree written by lkpt. Compile it with pdflatex.\n"
            "\\documentclass{article}\n"
            "\\usepackage[%s]{geometry}\n"
            "%% Up to \\makeatother, this is \\usepackage{lkpt}.\n"
            "\\makeatletter\n",
            GEOMETRY);
    fputs(style_source, out);
    fputs("\\makeatother\n"
          "\\usepackage[hidelinks,bookmarks=false]{hyperref}\n"
          "\\setlength\\parindent{0pt}\n"
          "\\raggedbottom\n\n"
          "\\begin{document}\n",
          out);
}

static void write_count(FILE *out, size_t count, const char *one, const char *many) {
    fprintf(out, "%zu %s", count, count == 1 ? one : many);
}

static void write_title(const document *d, size_t lemma_count) {
    const tree *t = d->t;
    fprintf(d->out, "{\\Large %s in $\\mathsf{LK}^p(\\mathcal T)$}\\qquad\n",
            t->open_count == 0 ? "A proof" : "An \\emph{unfinished} tree");
    write_count(d->out, t->nodes.count - t->open_count, "inference", "inferences");
    if (lemma_count > 0) {
        fputs(", ", d->out);
        write_count(d->out, lemma_count, "lemma", "lemmas");
    }
    if (t->open_count > 0) {
        fputs(", ", d->out);
        write_count(d->out, t->open_count, "open leaf", "open leaves");
        fputs(": this proves nothing", d->out);
    }
    fputs("\n\\par\\smallskip\\lkptkey\\par\\bigskip\n", d->out);
}

static void write_body(document *d) {
    const tree *t = d->t;
    /* A lemma that closes the root at once is the proof, and so it comes first. */
    const tree_proof *first = t->main.root->lemma != NULL ? t->main.root->lemma : &t->main;
    write_title(d, t->lemmas.count - (first != &t->main));
    if (first != &t->main) {
        fputs("The question $", d->out);
        notation_sequent(&d->notation, &(pen){.out = d->out}, t->main.root);
        fputs("$ follows by the admissible lemma rule from this tree, which has any goals negated "
              "on the left.\\par\\medskip\n",
              d->out);
    }
    const bool few = t->hypothesis_count <= FEW;
    if (few) {
        notation_hypotheses(&d->notation, d->out);
    }
    write_part(d, first->root);
    if (!few) {
        notation_hypotheses(&d->notation, d->out);
    }
    write_further_parts(d);
    for (size_t number = 1; number <= t->lemmas.count; number++) {
        if (tree_lemma(t, number) != first) {
            fprintf(d->out, "\n\\lkptheading{lemma.%zu}{Lemma %zu}\n", number, number);
            write_part(d, tree_lemma(t, number)->root);
            write_further_parts(d);
        }
    }
}

bool document_write(const tree *t, FILE *out) {
    vector boxes = VECTOR_OF(layout_box, t->trouble);
    document d = {.t = t, .out = out, .parts = VECTOR_OF(const tree_node *, t->trouble)};
    if (notation_init(&d.notation, t) && vector_at(&boxes, t->nodes.count) != NULL) {
        d.boxes = boxes.items;
        lay_out(&d);
        write_preamble(out);
        write_body(&d);
        fputs("\\end{document}\n", out);
    }
    notation_free(&d.notation);
    vector_free(&d.parts);
    vector_free(&boxes);
    return !in_trouble(t->trouble);
}
