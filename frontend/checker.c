#include "frontend/checker.h"

#include "frontend/proof_notes.h"
#include "frontend/replay.h"
#include "resolution/lrat_reader.h"
#include "resolution/stored.h"
#include "support/vector.h"

#include <stdlib.h>
#include <string.h>

struct proof_checker {
    const session_config *config;
    input in;
    stored_refutation *refutation; /* NULL for a journal */
    size_t questions;              /* so far */
    size_t line_number;
    journal_line line;
    bool line_is_pending; /* parsed, and not yet acted on */
    bool refused;
    replay *steps;
    session_tally *tally;
    message *error;
};

/* Puts the place before the cause that is in c->error. */
static bool refuse_at(proof_checker *c, size_t line) {
    c->refused = true;
    return message_set(c->error, "%s:%zu:1: %s", c->in.name, line, c->error->text);
}

static bool refuse(proof_checker *c, const char *cause) {
    message_set(c->error, "%s", cause);
    return refuse_at(c, c->line_number);
}

bool checker_has_refused(const proof_checker *c) {
    return c->refused;
}

/* A line counts only with its end, but for the last, which cannot be a part of a longer one. */
static char *read_line(proof_checker *c) {
    size_t length = 0;
    const uint32_t before = c->in.at.line;
    const sig_atomic_t stop = c->config->watch->stop;
    char *text = stop != SESSION_GO_ON ? NULL : input_take_line(&c->in, &length);
    c->line_number++;
    if (c->in.at.line != before || (text != NULL && strcmp(text, NOTE_END) == 0)) {
        return text;
    }
    if (c->config->watch->stop != SESSION_GO_ON) {
        message_set(c->error, "checking stopped here: %s",
                    session_stop_name(c->config->watch->stop));
    } else if (c->in.error[0] != '\0') {
        message_set(c->error, "cannot read the proof: %s", c->in.error);
    } else {
        message_set(c->error, "the proof is cut short: it lacks its last line, `" NOTE_END "`");
    }
    refuse_at(c, c->line_number);
    return NULL;
}

static bool read_version(proof_checker *c) {
    const char *text = read_line(c);
    if (text == NULL || strcmp(text, NOTE_VERSION) == 0) {
        return text != NULL;
    }
    if (starts_with(text, NOTE_VERSION) && input_is_space(text[strlen(NOTE_VERSION)])) {
        return refuse(c, "a space follows `" NOTE_VERSION "`; no line of a proof ends in one");
    }
    if (starts_with(text, NOTE_FORMAT)) {
        message_set(c->error, "this proof has format version %.20s; lkpt reads `" NOTE_VERSION "`",
                    text + strlen(NOTE_FORMAT));
        return refuse_at(c, 1);
    }
    return refuse(c, "not an lkpt proof, which starts with `" NOTE_VERSION
                     "`, nor one in LRAT or Res*(T)");
}

static bool is_stopped(void *watch) {
    return ((session_watch *)watch)->stop != SESSION_GO_ON;
}

static bool open_proof(proof_checker *c) {
    const char *path = c->config->stored_proof;
    const input_settings settings = {is_stopped, c->config->watch, LRAT_BINARY_STARTS};
    if (!input_open_with(&c->in, strcmp(path, "-") == 0 ? NULL : path, settings)) {
        const char *cause = strchr(c->in.error, ':');
        return starts_with(c->in.error, "cannot")
                   ? message_set(c->error, "%s: %.*s the proof%s", path, (int)(cause - c->in.error),
                                 c->in.error, cause)
                   : message_set(c->error, "%s: %s", path, c->in.error);
    }
    if (!stored_is_refutation(&c->in)) {
        return read_version(c);
    }
    c->refutation = stored_new(&c->in, c->error);
    return c->refutation != NULL;
}

proof_checker *checker_new(const session_config *config, session_tally *tally, message *error) {
    proof_checker *c = malloc(sizeof *c);
    if (c == NULL) {
        message_no_memory(error);
        return NULL;
    }
    *c = (proof_checker){.config = config, .tally = tally, .error = error};
    if (!open_proof(c)) {
        checker_free(c);
        return NULL;
    }
    return c;
}

void checker_free(proof_checker *c) {
    if (c == NULL) {
        return;
    }
    stored_free(c->refutation);
    input_close(&c->in);
    journal_line_free(&c->line);
    replay_free(c->steps);
    free(c);
}

