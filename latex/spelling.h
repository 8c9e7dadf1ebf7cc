/* LaTeX for math mode, written with an estimate of its width.
 *
 * The same code measures and writes, so the two cannot drift apart. Widths are points of Computer
 * Modern at 10 pt with the spacing of lkpt.sty, and err on the wide side.
 */
#ifndef LKPT_LATEX_SPELLING_H
#define LKPT_LATEX_SPELLING_H

#include <stdbool.h>
#include <stdio.h>

typedef struct {
    FILE *out; /* NULL to measure only */
    double width;
    size_t column;
} pen;

/* `latex` is whole commands and characters: a long line may be broken after it. */
void pen_put(pen *p, const char *latex, double width);
/* A letter with a number under it. */
void pen_indexed(pen *p, const char *letter, size_t number);
/* A user's name, of any bytes. No character of it reaches TeX as anything but text. A proposition
 * whose name is a number, as in DIMACS, is x with that number under it. */
void pen_name(pen *p, const char *name, bool proposition);
/* The text of a rational: digits, and perhaps a sign and a stroke. */
void pen_number(pen *p, const char *text);

#endif
