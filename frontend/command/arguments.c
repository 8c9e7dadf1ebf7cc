/* From the command line to an invocation. A wrong call is refused before anything is read. */
#include "frontend/command/command.h"
#include "frontend/command/words.h"
#include "support/vector.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#define TRY_HELP "; see `lkpt --help`"

enum {
    OPTION_FORMAT = 256,
    OPTION_FRAGMENT,
    OPTION_TIMEOUT,
    OPTION_MEMORY,
    OPTION_STATS,
    OPTION_VERSION,
    OPTION_TACTIC,
    OPTION_SEED,
    OPTION_TRACE,
    OPTION_ISOLATE,
    OPTION_IN_PROCESS,
    OPTION_PROOF,
    OPTION_TEX,
    OPTION_PDF,
    OPTION_TREE,
    OPTION_DETAIL,
    OPTION_LAYOUT,
    OPTION_WIDTH,
    OPTION_CERTIFICATES,
    OPTION_MONOCHROME,
    OPTION_SHOW,
    OPTION_RES,
    OPTION_LRAT,
    OPTION_LEMMAS,
    OPTION_EUF,
    OPTION_LEAVES,
    OPTION_TODO
};

enum { SPOOL_MEGABYTES = 512 };

static const char SHORT_OPTIONS[] = ":e:s:o:j:h";
static const struct option LONG_OPTIONS[] = {
    {"format", required_argument, NULL, OPTION_FORMAT},
    {"fragment", required_argument, NULL, OPTION_FRAGMENT},
    {"timeout", required_argument, NULL, OPTION_TIMEOUT},
    {"memory", required_argument, NULL, OPTION_MEMORY},
    {"stats", no_argument, NULL, OPTION_STATS},
    {"version", no_argument, NULL, OPTION_VERSION},
    {"help", no_argument, NULL, 'h'},
    {"strategy", required_argument, NULL, 's'},
    {"jobs", required_argument, NULL, 'j'},
    {"tactic", required_argument, NULL, OPTION_TACTIC},
    {"seed", required_argument, NULL, OPTION_SEED},
    {"trace", no_argument, NULL, OPTION_TRACE},
    {"isolate", no_argument, NULL, OPTION_ISOLATE},
    {"in-process", no_argument, NULL, OPTION_IN_PROCESS},
    {"proof", required_argument, NULL, OPTION_PROOF},
    {"tex", required_argument, NULL, OPTION_TEX},
    {"pdf", required_argument, NULL, OPTION_PDF},
    {"tree", required_argument, NULL, OPTION_TREE},
    {"detail", required_argument, NULL, OPTION_DETAIL},
    {"layout", required_argument, NULL, OPTION_LAYOUT},
    {"width", required_argument, NULL, OPTION_WIDTH},
    {"certificates", no_argument, NULL, OPTION_CERTIFICATES},
    {"monochrome", no_argument, NULL, OPTION_MONOCHROME},
    {"show", no_argument, NULL, OPTION_SHOW},
    {"res", required_argument, NULL, OPTION_RES},
    {"lrat", required_argument, NULL, OPTION_LRAT},
    {"lemmas", required_argument, NULL, OPTION_LEMMAS},
    {"euf", required_argument, NULL, OPTION_EUF},
    {"leaves", required_argument, NULL, OPTION_LEAVES},
    {"todo", required_argument, NULL, OPTION_TODO},
    {NULL, 0, NULL, 0},
};

static const char *const COMMANDS[] = {[COMMAND_PROVE] = "prove",
                                       [COMMAND_CHECK] = "check",
                                       [COMMAND_RENDER] = "render",
                                       [COMMAND_STRATEGIES] = "strategies",
                                       [COMMAND_NEW_PLUGIN] = "new-plugin",
                                       [COMMAND_GEN] = "gen",
                                       [COMMAND_SPLIT] = "split",
                                       [COMMAND_JOIN] = "join",
                                       [COMMAND_HELP] = "help"};

/* A length as TeX writes it, in points. */
static bool parse_width(const char *text, double *points) {
    static const struct {
        const char *name;
        double points;
    } units[] = {{"pt", 1}, {"mm", 72.27 / 25.4}, {"cm", 72.27 / 2.54}, {"in", 72.27}};
    char *unit = NULL;
    const double number = strtod(text, &unit);
    *points = 0;
    for (size_t i = 0; i < COUNT(units); i++) {
        *points = strcmp(unit, units[i].name) == 0 ? number * units[i].points : *points;
    }
    return *points >= 227 && *points <= 2846;
}