bool checker_attach(proof_checker *c, lkpt_kernel *k) {
    replay_free(c->steps);
    c->steps = replay_new(k);
    return c->steps != NULL || message_no_memory(c->error);
}

static bool next_line(proof_checker *c) {
    if (c->line_is_pending) {
        c->line_is_pending = false;
        return true;
    }
    char *text = read_line(c);
    if (text == NULL) {
        return false;
    }
    const char *cause = journal_line_parse(&c->line, text);
    return cause == NULL || refuse(c, cause);
}

static bool take_step(proof_checker *c) {
    c->tally->steps++;
    c->tally->farkas += c->line.verb == JOURNAL_FARKAS;
    c->tally->congruence += c->line.verb == JOURNAL_CONGRUENCE;
    c->tally->cells += c->line.verb == JOURNAL_CELL;
    c->tally->roots += c->line.verb == JOURNAL_TERM && c->line.kind == LKPT_ROOT;
    c->tally->axioms += c->line.verb == JOURNAL_AXIOM;
    c->tally->renamings += c->line.verb == JOURNAL_RENAME;
    return replay_line(c->steps, &c->line, c->error) || refuse_at(c, c->line_number);
}

/* Returns the next note, or NULL if a step before it fails. */
static const char *replay_to_note(proof_checker *c) {
    while (next_line(c)) {
        if (c->line.verb == JOURNAL_NOTE) {
            return c->line.text;
        }
        if (!take_step(c)) {
            break;
        }
    }
    return NULL;
}

bool checker_expect(proof_checker *c, const char *note) {
    const char *found = c->refutation != NULL ? note : replay_to_note(c);
    if (found == NULL || strcmp(found, note) == 0) {
        return found != NULL;
    }
    if (starts_with(found, NOTE_QUESTION) && starts_with(note, NOTE_QUESTION)) {
        message_set(c->error,
                    "this is a proof of another problem: it has `%.40s`, and the problem has `%s`",
                    found, note);
    } else {
        message_set(c->error, "the proof has `%.40s` where the problem calls for `%s`", found,
                    note);
    }
    return refuse_at(c, c->line_number);
}

/* The core is pruned from a tree that the problem's next assertion would destroy, so its steps are
 * announced by their note, and are not left for the next operation. */
static bool replay_core(proof_checker *c) {
    if (!next_line(c)) {
        return false;
    }
    if (c->line.verb != JOURNAL_NOTE || strcmp(c->line.text, NOTE_CORE) != 0) {
        c->line_is_pending = true;
        return true;
    }
    do {
        if (!next_line(c) || !take_step(c)) {
            return false;
        }
    } while (c->line.verb != JOURNAL_PRUNE);
    return true;
}

bool checker_has_notes(const proof_checker *c) {
    return c->refutation == NULL;
}

bool checker_passed_over(const proof_checker *c) {
    return c->refutation != NULL && c->questions != stored_question(c->refutation);
}

bool checker_answer(proof_checker *c, lkpt_host *host) {
    c->questions++;
    if (c->refutation != NULL) {
        c->refused = !checker_passed_over(c) &&
                     !stored_check(c->refutation, c->config, host, c->tally, c->error);
        return !c->refused;
    }
    const char *found = replay_to_note(c);
    if (found == NULL) {
        return false;
    }
    const lkpt_verdict verdict = lkpt_verdict_of(host);
    if (strcmp(found, note_answer(verdict)) != 0) {
        message_set(c->error, "the proof has `%.40s` where its steps give `%s`", found,
                    note_answer(verdict));
        return refuse_at(c, c->line_number);
    }
    if (verdict == LKPT_UNKNOWN && !c->config->accepts_unfinished) {
        return refuse(c, "the proof is unfinished: it leaves this question unknown");
    }
    return replay_core(c);
}

bool checker_finish(proof_checker *c) {
    if (c->refutation != NULL) {
        message_set(c->error, "this refutes question %zu, and the problem asks %zu",
                    stored_question(c->refutation), c->questions);
        return c->questions >= stored_question(c->refutation) || refuse_at(c, 1);
    }
    if (!checker_expect(c, NOTE_END)) {
        return false;
    }
    while (input_is_space(input_peek(&c->in))) {
        input_advance(&c->in);
    }
    if (input_peek(&c->in) != INPUT_END) {
        message_set(c->error, "the proof goes on after `" NOTE_END "`");
        return refuse_at(c, c->in.at.line);
    }
    return true;
}
