/* A tree as a LaTeX document that needs no file of lkpt's: it carries lkpt.sty in its preamble. */
#ifndef LKPT_LATEX_DOCUMENT_H
#define LKPT_LATEX_DOCUMENT_H

#include "latex/tree.h"

/* False on trouble, which goes to the tree's. */
bool document_write(const tree *t, FILE *out);

#endif
