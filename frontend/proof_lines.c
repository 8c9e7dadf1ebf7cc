#include "frontend/proof_lines.h"

#include "frontend/proof_notes.h"

static bool is_stopped(void *watch) {
    return ((session_watch *)watch)->stop != SESSION_GO_ON;
}

bool proof_lines_open(proof_lines *p, const char *path, session_watch *watch,
                      const char *binary_starts) {
    p->watch = watch;
    p->number = 0;
    return input_open_with(&p->in, path, (input_settings){is_stopped, watch, binary_starts});
}

/* A line counts only with its end, but for the last, which cannot be a part of a longer one. */
char *proof_lines_next(proof_lines *p, message *cause) {
    size_t length = 0;
    const uint32_t before = p->in.at.line;
    char *line = is_stopped(p->watch) ? NULL : input_take_line(&p->in, &length);
    p->number++;
    if (p->in.at.line != before || (line != NULL && strcmp(line, NOTE_END) == 0)) {
        return line;
    }
    if (is_stopped(p->watch)) {
        message_set(cause, "checking stopped here: %s", session_stop_name(p->watch->stop));
    } else if (p->in.error[0] != '\0') {
        message_set(cause, "cannot read the proof: %s", p->in.error);
    } else {
        message_set(cause, "the proof is cut short: it lacks its last line, `" NOTE_END "`");
    }
    return NULL;
}

bool proof_lines_start(proof_lines *p, message *cause) {
    const char *line = proof_lines_next(p, cause);
    if (line == NULL || strcmp(line, NOTE_VERSION) == 0) {
        return line != NULL;
    }
    if (starts_with(line, NOTE_VERSION) && input_is_space(line[strlen(NOTE_VERSION)])) {
        return message_set(cause,
                           "a space follows `" NOTE_VERSION "`; no line of a proof ends in one");
    }
    if (starts_with(line, NOTE_FORMAT)) {
        return message_set(cause,
                           "this proof has format version %.20s; lkpt reads `" NOTE_VERSION "`",
                           line + strlen(NOTE_FORMAT));
    }
    return message_set(cause, "not an lkpt proof, which starts with `" NOTE_VERSION "`%s",
                       p->in.settings.binary_starts != NULL ? ", nor one in LRAT or Res*(T)" : "");
}

bool proof_lines_finish(proof_lines *p, message *cause) {
    while (input_is_space(input_peek(&p->in))) {
        input_advance(&p->in);
    }
    p->number = p->in.at.line;
    return input_peek(&p->in) == INPUT_END ||
           message_set(cause, "the proof goes on after `" NOTE_END "`");
}
