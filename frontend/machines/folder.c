#include "frontend/machines/folder.h"

#include "frontend/command/watchdog.h"
#include "frontend/command/words.h"
#include "support/output_file.h"

#include <strings.h>

#define INDEX_FORMAT "lkpt-split "
#define INDEX_VERSION INDEX_FORMAT "1"

static const char *const EXTENSIONS[] = {[READER_DIMACS] = ".cnf",
                                         [READER_SMTLIB] = ".smt2",
                                         [READER_TPTP] = ".p",
                                         [READER_SEQUENT] = ".lk"};

bool folder_at(split_folder *f, const char *path, message *error) {
    *f = (split_folder){.path = path};
    return (path[0] != '\0' && strlen(path) < PATH_MAX) ||
           message_set(error, "the folder's name is empty or too long");
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

/* The copy is unpacked, and its name has to fit on a line of the index. */
void folder_name_problem(split_folder *f, const char *file) {
    static const char *const packed[] = {".gz", ".xz", ".bz2"};
    snprintf(f->problem, NAME_MAX / 2, "%s", file != NULL ? path_name(file) : "");
    char *dot = strrchr(f->problem, '.');
    for (size_t i = 0; dot != NULL && i < COUNT(packed); i++) {
        if (strcasecmp(dot, packed[i]) == 0) {
            *dot = '\0';
        }
    }
    if (f->problem[strspn(f->problem, ".")] == '\0' || strpbrk(f->problem, "\r\n") != NULL) {
        snprintf(f->problem, sizeof f->problem, "problem%s", EXTENSIONS[f->format]);
    }
}

file_path folder_file(const split_folder *f, const char *name) {
    file_path path;
    const bool has_slash = f->path[strlen(f->path) - 1] == '/';
    snprintf(path.text, sizeof path.text, "%s%s%s", f->path, has_slash ? "" : "/", name);
    return path;
}

file_path folder_problem(const split_folder *f) {
    char name[sizeof FOLDER_PROBLEM + sizeof f->problem];
    snprintf(name, sizeof name, FOLDER_PROBLEM "/%s", f->problem);
    return folder_file(f, name);
}

file_path folder_leaf(const split_folder *f, size_t i, const char *suffix) {
    char name[NAME_MAX];
    snprintf(name, sizeof name, FOLDER_LEAF "%04zu%s%s", i + 1, EXTENSIONS[f->format], suffix);
    return folder_file(f, name);
}

typedef struct {
    split_folder *folder;
    size_t line;
    bool failed;
    message *error;
} index_reader;

static const char *after(const char *line, const char *key) {
    return strncmp(line, key, strlen(key)) == 0 ? line + strlen(key) : NULL;
}

static bool read_version(const char *line, message *error) {
    const char *version = after(line, INDEX_FORMAT);
    if (version == NULL) {
        return message_set(error, "expected `" INDEX_VERSION "`");
    }
    return strcmp(line, INDEX_VERSION) == 0 ||
           message_set(error, "this split has format version %.20s; lkpt reads `" INDEX_VERSION "`",
                       version);
}

static bool read_entry(split_folder *f, size_t number, const char *line, message *error) {
    if (number == 1) {
        return read_version(line, error);
    }
    if (number == 2) {
        const char *name = after(line, "format ");
        return (name != NULL && reader_format_named(name, &f->format)) ||
               message_set(error, "expected `format` and dimacs, smtlib, tptp or sequent");
    }
    if (number == 3) {
        const char *name = after(line, "problem ");
        if (name == NULL || name[0] == '\0' || strchr(name, '/') != NULL ||
            strlen(name) >= sizeof f->problem) {
            return message_set(error, "expected `problem` and the name of a file");
        }
        memcpy(f->problem, name, strlen(name) + 1);
        return true;
    }
    if (line[0] == '\0') {
        return true;
    }
    const file_path leaf = folder_leaf(f, f->leaves++, "");
    const char *name = after(line, "leaf ");
    return (name != NULL && strcmp(name, path_name(leaf.text)) == 0) ||
           message_set(error, "expected `leaf %s`", path_name(leaf.text));
}

static bool visit_line(void *context, char *line) {
    index_reader *r = context;
    for (size_t end = strlen(line); end > 0 && strchr(" \t", line[end - 1]) && r->line != 2;
         end--) {
        line[end - 1] = '\0';
    }
    r->failed = !read_entry(r->folder, ++r->line, line, r->error);
    return !r->failed;
}

bool folder_read_index(split_folder *f, message *error) {
    const file_path index = folder_file(f, FOLDER_INDEX);
    index_reader r = {.folder = f, .error = error};
    char cause[256];
    if (!reader_visit_lines(index.text, visit_line, &r, cause, sizeof cause)) {
        return message_set(error, "%s: %s; is this a folder that `lkpt split` made?", index.text,
                           cause);
    }
    if (r.failed) {
        return message_set(error, "%s:%zu:1: %s", index.text, r.line, error->text);
    }
    return r.line >= 3 || message_set(error, "%s:%zu:1: it is cut short", index.text, r.line + 1);
}

static bool add_entry(text *index, const char *key, const char *value) {
    return text_append_string(index, key) && text_append_string(index, value) &&
           text_append_string(index, "\n");
}

bool folder_write_index(const split_folder *f, message *error) {
    text index = {0};
    bool ok = add_entry(&index, INDEX_VERSION, "") &&
              add_entry(&index, "format ", reader_format_name(f->format)) &&
              add_entry(&index, "problem ", f->problem);
    for (size_t i = 0; ok && i < f->leaves; i++) {
        const file_path leaf = folder_leaf(f, i, "");
        ok = add_entry(&index, "leaf ", path_name(leaf.text));
    }
    const file_path path = folder_file(f, FOLDER_INDEX);
    ok = ok ? file_write(path.text, index.items, index.count, error) : message_no_memory(error);
    free(index.items);
    return ok;
}

bool file_write(const char *path, const char *bytes, size_t length, message *error) {
    output_file file;
    bool ok = output_file_open(&file, path);
    if (ok) {
        watchdog_guard_file(&file);
        output_file_write(&file, bytes, length);
        ok = output_file_commit(&file);
        watchdog_guard_file(NULL);
    }
    return ok || message_set(error, "cannot write %s: %s", path, strerror(file.error));
}
