pkglib_LTLIBRARIES += plugins/dpll.la
plugins_dpll_la_SOURCES = plugins/dpll/dpll.c plugins/dpll/dpll.h plugins/dpll/formulas.c \
	plugins/dpll/script.c plugins/dpll/trace.c support/memory_stream.c
plugins_dpll_la_CPPFLAGS = $(plugin_cppflags) -I$(srcdir)
plugins_dpll_la_LDFLAGS = $(plugin_ldflags)
plugins_dpll_la_LIBADD = $(plugin_libs)
