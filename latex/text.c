/* A tree as plain text with every sequent in full, for checkers other than lkpt's. */
#include "latex/tree.h"

#include "resolution/smtlib_root.h"
#include "support/memory_stream.h"

#include <stdlib.h>

static const char *const RULE_WORDS[] = {
    [LKPT_RULE_OPEN] = "open",         [LKPT_RULE_AND_POS] = "and+",
    [LKPT_RULE_OR_POS] = "or+",        [LKPT_RULE_TRUE_POS] = "true+",
    [LKPT_RULE_INIT1] = "init1",       [LKPT_RULE_RELEASE] = "release",
    [LKPT_RULE_AND_NEG] = "and-",      [LKPT_RULE_OR_NEG] = "or-",
    [LKPT_RULE_FALSE_NEG] = "false-",  [LKPT_RULE_TRUE_NEG] = "true-",
    [LKPT_RULE_POL] = "pol",           [LKPT_RULE_STORE] = "store",
    [LKPT_RULE_SELECT] = "select",     [LKPT_RULE_INIT2] = "init2",
    [LKPT_RULE_CUT] = "cut",           [LKPT_RULE_GENERAL_CUT] = "general-cut",
    [LKPT_RULE_IDENTITY] = "identity", [LKPT_RULE_LEMMA] = "theory",
};

static const char *const SMT_OPERATORS[] = {
    [LKPT_EQ] = "=",     [LKPT_DISTINCT] = "distinct",
    [LKPT_LE] = "<=",    [LKPT_LT] = "<",
    [LKPT_GE] = ">=",    [LKPT_GT] = ">",
    [LKPT_ADD] = "+",    [LKPT_SUB] = "-",
    [LKPT_MUL] = "*",    [LKPT_DIV] = "/",
    [LKPT_IDIV] = "div", [LKPT_MOD] = "mod",
    [LKPT_ITE] = "ite",  [LKPT_FLOOR] = "to_int",
};

typedef struct {
    const tree *t;
    lkpt_kernel *k;
    FILE *out;
    vector numbers; /* of size_t, by index: 0 until the term is defined */
    size_t term_count;
    vector sorts; /* of lkpt_sort: the uninterpreted ones that are declared */
} writer;

static size_t number_of(const writer *w, lkpt_term t) {
    const size_t i = lkpt_index(mirror_nested(w->t->mirror, t));
    return i < w->numbers.count ? ((const size_t *)w->numbers.items)[i] : 0;
}

static bool is_defined(void *context, lkpt_term t) {
    return number_of(context, t) != 0;
}

static bool give_number(writer *w, lkpt_term t) {
    size_t *number = vector_at(&w->numbers, lkpt_index(t));
    if (number != NULL) {
        *number = ++w->term_count;
    }
    return number != NULL;
}

static void write_formula(const writer *w, lkpt_formula a) {
    fprintf(w->out, lkpt_is_negated(a) ? " -%zu" : " %zu", number_of(w, a));
}

static void write_sort(const writer *w, lkpt_sort sort) {
    static const char *const NAMES[] = {"Bool", "Int", "Real"};
    if (sort < LKPT_FIRST_USER_SORT) {
        fprintf(w->out, " %s", NAMES[sort]);
    } else {
        fprintf(w->out, " S%u", sort);
    }
}

static bool declare_sort(writer *w, lkpt_sort sort) {
    bool known = sort < LKPT_FIRST_USER_SORT;
    for (size_t i = 0; i < w->sorts.count; i++) {
        known = known || ((const lkpt_sort *)w->sorts.items)[i] == sort;
    }
    if (!known) {
        fprintf(w->out, "smt (declare-sort S%u 0)\n", sort);
    }
    return known || vector_push(&w->sorts, &sort);
}

/* Declares a constant, or the function that t applies. */
static bool declare_symbol(writer *w, lkpt_term symbol, lkpt_term t) {
    if (!give_number(w, symbol) || !declare_sort(w, lkpt_sort_of(w->k, t))) {
        return false;
    }
    fprintf(w->out, "smt (declare-fun t%zu (", number_of(w, symbol));
    for (size_t i = 1; symbol != t && i < lkpt_arity(w->k, t); i++) {
        const lkpt_sort sort = lkpt_sort_of(w->k, lkpt_arg(w->k, t, i));
        write_sort(w, sort == LKPT_INT ? LKPT_REAL : sort);
    }
    fputs(")", w->out);
    write_sort(w, lkpt_sort_of(w->k, t));
    fputs(") ; ", w->out);
    for (const char *c = mirror_name(w->t->mirror, symbol); *c != '\0'; c++) {
        fputc((unsigned char)*c < ' ' ? '?' : *c, w->out);
    }
    fputs("\n", w->out);
    return true;
}

