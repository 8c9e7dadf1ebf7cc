/* From the arguments of `lkpt compare` to its contenders and problems. */
#include "frontend/command/command.h"
#include "frontend/command/words.h"
#include "frontend/lab/comparison.h"
#include "support/output_file.h"

#include <getopt.h>
#include <unistd.h>

#define USAGE "usage: lkpt compare [-s STRATEGY]... FILE..., or --family NAME SIZES..."

enum { MOST_SIZES = 10000 };
enum { FRAGMENT = 256, FAMILY, CSV, PLOT, MEASURE, MAX_STEPS, SEED, TIMEOUT, MEMORY, FORMAT };

static const struct option OPTIONS[] = {{"fragment", required_argument, NULL, FRAGMENT},
                                        {"family", required_argument, NULL, FAMILY},
                                        {"csv", required_argument, NULL, CSV},
                                        {"plot", required_argument, NULL, PLOT},
                                        {"measure", required_argument, NULL, MEASURE},
                                        {"max-steps", required_argument, NULL, MAX_STEPS},
                                        {"seed", required_argument, NULL, SEED},
                                        {"timeout", required_argument, NULL, TIMEOUT},
                                        {"memory", required_argument, NULL, MEMORY},
                                        {"format", required_argument, NULL, FORMAT},
                                        {"strategy", required_argument, NULL, 's'},
                                        {"help", no_argument, NULL, 'h'},
                                        {0}};

typedef struct {
    comparison *c;
    word_list strategies;
    word_list shared; /* arguments that every contender gets */
    VECTOR(lkpt_fragment) fragments;
    const char *family;
} planner;

static int enough_memory(bool enough) {
    return enough ? STATUS_OK : complain(STATUS_ERROR, "out of memory");
}

static char *copy_of(comparison *c, const char *string) {
    char *copy = VECTOR_RESERVE(c->owned, 1) ? strdup(string) : NULL;
    if (copy != NULL) {
        c->owned.items[c->owned.count++] = copy;
    }
    return copy;
}

/* Appends the words of "NAME -o KEY=VALUE ...". The name ends at the first option, so that a path
 * may hold spaces. */
static bool split_words(comparison *c, const char *phrase, word_list *words) {
    char *name = copy_of(c, phrase);
    if (name == NULL || !VECTOR_PUSH(*words, name)) {
        return false;
    }
    char *rest = strstr(name, " -");
    for (char *end = rest; end != NULL && end > name && end[-1] == ' '; end--) {
        end[-1] = '\0';
    }
    for (char *word = strsep(&rest, " "); word != NULL; word = strsep(&rest, " ")) {
        if (word[0] != '\0' && !VECTOR_PUSH(*words, word)) {
            return false;
        }
    }
    return true;
}

static int refuse_fragment(const char *name) {
    return complain(STATUS_WRONG_CALL,
                    "--fragment takes cut-free, analytic, input-atoms, input-terms or full, "
                    "not \"%s\"",
                    name);
}

static int take_fragments(planner *p, const char *list) {
    char *rest = copy_of(p->c, list);
    int status = enough_memory(rest != NULL);
    for (char *name = strsep(&rest, ","); name && status == STATUS_OK; name = strsep(&rest, ",")) {
        lkpt_fragment fragment = LKPT_FULL;
        status = parse_fragment(name, &fragment)
                     ? enough_memory(VECTOR_PUSH(p->fragments, fragment))
                     : refuse_fragment(name);
    }
    return status;
}

static int take_measure(comparison *c, const char *name) {
    static const char *const NAMES[] = {
        [MEASURE_SIZE] = "size", [MEASURE_STEPS] = "steps", [MEASURE_SECONDS] = "seconds"};
    for (c->plotted = MEASURE_SIZE; c->plotted <= MEASURE_SECONDS; c->plotted++) {
        if (strcmp(name, NAMES[c->plotted]) == 0) {
            return STATUS_OK;
        }
    }
    return complain(STATUS_WRONG_CALL, "--measure takes size, steps or seconds, not \"%s\"", name);
}

