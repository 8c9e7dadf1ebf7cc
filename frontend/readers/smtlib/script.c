/* SMT-LIB 2.6: runs a script one command at a time, and carries on after a command that fails. */
#include "frontend/readers/smtlib/script.h"

#include "support/memory_stream.h"

#include <stdlib.h>
#include <string.h>

bool respond(script *s, const char *response) {
    reader_print(s->r, "%s\n", response);
    s->responded = true;
    return true;
}

static void print_escaped(reader *r, const char *contents) {
    while (*contents != '\0') {
        const size_t length = strcspn(contents, "\"");
        const bool at_quote = contents[length] == '"';
        if (r->answers != NULL) {
            fwrite(contents, 1, length, r->answers);
            fputs(at_quote ? "\"\"" : "", r->answers);
        }
        contents += length + at_quote;
    }
}

bool respond_with_string(script *s, const char *contents) {
    reader_print(s->r, "\"");
    print_escaped(s->r, contents);
    return respond(s, "\"");
}

bool respond_with(script *s, bool (*write)(script *s, FILE *out)) {
    char *response = NULL;
    size_t length = 0;
    FILE *out = memory_stream_open(&response, &length);
    if (!reader_memory(s->r, out != NULL)) {
        return false;
    }
    bool ok = write(s, out);
    ok = reader_memory(s->r, fclose(out) == 0) && ok && respond(s, response);
    free(response);
    return ok;
}

bool verdict_required(script *s, lkpt_verdict verdict, const char *wanted) {
    if (!s->answered) {
        return reader_fail(s->r, s->command,
                           "there is no %s: no check-sat since the assertions last changed",
                           wanted);
    }
    s->moot = s->verdict == LKPT_UNKNOWN && s->standard_output == NULL;
    return s->verdict == verdict ||
           reader_fail(s->r, s->command, "there is no %s: the last answer was not %s", wanted,
                       verdict == LKPT_PROVED ? "unsat" : "sat");
}

static bool script_start(script *s, reader *r, FILE *standard_output, FILE *standard_error) {
    *s = (script){.r = r, .standard_output = standard_output, .standard_error = standard_error};
    lexer_start(&s->lexer, r);
    options_start(s);
    s->stopped = !(names_start(s) && builtins_start(s) && sorts_start(s));
    return !s->stopped;
}

static void script_free(script *s) {
    terms_forget(s, &(level){0});
    declarations_restore(s, &(declarations){0});
    names_free(s);
    logics_free(&s->logics_table);
    void *const blocks[] = {
        s->lexer.word.items,   s->unused.items,          s->symbols.items,
        s->sort_symbols.items, s->sorts.items,           s->nodes.items,
        s->arguments.items,    s->open_terms.items,      s->operands.items,
        s->bindings.items,     s->parameter_sorts.items, s->tasks.items,
        s->values.items,       s->locals.items,          s->built.items,
        s->levels.items,       s->named.items,           s->assertion_text.items,
        s->assumed.items,      s->assumed_text.items};
    for (size_t i = 0; i < COUNT(blocks); i++) {
        free(blocks[i]);
    }
}

/* A client that asked for `success` is waiting for one more. */
static bool run_reset(script *s) {
    if (!lexer_expect_close(&s->lexer)) {
        return false;
    }
    const bool print_success = s->options[PRINT_SUCCESS];
    script_free(s);
    const bool started = script_start(s, s->r, s->standard_output, s->standard_error);
    s->lexer.kind = TOKEN_CLOSE;
    return started && kernel_restart(s) && (!print_success || respond(s, "success"));
}

static bool write_string(script *s, FILE *out) {
    if (!lexer_expect(&s->lexer, TOKEN_STRING, "a string")) {
        return false;
    }
    fprintf(out, "\"%s\"", s->lexer.word.items);
    return lexer_expect_close(&s->lexer);
}

static bool run_echo(script *s) {
    return respond_with(s, write_string);
}

static bool run_exit(script *s) {
    s->stopped = lexer_expect_close(&s->lexer);
    return s->stopped;
}

static bool refuse_datatypes(script *s) {
    return reader_fail(s->r, s->r->token, "datatypes are not supported");
}

static bool refuse_recursion(script *s) {
    return reader_fail(s->r, s->r->token, "recursive definitions are not supported");
}

typedef struct {
    const char *spelling;
    bool (*run)(script *s);
    bool constrains; /* if it fails, the problem may lack a constraint */
} command;

/* A symbol that could not be declared needs no care: to use it fails in turn. A recursive
 * definition is an axiom, though, and may be false. */
