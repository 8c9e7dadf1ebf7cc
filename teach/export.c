#include "teach/export.h"

#include "frontend/proof_notes.h"
#include "support/vector.h"
#include "teach/state.h"

#include <stdlib.h>
#include <string.h>

/* Makes the moves again with the journal going to the sink, and to the picture if there is one. */
static bool replay_into(draft *d, lkpt_sink *sink, void *context, picture *p) {
    const size_t made = d->made;
    draft_stop_clock(d);
    bool ok = draft_restart(d) && (lkpt_journal_start(d->host, sink, context) || draft_refused(d));
    if (ok && p != NULL) {
        picture_question(p, d->host, &d->question);
    }
    ok = ok && draft_redo_up_to(d, made);
    if (ok && p != NULL) {
        picture_answer(p, d->host);
    }
    ok = ok && (lkpt_journal_flush(d->host) || draft_no_memory(d));
    lkpt_journal_start(d->host, NULL, NULL);
    if (!ok) {
        draft_mend(d, made);
    }
    return ok;
}

static bool append_piece(void *context, const char *bytes, size_t length) {
    return text_append(context, bytes, length);
}

static bool append_line(draft *d, text *to, const char *line) {
    return (text_append_string(to, line) && text_append_string(to, "\n")) || draft_no_memory(d);
}

char *export_proof(draft *d) {
    text proof = {0};
    if (append_line(d, &proof, d->notes.items) && replay_into(d, append_piece, &proof, NULL) &&
        append_line(d, &proof, note_answer(lkpt_verdict_of(d->host))) &&
        append_line(d, &proof, NOTE_END)) {
        return proof.items;
    }
    free(proof.items);
    return NULL;
}

picture *export_picture(draft *d) {
    picture *p = picture_new();
    if (p == NULL) {
        draft_no_memory(d);
    } else if (!replay_into(d, picture_sink, p, p)) {
        picture_free(p);
        return NULL;
    }
    return p;
}

/* Importing. */

/* The length of the notes up to the question, which must be this problem's; or 0. */
static size_t match_notes(const draft *d, const char *proof, text_fault *fault) {
    fault->line = fault->column = 1;
    if (!starts_with(proof, NOTE_VERSION "\n")) {
        const size_t length = strcspn(proof, "\n");
        return starts_with(proof, NOTE_FORMAT)
                   ? message_set(&fault->cause,
                                 "the first line is \"%.*s\"; lkpt reads `" NOTE_VERSION "`",
                                 length < 40 ? (int)length : 40, proof)
                   : message_set(&fault->cause, "a proof file starts with `" NOTE_VERSION "`");
    }
    size_t at = 0;
    for (; at < d->notes.count && proof[at] == d->notes.items[at]; at++) {
        fault->line += proof[at] == '\n';
    }
    if (at < d->notes.count || proof[at] != '\n') {
        return message_set(&fault->cause, "%s",
                           proof[at] == '\0' ? "the proof is cut short"
                                             : "this is a proof of another problem");
    }
    return at + 1;
}

/* Joins the lines up to the answer into a move. What the file claims there is of no account. */
static bool join_steps(const char *steps, text *move, text_fault *fault) {
    bool ok = text_append_string(move, "ran proof-file ");
    unsigned count = 1;
    for (; ok && !starts_with(steps, "answer "); count++) {
        const size_t length = strcspn(steps, "\n");
        if (steps[length] == '\0') {
            fault->line += count;
            return message_set(&fault->cause, "the proof is cut short");
        }
        ok = text_append(move, steps, length) && text_append(move, (char[]){STEP_SEPARATOR}, 1);
        steps += length + 1;
    }
    return ok || message_no_memory(&fault->cause);
}

bool import_proof(draft *d, const char *proof, text_fault *fault) {
    const size_t start = match_notes(d, proof, fault);
    text move = {0};
    bool ok = start > 0 && join_steps(proof + start, &move, fault);
    if (ok && !draft_play_on(d, DRAFT_ROOT, move.items)) {
        fault->line += (unsigned)d->steps_taken;
        ok = message_set(&fault->cause, "%s", d->error.text);
    }
    free(move.items);
    return ok;
}
