#include "resolution/lrat_reader.h"

#include "support/hash.h"
#include "support/table.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

/* A number indexes a flat table if it is at most this far beyond a multiple of what has been seen.
 * So no number in a file can make a table large. */
enum { SPARE_NUMBERS = 1 << 20, SPREAD = 16 };
enum { MOST_DIGITS = 18, LONGEST_VARINT = 9 };

typedef struct {
    uint64_t *items;
    size_t capacity;
} flat_table;

typedef struct {
    UT_hash_handle hh;
    int64_t id;
    lkpt_theorem theorem;
} far_clause;

typedef struct {
    input *in;
    lkpt_kernel *k;
    message *error;
    size_t line;
    const char *start; /* of the line, in a text */
    const char *token;
    const char *next;

    flat_table clauses;
    far_clause *far_clauses;
    size_t clause_count; /* that there ever were */
    flat_table variables;
    size_t variable_count;

    VECTOR(lkpt_formula) members;
    VECTOR(lkpt_theorem) hints;
    int64_t stranger; /* a variable of this step that the problem lacks */
    lkpt_theorem empty;
} lrat;

LKPT_PRINTF(2, 3) static bool refuse(lrat *l, const char *format, ...) {
    message cause;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause.text, sizeof cause.text, format, arguments);
    va_end(arguments);
    const char *trouble = l->in->interrupted ? "checking stopped here" : l->in->error;
    return message_set(l->error, "%s:%zu:%zu: %s", l->in->name, l->line,
                       l->start == NULL ? 1 : (size_t)(l->token - l->start) + 1,
                       trouble[0] != '\0' ? trouble : cause.text);
}

/* False if the number lies too far out, or memory is short. */
static bool put_flat(flat_table *table, uint64_t number, size_t seen, uint64_t handle) {
    uint64_t *items =
        number > SPARE_NUMBERS + SPREAD * (uint64_t)seen
            ? NULL
            : table_reserve(table->items, &table->capacity, number + 1, sizeof *items);
    if (items != NULL) {
        table->items = items;
        items[number] = handle;
    }
    return items != NULL;
}

static inline uint64_t get_flat(const flat_table *table, uint64_t number) {
    return number < table->capacity ? table->items[number] : LKPT_NONE;
}

/* Clauses. */

static far_clause *find_far(const lrat *l, int64_t id) {
    far_clause *found = NULL;
    HASH_FIND(hh, l->far_clauses, &id, sizeof id, found);
    return found;
}

static lkpt_theorem clause_of(const lrat *l, int64_t id) {
    const lkpt_theorem near = get_flat(&l->clauses, (uint64_t)id);
    const far_clause *far = near == LKPT_NONE ? find_far(l, id) : NULL;
    return far != NULL ? far->theorem : near;
}

static bool name_clause(lrat *l, int64_t id, lkpt_theorem theorem) {
    if (put_flat(&l->clauses, (uint64_t)id, ++l->clause_count, theorem)) {
        return true;
    }
    far_clause *far = calloc(1, sizeof *far);
    if (far != NULL) {
        far->id = id;
        far->theorem = theorem;
        HASH_ADD(hh, l->far_clauses, id, sizeof id, far);
    }
    if (far == NULL || far->hh.tbl == NULL) {
        free(far);
        return refuse(l, "out of memory");
    }
    return true;
}

/* To delete a clause that is not there does no harm. */
static void delete_clause(lrat *l, int64_t id) {
    const lkpt_theorem near = get_flat(&l->clauses, (uint64_t)id);
    far_clause *far = near == LKPT_NONE ? find_far(l, id) : NULL;
    if (near != LKPT_NONE) {
        lkpt_forget(l->k, near);
        l->clauses.items[id] = LKPT_NONE;
    } else if (far != NULL) {
        lkpt_forget(l->k, far->theorem);
        HASH_DEL(l->far_clauses, far);
        free(far);
    }
}

/* Numbers. */

static bool read_varint_slowly(lrat *l, uint64_t *value) {
    *value = 0;
    for (unsigned i = 0; i < LONGEST_VARINT; i++) {
        const int byte = input_peek(l->in);
        if (byte == INPUT_END) {
            return refuse(l, "the proof is cut short inside a step");
        }
        l->in->next++;
        *value |= (uint64_t)((unsigned)byte & 0x7FU) << (7 * i);
        if (byte < 0x80) {
            return *value != 1 || refuse(l, "-0 is no number of binary LRAT");
        }
    }
    return refuse(l, "a number is too large");
}

