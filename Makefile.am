# One make for the whole tree. Each folder lists its own files in a local.mk.
ACLOCAL_AMFLAGS = -I m4

# Plugins see the public headers alone; everything else also includes by path from the top.
PUBLIC_CPPFLAGS = -D_DEFAULT_SOURCE -I$(srcdir)/include $(GMP_CFLAGS)
AM_CPPFLAGS = $(PUBLIC_CPPFLAGS) -I$(srcdir)
AM_CFLAGS = -std=c11 -Wall -Wextra -fvisibility=hidden

pkginclude_HEADERS = include/lkpt/goals.h include/lkpt/host.h include/lkpt/plugin.h \
	include/lkpt/rational.h include/lkpt/solver.h include/lkpt/terms.h include/lkpt/theorems.h

lib_LTLIBRARIES = liblkpt.la
liblkpt_la_SOURCES =
liblkpt_la_LIBADD = $(GMP_LIBS)
liblkpt_la_LDFLAGS = -version-info 0:0:0 -no-undefined

bin_PROGRAMS =
noinst_PROGRAMS =
noinst_LTLIBRARIES =
pkglib_LTLIBRARIES =
check_PROGRAMS =
check_LTLIBRARIES =
TESTS =
EXTRA_DIST = LICENSE README.md docs .ci/run .clang-format .clang-tidy
EXTRA_DIST += debian/changelog debian/control debian/copyright debian/examples debian/rules \
	debian/source/format
CLEANFILES =

# A tarball gets the real configure script, so that it needs no autotools.
dist-hook:
	test ! -f $(srcdir)/build-aux/configure || \
	  { rm -f $(distdir)/configure && cp $(srcdir)/build-aux/configure $(distdir)/configure; }

# The manual is whatever docs/ holds.
manual_files = (cd $(srcdir)/docs && find . -type f)
install-data-local:
	$(manual_files) | while read -r file; do \
	  $(MKDIR_P) "$(DESTDIR)$(docdir)/$${file%/*}" && \
	  $(INSTALL_DATA) "$(srcdir)/docs/$$file" "$(DESTDIR)$(docdir)/$$file" || exit; \
	done
uninstall-local:
	$(manual_files) | while read -r file; do rm -f "$(DESTDIR)$(docdir)/$$file"; done

include kernel/local.mk
include theories/local.mk
include frontend/local.mk
include frontend/ipasir/local.mk
include frontend/lab/local.mk
include frontend/machines/local.mk
include latex/local.mk
include resolution/local.mk
include plugins/local.mk
include teach/local.mk
include bench/local.mk
include tests/local.mk