static void write_number(const writer *w, const lkpt_rational *value, lkpt_sort sort) {
    mpq_t q;
    mpq_init(q);
    lkpt_q_to_mpq(q, value);
    const bool negative = mpq_sgn(q) < 0;
    mpq_abs(q, q);
    fputs(negative ? " (- " : " ", w->out);
    gmp_fprintf(w->out, sort == LKPT_INT ? "%Zd" : "(/ %Zd.0 %Zd.0)", mpq_numref(q), mpq_denref(q));
    fputs(negative ? ")" : "", w->out);
    mpq_clear(q);
}

static void write_operation(const writer *w, lkpt_term t) {
    const lkpt_kind kind = lkpt_kind_of(w->k, t);
    if (kind == LKPT_APPLY) {
        fprintf(w->out, " (t%zu", number_of(w, lkpt_arg(w->k, t, 0)));
    } else {
        fprintf(w->out, " (%s", SMT_OPERATORS[kind]);
    }
    /* SMT-LIB keeps its integers apart from its reals. */
    bool wants_reals = kind == LKPT_APPLY || kind == LKPT_DIV || kind == LKPT_FLOOR;
    for (size_t i = 0; i < lkpt_arity(w->k, t); i++) {
        wants_reals = wants_reals || lkpt_sort_of(w->k, lkpt_arg(w->k, t, i)) == LKPT_REAL;
    }
    for (size_t i = first_argument(w->k, t); i < lkpt_arity(w->k, t); i++) {
        const lkpt_term arg = lkpt_arg(w->k, t, i);
        if (wants_reals && lkpt_sort_of(w->k, arg) == LKPT_INT) {
            fprintf(w->out, " (to_real t%zu)", number_of(w, arg));
        } else {
            fprintf(w->out, lkpt_is_negated(arg) ? " (not t%zu)" : " t%zu", number_of(w, arg));
        }
    }
    fputs(")", w->out);
}

/* The definition of root t as constant n, on the line that is being written. */
static bool write_root(const writer *w, lkpt_term t, size_t n, size_t index) {
    const size_t degree = lkpt_arity(w->k, t) - 2;
    for (size_t j = 0; j <= degree; j++) {
        const lkpt_term coefficient = lkpt_arg(w->k, t, j + 1);
        fprintf(w->out, " (define-fun " ROOT_COEFFICIENT " () Real", n, j);
        fprintf(w->out, lkpt_sort_of(w->k, coefficient) == LKPT_INT ? " (to_real t%zu))" : " t%zu)",
                number_of(w, coefficient));
    }
    char *text = NULL;
    size_t length = 0;
    FILE *lines = memory_stream_open(&text, &length);
    if (lines != NULL) {
        res_define_root(lines, n, degree, index);
    }
    const bool ok = lines != NULL && fclose(lines) == 0;
    for (size_t i = 0; ok && i < length; i++) {
        fputc(text[i] == '\n' ? ' ' : text[i], w->out);
    }
    free(text);
    fprintf(w->out, "(assert (= t%zu " ROOT_PREFIX "%zu))", n, n);
    return ok;
}

/* SMT-LIB has no such operator, so a root is a constant with assertions that define it. One whose
 * index is no number stays unknown, which can only keep a solver from confirming a leaf. */
static bool define_root(writer *w, lkpt_term t) {
    const lkpt_rational *given = lkpt_constant(w->k, lkpt_arg(w->k, t, 0));
    size_t index = given == NULL ? 0 : lkpt_arity(w->k, t) - 2;
    for (; index > 0; index--) {
        const lkpt_rational candidate = lkpt_q_integer((int64_t)index);
        if (lkpt_q_compare(given, &candidate) == 0) {
            break;
        }
    }
    bool ok = give_number(w, t);
    const size_t number = number_of(w, t);
    fprintf(w->out, "smt (declare-fun t%zu () Real)", number);
    if (index > 0) {
        ok = ok && write_root(w, t, number, index);
    } else if (given != NULL) {
        fprintf(w->out, " (assert (= t%zu 0.0))", number);
    }
    fputs("\n", w->out);
    return ok || trouble_report(w->t->trouble, "out of memory while drawing the proof");
}

