/* A run of DPLL(T), twice over: as the states that the `dpll` plugin traces, and as the tree that
 * the kernel built meanwhile. Neither is derived from the other, so a page that steps through both
 * shows the bisimulation and does not assume it. */
#include "support/memory_stream.h"
#include "teach/errand.h"
#include "teach/web/call.h"

#include <stdlib.h>
#include <string.h>

/* SPELLING_SIZE is that of plugins/dpll/trace.c, so that a long literal is cut at the same place.
 */
enum { MOST_TRANSITIONS = 500, SPELLING_SIZE = 256 };

#define PHI "φ = "
#define STEP "⇒ "
#define TRAIL_END " ‖ φ"
#define RULE_START "  ("
#define SEPARATOR ", "
#define TAG "ᵈ"

typedef struct {
    glossary *g;
    json_t *items; /* each way in which the trace writes a member of Δ, and what it stands for */
    json_t *literals;
} lexicon;

static void add_literal(lexicon *x, lkpt_formula l, const char *spelling) {
    static const char *const forms[][2] = {{"", ""}, {"", TAG}, {"(", ")" TAG}};
    json_array_append_new(x->literals, json_pack("{s:o,s:o}", "literal", describe_term(x->g, l),
                                                 "spelling", json_text(spelling)));
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        message key;
        message_set(&key, "%s%s%s", forms[i][0], spelling, forms[i][1]);
        json_object_set_new_nocheck(
            x->items, key.text,
            json_pack("{s:o,s:b}", "literal", describe_term(x->g, l), "decision", i > 0));
    }
}

static void add_atom(lexicon *x, lkpt_formula atom) {
    char spelling[SPELLING_SIZE];
    add_literal(x, atom, lkpt_format(x->g->k, atom, spelling, sizeof spelling));
    add_literal(x, lkpt_not(atom), lkpt_format(x->g->k, lkpt_not(atom), spelling, sizeof spelling));
}

/* `met` holds the formulas in the order of their meeting, and `seen` their indices. */
static void meet(json_t *met, json_t *seen, lkpt_formula a) {
    char key[16];
    snprintf(key, sizeof key, "%u", (unsigned)lkpt_index(a));
    if (json_object_get(seen, key) == NULL) {
        json_object_set_new(seen, key, json_true());
        json_array_append_new(met, json_integer((json_int_t)a));
    }
}

static void add_literals_of(lexicon *x, const lkpt_sequent *root) {
    lkpt_kernel *k = x->g->k;
    json_t *met = json_array();
    json_t *seen = json_object();
    for (size_t i = 0; i < root->left_count + root->right_count; i++) {
        meet(met, seen, i < root->left_count ? root->left[i] : root->right[i - root->left_count]);
    }
    for (size_t i = 0; i < json_array_size(met); i++) {
        const lkpt_formula a = (lkpt_formula)json_integer_value(json_array_get(met, i));
        if (!lkpt_is_connective(lkpt_kind_of(k, a))) {
            add_atom(x, lkpt_unsigned(a));
            continue;
        }
        for (size_t j = 0; j < lkpt_arity(k, a); j++) {
            meet(met, seen, lkpt_arg(k, a, j));
        }
    }
    json_decref(met);
    json_decref(seen);
}

/* A literal may hold the separator itself, as p(a, b) does. */
static json_t *read_trail(const lexicon *x, const char *text) {
    json_t *trail = json_array();
    for (const char *end = text; *end != '\0';) {
        const char *separator = strstr(end, SEPARATOR);
        end = separator != NULL ? separator : end + strlen(end);
        json_t *item = json_object_getn(x->items, text, (size_t)(end - text));
        end += separator != NULL ? strlen(SEPARATOR) : 0;
        if (item != NULL) {
            json_array_append(trail, item);
            text = end;
        }
    }
    return trail;
}

static char *find_last(char *text, const char *part) {
    char *last = NULL;
    for (char *at = strstr(text, part); at != NULL; at = strstr(at + 1, part)) {
        last = at;
    }
    return last;
}

/* "Δ ‖ φ" at the start of a run; else, less its arrow, "Δ ‖ φ  (Rule)" or "UNSAT  (Rule)". */
static json_t *read_state(const lexicon *x, char *line, bool is_start, size_t number) {
    char *rule = is_start ? NULL : find_last(line, RULE_START);
    if (rule != NULL) {
        rule += strlen(RULE_START);
        rule[strcspn(rule, ")")] = '\0';
    }
    char *end = find_last(line, TRAIL_END);
    if (end != NULL) {
        *end = '\0';
    }
    return json_pack("{s:o,s:o,s:o}", "line", json_size(number), "rule", json_text(rule), "trail",
                     end != NULL ? read_trail(x, line) : json_null());
}

/* Each developed leaf has a run of its own, which starts after a line that gives φ. */
static json_t *read_states(const lexicon *x, char *trace) {
    json_t *states = json_array();
    bool after_phi = false;
    for (size_t number = 0; trace != NULL; number++) {
        char *line = strsep(&trace, "\n");
        if (after_phi) {
            json_array_append_new(states, read_state(x, line, true, number));
        } else if (strncmp(line, STEP, strlen(STEP)) == 0) {
            json_array_append_new(states, read_state(x, line + strlen(STEP), false, number));
        }
        after_phi = !after_phi && strncmp(line, PHI, strlen(PHI)) == 0;
    }
    return states;
}

static bool describe_run(call *c, char *trace) {
    glossary g = glossary_new(c);
    lkpt_sequent root;
    if (!draft_sequent(c->draft, DRAFT_ROOT, &root)) {
        return call_fail_draft(c);
    }
    lexicon x = {&g, json_object(), json_array()};
    add_literals_of(&x, &root);
    json_object_set_new(c->result, "states", read_states(&x, trace));
    json_object_set_new(c->result, "literals", x.literals);
    json_decref(x.items);
    return describe_tree(c, &g);
}

/* A run that makes no move, as when its script's first step is refused, is still a run. */
static void run(call *c, const char *option, size_t steps, FILE *trace) {
    const errand e = {"dpll", .options = &option, .option_count = 1, .steps = steps,
                      .trace = trace};
    message remark = {""};
    const bool moved = errand_run(c->draft, DRAFT_ROOT, &e, &remark);
    json_object_set_new(c->result, "remark",
                        json_text(moved ? remark.text : draft_error(c->draft)));
}

bool answer_dpll(call *c) {
    const char *script = "";
    size_t steps = 0;
    if (!call_text(c, "script", &script) || !call_number(c, "steps", &steps) ||
        !call_open_draft(c)) {
        return false;
    }
    json_t *option = json_sprintf("script=%s", script);
    char *trace = NULL;
    size_t length = 0;
    FILE *out = memory_stream_open(&trace, &length);
    if (out != NULL) {
        run(c, json_string_value(option),
            steps > 0 && steps < MOST_TRANSITIONS ? steps : MOST_TRANSITIONS, out);
    }
    const bool ok = out != NULL && fclose(out) == 0 ? describe_run(c, trace)
                                                    : call_fail(c, STATUS_CANNOT, "out of memory");
    json_decref(option);
    free(trace);
    return ok;
}
