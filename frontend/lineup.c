#include "frontend/lineup.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Where a tactic is looked for when no strategy has it. */
#define SHIPPED_TACTICS "tactics"

typedef struct {
    plugin_lineup *lineup;
    const session_config *config;
    message *error;
    bool bad_file; /* the failure is not the caller's */
} assembly;

static bool preset_options(assembly *a, lkpt_run *run) {
    const size_t count = descriptor_option_count(run->plugin.descriptor);
    run->values = calloc(count + 1, sizeof *run->values);
    if (run->values == NULL) {
        return message_no_memory(a->error);
    }
    for (size_t i = 0; i < count; i++) {
        run->values[i] = run->plugin.descriptor->options[i].preset;
    }
    return true;
}

static lkpt_run *add_plugin(assembly *a, const char *name) {
    char *path = loader_find(a->config, name, a->error);
    if (path == NULL) {
        return NULL;
    }
    lkpt_run *run = &a->lineup->runs[a->lineup->run_count++];
    run->config = a->config;
    run->watch = a->config->watch;
    run->figures = &run->reported;
    a->bad_file = !loader_load(&run->plugin, a->config, path, a->error);
    return !a->bad_file && preset_options(a, run) ? run : NULL;
}

static bool add_strategies(assembly *a) {
    char *names = strdup(a->config->strategies);
    if (names == NULL) {
        return message_no_memory(a->error);
    }
    bool ok = true;
    for (char *rest = names; ok && rest != NULL;) {
        ok = add_plugin(a, strsep(&rest, ",")) != NULL;
    }
    free(names);
    a->lineup->strategy_count = a->lineup->run_count;
    return ok;
}

static bool equals(const char *text, const char *part, size_t length) {
    return strncmp(text, part, length) == 0 && text[length] == '\0';
}

static bool is_called(const lkpt_run *run, const char *name, size_t length) {
    return equals(run->plugin.name, name, length) ||
           equals(run->plugin.descriptor->name, name, length);
}

/* Tactics. */

static const lkpt_tactic *tactic_of(const lkpt_run *run, const char *name) {
    const lkpt_tactic *t = run->plugin.descriptor->tactics;
    while (t != NULL && t->name != NULL && strcmp(t->name, name) != 0) {
        t++;
    }
    return t != NULL && t->name != NULL ? t : NULL;
}

static lkpt_run *find_or_add_plugin(assembly *a, const char *name) {
    for (size_t i = 0; i < a->lineup->run_count; i++) {
        lkpt_run *run = &a->lineup->runs[i];
        if (is_called(run, name, strlen(name)) || strcmp(run->plugin.path, name) == 0) {
            return run;
        }
    }
    return add_plugin(a, name);
}

/* Also strips the plugin's name, if any, from the tactic's. */
static lkpt_run *lender_of(assembly *a, tactic_call *call) {
    char *dot = strrchr(call->name, '.');
    if (dot != NULL) {
        const char *plugin = call->name;
        *dot = '\0';
        call->name = dot + 1;
        return find_or_add_plugin(a, plugin);
    }
    for (size_t i = 0; i < a->lineup->strategy_count; i++) {
        if (tactic_of(&a->lineup->runs[i], call->name) != NULL) {
            return &a->lineup->runs[i];
        }
    }
    return find_or_add_plugin(a, SHIPPED_TACTICS);
}

static bool add_tactic(assembly *a, const char *text) {
    tactic_call *call = &a->lineup->calls[a->lineup->call_count++];
    lkpt_run *run = tactic_split(call, text, a->error) ? lender_of(a, call) : NULL;
    if (run == NULL) {
        return false;
    }
    const lkpt_tactic *tactic = tactic_of(run, call->name);
    if (tactic == NULL) {
        return message_set(a->error, "there is no tactic \"%s\"; `lkpt strategies` lists them",
                           call->name);
    }
    return tactic_bind(call, run, tactic, a->error);
}

/* Options. */

/* Whether the first `length` bytes of `setting` are KEY or NAME.KEY for this option. */
static bool addresses(const char *setting, size_t length, const lkpt_run *run, const char *key) {
    const size_t key_length = strlen(key);
    if (length <= key_length) {
        return equals(key, setting, length);
    }
    const size_t name_length = length - key_length - 1;
    return setting[name_length] == '.' && is_called(run, setting, name_length) &&
           equals(key, setting + name_length + 1, key_length);
}

