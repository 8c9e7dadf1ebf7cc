/* sweep FAMINE.SO SAMPLES SEED COMMAND...
 *
 * Runs the command once with enough memory, and then twice for each of its allocations: with that
 * one failing, and with all from that one on. With SAMPLES above 0 it takes only so many, evenly
 * spaced from an offset that the seed picks. It prints the number of allocations and of runs.
 *
 * A line of code that allocates thousands of times is GMP's or FLINT's way to malloc, where every
 * failure ends alike. Past its first few hundred calls, only some are taken.
 *
 * Each run is in a copy of the files of `before/`, and reads the file `input`. Its folder gets the
 * files `.out`, `.err` and `.status`, and is kept under `outcomes/` unless an earlier one is the
 * same. The first is `outcomes/whole`, the others `once-N` and `from-N`.
 */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for nftw */
#include "tests/faults/famine.h"

#include <dirent.h>
#include <err.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENCE_SECONDS = 30, MOST_OUTCOMES = 1 << 14, OPEN_FOLDERS = 8, NOT_STARTED = 126 };
enum { MOST_CALLERS = 1 << 10, CALLS_TAKEN = 400, LATER_STRIDE = 400 };

typedef struct {
    const char *famine;
    char **command;
    famine_plan *plan;
    uint64_t seen[MOST_OUTCOMES];
    size_t seen_count;
    long runs;
} sweep;

static uint64_t digest; /* nftw passes no context */

static void need(bool success, const char *what) {
    if (!success) {
        err(EXIT_FAILURE, "%s", what);
    }
}

static int create(const char *path) {
    const int fd = open(path, O_RDWR | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    need(fd >= 0, path);
    return fd;
}

static void make_folder(void) {
    need(mkdir("run", 0777) == 0, "run");
    DIR *before = opendir("before");
    need(before != NULL, "before");
    for (const struct dirent *file = readdir(before); file != NULL; file = readdir(before)) {
        if (file->d_name[0] != '.') {
            char path[PATH_MAX];
            snprintf(path, sizeof path, "run/%s", file->d_name);
            const int from = openat(dirfd(before), file->d_name, O_RDONLY);
            const int to = create(path);
            need(sendfile(to, from, NULL, INT_MAX) >= 0, path);
            close(from);
            close(to);
        }
    }
    closedir(before);
}

static uint64_t mix(uint64_t hash, int byte) {
    return (hash ^ (unsigned char)byte) * 0x100000001B3U;
}

static int add_to_digest(const char *path, const struct stat *info, int kind, struct FTW *place) {
    (void)info;
    (void)place;
    uint64_t hash = 1;
    for (const char *c = path; *c != '\0'; c++) {
        hash = mix(hash, *c);
    }
    FILE *file = kind == FTW_F ? fopen(path, "r") : NULL;
    if (file != NULL) {
        for (int c = getc_unlocked(file); c != EOF; c = getc_unlocked(file)) {
            hash = mix(hash, c);
        }
        fclose(file);
    }
    digest += hash * (hash >> 32U | 1U);
    return 0;
}

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *place) {
    (void)info;
    (void)kind;
    (void)place;
    return remove(path);
}

static void keep_if_new(sweep *s, const char *name) {
    digest = 0;
    need(nftw("run", add_to_digest, OPEN_FOLDERS, FTW_PHYS) == 0, "run");
    for (size_t i = 0; i < s->seen_count; i++) {
        if (s->seen[i] == digest) {
            need(nftw("run", remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS) == 0, "run");
            return;
        }
    }
    need(s->seen_count < MOST_OUTCOMES && rename("run", name) == 0, name);
    s->seen[s->seen_count++] = digest;
}

