/* This file is compiled twice: with BUILD_FOLDER for the lkpt that runs where it was built, and
 * without for the one that is installed, which finds all it needs beside its library. */
#include "frontend/command/command.h"
#include "frontend/command/last_words.h"
#include "frontend/command/module.h"
#include "frontend/command/watchdog.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef BUILD_FOLDER
#define OWN_PLUGINS BUILD_FOLDER "/plugins/.libs"
#define MODULES BUILD_FOLDER "/teach/.libs"
#else
#define BUILD_FOLDER NULL
#define OWN_PLUGINS NULL
#define MODULES NULL
#endif

static int dispatch(invocation *call) {
    switch (call->command) {
    case COMMAND_PROVE:
        return command_prove(call);
    case COMMAND_CHECK:
        return command_check(call);
    case COMMAND_RENDER:
        return command_render(call);
    case COMMAND_STRATEGIES:
        return plugins_list(&call->session, stdout)
                   ? STATUS_OK
                   : complain(STATUS_ERROR, "the list of plugins is not complete");
    case COMMAND_NEW_PLUGIN:
        return command_new_plugin(call->new_folder, BUILD_FOLDER);
    case COMMAND_GEN:
        return command_gen(call);
    case COMMAND_SPLIT:
        return command_split(call);
    case COMMAND_JOIN:
        return command_join(call);
    case COMMAND_VERSION:
        printf("lkpt %s (plugin ABI %d)\n", PACKAGE_VERSION, LKPT_PLUGIN_ABI);
        return STATUS_OK;
    case COMMAND_HELP:
        break;
    }
    return command_help();
}

/* Were one closed, the next file that lkpt opens would take its place and get the answers. The
 * stand-in is read-only, so that writing still fails. */
static void occupy_standard_streams(void) {
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) {
        if (fcntl(fd, F_GETFD) < 0) {
            open("/dev/null", O_RDONLY);
        }
    }
}

static int run(int argc, char **argv) {
    const char *plugin_path = getenv("LKPT_PLUGIN_PATH");
    if (argc > 1 && module_has_command(argv[1])) {
        return module_run(&(module_call){argc - 1, argv + 1, OWN_PLUGINS, plugin_path}, MODULES);
    }
    if (argc > 1 && strcmp(argv[1], "compare") == 0) {
        return command_compare(&(module_call){argc - 1, argv + 1, OWN_PLUGINS, plugin_path});
    }
    invocation call;
    int status = arguments_parse(&call, argc, argv);
    if (status == STATUS_OK) {
        call.session.own_plugins = OWN_PLUGINS;
        call.session.plugin_path = plugin_path;
        call.session.lemma_solver = res_solve_lemma;
        call.session.log = stderr;
        call.session.watch = watchdog_start(&call);
        status = dispatch(&call);
        watchdog_end();
    }
    arguments_free(&call);
    return status;
}

int main(int argc, char **argv) {
    occupy_standard_streams();
    last_words_prepare();
    const int status = run(argc, argv);
    errno = 0;
    if (fflush(stdout) != 0 || ferror(stdout)) {
        return complain(STATUS_ERROR, "cannot write to standard output%s%s", errno ? ": " : "",
                        errno ? strerror(errno) : "");
    }
    return status;
}
