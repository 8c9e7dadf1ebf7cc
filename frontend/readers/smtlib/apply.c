/* Applications: which operator or symbol a name means for these arguments, and the result's sort.
 *
 * The rules are the standard's, except that an integer may stand for a real in every logic, and
 * that `and`, `or`, + and * take a single argument.
 */
#include "frontend/readers/smtlib/script.h"

#include <string.h>

#define MANY UINT32_MAX
/* As a parameter: any one sort for all. As a result: that sort, or Real if any argument is. */
#define ALIKE NO_SORT

enum { ARITHMETIC = THEORY_INTS | THEORY_REALS };

struct builtin {
    const char *spelling;
    operation op;
    uint32_t least;
    uint32_t most;
    lkpt_sort parameter;
    lkpt_sort result;
    uint32_t theories;
};

static const builtin builtins[] = {
    {"true", OP_AND_POS, 0, 0, LKPT_BOOL, LKPT_BOOL, THEORY_CORE},
    {"false", OP_OR_NEG, 0, 0, LKPT_BOOL, LKPT_BOOL, THEORY_CORE},
    {"not", OP_NOT, 1, 1, LKPT_BOOL, LKPT_BOOL, THEORY_CORE},
    {"and", OP_AND_POS, 1, MANY, LKPT_BOOL, LKPT_BOOL, THEORY_CORE},
    {"or", OP_OR_NEG, 1, MANY, LKPT_BOOL, LKPT_BOOL, THEORY_CORE},
    {"=>", OP_IMPLIES, 2, MANY, LKPT_BOOL, LKPT_BOOL, THEORY_CORE},
    {"xor", OP_XOR, 2, MANY, LKPT_BOOL, LKPT_BOOL, THEORY_CORE},
    {"=", OP_EQ, 2, MANY, ALIKE, LKPT_BOOL, THEORY_CORE},
    {"distinct", OP_DISTINCT, 2, MANY, ALIKE, LKPT_BOOL, THEORY_CORE},
    {"ite", OP_ITE, 3, 3, ALIKE, ALIKE, THEORY_CORE},
    {"<=", OP_LE, 2, MANY, LKPT_REAL, LKPT_BOOL, ARITHMETIC},
    {"<", OP_LT, 2, MANY, LKPT_REAL, LKPT_BOOL, ARITHMETIC},
    {">=", OP_GE, 2, MANY, LKPT_REAL, LKPT_BOOL, ARITHMETIC},
    {">", OP_GT, 2, MANY, LKPT_REAL, LKPT_BOOL, ARITHMETIC},
    {"+", OP_ADD, 1, MANY, LKPT_REAL, ALIKE, ARITHMETIC},
    {"-", OP_SUB, 1, MANY, LKPT_REAL, ALIKE, ARITHMETIC},
    {"*", OP_MUL, 1, MANY, LKPT_REAL, ALIKE, ARITHMETIC},
    {"/", OP_DIV, 2, MANY, LKPT_REAL, LKPT_REAL, THEORY_REALS},
    {"div", OP_IDIV, 2, MANY, LKPT_INT, LKPT_INT, THEORY_INTS},
    {"mod", OP_MOD, 2, 2, LKPT_INT, LKPT_INT, THEORY_INTS},
    {"abs", OP_ABS, 1, 1, LKPT_REAL, ALIKE, THEORY_INTS},
    {"to_real", OP_TO_REAL, 1, 1, LKPT_REAL, LKPT_REAL, 0},
    {"to_int", OP_FLOOR, 1, 1, LKPT_REAL, LKPT_INT, 0},
    {"is_int", OP_IS_INT, 1, 1, LKPT_REAL, LKPT_BOOL, 0},
};

/* Its index is its first operand. */
static const builtin divisible = {"divisible", OP_DIVISIBLE, 2, 2, LKPT_INT, LKPT_BOOL, 0};

bool builtins_start(script *s) {
    for (size_t i = 0; i < COUNT(builtins); i++) {
        name *n = names_intern(s, builtins[i].spelling, strlen(builtins[i].spelling));
        if (n == NULL) {
            return false;
        }
        n->builtin = &builtins[i];
    }
    return true;
}

bool builtin_is_reserved(const script *s, const name *n) {
    return n->builtin != NULL && (n->builtin->theories & (s->theories | THEORY_CORE)) != 0;
}

/* An application whose arguments are the last operands. */
typedef struct {
    script *s;
    const identifier *head;
    const char *spelling;
    uint32_t count;
} application;

static lkpt_sort argument_sort(const application *a, uint32_t i) {
    const script *s = a->s;
    return s->nodes.items[s->operands.items[s->operands.count - a->count + i]].sort;
}

static bool check_count(const application *a, uint32_t least, uint32_t most) {
    return (a->count >= least && a->count <= most) ||
           reader_fail(a->s->r, a->head->at, "'%.80s' takes %s%u argument%s, not %u", a->spelling,
                       most == MANY ? "at least " : "", (unsigned)least, reader_plural(least),
                       (unsigned)a->count);
}

