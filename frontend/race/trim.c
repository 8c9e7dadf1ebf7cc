#include "frontend/race/trim.h"

#include "frontend/race/spool.h"
#include "frontend/run.h"
#include "support/table.h"

#include <errno.h>
#include <unistd.h>

enum { LINES_A_LOOK = 1024 }; /* at the watch */

enum { UNSEEN, CITED, DEAD };

static const char NO_MEMORY[] = "out of memory";

static bool goes_on(session_watch *watch, size_t line, message *cause) {
    if (line % LINES_A_LOOK == 0) {
        watch_deadline(watch);
    }
    return watch->stop == SESSION_GO_ON || message_set(cause, "%s", session_stop_name(watch->stop));
}

/* Choosing. These functions return the cause of a failure, or NULL. */

static const char *make_room(const trimmer *t, trim_numbers *numbers, size_t number) {
    if (number > t->bytes) {
        return "it skips numbers";
    }
    uint8_t *uses = table_reserve(numbers->uses, &numbers->capacity, number + 1, 1);
    if (uses == NULL) {
        return NO_MEMORY;
    }
    numbers->uses = uses;
    numbers->greatest = number;
    return NULL;
}

static inline const char *admit(const trimmer *t, trim_numbers *numbers, size_t number) {
    return number <= numbers->greatest ? NULL : make_room(t, numbers, number);
}

static const char *cite(trimmer *t, char letter, const int32_t *items, size_t count) {
    trim_numbers *numbers = letter == 'T' ? &t->terms : &t->theorems;
    for (size_t i = 0; i < count && (letter == 'T' || letter == 'H'); i++) {
        if (letter == 'H' && items[i] < 0) {
            continue; /* a hypothesis */
        }
        const size_t number = (size_t)abs(items[i]);
        const char *cause = admit(t, numbers, number);
        if (cause != NULL) {
            return cause;
        }
        numbers->uses[number] = CITED;
    }
    return NULL;
}

static const char *cite_all(trimmer *t, char *text) {
    const char *cause = journal_line_parse(&t->line, text);
    const journal_list *list = t->line.lists;
    size_t at = 0;
    for (const char *shape = journal_list_shape(t->line.verb); cause == NULL && *shape; shape++) {
        if (*shape == ':') {
            list++;
            at = 0;
        } else if (*shape != '*') {
            const size_t count = shape[1] == '*' ? list->count - at : 1;
            cause = count > 0 ? cite(t, *shape, list->items + at, count) : NULL;
            at += count;
        }
    }
    return cause;
}

/* The numbers of the kind that a line defines, if that is all it does. */
static trim_numbers *defined_by(trimmer *t, journal_verb verb) {
    const journal_role role = journal_role_of(verb);
    if (role == JOURNAL_MAKES_TERM) {
        return &t->terms;
    }
    return role == JOURNAL_MAKES_THEOREM ? &t->theorems : NULL;
}

/* Before this line the number stands for another object, or for none. */
static const char *retire(trimmer *t, trim_numbers *numbers, int32_t number, bool *was_needed) {
    const char *cause = number > 0 ? admit(t, numbers, (size_t)number) : "expected a number";
    if (cause == NULL) {
        const uint8_t use = numbers->uses[number];
        *was_needed = use == CITED || (use == UNSEEN && t->aim == TRIM_TO_LIVE);
        numbers->uses[number] = DEAD;
    }
    return cause;
}

static const char *judge(trimmer *t, char *text, bool *chosen) {
    int32_t subject = 0;
    const journal_verb verb = journal_line_peek(text, &subject);
    trim_numbers *numbers = defined_by(t, verb);
    const char *cause = NULL;
    if (numbers != NULL) {
        cause = retire(t, numbers, subject, chosen);
    } else if (verb == JOURNAL_FORGET) {
        cause = retire(t, &t->theorems, subject, chosen);
        *chosen = t->aim != TRIM_TO_MODEL;
        return cause;
    } else {
        *chosen = t->aim != TRIM_TO_MODEL || verb == JOURNAL_MODEL;
        t->moves |= verb != JOURNAL_COLLECT;
    }
    return cause == NULL && *chosen ? cite_all(t, text) : cause;
}

