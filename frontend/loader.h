/* Finding and loading plugins.
 *
 * A plugin is lkpt's own if its file is one of those in lkpt's plugin folder; nothing that it says
 * of itself counts. This process never opens a plugin that is isolated: a child describes it.
 */
#ifndef LKPT_FRONTEND_LOADER_H
#define LKPT_FRONTEND_LOADER_H

#include "frontend/descriptor.h"
#include "frontend/session_setup.h"

#define PLUGIN_SUFFIX ".so"

typedef struct {
    char *path;
    char *name; /* its file's, without the suffix */
    bool own;
    bool isolated;
    bool solves;                   /* and does not only offer tactics */
    const lkpt_plugin *descriptor; /* without functions if it is isolated */
    descriptor_copy copy;
} loaded_plugin;

/* The folders to look in, in order and with colons between, for the caller to free. An empty entry
 * does not stand for the current folder. NULL when memory runs out. */
char *loader_folders(const session_config *config);
/* The file that a name or a path stands for, for the caller to free; or NULL. */
char *loader_find(const session_config *config, const char *name, message *error);

/* Takes over `path`. Call loader_free afterwards, even on failure. */
bool loader_load(loaded_plugin *plugin, const session_config *config, char *path, message *error);
void loader_free(loaded_plugin *plugin);

/* Opens the plugin in the calling process, for good, and returns its checked descriptor or NULL. */
const lkpt_plugin *loader_open_here(const loaded_plugin *plugin, message *cause);

/* Whether the name ends in PLUGIN_SUFFIX, with something before it. */
bool loader_has_suffix(const char *name);

#endif
