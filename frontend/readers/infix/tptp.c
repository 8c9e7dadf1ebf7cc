/* TPTP: fof and cnf without variables. The conjectures, all together, are the question; every other
 * formula is asserted.
 */
#include "frontend/readers/infix/infix.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { DEEPEST_INCLUDE = 32, MOST_INCLUDES = 10000 };

typedef struct {
    char *name;
    bool found;
} wanted_formula;

/* An include that is being read. */
typedef struct inclusion inclusion;
struct inclusion {
    const inclusion *outer;
    size_t depth;
    VECTOR(wanted_formula) selection; /* empty for all */
};

typedef struct {
    infix parser;
    const char *problem; /* the path of the outermost file */
    const inclusion *inclusion;
    size_t includes; /* so far */
    VECTOR(lkpt_formula) conjectures;
    logics_table logics_table;
    uint32_t logics;
    bool is_empty;
    const char *failure; /* the SZS status, if the reader fails */
} tptp;

static bool is_word(const infix *p, const char *word) {
    return p->token.kind == LEX_NAME && strcmp(p->spelling.items, word) == 0;
}

static bool is_one_of(const infix *p, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (is_word(p, words[i])) {
            return true;
        }
    }
    return false;
}

static bool require_formula_name(infix *p) {
    return p->token.kind == LEX_NAME ||
           (p->token.kind == LEX_OTHER && input_is_digit(p->spelling.items[0])) ||
           infix_unexpected(p, "a formula's name");
}

/* Passes tokens up to the parenthesis that closes the annotated formula. */
static bool skip_to_close(infix *p) {
    for (size_t depth = 0; depth > 0 || p->token.kind != LEX_CLOSE;) {
        depth += p->token.kind == LEX_OPEN;
        depth -= p->token.kind == LEX_CLOSE;
        if (p->token.kind == LEX_END) {
            return infix_unexpected(p, "')'");
        }
        if (!infix_next(p)) {
            return false;
        }
    }
    return true;
}

/* Stops on the full stop: a token beyond it must wait until an include has been read. */
static bool read_ending(infix *p) {
    return infix_expect(p, LEX_CLOSE, "an operator or ')'") &&
           (p->token.kind == LEX_STOP || infix_unexpected(p, "'.'"));
}

/* Every include on the way must select the formula. */
static bool is_selected(const tptp *t, const char *name) {
    for (const inclusion *i = t->inclusion; i != NULL; i = i->outer) {
        bool selected = i->selection.count == 0;
        for (size_t j = 0; j < i->selection.count; j++) {
            if (strcmp(i->selection.items[j].name, name) == 0) {
                i->selection.items[j].found = true;
                selected = true;
            }
        }
        if (!selected) {
            return false;
        }
    }
    return true;
}

/* The parser has stopped at a token that is TPTP, but beyond ground first-order logic. */
static void explain_failure(tptp *t) {
    infix *p = &t->parser;
    if (p->token.kind != LEX_OTHER || p->spelling.count == 0 || p->r->in->error[0] != '\0') {
        return;
    }
    const char c = p->spelling.items[0];
    const char *what = c == '!' || c == '?' ? "quantifiers are"
                       : input_is_letter(c) ? "variables, which stand for quantifiers, are"
                       : c == '$' || c == '-' || input_is_digit(c)
                           ? "numbers and other interpreted symbols are"
                           : NULL;
    if (what != NULL) {
        t->failure = "Inappropriate";
        p->r->failed = false;
        reader_fail(p->r, p->r->token, "%s not supported: '%.80s'", what, p->spelling.items);
    }
}

static bool state_formula(tptp *t, bool is_conjecture) {
    infix *p = &t->parser;
    reader *r = p->r;
    infix_name *name = p->last_declared != NULL ? p->last_declared->hh.next : p->names;
    for (; name != NULL; name = name->hh.next) {
        name->has_sort = name->spelling[0] == '"';
        name->sort = LKPT_FIRST_USER_SORT;
    }
    if (!infix_declare(p) || !infix_build(p)) {
        t->failure = "InputError";
        return false;
    }
    const infix_node n = *infix_formula(p, 0);
    infix_clear(p);
    t->is_empty = false;
    return logics_add(r, &t->logics_table, n.term, n.at, &t->logics) &&
           (is_conjecture ? reader_memory(r, VECTOR_PUSH(t->conjectures, n.term))
                          : reader_kernel(r, n.at, lkpt_assert(session_host(r->session), n.term)));
}

