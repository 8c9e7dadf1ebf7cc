/* `lkpt compare`: each contender on each problem, and one row of results for each such trial.
 *
 * A trial runs in a process of its own, so however it ends, it ends in a row.
 */
#ifndef LKPT_FRONTEND_LAB_COMPARISON_H
#define LKPT_FRONTEND_LAB_COMPARISON_H

#include "frontend/command/module.h"
#include "frontend/lab/families.h"
#include "resolution/refutation.h"
#include "support/vector.h"

#include <signal.h>

typedef VECTOR(char *) word_list;

/* A strategy with its options, in one fragment. */
typedef struct {
    const char *name; /* as the user wrote it */
    lkpt_fragment fragment;
    bool has_own_fragment; /* which its name shows */
    word_list arguments;   /* for `lkpt prove`, but for the problem */
} contender;

typedef struct {
    const char *name; /* of a file, or of the family */
    uint64_t n;
} problem;

typedef enum { MEASURE_SIZE, MEASURE_STEPS, MEASURE_SECONDS } measure;

typedef struct {
    const module_call *call;
    VECTOR(contender) contenders;
    VECTOR(problem) problems;
    specimen family; /* its `family` is NULL for files */
    const char *n_means;
    bool several_fragments;
    bool wants_help;
    uint64_t most_steps; /* 0 for no limit */
    const char *csv_path;
    const char *plot_path;
    measure plotted;
    word_list owned; /* strings to free */
} comparison;

typedef struct {
    const problem *problem;
    const contender *contender;
    char answer[24];
    bool answered;
    bool hit_limit;
    bool measured; /* there is a refutation, with these figures */
    res_figures figures;
    uint64_t steps;
    double seconds;
    char note[400];
} row;

/* plan.c. Returns an exit status, and has said what is wrong. Free the plan in any case. */
int comparison_plan(comparison *c, const module_call *call);
void comparison_free(comparison *c);

/* trial.c. A trial is stopped once *stop is set. */
void trial_run(const comparison *c, row *result, const volatile sig_atomic_t *stop);
/* Whether lkpt takes the contender's arguments, and finds its plugins; an exit status. */
int trial_check(const comparison *c, const contender *who, const volatile sig_atomic_t *stop);

/* tables.c. With no row, each writes its heading. */
void table_write(const comparison *c, const row *r, FILE *out);
void csv_write(const row *r, FILE *out);
/* The length of the printable UTF-8 character that starts here, or 0. */
size_t printable_length(const char *characters);

/* plot.c: a measure against n, as SVG. The rows go by problem, and then by contender. */
void plot_write(const comparison *c, const row *rows, size_t count, FILE *out);

#endif
