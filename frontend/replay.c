#include "frontend/replay.h"

#include "support/table.h"

typedef struct {
    uint64_t *items;
    size_t capacity;
} handles;

/* The handle of each number of one kind. Entry 0 is not used. */
typedef struct {
    const char *kind;
    handles of;
    size_t greatest;
} numbering;

struct replay {
    lkpt_kernel *k;
    numbering terms;
    numbering theorems;
    numbering goals;
    bool *held; /* by term number: whether making it took a hold */
    size_t held_capacity;
    handles lists[3];
    const replay_stand_ins *stand_ins; /* or NULL */
    void *context;
    message *cause;
    bool failed; /* on this line, before the kernel was asked */
};

replay *replay_new(lkpt_kernel *k) {
    replay *r = malloc(sizeof *r);
    if (r != NULL) {
        *r = (replay){
            .k = k, .terms.kind = "term", .theorems.kind = "theorem", .goals.kind = "goal"};
    }
    return r;
}

void replay_use_stand_ins(replay *r, const replay_stand_ins *stand_ins, void *context) {
    r->stand_ins = stand_ins;
    r->context = context;
}

static void release_term(replay *r, size_t number) {
    if (r->held[number]) {
        /* Refused if a pop has taken the term already, which is as good. */
        lkpt_release(r->k, r->terms.of.items[number]);
        r->held[number] = false;
    }
}

void replay_release(replay *r) {
    for (size_t number = 1; number <= r->theorems.greatest; number++) {
        if (r->theorems.of.items[number] != LKPT_NONE) {
            lkpt_forget(r->k, r->theorems.of.items[number]);
        }
    }
    for (size_t number = 1; number <= r->terms.greatest; number++) {
        release_term(r, number);
    }
    r->terms.greatest = r->theorems.greatest = r->goals.greatest = 0;
}

void replay_free(replay *r) {
    if (r == NULL) {
        return;
    }
    free(r->terms.of.items);
    free(r->theorems.of.items);
    free(r->goals.of.items);
    free(r->held);
    for (size_t i = 0; i < 3; i++) {
        free(r->lists[i].items);
    }
    free(r);
}

/* From numbers to handles. A failure yields LKPT_NONE, which the kernel refuses in turn; the first
 * cause is the one that is kept. */

static bool first_failure(replay *r) {
    const bool first = !r->failed;
    r->failed = true;
    return first;
}

static bool no_memory(replay *r) {
    return first_failure(r) && message_no_memory(r->cause);
}

static bool reserve(replay *r, handles *list, size_t count) {
    uint64_t *items = table_reserve(list->items, &list->capacity, count, sizeof *items);
    if (items == NULL) {
        return no_memory(r);
    }
    list->items = items;
    return true;
}

static inline uint64_t look_up(replay *r, const numbering *names, int32_t number) {
    if ((size_t)number <= names->greatest && names->of.items[number] != LKPT_NONE) {
        return names->of.items[number];
    }
    if (first_failure(r)) {
        message_set(r->cause, "%s %d %s", names->kind, number,
                    (size_t)number <= names->greatest ? "was forgotten" : "is not defined");
    }
    return LKPT_NONE;
}

static inline lkpt_term term(replay *r, int32_t number) {
    return number < 0 ? lkpt_not(look_up(r, &r->terms, -number)) : look_up(r, &r->terms, number);
}

static inline lkpt_theorem theorem(replay *r, int32_t number) {
    if (number > 0) {
        return look_up(r, &r->theorems, number);
    }
    const size_t i = (size_t)-number - 1;
    const lkpt_theorem t = r->stand_ins ? r->stand_ins->hypothesis_theorem(r->context, i)
                                        : lkpt_hypothesis_theorem(r->k, i);
    if (t == LKPT_NONE && first_failure(r)) {
        message_set(r->cause, "h%d: %s", -number, lkpt_reason(r->k));
    }
    return t;
}

static lkpt_goal goal(replay *r, int32_t number) {
    return look_up(r, &r->goals, number);
}

typedef uint64_t translation(replay *r, int32_t number);

/* Translates list i of the line into r->lists[i]. */
static inline bool translate(replay *r, const journal_line *line, size_t i, translation *handle) {
    const journal_list *list = &line->lists[i];
    if (!reserve(r, &r->lists[i], list->count)) {
        return false;
    }
    for (size_t j = 0; j < list->count; j++) {
        r->lists[i].items[j] = handle(r, list->items[j]);
    }
    return !r->failed;
}

/* Numbers are dense, so a table grows with the objects and not with a number that a file names. */
static bool make_room(replay *r, numbering *names, int32_t number) {
    if ((size_t)number > names->greatest + 1) {
        return first_failure(r) &&
               message_set(r->cause, "%s %d skips numbers: the next new one is %zu", names->kind,
                           number, names->greatest + 1);
    }
    return reserve(r, &names->of, (size_t)number + 1);
}

