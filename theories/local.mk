# The checkers are trusted and join the kernel. The solvers are not, and join the plugins.
liblkpt_la_SOURCES += theories/axioms/check.c theories/equality/check.c theories/linear/check.c

solver_sources = theories/table.c theories/table.h theories/theory.c theories/theory.h \
	theories/vec.c theories/vec.h \
	theories/axioms/axioms.c theories/axioms/axioms.h \
	theories/linear/arithmetic.c theories/linear/arithmetic.h theories/linear/atoms.c \
	theories/linear/atoms.h theories/linear/bounds.c theories/linear/bounds.h \
	theories/linear/delta.h theories/linear/propagate.c theories/linear/simplex.c \
	theories/linear/simplex.h theories/linear/tableau.c theories/linear/tableau.h
