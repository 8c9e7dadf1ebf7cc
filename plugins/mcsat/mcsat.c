/* The strategy `mcsat`: the model-constructing calculus of de Moura and Jovanović.
 *
 * Each explanation is a theory lemma of the kernel, and each conflict analysis a chain. A leaf is
 * closed by one lemma, and gets a search of its own.
 */
#include "common/lemma_leaves.h"
#include "replay.h"
#include "solver.h"

static void solve(lkpt_run *run, void *state, lkpt_goal goal) {
    (void)state;
    if (lemmas_are_allowed(run)) {
        const bool replays = lkpt_option_text(run, "replay")[0] != '\0';
        solve_each_leaf(run, goal, replays ? replay_refutation : solve_by_mcsat, run);
    }
}

static const lkpt_option OPTIONS[] = {
    {"minimise", LKPT_OPTION_BOOL, "true", "shorten learned clauses"},
    {"restart", LKPT_OPTION_BOOL, "true", "restart, by Luby's sequence"},
    {"reduce", LKPT_OPTION_BOOL, "true",
     "at restarts, delete clauses and atoms that fall out of use"},
    {"cache-values", LKPT_OPTION_BOOL, "true",
     "give an unknown its latest value while that is feasible"},
    {"propagate", LKPT_OPTION_BOOL, "true",
     "test a literal against the feasible values before deciding it"},
    {"defer-cells", LKPT_OPTION_BOOL, "true", "certify only the cells that the refutation uses"},
    {"freeze", LKPT_OPTION_INTEGER, "1000000",
     "the conflicts after which the order of the unknowns is fixed"},
    {"replay", LKPT_OPTION_TEXT, "", "a Res*(T) file to simulate, in place of a search"},
    {0}};

#ifdef HAVE_FLINT
enum { NONLINEAR = LKPT_LOGIC_NONLINEAR };
#else
enum { NONLINEAR = 0 };
#endif

LKPT_PLUGIN(.name = "mcsat", .summary = "model construction, up to nonlinear real arithmetic",
            .logics = LKPT_LOGIC_REALS | LKPT_LOGIC_INTEGERS | LKPT_LOGIC_FUNCTIONS | NONLINEAR,
            .options = OPTIONS, .solve = solve);