/* Seven bits a byte, the lowest first; the lowest of all is the sign. */
static inline bool read_binary(lrat *l, int64_t *number) {
    const unsigned char *at = l->in->next;
    uint64_t value = 1;
    if (l->in->end - at >= LONGEST_VARINT) {
        value = *at & 0x7FU;
        for (unsigned shift = 7; *at++ >= 0x80 && shift < 7 * LONGEST_VARINT; shift += 7) {
            value |= (uint64_t)(*at & 0x7FU) << shift;
        }
    }
    if (value != 1 && at[-1] < 0x80) {
        l->in->next = at;
    } else if (!read_varint_slowly(l, &value)) {
        return false;
    }
    *number = (value & 1U) != 0 ? -(int64_t)(value >> 1U) : (int64_t)(value >> 1U);
    return true;
}

static inline const char *skip_blanks(const char *at) {
    while (*at == ' ' || *at == '\t' || *at == '\x1A') {
        at++;
    }
    return at;
}

static bool refuse_number(lrat *l, const char *digits) {
    if (*l->token == '\0') {
        return refuse(l, "the line ends early: a step of LRAT is `NUMBER LITERALS 0 HINTS 0`, and "
                         "DRAT, which has no hints, cannot be checked");
    }
    return strspn(digits, "0123456789") > MOST_DIGITS ? refuse(l, "this number is too large")
                                                      : refuse(l, "expected a number of LRAT");
}

static inline bool read_decimal(lrat *l, int64_t *number) {
    const char *token = skip_blanks(l->next);
    const char *digits = token + (*token == '-');
    const char *at = digits;
    uint64_t value = 0;
    for (unsigned digit = (unsigned)(*at - '0'); digit < 10; digit = (unsigned)(*++at - '0')) {
        value = 10 * value + digit;
    }
    l->token = token;
    l->next = at;
    if (at == digits || at - digits > MOST_DIGITS || (unsigned char)*at > ' ') {
        return refuse_number(l, digits);
    }
    *number = digits == token ? (int64_t)value : -(int64_t)value;
    return true;
}

static inline bool read_number(lrat *l, bool binary, int64_t *number) {
    return binary ? read_binary(l, number) : read_decimal(l, number);
}

/* Steps. */

static lkpt_formula find_variable(lrat *l, uint64_t variable) {
    char name[24];
    snprintf(name, sizeof name, "%" PRIu64, variable);
    const lkpt_formula symbol = lkpt_find_symbol(l->k, name);
    if (symbol != LKPT_NONE) {
        put_flat(&l->variables, variable, ++l->variable_count, symbol);
    }
    return symbol;
}

/* Unit propagation never reaches a variable that the problem lacks, so such a one is left out. */
static inline bool read_members(lrat *l, bool binary) {
    l->members.count = 0;
    l->stranger = 0;
    for (int64_t literal = 0; read_number(l, binary, &literal);) {
        if (literal == 0) {
            return true;
        }
        const uint64_t variable = (uint64_t)(literal < 0 ? -literal : literal);
        lkpt_formula symbol = get_flat(&l->variables, variable);
        symbol = symbol != LKPT_NONE ? symbol : find_variable(l, variable);
        if (symbol == LKPT_NONE) {
            l->stranger = (int64_t)variable;
        } else if (!VECTOR_PUSH(l->members, symbol ^ (literal < 0))) {
            return refuse(l, "out of memory");
        }
    }
    return false;
}

static bool refuse_hint(lrat *l, int64_t id, int64_t hint) {
    if (hint < 0) {
        return refuse(l,
                      "clause %" PRId64 " is a RAT step, with the negative hint %" PRId64 ": it "
                      "need not follow from the problem, so it has no proof in LK^p",
                      id, hint);
    }
    return refuse(l,
                  "clause %" PRId64 " cites clause %" PRId64 ", which was never added, or is "
                  "deleted",
                  id, hint);
}

static inline bool read_hints(lrat *l, bool binary, int64_t id) {
    l->hints.count = 0;
    for (int64_t hint = 0; read_number(l, binary, &hint);) {
        lkpt_theorem theorem = get_flat(&l->clauses, (uint64_t)hint);
        if (theorem == LKPT_NONE) {
            if (hint == 0) {
                return true;
            }
            theorem = clause_of(l, hint);
        }
        if (theorem == LKPT_NONE) {
            return refuse_hint(l, id, hint);
        }
        if (!VECTOR_PUSH(l->hints, theorem)) {
            return refuse(l, "out of memory");
        }
    }
    return false;
}