static bool refuse_option(assembly *a) {
    message_set(a->error, "no such option");
    for (size_t i = 0; i < a->lineup->run_count; i++) {
        const loaded_plugin *plugin = &a->lineup->runs[i].plugin;
        const size_t count = descriptor_option_count(plugin->descriptor);
        message_set(a->error, "%s; %s has%s", a->error->text, plugin->name, count ? "" : " none");
        for (size_t j = 0; j < count; j++) {
            message_set(a->error, "%s%s %s", a->error->text, j == 0 ? "" : ",",
                        plugin->descriptor->options[j].key);
        }
    }
    return false;
}

static bool set_option(assembly *a, const char *setting) {
    const size_t length = strcspn(setting, "=");
    if (setting[length] == '\0') {
        return message_set(a->error, "expected KEY=VALUE");
    }
    const char *value = setting + length + 1;
    bool taken = false;
    for (lkpt_run *run = a->lineup->runs; run < a->lineup->runs + a->lineup->run_count; run++) {
        const lkpt_option *options = run->plugin.descriptor->options;
        for (size_t i = 0; options != NULL && options[i].key != NULL; i++) {
            int64_t number = 0;
            if (!addresses(setting, length, run, options[i].key)) {
                continue;
            }
            if (!option_parse(options[i].type, value, &number)) {
                return message_set(a->error, "the option %s of %s takes %s", options[i].key,
                                   run->plugin.name, option_type_name(options[i].type));
            }
            run->values[i] = value;
            taken = true;
        }
    }
    return taken || refuse_option(a);
}

bool lineup_set_option(plugin_lineup *lineup, const char *setting, message *error) {
    return set_option(&(assembly){.lineup = lineup, .error = error}, setting) ||
           message_set(error, "-o %s: %s", setting, error->text);
}

static bool assemble(assembly *a) {
    const session_config *config = a->config;
    size_t most_runs = 1 + config->tactic_count;
    for (const char *c = config->strategies; *c != '\0'; c++) {
        most_runs += *c == ',';
    }
    a->lineup->run_count = a->lineup->strategy_count = a->lineup->call_count = 0;
    a->lineup->runs = calloc(most_runs, sizeof *a->lineup->runs);
    a->lineup->calls = calloc(config->tactic_count + 1, sizeof *a->lineup->calls);
    if (a->lineup->runs == NULL || a->lineup->calls == NULL) {
        return message_no_memory(a->error);
    }
    if (!config->by_hand && !add_strategies(a)) {
        return false;
    }
    for (size_t i = 0; i < config->tactic_count; i++) {
        if (!add_tactic(a, config->tactics[i])) {
            return message_set(a->error, "--tactic '%s': %s", config->tactics[i], a->error->text);
        }
    }
    for (size_t i = 0; i < config->option_count; i++) {
        if (!lineup_set_option(a->lineup, config->options[i], a->error)) {
            return false;
        }
    }
    return true;
}

bool lineup_assemble(plugin_lineup *lineup, const session_config *config, message *error,
                     bool *wrong_call) {
    assembly a = {lineup, config, error, false};
    errno = 0;
    const bool ok = assemble(&a);
    *wrong_call = !ok && !a.bad_file && errno != ENOMEM;
    return ok;
}

bool lineup_takes(const plugin_lineup *lineup, uint32_t logics, message *error) {
    for (size_t i = 0; i < lineup->strategy_count; i++) {
        const loaded_plugin *plugin = &lineup->runs[i].plugin;
        const uint32_t lacking = plugin->solves ? logics & ~plugin->descriptor->logics : 0;
        for (uint32_t flag = LKPT_LOGIC_NONLINEAR; flag != 0; flag /= 2) {
            if ((lacking & flag) != 0) {
                return message_set(error,
                                   "the strategy %s does not take %s, which this problem uses",
                                   plugin->name, logic_name(flag));
            }
        }
    }
    return true;
}

void lineup_free(plugin_lineup *lineup) {
    for (size_t i = 0; i < lineup->run_count; i++) {
        loader_free(&lineup->runs[i].plugin);
        free(lineup->runs[i].values);
    }
    for (size_t i = 0; i < lineup->call_count; i++) {
        free(lineup->calls[i].storage);
    }
    free(lineup->runs);
    free(lineup->calls);
}
