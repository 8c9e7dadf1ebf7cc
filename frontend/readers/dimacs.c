/* DIMACS CNF, as docs/dimacs.md describes it.
 *
 * A clause ends at its 0 and nowhere else. The header's counts allocate nothing; they only tell a
 * harmless slip from a file that could mean two different problems.
 */
#include "frontend/readers/reader.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { SATISFIABLE = 10, UNSATISFIABLE = 20, LINE_WIDTH = 78, NUMBER_SIZE = 24 };
/* Variables are dense while at most this many numbers are unused. */
enum { SPARE_VARIABLES = 1 << 20 };

typedef struct {
    reader *r;
    lkpt_host *host;
    VECTOR(lkpt_formula) symbols; /* a cache, by variable */
    VECTOR(uint32_t) variables;   /* those that occur */
    uint32_t largest;
    place largest_at;
    VECTOR(lkpt_formula) clause;
    place clause_at;
    uint32_t literal_line;

    bool has_header;
    place header_at;
    uint64_t header_variables;
    uint64_t header_clauses;

    uint64_t clauses;       /* asserted so far */
    uint64_t empty_clauses; /* among them */
    uint64_t lone_zeros;    /* since the last literal, and not yet asserted */
    place lone_zero_at;
    uint64_t line_breaks; /* between two literals of one clause */
    place line_break_at;  /* of the first clause with one */
} dimacs;

static void skip_blanks(input *in) {
    while (input_accept(in, " ") || input_accept(in, "\t") || input_accept_invisible(in)) {
    }
}

static bool read_number(reader *r, const char *expected, uint64_t limit, uint64_t *number) {
    input *in = r->in;
    int c = input_peek(in);
    if (!input_is_digit(c)) {
        return reader_fail_on_character(r, expected);
    }
    uint64_t n = 0;
    do {
        n = 10 * n + (uint64_t)(c - '0');
        if (n > limit) {
            return reader_fail(r, r->token, "this number is above the limit of %" PRIu64, limit);
        }
        input_advance_ascii(in, 1);
        c = input_peek(in);
    } while (input_is_digit(c));
    *number = n;
    return input_is_space(c) || c == INPUT_END || input_accept_invisible(in) ||
           reader_fail_on_character(r, "a space after the number");
}

static bool read_count(reader *r, const char *expected, uint64_t limit, uint64_t *count) {
    skip_blanks(r->in);
    r->token = r->in->at;
    return read_number(r, expected, limit, count);
}

static bool has_clauses(const dimacs *d) {
    return d->variables.count > 0 || d->lone_zeros > 0;
}

static bool read_header(dimacs *d) {
    reader *r = d->r;
    if (d->has_header || has_clauses(d)) {
        return reader_fail(r, r->token, "%s",
                           d->has_header ? "a second header; a file holds one problem"
                                         : "the header must come before the clauses");
    }
    d->has_header = true;
    d->header_at = r->token;
    input_advance(r->in);
    skip_blanks(r->in);
    if (input_sees(r->in, 0, "wcnf") || input_sees(r->in, 0, "inccnf")) {
        return reader_fail(r, r->in->at, "%s is not supported",
                           *r->in->next == 'w' ? "weighted CNF (MaxSAT)" : "incremental CNF");
    }
    if (!input_accept(r->in, "cnf") && !input_accept(r->in, "CNF")) {
        return reader_fail(r, r->in->at, "expected the header 'p cnf VARIABLES CLAUSES'");
    }
    if (!read_count(r, "the number of variables", INT32_MAX, &d->header_variables) ||
        !read_count(r, "the number of clauses", UINT64_MAX / 16, &d->header_clauses)) {
        return false;
    }
    skip_blanks(r->in);
    const int c = input_peek(r->in);
    return c == '\n' || c == 'c' || c == INPUT_END ||
           reader_fail_on_character(r, "the end of the header's line");
}

static lkpt_formula cached(const dimacs *d, uint32_t variable) {
    return variable < d->symbols.count ? d->symbols.items[variable] : LKPT_NONE;
}