/* `lkpt prove` will judge the value. */
static int share(planner *p, char *flag, char *value) {
    return enough_memory(VECTOR_PUSH(p->shared, flag) && VECTOR_PUSH(p->shared, value));
}

static int take_option(planner *p, int option, const char *word) {
    comparison *c = p->c;
    switch (option) {
    case 's':
        return enough_memory(VECTOR_PUSH(p->strategies, optarg));
    case 'o':
        return share(p, "-o", optarg);
    case FRAGMENT:
        return take_fragments(p, optarg);
    case FAMILY:
        return set_once(&p->family, "--family");
    case CSV:
        return set_once(&c->csv_path, "--csv");
    case PLOT:
        return set_once(&c->plot_path, "--plot");
    case MEASURE:
        return take_measure(c, optarg);
    case MAX_STEPS:
        return parse_natural(optarg, &c->most_steps)
                   ? STATUS_OK
                   : complain(STATUS_WRONG_CALL, "--max-steps takes a whole number, not \"%s\"",
                              optarg);
    case SEED:
        parse_natural(optarg, &c->family.seed);
        return share(p, "--seed", optarg);
    case TIMEOUT:
        return share(p, "--timeout", optarg);
    case MEMORY:
        return share(p, "--memory", optarg);
    case FORMAT:
        return share(p, "--format", optarg);
    case 'h':
        c->wants_help = true;
        return STATUS_OK;
    case ':':
        return complain(STATUS_WRONG_CALL, "%s needs a value; see `lkpt --help`", word);
    default:
        return complain(STATUS_WRONG_CALL, "`lkpt compare` does not take %s",
                        optopt > 0 && optopt < FRAGMENT ? (char[]){'-', (char)optopt, 0} : word);
    }
}

/* The fragment that a contender's own words name, or NULL. */
static const char *own_fragment(const word_list *words) {
    const char *name = NULL;
    for (size_t i = 0; i < words->count; i++) {
        if (strcmp(words->items[i], "--fragment") == 0 && i + 1 < words->count) {
            name = words->items[i + 1];
        } else if (strncmp(words->items[i], "--fragment=", strlen("--fragment=")) == 0) {
            name = strchr(words->items[i], '=') + 1;
        }
    }
    return name;
}

/* Whether `-o NAME.KEY=VALUE` names one of the contender's strategies. */
static bool addresses(const char *option, const char *contender_name) {
    const size_t length = strcspn(option, ".=");
    for (const char *at = contender_name; *at != '\0' && *at != ' '; at++) {
        const bool starts_name = at == contender_name || at[-1] == ',' || at[-1] == '/';
        if (starts_name && strncmp(at, option, length) == 0 && strchr(",. ", at[length]) != NULL) {
            return true;
        }
    }
    return false;
}

/* An option that names nobody's strategy goes to all, who then refuse it. */
static bool is_for_others(const planner *p, const char *option, const char *contender_name) {
    bool has_taker = false;
    for (size_t i = 0; i < p->strategies.count; i++) {
        has_taker |= addresses(option, p->strategies.items[i]);
    }
    return option[strcspn(option, ".=")] == '.' && has_taker && !addresses(option, contender_name);
}

/* Its own words come last, and so override the shared ones. */
static int add_contender(planner *p, const char *name, lkpt_fragment fragment) {
    comparison *c = p->c;
    if (!VECTOR_PUSH(c->contenders, ((contender){.name = name, .fragment = fragment}))) {
        return enough_memory(false);
    }
    contender *who = &VECTOR_LAST(c->contenders);
    bool ok = VECTOR_PUSH(who->arguments, "lkpt");
    for (size_t i = 0; ok && i < p->shared.count; i += 2) {
        char **pair = &p->shared.items[i];
        ok = (strcmp(pair[0], "-o") == 0 && is_for_others(p, pair[1], name)) ||
             (VECTOR_PUSH(who->arguments, pair[0]) && VECTOR_PUSH(who->arguments, pair[1]));
    }
    if (!ok || !VECTOR_PUSH(who->arguments, "-s") || !split_words(c, name, &who->arguments)) {
        return enough_memory(false);
    }
    const char *own = own_fragment(&who->arguments);
    who->has_own_fragment = own != NULL;
    return own == NULL || parse_fragment(own, &who->fragment) ? STATUS_OK : refuse_fragment(own);
}

