/* The assertion stack, the questions about it, and what follows an `unsat`.
 *
 * An assertion is a hypothesis of the kernel, unless a core may have to name it: then it is assumed
 * on the left of each question, like the literals of check-sat-assuming.
 */
#include "frontend/readers/smtlib/script.h"

#include <stdlib.h>

/* Moves a complaint about a nonlinear term to where that was written, unless a call made it. */
static void locate_nonlinear(script *s) {
    const lkpt_term culprit = s->logics_table.nonlinear;
    for (size_t i = s->before_command.nodes; culprit != LKPT_NONE && i < s->nodes.count; i++) {
        if (s->nodes.items[i].term == culprit) {
            s->r->at = s->nodes.items[i].at;
            return;
        }
    }
}

/* Builds a formula that the search will meet, and adds its flags to *logics. */
static lkpt_formula build_formula(script *s, node_id id, place at, uint32_t *logics) {
    const lkpt_formula a = term_build(s, id);
    if (a != LKPT_NONE && !logics_add(s->r, &s->logics_table, a, at, logics)) {
        locate_nonlinear(s);
        return LKPT_NONE;
    }
    return a;
}

static const name *name_of_assertion(const script *s, node_id id) {
    for (size_t i = s->symbols.count; i > s->before_command.symbols; i--) {
        if (s->symbols.items[i - 1]->node == id) {
            return s->symbols.items[i - 1]->name;
        }
    }
    return NULL;
}

static bool add_assertion(script *s) {
    lexer *l = &s->lexer;
    node_id id = NO_NODE;
    if (!lexer_next(l)) {
        return false;
    }
    const place at = s->r->token;
    if (s->options[PRODUCE_ASSERTIONS] &&
        !(reader_memory(s->r, text_append_string(&s->assertion_text, "\n  ")) &&
          lexer_start_echo(l, &s->assertion_text))) {
        return false;
    }
    if (!term_parse(s, LKPT_BOOL, &id)) {
        return false;
    }
    l->echo = NULL;
    if (!lexer_expect(l, TOKEN_CLOSE, "')' to end the assertion")) {
        return false;
    }
    const assumption a = {build_formula(s, id, at, &s->logics), name_of_assertion(s, id), 0};
    if (a.formula == LKPT_NONE) {
        return false;
    }
    if (a.name != NULL && s->options[PRODUCE_UNSAT_CORES]) {
        return reader_memory(s->r, VECTOR_PUSH(s->named, a));
    }
    return reader_kernel(s->r, at, lkpt_assert(session_host(s->r->session), a.formula));
}

bool run_assert(script *s) {
    const size_t text_length = s->assertion_text.count;
    s->answered = false;
    s->started = true;
    if (!add_assertion(s)) {
        s->assertion_text.count = text_length;
        return false;
    }
    return true;
}

/* The numeral may be left out, as most solvers allow. */
static bool read_level_count(script *s, uint32_t *count) {
    lexer *l = &s->lexer;
    *count = 1;
    return lexer_next(l) &&
           (l->kind == TOKEN_CLOSE ||
            (lexer_count(l, "a number of levels", count) && lexer_expect_close(l)));
}

/* The session's failures are final. */
static bool session_did(script *s, bool success) {
    s->stopped = s->stopped || !success;
    return reader_session(s->r, s->command, success);
}

static bool push(script *s, uint32_t count) {
    const level now = {.declared = declarations_now(s),
                       .built = s->built.count,
                       .expansions = expansions_count(s),
                       .expanded = s->expanded,
                       .named = s->named.count,
                       .assertion_text = s->assertion_text.count,
                       .logics = s->logics,
                       .refused = s->refused,
                       .repeats = count};
    s->answered = false;
    s->started = true;
    if (!reader_memory(s->r, VECTOR_PUSH(s->levels, now))) {
        s->stopped = true;
        return false;
    }
    s->depth += count;
    return session_did(s, session_push(s->r->session));
}

