/* A program's use of a solver: some questions in each theory, between pushes and pops. */
#ifndef LKPT_TESTS_FAULTS_QUESTIONS_H
#define LKPT_TESTS_FAULTS_QUESTIONS_H

#include <lkpt/solver.h>
#include <stdio.h>

typedef enum { PIGEONS, CONGRUENCE, COINS, ROOT, CIRCLE, QUESTION_COUNT } question;

enum { LINEAR_QUESTIONS = ROOT, MOST_HOLES = 8 };

/* States the problem one level up, and writes a line with the verdict. A verdict of unknown goes to
 * `out` too, with its reason on standard error, and the question is asked once more. `size` is the
 * number of holes, and varies the others. False, with the cause on standard error, if the level
 * could not be opened, filled or closed. */
bool put_question(lkpt_solver *solver, question q, int size, FILE *out);

#endif
