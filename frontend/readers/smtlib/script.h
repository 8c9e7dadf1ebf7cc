/* The state of an SMT-LIB script, and the parts of its reader.
 *
 * A term is read in two steps. Parsing resolves names and checks sorts, and yields nodes: a DAG
 * that does not depend on the kernel. Building turns a node into the kernel's term, and expands
 * defined functions. A name stands for a node, so it can outlive the kernel's terms, which die at a
 * pop; it is then built again on demand. A command that fails, or that names nothing, leaves no
 * node behind.
 */
#ifndef LKPT_FRONTEND_READERS_SMTLIB_SCRIPT_H
#define LKPT_FRONTEND_READERS_SMTLIB_SCRIPT_H

#include "frontend/readers/logics.h"
#include "frontend/readers/smtlib/lexer.h"
#include "frontend/readers/translate.h"
#include "support/hash.h"

#define NO_SORT UINT32_MAX
#define NO_NODE UINT32_MAX

typedef uint32_t node_id;
typedef struct symbol symbol;
typedef struct builtin builtin;
typedef struct expansion expansion;

typedef enum { WORD_NONE, WORD_LET, WORD_ANNOTATION, WORD_INDEXED, WORD_AS, WORD_OTHER } word;

/* All that one spelling means. */
typedef struct {
    node_id local;          /* its innermost let-binding or parameter, or NO_NODE */
    symbol *symbol;         /* the newest; older ones of other sorts follow from there */
    const builtin *builtin; /* an operator of a theory */
    word reserved;          /* what it is without bars */
    char *sort_pattern;     /* if it is a sort symbol: see sorts.c */
    uint32_t sort_arity;
    lkpt_sort sort; /* the sort that is written this way, or NO_SORT */
    bool listed;    /* in `unused` */
    UT_hash_handle hh;
    char spelling[];
} name;

typedef enum { SYMBOL_DECLARED, SYMBOL_DEFINED, SYMBOL_NAMED } symbol_kind;

struct symbol {
    name *name;
    symbol *older;
    symbol_kind kind;
    node_id node;            /* the kernel's symbol if declared, else the body */
    node_id first_parameter; /* a definition's nodes start with its parameters */
    uint32_t node_count;
    lkpt_sort result;
    uint32_t arity;
    lkpt_sort parameters[];
};

typedef enum { NODE_OPERATION, NODE_NUMBER, NODE_SYMBOL, NODE_PARAMETER, NODE_CALL } node_kind;

typedef struct {
    lkpt_term term; /* once built; never for an open node */
    union {
        operation op;
        lkpt_rational number;
        const symbol *symbol;
    };
    uint32_t first; /* its arguments, in the script's `arguments` */
    uint32_t count;
    place at;
    lkpt_sort sort; /* by SMT-LIB's rules, which are stricter than the kernel's */
    uint8_t kind;
    bool open; /* it depends on a parameter */
} node;

/* How much had been declared at some point. */
typedef struct {
    size_t symbols;
    size_t sort_symbols;
    size_t nodes;
    size_t arguments;
} declarations;

/* What a pop restores. */
typedef struct {
    declarations declared;
    size_t built;
    size_t expansions;
    int64_t expanded;
    size_t named;
    size_t assertion_text;
    uint32_t logics;
    bool refused;
    uint32_t repeats; /* (push n) is one level of the kernel, standing for n */
} level;

/* The head of an application, as far as it has been read. */
typedef struct {
    name *name;     /* NULL for (_ divisible n) */
    lkpt_sort sort; /* from `as`, or NO_SORT */
    place at;
} identifier;

typedef enum { IN_APPLICATION, IN_BINDING, IN_LET_BODY, IN_ANNOTATION } context;

typedef struct {
    context context;
    identifier head;
    uint32_t first; /* its operands, or its bindings */
} open_term;

typedef struct {
    name *name;
    node_id node; /* the value; while the binding is in force, the one that it hides */
} binding;

typedef struct {
    node_id node;
    uint32_t next;   /* the argument to build next */
    uint32_t locals; /* where the values of the innermost call's nodes start */
    node_id first_parameter;
} build_task;

/* A formula that is assumed in a question, so that the core can name it. */
typedef struct {
    lkpt_formula formula;
    const name *name; /* of an assertion */
    size_t text;      /* of an assumption, in `assumed_text` */
} assumption;

typedef enum {
    PRINT_SUCCESS,
    GLOBAL_DECLARATIONS,
    PRODUCE_ASSERTIONS,
    PRODUCE_ASSIGNMENTS,
    PRODUCE_MODELS,
    PRODUCE_PROOFS,
    PRODUCE_UNSAT_ASSUMPTIONS,
    PRODUCE_UNSAT_CORES,
    INCREMENTAL,
    RANDOM_SEED,
    RESOURCE_LIMIT,
    VERBOSITY,
    REGULAR_CHANNEL,
    DIAGNOSTIC_CHANNEL,
    OPTION_COUNT
} option;

enum { THEORY_CORE = 1, THEORY_INTS = 2, THEORY_REALS = 4 };

