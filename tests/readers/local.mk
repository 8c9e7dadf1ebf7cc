READER_TESTS = tests/readers/dimacs.sh tests/readers/input.sh tests/readers/probes.sh \
	tests/readers/sequents.sh tests/readers/smtlib_commands.sh tests/readers/smtlib_terms.sh \
	tests/readers/tptp.sh
TESTS += $(READER_TESTS)
EXTRA_DIST += $(READER_TESTS) tests/readers/helpers.sh

if HAVE_CMOCKA
check_PROGRAMS += tests/readers/formulas
TESTS += tests/readers/formulas
tests_readers_formulas_LDADD = $(TEST_LIBS)
endif
