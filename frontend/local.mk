include frontend/readers/local.mk

# What both the library and the command use, and neither exports.
noinst_LTLIBRARIES += frontend/libsupport.la
frontend_libsupport_la_SOURCES = frontend/child.c frontend/child.h \
	frontend/digest.c frontend/digest.h \
	frontend/journal_line.c frontend/journal_line.h \
	frontend/private.h \
	frontend/replay.c frontend/replay.h \
	support/clock.h support/csv.h support/hash.h support/table.h \
	support/line_buffer.c support/line_buffer.h \
	support/memory_stream.c support/memory_stream.h \
	support/message.c support/message.h \
	support/output_file.c support/output_file.h \
	support/process.c support/process.h \
	support/vector.c support/vector.h

liblkpt_la_SOURCES += frontend/session.c frontend/session.h frontend/session_setup.h \
	frontend/checker.c frontend/checker.h frontend/proof_notes.h \
	frontend/proof_lines.c frontend/proof_lines.h \
	frontend/descriptor.c frontend/descriptor.h \
	frontend/feed.c frontend/feed.h \
	frontend/isolate.c frontend/isolate.h \
	frontend/lineup.c frontend/lineup.h \
	frontend/listing.c \
	frontend/loader.c frontend/loader.h \
	frontend/race/home.c frontend/race/home.h \
	frontend/race/lane.c frontend/race/lane.h \
	frontend/race/race.c frontend/race/race.h \
	frontend/race/racer.c frontend/race/racer.h \
	frontend/race/referee.c frontend/race/referee.h \
	frontend/race/roster.c frontend/race/roster.h \
	frontend/race/spool.c frontend/race/spool.h \
	frontend/race/trim.c frontend/race/trim.h \
	frontend/resident.c frontend/resident.h \
	frontend/run.c frontend/run.h \
	frontend/search.c frontend/search.h \
	frontend/solver.c \
	frontend/tactic.c frontend/tactic.h
liblkpt_la_LIBADD += frontend/libsupport.la $(FFI_LIBS)
AM_CPPFLAGS += $(FFI_CFLAGS)

pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = lkpt.pc
EXTRA_DIST += examples/embedding/change.c

noinst_LTLIBRARIES += frontend/command/libcommand.la
frontend_command_libcommand_la_SOURCES = frontend/command/command.h \
	frontend/command/arguments.c frontend/command/help.c \
	frontend/command/complain.c frontend/command/module.c frontend/command/module.h \
	frontend/command/new_plugin.c frontend/command/prove.c \
	frontend/command/exports.c frontend/command/exports.h \
	frontend/command/last_words.c frontend/command/last_words.h \
	frontend/command/outputs.c frontend/command/outputs.h \
	frontend/command/stats.c frontend/command/stats.h \
	frontend/command/watchdog.c frontend/command/watchdog.h \
	frontend/command/words.h
nodist_frontend_command_libcommand_la_SOURCES = frontend/command/starter_source.c
# For the functions that last_words.c offers to FLINT.
command_exports = -export-dynamic
COMMAND_LIBS = frontend/command/libcommand.la latex/libpicture.la $(RESOLUTION_LIBS) \
	frontend/libsupport.la frontend/readers/libinput.la liblkpt.la $(GMP_LIBS)

frontend/command/starter_source.c: $(srcdir)/examples/plugins/starter.c
	$(AM_V_GEN)$(MKDIR_P) frontend/command && \
	{ echo 'const unsigned char starter_source[] = {'; \
	  od -A n -v -t u1 $(srcdir)/examples/plugins/starter.c | sed 's/[0-9][0-9]*/&,/g'; \
	  echo '0};'; } >$@.tmp && mv $@.tmp $@
CLEANFILES += frontend/command/starter_source.c
EXTRA_DIST += examples/plugins/starter.c

# The lkpt that runs where it was built: a real executable, where libtool would put a script.
noinst_PROGRAMS += lkpt
lkpt_SOURCES = frontend/command/main.c
lkpt_CPPFLAGS = $(AM_CPPFLAGS) -DBUILD_FOLDER='"$(abs_top_builddir)"'
lkpt_LDFLAGS = -no-install $(command_exports)
lkpt_LDADD = $(COMMAND_LIBS)

# The one that is installed.
bin_PROGRAMS += frontend/command/lkpt
frontend_command_lkpt_SOURCES = frontend/command/main.c
frontend_command_lkpt_LDFLAGS = $(command_exports)
frontend_command_lkpt_LDADD = $(COMMAND_LIBS)

dist_man_MANS = frontend/command/lkpt.1

bashcompletiondir = $(datadir)/bash-completion/completions
zshcompletiondir = $(datadir)/zsh/site-functions
dist_bashcompletion_DATA = frontend/completion/lkpt
zshcompletion_DATA = frontend/completion/_lkpt
frontend/completion/_lkpt: $(srcdir)/frontend/completion/_lkpt.in Makefile
	$(AM_V_GEN)$(MKDIR_P) frontend/completion && \
	sed 's|@bashcompletiondir[@]|$(bashcompletiondir)|' $(srcdir)/frontend/completion/_lkpt.in \
		>$@.tmp && mv $@.tmp $@
CLEANFILES += frontend/completion/_lkpt
EXTRA_DIST += frontend/completion/_lkpt.in
