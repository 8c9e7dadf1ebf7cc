#include "frontend/race/roster.h"

#include "frontend/command/words.h"

#include <inttypes.h>

#define ROSTER(list) ((roster){list, sizeof(list) / sizeof *(list)})

/* The strategy that would run alone comes first, so that a race is never much slower than that. The
 * second starts from the opposite phases, and the next ones keep to one mode. */
#define CDCL_RACERS "cdcl", "cdcl -o false-first=false --seed 1", "cdcl -o stable=false --seed 1"

static const char *const GENERAL[] = {CDCL_RACERS, "cdcl -o focused=false --seed 2"};
static const char *const REAL[] = {CDCL_RACERS, "mcsat"};
/* A seed shuffles mcsat's first order of the unknowns, which is worth keeping. */
static const char *const NONLINEAR[] = {"mcsat", "mcsat -o freeze=0", "mcsat -o cache-values=false",
                                        "mcsat --seed 1"};

roster roster_for(const session_config *config, uint32_t logics) {
    if (config->racer_count > 0) {
        return (roster){config->racers, config->racer_count};
    }
    if (logics & LKPT_LOGIC_NONLINEAR) {
        return ROSTER(NONLINEAR);
    }
    const bool real = (logics & (LKPT_LOGIC_REALS | LKPT_LOGIC_INTEGERS)) == LKPT_LOGIC_REALS;
    return real && config->fragment == LKPT_FULL ? ROSTER(REAL) : ROSTER(GENERAL);
}

/* Cuts the text before its next option, and returns that or NULL. Only a space and a dash start an
 * option, so a path or a value may have spaces. */
static char *cut_before_option(char *text) {
    char *space = strstr(text, " -");
    char *end = space != NULL ? space : text + strlen(text);
    while (end > text && end[-1] == ' ') {
        end--;
    }
    *end = '\0';
    return space != NULL ? space + 1 : NULL;
}

/* NULL if the text is not that option. */
static const char *value_of(const char *text, const char *option) {
    const size_t length = strlen(option);
    return strncmp(text, option, length) == 0 ? text + length + strspn(text + length, " =") : NULL;
}

/* Sets *count to the number of options. */
static bool read_entry(entrant *e, size_t *count, message *error) {
    char *next = cut_before_option(e->words);
    e->config.strategies = e->words + strspn(e->words, " ");
    message_set(&e->name, "%s", e->config.strategies);
    for (char *text = next; text != NULL; text = next) {
        next = cut_before_option(text);
        const char *setting = value_of(text, "-o");
        const char *seed = value_of(text, "--seed");
        if (setting != NULL) {
            e->options[(*count)++] = setting;
            message_set(&e->name, "%s -o %s", e->name.text, setting);
        } else if (seed == NULL || !parse_natural(seed, &e->config.seed)) {
            return message_set(error, "a racer takes -o KEY=VALUE and --seed N, not \"%s\"", text);
        }
    }
    return true;
}

/* The options of the whole run go to each racer that has them. They yield to those of an entry
 * that the user wrote. */
static bool set_options(entrant *e, const session_config *config, size_t count, message *error) {
    const bool own_come_last = config->racer_count > 0;
    for (size_t i = 0; own_come_last && i < config->option_count; i++) {
        lineup_set_option(&e->lineup, config->options[i], error);
    }
    for (size_t i = 0; i < count; i++) {
        if (!lineup_set_option(&e->lineup, e->options[i], error)) {
            return false;
        }
    }
    for (size_t i = 0; !own_come_last && i < config->option_count; i++) {
        lineup_set_option(&e->lineup, config->options[i], error);
    }
    return true;
}

static bool is_repeat(roster list, size_t index) {
    bool repeat = index >= list.count;
    for (size_t i = 0; i < index && !repeat; i++) {
        repeat = strcmp(list.entries[i], list.entries[index]) == 0;
    }
    return repeat;
}

bool entrant_fill(entrant *e, const session_config *config, roster list, size_t index,
                  message *error, bool *wrong_call) {
    const char *entry = list.entries[index % list.count];
    e->words = strdup(entry);
    e->options = calloc(strlen(entry) + 1, sizeof *e->options);
    *wrong_call = e->words != NULL && e->options != NULL;
    if (!*wrong_call) {
        return message_no_memory(error);
    }
    e->config = *config;
    e->config.option_count = e->config.tactic_count = 0;
    e->config.seed = 0;
    size_t count = 0;
    if (!read_entry(e, &count, error)) {
        return false;
    }
    e->config.seed += config->seed + (is_repeat(list, index) ? index : 0);
    if (e->config.seed != 0) {
        message_set(&e->name, "%s --seed %" PRIu64, e->name.text, e->config.seed);
    }
    if (!lineup_assemble(&e->lineup, &e->config, error, wrong_call)) {
        return false;
    }
    *wrong_call = !set_options(e, config, count, error);
    return !*wrong_call;
}

void entrant_free(entrant *e) {
    lineup_free(&e->lineup);
    free(e->words);
    free(e->options);
}
