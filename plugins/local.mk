plugin_cppflags = $(PUBLIC_CPPFLAGS) -I$(srcdir)/plugins -I$(srcdir)/theories
plugin_ldflags = -module -avoid-version -no-undefined
plugin_libs = plugins/libcommon.la liblkpt.la $(GMP_LIBS) -lm

noinst_LTLIBRARIES += plugins/libcommon.la
plugins_libcommon_la_CPPFLAGS = $(plugin_cppflags)
plugins_libcommon_la_SOURCES = $(solver_sources) plugins/common/oracle.c plugins/common/oracle.h \
	plugins/common/engine/analyse.c plugins/common/engine/clauses.c \
	plugins/common/engine/derive.c plugins/common/engine/encode.c \
	plugins/common/engine/engine.c plugins/common/engine/engine.h \
	plugins/common/engine/intake.c plugins/common/engine/order.c \
	plugins/common/engine/ranges.c \
	plugins/common/engine/reduce.c plugins/common/engine/schedule.c \
	plugins/common/engine/scopes.c plugins/common/engine/search.c \
	plugins/common/engine/state.h plugins/common/engine/theories.c \
	plugins/common/engine/analysis.h plugins/common/engine/minimise.c \
	plugins/common/engine/shrink.c plugins/common/engine/sort.c \
	plugins/common/engine/trail.c plugins/common/lemma_leaves.c plugins/common/lemma_leaves.h

plugins_libcommon_la_SOURCES += plugins/common/inprocess/simplifier.h \
	plugins/common/inprocess/eliminate.c plugins/common/inprocess/gates.c \
	plugins/common/inprocess/occurrences.c plugins/common/inprocess/removals.c \
	plugins/common/inprocess/simplifier.c plugins/common/inprocess/substitute.c \
	plugins/common/inprocess/subsume.c plugins/common/inprocess/vivify.c \
	plugins/common/inprocess/walk.c plugins/common/inprocess/factor.c

# What the strategies on the goal door share.
plugins_libcommon_la_SOURCES += plugins/common/branch.c plugins/common/branch.h \
	plugins/common/leaves.c plugins/common/leaves.h plugins/common/truth.c \
	plugins/common/truth.h plugins/common/watches.c plugins/common/watches.h

noinst_LTLIBRARIES += plugins/libwriting.la
plugins_libwriting_la_CPPFLAGS = $(plugin_cppflags) -I$(srcdir)
plugins_libwriting_la_SOURCES = plugins/common/writing.c plugins/common/writing.h \
	support/output_file.c

include plugins/branching/local.mk
include plugins/cdcl/local.mk
include plugins/tactics/local.mk
include plugins/counting/local.mk
include plugins/dpll/local.mk
include plugins/mcsat/local.mk
include plugins/eager/local.mk
include plugins/lookahead/local.mk
include plugins/memo/local.mk
include plugins/naive/local.mk