static bool define(replay *r, numbering *names, int32_t number, uint64_t handle) {
    if (handle == LKPT_NONE || !make_room(r, names, number)) {
        return false;
    }
    names->of.items[number] = handle;
    names->greatest += (size_t)number > names->greatest;
    return true;
}

static bool reserve_holds(replay *r, size_t number) {
    bool *flags = table_reserve(r->held, &r->held_capacity, number + 1, sizeof *flags);
    r->held = flags != NULL ? flags : r->held;
    return flags != NULL || no_memory(r);
}

static bool define_term(replay *r, int32_t number, lkpt_term t, bool held) {
    if (t == LKPT_NONE || !make_room(r, &r->terms, number) || !reserve_holds(r, (size_t)number)) {
        return false;
    }
    release_term(r, (size_t)number);
    r->held[number] = held;
    return define(r, &r->terms, number, t);
}

/* The calls. */

static lkpt_term symbol(replay *r, const char *name) {
    const lkpt_term t = lkpt_find_symbol(r->k, name);
    if (t == LKPT_NONE && first_failure(r)) {
        message_set(r->cause, "the problem has no symbol \"%.200s\"", name);
    }
    return t;
}

static lkpt_theorem chain(replay *r, const journal_line *line) {
    if (!translate(r, line, 0, term) || !translate(r, line, 1, theorem)) {
        return LKPT_NONE;
    }
    if (r->stand_ins) {
        return r->stand_ins->chain(r->context, r->lists[0].items, line->lists[0].count,
                                   r->lists[1].items, line->lists[1].count);
    }
    return lkpt_chain(r->k, r->lists[0].items, line->lists[0].count, r->lists[1].items,
                      line->lists[1].count);
}

static lkpt_theorem certify(replay *r, const journal_line *line, lkpt_checker checker) {
    if (!translate(r, line, 0, term) || !translate(r, line, 1, term)) {
        return LKPT_NONE;
    }
    const lkpt_certificate certificate = {checker, line->rationals, line->rational_count,
                                          r->lists[1].items, line->lists[1].count};
    return lkpt_certify(r->k, r->lists[0].items, line->lists[0].count, &certificate);
}

static lkpt_theorem renamed(replay *r, const journal_line *line) {
    const lkpt_theorem t = theorem(r, line->lists[0].items[0]);
    if (!translate(r, line, 1, term) || !translate(r, line, 2, term)) {
        return LKPT_NONE;
    }
    const lkpt_term *from = r->lists[1].items;
    const lkpt_term *to = r->lists[2].items;
    return r->stand_ins ? r->stand_ins->rename(r->context, t, from, to, line->lists[1].count)
                        : lkpt_rename(r->k, t, from, to, line->lists[1].count);
}

static bool forget(replay *r, int32_t number) {
    if (!lkpt_forget(r->k, theorem(r, number))) {
        return false;
    }
    if (number > 0) {
        r->theorems.of.items[number] = LKPT_NONE;
    }
    return true;
}

static lkpt_goal open_tree(replay *r, const journal_line *line) {
    for (size_t i = 0; i < 3; i++) {
        if (!translate(r, line, i, term)) {
            return LKPT_NONE;
        }
    }
    const lkpt_sequent sequent = {r->lists[0].items,    line->lists[0].count, r->lists[1].items,
                                  line->lists[1].count, r->lists[2].items,    line->lists[2].count};
    return r->stand_ins ? r->stand_ins->open_tree(r->context, &sequent) : lkpt_open(r->k, &sequent);
}

static lkpt_formula hypothesis(replay *r, size_t i) {
    return r->stand_ins ? r->stand_ins->hypothesis(r->context, i) : lkpt_hypothesis(r->k, i);
}

static lkpt_goal root(replay *r) {
    return r->stand_ins ? r->stand_ins->root(r->context) : lkpt_root(r->k);
}

static lkpt_theorem prune(replay *r, lkpt_goal g) {
    return r->stand_ins ? r->stand_ins->prune(r->context, g) : lkpt_prune(r->k, g);
}

static bool satisfy(replay *r, const journal_list *pairs) {
    const size_t count = pairs->count / 2;
    lkpt_assignment *points = calloc(count + 1, sizeof *points);
    if (points == NULL) {
        return no_memory(r);
    }
    for (size_t i = 0; i < count; i++) {
        points[i].term = term(r, pairs->items[2 * i]);
        points[i].value = term(r, pairs->items[2 * i + 1]);
    }
    const bool accepted = !r->failed && lkpt_satisfy(r->k, points, count);
    free(points);
    return accepted;
}

