/* threads together|in-turn|swapping STRATEGY QUESTIONS
 *
 * Two solvers take the first so many questions, of different sizes and in opposite orders, and
 * write their journals and verdicts to the files `0` and `1`. They work in two threads at once; or
 * one after the other in one thread; or in two threads that swap them after each question.
 * It prints where the strategy ran.
 */
#include "tests/faults/questions.h"

#include <err.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

enum { ROUNDS = 3, LEAST_SIZE = 3 };

typedef struct {
    lkpt_solver *solver;
    FILE *out;
} job;

typedef struct {
    const char *strategy;
    int questions;
    bool threaded;
    bool swapping;
    pthread_barrier_t barrier;
    job jobs[2];
} trial;

typedef struct {
    trial *t;
    int number;
} worker;

static bool write_journal(void *out, const char *text, size_t length) {
    return fwrite(text, 1, length, out) == length;
}

/* Keeps the threads in step, so that they are in the library at the same time. */
static void meet(trial *t) {
    if (t->threaded) {
        pthread_barrier_wait(&t->barrier);
    }
}

static void start(trial *t, int number) {
    job *j = &t->jobs[number];
    char error[256] = "cannot start the journal";
    j->out = fopen(number == 0 ? "0" : "1", "w");
    j->solver = lkpt_solver_new(t->strategy, NULL, (uint64_t)number, error, sizeof error);
    if (j->out == NULL || j->solver == NULL ||
        !lkpt_journal_start(lkpt_solver_host(j->solver), write_journal, j->out)) {
        errx(EXIT_FAILURE, "%s", error);
    }
}

static void take_step(trial *t, int number, int step) {
    const job *j = &t->jobs[number];
    const int place = step % t->questions;
    const question q = (question)(number == 0 ? place : t->questions - 1 - place);
    if (!put_question(j->solver, q, LEAST_SIZE + (step / t->questions + number) % ROUNDS, j->out) ||
        !lkpt_journal_flush(lkpt_solver_host(j->solver))) {
        errx(EXIT_FAILURE, "step %d of solver %d failed", step, number);
    }
}

static void *work(void *context) {
    const worker *w = context;
    trial *t = w->t;
    meet(t);
    start(t, w->number);
    for (int step = 0; step < ROUNDS * t->questions; step++) {
        meet(t);
        take_step(t, t->swapping ? (w->number + step) % 2 : w->number, step);
    }
    meet(t);
    lkpt_solver_free(t->jobs[w->number].solver);
    fclose(t->jobs[w->number].out);
    return NULL;
}

int main(int argc, char **argv) {
    if (argc != 4) {
        errx(EXIT_FAILURE, "usage: threads together|in-turn|swapping STRATEGY QUESTIONS");
    }
    trial t = {.strategy = strcmp(argv[2], "default") != 0 ? argv[2] : NULL,
               .questions = (int)strtol(argv[3], NULL, 10),
               .threaded = strcmp(argv[1], "in-turn") != 0,
               .swapping = strcmp(argv[1], "swapping") == 0};
    struct rusage inherited;
    getrusage(RUSAGE_CHILDREN, &inherited);
    worker workers[] = {{&t, 0}, {&t, 1}};
    pthread_t other = {0};
    if (t.threaded && (pthread_barrier_init(&t.barrier, NULL, 2) != 0 ||
                       pthread_create(&other, NULL, work, &workers[1]) != 0)) {
        errx(EXIT_FAILURE, "cannot start a thread");
    }
    work(&workers[0]);
    if (t.threaded) {
        pthread_join(other, NULL);
    } else {
        work(&workers[1]);
    }
    struct rusage children;
    getrusage(RUSAGE_CHILDREN, &children);
    puts(children.ru_minflt > inherited.ru_minflt ? "in a child" : "in this process");
    return EXIT_SUCCESS;
}
