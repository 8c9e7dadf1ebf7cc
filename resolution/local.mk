# Derivations, and the reader of Res*(T). The library, the command and plugins all use them.
noinst_LTLIBRARIES += resolution/libderivation.la
resolution_libderivation_la_SOURCES = resolution/derivation.c resolution/derivation.h \
	resolution/equality.c resolution/linear.c resolution/problem.c resolution/problem.h \
	resolution/prover.c resolution/prover.h resolution/resolve.c resolution/resolve.h \
	resolution/rules.c resolution/rules.h resolution/scanner.c resolution/scanner.h \
	resolution/printer.c resolution/printer.h resolution/spelling.c resolution/spelling.h \
	resolution/syntax.c resolution/syntax.h resolution/text_reader.c resolution/text_reader.h

liblkpt_la_SOURCES += resolution/lrat_reader.c resolution/lrat_reader.h \
	resolution/nonlinear.c resolution/nonlinear.h resolution/stored.c resolution/stored.h
liblkpt_la_LIBADD += resolution/libderivation.la

# For a plugin that replays a refutation. It also needs plugins/libcommon.la.
noinst_LTLIBRARIES += resolution/libreplay.la
resolution_libreplay_la_SOURCES = resolution/lemmas.c resolution/lemmas.h \
	resolution/refutation.c resolution/refutation.h support/message.c support/vector.c
resolution_libreplay_la_LIBADD = resolution/libderivation.la frontend/readers/libinput.la

# For the command.
noinst_LTLIBRARIES += resolution/libexport.la
resolution_libexport_la_SOURCES = resolution/lemmas.c resolution/export.c resolution/export.h \
	resolution/history.c resolution/history.h resolution/converter.c resolution/converter.h \
	resolution/goal_states.c resolution/goal_states.h \
	resolution/trees.c resolution/frege.c resolution/frege.h resolution/writers.h \
	resolution/smtlib_root.c resolution/smtlib_root.h \
	resolution/lrat_writer.c resolution/smtlib_writer.c resolution/text_writer.c
RESOLUTION_LIBS = resolution/libexport.la resolution/libderivation.la plugins/libcommon.la -lm