static bool call(replay *r, const journal_line *line) {
    lkpt_kernel *k = r->k;
    const int32_t n = line->subject;
    const int32_t *args = line->lists[0].items;
    switch (line->verb) {
    case JOURNAL_SYMBOL:
        return define_term(r, n, symbol(r, line->text), false);
    case JOURNAL_NUMBER:
        return define_term(r, n, lkpt_number(k, line->rationals), true);
    case JOURNAL_TERM:
        return translate(r, line, 0, term) &&
               define_term(r, n, lkpt_make(k, line->kind, r->lists[0].items, line->lists[0].count),
                           true);
    case JOURNAL_CLAUSE:
        return define_term(r, n, lkpt_not(hypothesis(r, (size_t)-args[0] - 1)), false);
    case JOURNAL_COLLECT:
        lkpt_collect(k);
        return true;
    case JOURNAL_CHAIN:
        return define(r, &r->theorems, n, chain(r, line));
    case JOURNAL_UNFOLD:
        return define(r, &r->theorems, n, lkpt_unfold(k, term(r, args[0]), (size_t)args[1]));
    case JOURNAL_AXIOM:
        return define(r, &r->theorems, n, lkpt_axiom(k, term(r, args[0]), (size_t)args[1]));
    case JOURNAL_FARKAS:
        return define(r, &r->theorems, n, certify(r, line, LKPT_FARKAS));
    case JOURNAL_CONGRUENCE:
        return define(r, &r->theorems, n, certify(r, line, LKPT_CONGRUENCE));
    case JOURNAL_CELL:
        return define(r, &r->theorems, n, certify(r, line, LKPT_CELL));
    case JOURNAL_RENAME:
        return define(r, &r->theorems, n, renamed(r, line));
    case JOURNAL_FORGET:
        return forget(r, n);
    case JOURNAL_ROOT:
        return define(r, &r->goals, n, root(r));
    case JOURNAL_OPEN:
        return define(r, &r->goals, n, open_tree(r, line));
    case JOURNAL_PREMISE:
        return define(r, &r->goals, n, lkpt_premise(k, goal(r, args[0]), (size_t)args[1]));
    case JOURNAL_SELECT:
        return lkpt_select(k, goal(r, n), term(r, args[0]));
    case JOURNAL_SIDE:
        return lkpt_side(k, goal(r, n), (size_t)args[0]);
    case JOURNAL_POLARISE:
        return lkpt_polarise(k, goal(r, n), term(r, args[0]));
    case JOURNAL_CUT:
        return lkpt_cut(k, goal(r, n), term(r, args[0]));
    case JOURNAL_THEORY:
        return lkpt_close_by_theory(k, goal(r, n), theorem(r, args[0]));
    case JOURNAL_STEP:
        return lkpt_step(k, goal(r, n));
    case JOURNAL_GENERAL_CUT:
        return lkpt_general_cut(k, goal(r, n), term(r, args[0]));
    case JOURNAL_IDENTITY:
        return lkpt_identity(k, goal(r, n), term(r, args[0]));
    case JOURNAL_LEMMA:
        return lkpt_close_by_lemma(k, goal(r, n), theorem(r, args[0]));
    case JOURNAL_UNDO:
        return lkpt_undo(k, goal(r, n));
    case JOURNAL_DISCARD:
        return lkpt_discard(k, goal(r, n));
    case JOURNAL_PRUNE:
        return define(r, &r->theorems, n, prune(r, goal(r, args[0])));
    case JOURNAL_MODEL:
        return satisfy(r, &line->lists[0]);
    case JOURNAL_NOTE:
        break;
    }
    return first_failure(r) && message_set(r->cause, "\"%.40s\" is no step of a proof", line->text);
}

bool replay_line(replay *r, const journal_line *line, message *cause) {
    r->cause = cause;
    r->failed = false;
    const bool accepted = call(r, line);
    if (!accepted && !r->failed) {
        message_set(cause, "%s", lkpt_reason(r->k));
    }
    return accepted && !r->failed;
}

static bool allow(replay *r, numbering *names, size_t greatest) {
    if (!reserve(r, &names->of, greatest + 1)) {
        return false;
    }
    names->greatest = greatest > names->greatest ? greatest : names->greatest;
    return true;
}

bool replay_allow_numbers(replay *r, size_t terms, size_t theorems, message *cause) {
    r->cause = cause;
    r->failed = false;
    return reserve_holds(r, terms) && allow(r, &r->terms, terms) &&
           allow(r, &r->theorems, theorems);
}

void replay_forget(replay *r, int32_t number) {
    if (number > 0 && replay_theorem(r, number) != LKPT_NONE) {
        /* Refused if a pop has taken the theorem already, which is as good. */
        lkpt_forget(r->k, r->theorems.of.items[number]);
        r->theorems.of.items[number] = LKPT_NONE;
    }
}

lkpt_goal replay_goal(const replay *r, int32_t number) {
    return number > 0 && (size_t)number <= r->goals.greatest ? r->goals.of.items[number]
                                                             : LKPT_NONE;
}

lkpt_theorem replay_theorem(const replay *r, int32_t number) {
    if (number < 0) {
        return lkpt_hypothesis_theorem(r->k, (size_t)-number - 1);
    }
    return number > 0 && (size_t)number <= r->theorems.greatest ? r->theorems.of.items[number]
                                                                : LKPT_NONE;
}