static int add_contenders(planner *p) {
    int status = enough_memory((p->strategies.count > 0 || VECTOR_PUSH(p->strategies, "cdcl")) &&
                               (p->fragments.count > 0 || VECTOR_PUSH(p->fragments, LKPT_FULL)));
    p->c->several_fragments = p->fragments.count > 1;
    for (size_t i = 0; i < p->strategies.count; i++) {
        bool pinned = false;
        for (size_t j = 0; status == STATUS_OK && !pinned && j < p->fragments.count; j++) {
            status = add_contender(p, p->strategies.items[i], p->fragments.items[j]);
            pinned = status == STATUS_OK && VECTOR_LAST(p->c->contenders).has_own_fragment;
        }
    }
    return status;
}

static int choose_family(planner *p) {
    word_list words = {0};
    message cause;
    if (!split_words(p->c, p->family, &words)) {
        free(words.items);
        return enough_memory(false);
    }
    bool ok = specimen_choose_family(&p->c->family, words.items[0], &cause);
    for (size_t i = 1; ok && i < words.count; i += 2) {
        ok = strcmp(words.items[i], "-o") == 0 && i + 1 < words.count
                 ? specimen_set_option(&p->c->family, words.items[i + 1], &cause)
                 : message_set(&cause, "--family takes 'NAME [-o KEY=VALUE]...'");
    }
    free(words.items);
    return ok ? STATUS_OK : complain(STATUS_WRONG_CALL, "%s", cause.text);
}

/* N, FIRST..LAST or FIRST..LAST:STEP */
static bool parse_range(char *range, uint64_t *first, uint64_t *last, uint64_t *step) {
    char *ends = strsep(&range, ":");
    char *dots = strstr(ends, "..");
    if (dots != NULL) {
        *dots = '\0';
    }
    *step = 1;
    return parse_natural(ends, first) && parse_natural(dots != NULL ? dots + 2 : ends, last) &&
           (range == NULL || parse_natural(range, step)) && *first <= *last && *step > 0;
}

static int add_range(comparison *c, char *range, const char *operand) {
    uint64_t n = 0;
    uint64_t last = 0;
    uint64_t step = 0;
    if (!parse_range(range, &n, &last, &step)) {
        return complain(STATUS_WRONG_CALL, "sizes look like 5, 2..9 or 10..50:10, not \"%s\"",
                        operand);
    }
    for (;; n += step) {
        message cause;
        if (!specimen_set_size(&c->family, n, &cause)) {
            return complain(STATUS_WRONG_CALL, "%s", cause.text);
        }
        if (c->problems.count == MOST_SIZES) {
            return complain(STATUS_WRONG_CALL, "give at most %d sizes", MOST_SIZES);
        }
        if (!VECTOR_PUSH(c->problems, ((problem){c->family.family->name, n}))) {
            return enough_memory(false);
        }
        if (last - n < step) {
            return STATUS_OK;
        }
    }
}

static int add_sizes(comparison *c, const char *operand) {
    char *rest = copy_of(c, operand);
    int status = enough_memory(rest != NULL);
    while (rest != NULL && status == STATUS_OK) {
        status = add_range(c, strsep(&rest, ","), operand);
    }
    return status;
}

