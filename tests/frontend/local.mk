FRONTEND_TESTS = tests/frontend/command.sh tests/frontend/strategies.sh tests/frontend/limits.sh \
	tests/frontend/proofs.sh tests/frontend/isolation.sh tests/frontend/tactics.sh \
	tests/frontend/guides.sh tests/frontend/race.sh tests/frontend/installed.sh \
	tests/frontend/embedding.sh tests/frontend/reference.sh
TESTS += $(FRONTEND_TESTS)
EXTRA_DIST += $(FRONTEND_TESTS) tests/frontend/common.sh tests/frontend/ship \
	tests/frontend/programs/expect.h tests/frontend/programs/ipasir.c \
	tests/frontend/programs/solver.c
# A program that links the library must be built like it, as with a sanitizer.
AM_TESTS_ENVIRONMENT += export BUILD_CC='$(CC) $(CFLAGS) $(LDFLAGS)';

# make shipcheck [WAYS='tarball debian']: builds and installs lkpt in each way that a user can.
.PHONY: shipcheck
shipcheck:
	$(abs_top_srcdir)/tests/frontend/ship $(WAYS)

# Plugins that are not lkpt's own. Without -rpath, libtool makes no shared object of a test library.
FOREIGN_PLUGIN_FLAGS = -module -avoid-version -rpath /nowhere
check_LTLIBRARIES += tests/frontend/future.la tests/frontend/rogue.la tests/frontend/spy.la \
	tests/frontend/starter.la tests/frontend/stranger.la
tests_frontend_future_la_SOURCES = tests/frontend/plugins/future.c
tests_frontend_future_la_LDFLAGS = $(FOREIGN_PLUGIN_FLAGS)
tests_frontend_rogue_la_SOURCES = tests/frontend/plugins/rogue.c
tests_frontend_rogue_la_LDFLAGS = $(FOREIGN_PLUGIN_FLAGS)
tests_frontend_rogue_la_LIBADD = liblkpt.la $(GMP_LIBS)
tests_frontend_spy_la_SOURCES = tests/frontend/plugins/spy.c
tests_frontend_spy_la_LDFLAGS = $(FOREIGN_PLUGIN_FLAGS)
tests_frontend_spy_la_LIBADD = liblkpt.la
tests_frontend_starter_la_SOURCES = examples/plugins/starter.c
tests_frontend_starter_la_LDFLAGS = $(FOREIGN_PLUGIN_FLAGS)
tests_frontend_starter_la_LIBADD = liblkpt.la
tests_frontend_stranger_la_SOURCES = tests/frontend/plugins/stranger.c
tests_frontend_stranger_la_LDFLAGS = $(FOREIGN_PLUGIN_FLAGS)

# An installed copy. It is made before any test runs, because libtool moves each plugin aside for a
# moment while it installs it.
check_DATA = tests/frontend/stage.stamp
tests/frontend/stage.stamp: $(bin_PROGRAMS) $(lib_LTLIBRARIES) $(pkglib_LTLIBRARIES) \
	$(command_LTLIBRARIES) $(pkgconfig_DATA) $(pkginclude_HEADERS) $(ipasir_HEADERS) \
	$(dist_man_MANS) $(dist_bashcompletion_DATA) $(zshcompletion_DATA)
	$(AM_V_GEN)rm -rf tests/frontend/stage && $(MKDIR_P) tests/frontend && \
	if $(MAKE) $(AM_MAKEFLAGS) install DESTDIR='$(abs_top_builddir)/tests/frontend/stage' \
		>$@.tmp 2>&1; then mv $@.tmp $@; else cat $@.tmp; exit 1; fi
CLEANFILES += tests/frontend/stage.stamp tests/frontend/stage.stamp.tmp
clean-local:
	rm -rf tests/frontend/stage

if HAVE_CMOCKA
check_PROGRAMS += tests/frontend/journal_line
TESTS += tests/frontend/journal_line
tests_frontend_journal_line_LDADD = frontend/libsupport.la $(TEST_LIBS)
endif
