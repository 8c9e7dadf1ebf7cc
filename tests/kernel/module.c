/* A nonlinear module that is missing or unfit. This program stands in for dlopen, and for that
 * module. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): the C library asks for this name */
#include "theories/nonlinear/module.h"
#include "tests/kernel/fixture.h"

#include <dlfcn.h>

/* In a section of its own, ASan does not take it for a second definition of the real one. */
LKPT_API __attribute__((section("fake_module"))) nonlinear_module lkpt_nonlinear_module;

static enum { REAL, MISSING, EMPTY, FAKE } next_module;

LKPT_API void *dlopen(const char *path, int flags) {
    void *(*real)(const char *, int) = (void *(*)(const char *, int))dlsym(RTLD_NEXT, "dlopen");
    const int module = next_module;
    next_module = REAL;
    return module == MISSING ? NULL
                             : real(module == EMPTY  ? "libc.so.6"
                                    : module == FAKE ? NULL
                                                     : path,
                                    flags);
}

static bool is_sound;

static bool tell_soundness(void) {
    return is_sound;
}

static const char *accept_any_cell(lkpt_kernel *kernel, const lkpt_formula *assumptions,
                                   size_t count, const lkpt_term *unknowns, size_t unknown_count) {
    return kernel && assumptions && count && unknowns && unknown_count ? NULL : "nothing to check";
}

static void offer_fake(const char *version, bool sound) {
    lkpt_nonlinear_module = (nonlinear_module){version, tell_soundness, accept_any_cell, NULL};
    is_sound = sound;
    next_module = FAKE;
}

TEST(without_the_module_only_nonlinear_calls_are_refused) {
    offer_fake(PACKAGE_VERSION, true);
    next_module = MISSING;
    ask("(< x 1)", "", "");
    assert_accepted(satisfy("x 1/2"));
    assert_ill_formed(cell_lemma("(< x 0)", "x"), "cannot be loaded");
    next_module = EMPTY;
    assert_ill_formed(lkpt_evaluate(k, term("(root 1 -2 0 1)")), "cannot be loaded");
}

TEST(a_module_of_another_version_or_with_a_known_fault_is_not_used) {
    offer_fake("0", true);
    assert_ill_formed(cell_lemma("(< x 0)", "x"), "cannot be loaded");
    offer_fake(PACKAGE_VERSION, false);
    assert_ill_formed(cell_lemma("(< x 0)", "x"), "multiplies wrongly");
}

TEST(a_fit_module_is_loaded_once) {
    offer_fake(PACKAGE_VERSION, true);
    assert_accepted(cell_lemma("(< x 0)", "x") && cell_lemma("(< y 0)", "y"));
    assert_int_equal(lkpt_refusal(k), LKPT_ACCEPTED);
}
