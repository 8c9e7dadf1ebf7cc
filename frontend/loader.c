#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for dladdr and asprintf */
#include "frontend/loader.h"

#include "frontend/child.h"
#include "support/clock.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { SECONDS_TO_DESCRIBE = 10, LONGEST_DESCRIPTION = 1 << 20 };

#define LOADED "loaded"

/* NULL when memory runs out. */
static LKPT_PRINTF(1, 2) char *new_text(const char *format, ...) {
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return length < 0 ? NULL : text;
}

char *library_folder(void) {
    static const char anchor = 0;
    Dl_info library;
    if (dladdr(&anchor, &library) == 0) {
        return NULL;
    }
    char *path = realpath(library.dli_fname, NULL);
    if (path != NULL) {
        *strrchr(path, '/') = '\0';
    }
    return path;
}

/* Beside the library and not under a compiled-in prefix, so that an installed tree can be moved. */
static char *own_folder(const session_config *config) {
    if (config->own_plugins != NULL) {
        return strdup(config->own_plugins);
    }
    char *library = library_folder();
    char *folder = library == NULL ? NULL : new_text("%s/lkpt", library);
    free(library);
    return folder;
}

char *loader_folders(const session_config *config) {
    char *own = own_folder(config);
    if (own == NULL || config->plugin_path == NULL) {
        return own;
    }
    char *folders = new_text("%s:%s", config->plugin_path, own);
    free(own);
    return folders;
}

bool loader_has_suffix(const char *name) {
    const size_t length = strlen(name);
    return length > strlen(PLUGIN_SUFFIX) &&
           strcmp(name + length - strlen(PLUGIN_SUFFIX), PLUGIN_SUFFIX) == 0;
}

/* Passes on a path to a file, and frees any other. For no path, errno stays ENOMEM. */
static char *if_file(char *path) {
    struct stat status;
    if (path != NULL && (stat(path, &status) != 0 || !S_ISREG(status.st_mode))) {
        free(path);
        errno = ENOENT;
        return NULL;
    }
    return path;
}

static char *find_by_name(const session_config *config, const char *name) {
    char *folders = loader_folders(config);
    if (folders == NULL) {
        return NULL;
    }
    char *path = NULL;
    char *rest = NULL;
    errno = ENOENT;
    for (char *folder = strtok_r(folders, ":", &rest);
         folder != NULL && path == NULL && errno != ENOMEM; folder = strtok_r(NULL, ":", &rest)) {
        path = if_file(new_text("%s/%s" PLUGIN_SUFFIX, folder, name));
    }
    free(folders);
    return path;
}

char *loader_find(const session_config *config, const char *name, message *error) {
    const bool has_folder = strchr(name, '/') != NULL;
    const bool is_path = has_folder || loader_has_suffix(name);
    /* Without a slash, dlopen would look among the system's libraries. */
    char *path = is_path ? if_file(new_text("%s%s", has_folder ? "" : "./", name))
                         : find_by_name(config, name);
    if (path == NULL && errno == ENOMEM) {
        message_no_memory(error);
    } else if (path == NULL && is_path) {
        message_set(error, "there is no plugin file %s", name);
    } else if (path == NULL) {
        message_set(error, "there is no plugin called \"%s\"; `lkpt strategies` lists them", name);
    }
    return path;
}

static bool is_own(const session_config *config, const char *path, const char *file_name) {
    char *folder = own_folder(config);
    char *twin = folder == NULL ? NULL : new_text("%s/%s", folder, file_name);
    struct stat given;
    struct stat own;
    const bool same = twin != NULL && stat(path, &given) == 0 && stat(twin, &own) == 0 &&
                      given.st_dev == own.st_dev && given.st_ino == own.st_ino;
    free(folder);
    free(twin);
    return same;
}

const lkpt_plugin *loader_open_here(const loaded_plugin *plugin, message *cause) {
    /* Lazy binding starts sooner; eager binding names a missing function before it is called. */
    void *handle = dlopen(plugin->path, (plugin->own ? RTLD_LAZY : RTLD_NOW) | RTLD_NODELETE);
    if (handle == NULL) {
        message_set(cause, "it cannot be loaded: %s", dlerror());
        return NULL;
    }
    const lkpt_plugin *descriptor = dlsym(handle, "lkpt_plugin_entry");
    dlclose(handle);
    if (descriptor == NULL) {
        message_set(cause, "it is no lkpt plugin: it does not export lkpt_plugin_entry");
        return NULL;
    }
    return descriptor_check(descriptor, cause) ? descriptor : NULL;
}

static void describe(void *context, int fd) {
    message cause;
    const lkpt_plugin *descriptor = loader_open_here(context, &cause);
    dprintf(fd, "%s\n", descriptor != NULL ? LOADED : cause.text);
    if (descriptor != NULL) {
        descriptor_send(descriptor, fd);
    }
}

static bool describe_from_afar(loaded_plugin *plugin, session_watch *watch, message *cause) {
    child_process child;
    if (!child_start(&child, watch, describe, plugin, cause)) {
        return false;
    }
    line_buffer *text = &plugin->copy.text;
    const double deadline = clock_seconds() + SECONDS_TO_DESCRIBE;
    bool late = false;
    while (!late && text->end < LONGEST_DESCRIPTION && child_listen(&child, text)) {
        late = clock_seconds() > deadline;
    }
    child_end(&child, cause);
    const char *outcome = line_buffer_take(text);
    if (outcome != NULL && strcmp(outcome, LOADED) != 0) {
        return message_set(cause, "%s", outcome);
    }
    errno = 0;
    if (!descriptor_receive(&plugin->copy)) {
        if (errno == ENOMEM) {
            return message_no_memory(cause);
        }
        return late ? message_set(cause, "it did not finish loading in time")
                    : message_set(cause, "it %s while it was loaded", cause->text);
    }
    plugin->descriptor = &plugin->copy.descriptor;
    plugin->solves = plugin->copy.solves;
    return true;
}

static bool open_in_process(loaded_plugin *plugin, message *cause) {
    plugin->descriptor = loader_open_here(plugin, cause);
    plugin->solves = plugin->descriptor != NULL && plugin->descriptor->solve != NULL;
    return plugin->descriptor != NULL;
}

bool loader_load(loaded_plugin *plugin, const session_config *config, char *path, message *error) {
    const char *file_name = strrchr(path, '/') + 1;
    const size_t suffix = loader_has_suffix(file_name) ? strlen(PLUGIN_SUFFIX) : 0;
    *plugin = (loaded_plugin){.path = path, .name = strndup(file_name, strlen(file_name) - suffix)};
    if (plugin->name == NULL) {
        return message_no_memory(error);
    }
    plugin->own = is_own(config, path, file_name);
    plugin->isolated =
        config->placement == PLACE_BY_ORIGIN ? !plugin->own : config->placement == PLACE_ISOLATED;
    config->watch->plugin = plugin->name;
    const bool loaded = plugin->isolated ? describe_from_afar(plugin, config->watch, error)
                                         : open_in_process(plugin, error);
    config->watch->plugin = NULL;
    return loaded || message_set(error, "plugin %s (%s): %s", plugin->name, path, error->text);
}

void loader_free(loaded_plugin *plugin) {
    free(plugin->path);
    free(plugin->name);
    descriptor_copy_free(&plugin->copy);
}
