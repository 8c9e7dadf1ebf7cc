/* Strategy plugins. A plugin is a shared object that exports one descriptor, `lkpt_plugin_entry`.
 *
 * Nothing a plugin says is believed. It acts on the kernel, and the answer is the kernel's: proved
 * if the root is closed, refuted if a model was accepted, and otherwise unknown.
 *
 * The host calls `create` once; then `solve`, `before_push` and `after_pop` in the problem's order,
 * never one inside another; then `destroy`. Hypotheses may be added between any two calls.
 */
#ifndef LKPT_PLUGIN_H
#define LKPT_PLUGIN_H

#include <lkpt/goals.h>

#define LKPT_PLUGIN_ABI 1

/* One strategy's view of the host: its options, its limits and its reports. */
typedef struct lkpt_run lkpt_run;

/* What a problem may hold beyond propositional logic. */
enum {
    LKPT_LOGIC_REALS = 1 << 0,     /* linear arithmetic over the reals */
    LKPT_LOGIC_INTEGERS = 1 << 1,  /* integer unknowns, div, mod and floor */
    LKPT_LOGIC_FUNCTIONS = 1 << 2, /* uninterpreted sorts and functions, division by zero */
    LKPT_LOGIC_NONLINEAR = 1 << 3
};

typedef enum { LKPT_OPTION_BOOL, LKPT_OPTION_INTEGER, LKPT_OPTION_TEXT } lkpt_option_type;

/* The host checks each `-o KEY=VALUE` against these. An integer is never negative. */
typedef struct {
    const char *key;
    lkpt_option_type type;
    const char *preset;
    const char *summary;
} lkpt_option;

/* A tactic is a C function `bool f(lkpt_run *, ...)`. Each letter of `signature` gives one further
 * parameter: g an lkpt_goal, f an lkpt_formula, i an int64_t, s a const char *. It returns false
 * after lkpt_give_up, or after a refusal by the kernel. */
typedef struct {
    const char *name;
    const char *signature;
    void (*function)(void);
    const char *summary;
} lkpt_tactic;

typedef struct {
    uint32_t abi; /* LKPT_PLUGIN_ABI */
    const char *name;
    const char *summary;
    uint32_t logics;            /* the LKPT_LOGIC_ flags that it takes */
    const lkpt_option *options; /* NULL, or ended by a NULL key */
    const lkpt_tactic *tactics; /* NULL, or ended by a NULL name */

    /* Closes all, some or none of the open leaves at or above `goal`, or offers a counter-model. It
     * polls lkpt_interrupted often, and returns once that is true. NULL in a plugin that only has
     * tactics. */
    void (*solve)(lkpt_run *run, void *state, lkpt_goal goal);

    /* The rest is optional, for state that pays across questions. `create` returns NULL if it
     * fails. An isolated plugin that shares the tree with other strategies or tactics may be
     * created anew for each question, and then hears of no push or pop. */
    void *(*create)(lkpt_run *run);
    void (*destroy)(void *state);
    /* The last chance to make terms that outlive the coming level. */
    void (*before_push)(lkpt_run *run, void *state);
    /* The terms and theorems of the level that was popped are already dead. */
    void (*after_pop)(lkpt_run *run, void *state);
} lkpt_plugin;

/* Defines the descriptor: LKPT_PLUGIN(.name = "mine", .summary = "…", .solve = solve); */
#define LKPT_PLUGIN(...)                                                                           \
    LKPT_API const lkpt_plugin lkpt_plugin_entry = {.abi = LKPT_PLUGIN_ABI, __VA_ARGS__}

#define LKPT_PRINTF(text, first) __attribute__((format(printf, text, first)))

LKPT_API lkpt_kernel *lkpt_run_kernel(lkpt_run *run);
/* The user's value for a declared option, or its preset; NULL or 0 for any other key.
 * lkpt_option_number also reads a Boolean. */
LKPT_API const char *lkpt_option_text(lkpt_run *run, const char *key);
LKPT_API int64_t lkpt_option_number(lkpt_run *run, const char *key);
/* The same seed must give the same run. */
LKPT_API uint64_t lkpt_seed(lkpt_run *run);
/* True once time or memory is up, or the user has interrupted. Cheap enough for every conflict. */
LKPT_API bool lkpt_interrupted(lkpt_run *run);

/* Whether the proof may go beyond resolution, by lkpt_rename or by naming new conjunctions: the
 * fragment is `full`, and the proof is not to be written or measured as a refutation. */
LKPT_API bool lkpt_beyond_resolution(lkpt_run *run);

/* Whether the user asked for --trace, or for --stats. */
LKPT_API bool lkpt_tracing(lkpt_run *run);
LKPT_API bool lkpt_measuring(lkpt_run *run);
/* One line of --trace. */
LKPT_API void lkpt_trace(lkpt_run *run, const char *format, ...) LKPT_PRINTF(2, 3);
/* Sets a figure of --stats. The first few that a strategy sets also fill the progress line. The
 * host keeps 96 figures, and 47 bytes of each key. */
LKPT_API void lkpt_stat(lkpt_run *run, const char *key, double value);
/* Tells the user why the strategy leaves the question open. */
LKPT_API void lkpt_give_up(lkpt_run *run, const char *format, ...) LKPT_PRINTF(2, 3);

#endif
