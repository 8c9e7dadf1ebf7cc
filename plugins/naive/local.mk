pkglib_LTLIBRARIES += plugins/naive.la
plugins_naive_la_SOURCES = plugins/naive/naive.c
plugins_naive_la_CPPFLAGS = $(plugin_cppflags)
plugins_naive_la_LDFLAGS = $(plugin_ldflags)
plugins_naive_la_LIBADD = $(plugin_libs)
