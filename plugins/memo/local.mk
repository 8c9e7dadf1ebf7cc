pkglib_LTLIBRARIES += plugins/memo.la
plugins_memo_la_SOURCES = plugins/memo/conflict.c plugins/memo/memo.c plugins/memo/memo.h \
	plugins/memo/models.c plugins/memo/models.h plugins/memo/activity.c \
	plugins/memo/activity.h plugins/memo/problem.c plugins/memo/table.c
plugins_memo_la_CPPFLAGS = $(plugin_cppflags)
plugins_memo_la_LDFLAGS = $(plugin_ldflags)
plugins_memo_la_LIBADD = $(plugin_libs)