bool run_push(script *s) {
    uint32_t count = 0;
    return read_level_count(s, &count) && (count == 0 || push(s, count));
}

static void restore(script *s, const level *before) {
    terms_forget(s, before);
    if (!s->options[GLOBAL_DECLARATIONS]) {
        declarations_restore(s, &before->declared);
    }
    s->named.count = before->named;
    s->assertion_text.count = before->assertion_text;
    s->logics = before->logics;
    s->refused = before->refused;
    s->answered = false;
}

bool run_pop(script *s) {
    uint32_t count = 0;
    if (!read_level_count(s, &count)) {
        return false;
    }
    if (count > s->depth) {
        return reader_fail(s->r, s->command, "cannot pop %u level%s: %u %s pushed", (unsigned)count,
                           reader_plural(count), (unsigned)s->depth, s->depth == 1 ? "is" : "are");
    }
    while (count > 0) {
        const level top = s->levels.items[--s->levels.count];
        s->depth -= top.repeats;
        restore(s, &top);
        if (!session_did(s, session_pop(s->r->session))) {
            return false;
        }
        if (top.repeats > count) {
            return push(s, top.repeats - count);
        }
        count -= top.repeats;
    }
    return true;
}

bool kernel_restart(script *s) {
    session *current = s->r->session;
    if (!session_did(s, session_reset(current))) {
        return false;
    }
    s->r->kernel = lkpt_kernel_of(session_host(current));
    logics_free(&s->logics_table);
    s->started = false;
    return !s->options[PRODUCE_PROOFS] || session_did(s, session_keep_proof(current));
}

bool run_reset_assertions(script *s) {
    if (!lexer_expect_close(&s->lexer)) {
        return false;
    }
    restore(s, &(level){0});
    s->levels.count = 0;
    s->depth = 0;
    return kernel_restart(s);
}

/* The named assertions, then the assumptions. */
static size_t left_count(const script *s) {
    return s->named.count + s->assumed.count;
}

static const assumption *left_item(const script *s, size_t i) {
    return i < s->named.count ? &s->named.items[i] : &s->assumed.items[i - s->named.count];
}

static bool solve(script *s, uint32_t logics) {
    lkpt_formula *left = calloc(left_count(s) + 1, sizeof *left);
    if (!reader_memory(s->r, left != NULL)) {
        return false;
    }
    for (size_t i = 0; i < left_count(s); i++) {
        left[i] = left_item(s, i)->formula;
    }
    const lkpt_sequent question = {.left = left, .left_count = left_count(s)};
    const bool ok = session_did(s, session_solve(s->r->session, &question, logics, &s->verdict));
    free(left);
    return ok;
}

static bool check(script *s, uint32_t logics) {
    static const char *const answers[] = {
        [LKPT_UNKNOWN] = "unknown", [LKPT_PROVED] = "unsat", [LKPT_REFUTED] = "sat"};
    s->started = true;
    s->verdict = LKPT_UNKNOWN;
    s->answered = s->refused || solve(s, logics);
    return s->answered && respond(s, answers[s->verdict]);
}

static void start_question(script *s) {
    s->answered = false;
    s->assumed.count = 0;
    s->assumed_text.count = 0;
}

bool run_check_sat(script *s) {
    start_question(s);
    return lexer_expect_close(&s->lexer) && check(s, s->logics);
}

static bool read_assumption(script *s, uint32_t *logics) {
    const place at = s->r->token;
    assumption a = {.text = s->assumed_text.count};
    node_id id = NO_NODE;
    if (!lexer_start_echo(&s->lexer, &s->assumed_text) || !term_parse(s, LKPT_BOOL, &id)) {
        return false;
    }
    s->lexer.echo = NULL;
    a.formula = build_formula(s, id, at, logics);
    return a.formula != LKPT_NONE &&
           reader_memory(s->r, text_append(&s->assumed_text, "", 1) && VECTOR_PUSH(s->assumed, a));
}

