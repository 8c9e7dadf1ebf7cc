TESTS += tests/bench/run.sh
EXTRA_DIST += tests/bench/run.sh
