# The checkers are trusted and join the kernel. The solvers are not, and join the plugins.
liblkpt_la_SOURCES += theories/axioms/check.c theories/equality/check.c theories/linear/check.c
liblkpt_la_SOURCES += theories/nonlinear/module.h theories/nonlinear/signs.h

# The nonlinear checker is a module beside liblkpt. `mcsat` links a copy of its algebra.
if HAVE_FLINT
noinst_LTLIBRARIES += theories/libnonlinear.la
theories_libnonlinear_la_SOURCES = theories/nonlinear/algebra.c theories/nonlinear/algebra.h \
	theories/nonlinear/cell.h theories/nonlinear/check.c theories/nonlinear/isolate.c \
	theories/nonlinear/mend.c theories/nonlinear/polynomials.c \
	theories/nonlinear/subresultants.c theories/nonlinear/values.c
theories_libnonlinear_la_CPPFLAGS = $(PUBLIC_CPPFLAGS) $(FLINT_CFLAGS)
theories_libnonlinear_la_LIBADD = $(FLINT_LIBS) $(GMP_LIBS)

lib_LTLIBRARIES += liblkpt-nonlinear.la
liblkpt_nonlinear_la_SOURCES = theories/nonlinear/module.c
liblkpt_nonlinear_la_CPPFLAGS = $(theories_libnonlinear_la_CPPFLAGS)
liblkpt_nonlinear_la_LDFLAGS = -module -avoid-version -no-undefined
liblkpt_nonlinear_la_LIBADD = theories/libnonlinear.la liblkpt.la $(GMP_LIBS)
endif

solver_sources = theories/axioms/axioms.c theories/axioms/axioms.h \
	theories/difference/graph.c theories/difference/graph.h theories/difference/matrix.c \
	theories/difference/potentials.c theories/equality/combine.c theories/equality/egraph.c \
	theories/equality/egraph.h theories/equality/equality.c theories/equality/equality.h \
	theories/equality/explain.c theories/equality/learn.c theories/equality/state.h \
	theories/ite/factor.c theories/ite/flatten.c theories/ite/ite.c theories/ite/ite.h \
	theories/ite/lift.c theories/ite/state.h \
	theories/linear/arithmetic.c theories/linear/arithmetic.h theories/linear/atoms.c \
	theories/linear/atoms.h theories/linear/bounds.c theories/linear/bounds.h \
	theories/linear/cube.c theories/linear/delta.h theories/linear/gomory.c \
	theories/linear/integers.c theories/linear/integers.h theories/linear/lattice.c \
	theories/linear/narrow.c theories/linear/strides.c \
	theories/linear/propagate.c theories/linear/simplex.c theories/linear/simplex.h \
	theories/linear/tableau.c theories/linear/tableau.h theories/table.c theories/table.h \
	theories/theory.c theories/theory.h theories/vec.c theories/vec.h \
	theories/escape.c theories/escape.h theories/random.h
