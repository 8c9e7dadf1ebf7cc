/* The oracle is an engine that reads no hypothesis, and takes the literals as assumptions. */
#include "oracle.h"

#include "engine/engine.h"

#include <stdlib.h>

struct oracle {
    lkpt_run *run;
    engine *engine; /* made anew after an interruption */
};

oracle *oracle_new(lkpt_run *run) {
    oracle *o = calloc(1, sizeof *o);
    if (o) {
        o->run = run;
    }
    return o;
}

void oracle_free(oracle *o) {
    if (o) {
        engine_free(o->engine);
        free(o);
    }
}

oracle_answer oracle_check(oracle *o, const lkpt_formula *literals, size_t count,
                           lkpt_theorem *conflict) {
    if (!o->engine || engine_is_spent(o->engine)) {
        engine_free(o->engine);
        o->engine = engine_new(o->run, (engine_settings){.minimise = true,
                                                         .restart = true,
                                                         .reduce = true,
                                                         .propagate_bounds = true,
                                                         .difference_logic = true});
    }
    if (!o->engine) {
        lkpt_give_up(o->run, "out of memory");
        return ORACLE_UNKNOWN;
    }
    lkpt_theorem core = LKPT_NONE;
    const engine_answer answer = engine_solve(o->engine, literals, count, &core);
    if (answer == ENGINE_UNSATISFIABLE) {
        *conflict = engine_take_core(o->engine);
        return ORACLE_INCONSISTENT;
    }
    return answer == ENGINE_SATISFIABLE ? ORACLE_CONSISTENT : ORACLE_UNKNOWN;
}

const lkpt_assignment *oracle_model(oracle *o, size_t *count) {
    return engine_model(o->engine, count);
}
