/* What stands beside the line of a step. */
#include "latex/notation.h"

static const sign RULES[] = {
    [LKPT_RULE_AND_POS] = {"$\\wedge^+$", 12, "∧⁺"},
    [LKPT_RULE_OR_POS] = {"$\\vee^+$", 12, "∨⁺"},
    [LKPT_RULE_TRUE_POS] = {"$\\top^+$", 13, "⊤⁺"},
    [LKPT_RULE_INIT1] = {"Init$_1$", 15, "Init₁"},
    [LKPT_RULE_RELEASE] = {"Release", 24, "Release"},
    [LKPT_RULE_AND_NEG] = {"$\\wedge^-$", 12, "∧⁻"},
    [LKPT_RULE_OR_NEG] = {"$\\vee^-$", 12, "∨⁻"},
    [LKPT_RULE_FALSE_NEG] = {"$\\bot^-$", 13, "⊥⁻"},
    [LKPT_RULE_TRUE_NEG] = {"$\\top^-$", 13, "⊤⁻"},
    [LKPT_RULE_POL] = {"Pol", 11, "Pol"},
    [LKPT_RULE_STORE] = {"Store", 18, "Store"},
    [LKPT_RULE_SELECT] = {"Select", 20, "Select"},
    [LKPT_RULE_INIT2] = {"Init$_2$", 15, "Init₂"},
    [LKPT_RULE_CUT] = {"cut", 11, "cut"},
    [LKPT_RULE_GENERAL_CUT] = {"general cut", 37, "general cut"},
    [LKPT_RULE_IDENTITY] = {"identity", 25, "identity"},
    [LKPT_RULE_LEMMA] = {"theory axiom", 43, "theory axiom"},
};

static const sign STEPS[] = {
    [STEP_SYNCHRONOUS] = {"\\lkptsynchronous", 41, "synchronous"},
    [STEP_ASYNCHRONOUS] = {"\\lkptasynchronous", 45, "asynchronous"},
    [STEP_DECIDE] = {"\\lkpttransition{Decide}", 25, "Decide"},
    [STEP_PROPAGATE] = {"\\lkpttransition{Propagate}", 37, "Propagate"},
    [STEP_PROPAGATE_T] = {"\\lkpttransition{Propagate$_{\\mathcal T}$}", 44, "Propagate_T"},
    [STEP_FAIL] = {"\\lkpttransition{Fail}", 13, "Fail"},
    [STEP_FAIL_T] = {"\\lkpttransition{Fail$_{\\mathcal T}$}", 20, "Fail_T"},
    [STEP_BACKTRACK] = {"\\lkpttransition{Backtrack}", 36, "Backtrack"},
    [STEP_BACKTRACK_T] = {"\\lkpttransition{Backtrack$_{\\mathcal T}$}", 43, "Backtrack_T"},
};

static void put_lemma(pen *p, size_t number) {
    char latex[48];
    char text[48];
    snprintf(latex, sizeof latex, "\\lkptlemma{%zu}", number);
    const int length = snprintf(text, sizeof text, "Lemma %zu", number);
    pen_put(p, (sign){latex, 2 + 4 * length, text});
}

/* A swap is written a ↔ b, and any other pair a ↦ b. A long list is cut short. */
static void put_renaming(notation *n, pen *p, const renaming *by) {
    enum { MOST_SHOWN = 4 };
    const bool swaps = by->count == 2 && by->from[0] == by->to[1];
    const size_t count = swaps ? 1 : by->count;
    pen_put(p, (sign){"renaming ", 34, "renaming "});
    for (size_t i = 0; i < count && i < MOST_SHOWN; i++) {
        if (formula_measure(n, by->from[i]) && formula_measure(n, by->to[i])) {
            pen_put(p, i == 0 ? (sign){"$", 0, ""} : (sign){", $", 5, ", "});
            formula_write(n, p, by->from[i], NULL);
            pen_put(p, swaps ? (sign){"\\leftrightarrow ", 12, " ↔ "}
                             : (sign){"\\mapsto ", 12, " ↦ "});
            formula_write(n, p, by->to[i], NULL);
            pen_latex(p, "$");
        }
    }
    pen_put(p, count > MOST_SHOWN ? (sign){", \\dots\\ in ", 26, ", … in "}
                                  : (sign){" in ", 12, " in "});
}

/* Where its premise shows the focus, Select needs to name nothing but a hypothesis. */
static bool names_its_formula(const notation *n, const tree_node *node) {
    if (node->selected == LKPT_NONE) {
        return false;
    }
    const term_notes *notes = notes_on(n, node->selected);
    return node->rule_count > 1 || (notes->hypothesis != 0 && notes->named_as == node->selected);
}

void notation_label(notation *n, pen *p, const tree_node *node) {
    if (node->rule == LKPT_RULE_OPEN) {
        return;
    }
    pen_put(p, (sign){node->admissible ? "\\lkptadmissible{" : "\\lkptrule{", 3, " " INK_FAINT});
    if (node->step != STEP_RULE) {
        pen_put(p, STEPS[node->step]);
    } else if (node->lemma == NULL) {
        pen_put(p, RULES[node->rule]);
    }
    if (node->renaming != NULL) {
        put_renaming(n, p, node->renaming);
    }
    if (node->lemma != NULL) {
        pen_put(p, node->step != STEP_RULE ? (sign){"\\ ", 2.5, " "} : (sign){"", 0, ""});
        put_lemma(p, node->lemma->number);
    } else if (names_its_formula(n, node)) {
        pen_put(p, (sign){" $", 2, " "});
        formula_write_name(n, p, node->selected);
        pen_latex(p, "$");
    }
    if (node->certificate != NULL) {
        pen_put(p, (sign){" by ", 12, " by "});
        certificate_write_name(n, p, node->certificate);
    }
    pen_put(p, node->admissible ? (sign){"}", 24, " (adm.)" INK_RESET} : (sign){"}", 0, INK_RESET});
}
