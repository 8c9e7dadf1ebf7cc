/* A draft's life, its history, and the view of its tree. */
#include "teach/state.h"

#include <stdlib.h>
#include <string.h>

bool draft_refused(draft *d) {
    return message_set(&d->error, "%s", lkpt_reason(d->k));
}

bool draft_no_memory(draft *d) {
    return message_no_memory(&d->error);
}

bool draft_outgrown(draft *d) {
    return d->outline.nodes.count > d->outline.most
               ? message_set(&d->error, "the proof would have over %zu goals, the most kept here",
                             d->outline.most)
               : draft_no_memory(d);
}

static double seconds_allowed(const draft *d) {
    return d->setting->seconds > 0 ? d->setting->seconds : DRAFT_SECONDS;
}

void draft_start_clock(draft *d) {
    session_watch *watch = d->config.watch;
    watch->stop = SESSION_GO_ON;
    watch->deadline = clock_seconds() + seconds_allowed(d);
}

void draft_stop_clock(draft *d) {
    d->config.watch->stop = SESSION_GO_ON;
    d->config.watch->deadline = 0;
}

bool draft_may_go_on(draft *d) {
    if (!lkpt_interrupted(&d->run)) {
        return true;
    }
    return d->config.watch->stop == SESSION_INTERRUPTED
               ? message_set(&d->error, "interrupted")
               : message_set(&d->error, "stopped at the time limit of %g s", seconds_allowed(d));
}

static bool copy_exercise(exercise *to, const exercise *from) {
    *to = *from;
    const char **texts[] = {&to->name, &to->title, &to->task, &to->problem, &to->path};
    size_t size = 1;
    for (size_t i = 0; i < COUNT(texts); i++) {
        size += *texts[i] != NULL ? strlen(*texts[i]) + 1 : 0;
    }
    char *at = to->storage = malloc(size);
    for (size_t i = 0; at != NULL && i < COUNT(texts); i++) {
        if (*texts[i] != NULL) {
            const size_t length = strlen(*texts[i]) + 1;
            *texts[i] = memcpy(at, *texts[i], length);
            at += length;
        }
    }
    return at != NULL;
}

draft *draft_open(const exercise *e, const draft_setting *setting, text_fault *fault) {
    fault->line = fault->column = 0;
    draft *d = calloc(1, sizeof *d);
    if (d == NULL || !copy_exercise(&d->exercise, e)) {
        message_no_memory(&fault->cause);
        free(d);
        return NULL;
    }
    d->setting = setting;
    d->config = (session_config){.watch = setting->watch != NULL ? setting->watch : &d->own_watch,
                                 .log = stderr,
                                 .fragment = e->fragment,
                                 .by_hand = true,
                                 .strategies = ""};
    d->run.config = &d->config;
    d->run.watch = d->config.watch;
    d->run.figures = &d->run.reported;
    draft_start_clock(d);
    if (!read_problem(d, fault) ||
        !(draft_restart(d) || message_set(&fault->cause, "%s", d->error.text))) {
        draft_free(d);
        return NULL;
    }
    return d;
}

static void shorten_history(draft *d, size_t length) {
    while (d->history.count > length) {
        free(d->history.items[--d->history.count]);
    }
}

void draft_free(draft *d) {
    if (d == NULL) {
        return;
    }
    session_free(d->session);
    exercise_free(&d->exercise);
    shorten_history(d, 0);
    outline_free(&d->outline);
    forget_model(d);
    void *const vectors[] = {
        d->asked.items, d->notes.items, d->history.items, d->lemmas.items,  d->assumptions.items,
        d->model.items, d->shown.items, d->legal.items,   d->members.items, d->census.items};
    for (size_t i = 0; i < COUNT(vectors); i++) {
        free(vectors[i]);
    }
    free(d);
}

const char *draft_error(const draft *d) {
    return d->error.text;
}

const exercise *draft_exercise(const draft *d) {
    return &d->exercise;
}

lkpt_kernel *draft_kernel(const draft *d) {
    return d->k;
}

bool draft_is_proved(const draft *d) {
    return lkpt_verdict_of(d->host) == LKPT_PROVED;
}

size_t draft_size(draft *d) {
    const size_t size = outline_size(&d->outline);
    if (size == SIZE_MAX) {
        draft_no_memory(d);
    }
    return size;
}

/* The history. */

bool draft_restart(draft *d) {
    while (d->lemmas.count > 0) {
        lkpt_forget(d->k, d->lemmas.items[--d->lemmas.count].theorem);
    }
    d->assumptions.count = 0;
    d->made = 0;
    d->outline.most = d->setting->most_goals > 0 ? d->setting->most_goals : DRAFT_MOST_GOALS;
    if (lkpt_ask(d->host, &d->question) == LKPT_NONE) {
        return draft_refused(d);
    }
    return outline_start(&d->outline) || draft_no_memory(d);
}

bool draft_redo_up_to(draft *d, size_t made) {
    while (d->made < made) {
        d->changed = false;
        if (!draft_may_go_on(d) || !make_move(d, d->history.items[d->made])) {
            return false;
        }
        d->made++;
    }
    return true;
}

/* Each round stops at an earlier move than the one before. */
void draft_mend(draft *d, size_t made) {
    const message cause = d->error;
    draft_stop_clock(d);
    while (draft_restart(d) && !draft_redo_up_to(d, made) && d->changed) {
        made = d->made;
        draft_stop_clock(d);
    }
    d->error = cause;
}