typedef struct {
    reader *r;
    lexer lexer;
    FILE *standard_output;
    FILE *standard_error;
    uint32_t options[OPTION_COUNT];
    uint32_t theories; /* those whose symbols the logic reserves; 0 until set-logic */

    name *names;
    VECTOR(name *) unused; /* names that may have no meaning at the end of the command */
    VECTOR(symbol *) symbols;
    VECTOR(name *) sort_symbols;
    VECTOR(const name *) sorts; /* by number */
    VECTOR(node) nodes;
    VECTOR(node_id) arguments;
    declarations before_command;

    VECTOR(open_term) open_terms;
    VECTOR(node_id) operands;
    VECTOR(binding) bindings;
    VECTOR(lkpt_sort) parameter_sorts;

    VECTOR(build_task) tasks;
    VECTOR(lkpt_term) values;
    VECTOR(lkpt_term) locals;
    VECTOR(node_id) built; /* nodes of earlier commands, in the order they were built */
    expansion *expansions;
    int64_t expanded; /* what counts against the budget of build.c */
    logics_table logics_table;

    VECTOR(level) levels;
    uint64_t depth;
    uint32_t logics;
    bool refused; /* an assertion that should be in force is not */
    bool moot;    /* this command is about a question that a stored proof passes over */
    VECTOR(assumption) named;
    text assertion_text;

    bool started;  /* something was asserted, pushed or asked */
    bool answered; /* nothing was asserted, pushed or popped since the last check-sat */
    lkpt_verdict verdict;
    VECTOR(assumption) assumed;
    text assumed_text;

    place command;
    bool responded;
    bool stopped;
} script;

/* names.c */

/* The name of the current token, which is a symbol; NULL if it has no meaning. */
name *names_find_token(script *s);
name *names_find(script *s, const char *spelling, size_t length);
/* Finds or makes a name. Unless it gets a meaning, it lasts until names_sweep. NULL on failure. */
name *names_intern(script *s, const char *spelling, size_t length);
/* Requires the current token to be a symbol that a script may give a meaning. NULL on failure. */
name *names_intern_token(script *s, const char *expected);
bool names_start(script *s);
void names_sweep(script *s);
void names_free(script *s);
/* "|" if the name must be written between bars, else "". */
const char *names_bar(const script *s, const name *n);
/* Fails on a name with no meaning, and says which theory it belongs to if that is unsupported. */
bool names_unknown(script *s, const char *what, const char *spelling, place at);

/* Adds a symbol whose parameters have the first `arity` of `parameter_sorts`. NULL on failure. */
symbol *symbol_add(script *s, const identifier *id, symbol_kind kind, size_t arity, node_id body);
/* Adds a node, which takes the last n.count operands and stands in their place. */
bool node_add(script *s, node n);
declarations declarations_now(const script *s);
void declarations_restore(script *s, const declarations *d);

/* sorts.c */

bool sorts_start(script *s);
bool sort_parse(script *s, lkpt_sort *sort);
bool run_declare_sort(script *s);
bool run_define_sort(script *s);

static inline const char *sort_text(const script *s, lkpt_sort sort) {
    return s->sorts.items[sort]->spelling;
}

/* An integer may stand for a real. */
static inline bool sort_fits(lkpt_sort given, lkpt_sort wanted) {
    return given == wanted || (given == LKPT_INT && wanted == LKPT_REAL);
}

/* apply.c */

bool builtins_start(script *s);
bool builtin_is_reserved(const script *s, const name *n);
/* Checks the sorts of the last `count` operands, and replaces them by the application. */
bool apply(script *s, const identifier *head, uint32_t count);

/* parse.c */

/* Parses a term whose sort fits `wanted`, or any term for NO_SORT. The node has that very sort. */
bool term_parse(script *s, lkpt_sort wanted, node_id *term);
/* Makes the bindings from `first` on visible, all at once. */
void bindings_enter(script *s, size_t first);
/* Drops all bindings, and whatever else a command has left half parsed. */
void parser_clear(script *s);

/* build.c */

/* The kernel's term for a node that is not open. LKPT_NONE on failure. */
lkpt_term term_build(script *s, node_id id);
size_t expansions_count(const script *s);
/* Forgets the terms that were built since that level began. */
void terms_forget(script *s, const level *since);

/* The commands. Each starts on its name and reads to its closing parenthesis before it acts. */

/* declare.c */
bool run_declare_const(script *s);
bool run_declare_fun(script *s);
bool run_define_const(script *s);
bool run_define_fun(script *s);

/* assertions.c */
/* Starts again in a new, empty kernel. */
bool kernel_restart(script *s);
bool run_assert(script *s);
bool run_push(script *s);
bool run_pop(script *s);
bool run_reset_assertions(script *s);
bool run_check_sat(script *s);
bool run_check_sat_assuming(script *s);
bool run_get_assertions(script *s);
bool run_get_proof(script *s);
bool run_get_unsat_assumptions(script *s);
bool run_get_unsat_core(script *s);

/* model.c */
bool run_get_assignment(script *s);
bool run_get_model(script *s);
bool run_get_value(script *s);

/* options.c */
void options_start(script *s);
/* Fails unless the option is on. */
bool option_required(script *s, option o);
bool run_get_info(script *s);
bool run_get_option(script *s);
bool run_set_info(script *s);
bool run_set_logic(script *s);
bool run_set_option(script *s);

/* script.c */

/* Prints the command's response, which takes the place of `success`. Returns true. */
bool respond(script *s, const char *response);
bool respond_with_string(script *s, const char *contents);
/* Responds with what `write` writes, unless that fails. */
bool respond_with(script *s, bool (*write)(script *s, FILE *out));
/* Fails unless the last check-sat had this verdict and still stands. */
bool verdict_required(script *s, lkpt_verdict verdict, const char *wanted);

#endif
