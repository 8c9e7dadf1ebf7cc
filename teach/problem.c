/* From the text of a problem to a host that holds it, through the same readers as `lkpt prove`. */
#include "teach/state.h"

#include "frontend/proof_notes.h"
#include "support/memory_stream.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    draft *d;
    text journal;
    FILE *errors;
    size_t questions;
    bool lost;
} reading;

static bool keep_journal(void *context, const char *bytes, size_t length) {
    reading *r = context;
    r->lost |= !text_append(&r->journal, bytes, length);
    return true;
}

static bool append_formulas(formula_vector *to, const lkpt_formula *from, size_t count) {
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        ok = VECTOR_PUSH(*to, from[i]);
    }
    return ok;
}

static void keep_question(void *context, lkpt_host *host, const lkpt_sequent *q) {
    (void)host;
    reading *r = context;
    formula_vector *all = &r->d->asked;
    if (r->questions++ > 0) {
        return;
    }
    if (!VECTOR_RESERVE(*all, 1) || !append_formulas(all, q->left, q->left_count) ||
        !append_formulas(all, q->right, q->right_count) ||
        !append_formulas(all, q->positive, q->positive_count)) {
        r->lost = true;
        return;
    }
    r->d->question = *q;
    r->d->question.left = all->items;
    r->d->question.right = all->items + q->left_count;
    r->d->question.positive = all->items + q->left_count + q->right_count;
}

/* Of the session's journal, keeps the host's own lines up to the question. */
static bool keep_notes(draft *d, char *journal) {
    for (const char *line = NULL; (line = strsep(&journal, "\n")) != NULL;) {
        const bool is_question = strncmp(line, NOTE_QUESTION, strlen(NOTE_QUESTION)) == 0;
        if (!is_question && strcmp(line, NOTE_VERSION) != 0 && strcmp(line, NOTE_PUSH) != 0 &&
            strcmp(line, NOTE_POP) != 0 && strcmp(line, NOTE_RESET) != 0) {
            continue;
        }
        if ((d->notes.count > 0 && !text_append_string(&d->notes, "\n")) ||
            !text_append_string(&d->notes, line)) {
            return false;
        }
        if (is_question) {
            d->digest = strrchr(d->notes.items, ' ') + 1;
            return true;
        }
    }
    return false;
}

/* From the first of a reader's messages that is no warning. */
static bool take_fault(const exercise *e, char *errors, text_fault *fault) {
    const char *line = strsep(&errors, "\n");
    while (errors != NULL && errors[0] != '\0' && strstr(line, ": warning: ") != NULL) {
        line = strsep(&errors, "\n");
    }
    const char *name = e->path != NULL ? e->path : "";
    const char *at = line + strlen(name) + 1;
    if (strncmp(line, name, strlen(name)) != 0 || at[-1] != ':' || at[0] == ' ') {
        return message_set(&fault->cause, "%s", line);
    }
    fault->line = (unsigned)read_count(&at);
    at += *at == ':';
    fault->column = (unsigned)read_count(&at);
    if (e->lines_before > 0) {
        fault->column += fault->line == 1 ? e->columns_before : 1;
        fault->line += e->lines_before;
    }
    return message_set(&fault->cause, "%s", at + strspn(at, ": "));
}

static bool judge_reading(reading *r, int status, char *errors, text_fault *fault) {
    draft *d = r->d;
    /* A script's later commands, such as get-model, may fail for want of an answer. */
    if (status == 1 && errors[0] != '\0' && r->questions == 0) {
        return take_fault(&d->exercise, errors, fault);
    }
    if (r->questions != 1) {
        return message_set(&fault->cause,
                           "the problem asks %zu questions; a proof by hand takes one",
                           r->questions);
    }
    if (lkpt_root(d->k) == LKPT_NONE) {
        return message_set(&fault->cause, "the script changes the problem after its question; "
                                          "remove what follows check-sat");
    }
    return (!r->lost && keep_notes(d, r->journal.items)) || message_no_memory(&fault->cause);
}

static int run_reader(draft *d, FILE *errors) {
    exercise *e = &d->exercise;
    const bool is_sequent = e->format == READER_DETECT && e->path == NULL;
    const reader_request request = {.path = e->path != NULL ? e->path : "",
                                    .text = e->problem,
                                    .format = is_sequent ? READER_SEQUENT : e->format,
                                    .errors = errors};
    const int status = reader_run(d->session, &request, &e->format);
    d->host = d->run.host = session_host(d->session);
    d->k = d->outline.k = lkpt_kernel_of(d->host);
    d->logics = session_tally_of(d->session)->logics;
    lkpt_journal_flush(d->host);
    lkpt_journal_start(d->host, NULL, NULL);
    return status;
}

bool read_problem(draft *d, text_fault *fault) {
    char *errors = NULL;
    size_t length = 0;
    reading r = {.d = d, .errors = memory_stream_open(&errors, &length)};
    if (r.errors == NULL) {
        return message_no_memory(&fault->cause);
    }
    d->config.observer =
        (session_observer){.context = &r, .sink = keep_journal, .question = keep_question};
    setup_failure failure;
    d->session = session_new(&d->config, &failure);
    const int status = d->session != NULL ? run_reader(d, r.errors) : 1;
    d->config.observer = (session_observer){0};
    bool ok = fclose(r.errors) == 0 || message_no_memory(&fault->cause);
    ok = ok && (d->session != NULL ? judge_reading(&r, status, errors, fault)
                                   : message_set(&fault->cause, "%s", failure.cause.text));
    free(errors);
    free(r.journal.items);
    return ok;
}
