/* Fails each of the kernel's allocations in turn. A call is then refused for want of memory, and
 * succeeds when it is made again. This program stands in for the C library's allocator. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): the C library asks for this name */
#include "tests/kernel/fixture.h"

#include <dlfcn.h>

/* The sanitizers allocate before they are ready to check anything. */
#define UNCHECKED __attribute__((no_sanitize("address", "undefined")))

static long countdown; /* the allocation that takes it to 0 fails */

UNCHECKED static bool fails(void) {
    return countdown > 0 && --countdown == 0;
}

UNCHECKED LKPT_API void *malloc(size_t size) {
    static void *(*real)(size_t);
    real = real ? real : (void *(*)(size_t))dlsym(RTLD_NEXT, "malloc");
    return fails() ? NULL : real(size);
}

UNCHECKED LKPT_API void *realloc(void *block, size_t size) {
    static void *(*real)(void *, size_t);
    real = real ? real : (void *(*)(void *, size_t))dlsym(RTLD_NEXT, "realloc");
    return fails() ? NULL : real(block, size);
}

static size_t refusals;

static void note_refusal(void) {
    assert_int_equal(lkpt_refusal(k), LKPT_OUT_OF_MEMORY);
    refusals++;
}

#define RETRY(call) ((call) ? (void)0 : (note_refusal(), assert_accepted(call)))

static bool discard(void *context, const char *text, size_t length) {
    (void)context;
    (void)text;
    return length > 0;
}

/* Its numbers stay small, since GMP cannot go on without memory. */
static void use_everything(void) {
    lkpt_goal g = LKPT_NONE;
    lkpt_theorem t = LKPT_NONE;
    RETRY(lkpt_journal_start(host, discard, NULL));
    RETRY(lkpt_push(host));
    RETRY(lkpt_declare(host, "w", NULL, 0, LKPT_REAL));
    RETRY(lkpt_assert(host, term("(or- (> (+ w (* 2 x)) 1) p)")));
    RETRY(lkpt_assert_clause(host, (lkpt_formula[]){term("~p")}, 1));
    RETRY(lkpt_axiom(k, term("(mod i 3)"), 0));
    const lkpt_term twins[] = {term("a"), term("b"), term("a")};
    RETRY(lkpt_assert(host, term("(or+ (P (g a b)) (and- (= a b) q) (P (g b a)))")));
    RETRY(lkpt_rename(k, hypothesis(2), twins, twins + 1, 2));
    RETRY(lkpt_unfold(k, term("(or+ p q r)"), 0));
    RETRY(congruence("~(= a b) (= (f a) (f b))", "(f a) (f b)"));
    RETRY(ask("(P (f a))", "", ""));
    RETRY(satisfy("w 2 q (and+) (P (f a)) (and+)"));
    RETRY(t = farkas("~(> (+ w (* 2 x)) 1) (> w (* -2 x))", "1 1"));
    const lkpt_theorem bound = t;
    RETRY(t = chain("(> w (* -2 x))", hypothesis(1), hypothesis(0), bound));
    RETRY(ask("", "(and- (or- q (> w (* -2 x))) (and-))", ""));
    RETRY(lkpt_advance(k, lkpt_root(k), NULL, NULL, &g));
    RETRY(lkpt_cut(k, g, term("p")));
    RETRY(lkpt_close_by_lemma(k, premise(g, 0), t));
    RETRY(lkpt_close_by_lemma(k, premise(g, 1), t));
    RETRY(lkpt_advance(k, lkpt_root(k), NULL, NULL, &g));
    RETRY(t = lkpt_prune(k, lkpt_root(k)));
    assert_int_equal(inspect_theorem(t).size, 1);
    assert_verdict(PROVED);
    lkpt_collect(k);
    RETRY(lkpt_pop(host));
}

TEST(any_allocation_may_fail) {
    long left = 0;
    for (long failing = 1; left == 0; failing++) {
        start_afresh(LKPT_FULL);
        countdown = failing;
        use_everything();
        left = countdown;
        countdown = 0;
    }
    assert_true(refusals > 50);
}

TEST(a_kernel_that_cannot_be_made_is_null) {
    lkpt_host *made = NULL;
    long failing = 0;
    while (!made) {
        countdown = ++failing;
        made = lkpt_host_new();
        countdown = 0;
    }
    lkpt_host_free(made);
    assert_true(failing > 2);
}
