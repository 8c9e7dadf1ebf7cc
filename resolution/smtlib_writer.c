/* Terms in SMT-LIB 2.6, strictly sorted: an integer where a real is due goes through to_real. */
#include "resolution/smtlib_root.h"
#include "resolution/spelling.h"
#include "resolution/syntax.h"
#include "resolution/writers.h"

#include <stdlib.h>
#include <string.h>

enum { SORT_NAME_SIZE = 24 };

typedef struct {
    spellings s;
    bool keeps_names;
    res_marks declared; /* symbols */
    number_list sorts;  /* that are declared */
} writer;

/* Declares the sort if it is new. */
static const char *sort_name(writer *w, lkpt_sort sort, char name[SORT_NAME_SIZE]) {
    static const char *const names[] = {"Bool", "Int", "Real"};
    if (sort < LKPT_FIRST_USER_SORT) {
        return names[sort];
    }
    const size_t index = sort - LKPT_FIRST_USER_SORT;
    snprintf(name, SORT_NAME_SIZE, "U%zu", index);
    while (w->sorts.count <= index && RES_PUSH(w->s.d, w->sorts, 0)) {
    }
    if (index < w->sorts.count && w->sorts.items[index]++ == 0) {
        fprintf(w->s.out, "(declare-sort %s 0)\n", name);
    }
    return name;
}

static lkpt_sort widened(lkpt_sort sort) {
    return sort == LKPT_INT ? LKPT_REAL : sort;
}

/* A function's parameters are those of its first application, with reals for integers. */
static void declare(writer *w, lkpt_term symbol, lkpt_term application) {
    lkpt_kernel *k = w->s.d->k;
    const size_t arity = application == LKPT_NONE ? 0 : lkpt_arity(k, application);
    char name[SORT_NAME_SIZE];
    sort_name(w, lkpt_sort_of(k, symbol), name);
    fprintf(w->s.out, "(declare-fun %s (", spelling_of(&w->s, symbol));
    for (size_t i = 1; i < arity; i++) {
        fprintf(w->s.out, "%s%s", i > 1 ? " " : "",
                sort_name(w, widened(lkpt_sort_of(k, lkpt_arg(k, application, i))), name));
    }
    fprintf(w->s.out, ") %s)\n", sort_name(w, lkpt_sort_of(k, symbol), name));
    res_mark(w->s.d, &w->declared, symbol, 1);
}

/* A symbol is declared at its first use, which shows whether it is a function. */
static void use(writer *w, lkpt_term t, lkpt_term application) {
    t = lkpt_unsigned(t);
    if (lkpt_kind_of(w->s.d->k, t) == LKPT_SYMBOL && res_mark_of(&w->declared, t) == 0) {
        declare(w, t, application);
    }
}

/* The name's letters and digits, and a number: that is no word of SMT-LIB, and no other name. */
static void add_symbol(writer *w, const char *name) {
    if (w->keeps_names) {
        spelling_add(&w->s, name);
        return;
    }
    spelling_add(&w->s, name[0] >= '0' && name[0] <= '9' ? "_" : "");
    for (; *name != '\0'; name++) {
        spelling_add(&w->s,
                     strchr(RES_ALPHANUMERICS, *name) != NULL ? (const char[]){*name, '\0'} : "_");
    }
    spelling_add_name(&w->s, "!");
}

static void add_number(spellings *s, const lkpt_rational *number) {
    char *digits = lkpt_q_text(number);
    if (digits == NULL) {
        res_memory(s->d, false);
        return;
    }
    const bool negative = digits[0] == '-';
    char *slash = strchr(digits, '/');
    spelling_add(s, negative ? "(- " : "");
    if (slash != NULL) {
        *slash = '\0';
        const char *const pieces[] = {"(/ ", digits + negative, ".0 ", slash + 1, ".0)"};
        for (size_t i = 0; i < COUNT(pieces); i++) {
            spelling_add(s, pieces[i]);
        }
    } else {
        spelling_add(s, digits + negative);
    }
    spelling_add(s, negative ? ")" : "");
    free(digits);
}

