#include "frontend/session_setup.h"

#include "frontend/checker.h"
#include "frontend/digest.h"
#include "frontend/proof_notes.h"
#include "frontend/search.h"
#include "support/clock.h"
#include "support/table.h"

#include <inttypes.h>

/* The text of the proof, for get-proof. */
typedef struct {
    bool wanted;
    char *text;
    size_t length;
    size_t capacity;
    size_t answered; /* the length at the latest answer */
    char *copy;      /* that was last handed out */
} kept_proof;

struct session {
    const session_config *config;
    lkpt_host *host;
    plugin_search *search; /* exactly one of these two */
    proof_checker *checker;
    problem_digest *digest; /* only while a proof is written or checked */
    lkpt_theorem core;
    bool begun;  /* this host has seen a push or a question */
    bool failed; /* for good */
    kept_proof kept;
    session_tally tally;
    message error;
};

lkpt_host *session_host(session *s) {
    return s->host;
}

const char *session_error(const session *s) {
    return session_proof_fault(s) != NULL ? "the proof fails at this point of the problem"
                                          : s->error.text;
}

const char *session_proof_fault(const session *s) {
    return s->checker != NULL && checker_has_refused(s->checker) ? s->error.text : NULL;
}

bool session_interrupted(session *s) {
    return s->config->watch->stop != SESSION_GO_ON;
}

const session_tally *session_tally_of(const session *s) {
    return &s->tally;
}

const char *session_winner(const session *s) {
    return s->search != NULL ? search_winner(s->search) : NULL;
}

void session_visit_figures(const session *s, figure_visitor *visit) {
    if (s->search != NULL) {
        search_visit_figures(s->search, visit);
    }
}

static bool kernel_refused(session *s) {
    return message_set(&s->error, "%s", lkpt_reason(lkpt_kernel_of(s->host)));
}

/* Writing the proof. */

static bool keep(kept_proof *kept, const char *text, size_t length) {
    char *larger = table_reserve(kept->text, &kept->capacity, kept->length + length, 1);
    if (larger == NULL) {
        return false;
    }
    kept->text = larger;
    memcpy(larger + kept->length, text, length);
    kept->length += length;
    return true;
}

static bool distribute(void *context, const char *text, size_t length) {
    session *s = context;
    const session_observer *observer = &s->config->observer;
    const bool observed = observer->sink == NULL || observer->sink(observer->context, text, length);
    return (!s->kept.wanted || keep(&s->kept, text, length)) && observed;
}

static bool is_writing(const session *s) {
    return s->checker == NULL && s->digest != NULL;
}

static bool start_digest(session *s) {
    s->digest = digest_new(lkpt_kernel_of(s->host));
    return s->digest != NULL || message_no_memory(&s->error);
}

static bool start_writing(session *s) {
    return start_digest(s) && (lkpt_journal_start(s->host, distribute, s) || kernel_refused(s));
}

static void write_note(session *s, const char *note) {
    if (is_writing(s)) {
        lkpt_journal_note(s->host, note);
    }
}

static bool expect_note(session *s, const char *note) {
    return s->checker == NULL || checker_expect(s->checker, note);
}

bool session_keep_proof(session *s) {
    static const char version[] = NOTE_VERSION "\n";
    if (s->kept.wanted || s->checker != NULL) {
        return true;
    }
    if (s->begun) {
        return message_set(&s->error, "a proof must be asked for before any push or question");
    }
    if (is_writing(s)) {
        lkpt_journal_flush(s->host);
    } else if (!start_writing(s)) {
        return false;
    }
    s->kept.wanted = keep(&s->kept, version, sizeof version - 1);
    return s->kept.wanted || message_no_memory(&s->error);
}

const char *session_proof(session *s) {
    static const char end[] = NOTE_END "\n";
    kept_proof *kept = &s->kept;
    if (s->checker != NULL) {
        return "";
    }
    if (kept->answered == 0) {
        message_set(&s->error, "no proof was kept");
        return NULL;
    }
    free(kept->copy);
    kept->copy = malloc(kept->answered + sizeof end);
    if (kept->copy == NULL) {
        message_no_memory(&s->error);
        return NULL;
    }
    memcpy(kept->copy, kept->text, kept->answered);
    memcpy(kept->copy + kept->answered, end, sizeof end);
    return kept->copy;
}

