pkglib_LTLIBRARIES += plugins/cdcl.la
plugins_cdcl_la_SOURCES = plugins/cdcl/cdcl.c
plugins_cdcl_la_CPPFLAGS = $(plugin_cppflags)
plugins_cdcl_la_LDFLAGS = $(plugin_ldflags)
plugins_cdcl_la_LIBADD = $(plugin_libs)
