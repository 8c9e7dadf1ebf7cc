#include "frontend/machines/playback.h"

#include "frontend/proof_lines.h"
#include "frontend/proof_notes.h"
#include "support/vector.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    playback *p;
    proof_lines file;
    journal_line line;
    message *cause;
} player;

/* Returns the next note, or NULL on failure. The host's operations are long done. */
static const char *replay_to_note(player *y, replay *steps) {
    for (char *line = NULL; (line = proof_lines_next(&y->file, y->cause)) != NULL;) {
        const char *fault = journal_line_parse(&y->line, line);
        if (fault != NULL) {
            message_set(y->cause, "%s", fault);
            break;
        }
        if (y->line.verb != JOURNAL_NOTE) {
            if (!replay_line(steps, &y->line, y->cause)) {
                break;
            }
        } else if (strcmp(line, NOTE_PUSH) != 0 && strcmp(line, NOTE_POP) != 0 &&
                   strcmp(line, NOTE_RESET) != 0 && strcmp(line, NOTE_CORE) != 0) {
            return line;
        }
    }
    return NULL;
}

static bool unexpected(player *y, const char *found, const char *wanted) {
    return found != NULL && message_set(y->cause, "it has `%.40s` where %s is due", found, wanted);
}

static bool read_question(player *y, replay *steps) {
    char note[sizeof NOTE_QUESTION + 16];
    snprintf(note, sizeof note, NOTE_QUESTION "%016" PRIx64, y->p->digest);
    const char *found = replay_to_note(y, steps);
    if (found == NULL || !starts_with(found, NOTE_QUESTION)) {
        return unexpected(y, found, "the question");
    }
    y->p->foreign = strcmp(found, note) != 0;
    return !y->p->foreign || message_set(y->cause, "this is a proof of another problem");
}

static bool read_answer(player *y, replay *steps) {
    const char *found = replay_to_note(y, steps);
    for (lkpt_verdict v = LKPT_UNKNOWN; found != NULL && v <= LKPT_REFUTED; v++) {
        if (strcmp(found, note_answer(v)) == 0) {
            y->p->claim = v;
            return true;
        }
    }
    return unexpected(y, found, "a step or the answer");
}

static bool read_end(player *y, replay *steps) {
    const char *found = replay_to_note(y, steps);
    if (found == NULL || strcmp(found, NOTE_END) != 0) {
        return unexpected(y, found, "`" NOTE_END "`");
    }
    return proof_lines_finish(&y->file, y->cause);
}

bool playback_run(playback *p, replay *steps, message *cause) {
    player y = {.p = p, .cause = cause};
    bool ok = proof_lines_open(&y.file, p->path, p->watch, NULL);
    if (!ok) {
        message_set(cause, "%s: %s", p->path, y.file.in.error);
    } else if (!proof_lines_start(&y.file, cause) || !read_question(&y, steps) ||
               !read_answer(&y, steps) || !read_end(&y, steps)) {
        ok = message_set(cause, "%s:%zu:1: %s", p->path, y.file.number, cause->text);
    }
    input_close(&y.file.in);
    journal_line_free(&y.line);
    return ok;
}

bool playback_promises_model(const char *path) {
    char tail[32] = {0};
    FILE *file = fopen(path, "r");
    if (file == NULL) {
        return false;
    }
    const bool has_tail = fseek(file, 1 - (long)sizeof tail, SEEK_END) == 0 &&
                          fread(tail, 1, sizeof tail - 1, file) > 0;
    fclose(file);
    return has_tail && strstr(tail, note_answer(LKPT_REFUTED)) != NULL;
}
