# The input layer, which plugins that read a file link too.
noinst_LTLIBRARIES += frontend/readers/libinput.la
frontend_readers_libinput_la_SOURCES = frontend/readers/codec.c frontend/readers/codec.h \
	frontend/readers/input.c frontend/readers/input.h frontend/readers/sizes.h
frontend_readers_libinput_la_LIBADD = $(COMPRESSION_LIBS)

liblkpt_la_SOURCES += \
	frontend/readers/dimacs.c frontend/readers/logics.c \
	frontend/readers/logics.h frontend/readers/reader.c \
	frontend/readers/reader.h frontend/readers/readers.c \
	frontend/readers/readers.h \
	frontend/readers/translate.c frontend/readers/translate.h \
	frontend/readers/infix/build.c frontend/readers/infix/infix.h \
	frontend/readers/infix/parse.c frontend/readers/infix/sequent.c \
	frontend/readers/infix/sequent_lexer.c frontend/readers/infix/sorts.c \
	frontend/readers/infix/tptp.c frontend/readers/infix/tptp_lexer.c \
	frontend/readers/smtlib/apply.c frontend/readers/smtlib/assertions.c \
	frontend/readers/smtlib/build.c frontend/readers/smtlib/declare.c \
	frontend/readers/smtlib/lexer.c frontend/readers/smtlib/lexer.h \
	frontend/readers/smtlib/model.c frontend/readers/smtlib/names.c \
	frontend/readers/smtlib/options.c frontend/readers/smtlib/parse.c \
	frontend/readers/smtlib/script.c frontend/readers/smtlib/script.h \
	frontend/readers/smtlib/sorts.c
liblkpt_la_LIBADD += frontend/readers/libinput.la

EXTRA_DIST += examples/congruence.lk examples/cycle.p examples/figure3.lk examples/peirce.lk \
	examples/pigeons.cnf examples/schedule.smt2
