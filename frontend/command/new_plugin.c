/* `lkpt new-plugin DIR`: a working strategy and its Makefile, named after the folder. */
#include "frontend/command/command.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The text of examples/plugins/starter.c, which the build turns into an array. */
extern const unsigned char starter_source[];

#define STARTER_NAME "\"starter\""
#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"

typedef struct {
    const char *folder;
    char name[NAME_MAX - 8];
    char *package_folder; /* holds lkpt's pkg-config file */
} new_plugin;

/* The name goes into C, a Makefile and `-s a,b`, so it is held to what all three take as it is. */
static bool take_name(new_plugin *p, const char *path) {
    size_t end = strlen(path);
    while (end > 0 && path[end - 1] == '/') {
        end--;
    }
    size_t start = end;
    while (start > 0 && path[start - 1] != '/') {
        start--;
    }
    snprintf(p->name, sizeof p->name, "%.*s", (int)(end - start), path + start);
    return end > start && p->name[0] != '-' && strspn(p->name, NAME_CHARACTERS) == end - start;
}

static bool find_name(new_plugin *p) {
    if (take_name(p, p->folder)) {
        return true;
    }
    char *real = realpath(p->folder, NULL); /* "." has a name too */
    const bool found = real != NULL && take_name(p, real);
    free(real);
    return found;
}

static void print_source(FILE *out, const new_plugin *p) {
    const char *text = (const char *)starter_source;
    const char *name = strstr(text, STARTER_NAME);
    fprintf(out, "%.*s\"%s\"%s", (int)(name - text), text, p->name, name + strlen(STARTER_NAME));
}

/* Quoted for the shell, inside a recipe. */
static void print_quoted(FILE *out, const char *text) {
    fputc('\'', out);
    for (; *text != '\0'; text++) {
        fputs(*text == '\'' ? "'\\''" : *text == '$' ? "$$" : (const char[]){*text, '\0'}, out);
    }
    fputc('\'', out);
}

static void print_makefile(FILE *out, const new_plugin *p) {
    fprintf(out,
            "NAME = %s\n"
            "CFLAGS ?= -O2 -g -Wall -Wextra\n"
            "\n"
            "# pkg-config falls back on the lkpt that wrote this file.\n"
            "$(NAME).so: $(NAME).c\n"
            "\tlkpt_flags=$$(PKG_CONFIG_PATH=\"$$PKG_CONFIG_PATH\":",
            p->name);
    print_quoted(out, p->package_folder);
    fputs(" \\\n"
          "\t    pkg-config --cflags --libs lkpt) && \\\n"
          "\t$(CC) $(CPPFLAGS) $(CFLAGS) -shared -fPIC $(LDFLAGS) -o $@ $^ $$lkpt_flags\n"
          "\n"
          ".PHONY: clean\n"
          "clean:\n"
          "\trm -f $(NAME).so\n",
          out);
}

static bool write_file(const new_plugin *p, const char *path,
                       void (*print)(FILE *, const new_plugin *)) {
    FILE *out = fopen(path, "wx");
    if (out == NULL) {
        complain(STATUS_ERROR, "cannot write %s: %s", path, strerror(errno));
        return false;
    }
    print(out, p);
    const bool failed = ferror(out) != 0;
    if (fclose(out) != 0 || failed) {
        complain(STATUS_ERROR, "cannot write %s: %s", path, strerror(errno));
        unlink(path);
        return false;
    }
    return true;
}

static int write_files(const new_plugin *p) {
    char source[PATH_MAX + NAME_MAX];
    char makefile[PATH_MAX + NAME_MAX];
    snprintf(source, sizeof source, "%s/%s.c", p->folder, p->name);
    snprintf(makefile, sizeof makefile, "%s/Makefile", p->folder);
    if (mkdir(p->folder, 0777) != 0 && errno != EEXIST) {
        return complain(STATUS_ERROR, "cannot make the folder %s: %s", p->folder, strerror(errno));
    }
    if (!write_file(p, source, print_source)) {
        return STATUS_ERROR;
    }
    if (!write_file(p, makefile, print_makefile)) {
        unlink(source);
        return STATUS_ERROR;
    }
    printf("Wrote %s and %s. Try it:\n"
           "    make -C %s\n"
           "    lkpt -s %s/%s.so -e 'p -> q, ~q |- ~p'\n",
           source, makefile, p->folder, p->folder, p->name);
    return STATUS_OK;
}

static char *installed_package_folder(void) {
    char *library = library_folder();
    const size_t size = library == NULL ? 0 : strlen(library) + sizeof "/pkgconfig";
    char *folder = library == NULL ? NULL : malloc(size);
    if (folder != NULL) {
        snprintf(folder, size, "%s/pkgconfig", library);
    }
    free(library);
    return folder;
}

int command_new_plugin(const char *folder, const char *build_folder) {
    new_plugin p = {.folder = folder};
    if (!find_name(&p)) {
        return complain(STATUS_WRONG_CALL,
                        "a plugin is named after its folder, and \"%s\" will not do: use letters, "
                        "digits, _ and -",
                        p.name);
    }
    p.package_folder = build_folder != NULL ? strdup(build_folder) : installed_package_folder();
    const int status =
        p.package_folder != NULL
            ? write_files(&p)
            : complain(STATUS_ERROR, "cannot tell where lkpt is installed: %s", strerror(errno));
    free(p.package_folder);
    return status;
}
