if HAVE_CMOCKA
TESTS += tests/soundness/tools.sh
endif
EXTRA_DIST += tests/soundness/build.sh tests/soundness/coverage tests/soundness/hunt.c \
	tests/soundness/mutant.h tests/soundness/mutants.awk tests/soundness/mutate \
	tests/soundness/second_opinion tests/soundness/survivors.txt tests/soundness/tools.sh

# The long runs. Each is a target of its own, and a prerequisite of `soundness`.
SOUNDNESS_RUNS = soundness-calls soundness-coverage soundness-differential soundness-fuzz \
	soundness-mutants
SOUNDNESS = SOURCE_DIR='$(abs_top_srcdir)' BUILD_DIR='$(abs_top_builddir)' \
	$(abs_top_srcdir)/tests/soundness
.PHONY: soundness $(SOUNDNESS_RUNS)
soundness: $(SOUNDNESS_RUNS)

soundness-calls: all tests/kernel/random$(EXEEXT)
	LKPT_TEST_ROUNDS=5000 tests/kernel/random
	$(SOUNDNESS)/second_opinion 500

soundness-coverage:
	$(SOUNDNESS)/coverage

soundness-mutants:
	$(SOUNDNESS)/mutate