/* The last number in the file's name, before its extensions. */
static bool number_in_name(const char *path, uint64_t *n) {
    const char *start = strrchr(path, '/') != NULL ? strrchr(path, '/') + 1 : path;
    const char *at = start + strcspn(start, ".");
    while (at > start && (at[-1] < '0' || at[-1] > '9')) {
        at--;
    }
    const char *end = at;
    while (at > start && at[-1] >= '0' && at[-1] <= '9') {
        at--;
    }
    *n = strtoull(at, NULL, 10);
    return at < end && end - at <= 9;
}

static int add_files(comparison *c, char **paths, int count) {
    bool numbered = true;
    for (int i = 0; i < count; i++) {
        uint64_t n = 0;
        numbered &= number_in_name(paths[i], &n);
        if (strcmp(paths[i], "-") == 0) {
            return complain(STATUS_WRONG_CALL, "each run reads the problem anew, so give a file");
        }
        if (access(paths[i], R_OK) != 0) {
            return complain(STATUS_ERROR, "%s: %s", paths[i], strerror(errno));
        }
        if (is_same_file(paths[i], c->csv_path) || is_same_file(paths[i], c->plot_path)) {
            return complain(STATUS_WRONG_CALL, "%s is both a problem and an output", paths[i]);
        }
        if (!VECTOR_PUSH(c->problems, ((problem){paths[i], n}))) {
            return enough_memory(false);
        }
    }
    for (size_t i = 0; i < c->problems.count && !numbered; i++) {
        c->problems.items[i].n = i + 1;
    }
    c->n_means = numbered ? "n, from the file's name" : "n, the file's position";
    return STATUS_OK;
}

static int add_problems(planner *p, char **operands, int count) {
    if (count == 0) {
        return complain(STATUS_WRONG_CALL, USAGE);
    }
    if (p->family == NULL) {
        return add_files(p->c, operands, count);
    }
    int status = choose_family(p);
    for (int i = 0; i < count && status == STATUS_OK; i++) {
        status = add_sizes(p->c, operands[i]);
    }
    p->c->n_means = "n";
    return status;
}

static int check_outputs(const comparison *c) {
    const char *paths[] = {c->csv_path, c->plot_path};
    for (size_t i = 0; i < COUNT(paths); i++) {
        if (paths[i] != NULL && (paths[i][0] == '\0' || strcmp(paths[i], "-") == 0)) {
            return complain(STATUS_WRONG_CALL, "%s takes a file; standard output is for the table",
                            i == 0 ? "--csv" : "--plot");
        }
    }
    const char *extension = c->plot_path != NULL ? strrchr(c->plot_path, '.') : NULL;
    if (is_same_file(c->csv_path, c->plot_path)) {
        return complain(STATUS_WRONG_CALL, "--csv and --plot are the same file, %s", c->csv_path);
    }
    if (extension != NULL && (!strcasecmp(extension, ".png") || !strcasecmp(extension, ".pdf"))) {
        return complain(STATUS_WRONG_CALL, "--plot writes SVG; name the file NAME.svg");
    }
    return STATUS_OK;
}

int comparison_plan(comparison *c, const module_call *call) {
    *c = (comparison){.call = call};
    planner p = {.c = c};
    int status = share(&p, "--timeout", "10");
    while (status == STATUS_OK && !c->wants_help) {
        const int option = getopt_long(call->argc, call->argv, ":s:o:h", OPTIONS, NULL);
        if (option == -1) {
            status = check_outputs(c);
            status = status ? status : add_contenders(&p);
            status = status ? status : add_problems(&p, call->argv + optind, call->argc - optind);
            break;
        }
        status = take_option(&p, option, call->argv[optind - 1]);
    }
    free(p.strategies.items);
    free(p.shared.items);
    free(p.fragments.items);
    return status;
}

void comparison_free(comparison *c) {
    for (size_t i = 0; i < c->owned.count; i++) {
        free(c->owned.items[i]);
    }
    for (size_t i = 0; i < c->contenders.count; i++) {
        free(c->contenders.items[i].arguments.items);
    }
    free(c->owned.items);
    free(c->contenders.items);
    free(c->problems.items);
}
