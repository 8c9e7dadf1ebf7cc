/* A picture: the proof tree of a run's latest question, as LaTeX and as a PDF.
 *
 * Nothing here is trusted, and nothing here changes the run. A picture reads the journal as it goes
 * by, and redoes the proof move by move in a kernel of its own. No call but picture_write reports a
 * failure: the cause is kept until then, so that a picture never costs a run its answer.
 *
 *     picture_new
 *     for each question:   lkpt_ask, picture_question, the search, picture_answer
 *     picture_write, picture_free
 */
#ifndef LKPT_LATEX_PICTURE_H
#define LKPT_LATEX_PICTURE_H

#include <lkpt/host.h>

typedef struct picture picture;

/* NULL when memory runs out. */
picture *picture_new(void);
void picture_free(picture *p);

/* An lkpt_sink, with the picture as its context. It must get a journal from its start, and passes
 * over the host's notes. It always returns true. */
bool picture_sink(void *context, const char *text, size_t length);
/* Call this before feeding another journal, as of a new host. The latest answer stays. */
void picture_restart(picture *p);

/* Call this right after lkpt_ask, with the same question. It flushes the journal. */
void picture_question(picture *p, lkpt_host *host, const lkpt_sequent *question);
/* Call this once the work on the question has ended, however it ended, and before the problem
 * changes. It flushes the journal; after it the host may go. */
void picture_answer(picture *p, lkpt_host *host);

/* Where to write; each may be NULL. */
typedef struct {
    const char *tex;
    const char *pdf;
    const char *tree; /* plain text, with every sequent in full */
} picture_files;

/* Expands the tree of the latest answer and writes it. A file is whole or untouched. False, with
 * the cause in picture_error, if a file was not written: there was no question, it was refuted, the
 * proof is too large, TeX is missing, or a path is bad. */
bool picture_write(picture *p, const picture_files *files);
const char *picture_error(const picture *p);

#endif
