/* `lkpt split`: cuts a problem's question into open leaves, and writes each as a problem.
 *
 * On a folder that holds this problem's split already, it replays the stored cuts and writes only
 * the leaves that are missing or damaged. It never writes or removes a leaf's proof.
 */
#include "frontend/command/command.h"
#include "frontend/command/watchdog.h"
#include "frontend/machines/cubes.h"
#include "frontend/machines/folder.h"
#include "frontend/machines/leaf_text.h"
#include "frontend/readers/sizes.h"
#include "support/memory_stream.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { DEFAULT_LEAVES = 16, CAUSE_SIZE = 256 };

typedef struct {
    const invocation *call;
    split_folder folder;
    bool resumes; /* the folder has an index */
    reader_format format;
    leaf_pattern pattern;
    session *session;
    size_t questions;
    text tree; /* the journal of the cuts */
    VECTOR(cube_text) cubes;
    cube_text every_cut; /* all at once, and the digest that such a leaf must have */
    uint64_t expected_digest;
    uint64_t read_digest;
    bool failed;
    message error;
} splitter;

/* Making the cuts. */

static bool keep_journal(void *context, const char *piece, size_t length) {
    return text_append(&((splitter *)context)->tree, piece, length);
}

static size_t leaves_wanted(const splitter *s) {
    return s->call->leaves > 0 ? s->call->leaves : DEFAULT_LEAVES;
}

/* The strategy's word on why it leaves the question open is news only if the leaves are too few. */
static bool cut_afresh(splitter *s, cube_tree *t, lkpt_host *host) {
    char leaves[64];
    snprintf(leaves, sizeof leaves, "lookahead.leaves=%zu", leaves_wanted(s));
    char *log = NULL;
    size_t length = 0;
    session_config config = s->call->session;
    config.strategies = "lookahead";
    config.picks_strategy = false;
    config.options = (const char *const[]){leaves};
    config.option_count = 1;
    config.log = memory_stream_open(&log, &length);
    if (config.log == NULL) {
        return message_no_memory(&s->error);
    }
    const uint32_t logics = session_tally_of(s->session)->logics;
    const bool ok = cubes_plant(t) && search_on_goal(&config, host, t->trunk, logics, &s->error) &&
                    cubes_gather(t);
    if (fclose(config.log) == 0 && ok && t->leaves.count < leaves_wanted(s)) {
        fputs(log, stderr);
    }
    free(log);
    return ok;
}

static bool holds_another_problem(splitter *s) {
    return message_set(&s->error, "%s holds the split of another problem, which is left as it is",
                       s->folder.path);
}

static bool cut_as_before(splitter *s, cube_tree *t) {
    const file_path path = folder_file(&s->folder, FOLDER_TREE);
    playback stored = {.path = path.text, .watch = s->call->session.watch};
    if (s->format != s->folder.format || !cubes_replay(t, &stored)) {
        return (s->format != s->folder.format || stored.foreign) && holds_another_problem(s);
    }
    if (!cubes_gather(t)) {
        return false;
    }
    const bool has_other_cuts = s->call->session.tactic_count > 0 ||
                                (s->call->leaves > 0 && s->call->leaves != t->leaves.count);
    return !has_other_cuts ||
           message_set(&s->error,
                       "%s is split into %zu leaves already; give no --leaves or --tactic to "
                       "restore them, or name a new folder",
                       s->folder.path, t->leaves.count);
}

static int by_handle(const void *a, const void *b) {
    const lkpt_formula x = *(const lkpt_formula *)a;
    const lkpt_formula y = *(const lkpt_formula *)b;
    return (x > y) - (x < y);
}

/* Leaves the tree with each literal once, and no use for its leaves. */
static bool write_every_cut(splitter *s, cube_tree *t) {
    lkpt_formula *literals = t->literals.items;
    size_t count = 0;
    qsort(literals, t->literals.count, sizeof *literals, by_handle);
    for (size_t i = 0; i < t->literals.count; i++) {
        if (count == 0 || literals[count - 1] != literals[i]) {
            t->hypotheses.items[count] = cubes_hypothesis(t, literals[i]);
            literals[count++] = literals[i];
        }
    }
    return cube_write(&s->every_cut, t->k, literals, count, &s->pattern, &s->error) &&
           cubes_digest(t, t->hypotheses.items, count, &s->expected_digest);
}

