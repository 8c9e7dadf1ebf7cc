KERNEL_FIXTURE = tests/kernel/fixture.c tests/kernel/fixture.h

if HAVE_CMOCKA
check_PROGRAMS += tests/kernel/kernel tests/kernel/memory
TESTS += tests/kernel/kernel tests/kernel/memory
tests_kernel_kernel_SOURCES = tests/kernel/chains.c tests/kernel/fragments.c \
	tests/kernel/handles.c tests/kernel/journal.c tests/kernel/levels.c tests/kernel/models.c \
	tests/kernel/random_calls.c tests/kernel/rationals.c tests/kernel/rules.c \
	tests/kernel/symmetry.c tests/kernel/terms.c tests/kernel/trees.c tests/kernel/worlds.c \
	tests/kernel/worlds.h $(KERNEL_FIXTURE)
tests_kernel_kernel_LDADD = $(TEST_LIBS) -lm
tests_kernel_memory_SOURCES = tests/kernel/memory.c $(KERNEL_FIXTURE)
tests_kernel_memory_LDADD = $(TEST_LIBS) -ldl
endif
TESTS += tests/kernel/trust.sh
EXTRA_DIST += tests/kernel/trust.sh