/* The life of a host. */

static bool start_host(session *s) {
    s->host = lkpt_host_new();
    if (s->host == NULL) {
        return message_no_memory(&s->error);
    }
    if (!lkpt_set_fragment(s->host, s->config->fragment)) {
        return kernel_refused(s);
    }
    if (s->checker != NULL) {
        const bool observed = s->config->observer.sink != NULL;
        return (observed ? start_writing(s) : !checker_has_notes(s->checker) || start_digest(s)) &&
               checker_attach(s->checker, lkpt_kernel_of(s->host));
    }
    search_attach(s->search, s->host);
    return s->config->observer.sink == NULL || start_writing(s);
}

static void end_host(session *s) {
    if (s->host != NULL) {
        /* What a plugin forgets as it goes is no part of the proof. */
        lkpt_journal_start(s->host, NULL, NULL);
        if (s->search != NULL) {
            search_detach(s->search, true);
        }
        lkpt_host_free(s->host);
    }
    digest_free(s->digest);
    free(s->kept.text);
    free(s->kept.copy);
    s->host = NULL;
    s->digest = NULL;
    s->kept = (kept_proof){0};
    s->core = LKPT_NONE;
    s->begun = false;
}

session *session_new(const session_config *config, setup_failure *failure) {
    failure->wrong_call = false;
    session *s = calloc(1, sizeof *s);
    if (s == NULL) {
        message_no_memory(&failure->cause);
        return NULL;
    }
    s->config = config;
    if (config->stored_proof != NULL) {
        s->checker = checker_new(config, &s->tally, &s->error);
    } else {
        s->search = search_new(config, &s->error, &failure->wrong_call);
    }
    if ((s->checker == NULL && s->search == NULL) || !start_host(s)) {
        failure->cause = s->error;
        session_free(s);
        return NULL;
    }
    s->tally.isolated = s->search != NULL && search_isolates(s->search);
    write_note(s, NOTE_VERSION);
    return s;
}

bool session_finish(session *s, message *cause) {
    if (s->checker != NULL) {
        s->failed = s->failed || !checker_finish(s->checker);
    } else if (is_writing(s)) {
        write_note(s, NOTE_END);
        if (!lkpt_journal_flush(s->host)) {
            return message_set(cause, "out of memory: a part of the proof was lost");
        }
        lkpt_journal_start(s->host, NULL, NULL);
        return true;
    }
    *cause = s->error;
    return s->checker == NULL || !s->failed;
}

void session_abandon(session *s) {
    if (s->search != NULL && s->host != NULL) {
        search_detach(s->search, false);
    }
}

void session_free(session *s) {
    if (s != NULL) {
        end_host(s);
        search_free(s->search);
        checker_free(s->checker);
        free(s);
    }
}

/* The host's operations. */

static void forget_core(session *s) {
    if (s->core != LKPT_NONE) {
        lkpt_forget(lkpt_kernel_of(s->host), s->core);
        s->core = LKPT_NONE;
    }
}

static bool push(session *s) {
    s->begun = true;
    if (!expect_note(s, NOTE_PUSH) || (s->search != NULL && !search_before_push(s->search))) {
        return false;
    }
    if (s->digest != NULL && !digest_push(s->digest)) {
        return message_no_memory(&s->error);
    }
    if (!lkpt_push(s->host)) {
        return kernel_refused(s);
    }
    /* After the push, so that what the journal defines for the level below comes before it. */
    write_note(s, NOTE_PUSH);
    return true;
}

static bool pop(session *s) {
    if (!expect_note(s, NOTE_POP)) {
        return false;
    }
    write_note(s, NOTE_POP);
    if (!lkpt_pop(s->host)) {
        return kernel_refused(s);
    }
    if (s->digest != NULL) {
        digest_pop(s->digest);
    }
    if (s->search != NULL) {
        search_after_pop(s->search);
    }
    return true;
}

static bool reset(session *s) {
    const session_observer *observer = &s->config->observer;
    if (!expect_note(s, NOTE_RESET)) {
        return false;
    }
    write_note(s, NOTE_RESET);
    if (is_writing(s) && !lkpt_journal_flush(s->host)) {
        return message_set(&s->error, "out of memory: a part of the proof was lost");
    }
    end_host(s);
    if (observer->restart != NULL) {
        observer->restart(observer->context);
    }
    return start_host(s);
}

