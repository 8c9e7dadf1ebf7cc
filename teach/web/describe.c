/* Terms, moves and trees as JSON. The page draws these, and decides nothing about them. */
#include "teach/web/call.h"

#include <stdlib.h>

enum { KEY_SIZE = 24 };

static const char *const SORTS[] = {[LKPT_BOOL] = "bool", [LKPT_INT] = "int", [LKPT_REAL] = "real"};

glossary glossary_new(call *c) {
    const glossary g = {draft_kernel(c->draft), json_object()};
    json_object_set_new(c->result, "terms", g.table);
    return g;
}

static json_int_t number_of(lkpt_term t) {
    return 2 * (json_int_t)lkpt_index(t) + lkpt_is_negated(t);
}

static json_t *describe_head(lkpt_kernel *k, lkpt_term t) {
    const lkpt_kind kind = lkpt_kind_of(k, t);
    if (kind == LKPT_SYMBOL) {
        const lkpt_sort sort = lkpt_sort_of(k, t);
        return json_pack("{s:s,s:o,s:s}", "kind", "symbol", "name", json_text(lkpt_name(k, t)),
                         "sort", sort < LKPT_FIRST_USER_SORT ? SORTS[sort] : "individual");
    }
    if (kind == LKPT_NUMBER) {
        char *digits = lkpt_q_text(lkpt_constant(k, t));
        json_t *number = json_pack("{s:s,s:o}", "kind", "number", "name", json_text(digits));
        free(digits);
        return number;
    }
    return json_pack("{s:o}", "kind", json_text(lkpt_operator_name(kind)));
}

/* Enters t, and adds its arguments to those that are `pending`. */
static void enter(glossary *g, lkpt_term t, json_t *pending) {
    char key[KEY_SIZE];
    snprintf(key, sizeof key, "%" JSON_INTEGER_FORMAT, number_of(t));
    if (json_object_get(g->table, key) != NULL) {
        return;
    }
    if (lkpt_is_negated(t) && !lkpt_is_connective(lkpt_kind_of(g->k, t))) {
        json_object_set_new(
            g->table, key, json_pack("{s:s,s:[I]}", "kind", "not", "args", number_of(lkpt_not(t))));
        json_array_append_new(pending, json_integer((json_int_t)lkpt_not(t)));
        return;
    }
    json_t *entry = describe_head(g->k, t);
    json_t *args = json_array();
    for (size_t i = 0, arity = lkpt_arity(g->k, t); i < arity; i++) {
        const lkpt_term arg = lkpt_arg(g->k, t, i);
        json_array_append_new(args, json_integer(number_of(arg)));
        json_array_append_new(pending, json_integer((json_int_t)arg));
    }
    json_object_set_new(entry, "args", args);
    json_object_set_new(g->table, key, entry);
}

json_t *describe_term(glossary *g, lkpt_term t) {
    if (t == LKPT_NONE) {
        return json_null();
    }
    json_t *pending = json_array();
    enter(g, t, pending);
    for (size_t i = 0; i < json_array_size(pending); i++) {
        enter(g, (lkpt_term)json_integer_value(json_array_get(pending, i)), pending);
    }
    json_decref(pending);
    return json_integer(number_of(t));
}

static json_t *describe_from(glossary *g, const lkpt_term *terms, size_t first, size_t count) {
    json_t *list = json_array();
    for (size_t i = first; i < count; i++) {
        json_array_append_new(list, describe_term(g, terms[i]));
    }
    return list;
}

static json_t *describe_terms(glossary *g, const lkpt_term *terms, size_t count) {
    return describe_from(g, terms, 0, count);
}

json_t *describe_move(glossary *g, const draft_move *move) {
    return json_pack("{s:o,s:s,s:o,s:o,s:o}", "goal", json_size(move->goal), "kind",
                     move_verb(move->kind), "text", json_text(move->text), "formula",
                     describe_term(g, move->formula), "index", json_size(move->index));
}

json_t *describe_exercise(const exercise *e) {
    return json_pack("{s:o,s:o,s:o,s:o,s:s,s:o}", "name", json_text(e->name), "title",
                     json_text(e->title), "task", json_text(e->task), "sequent",
                     json_text(e->problem), "fragment", lkpt_fragment_name(e->fragment), "sizeGoal",
                     json_size(e->size_goal));
}

