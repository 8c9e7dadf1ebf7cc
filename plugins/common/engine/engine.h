/* A conflict-driven search modulo theories, in which every clause is a theorem of the kernel.
 *
 * `cdcl` runs it on the problem's hypotheses. The oracle runs it on none, so that all it proves is
 * pure. After an interruption, or a failure that it reports with lkpt_give_up, an engine is spent:
 * it only answers ENGINE_UNKNOWN.
 */
#ifndef LKPT_COMMON_ENGINE_H
#define LKPT_COMMON_ENGINE_H

#include <lkpt/plugin.h>

typedef struct engine engine;

typedef enum { ENGINE_UNKNOWN, ENGINE_SATISFIABLE, ENGINE_UNSATISFIABLE } engine_answer;

typedef struct {
    bool hypotheses; /* whether to read them, and so to keep to the kernel's fragment */
    bool minimise;   /* learned clauses */
    bool shrink;
    bool bump_reasons;
    bool restart;
    bool reduce; /* delete learned clauses */
    bool subsume;
    bool eliminate;  /* variables, by resolution */
    bool gates;      /* find definitions for that */
    bool substitute; /* equivalent literals */
    bool factor;     /* name a conjunction that many clauses share */
    bool vivify;
    bool walk;                  /* improve the phases by local search */
    uint32_t simplify_interval; /* in conflicts; 0 also simplifies before the search */
    bool propagate_bounds;      /* along the rows of the simplex */
    bool difference_logic;      /* use its solver where it applies */
    bool solve_equations;       /* for the strides of integer sums */
    bool case_ranges;           /* bound an unknown that is defined by cases */
    bool flatten_ite;           /* read nested ites of numbers as one list of cases */
    bool lift_ite;              /* settle a comparison on which all leaves agree */
    bool factor_ite;            /* state what holds in all cases of an ite */
    bool equality_lemmas;       /* learn transitivity and congruence over new atoms */
    bool only_stable;           /* never the focused mode */
    bool only_focused;          /* never the stable mode, unless it is the only one */
    bool first_true;            /* a variable that has had no value yet is decided true */
    bool no_theories;           /* take each atom for a proposition */
} engine_settings;

/* NULL when memory runs out. */
engine *engine_new(lkpt_run *run, engine_settings settings);
/* Forgets its theorems, and so needs the kernel to be alive. */
void engine_free(engine *e);
bool engine_is_spent(const engine *e);

/* One more clause for the next search. The engine takes the theorem over, unless it returns false.
 */
bool engine_add_lemma(engine *e, lkpt_theorem t);

/* If the assumptions are refuted, *core is a theorem whose members negate some of them. It lasts
 * until the next call. */
engine_answer engine_solve(engine *e, const lkpt_formula *assumptions, size_t count,
                           lkpt_theorem *core);
/* Once the next search has had so many conflicts, and if it has theory atoms, it asks `stops`,
 * which may not call the engine. On true it answers ENGINE_UNKNOWN, and is not spent. */
typedef struct {
    uint64_t conflicts;
    bool (*stops)(void *context);
    void *context;
} engine_pause;
void engine_plan_pause(engine *e, engine_pause pause);
/* Puts t in the place of the latest core, and takes it over. */
void engine_replace_core(engine *e, lkpt_theorem t);
/* Makes the core the caller's to forget. Only for an engine that reads no hypotheses. */
lkpt_theorem engine_take_core(engine *e);
/* After ENGINE_SATISFIABLE; lasts until the next call. NULL on failure. */
const lkpt_assignment *engine_model(engine *e, size_t *count);
/* After ENGINE_SATISFIABLE: whether the search made the atom true. */
bool engine_holds(const engine *e, lkpt_formula atom);

/* Just before the kernel's push, and just after its pop. An engine made at a deeper level cannot
 * follow a pop out of that level, and then returns false: it is fit only to be freed. */
void engine_push(engine *e);
bool engine_pop(engine *e);

/* Sends its figures to lkpt_stat. */
void engine_report(engine *e);
/* Counts the time between the two as spent on proofs. */
void engine_begin_proof(engine *e);
void engine_end_proof(engine *e);

#endif
