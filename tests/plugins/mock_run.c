#include "tests/plugins/mock_run.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void mock_start(lkpt_run *run, const char *strategy) {
    const char *build = getenv("BUILD_DIR");
    char path[4096];
    snprintf(path, sizeof path, "%s/plugins/.libs/%s.so", build != NULL ? build : ".", strategy);
    void *library = dlopen(path, RTLD_NOW);
    if (library == NULL) {
        fail_msg("%s", dlerror());
    }
    run->plugin = dlsym(library, "lkpt_plugin_entry");
    run->state = run->plugin->create != NULL ? run->plugin->create(run) : NULL;
}

void mock_end(lkpt_run *run) {
    if (run->plugin->destroy != NULL) {
        run->plugin->destroy(run->state);
    }
}

lkpt_verdict mock_solve(lkpt_run *run) {
    run->why[0] = '\0';
    run->polls = 0;
    if (lkpt_verdict_of(run->host) == LKPT_UNKNOWN) {
        run->plugin->solve(run, run->state, lkpt_root(lkpt_run_kernel(run)));
    }
    return lkpt_verdict_of(run->host);
}

static size_t figure_place(const lkpt_run *run, const char *key) {
    size_t i = 0;
    while (run->figures[i].key != NULL && strcmp(run->figures[i].key, key) != 0) {
        i++;
        assert_true(i < MOCK_FIGURES);
    }
    return i;
}

double mock_figure(const lkpt_run *run, const char *key) {
    return run->figures[figure_place(run, key)].value;
}

void lkpt_stat(lkpt_run *run, const char *key, double value) {
    const size_t i = figure_place(run, key);
    run->figures[i].key = key;
    run->figures[i].value = value;
}

lkpt_kernel *lkpt_run_kernel(lkpt_run *run) {
    return lkpt_kernel_of(run->host);
}

const char *lkpt_option_text(lkpt_run *run, const char *key) {
    const size_t length = strlen(key);
    for (size_t i = 0; i < MOCK_OPTIONS; i++) {
        const char *option = run->options[i];
        if (option != NULL && strncmp(option, key, length) == 0 && option[length] == '=') {
            return option + length + 1;
        }
    }
    const lkpt_option *declared = run->plugin->options;
    while (strcmp(declared->key, key) != 0) {
        declared++;
    }
    return declared->preset;
}

int64_t lkpt_option_number(lkpt_run *run, const char *key) {
    const char *text = lkpt_option_text(run, key);
    return strcmp(text, "true") == 0 ? 1 : strtoll(text, NULL, 10);
}

uint64_t lkpt_seed(lkpt_run *run) {
    (void)run;
    return 0;
}

bool lkpt_interrupted(lkpt_run *run) {
    if (run->on_poll != NULL) {
        run->on_poll(run->context);
    }
    return run->patience != 0 && ++run->polls >= run->patience;
}

bool lkpt_beyond_resolution(lkpt_run *run) {
    return lkpt_fragment_of(lkpt_run_kernel(run)) == LKPT_FULL;
}

bool lkpt_tracing(lkpt_run *run) {
    return run->on_trace != NULL;
}

bool lkpt_measuring(lkpt_run *run) {
    (void)run;
    return false;
}

void lkpt_trace(lkpt_run *run, const char *format, ...) {
    if (run->on_trace != NULL) {
        char line[1024];
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(line, sizeof line, format, arguments);
        va_end(arguments);
        run->on_trace(run->context, line);
    }
}

void lkpt_give_up(lkpt_run *run, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(run->why, sizeof run->why, format, arguments);
    va_end(arguments);
}
