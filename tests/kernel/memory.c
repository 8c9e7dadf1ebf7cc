/* Fails each of the kernel's allocations in turn. A call is then refused for want of memory, and
 * succeeds when it is made again. This program stands in for the C library's allocator. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): the C library asks for this name */
#include "tests/kernel/insides.h"

#include <dlfcn.h>
#include <link.h>

/* The sanitizers allocate before they are ready to check anything. */
#define UNCHECKED __attribute__((no_sanitize("address", "undefined")))

static long countdown; /* the kernel's allocation that takes it to 0 fails */
static long blocks;    /* in use, by anyone */
static uintptr_t kernel_start, kernel_size;

static int find_kernel_code(struct dl_phdr_info *object, size_t size, void *function) {
    (void)size;
    for (size_t i = 0; i < object->dlpi_phnum; i++) {
        kernel_start = object->dlpi_addr + object->dlpi_phdr[i].p_vaddr;
        kernel_size = object->dlpi_phdr[i].p_memsz;
        if ((uintptr_t)function - kernel_start < kernel_size) {
            return 1;
        }
    }
    return 0;
}

/* GMP and FLINT cannot go on without memory, so theirs never fails. */
static void fail_allocation(long number) {
    if (!kernel_size) {
        assert_true(dl_iterate_phdr(find_kernel_code, dlsym(RTLD_NEXT, "lkpt_make")));
    }
    countdown = number;
}

/* Behind this allocator, the leak checker cannot recognise the loader's thread-local blocks. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier): the sanitizer's name */
LKPT_API __attribute__((weak)) void __lsan_ignore_object(const void *block);

static void *(*real_realloc)(void *, size_t);
static void (*real_free)(void *);

UNCHECKED static void *resize(void *block, size_t size, const void *caller) {
    if (!real_realloc) {
        real_realloc = (void *(*)(void *, size_t))dlsym(RTLD_NEXT, "realloc");
        real_free = (void (*)(void *))dlsym(RTLD_NEXT, "free");
    }
    const bool for_kernel = (uintptr_t)caller - kernel_start < kernel_size;
    if (for_kernel && countdown > 0 && --countdown == 0) {
        return NULL;
    }
    blocks += !block;
    block = real_realloc(block, size);
    if (kernel_size && !for_kernel && __lsan_ignore_object) {
        __lsan_ignore_object(block);
    }
    return block;
}

UNCHECKED LKPT_API void *malloc(size_t size) {
    return resize(NULL, size, __builtin_return_address(0));
}

UNCHECKED LKPT_API void *calloc(size_t count, size_t size) {
    volatile char *block = resize(NULL, count * size, __builtin_return_address(0));
    for (size_t i = 0; block && i < count * size; i++) {
        block[i] = 0;
    }
    return (void *)block;
}

UNCHECKED LKPT_API void *realloc(void *block, size_t size) {
    return resize(block, size, __builtin_return_address(0));
}

UNCHECKED LKPT_API void free(void *block) {
    if (block) {
        blocks--;
        real_free(block);
    }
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
        fail_allocation(failing);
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
        fail_allocation(++failing);
        made = lkpt_host_new();
        const bool failed = countdown == 0;
        countdown = 0;
        assert_int_equal(!made, failed);
    }
    lkpt_host_free(made);
    assert_true(failing > 2);
}

TEST(a_table_is_refused_only_beyond_its_limit) {
    const size_t limit = (size_t)1 << 30U;
    assert_refused(lkpt_chain(k, NULL, 0, NULL, limit + 1), LKPT_OUT_OF_MEMORY, "2^30 entries");
    fail_allocation(1);
    assert_refused(lkpt_chain(k, NULL, 0, NULL, limit), LKPT_OUT_OF_MEMORY, "out of memory");
}

/* The libraries' own caches are full by the last round. */
TEST(a_kernel_gives_back_all_its_memory) {
    long before = 0;
    for (size_t round = 0; round < 3; round++) {
        before = blocks;
        use_everything();
        assert_accepted(lkpt_push(host) && renamed(chain_of("p ~p", NULL, 0), "a b", "b a"));
        const lkpt_term big = term("(+ (* 18446744073709551616 x) (* 1/18446744073709551616 y))");
        assert_ptr_equal(lkpt_linearise(k, big), lkpt_linearise(k, big));
#ifdef HAVE_FLINT
        assert_accepted(
            cell_lemma("(= x 0) (= y 0) (= (+ (* z z z z) (* y z z) x) 0) (> z 0)", "x y z"));
#endif
        assert_accepted(lkpt_unfold(k, term("(or- p q)"), 0) && side_tree("p", "", ""));
        start_afresh(LKPT_FULL);
    }
    assert_int_equal(blocks, before);
}

/* One call at a time. It is made in a new kernel for each of its allocations, and again with its
 * tables running out of room at other moments. It must notice every failure. */