/* Finds a variable that is not cached, by its name. */
static lkpt_formula find_variable(dimacs *d, uint32_t variable, char name[NUMBER_SIZE]) {
    snprintf(name, NUMBER_SIZE, "%" PRIu32, variable);
    return variable > SPARE_VARIABLES ? lkpt_find_symbol(d->r->kernel, name) : LKPT_NONE;
}

static bool is_dense(const dimacs *d, uint64_t variable) {
    return variable <= SPARE_VARIABLES + (uint64_t)d->variables.count;
}

/* Declares the variable if it is new, and caches it unless its number lies far out. */
static lkpt_formula meet_variable(dimacs *d, uint32_t variable) {
    char name[NUMBER_SIZE];
    lkpt_formula symbol = find_variable(d, variable, name);
    if (symbol == LKPT_NONE) {
        symbol = lkpt_declare(d->host, name, NULL, 0, LKPT_BOOL);
        if (!reader_kernel(d->r, d->r->token, symbol != LKPT_NONE) ||
            !reader_memory(d->r, VECTOR_PUSH(d->variables, variable))) {
            return LKPT_NONE;
        }
    }
    if (variable > d->largest) {
        d->largest = variable;
        d->largest_at = d->r->token;
    }
    if (is_dense(d, variable)) {
        while (d->symbols.count <= variable) {
            if (!reader_memory(d->r, VECTOR_PUSH(d->symbols, LKPT_NONE))) {
                return LKPT_NONE;
            }
        }
        d->symbols.items[variable] = symbol;
    }
    return symbol;
}

static bool assert_clause(dimacs *d) {
    const size_t count = d->clause.count;
    d->clause.count = 0;
    d->clauses++;
    d->empty_clauses += count == 0;
    return lkpt_assert_clause(d->host, d->clause.items, count) ||
           reader_kernel(d->r, d->r->token, false);
}

static bool assert_lone_zeros(dimacs *d) {
    for (; d->lone_zeros > 0; d->lone_zeros--) {
        if (!assert_clause(d)) {
            return false;
        }
    }
    return true;
}

static bool add_literal(dimacs *d, uint32_t variable, bool negative) {
    reader *r = d->r;
    if (d->clause.count == 0) {
        d->clause_at = r->token;
        if (!assert_lone_zeros(d)) {
            return false;
        }
    } else if (r->token.line != d->literal_line && d->line_breaks++ == 0) {
        d->line_break_at = d->clause_at;
    }
    d->literal_line = r->token.line;
    lkpt_formula symbol = cached(d, variable);
    if (symbol == LKPT_NONE) {
        symbol = meet_variable(d, variable);
    }
    return symbol != LKPT_NONE &&
           reader_memory(r, VECTOR_PUSH(d->clause, negative ? lkpt_not(symbol) : symbol));
}

static bool read_literal(dimacs *d, int first) {
    reader *r = d->r;
    const bool has_sign = !input_is_digit(first);
    if (has_sign) {
        input_advance_ascii(r->in, 1);
    }
    uint64_t variable = 0;
    if (!read_number(r, "a variable's number", INT32_MAX, &variable)) {
        return false;
    }
    if (variable != 0) {
        return add_literal(d, (uint32_t)variable, first == '-');
    }
    if (has_sign) {
        return reader_fail(r, r->token, "%c0 is no literal; variables are numbered from 1", first);
    }
    if (d->clause.count > 0) {
        return assert_clause(d);
    }
    d->lone_zeros++;
    d->lone_zero_at = r->token;
    return true;
}

/* SATLIB ends its files with "%" and "0". If numbers follow while clauses are still due, the '%'
 * may as well have been meant as a comment. */
