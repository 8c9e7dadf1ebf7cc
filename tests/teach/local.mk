TEACH_TESTS = tests/teach/shell.sh tests/teach/course.sh tests/teach/grade.sh \
	tests/teach/terminal.sh
TESTS += $(TEACH_TESTS)
EXTRA_DIST += $(TEACH_TESTS) tests/teach/common.sh tests/teach/solutions

if HAVE_CMOCKA
check_PROGRAMS += tests/teach/draft
TESTS += tests/teach/draft
tests_teach_draft_LDADD = $(TEACH_LIBS) $(CMOCKA_LIBS)
endif