static void add_argument(writer *w, lkpt_term t, bool real) {
    spellings *s = &w->s;
    const bool widens = real && lkpt_sort_of(s->d->k, t) == LKPT_INT;
    const bool wrapped = widens || lkpt_is_negated(t);
    use(w, t, LKPT_NONE);
    const char *spelling = spelling_of(s, t);
    if (widens && spelling[strspn(spelling, "0123456789")] == '\0') {
        spelling_add(s, " ");
        spelling_add(s, spelling);
        spelling_add(s, ".0");
        return;
    }
    spelling_add(s, !wrapped ? " " : widens ? " (to_real " : " (not ");
    spelling_add(s, spelling);
    spelling_add(s, wrapped ? ")" : "");
}

static bool takes_reals(lkpt_kernel *k, lkpt_term t) {
    const lkpt_kind kind = lkpt_kind_of(k, t);
    bool real = kind == LKPT_APPLY || kind == LKPT_DIV || kind == LKPT_FLOOR;
    for (size_t i = 0; i < lkpt_arity(k, t) && !real; i++) {
        real = lkpt_sort_of(k, lkpt_arg(k, t, i)) == LKPT_REAL;
    }
    return real;
}

static const char *operator_of(writer *w, lkpt_term t) {
    lkpt_kernel *k = w->s.d->k;
    const lkpt_kind kind = lkpt_kind_of(k, t);
    if (kind == LKPT_APPLY) {
        for (size_t i = 1; i < lkpt_arity(k, t); i++) {
            use(w, lkpt_arg(k, t, i), LKPT_NONE);
        }
        use(w, lkpt_arg(k, t, 0), t);
        return spelling_of(&w->s, lkpt_arg(k, t, 0));
    }
    return lkpt_is_connective(kind) ? "and"
           : kind == LKPT_FLOOR     ? "to_int"
                                    : lkpt_operator_name(kind);
}

static void add_root(writer *w, lkpt_term t) {
    spellings *s = &w->s;
    const size_t degree = lkpt_arity(s->d->k, t) - 2;
    const lkpt_rational *index = lkpt_constant(s->d->k, lkpt_arg(s->d->k, t, 0));
    if (index == NULL) {
        res_fail(s->d, "SMT-LIB cannot define %s, whose index is no constant", RES_SHOW(s->d, t));
        return;
    }
    if (lkpt_q_is_big(index) || index->num < 1 || (size_t)index->num > degree) {
        spelling_add(s, "0.0");
        return;
    }
    for (size_t j = 0; j <= degree && !s->d->failed; j++) {
        add_argument(w, lkpt_arg(s->d->k, t, j + 1), true);
        fprintf(s->out, "(define-fun " ROOT_COEFFICIENT " () Real%s)\n", s->names + 1, j,
                s->d->failed ? "" : s->draft.items);
        s->draft.count = 0;
    }
    res_define_root(s->out, s->names + 1, degree, (size_t)index->num);
    spelling_add_name(s, ROOT_PREFIX);
}

static uint32_t spell(void *context, lkpt_term t) {
    writer *w = context;
    spellings *s = &w->s;
    lkpt_kernel *k = s->d->k;
    const lkpt_kind kind = lkpt_kind_of(k, t);
    if (kind == LKPT_SYMBOL) {
        add_symbol(w, lkpt_name(k, t));
    } else if (kind == LKPT_NUMBER) {
        add_number(s, lkpt_constant(k, t));
    } else if (kind == LKPT_ROOT) {
        add_root(w, t);
    } else if (lkpt_arity(k, t) == 0) {
        spelling_add(s, "true");
    } else {
        const bool real = takes_reals(k, t);
        spelling_add(s, "(");
        spelling_add(s, operator_of(w, t));
        for (size_t i = kind == LKPT_APPLY; i < lkpt_arity(k, t); i++) {
            add_argument(w, lkpt_arg(k, t, i), real);
        }
        spelling_add(s, ")");
    }
    if (kind != LKPT_SYMBOL && spelling_is_long(s)) {
        char name[SORT_NAME_SIZE];
        char between[SORT_NAME_SIZE + 8];
        snprintf(between, sizeof between, " () %s ", sort_name(w, lkpt_sort_of(k, t), name));
        spelling_define(s, "t!", "(define-fun ", between, ")\n");
    }
    return spelling_keep(s);
}