/* Any formula may be assumed, not only a literal. */
bool run_check_sat_assuming(script *s) {
    lexer *l = &s->lexer;
    uint32_t logics = s->logics;
    start_question(s);
    bool ok = lexer_expect(l, TOKEN_OPEN, "the list of assumptions") && lexer_next(l);
    while (ok && l->kind != TOKEN_CLOSE) {
        ok = read_assumption(s, &logics) && lexer_next(l);
    }
    return ok && lexer_expect_close(l) && check(s, logics);
}

typedef struct {
    lkpt_formula formula;
    bool listed;
} core_member;

static int by_formula(const void *a, const void *b) {
    const lkpt_formula x = ((const core_member *)a)->formula;
    const lkpt_formula y = ((const core_member *)b)->formula;
    return (x > y) - (x < y);
}

/* Lists those of the left formulas from `first` up to `end` that the root's theorem assumes. */
static bool write_core(script *s, FILE *out, size_t first, size_t end) {
    lkpt_kernel *k = s->r->kernel;
    lkpt_theorem_info info = {0};
    const lkpt_theorem theorem = first < end ? session_core(s->r->session) : LKPT_NONE;
    if (first < end && !session_did(s, lkpt_inspect_theorem(k, theorem, &info))) {
        return false;
    }
    core_member *core = calloc(info.size + 1, sizeof *core);
    if (!reader_memory(s->r, core != NULL)) {
        return false;
    }
    for (size_t i = 0; i < info.size; i++) {
        core[i].formula = lkpt_not(lkpt_member(k, theorem, i));
    }
    qsort(core, info.size, sizeof *core, by_formula);
    const char *space = "";
    fputc('(', out);
    for (size_t i = first; i < end; i++) {
        const assumption *a = left_item(s, i);
        const core_member key = {.formula = a->formula};
        core_member *member = bsearch(&key, core, info.size, sizeof *core, by_formula);
        if (member != NULL && !member->listed) {
            const char *bar = a->name != NULL ? names_bar(s, a->name) : "";
            fprintf(out, "%s%s%s%s", space, bar,
                    a->name != NULL ? a->name->spelling : s->assumed_text.items + a->text, bar);
            member->listed = true;
            space = " ";
        }
    }
    fputc(')', out);
    free(core);
    return true;
}

static bool write_named_core(script *s, FILE *out) {
    return write_core(s, out, 0, s->named.count);
}

static bool write_assumed_core(script *s, FILE *out) {
    return write_core(s, out, s->named.count, left_count(s));
}

bool run_get_unsat_core(script *s) {
    return lexer_expect_close(&s->lexer) && option_required(s, PRODUCE_UNSAT_CORES) &&
           verdict_required(s, LKPT_PROVED, "core") && respond_with(s, write_named_core);
}

bool run_get_unsat_assumptions(script *s) {
    return lexer_expect_close(&s->lexer) && verdict_required(s, LKPT_PROVED, "core") &&
           respond_with(s, write_assumed_core);
}

bool run_get_proof(script *s) {
    if (!lexer_expect_close(&s->lexer) || !option_required(s, PRODUCE_PROOFS) ||
        !verdict_required(s, LKPT_PROVED, "proof")) {
        return false;
    }
    const char *proof = session_proof(s->r->session);
    return reader_session(s->r, s->command, proof != NULL) && respond_with_string(s, proof);
}

static bool write_assertions(script *s, FILE *out) {
    const text *all = &s->assertion_text;
    fputc('(', out);
    if (all->count > 0) {
        fprintf(out, "%.*s\n", (int)all->count, all->items);
    }
    fputc(')', out);
    return true;
}

bool run_get_assertions(script *s) {
    return lexer_expect_close(&s->lexer) && option_required(s, PRODUCE_ASSERTIONS) &&
           respond_with(s, write_assertions);
}