static bool skip_trailer(dimacs *d) {
    reader *r = d->r;
    bool has_literals = false;
    input_skip_line(r->in);
    for (int c = input_peek(r->in); c != INPUT_END; c = input_peek(r->in)) {
        has_literals = has_literals || (input_is_digit(c) && c != '0');
        input_advance(r->in);
    }
    if (has_literals && (!d->has_header || d->clauses + d->lone_zeros < d->header_clauses)) {
        return reader_fail(r, r->token,
                           "'%%' ends the problem, but more clauses seem to follow; a comment "
                           "starts with 'c'");
    }
    if (has_literals) {
        reader_warn(r, r->token, "what follows '%%' is ignored");
    }
    return true;
}

static bool read_other(dimacs *d, int c) {
    reader *r = d->r;
    if (c == 'c' || c == 'C' || c == '#' || (c == '%' && !d->has_header && !has_clauses(d))) {
        input_skip_line(r->in);
        return true;
    }
    if (c == '%') {
        return skip_trailer(d);
    }
    if (c == 'p' || c == 'P') {
        return read_header(d);
    }
    if (input_sees(r->in, 0, "a ") || input_sees(r->in, 0, "e ")) {
        return reader_fail(r, r->token, "quantifiers (QDIMACS) are not supported");
    }
    if (c == 'x' && d->has_header && d->clause.count == 0) {
        return reader_fail(r, r->token, "XOR clauses are not supported");
    }
    return input_accept_invisible(r->in) ||
           reader_fail_on_character(r, "a literal, a comment or the header");
}

static bool read_clauses(dimacs *d) {
    input *in = d->r->in;
    for (int c = input_peek(in); c != INPUT_END; c = input_peek(in)) {
        if (input_is_space(c)) {
            input_advance(in);
            continue;
        }
        d->r->token = in->at;
        const bool is_literal = input_is_digit(c) || c == '-' || c == '+';
        if (!(is_literal ? read_literal(d, c) : read_other(d, c))) {
            return false;
        }
    }
    return reader_input_whole(d->r);
}

static bool check_closing_zeros(dimacs *d) {
    const bool unclosed = d->clause.count > 0;
    const uint64_t by_zeros = d->clauses + d->lone_zeros + unclosed;
    const bool fits = d->has_header && by_zeros == d->header_clauses;
    const uint64_t by_lines = by_zeros + d->line_breaks;
    const bool lines_explain = by_zeros < d->header_clauses && d->header_clauses <= by_lines;
    if (lines_explain || (!fits && unclosed && d->line_breaks > 0)) {
        return reader_fail(d->r, d->line_break_at,
                           "lines seem to lack their closing 0: read by zeros the file has %" PRIu64
                           " clause%s, read by lines it has %" PRIu64 "%s",
                           by_zeros, reader_plural(by_zeros), by_lines,
                           by_lines == d->header_clauses ? ", as the header says" : "");
    }
    if (!unclosed) {
        return true;
    }
    if (by_zeros < d->header_clauses) {
        return reader_fail(d->r, d->clause_at,
                           "the file seems cut short: clause %" PRIu64 " of %" PRIu64
                           " lacks its closing 0",
                           by_zeros, d->header_clauses);
    }
    reader_warn(d->r, d->clause_at, "the last clause lacks its closing 0");
    return assert_clause(d);
}

/* An empty clause decides the answer, so it counts only if the header vouches for it. */
static bool check_lone_zeros(dimacs *d) {
    const uint64_t all = d->clauses + d->lone_zeros;
    if (d->has_header && d->clauses <= d->header_clauses && d->header_clauses < all) {
        reader_warn(d->r, d->lone_zero_at,
                    "the header's clauses are complete, so this 0 is not an empty clause");
        d->lone_zeros = d->header_clauses - d->clauses;
    } else if (d->lone_zeros + d->empty_clauses > 0 &&
               !(d->has_header && all == d->header_clauses)) {
        return reader_fail(d->r, d->lone_zero_at,
                           "this 0 is either stray or an empty clause, and no header's count says "
                           "which; remove it, or write 'p cnf %" PRIu32 " %" PRIu64 "'",
                           d->largest, all);
    }
    return assert_lone_zeros(d);
}

