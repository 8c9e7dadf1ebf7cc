pkglib_LTLIBRARIES += plugins/tactics.la
plugins_tactics_la_SOURCES = plugins/tactics/tactics.c
plugins_tactics_la_CPPFLAGS = $(plugin_cppflags)
plugins_tactics_la_LDFLAGS = $(plugin_ldflags)
plugins_tactics_la_LIBADD = $(plugin_libs)
