/* What the tests of the kernel and its checkers share. All but those that include insides.h
 * use the public interface alone.
 *
 * Each TEST gets a fresh kernel `k`, in which these are declared:
 *
 *     p q r s  propositions      x y z  reals      i j n  integers      a b c d  of a sort U
 *     f: U → U      g: U, U → U      P: U → Bool      B: Bool → U      h: Real → Real
 *     m: Int → Int
 *
 * Terms are written in prefix form with the journal's operators, as "(or- ~p (<= (h x) 1/2))".
 * The units are (and+), (or-), (and-) and (or+). A list is terms with spaces between them.
 */
#ifndef LKPT_TESTS_KERNEL_FIXTURE_H
#define LKPT_TESTS_KERNEL_FIXTURE_H

#include <lkpt/host.h>

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

extern lkpt_host *host;
extern lkpt_kernel *k;

void enrol_test(const char *name, CMUnitTestFunction test);

#define TEST(name)                                                                                 \
    static void name(void **state);                                                                \
    __attribute__((constructor)) static void enrol_##name(void) {                                  \
        enrol_test(#name, name);                                                                   \
    }                                                                                              \
    static void name(void **state __attribute__((unused)))

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Replaces the kernel with a fresh one. */
void start_afresh(lkpt_fragment fragment);
/* A seeded random number less than n. Each test starts from the same seed. */
uint64_t below(uint64_t n);
void reseed(uint64_t seed);
/* What holds between any two calls: no mark is left behind, and the tables are whole. It is checked
 * before each kernel is freed. */
void assert_at_rest(void);

enum { LONGEST_LIST = 32 };
typedef struct {
    size_t count;
    lkpt_term items[LONGEST_LIST];
} term_list;

/* Calls of the kernel, on text. They return what it returns. */
term_list terms(const char *text);
lkpt_term term(const char *text);
lkpt_goal ask(const char *left, const char *right, const char *positive);
lkpt_goal side_tree(const char *left, const char *right, const char *positive);
lkpt_theorem farkas(const char *members, const char *coefficients);
lkpt_theorem congruence(const char *members, const char *pairs);
/* The lemma that the assumptions are inconsistent. */
lkpt_theorem cell_lemma(const char *assumptions, const char *order);
lkpt_theorem renamed(lkpt_theorem t, const char *from, const char *to);
bool satisfy(const char *points_and_values);
lkpt_theorem hypothesis(size_t i);
lkpt_theorem chain_of(const char *members, const lkpt_theorem *steps, size_t count);
#define chain(members, ...)                                                                        \
    chain_of(members, (const lkpt_theorem[]){__VA_ARGS__},                                         \
             sizeof((const lkpt_theorem[]){__VA_ARGS__}) / sizeof(lkpt_theorem))

/* These fail the test if the kernel refuses. */
void assume(const char *formulas);
void assume_clause(const char *literals);
lkpt_goal_info inspect(lkpt_goal g);
lkpt_theorem_info inspect_theorem(lkpt_theorem t);
/* lkpt_step, and then the first premise if there is one. */
lkpt_goal step(lkpt_goal g);
lkpt_goal premise(lkpt_goal g, size_t i);
/* The leaf at which lkpt_advance stops. */
lkpt_goal advance(lkpt_goal g);
/* Selects the formula and advances. */
lkpt_goal select_and_advance(lkpt_goal g, const char *stored);

void check_accepted(bool accepted, const char *file, int line);
void forget_reason(void);
void check_refused(bool accepted, lkpt_status status, const char *reason, const char *file,
                   int line);
void check_members(lkpt_theorem t, const char *members, bool ordered, const char *file, int line);
void check_list(lkpt_goal g, lkpt_place place, const char *formulas, const char *file, int line);

#define assert_accepted(call) check_accepted((call) != 0, __FILE__, __LINE__)
/* The call is refused, and its own reason holds that text. */
#define assert_refused(call, status, reason)                                                       \
    (forget_reason(), check_refused((call) != 0, status, reason, __FILE__, __LINE__))
#define assert_broken(call, reason) assert_refused(call, LKPT_SIDE_CONDITION, reason)
#define assert_ill_formed(call, reason) assert_refused(call, LKPT_ILL_FORMED, reason)
#define assert_stale(call) assert_refused(call, LKPT_BAD_HANDLE, "stale, forged or foreign")
#define assert_members(t, members) check_members(t, members, true, __FILE__, __LINE__)
#define assert_member_set(t, members) check_members(t, members, false, __FILE__, __LINE__)
#define assert_list(g, place, formulas) check_list(g, place, formulas, __FILE__, __LINE__)
#define assert_term(t, text) assert_int_equal(t, term(text))
#define assert_rule(g, name) assert_int_equal(inspect(g).rule, LKPT_RULE_##name)
#define assert_verdict(name) assert_int_equal(lkpt_verdict_of(host), LKPT_##name)

#endif
