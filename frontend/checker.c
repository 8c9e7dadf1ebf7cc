#include "frontend/checker.h"

#include "frontend/proof_lines.h"
#include "frontend/proof_notes.h"
#include "frontend/replay.h"
#include "resolution/lrat_reader.h"
#include "resolution/stored.h"
#include "support/vector.h"

#include <stdlib.h>
#include <string.h>

struct proof_checker {
    const session_config *config;
    proof_lines file;
    stored_refutation *refutation; /* NULL for a journal */
    size_t questions;              /* so far */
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
    return message_set(c->error, "%s:%zu:1: %s", c->file.in.name, line, c->error->text);
}

static bool refuse(proof_checker *c, const char *cause) {
    message_set(c->error, "%s", cause);
    return refuse_at(c, c->file.number);
}

bool checker_has_refused(const proof_checker *c) {
    return c->refused;
}

static char *read_line(proof_checker *c) {
    char *line = proof_lines_next(&c->file, c->error);
    if (line == NULL) {
        refuse_at(c, c->file.number);
    }
    return line;
}

static bool open_proof(proof_checker *c) {
    const char *path = c->config->stored_proof;
    if (!proof_lines_open(&c->file, strcmp(path, "-") == 0 ? NULL : path, c->config->watch,
                          LRAT_BINARY_STARTS)) {
        const char *cause = strchr(c->file.in.error, ':');
        return starts_with(c->file.in.error, "cannot")
                   ? message_set(c->error, "%s: %.*s the proof%s", path,
                                 (int)(cause - c->file.in.error), c->file.in.error, cause)
                   : message_set(c->error, "%s: %s", path, c->file.in.error);
    }
    if (!stored_is_refutation(&c->file.in)) {
        return proof_lines_start(&c->file, c->error) || refuse_at(c, 1);
    }
    c->refutation = stored_new(&c->file.in, c->error);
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
    input_close(&c->file.in);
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
    return replay_line(c->steps, &c->line, c->error) || refuse_at(c, c->file.number);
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
    return refuse_at(c, c->file.number);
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
        return refuse_at(c, c->file.number);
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
    return checker_expect(c, NOTE_END) &&
           (proof_lines_finish(&c->file, c->error) || refuse_at(c, c->file.number));
}