static bool write_cubes(splitter *s, cube_tree *t) {
    for (size_t i = 0; i < t->leaves.count; i++) {
        const cube *leaf = &t->leaves.items[i];
        if (!VECTOR_PUSH(s->cubes, (cube_text){0})) {
            return message_no_memory(&s->error);
        }
        if (!cube_write(&VECTOR_LAST(s->cubes), t->k, t->literals.items + leaf->start, leaf->size,
                        &s->pattern, &s->error)) {
            return false;
        }
    }
    return write_every_cut(s, t);
}

static void take_question(void *context, lkpt_host *host, const lkpt_sequent *question) {
    splitter *s = context;
    if (++s->questions > 1 || s->pattern.failed) {
        return;
    }
    cube_tree t;
    s->failed = !cubes_start(&t, lkpt_kernel_of(host), question, s->format, &s->error) ||
                !(s->resumes ? cut_as_before(s, &t) : cut_afresh(s, &t, host)) ||
                !write_cubes(s, &t);
    cubes_free(&t);
    pattern_take_question(&s->pattern, lkpt_kernel_of(host));
}

/* Reads a problem with no strategy, and shows the observer its questions. */
static bool read_problem(splitter *s, const reader_request *request, session_observer observer) {
    const session_config config = {.watch = s->call->session.watch,
                                   .log = stderr,
                                   .fragment = LKPT_FULL,
                                   .by_hand = true,
                                   .strategies = "",
                                   .observer = observer};
    setup_failure failure;
    s->session = session_new(&config, &failure);
    if (s->session == NULL) {
        return message_set(&s->error, "%s", failure.cause.text);
    }
    watchdog_follow(s->session, &s->format);
    const int status = reader_run(s->session, request, &s->format);
    watchdog_follow(NULL, NULL);
    const bool whole = session_finish(s->session, &failure.cause);
    session_free(s->session);
    if (config.watch->stop != SESSION_GO_ON) {
        return message_set(&s->error, "not split: %s", session_stop_name(config.watch->stop));
    }
    if (status == STATUS_ERROR) {
        return message_set(&s->error, "not split: the problem has an error");
    }
    return whole || message_set(&s->error, "%s", failure.cause.text);
}

static bool cut_problem(splitter *s) {
    const reader_request request = {.path = s->pattern.path,
                                    .text = s->pattern.source,
                                    .format = s->call->problem.format,
                                    .errors = stderr,
                                    .marker = pattern_take_mark,
                                    .marker_context = &s->pattern};
    if (!read_problem(s, &request,
                      (session_observer){s, keep_journal, .question = take_question})) {
        return false;
    }
    if (s->questions != 1) {
        return message_set(&s->error,
                           "split takes a problem with one question, and %s has %zu "
                           "(check-sat or check-sat-assuming)",
                           request.path, s->questions);
    }
    return !s->failed &&
           (!s->pattern.failed || message_set(&s->error, "%s", s->pattern.error.text));
}

/* Reading a leaf back, so that no machine works on one whose proof would not fit. */

static void take_digest(void *context, lkpt_host *host, const lkpt_sequent *question) {
    splitter *s = context;
    problem_digest *digest = digest_new(lkpt_kernel_of(host));
    s->failed = digest == NULL || !digest_question(digest, question, &s->read_digest);
    digest_free(digest);
}

static bool leaves_read_back(splitter *s, text *leaf) {
    if (!pattern_fill(&s->pattern, &s->every_cut, leaf)) {
        return message_no_memory(&s->error);
    }
    const reader_request request = {
        .path = "<a leaf>", .text = leaf->items, .format = s->format, .errors = stderr};
    errno = 0;
    const bool read = read_problem(s, &request, (session_observer){s, .question = take_digest});
    if (s->failed || (!read && errno == ENOMEM)) {
        return message_no_memory(&s->error);
    }
    return (read && s->read_digest == s->expected_digest) ||
           (s->call->session.watch->stop == SESSION_GO_ON &&
            message_set(&s->error, "not split: a leaf would not read back as the problem and its "
                                   "cuts, as where functions differ only by Int and Real"));
}

/* Writing the folder. */

static bool is_ours(const char *name) {
    return strcmp(name, FOLDER_TREE) == 0 || strcmp(name, FOLDER_PROBLEM) == 0 ||
           strncmp(name, FOLDER_LEAF, strlen(FOLDER_LEAF)) == 0;
}

static bool inspect_folder(splitter *s) {
    const file_path index = folder_file(&s->folder, FOLDER_INDEX);
    s->resumes = access(index.text, F_OK) == 0;
    if (s->resumes) {
        return folder_read_index(&s->folder, &s->error);
    }
    DIR *folder = opendir(s->folder.path);
    if (folder == NULL) {
        return errno == ENOENT || message_set(&s->error, "%s: %s", s->folder.path, strerror(errno));
    }
    const struct dirent *entry = readdir(folder);
    while (entry != NULL && !is_ours(entry->d_name)) {
        entry = readdir(folder);
    }
    const bool is_free =
        entry == NULL || message_set(&s->error, "%s holds %s but no index; name a new folder",
                                     s->folder.path, entry->d_name);
    closedir(folder);
    return is_free;
}