static bool parse_jobs(const char *text, size_t *jobs) {
    uint64_t number = 0;
    const bool ok = parse_natural(text, &number) && number > 0 && number <= SESSION_MOST_JOBS;
    *jobs = ok ? (size_t)number : 1;
    return ok;
}

/* Says what the option takes, unless its value was `good`. */
static int expect(bool good, const char *name, const char *what) {
    return good ? STATUS_OK
                : complain(STATUS_WRONG_CALL, "%s takes %s, not \"%s\"", name, what, optarg);
}

int set_once(const char **text, const char *name) {
    if (*text != NULL) {
        return complain(STATUS_WRONG_CALL, "%s is given twice", name);
    }
    *text = optarg;
    return STATUS_OK;
}

static int set_output(const char **path, const char *name) {
    return optarg[0] == '\0' ? expect(false, name, "the name of a file") : set_once(path, name);
}

static int place_plugins(invocation *call, plugin_placement placement) {
    if (call->session.placement != PLACE_BY_ORIGIN && call->session.placement != placement) {
        return complain(STATUS_WRONG_CALL, "--isolate and --in-process exclude each other");
    }
    call->session.placement = placement;
    return STATUS_OK;
}

/* A leaf's number has four digits. */
static bool parse_leaves(const char *text, size_t *leaves) {
    uint64_t number = 0;
    const bool ok = parse_natural(text, &number) && number >= 1 && number <= 9999;
    *leaves = (size_t)number;
    return ok;
}

static int take_option(invocation *call, int option, const char *name) {
    session_config *session = &call->session;
    switch (option) {
    case 'e':
        return set_once(&call->problem.text, name);
    case 's':
        call->racers[session->racer_count++] = session->strategies = optarg;
        return STATUS_OK;
    case 'o':
        call->options[session->option_count++] = optarg;
        return STATUS_OK;
    case OPTION_TACTIC:
        call->tactics[session->tactic_count++] = optarg;
        return STATUS_OK;
    case 'j':
        return expect(parse_jobs(optarg, &session->jobs), name, "a whole number from 1 to 256");
    case OPTION_FORMAT:
        return expect(reader_format_named(optarg, &call->problem.format), name,
                      "dimacs, smtlib, tptp or sequent");
    case OPTION_FRAGMENT:
        return expect(parse_fragment(optarg, &session->fragment), name,
                      "cut-free, analytic, input-atoms, input-terms or full");
    case OPTION_TIMEOUT:
        return expect(parse_positive(optarg, &call->timeout), name, "a positive number of seconds");
    case OPTION_MEMORY:
        return expect(parse_megabytes(optarg, &call->memory_mb), name,
                      "a positive whole number of megabytes");
    case OPTION_SEED:
        return expect(parse_natural(optarg, &session->seed), name, "a whole number below 2^64");
    case OPTION_STATS:
        session->stats = true;
        return STATUS_OK;
    case OPTION_TRACE:
        session->trace = true;
        return STATUS_OK;
    case OPTION_ISOLATE:
        return place_plugins(call, PLACE_ISOLATED);
    case OPTION_IN_PROCESS:
        return place_plugins(call, PLACE_IN_PROCESS);
    case OPTION_PROOF:
        return set_output(&call->proof_path, name);
    case OPTION_TEX:
        return set_output(&call->tex_path, name);
    case OPTION_PDF:
        return set_output(&call->pdf_path, name);
    case OPTION_TREE:
        return set_output(&call->tree_path, name);
    case OPTION_RES:
        return set_output(&call->res_path, name);
    case OPTION_LRAT:
        return set_output(&call->lrat_path, name);
    case OPTION_LEMMAS:
        return set_output(&call->lemmas_path, name);
    case OPTION_EUF:
        return set_output(&call->euf_path, name);
    case OPTION_LEAVES:
        return expect(parse_leaves(optarg, &call->leaves), name, "a number from 1 to 9999");
    case OPTION_TODO:
        return set_output(&call->todo_path, name);
    case OPTION_DETAIL:
        return expect(picture_detail_named(optarg, &call->drawing.detail), name,
                      "rules, phases or dpll");
    case OPTION_LAYOUT:
        return expect(picture_layout_named(optarg, &call->drawing.layout), name,
                      "document, figure or fragment");
    case OPTION_WIDTH:
        return expect(parse_width(optarg, &call->drawing.width), name,
                      "a length from 8cm to 100cm, in cm, mm, in or pt");
    case OPTION_CERTIFICATES:
        call->drawing.certificates = true;
        return STATUS_OK;
    case OPTION_MONOCHROME:
        call->drawing.monochrome = true;
        return STATUS_OK;
    default:
        call->show |= option == OPTION_SHOW;
        return STATUS_OK;
    }
}