static bool read_annotated(tptp *t) {
    static const char *const assumed[] = {"axiom", "hypothesis", "definition",
                                          "lemma", "assumption", "theorem",
                                          "plain", "corollary",  "negated_conjecture"};
    infix *p = &t->parser;
    const bool is_supported = is_word(p, "fof") || is_word(p, "cnf");
    const place at = p->r->token;
    if (!infix_next(p) || !infix_expect(p, LEX_OPEN, "'('") || !require_formula_name(p)) {
        return false;
    }
    if (!is_selected(t, p->spelling.items)) {
        return skip_to_close(p) && read_ending(p);
    }
    if (!is_supported) {
        t->failure = "Inappropriate";
        return reader_fail(p->r, at, "typed and higher-order formulas are not supported");
    }
    if (!infix_next(p) || !infix_expect(p, LEX_COMMA, "','")) {
        return false;
    }
    const bool is_conjecture = is_word(p, "conjecture") || is_word(p, "question");
    if (!is_conjecture && !is_one_of(p, assumed, COUNT(assumed))) {
        return infix_unexpected(p, "a role, such as axiom or conjecture");
    }
    if (!infix_next(p) || !infix_expect(p, LEX_COMMA, "','") || !infix_parse(p)) {
        explain_failure(t);
        return false;
    }
    if ((p->token.kind == LEX_COMMA && !skip_to_close(p)) || !read_ending(p)) {
        return false;
    }
    reader_tell(p->r, at,
                (reader_mark){"formula", .depth = t->inclusion != NULL ? t->inclusion->depth : 0});
    return state_formula(t, is_conjecture);
}

static bool read_selection(infix *p, inclusion *i) {
    if (!infix_next(p) || !infix_expect(p, LEX_OPEN_LIST, "'['")) {
        return false;
    }
    for (;;) {
        if (!require_formula_name(p)) {
            return false;
        }
        if (!reader_memory(p->r, VECTOR_PUSH(i->selection, (wanted_formula){0}))) {
            return false;
        }
        VECTOR_LAST(i->selection).name = strdup(p->spelling.items);
        if (!reader_memory(p->r, VECTOR_LAST(i->selection).name != NULL)) {
            return false;
        }
        if (!infix_next(p) || p->token.kind != LEX_COMMA) {
            return !p->r->failed && infix_expect(p, LEX_CLOSE_LIST, "',' or ']'");
        }
        if (!infix_next(p)) {
            return false;
        }
    }
}

static size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash == NULL ? 0 : (size_t)(slash + 1 - path);
}

/* Looks beside the including file, beside the problem, and then under $TPTP. */
static bool find_file(tptp *t, const char *file, place at, text *path) {
    reader *r = t->parser.r;
    const char *library = getenv("TPTP");
    const char *const folders[] = {r->in->name, t->problem, library};
    for (size_t i = 0; i < COUNT(folders) && folders[i] != NULL; i++) {
        const bool is_library = i + 1 == COUNT(folders);
        const size_t length = is_library ? strlen(folders[i]) : folder_length(folders[i]);
        path->count = 0;
        const bool stored = file[0] == '/' || (text_append(path, folders[i], length) &&
                                               text_append(path, "/", is_library && length > 0));
        if (!reader_memory(r, stored && text_append_string(path, file))) {
            return false;
        }
        if (access(path->items, F_OK) == 0) {
            return true;
        }
    }
    t->failure = "InputError";
    return reader_fail(r, at, "cannot find '%.200s' beside this file or under $TPTP%s", file,
                       library == NULL ? ", which is not set" : "");
}

static bool read_file(tptp *t);

/* A failure inside is reported here, while the file still has its name. */
static bool read_included(tptp *t, const char *path, const inclusion *i, place at) {
    reader *r = t->parser.r;
    input *outer = r->in;
    input in;
    bool ok = input_open(&in, path, r->session);
    if (ok) {
        r->in = &in;
        t->inclusion = i;
        ok = read_file(t);
        if (!ok && !in.interrupted) {
            reader_report(r);
        }
        outer->interrupted = in.interrupted;
        t->inclusion = i->outer;
        r->in = outer;
    } else {
        t->failure = "InputError";
        reader_fail(r, at, "%.200s: %s", path, in.error);
    }
    input_close(&in);
    return ok;
}

static bool include(tptp *t, const char *file, const inclusion *i, place at) {
    reader *r = t->parser.r;
    if (i->depth > DEEPEST_INCLUDE) {
        t->failure = "InputError";
        return reader_fail(r, at, "includes nest more than %d deep; does a file include itself?",
                           DEEPEST_INCLUDE);
    }
    if (++t->includes > MOST_INCLUDES) {
        t->failure = "InputError";
        return reader_fail(r, at, "the problem has more than %d includes in all", MOST_INCLUDES);
    }
    text path = {0};
    bool ok = find_file(t, file, at, &path) && read_included(t, path.items, i, at);
    free(path.items);
    for (size_t j = 0; ok && j < i->selection.count; j++) {
        if (!i->selection.items[j].found) {
            t->failure = "InputError";
            ok = reader_fail(r, at, "'%.200s' has no formula %.80s", file,
                             i->selection.items[j].name);
        }
    }
    return ok;
}

