/* Rounds of random actions, and the shrinking of one that fails. They run in child processes, so
 * that a crash shrinks like a false theorem.
 *
 * LKPT_TEST_ROUNDS asks for more rounds, and LKPT_TEST_SEED says which is the first.
 */
#include "tests/kernel/random_calls.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { ACTIONS_A_ROUND = 600, USUAL_ROUNDS = 100, SECONDS_A_ROUND = 60 };

typedef struct {
    uint64_t round;
    size_t count;
    uint64_t seeds[ACTIONS_A_ROUND];
} sequence;

static uint64_t setting(const char *name, uint64_t otherwise) {
    const char *text = getenv(name);
    return text ? strtoull(text, NULL, 10) : otherwise;
}

static void draw_round(sequence *s, uint64_t round) {
    s->round = round;
    reseed(round);
    for (s->count = 0; s->count < ACTIONS_A_ROUND; s->count++) {
        s->seeds[s->count] = below(UINT32_MAX) * 0x9E3779B97F4A7C15U; /* off the generator's path */
    }
}

static bool write_to(void *stream, const char *text, size_t length) {
    (void)stream;
    return fwrite(text, 1, length, stderr) == length;
}

static bool discard(void *context, const char *text, size_t length) {
    (void)context;
    return text && length > 0;
}

static void play_into(const sequence *s, lkpt_sink *sink) {
    alarm(SECONDS_A_ROUND);
    start_round(s->round, sink);
    for (size_t i = 0; i < s->count; i++) {
        act(s->seeds[i]);
    }
}

static void play_aloud(sequence *s) {
    play_into(s, write_to);
}

static void play_quietly(sequence *s) {
    unsetenv("LKPT_TEST_QUERIES");
    if (freopen("/dev/null", "w", stdout) && freopen("/dev/null", "w", stderr)) {
        play_into(s, discard);
    }
    _exit(0); /* a search for leaks would take longer than the round */
}

/* Leaves in s the round that fails. */
static void play_all_rounds(sequence *s) {
    const uint64_t first = setting("LKPT_TEST_SEED", 0);
    const uint64_t rounds = setting("LKPT_TEST_ROUNDS", USUAL_ROUNDS);
    for (uint64_t round = first; round < first + rounds; round++) {
        draw_round(s, round);
        play_into(s, discard);
    }
    assert_each_action_accepted(rounds < USUAL_ROUNDS ? 0 : 20);
}

static bool fails(void (*play)(sequence *), sequence *s) {
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        setenv("CMOCKA_TEST_ABORT", "1", 1);
        play(s);
        exit(0);
    }
    int status = 0;
    assert_true(child > 0 && waitpid(child, &status, 0) == child);
    return status != 0;
}

/* Drops each stretch of that many actions without which the round still fails. */
static bool drop_stretches(sequence *s, size_t length) {
    const size_t before = s->count;
    for (size_t end = s->count; end > 0;) {
        const size_t start = end > length ? end - length : 0;
        sequence shorter = *s;
        memcpy(shorter.seeds + start, s->seeds + end, (s->count - end) * sizeof *s->seeds);
        shorter.count -= end - start;
        if (fails(play_quietly, &shorter)) {
            *s = shorter;
        }
        end = start;
    }
    return s->count < before;
}

static void shrink(sequence *s) {
    for (size_t length = s->count / 2; length > 1; length /= 2) {
        drop_stretches(s, length);
    }
    while (drop_stretches(s, 1)) {
    }
}

TEST(random_calls_never_yield_a_false_theorem_or_model) {
    sequence *s = mmap(NULL, sizeof *s, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    assert_true(s != MAP_FAILED);
    const bool failed = fails(play_all_rounds, s);
    if (failed && fails(play_quietly, s)) {
        shrink(s);
        fprintf(stderr,
                "\nLKPT_TEST_SEED=%" PRIu64 " fails after %zu actions, with this journal:\n",
                s->round, s->count);
        fails(play_aloud, s);
    }
    munmap(s, sizeof *s);
    assert_false(failed);
}
