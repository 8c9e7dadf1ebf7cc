/* A reader must give each refusal a place and a cause, and whatever it answers must be verified
 * when the problem is read again beside its proof. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for memmem */
#include "frontend/readers/input.h"
#include "tests/fuzz/targets.h"
#include "tests/fuzz/trial.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_UNPACKED = 1 << 16, DETECT_EVERY = 16 };

static bool holds(const input *in, const char *word) {
    return memmem(in->next, (size_t)(in->end - in->next), word, strlen(word)) != NULL;
}

/* Leaves out what unpacks to a large file, and any include that could leave the current folder. */
static bool is_fit(bool *opens) {
    input in;
    *opens = input_open_with(&in, PROBLEM_FILE, (input_settings){0});
    const bool fit = input_look(&in, LONGEST_UNPACKED) == INPUT_END &&
                     !(holds(&in, "include") && (holds(&in, "'/") || holds(&in, "..")));
    input_close(&in);
    return fit;
}

/* The place may be in an included file. */
static bool is_refusal(const char *line) {
    char file[FILENAME_MAX];
    line += strncmp(line, "(error \"", strlen("(error \"")) == 0 ? strlen("(error \"") : 0;
    snprintf(file, sizeof file, "%.*s", (int)strcspn(line, ":\n"), line);
    const char *cause = file[0] != '\0' ? cause_after_place(line, file) : NULL;
    return cause != NULL && strncmp(cause, "warning:", strlen("warning:")) != 0;
}

static bool gives_a_refusal(const trial *t) {
    for (size_t i = 0; i < t->said_length; i++) {
        if ((i == 0 || t->said[i - 1] == '\n') && is_refusal(t->said + i)) {
            return true;
        }
    }
    return false;
}

static void verify(const trial *search, const text *proof) {
    write_file(PROOF_FILE, proof->items, proof->count);
    trial check = {.problem = search->problem, .checks = true};
    trial_run(&check);
    if (check.failed || check.tally.proved != search->tally.proved ||
        check.tally.refuted != search->tally.refuted) {
        fault("lkpt's own proof is not verified: %s\n%s", check.proof_fault.text, check.said);
    }
    free(check.said);
}

void fuzz_reader(reader_format format, const char *data, size_t size) {
    write_file(PROBLEM_FILE, data, size);
    bool opens = false;
    if (!is_fit(&opens)) {
        return;
    }
    text proof = {0};
    trial t = {.problem = {PROBLEM_FILE, .format = size % DETECT_EVERY ? format : READER_DETECT},
               .observer = {.context = &proof, .sink = append_to_text}};
    trial_run(&t);
    /* A file that cannot be opened has no lines. */
    if (t.failed && !(opens ? gives_a_refusal(&t) : t.said_length > sizeof PROBLEM_FILE ": ")) {
        fault("a refusal lacks its place or its cause:\n%s", t.said);
    }
    if (!t.failed && !t.stopped && t.tally.unknown == 0 && t.tally.proved + t.tally.refuted > 0) {
        verify(&t, &proof);
    }
    free(t.said);
    free(proof.items);
}
