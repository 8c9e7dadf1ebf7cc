/* Runs pdflatex: with no shell, without shell escape, and in a temporary folder of its own. */
#ifndef LKPT_LATEX_PDF_H
#define LKPT_LATEX_PDF_H

#include "latex/support.h"

/* Fills `pdf`, a vector of char, with what pdflatex makes of the document. */
bool pdf_typeset(const char *latex, size_t length, vector *pdf, trouble *failure);

#endif