enum { MOST_ROOM = 6 };

static struct {
    size_t room;
    long failing;
} trial;

static bool next_trial(void) {
    if (trial.room > MOST_ROOM) {
        trial.room = 0;
        return false;
    }
    start_afresh(LKPT_FULL);
    assert_accepted(lkpt_push(host));
    return true;
}

static void arm(void) {
    forget_reason();
    leave_room(trial.room);
    fail_allocation(trial.failing + 1);
}

/* True if an allocation failed. */
static bool disarm(bool accepted) {
    const bool failed = countdown == 0;
    countdown = 0;
    trial.failing = failed ? trial.failing + 1 : 0;
    trial.room += !failed;
    assert_int_equal(accepted, !failed);
    assert_true(!failed || lkpt_refusal(k) == LKPT_OUT_OF_MEMORY);
    assert_at_rest();
    return failed;
}

#define STARVE(call) (arm(), disarm((call) != 0) ? assert_accepted(call) : (void)0)

TEST(making_terms_notices_each_failure) {
    while (next_trial()) {
        const term_list args = terms("3 4");
        STARVE(lkpt_make(k, LKPT_ADD, args.items, 2));
        assert_int_equal(lkpt_constant(k, term("(+ 3 4)"))->num, 7);
    }
    while (next_trial()) {
        STARVE(lkpt_declare(host, "w", NULL, 0, LKPT_REAL));
    }
}

TEST(stating_the_problem_notices_each_failure) {
    for (size_t call = 0; call < 5; call++) {
        while (next_trial()) {
            assume_clause("q r");
            const term_list list = terms("p q");
            const lkpt_sequent question = {list.items, 1, list.items + 1, 1, list.items, 1};
            STARVE(call == 0   ? lkpt_assert(host, list.items[0])
                   : call == 1 ? lkpt_assert_clause(host, list.items, 2)
                   : call == 2 ? lkpt_push(host)
                   : call == 3 ? lkpt_hypothesis(k, 0)
                               : lkpt_ask(host, &question));
            assert_int_equal(lkpt_hypothesis_count(k), 1 + (call < 2));
        }
    }
}

TEST(axioms_notice_each_failure) {
    static const char *const heads[] = {"(= x y)", "(distinct a b c)", "(ite p a b)",
                                        "(/ x y)", "(mod i 2)",        "(floor x)"};
    for (size_t i = 0; i < COUNT(heads); i++) {
        while (next_trial()) {
            const lkpt_term t = term(heads[i]);
            STARVE(lkpt_axiom(k, t, i == COUNT(heads) - 1));
        }
    }
}

TEST(farkas_notices_each_failure) {
    while (next_trial()) {
        const lkpt_term sum = term("(+ x (- y z) i)");
        STARVE(lkpt_linearise(k, sum));
        assert_int_equal(lkpt_linearise(k, sum)->count, 4);
    }
    while (next_trial()) {
        const term_list members = terms("(< x y) (< y z) (>= x z)");
        for (size_t i = 0; i < members.count; i++) {
            assert_accepted(lkpt_linearise(k, members.items[i]));
        }
        const lkpt_rational ones[] = {{.num = 1}, {.num = 1}, {.num = 1}};
        const term_list denials = terms("~(< x y) ~(< y z) ~(>= x z)");
        const lkpt_certificate certificate = {LKPT_FARKAS, ones, 3, NULL, 0};
        STARVE(lkpt_certify(k, denials.items, 3, &certificate));
    }
}

TEST(renaming_notices_each_failure) {
    while (next_trial()) {
        assume_clause("(P a) (P b)");
        assume("(and+ p (and+ (P (f a)) (P (f b))))");
        const lkpt_theorem t = chain_of("(P (g a c)) ~(P (g a c)) q", NULL, 0);
        const term_list twins = terms("a b a");
        lkpt_theorem image = LKPT_NONE;
        STARVE(image = lkpt_rename(k, t, twins.items, twins.items + 1, 2));
        assert_members(image, "(P (g b c)) ~(P (g b c)) q");
    }
    for (size_t earlier = 0; earlier < 2; earlier++) {
        while (next_trial()) {
            assume("(= a b)");
            assert_accepted(!earlier || renamed(hypothesis(0), "c d", "d c"));
            const term_list twins = terms("a b a");
            STARVE(lkpt_rename(k, hypothesis(0), twins.items, twins.items + 1, 2));
        }
    }
}

static void starve_model(const char *clause, const char *model) {
    while (next_trial()) {
        assume_clause(clause);
        ask("", "", "");
        const term_list list = terms(model);
        lkpt_assignment points[LONGEST_LIST / 2];
        for (size_t i = 0; i < list.count / 2; i++) {
            points[i] = (lkpt_assignment){list.items[2 * i], list.items[2 * i + 1]};
        }
        STARVE(lkpt_satisfy(k, points, list.count / 2));
    }
}

