/* The host's own lines in a proof file. The session writes them and the checker expects them. */
#ifndef LKPT_FRONTEND_PROOF_NOTES_H
#define LKPT_FRONTEND_PROOF_NOTES_H

#include <lkpt/host.h>

#define NOTE_FORMAT "lkpt-proof "
#define NOTE_VERSION NOTE_FORMAT "1"
#define NOTE_PUSH "push"
#define NOTE_POP "pop"
#define NOTE_RESET "reset"
#define NOTE_QUESTION "question " /* and the digest, as 16 hexadecimal digits */
#define NOTE_CORE "core"
#define NOTE_END "end"

static inline const char *note_answer(lkpt_verdict verdict) {
    if (verdict == LKPT_UNKNOWN) {
        return "answer unknown";
    }
    return verdict == LKPT_PROVED ? "answer proved" : "answer refuted";
}

#endif
