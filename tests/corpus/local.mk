TESTS += tests/corpus/quick.sh tests/corpus/random.sh tests/corpus/why3.sh
EXTRA_DIST += tests/corpus/ask_evidence.awk tests/corpus/audit.awk tests/corpus/commands.awk \
	tests/corpus/compare.awk tests/corpus/differential tests/corpus/for_peer.awk \
	tests/corpus/judge.sh tests/corpus/numerals.awk tests/corpus/quick.sh tests/corpus/random.sh \
	tests/corpus/random_cnf.awk tests/corpus/random_options.awk tests/corpus/random_sequent.awk \
	tests/corpus/random_smt.awk tests/corpus/random_symmetric.awk tests/corpus/random_syntax.awk \
	tests/corpus/random_tptp.awk tests/corpus/totals.awk \
	tests/corpus/why3.sh examples/why3/lkpt.drv examples/why3/programs.mlw examples/why3/why3.conf

soundness-differential: all
	BUILD_DIR='$(abs_top_builddir)' $(abs_top_srcdir)/tests/corpus/differential all 29
