#include "latex/layout.h"

static double larger(double a, double b) {
    return a > b ? a : b;
}

/* What a premise takes up in its conclusion's part. */
static layout_box as_drawn(const layout_page *page, layout_box box) {
    if (box.starts_part) {
        box.width = box.right = box.bare ? page->reference : box.sequent_width;
        box.left = 0;
        box.height = 3;
    }
    return box;
}

static void place(const layout_page *page, const tree_node *node, layout_box *boxes) {
    layout_box *box = &boxes[node->serial];
    layout_box above = {0};
    for (size_t i = 0; i < node->premise_count; i++) {
        const layout_box premise = as_drawn(page, boxes[node->premises[i]->serial]);
        const double start = i == 0 ? 0 : above.width + page->separation;
        above.left = i == 0 ? premise.left : above.left;
        above.right = start + premise.right;
        above.width = start + premise.width;
        above.height = premise.height > above.height ? premise.height : above.height;
    }
    const double left = (above.left + above.right - box->sequent_width) / 2;
    const double right = left + box->sequent_width;
    const double shift = larger(0, -left);
    box->left = shift + left;
    box->right = shift + right;
    box->width = shift + larger(above.width, larger(above.right, right) + box->label_width);
    box->height = above.height + 1;
}

/* Takes away the premise that saves most width: first its proof, and in the end its sequent too. */
static bool narrow(const layout_page *page, const tree_node *node, layout_box *boxes) {
    for (int bare = 0; bare < 2; bare++) {
        layout_box *best = NULL;
        double most = 0;
        for (size_t i = 0; i < node->premise_count; i++) {
            layout_box *premise = &boxes[node->premises[i]->serial];
            const double saved = as_drawn(page, *premise).width -
                                 (bare != 0 ? page->reference : premise->sequent_width);
            if (saved > most) {
                best = premise;
                most = saved;
            }
        }
        if (best != NULL) {
            best->starts_part = true;
            best->bare = bare != 0;
            return true;
        }
    }
    return false;
}

void layout_split(const tree *t, const layout_page *page, layout_box *boxes) {
    for (size_t serial = 0; serial < t->nodes.count; serial++) {
        const tree_node *node = tree_node_at(t, serial);
        for (size_t i = 0; i < node->premise_count; i++) {
            layout_box *premise = &boxes[node->premises[i]->serial];
            premise->starts_part = premise->height >= page->height;
        }
        do {
            place(page, node, boxes);
        } while (boxes[serial].width > page->width && narrow(page, node, boxes));
    }
}