static const char *choose_line(trimmer *t, char *text) {
    uint8_t *choices = table_reserve(t->choices, &t->choice_capacity, t->lines / 8 + 1, 1);
    if (choices == NULL) {
        return NO_MEMORY;
    }
    t->choices = choices;
    bool chosen = false;
    const char *cause = judge(t, text, &chosen);
    const unsigned others = t->lines % 8 == 0 ? 0 : choices[t->lines / 8];
    choices[t->lines / 8] = (uint8_t)(others | (unsigned)chosen << t->lines % 8);
    t->lines++;
    return cause;
}

static void forget_uses(trim_numbers *numbers) {
    if (numbers->uses != NULL) {
        memset(numbers->uses, UNSEEN, numbers->greatest + 1);
    }
}

static bool cannot_read(message *cause, int error) {
    return message_set(cause, "its journal cannot be read: %s", strerror(error));
}

bool trim_choose(trimmer *t, int spool, size_t length, trim_aim aim, session_watch *watch,
                 message *cause) {
    t->aim = aim;
    t->bytes += length;
    t->lines = t->chosen = 0;
    t->moves = false;
    forget_uses(&t->terms);
    forget_uses(&t->theorems);
    backward_lines lines = {.fd = spool, .unread = length};
    bool ok = true;
    for (char *text = NULL; ok && (text = spool_line_before(&lines)) != NULL;) {
        const char *fault = choose_line(t, text);
        ok = fault == NULL
                 ? goes_on(watch, t->lines, cause)
                 : message_set(cause, "line %zu from the end of its journal is refused: %s",
                               t->lines, fault);
    }
    free(lines.bytes);
    return ok && (lines.error == 0 || cannot_read(cause, lines.error));
}

/* Replaying. */

static bool replay_text(trimmer *t, char *text, replay *steps, message *cause) {
    const char *fault = journal_line_parse(&t->line, text);
    if (fault != NULL) {
        return message_set(cause, "%s", fault);
    }
    if (t->line.verb != JOURNAL_FORGET) {
        t->chosen++;
        return replay_line(steps, &t->line, cause);
    }
    replay_forget(steps, t->line.subject);
    return true;
}

static bool replay_lines(trimmer *t, int spool, line_buffer *lines, replay *steps,
                         session_watch *watch, message *cause) {
    for (size_t left = t->lines; left > 0;) {
        char *text = line_buffer_take(lines);
        if (text == NULL) {
            const ssize_t got = line_buffer_fill(lines, spool);
            if (got <= 0) {
                return cannot_read(cause, got < 0 ? errno : ENODATA);
            }
            continue;
        }
        left--;
        if ((t->choices[left / 8] >> left % 8 & 1U) && !replay_text(t, text, steps, cause)) {
            return message_set(cause, "line %zu of its journal is refused: %s", lines->number,
                               cause->text);
        }
        if (!goes_on(watch, left, cause)) {
            return false;
        }
    }
    return true;
}

bool trim_replay(trimmer *t, int spool, replay *steps, session_watch *watch, message *cause) {
    if (!replay_allow_numbers(steps, t->terms.greatest, t->theorems.greatest, cause)) {
        return false;
    }
    if (lseek(spool, 0, SEEK_SET) != 0) {
        return cannot_read(cause, errno);
    }
    line_buffer lines = {0};
    const bool ok = replay_lines(t, spool, &lines, steps, watch, cause);
    line_buffer_free(&lines);
    return ok;
}

void trim_free(trimmer *t) {
    free(t->terms.uses);
    free(t->theorems.uses);
    free(t->choices);
    journal_line_free(&t->line);
    *t = (trimmer){0};
}