static bool read_include(tptp *t) {
    infix *p = &t->parser;
    if (!infix_next(p) || !infix_expect(p, LEX_OPEN, "'('")) {
        return false;
    }
    if (!p->token.quoted || p->spelling.items[0] == '"') {
        return infix_unexpected(p, "a file's name in single quotes");
    }
    const place at = p->r->token;
    const size_t quotes = p->spelling.items[0] == '\'';
    char *file = strndup(p->spelling.items + quotes, p->spelling.count - 2 * quotes);
    inclusion i = {t->inclusion, t->inclusion == NULL ? 1 : t->inclusion->depth + 1, {0}};
    const bool ok = reader_memory(p->r, file != NULL) && infix_next(p) &&
                    (p->token.kind != LEX_COMMA || read_selection(p, &i)) && read_ending(p) &&
                    include(t, file, &i, at);
    for (size_t j = 0; j < i.selection.count; j++) {
        free(i.selection.items[j].name);
    }
    free(i.selection.items);
    free(file);
    return ok;
}

static bool read_file(tptp *t) {
    static const char *const languages[] = {"fof", "cnf", "tff", "tcf", "thf"};
    infix *p = &t->parser;
    bool ok = infix_next(p);
    while (ok && p->token.kind != LEX_END) {
        if (is_word(p, "include")) {
            ok = read_include(t);
        } else {
            ok = is_one_of(p, languages, COUNT(languages))
                     ? read_annotated(t)
                     : infix_unexpected(p, "fof, cnf or include");
        }
        ok = ok && infix_next(p);
    }
    return ok;
}

/* Names in double quotes denote different things. */
static bool separate_objects(tptp *t) {
    infix *p = &t->parser;
    p->terms.count = 0;
    for (const infix_name *name = p->names; name != NULL; name = name->hh.next) {
        if (name->spelling[0] != '"') {
            continue;
        }
        if (name->arity > 0) {
            return reader_fail(p->r, name->at, "%.80s is an object, and takes no arguments",
                               name->spelling);
        }
        if (!reader_memory(p->r, VECTOR_PUSH(p->terms, name->symbol))) {
            return false;
        }
    }
    if (p->terms.count < 2) {
        return true;
    }
    const lkpt_formula a = translate(p->r->kernel, OP_DISTINCT, p->terms.items, p->terms.count);
    return reader_kernel(p->r, p->r->token, lkpt_assert(session_host(p->r->session), a));
}

static bool solve(tptp *t, lkpt_verdict *verdict) {
    reader *r = t->parser.r;
    if (!read_file(t) || !separate_objects(t)) {
        return false;
    }
    if (t->is_empty) {
        return reader_fail(r, r->token, "there is no formula");
    }
    t->failure = "Error";
    const lkpt_formula goal =
        translate(r->kernel, OP_AND_POS, t->conjectures.items, t->conjectures.count);
    const lkpt_sequent question = {.right = &goal, .right_count = t->conjectures.count > 0};
    return reader_kernel(r, r->token, goal != LKPT_NONE) &&
           reader_session(r, r->token, session_solve(r->session, &question, t->logics, verdict));
}

static const char *status_of(tptp *t, lkpt_verdict verdict) {
    static const char *const reasons[][2] = {
        {"timeout", "Timeout"}, {"memout", "MemoryOut"}, {"interrupted", "User"}};
    if (verdict == LKPT_PROVED) {
        return t->conjectures.count > 0 ? "Theorem" : "Unsatisfiable";
    }
    if (verdict == LKPT_REFUTED) {
        return t->conjectures.count > 0 ? "CounterSatisfiable" : "Satisfiable";
    }
    for (size_t i = 0; i < COUNT(reasons); i++) {
        if (strcmp(session_why_unknown(t->parser.r->session), reasons[i][0]) == 0) {
            return reasons[i][1];
        }
    }
    return "GaveUp";
}

/* The problem's name is its file's, less the folder and the extension. */
static void print_status(reader *r, const char *status) {
    const char *name = r->in->name + folder_length(r->in->name);
    const char *end = strstr(name, ".p.");
    end = end != NULL ? end : strrchr(name, '.');
    const size_t length = end != NULL && end > name ? (size_t)(end - name) : strlen(name);
    reader_print(r, "%% SZS status %s for %.*s\n", status, (int)length, name);
}

int tptp_run(reader *r) {
    tptp t = {.parser = {.r = r, .lex = tptp_lex, .first_order = true},
              .problem = r->in->name,
              .is_empty = true,
              .failure = "SyntaxError"};
    lkpt_verdict verdict = LKPT_UNKNOWN;
    const bool ok = solve(&t, &verdict) || r->in->interrupted;
    const char *failure = strstr(r->cause, "out of memory") != NULL ? "Error"
                          : r->in->error[0] != '\0'                 ? "InputError"
                                                                    : t.failure;
    print_status(r, ok ? status_of(&t, verdict) : failure);
    infix_free(&t.parser);
    free(t.conjectures.items);
    logics_free(&t.logics_table);
    return ok ? 0 : reader_report(r);
}
