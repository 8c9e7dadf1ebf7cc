/* The option `script`: the choices that Figure 2 leaves open, made by the user.
 *
 * Steps are separated by semicolons. A step is a rule's name and, for the first three rules, a
 * literal; without one, the first that fits is taken. A literal is written as the trace prints it,
 * or in ASCII.
 */
#include "dpll/dpll.h"

#include <string.h>
#include <strings.h>

#define BLANKS " \t\r\n"

enum { TEXT_SIZE = 512 };

/* A literal's text without blanks, and in ASCII where there is a choice. */
typedef struct {
    char text[TEXT_SIZE];
    size_t length;
} spelling;

static void spell(spelling *out, const char *text, size_t length) {
    static const char *const ascii[][2] = {
        {"≤", "<="}, {"≥", ">="}, {"−", "-"}, {"·", "*"}, {"¬", "~"}};
    out->length = 0;
    for (size_t i = 0; i < length && out->length + 3 < TEXT_SIZE;) {
        const char *piece = text + i;
        size_t read = 1;
        size_t written = strchr(BLANKS, *piece) == NULL;
        for (size_t j = 0; j < sizeof ascii / sizeof ascii[0]; j++) {
            if (strncmp(text + i, ascii[j][0], strlen(ascii[j][0])) == 0) {
                piece = ascii[j][1];
                read = strlen(ascii[j][0]);
                written = strlen(piece);
            }
        }
        memcpy(out->text + out->length, piece, written);
        out->length += written;
        i += read;
    }
    out->text[out->length] = '\0';
}

/* Whether the text is the atom's, between `before` and `after`, with or without brackets. */
static bool reads(const char *text, const char *before, const spelling *atom, const char *after) {
    if (strncmp(text, before, strlen(before)) != 0) {
        return false;
    }
    text += strlen(before);
    if (strncmp(text, atom->text, atom->length) == 0 && strcmp(text + atom->length, after) == 0) {
        return true;
    }
    return text[0] == '(' && strncmp(text + 1, atom->text, atom->length) == 0 &&
           text[1 + atom->length] == ')' && strcmp(text + atom->length + 2, after) == 0;
}

/* The literal of lit(φ) that is so written, or LKPT_NONE. */
static lkpt_formula find_literal(const branch *b, const char *text) {
    for (size_t i = 0; i < b->declared.count; i++) {
        const lkpt_formula a = b->declared.at[i];
        if (!is_literal(b->k, a)) {
            continue;
        }
        char printed[TEXT_SIZE];
        spelling atom;
        lkpt_format(b->k, a, printed, sizeof printed);
        spell(&atom, printed, strlen(printed));
        if (reads(text, "", &atom, "")) {
            return a;
        }
        const bool is_symbol = lkpt_kind_of(b->k, a) == LKPT_SYMBOL;
        if (reads(text, "~", &atom, "") || reads(text, "", &atom, "⊥") ||
            (is_symbol && reads(text, "-", &atom, ""))) {
            return lkpt_not(a);
        }
    }
    return LKPT_NONE;
}

/* Each of these completes *t and returns NULL, or says what is wrong with the step. */

static const char *find_clause(dpll_state *s, transition *t) {
    for (size_t i = 0; i < s->clauses.clauses.count; i++) {
        const clause *c = s->clauses.clauses.at[i];
        lkpt_formula unit = LKPT_NONE;
        if (clause_applies(&s->branch, c, &unit) && (unit != LKPT_NONE) == (t->rule == PROPAGATE) &&
            (t->literal == LKPT_NONE || t->literal == unit)) {
            t->clause = c;
            t->literal = unit;
            return NULL;
        }
    }
    if (t->rule != PROPAGATE) {
        return "Δ falsifies no clause";
    }
    return t->literal == LKPT_NONE ? "no clause is unit in Δ"
                                   : "no clause has this literal and all its others false in Δ";
}

static const char *find_open_literal(dpll_state *s, transition *t) {
    branch *b = &s->branch;
    for (size_t i = 0; i < 2 * (size_t)b->declared.count; i++) {
        const lkpt_formula atom = b->declared.at[i / 2];
        const lkpt_formula l = i % 2 == 0 ? atom : lkpt_not(atom);
        if (!is_literal(b->k, l) || branch_value(b, l) != TRUTH_OPEN ||
            (t->literal != LKPT_NONE && t->literal != l)) {
            continue;
        }
        t->theorem = t->rule == DECIDE ? LKPT_NONE : branch_entailment(b, l);
        if (t->rule == DECIDE || t->theorem != LKPT_NONE) {
            t->literal = l;
            return NULL;
        }
    }
    if (t->rule == DECIDE) {
        return "every literal has a value in Δ";
    }
    return t->literal == LKPT_NONE ? "Δ entails no further literal" : "Δ does not entail it";
}

static const char *find_theory_conflict(dpll_state *s, transition *t) {
    t->theorem = branch_inconsistency(&s->branch);
    return t->theorem != LKPT_NONE ? NULL : "Δ is consistent in the theory";
}

static const char *meet_side_condition(dpll_state *s, transition *t) {
    if (t->literal != LKPT_NONE && branch_value(&s->branch, t->literal) != TRUTH_OPEN) {
        return "Δ already has this literal, or its negation";
    }
    if (t->rule <= PROPAGATE_T) {
        return t->rule == PROPAGATE ? find_clause(s, t) : find_open_literal(s, t);
    }
    const bool by_theory = t->rule == FAIL_T || t->rule == BACKTRACK_T;
    if (t->rule != conflict_rule(s, by_theory)) {
        return t->rule <= FAIL_T ? "Δ has a decision literal" : "Δ has no decision literal";
    }
    return by_theory ? find_theory_conflict(s, t) : find_clause(s, t);
}

static const char *read_step(dpll_state *s, const char *text, size_t length, transition *t) {
    const size_t name_length = strcspn(text, BLANKS ";");
    t->rule = DECIDE;
    while (strlen(rule_name(t->rule)) != name_length ||
           strncasecmp(rule_name(t->rule), text, name_length) != 0) {
        if (t->rule++ == BACKTRACK_T) {
            return "the rules are Decide, Propagate, Propagate_T, Fail, Fail_T, Backtrack and "
                   "Backtrack_T";
        }
    }
    spelling literal;
    spell(&literal, text + name_length, length - name_length);
    if (literal.length > 0 && t->rule > PROPAGATE_T) {
        return "this rule takes no literal";
    }
    if (literal.length > 0) {
        t->literal = find_literal(&s->branch, literal.text);
        if (t->literal == LKPT_NONE) {
            return "φ has no such literal; write it as --trace does";
        }
    }
    return meet_side_condition(s, t);
}

bool script_has_step(script *steps) {
    steps->rest += strspn(steps->rest, BLANKS ";");
    return *steps->rest != '\0';
}

transition script_choose(script *steps, dpll_state *s) {
    const char *text = steps->rest;
    const size_t length = strcspn(text, ";");
    steps->rest += length;
    steps->taken++;
    transition t = {0};
    const char *fault = read_step(s, text, length, &t);
    if (fault != NULL) {
        lkpt_give_up(s->branch.run, "step %zu of the script, \"%.*s\": %s", steps->taken,
                     (int)length, text, fault);
        abandon();
    }
    return t;
}
