/* Strategies and tactics in the shell. To load a plugin is only to learn its names: each errand
 * finds the file again, so a plugin that is isolated can be rebuilt while the shell runs. */
#include "teach/shell/shell.h"

#include "frontend/tactic.h"
#include "support/memory_stream.h"
#include "teach/errand.h"
#include "teach/terminal.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_OPTIONS = 32 };

static session_config plugin_config(shell *s) {
    s->watch.stop = SESSION_GO_ON;
    return (session_config){.watch = &s->watch,
                            .log = stderr,
                            .plugin_path = s->setting.plugin_path,
                            .own_plugins = s->setting.own_plugins};
}

const loaded_name *find_loaded(const shell *s, const char *name, bool is_tactic) {
    for (size_t i = s->loaded.count; i-- > 0;) {
        const loaded_name *known = &s->loaded.items[i];
        if (known->is_tactic == is_tactic && strcmp(known->name, name) == 0) {
            return known;
        }
    }
    return NULL;
}

typedef struct {
    shell *s;
    const char *plugin;
    char name[NAME_MAX + 1]; /* that of its file */
    bool failed;
} loading;

static void remember(loading *l, const char *name, bool is_tactic) {
    message call;
    message_set(&call, "%s%s%s", l->plugin, is_tactic ? "." : "", is_tactic ? name : "");
    const loaded_name known = {strdup(name), strdup(call.text), is_tactic};
    if (known.name == NULL || known.call == NULL || !VECTOR_PUSH(l->s->loaded, known)) {
        free(known.name);
        free(known.call);
        l->failed = true;
    }
}

static void take_plugin(void *context, const lkpt_plugin *plugin, bool solves, bool isolated) {
    loading *l = context;
    message line;
    message_set(&line, "Loaded %s%s: %s", l->name, isolated ? ", which runs isolated" : "",
                plugin->summary != NULL ? plugin->summary : "");
    puts(terminal_clean(line.text));
    if (solves) {
        remember(l, l->name, false);
        message_set(&line, "  run %s", l->name);
        puts(terminal_clean(line.text));
    }
    for (const lkpt_tactic *t = plugin->tactics; t != NULL && t->name != NULL; t++) {
        remember(l, t->name, true);
        tactic_usage(t, &line);
        message_set(&line, "%s%s", find_command(t->name) != NULL ? "tactic " : "", line.text);
        message_set(&line, "  %-24s %s", line.text, t->summary != NULL ? t->summary : "");
        puts(terminal_clean(line.text));
    }
}

static bool ends_with_suffix(const char *file) {
    const char *dot = strrchr(file, '.');
    return dot != NULL && strcmp(dot, PLUGIN_SUFFIX) == 0;
}

bool do_load(shell *s, char *rest) {
    loading l = {.s = s, .plugin = take_word(&rest)};
    if (l.plugin == NULL || *rest != '\0') {
        return wrong_use(s);
    }
    if (strpbrk(l.plugin, " \t,") != NULL) {
        return message_set(&s->error, "a plugin's path cannot hold a space or a comma; put its "
                                      "folder in LKPT_PLUGIN_PATH, and load it by name");
    }
    const char *file = strrchr(l.plugin, '/') != NULL ? strrchr(l.plugin, '/') + 1 : l.plugin;
    const size_t suffix = ends_with_suffix(file) ? strlen(PLUGIN_SUFFIX) : 0;
    snprintf(l.name, sizeof l.name, "%.*s", (int)(strlen(file) - suffix), file);
    const session_config config = plugin_config(s);
    return plugin_visit(&config, l.plugin, take_plugin, &l, &s->error) &&
           (!l.failed || message_no_memory(&s->error));
}

char *describe_plugins(shell *s) {
    char *description = NULL;
    size_t length = 0;
    FILE *out = memory_stream_open(&description, &length);
    const session_config config = plugin_config(s);
    const bool listed = out != NULL && plugins_list(&config, out);
    if (out == NULL || fclose(out) != 0 || !listed) {
        free(description);
        return NULL;
    }
    return description;
}

bool do_plugins(shell *s, char *rest) {
    (void)rest;
    const session_config config = plugin_config(s);
    if (!plugins_list(&config, stdout)) {
        return message_set(&s->error, "the list of plugins is not complete");
    }
    puts("Here, `-o KEY=VALUE` is `run NAME KEY=VALUE`, and `--tactic` is `tactic`.");
    return true;
}

static bool send_on_errand(shell *s, errand *e) {
    message remark;
    if (s->goal == 0) {
        return message_set(&s->error, "the proof is complete: there is no open goal");
    }
    e->trace = s->tracing ? stdout : NULL;
    if (!errand_run(s->draft, s->goal, e, &remark)) {
        return draft_failed(s);
    }
    if (remark.text[0] != '\0') {
        printf("(%s)\n", terminal_clean(remark.text));
    }
    report_move(s, s->goal);
    return true;
}

bool do_run(shell *s, char *rest) {
    const char *options[MOST_OPTIONS];
    errand e = {.strategy = take_word(&rest), .options = options};
    if (e.strategy == NULL) {
        return wrong_use(s);
    }
    const loaded_name *known = find_loaded(s, e.strategy, false);
    e.strategy = known != NULL ? known->call : e.strategy;
    for (const char *word = NULL; (word = take_word(&rest)) != NULL;) {
        if (strchr(word, '=') != NULL && e.option_count < MOST_OPTIONS) {
            options[e.option_count++] = word;
        } else if (e.steps != 0 || !take_number(s, word, &e.steps)) {
            return wrong_use(s);
        }
    }
    return send_on_errand(s, &e);
}

bool call_tactic(shell *s, const char *name, const char *arguments) {
    const loaded_name *known = find_loaded(s, name, true);
    text call = {0};
    const bool made = text_append_string(&call, known != NULL ? known->call : name) &&
                      text_append_string(&call, " ") && text_append_string(&call, arguments);
    const bool done =
        made ? send_on_errand(s, &(errand){.tactic = call.items}) : message_no_memory(&s->error);
    free(call.items);
    return done;
}

bool do_tactic(shell *s, char *rest) {
    const char *name = take_word(&rest);
    return name != NULL ? call_tactic(s, name, rest) : wrong_use(s);
}
