include frontend/readers/local.mk

# What both the library and the command use, and neither exports.
noinst_LTLIBRARIES += frontend/libsupport.la
frontend_libsupport_la_SOURCES = frontend/clock.h frontend/table.h \
	frontend/journal_line.c frontend/journal_line.h \
	frontend/line_buffer.c frontend/line_buffer.h \
	frontend/message.c frontend/message.h \
	frontend/output_file.c frontend/output_file.h \
	frontend/replay.c frontend/replay.h
