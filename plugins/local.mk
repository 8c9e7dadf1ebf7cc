PLUGIN_CPPFLAGS = $(PUBLIC_CPPFLAGS) -I$(srcdir)/plugins
PLUGIN_LDFLAGS = -module -avoid-version -no-undefined
PLUGIN_LIBS = plugins/libcommon.la liblkpt.la $(GMP_LIBS)

noinst_LTLIBRARIES += plugins/libcommon.la
plugins_libcommon_la_CPPFLAGS = $(PLUGIN_CPPFLAGS) -I$(srcdir)/theories
plugins_libcommon_la_SOURCES = plugins/common/oracle.h
