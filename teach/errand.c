/* The plugin works on the draft's own kernel while the journal is recorded. Then the tree is made
 * again from the history, and the record is played as a move like any other. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for fopencookie */
#include "teach/errand.h"

#include "frontend/journal_line.h"
#include "teach/state.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_RECORD_MB = 16 };

typedef struct {
    draft *d;
    const errand *errand;
    message *remark;
    size_t steps_left; /* SIZE_MAX for no limit */
    size_t goals_left;
    text move;            /* "ran NAME", and the lines so far */
    size_t useful;        /* its length after the latest line that changed the tree; or 0 */
    size_t last;          /* where the latest line starts */
    int32_t pruned;       /* the theorem that the latest line made by pruning; or 0 */
    VECTOR(bool) in_tree; /* by the journal's numbers: whether the goal is above the root */
    text partial;         /* of a line of the journal */
    text logged;          /* likewise of the log */
    text parsed;
    journal_line line;
    bool full; /* no further line is recorded */
    bool has_steps_option;
} recorder;

static void stop_recording(recorder *r, const char *why) {
    message_set(r->remark, "%s", why);
    r->full = true;
    r->d->config.watch->stop = SESSION_INTERRUPTED;
}

static bool note_goal(recorder *r, int32_t number, bool in_tree) {
    while (r->in_tree.count <= (size_t)number) {
        if (!VECTOR_PUSH(r->in_tree, false)) {
            return false;
        }
    }
    r->in_tree.items[number] = in_tree;
    return true;
}

static bool is_step(journal_verb verb) {
    return verb == JOURNAL_SELECT || verb == JOURNAL_CUT || verb == JOURNAL_GENERAL_CUT ||
           verb == JOURNAL_THEORY || verb == JOURNAL_LEMMA;
}

static bool changes_tree(const recorder *r) {
    const journal_verb verb = r->line.verb;
    return journal_role_of(verb) == JOURNAL_MOVES && verb != JOURNAL_PRUNE &&
           r->in_tree.items[r->line.subject];
}

static bool append_line(recorder *r, const char *line) {
    r->last = r->move.count;
    return text_append_string(&r->move, line) && text_append(&r->move, (char[]){STEP_SEPARATOR}, 1);
}

static bool record_line(recorder *r, const char *line) {
    const journal_line *parsed = &r->line;
    r->parsed.count = 0;
    if (!text_append_string(&r->parsed, line) || journal_line_parse(&r->line, r->parsed.items)) {
        return false;
    }
    const bool is_premise = parsed->verb == JOURNAL_PREMISE;
    if ((is_premise || parsed->verb == JOURNAL_ROOT || parsed->verb == JOURNAL_OPEN) &&
        !note_goal(r, parsed->subject,
                   is_premise ? r->in_tree.items[parsed->lists[0].items[0]]
                              : parsed->verb == JOURNAL_ROOT)) {
        return false;
    }
    /* A theorem that is forgotten at once was pruned only to save memory. Without the two
     * lines, the subtree can still be learned from, or gone back into. */
    const bool folds = parsed->verb == JOURNAL_FORGET && parsed->subject == r->pruned;
    r->pruned = parsed->verb == JOURNAL_PRUNE ? parsed->subject : 0;
    if (folds) {
        r->move.count = r->last;
        return true;
    }
    if (changes_tree(r) && is_step(parsed->verb) && r->steps_left-- == 0) {
        stop_recording(r, "stopped after the steps that were asked for");
        return true;
    }
    if ((is_premise && r->goals_left-- == 0) || r->move.count >> 20U >= LONGEST_RECORD_MB) {
        stop_recording(r, "stopped, as the proof grew too large to keep here; try `lkpt prove`");
        return true;
    }
    if (!append_line(r, line)) {
        return false;
    }
    r->useful = changes_tree(r) || parsed->verb == JOURNAL_MODEL ? r->move.count : r->useful;
    return true;
}

typedef bool line_taker(recorder *r, const char *line);

static void split_lines(recorder *r, text *partial, const char *bytes, size_t length,
                        line_taker *take) {
    while (length > 0 && !r->full) {
        const char *end = memchr(bytes, '\n', length);
        const size_t part = end != NULL ? (size_t)(end - bytes) : length;
        if (!text_append(partial, bytes, part) || (end != NULL && !take(r, partial->items))) {
            stop_recording(r, "out of memory");
        }
        partial->count = end != NULL ? 0 : partial->count;
        bytes += part + (end != NULL);
        length -= part + (end != NULL);
    }
}

static bool take_journal(void *context, const char *bytes, size_t length) {
    recorder *r = context;
    split_lines(r, &r->partial, bytes, length, record_line);
    return true;
}

/* The log has the trace, and the reason why the plugin left its work undone. */
static bool take_logged_line(recorder *r, const char *line) {
    static const char reason[] = "lkpt: plugin ";
    lkpt_journal_flush(r->d->host);
    if (r->full) {
        return true;
    }
    if (strncmp(line, reason, strlen(reason)) == 0) {
        message_set(r->remark, "%s", line + strlen(reason));
        return true;
    }
    if (r->errand->trace != NULL) {
        fprintf(r->errand->trace, "%s\n", line);
    }
    r->pruned = 0;
    return append_line(r, STEP_TRACED);
}

static ssize_t take_log(void *context, const char *bytes, size_t length) {
    recorder *r = context;
    split_lines(r, &r->logged, bytes, length, take_logged_line);
    return (ssize_t)length;
}

