#include "frontend/readers/logics.h"

#include "theories/nonlinear/module.h"

#include <stdlib.h>

#ifdef HAVE_FLINT
enum { REFUSED = 0 };
#else
enum { REFUSED = LKPT_LOGIC_NONLINEAR };
#endif

enum { ARITHMETIC = LKPT_LOGIC_REALS | LKPT_LOGIC_INTEGERS };

static uint32_t of_sort(lkpt_sort sort) {
    static const uint32_t built_in[] = {
        [LKPT_BOOL] = 0, [LKPT_INT] = LKPT_LOGIC_INTEGERS, [LKPT_REAL] = LKPT_LOGIC_REALS};
    return sort < LKPT_FIRST_USER_SORT ? built_in[sort] : LKPT_LOGIC_FUNCTIONS;
}

static uint32_t of_product(lkpt_kernel *k, lkpt_term t) {
    size_t unknowns = 0;
    for (size_t i = 0; i < lkpt_arity(k, t); i++) {
        unknowns += lkpt_constant(k, lkpt_arg(k, t, i)) == NULL;
    }
    return unknowns > 1 ? LKPT_LOGIC_NONLINEAR : 0;
}

static uint32_t of_division(lkpt_kernel *k, lkpt_term t) {
    const lkpt_rational *divisor = lkpt_constant(k, lkpt_arg(k, t, 1));
    if (divisor == NULL) {
        return LKPT_LOGIC_NONLINEAR;
    }
    return lkpt_q_is_zero(divisor) ? LKPT_LOGIC_FUNCTIONS : 0;
}

/* What the head of t adds to the flags of its arguments. */
static uint32_t of_head(lkpt_kernel *k, lkpt_term t, uint32_t below) {
    switch (lkpt_kind_of(k, t)) {
    case LKPT_SYMBOL:
        return of_sort(lkpt_sort_of(k, t));
    case LKPT_APPLY:
        return LKPT_LOGIC_FUNCTIONS;
    case LKPT_MUL:
        return of_product(k, t);
    case LKPT_DIV:
        return of_division(k, t);
    case LKPT_IDIV:
    case LKPT_MOD:
        return LKPT_LOGIC_INTEGERS | of_division(k, t);
    case LKPT_FLOOR:
        return LKPT_LOGIC_INTEGERS;
    case LKPT_EQ:
    case LKPT_DISTINCT:
    case LKPT_LE:
    case LKPT_LT:
    case LKPT_GE:
    case LKPT_GT:
        /* Even 0 < 1 needs some arithmetic. */
        return (below & ARITHMETIC) == 0 &&
                       lkpt_sort_of(k, lkpt_arg(k, t, 0)) < LKPT_FIRST_USER_SORT
                   ? LKPT_LOGIC_REALS
                   : 0;
    default:
        return 0;
    }
}

/* Adds what is known of t to *logics, or else puts t on the path. The handle in an entry tells a
 * term from a dead one with the same index. */
static bool visit(logics_table *table, lkpt_term t, uint32_t *logics) {
    const logics_entry entry = {.term = lkpt_unsigned(t)};
    const uint32_t index = lkpt_index(t);
    if (index < table->known.count && table->known.items[index].term == entry.term) {
        *logics |= table->known.items[index].logics;
        return true;
    }
    return VECTOR_PUSH(table->path, entry);
}

static bool remember(logics_table *table, logics_entry entry) {
    const uint32_t index = lkpt_index(entry.term);
    while (table->known.count <= index) {
        if (!VECTOR_PUSH(table->known, (logics_entry){0})) {
            return false;
        }
    }
    table->known.items[index] = entry;
    return true;
}

static bool refuse_nonlinear(reader *r, lkpt_term t, place at) {
    char shown[READER_TERM_SIZE];
    return reader_fail(r, at, NEEDS_FLINT ": %s %s", lkpt_format(r->kernel, t, shown, sizeof shown),
                       lkpt_kind_of(r->kernel, t) == LKPT_MUL
                           ? "has two factors that are not constants"
                           : "has a divisor that is not a constant");
}

bool logics_scan(lkpt_kernel *k, logics_table *table, lkpt_formula a, uint32_t *logics) {
    table->path.count = 0;
    table->nonlinear = LKPT_NONE;
    bool ok = visit(table, a, logics);
    while (ok && table->path.count > 0) {
        logics_entry *top = &VECTOR_LAST(table->path);
        if (top->next < lkpt_arity(k, top->term)) {
            ok = visit(table, lkpt_arg(k, top->term, top->next++), &top->logics);
            continue;
        }
        top->logics |= of_head(k, top->term, top->logics);
        if ((top->logics & REFUSED) != 0) {
            table->nonlinear = top->term;
            return false;
        }
        table->path.count--;
        *(table->path.count > 0 ? &VECTOR_LAST(table->path).logics : logics) |= top->logics;
        ok = remember(table, *top);
    }
    return ok;
}

bool logics_add(reader *r, logics_table *table, lkpt_formula a, place at, uint32_t *logics) {
    const bool ok = logics_scan(r->kernel, table, a, logics);
    return table->nonlinear != LKPT_NONE ? refuse_nonlinear(r, table->nonlinear, at)
                                         : reader_memory(r, ok);
}

void logics_free(logics_table *table) {
    free(table->known.items);
    free(table->path.items);
    *table = (logics_table){0};
}
