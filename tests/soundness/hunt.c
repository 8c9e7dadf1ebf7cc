/* Stands in for cmocka's runner in a test program that has all mutants built in. It reads lines
 * that start with a mutant's number, and prints those whose mutant no test kills.
 *
 * The tests first run unmutated, which shows how long each takes and which mutants would change one
 * of its conditions. A mutant then meets only those tests, quickest first, in a process of its own.
 * To fail, crash or run out of time is to kill it. One whose number is followed by `=` is expected
 * to survive, and meets only the quick tests.
 */
#include "tests/soundness/mutant.h"

#include "tests/kernel/fixture.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { MOST_MUTANTS = 1 << 13, SLOWDOWN = 5 };
/* In microseconds of processor time. */
enum { SECOND = 1000000, QUICK = SECOND / 200, GRACE = SECOND / 5, LONGEST = 60 * SECOND };

typedef struct {
    const struct CMUnitTest *test;
    long time; /* 0 until it has passed unmutated */
    unsigned char differs[MOST_MUTANTS];
} trial;

static unsigned char unread[MOST_MUTANTS];
int active_mutant;
unsigned char *differs = unread;

static bool passes(trial *t) {
    const long limit = active_mutant ? SLOWDOWN * t->time + GRACE : LONGEST;
    const struct itimerval timer = {.it_value = {limit / SECOND, limit % SECOND}};
    struct timespec start;
    struct timespec end;
    differs = active_mutant ? unread : t->differs;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &start);
    const bool passed = setitimer(ITIMER_PROF, &timer, NULL) == 0 &&
                        _cmocka_run_group_tests("mutant", t->test, 1, NULL, NULL) == 0;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &end);
    if (passed && !active_mutant) {
        t->time = 1 + (end.tv_sec - start.tv_sec) * SECOND + (end.tv_nsec - start.tv_nsec) / 1000;
    }
    return passed;
}

static bool passes_all(trial *trials, size_t count, long longest) {
    const struct rlimit memory = {1UL << 31U, 1UL << 31U};
    const struct rlimit no_core = {0, 0};
    bool passed = freopen("/dev/null", "w", stdout) && freopen("/dev/null", "w", stderr) &&
                  setrlimit(RLIMIT_AS, &memory) == 0 && setrlimit(RLIMIT_CORE, &no_core) == 0;
    for (trial *t = trials; passed && t < trials + count && t->time <= longest; t++) {
        passed = (active_mutant && !t->differs[active_mutant]) || passes(t);
    }
    return passed;
}

static bool survives(int mutant, trial *trials, size_t count, long longest) {
    fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        close(STDIN_FILENO); /* or an exit would move the parent's place in it */
        active_mutant = mutant;
        _exit(!passes_all(trials, count, longest));
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) != child) {
        perror("cannot run a mutant");
        exit(2);
    }
    return status == 0;
}

static int quickest_first(const void *a, const void *b) {
    const long difference = ((const trial *)a)->time - ((const trial *)b)->time;
    return (difference > 0) - (difference < 0);
}

int hunt(const char *group, const struct CMUnitTest *tests, size_t count, CMFixtureFunction set_up,
         CMFixtureFunction tear_down) {
    (void)set_up;
    (void)tear_down;
    trial *trials = mmap(NULL, count * sizeof *trials, PROT_READ | PROT_WRITE,
                         MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (trials == MAP_FAILED) {
        perror(group);
        return 2;
    }
    for (size_t i = 0; i < count; i++) {
        trials[i].test = &tests[i];
    }
    if (!survives(0, trials, count, LONGEST)) {
        while (trials->time > 0 && --count > 0) {
            trials++;
        }
        fprintf(stderr, "%s fails without a mutant\n", trials->test->name);
        return 2;
    }
    qsort(trials, count, sizeof *trials, quickest_first);
    char *line = NULL;
    for (size_t size = 0; getline(&line, &size, stdin) > 0;) {
        char *rest = NULL;
        const long mutant = strtol(line, &rest, 10);
        if (mutant >= MOST_MUTANTS ||
            survives((int)mutant, trials, count, *rest == '=' ? QUICK : LONGEST)) {
            fputs(line, stdout);
        }
    }
    free(line);
    return 0;
}
