/* The shell's arguments, its signals, and its two ways of reading commands. */
#include "teach/shell/shell.h"

#include "frontend/command/command.h"
#include "frontend/command/module.h"
#include "frontend/command/words.h"
#include "teach/terminal.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define USAGE "lkpt shell [OPTION...] [FILE | EXERCISE | -e SEQUENT]"

/* A signal handler can reach nothing but globals. */
static session_watch *interruptible;

static void on_interrupt(int number) {
    (void)number;
    interruptible->stop = SESSION_INTERRUPTED;
}

/* At the prompt Ctrl-C must end the read. During a command it must not break the output. */
static void catch_interrupt(int flags) {
    sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt, .sa_flags = flags}, NULL);
}

static void converse(shell *s) {
    interruptible = &s->watch;
    editor_start(s);
    while (!s->quitting && !ferror(stdout)) {
        char prompt[32] = "lkpt> ";
        if (s->goal != 0) {
            snprintf(prompt, sizeof prompt, "goal %zu> ", s->goal);
        }
        fflush(stdout);
        s->watch.stop = SESSION_GO_ON;
        catch_interrupt(0);
        char *line = editor_read(prompt);
        catch_interrupt(SA_RESTART);
        if (line == NULL) {
            putchar('\n');
        }
        const bool dropped = line == NULL && s->watch.stop == SESSION_INTERRUPTED;
        s->watch.stop = SESSION_GO_ON;
        if (!dropped && !run_line(s, line != NULL ? line : (char[]){"quit"})) {
            fflush(stdout);
            fprintf(stderr, "%s\n", terminal_clean(s->error.text));
        }
        free(line);
    }
    editor_end();
}

typedef struct {
    shell *s;
    size_t line;
    bool failed;
} script;

/* A script stops at its first failure, since its later moves were meant for another goal. */
static bool take_line(void *context, char *line) {
    script *t = context;
    t->line++;
    t->failed = !run_line(t->s, line);
    fflush(stdout);
    if (t->failed) {
        fprintf(stderr, "<stdin>:%zu:1: %s\n", t->line, terminal_clean(t->s->error.text));
    }
    return !t->failed && !t->s->quitting && !ferror(stdout);
}

static int run_script(shell *s) {
    script t = {.s = s};
    message cause;
    if (!reader_visit_lines(NULL, take_line, &t, cause.text, sizeof cause.text)) {
        return complain(STATUS_ERROR, "<stdin>: %s", cause.text);
    }
    return t.failed ? STATUS_ERROR : STATUS_OK;
}

static int run(shell *s, char *sequent, const char *name) {
    if (s->interactive) {
        puts("lkpt shell. `lesson` starts the course, `prove SEQUENT` a proof; `help` has the "
             "rest.");
    }
    if (!course_load(&s->course, &s->error) || (sequent != NULL && !do_prove(s, sequent)) ||
        (name != NULL && !open_named(s, name))) {
        fprintf(stderr, "%s\n", terminal_clean(s->error.text));
        return STATUS_ERROR;
    }
    if (!s->interactive) {
        return run_script(s);
    }
    converse(s);
    return STATUS_OK;
}

static void release(shell *s) {
    draft_free(s->draft);
    course_free(&s->course);
    for (size_t i = 0; i < s->loaded.count; i++) {
        free(s->loaded.items[i].name);
        free(s->loaded.items[i].call);
    }
    free(s->loaded.items);
    free(s->path);
}

static int help(void) {
    puts("Usage: " USAGE "\n"
         "\n"
         "Proves by hand, through the kernel. Commands come from the terminal or from a pipe;\n"
         "`help` lists them, and `lesson` starts a course on focusing.\n"
         "\n"
         "  FILE                 a problem, an exercise, or a proof that `save` wrote\n"
         "  EXERCISE             the name of an exercise of the course\n"
         "  -e SEQUENT           the problem itself\n"
         "  --format NAME        dimacs, smtlib, tptp or sequent\n"
         "  --fragment NAME      cut-free, analytic, input-atoms, input-terms or full\n"
         "  --timeout SECONDS    for each search; default: 10\n"
         "\n"
         "Example:\n"
         "  printf 'advance\\ntheory\\nqed\\n' | lkpt shell -e 'p -> p'");
    return STATUS_OK;
}

static bool take_option(shell *s, int option, const char *value) {
    return (option == 'o' && reader_format_named(value, &s->plain.format)) ||
           (option == 'f' && parse_fragment(value, &s->plain.fragment)) ||
           (option == 't' && parse_positive(value, &s->setting.seconds));
}

LKPT_API int lkpt_command_shell(const module_call *call) {
    static const struct option options[] = {{"format", required_argument, NULL, 'o'},
                                            {"fragment", required_argument, NULL, 'f'},
                                            {"timeout", required_argument, NULL, 't'},
                                            {"help", no_argument, NULL, 'h'},
                                            {0}};
    shell s = {.setting = {.seconds = DRAFT_SECONDS,
                           .own_plugins = call->own_plugins,
                           .plugin_path = call->plugin_path,
                           .watch = &s.watch},
               .plain.fragment = LKPT_FULL,
               .interactive = isatty(STDIN_FILENO)};
    char *sequent = NULL;
    for (int c = 0; (c = getopt_long(call->argc, call->argv, ":he:", options, NULL)) != -1;) {
        if (c == 'h') {
            return help();
        }
        if (c == 'e' && sequent == NULL) {
            sequent = optarg;
        } else if (optarg == NULL || !take_option(&s, c, optarg)) {
            return complain(STATUS_WRONG_CALL, "cannot use \"%s\"; see `lkpt shell --help`",
                            call->argv[optind - 1]);
        }
    }
    if (call->argc - optind + (sequent != NULL) > 1) {
        return complain(STATUS_WRONG_CALL, "usage: " USAGE);
    }
    terminal_start();
    s.verb = "prove";
    const int status = run(&s, sequent, call->argv[optind]);
    release(&s);
    return status;
}
