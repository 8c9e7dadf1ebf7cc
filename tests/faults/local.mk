FAULTS_TESTS = tests/faults/disk.sh tests/faults/memory.sh tests/faults/signals.sh \
	tests/faults/sizes.sh tests/faults/threads.sh
TESTS += $(FAULTS_TESTS)
EXTRA_DIST += $(FAULTS_TESTS) tests/faults/common.sh

check_LTLIBRARIES += tests/faults/famine.la tests/faults/without_proc.la
tests_faults_famine_la_SOURCES = tests/faults/famine.c tests/faults/famine.h
tests_faults_famine_la_LDFLAGS = $(FOREIGN_PLUGIN_FLAGS)
tests_faults_without_proc_la_LDFLAGS = $(FOREIGN_PLUGIN_FLAGS)

check_PROGRAMS += tests/faults/embedder tests/faults/sweep tests/faults/threads
FAULTS_QUESTIONS = tests/faults/questions.c tests/faults/questions.h
tests_faults_embedder_SOURCES = tests/faults/embedder.c $(FAULTS_QUESTIONS)
tests_faults_embedder_LDFLAGS = -no-install
tests_faults_embedder_LDADD = liblkpt.la $(GMP_LIBS)
tests_faults_threads_SOURCES = tests/faults/threads.c $(FAULTS_QUESTIONS)
tests_faults_threads_LDFLAGS = -no-install -pthread
tests_faults_threads_LDADD = liblkpt.la $(GMP_LIBS)

SOUNDNESS_RUNS += soundness-limits soundness-memory soundness-threads
run_faults = SOURCE_DIR='$(abs_top_srcdir)' BUILD_DIR='$(abs_top_builddir)' \
	bash $(abs_top_srcdir)/tests/faults

soundness-limits: all
	rm -f limits.txt
	LKPT_TEST_LONG='$(abs_top_builddir)/limits.txt' $(run_faults)/sizes.sh
	cat limits.txt
CLEANFILES += limits.txt

soundness-memory: all tests/faults/famine.la tests/faults/embedder$(EXEEXT) \
	tests/faults/sweep$(EXEEXT)
	LKPT_TEST_SAMPLES=0 $(run_faults)/memory.sh

soundness-threads: all tests/faults/threads$(EXEEXT)
	LKPT_TEST_RUNNER='valgrind -q --tool=helgrind --error-exitcode=1' $(run_faults)/threads.sh
