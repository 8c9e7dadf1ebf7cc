#include "latex/steps.h"

/* A node on the way up from the foot of a step, or the foot of a step that is still to be made. */
typedef struct {
    tree_node *node;
    size_t branch; /* which premise of the step's main rule it stands above */
    bool decided;  /* the state of DPLL(T) has a decision literal there */
} visit;

typedef struct {
    tree *t;
    picture_detail detail;
    vector feet, stack, premises; /* of visit */

    /* The step that is being made. */
    const tree_node *main; /* the rule that gives it its name */
    tree_node merged;
    bool mixed;        /* it has rules of more than one name */
    size_t continuing; /* premises other than closed leaves in the middle of a phase */
} merging;

static tree_step phase_of(lkpt_rule rule) {
    switch (rule) {
    case LKPT_RULE_AND_POS:
    case LKPT_RULE_OR_POS:
    case LKPT_RULE_TRUE_POS:
    case LKPT_RULE_INIT1:
    case LKPT_RULE_RELEASE:
        return STEP_SYNCHRONOUS;
    case LKPT_RULE_AND_NEG:
    case LKPT_RULE_OR_NEG:
    case LKPT_RULE_FALSE_NEG:
    case LKPT_RULE_TRUE_NEG:
    case LKPT_RULE_POL:
    case LKPT_RULE_STORE:
        return STEP_ASYNCHRONOUS;
    default:
        return STEP_RULE;
    }
}

static bool is_cut(const tree_node *node) {
    return node->rule == LKPT_RULE_CUT || node->rule == LKPT_RULE_GENERAL_CUT;
}

static bool continues_phase(const tree_node *foot, const tree_node *node) {
    return phase_of(foot->rule) != STEP_RULE && phase_of(node->rule) == phase_of(foot->rule) &&
           node->certificate == NULL && tree_is_developed(node) == tree_is_developed(foot);
}

/* The side of a cut where a propagated literal is false only gives the reason. */
static bool is_reason(const merging *m, visit v) {
    return is_cut(m->main) && m->main->propagates && v.branch == 1;
}

static bool continues_transition(const merging *m, visit v) {
    const tree_node *node = v.node;
    if (node->rule == LKPT_RULE_OPEN || node->certificate != NULL) {
        return false;
    }
    if (node->lemma != NULL) {
        return is_reason(m, v) && m->merged.lemma == NULL && m->merged.selected == LKPT_NONE;
    }
    const bool clash = node->premise_count == 0 && !node->by_theory;
    return !tree_is_developed(node) || is_reason(m, v) ||
           (m->main->rule == LKPT_RULE_SELECT && clash);
}

static void absorb(merging *m, const tree_node *node) {
    tree_node *merged = &m->merged;
    merged->rule_count++;
    merged->admissible = merged->admissible || node->admissible;
    merged->by_theory = merged->by_theory || node->by_theory;
    merged->lemma = node->lemma != NULL ? node->lemma : merged->lemma;
    merged->selected = merged->selected == LKPT_NONE ? node->selected : merged->selected;
    m->mixed = m->mixed || node->rule != m->main->rule;
}

static bool push_premises(merging *m, visit v) {
    bool ok = true;
    for (size_t i = v.node->premise_count; ok && i-- > 0;) {
        const size_t branch = v.node == m->main ? i : v.branch;
        ok = vector_push(&m->stack, &(visit){v.node->premises[i], branch, v.decided});
    }
    return ok;
}

/* A Pol that the theory does not call for is no transition, and goes with the next one. */
static tree_node *main_rule(const merging *m, tree_node *node) {
    while (m->detail == PICTURE_TRANSITIONS && node->rule == LKPT_RULE_POL &&
           tree_is_developed(node) && !node->propagates &&
           node->premises[0]->rule != LKPT_RULE_OPEN) {
        node = node->premises[0];
    }
    return node;
}

/* Takes in all the rules of the step, and lists its premises from left to right. */
static bool gather(merging *m, visit foot) {
    visit v = {main_rule(m, foot.node), 0, foot.decided};
    m->main = v.node;
    m->merged = (tree_node){0};
    m->mixed = false;
    m->premises.count = m->continuing = 0;
    for (const tree_node *node = foot.node; node != m->main; node = node->premises[0]) {
        absorb(m, node);
    }
    absorb(m, m->main);
    bool ok = push_premises(m, v);
    while (ok && vector_pop(&m->stack, &v)) {
        if (m->detail == PICTURE_PHASES ? continues_phase(m->main, v.node)
                                        : continues_transition(m, v)) {
            absorb(m, v.node);
            ok = push_premises(m, v);
            continue;
        }
        const bool closed_leaf = v.node->premise_count == 0 && v.node->rule != LKPT_RULE_OPEN;
        m->continuing += !closed_leaf || tree_is_developed(v.node);
        m->merged.by_theory = m->merged.by_theory || (is_reason(m, v) && v.node->by_theory);
        v.decided = v.decided || (is_cut(m->main) && !m->main->propagates && v.branch == 0);
        ok = vector_push(&m->premises, &v);
    }
    return ok;
}