json_t *describe_history(const draft *d) {
    json_t *moves = json_array();
    for (size_t i = 1; i <= draft_moves_made(d); i++) {
        json_array_append_new(moves, json_text(draft_move_line(d, i)));
    }
    return moves;
}

/* A tree has many goals, so what is zero or empty is left out. */
static void set_unless_empty(json_t *object, const char *key, json_t *value) {
    const bool empty = json_is_null(value) || json_is_false(value) ||
                       (json_is_integer(value) && json_integer_value(value) == 0) ||
                       (json_is_array(value) && json_array_size(value) == 0);
    if (empty) {
        json_decref(value);
    } else {
        json_object_set_new_nocheck(object, key, value);
    }
}

static void set_term(glossary *g, json_t *object, const char *key, lkpt_term t) {
    if (t != LKPT_NONE) {
        json_object_set_new_nocheck(object, key, describe_term(g, t));
    }
}

/* Γ and P only grow along a branch, so a goal lists what it has beyond its parent. */
static json_t *describe_goal(glossary *g, draft *d, size_t number, const draft_goal *goal) {
    lkpt_sequent below = {0};
    lkpt_sequent s;
    if ((goal->parent != 0 && !draft_sequent(d, goal->parent, &below)) ||
        !draft_sequent(d, number, &s)) {
        return NULL;
    }
    json_t *entry = json_object();
    json_object_set_new_nocheck(entry, "id", json_size(number));
    json_object_set_new_nocheck(entry, "rule", json_string_nocheck(draft_rule_name(goal->rule)));
    set_term(g, entry, "formula", goal->formula);
    set_term(g, entry, "focus", goal->focus);
    set_unless_empty(entry, "parent", json_size(goal->parent));
    set_unless_empty(entry, "closed", json_boolean(goal->closed));
    set_unless_empty(entry, "inLemma", json_boolean(goal->folded));
    set_unless_empty(entry, "move", json_size(goal->move));
    set_unless_empty(entry, "traced", json_size(goal->traced));
    set_unless_empty(entry, "cites", json_size(goal->cites));
    set_unless_empty(entry, "learned", json_size(goal->learned));
    set_unless_empty(entry, "stored", describe_from(g, s.left, below.left_count, s.left_count));
    set_unless_empty(entry, "polarised",
                     describe_from(g, s.positive, below.positive_count, s.positive_count));
    set_unless_empty(entry, "right", describe_terms(g, s.right, s.right_count));
    return entry;
}

/* Breadth first, so that a goal comes after its parent and its elder
 * siblings. */
static bool describe_goals(glossary *g, draft *d, json_t *goals) {
    json_t *queue = json_pack("[i]", DRAFT_ROOT);
    bool ok = true;
    for (size_t i = 0; ok && i < json_array_size(queue); i++) {
        const size_t number = (size_t)json_integer_value(json_array_get(queue, i));
        draft_goal goal;
        ok = draft_inspect(d, number, &goal) &&
             json_array_append_new(goals, describe_goal(g, d, number, &goal)) == 0;
        for (size_t j = 0; ok && j < goal.premise_count; j++) {
            json_array_append_new(queue, json_size(goal.first_premise + j));
        }
    }
    json_decref(queue);
    return ok;
}

static json_t *describe_lemmas(glossary *g, const draft *d) {
    json_t *lemmas = json_array();
    for (size_t i = 1; i <= draft_lemma_count(d); i++) {
        size_t count = 0;
        const lkpt_formula *assumed = draft_lemma(d, i, &count);
        json_array_append_new(lemmas, describe_terms(g, assumed, count));
    }
    return lemmas;
}

bool describe_tree(call *c, glossary *g) {
    draft *d = c->draft;
    json_t *goals = json_array();
    json_object_set_new(c->result, "goals", goals);
    const size_t size = draft_size(d);
    if (size == SIZE_MAX || !describe_goals(g, d, goals)) {
        return call_fail_draft(c);
    }
    json_object_set_new(c->result, "size", json_size(size));
    json_object_set_new(c->result, "proved", json_boolean(draft_is_proved(d)));
    json_object_set_new(c->result, "lemmas", describe_lemmas(g, d));
    json_object_set_new(c->result, "moves", describe_history(d));
    return true;
}
