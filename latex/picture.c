#include "latex/picture.h"

#include "latex/document.h"
#include "latex/expansion.h"
#include "latex/pdf.h"
#include "latex/steps.h"
#include "latex/terminal.h"
#include "support/memory_stream.h"
#include "support/output_file.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { DOCUMENT_LIMIT_MB = 8 };

struct picture {
    record *recording; /* NULL if memory ran out */
    record *answered;  /* that holds the latest answer: the same one, until a restart */
    const record_goal *question;
    trouble no_tree; /* why the latest answer has none */
    trouble error;
    bool lacks_tex; /* is why the latest PDF failed */
};

picture *picture_new(void) {
    picture *p = calloc(1, sizeof *p);
    if (p != NULL) {
        p->recording = record_new();
        trouble_report(&p->no_tree, "there is no proof to draw: no question was asked");
    }
    return p;
}

void picture_free(picture *p) {
    if (p != NULL) {
        record_free(p->answered == p->recording ? NULL : p->answered);
        record_free(p->recording);
        free(p);
    }
}

bool picture_sink(void *context, const char *text, size_t length) {
    picture *p = context;
    if (p->recording != NULL) {
        record_text(p->recording, text, length);
    }
    return true;
}

void picture_restart(picture *p) {
    record_free(p->answered == p->recording ? NULL : p->recording);
    p->recording = record_new();
}

static void catch_up(record *r, lkpt_host *host) {
    if (!lkpt_journal_flush(host)) {
        trouble_report(&r->trouble, "the proof cannot be drawn: out of memory for its journal");
    }
    record_catch_up(r, lkpt_kernel_of(host));
}

void picture_question(picture *p, lkpt_host *host, const lkpt_sequent *question) {
    if (p->recording != NULL) {
        catch_up(p->recording, host);
        record_question(p->recording, lkpt_kernel_of(host), question);
    }
}

void picture_answer(picture *p, lkpt_host *host) {
    record_free(p->answered == p->recording ? NULL : p->answered);
    p->answered = p->recording;
    p->no_tree = (trouble){0};
    if (lkpt_verdict_of(host) == LKPT_REFUTED) {
        trouble_report(&p->no_tree, "there is no proof to draw: the question has a counter-model");
    } else if (p->answered == NULL) {
        trouble_report(&p->no_tree, "out of memory while drawing the proof");
    } else {
        catch_up(p->answered, host);
        p->no_tree = p->answered->trouble;
        p->question = p->answered->question;
    }
}

/* The position of the name among three, or -1. */
static int position(const char *name, const char *const names[3]) {
    int i = 2;
    while (i >= 0 && strcmp(name, names[i]) != 0) {
        i--;
    }
    return i;
}

bool picture_detail_named(const char *name, picture_detail *detail) {
    const int i = position(name, (const char *const[]){"rules", "phases", "dpll"});
    *detail = i < 0 ? *detail : (picture_detail)i;
    return i >= 0;
}

bool picture_layout_named(const char *name, picture_layout *layout) {
    const int i = position(name, (const char *const[]){"document", "figure", "fragment"});
    *layout = i < 0 ? *layout : (picture_layout)i;
    return i >= 0;
}

/* Replaces the cause by one that also says what else to ask for. */
static bool refuse_size(picture *p, size_t limit, const char *what, const char *coarser) {
    trouble cause = {0};
    trouble_too_large(&cause, limit, what);
    p->error = (trouble){0};
    if (coarser == NULL) {
        return trouble_report(&p->error, "%s", cause.cause);
    }
    return trouble_report(&p->error, "%s; it has fewer steps with --detail %s", cause.cause,
                          coarser);
}

static bool make_tree(picture *p, picture_format format, const picture_options *options, tree *t) {
    const picture_detail detail = format == PICTURE_TREE ? PICTURE_RULES : options->detail;
    const size_t most_steps = options->most_steps == 0 || options->most_steps > TREE_STEP_LIMIT
                                  ? TREE_STEP_LIMIT
                                  : options->most_steps;
    const size_t rules_a_step = detail == PICTURE_RULES ? 1 : TREE_RULE_LIMIT / TREE_STEP_LIMIT;
    const expansion_request request = {most_steps * rules_a_step, options->certificates};
    if (!expand(p->answered, p->question, request, t, &p->error)) {
        const bool too_fine =
            t->node_count > request.most_rules && detail == PICTURE_RULES && format != PICTURE_TREE;
        return too_fine && refuse_size(p, most_steps, "inferences", "phases or dpll");
    }
    return steps_merge(t, detail) &&
           (t->nodes.count <= most_steps ||
            refuse_size(p, most_steps, "steps", detail == PICTURE_PHASES ? "dpll" : NULL));
}

