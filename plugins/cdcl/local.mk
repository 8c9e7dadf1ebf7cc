pkglib_LTLIBRARIES += plugins/cdcl.la
plugins_cdcl_la_SOURCES = plugins/cdcl/breaking.c plugins/cdcl/cdcl.c plugins/cdcl/discharge.c \
	plugins/cdcl/symmetry.c plugins/cdcl/symmetry.h plugins/cdcl/symmetry_state.h \
	plugins/cdcl/twins.c
plugins_cdcl_la_CPPFLAGS = $(plugin_cppflags)
plugins_cdcl_la_LDFLAGS = $(plugin_ldflags)
plugins_cdcl_la_LIBADD = $(plugin_libs)
