#include "latex/picture.h"

#include "frontend/output_file.h"
#include "latex/document.h"
#include "latex/expansion.h"
#include "latex/pdf.h"

#include <stdlib.h>
#include <string.h>

enum { DOCUMENT_LIMIT_MB = 8 };

struct picture {
    record *recording; /* NULL if memory ran out */
    record *answered;  /* that holds the latest answer: the same one, until a restart */
    const record_goal *question;
    trouble no_tree; /* why the latest answer has none */
    trouble error;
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
        trouble_report(&r->trouble, "the proof cannot be drawn: part of its journal was lost");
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

/* What `write` makes of the tree, in memory that the caller frees. */
static char *render(const tree *t, bool (*write)(const tree *, FILE *), size_t *length) {
    char *text = NULL;
    FILE *out = open_memstream(&text, length);
    bool ok = out != NULL && write(t, out) && ferror(out) == 0;
    ok = out != NULL && fclose(out) == 0 && ok;
    if (!ok) {
        trouble_report(t->trouble, "out of memory while drawing the proof");
        free(text);
    }
    return ok ? text : NULL;
}

static bool save_pdf(picture *p, const char *path, const char *latex, size_t length) {
    if (length > (size_t)DOCUMENT_LIMIT_MB << 20U) {
        return trouble_too_large(&p->error, DOCUMENT_LIMIT_MB, "MB of LaTeX");
    }
    vector pdf = VECTOR_OF(char, &p->error);
    const bool ok =
        pdf_typeset(latex, length, &pdf, &p->error) && save(p, path, pdf.items, pdf.count);
    vector_free(&pdf);
    return ok;
}

static bool save_tree(picture *p, const tree *t, const picture_files *files) {
    bool ok = true;
    size_t length = 0;
    if (files->tree != NULL) {
        char *text = render(t, tree_write_text, &length);
        ok = text != NULL && save(p, files->tree, text, length);
        free(text);
    }
    if (ok && (files->tex != NULL || files->pdf != NULL)) {
        char *latex = render(t, document_write, &length);
        ok = latex != NULL && (files->tex == NULL || save(p, files->tex, latex, length)) &&
             (files->pdf == NULL || save_pdf(p, files->pdf, latex, length));
        free(latex);
    }
    return ok;
}

bool picture_write(picture *p, const picture_files *files) {
    p->error = p->no_tree;
    if (in_trouble(&p->error)) {
        return false;
    }
    /* The expansion works one level up, so that the record can go on, or be drawn again. */
    lkpt_host *host = p->answered->mirror.host;
    if (!lkpt_push(host)) {
        return trouble_report(&p->error, "out of memory while drawing the proof");
    }
    tree t;
    const bool ok = expand(p->answered, p->question, &t, &p->error) && save_tree(p, &t, files);
    tree_free(&t);
    lkpt_pop(host);
    return ok;
}

const char *picture_error(const picture *p) {
    return p->error.cause;
}
