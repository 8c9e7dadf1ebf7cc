KERNEL_FIXTURE = tests/kernel/fixture.c tests/kernel/fixture.h tests/kernel/insides.c \
	tests/kernel/insides.h

if HAVE_CMOCKA
check_PROGRAMS += tests/kernel/kernel tests/kernel/memory tests/kernel/random
TESTS += tests/kernel/kernel tests/kernel/memory tests/kernel/random
tests_kernel_kernel_SOURCES = tests/kernel/chains.c tests/kernel/fragments.c \
	tests/kernel/handles.c tests/kernel/journal.c tests/kernel/levels.c tests/kernel/models.c \
	tests/kernel/rationals.c tests/kernel/rules.c tests/kernel/symmetry.c tests/kernel/tables.c \
	tests/kernel/terms.c tests/kernel/trees.c $(KERNEL_FIXTURE)
tests_kernel_kernel_LDADD = $(TEST_LIBS)
tests_kernel_memory_SOURCES = tests/kernel/memory.c tests/kernel/module.c $(KERNEL_FIXTURE)
tests_kernel_memory_LDADD = $(TEST_LIBS) -ldl
tests_kernel_memory_LDFLAGS = -export-dynamic
tests_kernel_random_SOURCES = tests/kernel/queries.c tests/kernel/random_calls.c \
	tests/kernel/random_calls.h tests/kernel/rounds.c tests/kernel/worlds.c tests/kernel/worlds.h \
	$(KERNEL_FIXTURE)
tests_kernel_random_LDADD = $(TEST_LIBS) -lm
endif
TESTS += tests/kernel/trust.sh
EXTRA_DIST += tests/kernel/trust.sh