static bool check_argument(const application *a, uint32_t i, lkpt_sort wanted) {
    const lkpt_sort given = argument_sort(a, i);
    return sort_fits(given, wanted) ||
           reader_fail(a->s->r, a->head->at, "argument %u of '%.80s' has sort %.80s, not %.80s",
                       (unsigned)i + 1, a->spelling, sort_text(a->s, given),
                       sort_text(a->s, wanted));
}

static bool check_result(const application *a, lkpt_sort result) {
    const lkpt_sort wanted = a->head->sort;
    return wanted == NO_SORT || wanted == result ||
           reader_fail(a->s->r, a->head->at, "'%.80s' has sort %.80s, not %.80s", a->spelling,
                       sort_text(a->s, result), sort_text(a->s, wanted));
}

static bool apply_builtin(const application *a, const builtin *b) {
    const uint32_t first = b->op == OP_ITE;
    if (!check_count(a, b->least, b->most) || (first > 0 && !check_argument(a, 0, LKPT_BOOL))) {
        return false;
    }
    lkpt_sort common = a->count > 0 ? argument_sort(a, first) : LKPT_BOOL;
    for (uint32_t i = first; i < a->count; i++) {
        if (sort_fits(common, argument_sort(a, i))) {
            common = argument_sort(a, i);
        }
        if (!check_argument(a, i, b->parameter == ALIKE ? common : b->parameter)) {
            return false;
        }
    }
    const lkpt_sort sort = b->result == ALIKE ? common : b->result;
    return check_result(a, sort) &&
           node_add(a->s, (node){.op = b->op, .count = a->count, .at = a->head->at, .sort = sort});
}

typedef enum { NO_MATCH, MATCH_AS_REALS, MATCH_EXACT } match;

static match match_symbol(const application *a, const symbol *f) {
    if (f->arity != a->count || (a->head->sort != NO_SORT && a->head->sort != f->result)) {
        return NO_MATCH;
    }
    match quality = MATCH_EXACT;
    for (uint32_t i = 0; i < a->count; i++) {
        if (!sort_fits(argument_sort(a, i), f->parameters[i])) {
            return NO_MATCH;
        }
        if (argument_sort(a, i) != f->parameters[i]) {
            quality = MATCH_AS_REALS;
        }
    }
    return quality;
}

static bool explain_mismatch(const application *a, const symbol *f) {
    if (f->older != NULL) {
        return reader_fail(a->s->r, a->head->at, "none of the symbols '%.80s' has these sorts",
                           a->spelling);
    }
    bool fits = check_count(a, f->arity, f->arity);
    for (uint32_t i = 0; fits && i < a->count; i++) {
        fits = check_argument(a, i, f->parameters[i]);
    }
    return fits && check_result(a, f->result);
}

static bool apply_symbol(const application *a, const symbol *f) {
    script *s = a->s;
    node n = {.count = a->count, .at = a->head->at, .sort = f->result};
    if (f->kind == SYMBOL_DEFINED && f->arity > 0) {
        n.kind = NODE_CALL;
        n.symbol = f;
        return node_add(s, n);
    }
    if (!reader_memory(s->r, VECTOR_PUSH(s->operands, f->node))) {
        return false;
    }
    if (f->arity == 0) {
        return true;
    }
    node_id *operands = s->operands.items + s->operands.count - ++n.count;
    memmove(operands + 1, operands, a->count * sizeof *operands);
    operands[0] = f->node;
    n.op = OP_APPLY;
    return node_add(s, n);
}

bool apply(script *s, const identifier *head, uint32_t count) {
    const name *n = head->name;
    const application a = {s, head, n != NULL ? n->spelling : divisible.spelling, count};
    if (n == NULL) {
        return count == 2 ? apply_builtin(&a, &divisible)
                          : reader_fail(s->r, head->at, "'divisible' takes 1 argument");
    }
    const symbol *best = NULL;
    match best_quality = NO_MATCH;
    bool ambiguous = false;
    for (const symbol *f = n->symbol; f != NULL; f = f->older) {
        const match quality = match_symbol(&a, f);
        if (quality != NO_MATCH && quality >= best_quality) {
            ambiguous = quality == best_quality;
            best = f;
            best_quality = quality;
        }
    }
    if (ambiguous) {
        return reader_fail(s->r, head->at, "'%.80s' is ambiguous; write (as %.80s SORT)",
                           n->spelling, n->spelling);
    }
    if (best != NULL) {
        return apply_symbol(&a, best);
    }
    if (n->builtin != NULL) {
        return apply_builtin(&a, n->builtin);
    }
    return n->symbol != NULL
               ? explain_mismatch(&a, n->symbol)
               : names_unknown(s, count > 0 ? "function" : "symbol", n->spelling, head->at);
}
