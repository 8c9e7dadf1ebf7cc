/* When to restart, change mode, reset phases and delete clauses; and which phase to decide.
 *
 * The focused mode restarts whenever recent clauses have worse glue than usual. The stable mode
 * restarts by Luby's sequence, and steers back to the longest trail that had no conflict.
 */
#include "state.h"

#include <math.h>

enum {
    FIRST_SWITCH = 1000, /* conflicts */
    LUBY_UNIT = 512,
    REDUCTION_UNIT = 600,
    REPHASING_UNIT = 1000,
    LEAST_COLLECTED = 1 << 16 /* words */
};

static const double FAST_WEIGHT = 0.03;
static const double SLOW_WEIGHT = 1e-4;
static const double RESTART_MARGIN = 1.1;

void schedule_start(engine *e) {
    e->schedule = (schedule){.luby_u = 1,
                             .luby_v = 1,
                             .next_reduction = REDUCTION_UNIT,
                             .next_rephasing = REPHASING_UNIT};
    e->schedule.stable = e->settings.only_stable;
    e->order.last = e->order.cursor = NO_INDEX;
    e->order.increment = 1;
}

/* Until there are enough samples, the plain mean stands in for the moving one. */
static void average(double *mean, double weight, uint64_t samples, double sample) {
    *mean += (sample - *mean) * (weight * (double)samples < 1 ? 1 / (double)samples : weight);
}

static void remember_trail(engine *e) {
    schedule *s = &e->schedule;
    const uint32_t length = VEC_LAST(e->levels).start;
    if (length <= s->target_length) {
        return;
    }
    const bool best = length > s->best_length;
    for (uint32_t i = e->levels.at[1].start; i < length; i++) {
        phase *p = &e->phases.at[variable_of(e->trail.at[i])];
        p->target = (e->trail.at[i] & 1U) ? -1 : 1;
        p->best = (int8_t)(best ? p->target : p->best);
    }
    s->target_length = length;
    s->best_length = best ? length : s->best_length;
}

void schedule_conflict(engine *e, uint32_t glue) {
    schedule *s = &e->schedule;
    if (s->stable) {
        remember_trail(e);
    } else {
        s->glue_samples++;
        average(&s->fast_glue, FAST_WEIGHT, s->glue_samples, glue);
        average(&s->slow_glue, SLOW_WEIGHT, s->glue_samples, glue);
    }
}

literal choose_phase(engine *e, uint32_t variable) {
    const literal l = 2 * variable;
    const uint8_t listeners = state_of(e, l)->listeners;
    int sign = 0;
    for (unsigned i = 0; listeners && !sign && i < e->theory_count; i++) {
        theory *t = e->theories[i];
        sign = (listeners & t->bit) && t->methods->suggest ? t->methods->suggest(t, l) : 0;
    }
    const phase *p = &e->phases.at[variable];
    if (!sign) {
        sign = e->schedule.stable && p->target ? p->target : p->saved;
    }
    return sign > 0 || (sign == 0 && e->settings.first_true) ? l : opposite(l);
}

/* The decisions that would be taken again need not be undone. */
static uint32_t reusable_levels(engine *e) {
    const uint32_t next = order_next(e);
    uint32_t level = e->assumptions.count;
    while (next != NO_INDEX && level < current_level(e) &&
           order_prefers(e, variable_of(e->trail.at[e->levels.at[level + 1].start]), next)) {
        level++;
    }
    return level;
}

/* By Knuth's reluctant doubling. */
uint64_t next_luby(schedule *s) {
    const bool done = (s->luby_u & -s->luby_u) == s->luby_v;
    s->luby_u += done;
    s->luby_v = done ? 1 : 2 * s->luby_v;
    return s->luby_v;
}

static void restart(engine *e) {
    schedule *s = &e->schedule;
    e->count.restarts++;
    backtrack(e, reusable_levels(e));
    s->next_restart = e->count.conflicts + (s->stable ? LUBY_UNIT * next_luby(s) : 2);
}

/* Both modes get the same work, and more in each round. The first round sets the unit. */
static void switch_mode(engine *e) {
    schedule *s = &e->schedule;
    backtrack(e, e->assumptions.count);
    s->mode_ticks = s->switches == 0 ? e->count.ticks : s->mode_ticks;
    const uint64_t round = s->switches++ / 2 + 1;
    s->next_switch = e->count.ticks + s->mode_ticks * round * round;
    s->stable = !s->stable;
    s->luby_u = s->luby_v = 1;
    s->next_restart = e->count.conflicts + (s->stable ? LUBY_UNIT : 2);
    order_switch(e);
}

/* In turn: the best phases seen, all false, the best again, all true. */
static void rephase(engine *e) {
    schedule *s = &e->schedule;
    backtrack(e, e->assumptions.count);
    const uint64_t turn = s->rephasings++ % 4;
    for (uint32_t variable = 0; variable < variable_count(e); variable++) {
        phase *p = &e->phases.at[variable];
        p->saved = (int8_t)(turn == 1 ? -1 : turn == 3 ? 1 : p->best ? p->best : p->saved);
        p->target = 0;
    }
    if (turn % 2 == 0) {
        improve_phases(e);
    }
    s->target_length = 0;
    s->best_length = turn % 2 == 0 ? 0 : s->best_length;
    s->next_rephasing = e->count.conflicts + REPHASING_UNIT * (s->rephasings + 1);
}

static void reduce(engine *e) {
    schedule *s = &e->schedule;
    if (e->proved_units > s->simplified_length) {
        backtrack(e, 0);
        simplify_clauses(e);
    }
    discard_useless_clauses(e);
    collect_garbage(e);
    s->next_reduction =
        e->count.conflicts + (uint64_t)(REDUCTION_UNIT * sqrt((double)e->count.reductions + 1));
    if (e->settings.hypotheses) {
        engine_report(e);
    }
}

/* Called before each decision, with all propagated. */
void schedule_upkeep(engine *e) {
    const schedule *s = &e->schedule;
    const uint64_t conflicts = e->count.conflicts;
    if (e->settings.reduce && conflicts >= s->next_reduction) {
        reduce(e);
    } else if (e->wasted > LEAST_COLLECTED && e->wasted > e->arena.count / 2) {
        collect_garbage(e);
    }
    if (!e->settings.restart || current_level(e) <= e->assumptions.count) {
        return;
    }
    const bool alternates = !e->settings.only_stable && !e->settings.only_focused;
    if (alternates &&
        (s->switches == 0 ? conflicts >= FIRST_SWITCH : e->count.ticks >= s->next_switch)) {
        switch_mode(e);
    } else if (s->stable && conflicts >= s->next_rephasing) {
        rephase(e);
    } else if (conflicts >= s->next_restart &&
               (s->stable || s->fast_glue > RESTART_MARGIN * s->slow_glue)) {
        restart(e);
    }
}