static bool make_folder(splitter *s, const char *path) {
    return mkdir(path, 0777) == 0 || errno == EEXIST ||
           message_set(&s->error, "cannot make the folder %s: %s", path, strerror(errno));
}

static bool file_holds(const char *path, const char *contents) {
    char cause[CAUSE_SIZE];
    char *found = reader_read_text(path, strlen(contents), cause, sizeof cause);
    const bool same = found != NULL && strcmp(found, contents) == 0;
    free(found);
    return same;
}

static bool write_problem(splitter *s) {
    const file_path folder = folder_file(&s->folder, FOLDER_PROBLEM);
    const file_path path = folder_problem(&s->folder);
    const char *problem = pattern_problem(&s->pattern);
    if (access(path.text, F_OK) == 0) {
        return file_holds(path.text, problem) ||
               message_set(&s->error, "%s differs from %s; to have it written again, remove it",
                           path.text, s->pattern.path);
    }
    return make_folder(s, folder.text) &&
           file_write(path.text, problem, strlen(problem), &s->error);
}

/* The leaves come after the index, so that a split that is stopped among them can be resumed. */
static bool begin_folder(splitter *s, const char *file) {
    const file_path tree = folder_file(&s->folder, FOLDER_TREE);
    s->folder.format = s->format;
    s->folder.leaves = s->cubes.count;
    folder_name_problem(&s->folder, file);
    return make_folder(s, s->folder.path) && write_problem(s) &&
           file_write(tree.text, s->tree.items, s->tree.count, &s->error) &&
           folder_write_index(&s->folder, &s->error);
}

static bool write_leaves(splitter *s, text *leaf) {
    size_t written = 0;
    for (size_t i = 0; i < s->cubes.count; i++) {
        const file_path path = folder_leaf(&s->folder, i, "");
        if (!pattern_fill(&s->pattern, &s->cubes.items[i], leaf)) {
            return message_no_memory(&s->error);
        }
        if (s->resumes && file_holds(path.text, leaf->items)) {
            continue;
        }
        if (!file_write(path.text, leaf->items, leaf->count, &s->error)) {
            return false;
        }
        written++;
        if (s->resumes) {
            complain(STATUS_OK, "restored %s", path.text);
        }
    }
    complain(STATUS_OK, "%s has %zu %s%s", s->folder.path, s->cubes.count,
             s->cubes.count == 1 ? "leaf" : "leaves",
             s->resumes && written == 0 ? " already; nothing is changed" : "");
    return true;
}

static bool split(splitter *s, const char *file) {
    text leaf = {0};
    const bool ok = cut_problem(s) && leaves_read_back(s, &leaf) &&
                    (s->resumes ? write_problem(s) : begin_folder(s, file)) &&
                    write_leaves(s, &leaf);
    free(leaf.items);
    return ok;
}

static void splitter_free(splitter *s) {
    for (size_t i = 0; i < s->cubes.count; i++) {
        free(s->cubes.items[i].text.items);
    }
    free(s->cubes.items);
    free(s->every_cut.text.items);
    free(s->tree.items);
    pattern_free(&s->pattern);
}

int command_split(const invocation *call) {
    const reader_request *problem = &call->problem;
    splitter s = {.call = call};
    if (!folder_at(&s.folder, call->split_folder, &s.error) || !inspect_folder(&s)) {
        return complain(STATUS_ERROR, "%s", s.error.text);
    }
    const bool is_piped = problem->text == NULL && strcmp(problem->path, "-") == 0;
    const char *file = problem->text != NULL || is_piped ? NULL : problem->path;
    const char *name = is_piped ? "<stdin>" : problem->path;
    char cause[CAUSE_SIZE] = "out of memory";
    char *source = problem->text != NULL
                       ? strdup(problem->text)
                       : reader_read_text(file, (size_t)LONGEST_SPLIT_FILE_MIB * MEBIBYTE, cause,
                                          sizeof cause);
    if (source == NULL) {
        return complain(STATUS_ERROR, "%s: %s", name, cause);
    }
    pattern_start(&s.pattern, name, source, &s.format);
    const bool ok = split(&s, file);
    splitter_free(&s);
    free(source);
    return ok ? STATUS_OK : complain(STATUS_ERROR, "%s", s.error.text);
}
