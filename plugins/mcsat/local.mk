pkglib_LTLIBRARIES += plugins/mcsat.la
plugins_mcsat_la_SOURCES = plugins/mcsat/atoms.c plugins/mcsat/conflict.c plugins/mcsat/decide.c \
	plugins/mcsat/evaluate.c plugins/mcsat/explain.c plugins/mcsat/feasible.c \
	plugins/mcsat/functions.c plugins/mcsat/line.c plugins/mcsat/line.h plugins/mcsat/mcsat.c \
	plugins/mcsat/real.c plugins/mcsat/real.h plugins/mcsat/replay.c plugins/mcsat/replay.h \
	plugins/mcsat/promises.c plugins/mcsat/rows.c plugins/mcsat/search.c \
	plugins/mcsat/solver.c plugins/mcsat/solver.h plugins/mcsat/state.h plugins/mcsat/trace.c \
	plugins/mcsat/trace.h
plugins_mcsat_la_CPPFLAGS = $(plugin_cppflags) -I$(srcdir) $(FLINT_CFLAGS)
plugins_mcsat_la_LDFLAGS = $(plugin_ldflags)
plugins_mcsat_la_LIBADD = resolution/libreplay.la $(plugin_libs)

if HAVE_FLINT
plugins_mcsat_la_SOURCES += plugins/mcsat/algebraic.c plugins/mcsat/algebraic.h \
	plugins/mcsat/cells.c plugins/mcsat/curves.c
plugins_mcsat_la_LIBADD += theories/libnonlinear.la
else
plugins_mcsat_la_SOURCES += plugins/mcsat/without_flint.c
endif