static _Noreturn void become_command(const sweep *s) {
    if (dup2(open("input", O_RDONLY | O_CLOEXEC), STDIN_FILENO) >= 0 && chdir("run") == 0 &&
        dup2(create(".out"), STDOUT_FILENO) >= 0 && dup2(create(".err"), STDERR_FILENO) >= 0 &&
        setenv("LD_PRELOAD", s->famine, true) == 0 && setenv("TMPDIR", ".", true) == 0 &&
        setenv(FAMINE_PLAN, "../plan", true) == 0) {
        execv(s->command[0], s->command);
    }
    _exit(NOT_STARTED);
}

static void on_alarm(int number) {
    (void)number;
}

/* Orphans come to this process, so the wait ends only when all that the run started has ended. */
static void await(pid_t child, int report) {
    int status = 0;
    alarm(PATIENCE_SECONDS);
    if (waitpid(child, &status, 0) != child) {
        kill(child, SIGKILL);
        waitpid(child, NULL, 0);
        dprintf(report, "a hang\n");
        return;
    }
    while (wait(NULL) > 0) {
    }
    if (alarm(0) == 0) {
        dprintf(report, "an orphan\n");
    } else if (WIFSIGNALED(status)) {
        dprintf(report, "%s\n", strsignal(WTERMSIG(status)));
    } else {
        dprintf(report, "%d\n", WEXITSTATUS(status));
    }
}

static void run(sweep *s, long first, long last) {
    make_folder();
    s->plan->count = 0;
    s->plan->first = first;
    s->plan->last = last;
    const pid_t child = fork();
    need(child >= 0, "fork");
    if (child == 0) {
        become_command(s);
    }
    const int report = create("run/.status");
    await(child, report);
    close(report);
    char name[64] = "outcomes/whole";
    if (first > 0) {
        snprintf(name, sizeof name, "outcomes/%s-%ld", first == last ? "once" : "from", first);
    }
    keep_if_new(s, name);
    s->runs++;
}

/* Lists the allocations of the latest run that are to fail, and returns how many. */
static long choose(const famine_plan *plan, long *chosen) {
    const void *callers[MOST_CALLERS];
    long calls[MOST_CALLERS] = {0};
    size_t known = 0;
    long count = 0;
    for (long n = 1; n <= plan->count; n++) {
        size_t i = 0;
        while (i < known && callers[i] != plan->callers[n]) {
            i++;
        }
        need(i < MOST_CALLERS, "too many callers");
        known += i == known;
        callers[i] = plan->callers[n];
        if (++calls[i] <= CALLS_TAKEN || calls[i] % LATER_STRIDE == 0) {
            chosen[count++] = n;
        }
    }
    return count;
}

int main(int argc, char **argv) {
    if (argc < 5) {
        errx(EXIT_FAILURE, "usage: sweep FAMINE.SO SAMPLES SEED COMMAND...");
    }
    static sweep s;
    s.famine = argv[1];
    s.command = argv + 4;
    const int fd = create("plan");
    need(ftruncate(fd, sizeof *s.plan) == 0 && mkdir("outcomes", 0777) == 0, "outcomes");
    s.plan = mmap(NULL, sizeof *s.plan, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
    need(s.plan != MAP_FAILED && prctl(PR_SET_CHILD_SUBREAPER, 1) == 0, "plan");
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm}, NULL);

    run(&s, 0, 0);
    const long total = s.plan->count;
    if (total == 0 || total >= FAMINE_MOST_CALLERS) {
        errx(EXIT_FAILURE, "%s makes %ld allocations", s.command[0], total);
    }
    static long chosen[FAMINE_MOST_CALLERS];
    const long count = choose(s.plan, chosen);
    const long samples = strtol(argv[2], NULL, 10);
    const long stride = samples > 0 ? (count + samples - 1) / samples : 1;
    srandom((unsigned)strtoul(argv[3], NULL, 10));
    for (long i = random() % stride; i < count; i += stride) {
        run(&s, chosen[i], chosen[i]);
        /* If that allocation was the last, to fail all from there on is the same. */
        if (s.plan->count > chosen[i]) {
            run(&s, chosen[i], LONG_MAX);
        }
    }
    printf("%ld %ld\n", total, s.runs);
    return EXIT_SUCCESS;
}