static bool write_tree(const tree *t, picture_format format, const picture_options *options,
                       FILE *out) {
    if (format == PICTURE_TREE) {
        return tree_write_text(t, out);
    }
    if (format == PICTURE_UNICODE) {
        return terminal_write(t, options, out);
    }
    picture_options set = *options;
    if (format == PICTURE_PDF && set.layout == PICTURE_FRAGMENT) {
        set.width = document_width(options);
        set.layout = PICTURE_FIGURE;
    }
    return document_write(t, &set, out);
}

/* Any format but that a PDF is still its LaTeX. */
static char *draw_text(picture *p, picture_format format, const picture_options *options,
                       size_t *length) {
    /* The expansion works one level up, so that the record can go on, or be drawn again. */
    lkpt_host *host = p->answered->mirror.host;
    char *text = NULL;
    FILE *out = memory_stream_open(&text, length);
    bool ok = out != NULL && lkpt_push(host);
    if (ok) {
        tree t;
        ok = make_tree(p, format, options, &t) && write_tree(&t, format, options, out) &&
             ferror(out) == 0;
        tree_free(&t);
        lkpt_pop(host);
    }
    if (out != NULL && fclose(out) == 0 && ok) {
        return text;
    }
    trouble_report(&p->error, "out of memory while drawing the proof");
    free(text);
    return NULL;
}

static char *typeset(picture *p, const char *latex, double seconds, size_t *length) {
    if (*length > (size_t)DOCUMENT_LIMIT_MB << 20U) {
        trouble_too_large(&p->error, DOCUMENT_LIMIT_MB, "MB of LaTeX");
        return NULL;
    }
    pdf_job job = {.latex = latex, .length = *length, .seconds = seconds, .trouble = &p->error};
    if (pdf_typeset(&job) && vector_push(&job.pdf, "")) {
        *length = job.pdf.count - 1;
        return job.pdf.items;
    }
    p->lacks_tex = job.lacks_tex;
    vector_free(&job.pdf);
    return NULL;
}

char *picture_draw(picture *p, picture_format format, const picture_options *options,
                   size_t *length) {
    p->error = p->no_tree;
    p->lacks_tex = false;
    char *text = in_trouble(&p->error) ? NULL : draw_text(p, format, options, length);
    if (text == NULL || format != PICTURE_PDF) {
        return text;
    }
    char *pdf = typeset(p, text, options->seconds, length);
    free(text);
    return pdf;
}

static bool save(picture *p, const char *path, const char *bytes, size_t length) {
    output_file file;
    if (output_file_open(&file, path)) {
        if (!output_file_write(&file, bytes, length)) {
            output_file_abandon(&file);
        } else if (output_file_commit(&file)) {
            return true;
        }
    }
    return trouble_report(&p->error, "cannot write %s: %s", path, strerror(file.error));
}

static bool draw_into(picture *p, const char *path, picture_format format,
                      const picture_options *options) {
    if (path == NULL) {
        return true;
    }
    size_t length = 0;
    char *bytes = picture_draw(p, format, options, &length);
    const bool saved = bytes != NULL && save(p, path, bytes, length);
    free(bytes);
    return saved;
}

/* proof.tex for proof.pdf, or else proof-1.tex and so on: a file that exists may be a user's own.
 */
static bool name_source(const char *pdf, char path[PATH_MAX]) {
    enum { NAMES_TO_TRY = 100 };
    struct stat existing;
    if (stat(pdf, &existing) == 0 && !S_ISREG(existing.st_mode)) {
        return false;
    }
    const char *extension = strrchr(pdf, '.');
    const int stem =
        (int)(extension != NULL && strcmp(extension, ".pdf") == 0 ? (size_t)(extension - pdf)
                                                                  : strlen(pdf));
    for (int i = 0; i < NAMES_TO_TRY; i++) {
        const int length = i == 0 ? snprintf(path, PATH_MAX, "%.*s.tex", stem, pdf)
                                  : snprintf(path, PATH_MAX, "%.*s-%d.tex", stem, pdf, i);
        if (length < PATH_MAX && lstat(path, &existing) != 0) {
            return true;
        }
    }
    return false;
}

/* Adds to the cause where the LaTeX is, after writing it if need be. */
static void leave_source(picture *p, const picture_files *files, const picture_options *options) {
    const trouble cause = p->error;
    char path[PATH_MAX];
    const bool written = files->tex != NULL || (name_source(files->pdf, path) &&
                                                draw_into(p, path, PICTURE_LATEX, options));
    p->error = (trouble){0};
    if (written) {
        trouble_report(&p->error, "%s; the LaTeX is in %s", cause.cause,
                       files->tex != NULL ? files->tex : path);
    } else {
        p->error = cause;
    }
}

bool picture_write(picture *p, const picture_files *files, const picture_options *options) {
    p->lacks_tex = false;
    const bool written = draw_into(p, files->tree, PICTURE_TREE, options) &&
                         draw_into(p, files->tex, PICTURE_LATEX, options) &&
                         draw_into(p, files->pdf, PICTURE_PDF, options);
    if (p->lacks_tex) {
        leave_source(p, files, options);
    }
    return written;
}

const char *picture_error(const picture *p) {
    return p->error.cause;
}
