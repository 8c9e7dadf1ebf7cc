/* Sequents and legends in LaTeX.
 *
 * A sequent spells out what its inference added to Γ or to P, and may name the rest. So a reader
 * sees each literal where it arrives, and contexts cost a few points of width everywhere else.
 */
#include "latex/notation.h"

#include <stdlib.h>

enum { ALL_HYPOTHESES = 60, SOME_LITERALS = 200, DEFINITIONS_A_PARAGRAPH = 60 };

static const struct {
    const char *letter;
    double widest_fresh;     /* what a sequent spells out */
    double widest_inherited; /* what it has from below */
} PLACES[] = {
    [NAME_LEFT] = {"\\Gamma", 340, 34},
    [NAME_POSITIVE] = {"\\mathcal P", 100, 19},
    [NAME_RIGHT] = {"\\Delta", 230, 0},
};

typedef struct {
    size_t number; /* of its name, or 0 */
    bool defined;  /* or pending */
} list_notes;

static list_notes *notes_on_list(const notation *n, const tree_list *list) {
    return &((list_notes *)n->lists.items)[list->serial];
}

static bool has_name(const notation *n, const tree_list *list) {
    return list != NULL && notes_on_list(n, list)->number != 0;
}

static void give_name(notation *n, name_kind kind, const tree_list *list) {
    if (!has_name(n, list)) {
        notes_on_list(n, list)->number = ++n->name_counts[kind];
    }
}

/* The first place from `list` on that is `end`, or is named if `end` is `list` itself, or that
 * would not fit in `widest`. */
static const tree_list *as_far_as_fits(notation *n, const tree_list *list, const tree_list *end,
                                       double widest) {
    const bool to_a_name = end == list;
    pen p = {0};
    for (; list != NULL && (to_a_name ? !has_name(n, list) : list != end); list = list->rest) {
        formula_write(n, &p, list->formula, NULL);
        p.width += 4.5;
        if (p.width + (to_a_name && has_name(n, list->rest) ? 17 : 0) > widest) {
            break;
        }
    }
    return list;
}

static const tree_list *list_of(const tree_node *node, name_kind kind) {
    if (node == NULL) {
        return NULL;
    }
    return kind == NAME_LEFT ? node->left : node->positive;
}

/* Where the part of Γ or P that the sequent spells out for certain ends. */
static const tree_list *inherited(notation *n, const tree_node *node, name_kind kind) {
    const tree_list *list = list_of(node, kind);
    const tree_list *below = list_of(node->conclusion, kind);
    const bool fits =
        list == below || as_far_as_fits(n, list, below, PLACES[kind].widest_fresh) == below;
    return fits ? below : list;
}

static void name_lists(notation *n, const tree_node *node) {
    for (name_kind kind = NAME_LEFT; kind <= NAME_POSITIVE; kind++) {
        const tree_list *list = inherited(n, node, kind);
        const tree_list *end = as_far_as_fits(n, list, list, PLACES[kind].widest_inherited);
        if (end != NULL && !has_name(n, end)) {
            give_name(n, kind, list);
        }
    }
    const tree_list *tail = as_far_as_fits(n, node->right, NULL, PLACES[NAME_RIGHT].widest_fresh);
    for (const tree_list *l = node->right; tail != NULL && l != tail; l = l->rest) {
        tail = has_name(n, l->rest) ? NULL : tail;
    }
    if (tail != NULL) {
        give_name(n, NAME_RIGHT, tail);
    }
}

static bool measure_list(notation *n, const tree_list *list, const tree_list *end) {
    bool ok = true;
    for (; ok && list != end; list = list->rest) {
        ok = formula_measure(n, list->formula);
    }
    return ok;
}

static bool measure_sequent(notation *n, const tree_node *node) {
    const bool ok = measure_list(n, node->left, list_of(node->conclusion, NAME_LEFT)) &&
                    measure_list(n, node->positive, list_of(node->conclusion, NAME_POSITIVE)) &&
                    measure_list(n, node->right, NULL) &&
                    (node->focus == LKPT_NONE || formula_measure(n, node->focus));
    if (ok && node->rule == LKPT_RULE_SELECT) {
        notes_on(n, node->formula)->listed = true;
    }
    return ok;
}