static bool refuse_clause(lrat *l, int64_t id) {
    const bool unproved = lkpt_refusal(l->k) == LKPT_SIDE_CONDITION;
    l->token = l->start;
    if (unproved && l->stranger != 0) {
        return refuse(l,
                      "clause %" PRId64 " needs the variable %" PRId64 ", which the problem lacks: "
                      "it is a RAT step, which has no proof in LK^p, or of another problem",
                      id, l->stranger);
    }
    if (unproved && l->hints.count == 0 && l->members.count > 0) {
        return refuse(l,
                      "clause %" PRId64 " has no hints, so it is at best a RAT step, which has no "
                      "proof in LK^p",
                      id);
    }
    return refuse(l, "clause %" PRId64 ": %s", id, lkpt_reason(l->k));
}

/* Inlined twice, so that no loop asks which encoding it reads. */
__attribute__((always_inline)) static inline bool read_addition(lrat *l, bool binary, int64_t id) {
    if (id <= 0) {
        return refuse(l, "a step of LRAT starts with its positive number; DRAT, which has none, "
                         "cannot be checked");
    }
    if (!read_members(l, binary) || !read_hints(l, binary, id)) {
        return false;
    }
    if (clause_of(l, id) != LKPT_NONE) {
        l->token = l->start;
        return refuse(l, "there is a clause %" PRId64 " already", id);
    }
    const lkpt_theorem theorem =
        lkpt_chain(l->k, l->members.items, l->members.count, l->hints.items, l->hints.count);
    if (theorem == LKPT_NONE) {
        return refuse_clause(l, id);
    }
    l->empty = l->members.count == 0 ? theorem : LKPT_NONE;
    return name_clause(l, id, theorem);
}

static bool read_deletion(lrat *l, bool binary) {
    for (int64_t id = 0; read_number(l, binary, &id);) {
        if (id <= 0) {
            return id == 0 || refuse(l, "a deletion lists the numbers of clauses; DRAT, which "
                                        "lists literals, cannot be checked");
        }
        delete_clause(l, id);
    }
    return false;
}

static bool read_binary_step(lrat *l) {
    const unsigned char kind = *l->in->next++;
    int64_t id = 0;
    if (kind != 'a' && kind != 'd') {
        return refuse(l, "a step of binary LRAT starts with `a` or `d`, not the byte 0x%02X", kind);
    }
    return kind == 'd' ? read_deletion(l, true) : read_binary(l, &id) && read_addition(l, true, id);
}

/* A solver that writes its proof to standard output leaves its own lines there too. */
static bool read_text_step(lrat *l) {
    size_t length = 0;
    l->start = l->next = l->token = input_take_line(l->in, &length);
    if (l->start == NULL) {
        return refuse(l, "the proof is cut short");
    }
    const char first = *skip_blanks(l->start);
    if (length == 0 || first == 'c' || first == 's') {
        return true;
    }
    if (first == 'p') {
        return refuse(l, "this is a DIMACS problem, not a proof");
    }
    int64_t id = 0;
    bool ok = first == '\0' || read_decimal(l, &id);
    if (ok && first != '\0') {
        const bool deletes = *skip_blanks(l->next) == 'd';
        l->next = skip_blanks(l->next) + deletes;
        ok = deletes ? read_deletion(l, false) : read_addition(l, false, id);
    }
    l->token = skip_blanks(l->next);
    return ok && (l->token == l->start + length || refuse(l, "expected the end of the line"));
}

static bool read_steps(lrat *l, bool may_stop) {
    for (size_t i = 0; i < lkpt_hypothesis_count(l->k); i++) {
        if (!name_clause(l, (int64_t)i + 1, lkpt_hypothesis_theorem(l->k, i))) {
            return false;
        }
    }
    while (l->empty == LKPT_NONE && input_peek(l->in) != INPUT_END) {
        l->line++;
        if (!(l->in->binary ? read_binary_step(l) : read_text_step(l))) {
            return false;
        }
    }
    l->start = NULL;
    if (l->empty == LKPT_NONE) {
        return (may_stop && l->in->error[0] == '\0' && !l->in->interrupted) ||
               refuse(l, "the proof is unfinished: it ends before the empty clause");
    }
    return lkpt_close_by_lemma(l->k, lkpt_root(l->k), l->empty) ||
           refuse(l, "%s", lkpt_reason(l->k));
}

bool lrat_check(input *in, lkpt_kernel *k, bool may_stop, size_t *steps, message *error) {
    lrat l = {.in = in, .k = k, .error = error};
    const bool ok = read_steps(&l, may_stop);
    *steps += l.line;
    far_clause *far = l.far_clauses;
    HASH_CLEAR(hh, l.far_clauses);
    while (far != NULL) {
        far_clause *next = far->hh.next;
        free(far);
        far = next;
    }
    free(l.clauses.items);
    free(l.variables.items);
    free(l.members.items);
    free(l.hints.items);
    return ok;
}