static bool define_in_smt(writer *w, lkpt_term t) {
    const lkpt_kind kind = lkpt_kind_of(w->k, t);
    if (kind == LKPT_SYMBOL) {
        return declare_symbol(w, t, t);
    }
    if (kind == LKPT_ROOT) {
        return define_root(w, t);
    }
    const lkpt_term function = kind == LKPT_APPLY ? lkpt_arg(w->k, t, 0) : LKPT_NONE;
    if ((function != LKPT_NONE && !is_defined(w, function) && !declare_symbol(w, function, t)) ||
        !give_number(w, t)) {
        return false;
    }
    fprintf(w->out, "smt (define-fun t%zu ()", number_of(w, t));
    write_sort(w, lkpt_sort_of(w->k, t));
    if (lkpt_constant(w->k, t) != NULL) {
        write_number(w, lkpt_constant(w->k, t), lkpt_sort_of(w->k, t));
    } else {
        write_operation(w, t);
    }
    fputs(")\n", w->out);
    return true;
}

static bool define(void *context, lkpt_term t) {
    writer *w = context;
    if (!is_compound(w->k, t)) {
        const bool defined = define_in_smt(w, t);
        if (lkpt_sort_of(w->k, t) == LKPT_BOOL) {
            fprintf(w->out, "atom %zu\n", number_of(w, t));
        }
        return defined;
    }
    const bool numbered = give_number(w, t);
    fprintf(w->out, "%s %zu :", is_positive_compound(w->k, t) ? "positive" : "negative",
            number_of(w, t));
    for (size_t i = 0; i < lkpt_arity(w->k, t); i++) {
        write_formula(w, lkpt_arg(w->k, t, i));
    }
    fputs("\n", w->out);
    return numbered;
}

static bool define_formulas(writer *w) {
    const tree *t = w->t;
    const term_walk walk = {w->k, t->mirror, is_defined, define, w};
    bool ok = true;
    for (size_t i = 0; ok && i < t->hypothesis_count; i++) {
        ok = walk_term(&walk, t->hypotheses[i], t->trouble);
    }
    for (size_t i = t->nodes.count; ok && i-- > 0;) {
        const tree_node *node = tree_node_at(t, i);
        const tree_list *lists[] = {node->left, node->positive, node->right};
        for (size_t place = 0; place < 3; place++) {
            for (const tree_list *l = lists[place]; ok && l != NULL; l = l->rest) {
                ok = walk_term(&walk, l->formula, t->trouble);
            }
        }
        for (size_t j = 0; ok && node->renaming != NULL && j < node->renaming->count; j++) {
            ok = walk_term(&walk, node->renaming->from[j], t->trouble);
        }
        ok = ok && (node->focus == LKPT_NONE || walk_term(&walk, node->focus, t->trouble));
    }
    return ok;
}

static void write_list(const writer *w, const tree_list *list) {
    fputs(" :", w->out);
    for (; list != NULL; list = list->rest) {
        write_formula(w, list->formula);
    }
}

static void write_sequent(const writer *w, const tree_node *node) {
    write_list(w, node->positive);
    write_list(w, node->left);
    write_list(w, node->focus == LKPT_NONE ? NULL : &(tree_list){.formula = node->focus});
    write_list(w, node->right);
    fputs("\n", w->out);
}

static void write_proof(const writer *w, const tree_proof *proof) {
    for (size_t i = proof->first; i <= proof->root->serial; i++) {
        const tree_node *node = tree_node_at(w->t, i);
        if (node->renaming != NULL) {
            fprintf(w->out, "renaming %zu", node->lemma->number);
            for (size_t j = 0; j < node->renaming->count; j++) {
                write_formula(w, node->renaming->from[j]);
                write_formula(w, node->renaming->to[j]);
            }
        } else if (node->lemma != NULL) {
            fprintf(w->out, "lemma %zu", node->lemma->number);
        } else {
            fputs(RULE_WORDS[node->rule], w->out);
        }
        write_sequent(w, node);
    }
}

bool tree_write_text(const tree *t, FILE *out) {
    writer w = {.t = t,
                .k = t->mirror->k,
                .out = out,
                .numbers = VECTOR_OF(size_t, t->trouble),
                .sorts = VECTOR_OF(lkpt_sort, t->trouble)};
    fputs("# lkpt tree 1\n", out);
    const bool ok = define_formulas(&w);
    if (ok) {
        fputs("hypotheses :", out);
        for (size_t i = 0; i < t->hypothesis_count; i++) {
            write_formula(&w, t->hypotheses[i]);
        }
        fputs("\n", out);
        for (size_t number = 1; number <= t->lemmas.count; number++) {
            write_proof(&w, tree_lemma(t, number));
            fprintf(out, "proved %zu\n", number);
        }
        write_proof(&w, &t->main);
        fputs("question", out);
        write_sequent(&w, t->main.root);
    }
    vector_free(&w.numbers);
    vector_free(&w.sorts);
    return ok;
}
