check_LTLIBRARIES += tests/fuzz/libtargets.la
tests_fuzz_libtargets_la_SOURCES = tests/fuzz/mutate.c tests/fuzz/proofs.c tests/fuzz/readers.c \
	tests/fuzz/targets.c tests/fuzz/targets.h tests/fuzz/trial.c tests/fuzz/trial.h

check_PROGRAMS += tests/fuzz/driver
tests_fuzz_driver_LDADD = tests/fuzz/libtargets.la $(RESOLUTION_LIBS) frontend/libsupport.la \
	frontend/readers/libinput.la liblkpt.la $(GMP_LIBS)

TESTS += tests/fuzz/quick.sh
EXTRA_DIST += tests/fuzz/binary_lrat.awk tests/fuzz/build.sh \
	tests/fuzz/libfuzzer.c tests/fuzz/quick.sh tests/fuzz/run \
	tests/fuzz/samples tests/fuzz/seeds tests/fuzz/twins.txt tests/fuzz/words.txt

soundness-fuzz: all
	SOURCE_DIR='$(abs_top_srcdir)' BUILD_DIR='$(abs_top_builddir)' $(srcdir)/tests/fuzz/run
