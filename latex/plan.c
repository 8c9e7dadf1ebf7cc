#include "latex/plan.h"

/* How much a sequent spells out, from least to most, in points on a wide page. */
typedef struct {
    double formula, left, positive;
} generosity;

static const generosity LEVELS[] = {{190, 34, 23}, {260, 110, 23}, {330, 220, 23}, {330, 220, 75}};
enum { LEVEL_COUNT = sizeof LEVELS / sizeof *LEVELS, OUTLINE_LEVEL = 1 };

/* A larger tree is split anyway, and a search for the best level would only cost time. */
enum { SMALL_TREE = 2000 };

static double smaller(double a, double b) {
    return a < b ? a : b;
}

static notation_room room_at(size_t level, double line) {
    /* A formula has to fit beside the names of Γ, P and Δ, the turnstile and a label. */
    const double beside = 190;
    const double least = 70;
    const double formula =
        line < beside + least ? least : smaller(LEVELS[level].formula, line - beside);
    return (notation_room){
        .line = line,
        .formula = formula,
        .fresh = {0.45 * line, 40 + 0.08 * line, formula + 40},
        .inherited = {smaller(LEVELS[level].left, 0.45 * line), LEVELS[level].positive}};
}

static void lay_out(plan *p, const layout_page *page) {
    const tree *t = p->tree;
    layout_box *boxes = p->boxes.items;
    for (size_t i = 0; i < t->nodes.count; i++) {
        const tree_node *node = tree_node_at(t, i);
        pen sequent = notation_pen(&p->notation, NULL);
        pen label = sequent;
        notation_sequent(&p->notation, &sequent, node);
        notation_label(&p->notation, &label, node);
        /* There may be a mark over it, of an open leaf or of a subproof. */
        const double least = sequent.terminal && node->rule != LKPT_RULE_OPEN ? 0 : 30;
        boxes[i].sequent_width = sequent.width > least ? sequent.width : least;
        boxes[i].label_width = label.width;
    }
    layout_split(t, page, boxes);
    for (size_t i = 0; i < t->nodes.count; i++) {
        p->split_count += boxes[i].starts_part;
        p->fits = p->fits && boxes[i].width <= page->width;
    }
}

static bool make_at(plan *p, const tree *t, pen blank, const layout_page *page,
                    notation_room room) {
    const tree_node *root = t->main.root;
    const bool cites_only =
        root->lemma != NULL && root->renaming == NULL && root->premise_count == 0;
    *p = (plan){.tree = t,
                .boxes = VECTOR_OF(layout_box, t->trouble),
                .fits = true,
                .first = cites_only ? root->lemma : &t->main,
                .subproofs = VECTOR_OF(plan_part, t->trouble)};
    if (!notation_init(&p->notation, t, blank, &room) ||
        vector_at(&p->boxes, t->nodes.count) == NULL) {
        return false;
    }
    if (page != NULL) {
        lay_out(p, page);
    }
    return !in_trouble(t->trouble);
}

bool plan_make(plan *p, const tree *t, pen blank, const layout_page *page, double width) {
    bool ok = make_at(p, t, blank, page, room_at(page == NULL ? OUTLINE_LEVEL : 0, width));
    const bool searches = page != NULL && t->nodes.count <= SMALL_TREE;
    for (size_t level = 1; ok && searches && level < LEVEL_COUNT; level++) {
        plan other;
        ok = make_at(&other, t, blank, page, room_at(level, width));
        if (ok && other.fits && other.split_count <= p->split_count) {
            plan_free(p);
            *p = other;
        } else {
            plan_free(&other);
        }
    }
    return ok;
}

void plan_free(plan *p) {
    notation_free(&p->notation);
    vector_free(&p->boxes);
    vector_free(&p->subproofs);
}

bool plan_next(plan *p) {
    if (p->part.root == NULL) {
        p->part.root = p->first->root;
        return true;
    }
    if (p->subproofs_done < p->subproofs.count) {
        p->part = ((const plan_part *)p->subproofs.items)[p->subproofs_done++];
        return true;
    }
    while (p->lemmas_done < p->tree->lemmas.count) {
        const tree_proof *lemma = tree_lemma(p->tree, ++p->lemmas_done);
        if (lemma != p->first) {
            p->part = (plan_part){.root = lemma->root, .name.lemma = lemma->number};
            return true;
        }
    }
    return false;
}

size_t plan_put_off(plan *p, const tree_node *node) {
    const plan_part part = {node, {.subproof = p->subproofs.count + 1}, p->part.name};
    vector_push(&p->subproofs, &part);
    return part.name.subproof;
}

static void write_count(FILE *out, const char *before, size_t count, const char *one,
                        const char *many) {
    fprintf(out, "%s%zu %s", before, count, count == 1 ? one : many);
}

void plan_write_counts(const plan *p, picture_detail detail, FILE *out) {
    const tree *t = p->tree;
    const size_t lemma_count = t->lemmas.count - (p->first != &t->main);
    write_count(out, "", t->node_count - t->open_count, "inference", "inferences");
    if (detail != PICTURE_RULES) {
        write_count(out, " in ", t->nodes.count - t->open_count, "step", "steps");
    }
    if (lemma_count > 0) {
        write_count(out, ", ", lemma_count, "lemma", "lemmas");
    }
    if (t->open_count > 0) {
        write_count(out, ", ", t->open_count, "open leaf", "open leaves");
        fputs(": this proves nothing", out);
    }
}

void plan_write_question(plan *p, FILE *out) {
    if (p->first != &p->tree->main) {
        pen sentence = notation_pen(&p->notation, out);
        pen_put(&sentence, (sign){"The question $", 0, "The question "});
        notation_sequent(&p->notation, &sentence, p->tree->main.root);
        pen_latex(&sentence, "$");
        fputs(" follows by the admissible lemma rule from this tree, which has any goals negated "
              "on the left.\n",
              out);
        pen_latex(&sentence, "\\par\\medskip\n");
    }
}