static bool applies(command_name command, int option) {
    if (command == COMMAND_GEN) {
        return option == 'o' || option == OPTION_SEED;
    }
    const bool limits = option == OPTION_TIMEOUT || option == OPTION_MEMORY;
    if (command == COMMAND_SPLIT || option == OPTION_LEAVES) {
        return command == COMMAND_SPLIT && (limits || option == 'e' || option == OPTION_FORMAT ||
                                            option == OPTION_TACTIC || option == OPTION_LEAVES);
    }
    if (command == COMMAND_JOIN || option == OPTION_TODO) {
        return command == COMMAND_JOIN && (limits || option == OPTION_STATS ||
                                           option == OPTION_PROOF || option == OPTION_TODO);
    }
    const bool about_the_problem =
        option == 'e' || (option >= OPTION_FORMAT && option <= OPTION_STATS);
    if (command == COMMAND_RENDER) {
        return about_the_problem || (option >= OPTION_TEX && option <= OPTION_SHOW);
    }
    const bool exports = option >= OPTION_RES && option <= OPTION_EUF;
    return command == COMMAND_PROVE || (command == COMMAND_CHECK && (about_the_problem || exports));
}

static int refuse_option(int outcome, const char *word) {
    if (outcome == ':') {
        return complain(STATUS_WRONG_CALL, "%s needs a value" TRY_HELP, word);
    }
    if (optopt > 0 && optopt < OPTION_FORMAT && optopt != 'h') {
        return complain(STATUS_WRONG_CALL, "there is no option -%c" TRY_HELP, optopt);
    }
    return complain(STATUS_WRONG_CALL, "there is no option %s" TRY_HELP, word);
}

static int parse_options(invocation *call, int argc, char **argv) {
    int status = STATUS_OK;
    while (status == STATUS_OK) {
        int index = -1;
        const int option = getopt_long(argc, argv, SHORT_OPTIONS, LONG_OPTIONS, &index);
        if (option == -1) {
            break;
        }
        if (option == '?' || option == ':') {
            return refuse_option(option, argv[optind - 1]);
        }
        if (option == 'h' || option == OPTION_VERSION) {
            call->command = option == 'h' ? COMMAND_HELP : COMMAND_VERSION;
            break;
        }
        char name[16] = {'-', (char)option};
        if (index >= 0) {
            snprintf(name, sizeof name, "--%s", LONG_OPTIONS[index].name);
        }
        status = applies(call->command, option)
                     ? take_option(call, option, name)
                     : complain(STATUS_WRONG_CALL, "`lkpt %s` does not take %s",
                                COMMANDS[call->command], name);
    }
    return status;
}

static int take_check_operands(invocation *call, int count, char **operands) {
    if (count != (call->problem.text != NULL ? 1 : 2)) {
        return complain(STATUS_WRONG_CALL, "usage: lkpt %s PROBLEM PROOF", COMMANDS[call->command]);
    }
    if (count == 2 && strcmp(operands[0], "-") == 0 && strcmp(operands[1], "-") == 0) {
        return complain(STATUS_WRONG_CALL, "only one of the two can come from standard input");
    }
    call->problem.path = count == 2 ? operands[0] : NULL;
    call->session.stored_proof = operands[count - 1];
    return STATUS_OK;
}

