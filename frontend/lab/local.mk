frontend_command_libcommand_la_SOURCES += frontend/lab/families.c frontend/lab/families.h \
	frontend/lab/gen.c frontend/lab/generators.h frontend/lab/modulo_theories.c \
	frontend/lab/propositional.c \
	frontend/lab/compare.c frontend/lab/comparison.h frontend/lab/plan.c frontend/lab/plot.c \
	frontend/lab/tables.c frontend/lab/trial.c