/* Conclusions come before their premises, and left before right. */
static const tree_node *next_node(const tree_node *node) {
    if (node->premise_count > 0) {
        return node->premises[0];
    }
    while (node->conclusion != NULL &&
           node == node->conclusion->premises[node->conclusion->premise_count - 1]) {
        node = node->conclusion;
    }
    return node->conclusion == NULL ? NULL : node->conclusion->premises[1];
}

static bool name_proof(notation *n, const tree_proof *proof) {
    for (const tree_node *node = proof->root; node != NULL; node = next_node(node)) {
        if (!measure_sequent(n, node)) {
            return false;
        }
        name_lists(n, node);
    }
    return true;
}

/* The legend of φ has all of a short one, and otherwise what the tree selects and some literals. */
static void choose_hypotheses(notation *n) {
    const tree *t = n->tree;
    size_t literals = 0;
    for (size_t i = 0; i < t->hypothesis_count; i++) {
        term_notes *notes = notes_on(n, t->hypotheses[i]);
        const bool literal = !is_compound(n->k, t->hypotheses[i]);
        if (t->hypothesis_count <= ALL_HYPOTHESES || (literal && ++literals <= SOME_LITERALS)) {
            notes->listed = true;
        }
        notes->defined = notes->listed;
    }
}

bool notation_init(notation *n, const tree *t) {
    *n = (notation){.tree = t,
                    .k = t->mirror->k,
                    .terms = VECTOR_OF(term_notes, t->trouble),
                    .lists = VECTOR_OF(list_notes, t->trouble),
                    .pending = VECTOR_OF(pending_name, t->trouble)};
    bool ok = vector_at(&n->lists, t->list_count) != NULL;
    for (size_t i = t->hypothesis_count; ok && i-- > 0;) {
        ok = formula_measure(n, t->hypotheses[i]);
        if (ok) {
            notes_on(n, t->hypotheses[i])->hypothesis = i + 1;
            notes_on(n, t->hypotheses[i])->named_as = t->hypotheses[i];
        }
    }
    ok = ok && name_proof(n, &t->main);
    for (size_t number = 1; ok && number <= t->lemmas.count; number++) {
        ok = name_proof(n, tree_lemma(t, number));
    }
    if (ok) {
        choose_hypotheses(n);
    }
    return ok;
}

void notation_free(notation *n) {
    vector_free(&n->terms);
    vector_free(&n->lists);
    vector_free(&n->pending);
}

static void put_list_name(notation *n, pen *p, name_kind kind, const tree_list *list) {
    list_notes *notes = notes_on_list(n, list);
    if (p->out != NULL && !notes->defined) {
        notes->defined = true;
        vector_push(&n->pending, &(pending_name){kind, notes->number, LKPT_NONE, list});
    }
    pen_indexed(p, PLACES[kind].letter, notes->number);
}

static void put_comma(pen *p, bool *first, bool in_legend) {
    pen_put(p, *first ? "" : in_legend ? ",\\penalty3000\\;" : ",", *first ? 0 : 4.5);
    *first = false;
}

/* Spells out the list up to `spelt`, and then on to the first name. Γ and P read oldest first. */
static void put_list(notation *n, pen *p, name_kind kind, const tree_list *list,
                     const tree_list *spelt, const tree_node *node) {
    vector items = VECTOR_OF(lkpt_formula, n->tree->trouble);
    for (bool past = false; list != NULL; list = list->rest) {
        past = past || list == spelt;
        if ((past && has_name(n, list)) || !vector_push(&items, &list->formula)) {
            break;
        }
    }
    bool first = true;
    if (kind != NAME_RIGHT && list != NULL) {
        put_comma(p, &first, false);
        put_list_name(n, p, kind, list);
    } else if (kind == NAME_LEFT && n->tree->hypothesis_count > 0) {
        put_comma(p, &first, false);
        pen_put(p, "\\varphi ", 6.6);
    }
    const lkpt_formula *formulas = items.items;
    const tree_list *positive = node == NULL || kind == NAME_POSITIVE ? NULL : node->positive;
    for (size_t i = 0; i < items.count; i++) {
        put_comma(p, &first, node == NULL);
        formula_write(n, p, formulas[kind == NAME_RIGHT ? i : items.count - 1 - i], positive);
    }
    if (kind == NAME_RIGHT && list != NULL) {
        put_comma(p, &first, node == NULL);
        put_list_name(n, p, kind, list);
    }
    vector_free(&items);
}

