#include "frontend/descriptor.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_ENTRIES = 4096 };

size_t descriptor_option_count(const lkpt_plugin *d) {
    size_t count = 0;
    while (d->options != NULL && d->options[count].key != NULL) {
        count++;
    }
    return count;
}

static size_t descriptor_tactic_count(const lkpt_plugin *d) {
    size_t count = 0;
    while (d->tactics != NULL && d->tactics[count].name != NULL) {
        count++;
    }
    return count;
}

static bool parse_natural(const char *text, int64_t *number) {
    char *end = NULL;
    errno = 0;
    *number = strtoll(text, &end, 10);
    return text[0] >= '0' && text[0] <= '9' && *end == '\0' && errno == 0;
}

static bool parse_boolean(const char *text, int64_t *number) {
    static const char *const words[] = {"false", "true", "off", "on", "no", "yes", "0", "1"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (strcmp(text, words[i]) == 0) {
            *number = (int64_t)(i % 2);
            return true;
        }
    }
    return false;
}

bool option_parse(lkpt_option_type type, const char *text, int64_t *number) {
    *number = 0;
    if (type == LKPT_OPTION_BOOL) {
        return parse_boolean(text, number);
    }
    return type == LKPT_OPTION_INTEGER ? parse_natural(text, number) : type == LKPT_OPTION_TEXT;
}

const char *option_type_name(lkpt_option_type type) {
    if (type == LKPT_OPTION_BOOL) {
        return "true or false";
    }
    return type == LKPT_OPTION_INTEGER ? "a whole number, 0 or more" : "text";
}

const char *logic_name(uint32_t flag) {
    switch (flag) {
    case LKPT_LOGIC_REALS:
        return "real arithmetic";
    case LKPT_LOGIC_INTEGERS:
        return "integer arithmetic";
    case LKPT_LOGIC_FUNCTIONS:
        return "uninterpreted sorts and functions";
    case LKPT_LOGIC_NONLINEAR:
        return "nonlinear arithmetic";
    default:
        return NULL;
    }
}

static bool check_options(const lkpt_plugin *d, message *cause) {
    for (const lkpt_option *o = d->options; o != NULL && o->key != NULL; o++) {
        int64_t number = 0;
        if (o->preset == NULL || !option_parse(o->type, o->preset, &number)) {
            return message_set(cause, "the preset of its option %s is not %s", o->key,
                               option_type_name(o->type));
        }
    }
    return true;
}

static bool is_signature(const char *text) {
    return text != NULL && strlen(text) <= TACTIC_MAX_PARAMETERS &&
           text[strspn(text, "gfis")] == '\0';
}

bool descriptor_check(const lkpt_plugin *d, message *cause) {
    if (d->abi != LKPT_PLUGIN_ABI) {
        return message_set(cause,
                           "it was built for plugin ABI version %u, and this lkpt has version %d; "
                           "it needs a newer lkpt",
                           d->abi, LKPT_PLUGIN_ABI);
    }
    if (d->name == NULL || d->name[0] == '\0') {
        return message_set(cause, "its descriptor has no name");
    }
    if (d->solve == NULL && descriptor_tactic_count(d) == 0) {
        return message_set(cause, "its descriptor has neither `solve` nor a tactic");
    }
    for (const lkpt_tactic *t = d->tactics; t != NULL && t->name != NULL; t++) {
        if (t->function == NULL || !is_signature(t->signature)) {
            return message_set(cause,
                               "its tactic %s needs a function, and a signature of at most %d of "
                               "the letters g, f, i and s",
                               t->name, TACTIC_MAX_PARAMETERS);
        }
    }
    return check_options(d, cause);
}

/* As text, each field is a line. */

static void send_text(int fd, const char *text) {
    text = text != NULL ? text : "";
    dprintf(fd, "%.*s\n", (int)strcspn(text, "\n"), text);
}

void descriptor_send(const lkpt_plugin *d, int fd) {
    send_text(fd, d->name);
    send_text(fd, d->summary);
    dprintf(fd, "%u\n%d\n%zu\n%zu\n", d->logics, d->solve != NULL, descriptor_option_count(d),
            descriptor_tactic_count(d));
    for (const lkpt_option *o = d->options; o != NULL && o->key != NULL; o++) {
        dprintf(fd, "%d\n", (int)o->type);
        send_text(fd, o->key);
        send_text(fd, o->preset);
        send_text(fd, o->summary);
    }
    for (const lkpt_tactic *t = d->tactics; t != NULL && t->name != NULL; t++) {
        send_text(fd, t->name);
        send_text(fd, t->signature);
        send_text(fd, t->summary);
    }
}

static bool receive_text(descriptor_copy *copy, const char **text) {
    *text = line_buffer_take(&copy->text);
    return *text != NULL;
}

static bool receive_number(descriptor_copy *copy, int64_t greatest, int64_t *number) {
    const char *text = NULL;
    return receive_text(copy, &text) && parse_natural(text, number) && *number <= greatest;
}

static bool receive_option(descriptor_copy *copy, lkpt_option *o) {
    int64_t type = 0;
    if (!receive_number(copy, LKPT_OPTION_TEXT, &type)) {
        return false;
    }
    o->type = (lkpt_option_type)type;
    return receive_text(copy, &o->key) && receive_text(copy, &o->preset) &&
           receive_text(copy, &o->summary);
}

static bool receive_tactic(descriptor_copy *copy, lkpt_tactic *t) {
    return receive_text(copy, &t->name) && receive_text(copy, &t->signature) &&
           receive_text(copy, &t->summary) && is_signature(t->signature);
}

bool descriptor_receive(descriptor_copy *copy) {
    lkpt_plugin *d = &copy->descriptor;
    int64_t logics = 0;
    int64_t solves = 0;
    int64_t options = 0;
    int64_t tactics = 0;
    if (!receive_text(copy, &d->name) || !receive_text(copy, &d->summary) ||
        !receive_number(copy, UINT32_MAX, &logics) || !receive_number(copy, 1, &solves) ||
        !receive_number(copy, MAX_ENTRIES, &options) ||
        !receive_number(copy, MAX_ENTRIES, &tactics)) {
        return false;
    }
    d->abi = LKPT_PLUGIN_ABI;
    d->logics = (uint32_t)logics;
    copy->solves = solves != 0;
    d->options = copy->options = calloc((size_t)options + 1, sizeof *copy->options);
    d->tactics = copy->tactics = calloc((size_t)tactics + 1, sizeof *copy->tactics);
    bool ok = copy->options != NULL && copy->tactics != NULL;
    for (int64_t i = 0; ok && i < options; i++) {
        ok = receive_option(copy, &copy->options[i]);
    }
    for (int64_t i = 0; ok && i < tactics; i++) {
        ok = receive_tactic(copy, &copy->tactics[i]);
    }
    return ok;
}

void descriptor_copy_free(descriptor_copy *copy) {
    free(copy->options);
    free(copy->tactics);
    line_buffer_free(&copy->text);
}
