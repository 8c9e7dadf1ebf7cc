/* `lkpt compare`: runs the trials, prints each row as it comes, and then writes the files. */
#include "frontend/command/command.h"
#include "frontend/lab/comparison.h"
#include "support/memory_stream.h"
#include "support/output_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* A signal handler can reach nothing but a global. */
static volatile sig_atomic_t interrupted;

static void on_interrupt(int number) {
    (void)number;
    interrupted = true;
}

typedef void report_writer(const comparison *c, const row *rows, size_t count, FILE *out);

static void write_csv(const comparison *c, const row *rows, size_t count, FILE *out) {
    (void)c;
    csv_write(NULL, out);
    for (size_t i = 0; i < count; i++) {
        csv_write(&rows[i], out);
    }
}

static int cannot_write(const char *path, const output_file *file) {
    return complain(STATUS_ERROR, "cannot write %s: %s", path, strerror(file->error));
}

/* So that a wrong path is found before the runs, and no temporary file lies about during them. */
static int try_output(const char *path) {
    output_file file;
    struct stat found;
    if (path == NULL || (stat(path, &found) == 0 && S_ISFIFO(found.st_mode))) {
        return STATUS_OK;
    }
    if (!output_file_open(&file, path)) {
        return cannot_write(path, &file);
    }
    output_file_abandon(&file);
    return STATUS_OK;
}

static int save(const char *path, report_writer *write, const comparison *c, const row *rows,
                size_t count) {
    if (path == NULL) {
        return STATUS_OK;
    }
    char *bytes = NULL;
    size_t length = 0;
    FILE *out = memory_stream_open(&bytes, &length);
    bool whole = out != NULL;
    if (whole) {
        write(c, rows, count, out);
        whole = fclose(out) == 0;
    }
    output_file file = {.error = ENOMEM};
    whole = whole && output_file_open(&file, path);
    if (whole) {
        output_file_write(&file, bytes, length);
        whole = output_file_commit(&file);
    }
    free(bytes);
    return whole ? STATUS_OK : cannot_write(path, &file);
}

static int run_trials(const comparison *c) {
    const size_t total = c->problems.count * c->contenders.count;
    row *rows = calloc(total + 1, sizeof *rows);
    if (rows == NULL) {
        return complain(STATUS_ERROR, "out of memory");
    }
    table_write(c, NULL, stdout);
    size_t count = 0;
    for (; count < total && !interrupted; count++) {
        fflush(stdout);
        rows[count].problem = &c->problems.items[count / c->contenders.count];
        rows[count].contender = &c->contenders.items[count % c->contenders.count];
        trial_run(c, &rows[count], &interrupted);
        table_write(c, &rows[count], stdout);
    }
    fflush(stdout);
    const int csv = save(c->csv_path, write_csv, c, rows, count);
    const int plot = save(c->plot_path, plot_write, c, rows, count);
    free(rows);
    if (interrupted) {
        return complain(STATUS_ERROR, "interrupted after %zu of %zu runs", count, total);
    }
    return csv != STATUS_OK ? csv : plot;
}

static int compare(const comparison *c) {
    const struct sigaction action = {.sa_handler = on_interrupt};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    int status = try_output(c->csv_path);
    status = status ? status : try_output(c->plot_path);
    for (size_t i = 0; i < c->contenders.count && status == STATUS_OK; i++) {
        status = trial_check(c, &c->contenders.items[i], &interrupted);
    }
    return status ? status : run_trials(c);
}

int command_compare(const module_call *call) {
    comparison c;
    int status = comparison_plan(&c, call);
    if (status == STATUS_OK) {
        status = c.wants_help ? command_help() : compare(&c);
    }
    comparison_free(&c);
    return status;
}
