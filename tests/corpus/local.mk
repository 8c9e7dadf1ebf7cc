TESTS += tests/corpus/quick.sh tests/corpus/random.sh tests/corpus/why3.sh
EXTRA_DIST += tests/corpus/ask_evidence.awk tests/corpus/audit.awk tests/corpus/commands.awk \
	tests/corpus/fuzz tests/corpus/judge.sh tests/corpus/quick.sh tests/corpus/random.sh \
	tests/corpus/random_cnf.awk tests/corpus/random_smt.awk tests/corpus/random_symmetric.awk \
	tests/corpus/why3.sh examples/why3/lkpt.drv examples/why3/programs.mlw examples/why3/why3.conf

# make fuzz [FUZZ='QF_LIA,QF_UF 5000 1 -s dpll']: logics, problems of each, first seed, options.
FUZZ = all 1000
.PHONY: fuzz
fuzz: all
	BUILD_DIR='$(abs_top_builddir)' $(abs_top_srcdir)/tests/corpus/fuzz $(FUZZ)