/* Declares and defines what the members need, and then writes them as one formula. */
static void write_clause(writer *w, const res_clause *c, const char *before, const char *after) {
    spellings *s = &w->s;
    for (size_t i = 0; i < c->size; i++) {
        res_walk(s->d, c->members[i], &s->start, spell, w);
    }
    spelling_add(s, c->size == 0 ? " false" : c->size > 1 ? " (or" : "");
    for (size_t i = 0; i < c->size; i++) {
        add_argument(w, c->members[i], false);
    }
    spelling_add(s, c->size > 1 ? ")" : "");
    if (!s->d->failed) {
        fprintf(s->out, "%s%s%s", before, s->draft.items, after);
    }
    s->draft.count = 0;
}

static bool finish(writer *w) {
    spellings_free(&w->s);
    free(w->declared.slots);
    free(w->sorts.items);
    return !w->s.d->failed;
}

/* Solvers are much weaker on nonlinear arithmetic after a push, so then each query starts afresh.
 */
static void write_query(writer *w, const res_clause *c, int label, bool afresh) {
    char before[64];
    snprintf(before, sizeof before, "%s; step %d\n(assert (not", afresh ? "" : "(push 1) ", label);
    write_clause(w, c, before,
                 afresh ? "))\n(check-sat)\n(reset)\n(set-logic ALL)\n"
                        : "))\n(check-sat)\n(pop 1)\n");
    if (afresh) {
        res_clear_marks(&w->s.start);
        res_clear_marks(&w->declared);
        w->s.pool.count = 0;
        w->sorts.count = 0;
    }
}

bool res_write_lemmas(held_refutation *r, FILE *out) {
    derivation *d = &r->d;
    writer w = {.s = {.d = d, .out = out}};
    /* The labels count the clauses of certificates too. */
    res_mark_needed(d, r->empty, true);
    number_list labels = {0};
    bool nonlinear = false;
    for (size_t i = 0, label = 0; i <= r->empty->id; i++) {
        const res_clause *c = d->clauses.items[i];
        nonlinear |=
            c->needed && c->certificate != NULL && c->certificate->proof.checker == LKPT_CELL;
        label += c->needed;
        (void)RES_PUSH(d, labels, (int32_t)label);
    }
    res_mark_needed(d, r->empty, false);
    fputs("; Each query denies one theory lemma of a refutation, so each answer is unsat.\n"
          "(set-logic ALL)\n",
          out);
    for (size_t i = 0; i < labels.count && !d->failed; i++) {
        const res_clause *c = d->clauses.items[i];
        if (c->needed && res_is_lemma(c)) {
            write_query(&w, c, labels.items[i], nonlinear);
        }
    }
    free(labels.items);
    return finish(&w);
}

bool res_write_problem(held_refutation *r, FILE *out) {
    derivation *d = &r->d;
    writer w = {.s = {.d = d, .out = out}, .keeps_names = true};
    fputs("(set-logic QF_UF)\n", out);
    for (size_t i = 0; i < lkpt_hypothesis_count(d->k) && !d->failed; i++) {
        const res_clause *c = res_input(d, i);
        if (c != NULL) {
            write_clause(&w, c, "(assert", ")\n");
        }
    }
    fputs("(check-sat)\n", out);
    return finish(&w);
}
