liblkpt_la_SOURCES += kernel/advance.c kernel/chain.c kernel/checkers.h kernel/format.c \
	kernel/fragment.c kernel/journal.c kernel/kernel.h kernel/model.c kernel/nodes.c \
	kernel/nonlinear.c \
	kernel/problem.c kernel/prune.c kernel/rational.c kernel/rules.c kernel/support.c \
	kernel/symmetry.c kernel/terms.c kernel/theorems.c kernel/tree.c kernel/tree.h
