/* One line of a journal, parsed but not yet run. docs/proof-format.md has the grammar.
 *
 * Parsing needs no kernel. Replay turns the lines into kernel calls; pictures keep them as they
 * are.
 */
#ifndef LKPT_FRONTEND_JOURNAL_LINE_H
#define LKPT_FRONTEND_JOURNAL_LINE_H

#include <lkpt/host.h>

/* T, F, H and G are numbers of a term, a formula, a theorem and a goal. Each kind counts from 1,
 * and a number may be defined again once its object is dead. A formula is -F when negated. A
 * theorem written hN, hypothesis N counted from 1, is parsed as -N. I is an index, from 0. */
typedef enum {
    JOURNAL_SYMBOL,      /* symbol T "name"      with \" \\ and \xHH as escapes */
    JOURNAL_NUMBER,      /* number T -3/4 */
    JOURNAL_TERM,        /* term T operator T... */
    JOURNAL_CLAUSE,      /* clause T hN          -T is that hypothesis, a clause without a hash */
    JOURNAL_COLLECT,     /* collect */
    JOURNAL_CHAIN,       /* chain H F... : H... */
    JOURNAL_UNFOLD,      /* unfold H F I */
    JOURNAL_AXIOM,       /* axiom H T I */
    JOURNAL_FARKAS,      /* farkas H F... : rational... */
    JOURNAL_CONGRUENCE,  /* congruence H F... : T... */
    JOURNAL_CELL,        /* cell H F... : T... */
    JOURNAL_RENAME,      /* rename H H : T... : T...     constants, and what they become */
    JOURNAL_FORGET,      /* forget H */
    JOURNAL_ROOT,        /* root G               names the question's root */
    JOURNAL_OPEN,        /* open G F... : F... : F...     left, right, positive */
    JOURNAL_PREMISE,     /* premise G G I        names a premise of the second goal */
    JOURNAL_SELECT,      /* select G F */
    JOURNAL_SIDE,        /* side G I */
    JOURNAL_POLARISE,    /* polarise G F */
    JOURNAL_CUT,         /* cut G F */
    JOURNAL_THEORY,      /* theory G H */
    JOURNAL_STEP,        /* step G */
    JOURNAL_GENERAL_CUT, /* general-cut G F */
    JOURNAL_IDENTITY,    /* identity G F */
    JOURNAL_LEMMA,       /* lemma G H */
    JOURNAL_UNDO,        /* undo G */
    JOURNAL_DISCARD,     /* discard G */
    JOURNAL_PRUNE,       /* prune H G */
    JOURNAL_MODEL,       /* model T T ...        pairs of a point and its value */
    JOURNAL_NOTE         /* any other first word: the host's own line, whole in `text` */
} journal_verb;

/* What a line does. */
typedef enum {
    JOURNAL_MAKES_TERM,
    JOURNAL_MAKES_THEOREM, /* and works on no tree */
    JOURNAL_MOVES,         /* on a goal: a rule, `undo` or `prune` */
    JOURNAL_OTHER
} journal_role;

typedef struct {
    int32_t *items;
    size_t count;
    size_t capacity;
} journal_list;

/* Zero it before the first use. Its storage is used again by the next parse. */
typedef struct {
    journal_verb verb;
    int32_t subject;       /* the first number on the line; a model has none */
    lkpt_kind kind;        /* of a term */
    const char *text;      /* a symbol's name, or a note; it points into the parsed text */
    journal_list lists[3]; /* the remaining numbers, split at each colon */
    lkpt_rational *rationals;
    size_t rational_count;
    size_t rational_capacity;
} journal_line;

/* Parses a line without its line end, and may overwrite it. Returns NULL if the line has the shape
 * that its verb calls for, and otherwise the cause. */
const char *journal_line_parse(journal_line *line, char *text);
/* The verb and the subject alone, for less than a parse. *subject is 0 if there is no good one. */
journal_verb journal_line_peek(char *text, int32_t *subject);
/* What the lists of a line with that verb hold. T is a term or a formula, H a theorem, and any
 * other letter some other number; a star repeats the letter before it, and a colon ends a list. */
const char *journal_list_shape(journal_verb verb);
journal_role journal_role_of(journal_verb verb);
void journal_line_free(journal_line *line);

#endif
