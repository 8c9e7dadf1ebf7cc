/* A proof is checked against two problems that differ in one place. It must never give either a
 * wrong verdict, even one that a later line of the proof would have spoilt. */
#include "frontend/proof_notes.h"
#include "tests/fuzz/targets.h"
#include "tests/fuzz/trial.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_PAIRS = 26, MOST_QUESTIONS = 8, DIGEST_LENGTH = 16, PROOF_START = 2 };
enum { CHILD_EVERY = 128 };

typedef struct {
    char path[32];
    text problem;
    size_t questions;
    char digests[MOST_QUESTIONS][DIGEST_LENGTH];
    lkpt_verdict verdicts[MOST_QUESTIONS];
    size_t asked; /* in the current trial */
} twin;

static twin pairs[MOST_PAIRS][2];
static size_t pair_count;

/* The digest in the next `question` line, or NULL. */
static char *next_digest(char *proof) {
    char *line = strstr(proof, "\n" NOTE_QUESTION);
    return line != NULL && strcspn(line + sizeof NOTE_QUESTION, "\n") == DIGEST_LENGTH
               ? line + sizeof NOTE_QUESTION
               : NULL;
}

/* The digests and the right verdicts are those of the proof beside the problem. */
static bool load_twin(twin *t, size_t pair, const char *kind) {
    char proof_path[sizeof t->path + sizeof ".lkp"];
    snprintf(t->path, sizeof t->path, "twins/%c.%s", (char)('A' + pair), kind);
    snprintf(proof_path, sizeof proof_path, "%s.lkp", t->path);
    text proof = {0};
    if (!read_file(t->path, &t->problem) || !read_file(proof_path, &proof)) {
        return false;
    }
    for (char *at = proof.items; (at = next_digest(at)) != NULL; t->questions++) {
        const char *answer = strstr(at, "\nanswer ");
        if (t->questions == MOST_QUESTIONS || answer == NULL) {
            fault("%s has too many questions, or too few answers", proof_path);
        }
        const char *proved = note_answer(LKPT_PROVED);
        memcpy(t->digests[t->questions], at, DIGEST_LENGTH);
        t->verdicts[t->questions] =
            strncmp(answer + 1, proved, strlen(proved)) == 0 ? LKPT_PROVED : LKPT_REFUTED;
    }
    free(proof.items);
    return true;
}

static void load_pairs(void) {
    while (pair_count < MOST_PAIRS && load_twin(&pairs[pair_count][0], pair_count, "unsat") &&
           load_twin(&pairs[pair_count][1], pair_count, "sat")) {
        pair_count++;
    }
}

static void count_question(void *context, lkpt_host *host, const lkpt_sequent *question) {
    (void)host;
    (void)question;
    ((twin *)context)->asked++;
}

static void judge_answer(void *context, lkpt_host *host) {
    const twin *t = context;
    const lkpt_verdict verdict = lkpt_verdict_of(host);
    if (verdict != LKPT_UNKNOWN && verdict != t->verdicts[t->asked - 1]) {
        fault("question %zu of %s has the wrong `%s`", t->asked, t->path, note_answer(verdict));
    }
}

/* Soundness does not rest on the digests, so they must not keep a proof from the kernel. */
static void forge_digests(const twin *t, char *proof) {
    for (size_t i = 0; i < t->questions && (proof = next_digest(proof)) != NULL; i++) {
        memcpy(proof, t->digests[i], DIGEST_LENGTH);
    }
}

/* A nonlinear lemma without a certificate goes to mcsat in a child process, which takes as long as
 * a hundred other runs. So most proofs do not find mcsat. */
static bool may_start_child(const text *proof) {
    unsigned sum = 0;
    for (size_t i = 0; i < proof->count; i++) {
        sum += (unsigned char)proof->items[i];
    }
    return sum % CHILD_EVERY == 0;
}

static void check_against(twin *t, text *proof) {
    forge_digests(t, proof->items);
    write_file(PROOF_FILE, proof->items, proof->count);
    t->asked = 0;
    trial check = {.problem = {.path = t->path, .text = t->problem.items},
                   .checks = true,
                   .lacks_plugins = !may_start_child(proof),
                   .observer = {t, .question = count_question, .answer = judge_answer}};
    trial_run(&check);
    const char *refusal = check.proof_fault.text;
    const bool is_unopened = strncmp(refusal, PROOF_FILE ": ", sizeof PROOF_FILE + 1) == 0;
    if (check.failed && !is_unopened && cause_after_place(refusal, PROOF_FILE) == NULL) {
        fault("a refusal lacks its place or its cause: %s\n%s", refusal, check.said);
    }
    if (!check.failed && !check.stopped && check.tally.proved + check.tally.refuted == 0) {
        fault("a proof that answers nothing is verified for %s", t->path);
    }
    free(check.said);
}

void fuzz_proof(const char *data, size_t size) {
    if (pair_count == 0) {
        load_pairs();
    }
    if (pair_count == 0) {
        fault("there are no twins in this folder");
    }
    if (size < PROOF_START) {
        return;
    }
    twin *pair = pairs[(unsigned char)(data[0] - 'A') % pair_count];
    text proof = {0};
    append_to_text(&proof, data + PROOF_START, size - PROOF_START);
    check_against(&pair[0], &proof);
    check_against(&pair[1], &proof);
    free(proof.items);
}