static bool operate(session *s, bool (*operation)(session *)) {
    if (!s->failed) {
        const double start = clock_seconds();
        forget_core(s);
        s->failed = !operation(s);
        s->tally.seconds += clock_seconds() - start;
    }
    return !s->failed;
}

bool session_push(session *s) {
    return operate(s, push);
}

bool session_pop(session *s) {
    if (!s->failed && lkpt_level(lkpt_kernel_of(s->host)) == 0) {
        return message_set(&s->error, "there is no push to pop");
    }
    return operate(s, pop);
}

bool session_reset(session *s) {
    return operate(s, reset);
}

static bool ask(session *s, const lkpt_sequent *question) {
    if (s->digest != NULL) {
        uint64_t digest = 0;
        if (!digest_question(s->digest, question, &digest)) {
            return message_no_memory(&s->error);
        }
        char note[sizeof NOTE_QUESTION + 16];
        snprintf(note, sizeof note, NOTE_QUESTION "%016" PRIx64, digest);
        if (!expect_note(s, note)) {
            return false;
        }
        write_note(s, note);
    }
    return lkpt_ask(s->host, question) != LKPT_NONE || kernel_refused(s);
}

static bool check(session *s, const lkpt_sequent *question) {
    const session_observer *observer = &s->config->observer;
    if (!ask(s, question)) {
        return false;
    }
    if (observer->question != NULL) {
        observer->question(observer->context, s->host, question);
    }
    const bool ok = checker_answer(s->checker, s->host);
    if (observer->answer != NULL && !checker_passed_over(s->checker)) {
        observer->answer(observer->context, s->host);
    }
    return ok;
}

static bool search(session *s, const lkpt_sequent *question, uint32_t logics) {
    const session_observer *observer = &s->config->observer;
    if (!search_prepare(s->search, logics) || !ask(s, question)) {
        return false;
    }
    if (observer->question != NULL) {
        observer->question(observer->context, s->host, question);
    }
    const bool ok = search_run(s->search, is_writing(s));
    write_note(s, note_answer(lkpt_verdict_of(s->host)));
    if (observer->answer != NULL) {
        observer->answer(observer->context, s->host);
    }
    if (s->kept.wanted) {
        s->kept.answered = lkpt_journal_flush(s->host) ? s->kept.length : 0;
    }
    return ok;
}

bool session_solve(session *s, const lkpt_sequent *question, uint32_t logics,
                   lkpt_verdict *verdict) {
    static const lkpt_sequent empty = {0};
    *verdict = LKPT_UNKNOWN;
    if (s->failed) {
        return false;
    }
    question = question != NULL ? question : &empty;
    s->tally.asked_at = clock_seconds();
    s->tally.logics = logics;
    s->config->watch->asking = true;
    s->begun = true;
    forget_core(s);
    s->failed = s->checker != NULL ? !check(s, question) : !search(s, question, logics);
    s->tally.seconds += clock_seconds() - s->tally.asked_at;
    s->config->watch->answered = true;
    s->config->watch->asking = false;
    if (!s->failed) {
        *verdict = lkpt_verdict_of(s->host);
        s->tally.proved += *verdict == LKPT_PROVED;
        s->tally.refuted += *verdict == LKPT_REFUTED;
        s->tally.unknown += *verdict == LKPT_UNKNOWN;
    }
    return !s->failed;
}

lkpt_theorem session_core(session *s) {
    lkpt_kernel *k = lkpt_kernel_of(s->host);
    if (lkpt_verdict_of(s->host) != LKPT_PROVED) {
        message_set(&s->error, "only a question that is proved has a core");
        return LKPT_NONE;
    }
    if (s->core == LKPT_NONE) {
        write_note(s, NOTE_CORE);
        s->core = lkpt_prune(k, lkpt_root(k));
    }
    if (s->core == LKPT_NONE) {
        kernel_refused(s);
    }
    return s->core;
}

const char *session_why_unknown(const session *s) {
    if (s->config->watch->stop != SESSION_GO_ON) {
        return session_stop_name(s->config->watch->stop);
    }
    return lkpt_refusal(lkpt_kernel_of(s->host)) == LKPT_OUT_OF_MEMORY ? "memout" : "incomplete";
}