static void find_steps_option(void *context, const lkpt_plugin *plugin, bool solves,
                              bool isolated) {
    (void)solves;
    (void)isolated;
    recorder *r = context;
    for (const lkpt_option *o = plugin->options; o != NULL && o->key != NULL; o++) {
        r->has_steps_option |= strcmp(o->key, "steps") == 0 && o->type == LKPT_OPTION_INTEGER;
    }
}

/* The move names the plugin or the tactic by one plain word. */
static bool start_move(recorder *r) {
    const char *name = r->errand->strategy != NULL ? r->errand->strategy : r->errand->tactic;
    name += strspn(name, " ");
    const char *end = name + strcspn(name, r->errand->strategy != NULL ? "" : " ");
    const char *start = end;
    while (start > name && (isalnum((unsigned char)start[-1]) || strchr("_-.,", start[-1]))) {
        start--;
    }
    return text_append_string(&r->move, "ran ") &&
           (start < end ? text_append(&r->move, start, (size_t)(end - start))
                        : text_append_string(&r->move, "plugin")) &&
           text_append_string(&r->move, " ");
}

/* `options` has room for one more. */
static bool set_to_work(recorder *r, lkpt_goal g, FILE *log, const char **options) {
    draft *d = r->d;
    const errand *e = r->errand;
    session_config config = {.watch = d->config.watch,
                             .log = log,
                             .by_hand = e->strategy == NULL,
                             .strategies = e->strategy != NULL ? e->strategy : "",
                             .options = options,
                             .option_count = e->option_count,
                             .tactics = &e->tactic,
                             .tactic_count = e->strategy == NULL,
                             .plugin_path = d->setting->plugin_path,
                             .own_plugins = d->setting->own_plugins,
                             .trace = e->trace != NULL};
    for (size_t i = 0; i < e->option_count; i++) {
        options[i] = e->options[i];
    }
    char steps[32];
    if (e->steps > 0 && e->strategy != NULL && strchr(e->strategy, ',') == NULL &&
        !plugin_visit(&config, e->strategy, find_steps_option, r, &d->error)) {
        return false;
    }
    if (r->has_steps_option) {
        snprintf(steps, sizeof steps, "steps=%zu", e->steps);
        options[config.option_count++] = steps;
    } else if (e->steps > 0) {
        r->steps_left = e->steps;
    }
    if (!start_move(r) || !lkpt_journal_start(d->host, take_journal, r)) {
        return draft_no_memory(d);
    }
    draft_start_clock(d);
    const bool done = search_on_goal(&config, d->host, g, d->logics, &d->error);
    const bool whole = lkpt_journal_flush(d->host);
    lkpt_journal_start(d->host, NULL, NULL);
    return done && (whole || draft_no_memory(d));
}

/* The host speaks of the command line's --tactic 'TEXT'. */
static void drop_option_name(draft *d, const char *tactic) {
    message prefix;
    message_set(&prefix, "--tactic '%s': ", tactic);
    if (strncmp(d->error.text, prefix.text, strlen(prefix.text)) == 0) {
        message_set(&d->error, "%s", d->error.text + strlen(prefix.text));
    }
}

static bool record(recorder *r, lkpt_goal g) {
    draft *d = r->d;
    const char **options = calloc(r->errand->option_count + 1, sizeof *options);
    FILE *log = fopencookie(r, "w", (cookie_io_functions_t){.write = take_log});
    bool done = (options != NULL && log != NULL && setvbuf(log, NULL, _IONBF, 0) == 0)
                    ? set_to_work(r, g, log, options)
                    : draft_no_memory(d);
    if (log != NULL) {
        fclose(log);
    }
    free(options);
    if (!done && r->errand->strategy == NULL) {
        drop_option_name(d, r->errand->tactic);
    }
    if (done && !r->full && !draft_may_go_on(d)) {
        *r->remark = d->error;
    }
    return done;
}

bool errand_run(draft *d, size_t goal, const errand *e, message *remark) {
    draft_goal before;
    remark->text[0] = '\0';
    if (!draft_inspect(d, goal, &before)) {
        return false;
    }
    if (before.closed) {
        return message_set(&d->error, "goal %zu is closed already", goal);
    }
    /* A model that is in force would end the search before it starts. */
    const size_t made = d->made;
    if (lkpt_verdict_of(d->host) == LKPT_REFUTED) {
        draft_mend(d, made);
    }
    const outline_node *n = draft_node(d, goal);
    /* Half of the room, since the journal does not name the leaves that stay open. */
    recorder r = {.d = d,
                  .errand = e,
                  .remark = remark,
                  .steps_left = SIZE_MAX,
                  .goals_left = (d->outline.most + 1 - d->outline.nodes.count) / 2};
    bool ok = n != NULL && record(&r, n->handle);
    errno = 0;
    draft_mend(d, made);
    if (ok && d->made != made) {
        ok = errno == ENOMEM ? draft_no_memory(d) : message_set(&d->error, "interrupted");
    }
    if (ok && r.useful == 0) {
        ok = message_set(&d->error, "%s",
                         remark->text[0] != '\0' ? remark->text : "it left the goal as it was");
    }
    if (ok) {
        r.move.items[r.useful - 1] = '\0';
        draft_stop_clock(d);
        ok = draft_play_as_timed(d, goal, r.move.items);
    }
    draft_goal after;
    if (ok && lkpt_verdict_of(d->host) == LKPT_REFUTED) {
        message_set(remark, "it found a counter-model, so the root is not provable");
    } else if (ok && (draft_is_proved(d) || (draft_inspect(d, goal, &after) && after.closed))) {
        remark->text[0] = '\0';
    }
    free(r.move.items);
    free(r.in_tree.items);
    free(r.partial.items);
    free(r.logged.items);
    free(r.parsed.items);
    journal_line_free(&r.line);
    return ok;
}
