/* The folder of a split problem, as docs/machines.md describes it.
 *
 * Its index, the file `split`, has a version and names the rest. Nothing that it says is believed
 * beyond where to look.
 */
#ifndef LKPT_FRONTEND_MACHINES_FOLDER_H
#define LKPT_FRONTEND_MACHINES_FOLDER_H

#include "frontend/readers/readers.h"
#include "support/message.h"
#include "support/vector.h"

#include <limits.h>

#define FOLDER_INDEX "split"
#define FOLDER_TREE "tree.lkp"
#define FOLDER_PROBLEM "problem" /* a folder, so that the problem can keep its name */
#define FOLDER_LEAF "leaf-"
#define FOLDER_PROOF ".lkp"

typedef struct {
    const char *path;
    reader_format format;
    char problem[NAME_MAX + 1];
    size_t leaves;
} split_folder;

typedef struct {
    char text[PATH_MAX + 2 * NAME_MAX];
} file_path;

/* Sets the path alone. False if it is empty or too long. */
bool folder_at(split_folder *f, const char *path, message *error);
/* Names the problem after its file, which is NULL if there is none. The format is set. */
void folder_name_problem(split_folder *f, const char *file);

file_path folder_file(const split_folder *f, const char *name);
file_path folder_problem(const split_folder *f);
/* Leaves count from 0 here, and from 1 in their names. `suffix` is "" or FOLDER_PROOF. */
file_path folder_leaf(const split_folder *f, size_t i, const char *suffix);
const char *path_name(const char *path);

bool folder_read_index(split_folder *f, message *error);
bool folder_write_index(const split_folder *f, message *error);
/* Writes a file whole or not at all. */
bool file_write(const char *path, const char *bytes, size_t length, message *error);

#endif
