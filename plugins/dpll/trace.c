/* --trace: the run as the paper writes it, one state a line. φ never changes, so it is given once.
 */
#include "dpll/dpll.h"
#include "support/memory_stream.h"

#include <stdio.h>
#include <stdlib.h>

const char *rule_name(dpll_rule rule) {
    static const char *const names[RULE_COUNT] = {"Decide", "Propagate", "Propagate_T", "Fail",
                                                  "Fail_T", "Backtrack", "Backtrack_T"};
    return names[rule];
}

static void write_item(FILE *out, lkpt_kernel *k, size_t i, lkpt_formula a, bool decision) {
    char text[256];
    lkpt_format(k, a, text, sizeof text);
    const bool brackets = decision && lkpt_kind_of(k, a) != LKPT_SYMBOL && !lkpt_is_negated(a);
    fprintf(out, "%s%s%s%s%s", i > 0 ? ", " : "", brackets ? "(" : "", text, brackets ? ")" : "",
            decision ? "ᵈ" : "");
}

static void write_phi(FILE *out, const dpll_state *s) {
    fputs(s->phi.count == 0 ? "φ = ∅" : "φ = ", out);
    for (size_t i = 0; i < s->phi.count; i++) {
        write_item(out, s->branch.k, i, s->phi.at[i], false);
    }
}

static void write_state(FILE *out, const dpll_state *s) {
    const branch *b = &s->branch;
    size_t level = 0;
    for (size_t i = 0; i < b->delta.count; i++) {
        const bool decision = level < b->decisions.count && b->decisions.at[level].position == i;
        level += decision;
        write_item(out, b->k, i, b->delta.at[i].literal, decision);
    }
    fputs(b->delta.count == 0 ? "∅ ‖ φ" : " ‖ φ", out);
}

static void write_unsat(FILE *out, const dpll_state *s) {
    (void)s;
    fputs("UNSAT", out);
}

/* `name` is that of the rule that led here, if any did. */
static void trace_line(const dpll_state *s, void (*write)(FILE *, const dpll_state *),
                       const char *name) {
    lkpt_run *run = s->branch.run;
    if (!lkpt_tracing(run)) {
        return;
    }
    char *text = NULL;
    size_t length = 0;
    FILE *out = memory_stream_open(&text, &length);
    bool ok = out != NULL;
    if (ok) {
        write(out, s);
        ok = fclose(out) == 0;
    }
    if (ok && name != NULL) {
        lkpt_trace(run, "⇒ %s  (%s)", text, name);
    } else if (ok) {
        lkpt_trace(run, "%s", text);
    }
    free(text);
    if (!ok) {
        escape_with("out of memory");
    }
}

void trace_start(const dpll_state *s) {
    trace_line(s, write_phi, NULL);
    trace_line(s, write_state, NULL);
}

void trace_transition(const dpll_state *s, dpll_rule rule) {
    const bool unsat = rule == FAIL || rule == FAIL_T;
    trace_line(s, unsat ? write_unsat : write_state, rule_name(rule));
}