static bool check_header(dimacs *d) {
    reader *r = d->r;
    if (!d->has_header) {
        if (d->clauses == 0) {
            return reader_fail(r, r->in->at, "there is no header 'p cnf' and no clause");
        }
        reader_warn(r, (place){1, 1}, "the header 'p cnf VARIABLES CLAUSES' is missing");
        return true;
    }
    if (d->clauses != d->header_clauses) {
        reader_warn(r, d->header_at,
                    "the header counts %" PRIu64 " clause%s, the file has %" PRIu64,
                    d->header_clauses, reader_plural(d->header_clauses), d->clauses);
    }
    if (d->largest > d->header_variables) {
        reader_warn(r, d->largest_at,
                    "the header counts %" PRIu64 " variable%s, the file uses variable %" PRIu32,
                    d->header_variables, reader_plural(d->header_variables), d->largest);
    }
    return true;
}

static void print_literal(reader *r, int64_t literal, int *width) {
    char digits[NUMBER_SIZE];
    const int length = snprintf(digits, sizeof digits, " %" PRId64, literal);
    if (*width + length > LINE_WIDTH) {
        fputs("\nv", r->answers);
        *width = 1;
    }
    fputs(digits, r->answers);
    *width += length;
}

static int by_number(const void *a, const void *b) {
    const uint32_t x = *(const uint32_t *)a;
    const uint32_t y = *(const uint32_t *)b;
    return (x > y) - (x < y);
}

/* Lists every variable, or only those that occur if the numbering is sparse. */
static bool print_model(dimacs *d) {
    reader *r = d->r;
    const uint64_t last = d->header_variables > d->largest ? d->header_variables : d->largest;
    const bool dense = is_dense(d, last);
    if (!dense && d->variables.count > 0) {
        qsort(d->variables.items, d->variables.count, sizeof *d->variables.items, by_number);
    }
    const lkpt_formula truth = lkpt_make(r->kernel, LKPT_AND_POS, NULL, 0);
    int width = 1;
    fputs("s SATISFIABLE\nv", r->answers);
    for (uint32_t i = 0; i < (dense ? last : d->variables.count); i++) {
        char name[NUMBER_SIZE];
        const uint32_t variable = dense ? i + 1 : d->variables.items[i];
        const lkpt_formula symbol = cached(d, variable) != LKPT_NONE
                                        ? cached(d, variable)
                                        : find_variable(d, variable, name);
        const lkpt_term value =
            symbol == LKPT_NONE ? lkpt_not(truth) : lkpt_evaluate(r->kernel, symbol);
        if (!reader_kernel(r, r->token, truth != LKPT_NONE && value != LKPT_NONE)) {
            return false;
        }
        print_literal(r, value == truth ? variable : -(int64_t)variable, &width);
    }
    print_literal(r, 0, &width);
    fputc('\n', r->answers);
    return true;
}

static int answer(dimacs *d) {
    reader *r = d->r;
    const lkpt_sequent question = {0};
    lkpt_verdict verdict = LKPT_UNKNOWN;
    const bool solved =
        read_clauses(d) && check_closing_zeros(d) && check_lone_zeros(d) && check_header(d) &&
        reader_session(r, r->in->at, session_solve(r->session, &question, 0, &verdict));
    if (!solved && !r->in->interrupted) {
        return reader_report(r);
    }
    if (verdict == LKPT_REFUTED) {
        return r->answers == NULL || print_model(d) ? SATISFIABLE : reader_report(r);
    }
    reader_print(r, "s %s\n", verdict == LKPT_PROVED ? "UNSATISFIABLE" : "UNKNOWN");
    return verdict == LKPT_PROVED ? UNSATISFIABLE : 0;
}

int dimacs_run(reader *r) {
    dimacs d = {.r = r, .host = session_host(r->session)};
    const int status = answer(&d);
    free(d.symbols.items);
    free(d.variables.items);
    free(d.clause.items);
    return status;
}
