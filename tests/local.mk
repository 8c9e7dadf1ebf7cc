# Every test speaks TAP: cmocka programs, and bash scripts that source tests/tap.sh.
TEST_EXTENSIONS = .sh
TAP_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) $(top_srcdir)/build-aux/tap-driver.sh
LOG_DRIVER = $(TAP_DRIVER)
SH_LOG_DRIVER = $(TAP_DRIVER)
SH_LOG_COMPILER = bash
AM_TESTS_ENVIRONMENT = export CMOCKA_MESSAGE_OUTPUT=TAP \
	SOURCE_DIR='$(abs_top_srcdir)' BUILD_DIR='$(abs_top_builddir)';
TEST_LIBS = liblkpt.la $(GMP_LIBS) $(CMOCKA_LIBS)
TESTS += tests/quickstart.sh
EXTRA_DIST += quickstart tests/quickstart.sh tests/tap.sh

include tests/kernel/local.mk
include tests/theories/local.mk
include tests/soundness/local.mk
include tests/readers/local.mk
include tests/frontend/local.mk
include tests/latex/local.mk
include tests/resolution/local.mk
include tests/plugins/local.mk
include tests/lab/local.mk
include tests/teach/local.mk
include tests/corpus/local.mk
include tests/bench/local.mk
include tests/web/local.mk
include tests/machines/local.mk
include tests/promises/local.mk
include tests/fuzz/local.mk
include tests/faults/local.mk