void notation_sequent(notation *n, pen *p, const tree_node *node) {
    pen_put(p, "\\lkptseq{", 13);
    put_list(n, p, NAME_LEFT, node->left, inherited(n, node, NAME_LEFT), node);
    pen_put(p, "}{", 0);
    const double before = p->width;
    put_list(n, p, NAME_POSITIVE, node->positive, inherited(n, node, NAME_POSITIVE), node);
    p->width = before + 0.82 * (p->width - before);
    pen_put(p, "}{", 0);
    if (node->focus != LKPT_NONE) {
        pen_put(p, "\\lkptfocus{", 9);
        formula_write(n, p, node->focus, node->positive);
        pen_put(p, "}", 0);
    } else if (node->right != NULL) {
        put_list(n, p, NAME_RIGHT, node->right, node->right->rest, node);
    }
    pen_put(p, "}", 0);
}

/* TeX holds a paragraph in memory as a whole. */
static void end_definition(FILE *out, size_t *count) {
    if (++*count % DEFINITIONS_A_PARAGRAPH == 0) {
        fputs("\\par\n", out);
    }
}

void notation_hypotheses(notation *n, FILE *out) {
    const tree *t = n->tree;
    if (t->hypothesis_count == 0) {
        return;
    }
    fputs("\\begin{lkptlegend}{$\\varphi$ holds}\n", out);
    size_t shown = 0;
    size_t left_out = 0;
    for (size_t i = 0; i < t->hypothesis_count; i++) {
        const lkpt_formula a = t->hypotheses[i];
        const term_notes *notes = notes_on(n, a);
        pen p = {.out = out};
        if (!notes->listed) {
            left_out++;
            continue;
        }
        if (notes->hypothesis == i + 1) {
            formula_define(n, &p, a);
        } else { /* it repeats or negates an earlier one */
            pen_put(&p, "\\lkptdef{", 0);
            pen_indexed(&p, "H", i + 1);
            pen_put(&p, "}{", 0);
            formula_write(n, &p, a, NULL);
            fputs("}\n", out);
        }
        end_definition(out, &shown);
    }
    if (left_out > 0) {
        fprintf(out, "and %zu that the tree does not select\n", left_out);
    }
    fputs("\\end{lkptlegend}\n", out);
}

static int by_kind_and_number(const void *a, const void *b) {
    const pending_name *first = a;
    const pending_name *second = b;
    if (first->kind != second->kind) {
        return first->kind < second->kind ? -1 : 1;
    }
    if (first->number != second->number) {
        return first->number < second->number ? -1 : 1;
    }
    return (first->term > second->term) - (first->term < second->term);
}

static void define(notation *n, FILE *out, pending_name name) {
    pen p = {.out = out};
    if (name.list == NULL) {
        formula_define(n, &p, name.term);
        return;
    }
    pen_put(&p, "\\lkptdef{", 0);
    put_list_name(n, &p, name.kind, name.list);
    pen_put(&p, "}{", 0);
    put_list(n, &p, name.kind, name.list, name.list->rest, NULL);
    fputs("}\n", out);
}

void notation_legend(notation *n, FILE *out) {
    if (n->pending.count == 0) {
        return;
    }
    fputs("\\begin{lkptlegend}{where}\n", out);
    qsort(n->pending.items, n->pending.count, sizeof(pending_name), by_kind_and_number);
    size_t shown = 0;
    for (size_t i = 0; i < n->pending.count; i++) { /* a definition may add names */
        const pending_name *names = n->pending.items;
        if (i > 0 && names[i].kind == NAME_POSITIVE && names[i - 1].kind == NAME_LEFT) {
            fputs("\\par\\penalty9000\n", out);
        }
        define(n, out, names[i]);
        end_definition(out, &shown);
    }
    n->pending.count = 0;
    fputs("\\end{lkptlegend}\n", out);
}
