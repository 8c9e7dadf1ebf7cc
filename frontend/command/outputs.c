#include "frontend/command/outputs.h"

#include "frontend/command/exports.h"
#include "frontend/command/watchdog.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static bool take_text(void *context, const char *text, size_t length) {
    outputs *out = context;
    /* A failure stays in the file's record until it is committed. */
    if (out->has_proof) {
        output_file_write(&out->proof, text, length);
    }
    return (out->refutation == NULL || export_sink(out->refutation, text, length)) &&
           (out->picture == NULL || picture_sink(out->picture, text, length));
}

static void take_restart(void *context) {
    const outputs *out = context;
    if (out->picture != NULL) {
        picture_restart(out->picture);
    }
    if (out->refutation != NULL) {
        export_restart(out->refutation);
    }
}

static void take_question(void *context, lkpt_host *host, const lkpt_sequent *question) {
    const outputs *out = context;
    if (out->picture != NULL) {
        picture_question(out->picture, host, question);
    }
    if (out->refutation != NULL) {
        export_question(out->refutation, host, question);
    }
}

static void take_answer(void *context, lkpt_host *host) {
    const outputs *out = context;
    if (out->picture != NULL) {
        picture_answer(out->picture, host);
    }
    if (out->refutation != NULL) {
        export_answer(out->refutation, host);
    }
}

static int refuse_clashes(const invocation *call) {
    enum { INPUTS = 2 };
    const char *paths[] = {call->problem.path, call->session.stored_proof,
                           call->proof_path,   call->tex_path,
                           call->pdf_path,     call->tree_path,
                           call->res_path,     call->lrat_path,
                           call->lemmas_path,  call->euf_path};
    const char *roles[] = {"the problem", "the proof", "--proof", "--tex",    "--pdf",
                           "--tree",      "--res",     "--lrat",  "--lemmas", "--euf"};
    for (size_t later = INPUTS; later < sizeof paths / sizeof *paths; later++) {
        if (paths[later] != NULL && strcmp(paths[later], "-") == 0) {
            return complain(STATUS_WRONG_CALL, "%s takes a file; standard output is for answers",
                            roles[later]);
        }
        for (size_t earlier = 0; earlier < later; earlier++) {
            if (is_same_file(paths[earlier], paths[later])) {
                return complain(STATUS_WRONG_CALL, "%s and %s are the same file, %s",
                                roles[earlier], roles[later], paths[later]);
            }
        }
    }
    return STATUS_OK;
}

static int cannot_write_proof(const outputs *out, const char *cause) {
    return complain(STATUS_ERROR, "cannot write the proof %s: %s", out->call->proof_path, cause);
}

static bool names_a_picture(const invocation *call) {
    return call->tex_path != NULL || call->pdf_path != NULL || call->tree_path != NULL;
}

static bool wants_picture(const invocation *call) {
    return names_a_picture(call) || call->show || call->command == COMMAND_RENDER;
}

static int refuse_idle_options(const invocation *call) {
    const picture_options *drawing = &call->drawing;
    if ((drawing->layout != PICTURE_DOCUMENT || drawing->width > 0) && call->tex_path == NULL &&
        call->pdf_path == NULL) {
        return complain(STATUS_WRONG_CALL, "--layout and --width need --tex or --pdf");
    }
    if ((drawing->detail != PICTURE_RULES || drawing->certificates || drawing->monochrome) &&
        !wants_picture(call)) {
        return complain(STATUS_WRONG_CALL,
                        "--detail, --certificates and --monochrome need --tex, --pdf or --show");
    }
    return STATUS_OK;
}

bool outputs_are_wanted(const outputs *out) {
    return out->call->proof_path != NULL || wants_picture(out->call) ||
           exports_are_wanted(out->call);
}

int outputs_open(outputs *out, invocation *call) {
    *out = (outputs){.call = call};
    int status = refuse_clashes(call);
    status = status == STATUS_OK ? refuse_idle_options(call) : status;
    status = status == STATUS_OK ? exports_vet(call) : status;
    if (status != STATUS_OK || !outputs_are_wanted(out)) {
        return status;
    }
    call->session.observer =
        (session_observer){out, take_text, take_restart, take_question, take_answer};
    call->session.for_resolution = exports_are_wanted(call);
    out->picture = wants_picture(call) ? picture_new() : NULL;
    out->refutation = exports_are_wanted(call) ? export_new() : NULL;
    if ((wants_picture(call) && out->picture == NULL) ||
        (exports_are_wanted(call) && out->refutation == NULL)) {
        return complain(STATUS_ERROR, "out of memory");
    }
    if (call->proof_path != NULL) {
        out->has_proof = output_file_open(&out->proof, call->proof_path);
        if (!out->has_proof) {
            return cannot_write_proof(out, strerror(out->proof.error));
        }
        watchdog_guard_file(&out->proof);
    }
    return STATUS_OK;
}

static bool commit_proof(outputs *out) {
    out->has_proof = false;
    const bool written = output_file_commit(&out->proof);
    watchdog_guard_file(NULL);
    if (!written) {
        cannot_write_proof(out, strerror(out->proof.error));
    }
    return written;
}

/* COLUMNS, or the terminal's own width, or 0. */
static size_t columns_of(FILE *stream) {
    const char *given = getenv("COLUMNS");
    const long columns = given != NULL ? strtol(given, NULL, 10) : 0;
    struct winsize size;
    if (columns > 0) {
        return (size_t)columns;
    }
    return ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

static bool shows_colour(FILE *stream) {
    const char *terminal = getenv("TERM");
    const char *unwanted = getenv("NO_COLOR");
    return isatty(fileno(stream)) && (terminal == NULL || strcmp(terminal, "dumb") != 0) &&
           (unwanted == NULL || unwanted[0] == '\0');
}

/* The tree is the answer of `render`, and an aside of a run. */
static bool show_picture(const outputs *out) {
    FILE *stream = out->call->command == COMMAND_RENDER ? stdout : stderr;
    picture_options options = out->call->drawing;
    options.columns = columns_of(stream);
    options.monochrome = options.monochrome || !shows_colour(stream);
    size_t length = 0;
    char *text = picture_draw(out->picture, PICTURE_UNICODE, &options, &length);
    const bool drawn = text != NULL;
    if (drawn) {
        fflush(stdout);
        fwrite(text, 1, length, stream);
    }
    free(text);
    return drawn;
}

static bool draw_picture(const outputs *out) {
    const invocation *call = out->call;
    const picture_files files = {call->tex_path, call->pdf_path, call->tree_path};
    const bool shown = call->show || !names_a_picture(call);
    const bool written =
        (!shown || show_picture(out)) && picture_write(out->picture, &files, &call->drawing);
    if (!written) {
        complain(STATUS_ERROR, "%s", picture_error(out->picture));
    }
    return written;
}

bool outputs_write(outputs *out, const char *loss) {
    if (loss != NULL && outputs_are_wanted(out)) {
        complain(STATUS_ERROR, "no file is written: %s", loss);
        return false;
    }
    const bool proof_written = !out->has_proof || commit_proof(out);
    const bool exported = out->refutation == NULL || exports_write(out->refutation, out->call);
    return (out->picture == NULL || draw_picture(out)) && proof_written && exported;
}

void outputs_close(outputs *out) {
    picture_free(out->picture);
    export_free(out->refutation);
    if (out->has_proof) {
        output_file_abandon(&out->proof);
        watchdog_guard_file(NULL);
    }
}