bool draft_go_to(draft *d, size_t made) {
    if (made > d->history.count) {
        return message_set(&d->error, "the history has only %zu moves", d->history.count);
    }
    (made < d->made ? draft_stop_clock : draft_start_clock)(d);
    d->changed = false;
    if ((made >= d->made || draft_restart(d)) && draft_redo_up_to(d, made)) {
        return true;
    }
    if (d->changed) {
        draft_mend(d, d->made);
    }
    return false;
}

static bool is_one_line(const char *line) {
    while ((unsigned char)*line >= ' ' || *line == '\t') {
        line++;
    }
    return *line == '\0';
}

/* Takes over the line. */
static bool play(draft *d, char *line) {
    if (line == NULL || !VECTOR_RESERVE(d->history, 1)) {
        free(line);
        return draft_no_memory(d);
    }
    for (size_t end = strlen(line); end > 0 && strchr(" \t", line[end - 1]) != NULL; end--) {
        line[end - 1] = '\0';
    }
    d->changed = false;
    if (is_one_line(line)
            ? make_move(d, line)
            : message_set(&d->error, "a move is one line, with no control character")) {
        shorten_history(d, d->made++);
        d->history.items[d->history.count++] = line;
        return true;
    }
    free(line);
    if (d->changed) {
        draft_mend(d, d->made);
    }
    return false;
}

bool draft_play(draft *d, const char *line) {
    draft_start_clock(d);
    return play(d, strdup(line + strspn(line, " \t")));
}

bool draft_play_as_timed(draft *d, size_t goal, const char *move) {
    const size_t size = strlen(move) + sizeof "18446744073709551615 ";
    char *line = malloc(size);
    if (line != NULL) {
        snprintf(line, size, "%zu %s", goal, move);
    }
    return play(d, line);
}

bool draft_play_on(draft *d, size_t goal, const char *move) {
    draft_start_clock(d);
    return draft_play_as_timed(d, goal, move);
}

size_t draft_moves_made(const draft *d) {
    return d->made;
}

size_t draft_moves_known(const draft *d) {
    return d->history.count;
}

const char *draft_move_line(const draft *d, size_t i) {
    return i >= 1 && i <= d->history.count ? d->history.items[i - 1] : NULL;
}

/* The tree. */

const outline_node *draft_node(draft *d, size_t number) {
    if (number == 0 || number >= d->outline.nodes.count || d->outline.nodes.items[number].aside) {
        message_set(&d->error, "there is no goal %zu", number);
        return NULL;
    }
    return &d->outline.nodes.items[number];
}

static bool is_closed(const draft *d, const outline_node *n) {
    lkpt_goal_info info;
    return n->folded || (lkpt_inspect_goal(d->k, n->handle, &info) && info.closed);
}

bool draft_inspect(draft *d, size_t number, draft_goal *goal) {
    const outline_node *n = draft_node(d, number);
    if (n != NULL) {
        *goal = (draft_goal){.parent = n->parent,
                             .first_premise = n->first_premise,
                             .premise_count = n->premise_count,
                             .rule = n->rule,
                             .formula = n->formula,
                             .focus = n->focus,
                             .closed = is_closed(d, n),
                             .developed = n->focus == LKPT_NONE && n->lists[LKPT_RIGHT] == 0,
                             .folded = n->folded,
                             .move = n->time.move,
                             .traced = n->time.traced,
                             .cites = d->outline.sources.items[n->cites].lemma,
                             .learned = d->outline.sources.items[n->yields].lemma};
    }
    return n != NULL;
}

size_t draft_next_leaf(draft *d, size_t leaf) {
    const outline_node *nodes = d->outline.nodes.items;
    if (draft_node(d, leaf != 0 ? leaf : DRAFT_ROOT) == NULL) {
        return 0;
    }
    size_t at = leaf != 0 ? outline_skip(&d->outline, leaf, DRAFT_ROOT) : DRAFT_ROOT;
    while (at != 0 && nodes[at].rule != LKPT_RULE_OPEN) {
        at = is_closed(d, &nodes[at]) ? outline_skip(&d->outline, at, DRAFT_ROOT)
                                      : nodes[at].first_premise;
    }
    return at;
}

const char *draft_rule_name(lkpt_rule rule) {
    static const char *const names[] = {
        [LKPT_RULE_OPEN] = "open",         [LKPT_RULE_AND_POS] = "∧⁺",
        [LKPT_RULE_OR_POS] = "∨⁺",         [LKPT_RULE_TRUE_POS] = "⊤⁺",
        [LKPT_RULE_INIT1] = "Init₁",       [LKPT_RULE_RELEASE] = "Release",
        [LKPT_RULE_AND_NEG] = "∧⁻",        [LKPT_RULE_OR_NEG] = "∨⁻",
        [LKPT_RULE_FALSE_NEG] = "⊥⁻",      [LKPT_RULE_TRUE_NEG] = "⊤⁻",
        [LKPT_RULE_POL] = "Pol",           [LKPT_RULE_STORE] = "Store",
        [LKPT_RULE_SELECT] = "Select",     [LKPT_RULE_INIT2] = "Init₂",
        [LKPT_RULE_CUT] = "cut",           [LKPT_RULE_GENERAL_CUT] = "general cut",
        [LKPT_RULE_IDENTITY] = "identity", [LKPT_RULE_LEMMA] = "lemma",
    };
    return (size_t)rule < COUNT(names) ? names[rule] : "?";
}

size_t draft_lemma_count(const draft *d) {
    return d->lemmas.count;
}

const lkpt_formula *draft_lemma(const draft *d, size_t i, size_t *count) {
    const bool exists = i >= 1 && i <= d->lemmas.count;
    *count = exists ? d->lemmas.items[i - 1].count : 0;
    return exists ? d->assumptions.items + d->lemmas.items[i - 1].first : NULL;
}
