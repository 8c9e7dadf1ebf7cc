TESTS += tests/plugins/cdcl.sh tests/plugins/inprocessing.sh tests/plugins/symmetry.sh
EXTRA_DIST += tests/plugins/cdcl.sh tests/plugins/inprocessing.sh tests/plugins/symmetry.sh

# naive, dpll and memo. The C tests play the host, so the plugins must see their symbols.
if HAVE_CMOCKA
check_PROGRAMS += tests/plugins/strategies tests/plugins/bisimulation
TESTS += tests/plugins/strategies tests/plugins/bisimulation
endif
MOCK_RUN = tests/plugins/mock_run.c tests/plugins/mock_run.h tests/plugins/worlds.c \
	tests/plugins/worlds.h
tests_plugins_strategies_SOURCES = tests/plugins/strategies.c $(MOCK_RUN)
tests_plugins_strategies_LDFLAGS = -export-dynamic
tests_plugins_strategies_LDADD = $(TEST_LIBS) -ldl
tests_plugins_bisimulation_SOURCES = tests/plugins/bisimulation.c tests/plugins/figure2.c \
	tests/plugins/figure2.h $(MOCK_RUN)
tests_plugins_bisimulation_LDFLAGS = -export-dynamic
tests_plugins_bisimulation_LDADD = plugins/libcommon.la $(TEST_LIBS) -ldl -lm
TESTS += tests/plugins/strategies.sh
EXTRA_DIST += tests/plugins/strategies.sh

check_PROGRAMS += tests/plugins/mcsat_rules
tests_plugins_mcsat_rules_SOURCES = tests/plugins/mcsat_rules.c tests/plugins/trace_atoms.c \
	tests/plugins/trace_atoms.h
tests_plugins_mcsat_rules_LDADD = $(TEST_LIBS)
TESTS += tests/plugins/mcsat.sh
EXTRA_DIST += tests/plugins/mcsat.sh tests/plugins/figures.sh
