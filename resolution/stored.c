#include "resolution/stored.h"

#include "frontend/run.h"
#include "resolution/lrat_reader.h"
#include "resolution/nonlinear.h"
#include "resolution/syntax.h"
#include "resolution/text_reader.h"

#include <stdlib.h>

enum { GLANCE = 4096 };

typedef enum { FORMAT_NONE, FORMAT_LRAT, FORMAT_RES } format;

struct stored_refutation {
    format format;
    uint32_t question;
    derivation d;
    scanner scanner;
};

static bool line_has_colon(input *in, size_t at) {
    int c = input_look(in, at);
    while (c != ':' && c != '\n' && c != INPUT_END && at < GLANCE) {
        c = input_look(in, ++at);
    }
    return c == ':';
}

/* A step of Res*(T) gives the format away, so that a missing first line gets the right message. */
static format format_of(input *in) {
    size_t at = 0;
    while (input_is_space(input_look(in, at)) && at < GLANCE) {
        at++;
    }
    const int first = input_look(in, at);
    if (input_sees(in, at, "define ")) {
        return FORMAT_RES;
    }
    if (in->binary || input_sees(in, at, "c ") || input_sees(in, at, "c\n")) {
        return FORMAT_LRAT;
    }
    if (first == '#' || input_sees(in, at, RES_FORMAT) || line_has_colon(in, at)) {
        return FORMAT_RES;
    }
    return input_is_digit(first) || first == '-' ? FORMAT_LRAT : FORMAT_NONE;
}

bool stored_is_refutation(input *in) {
    return format_of(in) != FORMAT_NONE;
}

stored_refutation *stored_new(input *in, message *error) {
    stored_refutation *r = calloc(1, sizeof *r);
    if (r == NULL) {
        message_no_memory(error);
        return NULL;
    }
    r->format = format_of(in);
    r->question = 1;
    r->scanner = (scanner){.d = &r->d, .in = in};
    if (r->format == FORMAT_RES && !res_read_header(&r->scanner, &r->question)) {
        *error = r->d.cause;
        stored_free(r);
        return NULL;
    }
    return r;
}

void stored_free(stored_refutation *r) {
    if (r != NULL) {
        scanner_free(&r->scanner);
        res_free(&r->d);
        free(r);
    }
}

size_t stored_question(const stored_refutation *r) {
    return r->question;
}

/* What the solvers find may rest on any of the checkers that they have. */
static void count_steps(const derivation *d, session_tally *tally) {
    for (size_t i = 0; i < d->clauses.count; i++) {
        const res_clause *c = d->clauses.items[i];
        const bool found = c->origin == CLAUSE_UNCERTIFIED;
        const bool certified = c->origin == CLAUSE_CERTIFIED && c->certificate != NULL;
        tally->farkas += found || (certified && c->certificate->proof.checker == LKPT_FARKAS);
        tally->congruence +=
            found || (certified && c->certificate->proof.checker == LKPT_CONGRUENCE);
        tally->cells += certified && c->certificate->proof.checker == LKPT_CELL;
        tally->axioms += found || c->origin == CLAUSE_AXIOM;
    }
    tally->steps += d->clauses.count;
}

static bool check_steps(stored_refutation *r, res_prover *prover, bool may_stop,
                        session_tally *tally) {
    res_clause *empty = res_read_steps(&r->scanner, prover->problem, prover, may_stop);
    count_steps(&r->d, tally);
    if (empty == NULL) {
        return !r->d.failed;
    }
    return (res_close_root(prover, empty) &&
            res_measure(prover->problem, empty, &tally->refutation)) ||
           res_blame_line(&r->scanner, empty->line);
}

bool stored_check(stored_refutation *r, const session_config *config, lkpt_host *host,
                  session_tally *tally, message *error) {
    r->d.k = lkpt_kernel_of(host);
    tally->refuted_question = r->question;
    if (r->format == FORMAT_LRAT) {
        return lrat_check(r->scanner.in, r->d.k, config->accepts_unfinished, &tally->steps, error);
    }
    lkpt_run run = {
        .config = config, .plugin.name = "solvers", .host = host, .watch = config->watch};
    run.figures = &run.reported;
    res_problem problem;
    res_prover prover = {.problem = &problem, .solver = res_solve_any_lemma, .run = &run};
    const bool ok = res_problem_start(&problem, &r->d) &&
                    check_steps(r, &prover, config->accepts_unfinished, tally);
    const double *nonlinear = run_figure(run.figures, NONLINEAR_LEMMAS);
    tally->cells += nonlinear == NULL || *nonlinear > 0;
    run_clear_progress(config);
    res_prover_free(&prover);
    res_problem_free(&problem);
    *error = r->d.cause;
    return ok;
}