TEST(models_notice_each_failure) {
    starve_model("p (= (h (+ x 1)) (+ x y 3))", "x 4 (h (+ x 1)) 7");
    starve_model("(= (f (g a b)) c)", "(g a a) 0");
    while (next_trial()) {
        ask("", "", "");
        assert_accepted(satisfy("a 1"));
        const lkpt_term t = term("(f a)");
        STARVE(lkpt_evaluate(k, t));
        assert_false(lkpt_model_point(host, 2));
    }
}

TEST(a_rational_has_no_text_without_memory) {
    const long before = blocks;
    fail_allocation(1);
    assert_null(lkpt_q_text(&(lkpt_rational){.num = 1}));
    assert_int_equal(blocks, before);
}

#ifdef HAVE_FLINT
TEST(the_way_to_the_nonlinear_module_notices_each_failure) {
    starve_model("(< x 3)", "x (root 2 -4 0 2)");
    while (next_trial()) {
        const term_list list = terms("(>= (* x x) 0) x");
        const lkpt_formula members[] = {list.items[0], list.items[0]};
        const lkpt_certificate certificate = {LKPT_CELL, NULL, 0, list.items + 1, 1};
        STARVE(lkpt_certify(k, members, 2, &certificate));
    }
}
#endif

typedef bool move(lkpt_kernel *, lkpt_goal, uint64_t);

static bool take_step(lkpt_kernel *kernel, lkpt_goal g, uint64_t unused) {
    (void)unused;
    return lkpt_step(kernel, g);
}

static bool keep_line(void *count, const char *text, size_t length) {
    for (size_t i = 0; i < length; i++) {
        *(size_t *)count += text[i] == '\n';
    }
    return true;
}

static size_t lines;

static bool next_trial_with_journal(void) {
    const bool more = next_trial();
    assert_accepted(!more || lkpt_journal_start(host, keep_line, &lines));
    return more;
}

/* A refused move leaves an open leaf, and no line in a journal that has room for one. */
static void starve_move(lkpt_goal g, move *play, uint64_t argument) {
    assert_accepted(play(k, g, argument) && lkpt_undo(k, g) && lkpt_journal_flush(host));
    leave_no_room_in(g);
    lines = 0;
    arm();
    if (disarm(play(k, g, argument))) {
        assert_rule(g, OPEN);
        assert_int_equal(inspect(g).premise_count, 0);
        assert_true(lkpt_journal_flush(host) && lines == 0);
    }
}

TEST(moves_notice_each_failure) {
    static const struct {
        const char *left, *right, *selected;
        move *play;
        const char *argument;
    } MOVES[] = {{"", "(and- p q)", NULL, take_step, "p"},
                 {"", "(or- p q)", NULL, take_step, "p"},
                 {"", "p", NULL, take_step, "p"},
                 {"(or- p q)", "", "(or- p q)", take_step, "p"},
                 {"~p p", "", "~p", take_step, "p"},
                 {"~p", "", NULL, lkpt_select, "~p"},
                 {"q", "", NULL, lkpt_cut, "q"},
                 {"", "", NULL, lkpt_general_cut, "q"},
                 {"(and+ p q)", "(and+ p q)", NULL, lkpt_identity, "(and+ p q)"}};
    for (size_t i = 0; i < COUNT(MOVES); i++) {
        while (next_trial_with_journal()) {
            lkpt_goal g = ask(MOVES[i].left, MOVES[i].right, "p");
            if (MOVES[i].selected) {
                assert_accepted(lkpt_select(k, g, term(MOVES[i].selected)));
                g = premise(g, 0);
            }
            starve_move(g, MOVES[i].play, term(MOVES[i].argument));
        }
    }
    for (size_t released = 0; released < 2; released++) {
        while (next_trial_with_journal()) {
            const lkpt_goal root = ask("(and- p q)", "", "p");
            const lkpt_goal g = select_and_advance(root, "(and- p q)");
            assert_accepted(!released || lkpt_side(k, g, 0));
            starve_move(released ? premise(g, 0) : g, released ? take_step : lkpt_side, 0);
        }
    }
    for (size_t by_lemma = 0; by_lemma < 2; by_lemma++) {
        while (next_trial_with_journal()) {
            starve_move(ask("p ~p", "", ""), by_lemma ? lkpt_close_by_lemma : lkpt_close_by_theory,
                        chain_of("p ~p", NULL, 0));
        }
    }
}

TEST(pruning_notices_each_failure) {
    while (next_trial()) {
        const lkpt_goal root = ask("(or- p q) ~p ~q", "", "~p ~q");
        assert_false(select_and_advance(root, "(or- p q)"));
        lkpt_theorem t = LKPT_NONE;
        STARVE(t = lkpt_prune(k, root));
        assert_member_set(t, "~(or- p q) p q");
    }
}