/* Select is Propagate if it takes a clause and leaves one developed sequent, with one more formula.
 */
static bool selects_a_unit_clause(const merging *m) {
    const visit *premises = m->premises.items;
    bool adds_one = false;
    for (size_t i = 0; i < m->premises.count; i++) {
        const tree_node *premise = premises[i].node;
        adds_one = adds_one || (tree_is_developed(premise) &&
                                tree_length(premise->left) == tree_length(m->main->left) + 1);
    }
    return adds_one && m->continuing == 1 &&
           lkpt_kind_of(m->t->mirror->k, m->main->selected) == LKPT_OR_NEG;
}

static tree_step transition_of(const merging *m, bool decided) {
    const tree_node *main = m->main;
    if (main->rule == LKPT_RULE_POL) {
        return main->propagates ? STEP_PROPAGATE_T : STEP_RULE;
    }
    const bool theory =
        m->merged.by_theory && m->merged.selected == LKPT_NONE && m->merged.lemma == NULL;
    if (is_cut(main)) {
        return !main->propagates ? STEP_DECIDE : theory ? STEP_PROPAGATE_T : STEP_PROPAGATE;
    }
    if (m->continuing > 0) {
        return selects_a_unit_clause(m) ? STEP_PROPAGATE : STEP_RULE;
    }
    if (decided) {
        return theory ? STEP_BACKTRACK_T : STEP_BACKTRACK;
    }
    return theory ? STEP_FAIL_T : STEP_FAIL;
}

static tree_step step_of(const merging *m, visit foot) {
    if (m->main->rule == LKPT_RULE_OPEN || m->main->renaming != NULL) {
        return STEP_RULE;
    }
    if (m->detail == PICTURE_TRANSITIONS && tree_is_developed(foot.node)) {
        return transition_of(m, foot.decided);
    }
    return m->mixed ? phase_of(m->main->rule) : STEP_RULE;
}

/* Turns the node at the foot into the whole step. */
static bool make_step(merging *m, visit foot) {
    tree_node **premises =
        gather(m, foot) ? pool_take(&m->t->pool, m->premises.count, sizeof *premises) : NULL;
    if (premises == NULL) {
        return false;
    }
    tree_node *node = foot.node;
    node->step = step_of(m, foot);
    node->rule = m->main->rule;
    node->certificate = m->main->certificate;
    node->renaming = m->main->renaming;
    node->rule_count = m->merged.rule_count;
    node->admissible = m->merged.admissible;
    node->lemma = m->merged.lemma;
    node->selected = m->merged.selected;
    node->premises = premises;
    node->premise_count = m->premises.count;
    visit v;
    while (vector_pop(&m->premises, &v) && vector_push(&m->feet, &v)) {
        v.node->conclusion = node;
        v.node->place = m->premises.count;
        premises[v.node->place] = v.node;
    }
    return !in_trouble(m->t->trouble);
}

static bool merge_proof(merging *m, tree_proof *proof) {
    visit foot = {.node = proof->root};
    bool ok = vector_push(&m->feet, &foot);
    while (ok && vector_pop(&m->feet, &foot)) {
        ok = make_step(m, foot);
    }
    return ok && tree_list_nodes(m->t, proof);
}

/* If the theory gives Init₁ its literal from the Γ of the Pol below, that Pol is a Propagate_T. */
static void find_theory_propagations(const tree *t) {
    for (size_t i = 0; i < t->nodes.count; i++) {
        const tree_node *leaf = tree_node_at(t, i);
        tree_node *node =
            leaf->rule == LKPT_RULE_INIT1 && leaf->by_theory ? leaf->conclusion : NULL;
        for (; node != NULL && node->left == leaf->left; node = node->conclusion) {
            if (node->rule == LKPT_RULE_POL &&
                node->premises[0]->positive->formula == leaf->focus) {
                node->propagates = true;
                break;
            }
        }
    }
}

bool steps_merge(tree *t, picture_detail detail) {
    if (detail == PICTURE_RULES) {
        return true;
    }
    find_theory_propagations(t);
    merging m = {.t = t, .detail = detail};
    m.feet = m.stack = m.premises = VECTOR_OF(visit, t->trouble);
    t->nodes.count = 0;
    bool ok = merge_proof(&m, &t->main);
    for (size_t number = 1; ok && number <= t->lemmas.count; number++) {
        ok = merge_proof(&m, tree_lemma(t, number));
    }
    vector_free(&m.feet);
    vector_free(&m.stack);
    vector_free(&m.premises);
    return ok;
}