static const command commands[] = {
    {"assert", run_assert, true},
    {"declare-fun", run_declare_fun, false},
    {"declare-const", run_declare_const, false},
    {"define-fun", run_define_fun, false},
    {"push", run_push, true},
    {"pop", run_pop, false},
    {"check-sat", run_check_sat, false},
    {"check-sat-assuming", run_check_sat_assuming, false},
    {"declare-datatype", refuse_datatypes, false},
    {"declare-datatypes", refuse_datatypes, false},
    {"declare-sort", run_declare_sort, false},
    {"define-const", run_define_const, false},
    {"define-fun-rec", refuse_recursion, true},
    {"define-funs-rec", refuse_recursion, true},
    {"define-sort", run_define_sort, false},
    {"echo", run_echo, false},
    {"exit", run_exit, false},
    {"get-assertions", run_get_assertions, false},
    {"get-assignment", run_get_assignment, false},
    {"get-info", run_get_info, false},
    {"get-model", run_get_model, false},
    {"get-option", run_get_option, false},
    {"get-proof", run_get_proof, false},
    {"get-unsat-assumptions", run_get_unsat_assumptions, false},
    {"get-unsat-core", run_get_unsat_core, false},
    {"get-value", run_get_value, false},
    {"reset", run_reset, false},
    {"reset-assertions", run_reset_assertions, false},
    {"set-info", run_set_info, false},
    {"set-logic", run_set_logic, false},
    {"set-option", run_set_option, false},
};

static const command *read_command_name(script *s) {
    lexer *l = &s->lexer;
    if (!lexer_is(l, TOKEN_OPEN, "'(' to start a command") ||
        !lexer_expect(l, TOKEN_SYMBOL, "a command")) {
        return NULL;
    }
    for (size_t i = 0; i < COUNT(commands); i++) {
        if (lexer_is_word(l, commands[i].spelling)) {
            return &commands[i];
        }
    }
    reader_fail(s->r, s->r->token, "unknown command '%.80s'", l->word.items);
    return NULL;
}

/* Skips the rest of a command that failed. If that rest holds an assertion, as when a parenthesis
 * is misplaced, the problem lacks it. */
static void skip_command(script *s) {
    lexer *l = &s->lexer;
    while (l->depth > 0 && l->kind != TOKEN_END) {
        const bool after_open = l->kind == TOKEN_OPEN;
        if (lexer_next(l) && after_open && lexer_is_word(l, "assert")) {
            s->refused = true;
        }
    }
}

static void report(script *s) {
    reader *r = s->r;
    if (s->lexer.kind == TOKEN_END && s->lexer.depth > 0 && r->in->error[0] == '\0') {
        const size_t length = strlen(r->cause);
        snprintf(r->cause + length, sizeof r->cause - length,
                 "; the command that starts at line %u is never closed", (unsigned)s->command.line);
    }
    reader_print(r, "(error \"");
    print_escaped(r, r->in->name);
    reader_print(r, ":%u:%u: ", (unsigned)r->at.line, (unsigned)r->at.column);
    print_escaped(r, r->cause);
    reader_print(r, "\")\n");
    reader_flush(r);
    reader_report(r);
}

static void tell_command(script *s, const command *c) {
    const bool shares_name = s->symbols.count > 0 && VECTOR_LAST(s->symbols)->older != NULL;
    reader_tell(s->r, s->command,
                (reader_mark){c->spelling, s->depth, s->options[GLOBAL_DECLARATIONS],
                              .shares_name = shares_name});
}

/* Runs the command that starts at the current token, which may be no token at all. */
static bool run_command(script *s) {
    s->command = s->r->token;
    s->before_command = declarations_now(s);
    s->responded = s->moot = false;
    const bool is_spare_parenthesis = s->lexer.kind == TOKEN_CLOSE;
    const command *c = s->r->failed ? NULL : read_command_name(s);
    const bool ok = c != NULL && c->run(s);
    parser_clear(s);
    if (ok) {
        tell_command(s, c);
    }
    if (!ok) {
        /* What is no command at all may be the rest of an assertion, or a misspelt one. */
        s->refused = s->refused || (c == NULL ? !is_spare_parenthesis : c->constrains);
        skip_command(s);
    } else if (!s->responded && s->options[PRINT_SUCCESS]) {
        respond(s, "success");
    }
    if (!ok || s->symbols.count == s->before_command.symbols) {
        declarations kept = s->before_command;
        kept.sort_symbols = s->sort_symbols.count;
        declarations_restore(s, &kept);
    }
    names_sweep(s);
    return ok || s->moot;
}

static int run_commands(script *s) {
    reader *r = s->r;
    int status = 0;
    bool in_debris = false; /* one error is enough for a run of tokens between commands */
    bool is_empty = true;
    while (!s->stopped) {
        if (lexer_next(&s->lexer) && s->lexer.kind == TOKEN_END) {
            break;
        }
        is_empty = false;
        const bool is_debris = s->lexer.kind != TOKEN_OPEN && s->lexer.kind != TOKEN_END;
        const bool ok = run_command(s);
        if (!ok && r->in->interrupted) {
            respond(s, "unknown");
            break;
        }
        if (!ok && !(is_debris && in_debris)) {
            status = READER_FAILED;
            report(s);
        } else if (s->responded) {
            reader_flush(r);
        }
        r->failed = false;
        in_debris = is_debris;
        s->stopped = s->stopped || s->lexer.kind == TOKEN_END;
    }
    if (is_empty) {
        reader_warn(r, r->token, "the script has no command");
    }
    return status;
}

int smtlib_run(reader *r) {
    script s;
    const int status =
        script_start(&s, r, r->answers, r->errors) ? run_commands(&s) : reader_report(r);
    script_free(&s);
    return status;
}