static int take_operands(invocation *call, int count, char **operands) {
    call->operands = operands;
    call->operand_count = count;
    switch (call->command) {
    case COMMAND_PROVE:
        call->problem.path = count > 0 ? operands[0] : NULL;
        return count + (call->problem.text != NULL) <= 1
                   ? STATUS_OK
                   : complain(STATUS_WRONG_CALL, "give one problem, a file or -e TEXT" TRY_HELP);
    case COMMAND_CHECK:
    case COMMAND_RENDER:
        return take_check_operands(call, count, operands);
    case COMMAND_SPLIT:
        if (count != (call->problem.text != NULL ? 1 : 2)) {
            return complain(STATUS_WRONG_CALL, "usage: lkpt split [--leaves N] FILE DIR");
        }
        call->problem.path = operands[0];
        call->split_folder = operands[count - 1];
        return STATUS_OK;
    case COMMAND_JOIN:
        call->split_folder = operands[0];
        call->problem.path = count == 2 ? operands[1] : NULL;
        return count == 1 || count == 2
                   ? STATUS_OK
                   : complain(STATUS_WRONG_CALL, "usage: lkpt join DIR [FILE]");
    case COMMAND_STRATEGIES:
        return count == 0 ? STATUS_OK : complain(STATUS_WRONG_CALL, "usage: lkpt strategies");
    case COMMAND_NEW_PLUGIN:
        call->new_folder = operands[0];
        return count == 1 ? STATUS_OK : complain(STATUS_WRONG_CALL, "usage: lkpt new-plugin DIR");
    default:
        return STATUS_OK;
    }
}

/* The position of the word in the list, or `count`. */
static size_t position(const char *word, const char *const *list, size_t count) {
    size_t i = 0;
    while (i < count && strcmp(word, list[i]) != 0) {
        i++;
    }
    return i;
}

static int check_race(session_config *session) {
    if (session->racer_count > session->jobs) {
        return session->jobs == 1
                   ? complain(STATUS_WRONG_CALL, "-s is given twice; to race them, add -j %zu",
                              session->racer_count)
                   : complain(STATUS_WRONG_CALL, "-s names %zu racers, but -j allows only %zu",
                              session->racer_count, session->jobs);
    }
    if (session->jobs == 1) {
        return STATUS_OK;
    }
    if (session->placement == PLACE_IN_PROCESS) {
        return complain(STATUS_WRONG_CALL, "racers are isolated, so -j excludes --in-process");
    }
    const char *setting = getenv("LKPT_SPOOL_MB");
    size_t megabytes = SPOOL_MEGABYTES;
    if (setting != NULL && setting[0] != '\0' && !parse_megabytes(setting, &megabytes)) {
        return complain(STATUS_WRONG_CALL,
                        "LKPT_SPOOL_MB takes a positive whole number, not \"%s\"", setting);
    }
    session->spool_bytes = megabytes << 20U;
    return STATUS_OK;
}

static void fill_in_defaults(invocation *call) {
    if (call->session.strategies == NULL) {
        call->session.strategies = "cdcl";
        call->session.picks_strategy = true;
    }
    if (call->problem.text != NULL) {
        call->problem.path = "-e";
        if (call->problem.format == READER_DETECT) {
            call->problem.format = READER_SEQUENT;
        }
    }
}

int arguments_parse(invocation *call, int argc, char **argv) {
    *call = (invocation){.session.fragment = LKPT_FULL, .session.jobs = 1};
    call->session.options = call->options = calloc((size_t)argc + 1, sizeof *call->options);
    call->session.tactics = call->tactics = calloc((size_t)argc + 1, sizeof *call->tactics);
    call->session.racers = call->racers = calloc((size_t)argc + 1, sizeof *call->racers);
    if (call->racers == NULL || call->options == NULL || call->tactics == NULL) {
        return complain(STATUS_ERROR, "out of memory");
    }
    const char *first = argc > 1 ? argv[1] : "";
    const size_t command = position(first, COMMANDS, COUNT(COMMANDS));
    if (command < COUNT(COMMANDS)) {
        call->command = (command_name)command;
        argc--;
        argv++;
    }
    int status = parse_options(call, argc, argv);
    if (status == STATUS_OK) {
        status = take_operands(call, argc - optind, argv + optind);
    }
    status = status == STATUS_OK ? check_race(&call->session) : status;
    fill_in_defaults(call);
    return status;
}

void arguments_free(invocation *call) {
    free(call->options);
    free(call->tactics);
    free(call->racers);
}
