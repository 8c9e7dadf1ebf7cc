#include "resolution/nonlinear.h"

#include "frontend/replay.h"
#include "frontend/run.h"
#include "resolution/derivation.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    derivation d; /* only to walk the run's terms */
    res_marks done;
    bool nonlinear;
    bool has_functions;
    lkpt_host *host; /* of the copies */
    term_list copies;
    text journal;
} errand;

static uint32_t classify(void *context, lkpt_term t) {
    errand *e = context;
    lkpt_kernel *k = e->d.k;
    const lkpt_kind kind = lkpt_kind_of(k, t);
    size_t unknowns = 0;
    for (size_t i = kind == LKPT_DIV; i < lkpt_arity(k, t); i++) {
        unknowns += lkpt_constant(k, lkpt_arg(k, t, i)) == NULL;
    }
    e->nonlinear |= kind == LKPT_ROOT || (kind == LKPT_MUL && unknowns > 1) ||
                    (kind == LKPT_DIV && unknowns > 0);
    e->has_functions |= kind == LKPT_APPLY || lkpt_sort_of(k, t) >= LKPT_FIRST_USER_SORT;
    return 1;
}

/* What holds of all reals holds of the integers. */
static lkpt_sort copied_sort(const errand *e, lkpt_term t) {
    const lkpt_sort sort = lkpt_sort_of(e->d.k, t);
    return sort == LKPT_INT ? LKPT_REAL : sort;
}

/* A symbol is declared at its first use, which shows whether it is a function. */
static lkpt_term copy_of(errand *e, lkpt_term t, lkpt_term application) {
    lkpt_kernel *k = e->d.k;
    lkpt_term *copy = &e->copies.items[res_mark_of(&e->done, lkpt_unsigned(t)) - 1];
    const size_t count = application == LKPT_NONE ? 0 : lkpt_arity(k, application) - 1;
    lkpt_sort *sorts = *copy == LKPT_NONE ? calloc(count + 1, sizeof *sorts) : NULL;
    if (sorts != NULL) {
        for (size_t i = 0; i < count; i++) {
            sorts[i] = copied_sort(e, lkpt_arg(k, application, i + 1));
        }
        *copy =
            lkpt_declare(e->host, lkpt_name(k, lkpt_unsigned(t)), sorts, count, copied_sort(e, t));
    }
    free(sorts);
    return lkpt_is_negated(t) ? lkpt_not(*copy) : *copy;
}

static uint32_t copy_term(void *context, lkpt_term t) {
    errand *e = context;
    derivation *d = &e->d;
    const lkpt_kind kind = lkpt_kind_of(d->k, t);
    lkpt_term copy = LKPT_NONE;
    d->list.count = 0;
    for (size_t i = 0; i < lkpt_arity(d->k, t); i++) {
        (void)RES_PUSH(d, d->list,
                       copy_of(e, lkpt_arg(d->k, t, i), kind == LKPT_APPLY && i == 0 ? t : 0));
    }
    if (kind != LKPT_SYMBOL) {
        lkpt_kernel *to = lkpt_kernel_of(e->host);
        copy = kind == LKPT_NUMBER ? lkpt_number(to, lkpt_constant(d->k, t))
                                   : lkpt_make(to, kind, d->list.items, d->list.count);
        res_kernel(d, copy != LKPT_NONE);
    }
    return RES_PUSH(d, e->copies, copy) ? (uint32_t)e->copies.count : 0;
}

static bool keep_journal(void *context, const char *bytes, size_t length) {
    return text_append(context, bytes, length);
}

static lkpt_verdict search(errand *e, const session_config *config, const lkpt_formula *literals,
                           size_t count) {
    derivation *d = &e->d;
    res_clear_marks(&e->done);
    for (size_t i = 0; i < count && res_walk(d, literals[i], &e->done, copy_term, e); i++) {
        (void)RES_PUSH(d, d->pivots, copy_of(e, literals[i], LKPT_NONE));
    }
    const session_config alone = {.watch = config->watch,
                                  .log = config->log,
                                  .fragment = LKPT_FULL,
                                  .strategies = "mcsat",
                                  .own_plugins = config->own_plugins,
                                  .placement = PLACE_ISOLATED};
    const uint32_t logics =
        LKPT_LOGIC_REALS | LKPT_LOGIC_NONLINEAR | (e->has_functions ? LKPT_LOGIC_FUNCTIONS : 0);
    const lkpt_sequent question = {.left = d->pivots.items, .left_count = count};
    const bool ran = !d->failed && lkpt_journal_start(e->host, keep_journal, &e->journal) &&
                     lkpt_ask(e->host, &question) != LKPT_NONE &&
                     search_on_goal(&alone, e->host, LKPT_NONE, logics, &d->cause) &&
                     lkpt_journal_flush(e->host);
    return ran ? lkpt_verdict_of(e->host) : LKPT_UNKNOWN;
}

/* The one move is the lemma that closes the root. */
static lkpt_theorem replay_lemma(errand *e, const lkpt_formula *literals, size_t count) {
    derivation *d = &e->d;
    replay *r = replay_new(d->k);
    journal_line line = {0};
    lkpt_theorem found = LKPT_NONE;
    bool ok = r != NULL;
    for (char *rest = e->journal.items; ok && found == LKPT_NONE && rest != NULL;) {
        ok = journal_line_parse(&line, strsep(&rest, "\n")) == NULL;
        if (ok && line.verb == JOURNAL_LEMMA) {
            found = replay_theorem(r, line.lists[0].items[0]);
        } else if (ok && line.verb != JOURNAL_ROOT && line.verb != JOURNAL_COLLECT) {
            ok = replay_line(r, &line, &d->cause);
        }
    }
    d->list.count = 0;
    for (size_t i = 0; i < count; i++) {
        (void)RES_PUSH(d, d->list, lkpt_not(literals[i]));
    }
    const lkpt_theorem lemma = lkpt_chain(d->k, d->list.items, d->list.count, &found, 1);
    if (r != NULL) {
        replay_release(r);
    }
    replay_free(r);
    journal_line_free(&line);
    return lemma;
}

lkpt_theorem res_solve_any_lemma(lkpt_run *run, const lkpt_formula *literals, size_t count,
                                 const char **why) {
    errand e = {.d.k = lkpt_run_kernel(run)};
    for (size_t i = 0; i < count; i++) {
        res_walk(&e.d, literals[i], &e.done, classify, &e);
    }
    res_solver *linear = run->config->lemma_solver;
    lkpt_theorem lemma = linear == NULL ? LKPT_NONE : linear(run, literals, count, why);
    e.host = lemma == LKPT_NONE && e.nonlinear ? lkpt_host_new() : NULL;
    if (e.host != NULL) {
        lkpt_stat(run, NONLINEAR_LEMMAS, 1);
        const lkpt_verdict verdict = search(&e, run->config, literals, count);
        *why = verdict == LKPT_REFUTED
                   ? "this is no lemma of real arithmetic: all its members can be false"
                   : "mcsat found no certificate for this nonlinear lemma";
        lemma = verdict == LKPT_PROVED ? replay_lemma(&e, literals, count) : LKPT_NONE;
    }
    lkpt_host_free(e.host);
    res_free(&e.d);
    free(e.done.slots);
    free(e.copies.items);
    free(e.journal.items);
    return lemma;
}
