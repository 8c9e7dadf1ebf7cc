# The checkers are trusted and join the kernel. The solvers are not, and join the plugins.
liblkpt_la_SOURCES += theories/axioms/check.c theories/equality/check.c theories/linear/check.c
